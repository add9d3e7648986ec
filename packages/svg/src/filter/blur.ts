import type { Point } from "@platen/model";
import { flood } from "./color.js";
import { over } from "./compositing.js";
import { shift } from "./neighbourhood.js";
import {
  ALPHA,
  at,
  type Canvas,
  filterLines,
  type LineFilter,
  numberOf,
  type Pixels,
  type Primitive,
  pairOf,
} from "./surface.js";

/** Below this standard deviation in pixels, three box blurs approximate a Gaussian too poorly. */
const LEAST_BOX_DEVIATION = 2;
const LEAST_VISIBLE_DEVIATION = 0.05;
const BOX_PASSES = 3;
const DEFAULT_SHADOW_MEASURE = 2;

export const gaussianBlur: Primitive = (element, canvas, input) =>
  blur(input, pairOf(element, "stdDeviation", 0), canvas);

export const dropShadow: Primitive = async (element, canvas, input) => {
  const shadow = await flood(element, canvas);
  for (let index = 0; index < shadow.length; index++)
    shadow[index] = at(shadow, index) * at(input, index | ALPHA);
  const blurred = await blur(shadow, pairOf(element, "stdDeviation", DEFAULT_SHADOW_MEASURE), canvas);
  const [dx = 0, dy = 0] = ["dx", "dy"].map((name) => numberOf(element, name, DEFAULT_SHADOW_MEASURE));
  return over(input, shift(blurred, dx, dy, canvas), canvas);
};

async function blur(input: Pixels, deviation: Point, canvas: Canvas): Promise<Pixels> {
  if (deviation.x < 0 || deviation.y < 0) return input;
  return filterLines(
    input,
    canvas,
    lineBlur(deviation.x * canvas.scale.x),
    lineBlur(deviation.y * canvas.scale.y),
  );
}

function lineBlur(deviation: number): LineFilter | undefined {
  if (deviation < LEAST_VISIBLE_DEVIATION) return undefined;
  if (deviation < LEAST_BOX_DEVIATION) return kernelBlur(deviation);
  // A box of width w has a variance of (w² − 1) / 12. Two adjacent odd widths are mixed to match the total
  // variance.
  const variance = deviation ** 2;
  const narrowRadius = Math.floor((Math.sqrt((12 * variance) / BOX_PASSES + 1) - 1) / 2);
  const narrow = 2 * narrowRadius + 1;
  const narrowPasses = Math.round((BOX_PASSES * ((narrow + 2) ** 2 - 1) - 12 * variance) / (4 * narrow + 4));
  const [first = 0, second = 0, third = 0] = [0, 1, 2].map(
    (pass) => narrowRadius + Number(pass >= narrowPasses),
  );
  return (line, spare) => boxBlur(boxBlur(boxBlur(line, spare, first), line, second), spare, third);
}

function boxBlur(line: Float32Array, result: Float32Array, radius: number): Float32Array {
  const { length } = line;
  const share = 1 / (2 * radius + 1);
  let sum = 0;
  for (let index = 0; index < Math.min(radius, length); index++) sum += at(line, index);
  for (let index = 0; index < length; index++) {
    if (index + radius < length) sum += at(line, index + radius);
    result[index] = sum * share;
    if (index >= radius) sum -= at(line, index - radius);
  }
  return result;
}

function kernelBlur(deviation: number): LineFilter {
  const radius = Math.ceil(3 * deviation);
  const bell = Float32Array.from({ length: 2 * radius + 1 }, (_, tap) =>
    Math.exp(-((tap - radius) ** 2) / (2 * deviation ** 2)),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  return (line, result) => {
    for (let index = 0; index < line.length; index++) {
      let sum = 0;
      const last = Math.min(line.length - 1, index + radius);
      for (let source = Math.max(0, index - radius); source <= last; source++)
        sum += at(line, source) * at(bell, source - index + radius);
      result[index] = sum / total;
    }
    return result;
  };
}
