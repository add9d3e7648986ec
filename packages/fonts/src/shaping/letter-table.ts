import { BoundedCache, type Glyph, remember, type ShapeOptions } from "@platen/model/internal";
import type { ShapingFace } from "../face/outline-face.js";
import { STANDS_ALONE } from "./clusters.js";

const END_OF_CYRILLIC = 0x483;
const LANGUAGES_PER_FACE = 16;

const tables = new WeakMap<ShapingFace, BoundedCache<string | undefined, LetterTable>>();

/** Whether each letter's glyph is independent of its neighbours. Office lays out nearly all text this way. */
export function isContextFree(options: ShapeOptions): boolean {
  return options.kerning === false && options.ligatures === false && isPlainlySet(options);
}

/** Whether text runs from left to right, with no optional features. */
export function isPlainlySet({ rightToLeft, features }: ShapeOptions): boolean {
  return !rightToLeft && !features?.length;
}

/**
 * Caches the shaped glyph of each letter. Building a word from these is faster even than a lookup in the word
 * cache.
 */
export class LetterTable {
  /** `null` stands for a character that has to be shaped with its neighbours, or that the face lacks. */
  private readonly alphabetic = new Array<Glyph | null | undefined>(END_OF_CYRILLIC);
  private readonly others = new Map<number, Glyph | null>();

  private constructor(
    private readonly face: ShapingFace,
    readonly language: string | undefined,
  ) {}

  static of(face: ShapingFace, language: string | undefined): LetterTable {
    const byLanguage = remember(tables, face, () => new BoundedCache(LANGUAGES_PER_FACE));
    return remember(byLanguage, language, () => new LetterTable(face, language));
  }

  /** Returns `undefined` if any character cannot be shaped on its own. */
  shape(text: string): Glyph[] | undefined {
    const glyphs = new Array<Glyph>(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const known = code < END_OF_CYRILLIC ? this.alphabetic[code] : this.others.get(code);
      const glyph = known === undefined ? this.shapeLetter(code) : known;
      if (glyph === null) return undefined;
      glyphs[index] = glyph;
    }
    return glyphs;
  }

  private shapeLetter(code: number): Glyph | null {
    const { face, language } = this;
    const letter = String.fromCharCode(code);
    const isAvailable = STANDS_ALONE.test(letter) && face.glyphFor(code) !== 0;
    const shaped = isAvailable ? face.shape(letter, { language, kerning: false, ligatures: false }) : [];
    const glyph = (shaped.length === 1 && shaped[0]) || null;
    if (code < END_OF_CYRILLIC) this.alphabetic[code] = glyph;
    else this.others.set(code, glyph);
    return glyph;
  }
}
