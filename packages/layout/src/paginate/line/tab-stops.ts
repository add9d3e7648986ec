import type { ParagraphStyle, Tab, TabLeader, TabStop } from "@platen/model";
import type { Piece } from "../text/piece.js";
import { followsWord2013, hasCompatibility, TOLERANCE, type Typesetter } from "../typesetter.js";
import type { LineSource } from "./break-line.js";

const DEFAULT_TAB_INTERVAL = 36;

export interface SettledTab {
  width: number;
  leader: TabLeader | undefined;
  /** How far the line may now run: a stop beyond the indent opens the line up to the margin. */
  lineEnd: number;
}

/** The tab at `index`, when the text before it ends at `x`. */
export function settleTab(source: LineSource, index: number, x: number, lineEnd: number): SettledTab {
  const { paragraph, measured, setter, columnWidth } = source;
  const inline = measured.pieces[index]?.source;
  const absolute = inline?.kind === "tab" ? inline.absolute : undefined;
  const stop = absolute
    ? absoluteTabStop(absolute, paragraph.style, columnWidth)
    : nextTabStop(x, paragraph.style, setter);
  const margin = Math.max(columnWidth, lineEnd);
  const passesMargin = stop.position > margin + TOLERANCE;
  // Word 2013 pulls a stop beyond the margin back to it; older versions let the line run on.
  const isPulledBack = passesMargin && followsWord2013(setter) && stop.align !== "start";
  const gap = (isPulledBack ? margin : stop.position) - x;
  const width = Math.max(0, gap - widthBeforeStop(stop, measured.pieces, index + 1, gap));
  const opensLine = stop.position > lineEnd + TOLERANCE && (absolute || paragraph.style.tabs?.includes(stop));
  if (!opensLine) return { width, leader: stop.leader, lineEnd };
  return {
    width,
    leader: stop.leader,
    lineEnd: passesMargin && !followsWord2013(setter) ? Infinity : margin,
  };
}

/** The first stop beyond `x`: the paragraph's own, its hanging indent, or else a default one. */
function nextTabStop(x: number, style: ParagraphStyle, setter: Typesetter): TabStop {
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
function absoluteTabStop(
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
function widthBeforeStop(stop: TabStop, pieces: readonly Piece[], index: number, most: number): number {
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

/** In a cell, text lines up on a decimal stop without a tab before it. */
export function decimalStart({ paragraph: { style }, measured: { pieces } }: LineSource): number | undefined {
  const [stop] = style.tabs ?? [];
  if (stop?.align !== "decimal" || style.align !== "start" || pieces.some(({ kind }) => kind === "tab"))
    return undefined;
  return stop.position - widthBeforeStop(stop, pieces, 0, stop.position);
}
