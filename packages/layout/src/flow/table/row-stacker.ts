import type { Table, TableCell, TableRow } from "@platen/model";
import { borderThickness } from "../../inline/decorating/borders.js";
import { followsWriter, hasWriterSetting } from "../../inline/rules/writer.js";
import { type Column, type Cursor, START, type Stack, type TableCursor } from "../column/column.js";
import { forEachParagraph, type PlacedCell, type PlacedLine } from "../column/fragment.js";
import { footnotesIn } from "../notes/footnote-area.js";
import { TOLERANCE } from "../typesetter.js";
import { alignCell, type CellRoom, fillCell } from "./cell-content.js";
import { cellSpan, rowLeft, type TableGrid } from "./table-grid.js";

/** A cell that has started on this page and has not ended yet. */
interface OpenCell {
  cell: TableCell;
  row: number;
  from: Cursor | undefined;
  x: number;
  width: number;
  top: number;
  textTop: number;
}

interface FilledCell {
  open: OpenCell;
  room: CellRoom;
  stack: Stack;
}

export interface StackerState {
  y: number;
  cells: number;
  open: readonly OpenCell[];
  footnotes: number;
}

/** The room for the borders and margins of a row. All of its cells get the same. */
interface RowInsets {
  topBorder: number;
  topMargin: number;
  bottomMargin: number;
  bottomBorder: number;
}

/** Stacks the rows of a table that share one column of a page. */
export class RowStacker {
  readonly cells: PlacedCell[] = [];
  /** Rows placed while this is set are repeats of the header. */
  isRepeating = false;
  private open: readonly OpenCell[] = [];

  constructor(
    private readonly column: Column,
    private readonly table: Table,
    private readonly grid: TableGrid,
    public y: number,
  ) {}

  save(): StackerState {
    const footnotes = this.column.region.footnotes?.count ?? 0;
    return { y: this.y, cells: this.cells.length, open: this.open, footnotes };
  }

  restore({ y, cells, open, footnotes }: StackerState): void {
    this.y = y;
    this.cells.length = cells;
    this.open = open;
    this.column.region.footnotes?.truncate(footnotes);
  }

  /**
   * Places as much of a row as fits. Returns `true` for all of it, `false` for none, or else where it
   * continues. `resume` holds the cells that started on an earlier page.
   */
  placeRow(
    index: number,
    row: TableRow,
    resume: TableCursor | undefined,
    isForced: boolean,
  ): boolean | TableCursor {
    const insets = rowInsets(row);
    const top = this.y + 2 * (this.table.cellSpacing ?? 0);
    const open = [...this.open, ...this.openCells(index, row, resume, top, insets)];
    const limit = this.column.bottom - insets.bottomBorder;
    const isExact = row.height?.rule === "exact";
    const leastBottom =
      top +
      (followsWriter(this.column.setter)
        ? leastHeightInWriter(row, insets, resume, this.column)
        : leastHeight(row, insets));
    if (leastBottom > limit + TOLERANCE && !isForced) return false;

    const textLimit = isExact ? Infinity : limit - insets.bottomMargin;
    const ending = open.filter((cell) => this.lastRowOf(cell) <= index);
    const filled = ending.map((cell) => this.fill(cell, textLimit, isForced));
    const textBottom = Math.max(
      top + insets.topBorder,
      ...filled.map(({ room, stack }) => room.top + stack.height),
    );
    const bottom = isExact ? leastBottom : Math.max(leastBottom, textBottom + insets.bottomMargin);
    const isWhole = filled.every(({ stack }) => !stack.next);

    if (!isWhole && !isForced && (row.cannotSplit || row.isHeader || filled.some(startsEmpty))) return false;
    if (!this.claimFootnotes(filled, Math.min(bottom, limit), isForced)) return false;
    this.open = open.filter((cell) => !ending.includes(cell));
    this.y = isWhole && !isForced ? Math.min(bottom, Math.max(limit, leastBottom)) : bottom;
    for (const cell of filled) this.close(cell, insets.bottomMargin, isExact);
    if (isWhole) return true;
    const begun = filled.map(whereItGoesOn);
    return { row: index, begun: [...begun, ...this.cutOpenCells()], isMidRow: true };
  }

  /** Ends the cells that span beyond this page, and returns where each continues. */
  cutOpenCells(): TableCursor["begun"] {
    const filled = this.open.map((open) => this.fill(open, this.y - open.cell.margins.bottom, false));
    this.open = [];
    for (const cell of filled) this.close(cell, cell.open.cell.margins.bottom, false);
    this.claimFootnotes(filled, this.y, true);
    return filled.map(whereItGoesOn);
  }

