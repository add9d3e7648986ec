// Lengths, angles and numbers, with the math functions of CSS Values 4.
import { clamp, type Size } from "@platen/model/internal";
import { type Comparison, type Length, type Pair, percentage } from "@platen/model/internal-web";
import { isDelim, mapAll, splitAt, type Value, wordOf } from "./syntax.js";

/** What relative units refer to. */
export interface Units {
  readonly em: number;
  readonly rem: number;
  /** The size of `ex`, `ch` or `lh`, which needs the font. */
  fontUnit(unit: "ex" | "ch" | "lh"): number;
  viewport(): Size;
  /** Quirks mode takes a bare number as pixels in some properties. */
  readonly allowsUnitless?: boolean;
  /** Scales the units that do not come from the element's font, which is scaled already. */
  readonly zoom?: number;
}

/** A sum within `calc()`. `amount` is in pixels or degrees. */
interface Quantity {
  kind: "number" | "length" | "angle";
  amount: number;
  percent?: number;
  comparisons?: Comparison[];
}

const PIXELS = new Map(
  Object.entries({ px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
);
const DEGREES = new Map(Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));
const CONSTANTS = new Map(
  Object.entries({ pi: Math.PI, e: Math.E, infinity: Infinity, "-infinity": -Infinity }),
);
const VIEWPORT_UNIT = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/;
/** Chromium's lengths are 32-bit numbers of 64ths of a pixel. */
const LONGEST_LENGTH = 2 ** 25;

function pixelsPer(unit: string, units: Units): number | undefined {
  if (unit === "em" || unit === "ic") return units.em;
  if (unit === "ex" || unit === "ch" || unit === "lh") return units.fontUnit(unit);
  const pixels = unzoomedPixelsPer(unit, units);
  return pixels && pixels * (units.zoom ?? 1);
}

function unzoomedPixelsPer(unit: string, units: Units): number | undefined {
  if (unit === "rem") return units.rem;
  const axis = PIXELS.has(unit) ? undefined : VIEWPORT_UNIT.exec(unit)?.[1];
  if (!axis) return PIXELS.get(unit);
  const { width, height } = units.viewport();
  if (axis === "min" || axis === "max") return Math[axis](width, height) / 100;
  return (axis === "w" || axis === "i" ? width : height) / 100;
}

function quantityOf(value: Value | undefined, units: Units, isInCalc = false): Quantity | undefined {
  if (value?.type === "function") return callOf(value, units);
  if (isInCalc && value?.type === "(") return sumOf(value.items, units);
  const constant = isInCalc ? CONSTANTS.get(wordOf(value)) : undefined;
  if (constant) return { kind: "number", amount: constant };
  if (value?.type !== "number") return undefined;
  const { number, text: unit } = value;
  if (unit === "") return { kind: "number", amount: number };
  if (unit === "%") return { kind: "length", amount: 0, percent: number };
  const degrees = DEGREES.get(unit);
  if (degrees) return { kind: "angle", amount: number * degrees };
  const pixels = pixelsPer(unit, units);
  return pixels === undefined ? undefined : { kind: "length", amount: number * pixels };
}

function scaled({ kind, amount, percent, comparisons }: Quantity, factor: number): Quantity {
  return {
    kind,
    amount: amount * factor || 0,
    percent: percent && percent * factor,
    comparisons: comparisons?.map((comparison) => ({ ...comparison, factor: comparison.factor * factor })),
  };
}

function sumOf(values: readonly Value[], units: Units): Quantity | undefined {
  let total: Quantity | undefined;
  for (let index = 0, sign = 1; index < values.length; index++) {
    let term = quantityOf(values[index++], units, true);
    for (; term && (isDelim(values[index], "*") || isDelim(values[index], "/")); index += 2)
      term = productOf(term, quantityOf(values[index + 1], units, true), isDelim(values[index], "/"));
    if (!term || (total && total.kind !== term.kind)) return undefined;
    total = total ? added(total, scaled(term, sign)) : term;
    if (index === values.length) return total;
    if (!isDelim(values[index], "+") && !isDelim(values[index], "-")) return undefined;
    sign = isDelim(values[index], "+") ? 1 : -1;
  }
  return undefined;
}

function added(first: Quantity, second: Quantity): Quantity {
  const hasPercent = first.percent !== undefined || second.percent !== undefined;
  const comparisons = [...(first.comparisons ?? []), ...(second.comparisons ?? [])];
  return {
    kind: first.kind,
    amount: first.amount + second.amount,
    percent: hasPercent ? (first.percent ?? 0) + (second.percent ?? 0) : undefined,
    comparisons: comparisons.length > 0 ? comparisons : undefined,
  };
}

function productOf(first: Quantity, second: Quantity | undefined, divides: boolean): Quantity | undefined {
  if (!second) return undefined;
  if (second.kind === "number") return scaled(first, divides ? 1 / second.amount : second.amount);
  if (!divides) return first.kind === "number" ? scaled(second, first.amount) : undefined;
  const isPlain = first.kind === second.kind && first.percent === undefined && second.percent === undefined;
  return isPlain ? { kind: "number", amount: first.amount / second.amount } : undefined;
}

function compared(kind: "min" | "max", terms: Quantity[]): Quantity {
  const first = terms[0] as Quantity;
  if (terms.every(({ percent }) => percent === undefined))
    return terms.reduce((best, term) => (Math[kind](best.amount, term.amount) === best.amount ? best : term));
  return {
    kind: first.kind,
    amount: 0,
    percent: 0,
    comparisons: [{ kind, terms: terms.map(toLength), factor: 1 }],
  };
}

const STEPPED = new Map<string, (first: number, second: number) => number>([
  ["round", (value, step) => Math.round(value / step) * step],
  ["mod", (value, step) => value - Math.floor(value / step) * step],
  ["rem", (value, step) => value % step],
  ["pow", Math.pow],
  ["abs", Math.abs],
  ["sqrt", Math.sqrt],
]);

function callOf({ text: name, items }: Value, units: Units): Quantity | undefined {
  if (name === "calc" || name === "-webkit-calc") return sumOf(items, units);
  const terms = mapAll(splitAt(items, ","), (part) => sumOf(part, units));
  const [first, second, third] = terms ?? [];
  if (!terms || !first || terms.some(({ kind }) => kind !== first.kind)) return undefined;
  if (name === "min" || name === "max") return compared(name, terms);
  if (name === "clamp" && second && third) return compared("max", [first, compared("min", [second, third])]);
  if (first.percent !== undefined) return undefined;
  if (name === "sin" || name === "cos" || name === "tan")
    return {
      kind: "number",
      amount: Math[name](first.amount * (first.kind === "angle" ? Math.PI / 180 : 1)),
    };
  const calculate = STEPPED.get(name);
  return calculate && { kind: first.kind, amount: calculate(first.amount, second?.amount ?? 1) };
}

function finite(amount: number): number {
  return clamp(amount || 0, -LONGEST_LENGTH, LONGEST_LENGTH);
}

function toLength({ amount, percent, comparisons }: Quantity): Length {
  const px = finite(amount);
  if (comparisons) return { px, percent: finite(percent ?? 0), comparisons };
  return percent === undefined ? px : { px, percent: finite(percent) };
}

/** A length or a percentage. */
export function lengthOf(value: Value | undefined, units: Units): Length | undefined {
  const quantity = quantityOf(value, units);
  if (quantity?.kind === "length") return toLength(quantity);
  const isBare = quantity?.kind === "number" && value?.type === "number";
  if (!isBare || (quantity.amount !== 0 && !units.allowsUnitless)) return undefined;
  return finite(quantity.amount * (units.zoom ?? 1));
}

/** A negative value is invalid, but the result of a calculation is only clamped. */
export function positiveLengthOf(value: Value | undefined, units: Units): Length | undefined {
  if (value?.type === "number" && value.number < 0) return undefined;
  const length = lengthOf(value, units);
  return typeof length === "number" ? Math.max(0, length) : length;
}

export function pixelsOf(value: Value | undefined, units: Units): number | undefined {
  const length = lengthOf(value, units);
  return typeof length === "number" ? length : undefined;
}

export function numberOf(value: Value | undefined, units: Units): number | undefined {
  const quantity = quantityOf(value, units);
  return quantity?.kind === "number" ? finite(quantity.amount) : undefined;
}

/** A number, or a percentage of `whole`. */
export function shareOf(value: Value | undefined, units: Units, whole = 1): number | undefined {
  const quantity = quantityOf(value, units);
  if (quantity?.kind === "number") return finite(quantity.amount);
  return quantity?.percent === undefined ? undefined : finite((quantity.percent / 100) * whole);
}

/** In degrees. */
export function angleOf(value: Value | undefined, units: Units): number | undefined {
  const quantity = quantityOf(value, units);
  return quantity?.kind === "angle" || (quantity?.amount === 0 && quantity.kind === "number")
    ? finite(quantity.amount)
    : undefined;
}

const EDGE_PERCENT = new Map(Object.entries({ left: 0, top: 0, center: 50, right: 100, bottom: 100 }));

/** One axis of a position: a length, a keyword, or an offset from an edge. */
export function offsetOf([first, second, extra]: readonly Value[], units: Units): Length | undefined {
  const edge = EDGE_PERCENT.get(wordOf(first));
  if (edge === undefined) return second ? undefined : lengthOf(first, units);
  if (!second) return percentage(edge);
  const offset = extra || edge === 50 ? undefined : lengthOf(second, units);
  if (offset === undefined || edge === 0) return offset;
  return typeof offset === "number"
    ? { px: -offset, percent: 100 }
    : { px: -offset.px, percent: 100 - offset.percent };
}

/** Splits a `<position>` into the values for each axis. An axis that is left out has none. */
export function positionAxes(values: readonly Value[]): Pair<Value[]> {
  const second =
    values.length > 2 ? values.findIndex((value, index) => index > 0 && wordOf(value) !== "") : 1;
  const [a, b] = [values.slice(0, second), values.slice(second)];
  const isSwapped = /^(top|bottom)$/.test(wordOf(a[0])) || /^(left|right)$/.test(wordOf(b[0]));
  return isSwapped ? [b, a] : [a, b];
}

export function positionOf(values: readonly Value[], units: Units): Pair<Length> | undefined {
  if (values.length === 0) return undefined;
  const [x, y] = positionAxes(values).map((axis) =>
    axis.length > 0 ? offsetOf(axis, units) : percentage(50),
  );
  return x === undefined || y === undefined ? undefined : [x, y];
}
