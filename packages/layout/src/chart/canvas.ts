import {
  type Context,
  type PageItem,
  type Path,
  type Point,
  pathBounds,
  placeRuns,
  type Rect,
  rectPath,
  rotation,
  type Size,
  shapedWidth,
  solid,
  transformRect,
} from "@platen/model/internal";
import type { Chart, ChartFont, Look } from "@platen/model/internal-shape";
import { DAYS_FROM_1900_TO_1904 } from "@platen/model/internal-workbook";
import { format } from "numfmt";
import { PLAIN } from "../inline/rules/plain.js";
import { wrapText } from "../inline/spans.js";
import { fillPath } from "../shape/paint/fill.js";
import { drawLine } from "../shape/paint/stroke.js";

/** Measured lines of text. Its size is the bounding box of the text after rotation. */
export interface TextBlock extends Size {
  draw(centre: Point): PageItem[];
  /** The size before rotation. */
  unrotated: Size;
}

/** Measures text and formats numbers for one chart, and collects what is drawn. */
export class Canvas {
  readonly items: PageItem[] = [];
  /** Data labels and titles, which are drawn on top of all plots. */
  readonly labels: PageItem[] = [];

  constructor(
    readonly chart: Chart,
    readonly size: Size,
    private readonly context: Context,
  ) {}

  add(items: readonly PageItem[]): void {
    for (const item of items) this.items.push(item);
  }

  paint(path: Path, look: Look): void {
    this.add(paintPath(path, look));
  }

  /** Clips everything that the `draw` callback paints to a rectangle. */
  clipped(rect: Rect, draw: () => void): void {
    const start = this.items.length;
    draw();
    this.items.push({ kind: "group", clip: { path: rectPath(rect) }, items: this.items.splice(start) });
  }

  /** Converts a rectangle from fractions of the chart's size to points. */
  toPoints({ x, y, width, height }: Rect): Rect {
    const { width: across, height: down } = this.size;
    return { x: x * across, y: y * down, width: width * across, height: height * down };
  }

  format(value: string | number | undefined, code = "General"): string {
    if (typeof value !== "number") return value ?? "";
    const isDate = this.chart.date1904 && /[dy]/i.test(code.replace(/\[[^\]]*\]|"[^"]*"/g, ""));
    const shown = isDate ? value + DAYS_FROM_1900_TO_1904 : value;
    return format(code || "General", shown, {
      locale: this.chart.locale,
      throws: false,
      invalid: String(value),
    });
  }

  lineHeight(font: ChartFont): number {
    const { ascent, descent } = PLAIN.extent(this.font(font).metrics, font.size);
    return ascent + descent;
  }

  textWidth(text: string, font: ChartFont): number {
    return shapedWidth(this.font(font).shapeLine(text), font.size);
  }

  /** Lays out centred lines, wrapped at `width` and rotated by `degrees`. */
  text(text: string, font: ChartFont, { width = Infinity, degrees = 0 } = {}): TextBlock {
    const lines = this.wrap(text, font, width);
    const shaped = lines.map((line) => this.font(font).shapeLine(line));
    const lineHeight = this.lineHeight(font);
    const unrotated = {
      width: shaped.reduce((widest, runs) => Math.max(widest, shapedWidth(runs, font.size)), 0),
      height: lines.length * lineHeight,
    };
    const baseline = lineHeight - this.font(font).metrics.descent * font.size - unrotated.height / 2;
    const draw = (centre: Point): PageItem[] => {
      const items = shaped.flatMap((runs, index) => {
        const origin = {
          x: centre.x - shapedWidth(runs, font.size) / 2,
          y: centre.y + baseline + index * lineHeight,
        };
        return placeRuns(runs, origin, font.size, solid(font.color));
      });
      return degrees ? [{ kind: "group", transform: rotation(degrees, centre), items }] : items;
    };
    const bounds = transformRect(rotation(degrees), { x: 0, y: 0, ...unrotated });
    return { width: bounds.width, height: bounds.height, unrotated, draw };
  }

  /** The text, cut short with an ellipsis if it is wider than `width`. */
  shorten(text: string, font: ChartFont, width: number): string {
    const full = this.textWidth(text, font);
    if (full <= width) return text;
    const characters = [...text];
    return `${characters.slice(0, Math.max(1, Math.floor((characters.length * width) / full) - 1)).join("")}…`;
  }

  /** The width of the widest unbreakable segment of a text. */
  widestWord(text: string, font: ChartFont): number {
    return largest(this.wrap(text, font, 0).map((word) => this.textWidth(word.trimStart(), font)));
  }

  private wrap(text: string, font: ChartFont, width: number): string[] {
    if (width === Infinity) return text.split("\n");
    return wrapText(text, width, PLAIN, (word) => this.textWidth(word, font));
  }

  private font({ family, standIn, bold, italic }: ChartFont) {
    return this.context.fonts.font({ family, standIn, weight: bold ? 700 : 400, italic });
  }
}

export function paintPath(path: Path, { fill, line }: Look): PageItem[] {
  const box = pathBounds(path);
  return box ? [...fillPath(path, fill, box), ...drawLine(path, line, box)] : [];
}

export function polyline(points: readonly Point[], closed = false): Path {
  const path: Path = points.map(({ x, y }, index) => ({ op: index === 0 ? "move" : "line", x, y }));
  return closed && path.length > 0 ? [...path, { op: "close" }] : path;
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function rectAround({ x, y }: Point, { width, height }: Size): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export type Side = "top" | "right" | "bottom" | "left";

/** The rectangle that remains after a strip of this depth is removed from one side. */
export function without(rect: Rect, side: Side, depth: number): Rect {
  const rest = { ...rect };
  if (side === "left") rest.x += depth;
  if (side === "top") rest.y += depth;
  if (side === "left" || side === "right") rest.width -= depth;
  else rest.height -= depth;
  return rest;
}

/** The maximum of `values` and `least`. Unlike a spread into `Math.max`, it is safe for very long lists. */
export function largest(values: Iterable<number>, least = 0): number {
  let found = least;
  for (const value of values) if (value > found) found = value;
  return found;
}
