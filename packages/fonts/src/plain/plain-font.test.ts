import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { rangesOf, readDirectories, readFaces } from "../sfnt/container.js";
import { readUnitsPerEm } from "../sfnt/metrics.js";
import { GlyphPool } from "../shaping/glyph-pool.js";
import { loadBytes, NativeFont } from "../shaping/native-font.js";
import { shapeText } from "../shaping/shape-text.js";
import { builtInFolder, indexPacks, shadowFolders } from "../sources/packs.js";
import { EVERYDAY_TEXT, isSimpleText, PlainFont } from "./plain-font.js";

/** `ALL_GLYPHS=1` compares every character and glyph. Run that after adding a font to a pack. */
const SAMPLE_SIZE = process.env.ALL_GLYPHS ? Infinity : 60;
const LANGUAGES = [undefined, "en-US", "tr", "sr", "ro", "ca", "nl", "vi", "ja", "ko", "zh-CN", "zh-TW"];
const FILES = indexPacks([builtInFolder(), ...shadowFolders()]).entries.map(({ location }) => location);

function open(path: string) {
  const bytes = readFileSync(path);
  const unitsPerEm = readUnitsPerEm(readFaces(rangesOf(bytes))[0] ?? (() => undefined));
  const plain = PlainFont.open(rangesOf(bytes), readDirectories(rangesOf(bytes))[0] ?? new Map());
  return { plain: plain as PlainFont, native: new NativeFont(loadBytes(bytes), 0, unitsPerEm, {}) };
}

/** A seeded choice of items. */
function sample(items: readonly number[], length = SAMPLE_SIZE): readonly number[] {
  if (items.length <= length) return items;
  let seed = items.length;
  return Array.from({ length }, () => {
    seed = (seed * 48_271) % 0x7fffffff;
    return items[seed % items.length] ?? 0;
  });
}

test.for(FILES.map((path) => [basename(path), path] as const))("%s reads as in HarfBuzz", ([, path]) => {
  const { plain, native } = open(path);
  // This one has Apple's layout tables, so only HarfBuzz reads it.
  if (path.includes("wenkai")) return expect(plain).toBeUndefined();
  const wrong: string[] = [];
  const compare = (what: string, ours: unknown, theirs: unknown) => {
    if (JSON.stringify(ours) !== JSON.stringify(theirs)) wrong.push(what);
  };

  const listed: number[] = [];
  plain.characters.forEach((codePoint, glyphId) => {
    if (glyphId !== 0) listed.push(codePoint);
  });
  compare("characters", listed, [...native.codePoints()]);
  for (const codePoint of sample(listed).flatMap((code) => [code, code + 1]))
    compare(`glyph of ${codePoint}`, plain.characters.glyphFor(codePoint), native.glyphFor(codePoint));

  for (const id of [...sample([...new Array(plain.glyphCount).keys()]), plain.glyphCount]) {
    compare(`advance of ${id}`, plain.advanceOf(id), native.advanceOf(id));
    const contours = plain.contoursOf(id);
    if (contours) compare(`contours of ${id}`, contours, native.contoursOf(id));
  }

  const unshaped = listed.filter((code) => code < 0x10000 && plain.staysUnshaped(native.glyphFor(code)));
  const letters = unshaped.filter((code) => isSimpleText(String.fromCharCode(code)));
  const everyday = unshaped.filter((code) => EVERYDAY_TEXT.test(String.fromCharCode(code)));
  // Each word puts one letter before and after every everyday letter.
  const words = sample(everyday, SAMPLE_SIZE / 60).map((code) => everyday.flatMap((other) => [code, other]));
  for (const codes of [...sample(letters).map((code) => [code]), ...words]) {
    const text = String.fromCharCode(...codes);
    const unchanged = codes.map((code) => {
      const id = native.glyphFor(code);
      return {
        id,
        advance: plain.advanceOf(id) / native.unitsPerEm,
        dx: 0,
        dy: 0,
        text: String.fromCharCode(code),
      };
    });
    // Ideographs are too many to try in every language.
    for (const language of LANGUAGES.slice(text >= "\u4e00" ? -4 : 0)) {
      const shaped = shapeText(native, new GlyphPool(), text, { language, kerning: false, ligatures: false });
      compare(`${text.slice(0, 1)} of ${text.length} in ${language}`, unchanged, shaped);
    }
  }
  native.close();
  expect(wrong.slice(0, 5)).toEqual([]);
});

test("a letter that some language draws differently is left to HarfBuzz, and its neighbours are not", () => {
  const { plain } = open(FILES.find((path) => path.endsWith("NotoSans_400Regular.ttf")) ?? "");
  const isUnchanged = (letter: string) =>
    plain.staysUnshaped(plain.characters.glyphFor(letter.charCodeAt(0)));
  // Serbian has its own б, and Romanian its own ş. The others begin rules that need a second glyph.
  expect([..."бşвAl0"].map(isUnchanged)).toEqual([false, false, true, true, true, true]);
});
