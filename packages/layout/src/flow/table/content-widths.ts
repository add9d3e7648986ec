import type { Block, Paragraph, Table, TableCell } from "@platen/model";
import { breakLine } from "../../inline/breaking/break-line.js";
import { PARAGRAPH_START, type TextPosition } from "../../inline/breaking/fill-line.js";
import { wordWidths } from "../../inline/shaping/phrase.js";
import { boxRegion } from "../column/column.js";
import { measureParagraph } from "../paragraph/measure-paragraph.js";
import { type Typesetter, WIDEST_PAGE } from "../typesetter.js";

/** The width of the longest word, and that of the longest line when nothing wraps. */
export interface WidthRange {
  least: number;
  most: number;
}

/** The shaped text of a table with more rows is not kept from measuring to layout, as it would fill memory. */
const MOST_ROWS_KEPT_SHAPED = 1000;

export function contentWidths(blocks: readonly Block[], setter: Typesetter): WidthRange {
  const range = { least: 0, most: 0 };
  for (const block of blocks) {
    const { least, most } =
      block.kind === "table" ? tableWidths(block, setter) : paragraphWidths(block, setter);
    range.least = Math.max(range.least, least);
    range.most = Math.max(range.most, most);
  }
  return range;
}

function paragraphWidths(paragraph: Paragraph, setter: Typesetter): WidthRange {
  const measured = measureParagraph(paragraph, setter);
  // The indents of an empty paragraph do not widen its column.
  if (measured.segments.length === 0) return { least: 0, most: 0 };
  const { indentStart, indentEnd, indentFirstLine } = paragraph.style;
  let least = 0;
  let wordEnd = indentStart + indentFirstLine;
  for (const segment of measured.segments) {
    if (segment.canStartLine || segment.kind === "break") wordEnd = indentStart;
    if (segment.kind !== "word" && segment.kind !== "box") continue;
    (segment.isPhrase ? wordWidths(segment) : [segment.width]).forEach((width, index) => {
      wordEnd = (index === 0 ? wordEnd : indentStart) + width;
      least = Math.max(least, wordEnd);
    });
  }
  const source = { setter, paragraph, measured, containerWidth: 0, wraps: false };
  let most = 0;
  let start = indentStart + indentFirstLine;
  for (let position: TextPosition | undefined = PARAGRAPH_START; position; start = indentStart) {
    const line = breakLine(source, position, { start, end: Infinity });
    most = Math.max(most, start + line.width);
    position = line.next;
  }
  return { least: least + indentEnd, most: most + indentEnd };
}

function tableWidths(table: Table, setter: Typesetter): WidthRange {
  const stored = table.columns.reduce((sum, width) => sum + width, 0);
  if (table.layout === "fixed") return { least: stored, most: stored };
  const ranges = columnRanges(table, setter);
  const least = ranges.reduce((sum, range) => sum + range.least, 0);
  const most = ranges.reduce((sum, range) => sum + range.most, 0);
  const wanted = table.width && "points" in table.width ? table.width.points : 0;
  return { least: Math.max(least, wanted), most: Math.max(least, wanted || most) };
}

/** The minimum and the preferred width of each column of an autofit table. */
export function columnRanges(table: Table, setter: Typesetter): WidthRange[] {
  const known = setter.columnRanges.get(table);
  if (known) return known;
  const ranges = Array.from({ length: columnCount(table) }, () => ({ least: 0, most: 0 }));
  const preferred = ranges.map(() => 0);
  const spanning: TableCell[] = [];
  for (const cell of table.rows.flatMap((row) => row.cells)) {
    const range = ranges[cell.column];
    if (cell.columnSpan > 1 || !range) {
      spanning.push(cell);
      continue;
    }
    const { least, most } = cellWidths(table, cell, setter);
    range.least = Math.max(range.least, least);
    range.most = Math.max(range.most, most);
    preferred[cell.column] = Math.max(preferred[cell.column] ?? 0, preferredPoints(cell));
  }
  ranges.forEach((range, index) => {
    // A column with no cell of its own keeps its stored width.
    const unused = range.most === 0 ? (table.columns[index] ?? 0) : range.most;
    range.most = Math.max(range.least, preferred[index] || unused);
  });
  for (const cell of spanning.sort((first, second) => first.columnSpan - second.columnSpan)) {
    const { least, most } = cellWidths(table, cell, setter);
    const covered = ranges.slice(cell.column, cell.column + cell.columnSpan);
    const weights = covered.map((range, index) => table.columns[cell.column + index] || range.most || 1);
    widen(covered, "least", least, weights);
    widen(covered, "most", Math.max(least, preferredPoints(cell) || most), weights);
  }
  setter.columnRanges.set(table, ranges);
  return ranges;
}

export function columnCount({ columns, rows }: Table): number {
  let count = columns.length;
  for (const { cells } of rows)
    for (const cell of cells) count = Math.max(count, cell.column + cell.columnSpan);
  return count;
}

function preferredPoints({ width }: TableCell): number {
  return width && "points" in width ? width.points : 0;
}

function cellWidths(table: Table, cell: TableCell, setter: Typesetter): WidthRange {
  const gaps =
    (table.cellSpacing ?? 0) *
    (2 + Number(cell.column === 0) + Number(cell.column + cell.columnSpan >= table.columns.length));
  const margins = cell.margins.left + cell.margins.right + gaps;
  if (cell.direction) {
    const depth = setter.stack(cell.blocks, boxRegion(0, 0, WIDEST_PAGE, { kind: "cell" })).height;
    return { least: depth + margins, most: depth + margins };
  }
  const { least, most } = contentWidths(cell.blocks, setter);
  if (table.rows.length > MOST_ROWS_KEPT_SHAPED)
    for (const block of cell.blocks) if (block.kind === "paragraph") setter.paragraphs.delete(block);
  return {
    least: (cell.noWrap && !preferredPoints(cell) ? most : least) + margins,
    most: Math.min(most + margins, WIDEST_PAGE),
  };
}

function widen(ranges: WidthRange[], bound: keyof WidthRange, total: number, weights: number[]): void {
  const lack = total - ranges.reduce((sum, range) => sum + range[bound], 0);
  if (lack <= 0) return;
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  ranges.forEach((range, index) => {
    range[bound] += (lack * (weights[index] ?? 0)) / totalWeight;
    range.most = Math.max(range.most, range.least);
  });
}
