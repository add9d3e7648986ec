import type { Break, Paragraph } from "@platen/model";
import { mayHang } from "../text/break-rules.js";
import {
  isRightToLeft,
  type MeasuredParagraph,
  type Piece,
  slicePiece,
  type TextPosition,
  totalWidth,
} from "../text/piece.js";
import { followsWord2013, hasCompatibility, TOLERANCE, type Typesetter } from "../typesetter.js";
import { absoluteTabStop, nextTabStop, widthBeforeStop } from "./tab-stops.js";

/** A paragraph in a column of some width. */
export interface LineSource {
  setter: Typesetter;
  paragraph: Paragraph;
  measured: MeasuredParagraph;
  columnWidth: number;
  wraps: boolean;
}

/** The room for a line, measured from the column's start edge: the right one in right-to-left text. */
export interface Span {
  start: number;
  end: number;
}

export interface Line extends Span {
  /** In reading order, with each tab at its width. */
  pieces: Piece[];
  /** Without the spaces at its end. */
  width: number;
  ending: "wrap" | "paragraph" | Break["type"];
  /** Where the next line starts, unless this is the paragraph's last. */
  next: TextPosition | undefined;
  /** Not even one word fitted. */
  isCut: boolean;
}

/** From Word 2013 on, the spaces of a justified line may lose this share to take in one more word. */
const MOST_SPACE_SHRINK = 0.25;
/** Word would rather stretch spaces than shrink them, by this factor. */
const SHRINK_PENALTY = 1.7;

/** Fills one line, greedily, as Word does. */
export function breakLine(source: LineSource, from: TextPosition, span: Span): Line {
  const { pieces } = source.measured;
  const { style } = source.paragraph;
  const mayShrink = style.align === "justify" && followsWord2013(source.setter);
  // A label stays with the first word after it.
  const labelEnd = source.measured.labelLength && source.measured.labelLength + 1;
  const taken: Piece[] = [];
  let limit = source.wraps ? span.end + TOLERANCE : Number.POSITIVE_INFINITY;
  let x = span.start;

  let breakAt = 0;
  let hasContent = false;
  const wrapAt = (count: number) => finish(wrapped(taken, count, source), span, "wrap", after(from, count));

  for (let index = from.piece; index < pieces.length; index++) {
    let piece = pieces[index];
    if (!piece) break;
    if (index === from.piece && from.glyph > 0) piece = slicePiece(piece, from.glyph);
    if (piece.kind === "break") return endAtBreak(source, taken, index, span);
    if (piece.canStartLine && hasContent && index > labelEnd) breakAt = taken.length;

    if (piece.kind === "tab") {
      const tab = settleTab(source, piece, index, x, span);
      if (tab.reach > limit && tab.mayPassEnd) limit = tab.limit;
      if (x + tab.piece.width > limit && hasContent) return wrapAt(taken.length);
      piece = tab.piece;
    } else if (x + piece.width > limit && takesRoom(piece) && !hangs(piece, limit - x, source)) {
      if (mayShrink && shrinksToFit(taken, breakAt, piece, x + piece.width - limit)) {
        taken.push(piece);
        x += piece.width;
        continue;
      }
      if (breakAt > 0) return wrapAt(breakAt);
      const cut = cutWord(taken, piece, limit - x, hasContent);
      const glyph = cut + (index === from.piece ? from.glyph : 0);
      if (cut >= 0) return { ...finish(taken, span, "wrap", { piece: index, glyph }), isCut: true };
    }
    taken.push(piece);
    x += piece.width;
    hasContent ||= piece.kind !== "marker";
  }
  return finish(taken, span, "paragraph", undefined);
}

function after(from: TextPosition, count: number): TextPosition {
  return { piece: from.piece + count, glyph: 0 };
}

function finish(pieces: Piece[], span: Span, ending: Line["ending"], next: TextPosition | undefined): Line {
  const width = totalWidth(pieces, 0, inkLength(pieces));
  return { start: span.start, end: span.end, pieces, width, ending, next, isCut: false };
}

/** How many pieces a line has before the spaces at its end. */
export function inkLength(pieces: readonly Piece[]): number {
  return pieces.findLastIndex(({ kind }) => kind === "word" || kind === "box" || kind === "tab") + 1;
}

