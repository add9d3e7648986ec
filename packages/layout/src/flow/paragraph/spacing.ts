import type { Block, Paragraph, Table } from "@platen/model";
import { followsWriter, hasWriterSetting } from "../../inline/rules/writer.js";
import type { Column, Region, Stop } from "../column/column.js";
import type { Fragment } from "../column/fragment.js";
import { followsWord2013, hasCompatibility } from "../typesetter.js";
import type { SetLine } from "./set-line.js";

/** What Word leaves around a paragraph with automatic spacing, as a browser would. */
const AUTOMATIC_SPACE = 14;
const FIXED_AUTOMATIC_SPACE = 5;
/** The height of a line for spacing that is given in lines, where there is no grid. */
const DEFAULT_LINE = 12;
/** Where Writer keeps the line spacing below a last line, it takes that line to be this high, whatever its fonts are. */
const NOMINAL_LINE_EMS = 1.15;

/** The gap between a column's content so far and the next paragraph. */
export function spaceAbove(column: Column, paragraph: Paragraph, blockBefore: Block | undefined): number {
  const { region, previous } = column;
  if (!previous && followsWriter(column.setter))
    return gapWithoutParagraphAbove(column, paragraph.style.spaceBefore);
  // A floating table takes no room between two paragraphs, but it keeps their gaps from overlapping.
  if (previous && blockBefore?.kind === "table")
    return spaceAfter(column, previous) + spaceBefore(column, paragraph);
  if (previous) return gapBetween(column, previous, paragraph);

  if (paragraph.style.autoSpaceBefore && !blockBefore) return 0;
  if (blockBefore?.kind === "paragraph" && isContextual(paragraph, blockBefore)) return 0;
  // Beside a floating table at the top of a page, Word 2013 drops the gap and older versions keep it.
  if (column.isAtTop && region.kind === "body" && column.fragments.at(-1)?.kind === "table")
    return followsWord2013(column.setter) ? 0 : spaceBefore(column, paragraph);
  return Math.max(0, spaceBefore(column, paragraph) - (column.isAtTop ? region.spentGap : 0));
}

/** Before Word 2013, a paragraph that opens with a page break has its gap again on the new page. */
export function spaceAfterOpeningBreak(
  column: Column,
  paragraph: Paragraph,
  blockBefore: Block | undefined,
): number {
  if (followsWord2013(column.setter) || dropsGapAfterBreaks(column)) return 0;
  const overlap = blockBefore?.kind === "paragraph" ? gapOverlapAfter(column, blockBefore) : 0;
  return Math.max(0, spaceBefore(column, paragraph) - overlap);
}

/**
 * How much of the gap before the next column's first paragraph is used up by this column's end. All of it is
 * dropped where the column was full, after a page break, and from Word 2013 on also where the paragraph itself
 * asks for a new page. After other breaks it overlaps as usual.
 */
export function gapSpentBy(column: Column, stop: Stop, next: Block | undefined): number {
  const asksForPage = next?.kind === "paragraph" && next.style.pageBreakBefore;
  if (followsWriter(column.setter))
    return stop.reason === "full" || (stop.reason === "page" && imitatesWord2013(column)) ? Infinity : 0;
  const isDropped = asksForPage
    ? followsWord2013(column.setter)
    : stop.reason !== "column" || dropsGapAfterBreaks(column);
  if (isDropped) return Infinity;
  // A continuous section whose first paragraph asks for a page passes on what the section before it spent.
  return asksForPage && column.fragments.length === 0 ? column.region.spentGap : gapOverlapAfter(column);
}

/** How much the gap after a column's last paragraph overlaps the gap before the next one. */
export function gapOverlapAfter(column: Column, last = column.previous): number {
  return last &&
    !addsGaps(column) &&
    (!followsWriter(column.setter) || hasWriterSetting(column.setter, "TabOverSpacing"))
    ? spaceAfter(column, last)
    : 0;
}

/** Neighbouring gaps overlap, unless the document asks for the rule of Word 97, which adds them. */
function gapBetween(column: Column, above: Paragraph, below: Paragraph): number {
  const inOneList = above.list !== undefined && above.list.listId === below.list?.listId;
  const after = inOneList && above.style.autoSpaceAfter ? 0 : spaceAfter(column, above);
  const before = inOneList && below.style.autoSpaceBefore ? 0 : spaceBefore(column, below);
  // The lower paragraph adds only what is not overlapped, even if contextual spacing then drops the upper one's gap.
  const added = addsGaps(column) ? before : Math.max(0, before - after);
  return (isContextual(above, below) ? 0 : after) + (isContextual(below, above) ? 0 : added);
}

/** Contextual spacing drops a paragraph's own gap beside one of the same style (ECMA-376 17.3.1.9). */
function isContextual(paragraph: Paragraph, neighbour: Paragraph): boolean {
  return paragraph.style.contextualSpacing === true && paragraph.style.styleId === neighbour.style.styleId;
}

