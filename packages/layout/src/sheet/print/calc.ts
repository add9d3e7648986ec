import type { Rect, Size } from "@platen/model/internal";
import type {
  Cell,
  CellFont,
  CellRange,
  CellStyle,
  PageSetup,
  RunningText,
  Sheet,
} from "@platen/model/internal-workbook";
import { isText, wraps } from "../alignment.js";
import type { Grid } from "./grid.js";
import { parseRunningText } from "./header-footer-codes.js";
import { heightOf } from "./typesetter.js";

// Where LibreOffice Calc prints a sheet differently from Excel. The numbers are those of version 25.2, in points.

const TWIP = 0.05;
/** No fitted row is lower than this. */
const CALC_PLAIN_ROW = 12.8;
/** A row of plain cells is this many em of its largest font, plus the cell's padding, less `PLAIN_ROW_SAVING`. */
const PLAIN_LINE = 1.18;
const PLAIN_ROW_SAVING = 1.15;
/** Wrapped and rich text is measured in the pixels of a screen. */
const PIXEL = 0.75;
const PIXELS_PER_TWIP = 0.067;
/** A run of equal empty columns or rows this long ends the printed range, even if it has borders or fills. */
const EQUAL_COLUMNS = 30;
const EQUAL_ROWS = 84;
/** Further down, Calc keeps the heights that the file stored. */
const LAST_REFITTED_ROW = 200;
const GENERAL_DIGITS = 15;
const EAST_ASIAN = /[\u2e80-\ud7af]/;
/** The width of the row numbers and the height of the column letters. */
export const CALC_HEADINGS: Size = { width: 28.35, height: 12.8 };

export const verticalPadding = ({ padding }: CellStyle) => (padding ? padding.top + padding.bottom : 0);

const wholePixels = (height: number) => Math.floor(Math.round(height / TWIP) * PIXELS_PER_TWIP);

function plainHeight(style: CellStyle): number {
  return Math.floor((style.font.size * PLAIN_LINE) / TWIP) * TWIP + verticalPadding(style) - PLAIN_ROW_SAVING;
}

/** Whether a height is a whole number of the screen's pixels, which shows that Calc measured it from the row's text. */
function isMeasuredHeight(height: number): boolean {
  const twips = height / TWIP;
  return Math.abs(Math.floor(Math.round(twips * PIXELS_PER_TWIP) / PIXELS_PER_TWIP) - twips) < 0.75;
}

/** The room that wraps text as the screen does. There, fonts have whole pixels, and the gridline takes one. */
function roomOnScreen(room: number, { size }: CellFont): number {
  const pixels = size / PIXEL;
  return ((room - PIXEL) * pixels) / Math.max(1, Math.round(pixels));
}

/** Whether Calc sets a cell with its text editor. Such a cell shows its line breaks, even if it does not wrap. */
function isEdited({ value, style }: Cell): boolean {
  if (typeof value === "object") return isText(value);
  return typeof value === "string" && (wraps(style, value) || value.includes("\n"));
}

/** Calc also measures the one line of a value that may wrap, that has conditions, or that mixes scripts. */
function isMeasured({ view }: Grid, { value, style, column }: Cell, row: number): boolean {
  if (value === undefined) return false;
  if (style.wraps || view.hasConditions(row, column)) return true;
  return typeof value === "string" && EAST_ASIAN.test(value) && /[!-~]/.test(value);
}

/** The text of a number in the General format: as many of its 15 digits as there is room for. */
export function calcGeneral(
  { view, typesetter }: Grid,
  value: number,
  font: CellFont,
  room: number,
): string | undefined {
  const size = Math.abs(value);
  if (Number.isInteger(value) || size < 1e-4 || size >= 1e15) return undefined;
  const most = GENERAL_DIGITS - Math.floor(Math.log10(size)) - 1;
  for (let decimals = Math.min(most, String(size).split(".")[1]?.length ?? 0); decimals > 0; decimals--) {
    const text = view.viewing.formatter.text(`0.${"#".repeat(decimals)}`, value).replace(/[.,]$/, "");
    if (typesetter.width(text, font) <= room) return text;
  }
  return undefined;
}

