import type { ParagraphStyle, Tab, TabStop } from "@platen/model";
import type { Piece } from "../text/piece.js";
import { hasCompatibility, TOLERANCE, type Typesetter } from "../typesetter.js";

const DEFAULT_TAB_INTERVAL = 36;

/** The first stop beyond `x`: the paragraph's own, its hanging indent, or else a default one. */
export function nextTabStop(x: number, style: ParagraphStyle, setter: Typesetter): TabStop {
  const own = style.tabs?.find((stop) => stop.align !== "bar" && stop.position > x + TOLERANCE);
  const indentIsStop = style.indentStart > x + TOLERANCE && !hasCompatibility(setter, "noTabHangInd");
  if (indentIsStop && (!own || own.position > style.indentStart)) {
    return { position: style.indentStart, align: "start" };
  }
  if (own) return own;
  const interval = setter.settings.defaultTabStop ?? DEFAULT_TAB_INTERVAL;
  if (interval <= 0) return { position: x, align: "start" };
  return { position: (Math.floor((x + TOLERANCE) / interval) + 1) * interval, align: "start" };
}

/** The stop of a tab that aligns to the margins or the indents, whatever the paragraph's stops are. */
export function absoluteTabStop(
  { align, relativeTo, leader }: NonNullable<Tab["absolute"]>,
  style: ParagraphStyle,
  columnWidth: number,
): TabStop {
  const start = relativeTo === "indent" ? style.indentStart : 0;
  const end = columnWidth - (relativeTo === "indent" ? style.indentEnd : 0);
  if (align === "left") return { position: start, align: "start", leader };
  if (align === "right") return { position: end, align: "end", leader };
  return { position: (start + end) / 2, align: "center", leader };
}

/** How much of the text that starts at `index` stands before the stop. Measuring ends at `most`. */
export function widthBeforeStop(
  stop: TabStop,
  pieces: readonly Piece[],
  index: number,
  most: number,
): number {
  if (stop.align === "start") return 0;
  let width = 0;
  let inkWidth = 0;
  let inNumber = false;
  for (let piece = pieces[index]; piece && width <= 2 * most; piece = pieces[++index]) {
    if (piece.kind === "tab" || piece.kind === "break") break;
    if (stop.align === "decimal") {
      for (const { text, advance } of piece.glyphs) {
        const isDigit = text >= "0" && text <= "9";
        if (text === "." || (inNumber && !isDigit && text !== ",")) return width;
        inNumber ||= isDigit;
        width += advance * piece.format.emWidth;
      }
    } else {
      width += piece.width;
    }
    if (piece.kind !== "space" && piece.kind !== "marker") inkWidth = width;
  }
  return stop.align === "center" ? inkWidth / 2 : inkWidth;
}
