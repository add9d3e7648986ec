import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { REPORT_DOCX } from "#testing/samples.js";
import { convert, OUTPUT_FORMATS } from "../packages/converter/src/index.js";
import { PICTURE_SAMPLES } from "./samples.js";

/** Each build of Node compresses in its own way. Another strategy stands in for another build. */
const build = vi.hoisted(() => ({ isOther: false }));
vi.mock("node:zlib", async (original) => {
  const zlib = await original<typeof import("node:zlib")>();
  const vary = (options) =>
    build.isOther ? { ...options, strategy: zlib.constants.Z_HUFFMAN_ONLY } : options;
  const varied = ["deflateSync", "deflateRawSync", "deflateRaw", "gzipSync"].map((name) => [
    name,
    (bytes, options, ...rest) => zlib[name](bytes, vary(options), ...rest),
  ]);
  return {
    ...zlib,
    ...Object.fromEntries(varied),
    createDeflate: (options) => zlib.createDeflate(vary(options)),
  };
});

async function isSameWithAnotherZlib(input, options) {
  const outputs = [];
  for (const isOther of [false, true]) {
    build.isOther = isOther;
    outputs.push((await convert(input, { date: new Date(0), ...options })).bytes);
  }
  return Buffer.compare(outputs[0], outputs[1]) === 0;
}

test("ordinary output depends on zlib", async () => {
  expect(await isSameWithAnotherZlib(REPORT_DOCX, { to: "docx" })).toBe(false);
});

// Editable formats store the bitmap as a PNG, and DOC stores the drawing as a compressed metafile.
const DRAWING =
  '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><circle cx="45" cy="45" r="40" fill="red"/></svg>';
const [bitmap, drawing] = [await PICTURE_SAMPLES.bmp(), Buffer.from(DRAWING)].map((bytes) =>
  bytes.toString("base64"),
);
const ILLUSTRATED = Buffer.from(`<!doctype html><p>Ripe apples <img src="data:image/bmp;base64,${bitmap}">
  <img src="data:image/svg+xml;base64,${drawing}"><table><tr><td>214</table>`);

test.for(OUTPUT_FORMATS.map(({ name }) => name))("portable %s does not depend on zlib", async (to) => {
  expect(await isSameWithAnotherZlib(ILLUSTRATED, { to, portable: true })).toBe(true);
});

test("a portable sheet that is compressed in chunks is whole", async () => {
  const rows = Buffer.from(Array.from({ length: 9000 }, (_, row) => `${row},${row * 7}\n`).join(""));
  const options = { name: "rows.csv", to: "xlsx", portable: true } as const;
  expect(await isSameWithAnotherZlib(rows, options)).toBe(true);
  const sheet = strFromU8(unzipSync((await convert(rows, options)).bytes)["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<row /g)).toHaveLength(9000);
  expect(sheet).toMatch(/<\/worksheet>$/);
});
