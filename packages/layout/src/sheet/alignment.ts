import { readsRightToLeft } from "@platen/model/internal";
import { type CellStyle, type CellValue, plainValue } from "@platen/model/internal-workbook";

export type Side = "left" | "center" | "right";

/** The share of a cell's spare width that lies left of its text, and of its spare height that lies above. */
export const SHARE_BEFORE = { left: 0, center: 0.5, right: 1 };
export const SHARE_ABOVE = { top: 0, justify: 0, center: 0.5, distributed: 0.5, bottom: 1 };

/** The horizontal alignment of a cell's value. General alignment depends on the value's type and rotation. */
export function sideOf(
  { horizontal = "general", rotation, rightToLeft }: CellStyle,
  stored: CellValue,
): Side {
  if (horizontal === "left" || horizontal === "right") return horizontal;
  if (horizontal === "center" || horizontal === "centerContinuous" || horizontal === "distributed")
    return "center";
  const value = plainValue(stored);
  if (horizontal === "general" && rotation) {
    if (rotation === "stacked") return "center";
    return rotation === 90 || (rotation < 0 && rotation > -90) ? "right" : "left";
  }
  if (typeof value === "string") return (rightToLeft ?? readsRightToLeft(value)) ? "right" : "left";
  if (horizontal !== "general" || value === undefined) return "left";
  return typeof value === "number" ? "right" : "center";
}

export function isText(value: CellValue): boolean {
  return typeof value === "string" || (typeof value === "object" && "spans" in value);
}

const spreads = (alignment: string | undefined) => alignment === "justify" || alignment === "distributed";

/** Whether a cell's text wraps. Numbers never wrap, and justified or distributed text always does. */
export function wraps(style: CellStyle, value: CellValue): boolean {
  return Boolean(style.wraps || spreads(style.horizontal) || spreads(style.vertical)) && isText(value);
}

/** Whether a value that is too wide for its cell may overflow into empty neighbours. */
export function mayOverflow(style: CellStyle, value: CellValue): boolean {
  return (
    isText(value) && !wraps(style, value) && !style.shrinks && !style.rotation && style.horizontal !== "fill"
  );
}