/** The gap after a column's last paragraph. An automatic one is dropped at the end of a cell, except after a list item. */
export function spaceBelowLast(column: Column): number {
  const { previous, region } = column;
  if (!previous || (previous.style.autoSpaceAfter && !previous.list && region.kind === "cell")) return 0;
  if (followsWriter(column.setter) && region.kind !== "body") return closingGapInWriter(column, previous);
  return spaceAfter(column, previous);
}

/** Contextual spacing also looks into the first cell of a table. */
export function spaceAboveTable(column: Column, { rows, spaceBefore: own = 0 }: Table): number {
  if (followsWriter(column.setter))
    return column.previous
      ? combined(column, column.previous.style.spaceAfter, own)
      : gapWithoutParagraphAbove(column, own);
  const first = rows[0]?.cells[0]?.blocks[0];
  const { previous } = column;
  return previous && first?.kind === "paragraph" && isContextual(previous, first)
    ? 0
    : spaceBelowLast(column);
}

/** Writer keeps the gap before a block at the top of a cell or after a break, but not where the last page was full. */
function gapWithoutParagraphAbove(column: Column, own: number): number {
  const above = column.fragments.at(-1);
  if (above?.kind === "table") return combined(column, above.table.spaceAfter ?? 0, own);
  const isKept = hasWriterSetting(column.setter, "AddParaTableSpacingAtStart");
  return isKept ? Math.max(0, own - column.region.spentGap) : 0;
}

/**
 * Writer ends a header, a frame or a note at the bottom of its last line's text, so the extra room of wide line spacing
 * is taken back. In a cell, a header and a footer, that and the paragraph's gap depend on settings.
 */
function closingGapInWriter({ region, setter, fragments }: Column, last: Paragraph): number {
  const isRunning = region.isHeaderOrFooter && hasWriterSetting(setter, "HeaderSpacingBelowLastPara");
  const keepsGap =
    isRunning || (region.kind === "cell" && hasWriterSetting(setter, "AddParaSpacingToTableCells"));
  const keepsExtra = isRunning || (keepsGap && hasWriterSetting(setter, "AddParaLineSpacingToTableCells"));
  const { rule, value } = last.style.lineSpacing;
  const extra =
    keepsExtra && rule === "multiple" ? Math.max(0, value - 1) * NOMINAL_LINE_EMS * last.markStyle.size : 0;
  return (keepsGap ? last.style.spaceAfter : 0) + extra - extraSpacingOf(fragments.at(-1));
}

/** Writer spaces two footnotes as it does two paragraphs. The lower note holds its own gap already. */
export function gapBetweenNotes(
  setter: Column["setter"],
  above: Fragment | undefined,
  below: Block | undefined,
): number {
  if (!followsWriter(setter) || above?.kind !== "paragraph" || below?.kind !== "paragraph") return 0;
  const { paragraph } = above.source;
  const after = isContextual(paragraph, below) ? 0 : paragraph.style.spaceAfter;
  const overlap = addsGaps({ setter }) ? 0 : Math.min(after, below.style.spaceBefore);
  return extraSpacingOf(above) + after - overlap;
}

/** The room that wide line spacing leaves below a paragraph's last line. */
function extraSpacingOf(fragment: Fragment | undefined): number {
  const line = fragment?.kind === "paragraph" ? (fragment.lines.at(-1) as SetLine | undefined) : undefined;
  return line ? line.top + line.height - line.fitBottom : 0;
}

/** Writer knows a document that came from Word 2013 or later by this pair of settings. */
function imitatesWord2013({ setter }: Column): boolean {
  return hasWriterSetting(setter, "TabOverSpacing") && !hasWriterSetting(setter, "TabOverMargin");
}

function combined(column: Column, after: number, before: number): number {
  return addsGaps(column) ? after + before : Math.max(after, before);
}

function spaceBefore(column: Column, { style }: Paragraph): number {
  if (style.autoSpaceBefore) return automaticSpace(column);
  return style.linesBefore ? style.linesBefore * lineUnit(column.region) : style.spaceBefore;
}

export function spaceAfter(column: Column, { style }: Paragraph): number {
  if (style.autoSpaceAfter) return automaticSpace(column);
  return style.linesAfter ? style.linesAfter * lineUnit(column.region) : style.spaceAfter;
}

function dropsGapAfterBreaks({ setter }: Column): boolean {
  return hasCompatibility(setter, "suppressSpBfAfterPgBrk");
}

function addsGaps({ setter }: Pick<Column, "setter">): boolean {
  return (
    hasCompatibility(setter, "doNotUseHTMLParagraphAutoSpacing") ||
    hasWriterSetting(setter, "AddParaTableSpacing")
  );
}

function automaticSpace(column: Column): number {
  return addsGaps(column) ? FIXED_AUTOMATIC_SPACE : AUTOMATIC_SPACE;
}

function lineUnit({ grid }: Region): number {
  return grid?.linePitch ?? DEFAULT_LINE;
}
