import { BLACK, type Color, mixColors, rgb, WHITE } from "@platen/model";

/** Word's sixteen colours by their names as highlights, in the order of their numbers from 1. */
const PALETTE = new Map<string, Color>([
  ["black", BLACK],
  ["blue", rgb(0, 0, 255)],
  ["cyan", rgb(0, 255, 255)],
  ["green", rgb(0, 255, 0)],
  ["magenta", rgb(255, 0, 255)],
  ["red", rgb(255, 0, 0)],
  ["yellow", rgb(255, 255, 0)],
  ["white", WHITE],
  ["darkBlue", rgb(0, 0, 128)],
  ["darkCyan", rgb(0, 128, 128)],
  ["darkGreen", rgb(0, 128, 0)],
  ["darkMagenta", rgb(128, 0, 128)],
  ["darkRed", rgb(128, 0, 0)],
  ["darkYellow", rgb(128, 128, 0)],
  ["darkGray", rgb(128, 128, 128)],
  ["lightGray", rgb(192, 192, 192)],
]);
const NUMBERED_COLORS = [...PALETTE.values()];

export function paletteColorNamed(name: string): Color | null {
  return PALETTE.get(name) ?? null;
}

/** 0 is the automatic colour. */
export function paletteColor(number: number): Color | null {
  return NUMBERED_COLORS[number - 1] ?? null;
}

/** How much of the ground a pattern of stripes covers. */
export const HATCH_COVERAGE = { thin: 0.25, thick: 0.5 };

/** The flat colour that a pattern of `ink` on `fill` looks like. `coverage` runs from 0 to 1. */
export function shadingColor(
  fill: Color | null | undefined,
  ink: Color | null | undefined,
  coverage: number,
) {
  return coverage <= 0 ? (fill ?? null) : mixColors(fill ?? WHITE, ink ?? BLACK, Math.min(1, coverage));
}
