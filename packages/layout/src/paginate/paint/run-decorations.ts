import { type Color, ellipsePath, type PageItem, solid, type Underline } from "@platen/model";
import type { Piece } from "../text/piece.js";
import type { TextFormat } from "../text/text-format.js";
import { filledRect, frameItems, ruleItems } from "./borders.js";

/** Neighbouring pieces of one format on a line. */
export interface Stretch {
  format: TextFormat;
  pieces: Piece[];
  x: number;
  /** The ends of the part that is decorated, which leaves out the spaces at the end of a line. */
  left: number;
  right: number;
  baseline: number;
  color: Color;
}

/** What lies behind text: shading, highlight and a border. */
export function runBackground({ format, left, right, baseline }: Stretch): PageItem[] {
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
    ...(fill ? [filledRect(rect, fill)] : []),
    ...(border ? frameItems({ top: border, right: border, bottom: border, left: border }, rect) : []),
  ];
}

/** What is drawn over text: underlines, strikes and emphasis marks. */
export function runLines(stretch: Stretch): PageItem[] {
  const { underline, strike, emphasisMark } = stretch.format.style;
  if ((!underline && !strike && !emphasisMark) || stretch.right <= stretch.left) return [];
  return [
    ...(underline ? underlineItems(stretch, underline) : []),
    ...(strike ? strikeItems(stretch, strike) : []),
    ...(emphasisMark ? emphasisItems(stretch, emphasisMark === "under-dot") : []),
  ];
}

function underlineItems(
  stretch: Stretch,
  { style, color = stretch.color, wordsOnly }: Underline,
): PageItem[] {
  const { font, size, raise } = stretch.format;
  const thickness = font.metrics.underlineThickness * size;
  const width = style === "thick" ? 2 * thickness : style === "double" ? 0.6 * thickness : thickness;
  const across =
    stretch.baseline -
    Math.min(raise, stretch.format.style.raise ?? 0) +
    font.metrics.underlineOffset * size -
    width / 2;
  const border = { style: style === "thick" ? "single" : style, width, color } as const;
  const spans = wordsOnly ? wordSpans(stretch) : [{ from: stretch.left, to: stretch.right }];
  return spans.flatMap((span) => ruleItems(border, { direction: "horizontal", ...span, across }));
}

function wordSpans({ pieces, x }: Stretch): { from: number; to: number }[] {
  let to = x;
  return pieces.flatMap(({ kind, width }) => {
    to += width;
    return kind === "word" ? [{ from: to - width, to }] : [];
  });
}

function strikeItems(
  { format, left, right, baseline, color }: Stretch,
  style: "single" | "double",
): PageItem[] {
  const { strikeOffset, strikeThickness } = format.font.metrics;
  const width = strikeThickness * format.size;
  const across =
    baseline - format.raise - strikeOffset * format.size - width * (style === "double" ? 1.5 : 0.5);
  return ruleItems({ style, width, color }, { direction: "horizontal", from: left, to: right, across });
}

const EMPHASIS_DOT_EMS = 0.16;

function emphasisItems({ format, pieces, x, baseline, color }: Stretch, isBelow: boolean): PageItem[] {
  const size = EMPHASIS_DOT_EMS * format.size;
  const y = isBelow ? baseline + size : baseline - format.size - size / 2;
  let pen = x;
  const path = pieces
    .flatMap((piece) => piece.glyphs)
    .flatMap(({ advance, text }) => {
      const width = advance * format.emWidth;
      pen += width;
      return text.trim() ? ellipsePath({ x: pen - (width + size) / 2, y, width: size, height: size }) : [];
    });
  return [{ kind: "path", path, fill: solid(color) }];
}
