import { BLACK, type Color, colorFromHex, WHITE } from "../graphics/color.js";
import type { Sides } from "../graphics/geometry.js";
import type { Fill } from "../shape/shape.js";
import palette from "./data/palette.json" with { type: "json" };

export const LARGEST_FONT_SIZE = 409;

export interface CellFont {
  family: string;
  /** What replaces the family if it is missing. See `FontRequest`. */
  standIn?: string;
  size: number;
  bold?: boolean;
  italic?: boolean;
  underline?: "single" | "double";
  /** Its underline is an accounting one: lower, and as wide as the cell under text. */
  accounting?: boolean;
  strike?: boolean;
  script?: "superscript" | "subscript";
  /** The default is black. */
  color?: Color;
  /** Calc has a font for each of three kinds of script. These say how the other two differ. */
  scripts?: Record<"eastAsian" | "complex", ScriptFont>;
}

/** `scale` is its size as a share of the Western font's. */
type ScriptFont = Partial<Pick<CellFont, "family" | "standIn" | "bold" | "italic">> & { scale: number };

/** Excel's border styles, with lengths in points, in the order of their numbers in XLS files, from 1. */
export const LINE_STYLES = {
  thin: { width: 0.96 },
  medium: { width: 1.92 },
  dashed: { width: 0.96, dash: [2.9, 1] },
  dotted: { width: 0.96, dash: [1, 1] },
  thick: { width: 2.88 },
  double: { width: 0.96 },
  hair: { width: 0.25 },
  mediumDashed: { width: 1.92, dash: [8.6, 2.9] },
  dashDot: { width: 0.96, dash: [8.6, 2.9, 2.9, 2.9] },
  mediumDashDot: { width: 1.92, dash: [8.6, 2.9, 2.9, 2.9] },
  dashDotDot: { width: 0.96, dash: [8.6, 2.9, 2.9, 2.9, 2.9, 2.9] },
  mediumDashDotDot: { width: 1.92, dash: [8.6, 2.9, 2.9, 2.9, 2.9, 2.9] },
  slantDashDot: { width: 1.92, dash: [10, 1, 5, 1] },
} satisfies Record<string, { width: number; dash?: number[] }>;

export type LineStyle = keyof typeof LINE_STYLES;

export interface CellBorder {
  style: LineStyle;
  /** In points, for a format that allows any width. `style` is then the nearest of Excel's. */
  width?: number;
  color: Color;
}

/** `left` is the side toward the first column, also on a right-to-left sheet. */
export type CellBorders = Partial<Sides<CellBorder>> & { diagonalUp?: CellBorder; diagonalDown?: CellBorder };

/** In the order of their numbers in XLS files. */
export const HORIZONTAL_ALIGNMENTS = [
  "general",
  "left",
  "center",
  "right",
  "fill",
  "justify",
  "centerContinuous",
  "distributed",
] as const;
export const VERTICAL_ALIGNMENTS = ["top", "center", "bottom", "justify", "distributed"] as const;

/** A cell's formatting. Cells share these objects, so never mutate one. */
export interface CellStyle {
  font: CellFont;
  fill?: Fill;
  borders?: CellBorders;
  /** A number format's code. */
  format: string;
  /** Set when the format is one of Excel's built-in ones, some of which follow the user's locale. */
  formatId?: number;
  horizontal?: (typeof HORIZONTAL_ALIGNMENTS)[number];
  vertical?: (typeof VERTICAL_ALIGNMENTS)[number];
  wraps?: boolean;
  shrinks?: boolean;
  /** It shows TRUE and FALSE as a check box. */
  checkBox?: boolean;
  /** The reading order. Without it, the first letter of the text decides. */
  rightToLeft?: boolean;
  /** In steps of three spaces. */
  indent?: number;
  /** Calc's gaps between the cell's edges and its text, in points. They include the indent. */
  padding?: Sides<number>;
  /** Degrees anticlockwise, or upright letters one below another. */
  rotation?: number | "stacked";
}

/** What a conditional format or a table style changes. The inner lines are those of a table's part. */
export interface StylePatch {
  font?: Partial<CellFont>;
  fill?: Fill;
  borders?: CellBorders & { horizontal?: CellBorder; vertical?: CellBorder };
  format?: string;
}

export const PLAIN_STYLE: CellStyle = { font: { family: "Calibri", size: 11 }, format: "General" };

export function patched(style: CellStyle, patch: StylePatch): CellStyle {
  return {
    ...style,
    font: patch.font ? { ...style.font, ...patch.font } : style.font,
    fill: patch.fill ?? style.fill,
    borders: patch.borders ? { ...style.borders, ...patch.borders } : style.borders,
    format: patch.format ?? style.format,
  };
}

/** Drops the fields that are undefined, so that spreading the result does not overwrite others. */
export function defined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Partial<Fields>;
}

export function bordersOf<Borders extends object>(sides: Borders): Partial<Borders> | undefined {
  const drawn = defined(sides);
  return Object.keys(drawn).length > 0 ? drawn : undefined;
}

/** Whether an empty cell of this style prints anything. */
export function leavesMark({ fill, borders }: CellStyle): boolean {
  return Boolean(borders || fill);
}

/** Both file formats store 0 for the order of the text, 1 for left to right and 2 for right to left. */
const READING_ORDERS = [undefined, false, true];
export const readingOrderOf = (stored = 0): CellStyle["rightToLeft"] => READING_ORDERS[stored];
export const storedReadingOrder = ({ rightToLeft }: CellStyle) => READING_ORDERS.indexOf(rightToLeft);

const STACKED = 255;

/** Both file formats count 1 to 90 anticlockwise and 91 to 180 clockwise. */
export function rotationOf(stored = 0): CellStyle["rotation"] {
  if (stored === STACKED) return "stacked";
  return stored > 90 ? 90 - Math.min(stored, 180) : stored;
}

/** The inverse of `rotationOf`. */
export function storedRotation(rotation: CellStyle["rotation"] = 0): number {
  if (rotation === "stacked") return STACKED;
  return Math.round(rotation < 0 ? 90 - rotation : rotation);
}

/** Excel's fill patterns in the order of their numbers, each with the nearest of DrawingML's. */
export const FILL_PATTERNS: readonly (readonly [name: string, preset?: string])[] = [
  ["none"],
  ["solid"],
  ["mediumGray", "pct50"],
  ["darkGray", "pct75"],
  ["lightGray", "pct25"],
  ["darkHorizontal", "dkHorz"],
  ["darkVertical", "dkVert"],
  ["darkDown", "dkDnDiag"],
  ["darkUp", "dkUpDiag"],
  ["darkGrid", "smCheck"],
  ["darkTrellis", "trellis"],
  ["lightHorizontal", "ltHorz"],
  ["lightVertical", "ltVert"],
  ["lightDown", "ltDnDiag"],
  ["lightUp", "ltUpDiag"],
  ["lightGrid", "smGrid"],
  ["lightTrellis", "pct30"],
  ["gray125", "pct10"],
  ["gray0625", "pct5"],
];

export function patternFill(number: number, foreground = BLACK, background = WHITE): Fill | undefined {
  const [name, preset] = FILL_PATTERNS[number] ?? [];
  if (name === "solid") return { kind: "solid", color: foreground };
  return preset ? { kind: "pattern", preset, foreground, background } : undefined;
}

export const DEFAULT_PALETTE: readonly Color[] = palette.colors.map((hex) => colorFromHex(hex) ?? BLACK);
