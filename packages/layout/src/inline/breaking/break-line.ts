// Breaks shaped paragraphs. It tells the line breaker how their segments are split, hyphenated and cut.
import type { InlineSetter, Line, LineSource } from "../paragraph.js";
import type { Overflow, ParagraphRules } from "../rules/rule-set.js";
import {
  isRightToLeft,
  padSegment,
  type Segment,
  segmentText,
  sliceSegment,
  withGlyphs,
} from "../segment.js";
import { DEFAULT_LANGUAGE, OPTIONAL_HYPHEN } from "../segmenting/hyphenation.js";
import { kashidaShare } from "../setting/kashida.js";
import { settleTab } from "../setting/tab-stops.js";
import { wordsThatFit } from "../shaping/phrase.js";
import { type BreakableText, fillLine, type Interval, type Split, type TextPosition } from "./fill-line.js";

/** The line of a paragraph that starts at `from`, in the room that the caller has for it. */
export function breakLine(source: LineSource, from: TextPosition, whole: Interval): Line {
  const indent = source.measured.segments[from.segment]?.box?.math?.indent;
  // In a narrow column, an equation's indent leaves at least half of the room.
  const room = indent
    ? { start: whole.start + Math.min(indent, (whole.end - whole.start) / 2), end: whole.end }
    : whole;
  const text = new BreakableParagraph(source);
  const share = kashidaShare(source.paragraph.style);
  const line: Line = share > 0 ? fillShortLine(text, from, room, share) : fillLine(text, from, room);
  if (indent) line.indent = room.start - whole.start;
  if (line.ending === "line") endAtBreak(line, source);
  else if (line.ending === "wrap") dropScriptGap(line);
  return line;
}

/** Where a line ends between two scripts, there is no gap to keep. */
function dropScriptGap(line: Line): void {
  const last = line.segments.at(-1);
  if (last?.kind !== "word" || last.scriptGap === 0) return;
  line.segments[line.segments.length - 1] = padSegment(last, -last.scriptGap);
  line.width -= last.scriptGap;
}

/** Fills a line, but for a share of its room that is left for justification. */
function fillShortLine(text: BreakableParagraph, from: TextPosition, room: Interval, share: number): Line {
  const { start, end } = room;
  const line = fillLine(text, from, { start, end: start + (end - start) * (1 - share) });
  // A word that fits the whole room is not cut.
  if (line.isCut) return fillLine(text, from, room);
  line.end = end;
  return line;
}

/** Gives a line the type of the break that ends it, and ends the paragraph there if the caller wants that. */
function endAtBreak(line: Line, { measured: { segments }, setter }: LineSource): void {
  const inline = line.segments.at(-1)?.source;
  if (inline?.kind !== "break" || !line.next) return;
  line.ending = inline.type;
  if (!setter.endsParagraph(inline.type)) return;
  const rest = line.next.segment;
  if (segments.findLastIndex(({ source }) => source?.kind !== "bookmark") >= rest) return;
  for (const bookmark of segments.slice(rest)) line.segments.push(bookmark);
  line.next = undefined;
}

/** Offsets within its segments count glyphs, in reading order. */
class BreakableParagraph implements BreakableText<Segment> {
  readonly segments: readonly Segment[];
  readonly rules: ParagraphRules;
  readonly wraps: boolean;
  readonly keptTogether: number;

  constructor(private readonly source: LineSource) {
    const { segments, labelLength } = source.measured;
    this.segments = segments;
    this.rules = source.setter.rules;
    this.wraps = source.wraps;
    // A list's label stays with the first word after it.
    this.keptTogether = labelLength && labelLength + 1;
  }

  slice(segment: Segment, start: number, end?: number): Segment {
    return sliceSegment(segment, start, end);
  }

  charactersOf({ glyphs }: Segment): string {
    return glyphs.map(({ text }) => text).join("");
  }

  lengthThatFits(segment: Segment, room: number, isLineEmpty: boolean): number {
    // A reference mark is never cut.
    if (segment.source?.kind === "note") return 0;
    const length = glyphsThatFit(segment, room, isLineEmpty);
    const { cutsAfter } = this.rules;
    if (!cutsAfter || isRightToLeft(segment)) return length;
    return segment.glyphs.slice(0, length).findLastIndex(({ text }) => cutsAfter.test(text)) + 1 || length;
  }

