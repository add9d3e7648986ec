import {
  type Block,
  type Color,
  clamp,
  mapInSteps,
  type PreferredWidth,
  type Steps,
  sum,
  type Table,
  type TableCell,
  type TableRow,
} from "@platen/model/internal";
import { SIDES, type Style, type StyledElement } from "@platen/model/internal-web";
import { type Grid, type GridCell, type GridRow, holds, isTable, writtenText } from "../table-grid.js";
import { backgroundOf, bordersOf, pointsOf } from "./formats.js";

/** Where a table stands, and how its cells' content is read. */
export interface TableSetting {
  /** The available width, in points. */
  width: number;
  indent: number;
  shading: Color | undefined;
  /** The style of the block that holds it. */
  parent: Style;
  readCell(cell: StyledElement, width: number): Steps<Block[]>;
}

const VERTICAL_ALIGNMENTS = new Map<unknown, TableCell["verticalAlign"]>([
  ["middle", "center"],
  ["bottom", "bottom"],
]);
const LEAST_CELL_WIDTH = 12;
/** For estimating a column's width: the ems that a character takes, and the most characters that count. */
const ESTIMATE = { characterEms: 0.62, mostCharacters: 60 };

/** Mail is laid out with tables in tables. One with a single column and no grid lines is only a stack of blocks. */
export function isScaffolding(table: StyledElement, { rows }: Grid): boolean {
  if (rows.some(({ cells }) => cells.length > 1)) return false;
  const cells = rows.flatMap((row) => row.cells.map(({ element }) => element));
  if (table.attributes.role === "presentation" || holds(table, isTable)) return true;
  return cells.every(({ name, style }) => name !== "th" && Object.keys(bordersOf(style)).length === 0);
}

function preferredWidth({ width }: Style, most: number): PreferredWidth | undefined {
  if (typeof width === "object" && width.percent > 0) return { share: Math.min(1, width.percent / 100) };
  const points = pointsOf(width, most);
  return points && points > 0 ? { points: Math.min(points, most) } : undefined;
}

const resolved = (width: PreferredWidth | undefined, base: number) =>
  width && ("points" in width ? width.points : width.share * base);

export function* tableOf(element: StyledElement, grid: Grid, setting: TableSetting): Steps<Table> {
  const { style } = element;
  const width = preferredWidth(style, setting.width);
  const room = resolved(width, setting.width) ?? setting.width;
  const columns = columnWidths(grid, room, width !== undefined);
  const frame = bordersOf(style);
  const shading = backgroundOf(style, setting.shading) ?? setting.shading;

  function* cellOf(
    { element: cell, column, columnSpan, rowSpan }: GridCell,
    row: GridRow,
    index: number,
  ): Steps<TableCell> {
    const isAtEdge = {
      top: index === 0,
      right: column + columnSpan === grid.columnCount,
      bottom: index + rowSpan === grid.rows.length,
      left: column === 0,
    };
    const borders = cell.name ? bordersOf(cell.style) : {};
    const ofRow = style.borderCollapse === "collapse" ? bordersOf(row.element.style) : {};
    const margins = { top: 0, right: 0, bottom: 0, left: 0 };
    for (const side of SIDES) {
      const isOnRow = isAtEdge[side] || side === "top" || side === "bottom";
      const border =
        borders[side] ?? (isOnRow ? ofRow[side] : undefined) ?? (isAtEdge[side] ? frame[side] : undefined);
      if (border) borders[side] = border;
      margins[side] = Math.min(pointsOf(cell.style.padding[side], room) ?? 0, room / 4);
    }
    const fill = [row.group, row.element, cell].reduce(
      (under, box) => backgroundOf(box.style, under) ?? under,
      shading,
    );
    const known = columns.slice(column, column + columnSpan);
    const outer = known.every(Boolean) ? sum(known) : room;
    const flipped = style.direction === "rtl";
    return {
      blocks: yield* setting.readCell(cell, Math.max(LEAST_CELL_WIDTH, outer - margins.left - margins.right)),
      column,
      columnSpan,
      rowSpan,
      width: known.every(Boolean) ? { points: outer } : undefined,
      margins: flipped ? { ...margins, left: margins.right, right: margins.left } : margins,
      borders: flipped ? { ...borders, left: borders.right, right: borders.left } : borders,
      shading: fill,
      verticalAlign: VERTICAL_ALIGNMENTS.get(cell.style.verticalAlign),
      noWrap: !cell.style.wraps || undefined,
    };
  }

  let isInHeader = grid.rows.length > 1;
  const rows = yield* mapInSteps(grid.rows, function* (row, index): Steps<TableRow> {
    isInHeader &&=
      row.group.style.display === "table-header-group" ||
      (index === 0 && row.cells.length > 0 && row.cells.every((cell) => cell.element.name === "th"));
    const { height, breakInside } = row.element.style;
    return {
      cells: yield* mapInSteps(row.cells, (cell) => cellOf(cell, row, index)),
      isHeader: isInHeader || undefined,
      cannotSplit: breakInside === "avoid" || undefined,
      height: typeof height === "number" ? { rule: "at-least", value: pointsOf(height, 0) ?? 0 } : undefined,
    };
  });
  const align = alignmentOf(style, setting.parent);
  return {
    kind: "table",
    columns: completedWidths(columns, grid, room, width !== undefined),
    // Word has no rows without cells, unless a cell from above reaches into them.
    rows: rows.some(({ cells }) => cells.some(({ rowSpan }) => rowSpan > 1))
      ? rows
      : rows.filter(({ cells }) => cells.length > 0),
    layout: style.tableLayout === "fixed" && width ? "fixed" : "autofit",
    width: width && setting.indent > 0 ? { points: room } : width,
    align,
    indent: align === "start" ? setting.indent : 0,
    rightToLeft: style.direction === "rtl" || undefined,
  };
}

