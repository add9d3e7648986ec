// Word stores rows and not tables, so two tables with no paragraph between them are one.
import { type Block, type Limits, sum, type Table } from "@platen/model/internal";
import { buildTable, MOST_COLUMNS, type RowDraft } from "./table-builder.js";
import type { TableFormat } from "./table-format.js";

export interface TableDraft {
  format: TableFormat;
  columns: number[];
  rows: readonly RowDraft[];
}

/** Grid lines that lie closer than this, in points, are the same line. */
const SAME_LINE = 0.5;

/** Builds the tables of a document, and joins those that touch. */
export class AdjacentTables {
  private readonly drafts = new WeakMap<Block, TableDraft>();

  constructor(private readonly limits: Limits) {}

  build(draft: TableDraft): Table {
    const table = buildTable(draft.format, draft.columns, draft.rows, this.limits);
    this.drafts.set(table, { ...draft, columns: table.columns });
    return table;
  }

  /** Replaces each series of tables that touch with one table. Call it once, when the blocks are complete. */
  join(blocks: Block[]): void {
    if (!blocks.some(({ kind }) => kind === "table")) return;
    let kept = 0;
    for (let index = 0; index < blocks.length; ) {
      const series = this.seriesAt(blocks, index);
      const joined = series.length > 1 ? joinedDraft(series) : undefined;
      const end = index + Math.max(1, series.length);
      for (const block of joined ? [this.build(joined)] : blocks.slice(index, end)) blocks[kept++] = block;
      index = end;
    }
    blocks.length = kept;
    for (const block of blocks) this.drafts.delete(block);
  }

  private seriesAt(blocks: readonly Block[], start: number): TableDraft[] {
    const series: TableDraft[] = [];
    for (let block = blocks[start]; block?.kind === "table"; block = blocks[start + series.length]) {
      const draft = this.drafts.get(block);
      if (!draft || !canJoin(series[0] ?? draft, draft)) break;
      series.push(draft);
    }
    return series;
  }
}

/** Rows belong to one table unless their style, direction or position differs ([MS-DOC] 2.4.3). */
function canJoin(first: TableDraft, next: TableDraft): boolean {
  const identity = ({ format }: TableDraft) =>
    JSON.stringify([format.styleId, format.rightToLeft ?? false, format.placement, format.align ?? "start"]);
  return identity(first) === identity(next);
}

/** Each row keeps its own columns and its offset from the others. The whole gets the first table's width and indent. */
function joinedDraft(series: readonly TableDraft[]): TableDraft | undefined {
  const [first] = series;
  if (!first) return undefined;
  const firstLines = String(gridLinesOf(first));
  if (series.every((draft) => String(gridLinesOf(draft)) === firstLines))
    return { ...first, rows: series.flatMap(({ rows }) => rows) };

  if (!series.every(hasKnownLines)) return undefined;
  const lines = series
    .flatMap(gridLinesOf)
    .sort((a, b) => a - b)
    .filter((line, index, all) => line - (all[index - 1] ?? -Infinity) >= SAME_LINE);
  if (lines.length > MOST_COLUMNS) return undefined;
  return {
    format: first.format,
    columns: lines.slice(1).map((line, index) => line - (lines[index] ?? 0)),
    rows: series.flatMap((draft) => rowsOnGrid(draft, lines)),
  };
}

function gridLinesOf({ format, columns }: TableDraft): number[] {
  let x = format.indent ?? 0;
  return [x, ...columns.map((width) => (x += width))];
}

/** Whether the stored grid tells where the columns lie. If not, only layout can tell, table by table. */
function hasKnownLines({ format: { align = "start", width }, columns, rows }: TableDraft): boolean {
  const hasPoints = (own: TableFormat["width"]) => Boolean(own && "points" in own);
  const cellsHavePoints = rows.every(({ cells }) => cells.every(({ format }) => hasPoints(format.width)));
  const fillsWidth = width && "points" in width && Math.abs(sum(columns) - width.points) < SAME_LINE;
  return align === "start" && (cellsHavePoints || Boolean(fillsWidth));
}

function rowsOnGrid(draft: TableDraft, lines: readonly number[]): RowDraft[] {
  const places = gridLinesOf(draft).map((own) => lines.findLastIndex((line) => line <= own));
  const placeOf = (column: number) => places[Math.min(column, places.length - 1)] ?? 0;
  return draft.rows.map((row) => {
    let column = Math.max(0, row.format.columnsBefore ?? 0);
    const format = { ...row.format, columnsBefore: placeOf(column) };
    const cells = row.cells.map((cell) => {
      const start = placeOf(column);
      column += Math.max(1, cell.format.columnSpan ?? 1);
      return { ...cell, format: { ...cell.format, columnSpan: placeOf(column) - start } };
    });
    return { ...row, format, cells };
  });
}
