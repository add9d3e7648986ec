import type { Font, LineSpacing } from "@platen/model";
import { type Line, type LineSource, TOLERANCE } from "../paragraph.js";
import type { Segment } from "../segment.js";
import { hangingMark } from "../setting/punctuation.js";
import type { Extent, LineHeight, ParagraphRules } from "./rule-set.js";
import { SLASH_REACH, WRITER } from "./writer.js";

/** In a line whose spacing is reduced, at most this share lies above the baseline. */
const ASCENT_SHARE = 0.8;
/** With font-independent line spacing, a line reaches one em above its baseline and this far below. */
const EVEN_DESCENT_EMS = 0.2;
/** How far the middle of OpenSymbol's line lies above its baseline. Other bullet fonts are close to it. */
const BULLET_MIDDLE_EMS = 0.31;

export interface ImpressLines {
  /** Font-independent line spacing, which decks that came from PowerPoint have. */
  isEven?: boolean;
  /** The spacing is single, and is reduced only to make the text fit. */
  isSqueezed?: boolean;
  /** Points that are added below each line. */
  leading?: number;
}

const IMPRESS: Omit<ParagraphRules, "lineHeight"> = {
  breaks: WRITER.breaks,
  slashReach: SLASH_REACH,
  longWords: "cut",
  tolerance: TOLERANCE,
  canBreakBetween: WRITER.canBreakBetween,
  // A link is a field, which fills its line to the last letter that fits.
  breaksWithinWord: ({ source }) => source?.kind === "text" && source.link !== undefined,
  // The gap depends on the runs' scripts, so it is added to the runs before they are shaped.
  needsScriptGap: () => false,
  balancesSpaces: () => false,
  kernsSpaces: true,
  staysOnLine: (overflow, { paragraph }) => hangingMark(overflow, paragraph.style) === "east-asian",
  pullsTabStopsBack: () => false,
  stopsAtIndent: () => true,
  countsTabsFromIndent: () => true,
  justifiesBeforeBreak: () => true,
};

/** How LibreOffice sets the text of shapes in Impress, Draw, Calc and Writer, as measured in the PDFs of version 25.2. */
export function impressRules(lines: ImpressLines): ParagraphRules {
  return { ...IMPRESS, lineHeight: (parts, source) => lineHeight(parts, source, lines) };
}

/** Neither a font's line gap nor Word's room around East Asian fonts counts. */
function extentOf({ metrics }: Font, size: number, isEven = false): Extent {
  if (isEven) return { ascent: size, descent: size * EVEN_DESCENT_EMS };
  const { ascent, descent, eastAsianLeading = 0 } = metrics;
  return { ascent: (ascent - eastAsianLeading) * size, descent: (descent - eastAsianLeading) * size };
}

/** All spacing is added or taken above the text, on the first line too. */
function spaced({ ascent, descent }: Extent, { rule, value }: LineSpacing, { isSqueezed }: ImpressLines) {
  const single = ascent + descent;
  const height = rule === "multiple" ? single * value : rule === "exact" ? value : Math.max(single, value);
  const isReduced = rule === "multiple" && value < 1;
  return {
    height,
    baseline: isReduced ? Math.min(ascent, height * (isSqueezed ? 1 : ASCENT_SHARE)) : height - descent,
  };
}

/** A label does not count. */
function lineHeight(
  parts: readonly Line[],
  { measured, paragraph }: LineSource,
  lines: ImpressLines,
): LineHeight {
  const segments = parts.flatMap((part) => part.segments.filter((segment) => segment.source));
  const text = segments.filter((segment) => segment.kind !== "break");
  const formats = new Set((text.length > 0 ? text : segments).map(({ format }) => format));
  const whole = { ascent: 0, descent: 0 };
  for (const { font, fullSize } of formats.size > 0 ? formats : [measured.mark]) {
    const { ascent, descent } = extentOf(font, fullSize, lines.isEven);
    whole.ascent = Math.max(whole.ascent, ascent);
    whole.descent = Math.max(whole.descent, descent);
  }
  const { height, baseline } = spaced(whole, paragraph.style.lineSpacing, lines);
  // The rest of a link follows at the distance of the line's ascent alone.
  if (continuesLink(segments[0]))
    return { height: baseline, baseline: 2 * baseline - height, fitHeight: baseline };
  return { height: height + Math.max(0, lines.leading ?? 0), baseline, fitHeight: height };
}

/** A bullet does not stand on the baseline. It is centred on the text's own height, measured from the line's bottom. */
export function bulletRaise(
  text: { font: Font; size: number },
  bulletSize: number,
  spacing: LineSpacing,
  lines: ImpressLines,
): number {
  const extent = extentOf(text.font, text.size, lines.isEven);
  const { height, baseline } = spaced(extent, spacing, lines);
  return baseline - height + (extent.ascent + extent.descent) / 2 - bulletSize * BULLET_MIDDLE_EMS;
}

/** The gap after text that is followed by another kind of script is a fifth of its height. */
export function scriptGap(font: Font, size: number): number {
  const { ascent, descent } = extentOf(font, size);
  return (ascent + descent) / 5;
}

function continuesLink(first: Segment | undefined): boolean {
  if (first?.source?.kind !== "text" || !first.source.link || first.level % 2) return false;
  return !first.source.text.startsWith(first.glyphs.map((glyph) => glyph.text).join(""));
}
