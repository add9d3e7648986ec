import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rectPath } from "@platen/model";
import { cjkFontsFolder } from "@platen/shadow-fonts-cjk";
import { expect, test } from "vitest";
import { scratchFile } from "#testing/judges.js";
import { buildCff } from "../../../writers/src/pdf/fonts/cff.js";
import { FileFace } from "../face/file-face.js";
import { writeContainer } from "../sfnt/container.js";
import { tagNumber } from "../sfnt/records.js";
import { NativeFont } from "../shaping/native-font.js";
import { fontTables } from "../testing/build-font.js";
import { entriesOfFile, openFace } from "./face-entry.js";
import { fileLoader, LazyFile } from "./font-loader.js";

test("a large font whose outlines are read one by one draws and shapes as when it is read whole", () => {
  const path = join(cjkFontsFolder, "NotoSansJP_400Regular.ttf");
  const [lazy, whole] = [openFace(entriesOfFile(path)[0]), new FileFace(readFileSync(path))];
  const text = "永あAéx\u0301";
  expect(lazy.shape(text, {})).toEqual(whole.shape(text, {}));
  for (const { id } of whole.shape(text, {})) {
    expect(whole.contoursOf(id).length).toBeGreaterThan(0);
    expect(lazy.contoursOf(id)).toEqual(whole.contoursOf(id));
  }
});

test("a CID-keyed CFF font gives each outline only when it is asked for", () => {
  const glyphs = [0.1, 0.2, 0.3, 0.4, 0.5].map((width) => ({
    outline: rectPath({ x: 0, y: -0.5, width, height: 0.5 }),
    width: 500,
  }));
  const { glyf: _glyf, loca: _loca, ...tables } = fontTables("Boxes");
  const bytes = writeContainer(
    { ...tables, "CFF ": buildCff("Boxes", glyphs, [0, 0, 500, 500]) },
    tagNumber("OTTO"),
  );
  const font = new NativeFont(fileLoader(new LazyFile(scratchFile("boxes.otf", bytes)), 0, 0), 0, 1000, {});
  const rightEdges = [3, 1].map((id) =>
    Math.max(
      ...font
        .contoursOf(id)
        .flat()
        .map(({ x }) => x),
    ),
  );
  expect(rightEdges).toEqual([400, 200]);
  expect([3, 4].map((id) => font.loadOutline(id))).toEqual([false, true]);
});

test("a file that was closed to make room reopens, unless it has changed", () => {
  const [kept, changed] = ["kept", "changed"].map((name) => scratchFile(name, Buffer.from("abcd")));
  const files = [changed, ...new Array(100).fill(kept)].map((path) => new LazyFile(path));
  for (const file of files) file.read(0, 1);
  writeFileSync(changed, "abcdef");
  expect(files[1].read(2, 9).toString()).toBe("cd");
  expect(() => files[0].read(0, 1)).toThrow(/has changed since it was opened/);
});
