import { BLACK, type LinkBorder } from "@platen/model";
import { deviceColor } from "./device-color.js";
import { asArray, asDict, asName, asNumber } from "./pdfjs/core.js";
import type { Dict } from "./pdfjs/types.js";

const DEFAULT_DASH = [3];

/** A link's border, from its border style or else its older `Border` array (ISO 32000-1, 12.5.4). */
export function linkBorder(link: Dict): LinkBorder | undefined {
  const style = asDict(link.get("BS"));
  const [, , plainWidth, plainDash] = asArray(link.getArray("Border"));
  const width = asNumber(style ? style.get("W") : plainWidth) ?? 1;
  const color = link.has("C") ? deviceColor(link.getArray("C")) : BLACK;
  if (width <= 0 || !color) return undefined;

  const kind = asName(style?.get("S"));
  if (kind === "U") return { color, width, underline: true };
  const lengths = style ? kind === "D" && (style.getArray("D") ?? DEFAULT_DASH) : plainDash;
  const dash = asArray(lengths).flatMap((length) => asNumber(length) ?? []);
  return dash.length > 0 ? { color, width, dash } : { color, width };
}
