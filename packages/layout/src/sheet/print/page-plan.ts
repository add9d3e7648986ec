import { checkLimit, clamp, LETTER, type Rect, type Size, type Steps, sumOf } from "@platen/model/internal";
import {
  type CellRange,
  cellsIn,
  leavesMark,
  type PageSetup,
  trimmedArea,
  usedRange,
} from "@platen/model/internal-workbook";
import { mayOverflow, sideOf } from "../alignment.js";
import { CALC_HEADINGS, calcFrame, calcUsedRange, runningHeights } from "./calc.js";
import { defaultPaper } from "./default-paper.js";
import { floorTo } from "./device.js";
import type { Axis, Grid } from "./grid.js";
import { bandOf, type Cutting, cutIntoStrips, type Strip } from "./page-breaks.js";

export interface PrintOptions {
  paper?: Size;
  locale?: string;
  fitToWidth?: boolean;
  singlePageSheets?: boolean;
}

export interface PagePlan {
  size: Size;
  /** The area within the margins. */
  frame: Rect;
  scale: number;
  /** The width of the row numbers and the height of the column letters, before scaling. */
  headings: Size;
  /** The rows and columns on the page. It is undefined for a chart sheet. */
  cells?: PageCells;
}

interface PageCells {
  rows: Strip;
  columns: Strip;
}

const LEAST_PERCENT = 10;
const MOST_PERCENT = 400;
/** Excel's own fitted scale is believed if ours is within this many percent of it. */
const FIT_ERROR = 2;
/** Blank pages are left out if a print area has more than this many, as one with a stray cell may. */
const MOST_BLANK_PAGES = 20;
/** The margins must leave at least this much of the paper, in points. */
const LEAST_FRAME = 36;
/** PDF viewers show no page that is over 200 inches a side. */
const LONGEST_SIDE = 14_400;
const CALC_SQUEEZE = 0.98;

export function paperOf(setup: PageSetup, fallback: Size = LETTER): Size {
  const { width, height } = setup.paper ?? fallback;
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  return setup.landscape ? { width: long, height: short } : { width: short, height: long };
}

function frameOf({ margins }: PageSetup, size: Size, dot: number): Rect {
  const x = clamp(floorTo(margins.left, dot), 0, size.width - LEAST_FRAME);
  const y = clamp(floorTo(margins.top, dot), 0, size.height - LEAST_FRAME);
  const width = Math.max(LEAST_FRAME, size.width - x - margins.right);
  return { x, y, width, height: Math.max(LEAST_FRAME, size.height - y - margins.bottom) };
}

