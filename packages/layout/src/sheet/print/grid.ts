import { BoundedCache, type Rect, rotation, transformRect } from "@platen/model/internal";
import {
  type AxisPlace,
  type Cell,
  type CellRange,
  type CellStyle,
  COLUMN_COUNT,
  ROW_COUNT,
  type SheetDrawing,
} from "@platen/model/internal-workbook";
import { isText, wraps } from "../alignment.js";
import type { SheetView, StyledText } from "../sheet-view.js";
import { calcRowHeight, styledColumns } from "./calc.js";
import { Measures } from "./cell-sizes.js";
import { printerAt, roundTo } from "./device.js";
import { heightOf, type Line, Typesetter, widthOf } from "./typesetter.js";

/** The size of the cache of wrapped text. It is more cells than one page holds. */
const WRAPPED_CELLS_KEPT = 2000;
const ROUNDING_ERROR = 1e-9;
/** Our estimate of a line's height may be this many times Excel's, when the font is a substitute. */
const ESTIMATE_TOLERANCE = 1.15;

interface WrappedText {
  spans: readonly StyledText[];
  room: number;
  lines: Line[];
}

/** The offsets of a sheet's columns, or of its rows. Each is measured lazily. */
export class Axis {
  private readonly starts = [0];

  constructor(
    readonly count: number,
    private readonly measure: (index: number) => number,
  ) {}

  start(index: number): number {
    return this.starts[index] ?? this.measureUpTo(index);
  }

  end(index: number): number {
    return this.starts[index + 1] ?? this.measureUpTo(index + 1);
  }

  size(index: number): number {
    return this.end(index) - this.start(index);
  }

  /** The index of the row or column that contains `position`. The search starts at `first`. */
  indexAt(position: number, first = 0): number {
    let index = Math.min(first, this.count - 1);
    while (index < this.count - 1 && this.end(index) < position) index++;
    return index;
  }

  /** The indices from `first` to `last` that are not hidden. */
  shown(first: number, last: number): number[] {
    const indices: number[] = [];
    for (let index = first; index <= last; index++) if (this.size(index) > 0) indices.push(index);
    return indices;
  }

  private measureUpTo(index: number): number {
    const { starts } = this;
    const wanted = Math.max(0, Math.min(index, this.count));
    while (starts.length <= wanted) starts.push((starts.at(-1) ?? 0) + this.measure(starts.length - 1));
    return starts[wanted] ?? 0;
  }
}

/** A sheet's printed geometry, in points from the corner of A1. On a right-to-left sheet, x is negative. */
export class Grid {
  readonly measures: Measures;
  readonly columns: Axis;
  readonly rows: Axis;
  /**
   * Caches line breaking, which is needed for the row's height and again for each page that shows the cell.
   */
  private readonly wrapped = new BoundedCache<Cell, WrappedText>(WRAPPED_CELLS_KEPT);
  private styledColumns?: number[];
  private lastBaseline?: { index: number; descent: number };

  /** `fullSize` is given for a scaled sheet, whose sizes are those of that grid in the dots of `typesetter`. */
  constructor(
    readonly view: SheetView,
    readonly typesetter: Typesetter,
    fullSize?: Grid,
  ) {
    const { dot } = typesetter.printer;
    this.measures = fullSize?.measures ?? new Measures(view.viewing.workbook, view.sheet, typesetter);
    this.columns = new Axis(COLUMN_COUNT, (index) => {
      const column = view.sheet.columns[index];
      return column?.hidden ? 0 : roundTo(this.measures.column(column?.width), dot);
    });
    this.rows = new Axis(ROW_COUNT, (index) => roundTo(this.rowHeight(index), dot));
  }

  /** The grid for a print scale. Its lengths are still those before scaling, but they round differently. */
  at(scale: number): Grid {
    const { provider, printer, language } = this.typesetter;
    if (scale === 1 || !printer.measuresScaled) return this;
    const scaled = printerAt(this.view.viewing.workbook, scale);
    return new Grid(this.view, new Typesetter(provider, scaled, language), this);
  }

  rect({ top, left, bottom, right }: CellRange): Rect {
    return this.between(
      this.columns.start(left),
      this.columns.end(right),
      this.rows.start(top),
      this.rows.end(bottom),
    );
  }

  /** The rectangle between two column offsets and two row offsets. */
  between(start: number, end: number, top: number, bottom: number): Rect {
    return {
      x: this.view.sheet.rightToLeft ? -end : start,
      y: top,
      width: end - start,
      height: bottom - top,
    };
  }

  /** A drawing's rectangle, and the range of cells that it covers. */
  place({ from, to }: SheetDrawing): { rect: Rect; range: CellRange } {
    const { columns, rows } = this;
    const { across, down } = this.measures;
    const [start, top] = [positionOf(columns, from.column, across), positionOf(rows, from.row, down)];
    const end = Math.max(
      start,
      "column" in to ? positionOf(columns, to.column, across) : start + to.width * across,
    );
    const bottom = Math.max(top, "row" in to ? positionOf(rows, to.row, down) : top + to.height * down);
    const left = columns.indexAt(start, Math.max(0, from.column.index));
    const first = rows.indexAt(top, Math.max(0, from.row.index));
    const range = {
      top: first,
      left,
      bottom: rows.indexAt(bottom, first),
      right: columns.indexAt(end, left),
    };
    return { rect: this.between(start, end, top, bottom), range };
  }

