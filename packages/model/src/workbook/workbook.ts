import type { Rect, Sides, Size } from "../graphics/geometry.js";
import type { LinkTarget, Metadata } from "../page/structure.js";
import type { PictureFill, Shape } from "../shape/shape.js";
import type { CellRange } from "./address.js";
import type { ConditionalFormat } from "./conditional-formats.js";
import type { Expression } from "./expression.js";
import { isPacked, unpacked } from "./packed-rows.js";
import type { CellFont, CellStyle } from "./style.js";
import type { NamedTable, SheetTable } from "./table.js";

/** A run of rich text in a cell. Without a font, it takes the cell's. */
export interface TextSpan {
  text: string;
  font?: CellFont;
}

export type PlainValue = number | string | boolean | { error: string } | undefined;
export type CellValue = PlainValue | { spans: TextSpan[] };

/** A formula as XLSX stores it: in A1 notation and English, without the `=`. */
export interface CellFormula {
  text: string;
  /** Set when cells share the formula: it is the cell that the relative references are written for. */
  origin?: { row: number; column: number };
  /** The cells that an array formula fills. Only the first of them has the formula. */
  array?: CellRange;
  /** It is a dynamic array formula, whose range grows and shrinks with its result. */
  spills?: boolean;
}

export interface Cell {
  /** From 0, as rows are. */
  column: number;
  style: CellStyle;
  /** For a formula, its last result. */
  value: CellValue;
  /** Readers keep formulas only when the output is editable, so that printing does not pay for them. */
  formula?: CellFormula;
  /** How the value was typed, in a format that stores text alone. */
  typed?: string;
}

export interface Row {
  /** Sorted by column. Change them only in a row that `rowAt` gave: see `packed-rows.ts`. */
  cells: Cell[];
  height?: number;
  /** The author set the height, so the row is not fitted to its text. */
  fixed?: boolean;
  /** From the baseline of its bottom-aligned cells to its bottom, in pixels of the screen it was saved on. */
  descent?: number;
  hidden?: boolean;
  style?: CellStyle;
  /** How many groups it lies in, up to 7. */
  outlineLevel?: number;
}

export interface Column {
  /** In digits of the workbook's default font, padding included. */
  width?: number;
  hidden?: boolean;
  style?: CellStyle;
  outlineLevel?: number;
}

/** A place within a column or row: points from its start, or a share of its size. Index -1 is the whole sheet. */
export type AxisPlace = { index: number } & ({ offset: number } | { share: number });

export interface Corner {
  column: AxisPlace;
  row: AxisPlace;
}

export interface SheetDrawing {
  from: Corner;
  to: Corner | Size;
  shapes(frame: Rect): Shape[];
}

/** Headers and footers in Excel's `&` codes. */
export interface RunningText {
  header?: string;
  footer?: string;
  /** What `&G` stands for, by section: `LH`, `CF` and so on. */
  pictures?: ReadonlyMap<string, Size & Pick<PictureFill, "open">>;
}

/** The room that Calc gives a header or footer, in points before the sheet is scaled. */
export interface RunningArea {
  /** With `gap`. It grows with its text, unless `isFixed`. */
  height: number;
  isFixed: boolean;
  /** The distance to the cells. */
  gap: number;
  left: number;
  right: number;
}

/** In the order of their numbers in XLS files, from 1. */
export const PRINTED_ERRORS = ["blank", "dash", "NA"] as const;

export interface PageSetup {
  paper?: Size;
  /** The default of the file format, for a page setup that names no paper. The user's choice overrides it. */
  impliedPaper?: Size;
  landscape?: boolean;
  margins: Sides<number> & { header: number; footer: number };
  /** 1 is full size. */
  scale: number;
  /** How many pages to fit the sheet to, in place of `scale`. 0 means any number. */
  fit?: { wide: number; tall: number /** Calc can also limit their total. */; pages?: number };
  /** Calc prints none of it, because other sheets have print ranges. */
  isUnprinted?: boolean;
  overThenDown?: boolean;
  centredAcross?: boolean;
  centredDown?: boolean;
  gridlines?: boolean;
  headings?: boolean;
  firstPageNumber?: number;
  /** Cells print without fills, and with black text and borders. */
  blackAndWhite?: boolean;
  /** How error values print, if not as they are shown. */
  errors?: (typeof PRINTED_ERRORS)[number];
  /** Settings that printing does not apply, and warns of. */
  unapplied?: { draft?: boolean };
  areas: CellRange[];
  titleRows?: CellRange;
  titleColumns?: CellRange;
  /** The rows and columns that start a page. */
  rowBreaks: number[];
  columnBreaks: number[];
  running: {
    odd: RunningText;
    even?: RunningText;
    first?: RunningText;
    keepsSize?: boolean;
    /** Headers and footers keep a fixed distance from the sides of the paper, as before Excel 2007. */
    ignoresMargins?: boolean;
    areas?: { header?: RunningArea; footer?: RunningArea };
  };
}