/** Which cells each page of a sheet shows, and the sheet's grid at the scale that they are printed at. */
export function* planPages(fullSize: Grid, options: PrintOptions): Steps<{ grid: Grid; pages: PagePlan[] }> {
  const { sheet, viewing } = fullSize.view;
  const size = paperOf(sheet.setup, options.paper ?? defaultPaper(viewing.workbook, sheet, options.locale));
  const frame = frameOf(sheet.setup, size, fullSize.typesetter.printer.dot);
  if (sheet.isChart)
    return { grid: fullSize, pages: [{ size, frame, scale: 1, headings: { width: 0, height: 0 } }] };

  if (sheet.setup.isUnprinted) return { grid: fullSize, pages: [] };

  const covered = [...sheet.drawings.map((drawing) => fullSize.place(drawing).range), ...overflows(fullSize)];
  if (options.singlePageSheets) return { grid: fullSize, pages: wholeSheet(fullSize, covered, size, frame) };
  const fit = options.fitToWidth ? { wide: 1, tall: 0 } : sheet.setup.fit;
  const areas = printedAreas(fullSize, covered);
  const running = fullSize.typesetter.printer.isCalc ? runningHeights(fullSize, frame.width) : undefined;
  const frameAt = (scale: number) => (running ? calcFrame(sheet.setup, size, running, scale) : frame);
  const cuttersOn = (grid: Grid) => areas.map((area) => new AreaCutter(grid, area, frameAt, fit));
  const fitsOn = (grid: Grid, percent: number) => cuttersOn(grid).every((each) => each.fits(percent / 100));
  const stored = clamp(sheet.setup.scale * 100, LEAST_PERCENT, MOST_PERCENT);
  let fitted = fit ? fittedPercent(fullSize, fitsOn) : stored;
  if (running && fit?.wide && !fit.tall) {
    // When it fits a sheet to a width, Calc shrinks it a little more if that saves a page.
    const smaller = Math.floor(fitted * CALC_SQUEEZE);
    const lengthAt = (percent: number) =>
      sumOf(cuttersOn(fullSize), (each) => [...each.rowStrips(percent / 100)].length);
    if (lengthAt(smaller) < lengthAt(fitted)) fitted = smaller;
  }
  // Excel stores the scale that it last fitted the sheet to, which settles a close call.
  const { savedBy, platform } = viewing.workbook;
  const isKnown = !options.fitToWidth && savedBy === platform && stored < 100;
  const scale = (isKnown && Math.abs(stored - fitted) <= FIT_ERROR ? stored : fitted) / 100;
  const grid = fullSize.at(scale);
  const pages: PagePlan[] = [];
  for (const cutter of cuttersOn(grid)) {
    for (const cells of yield* cutter.pages(scale, covered))
      pages.push({ size, frame: frameAt(scale), scale, headings: cutter.headings, cells });
  }
  return { grid, pages };
}

/** One page that is as large as the used cells and the margins, whatever the print areas and breaks are. */
function wholeSheet(grid: Grid, covered: readonly CellRange[], paper: Size, margins: Rect): PagePlan[] {
  const used = (grid.typesetter.printer.isCalc ? calcUsedRange : usedRange)(grid.view.sheet, covered);
  if (!used) return [];
  const [rows, columns] = [bandOf(grid.rows, 0, used.bottom), bandOf(grid.columns, 0, used.right)];
  const [across, down] = [paper.width - margins.width, paper.height - margins.height];
  const scale = Math.min(1, (LONGEST_SIDE - across) / columns.end, (LONGEST_SIDE - down) / rows.end);
  const frame = { ...margins, width: columns.end * scale, height: rows.end * scale };
  const size = { width: frame.width + across, height: frame.height + down };
  const cells = { rows: { body: rows }, columns: { body: columns } };
  return [{ size, frame, scale, headings: { width: 0, height: 0 }, cells }];
}

function printedAreas({ view, typesetter }: Grid, covered: readonly CellRange[]): CellRange[] {
  const { sheet, viewing } = view;
  const used = (typesetter.printer.isCalc ? calcUsedRange : usedRange)(sheet, covered);
  if (sheet.setup.areas.length > 0) return sheet.setup.areas.map((area) => trimmedArea(area, used));
  if (!used) return [];
  // Excel for Mac starts at the first row that the sheet stores, and Excel for Windows at A1.
  const firstRow = viewing.workbook.platform === "mac" ? sheet.rows.findIndex(Boolean) : 0;
  return [{ ...used, top: covered.reduce((top, range) => Math.min(top, range.top), Math.max(0, firstRow)) }];
}

/** "Fit to pages" uses the largest whole percentage that fits, and at most 100%. */
function fittedPercent(fullSize: Grid, fitsOn: (grid: Grid, percent: number) => boolean): number {
  let [low, high] = [LEAST_PERCENT, 100];
  while (low < high) {
    const percent = Math.ceil((low + high) / 2);
    if (fitsOn(fullSize, percent)) low = percent;
    else high = percent - 1;
  }
  // Rounding each row and column to the printer's dots can make the sheet too large again.
  while (low > LEAST_PERCENT && !fitsOn(fullSize.at(low / 100), low)) low--;
  return low;
}

