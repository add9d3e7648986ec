import type { Glyph, ParagraphStyle } from "@platen/model";
import type { InlineSetter } from "../paragraph.js";
import { type Segment, sliceSegment } from "../segment.js";
import { isDash, SPACE } from "../segmenting/break-opportunities.js";
import { isEastAsianLanguage } from "../segmenting/font-slot.js";
import type { TextFormat } from "./text-format.js";

// A phrase is one segment for several plain words and the spaces between them, which saves an object for each.
// It starts and ends with a word, has one glyph for each character, and is followed by a space. It breaks
// after spaces and dashes, so a rule set that breaks European text elsewhere cannot use phrases.

/**
 * Justifying, hyphenating, squeezing and letting one word overflow need a segment for each word and each
 * space.
 */
export function allowsPhrases({ align }: ParagraphStyle, setter: InlineSetter): boolean {
  const { hyphenation, compressesPunctuation } = setter.settings;
  return (
    setter.rules.longWords === "cut" &&
    align !== "justify" &&
    align !== "distribute" &&
    !hyphenation &&
    !compressesPunctuation &&
    !setter.rules.balancesSpaces(setter)
  );
}

/** A phrase would kern letters against spaces, and would hide the punctuation that hangs in East Asian runs. */
export function suitsPhrases({ shaping, style }: TextFormat): boolean {
  return (
    !shaping.kerning &&
    !shaping.ligatures &&
    !style.underline?.wordsOnly &&
    !isEastAsianLanguage(style.eastAsianLanguage)
  );
}

/** The words of a phrase that fit `room`, and any spaces after them. Empty if the first word does not fit. */
export function wordsThatFit(phrase: Segment, room: number): Segment[] {
  const { glyphs, format } = phrase;
  let count = -1;
  for (let ems = 0; count + 1 < glyphs.length && ems * format.emWidth <= room; )
    ems += (glyphs[++count] as Glyph).advance;
  while (count > 0 && !endsWord(glyphs, count)) count--;
  if (count <= 0) return [];
  const words = sliceSegment(phrase, 0, count);
  let end = count;
  while (glyphs[end]?.text === " ") end++;
  if (end === count) return [words];
  const spaces = sliceSegment(phrase, count, end);
  spaces.kind = "space";
  return [words, spaces];
}

export function wordWidths({ glyphs, format }: Segment): number[] {
  const widths: number[] = [];
  let ems = 0;
  for (let index = 0; index < glyphs.length; index++) {
    const { text, advance } = glyphs[index] as Glyph;
    if (text !== " ") ems += advance;
    if (index + 1 < glyphs.length && !endsWord(glyphs, index + 1)) continue;
    widths.push(ems * format.emWidth);
    ems = 0;
  }
  return widths;
}

/** Whether a word ends before this glyph: at a space, or after its last dash. */
function endsWord(glyphs: readonly Glyph[], index: number): boolean {
  if (index === 0) return false;
  const before = (glyphs[index - 1] as Glyph).text.charCodeAt(0);
  const next = (glyphs[index] as Glyph).text.charCodeAt(0);
  return next === SPACE ? before !== SPACE : isDash(before) && !isDash(next);
}
