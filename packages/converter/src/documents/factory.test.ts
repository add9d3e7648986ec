import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { needs, pdfPageTexts, scratchFolder } from "#testing/judges.js";
import { pagesDocx, REPORT_DOCX } from "#testing/samples.js";
import { startHttpServer } from "#testing/servers.js";
import { convert } from "../index.js";
import { DocumentFactory, inThisThread, openCache } from "../library.js";

const LETTER = pagesDocx("one", "two", "three");
const NOTE = { kind: "note", page: 2, contents: "Hello", rect: { x: 10, y: 20, width: 30, height: 30 } };

const newFactory = async (options = {}) =>
  new DocumentFactory({ cache: await openCache("memory:"), ...options });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
afterEach(() => vi.useRealTimers());

test("a document has pages, structure and views, and a view is made once", async () => {
  const runner = inThisThread();
  const factory = await newFactory({ runner });
  const document = await factory.loadFromCache((await factory.loadFromFile(REPORT_DOCX)).id);
  expect(document).toMatchObject({
    name: "report.docx",
    isReadOnly: true,
    cacheStatus: "synced",
    metadata: { title: "Harvest report 2026" },
  });
  expect(document.structure.bookmarks[0]).toMatchObject({ title: "The harvest", page: 1 });

  const [page] = document.pages;
  expect((await page.getText()).words[0]).toMatchObject({ text: "A", x: expect.closeTo(65, 0) });
  expect(await page.getSvg()).toContain("apples");
  const run = vi.spyOn(runner, "run");
  const thumbnail = Buffer.from(await page.getThumbnail());
  expect(thumbnail.readUInt32BE(20)).toBe(200);
  expect([await page.getThumbnail(), run.mock.calls.length]).toEqual([thumbnail, 1]);
});

test("a download, with its annotations, never needs its URL again", async () => {
  let requests = 0;
  const source = await (await newFactory()).loadFromFile(LETTER, { annotations: [NOTE] });
  const xfdf = await source.exportAnnotations("xfdf");
  const origin = await startHttpServer(({ url }, response) => {
    requests++;
    response.end(url.endsWith("xfdf") ? xfdf : LETTER);
  });
  const factory = await newFactory({ download: { allowedAddresses: ["127.0.0.1"] } });
  const first = await factory.loadFromUri(`${origin}/my%20letter.docx?signature=secret`, {
    annotationsUri: `${origin}/a.xfdf`,
  });
  const again = await factory.loadFromUri(first.cacheUri);
  expect(again).toMatchObject({
    id: first.id,
    name: "my letter.docx",
    uri: `${origin}/my%20letter.docx`,
    annotations: [NOTE],
  });
  expect([(await again.pages[2].getText()).text, requests]).toEqual(["three", 2]);
});

test("what is not recognised, or is deleted, leaves nothing in the cache", async () => {
  const folder = scratchFolder();
  const factory = await newFactory({ cache: await openCache(folder) });
  const upload = await factory.beginUpload();
  await factory.addUploadChunk(upload, new Uint8Array(99));
  await expect(factory.endUpload(upload)).rejects.toMatchObject({ code: "unknown-format" });
  const document = await factory.loadFromFile(LETTER);
  await document.pages[0].getSvg();
  await factory.deleteFromCache(document.id);
  expect(filesIn(folder)).toEqual([]);
});

test("an upload takes a repeated chunk once, and refuses a gap", async () => {
  const factory = await newFactory();
  const upload = await factory.beginUpload({ name: "letter.docx" });
  for (const _ of [1, 2])
    expect(await factory.addUploadChunk(upload, LETTER.subarray(0, 100), { offset: 0 })).toBe(100);
  await expect(factory.addUploadChunk(upload, LETTER.subarray(101), { offset: 101 })).rejects.toMatchObject({
    code: "conflict",
  });
  await factory.addUploadChunk(upload, LETTER.subarray(100), { offset: 100 });
  const { id } = await factory.endUpload(upload);
  expect(await (await factory.downloadDocumentData(id)).bytes()).toEqual(Buffer.from(LETTER));
});

test("a virtual document saves, loads and converts", async (context) => {
  needs(context, "pdftotext");
  const factory = await newFactory();
  const [letter, other] = [
    await factory.loadFromFile(LETTER),
    await factory.loadFromFile(pagesDocx("other")),
  ];
  const virtual = factory.create({
    pages: [letter.pages[2], other.pages[0], letter.pages[0], letter.pages[1]],
  });
  expect(virtual).toMatchObject({ cacheStatus: "not-synced", hasDocuments: true, isReadOnly: false });
  await factory.saveToCache(virtual);
  const loaded = await factory.loadFromCache(virtual.id);
  expect(loaded.documents.map(({ id }) => id)).toEqual([letter.id, other.id]);
  expect(pdfPageTexts((await loaded.convert({ to: "pdf" })).bytes)).toEqual(["three", "other", "one", "two"]);
  expect(() => letter.setPages([])).toThrow("cannot be changed");
});

