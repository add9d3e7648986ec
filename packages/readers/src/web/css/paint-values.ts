// The values of the properties that paint: images, shadows, transforms and clipping shapes.

import {
  angleOf,
  keywordOf,
  lengthOf,
  mapAll,
  numberOf,
  pixelsOf,
  positionOf,
  shareOf,
  splitAt,
  type Units,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import { type Color, type Matrix, rotation, type Sides, scaling, toRadians } from "@platen/model/internal";
import {
  type ClipShape,
  type ColorStop,
  type CssImage,
  type Length,
  type Pair,
  percentage,
  type RadialExtent,
  type Shadow,
  type TransformStep,
} from "@platen/model/internal-web";
import { colorOf } from "./colors.js";

const CENTRE: Pair<Length> = [percentage(50), percentage(50)];
const GRADIENT = /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/;
const DIRECTIONS = new Map<string, Pair<number>>([
  ["left", [-1, 0]],
  ["right", [1, 0]],
  ["top", [0, -1]],
  ["bottom", [0, 1]],
]);

/** Spreads one to four values over the sides, as `margin` does. */
export function spreadOverSides<Entry>([
  top,
  right = top,
  bottom = top,
  left = right,
  extra,
]: readonly Entry[]): Sides<Entry> | undefined {
  return top === undefined || extra !== undefined
    ? undefined
    : ({ top, right, bottom, left } as Sides<Entry>);
}

export function imageOf(
  value: Value | undefined,
  units: Units,
  current: Color,
): CssImage | "none" | undefined {
  if (wordOf(value) === "none") return "none";
  if (value?.type === "url") return value.text ? { kind: "url", url: value.text } : "none";
  if (value?.type !== "function") return undefined;
  if (value.text.endsWith("image-set")) return imageOf(value.items[0], units, current);
  const [, prefix, repeating, kind] = GRADIENT.exec(value.text) ?? [];
  if (!kind) return undefined;
  const parts = splitAt(value.items, ",");
  const hasSetup = !parts[0]?.some((part) => colorOf(part, units, current));
  const setup = withoutColorSpace(hasSetup ? (parts.shift() ?? []) : []);
  const stops = mapAll(parts, (part) => stopsOf(part, kind === "conic", units, current))?.flat();
  if (!stops?.[0]?.color || !stops.at(-1)?.color) return undefined;
  const shared = { stops, repeats: Boolean(repeating) };
  if (kind === "linear") {
    const direction = directionOf(setup, Boolean(prefix), units);
    return direction === undefined ? undefined : { kind, direction, ...shared };
  }
  if (kind === "radial") {
    const shape = ellipseOf(setup, units, "farthest-corner");
    return shape && { kind, ...shape, ...shared };
  }
  const [before, centre] = splitCentre(setup, units);
  const from = before.length > 0 ? angleOf(before[1], units) : 0;
  return centre && from !== undefined ? { kind: "conic", from, centre, ...shared } : undefined;
}

function withoutColorSpace(setup: Value[]): Value[] {
  const start = setup.findIndex((value) => wordOf(value) === "in");
  return start < 0 ? setup : setup.toSpliced(start, wordOf(setup[start + 3]) === "hue" ? 4 : 2);
}

function stopsOf(values: Value[], isConic: boolean, units: Units, current: Color): ColorStop[] | undefined {
  const color = colorOf(values[0], units, current);
  const positions = mapAll(values.slice(color ? 1 : 0), (value) => {
    const angle = isConic ? angleOf(value, units) : undefined;
    return angle === undefined ? lengthOf(value, units) : percentage(angle / 3.6);
  });
  if (positions?.length === 0) return color && [{ color }];
  return positions?.map((position) => ({ color, position }));
}

/** The prefixed syntax names the side where the gradient starts, and counts angles from the right. */
function directionOf(setup: Value[], isPrefixed: boolean, units: Units): number | Pair<number> | undefined {
  if (setup.length === 0) return 180;
  const angle = angleOf(setup[0], units);
  if (angle !== undefined) return isPrefixed ? 90 - angle : angle;
  if (!isPrefixed && wordOf(setup[0]) !== "to") return undefined;
  const sign = isPrefixed ? -1 : 1;
  return mapAll(setup.slice(isPrefixed ? 0 : 1), (value) => DIRECTIONS.get(wordOf(value)))?.reduce<
    Pair<number>
  >((total, [x, y]) => [total[0] + sign * x, total[1] + sign * y], [0, 0]);
}

function splitCentre(values: Value[], units: Units): [before: Value[], centre: Pair<Length> | undefined] {
  const at = values.findIndex((value) => wordOf(value) === "at");
  return at < 0 ? [values, CENTRE] : [values.slice(0, at), positionOf(values.slice(at + 1), units)];
}

function ellipseOf(values: Value[], units: Units, usualExtent: RadialExtent) {
  const [before, centre] = splitCentre(values, units);
  const words = before.map(wordOf);
  const extent = words.find((word) => /^(closest|farthest)-(side|corner)$/.test(word)) as
    | RadialExtent
    | undefined;
  const radii = mapAll(
    before.filter((value) => !/^(circle|ellipse)$/.test(wordOf(value)) && wordOf(value) !== extent),
    (value) => lengthOf(value, units),
  );
  if (!centre || !radii) return undefined;
  const [x, y = x] = radii;
  const size = x === undefined || y === undefined ? (extent ?? usualExtent) : ([x, y] as const);
  return { isCircle: words.includes("circle") || radii.length === 1, size, centre };
}

export function shadowsOf(values: Value[], units: Units, current: Color): Shadow[] | undefined {
  if (keywordOf(values) === "none") return [];
  return mapAll(splitAt(values, ","), (parts) => {
    const shadow = { color: current, inset: false };
    const lengths: number[] = [];
    for (const part of parts) {
      const length = pixelsOf(part, units);
      const color = colorOf(part, units, current);
      if (length !== undefined) lengths.push(length);
      else if (color) shadow.color = color;
      else if (wordOf(part) === "inset") shadow.inset = true;
      else return undefined;
    }
    const [x, y, blur = 0, spread = 0] = lengths;
    return x === undefined || y === undefined || blur < 0 ? undefined : { x, y, blur, spread, ...shadow };
  });
}

/** One transform function. Those in three dimensions are projected onto the page, without perspective. */
export function transformStepOf(name: string, values: Value[], units: Units): TransformStep | undefined {
  const [, kind, axis = ""] = /^(translate|scale|rotate|skew|matrix)(x|y|z|3d)?$/.exec(name) ?? [];
  const along = <Amount>([first, second]: Amount[], neutral: Amount, missing: Amount): Pair<Amount> => {
    if (axis === "z" || first === undefined) return [neutral, neutral];
    if (axis === "y") return [neutral, first];
    return [first, axis === "x" ? neutral : (second ?? missing)];
  };
  if (kind === "translate") {
    const lengths = mapAll(values, (value) => lengthOf(value, units));
    return lengths && { translate: along<Length>(lengths, 0, 0) };
  }
  const read = kind === "scale" ? shareOf : kind === "matrix" ? numberOf : angleOf;
  const numbers = mapAll(values, (value) => read(value, units));
  const [first] = numbers ?? [];
  if (!kind || !numbers || first === undefined) return undefined;
  if (kind === "scale") return { matrix: scaling(...along(numbers, 1, first)) };
  if (kind === "matrix") {
    const entries = axis ? [0, 1, 4, 5, 12, 13].flatMap((index) => numbers[index] ?? []) : numbers;
    return entries.length === 6 ? { matrix: entries as unknown as Matrix } : undefined;
  }
  if (kind === "skew") {
    const [x, y] = along(numbers, 0, 0);
    return { matrix: [1, Math.tan(toRadians(y)), Math.tan(toRadians(x)), 1, 0, 0] };
  }
  const foreshortened = Math.cos(toRadians(first));
  if (axis === "x" || axis === "y")
    return { matrix: axis === "x" ? scaling(1, foreshortened) : scaling(foreshortened, 1) };
  return { matrix: rotation(first) };
}

export function transformOf(values: Value[], units: Units): TransformStep[] | undefined {
  if (keywordOf(values) === "none") return [];
  return mapAll(values, ({ text, items }) => transformStepOf(text, splitAt(items, ",").flat(), units));
}

export function clipShapeOf([shape]: Value[], units: Units): ClipShape | "none" | undefined {
  if (shape?.type !== "function") return wordOf(shape) === "none" ? "none" : undefined;
  const { text: name, items } = shape;
  const lengthsOf = (values: Value[]) => mapAll(values, (value) => lengthOf(value, units));
  if (name === "circle" || name === "ellipse") {
    const ellipse = ellipseOf(items, units, "closest-side");
    return ellipse && { kind: "ellipse", ...ellipse, isCircle: name === "circle" };
  }
  if (name === "inset") {
    const round = items.findIndex((value) => wordOf(value) === "round");
    const sides = spreadOverSides(lengthsOf(round < 0 ? items : items.slice(0, round)) ?? []);
    return (
      sides && { kind: "inset", sides, radius: round < 0 ? 0 : (lengthOf(items[round + 1], units) ?? 0) }
    );
  }
  if (name !== "polygon") return undefined;
  const parts = splitAt(items, ",");
  const rule = wordOf(items[0]);
  const points = mapAll(parts.slice(rule ? 1 : 0), (part) =>
    part.length === 2 ? (lengthsOf(part) as Pair<Length> | undefined) : undefined,
  );
  return points && { kind: "polygon", points, evenOdd: rule === "evenodd" };
}
