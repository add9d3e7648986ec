import { clustersOf } from "@platen/fonts/internal";
import type { Inline, ParagraphStyle, RunStyle, ShapedRun } from "@platen/model";
import { totalWidth } from "../breaking/fill-line.js";
import type { InlineSetter } from "../paragraph.js";
import type { Neighbour, ParagraphRules } from "../rules/rule-set.js";
import {
  clusterCount,
  createSegment,
  type InlineBox,
  padSegment,
  type Segment,
  spreadSegment,
} from "../segment.js";
import {
  canBreakAt,
  dictionaryBreaks,
  endOfSegment,
  LONGEST_SEGMENT,
  SPACE,
} from "../segmenting/break-opportunities.js";
import { fontSlot } from "../segmenting/font-slot.js";
import { OPTIONAL_HYPHEN } from "../segmenting/hyphenation.js";
import { suitsPhrases } from "./phrase.js";
import { type Chunk, shapeSplitWord, shapesWith, shapingOf, type WordPart } from "./split-words.js";
import { borderInset, type TextFormat, type TextFormats } from "./text-format.js";

const PLAIN_ASCII = /^[ -~]*$/;
/** Latin, Greek and Cyrillic letters with their usual punctuation, none of which needs rules of its own. */
const PLAIN_EUROPEAN = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u0370-\u0482\u1e00-\u1eff–—‘’‚“”„•…€™№]*$/;
const INVISIBLE_FORMATTING = /^[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/;
const ZERO_WIDTH_SPACE = 0x200b;
/** The control characters besides those below the space. */
const MORE_CONTROLS = { first: 0x7f, last: 0x9f };

/** A word is shaped again for each of its runs, so their number is limited. */
const MOST_RUNS_IN_WORD = 32;
const USUAL_AVERAGE_WIDTH_EMS = 0.5;

const AFTER_SPACE: Neighbour = { character: " ", isEastAsian: false };
const AFTER_HYPHEN: Neighbour = { character: "-", isEastAsian: false };
const AFTER_LETTER: Neighbour = { character: "a", isEastAsian: false };

/** Cuts a paragraph's inlines into shaped segments, and marks where lines may break. */
export class SegmentWriter {
  readonly segments: Segment[] = [];
  /** The inline that the next segments come from, and its bidi level. */
  source: Inline | undefined;
  level = 0;
  /** Points that the document grid adds to each East Asian character. Others get half. */
  gridSpace = 0;
  allowsPhrases = false;
  /** Whether a gap may go between two scripts. A list's label has none. */
  separatesScripts = true;
  /** The last word's chunks, if it may go on in the next run. */
  private word: WordPart[] = [];
  private last: Neighbour | undefined;
  private readonly formats: TextFormats;
  private readonly rules: ParagraphRules;

  constructor(
    { formats, rules }: InlineSetter,
    private readonly paragraph: ParagraphStyle,
  ) {
    this.formats = formats;
    this.rules = rules;
  }

  /** `wordStarts` are the breaks that a dictionary finds, if the caller has looked beyond this run for them. */
  addText(text: string, style: RunStyle, levels?: Uint8Array, wordStarts?: ReadonlySet<number>): void {
    const start = this.segments.length;
    const isFitted = style.border || style.fitWidth;
    if (isFitted) this.word = [];
    const hasOneFont = !style.highAnsiFont && !style.prefersEastAsian;
    const isPlain = !levels && !style.caps && (hasOneFont ? PLAIN_EUROPEAN : PLAIN_ASCII).test(text);
    if (isPlain) this.addPlainText(text, this.formats.of(style));
    else this.addMixedText(text, style, levels, wordStarts ?? dictionaryBreaks(text));
    if (!isFitted) return;
    fitRun(this.segments, start, style);
    this.word = [];
  }

  /** A note's mark stays right beside the text before it, even where that is an ideograph. */
  addReferenceMark(text: string, style: RunStyle): void {
    if (this.last?.isEastAsian) this.last = undefined;
    this.addText(text, style);
  }

  addControl(kind: "tab" | "break" | "marker", style: RunStyle): void {
    const segment = this.push(kind, this.formats.of(style));
    if (kind === "marker") return;
    segment.canStartLine = kind === "tab";
    this.last = AFTER_SPACE;
  }

  addBox(box: InlineBox, style: RunStyle): void {
    const segment = this.push("box", this.formats.of(style));
    segment.box = box;
    segment.width = box.width;
    segment.canStartLine = true;
    this.last = AFTER_SPACE;
  }

  /** An equation joins the text around it as a word does, so a comma after it stays on its line. */
  addEquation(boxes: readonly InlineBox[], style: RunStyle): void {
    const canStartLine =
      this.last !== undefined && this.rules.canBreakBetween(this.last, AFTER_LETTER, this.paragraph);
    // An equation reads from left to right in any paragraph.
    this.level += this.level % 2;
    for (const [index, box] of boxes.entries()) {
      if (box.math?.startsLine) this.addControl("break", style);
      this.addBox(box, style);
      (this.segments.at(-1) as Segment).canStartLine = index === 0 ? canStartLine : !box.math?.isLabel;
    }
    this.last = AFTER_LETTER;
  }

  /** The fast path: text in one font and one direction, which need not be split into clusters. */
  private addPlainText(text: string, format: TextFormat): void {
    if (text === "") return;
    let canStartLine = this.meet({ character: text.charAt(0), isEastAsian: false });
    // Half of all segments are single spaces, so the spaces of one text share one object.
    let space: Segment | undefined;
    const { breaks } = this.rules;
    let joinsWords = this.allowsPhrases && suitsPhrases(format);
    for (let start = 0; start < text.length; ) {
      const phraseEnd = joinsWords ? endOfPhrase(text, start) : start;
      if (phraseEnd > start) {
        joinsWords = this.addPhrase({
          text: text.slice(start, phraseEnd),
          format,
          level: this.level,
          canStartLine,
        });
        if (joinsWords) start = phraseEnd;
      }
      const end = endOfSegment(text, start, breaks);
      const lastCode = text.charCodeAt(end - 1);
      const isOneSpace = lastCode === SPACE && end - start === 1;
      if (isOneSpace && space) this.segments.push(space);
      else {
        const chunk = { text: text.slice(start, end), format, level: this.level, canStartLine };
        if (start === 0 || end === text.length) this.addChunk(chunk);
        else this.shape(chunk);
      }
      if (isOneSpace) space ??= this.segments.at(-1);
      canStartLine = lastCode === SPACE || (end < text.length && canBreakAt(text, end, breaks));
      start = end;
    }
    this.last = { character: text.charAt(text.length - 1), isEastAsian: false };
  }

  /** Returns false, and adds nothing, if the font lacks one of the letters. */
  private addPhrase(chunk: Chunk): boolean {
    const count = this.segments.length;
    this.shape(chunk);
    const phrase = this.segments[count];
    if (phrase?.glyphs.length === chunk.text.length && this.segments.length === count + 1)
      phrase.isPhrase = true;
    else this.segments.length = count;
    return this.segments.length > count;
  }

  private addMixedText(
    text: string,
    style: RunStyle,
    levels: Uint8Array | undefined,
    wordStarts: ReadonlySet<number>,
  ): void {
    let chunk: Chunk | undefined;
    const flush = () => {
      if (chunk) this.addChunk(chunk);
      chunk = undefined;
    };
    const clusters = clustersOf(text);
    let slotFormat: TextFormat | undefined;
    for (let number = 0, end = 0; number < clusters.length; number++) {
      const cluster = clusters[number] as string;
      const index = end;
      end += cluster.length;
      const character =
        cluster.length === 1 ? cluster : String.fromCodePoint(cluster.codePointAt(0) ?? SPACE);
      const slot = fontSlot(character, style);
      const level = levels?.[index] ?? this.level;
      if (character === OPTIONAL_HYPHEN) {
        flush();
        this.push("optional-hyphen", this.formats.of(style));
        this.last = AFTER_HYPHEN;
        continue;
      }
      if (isInvisible(character)) {
        this.last = character === "\u200b" ? AFTER_SPACE : (this.last ?? AFTER_LETTER);
        continue;
      }
      const next = { character, isEastAsian: slot === "east-asian", language: style.eastAsianLanguage };
      if (this.last?.isEastAsian !== next.isEastAsian) flush();
      const canStartLine = this.meet(next) || (wordStarts.size > 0 && wordStarts.has(index));
      if (slotFormat?.slot !== slot) slotFormat = this.formats.of(style, slot);
      const format = isSmallCapital(cluster, style) ? this.formats.smallCapital(slotFormat) : slotFormat;
      if (chunk && (canStartLine || !continues(chunk, character, format, level))) flush();
      chunk ??= { text: "", format, level, canStartLine };
      chunk.text += printedForm(cluster, style);
      this.last = next;
    }
    flush();
  }

  /** Adds the gap between two scripts where they meet, and returns whether a line may break before `next`. */
  private meet(next: Neighbour): boolean {
    if (!this.last) return false;
    if (this.separatesScripts && this.rules.needsScriptGap(this.last, next, this.paragraph)) {
      const index = this.segments.findLastIndex((segment) => segment.kind !== "marker");
      const before = this.segments[index];
      if (before) this.segments[index] = withScriptGap(before, this.rules.scriptGapEms);
      this.word = [];
    }
    return this.rules.canBreakBetween(this.last, next, this.paragraph);
  }

  /** Adds a chunk that may be part of a word which is split over several runs. */
  private addChunk(chunk: Chunk): void {
    const start = this.segments.length;
    const part = { chunk, source: this.source, start, end: start };
    if (this.continuesWord(chunk)) {
      this.word.push(part);
      this.shapeWordAgain();
    } else {
      this.shape(chunk);
      part.end = this.segments.length;
      this.word = [part];
    }
  }

  private continuesWord(chunk: Chunk): boolean {
    const last = this.word.at(-1);
    if (!last || !shapesWith(this.word, chunk, this.source)) return false;
    return (
      !isSpace(chunk.text.charAt(0)) &&
      !isSpace(last.chunk.text.charAt(0)) &&
      this.word.length < MOST_RUNS_IN_WORD &&
      this.segments.slice(last.end).every(({ kind }) => kind === "marker")
    );
  }

  /** Replaces the segments of the last word, now that it has one more part. Markers within it stay. */
  private shapeWordAgain(): void {
    const { word, segments } = this;
    const shaped = shapeSplitWord(word.map(({ chunk }) => chunk));
    const markers = word.map(({ end }, index) => segments.slice(end, word[index + 1]?.start));
    segments.length = word[0]?.start ?? segments.length;
    word.forEach((part, index) => {
      part.start = segments.length;
      const chunk = index === 0 ? part.chunk : { ...part.chunk, canStartLine: false };
      this.addRuns(chunk, shaped[index] ?? [], part.source);
      part.end = segments.length;
      for (const marker of markers[index] ?? []) segments.push(marker);
    });
  }

  private shape(chunk: Chunk): void {
    this.addRuns(chunk, chunk.format.font.shape(chunk.text, shapingOf(chunk)), this.source);
  }

  private addRuns(
    { text, format, level, canStartLine }: Chunk,
    runs: readonly ShapedRun[],
    source: Inline | undefined,
  ): void {
    const kind = isSpace(text.charAt(0)) ? "space" : "word";
    const gridShare = format.style.ignoresGrid ? 0 : format.slot === "east-asian" ? 1 : 0.5;
    const spacing = (format.style.spacing ?? 0) + gridShare * this.gridSpace;
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index] as ShapedRun;
      const segment = createSegment(kind, this.formats.inFont(format, run.font), source);
      segment.glyphs = run.glyphs;
      segment.width = run.width * format.emWidth;
      this.rules.roundAdvances?.(segment);
      segment.level = level;
      segment.canStartLine = canStartLine && kind === "word" && index === 0;
      this.segments.push(spacing ? spreadSegment(segment, spacing) : segment);
    }
  }

  private push(kind: Segment["kind"], format: TextFormat): Segment {
    const segment = createSegment(kind, format, this.source);
    segment.level = this.level;
    this.segments.push(segment);
    return segment;
  }
}