export interface CellNote {
  row: number;
  column: number;
  spans: TextSpan[];
  author?: string;
  /** An ISO 8601 date. */
  modified?: string;
}

export interface SheetLink {
  range: CellRange;
  target: LinkTarget;
  /** For a link within the workbook, the cell or defined name that it leads to, such as `Totals!A1`. */
  location?: string;
}

export interface Sheet {
  name: string;
  hidden?: boolean;
  /** It is hidden, and Excel does not offer to show it. */
  veryHidden?: boolean;
  /** How many rows and columns stay in view while the rest scrolls. */
  frozen?: { rows: number; columns: number };
  /** On screen. `setup` says whether they print. */
  hidesGridlines?: boolean;
  rightToLeft?: boolean;
  hidesZeros?: boolean;
  /** Its drawings fill one page, and it has no cells. */
  isChart?: boolean;
  /** Its format stores text alone, so a cell's text may stand for an amount or a date. */
  isUntyped?: boolean;
  rows: (Row | undefined)[];
  columns: (Column | undefined)[];
  /** In digits, padding included. Without it, `baseColumnWidth` gives the width in digits without padding. */
  defaultColumnWidth?: number;
  baseColumnWidth?: number;
  defaultRow: Omit<Row, "cells">;
  merges: CellRange[];
  links: SheetLink[];
  conditionalFormats: ConditionalFormat[];
  /** The ranges that a table style formats: tables and pivot tables. */
  tables: SheetTable[];
  namedTables?: NamedTable[];
  drawings: SheetDrawing[];
  /** The notes that are printed after the sheet. Those that are printed in place are among the drawings. */
  endNotes?: CellNote[];
  /** The notes that become annotations. They are read only if that is asked for. */
  annotatedNotes?: CellNote[];
  setup: PageSetup;
  /** The kinds of content that the reader skipped, in the plural, such as "Form controls". */
  leftOut: string[];
}

export interface DefinedName {
  /** Excel's own names start with `_xlnm.`. */
  name: string;
  /** Its formula, which is missing if it could not be read. Relative references count from A1. */
  text: string | undefined;
  /** The name of the sheet that it belongs to, unless it belongs to the whole workbook. */
  sheet?: string;
  hidden?: boolean;
}

export type ExcelPlatform = "windows" | "mac";

export interface Workbook {
  sheets: Sheet[];
  /** They are kept when formulas are. Print areas and titles that `setup` holds are not among them. */
  names?: DefinedName[];
  /** It asks for its formulas to be recalculated when it is opened. */
  recalculates?: boolean;
  /** The locale that its values are shown in. */
  locale?: string;
  defaultStyle: CellStyle;
  date1904?: boolean;
  /** The platform whose Excel metrics it is printed with. */
  platform: ExcelPlatform;
  /** It is printed by the rules of LibreOffice Calc, and not by Excel's. */
  printedBy?: "calc";
  /** For a format that stores widths as lengths: the points that one digit of a column's width stands for. */
  digitWidth?: number;
  /** The Excel that saved it, and so fitted its rows. It is undefined if another program did. */
  savedBy?: ExcelPlatform;
  /** The usual paper of the region where it was saved, if the file tells the region. */
  regionalPaper?: Size;
  /** Looks up a defined name, given in capitals, as seen from a sheet. */
  named?(name: string, sheet: Sheet): Expression | undefined;
  metadata: Metadata;
}

