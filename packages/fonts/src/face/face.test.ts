import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type FontFace, PlatenError, pathBounds } from "@platen/model/internal";
import { create as parseFont } from "fontkit";
import { expect, test } from "vitest";
import { needs, run, scratchFile, scratchFolder } from "#testing/judges.js";
import { FontSettings } from "../index.js";
import { harfBuzz } from "../shaping/harfbuzz.js";
import { buildFont, open } from "../testing/build-font.js";
import { FileFace } from "./file-face.js";

const compress = createRequire(import.meta.url)("wawoff2/compress.js");

const PYTHON = "/usr/bin/python3";

function glyphsOf(face: FontFace, text: string): number[] {
  return [...text].map((character) => face.glyphFor(character.codePointAt(0) ?? 0));
}

test("OpenType, collections, WOFF and variable fonts open, under their names in any language", async (context) => {
  needs(context, PYTHON);
  const folder = scratchFolder();
  run(PYTHON, fileURLToPath(new URL("../testing/make-fonts.py", import.meta.url)), folder);
  const { fonts, warnings } = await open(new FontSettings().setFontsFolder(folder));

  for (const family of ["Cubic", "One", "Two", "Web", "Variable"]) {
    const { face } = fonts.font({ family: `${family}体` });
    const { bytes, glyphIds } = face.subset(glyphsOf(face, "中"));
    const box = pathBounds(fonts.faceFromBytes(bytes).outlineOf(glyphIds.get(1) ?? 0));
    expect([face.family, box?.width]).toEqual([family, 0.4]);
    expect(box?.height).toBeCloseTo(0.6, 3);
  }
  const { face, embolden } = fonts.font({ family: "Variable", weight: 650 });
  expect([face.advanceOf(1), pathBounds(face.outlineOf(1))?.width, embolden]).toEqual([0.6, 0.5, 0]);
  expect(warnings).toEqual([]);
});

test("WOFF2 opens", async () => {
  const packed = await compress(buildFont("Packed", { advance: 640 }));
  const settings = new FontSettings().addFontsSource({
    kind: "file",
    path: scratchFile("packed.woff2", packed),
  });
  expect((await open(settings)).fonts.font({ family: "Packed" }).shape("ab")[0]?.width).toBe(1.28);
});

test.each(["Carlito", "Aptos"])(
  "a subset of %s is small, and another reader finds the same glyphs in it",
  async (family) => {
    const { face } = (await open()).fonts.font({ family });
    const characters = new Map(
      [..."Résumé"].map((letter) => [letter.charCodeAt(0), face.glyphFor(letter.charCodeAt(0))]),
    );
    const { bytes } = face.subset([], { characters });
    expect(bytes.length).toBeLessThan(2500);

    const read = parseFont(Buffer.from(bytes));
    if ("fonts" in read) throw new Error("A subset is one font.");
    for (const [codePoint, id] of characters) {
      const { advanceWidth, bbox } = read.glyphForCodePoint(codePoint);
      expect(advanceWidth / read.unitsPerEm).toBe(face.advanceOf(id));
      expect(bbox.width / read.unitsPerEm).toBeCloseTo(pathBounds(face.outlineOf(id))?.width ?? 0, 2);
    }
  },
);

test.each(["Tinos", "Cambria", "MS Gothic"])(
  "%s, stored as subsets, gives the same subset again",
  async (family) => {
    const { fonts } = await open();
    const { face } = fonts.font({ family });
    const ids = Array.from({ length: 100 }, (_, id) => id * 5);
    const kept = fonts.faceFromBytes(face.subset(ids, { keepIds: true }).bytes, face);
    const merged = fonts.faceFromSubsets([face.subset(ids.slice(0, 9)), face.subset(ids.slice(9))], face);
    for (const stored of [kept, merged])
      expect(Buffer.compare(stored.subset(ids).bytes, face.subset(ids).bytes)).toBe(0);
  },
);

test("a font with bytes changed anywhere either works or is refused as damaged", async () => {
  const { fonts } = await open();
  const font = buildFont("Victim");
  const refusals = new Set<string>();
  for (let offset = 0; offset < font.length; offset++) {
    try {
      const face = fonts.faceFromBytes(font.with(offset, 0xff));
      face.subset(glyphsOf(face, "abc"));
    } catch (error) {
      refusals.add(error instanceof PlatenError ? error.code : String(error));
    }
  }
  expect([...refusals]).toEqual(["damaged-input"]);
});

test("HarfBuzz's heap stays bounded however many fonts are opened, and evicted ones still work", async () => {
  const { fonts } = await open();
  const bytes = Buffer.concat([buildFont("Passing"), Buffer.alloc(100_000)]);
  const first = fonts.faceFromBytes(bytes);
  const heapAfterMore = () => {
    for (let count = 0; count < 300; count++) fonts.faceFromBytes(bytes, { id: "passing" }).advanceOf(1);
    return harfBuzz().call.memory.buffer.byteLength;
  };
  first.advanceOf(1);
  expect(heapAfterMore()).toBe(heapAfterMore());
  expect(first.advanceOf(2)).toBe(0.5);
});

test("faces that could draw differently have different ids", async () => {
  const { fonts } = await open();
  const { face } = fonts.font({ family: "Arimo" });
  const [one, other] = [[36], [37]].map((ids) => face.subset(ids, { keepIds: true }));
  const subsets = [
    fonts.faceFromSubsets([one], face),
    fonts.faceFromSubsets([other], face),
    fonts.faceFromBytes(one.bytes, face),
  ];
  const declared = [400, 700].map((weight) => fonts.faceFromBytes(one.bytes, { weight }));
  // A PostScript name ends at 63 characters, before the axes that tell these apart.
  const longNamed = buildFont("Long".repeat(16));
  const instances = [400, 700].map((wght) => new FileFace(longNamed, { variations: { wght } }));
  expect(new Set([face, ...subsets, ...declared, ...instances].map(({ id }) => id)).size).toBe(8);
  expect(subsets.map(({ subsetOf }) => subsetOf)).toEqual([face.id, face.id, face.id]);
  expect(fonts.faceFromSubsets([one], face).id).toBe(subsets[0].id);
});
