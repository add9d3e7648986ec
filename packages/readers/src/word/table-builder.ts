import {
  type Block,
  type Border,
  checkLimit,
  type Limits,
  type Table,
  type TableCell,
  type TableRow,
} from "@platen/model/internal";
import { strongerBorder } from "./borders.js";
import { visibleBorders } from "./paragraph-format.js";
import { NO_DISTANCE, positionOf, wrapOf } from "./placement.js";
import { withoutBlanks } from "./run-format.js";
import type { CellFormat, RowFormat, TableFormat } from "./table-format.js";

export interface CellDraft {
  format: CellFormat;
  blocks: Block[];
}

export interface RowDraft {
  format: RowFormat;
  /** The table's format with this row's exceptions. */
  table: TableFormat;
  cells: CellDraft[];
}

/** A cell on the grid. For a vertically merged cell, `last` is its lowest part. */
interface PlacedCell {
  cell: TableCell;
  draft: CellDraft;
  last: CellDraft;
  row: number;
  table: TableFormat;
}

type Side = "top" | "right" | "bottom" | "left";

/** The limit on a table's columns. Word's own limit is 63, but other producers exceed it. */
export const MOST_COLUMNS = 1000;

/** Places rows of cells on a grid, merges cells, and resolves conflicts between borders. */
export function buildTable(
  format: TableFormat,
  columns: number[],
  drafts: readonly RowDraft[],
  limits: Limits,
): Table {
  checkLimit(
    limits,
    "cells",
    drafts.reduce((places, row) => places + columnsSpannedBy(row), 0),
  );
  const { rows, grid, placedCells } = placeCells(drafts);
  const cellSpacing = drafts[0]?.format.cellSpacing ?? format.cellSpacing;
  resolveBorders(placedCells, grid, Boolean(cellSpacing));
  shareEqualSides(placedCells);

  const { top, right, bottom, left } = format.borders ?? {};
  const { placement } = format;
  return withoutBlanks<Table>({
    kind: "table",
    styleId: format.styleId,
    title: format.title,
    columns: completeColumns(columns, rows),
    rows,
    layout: format.layout ?? "autofit",
    width: format.width ?? undefined,
    align: format.align ?? "start",
    indent: format.indent ?? 0,
    cellSpacing: cellSpacing || undefined,
    borders: cellSpacing ? visibleBorders({ top, right, bottom, left }) : undefined,
    shading: cellSpacing ? (format.shading ?? undefined) : undefined,
    rightToLeft: format.rightToLeft,
    float: placement && {
      position: positionOf(placement),
      wrap: wrapOf(placement),
      mayOverlap: format.mayOverlap ?? true,
    },
  });
}

/** How many grid columns a row spans. */
function columnsSpannedBy({ format, cells }: RowDraft): number {
  let count = Math.max(0, format.columnsBefore ?? 0);
  for (const cell of cells) count += Math.max(1, cell.format.columnSpan ?? 1);
  return Math.min(count, MOST_COLUMNS + cells.length);
}

type Grid = (PlacedCell | undefined)[][];

function placeCells(drafts: readonly RowDraft[]): {
  rows: TableRow[];
  grid: Grid;
  placedCells: PlacedCell[];
} {
  const grid: Grid = [];
  const placedCells: PlacedCell[] = [];
  const rows = drafts.map(({ format, table, cells: cellDrafts }, row): TableRow => {
    const slots: Grid[number] = [];
    const cells: TableCell[] = [];
    let column = Math.min(Math.max(0, format.columnsBefore ?? 0), MOST_COLUMNS);
    for (const draft of mergeHorizontally(cellDrafts)) {
      const span = Math.max(1, Math.min(draft.format.columnSpan ?? 1, MOST_COLUMNS - column));
      let placed = draft.format.continuesAbove ? grid[row - 1]?.[column] : undefined;
      if (placed?.cell.column === column && placed.cell.columnSpan === span) {
        placed.cell.rowSpan++;
        placed.last = draft;
      } else {
        placed = { cell: cellOf(draft, table, column, span), draft, last: draft, row, table };
        cells.push(placed.cell);
        placedCells.push(placed);
      }
      for (const end = column + span; column < end; column++) slots[column] = placed;
    }
    grid.push(slots);
    const { height, isHeader, cannotSplit, align } = format;
    return withoutBlanks({ cells: cells.slice(), height, isHeader, cannotSplit, align });
  });
  return { rows, grid, placedCells };
}

/** Merges cells horizontally. Older files flag the merged cells instead of giving a span. */
function mergeHorizontally(drafts: readonly CellDraft[]): CellDraft[] {
  const joined: CellDraft[] = [];
  for (const { format, blocks } of drafts) {
    const before = format.continuesBefore ? joined.at(-1) : undefined;
    if (!before) {
      joined.push({ format, blocks });
      continue;
    }
    const columnSpan = (before.format.columnSpan ?? 1) + (format.columnSpan ?? 1);
    before.format = { ...before.format, columnSpan, width: null };
    before.blocks = before.blocks.concat(
      blocks.filter((block) => block.kind === "table" || block.inlines.length > 0),
    );
  }
  return joined;
}