  private lastRowOf({ cell, row }: OpenCell): number {
    return Math.min(row + cell.rowSpan, this.table.rows.length) - 1;
  }

  private openCells(
    index: number,
    row: TableRow,
    resume: TableCursor | undefined,
    top: number,
    insets: RowInsets,
  ) {
    const { column, table, grid } = this;
    const left = rowLeft(table, row, grid, column.region, column.setter);
    const fresh = resume?.isMidRow ? [] : row.cells.map((cell) => ({ cell, row: index, next: START }));
    return [...(resume?.begun ?? []), ...fresh].map(({ cell, row, next }): OpenCell => {
      const { x, width } = cellSpan(table, cell, grid);
      return {
        cell,
        row,
        from: next,
        x: left + x,
        width,
        top,
        textTop: top + insets.topBorder + insets.topMargin,
      };
    });
  }

  private fill(open: OpenCell, bottom: number, isForced: boolean): FilledCell {
    const { margins, borders } = open.cell;
    const start = Math.max(margins.left, borderThickness(borders.left) / 2);
    const end = Math.max(margins.right, borderThickness(borders.right) / 2);
    const x = open.x + (this.table.rightToLeft ? end : start);
    const room = { x, width: Math.max(0, open.width - start - end), top: open.textTop, bottom };
    return { open, room, stack: fillCell(this.column, open.cell, open.from, room, isForced) };
  }

  private close(
    { open: { cell, row, x, width, top }, room, stack }: FilledCell,
    bottomMargin: number,
    clips: boolean,
  ): void {
    const rect = { x, y: top, width, height: this.y - top };
    const box = { x: room.x, y: room.top, width: room.width, height: this.y - bottomMargin - room.top };
    const content = alignCell(this.column, cell, stack, box);
    if (clips && stack.height > box.height + TOLERANCE) content.clip = rect;
    const tableRow = this.table.rows[row];
    if (tableRow) this.cells.push({ cell, row: tableRow, rect, content, isRepeat: this.isRepeating });
  }

  private claimFootnotes(filled: readonly FilledCell[], bottom: number, isForced: boolean): boolean {
    const { footnotes } = this.column.region;
    if (!footnotes || this.isRepeating) return true;
    const lines: PlacedLine[] = [];
    for (const { stack } of filled) {
      forEachParagraph(stack.fragments, (part) => {
        if (part.source.measured.hasNotes) lines.push(...part.lines);
      });
    }
    return lines.length === 0 || footnotes.add(footnotesIn(lines), bottom, isForced);
  }
}

function whereItGoesOn({ open: { cell, row }, stack }: FilledCell): TableCursor["begun"][number] {
  return { cell, row, next: stack.next };
}

/** A row splits only when each of its cells can leave something on this page. */
function startsEmpty({ open: { from }, stack }: FilledCell): boolean {
  return from !== undefined && stack.next === from;
}

export function rowInsets({ cells }: TableRow): RowInsets {
  const insets = { topBorder: 0, topMargin: 0, bottomMargin: 0, bottomBorder: 0 };
  for (const { borders, margins } of cells) {
    insets.topBorder = Math.max(insets.topBorder, borderThickness(borders.top));
    insets.topMargin = Math.max(insets.topMargin, margins.top);
    insets.bottomMargin = Math.max(insets.bottomMargin, margins.bottom);
    insets.bottomBorder = Math.max(insets.bottomBorder, borderThickness(borders.bottom));
  }
  return insets;
}

/**
 * The least height of a row, or of each part of a split row. An "at least" height is for the text alone,
 * while an exact height includes the top border and margin.
 */
function leastHeight({ height }: TableRow, insets: RowInsets): number {
  if (height?.rule === "exact") return height.value + insets.bottomMargin;
  return (height?.value ?? 0) + insets.topBorder + insets.topMargin + insets.bottomMargin;
}

/**
 * In Writer a row's height includes its margins and its top border, and only its first part has to be that high. In a
 * document from Word, the border is added to a least height.
 */
function leastHeightInWriter(
  { height }: TableRow,
  insets: RowInsets,
  resume: TableCursor | undefined,
  { setter }: Column,
): number {
  if (!height || resume?.isMidRow) return 0;
  const addsBorder = height.rule !== "exact" && hasWriterSetting(setter, "MinRowHeightInclBorder");
  return height.value + (addsBorder ? insets.topBorder : 0);
}