/** The first `count` pieces. An optional hyphen shows when the line ends at it. */
function wrapped(taken: Piece[], count: number, { setter }: LineSource): Piece[] {
  taken.length = count;
  const last = taken.at(-1);
  if (last?.kind !== "optional-hyphen") return taken;
  const [run] = last.format.font.shape("-", last.format.shaping);
  if (run) {
    const format = setter.formats.inFont(last.format, run.font);
    taken[count - 1] = {
      ...last,
      kind: "word",
      format,
      glyphs: run.glyphs,
      width: run.width * format.emWidth,
    };
  }
  return taken;
}

/** A paragraph's mark stays beside a page break that ends it, and so adds no line to the next page. */
function endAtBreak({ measured, setter }: LineSource, taken: Piece[], index: number, span: Span): Line {
  const piece = measured.pieces[index];
  const type = piece?.source?.kind === "break" ? piece.source.type : "line";
  if (piece) taken.push(piece);
  if (type === "page" && !hasCompatibility(setter, "splitPgBreakAndParaMark")) {
    const lastContent = measured.pieces.findLastIndex(({ kind }) => kind !== "marker");
    if (lastContent === index)
      return finish(taken.concat(measured.pieces.slice(index + 1)), span, type, undefined);
  }
  return finish(taken, span, type, { piece: index + 1, glyph: 0 });
}

function settleTab(source: LineSource, tab: Piece, index: number, x: number, span: Span) {
  const { paragraph, measured, setter, columnWidth } = source;
  const absolute = tab.source?.kind === "tab" ? tab.source.absolute : undefined;
  const stop = absolute
    ? absoluteTabStop(absolute, paragraph.style, columnWidth)
    : nextTabStop(x, paragraph.style, setter);
  const isOwn = paragraph.style.tabs?.includes(stop) || absolute !== undefined;
  const passesMargin = stop.position > columnWidth + TOLERANCE && stop.position > span.end;
  // Word 2013 pulls a stop beyond the margin back to it; older versions let the line run on.
  const isPulledBack = passesMargin && followsWord2013(setter) && stop.align !== "start";
  const position = isPulledBack ? Math.max(columnWidth, span.end) : stop.position;
  const width = Math.max(0, position - x - widthBeforeStop(stop, measured.pieces, index + 1, position - x));
  const runsOn = passesMargin && !followsWord2013(setter);
  return {
    piece: { ...tab, width, leader: stop.leader },
    reach: position,
    mayPassEnd: isOwn,
    limit: runsOn ? Number.POSITIVE_INFINITY : Math.max(columnWidth, span.end) + TOLERANCE,
  };
}

function takesRoom({ kind, width }: Piece): boolean {
  return kind !== "space" && width > 0;
}

/** Whether the word that starts at `wordStart` and runs `excess` past the line's end is squeezed in. */
function shrinksToFit(taken: readonly Piece[], wordStart: number, last: Piece, excess: number): boolean {
  const afterTab = taken.findLastIndex(({ kind }) => kind === "tab") + 1;
  const spaces = totalWidth(taken.slice(afterTab).filter(({ kind }) => kind === "space"));
  const inkEnd = inkLength(taken.slice(0, wordStart));
  const roomWithout = totalWidth(taken, inkEnd) + last.width - excess;
  const stretch = roomWithout / (spaces - totalWidth(taken, inkEnd, wordStart));
  const shrink = excess / spaces;
  return shrink <= MOST_SPACE_SHRINK && shrink * SHRINK_PENALTY <= stretch;
}

function hangs(piece: Piece, room: number, { paragraph }: LineSource): boolean {
  const last = piece.glyphs.at(-1);
  if (!last || !mayHang(last.text, paragraph.style)) return false;
  return piece.width - last.advance * piece.format.emWidth <= room;
}

/**
 * Adds what fits of a word that is longer than its line, and returns how many glyphs that is. Every
 * line takes at least one cluster, so the answer is -1 when the whole piece has to stay.
 */
function cutWord(taken: Piece[], piece: Piece, room: number, hasContent: boolean): number {
  const glyphs = isRightToLeft(piece) ? piece.glyphs.toReversed() : piece.glyphs;
  let count = 0;
  let width = 0;
  for (const [index, glyph] of glyphs.entries()) {
    const startsCluster = (isRightToLeft(piece) ? glyphs[index - 1] : glyph)?.text !== "";
    if (startsCluster && (width <= room || (count === 0 && !hasContent))) count = index;
    width += glyph.advance * piece.format.emWidth;
  }
  if (count === 0) return hasContent ? 0 : -1;
  taken.push(slicePiece(piece, 0, count));
  return count;
}
