import type { ParagraphStyle } from "@platen/model";
import type { Column } from "../flow/column.js";
import { followsWord2013 } from "../typesetter.js";

/** A paragraph, or the rest of one, that does not fit its column. */
export interface Overflow {
  fittingLines: number;
  isOneLineLeft: boolean;
  startsParagraph: boolean;
  /** The column holds nothing else, so moving on would not help. */
  mustAdvance: boolean;
}

/** How many lines stay. Widow control leaves none alone at either end, and `keepLines` moves them all. */
export function linesToKeep(style: ParagraphStyle, overflow: Overflow, { region, setter }: Column): number {
  const { fittingLines, isOneLineLeft, startsParagraph, mustAdvance } = overflow;
  if (region.showsCutLines) return fittingLines;
  // Before Word 2013 there is no widow control within a table.
  const controlsWidows = style.widowControl && (region.kind !== "cell" || followsWord2013(setter));
  let kept = controlsWidows && isOneLineLeft ? fittingLines - 1 : fittingLines;
  if (startsParagraph && (style.keepLines || (controlsWidows && kept < 2))) kept = 0;
  return kept <= 0 && mustAdvance ? fittingLines : Math.max(0, kept);
}
