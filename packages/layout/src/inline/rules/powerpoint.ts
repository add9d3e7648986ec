import type { Font, LineSpacing } from "@platen/model";
import { type Line, type LineSource, TOLERANCE } from "../paragraph.js";
import { type Segment, withAdvance } from "../segment.js";
import { hangingMark } from "../setting/punctuation.js";
import type { LineHeight, ParagraphRules } from "./rule-set.js";
import { breaksWithinWord, canBreakBetween, EUROPEAN_BREAKS } from "./word/breaks.js";

/** PowerPoint measures each character in 576ths of an inch. */
const ADVANCE_STEP_POINTS = 1 / 8;
/** PowerPoint sets a single line at this multiple of the font size, whatever the font. */
export const SLIDE_LINE_HEIGHT_EMS = 1.2;
/** With any spacing but single, this share of a line lies below the baseline. */
const SPACED_DESCENT_SHARE = 0.25;

/** Measured on decks in Calibri, Arial and MS PGothic, at 70% to 100% line spacing. */
const MAC_2011_ASCENT_SHARE = 0.83;

interface SizedFont {
  font: Font;
  fullSize: number;
}

/** How PowerPoint sets lines. The text of DrawingML shapes follows it too. It breaks where Word does. */
export const POWERPOINT: ParagraphRules = {
  breaks: EUROPEAN_BREAKS,
  longWords: "cut",
  tolerance: TOLERANCE,
  keepsTabWithWord: true,
  canBreakBetween,
  breaksWithinWord,
  needsScriptGap: () => false,
  roundAdvances,
  balancesSpaces: () => false,
  // Punctuation hangs on any line, justified or not, and spaces never shrink.
  staysOnLine: (overflow, { paragraph }) => hangingMark(overflow, paragraph.style) !== undefined,
  pullsTabStopsBack: () => false,
  stopsAtIndent: () => true,
  justifiesBeforeBreak: () => true,
  lineHeight,
};

/**
 * PowerPoint 2011 for Mac has a text engine of its own, as its PDFs show. It puts the baseline at the same share of
 * every line, whatever the font and the spacing, and it does not round advances.
 */
export const POWERPOINT_2011: ParagraphRules = {
  ...POWERPOINT,
  roundAdvances: undefined,
  lineHeight(parts, source) {
    const line = lineHeight(parts, source);
    const hasEquation = parts.some(({ segments }) => segments.some(({ box }) => box?.math));
    return hasEquation ? line : { ...line, baseline: line.height * MAC_2011_ASCENT_SHARE };
  },
};

function roundAdvances(segment: Segment): void {
  const ems = ADVANCE_STEP_POINTS / segment.format.emWidth;
  segment.glyphs = segment.glyphs.map((glyph) => withAdvance(glyph, Math.round(glyph.advance / ems) * ems));
  segment.width = segment.glyphs.reduce((width, glyph) => width + glyph.advance, 0) * segment.format.emWidth;
}

function lineHeight(parts: readonly Line[], source: LineSource): LineHeight {
  const segments: Segment[] = [];
  for (const part of parts) for (const segment of part.segments) if (segment.source) segments.push(segment);
  // A break gives a line its height only when the line holds nothing else.
  const text = segments.filter((segment) => segment.kind !== "break");
  const formats = (text.length > 0 ? text : segments).map(({ format }) => format);
  const fonts = withLatinFont(formats.length > 0 ? formats : [source.measured.mark], source);
  const { height, baseline } = slideLine(fonts, source.paragraph.style.lineSpacing);
  const { above, below } = equationExcess(segments, fonts, source);
  const whole = height + above + below;
  return { height: whole, baseline: baseline + above, fitHeight: whole };
}

/** How far a line's equations reach out of a single-spaced line. They push its neighbours away by as much. */
function equationExcess(
  segments: readonly Segment[],
  fonts: readonly SizedFont[],
  { paragraph }: LineSource,
) {
  const excess = { above: 0, below: 0 };
  if (paragraph.style.lineSpacing.rule === "exact") return excess;
  for (const { box } of segments) {
    if (!box?.math) continue;
    const single = slideLine(fonts, { rule: "multiple", value: 1 });
    excess.above = Math.max(excess.above, box.ascent - single.baseline);
    excess.below = Math.max(excess.below, box.descent - (single.height - single.baseline));
  }
  return excess;
}

/** The Latin font counts toward a line's height even when all of the line's text is East Asian. */
function withLatinFont(fonts: readonly SizedFont[], { paragraph, setter }: LineSource): readonly SizedFont[] {
  const last = paragraph.inlines.findLast((inline) => inline.kind === "text");
  const eastAsian = fonts.find(({ font }) => font.metrics.eastAsianLeading);
  if (!last || !eastAsian) return fonts;
  return [
    ...fonts,
    { font: setter.formats.fonts.font({ family: last.style.font }), fullSize: eastAsian.fullSize },
  ];
}

/** A line's height in PowerPoint, and its baseline from its top, as measured in its PDFs. */
function slideLine(fonts: readonly SizedFont[], { rule, value }: LineSpacing) {
  let [size, above, below] = [0, 0, 0];
  for (const { font, fullSize } of fonts) {
    const { ascent, descent, eastAsianLeading = 0 } = font.metrics;
    const share = (descent - eastAsianLeading) / (ascent + descent - 2 * eastAsianLeading);
    size = Math.max(size, fullSize);
    above = Math.max(above, fullSize * (1 - share));
    below = Math.max(below, fullSize * share);
  }
  const single = size * SLIDE_LINE_HEIGHT_EMS;
  const height = rule === "multiple" ? single * value : value;
  return {
    height,
    baseline: height - descentWithin(height, single, (single * below) / (above + below || 1)),
  };
}

function descentWithin(height: number, single: number, natural: number): number {
  if (height === single) return natural;
  const spaced = height * SPACED_DESCENT_SHARE;
  // A font that reaches unusually far down keeps that excess at any spacing.
  const excess = natural - single * SPACED_DESCENT_SHARE;
  if (excess > 0) return spaced + excess;
  return height < single ? Math.min(natural, spaced) : spaced;
}
