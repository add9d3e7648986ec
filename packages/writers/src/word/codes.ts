import { type Color, colorFromHex, type NumberFormat, type RunStyle, sameColor, WHITE } from "@platen/model";
import languages from "./data/language-ids.json" with { type: "json" };
import numberFormats from "./data/number-formats.json" with { type: "json" };

/** Clockwise from the top is the model's order; this is Word's. */
export const SIDES = ["top", "left", "bottom", "right"] as const;

/** Word's sixteen colours, in the order of their numbers from 1. */
const PALETTE = Object.entries({
  black: "000000",
  blue: "0000FF",
  cyan: "00FFFF",
  green: "00FF00",
  magenta: "FF00FF",
  red: "FF0000",
  yellow: "FFFF00",
  white: "FFFFFF",
  darkBlue: "000080",
  darkCyan: "008080",
  darkGreen: "008000",
  darkMagenta: "800080",
  darkRed: "800000",
  darkYellow: "808000",
  darkGray: "808080",
  lightGray: "C0C0C0",
}).map(([name, hex], index) => ({ name, number: index + 1, color: colorFromHex(hex) ?? WHITE }));

export function paletteEntry(color: Color | undefined) {
  return PALETTE.find((entry) => sameColor(entry.color, color));
}

/** 0 is the automatic colour. */
export function nearestPaletteNumber(color: Color | undefined): number {
  if (!color) return 0;
  const distances = PALETTE.map(({ color: { r, g, b } }) =>
    Math.hypot(r - color.r, g - color.g, b - color.b),
  );
  return distances.indexOf(Math.min(...distances)) + 1;
}

/** A highlight outside the palette can only be shading. */
export function runShading({ highlight, shading }: RunStyle): Color | undefined {
  return highlight && !paletteEntry(highlight) ? highlight : shading;
}

/** A COLORREF: red in the lowest byte. */
export function colorNumber({ r, g, b }: Color): number {
  return Math.round(r) | (Math.round(g) << 8) | (Math.round(b) << 16);
}

const FORMAT_CODES = new Map(Object.entries(numberFormats.codes));

export const isKnownFormat = (format: NumberFormat) => FORMAT_CODES.has(format);

export const formatCode = (format: NumberFormat = "decimal") => FORMAT_CODES.get(format) ?? 0;

const LANGUAGE_IDS = new Map(Object.entries(languages.ids));
const NO_PROOFING = 0x400;

/** The Windows id of a language. A region that is not listed gives the language's main one. */
export function languageId(tag: string | undefined): number {
  if (!tag) return NO_PROOFING;
  const name = tag.toLowerCase();
  const prefix = `${name.split("-")[0]}-`;
  return (
    LANGUAGE_IDS.get(name) ?? [...LANGUAGE_IDS].find(([key]) => key.startsWith(prefix))?.[1] ?? NO_PROOFING
  );
}

/** DOC and RTF files share these numbers. */
export const LABEL_ALIGNMENT_CODES = { left: 0, center: 1, right: 2 };
export const LABEL_SUFFIX_CODES = { tab: 0, space: 1, nothing: 2 };
