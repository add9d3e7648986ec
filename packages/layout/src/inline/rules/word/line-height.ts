import type { LineSpacing } from "@platen/model";
import { type Line, type LineSource, TOLERANCE } from "../../paragraph.js";
import type { Segment } from "../../segment.js";
import { tallestOf } from "../../setting/align-line.js";
import type { TextFormat } from "../../shaping/text-format.js";
import type { Extent, LineHeight } from "../rule-set.js";
import { followsWord2013 } from "./compatibility.js";

interface LineExtent extends Extent {
  /** The height that multiple spacing multiplies: that of the tallest font, ignoring pictures and the label. */
  textHeight: number;
  /** In a line of nothing but pictures on the baseline, their own extent. On a grid it counts even if the font is taller. */
  pictures?: Extent;
}

/** In a line of exact height, this share lies above the baseline. */
const EXACT_ASCENT_SHARE = 0.8;

/** The height of a line in Word, from its fonts and boxes, its line spacing and the document grid. */
export function lineHeight(
  lines: readonly Line[],
  source: LineSource,
  gridPitch: number | undefined,
): LineHeight {
  const { lineSpacing, ignoresGrid } = source.paragraph.style;
  if (lineSpacing.rule === "exact") {
    const height = lineSpacing.value;
    return { height, baseline: height * EXACT_ASCENT_SHARE, fitHeight: height };
  }
  const extent = source.paragraph.style.verticalAlign
    ? alignedExtent(lines, source)
    : extentOf(lines, source);
  // A minimum of 0 points is how authors free a paragraph's lines from the grid.
  const isFree = ignoresGrid || (lineSpacing.rule === "at-least" && lineSpacing.value === 0);
  return gridPitch && !isFree
    ? snapToGrid(extent.pictures ?? extent, lineSpacing, gridPitch)
    : spaced(extent, lineSpacing);
}

/** Spaces, tabs and the paragraph's mark give a line its height only when it holds nothing else. */
function extentOf(lines: readonly Line[], { measured, setter }: LineSource): LineExtent {
  let ascent = 0;
  let descent = 0;
  let textHeight = 0;
  let boxAscent = 0;
  let boxDescent = 0;
  let boxFormat: TextFormat | undefined;
  let hasOnlyPictures = true;
  let last: Segment | undefined;
  let counted: TextFormat | undefined;
  for (const line of lines) {
    for (const segment of line.segments) {
      last = segment;
      // Most of a line is in one format, and only its first word can add anything.
      if (segment.format === counted && !segment.box) continue;
      if (segment.box) {
        boxAscent = Math.max(boxAscent, segment.box.ascent);
        boxDescent = Math.max(boxDescent, segment.box.descent);
        hasOnlyPictures &&= segment.source?.kind === "drawing" && !segment.format.raise;
        // An underlined picture leaves room for its underline.
        if (segment.source?.kind === "drawing" && segment.format.style.underline)
          boxDescent = Math.max(boxDescent, segment.format.descent);
        boxFormat = segment.source?.kind === "drawing" ? measured.mark : segment.format;
      }
      // An equation is text in its math font, whatever its ink adds to that.
      if (segment.box ? segment.box.math : segment.kind === "word") {
        ascent = Math.max(ascent, segment.format.ascent);
        // A list's label can add to a line's ascent, but not to its descent.
        if (!segment.source) continue;
        descent = Math.max(descent, segment.format.descent);
        textHeight = Math.max(textHeight, segment.format.ascent + segment.format.descent);
        counted = segment.format;
      }
    }
  }
  const blank = last?.kind === "break" && lines.at(-1)?.next ? last.format : measured.mark;
  if (boxFormat && ascent === 0) {
    textHeight = boxFormat.ascent + boxFormat.descent;
    // Before Word 2013, wide spacing adds nothing between the lines that a row of pictures wraps into.
    const isUnspaced =
      !followsWord2013(setter) &&
      lines.at(-1)?.ending === "wrap" &&
      last?.source?.kind === "drawing" &&
      boxAscent > textHeight;
    return {
      ascent: Math.max(boxAscent, textHeight - boxDescent),
      descent: boxDescent,
      textHeight: isUnspaced ? 0 : textHeight,
      pictures: hasOnlyPictures ? { ascent: boxAscent, descent: boxDescent } : undefined,
    };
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

/** When segments are aligned by their tops, middles or bottoms, the tallest one sets the extent. */
function alignedExtent(lines: readonly Line[], source: LineSource): LineExtent {
  const extent = extentOf(lines, source);
  const { ascent, descent } = tallestOf(lines.flatMap((line) => line.segments)) ?? extent;
  return { ...extent, ascent, descent };
}

/** Wide spacing adds below the text, tight spacing cuts from its top, and a minimum adds above. */
function spaced({ ascent, descent, textHeight }: LineExtent, { rule, value }: LineSpacing): LineHeight {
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
