import { clamp } from "@platen/model/internal";
import type { SvgElement } from "../document/element.js";
import { parseNumbers } from "../values/number.js";
import {
  ALPHA,
  at,
  blank,
  type Canvas,
  CHANNELS,
  copyArea,
  eachPixel,
  filterLines,
  type LineFilter,
  numberOf,
  type Pixels,
  type Primitive,
  pairOf,
  unit,
} from "./surface.js";

const DEFAULT_KERNEL_ORDER = 3;
/** The most weights that a kernel may have, since each costs a pass over the pixels. */
const LARGEST_KERNEL = 1024;
const COLOR_CHANNELS = new Map(Object.entries({ R: 0, G: 1, B: 2 }));

export const offset: Primitive = (element, canvas, input) =>
  shift(input, numberOf(element, "dx", 0), numberOf(element, "dy", 0), canvas);

export function shift(input: Pixels, dx: number, dy: number, canvas: Canvas): Pixels {
  const whole = { x: 0, y: 0, width: canvas.width, height: canvas.height };
  return copyArea(input, canvas, whole, Math.round(dx * canvas.scale.x), Math.round(dy * canvas.scale.y));
}

export const tile: Primitive = (_element, canvas, input) => {
  const [source = canvas.area] = canvas.inputAreas;
  return resample(input, canvas, (x, y) => [
    source.x + wrap(x - source.x, source.width),
    source.y + wrap(y - source.y, source.height),
  ]);
};

export const displace: Primitive = (element, canvas, input, map) => {
  const strength = numberOf(element, "scale", 0);
  const channelX = COLOR_CHANNELS.get(element.attributes.xChannelSelector ?? "") ?? ALPHA;
  const channelY = COLOR_CHANNELS.get(element.attributes.yChannelSelector ?? "") ?? ALPHA;
  const push = (start: number, channel: number) => {
    const alpha = at(map, start + ALPHA);
    return strength * ((channel === ALPHA ? alpha : unit(at(map, start + channel) / alpha)) - 0.5);
  };
  return resample(input, canvas, (x, y) => {
    const start = (y * canvas.width + x) * CHANNELS;
    return [
      Math.round(x + push(start, channelX) * canvas.scale.x),
      Math.round(y + push(start, channelY) * canvas.scale.y),
    ];
  });
};

async function resample(
  input: Pixels,
  canvas: Canvas,
  sourceOf: (x: number, y: number) => [number, number],
): Promise<Pixels> {
  const { width, height } = canvas;
  const output = blank(canvas);
  await eachPixel(canvas, (start, column, row) => {
    const [x, y] = sourceOf(column, row);
    if (!(x >= 0 && x < width && y >= 0 && y < height)) return;
    for (let channel = 0; channel < CHANNELS; channel++) {
      output[start + channel] = at(input, (y * width + x) * CHANNELS + channel);
    }
  });
  return output;
}

function wrap(value: number, period: number): number {
  return ((value % period) + period) % period;
}

export const morphology: Primitive = (element, canvas, input) => {
  const radius = pairOf(element, "radius", 0);
  if (radius.x < 0 || radius.y < 0) return input;
  const sign = element.attributes.operator === "dilate" ? 1 : -1;
  return filterLines(
    input,
    canvas,
    slidingExtreme(radius.x * canvas.scale.x, sign),
    slidingExtreme(radius.y * canvas.scale.y, sign),
  );
};

/** A sliding-window maximum (sign 1) or minimum (sign −1). Its cost does not depend on the radius. */
function slidingExtreme(exactRadius: number, sign: number): LineFilter | undefined {
  if (exactRadius === 0) return undefined;
  return (line, result) => {
    const radius = clamp(Math.round(exactRadius), 1, line.length);
    const candidates: number[] = [];
    let head = 0;
    for (let index = 0; index < line.length + radius; index++) {
      if (index < line.length) {
        const value = sign * at(line, index);
        while (candidates.length > head && sign * at(line, candidates.at(-1) ?? 0) <= value) candidates.pop();
        candidates.push(index);
      }
      if ((candidates[head] ?? 0) < index - 2 * radius) head++;
      if (index >= radius) result[index - radius] = at(line, candidates[head] ?? 0);
    }
    return result;
  };
}

interface Tap {
  dx: number;
  dy: number;
  weight: number;
}

export const convolve: Primitive = async (element, canvas, input) => {
  const { width, height } = canvas;
  const output = blank(canvas);
  const taps = tapsOf(element);
  if (!taps) return output;
  const { edgeMode, preserveAlpha } = element.attributes;
  const keepsAlpha = preserveAlpha === "true";
  const bias = numberOf(element, "bias", 0);
  const inside = (value: number, size: number) => {
    if (value >= 0 && value < size) return value;
    if (edgeMode === "none") return Number.NaN;
    return edgeMode === "wrap" ? wrap(value, size) : clamp(value, 0, size - 1);
  };

  const sums = new Float32Array(CHANNELS);
  await eachPixel(canvas, (start, x, y) => {
    sums.fill(0);
    for (const { dx, dy, weight } of taps) {
      const source = (inside(y + dy, height) * width + inside(x + dx, width)) * CHANNELS;
      const opacity = Number.isNaN(source) ? 0 : at(input, source + ALPHA);
      if (opacity === 0) continue;
      const share = keepsAlpha ? weight / opacity : weight;
      for (let channel = 0; channel < CHANNELS; channel++)
        sums[channel] = at(sums, channel) + at(input, source + channel) * share;
    }
    const alpha = keepsAlpha ? at(input, start + ALPHA) : unit(at(sums, ALPHA) + bias);
    for (let channel = 0; channel < ALPHA; channel++) {
      output[start + channel] = clamp(at(sums, channel) * (keepsAlpha ? alpha : 1) + bias * alpha, 0, alpha);
    }
    output[start + ALPHA] = alpha;
  });
  return output;
};

/** Whether a primitive is an `feConvolveMatrix` whose kernel is too expensive to apply. */
export function hasOversizedKernel({ name, attributes }: SvgElement): boolean {
  return name === "feConvolveMatrix" && parseNumbers(attributes.kernelMatrix).length > LARGEST_KERNEL;
}

/**
 * The kernel's taps, rotated by 180 degrees as convolution requires. Returns undefined if the kernel is
 * invalid or too large.
 */
function tapsOf(element: SvgElement): Tap[] | undefined {
  const order = pairOf(element, "order", DEFAULT_KERNEL_ORDER);
  const [columns, rows] = [Math.trunc(order.x), Math.trunc(order.y)];
  const weights = parseNumbers(element.attributes.kernelMatrix).reverse();
  const targetX = numberOf(element, "targetX", Math.floor(columns / 2));
  const targetY = numberOf(element, "targetY", Math.floor(rows / 2));
  const hasTarget = targetX >= 0 && targetX < columns && targetY >= 0 && targetY < rows;
  if (!hasTarget || weights.length !== columns * rows || weights.length > LARGEST_KERNEL) return undefined;
  const sum = weights.reduce((total, weight) => total + weight, 0);
  const divisor = numberOf(element, "divisor", 0) || (Math.abs(sum) > 1e-6 ? sum : 1);
  return weights.map((weight, index) => ({
    dx: (index % columns) - Math.trunc(targetX),
    dy: Math.floor(index / columns) - Math.trunc(targetY),
    weight: weight / divisor,
  }));
}