test("a token guards every way to a document, and is stored only as a hash", async () => {
  const folder = scratchFolder();
  const factory = await newFactory({ cache: await openCache(folder) });
  const owner = { userToken: "owner-secret" };
  const document = await factory.loadFromFile(LETTER, owner);
  const virtual = factory.create({ pages: document.pages });
  await factory.saveToCache(virtual, owner);
  const upload = await factory.beginUpload(owner);

  for (const access of [{}, { userToken: "other" }]) {
    const attempts = await Promise.allSettled([
      factory.loadFromCache(document.id, access),
      factory.loadFromUri(document.cacheUri, access),
      factory.loadFromCache(virtual.id, access),
      factory.loadFromFile(LETTER, { ...access, documentId: document.id }),
      factory.saveToCache(document, access),
      factory.saveToCache(factory.create({ pages: document.pages }), access),
      factory.downloadDocumentData(document.id, access),
      factory.deleteFromCache(document.id, access),
      factory.addUploadChunk(upload, LETTER, access),
      factory.endUpload(upload, access),
      factory.abortUpload(upload, access),
    ]);
    expect(new Set(attempts.map(({ reason }) => reason?.code))).toEqual(new Set(["access-denied"]));
    expect(await factory.checkCacheInfo(document.id, access)).toEqual({ hasUserToken: true });
  }
  expect((await factory.loadFromCache(virtual.id, owner)).pages).toHaveLength(3);
  for (const file of filesIn(folder))
    expect(readFileSync(join(file.parentPath, file.name), "latin1")).not.toContain("owner-secret");
});

test("an encrypted document is usable after decrypt, and nothing readable is cached", async () => {
  const folder = scratchFolder();
  const factory = await newFactory({ cache: await openCache(folder) });
  const { bytes } = await convert(pagesDocx("confidential"), {
    to: "pdf",
    writerOptions: { userPassword: "pw" },
  });
  const document = await factory.loadFromFile(bytes);
  expect(document).toMatchObject({ isEncrypted: true, needsPassword: true, pages: [] });
  await expect(document.decrypt("no")).rejects.toMatchObject({ code: "wrong-password" });
  await document.decrypt("pw");
  expect((await document.pages[0].getText()).text).toBe("confidential");
  await factory.saveToCache(document);
  for (const file of filesIn(folder))
    expect(readFileSync(join(file.parentPath, file.name), "latin1")).not.toContain("confidential");
});

test("reading a document renews the sliding expiry of its bytes too", async () => {
  const factory = await newFactory({ policy: { slidingMilliseconds: 60_000 } });
  const { id } = await factory.loadFromFile(LETTER);
  for (const _ of [1, 2, 3]) {
    vi.setSystemTime(Date.now() + 40_000);
    await factory.loadFromCache(id);
  }
  expect((await factory.downloadDocumentData(id)).size).toBe(LETTER.length);
  vi.setSystemTime(Date.now() + 61_000);
  expect(await factory.checkCacheInfo(id)).toBeUndefined();
});

test("a factory names what is wrong with its options and with a cache URI", async () => {
  const cache = await openCache("memory:");
  expect(() => new DocumentFactory({})).toThrow("options.cache");
  expect(() => new DocumentFactory({ cache, download: { allowedAddresses: ["10.0.0.0/33"] } })).toThrow(
    "10.1.0.0/16",
  );
  await expect(new DocumentFactory({ cache }).loadFromUri("platen-cache:%")).rejects.toMatchObject({
    code: "invalid-option",
  });
});

test("chunks that arrive together are all kept, and a chunk that is sent twice at once counts once", async () => {
  const factory = new DocumentFactory({ cache: await openCache("memory:") });
  const id = await factory.beginUpload({ name: "a.txt" });
  const add = (text, offset) => factory.addUploadChunk(id, Buffer.from(text), { offset });
  expect(await Promise.all([add("one ", 0), add("one ", 0)])).toEqual([4, 4]);
  expect((await Promise.all([add("ab"), add("ab"), add("ab")])).toSorted((a, b) => a - b)).toEqual([
    6, 8, 10,
  ]);
  expect([await add("one ", 0), await add("")]).toEqual([10, 10]);
  await expect(add("x", 1)).rejects.toThrow("cannot start at 1");
  expect((await (await factory.endUpload(id)).pages[0].getText()).text).toBe("one ababab");
});

test("a download is read in the charset that its server names, which other formats ignore", async () => {
  const greek = Buffer.from([0xe1, 0xe2, 0xe3]);
  const origin = await startHttpServer(({ url }, response) =>
    response
      .writeHead(200, { "content-type": "text/plain; charset=iso-8859-7" })
      .end(url === "/a.txt" ? greek : LETTER),
  );
  const factory = new DocumentFactory({
    cache: await openCache("memory:"),
    download: { allowedAddresses: ["127.0.0.1"] },
  });
  const text = await factory.loadFromCache((await factory.loadFromUri(`${origin}/a.txt`)).id);
  const textOf = async (options) =>
    Buffer.from((await text.convert({ to: "text", ...options })).bytes)
      .toString()
      .trim();
  expect([await textOf(), await textOf({ encoding: "latin1" })]).toEqual(["αβγ", "áâã"]);
  const letter = await factory.loadFromUri(`${origin}/a.docx`);
  const warnings = [...letter.warnings, ...(await letter.convert({ to: "pdf" })).warnings];
  expect(warnings.map(({ code }) => code)).not.toContain("option-ignored");
});
