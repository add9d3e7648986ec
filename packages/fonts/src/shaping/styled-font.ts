import type { Font, FontMetrics, Glyph, ShapedRun, ShapeOptions } from "@platen/model";
import { BoundedCache, remember } from "../bounded-cache.js";
import type { ShapingFace } from "../face/outline-face.js";
import { visualRuns } from "./bidi.js";
import { clustersOf, codePointOf, neededCodePoints, scriptOf } from "./clusters.js";

/** A face, and how to make it pass for the font that was wanted. */
export interface Styling {
  family: string;
  face: ShapingFace;
  metrics: FontMetrics;
  embolden: number;
  slant: number;
  /** Turns the codes of a symbol font into the characters that they stand for. */
  decode?: (code: number) => number;
}

export interface Fallback {
  /** A font that has all these characters of a cluster. */
  find(codePoints: readonly number[], language: string | undefined): StyledFont | undefined;
  reportMissing(cluster: string): void;
}

interface Piece {
  font: StyledFont;
  text: string;
  script?: string;
}

const MAX_CACHED_LENGTH = 64;
const WORDS_PER_FONT = 20_000;
const PLAIN_LATIN = /^[ -~\u00a1-\u00ac\u00ae-\u024f]*$/;
const INVISIBLE = /[\p{Cc}\u2028\u2029]/gu;
const WORD_JOINER = "\u2060";
/** Characters that look the same as another, which more fonts have. */
const LOOK_ALIKES: Readonly<Record<string, string>> = { "\u2010": "-", "\u2011": "-" };

/** Shaped words outlive an operation: the next document is likely to use the same ones. */
const sharedWords = new BoundedCache<string, readonly Glyph[]>(20_000);

export class StyledFont implements Font {
  readonly family: string;
  readonly face: ShapingFace;
  readonly metrics: FontMetrics;
  readonly embolden: number;
  readonly slant: number;
  readonly #decode?: (code: number) => number;
  readonly #fallback: Fallback;
  readonly #words = new Map<string | number, BoundedCache<string, readonly ShapedRun[]>>();
  readonly #fontOfCluster = new BoundedCache<string, StyledFont>(WORDS_PER_FONT);

  constructor(styling: Styling, fallback: Fallback) {
    this.family = styling.family;
    this.face = styling.face;
    this.metrics = styling.metrics;
    this.embolden = styling.embolden;
    this.slant = styling.slant;
    this.#decode = styling.decode;
    this.#fallback = fallback;
  }

  shape(text: string, options: ShapeOptions = {}): readonly ShapedRun[] {
    if (text.length > MAX_CACHED_LENGTH) return this.shapeAfresh(text, options);
    const key = keyOf(options);
    const words = this.#words.get(key) ?? remember(this.#words, key, () => new BoundedCache(WORDS_PER_FONT));
    return words.get(text) ?? words.set(text, this.shapeAfresh(text, options));
  }

  shapeLine(text: string, options: ShapeOptions = {}): readonly ShapedRun[] {
    return visualRuns(text, options.rightToLeft ?? false).flatMap((run) => {
      const rightToLeft = run.level % 2 === 1;
      const runs = this.shape(run.text, { ...options, rightToLeft });
      return rightToLeft ? runs.toReversed() : runs;
    });
  }

  has(codePoints: readonly number[]): boolean {
    return codePoints.every((codePoint) => this.face.glyphFor(codePoint) !== 0);
  }

  private shapeAfresh(coded: string, options: ShapeOptions): ShapedRun[] {
    const decode = this.#decode;
    const text = decode
      ? coded.replace(/./gsu, (code) => String.fromCodePoint(decode(codePointOf(code))))
      : coded;
    return this.split(text, options.language).flatMap((piece) => {
      if (!decode && piece.font.#decode) return piece.font.shape(piece.text, options);
      const glyphs = shapeShared(piece.font.face, piece.text, options);
      const width = glyphs.reduce((sum, glyph) => sum + glyph.advance, 0);
      return { font: piece.font, text: piece.text, glyphs, width, rightToLeft: options.rightToLeft ?? false };
    });
  }

  /** Cuts text wherever the font or the script changes. */
  private split(text: string, language: string | undefined): Piece[] {
    if (this.hasPlainText(text)) return text ? [{ font: this, text }] : [];
    const pieces: Piece[] = [];
    for (const cluster of clustersOf(text)) {
      const font = remember(this.#fontOfCluster, `${language} ${cluster}`, () =>
        this.fontFor(cluster, language),
      );
      const script = scriptOf(cluster);
      const open = pieces.at(-1);
      if (open?.font === font && (!script || !open.script || script === open.script)) {
        open.text += cluster;
        open.script ??= script;
      } else {
        pieces.push({ font, text: cluster, script });
      }
    }
    return pieces;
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
    const composed = neededCodePoints(LOOK_ALIKES[cluster] ?? cluster.normalize("NFC"));
    if (this.has(needed) || this.has(composed)) return this;
    const whole = this.#fallback.find(needed, language) ?? this.#fallback.find(composed, language);
    if (whole) return whole;
    this.#fallback.reportMissing(cluster);
    const base = needed.slice(0, 1);
    return this.has(base) ? this : (this.#fallback.find(base, language) ?? this);
  }
}

function keyOf({ rightToLeft, kerning, ligatures, language, features }: ShapeOptions): string | number {
  const switches = (rightToLeft ? 1 : 0) + (kerning === false ? 2 : 0) + (ligatures === false ? 4 : 0);
  return language || features?.length ? `${switches}${language} ${features ?? ""}` : switches;
}

function shapeShared(face: ShapingFace, text: string, options: ShapeOptions): readonly Glyph[] {
  if (text.length > MAX_CACHED_LENGTH) return shapeVisible(face, text, options);
  // Joining copies the text, which may be a slice that would keep its whole document alive.
  const key = [face.id, keyOf(options), text].join("\n");
  return remember(sharedWords, key, () => shapeVisible(face, key.slice(-text.length), options));
}

/** Shapes control characters as nothing and look-alikes as their twins, but keeps the text as it was given. */
function shapeVisible(face: ShapingFace, text: string, options: ShapeOptions): Glyph[] {
  const drawn = text
    .replace(INVISIBLE, WORD_JOINER)
    .replace(/[\u2010\u2011]/g, (hyphen) => (face.glyphFor(hyphen.charCodeAt(0)) ? hyphen : "-"));
  const glyphs = face.shape(drawn, options);
  if (drawn === text) return glyphs;
  let end = 0;
  const inLogicalOrder = (options.rightToLeft ? glyphs.toReversed() : glyphs).map((glyph) => {
    const start = end;
    end += glyph.text.length;
    return { ...glyph, text: text.slice(start, end) };
  });
  return options.rightToLeft ? inLogicalOrder.reverse() : inLogicalOrder;
}