/** The ranges that the last cell of each row covers when its text overflows. */
function overflows(grid: Grid): CellRange[] {
  const { view, columns } = grid;
  const ranges: CellRange[] = [];
  view.sheet.rows.forEach((row, index) => {
    const cell = row?.cells.findLast(({ value }) => value !== undefined);
    if (!cell || row?.hidden || !mayOverflow(cell.style, cell.value) || view.mergeAt(index, cell.column))
      return;
    const side = sideOf(cell.style, cell.value);
    const size = columns.size(cell.column);
    if (size === 0 || side === (view.sheet.rightToLeft ? "left" : "right")) return;
    const excess =
      grid.typesetter.line(view.textOf(cell)).width - grid.roomIn(size, cell.style) - grid.measures.padding;
    if (excess <= 0) return;
    const right = columns.indexAt(
      columns.end(cell.column) + (side === "center" ? excess / 2 : excess),
      cell.column,
    );
    ranges.push({ top: index, left: cell.column, bottom: index, right });
  });
  return ranges;
}

class AreaCutter {
  readonly headings: Size = { width: 0, height: 0 };
  private readonly setup: PageSetup;

  constructor(
    private readonly grid: Grid,
    private readonly area: CellRange,
    private readonly frameAt: (scale: number) => Rect,
    private readonly fit: PageSetup["fit"],
  ) {
    this.setup = grid.view.sheet.setup;
    const { digit, padding, plainRow } = grid.measures;
    const digits = Math.max(3, String(area.bottom + 1).length);
    const headings = { width: digits * digit + 2 * padding, height: plainRow };
    if (this.setup.headings) this.headings = grid.typesetter.printer.isCalc ? CALC_HEADINGS : headings;
  }

  /** Whether the area takes no more pages at this scale than it is to be fitted to. */
  fits(scale: number): boolean {
    const { wide = 0, tall = 0, pages } = this.fit ?? {};
    if (pages) {
      const down = Math.floor(pages / [...this.columnStrips(scale)].length);
      return down > 0 && isWithin(this.rowStrips(scale), down);
    }
    return isWithin(this.columnStrips(scale), wide) && isWithin(this.rowStrips(scale), tall);
  }

  /** Excel prints the blank pages between others, and stops after the last page that shows anything. */
  *pages(scale: number, covered: readonly CellRange[]): Steps<PageCells[]> {
    const { view } = this.grid;
    const { wide = 0, tall = 0 } = this.fit ?? {};
    const columnStrips = [...fittedStrips((each) => this.columnStrips(each), scale, wide)];
    const rowStrips: Strip[] = [];
    // The rows are measured here, as they are cut.
    for (const strip of fittedStrips((each) => this.rowStrips(each), scale, tall)) {
      rowStrips.push(strip);
      yield;
    }
    const isCutOff = (axis: Axis) => (strip: Strip) => strip.body.end < axis.end(strip.body.last) - 1;
    if (
      this.grid.typesetter.printer.isCalc &&
      (columnStrips.some(isCutOff(this.grid.columns)) || rowStrips.some(isCutOff(this.grid.rows)))
    ) {
      const message = "A row or column is larger than the page, so it is cut off, as LibreOffice cuts it.";
      view.viewing.context.warn({ code: "unsupported-content", message });
    }
    const [down, across] = this.setup.overThenDown ? [columnStrips.length, 1] : [1, rowStrips.length];
    const pending = [...covered, ...(this.grid.typesetter.printer.isCalc ? [] : view.sheet.merges)].sort(
      (first, second) => second.top - first.top,
    );
    let open: CellRange[] = [];
    const marked: number[] = [];
    for (const [row, { body }] of rowStrips.entries()) {
      while ((pending.at(-1)?.top ?? Number.POSITIVE_INFINITY) <= body.last)
        open.push(pending.pop() as CellRange);
      open = open.filter(({ bottom }) => bottom >= body.first);
      const spans = [...open, ...this.markedColumns(body.first, body.last)];
      for (const [column, { body: columns }] of spans.length > 0 ? columnStrips.entries() : []) {
        if (spans.some(({ left, right }) => left <= columns.last && right >= columns.first))
          marked.push(row * down + column * across);
      }
      checkLimit(view.viewing.context.limits, "pages", marked.length);
    }
    marked.sort((first, second) => first - second);
    const count = (marked.at(-1) ?? -1) + 1;
    // Calc prints no blank pages.
    const skipsBlanks = this.grid.typesetter.printer.isCalc || count - marked.length > MOST_BLANK_PAGES;
    const printed = skipsBlanks ? marked : Array(count).keys();
    return Array.from(printed, (page) => ({
      rows: rowStrips[Math.floor(page / down) % rowStrips.length] as Strip,
      columns: columnStrips[Math.floor(page / across) % columnStrips.length] as Strip,
    }));
  }

