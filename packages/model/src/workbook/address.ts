import { remember } from "../operation/remember.js";
export const ROW_COUNT = 1_048_576;
export const COLUMN_COUNT = 16_384;
/** The smaller grid of Excel 97 to 2003. */
export const XLS_GRID = { rows: 65_536, columns: 256 };

/** A rectangle of cells. Indices start at 0, and both ends are included. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const LETTERS = 26;
const LETTER_A = 65;
const LOWER_CASE_BIT = 0x20;

/** The column of an address such as `AB12`, or -1 when it starts with no letter. */
export function columnOf(address: string): number {
  let number = 0;
  for (let index = 0; index < address.length; index++) {
    const letter = (address.charCodeAt(index) & ~LOWER_CASE_BIT) - LETTER_A;
    if (letter < 0 || letter >= LETTERS) break;
    number = number * LETTERS + letter + 1;
  }
  return number - 1;
}

export function columnName(column: number): string {
  const letter = String.fromCharCode(LETTER_A + (column % LETTERS));
  return column < LETTERS ? letter : columnName(Math.floor(column / LETTERS) - 1) + letter;
}

/** Writes `B2` or `B2:C9`. With `$` as the mark, the references are absolute. */
export function rangeText({ top, left, bottom, right }: CellRange, mark: "" | "$" = ""): string {
  const corner = (row: number, column: number) => `${mark}${columnName(column)}${mark}${row + 1}`;
  return top === bottom && left === right
    ? corner(top, left)
    : `${corner(top, left)}:${corner(bottom, right)}`;
}

/** Reads `B2`, `$B$2:$C$9`, `B:C` or `2:9`. */
export function parseRange(text: string | undefined): CellRange | undefined {
  const parts = /^([a-z]{0,3})(\d*)(?::([a-z]{0,3})(\d*))?$/i.exec(text?.replaceAll("$", "").trim() ?? "");
  if (!parts?.[0]) return undefined;
  const [, fromColumn, fromRow, toColumn = fromColumn, toRow = fromRow] = parts;
  const columns = fromColumn && toColumn ? [columnOf(fromColumn), columnOf(toColumn)] : [0, COLUMN_COUNT];
  const rows = fromRow && toRow ? [Number(fromRow) - 1, Number(toRow) - 1] : [0, ROW_COUNT];
  const range = {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.min(Math.max(...rows), ROW_COUNT - 1),
    right: Math.min(Math.max(...columns), COLUMN_COUNT - 1),
  };
  return range.top >= 0 && range.top <= range.bottom && range.left <= range.right ? range : undefined;
}

/** Reads a space-separated list of ranges. */
export function parseRanges(text = ""): CellRange[] {
  return text.split(/\s+/).flatMap((part) => parseRange(part) ?? []);
}

export function oneCell(row: number, column: number): CellRange {
  return { top: row, left: column, bottom: row, right: column };
}

export function contains(range: CellRange, row: number, column: number): boolean {
  return row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

const ROWS_PER_BUCKET = 16;
const MOST_BUCKETS = 16;
const NOTHING: readonly never[] = [];

/** Finds the entries whose ranges cover a cell. They are bucketed by row, so a lookup does not test them all. */
export class RangeIndex<Entry> {
  private readonly buckets = new Map<number, [CellRange, Entry][]>();
  private readonly tall: [CellRange, Entry][] = [];
  /** Cells are mostly looked up along a row, so the entries that cross the last row are kept. */
  private lastRow = -1;
  private inLastRow: readonly [CellRange, Entry][] = NOTHING;

  constructor(entries: Iterable<[CellRange, Entry]>) {
    for (const entry of entries) {
      const first = Math.floor(entry[0].top / ROWS_PER_BUCKET);
      const last = Math.floor(entry[0].bottom / ROWS_PER_BUCKET);
      if (last - first >= MOST_BUCKETS) this.tall.push(entry);
      else for (let key = first; key <= last; key++) remember(this.buckets, key, () => []).push(entry);
    }
  }

  at(row: number, column: number): readonly Entry[] {
    const entries = row === this.lastRow ? this.inLastRow : this.inRow(row);
    let found: Entry[] | undefined;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index] as [CellRange, Entry];
      if (column < entry[0].left || column > entry[0].right) continue;
      found ??= [];
      found.push(entry[1]);
    }
    return found ?? NOTHING;
  }

  private inRow(row: number): readonly [CellRange, Entry][] {
    const near = this.buckets.get(Math.floor(row / ROWS_PER_BUCKET));
    const candidates = near ? near.concat(this.tall) : this.tall;
    this.lastRow = row;
    this.inLastRow = candidates.filter((entry) => row >= entry[0].top && row <= entry[0].bottom);
    return this.inLastRow;
  }
}