function cellOf({ format, blocks }: CellDraft, table: TableFormat, column: number, columnSpan: number) {
  return withoutBlanks<TableCell>({
    blocks,
    column,
    columnSpan,
    rowSpan: 1,
    width: format.width ?? undefined,
    margins: { ...NO_DISTANCE, ...table.margins, ...format.margins },
    borders: {},
    shading: (format.shading === undefined ? table.shading : format.shading) ?? undefined,
    verticalAlign: format.verticalAlign,
    direction: format.direction,
    noWrap: format.noWrap,
    hideMark: format.hideMark,
  });
}

const OPPOSITE = { top: "bottom", right: "left", bottom: "top", left: "right" } as const;
const SIDES = ["top", "right", "bottom", "left"] as const;

function resolveBorders(placedCells: readonly PlacedCell[], grid: Grid, areSpaced: boolean): void {
  for (const placed of placedCells) {
    const { borders } = placed.cell;
    for (const side of SIDES) {
      const border = areSpaced ? spacedBorder(placed, side) : sharedBorder(grid, placed, side);
      if (border) borders[side] = border;
    }
    const { diagonalDown, diagonalUp } = placed.draft.format.borders ?? {};
    if (diagonalDown) borders.diagonalDown = diagonalDown;
    if (diagonalUp) borders.diagonalUp = diagonalUp;
  }
}

/** Most cells have the margins and borders of the one before, and a long table has hundreds of thousands. */
function shareEqualSides(placedCells: readonly PlacedCell[]): void {
  let before: TableCell | undefined;
  for (const { cell } of placedCells) {
    if (before && hasSameValues(before.margins, cell.margins)) cell.margins = before.margins;
    if (before && hasSameValues(before.borders, cell.borders)) cell.borders = before.borders;
    before = cell;
  }
}

function hasSameValues<Value extends object>(first: Value, second: Value): boolean {
  for (const key in first) if (first[key] !== second[key]) return false;
  for (const key in second) if (!(key in first)) return false;
  return true;
}

function ownBorder({ draft, last }: PlacedCell, side: Side): Border | null | undefined {
  const lowest = side === "bottom" ? last.format.borders?.bottom : undefined;
  return lowest === undefined ? draft.format.borders?.[side] : lowest;
}

/** What the cell asks for on a side: its own border, or else the table's. */
function wantedBorder(placed: PlacedCell, side: Side, isOuter: boolean): Border | undefined {
  const own = ownBorder(placed, side);
  const inside = side === "top" || side === "bottom" ? "insideHorizontal" : "insideVertical";
  return (own === undefined ? placed.table.borders?.[isOuter ? side : inside] : own) ?? undefined;
}

function spacedBorder(placed: PlacedCell, side: Side): Border | undefined {
  return wantedBorder(placed, side, false);
}

function sharedBorder(grid: Grid, placed: PlacedCell, side: Side): Border | undefined {
  const neighbours = neighboursOf(grid, placed, side);
  const isOuterRow = side === "top" ? placed.row === 0 : placed.row + placed.cell.rowSpan === grid.length;
  const isOuter = side === "top" || side === "bottom" ? isOuterRow : neighbours.length === 0;
  const wanted = wantedBorder(placed, side, isOuter);
  const [neighbour] = neighbours;
  // If the neighbours along this edge have different borders, each of them resolves its own segment.
  const isOneEdge = neighbours.every((other) => sameBorder(other, neighbour, OPPOSITE[side]));
  if (!neighbour || !isOneEdge) return neighbour ? (ownBorder(placed, side) ?? undefined) : wanted;

  const own = ownBorder(placed, side);
  const facing = ownBorder(neighbour, OPPOSITE[side]);
  // A cell's own border takes precedence over the table's.
  if (own === undefined && facing === undefined)
    return strongerBorder(wanted, wantedBorder(neighbour, OPPOSITE[side], false));
  if (own || facing) return strongerBorder(own ?? undefined, facing ?? undefined);
  return undefined;
}

function sameBorder(first: PlacedCell, second: PlacedCell | undefined, side: Side): boolean {
  if (!second || first === second) return true;
  return JSON.stringify(ownBorder(first, side)) === JSON.stringify(ownBorder(second, side));
}

function neighboursOf(grid: Grid, { cell, row }: PlacedCell, side: Side): PlacedCell[] {
  const { column, columnSpan, rowSpan } = cell;
  const slots =
    side === "top" || side === "bottom"
      ? (grid[side === "top" ? row - 1 : row + rowSpan]?.slice(column, column + columnSpan) ?? [])
      : grid
          .slice(row, row + rowSpan)
          .map((slot) => slot[side === "left" ? column - 1 : column + columnSpan]);
  return slots.filter((slot) => slot !== undefined);
}

/**
 * Fills in missing column widths from the cells' widths. Generated files often have no grid, or a short one.
 */
function completeColumns(stored: readonly number[], rows: readonly TableRow[]): number[] {
  const columns = [...stored];
  for (const { column, columnSpan, width } of rows.flatMap((row) => row.cells)) {
    const share = width && "points" in width ? width.points / columnSpan : 0;
    for (let index = column; index < column + columnSpan; index++) columns[index] ||= share;
  }
  return Array.from(columns, (width) => width ?? 0);
}
