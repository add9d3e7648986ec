import type { Markup, MarkupValue } from "@platen/containers/internal-writing";
import type { Block, Color, Context, Drawing, FlowDocument, Section, Steps } from "@platen/model/internal";
import type { StoredPicture } from "../opendocument/pictures.js";
import type { AutomaticStyles } from "../opendocument/styles.js";
import type { Pose, ShapePart } from "../word/drawing-parts.js";
import type { Lists } from "../word/lists.js";
import type { StoryKind } from "../word/stories.js";
import type { TextStyles } from "./text-styles.js";

export type PlacedPart =
  (Pose & StoredPicture & { kind: "picture" }) | (ShapePart & Pick<Writing, "backdrop">);

/** The state that is shared while one document is written. */
export interface DocumentWriting {
  flow: FlowDocument;
  context: Context;
  styles: TextStyles;
  lists: Lists;
  drawings: ReadonlyMap<Drawing, PlacedPart[]>;
  /** The `draw:z-index` of each float's `zOrder`. */
  layers: ReadonlyMap<number, number>;
  /** The equations so far. Each becomes a document within the package. */
  formulas: { folder: string; mathml: Markup; size: number }[];
  /** The names of the bookmarks that have been placed. */
  bookmarks: Set<string>;
  /** The id of the latest `text:list` of each list definition, which the next one continues. */
  listIds: Map<number, string>;
  /** Returns a name that the document does not have yet, such as `Table3`. */
  nextName(stem: string): string;
  /** A callback that writes the blocks inside a cell, a note or a text box. */
  blocksMarkup(blocks: readonly Block[], writing: Writing): Steps<MarkupValue>;
}

/** The shared state, and the story that is being written. */
export interface Writing extends DocumentWriting {
  story: StoryKind;
  /** Headers and footers are in another part than the body, and each part has its own. */
  automatic: AutomaticStyles;
  /** The width of the column, cell or box. */
  room: number;
  section: Section;
  isInCell?: boolean;
  /** The fill of the shape behind a see-through frame. LibreOffice's automatic text colour does not follow it. */
  backdrop?: Color;
}

/** What comes before a paragraph or a table. OpenDocument makes it a part of that block's style. */
export interface BlockStart {
  masterPage?: string;
  pageNumber?: number;
  breakBefore?: "page" | "column";
}

export function leaveOut({ context }: Pick<DocumentWriting, "context">, what: string): undefined {
  context.warn({ code: "unsupported-content", message: `ODT output leaves out ${what}.` });
  return undefined;
}

export function approximate(
  { context }: Pick<DocumentWriting, "context">,
  what: string,
  instead: string,
): void {
  context.warn({ code: "approximated-content", message: `ODT output has no ${what}, so ${instead}.` });
}
