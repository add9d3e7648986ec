import { BLACK, rgb } from "@platen/model/internal";
import { type ChartFont, type Fill, type Line, type Look, solidFill } from "@platen/model/internal-shape";
import { familiesIn } from "../fonts.js";
import type { Style, Styles } from "../styles.js";
import { standInOf } from "../text-properties.js";
import { colorOf, lengthOf, shareOf } from "../values.js";

/** LibreOffice draws a line of no width as the thinnest that shows. */
const HAIRLINE = 0.25;
const DEFAULT_FILL = rgb(153, 204, 255);
const DEFAULT_FONT = { family: "Liberation Sans", size: 10 };

export function lineOf({ graphic }: Style, fallback = BLACK): Line | undefined {
  if (graphic["draw:stroke"] === "none") return undefined;
  const color = colorOf(graphic["svg:stroke-color"]) ?? fallback;
  return {
    fill: solidFill({ ...color, a: shareOf(graphic["svg:stroke-opacity"]) ?? 1 }),
    width: Math.max(HAIRLINE, lengthOf(graphic["svg:stroke-width"]) ?? 0),
    dash: graphic["draw:stroke"] === "dash" ? "dash" : undefined,
  };
}

export function fillOf({ graphic }: Style, styles: Styles): Fill | undefined {
  const kind = graphic["draw:fill"];
  if (kind === "none") return undefined;
  const gradient =
    kind === "gradient" ? styles.definition("draw:gradient", graphic["draw:fill-gradient-name"]) : undefined;
  const [start, end] = ["start", "end"].map((which) => colorOf(gradient?.attributes[`draw:${which}-color`]));
  if (start && end) {
    const written = gradient?.attributes["draw:angle"] ?? "0";
    // Without a unit, LibreOffice counts tenths of a degree. At 0, a gradient runs downwards.
    const degrees = (Number.parseFloat(written) || 0) / (written.endsWith("deg") ? 1 : 10);
    const stops = [start, end].map((color, offset) => ({ color, offset }));
    return { kind: "gradient", stops, angle: 90 - degrees };
  }
  const color = colorOf(graphic["draw:fill-color"]) ?? DEFAULT_FILL;
  return solidFill({ ...color, a: shareOf(graphic["draw:opacity"]) ?? 1 });
}

export function lookOf(style: Style, styles: Styles): Look {
  return { fill: fillOf(style, styles), line: style.graphic["draw:stroke"] ? lineOf(style) : undefined };
}

/** The look of a title or a legend, which has neither fill nor outline unless its style says so. */
export function frameOf(style: Style, styles: Styles): Look {
  const { graphic } = style;
  return {
    fill: graphic["draw:fill"] ? fillOf(style, styles) : undefined,
    line: graphic["draw:stroke"] ? lineOf(style) : undefined,
  };
}

export function fontOf({ text }: Style): ChartFont {
  return {
    family: familiesIn(text["fo:font-family"])[0] ?? DEFAULT_FONT.family,
    standIn: standInOf(text, ""),
    size: Math.max(1, lengthOf(text["fo:font-size"]) ?? DEFAULT_FONT.size),
    bold: text["fo:font-weight"] === "bold",
    italic: text["fo:font-style"] === "italic",
    color: colorOf(text["fo:color"]) ?? BLACK,
  };
}

/** Degrees clockwise, from -180 to 180. */
export function rotationOf({ chart }: Style): number | undefined {
  const degrees = Number.parseFloat(chart["style:rotation-angle"] ?? "");
  return Number.isFinite(degrees) ? 180 - ((((degrees + 180) % 360) + 360) % 360) : undefined;
}
