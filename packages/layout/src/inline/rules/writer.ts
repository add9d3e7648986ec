import { TWIPS_PER_POINT } from "@platen/model/internal";
import type { InlineSetter, Line, LineSource } from "../paragraph.js";
import { hangingMark } from "../setting/punctuation.js";
import type { TextFormat } from "../shaping/text-format.js";
import type { Extent, LineHeight, Overflow, ParagraphRules } from "./rule-set.js";
import { spacesShrink } from "./word/squeeze.js";
import { WORD } from "./word/word.js";

/** In a line whose height is fixed or reduced, this share lies above the baseline. */
const ASCENT_SHARE = 0.8;

/** The size of superscripts and subscripts. */
export const WRITER_SCRIPT_SCALE = 0.58;

/** LibreOffice keeps a path or an address whole unless it is longer than this many characters. */
export const SLASH_REACH = 66;

/** Writer draws the bullets of these fonts with its own OpenSymbol. The extent is from that font's hhea table. */
const SYMBOL_FONTS = /^((Open|Star)?Symbol|Wingdings|Webdings)/i;
const OPEN_SYMBOL: Extent = { ascent: 0.843, descent: 0.216 };

const HEBREW = /\p{Script=Hebrew}/u;

type Setter = Pick<InlineSetter, "settings">;

/** Whether the document is laid out as LibreOffice Writer does it. */
export function followsWriter({ settings }: Setter): boolean {
  return settings.writer !== undefined;
}

/** Whether one of Writer's compatibility settings is on, by its name in settings.xml. */
export function hasWriterSetting({ settings }: Setter, name: string): boolean {
  return settings.writer?.has(name) ?? false;
}

/** How LibreOffice Writer sets lines, as measured in the PDFs of version 25.2. */
export const WRITER: ParagraphRules = {
  ...WORD,
  breaks: { after: /[-/–—…]/, keepsLeadingDash: true, keepsHyphenBeforeDigit: true },
  slashReach: SLASH_REACH,
  cutsAfter: /[/?\\]/,
  // A hyphen within a Hebrew word is no break.
  canBreakBetween: (before, after, style) =>
    !(before.character === "-" && HEBREW.test(after.character)) && WORD.canBreakBetween(before, after, style),
  scriptGapEms: 0.2,
  keepsTabWithWord: false,
  equations: undefined,
  balancesSpaces: () => false,
  kernsPunctuation: undefined,
  staysOnLine,
  pullsTabStopsBack: (setter) => !hasWriterSetting(setter, "TabOverMargin"),
  keepsTabsWithinIndents: (setter) =>
    !["TabOverMargin", "TabOverSpacing"].some((name) => hasWriterSetting(setter, name)),
  stopsAtIndent: () => true,
  labelsPassIndent: (setter) => !hasWriterSetting(setter, "TabAtLeftIndentForParagraphsInList"),
  countsTabsFromIndent: (setter) => hasWriterSetting(setter, "TabsRelativeToIndent"),
  alignsLastSpaces: (setter) => !hasWriterSetting(setter, "MsWordCompTrailingBlanks"),
  justifiesBeforeBreak: (setter) => !hasWriterSetting(setter, "DoNotJustifyLinesWithManualBreak"),
  lineHeight,
};

function staysOnLine(overflow: Overflow, { paragraph: { style }, setter }: LineSource): boolean {
  if (hangingMark(overflow, style) === "east-asian") return true;
  return (
    style.align === "justify" &&
    hasWriterSetting(setter, "JustifyLinesWithShrinking") &&
    spacesShrink(overflow)
  );
}