  placeTab(index: number, x: number, end: number) {
    const { width, leader, lineEnd } = settleTab(this.source, index, x, end);
    const unplaced = this.segments[index] as Segment;
    const tab = withGlyphs(unplaced, unplaced.glyphs, width);
    tab.leader = leader;
    return { tab, lineEnd };
  }

  placeBox(segment: Segment, { start, end }: Interval): Segment {
    const fillsLine = segment.box?.fillsLine && Number.isFinite(end - start);
    return fillsLine ? withGlyphs(segment, segment.glyphs, end - start) : segment;
  }

  staysOnLine(overflow: Overflow): boolean {
    const { segment, taken } = overflow;
    // A picture that is too wide for the line stays beside the list's label, and runs into the margin.
    if (
      segment.box &&
      this.source.paragraph.list &&
      taken.every(({ source, kind }) => !source || kind === "marker")
    )
      return true;
    if (segment.kind === "tab") return false;
    return overflow.excess <= segment.scriptGap || this.rules.staysOnLine(overflow, this.source);
  }

  split(segment: Segment, room: number, from: TextPosition): Split<Segment> | undefined {
    const head = segment.isPhrase ? wordsThatFit(segment, room) : undefined;
    if (!head?.length) return hyphenate(segment, room, from, this.source);
    return {
      head,
      length: head.reduce((count, { glyphs }) => count + glyphs.length, 0),
      isHyphenated: false,
    };
  }

  breaksWithin(word: Segment): boolean {
    return this.rules.breaksWithinWord(word, this.source.paragraph.style);
  }

  showHyphen(optional: Segment): Segment {
    return hyphenAfter(optional, this.source.setter);
  }
}

function glyphsThatFit(segment: Segment, room: number, isLineEmpty: boolean): number {
  const glyphs = isRightToLeft(segment) ? segment.glyphs.toReversed() : segment.glyphs;
  let count = 0;
  let width = 0;
  for (const [index, glyph] of glyphs.entries()) {
    if (glyph.text !== "" && (width <= room || (count === 0 && isLineEmpty))) count = index;
    width += glyph.advance * segment.format.emWidth;
  }
  return count;
}

/** The hyphen that ends a line, in the format of the segment before it. */
function hyphenAfter(segment: Segment, { formats }: InlineSetter): Segment {
  const [run] = segment.format.font.shape("-", segment.format.shaping);
  if (!run) return segment;
  const format = formats.inFont(segment.format, run.font);
  const glyphs = run.glyphs.map((glyph) => ({ ...glyph, isAddedHyphen: true }));
  return { ...segment, kind: "word", format, glyphs, width: run.width * format.emWidth };
}

/**
 * The longest start of a word that fits `room` with a hyphen. A word is hyphenated only where the line
 * would otherwise end short by more than the hyphenation zone.
 */
function hyphenate(
  word: Segment,
  room: number,
  from: TextPosition,
  { setter, paragraph }: LineSource,
): Split<Segment> | undefined {
  const rules = setter.settings.hyphenation;
  const hyphenator = rules && setter.hyphenators?.get(word.format.style.language ?? DEFAULT_LANGUAGE);
  if (!hyphenator || paragraph.style.suppressHyphenation || room <= rules.zone) return undefined;
  if ((from.hyphensAbove ?? 0) >= (rules.consecutiveLimit ?? Infinity)) return undefined;
  const text = segmentText(word);
  if (rules.skipsCapitals && text === text.toUpperCase()) return undefined;

  const places = new Set<number>();
  let length = 0;
  for (const syllable of hyphenator(text).split(OPTIONAL_HYPHEN).slice(0, -1)) {
    length += syllable.length;
    places.add(length);
  }
  const hyphen = hyphenAfter(word, setter);
  let count = 0;
  let characters = 0;
  let width = hyphen.width;
  for (const [index, glyph] of word.glyphs.entries()) {
    if (width <= room && glyph.text !== "" && places.has(characters)) count = index;
    characters += glyph.text.length;
    width += glyph.advance * word.format.emWidth;
  }
  if (count === 0) return undefined;
  return { head: [sliceSegment(word, 0, count), hyphen], length: count, isHyphenated: true };
}