  /** The width that is available for text in a cell of this width, after padding and indent. */
  roomIn(width: number, style: CellStyle): number {
    if (style.padding) return width - style.padding.left - style.padding.right;
    const indentedSides = style.horizontal === "distributed" ? 2 : 1;
    const indent = indentedSides * (style.indent ?? 0) * this.measures.indentStep;
    return width - 2 * this.typesetter.padding(style.font) - indent;
  }

  /** The bottom-aligned cells of a row share a baseline, which its deepest font puts this far above its bottom. */
  baselineOf(index: number): number {
    if (this.lastBaseline?.index === index) return this.lastBaseline.descent;
    const { sheet, viewing } = this.view;
    const { savedBy, platform, defaultStyle } = viewing.workbook;
    const { cells = [], descent: stored, style = defaultStyle } = sheet.rows[index] ?? {};
    const descentOf = ({ font }: CellStyle) =>
      this.typesetter.extent(font).descent + this.typesetter.printer.inset;
    const deepest = (most: number, cell: Cell) =>
      (cell.style.vertical ?? "bottom") === "bottom" && !this.view.mergeAt(index, cell.column)
        ? Math.max(most, descentOf(cell.style))
        : most;
    const descent =
      stored && savedBy === "windows" && platform === "windows"
        ? stored * this.measures.pixelDown
        : cells.reduce(deepest, descentOf(style));
    this.lastBaseline = { index, descent };
    return descent;
  }

  linesOf(spans: readonly StyledText[], cell: Cell, room: number): Line[] {
    if (!wraps(cell.style, cell.value)) {
      const breaksLines = this.typesetter.printer.isCalc && spans.some(({ text }) => text.includes("\n"));
      return breaksLines
        ? this.typesetter.wrap(spans, Number.POSITIVE_INFINITY)
        : [this.typesetter.line(spans)];
    }
    const known = this.wrapped.get(cell);
    if (known && Math.abs(known.room - room) < ROUNDING_ERROR && sameSpans(known.spans, spans))
      return known.lines;
    return this.wrapped.set(cell, { spans, room, lines: this.typesetter.wrap(spans, room) }).lines;
  }

  private rowHeight(index: number): number {
    const { sheet, viewing } = this.view;
    const row = sheet.rows[index];
    if ((row ?? sheet.defaultRow).hidden) return 0;
    const { height, fixed } = row?.height === undefined ? sheet.defaultRow : row;
    if (fixed && height !== undefined) return this.measures.row(height);
    if (this.typesetter.printer.isCalc) {
      this.styledColumns ??= styledColumns(sheet);
      return calcRowHeight(this, index, this.styledColumns, (cell) => this.textHeight(cell, index));
    }

    // Excel prints the heights that it fitted on screen. Those of other programs it fits again.
    const { savedBy, platform } = viewing.workbook;
    const stored = savedBy === platform && height !== undefined ? this.measures.row(height) : undefined;
    if (stored !== undefined && row?.height !== undefined) return stored;

    let fitted = stored ?? this.measures.plainRow;
    for (const cell of row?.cells ?? []) {
      const keepsStored = row?.height !== undefined && this.view.mergeAt(index, cell.column);
      const wanted = keepsStored ? this.measures.row(row.height ?? 0) : this.textHeight(cell, index);
      // Excel stores no height for a row that it found as tall as the default, whatever we estimate.
      if (wanted > fitted * (fitted === stored ? ESTIMATE_TOLERANCE : 1)) fitted = wanted;
    }
    return fitted;
  }

  private textHeight(cell: Cell, row: number): number {
    const { style, value, column } = cell;
    const merge = this.view.mergeAt(row, column);
    if (this.columns.size(column) === 0 || (merge && merge.top !== merge.bottom)) return 0;
    const isRich = typeof value === "object" && isText(value);
    // Excel never fits a row to the lines of a merged cell.
    if (merge || value === undefined || !(isRich || style.rotation || wraps(style, value))) {
      const { ascent, descent } = this.typesetter.extent(style.font);
      return ascent + descent;
    }
    const room = style.rotation ? Number.POSITIVE_INFINITY : this.roomIn(this.columns.size(column), style);
    const spans = this.view.textOf(cell);
    if (style.rotation === "stacked") {
      const columns = this.typesetter.stack(spans, wraps(style, value) ? room : undefined);
      return columns.reduce((tallest, letters) => Math.max(tallest, heightOf(letters)), 0);
    }
    const lines = this.linesOf(spans, cell, room);
    if (typeof style.rotation !== "number" || style.rotation === 0) return heightOf(lines);
    const block = { x: 0, y: 0, width: widthOf(lines) + 2 * this.measures.padding, height: heightOf(lines) };
    return transformRect(rotation(style.rotation), block).height;
  }
}

function sameSpans(first: readonly StyledText[], second: readonly StyledText[]): boolean {
  const isSame = ({ text, font }: StyledText, index: number) =>
    text === second[index]?.text && font === second[index].font;
  return first.length === second.length && first.every(isSame);
}

function positionOf(axis: Axis, place: AxisPlace, ratio: number): number {
  const size = axis.size(place.index);
  const isAbsolute = place.index < 0;
  const within = "share" in place ? place.share * size : place.offset * ratio;
  return axis.start(place.index) + (isAbsolute ? within : Math.min(size, within));
}
