import { element, type Markup } from "@platen/containers/internal-writing";
import {
  type Block,
  mapInSteps,
  maxOf,
  runAtOnce,
  type Steps,
  sum,
  type Table,
  type TableCell,
  type TableRow,
} from "@platen/model/internal";
import { withOverflowSpanned } from "../flow/overflow.js";
import { background, bySide, distance, extent, points, properties } from "../opendocument/styles.js";
import { endOf, type GridRow, gridRows, WORD_2013 } from "../word/tables.js";
import { borderValue, warnOfBorders } from "./properties.js";
import { approximate, type BlockStart, leaveOut, type Writing } from "./writing.js";

const NARROWEST_COLUMN = 6;
const TABLE_ALIGNMENTS = { start: "left", center: "center", end: "right" };

/** The widths of a table's columns. Generated files often store placeholders, and leave the widths to Word. */
export function columnWidths({ columns, rows, width, layout }: Table, room: number): number[] {
  const count = Math.max(
    1,
    columns.length,
    maxOf(rows, ({ cells }) => maxOf(cells, endOf)),
  );
  const wanted = width && ("points" in width ? width.points : width.share * room);
  const stored = sum(columns);
  if (columns.length < count || stored < NARROWEST_COLUMN * count)
    return Array.from({ length: count }, () => (wanted || room) / count);
  const scale = wanted && layout === "autofit" && "share" in width ? wanted / stored : 1;
  return columns.map((column) => column * scale);
}

/** The size of an average character, in em. The writer lays out no text, so heights are estimates. */
const CHARACTER_SIZE = { width: 0.5, height: 1.15 };

function heightOf(block: Block, room: number): number {
  if (block.kind === "table") {
    const widths = columnWidths(block, room);
    const cellHeight = (cell: TableCell) => {
      const inner = roomIn(cell, widths);
      return sum(cell.blocks.map((each) => heightOf(each, inner))) / cell.rowSpan;
    };
    return sum(
      block.rows.map(({ cells, height }) =>
        height?.rule === "exact" ? height.value : Math.max(height?.value ?? 0, maxOf(cells, cellHeight)),
      ),
    );
  }
  const { inlines, markStyle, style } = block;
  const runs = inlines.filter((inline) => inline.kind === "text");
  const length = sum(runs.map((run) => run.text.length * run.style.size * CHARACTER_SIZE.width));
  const lines = Math.max(1, Math.ceil(length / Math.max(NARROWEST_COLUMN, room)));
  return lines * (runs[0]?.style ?? markStyle).size * CHARACTER_SIZE.height + style.spaceAfter;
}

const roomIn = (cell: TableCell, widths: number[]) =>
  sum(widths.slice(cell.column, endOf(cell))) - cell.margins.left - cell.margins.right;

/** Whether a floating table of the body runs past the bottom margin. Word breaks it there, but a frame cannot break. */
export function outgrowsPage(
  table: Table,
  { section: { pageSize, margins }, room, story }: Writing,
): boolean {
  const { relativeTo, offset = 0 } = table.float?.position.vertical ?? {};
  const top = relativeTo === "page" ? offset : margins.top + offset;
  const bottom = pageSize.height - margins.bottom;
  // A table that starts in the bottom margin was put there on purpose.
  return story === "body" && top < bottom && top + heightOf(table, room) > bottom;
}

/** A floating table that stays in the text keeps its place across the page. */
export function inText(table: Table, { section }: Writing): Table {
  if (!table.float) return table;
  const { align, relativeTo, offset = 0 } = table.float.position.horizontal;
  if (align)
    return { ...table, indent: 0, align: align === "center" ? align : align === "right" ? "end" : "start" };
  return { ...table, align: "start", indent: offset - (relativeTo === "page" ? section.margins.left : 0) };
}

