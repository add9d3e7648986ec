// Shorthands, other names and logical properties, each as the longhands that it sets.

import {
  isDelim,
  keywordOf,
  mapAll,
  parseValues,
  positionAxes,
  splitAt,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import { SIDES } from "@platen/model/internal-web";
import { type Computing, LONGHANDS } from "./longhands.js";
import { spreadOverSides } from "./paint-values.js";

/** The values of a shorthand's longhands, in their order. One that is missing gets its initial value. */
type Expansion = (Value[] | undefined)[];
type Expand = (values: Value[], computing: Computing, longhands: readonly string[]) => Expansion | undefined;

export interface Shorthand {
  longhands: readonly string[];
  expand: Expand;
}

const css = (text: string) => parseValues(text);
const COMMA = css(",");

function accepts(name: string | undefined, values: Value[], computing: Computing): boolean {
  return values.length > 0 && LONGHANDS.get(name ?? "")?.parse(values, computing) !== undefined;
}

const fourSides: Expand = (values) => {
  const sides = spreadOverSides(values);
  return sides && SIDES.map((side) => [sides[side]]);
};

const twoValues: Expand = (values, computing, [first]) => {
  if (accepts(first, values, computing)) return [values, values];
  const split = values.length > 2 && accepts(first, values.slice(0, 2), computing) ? 2 : 1;
  return values.length > 1 ? [values.slice(0, split), values.slice(split)] : undefined;
};

/** Each value goes to the first longhand that takes it. */
const anyOrder: Expand = (values, computing, longhands) => {
  const parts: Expansion = [];
  for (const value of values) {
    const index = longhands.findIndex((name, place) =>
      accepts(name, [...(parts[place] ?? []), value], computing),
    );
    if (index < 0) return undefined;
    parts[index] = [...(parts[index] ?? []), value];
  }
  return parts;
};

/** A width, a style and a colour, for each of several sides. */
const lines: Expand = (values, computing, longhands) => {
  const parts = anyOrder(values, computing, longhands.slice(0, 3));
  return parts && longhands.map((_, index) => parts[index % 3]);
};

const radii: Expand = (values) => {
  const [across, down = across] = splitAt(values, "/").map(spreadOverSides);
  return across && down && SIDES.map((side) => [across[side], down[side]]);
};

function joined(layers: Value[][]): Value[] {
  return layers.flatMap((layer, index) => (index > 0 ? [...COMMA, ...layer] : layer));
}

function positionParts(values: Value[]): Value[][] {
  return positionAxes(values).map((axis) => (axis.length > 0 ? axis : css("center")));
}

const backgroundPosition: Expand = (values) => {
  const layers = splitAt(values, ",").map(positionParts);
  return [0, 1].map((axis) => joined(layers.map((layer) => layer[axis] ?? [])));
};

const BACKGROUND = ["image", "position-x", "position-y", "size", "repeat", "origin", "clip", "color"].map(
  (part) => `background-${part}`,
);

function backgroundLayer(values: Value[], computing: Computing): Expansion | undefined {
  const parts: Record<string, Value[]> = {};
  const take = (part: string, value: Value) => {
    const taken = [...(parts[part] ?? []), value];
    const fits = accepts(`background-${part}`, taken, computing);
    if (fits) parts[part] = taken;
    return fits;
  };
  const position: Value[] = [];
  let isSize = false;
  for (const value of values) {
    isSize = isDelim(value, "/") || (isSize && take("size", value));
    if (isSize || /^(scroll|fixed|local)$/.test(wordOf(value))) continue;
    if (value.raw.length === 6 && take("color", value)) continue;
    if (accepts("background-position-x", [value], computing)) position.push(value);
    else if (!["image", "repeat", "origin", "clip", "color"].some((part) => take(part, value)))
      return undefined;
  }
  const [x, y] = position.length > 0 ? positionParts(position) : [];
  return [parts.image, x, y, parts.size, parts.repeat, parts.origin, parts.clip ?? parts.origin, parts.color];
}

const background: Expand = (values, computing) => {
  const layers = mapAll(splitAt(values, ","), (layer) => backgroundLayer(layer, computing));
  if (!layers || layers.length === 1) return layers?.[0];
  return BACKGROUND.map((name, index) =>
    name === "background-color"
      ? layers.at(-1)?.[index]
      : joined(layers.map((layer) => layer[index] ?? css(LONGHANDS.get(name)?.initial ?? ""))),
  );
};

const FONT = [
  "font-style",
  "font-variant-caps",
  "font-weight",
  "font-stretch",
  "font-size",
  "line-height",
  "font-family",
  "font-variant-numeric",
  "font-variant-ligatures",
  "font-kerning",
  "font-feature-settings",
];
const SYSTEM_FONT = /^(caption|icon|menu|message-box|small-caption|status-bar)$/;

const font: Expand = (given, computing) => {
  const values = SYSTEM_FONT.test(keywordOf(given)) ? css("16px Arial") : given;
  const isWeight = (value: Value) => value.text === "" && value.number >= 100;
  const sizeAt = values.findIndex((value) => !isWeight(value) && accepts("font-size", [value], computing));
  const before = values.slice(0, sizeAt).filter((value) => wordOf(value) !== "normal");
  const leading = sizeAt < 0 ? undefined : anyOrder(before, computing, FONT.slice(0, 4));
  if (!leading) return undefined;
  const [style, variant, weight, stretch] = leading;
  const hasHeight = isDelim(values[sizeAt + 1], "/");
  const height = hasHeight ? values.slice(sizeAt + 2, sizeAt + 3) : undefined;
  return [
    style,
    variant,
    weight,
    stretch,
    values.slice(sizeAt, sizeAt + 1),
    height,
    values.slice(sizeAt + (hasHeight ? 3 : 1)),
  ];
};

const flex: Expand = (values, computing) => {
  if (keywordOf(values) === "none") return [css("0"), css("0"), css("auto")];
  const factors = values.filter((value) => accepts("flex-grow", [value], computing)).slice(0, 2);
  const basis = values.filter((value) => !factors.includes(value));
  const [grow, shrink] = factors.map((value) => [value]);
  return [grow ?? css("1"), shrink, basis.length > 0 ? basis : css("0%")];
};

const listStyle: Expand = (values, computing, longhands) => {
  const others = values.filter((value) => wordOf(value) !== "none");
  const parts = anyOrder(others, computing, longhands);
  if (parts && others.length < values.length) parts[2] ??= css("none");
  return parts;
};

const WHITE_SPACE = new Map(
  Object.entries({
    normal: "collapse wrap",
    nowrap: "collapse nowrap",
    pre: "preserve nowrap",
    "pre-wrap": "preserve wrap",
    "pre-line": "preserve-breaks wrap",
  }),
);
const whiteSpace: Expand = (values, computing, longhands) => {
  const meaning = WHITE_SPACE.get(keywordOf(values));
  return anyOrder(meaning ? css(meaning) : values, computing, longhands);
};

/** A line that is left out repeats the one opposite, if that is a name. */
const gridLines: Expand = (values, _computing, longhands) => {
  const parts: Expansion = splitAt(values, "/");
  if (parts.length > longhands.length) return undefined;
  for (let index = parts.length; index < longhands.length; index++) {
    const opposite = parts[Math.max(0, index - 2)];
    parts[index] = opposite && keywordOf(opposite) ? opposite : undefined;
  }
  return parts;
};

const gridTemplate: Expand = (values) => {
  if (keywordOf(values) === "none") return [];
  const [rows = [], columns] = splitAt(values, "/");
  const areas = rows.filter(({ type }) => type === "string");
  if (areas.length === 0) return columns && [rows, columns];
  const sizes = rows.flatMap((value, index) => {
    if (value.type !== "string") return [value];
    return ["string", "[", undefined].includes(rows[index + 1]?.type) ? css("auto") : [];
  });
  return [sizes, columns, areas];
};

const grid: Expand = (values, computing, longhands) => {
  const parts = splitAt(values, "/");
  const axis = parts.findIndex((part) => part.some((value) => wordOf(value) === "auto-flow"));
  if (axis < 0) return gridTemplate(values, computing, longhands);
  const sizes = parts[axis]?.filter((value) => !/^(auto-flow|dense)$/.test(wordOf(value)));
  const flow = css(
    `${axis ? "column" : "row"} ${values.some((value) => wordOf(value) === "dense") ? "dense" : ""}`,
  );
  const automatic = sizes?.length ? sizes : undefined;
  return axis
    ? [parts[0], undefined, undefined, flow, undefined, automatic]
    : [undefined, parts[1], undefined, flow, automatic];
};

const withoutWord =
  (word: string): Expand =>
  (values, computing, longhands) =>
    anyOrder(
      values.filter((value) => wordOf(value) !== word),
      computing,
      longhands,
    );
const parts = (prefix: string, names: string) => names.split(" ").map((name) => `${prefix}-${name}`);
const lineParts = (prefix: string) => parts(prefix, "width style color");
const TEMPLATE = parts("grid-template", "rows columns areas");

type Row = [name: string, longhands: string[], expand: Expand];

const ROWS: Row[] = [
  ["margin", SIDES.map((side) => `margin-${side}`), fourSides],
  ["padding", SIDES.map((side) => `padding-${side}`), fourSides],
  ["inset", [...SIDES], fourSides],
  ...["width", "style", "color"].map(
    (part): Row => [`border-${part}`, SIDES.map((side) => `border-${side}-${part}`), fourSides],
  ),
  ...SIDES.map((side): Row => [`border-${side}`, lineParts(`border-${side}`), lines]),
  ["border", SIDES.flatMap((side) => lineParts(`border-${side}`)), lines],
  [
    "border-radius",
    ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => `border-${corner}-radius`),
    radii,
  ],
  ["outline", lineParts("outline"), lines],
  ["column-rule", lineParts("column-rule"), lines],
  ["overflow", parts("overflow", "x y"), twoValues],
  ["background", BACKGROUND, background],
  ["background-position", parts("background-position", "x y"), backgroundPosition],
  ["font", FONT, font],
  ["font-variant", parts("font-variant", "caps numeric ligatures"), withoutWord("normal")],
  ["text-decoration", parts("text-decoration", "line style thickness color"), anyOrder],
  ["-webkit-text-stroke", parts("-webkit-text-stroke", "width color"), anyOrder],
  ["white-space", ["white-space-collapse", "text-wrap-mode"], whiteSpace],
  ["text-wrap", parts("text-wrap", "mode style"), anyOrder],
  ["list-style", parts("list-style", "position image type"), listStyle],
  ["flex", parts("flex", "grow shrink basis"), flex],
  ["flex-flow", parts("flex", "direction wrap"), anyOrder],
  ["gap", ["row-gap", "column-gap"], twoValues],
  ...["content", "items", "self"].map(
    (part): Row => [`place-${part}`, [`align-${part}`, `justify-${part}`], twoValues],
  ),
  ["grid-row", parts("grid-row", "start end"), gridLines],
  ["grid-column", parts("grid-column", "start end"), gridLines],
  ["grid-area", parts("grid", "row-start column-start row-end column-end"), gridLines],
  ["grid-template", TEMPLATE, gridTemplate],
  ["grid", [...TEMPLATE, ...parts("grid-auto", "flow rows columns")], grid],
  ["columns", parts("column", "count width"), withoutWord("auto")],
  [
    "all",
    [...LONGHANDS.keys()].filter((name) => !/^(direction|unicode-bidi|-webkit-locale)$/.test(name)),
    () => undefined,
  ],
];

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  ROWS.map(([name, longhands, expand]) => [name, { longhands, expand }]),
);