  private markedColumns(top: number, bottom: number): { left: number; right: number }[] {
    const { view, rows, columns } = this.grid;
    const reach = new Map<number, number>();
    for (const [{ value, style, column }, row] of cellsIn(view.sheet, { ...this.area, top, bottom })) {
      // To Calc, a page with nothing but fills is blank.
      const isMarked = this.grid.typesetter.printer.isCalc ? style.borders : leavesMark(style);
      if ((value === undefined && !isMarked) || rows.size(row) === 0 || columns.size(column) === 0) continue;
      reach.set(column, Math.max(reach.get(column) ?? 0, view.mergeAt(row, column)?.right ?? column));
    }
    return Array.from(reach, ([left, right]) => ({ left, right }));
  }

  private columnStrips(scale: number): Iterable<Strip> {
    const { titleColumns, columnBreaks } = this.setup;
    return this.cut(this.grid.columns, this.fit?.wide ? [] : columnBreaks, {
      first: this.area.left,
      last: this.area.right,
      room: this.frameAt(scale).width / scale - this.headings.width,
      titles: titleColumns && { first: titleColumns.left, last: titleColumns.right },
      step: 1,
    });
  }

  rowStrips(scale: number): Iterable<Strip> {
    const { titleRows, rowBreaks } = this.setup;
    const { ascent, descent } = this.grid.typesetter.extent(
      this.grid.view.viewing.workbook.defaultStyle.font,
    );
    return this.cut(this.grid.rows, this.fit?.tall ? [] : rowBreaks, {
      first: this.area.top,
      last: this.area.bottom,
      room: this.frameAt(scale).height / scale - this.headings.height,
      titles: titleRows && { first: titleRows.top, last: titleRows.bottom },
      step: Math.max(1, ascent + descent),
    });
  }

  private cut(axis: Axis, breaks: readonly number[], cutting: Omit<Cutting, "breaks">): Iterable<Strip> {
    return cutIntoStrips(axis, {
      ...cutting,
      // The outer halves of the first and last borders must fit within the margins too.
      room: Math.max(cutting.room - this.grid.typesetter.printer.rule, LEAST_FRAME / 4),
      breaks: new Set(breaks),
      cutsOff: this.grid.typesetter.printer.isCalc,
    });
  }
}

/** At Excel's stored scale, our sizes may be a little too large. They then reach into the margin. */
function fittedStrips(stripsAt: (scale: number) => Iterable<Strip>, scale: number, count: number) {
  const scales = Array.from({ length: FIT_ERROR + 1 }, (_, less) => scale - less / 100);
  return stripsAt(scales.find((each) => isWithin(stripsAt(each), count)) ?? scale);
}

/** Whether there are at most `count` strips. A count of 0 means no limit. */
function isWithin(strips: Iterable<Strip>, count: number): boolean {
  if (count === 0) return true;
  let seen = 0;
  for (const _strip of strips) if (++seen > count) return false;
  return true;
}