export function* tableMarkup(given: Table, start: BlockStart, writing: Writing): Steps<Markup> {
  const table = withOverflowSpanned(given);
  const { automatic, flow } = writing;
  const widths = columnWidths(table, writing.room);
  if (table.cellSpacing) leaveOut(writing, "the gaps between a table's cells");
  const isOld = (flow.settings?.compatibilityMode ?? WORD_2013) < WORD_2013;
  const inset = isOld && !table.float ? (table.rows[0]?.cells[0]?.margins.left ?? 0) : 0;
  const first = table.rows[0]?.cells[0]?.blocks[0];
  const startsPage = first?.kind === "paragraph" && first.style.pageBreakBefore;
  const look = properties("table", {
    "style:width": extent(sum(widths)),
    "table:align": TABLE_ALIGNMENTS[table.align],
    "fo:margin-left": table.align === "start" ? points(table.indent - inset) : undefined,
    "fo:break-before": start.breakBefore ?? (startsPage ? "page" : undefined),
    "style:page-number": start.pageNumber || undefined,
    "fo:background-color": table.shading && background(table.shading),
    "table:border-model": "collapsing",
    "style:writing-mode": table.rightToLeft ? "rl-tb" : "lr-tb",
  });
  const columns = widths.map((width) => {
    const size = properties("table-column", { "style:column-width": extent(width) });
    return element("table:table-column", { "table:style-name": automatic.nameOf("table-column", {}, size) });
  });
  const grid = gridRows(table);
  const rows = yield* mapInSteps(grid, (row, index) => rowMarkup(row, widths, grid.length - index, writing));
  const headerCount = Math.max(
    0,
    table.rows.findIndex(({ isHeader }) => !isHeader),
  );
  return element(
    "table:table",
    {
      "table:name": writing.nextName("Table"),
      "table:style-name": automatic.nameOf("table", { "style:master-page-name": start.masterPage }, look),
    },
    table.title && element("table:title", {}, table.title),
    columns,
    headerCount > 0 && element("table:table-header-rows", {}, rows.slice(0, headerCount)),
    rows.slice(headerCount),
  );
}

const COVERED = element("table:covered-table-cell");

/** Every row has an element for each column: a cell, or a mark that another cell covers the place. */
function* rowMarkup(
  { row, slots }: GridRow,
  widths: number[],
  rowsLeft: number,
  writing: Writing,
): Steps<Markup> {
  const cells: Markup[] = [];
  const coverTo = (end: number) => {
    while (cells.length < end) cells.push(COVERED);
  };
  const fillTo = (end: number) => {
    if (cells.length >= end) return;
    const span = { "table:number-columns-spanned": end - cells.length };
    cells.push(element("table:table-cell", span, runAtOnce(writing.blocksMarkup([], writing))));
    coverTo(end);
  };
  for (const { cell, merge } of slots) {
    fillTo(cell.column);
    if (merge !== "rest") cells.push(yield* cellMarkup(cell, widths, rowsLeft, writing));
    coverTo(endOf(cell));
  }
  fillTo(widths.length);
  return element("table:table-row", { "table:style-name": rowStyle(row, writing) }, cells);
}

function rowStyle({ height, cannotSplit }: TableRow, { automatic }: Writing): string {
  const look = properties("table-row", {
    "style:row-height": height?.rule === "exact" ? extent(height.value) : undefined,
    "style:min-row-height": height?.rule === "at-least" ? distance(height.value) : undefined,
    "fo:keep-together": cannotSplit ? "always" : "auto",
  });
  return automatic.nameOf("table-row", {}, look);
}

function* cellMarkup(cell: TableCell, widths: number[], rowsLeft: number, writing: Writing): Steps<Markup> {
  const { borders, margins, direction, columnSpan } = cell;
  warnOfBorders(borders, writing);
  if (direction === "up") approximate(writing, "text that runs upwards", "it runs downwards");
  const look = properties("table-cell", {
    ...bySide("fo:border", (side) => borderValue(borders[side])),
    ...bySide("fo:padding", (side) => distance(margins[side])),
    "style:diagonal-tl-br": borders.diagonalDown && borderValue(borders.diagonalDown),
    "style:diagonal-bl-tr": borders.diagonalUp && borderValue(borders.diagonalUp),
    "fo:background-color": cell.shading && background(cell.shading),
    "style:vertical-align": cell.verticalAlign === "center" ? "middle" : cell.verticalAlign,
    "style:writing-mode": direction && "tb-rl",
  });
  const rowSpan = Math.min(cell.rowSpan, rowsLeft);
  const room = roomIn(cell, widths);
  return element(
    "table:table-cell",
    {
      "table:style-name": writing.automatic.nameOf("table-cell", {}, look),
      "table:number-columns-spanned": columnSpan > 1 ? columnSpan : undefined,
      "table:number-rows-spanned": rowSpan > 1 ? rowSpan : undefined,
      "office:value-type": "string",
    },
    yield* writing.blocksMarkup(cell.blocks, { ...writing, room, isInCell: true }),
  );
}
