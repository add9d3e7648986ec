// CSS Color 4, and `color-mix()`. A colour outside sRGB is clipped, as Chromium clips it in print.

import {
  angleOf,
  isDelim,
  mapAll,
  numberOf,
  shareOf,
  splitAt,
  type Units,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import { type Channels, type Color, clamp, fromHsl, fromLinear, rgb, toLinear } from "@platen/model/internal";
import colorNames from "color-name";

export const TRANSPARENT = rgb(0, 0, 0, 0);

/** Chromium's light theme. */
const SYSTEM_COLORS = new Map(
  Object.entries({
    canvas: "fff",
    window: "fff",
    field: "fff",
    canvastext: "000",
    windowtext: "000",
    fieldtext: "000",
    buttontext: "000",
    buttonface: "efefef",
    buttonborder: "000",
    graytext: "808080",
    linktext: "00e",
    "-webkit-link": "00e",
    visitedtext: "551a8b",
    activetext: "f00",
    mark: "ff0",
    marktext: "000",
  }),
);

export function hexColor(digits: string): Color | undefined {
  if (!/^(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i.test(digits)) return undefined;
  const full = digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits;
  const channel = (index: number) => Number.parseInt(full.slice(index * 2, index * 2 + 2) || "ff", 16);
  return rgb(channel(0), channel(1), channel(2), channel(3) / 255);
}

export function namedColor(name: string): Color | undefined {
  return Object.hasOwn(colorNames, name) ? rgb(...colorNames[name as keyof typeof colorNames]) : undefined;
}

/** `current` is the value of `currentcolor`. */
export function colorOf(value: Value | undefined, units: Units, current: Color): Color | undefined {
  if (value?.type === "hash") return hexColor(value.text);
  if (value?.type === "function") return functionColor(value, units, current);
  const name = wordOf(value);
  if (name === "currentcolor") return current;
  if (name === "transparent") return TRANSPARENT;
  const color = namedColor(name) ?? hexColor(SYSTEM_COLORS.get(name) ?? "");
  // Quirks mode also takes hexadecimal digits without their `#`.
  return (
    color ??
    (units.allowsUnitless && /^(.{3}|.{6})$/.test(value?.raw ?? "") ? hexColor(value?.raw ?? "") : undefined)
  );
}

type Matrix3 = readonly [Channels, Channels, Channels];

function times(matrix: Matrix3, [a, b, c]: Channels): Channels {
  return matrix.map(([x, y, z]) => x * a + y * b + z * c) as Channels;
}

// The matrices of Oklab, and those from CIE XYZ (D50) and Display P3 to linear sRGB.
const OKLAB_TO_CONES: Matrix3 = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const CONES_TO_RGB: Matrix3 = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];
const RGB_TO_CONES: Matrix3 = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const CONES_TO_OKLAB: Matrix3 = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
const XYZ_TO_RGB: Matrix3 = [
  [3.1341359, -1.6173863, -0.4906619],
  [-0.9787955, 1.9162546, 0.0334427],
  [0.0719554, -0.2289768, 1.4053861],
];
const P3_TO_RGB: Matrix3 = [
  [1.2249402, -0.2249402, 0],
  [-0.042057, 1.042057, 0],
  [-0.0196376, -0.0786361, 1.0982736],
];
const D50: Channels = [0.9642957, 1, 0.8251046];

const encoded = (linear: Channels) => fromLinear(linear.map((level) => clamp(level, 0, 1)) as Channels);
const fromPolar = ([lightness, chroma, hue]: Channels): Channels => [
  lightness,
  chroma * Math.cos((hue * Math.PI) / 180),
  chroma * Math.sin((hue * Math.PI) / 180),
];
const fromOklab = (lab: Channels) =>
  encoded(times(CONES_TO_RGB, times(OKLAB_TO_CONES, lab).map((cone) => cone ** 3) as Channels));
const toOklab = (channels: Channels) =>
  times(CONES_TO_OKLAB, times(RGB_TO_CONES, toLinear(channels)).map(Math.cbrt) as Channels);
const turnOf = (hue: number) => (((hue / 360) % 1) + 1) % 1;

function fromLab([lightness, a, b]: Channels): Channels {
  const y = (lightness + 16) / 116;
  const expand = (part: number) => (part > 6 / 29 ? part ** 3 : (116 * part - 16) / (24389 / 27));
  return encoded(times(XYZ_TO_RGB, [expand(y + a / 500) * D50[0], expand(y), expand(y - b / 200) * D50[2]]));
}

function fromHwb([hue, white, black]: Channels): Channels {
  const total = Math.max(100, white + black);
  return fromHsl([turnOf(hue), 1, 0.5]).map(
    (level) => (level * (total - white - black) + white) / total,
  ) as Channels;
}

/** For each space: what 100% is in each channel (0 marks a hue), and the way to sRGB. */
const SPACES = new Map<string, [wholes: Channels, toRgb: (channels: Channels) => Channels]>([
  ["rgb", [[255, 255, 255], (channels) => channels.map((level) => level / 255) as Channels]],
  [
    "hsl",
    [[0, 100, 100], ([hue, s, l]) => fromHsl([turnOf(hue), clamp(s / 100, 0, 1), clamp(l / 100, 0, 1)])],
  ],
  ["hwb", [[0, 100, 100], fromHwb]],
  ["lab", [[100, 125, 125], fromLab]],
  ["lch", [[100, 150, 0], (channels) => fromLab(fromPolar(channels))]],
  ["oklab", [[1, 0.4, 0.4], fromOklab]],
  ["oklch", [[1, 0.4, 0], (channels) => fromOklab(fromPolar(channels))]],
  ["srgb", [[1, 1, 1], (channels) => channels]],
  ["srgb-linear", [[1, 1, 1], encoded]],
  ["display-p3", [[1, 1, 1], (channels) => encoded(times(P3_TO_RGB, toLinear(channels)))]],
]);

function colorFrom(channels: Channels, alpha: number): Color {
  const [r, g, b] = channels.map((level) => Math.round(clamp(level || 0, 0, 1) * 255)) as Channels;
  return rgb(r, g, b, clamp(alpha, 0, 1));
}

function functionColor({ text: name, items }: Value, units: Units, current: Color): Color | undefined {
  // Paper is light, so the first of the pair applies.
  if (name === "light-dark") return colorOf(items[0], units, current);
  if (name === "color-mix") return mixedColor(splitAt(items, ","), units, current);
  const space = SPACES.get(name === "color" ? wordOf(items[0]) : name.replace(/^(rgb|hsl)a$/, "$1"));
  const parts = items
    .slice(name === "color" ? 1 : 0)
    .filter((item) => !isDelim(item, ",") && !isDelim(item, "/"));
  if (!space || parts.length < 3 || parts.length > 4) return undefined;
  const [wholes, toRgb] = space;
  const numbers = mapAll(parts, (part, index) => {
    if (wordOf(part) === "none") return 0;
    return wholes[index] === 0
      ? (angleOf(part, units) ?? numberOf(part, units))
      : shareOf(part, units, wholes[index]);
  });
  return numbers && colorFrom(toRgb(numbers.slice(0, 3) as Channels), numbers[3] ?? 1);
}

/** Every perceptual space is mixed as Oklab. */
function mixedColor([method = [], ...parts]: Value[][], units: Units, current: Color): Color | undefined {
  const [first, second] = parts.map((part) => ({
    color: part.map((value) => colorOf(value, units, current)).find(Boolean),
    share: part.map((value) => shareOf(value, units)).find((share) => share !== undefined),
  }));
  if (!first?.color || !second?.color || wordOf(method[0]) !== "in") return undefined;
  const firstShare = first.share ?? 1 - (second.share ?? 0.5);
  const total = firstShare + (second.share ?? 1 - firstShare);
  if (total <= 0) return undefined;
  const isPerceptual = /lab|lch/.test(wordOf(method[1]));
  const [from, to] = [first.color, second.color].map(({ r, g, b }) => {
    const channels: Channels = [r / 255, g / 255, b / 255];
    return isPerceptual ? toOklab(channels) : channels;
  }) as [Channels, Channels];
  const weight = (first.color.a * firstShare) / total;
  const alpha = weight + second.color.a * (1 - firstShare / total);
  const mixed = from.map(
    (level, index) => (level * weight + (to[index] ?? 0) * (alpha - weight)) / alpha,
  ) as Channels;
  return colorFrom(isPerceptual ? fromOklab(mixed) : mixed, alpha * Math.min(1, total));
}