/**
 * Where the longest phrase from `start` ends, which is just before a space. Returns `start` if there is
 * none.
 */
function endOfPhrase(text: string, start: number): number {
  if (text.charCodeAt(start) === SPACE) return start;
  let end = Math.min(text.length - 1, start + LONGEST_SEGMENT);
  while (end > start && (text.charCodeAt(end) !== SPACE || text.charCodeAt(end - 1) === SPACE)) end--;
  return end;
}

function withScriptGap(segment: Segment, ems: number | undefined): Segment {
  const gap = ems ? ems * segment.format.fullSize : scriptGap(segment.format);
  const padded = padSegment(segment, gap);
  padded.scriptGap = gap;
  return padded;
}

/** The gap between two scripts is half the average character width of the font before it. */
function scriptGap({ font, size, slot }: TextFormat): number {
  const average =
    slot === "east-asian" || font.metrics.eastAsianLeading ? undefined : font.metrics.averageWidth;
  return ((average ?? USUAL_AVERAGE_WIDTH_EMS) * size) / 2;
}

function isInvisible(character: string): boolean {
  const code = character.charCodeAt(0);
  const isControl = code < SPACE || (code >= MORE_CONTROLS.first && code <= MORE_CONTROLS.last);
  return isControl || (code >= ZERO_WIDTH_SPACE && INVISIBLE_FORMATTING.test(character));
}

