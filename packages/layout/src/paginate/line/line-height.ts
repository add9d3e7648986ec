import type { LineSpacing } from "@platen/model";
import type { Piece } from "../text/piece.js";
import type { TextFormat } from "../text/text-format.js";
import { type LineRule, TOLERANCE } from "../typesetter.js";
import type { Line, LineSource } from "./break-line.js";

export interface LineHeight {
  height: number;
  /** From the line's top. */
  baseline: number;
  /** What has to fit above the bottom margin: the extra of wide line spacing may hang below it. */
  fitHeight: number;
}

interface Extent {
  ascent: number;
  descent: number;
  /** The single line that a multiple counts: that of its tallest font, without pictures or a label. */
  textHeight: number;
}

/** In a line of exact height, this share lies above the baseline. */
const EXACT_ASCENT_SHARE = 0.8;

/** The height of a line, which is several `Line`s where it runs on both sides of a float. */
export function lineHeight(
  lines: readonly Line[],
  source: LineSource,
  gridPitch: number | undefined,
): LineHeight {
  if (source.setter.lineRule) return heightByRule(lines, source, source.setter.lineRule);
  const { lineSpacing, ignoresGrid } = source.paragraph.style;
  if (lineSpacing.rule === "exact") {
    const height = lineSpacing.value;
    return { height, baseline: height * EXACT_ASCENT_SHARE, fitHeight: height };
  }
  const extent = source.paragraph.style.verticalAlign
    ? alignedExtent(lines, source)
    : extentOf(lines, source);
  return gridPitch && !ignoresGrid ? snapToGrid(extent, lineSpacing, gridPitch) : spaced(extent, lineSpacing);
}

/** Spaces, tabs and the paragraph's mark give a line its height only when it holds nothing else. */
function extentOf(lines: readonly Line[], { measured }: LineSource): Extent {
  let ascent = 0;
  let descent = 0;
  let textHeight = 0;
  let boxAscent = 0;
  let boxDescent = 0;
  let boxFormat: TextFormat | undefined;
  let last: Piece | undefined;
  for (const line of lines) {
    for (const piece of line.pieces) {
      last = piece;
      if (piece.box) {
        boxAscent = Math.max(boxAscent, piece.box.ascent);
        boxDescent = Math.max(boxDescent, piece.box.descent);
        boxFormat = piece.format;
      } else if (piece.kind === "word") {
        ascent = Math.max(ascent, piece.format.ascent);
        // A list's label can raise a line but never deepens it.
        if (!piece.source) continue;
        descent = Math.max(descent, piece.format.descent);
        textHeight = Math.max(textHeight, piece.format.ascent + piece.format.descent);
      }
    }
  }
  const blank = last?.kind === "break" && lines.at(-1)?.next ? last.format : measured.mark;
  if (boxFormat && ascent === 0) {
    textHeight = boxFormat.ascent + boxFormat.descent;
    return { ascent: Math.max(boxAscent, textHeight - boxDescent), descent: boxDescent, textHeight };
  }
  if (textHeight === 0) {
    ascent = Math.max(ascent, blank.ascent);
    descent = blank.descent;
    textHeight = blank.ascent + blank.descent;
  }
  return {
    ascent: Math.max(ascent, boxAscent),
    descent: Math.max(descent, boxDescent),
    textHeight,
  };
}

function tallestOf(pieces: readonly Piece[]): Pick<Extent, "ascent" | "descent"> | undefined {
  const extents = pieces
    .filter(({ kind }) => kind === "word" || kind === "box")
    .map(({ box, format }) => box ?? format);
  return extents.sort((first, second) => second.ascent + second.descent - first.ascent - first.descent)[0];
}

/** Where things line up by their tops, middles or bottoms, the tallest of them holds all the others. */
function alignedExtent(lines: readonly Line[], source: LineSource): Extent {
  const extent = extentOf(lines, source);
  const { ascent, descent } = tallestOf(lines.flatMap((line) => line.pieces)) ?? extent;
  return { ...extent, ascent, descent };
}

/** How far below the baseline a piece sits in a line whose pieces do not line up by their baselines. */
export function alignedDrop(
  piece: Piece,
  line: readonly Piece[],
  align: "top" | "center" | "bottom",
): number {
  const own = piece.box ?? piece.format;
  const tallest = tallestOf(line) ?? own;
  const atTop = own.ascent - tallest.ascent;
  const atBottom = tallest.descent - own.descent;
  return align === "top" ? atTop : align === "bottom" ? atBottom : (atTop + atBottom) / 2;
}

/** Wide spacing adds below the text, tight spacing cuts from its top, and a minimum adds above. */
function spaced({ ascent, descent, textHeight }: Extent, { rule, value }: LineSpacing): LineHeight {
  const single = ascent + descent;
  if (rule === "at-least") {
    const height = Math.max(single, value);
    return { height, baseline: height - descent, fitHeight: height };
  }
  const height = single + (value - 1) * textHeight;
  if (value >= 1) return { height, baseline: ascent, fitHeight: single };
  return { height, baseline: ascent + (value - 1) * (textHeight - descent), fitHeight: height };
}

/** On a document grid a line takes a whole number of grid lines, with its text in their middle. */
function snapToGrid({ ascent, descent }: Extent, { rule, value }: LineSpacing, pitch: number): LineHeight {
  const single = ascent + descent;
  const snapped = Math.max(1, Math.ceil((single - TOLERANCE) / pitch)) * pitch;
  const height = Math.max(snapped, rule === "multiple" ? value * pitch : value);
  const above = rule === "multiple" ? (height - single) / 2 : height - (snapped + single) / 2;
  return { height, baseline: above + ascent, fitHeight: above + single };
}

function heightByRule(lines: readonly Line[], { measured }: LineSource, rule: LineRule): LineHeight {
  const pieces = lines.flatMap((line) => line.pieces.filter((piece) => piece.source));
  // A break gives a line its height only when the line holds nothing else.
  const text = pieces.filter((piece) => piece.kind !== "break");
  const formats = (text.length > 0 ? text : pieces).map(({ format }) => format);
  const { height, baseline } = rule(formats.length > 0 ? formats : [measured.mark]);
  return { height, baseline, fitHeight: height };
}