function alignmentOf({ margin, float, direction }: Style, parent: Style): Table["align"] {
  if ((margin.left === "auto" && margin.right === "auto") || parent.textAlign === "legacy-center")
    return "center";
  const isRight = margin.left === "auto" || float === "right" || parent.textAlign === "legacy-right";
  return isRight && direction === "ltr" ? "end" : "start";
}

/** The widths that the author gave, which together fit the table. A column that fits its content has 0. */
function columnWidths({ columns, rows, columnCount }: Grid, room: number, fillsRoom: boolean): number[] {
  const widthOf = (style: Style | undefined) => style && resolved(preferredWidth(style, room), room);
  const widths = Array.from({ length: columnCount }, (_, column) => widthOf(columns[column]?.style) ?? 0);
  for (const { cells } of rows)
    for (const { element, column, columnSpan } of cells)
      if (columnSpan === 1 && element.name) widths[column] ||= widthOf(element.style) ?? 0;
  const total = sum(widths);
  const free = widths.filter((width) => width === 0).length;
  const most = Math.max(room / 2, room - free * LEAST_CELL_WIDTH);
  return total > most || (fillsRoom && free === 0) ? widths.map((width) => (width * most) / total) : widths;
}

/**
 * Shares out the rest of the room: first for each column's longest word, then by the length of its text. A fixed
 * layout keeps these widths, and so does LibreOffice in any layout.
 */
function completedWidths(
  given: readonly number[],
  { rows }: Grid,
  room: number,
  fillsRoom: boolean,
): number[] {
  const least = given.map((width): number => (width ? 0 : LEAST_CELL_WIDTH));
  const most = [...least];
  for (const { element, column, columnSpan } of rows.flatMap(({ cells }) => cells)) {
    if (columnSpan > 1 || given[column]) continue;
    const { fontSize, padding } = element.style;
    const inset = (pointsOf(padding.left, room) ?? 0) + (pointsOf(padding.right, room) ?? 0);
    const widthOf = (characters: number) =>
      inset +
      (pointsOf(Math.min(characters, ESTIMATE.mostCharacters) * ESTIMATE.characterEms * fontSize, 0) ?? 0);
    const words = writtenText(element).trim().split(/\s+/, ESTIMATE.mostCharacters);
    least[column] = Math.max(least[column] ?? 0, ...words.map(({ length }) => widthOf(length + 1)));
    most[column] = Math.max(most[column] ?? 0, least[column], widthOf(words.join(" ").length));
  }
  const rest = Math.min(room - sum(given), fillsRoom ? Infinity : sum(most));
  const share = clamp((rest - sum(least)) / (sum(most) - sum(least) || 1), 0, 1);
  const wanted = least.map((width, column) => width + share * ((most[column] ?? 0) - width));
  const scale = rest / sum(wanted);
  return given.map((width, column) => width || (wanted[column] ?? 0) * scale);
}
