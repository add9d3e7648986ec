// Media queries, as they are answered in print, and the logic that they share with `@supports`.
import type { Size } from "@platen/model/internal";
import { numberOf, pixelsOf, type Units } from "./numbers.js";
import { isDelim, splitAt, type Value, wordOf } from "./syntax.js";

const MEDIUM_FONT_SIZE = 16;
const DOTS_PER_PIXEL = new Map(Object.entries({ dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }));
const FEATURES = new Map<string, string | number>(
  Object.entries({
    color: 8,
    monochrome: 0,
    grid: 0,
    resolution: 1,
    "device-pixel-ratio": 1,
    "color-gamut": "srgb",
    hover: "none",
    pointer: "none",
    "any-hover": "none",
    "any-pointer": "none",
    "prefers-color-scheme": "light",
    "prefers-reduced-motion": "no-preference",
    "prefers-contrast": "no-preference",
    "forced-colors": "none",
    scripting: "none",
    update: "none",
    "overflow-block": "paged",
  }),
);

/** What media queries are answered for. The default is print. */
export interface Medium extends Size {
  type?: "print" | "screen";
  /** These replace the usual answers. */
  features?: ReadonlyMap<string, string>;
}

/** Units outside any element, where the font is the initial one. */
export function initialUnits(viewport: Size): Units {
  return {
    em: MEDIUM_FONT_SIZE,
    rem: MEDIUM_FONT_SIZE,
    fontUnit: () => MEDIUM_FONT_SIZE / 2,
    viewport: () => viewport,
  };
}

/** Evaluates `not`, `and` and `or`. `test` answers for a function, or for brackets that hold no condition. */
export function holds(values: readonly Value[], test: (leaf: Value) => boolean): boolean {
  if (wordOf(values[0]) === "not") return values.length === 2 && !holds(values.slice(1), test);
  const answers = values
    .filter((_, index) => index % 2 === 0)
    .map((operand) => {
      const [first] = operand.items;
      const isNested =
        operand.type === "(" &&
        (first?.type === "(" || first?.type === "function" || wordOf(first) === "not");
      return isNested ? holds(operand.items, test) : test(operand);
    });
  return wordOf(values[1]) === "or" ? answers.includes(true) : !answers.includes(false);
}

export function matchesMedia(queries: readonly Value[], viewport: Medium): boolean {
  if (queries.length === 0) return true;
  const test = (leaf: Value) => leaf.type === "(" && matchesFeature(leaf.items, viewport);
  return splitAt(queries, ",").some((query) => {
    const start = /^(not|only)$/.test(wordOf(query[0])) ? 1 : 0;
    const type = wordOf(query[start]);
    if (!type) return query.length > 0 && holds(query, test);
    const matches =
      (type === "all" || type === (viewport.type ?? "print")) && holds(query.slice(start + 2), test);
    return matches !== (wordOf(query[0]) === "not");
  });
}

function featureValue(name: string, { width, height, features }: Medium): string | number | undefined {
  if (features?.has(name)) return features.get(name);
  if (/^(device-)?width$/.test(name)) return width;
  if (/^(device-)?height$/.test(name)) return height;
  if (/^(device-)?aspect-ratio$/.test(name)) return width / height;
  return name === "orientation" ? (width > height ? "landscape" : "portrait") : FEATURES.get(name);
}

function amountOf([first, , divisor]: Value[], viewport: Size): number {
  const units = initialUnits(viewport);
  const perPixel = DOTS_PER_PIXEL.get(first?.text ?? "");
  if (first && perPixel) return first.number * perPixel;
  return (numberOf(first, units) ?? pixelsOf(first, units) ?? Number.NaN) / (divisor?.number ?? 1);
}

function matchesFeature(items: Value[], viewport: Medium): boolean {
  if (items.length === 1 || isDelim(items[1], ":")) {
    const [, bound, name = ""] = /^(?:-webkit-)?(?:(min|max)-)?(.*)$/.exec(wordOf(items[0])) ?? [];
    const actual = featureValue(name, viewport);
    if (items.length === 1) return Boolean(actual) && actual !== "none" && actual !== "no-preference";
    if (typeof actual !== "number") return actual === wordOf(items[2]);
    const wanted = amountOf(items.slice(2), viewport);
    return bound === "min" ? actual >= wanted : bound === "max" ? actual <= wanted : actual === wanted;
  }
  const operands: Value[][] = [[]];
  const operators: string[] = [];
  for (const item of items) {
    if (item.type !== "delim" || !"<=>".includes(item.text)) operands.at(-1)?.push(item);
    else if (operands.at(-1)?.length === 0 && operators.length > 0)
      operators.push(operators.pop() + item.text);
    else operators[operands.push([]) - 2] = item.text;
  }
  const amounts = operands.map((operand) =>
    wordOf(operand[0]) ? Number(featureValue(wordOf(operand[0]), viewport)) : amountOf(operand, viewport),
  );
  return (
    operators.length > 0 &&
    operators.every((operator, index) => {
      const difference = (amounts[index] ?? 0) - (amounts[index + 1] ?? 0);
      return operator.includes(difference < 0 ? "<" : difference > 0 ? ">" : difference === 0 ? "=" : "?");
    })
  );
}
