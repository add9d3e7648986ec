import type { Glyph } from "@platen/model";

/**
 * Latin, Greek, Cyrillic and East Asian characters and their punctuation. None of them joins or combines with
 * its neighbours. Testing for them first often spares compiling the patterns of Unicode
 * properties below, which takes milliseconds.
 */
export const STANDS_ALONE =
  /^[ -~\u00a1-\u00ac\u00ae-\u024f\u0386-\u0482\u1e00-\u1eff\u2012-\u2027\u3001-\u3029\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]+$/;

/**
 * No real text has more marks on one letter (UAX 15, section 13), and positioning them takes quadratic time.
 */
const MOST_MARKS = 30;
/** A base with its marks, a flag, or an emoji sequence. Unlike Intl.Segmenter, this is fast on long text. */
const CLUSTER = new RegExp(
  String.raw`\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u200c\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?){0,${MOST_MARKS}}`,
  "gsu",
);

/** The shaper hides these, or makes them from the font's space, so no font needs to have them. */
const NEEDS_NO_GLYPH = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u00a0\u2000-\u200a\u2028\u2029\u202f\u205f]/u;

/** Scripts with shaping rules of their own, which a run of another script would not get. */
const SHAPED_SCRIPTS =
  "Arab Hebr Syrc Thaa Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Mong Hang".split(
    " ",
  );
const FIRST_SHAPED_CHARACTER = "\u0590";
const END_OF_ASCII = 0x80;
const IDEOGRAPHS = { first: 0x4e00, last: 0x9fff };
const HANGUL_SYLLABLES = { first: 0xac00, last: 0xd7a3 };

let scriptPattern: RegExp | undefined;

/**
 * Splits text into clusters, which must each stay in one font: a base with its marks, or an emoji sequence.
 */
export function clustersOf(text: string): string[] {
  return STANDS_ALONE.test(text) ? text.split("") : (text.match(CLUSTER) ?? []);
}

/** Whether a cluster has reached the limit on marks. Further marks are shaped separately. */
export function isFull(cluster: string): boolean {
  return cluster.length > MOST_MARKS;
}

/** The code points that a font must have to draw a cluster. */
export function neededCodePoints(cluster: string): number[] {
  if (cluster.length === 1 && STANDS_ALONE.test(cluster)) return [cluster.charCodeAt(0)];
  return [...cluster].filter((character) => !NEEDS_NO_GLYPH.test(character)).map(codePointOf);
}

export function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

/** Returns a script key: clusters with the same key can be shaped together. `undefined` means any script. */
export function scriptOf(cluster: string): string | undefined {
  const code = cluster.charCodeAt(0);
  if (code < END_OF_ASCII) return /^[A-Za-z]/.test(cluster) ? "plain" : undefined;
  if (code >= IDEOGRAPHS.first && code <= IDEOGRAPHS.last) return "plain";
  if (code >= HANGUL_SYLLABLES.first && code <= HANGUL_SYLLABLES.last) return "Hang";
  if (!/^\p{L}/u.test(cluster)) return undefined;
  if (cluster < FIRST_SHAPED_CHARACTER || STANDS_ALONE.test(cluster)) return "plain";
  scriptPattern ??= new RegExp(
    `^(?:${SHAPED_SCRIPTS.map((script) => `(\\p{scx=${script}})`).join("|")})`,
    "u",
  );
  const groups = scriptPattern.exec(cluster)?.slice(1);
  return SHAPED_SCRIPTS[groups?.findIndex(Boolean) ?? -1] ?? "plain";
}

/** Gives glyphs the characters of another text, which is as long as the one that they were shaped from. */
export function withText(glyphs: readonly Glyph[], text: string, rightToLeft = false): Glyph[] {
  let end = 0;
  const inLogicalOrder = (rightToLeft ? glyphs.toReversed() : glyphs).map(
    ({ id, advance, dx, dy, text: own }) => {
      const start = end;
      end += own.length;
      return { id, advance, dx, dy, text: text.slice(start, end) };
    },
  );
  return rightToLeft ? inLogicalOrder.reverse() : inLogicalOrder;
}