export function emptySheet(name: string): Sheet {
  return {
    name,
    rows: [],
    columns: [],
    defaultRow: {},
    merges: [],
    links: [],
    conditionalFormats: [],
    tables: [],
    drawings: [],
    leftOut: [],
    setup: {
      margins: { top: 54, right: 50.4, bottom: 54, left: 50.4, header: 21.6, footer: 21.6 },
      scale: 1,
      areas: [],
      rowBreaks: [],
      columnBreaks: [],
      running: { odd: {} },
    },
  };
}

export function sheetNamed(workbook: Workbook, name: string): Sheet | undefined {
  return workbook.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
}

const LONGEST_SHEET_NAME = 31;

/** A name like `wanted` that Excel allows and that is not in `taken`. It is added there, in lower case. */
export function freeSheetName(wanted: string, taken: Set<string>): string {
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : ` (${count})`;
    const stem = wanted
      .slice(0, LONGEST_SHEET_NAME - suffix.length)
      .replace(/[\\/?*[\]:\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
      .replace(/^'+|'+$/g, "");
    const name = (stem.trim() ? stem : "Sheet") + suffix;
    // Excel reserves "History" for tracked changes.
    if (taken.has(name.toLowerCase()) || name.toLowerCase() === "history") continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

/** The position in `cells` of the first one at or after a column. */
export function cellIndex(cells: readonly Cell[], column: number): number {
  if (cells[column]?.column === column) return column;
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cells[middle] as Cell).column < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function cellAt(sheet: Sheet, row: number, column: number): Cell | undefined {
  const cells = sheet.rows[row]?.cells;
  const cell = cells?.[cellIndex(cells, column)];
  return cell?.column === column ? cell : undefined;
}

/** It is faster than `cellAt` on a long sheet. */
export function valueAt(sheet: Sheet, row: number, column: number): CellValue {
  const holder = sheet.rows[row];
  return isPacked(holder) ? holder.valueAt(column) : cellAt(sheet, row, column)?.value;
}

/** A row that can be changed. It is added if the sheet does not store it. */
export function rowAt(sheet: Sheet, index: number): Row {
  const row = unpacked(sheet.rows[index] ?? { cells: [] });
  sheet.rows[index] = row;
  return row;
}

/** Inserts a cell in column order. It replaces a cell that is already in its column. */
export function putCell({ cells }: Row, cell: Cell): void {
  if (cell.column > (cells.at(-1)?.column ?? -1)) {
    cells.push(cell);
    return;
  }
  const index = cellIndex(cells, cell.column);
  cells.splice(index, cells[index]?.column === cell.column ? 1 : 0, cell);
}

export function* cellsIn(sheet: Sheet, range: CellRange): Generator<[cell: Cell, row: number]> {
  for (let row = range.top; row <= Math.min(range.bottom, sheet.rows.length - 1); row++) {
    const cells = sheet.rows[row]?.cells;
    if (!cells) continue;
    for (let index = cellIndex(cells, range.left); index < cells.length; index++) {
      const cell = cells[index] as Cell;
      if (cell.column > range.right) break;
      yield [cell, row];
    }
  }
}

export function plainValue(value: CellValue): PlainValue {
  return typeof value === "object" && "spans" in value ? value.spans.map(({ text }) => text).join("") : value;
}

/** The anchor that links to a sheet lead to. */
export function sheetAnchor(name: string): string {
  return `sheet-${name.toLowerCase()}`;
}

/** What a chart plots from a range. Cells in hidden rows and columns are left out, as Excel leaves them. */
export function plottedCells(sheet: Sheet, range: CellRange, withHidden = false) {
  const values: (string | number | undefined)[] = [];
  let format: string | undefined;
  const { length: rowCount } = sheet.rows;
  for (let row = range.top; row <= Math.min(range.bottom, rowCount - 1); row++) {
    const lastColumn = Math.max(range.left, sheet.rows[row]?.cells.at(-1)?.column ?? 0);
    for (let column = range.left; column <= Math.min(range.right, lastColumn); column++) {
      if (!withHidden && (sheet.rows[row]?.hidden || sheet.columns[column]?.hidden)) continue;
      const cell = cellAt(sheet, row, column);
      const value = plainValue(cell?.value);
      values.push(typeof value === "string" || typeof value === "number" ? value : undefined);
      if (typeof value === "number") format ??= cell?.style.format;
    }
  }
  return { values, format };
}
