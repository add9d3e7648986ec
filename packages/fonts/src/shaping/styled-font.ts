import {
  BoundedCache,
  type Font,
  type FontMetrics,
  type Glyph,
  remember,
  type ShapedRun,
  type ShapeOptions,
} from "@platen/model/internal";
import type { ShapingFace } from "../face/outline-face.js";
import { mayRunRightToLeft, visualRuns } from "./bidi.js";
import { clustersOf, codePointOf, isFull, neededCodePoints, scriptOf, withText } from "./clusters.js";
import { isEmoji } from "./emoji.js";
import { isContextFree, isPlainlySet, LetterTable } from "./letter-table.js";

/** A face, with the adjustments that make it imitate the requested font. */
export interface Styling {
  family: string;
  face: ShapingFace;
  metrics: FontMetrics;
  embolden: number;
  slant: number;
  /** Turns the codes of a symbol font into the characters that they stand for. */
  decode?: (code: number) => number;
  /** Whether a character goes to a fallback font even if the face has it: one that is fitted to its script. */
  declines?: (codePoint: number) => boolean;
  /** The face is used as it is, and does not imitate the family's digits. */
  isPlain?: boolean;
}

export interface Fallback {
  /** A font that has all these characters of a cluster. */
  find(codePoints: readonly number[], language: string | undefined): StyledFont | undefined;
  /** A colour font that has all these characters of an emoji. */
  findEmoji(codePoints: readonly number[]): StyledFont | undefined;
  reportMissing(cluster: string): void;
}

interface Segment {
  font: StyledFont;
  text: string;
  script?: string;
}

/**
 * One cached shaping of a word. `next` links to earlier shapings of the same word with other faces or
 * options.
 */
interface SharedWord {
  faceId: string;
  switches: number;
  variant: string | undefined;
  glyphs: readonly Glyph[];
  next: SharedWord | undefined;
  depth: number;
}

type WordCache = BoundedCache<string, readonly ShapedRun[]>;

const MAX_CACHED_LENGTH = 32;
/**
 * V8 copies a substring that is shorter than this. A longer one is a slice that refers to the original
 * string.
 */
const SHORTEST_SLICE = 13;
const MOST_SHAPES_OF_WORD = 16;
const WORDS_PER_FONT = 20_000;
const PLAIN_LATIN = /^[ -~\u00a1-\u00ac\u00ae-\u024f]*$/;
const INVISIBLE = /[\p{Cc}\u2028\u2029]/gu;
/** Control characters, line separators and the two hyphens. */
const NEEDS_CARE = /[^ -~\u00a0-\u200f\u2012-\u2027\u202a-\uffff]/;
const EMOJI_FAMILY = /emoji/i;
const EMOJI_SELECTOR = "\ufe0f";
/** The common Persian fonts of the B and 2 series, such as B Nazanin, have Persian glyphs for 0 to 9. */
const HAS_PERSIAN_DIGITS = /^(?:B|2) +[A-Z][a-z]/;
const DIGIT = /[0-9]/;
const PERSIAN_DIGITS = "۰۱۲۳۴۵۶۷۸۹";
const WORD_JOINER = "\u2060";
/** Characters that look the same as another, which more fonts have. */
const LOOK_ALIKES: Readonly<Record<string, string>> = { "\u2010": "-", "\u2011": "-" };

/** This cache is shared between operations, because the next document is likely to use the same words. */
const sharedWords = new BoundedCache<string, SharedWord>(20_000);

export class StyledFont implements Font {
  readonly family: string;
  readonly face: ShapingFace;
  readonly metrics: FontMetrics;
  readonly embolden: number;
  readonly slant: number;
  readonly #decode?: (code: number) => number;
  readonly #declines?: (codePoint: number) => boolean;
  readonly #fallback: Fallback;
  readonly #hasPersianDigits: boolean;
  /** The word caches, keyed by language and features, then indexed by `switchesOf`. */
  readonly #words = new Map<string | undefined, WordCache[]>();
  #letters?: LetterTable;
  /** The font and script of each cluster, cached by language. */
  readonly #clusters = new Map<string | undefined, BoundedCache<string, Omit<Segment, "text">>>();

