// A table's rows, columns and cells as a grid, and its collapsed borders (CSS 2, 17.5 and 17.6.2).
import {
  type Color,
  checkLimit,
  clamp,
  type Limits,
  remember,
  runAtOnce,
  type Sides,
  type Steps,
} from "@platen/model/internal";
import { type LineStyle, SIDES, type Side } from "@platen/model/internal-web";
import type { Box } from "../box.js";

export interface Cell {
  box: Box;
  row: number;
  column: number;
  rowSpan: number;
  columnSpan: number;
}

export interface Section {
  box: Box;
  /** The index of its first row, and of the row after its last. */
  start: number;
  end: number;
}

export interface Edge {
  width: number;
  style: LineStyle;
  color: Color;
}

export interface TableGrid {
  sections: Section[];
  rows: { box: Box; cells: Cell[] }[];
  /** The `<col>` or `<colgroup>` of each column. */
  columns: (Box | undefined)[];
  columnCount: number;
  spacing: { x: number; y: number };
  /** With collapsed borders: the edge above each place of the grid, and the edge before it, row by row. */
  edges?: { horizontal: (Edge | undefined)[][]; vertical: (Edge | undefined)[][] };
}

const MOST_COLUMN_SPAN = 1000;
const ROWS_PER_STEP = 256;
const STYLE_RANKS: readonly LineStyle[] = [
  "none",
  "inset",
  "groove",
  "outset",
  "ridge",
  "dotted",
  "dashed",
  "solid",
  "double",
];

function spanOf({ element }: Box, attribute: string): number {
  const written = element?.attributes[attribute];
  const span = written ? Number.parseInt(written, 10) : 1;
  return Number.isNaN(span) || span < 0 ? 1 : span;
}

export function tableGridOf(table: Box, limits: Limits): TableGrid {
  table.tableGrid ??= runAtOnce(buildGrid(table, limits));
  return table.tableGrid;
}

export function* buildGrid(table: Box, limits: Limits): Steps<TableGrid> {
  const all = table.children.filter(({ kind }) => kind === "section");
  const [header, footer] = ["table-header-group", "table-footer-group"].map((display) =>
    all.find(({ style }) => style.display === display),
  );
  const collapses = table.style.borderCollapse === "collapse";
  const [x, y] = collapses ? [0, 0] : table.style.borderSpacing;
  const columns = table.children
    .flatMap((child) =>
      child.kind === "column-group" && child.children.length > 0
        ? child.children
        : child.kind.startsWith("column")
          ? [child]
          : [],
    )
    .flatMap((column) =>
      Array.from({ length: clamp(spanOf(column, "span"), 1, MOST_COLUMN_SPAN) }, () => column),
    );
  const grid: TableGrid = { sections: [], rows: [], columns, columnCount: 0, spacing: { x, y } };
  for (const box of [header, ...all.filter((section) => section !== header && section !== footer), footer]) {
    if (!box) continue;
    const rows = box.children.filter(({ style }) => style.visibility !== "collapse");
    const section = { box, start: grid.rows.length, end: grid.rows.length + rows.length };
    /** For each column, the first row in which no cell from above covers it. */
    const freeFrom: number[] = [];
    for (const rowBox of rows) {
      const row = grid.rows.length;
      let column = 0;
      const cells = rowBox.children.map((cell): Cell => {
        while ((freeFrom[column] ?? 0) > row) column++;
        const columnSpan = clamp(spanOf(cell, "colspan"), 1, MOST_COLUMN_SPAN);
        const rowSpan = Math.min(spanOf(cell, "rowspan") || Infinity, section.end - row);
        for (let covered = 0; covered < columnSpan; covered++) freeFrom[column++] = row + rowSpan;
        return { box: cell, row, column: column - columnSpan, rowSpan, columnSpan };
      });
      grid.columnCount = Math.max(grid.columnCount, column);
      checkLimit(limits, "cells", grid.rows.push({ box: rowBox, cells }) * grid.columnCount);
      if (row % ROWS_PER_STEP === 0) yield;
    }
    grid.sections.push(section);
  }
  if (columns.some((column) => column.style.width !== "auto"))
    grid.columnCount = Math.max(grid.columnCount, columns.length);
  if (collapses) yield* collapseBorders(table, grid);
  return grid;
}

