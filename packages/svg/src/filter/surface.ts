import {
  type Color,
  eachWithPauses,
  type PixelImage,
  type Point,
  type Rect,
  type Size,
} from "@platen/model/internal";
import { ownProperty, type SvgElement } from "../document/element.js";
import { parseColorIn, styleInPlace } from "../document/style.js";
import { toLinear, toSrgb } from "../values/color.js";
import { parseNumber, parseNumbers } from "../values/number.js";

/** Premultiplied RGBA from 0 to 1, in rows from the top. */
export type Pixels = Float32Array;

/** The size, scale and colour space of the pixels that a primitive works on. */
export interface Canvas extends Size {
  /** The pixels per primitive unit, and the pixel position of the origin of those units. */
  scale: Point;
  origin: Point;
  /** The same for user space. */
  userScale: Point;
  userOrigin: Point;
  /** The step's subregion and those of its inputs, in pixels. */
  area: Rect;
  inputAreas: Rect[];
  isLinear: boolean;
  signal: AbortSignal | undefined;
}

/** A filter primitive. It must not modify its inputs. */
export type Primitive = (
  element: SvgElement,
  canvas: Canvas,
  ...inputs: Pixels[]
) => Pixels | Promise<Pixels>;

export const CHANNELS = 4;
export const ALPHA = 3;

export function blank({ width, height }: Size): Pixels {
  return new Float32Array(width * height * CHANNELS);
}

/** Visits each pixel, where `start` is the index of its first channel. An abort is heard between rows. */
export function eachPixel(
  { width, height, signal }: Canvas,
  visit: (start: number, x: number, y: number) => void,
): Promise<void> {
  return eachWithPauses(Array(height).keys(), signal, (y) => {
    for (let x = 0; x < width; x++) visit((y * width + x) * CHANNELS, x, y);
  });
}

/** Reads a buffer's value, or 0 if the index is out of bounds. */
export function at(values: Float32Array, index: number): number {
  return values[index] ?? 0;
}

/** Clamps to the range from 0 to 1. NaN becomes 0. */
export function unit(value: number): number {
  return value > 0 ? Math.min(1, value) : 0;
}

export function numberOf({ attributes }: SvgElement, name: string, fallback: number): number {
  return parseNumber(attributes[name]) ?? fallback;
}

/** One number for both axes, or one for each. */
export function pairOf({ attributes }: SvgElement, name: string, fallback: number): Point {
  const numbers = parseNumbers(attributes[name]);
  const [x = fallback, y = x] = numbers.length <= 2 ? numbers : [];
  return { x, y };
}

const CURVE_STEPS = 4095;
const curveOf = (curve: (value: number) => number) =>
  Float32Array.from({ length: CURVE_STEPS + 1 }, (_, step) => curve(step / CURVE_STEPS));
const TO_LINEAR = curveOf(toLinear);
const TO_SRGB = curveOf(toSrgb);

/** A colour property's red, green and blue in the canvas's colour space, and its opacity. */
export function colorOf(
  element: SvgElement,
  name: string,
  fallback: Color,
  { isLinear }: Canvas,
): [number, number, number, number] {
  const { r, g, b, a } = parseColorIn(styleInPlace(element), ownProperty(element, name)) ?? fallback;
  const level = (value: number) => (isLinear ? toLinear(value / 255) : value / 255);
  return [level(r), level(g), level(b), a];
}

export function convertColorSpace(pixels: Pixels, toLinearSpace: boolean): Pixels {
  const curve = toLinearSpace ? TO_LINEAR : TO_SRGB;
  const converted = new Float32Array(pixels.length);
  for (let start = 0; start < pixels.length; start += CHANNELS) {
    const alpha = at(pixels, start + ALPHA);
    if (alpha <= 0) continue;
    for (let index = start; index < start + ALPHA; index++) {
      converted[index] = at(curve, Math.round(unit(at(pixels, index) / alpha) * CURVE_STEPS)) * alpha;
    }
    converted[start + ALPHA] = alpha;
  }
  return converted;
}

export function fromImage({ bytes, channels, width, height }: PixelImage, alphaOnly: boolean): Pixels {
  const pixels = blank({ width, height });
  for (let source = 0, start = 0; start < pixels.length; source += channels, start += CHANNELS) {
    const alpha = channels === CHANNELS ? (bytes[source + ALPHA] ?? 0) / 255 : 1;
    pixels[start + ALPHA] = alpha;
    if (alphaOnly || alpha === 0) continue;
    for (let channel = 0; channel < ALPHA; channel++) {
      pixels[start + channel] = ((bytes[source + (channel % channels)] ?? 0) / 255) * alpha;
    }
  }
  return pixels;
}

export function toImage(pixels: Pixels, { width, height }: Size): PixelImage {
  const levels = new Uint8ClampedArray(pixels.length);
  for (let start = 0; start < pixels.length; start += CHANNELS) {
    const alpha = at(pixels, start + ALPHA);
    levels[start + ALPHA] = alpha * 255;
    if (levels[start + ALPHA] === 0) continue;
    for (let index = start; index < start + ALPHA; index++) levels[index] = (at(pixels, index) / alpha) * 255;
  }
  return { kind: "pixels", channels: CHANNELS, bytes: new Uint8Array(levels.buffer), width, height };
}

/** Copies the pixels within an area, moved by a whole number of pixels. The rest is transparent. */
export function copyArea(pixels: Pixels, size: Size, area: Rect, dx = 0, dy = 0): Pixels {
  const copy = blank(size);
  const left = Math.max(0, area.x, -dx);
  const right = Math.min(size.width, area.x + area.width, size.width - dx);
  const bottom = Math.min(size.height, area.y + area.height, size.height - dy);
  for (let y = Math.max(0, area.y, -dy); y < bottom && left < right; y++) {
    const row = pixels.subarray((y * size.width + left) * CHANNELS, (y * size.width + right) * CHANNELS);
    copy.set(row, ((y + dy) * size.width + left + dx) * CHANNELS);
  }
  return copy;
}

/** Filters one row or column of one channel. `spare` is a scratch buffer of the same length. */
export type LineFilter = (line: Float32Array, spare: Float32Array) => Float32Array;

/** Runs one filter along every row and another down every column. Empty lines are skipped. */
export async function filterLines(
  input: Pixels,
  { width, height, signal }: Canvas,
  across?: LineFilter,
  down?: LineFilter,
): Promise<Pixels> {
  const pixels = input.slice();
  const run = (filter: LineFilter, lines: number, lineStride: number, length: number, stride: number) => {
    const line = new Float32Array(length);
    const spare = new Float32Array(length);
    return eachWithPauses(Array(lines * CHANNELS).keys(), signal, (lane) => {
      const start = Math.floor(lane / CHANNELS) * lineStride + (lane % CHANNELS);
      let sum = 0;
      for (let index = 0; index < length; index++) {
        line[index] = at(pixels, start + index * stride);
        sum += at(line, index);
      }
      if (sum === 0) return;
      const result = filter(line, spare);
      for (let index = 0; index < length; index++) pixels[start + index * stride] = at(result, index);
    });
  };
  if (across) await run(across, height, width * CHANNELS, width, CHANNELS);
  if (down) await run(down, width, CHANNELS, height, width * CHANNELS);
  return pixels;
}