/** The height that Calc fits a row to when it opens the file. `turnedHeight` measures a cell whose text is turned. */
export function calcRowHeight(
  grid: Grid,
  index: number,
  columnFonts: readonly number[],
  turnedHeight: (cell: Cell) => number,
): number {
  const { view, typesetter } = grid;
  const { cells = [], style: rest, height: stored } = view.sheet.rows[index] ?? {};
  if (stored && index > LAST_REFITTED_ROW) return stored;
  const isTextMeasured = (cell: Cell) => isEdited(cell) || isMeasured(grid, cell, index);
  if (stored && isMeasuredHeight(stored) && cells.some(isTextMeasured)) return stored;
  let height = rest ? plainHeight(rest) : CALC_PLAIN_ROW;
  for (const column of rest ? [] : columnFonts) {
    const style = view.sheet.columns[column]?.style;
    if (style && plainHeight(style) > height && !cells.some((cell) => cell.column === column))
      height = plainHeight(style);
  }
  for (const cell of cells) {
    const { style, column } = cell;
    const merge = view.mergeAt(index, column);
    if (merge && (merge.top !== merge.bottom || merge.left !== column)) continue;
    if (cell.value !== undefined && style.rotation)
      height = Math.max(height, turnedHeight(cell) + verticalPadding(style));
    else if (!isTextMeasured(cell)) height = Math.max(height, plainHeight(style));
    else {
      const width = grid.columns.end(merge?.right ?? column) - grid.columns.start(column);
      const lines =
        width > 0
          ? grid.linesOf(view.textOf(cell), cell, roomOnScreen(grid.roomIn(width, style), style.font))
          : [];
      const inPixels = (length: number) => Math.round(length / PIXEL);
      const shown = lines.length > 0 ? lines : [typesetter.extent(style.font)];
      const pixels = shown.reduce(
        (sum, { ascent, descent }) => sum + inPixels(ascent) + inPixels(descent),
        0,
      );
      const padding = 2 * Math.floor((verticalPadding(style) / 2 / TWIP) * PIXELS_PER_TWIP);
      height = Math.max(height, plainHeight(style), Math.floor((pixels + padding) / PIXELS_PER_TWIP) * TWIP);
    }
  }
  height = Math.max(height, CALC_PLAIN_ROW);
  // Calc leaves a row as it is unless its height changes by a pixel.
  return stored && wholePixels(stored) === wholePixels(height) ? stored : height;
}

/** One column of each run of styled columns. Their fonts count in rows that store no cell there. */
export function styledColumns({ columns }: Sheet): number[] {
  return columns.flatMap((column, index) => (column?.style && column !== columns[index + 1] ? index : []));
}

/** From A1 to the last value or drawing, and on over empty cells that show borders or fills. */
export function calcUsedRange(sheet: Sheet, covered: readonly CellRange[]): CellRange | undefined {
  let [bottom, right] = [-1, -1];
  const include = (row: number, column: number) => {
    [bottom, right] = [Math.max(bottom, row), Math.max(right, column)];
  };
  /** For each column, its last row with a value, and the run of marked cells that is being counted. */
  const columns: { filled: number; marked: number; runStart: number; runEnd: number; isEnded?: boolean }[] =
    [];
  sheet.rows.forEach((row, index) => {
    for (const { value, style, column } of row?.cells ?? []) {
      columns[column] ??= { filled: -1, marked: -1, runStart: index, runEnd: -2 };
      const state = columns[column];
      if (value !== undefined) {
        include(index, column);
        columns[column] = { filled: index, marked: index, runStart: index + 1, runEnd: index };
      } else if ((style.borders || style.fill) && !state.isEnded) {
        if (index > state.runEnd + 1) {
          state.isEnded = index - state.runEnd > EQUAL_ROWS;
          if (state.isEnded) continue;
          [state.marked, state.runStart] = [Math.max(state.marked, state.runEnd), index];
        }
        state.runEnd = index;
        if (index - state.runStart + 1 >= EQUAL_ROWS) [state.isEnded, state.runEnd] = [true, -2];
      }
    }
  });
  const lastFilled = right;
  const marked = columns.map((state) => Math.max(state.marked, state.runEnd));
  const lastMarked = marked.findLastIndex((row) => row >= 0);
  let start = lastMarked;
  while (start > lastFilled + 1 && marked[start - 1] === marked[lastMarked]) start--;
  const end = lastMarked - start + 1 >= EQUAL_COLUMNS ? start - 1 : lastMarked;
  marked.forEach((row, column) => {
    if (row >= 0 && column <= end) include(row, column);
  });
  for (const range of covered) include(range.bottom, range.right);
  for (const merge of sheet.merges)
    if (merge.top <= bottom && merge.left <= right) include(merge.bottom, merge.right);
  return bottom < 0 ? undefined : { top: 0, left: 0, bottom, right };
}

/** The heights of the header and the footer with their gaps. Each grows to hold its text. */
export function runningHeights(
  { view, typesetter }: Grid,
  width: number,
): Record<"header" | "footer", number> {
  const { areas, odd, even, first } = view.sheet.setup.running;
  const heightOfKind = (kind: "header" | "footer") => {
    const area = areas?.[kind];
    if (!area || area.isFixed) return area?.height ?? 0;
    const textHeights = (text: RunningText | undefined) =>
      Object.values(parseRunningText(text?.[kind] ?? "", view.viewing.workbook.defaultStyle.font)).map(
        (parts) => {
          const spans = parts.map((part) => ({ text: "text" in part ? part.text : "0", font: part.font }));
          return heightOf(typesetter.wrap(spans, width - area.left - area.right));
        },
      );
    return Math.max(area.height, area.gap + Math.max(...[odd, even, first].flatMap(textHeights)));
  };
  return { header: heightOfKind("header"), footer: heightOfKind("footer") };
}

/** The room for cells. Calc scales the header and the footer with the sheet, so it depends on the scale. */
export function calcFrame(
  { margins }: PageSetup,
  size: Size,
  running: Record<"header" | "footer", number>,
  scale: number,
): Rect {
  const y = margins.header + running.header * scale;
  const height = size.height - y - margins.footer - running.footer * scale;
  return { x: margins.left, y, width: size.width - margins.left - margins.right, height };
}