function beats(edge: Edge, other: Edge | undefined): boolean {
  if (!other || other.style === "hidden" || edge.style === "hidden") return other?.style !== "hidden";
  return (
    edge.width > other.width ||
    (edge.width === other.width && STYLE_RANKS.indexOf(edge.style) > STYLE_RANKS.indexOf(other.style))
  );
}

function* collapseBorders(table: Box, grid: TableGrid): Steps {
  const { rows, columnCount } = grid;
  const horizontal = Array.from({ length: rows.length + 1 }, (): (Edge | undefined)[] => []);
  const vertical = rows.map((): (Edge | undefined)[] => []);
  const [before, after] =
    table.style.direction === "rtl" ? (["right", "left"] as const) : (["left", "right"] as const);
  const edgesByStyle = new Map<Box["style"], Partial<Record<Side, Edge>>>();
  const offer = (line: (Edge | undefined)[] | undefined, index: number, edge: Edge | undefined) => {
    if (line && edge && beats(edge, line[index])) line[index] = edge;
  };
  const addBox = ({ style }: Box, top: number, bottom: number, start: number, end: number) => {
    const edges = remember(edgesByStyle, style, () => {
      const sides = (["top", "bottom", before, after] as const).filter(
        (side) => style.borderStyle[side] !== "none",
      );
      return Object.fromEntries(
        sides.map((side) => [
          side,
          { width: style.borderWidth[side], style: style.borderStyle[side], color: style.borderColor[side] },
        ]),
      );
    });
    for (let column = start; column < end; column++) {
      offer(horizontal[top], column, edges.top);
      offer(horizontal[bottom], column, edges.bottom);
    }
    for (let row = top; row < bottom; row++) {
      offer(vertical[row], start, edges[before]);
      offer(vertical[row], end, edges[after]);
    }
  };
  const cells = rows.flatMap((row) => row.cells);
  const inside: Edge = { width: 0, style: "hidden", color: table.style.color };
  for (const { box, row, column, rowSpan, columnSpan } of cells) {
    if (column === 0 && row % ROWS_PER_STEP === 0) yield;
    addBox(box, row, row + rowSpan, column, column + columnSpan);
    for (let down = 0; down < rowSpan; down++) {
      for (let across = 0; across < columnSpan; across++) {
        if (down > 0) offer(horizontal[row + down], column + across, inside);
        if (across > 0) offer(vertical[row + down], column + across, inside);
      }
    }
  }
  for (const [index, { box }] of rows.entries()) addBox(box, index, index + 1, 0, columnCount);
  for (const { box, start, end } of grid.sections) addBox(box, start, end, 0, columnCount);
  for (const [index, box] of grid.columns.slice(0, columnCount).entries())
    if (box) addBox(box, 0, rows.length, index, index + 1);
  addBox(table, 0, rows.length, 0, columnCount);

  const halves = (top: number, bottom: number, start: number, end: number): Sides<number> => {
    let [above, below, first, last] = [0, 0, 0, 0];
    for (let column = start; column < end; column++) {
      above = Math.max(above, horizontal[top]?.[column]?.width ?? 0);
      below = Math.max(below, horizontal[bottom]?.[column]?.width ?? 0);
    }
    for (let row = top; row < bottom; row++) {
      first = Math.max(first, vertical[row]?.[start]?.width ?? 0);
      last = Math.max(last, vertical[row]?.[end]?.width ?? 0);
    }
    const [left, right] = before === "left" ? [first, last] : [last, first];
    return { top: above / 2, right: right / 2, bottom: below / 2, left: left / 2 };
  };
  // A cell shares its borders with the last one of its style if they are equal, and then its edges too.
  const lastByStyle = new Map<Box["style"], Sides<number>>();
  for (const { box, row, column, rowSpan, columnSpan } of cells) {
    if (column === 0 && row % ROWS_PER_STEP === 0) yield;
    const own = halves(row, row + rowSpan, column, column + columnSpan);
    const last = lastByStyle.get(box.style);
    box.collapsedBorder = last && SIDES.every((side) => last[side] === own[side]) ? last : own;
    lastByStyle.set(box.style, box.collapsedBorder);
  }
  table.collapsedBorder = halves(0, rows.length, 0, columnCount);
  grid.edges = { horizontal, vertical };
}
