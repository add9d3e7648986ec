import {
  ellipsePath,
  type PageItem,
  PathBuilder,
  type Rect,
  type RunStyle,
  solid,
  type Underline,
} from "@platen/model";
import { frameItems, ruleItems } from "./borders.js";
import type { PlacedRun } from "./line-runs.js";
import { shadingItems } from "./shading.js";

/** Whether `runBackground` or `runLines` may have anything to draw. */
export function isDecorated({ format: { style } }: PlacedRun): boolean {
  return Boolean(
    style.highlight || style.shading || style.border || style.underline || style.strike || style.emphasisMark,
  );
}

/** What lies behind text: shading, highlight and a border. */
export function runBackground({ format, left, right, baseline }: PlacedRun): PageItem[] {
  const { highlight, shading, border } = format.style;
  const fill = highlight ?? shading;
  if ((!fill && !border) || right <= left) return [];
  const rect = {
    x: left,
    y: baseline - format.ascent,
    width: right - left,
    height: format.ascent + format.descent,
  };
  return [
    ...(fill ? shadingItems(rect, fill) : []),
    ...(border ? frameItems({ top: border, right: border, bottom: border, left: border }, rect) : []),
  ];
}

/** What is drawn over text: underlines, strikes and emphasis marks. */
export function runLines(run: PlacedRun): PageItem[] {
  const { underline, strike, emphasisMark } = run.format.style;
  if ((!underline && !strike && !emphasisMark) || run.right <= run.left) return [];
  return [
    ...(underline ? underlineItems(run, underline) : []),
    ...(strike ? strikeItems(run, strike) : []),
    ...(emphasisMark ? emphasisItems(run, emphasisMark) : []),
  ];
}

function underlineItems(run: PlacedRun, { style, color = run.color, wordsOnly }: Underline): PageItem[] {
  const { font, size, raise } = run.format;
  const thickness = font.metrics.underlineThickness * size;
  const width = style === "thick" ? 2 * thickness : style === "double" ? 0.6 * thickness : thickness;
  const across =
    run.baseline -
    Math.min(raise, run.format.style.raise ?? 0) +
    font.metrics.underlineOffset * size -
    width / 2;
  const border = { style: style === "thick" ? "single" : style, width, color } as const;
  const spans = wordsOnly ? wordSpans(run) : [{ from: run.left, to: run.right }];
  return spans.flatMap((span) => ruleItems(border, { direction: "horizontal", ...span, across }));
}

function wordSpans({ segments, x }: PlacedRun): { from: number; to: number }[] {
  let to = x;
  return segments.flatMap(({ kind, width }) => {
    to += width;
    return kind === "word" ? [{ from: to - width, to }] : [];
  });
}

function strikeItems(
  { format, left, right, baseline, color }: PlacedRun,
  style: "single" | "double",
): PageItem[] {
  const { strikeOffset, strikeThickness } = format.font.metrics;
  const width = strikeThickness * format.size;
  const across =
    baseline - format.raise - strikeOffset * format.size - width * (style === "double" ? 1.5 : 0.5);
  return ruleItems({ style, width, color }, { direction: "horizontal", from: left, to: right, across });
}

const EMPHASIS_EMS = { dot: 0.16, "under-dot": 0.16, comma: 0.2, circle: 0.2 };

/** A sesame dot: a drop that thickens towards the lower right. */
function sesamePath({ x, y, width: size }: Rect) {
  return new PathBuilder()
    .moveTo(x, y)
    .cubicTo(x + size, y + size / 5, x + 1.2 * size, y + size, x + 0.8 * size, y + size)
    .cubicTo(x + size / 2, y + size, x + size / 2, y + size / 2, x, y).path;
}

function emphasisItems(
  { format, segments, x, baseline, color }: PlacedRun,
  mark: NonNullable<RunStyle["emphasisMark"]>,
): PageItem[] {
  const size = EMPHASIS_EMS[mark] * format.size;
  const y = mark === "under-dot" ? baseline + size : baseline - format.size - size / 2;
  const markPath = mark === "comma" ? sesamePath : ellipsePath;
  let pen = x;
  const path = segments
    .flatMap((segment) => segment.glyphs)
    .flatMap(({ advance, text }) => {
      const width = advance * format.emWidth;
      pen += width;
      return text.trim() ? markPath({ x: pen - (width + size) / 2, y, width: size, height: size }) : [];
    });
  if (mark === "circle") return [{ kind: "path", path, stroke: { paint: solid(color), width: size / 6 } }];
  return [{ kind: "path", path, fill: solid(color) }];
}
