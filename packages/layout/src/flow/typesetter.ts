import type { Block, Context, FieldPart, Paragraph, Table } from "@platen/model/internal";
import type { PlacedRun } from "../inline/decorating/line-runs.js";
import type { InlineSetter, Line } from "../inline/paragraph.js";
import type { Cursor, Region, Stack } from "./column/column.js";
import type { ParagraphFragment } from "./column/fragment.js";
import type { MeasuredParagraph } from "./paragraph/measure-paragraph.js";
import type { WidthRange } from "./table/content-widths.js";

export { TOLERANCE } from "../inline/paragraph.js";
export { followsWord2013, hasCompatibility } from "../inline/rules/word/compatibility.js";

/** Returns the runs of a line that belong to fillable fields. */
export type FieldFinder = (
  runs: readonly PlacedRun[],
  line: Line,
  fragment: ParagraphFragment,
) => Map<PlacedRun, FieldPart>;

/** What all parts of one layout share: the document's settings, and whatever has been measured. */
export interface Typesetter extends InlineSetter {
  readonly context: Context;
  /** The size of the default style, which the pitch of a character grid is counted from. */
  readonly gridFontSize?: number;
  /**
   * A `Map` would keep deleted entries alive through its old tables, which doubles the time of long
   * documents.
   */
  readonly paragraphs: WeakMap<Paragraph, MeasuredParagraph>;
  readonly columnRanges: WeakMap<Table, WidthRange[]>;
  readonly columnWidths: WeakMap<Table, { room: number; widths: number[] }>;
  /** Set if the document has fillable fields. */
  readonly fieldPartsOf?: FieldFinder;
  /** Lays out blocks that lie within others: those of a cell, a frame, a note or a text box. */
  stack(blocks: readonly Block[], region: Region, from?: Cursor): Stack;
}

/** Word's widest page, 22 inches. Autofit treats no cell as wider than this. */
export const WIDEST_PAGE = 1584;
