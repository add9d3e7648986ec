import { type Color, rgb } from "@platen/model";
import { asArray, asNumber } from "./pdfjs/core.js";

/** An annotation's colour. The number of components tells grey, RGB and CMYK apart. */
export function deviceColor(value: unknown): Color | undefined {
  const [first, second = first, third = first, black] = asArray(value).map((part) => asNumber(part) ?? 0);
  if (first === undefined || second === undefined || third === undefined) return undefined;
  const level = (part: number) => Math.round(255 * (black === undefined ? part : (1 - part) * (1 - black)));
  return rgb(level(first), level(second), level(third));
}
