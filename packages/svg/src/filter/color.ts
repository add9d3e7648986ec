import { BLACK, toRadians } from "@platen/model/internal";
import { ownProperty, type SvgElement } from "../document/element.js";
import { parseNumbers, parseOpacity } from "../values/number.js";
import {
  ALPHA,
  at,
  blank,
  type Canvas,
  CHANNELS,
  colorOf,
  eachPixel,
  numberOf,
  type Pixels,
  type Primitive,
  unit,
} from "./surface.js";

type Transfer = (value: number) => number;

/** The coefficients that Filter Effects 1 gives, in rows of red, green and blue. */
const LUMINANCE = [0.213, 0.715, 0.072];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const LUMINANCE_TO_ALPHA = [...Array(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];
const MATRIX_COLUMNS = 5;

export const flood: Primitive = (element, canvas) => {
  const [red, green, blue, opacity] = colorOf(element, "flood-color", BLACK, canvas);
  const alpha = opacity * (parseOpacity(ownProperty(element, "flood-opacity")) ?? 1);
  const pixels = blank(canvas);
  pixels.set([red * alpha, green * alpha, blue * alpha, alpha]);
  for (let filled = CHANNELS; filled < pixels.length; filled *= 2) pixels.copyWithin(filled, 0, filled);
  return pixels;
};

export const colorMatrix: Primitive = (element, canvas, input) => {
  const matrix = Float32Array.from(matrixOf(element));
  if (matrix.length !== CHANNELS * MATRIX_COLUMNS) return input;
  return mapColors(input, canvas, (color, channel) => {
    const row = channel * MATRIX_COLUMNS;
    let sum = at(matrix, row + CHANNELS);
    for (let column = 0; column < CHANNELS; column++) sum += at(matrix, row + column) * at(color, column);
    return sum;
  });
};

export const componentTransfer: Primitive = ({ children }, canvas, input) => {
  const transfers = [..."RGBA"].map((letter) =>
    transferOf(children.findLast(({ name }) => name === `feFunc${letter}`)),
  );
  return mapColors(
    input,
    canvas,
    (color, channel) => transfers[channel]?.(at(color, channel)) ?? at(color, channel),
  );
};

/** Maps each pixel's channels. The callback gets a colour that is not premultiplied. */
async function mapColors(
  input: Pixels,
  canvas: Canvas,
  channelOf: (color: Float32Array, channel: number) => number,
): Promise<Pixels> {
  const output = new Float32Array(input.length);
  const color = new Float32Array(CHANNELS);
  await eachPixel(canvas, (start) => {
    const opacity = at(input, start + ALPHA);
    for (let channel = 0; channel < ALPHA; channel++)
      color[channel] = opacity > 0 ? at(input, start + channel) / opacity : 0;
    color[ALPHA] = opacity;
    const alpha = unit(channelOf(color, ALPHA));
    if (alpha === 0) return;
    for (let channel = 0; channel < ALPHA; channel++)
      output[start + channel] = unit(channelOf(color, channel)) * alpha;
    output[start + ALPHA] = alpha;
  });
  return output;
}

function matrixOf({ attributes }: SvgElement): number[] {
  const values = parseNumbers(attributes.values);
  if (attributes.type === "luminanceToAlpha") return LUMINANCE_TO_ALPHA;
  if (attributes.type === "saturate") return chromaMatrix(Math.max(0, values[0] ?? 1), 0);
  if (attributes.type !== "hueRotate") return values;
  const angle = toRadians(values[0] ?? 0);
  return chromaMatrix(Math.cos(angle), Math.sin(angle));
}

/** A colour matrix that keeps the luminance, and scales and rotates the chroma. */
function chromaMatrix(cosine: number, sine: number): number[] {
  const rows = [0, 1, 2].flatMap((row) => {
    const mix = LUMINANCE.map(
      (weight, column) =>
        weight + cosine * (Number(row === column) - weight) + sine * (HUE_SINE[row * 3 + column] ?? 0),
    );
    return [...mix, 0, 0];
  });
  return [...rows, 0, 0, 0, 1, 0];
}

function transferOf(element: SvgElement | undefined): Transfer | undefined {
  if (!element) return undefined;
  const { type, tableValues } = element.attributes;
  if (type === "linear") {
    const [slope, intercept] = [numberOf(element, "slope", 1), numberOf(element, "intercept", 0)];
    return (value) => slope * value + intercept;
  }
  if (type === "gamma") {
    const [amplitude, exponent] = [numberOf(element, "amplitude", 1), numberOf(element, "exponent", 1)];
    const offset = numberOf(element, "offset", 0);
    return (value) => amplitude * value ** exponent + offset;
  }
  const table = Float32Array.from(parseNumbers(tableValues));
  const last = table.length - 1;
  if (last < 0) return undefined;
  if (type === "discrete") return (value) => at(table, Math.min(last, Math.floor(value * table.length)));
  if (type !== "table") return undefined;
  return (value) => {
    const step = Math.floor(value * last);
    return at(table, step) + (value * last - step) * (at(table, Math.min(last, step + 1)) - at(table, step));
  };
}
