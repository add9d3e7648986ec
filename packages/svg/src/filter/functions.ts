import { colorToHex } from "@platen/model/internal";
import type { SvgElement } from "../document/element.js";
import { parseColorIn, type Style } from "../document/style.js";
import { parseLength } from "../values/length.js";
import { parseAngle, parseDimension, parseShare } from "../values/number.js";
import { parseCall, words } from "../values/syntax.js";

/** A filter primitive, and how far beyond its input it paints. */
export interface FunctionPrimitive {
  element: SvgElement;
  reach: number;
}

/** A Gaussian is negligible beyond this many standard deviations. */
const BLUR_REACH = 3;

/** Rows of red, green and blue at full strength, from Filter Effects 1. */
const GRAYSCALE = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const UNCHANGED = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Converts a CSS filter function such as `blur(2px)` to the equivalent filter primitive. */
export function functionPrimitive(text: string, style: Style): FunctionPrimitive | undefined {
  const call = parseCall(text);
  if (!call) return undefined;
  const { name, body } = call;
  if (name === "drop-shadow") return dropShadow(words(body), style);
  if (name === "blur") {
    const deviation = absoluteLength(body || "0", style) ?? -1;
    if (deviation < 0) return undefined;
    return primitive("feGaussianBlur", { stdDeviation: deviation }, deviation * BLUR_REACH);
  }
  if (name === "hue-rotate") {
    const dimension = parseDimension(body || "0");
    const values = dimension?.unit || dimension?.value === 0 ? parseAngle(body || "0") : undefined;
    return values === undefined ? undefined : primitive("feColorMatrix", { type: "hueRotate", values });
  }
  const amount = parseShare(body || "1") ?? -1;
  return amount < 0 ? undefined : colorAdjustment(name, amount);
}

function colorAdjustment(name: string, amount: number): FunctionPrimitive | undefined {
  const share = Math.min(1, amount);
  const toward = (full: number[]) =>
    UNCHANGED.map((value, index) => value + ((full[index] ?? 0) - value) * share);
  const times = (factor: number) => UNCHANGED.map((value) => value * factor);
  switch (name) {
    case "saturate":
      return primitive("feColorMatrix", { type: "saturate", values: amount });
    case "grayscale":
      return colorMatrix(toward(GRAYSCALE));
    case "sepia":
      return colorMatrix(toward(SEPIA));
    case "brightness":
      return colorMatrix(times(amount));
    case "contrast":
      return colorMatrix(times(amount), (1 - amount) / 2);
    case "invert":
      return colorMatrix(times(1 - 2 * share), share);
    case "opacity":
      return colorMatrix(UNCHANGED, 0, share);
    default:
      return undefined;
  }
}

function colorMatrix(mix: number[], offset = 0, opacity = 1): FunctionPrimitive {
  const rows = [0, 3, 6].flatMap((start) => [...mix.slice(start, start + 3), 0, offset]);
  return primitive("feColorMatrix", { values: [...rows, 0, 0, 0, opacity, 0].join(" ") });
}

function dropShadow(parts: string[], style: Style): FunctionPrimitive | undefined {
  const colorText = [parts[0], parts.at(-1)].find((part) => parseColorIn(style, part));
  const lengths = parts.filter((part) => part !== colorText).map((part) => absoluteLength(part, style));
  const [dx, dy, deviation = 0] = lengths;
  if (dx === undefined || dy === undefined || deviation < 0) return undefined;
  if (lengths.length > 3 || lengths.includes(undefined)) return undefined;

  const reach = Math.max(Math.abs(dx), Math.abs(dy)) + deviation * BLUR_REACH;
  const shadow = primitive("feDropShadow", { dx, dy, stdDeviation: deviation }, reach);
  const color = parseColorIn(style, colorText) ?? style.color;
  shadow.element.properties.set("flood-color", `#${colorToHex(color)}`).set("flood-opacity", `${color.a}`);
  return shadow;
}

function absoluteLength(text: string, style: Style): number | undefined {
  const length = parseLength(text, style);
  return length?.relativeTo ? undefined : length?.value;
}

function primitive(name: string, values: Record<string, string | number>, reach = 0): FunctionPrimitive {
  const attributes = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, `${value}`]));
  return {
    element: { name, attributes, properties: new Map(), children: [], content: [] },
    reach,
  };
}