const OTHER_NAMES = new Map(
  Object.entries({
    "word-wrap": "overflow-wrap",
    "grid-gap": "gap",
    "grid-row-gap": "row-gap",
    "grid-column-gap": "column-gap",
    "page-break-before": "break-before",
    "page-break-after": "break-after",
    "page-break-inside": "break-inside",
    "-webkit-column-break-inside": "break-inside",
    "font-width": "font-stretch",
    "inline-size": "width",
    "block-size": "height",
    "min-inline-size": "min-width",
    "min-block-size": "min-height",
    "max-inline-size": "max-width",
    "max-block-size": "max-height",
  }),
);
const LOGICAL = /^(margin|padding|inset|border)-(inline|block)(?:-(start|end))?(-width|-style|-color)?$/;
const LOGICAL_CORNER = /^border-(start|end)-(start|end)-radius$/;

const alone: Shorthand["expand"] = (values) => [values];
const PROPERTIES = new Map(SHORTHANDS);
for (const name of LONGHANDS.keys()) PROPERTIES.set(name, { longhands: [name], expand: alone });

const direct = (name: string) => PROPERTIES.get(name);

/** Any supported property as its longhands. Writing is horizontal, so only the direction maps logical sides. */
export function propertyNamed(name: string, isRightToLeft: boolean): Shorthand | undefined {
  const plain =
    direct(name) ?? direct(OTHER_NAMES.get(name) ?? name.replace(/^-webkit-(?!text-decoration$)/, ""));
  if (plain) return plain;
  const inline = isRightToLeft ? ["right", "left"] : ["left", "right"];
  const [, down, across] = LOGICAL_CORNER.exec(name) ?? [];
  if (down)
    return direct(
      `border-${down === "start" ? "top" : "bottom"}-${inline[across === "start" ? 0 : 1]}-radius`,
    );
  const [, kind, axis, end, part = ""] = LOGICAL.exec(name) ?? [];
  if (!kind) return undefined;
  const names = (axis === "block" ? ["top", "bottom"] : inline).map((side) =>
    kind === "inset" ? side : `${kind}-${side}${part}`,
  );
  if (end) return direct(names[end === "start" ? 0 : 1] ?? "");
  return kind === "border" && !part
    ? { longhands: names.flatMap(lineParts), expand: lines }
    : { longhands: names, expand: twoValues };
}
