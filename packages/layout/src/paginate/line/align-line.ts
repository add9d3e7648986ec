import type { ParagraphStyle } from "@platen/model";
import { visualOrder } from "../text/bidi.js";
import { addComputed, hasChanged, isComputed } from "../text/measure-paragraph.js";
import {
  clusterCount,
  inkLength,
  PARAGRAPH_START,
  type Piece,
  padPiece,
  spreadPiece,
  totalWidth,
} from "../text/piece.js";
import { PieceWriter } from "../text/piece-writer.js";
import { hasCompatibility } from "../typesetter.js";
import { breakLine, type Line, type LineSource } from "./break-line.js";
import { compressPunctuation, totalBlank } from "./squeeze.js";

export interface AlignedLine {
  /** From left to right. */
  pieces: readonly Piece[];
  /** The left end of the first piece, from the column's left edge. */
  x: number;
  /** The stretch that has ink, which underlines and highlights keep to. */
  inkLeft: number;
  inkRight: number;
}

/** Aligns or justifies a line, and puts its pieces in the order in which they are seen. */
export function alignLine(line: Line, source: LineSource): AlignedLine {
  const { style } = source.paragraph;
  const room = line.end - line.start - line.width;
  const count = inkLength(line.pieces);
  const align = alignmentOf(line, source);
  const fills = align === "distribute" || align === "justify" || (room < 0 && style.align === "justify");
  let pieces = line.pieces;
  if (room < 0 && source.setter.settings.compressesPunctuation && totalBlank(pieces) > 0) {
    const cut = Math.min(1, -room / totalBlank(pieces));
    pieces = pieces.map((piece) => compressPunctuation(piece, cut));
  } else if (fills && source.wraps) {
    pieces = justify(pieces, count, room, align === "distribute");
  }
  const width = pieces === line.pieces ? line.width : totalWidth(pieces, 0, count);
  const share = align === "center" ? 0.5 : align === "end" ? 1 : 0;
  const start = line.start + share * (source.wraps ? Math.max(0, room) : room);

  const baseLevel = style.rightToLeft ? 1 : 0;
  if (pieces.at(-1)?.level !== baseLevel) {
    pieces = pieces.map((piece, index) => (index < count ? piece : { ...piece, level: baseLevel }));
  }
  const inkLeft = style.rightToLeft ? source.columnWidth - start - width : start;
  const x = style.rightToLeft ? inkLeft - totalWidth(pieces, count) : inkLeft;
  return { pieces: visualOrder(pieces), x, inkLeft, inkRight: inkLeft + width };
}

function alignmentOf(line: Line, { paragraph, setter }: LineSource): ParagraphStyle["align"] {
  const first = line.pieces.find((piece) => piece.kind !== "marker")?.source;
  if (first?.kind === "equation" && first.display) {
    return first.display === "center" ? "center" : first.display === "right" ? "end" : "start";
  }
  const { align } = paragraph.style;
  if (align !== "justify" || line.ending === "wrap") return align;
  return line.ending === "line" && !hasCompatibility(setter, "doNotExpandShiftReturn") ? align : "start";
}

/** Shares the room among the spaces after the last tab, and in East Asian text among the characters. */
function justify(pieces: Piece[], count: number, room: number, distributes: boolean): Piece[] {
  const lastTab = pieces.findLastIndex((piece, index) => index < count && piece.kind === "tab");
  const first = pieces.findIndex((piece, index) => index > lastTab && piece.kind !== "space");
  const stretches = (piece: Piece, index: number) => {
    if (index < first || index >= count || first < 0) return false;
    return (
      piece.kind === "space" ||
      distributes ||
      (room > 0 && piece.format.slot === "east-asian" && piece.canStartLine && !isHangul(piece))
    );
  };
  const last = pieces[count - 1];
  const lastStretches = last !== undefined && last.glyphs.length > 0 && stretches(last, count - 1);
  let gaps = lastStretches ? -1 : 0;
  pieces.forEach((piece, index) => {
    if (stretches(piece, index)) gaps += clusterCount(piece);
  });
  if (gaps <= 0) return pieces;
  const extra = room / gaps;
  let previous: { piece: Piece; spread: Piece } | undefined;
  return pieces.map((piece, index) => {
    if (!stretches(piece, index)) return piece;
    if (previous?.piece !== piece) previous = { piece, spread: spreadPiece(piece, extra) };
    const { spread } = previous;
    return lastStretches && index === count - 1 ? padPiece(spread, -extra) : spread;
  });
}

function isHangul({ glyphs }: Piece): boolean {
  return /\p{Script=Hangul}/u.test(glyphs[0]?.text ?? "");
}

/** The line with its fields at their final values. Its words stay on it, but its tabs are set again. */
export function withFinalValues(line: Line, source: LineSource): Line {
  const { setter, paragraph, measured } = source;
  const inlines = measured.computed ? line.pieces.map((piece) => piece.source) : [];
  if (!hasChanged(inlines, measured, setter)) return line;
  const pieces = line.pieces.flatMap((piece, index) => {
    if (!isComputed(piece.source)) return [piece];
    if (line.pieces[index - 1]?.source === piece.source) return [];
    const writer = new PieceWriter(setter.formats, paragraph.style);
    writer.source = piece.source;
    writer.level = piece.level;
    addComputed(writer, piece.source, setter);
    return writer.pieces;
  });
  const again = breakLine(
    { ...source, measured: { ...measured, pieces }, wraps: false },
    PARAGRAPH_START,
    line,
  );
  return { ...line, pieces: again.pieces, width: again.width };
}
