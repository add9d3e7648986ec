import {
  BLACK,
  type Border,
  type BorderStyle,
  type Color,
  colorFromHex,
  POINTS_PER_CSS_PIXEL,
  POINTS_PER_INCH,
  POINTS_PER_MILLIMETRE,
  type Sides,
  TWIPS_PER_POINT,
  toDegrees,
} from "@platen/model/internal";

/** Formatting attributes by name, such as `fo:font-size`. */
export type Properties = Readonly<Record<string, string | undefined>>;

export const SIDES = ["top", "right", "bottom", "left"] as const;

const BORDER_PROPERTIES = SIDES.map((side) => ({
  side,
  line: `fo:border-${side}`,
  widths: `style:border-line-width-${side}`,
  padding: `fo:padding-${side}`,
}));

const POINTS_PER_UNIT = new Map([
  ["pt", 1],
  ["in", POINTS_PER_INCH],
  ["inch", POINTS_PER_INCH],
  ["cm", 10 * POINTS_PER_MILLIMETRE],
  ["mm", POINTS_PER_MILLIMETRE],
  ["pc", 12],
  ["px", POINTS_PER_CSS_PIXEL],
]);
const QUANTITY = /^\s*([-+]?(?:\d{1,12}(?:\.\d*)?|\.\d+)(?:e[-+]?\d)?)\s*([a-z]*|%)\s*$/i;

const BORDER_STYLES = new Map<string, BorderStyle>([
  ["solid", "single"],
  ["double", "double"],
  ["double-thin", "double"],
  ["dotted", "dotted"],
  ["dashed", "dashed"],
  ["fine-dashed", "dashed"],
  ["dash-dot", "dot-dash"],
  ["dash-dot-dot", "dot-dot-dash"],
  ["groove", "engrave"],
  ["ridge", "emboss"],
  ["inset", "inset"],
  ["outset", "outset"],
]);
const HAIRLINE = 0.05;
const NAMED_WIDTHS = new Map([
  ["thin", HAIRLINE],
  ["medium", 1],
  ["thick", 2.5],
]);

/** A length in points. A percentage gives `undefined`. */
export function lengthOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, unit = ""] = QUANTITY.exec(text) ?? [];
  const points = POINTS_PER_UNIT.get(unit.toLowerCase());
  if (points === undefined) return Number(amount) === 0 && !unit ? 0 : undefined;
  return Number(amount) * points;
}

/** Writer and Calc keep lengths in twips, and write them in inches or centimetres with too few digits to be exact. */
export function inTwips(text: string | undefined): string | undefined {
  const length = text?.endsWith("in") || text?.endsWith("cm") ? lengthOf(text) : undefined;
  return length ? `${Math.round(length * TWIPS_PER_POINT) / TWIPS_PER_POINT}pt` : text;
}

/** A percentage as a fraction. A length gives `undefined`. */
export function shareOf(text: string | undefined): number | undefined {
  const [, amount, unit] = (text !== undefined && QUANTITY.exec(text)) || [];
  return unit === "%" ? Number(amount) / 100 : undefined;
}

export function integerOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*[-+]?\d{1,15}\s*$/.test(text) ? Number(text) : undefined;
}

/** A colour such as `#ff0000`. `transparent` and `font-color` give `undefined`. */
export function colorOf(text: string | undefined): Color | undefined {
  return text?.startsWith("#") ? colorFromHex(text.slice(1)) : undefined;
}

/** Looks a file's value up in a table, without finding what every object inherits. */
export function chosen<Value>(
  table: Readonly<Record<string, Value>>,
  key: string | undefined,
): Value | undefined {
  return key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The four lengths of `fo:margin` or `fo:padding`. A missing side is 0. */
export function sidesOf(properties: Properties, name: "fo:margin" | "fo:padding"): Sides<number> {
  const side = (which: string) => lengthOf(properties[`${name}-${which}`]) ?? 0;
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
}

/** A line such as `0.5pt solid #000000`. `lineWidths` are a double line's inner width, gap and outer width. */
export function borderOf(text: string | undefined, lineWidths?: string, space = 0): Border | undefined {
  if (!text) return undefined;
  const words = text.trim().split(/\s+/);
  const style = words.map((word) => BORDER_STYLES.get(word)).find(Boolean);
  const width = words
    .map((word) => lengthOf(word) ?? NAMED_WIDTHS.get(word))
    .find((found) => found !== undefined);
  if (!style || (width !== undefined && width <= 0)) return undefined;
  const color = words.map(colorOf).find(Boolean) ?? BLACK;
  const total = width ?? HAIRLINE;
  if (style !== "double") return { style, width: total, color, space };
  const stripes = lineWidths
    ?.trim()
    .split(/\s+/)
    .map((word) => Math.max(0, lengthOf(word) ?? 0));
  return { style, width: total / 3, color, space, ...(stripes?.length === 3 && { stripes }) };
}

/** The borders of a paragraph, cell, frame or page. Each side's padding is its border's `space`. */
export function bordersOf(properties: Properties): Partial<Sides<Border>> | undefined {
  let borders: Partial<Sides<Border>> | undefined;
  for (const { side, line, widths, padding } of BORDER_PROPERTIES) {
    if (!properties[line]) continue;
    const border = borderOf(properties[line], properties[widths], lengthOf(properties[padding]));
    if (!border) continue;
    // The file lists stripes from the inside, and the model from the top or left.
    if (side === "top" || side === "left") border.stripes?.reverse();
    borders = { ...borders, [side]: border };
  }
  return borders;
}

/** The thickness of a border with all its lines. */
export function thicknessOf(border: Border | undefined): number {
  if (!border) return 0;
  return (
    border.stripes?.reduce((sum, width) => sum + width) ?? border.width * (border.style === "double" ? 3 : 1)
  );
}

/** An angle in degrees, from 0 to 360. `plainUnit` is the size of a number that has no unit. */
export function angleOf(text: string | undefined, plainUnit: number): number {
  const unit = /grad/.test(text ?? "")
    ? 0.9
    : /rad/.test(text ?? "")
      ? toDegrees(1)
      : /deg/.test(text ?? "")
        ? 1
        : plainUnit;
  return (((Number.parseFloat(text ?? "") * unit) % 360) + 360) % 360 || 0;
}