function lineHeight(parts: readonly Line[], source: LineSource, gridPitch: number | undefined): LineHeight {
  const { lineSpacing, ignoresGrid } = source.paragraph.style;
  const { rule, value } = lineSpacing;
  const { ascent, descent, textHeight } = extentOf(parts, source);
  const single = ascent + descent;
  if (gridPitch && !ignoresGrid && rule !== "exact") {
    const snapped = Math.max(1, Math.ceil(single / gridPitch)) * gridPitch;
    const height = Math.max(snapped, rule === "multiple" ? value * snapped : value);
    return { height, baseline: ascent + (snapped - single) / 2, fitHeight: snapped };
  }
  if (rule === "exact") return { height: value, baseline: value * ASCENT_SHARE, fitHeight: value };
  if (rule === "at-least") {
    const height = Math.max(single, value);
    return { height, baseline: height - descent, fitHeight: height };
  }
  if (value >= 1)
    return { height: single + truncated((value - 1) * textHeight), baseline: ascent, fitHeight: single };

  const height = truncated(single * value);
  if (hasWriterSetting(source.setter, "PropLineSpacingShrinksFirstLine"))
    return { height, baseline: height * ASCENT_SHARE, fitHeight: height };
  const isFirst = parts[0]?.segments[0] === source.measured.segments[0];
  return isFirst
    ? { height: single, baseline: ascent, fitHeight: single }
    : { height, baseline: height - descent, fitHeight: height };
}

/** Everything in a line counts, its label and its blanks too. The paragraph's mark counts only in an empty line. */
function extentOf(parts: readonly Line[], { measured, setter }: LineSource): Extent & { textHeight: number } {
  const skipsBlanks = hasWriterSetting(setter, "IgnoreTabsAndBlanksForLineCalculation");
  const hasLeading = hasWriterSetting(setter, "AddExternalLeading");
  const text = { ascent: 0, descent: 0 };
  const boxes = { ascent: 0, descent: 0 };
  let blank = measured.mark;
  let last: TextFormat | undefined;
  for (const { segments } of parts) {
    for (const { kind, box, format, source } of segments) {
      if (box) widen(boxes, box);
      else if (kind === "break") blank = format;
      else if (format !== last && (kind === "word" || (kind !== "marker" && source && !skipsBlanks))) {
        // A font that only supplies a missing glyph does not change the line's height.
        const asked = setter.formats.of(format.style, format.slot);
        widen(text, source ? fontExtent(asked, hasLeading) : labelExtent(asked, hasLeading));
        last = format;
      }
    }
  }
  const own = last ? text : fontExtent(blank, hasLeading);
  const textHeight = own.ascent + own.descent;
  // A line of nothing but pictures is just as high as they are. In a document from Word, it is no lower than text.
  const hasOnlyBoxes = !last && boxes.ascent + boxes.descent > (skipsBlanks ? textHeight : 0);
  if (!hasOnlyBoxes) widen(boxes, own);
  return { ascent: boxes.ascent, descent: boxes.descent, textHeight };
}

/**
 * Writer adds no room around East Asian fonts, and old documents have no line gap. It rounds a font's height and its
 * line gap to twips, each by itself.
 */
function fontExtent({ ascent, descent, font, fullSize }: TextFormat, hasLeading: boolean): Extent {
  const { eastAsianLeading = 0, lineGap } = font.metrics;
  const gap = lineGap * fullSize;
  const below = descent - eastAsianLeading * fullSize;
  const height =
    toTwips(ascent - gap - eastAsianLeading * fullSize + below) + (hasLeading ? toTwips(gap) : 0);
  return { ascent: height - below, descent: below };
}

/** Writer measures fonts on a grid of device pixels, so a length just short of half a twip is rounded up too. */
function toTwips(points: number): number {
  return Math.round(points * TWIPS_PER_POINT + 0.05) / TWIPS_PER_POINT;
}

/** Writer's own arithmetic is in whole twips. */
function truncated(points: number): number {
  return Math.floor(points * TWIPS_PER_POINT + 1e-6) / TWIPS_PER_POINT;
}

function labelExtent(format: TextFormat, hasLeading: boolean): Extent {
  if (!SYMBOL_FONTS.test(format.style.font)) return fontExtent(format, hasLeading);
  return { ascent: OPEN_SYMBOL.ascent * format.fullSize, descent: OPEN_SYMBOL.descent * format.fullSize };
}

function widen(extent: Extent, { ascent, descent }: Extent): void {
  extent.ascent = Math.max(extent.ascent, ascent);
  extent.descent = Math.max(extent.descent, descent);
}
