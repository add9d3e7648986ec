import type { Drawing, Section } from "@platen/model";
import type { Plan } from "../plan.js";
import type { StoryKind } from "../stories.js";
import type { LegacyDrawing } from "./shapes.js";

/** Where the blocks of a DOC or RTF file are being written. */
export interface Place {
  plan: Plan;
  drawings: ReadonlyMap<Drawing, LegacyDrawing>;
  section: Section;
  story: StoryKind;
  /** How many tables lie around them. */
  depth: number;
  /** Their width, in points. */
  room: number;
  /** The author's own mark of the note whose text they are. */
  noteMark?: string;
}
