import type { Markup, Relationships } from "@platen/containers/internal-writing";
import type { Block, Drawing, Equation, Steps } from "@platen/model/internal";
import type { Pose, ShapePart } from "../word/drawing-parts.js";
import type { MediaFile } from "../word/media.js";
import type { Plan } from "../word/plan.js";
import type { StoryKind } from "../word/stories.js";
import type { WordPackage } from "./package.js";

export interface StoredPicture extends Pose {
  kind: "picture";
  file: MediaFile;
  crop?: Record<"top" | "right" | "bottom" | "left", number>;
}

export type NoteType = "footnote" | "endnote";

/** Lower ids belong to the separators and the continuation notice. */
export const FIRST_NOTE_ID = 2;

/** The state that is shared while one document is written. */
export interface DocumentWriting {
  plan: Plan;
  archive: WordPackage;
  drawings: ReadonlyMap<Drawing, (StoredPicture | ShapePart)[]>;
  /** The rank of each float's `zOrder`. */
  layers: ReadonlyMap<number, number>;
  notes: Record<NoteType, { entries: Markup[]; relationships: Relationships }>;
  /** The equations written so far. */
  equations: Equation[];
  nextShapeId(): number;
  /** A callback that writes the blocks inside a cell, a note or a text box. */
  blocksMarkup(blocks: readonly Block[], writing: Writing): Steps<Markup[]>;
}

/** The shared state, and the story that is being written. */
export interface Writing extends DocumentWriting {
  story: StoryKind;
  relationships: Relationships;
  /** The note that is being written, if any. */
  note?: { type: NoteType; mark?: string };
}
