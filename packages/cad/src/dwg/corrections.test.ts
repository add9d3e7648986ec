import * as acad from "@node-projects/acad-ts";
import { DEFAULT_LIMITS as limits } from "@platen/model";
import { expect, onTestFinished, test } from "vitest";
import { plotFile } from "../testing/plot.js";
import { parseDwg } from "./parse-dwg.js";
import { readDwg } from "./read-dwg.js";

const emptyDwg = (version: acad.ACadVersion) => acad.DwgWriter.writeToBuffer(new acad.CadDocument(version));

test.each([
  ["applyAttributeTransform", acad.Insert.prototype],
  ["_readTableEntity", acad.DwgObjectReader.prototype],
  ["_readInsert", acad.DwgObjectReader.prototype],
  ["readDouble", acad.DwgStreamReaderBase.prototype],
  ["_literalCount", acad.DwgLZ77AC18Decompressor],
])("an acad-ts without the method %s is refused, and the file is not blamed", async (method, owner) => {
  const bytes = emptyDwg(acad.ACadVersion.AC1018);
  const parse = async () => parseDwg(new Uint8Array(bytes).buffer, { limits, warn: () => undefined });
  await parse();
  const original = Object.getOwnPropertyDescriptor(owner, method) ?? {};
  onTestFinished(() => void Object.defineProperty(owner, method, original));
  Reflect.deleteProperty(owner, method);
  await expect(parse()).rejects.toMatchObject({
    code: "missing-dependency",
    message: expect.stringContaining(method),
  });
});

test("a DWG whose object map has lost its end does not hang", async () => {
  const bytes = emptyDwg(acad.ACadVersion.AC1015);
  const header = new acad.DwgReader(new Uint8Array(bytes).buffer).readFileHeader() as acad.DwgFileHeaderAC15;
  const objectMap = header.records.get(2)?.seeker;
  await expect(plotFile(bytes.fill(0, objectMap))).rejects.toMatchObject({ code: "damaged-input" });
});

test("a compressed DWG whose second half is zeros does not hang", async () => {
  const bytes = emptyDwg(acad.ACadVersion.AC1018);
  await expect(plotFile(bytes.fill(0, bytes.length >> 1))).rejects.toMatchObject({
    code: "damaged-input",
    cause: { message: expect.stringContaining("compressed section") },
  });
});

test("an abort ends the thread that parses, and the next file gets a new one", async () => {
  const bytes = emptyDwg(acad.ACadVersion.AC1018);
  const aborter = new AbortController();
  const reading = readDwg(bytes, { limits, signal: aborter.signal });
  aborter.abort();
  await expect(reading).rejects.toMatchObject({ code: "aborted" });
  expect((await readDwg(bytes, { limits })).layers.has("0")).toBe(true);
});

test("a section that unpacks past the caller's limit is refused by that limit's name", async () => {
  const document = new acad.CadDocument(acad.ACadVersion.AC1018);
  for (let count = 0; count < 200; count++)
    document.entities.add(Object.assign(new acad.MText(), { value: "a".repeat(1000) }));
  const bytes = acad.DwgWriter.writeToBuffer(document);
  await expect(readDwg(bytes, { limits: { ...limits, unzippedBytes: 1000 } })).rejects.toMatchObject({
    code: "limit-exceeded",
    message: expect.stringContaining("unzippedBytes"),
  });
  expect((await readDwg(bytes, { limits })).blocks.get("*MODEL_SPACE").entities).toHaveLength(200);
});