function isSmallCapital(cluster: string, style: RunStyle): boolean {
  return style.caps === "small" && (cluster === " " || cluster !== cluster.toUpperCase());
}

function isSpace(character: string): boolean {
  return character === " " || character === "\u3000";
}

function continues(chunk: Chunk, character: string, format: TextFormat, level: number): boolean {
  const sameFont =
    chunk.format === format ||
    (chunk.format.font === format.font && chunk.format.size === format.size && format.slot !== "east-asian");
  return (
    sameFont &&
    chunk.level === level &&
    // Some fonts join two dashes into a shorter one, which Word never does.
    character !== "—" &&
    chunk.text.length < LONGEST_SEGMENT &&
    isSpace(chunk.text.charAt(0)) === isSpace(character)
  );
}

function printedForm(cluster: string, style: RunStyle): string {
  // Word draws a non-breaking hyphen with the font's ordinary hyphen.
  if (cluster === "\u2011") return "-";
  if (!style.caps) return cluster;
  const capital = cluster.toUpperCase();
  return capital.length === cluster.length ? capital : cluster;
}

/**
 * Fits the segments of one run, from `start` on, to the width that it asks for, and makes room for its
 * border.
 */
function fitRun(segments: Segment[], start: number, style: RunStyle): void {
  const last = segments.length - 1;
  let extra = 2 * borderInset(style);
  if (style.fitWidth) {
    const run = segments.splice(start);
    const gaps = run.reduce((count, segment) => count + clusterCount(segment), -1);
    const share = gaps > 0 ? (style.fitWidth - totalWidth(run)) / gaps : 0;
    for (const segment of run) segments.push(spreadSegment(segment, share));
    extra -= share;
  }
  const segment = segments[last];
  if (segment && last >= start) segments[last] = padSegment(segment, extra);
}