  constructor(styling: Styling, fallback: Fallback) {
    this.family = styling.family;
    this.face = styling.face;
    this.metrics = styling.metrics;
    this.embolden = styling.embolden;
    this.slant = styling.slant;
    this.#decode = styling.decode;
    this.#declines = styling.declines;
    this.#fallback = fallback;
    this.#hasPersianDigits =
      !styling.isPlain && this.family !== this.face.family && HAS_PERSIAN_DIGITS.test(this.family);
  }

  shape(text: string, options: ShapeOptions = {}): readonly ShapedRun[] {
    if ((options.digits || this.#hasPersianDigits) && DIGIT.test(text))
      return this.shapeDigits(text, options);
    const glyphs = text && !this.#decode && this.shapeByLetters(text, options);
    if (glyphs) return [this.run(text, glyphs, false)];
    if (text.length > MAX_CACHED_LENGTH) return this.shapeUncached(text, options);
    const words = this.wordsFor(options);
    return words.get(text) ?? words.set(text, this.shapeUncached(text, options));
  }

  shapeLine(text: string, options: ShapeOptions = {}): readonly ShapedRun[] {
    if (!options.rightToLeft && !mayRunRightToLeft(text)) return this.shape(text, options);
    return visualRuns(text, options.rightToLeft ?? false).flatMap((run) => {
      const rightToLeft = run.level % 2 === 1;
      const runs = this.shape(run.text, { ...options, rightToLeft });
      return rightToLeft ? runs.toReversed() : runs;
    });
  }

  has(codePoints: readonly number[]): boolean {
    return codePoints.every(
      (codePoint) => this.face.glyphFor(codePoint) !== 0 && !this.#declines?.(codePoint),
    );
  }

  private shapeDigits(text: string, options: ShapeOptions): ShapedRun[] {
    const drawn = text.replace(/[0-9]/g, (digit) => PERSIAN_DIGITS.charAt(Number(digit)));
    let end = 0;
    return this.shape(drawn, options).map((run) => {
      const typed = text.slice(end, end + run.text.length);
      end += typed.length;
      return { ...run, text: typed, glyphs: withText(run.glyphs, typed, run.rightToLeft) };
    });
  }

  private wordsFor(options: ShapeOptions): WordCache {
    const key = variantOf(options);
    const caches = this.#words.get(key) ?? remember(this.#words, key, () => []);
    const switches = switchesOf(options);
    caches[switches] ??= new BoundedCache(WORDS_PER_FONT);
    return caches[switches];
  }

  private shapeByLetters(text: string, options: ShapeOptions): Glyph[] | undefined {
    // A single letter has no neighbour to kern or join with. Most words of East Asian text are single letters.
    if (!(text.length === 1 ? isPlainlySet(options) : isContextFree(options))) return undefined;
    const { language } = options;
    if (!this.#letters || this.#letters.language !== language)
      this.#letters = LetterTable.of(this.face, language);
    return this.#letters.shape(text);
  }

  private shapeUncached(coded: string, options: ShapeOptions): ShapedRun[] {
    const decode = this.#decode;
    const text = decode
      ? coded.replace(/./gsu, (code) => String.fromCodePoint(decode(codePointOf(code))))
      : coded;
    if (this.hasPlainText(text)) return text ? [this.runOf(text, options)] : [];
    const runs: ShapedRun[] = [];
    for (const segment of this.split(text, options.language)) {
      if (!decode && segment.font.#decode)
        for (const run of segment.font.shape(segment.text, options)) runs.push(run);
      else runs.push(segment.font.runOf(segment.text, options));
    }
    return runs;
  }

  private runOf(text: string, options: ShapeOptions): ShapedRun {
    const glyphs = this.shapeByLetters(text, options) ?? shapeShared(this.face, text, options);
    return this.run(text, glyphs, options.rightToLeft ?? false);
  }

  private run(text: string, glyphs: readonly Glyph[], rightToLeft: boolean): ShapedRun {
    let width = 0;
    for (let index = 0; index < glyphs.length; index++) width += (glyphs[index] as Glyph).advance;
    return { font: this, text, glyphs, width, rightToLeft };
  }

  /** Splits text into segments wherever the font or the script changes. */
  private split(text: string, language: string | undefined): Segment[] {
    const known = remember(this.#clusters, language, () => new BoundedCache(WORDS_PER_FONT));
    const segments: Segment[] = [];
    for (const cluster of clustersOf(text)) {
      const { font, script } =
        known.get(cluster) ??
        known.set(cluster, { font: this.fontFor(cluster, language), script: scriptOf(cluster) });
      const open = segments.at(-1);
      if (open?.font === font && !isFull(cluster) && (!script || !open.script || script === open.script)) {
        open.text += cluster;
        open.script ??= script;
      } else {
        segments.push({ font, text: cluster, script });
      }
    }
    return segments;
  }

  private hasPlainText(text: string): boolean {
    if (!PLAIN_LATIN.test(text)) return false;
    for (let index = 0; index < text.length; index++) {
      if (this.face.glyphFor(text.charCodeAt(index)) === 0) return false;
    }
    return true;
  }

  private fontFor(cluster: string, language: string | undefined): StyledFont {
    const needed = neededCodePoints(cluster);
    const colorFont = this.wantsColorFont(cluster, needed) && this.#fallback.findEmoji(needed);
    if (colorFont) return colorFont;
    const composed = neededCodePoints(LOOK_ALIKES[cluster] ?? cluster.normalize("NFC"));
    if (this.has(needed) || this.has(composed)) return this;
    const whole = this.#fallback.find(needed, language) ?? this.#fallback.find(composed, language);
    if (whole) return whole;
    this.#fallback.reportMissing(cluster);
    const base = needed.slice(0, 1);
    return this.has(base) ? this : (this.#fallback.find(base, language) ?? this);
  }

  /** Word keeps an emoji in the run's font if that has it, as Segoe UI Symbol or MS Gothic may. */
  private wantsColorFont(cluster: string, needed: readonly number[]): boolean {
    if (this.#decode || !isEmoji(cluster, EMOJI_FAMILY.test(this.family))) return false;
    if (!this.has(needed)) return true;
    const glyphId = this.face.glyphFor(codePointOf(cluster));
    if (this.face.layersOf?.(glyphId)) return false;
    // A font whose pictures are bitmaps or gradients has only blank outlines for them.
    if (this.face.outlineOf(glyphId).length === 0) return true;
    if (this.family === "Segoe UI Symbol") return false;
    const isStandIn = this.family !== this.face.family;
    return isStandIn || (cluster.includes(EMOJI_SELECTOR) && !EMOJI_FAMILY.test(this.family));
  }
}

function switchesOf({ rightToLeft, kerning, ligatures }: ShapeOptions): number {
  return (rightToLeft ? 1 : 0) + (kerning === false ? 2 : 0) + (ligatures === false ? 4 : 0);
}

function variantOf({ language, features }: ShapeOptions): string | undefined {
  return features?.length ? `${language} ${features}` : language;
}

function shapeShared(face: ShapingFace, given: string, options: ShapeOptions): readonly Glyph[] {
  if (given.length > MAX_CACHED_LENGTH) return shapeVisible(face, given, options);
  // Joining copies the text. A V8 sliced string in the cache would keep the whole document in memory.
  const text = given.length < SHORTEST_SLICE ? given : [given.charAt(0), given.slice(1)].join("");
  const variant = variantOf(options);
  const switches = switchesOf(options);
  const known = sharedWords.get(text);
  for (let word = known; word; word = word.next) {
    if (word.faceId === face.id && word.switches === switches && word.variant === variant) return word.glyphs;
  }
  const glyphs = shapeVisible(face, text, options);
  const next = known && known.depth < MOST_SHAPES_OF_WORD ? known : undefined;
  sharedWords.set(text, { faceId: face.id, switches, variant, glyphs, next, depth: (next?.depth ?? 0) + 1 });
  return glyphs;
}

/** Shapes control characters as invisible, and missing hyphens as "-". The glyphs keep the original text. */
function shapeVisible(face: ShapingFace, text: string, options: ShapeOptions): Glyph[] {
  if (!NEEDS_CARE.test(text)) return face.shape(text, options);
  const drawn = text
    .replace(INVISIBLE, WORD_JOINER)
    .replace(/[\u2010\u2011]/g, (hyphen) => (face.glyphFor(hyphen.charCodeAt(0)) ? hyphen : "-"));
  const glyphs = face.shape(drawn, options);
  return drawn === text ? glyphs : withText(glyphs, text, options.rightToLeft);
}
