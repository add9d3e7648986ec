import {
  ALPHA,
  at,
  blank,
  type Canvas,
  eachPixel,
  numberOf,
  type Pixels,
  type Primitive,
  unit,
} from "./surface.js";

type Rgb = [number, number, number];
type Blend = (backdrop: Rgb, source: Rgb) => Rgb;
/** Mixes premultiplied values of the upper and the lower layer, given the alpha of each. */
type Operator = (upper: number, lower: number, upperAlpha: number, lowerAlpha: number) => number;

const OVER: Operator = (upper, lower, upperAlpha) => upper + lower * (1 - upperAlpha);
const OPERATORS = new Map<string | undefined, Operator>([
  ["in", (upper, _lower, _upperAlpha, lowerAlpha) => upper * lowerAlpha],
  ["out", (upper, _lower, _upperAlpha, lowerAlpha) => upper * (1 - lowerAlpha)],
  ["atop", (upper, lower, upperAlpha, lowerAlpha) => upper * lowerAlpha + lower * (1 - upperAlpha)],
  ["xor", (upper, lower, upperAlpha, lowerAlpha) => upper * (1 - lowerAlpha) + lower * (1 - upperAlpha)],
  ["lighter", (upper, lower) => upper + lower],
]);

export function over(upper: Pixels, lower: Pixels, canvas: Canvas): Promise<Pixels> {
  return combine(upper, lower, canvas, OVER);
}

export const merge: Primitive = async (_element, canvas, ...inputs) => {
  let merged = inputs[0] ?? blank(canvas);
  for (const upper of inputs.slice(1)) merged = await over(upper, merged, canvas);
  return merged;
};

export const composite: Primitive = (element, canvas, upper, lower) => {
  const { operator } = element.attributes;
  if (operator !== "arithmetic") return combine(upper, lower, canvas, OPERATORS.get(operator) ?? OVER);
  const [k1 = 0, k2 = 0, k3 = 0, k4 = 0] = ["k1", "k2", "k3", "k4"].map((name) => numberOf(element, name, 0));
  return combine(
    upper,
    lower,
    canvas,
    (first, second) => k1 * first * second + k2 * first + k3 * second + k4,
  );
};

async function combine(upper: Pixels, lower: Pixels, canvas: Canvas, operator: Operator): Promise<Pixels> {
  const output = new Float32Array(upper.length);
  await eachPixel(canvas, (start) => {
    const upperAlpha = at(upper, start + ALPHA);
    const lowerAlpha = at(lower, start + ALPHA);
    const alpha = unit(operator(upperAlpha, lowerAlpha, upperAlpha, lowerAlpha));
    if (alpha === 0) return;
    for (let index = start; index < start + ALPHA; index++) {
      output[index] = Math.min(
        alpha,
        unit(operator(at(upper, index), at(lower, index), upperAlpha, lowerAlpha)),
      );
    }
    output[start + ALPHA] = alpha;
  });
  return output;
}

export const blend: Primitive = async ({ attributes }, canvas, upper, lower) => {
  const output = await over(upper, lower, canvas);
  const mode = BLEND_MODES.get(attributes.mode ?? "");
  if (!mode) return output;
  const colorAt = (pixels: Pixels, start: number) =>
    mapRgb([0, 1, 2], (channel) => unit(at(pixels, start + channel) / at(pixels, start + ALPHA)));
  await eachPixel(canvas, (start) => {
    const overlap = at(upper, start + ALPHA) * at(lower, start + ALPHA);
    if (overlap === 0) return;
    // Where both layers are present, the blended colour replaces the upper one.
    const source = colorAt(upper, start);
    for (const [channel, mixed] of mode(colorAt(lower, start), source).entries()) {
      output[start + channel] = at(output, start + channel) + overlap * (mixed - (source[channel] ?? 0));
    }
  });
  return output;
};

function byChannel(mix: (backdrop: number, source: number) => number): Blend {
  return (backdrop, source) => [
    mix(backdrop[0], source[0]),
    mix(backdrop[1], source[1]),
    mix(backdrop[2], source[2]),
  ];
}

const screen = (backdrop: number, source: number) => backdrop + source - backdrop * source;
const hardLight = (backdrop: number, source: number) =>
  source <= 0.5 ? 2 * backdrop * source : screen(backdrop, 2 * source - 1);

function softLight(backdrop: number, source: number): number {
  if (source <= 0.5) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
  const lifted = backdrop <= 0.25 ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : Math.sqrt(backdrop);
  return backdrop + (2 * source - 1) * (lifted - backdrop);
}

const luminosity = ([red, green, blue]: Rgb) => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Rgb) => Math.max(...color) - Math.min(...color);
const mapRgb = ([red, green, blue]: Rgb, map: (value: number) => number): Rgb => [
  map(red),
  map(green),
  map(blue),
];

function withLuminosity(color: Rgb, wanted: number): Rgb {
  const chroma = mapRgb(color, (value) => value - luminosity(color));
  const [lowest, highest] = [Math.min(...chroma), Math.max(...chroma)];
  const fit = Math.min(1, lowest < 0 ? wanted / -lowest : 1, highest > 0 ? (1 - wanted) / highest : 1);
  return mapRgb(chroma, (value) => wanted + value * fit);
}

function withSaturation(color: Rgb, wanted: number): Rgb {
  const range = saturation(color);
  return mapRgb(color, (value) => (range > 0 ? ((value - Math.min(...color)) * wanted) / range : 0));
}

/** As Compositing and Blending 1 defines them. */
const BLEND_MODES = new Map<string, Blend>([
  ["multiply", byChannel((backdrop, source) => backdrop * source)],
  ["screen", byChannel(screen)],
  ["overlay", byChannel((backdrop, source) => hardLight(source, backdrop))],
  ["darken", byChannel(Math.min)],
  ["lighten", byChannel(Math.max)],
  ["color-dodge", byChannel((backdrop, source) => unit(backdrop / (1 - source)))],
  ["color-burn", byChannel((backdrop, source) => 1 - unit((1 - backdrop) / source))],
  ["hard-light", byChannel(hardLight)],
  ["soft-light", byChannel(softLight)],
  ["difference", byChannel((backdrop, source) => Math.abs(backdrop - source))],
  ["exclusion", byChannel((backdrop, source) => backdrop + source - 2 * backdrop * source)],
  [
    "hue",
    (backdrop, source) => withLuminosity(withSaturation(source, saturation(backdrop)), luminosity(backdrop)),
  ],
  [
    "saturation",
    (backdrop, source) => withLuminosity(withSaturation(backdrop, saturation(source)), luminosity(backdrop)),
  ],
  ["color", (backdrop, source) => withLuminosity(source, luminosity(backdrop))],
  ["luminosity", (backdrop, source) => withLuminosity(backdrop, luminosity(source))],
]);
