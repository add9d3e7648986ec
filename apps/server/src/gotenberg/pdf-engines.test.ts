import { spawnSync } from "node:child_process";
import { convert } from "@platen/converter";
import { PDFEngines } from "chromiumly";
import { expect, test } from "vitest";
import { sampleForm } from "#testing/forms.js";
import { needs, run, scratchFile } from "#testing/judges.js";
import { pagesDocx } from "#testing/samples.js";
import {
  boxOf,
  inkOf,
  judge,
  objectsOf,
  outlineOf,
  sizes,
  startGotenberg,
  texts,
  zipped,
} from "../testing/gotenberg.js";
import { bytesOf } from "../testing/service.js";
import { compareNames } from "./form.js";

const pdfOf = async (...pages) => Buffer.from((await convert(pagesDocx(...pages), { to: "pdf" })).bytes);
const [THREE, ONE] = [await pdfOf("one", "two", "three"), await pdfOf("four")];
const pathOf = (bytes, name = "a.pdf") => scratchFile(name, bytes);
const jsonOf = async (answer) => Object.values(JSON.parse(await answer));

test.for([
  "Cover.pdf Terms.pdf annex.pdf",
  "2_b.pdf 10_a.pdf Annex.pdf",
  "part2.pdf part10.pdf scan1.pdf a.pdf",
])("files are in Gotenberg's order: %s", (names) => {
  expect(names.split(" ").reverse().sort(compareNames).join(" ")).toBe(names);
});

test("merges in that order, with bookmarks by file", async (context) => {
  const { post } = await startGotenberg(context);
  expect(texts(await PDFEngines.merge({ files: [THREE, ONE] }))).toEqual(["one", "two", "three", "four"]);
  const listed = await PDFEngines.merge({ files: [THREE, ONE], bookmarks: [{ title: "End", page: 4 }] });
  expect(outlineOf(listed)).toEqual([["End", 4]]);

  const files = { "annex.pdf": listed, "Terms.pdf": ONE, "Cover.pdf": THREE };
  const bookmarks = JSON.stringify({ "Terms.pdf": [{ title: "Fees", page: 1 }] });
  const merged = async (fields) => bytesOf(await post("pdfengines/merge", files, { bookmarks, ...fields }));
  expect(outlineOf(await merged({ autoIndexBookmarks: "true" }))).toEqual([
    ["Fees", 4],
    ["End", 8],
  ]);
  expect(outlineOf(await merged({ titleBookmarks: "true" }))).toEqual([
    ["Cover", 1],
    ["Terms", 4, ["Fees", 4]],
    ["annex", 5, ["End", 8]],
  ]);
});

test("splits, and stamps each part by its own page numbers", async (context) => {
  await startGotenberg(context);
  const split = (options, more) => PDFEngines.split({ files: [THREE], options, ...more });
  const parts = async (...args) =>
    zipped(await split(...args)).map(([name, ...pages]) => [name.slice(-6), ...pages]);
  expect(await parts({ mode: "intervals", span: "2" })).toEqual([
    ["_0.pdf", "one", "two"],
    ["_1.pdf", "three"],
  ]);
  expect(await parts({ mode: "pages", span: "odd" })).toEqual([
    ["_0.pdf", "one"],
    ["_1.pdf", "three"],
  ]);
  expect(texts(await split({ mode: "pages", span: "1-,!2", unify: true }))).toEqual(["one", "three"]);
  const stamp = { source: "text", expression: "%p/%P", pages: "1", options: { rotation: 0, points: 12 } };
  expect(await parts({ mode: "intervals", span: "2" }, { stamp })).toEqual([
    ["_0.pdf", "one 1/2", "two"],
    ["_1.pdf", "three 1/1"],
  ]);
  await expect(split({ mode: "pages", span: "9" })).rejects.toThrow(/400.*no page 9/s);
});

test("rotates, flattens, encrypts and embeds", async (context) => {
  const { post } = await startGotenberg(context);
  expect(sizes(await PDFEngines.rotate({ files: [THREE], angle: 90, pages: "2-3" }))).toEqual([
    "612x792",
    "612x792 90",
    "612x792 90",
  ]);
  const flat = await PDFEngines.flatten([sampleForm()]);
  expect(judge("pdfinfo", flat)).toMatch(/Form: +none/);
  expect(inkOf(flat).count("ffffffff") / inkOf(sampleForm()).count("ffffffff")).toBeCloseTo(1, 1);

  const locked = await PDFEngines.encrypt({
    files: [ONE],
    options: { userPassword: "u", ownerPassword: "o", allowPrinting: false },
  });
  expect(() => texts(locked)).toThrow(/password/);
  expect(judge("pdfinfo", locked, "-upw", "u")).toMatch(/print:no copy:yes/);
  await expect(PDFEngines.flatten([locked])).rejects.toThrow(/400.*encrypted.*field password/s);
  expect(
    texts(await bytesOf(await post("pdfengines/flatten", { "a.pdf": locked }, { password: "u" }))),
  ).toEqual(["four"]);

  const embedsMetadata = { "data.xml": { mimeType: "text/xml", relationship: "Data" } };
  const carrier = await PDFEngines.embed({
    files: [ONE],
    embeds: [pathOf("<a/>", "data.xml")],
    embedsMetadata,
  });
  expect([texts(carrier), judge("qpdf", carrier, "--show-attachment=data.xml")]).toEqual([["four"], "<a/>"]);
  expect(objectsOf(carrier)).toContain("/AFRelationship /Data");
});

test("a watermark lies behind the page's ink, and a stamp over it", async (context) => {
  await startGotenberg(context);
  const square = (color) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="100pt" height="100pt"><rect width="100%" height="100%" fill="${color}"/></svg>`;
  const asPdf = async (svg) => Buffer.from((await convert(Buffer.from(svg), { to: "pdf" })).bytes);
  const files = [await asPdf(square("black").replace('width="100%"', 'width="50%"'))];
  const mark = {
    source: "pdf",
    expression: "red.pdf",
    file: await asPdf(square("red")),
    options: { rotation: 0 },
  };
  const colorsOf = (pdf) =>
    [
      [10, 50],
      [40, 50],
      [60, 50],
      [90, 50],
    ].map(([x, y]) => inkOf(pdf).at(x, y).slice(0, 6));
  expect(colorsOf(await PDFEngines.watermark({ files, watermark: mark }))).toEqual([
    "000000",
    "000000",
    "ff0000",
    "ffffff",
  ]);
  expect(colorsOf(await PDFEngines.stamp({ files, stamp: mark }))).toEqual([
    "000000",
    "ff0000",
    "ff0000",
    "ffffff",
  ]);
  const small = {
    ...mark,
    source: "image",
    file: Buffer.from(square("red")),
    options: { scale: "0.2 abs", pos: "tr", rot: 0 },
  };
  expect(inkOf(await PDFEngines.stamp({ files, stamp: small })).count("ff0000ff")).toBeCloseTo(400, -2);

  const options = { rotation: 0, position: "bl", offset: "10 20", color: "0 0 1" };
  const signed = await PDFEngines.stamp({
    files: [ONE],
    stamp: { source: "text", expression: "PAID", options },
  });
  expect(boxOf(signed, "PAID")).toMatchObject({ left: 10, right: 316, bottom: 772 });
  expect(inkOf(signed).count("0000ffff")).toBeGreaterThan(3000);
  const braces = await PDFEngines.stamp({
    files: [ONE],
    stamp: { source: "text", expression: "{date}", options },
  });
  expect(texts(braces)[0].replace("\u2060", "")).toBe("four {date}");
  // The stamp turns with its page, from the bottom left corner to the top left.
  const turned = await PDFEngines.merge({
    files: [ONE],
    stamp: { source: "text", expression: "PAID", options },
    rotate: { angle: 90 },
  });
  expect(boxOf(turned, "PAID")).toMatchObject({ left: 20, top: 10 });
});

test("writes and reads metadata and bookmarks, and keeps what it is not given", async (context) => {
  await startGotenberg(context);
  const metadata = {
    Title: "Größe",
    Keywords: ["a", "b"],
    Copyright: "Ann",
    Producer: "Mill",
    CreationDate: "2006-09-18T16:27:50-04:00",
    Trapped: "Unknown",
    PDFVersion: 1.7,
  };
  const written = await PDFEngines.writeMetadata({ files: [THREE], metadata });
  expect(judge("pdfinfo", written, "-custom", "-isodates")).toMatch(
    /Copyright: +Ann.*2006-09-18T20:27:50.*Producer: +Mill.*Title: +Größe/s,
  );
  const bookmarks = [
    { title: "Late", page: 3, children: [{ title: "Early", page: 1 }] },
    { title: "Middle", page: 2 },
  ];
  const marked = await PDFEngines.writeBookmarks({ files: [written], bookmarks });
  expect(outlineOf(marked)).toEqual([
    ["Late", 3, ["Early", 1]],
    ["Middle", 2],
  ]);
  expect(await jsonOf(PDFEngines.readBookmarks([marked, ONE]))).toEqual([bookmarks, []]);
  const { CreationDate, ...kept } = metadata;
  expect(await jsonOf(PDFEngines.readMetadata({ files: [marked] }))).toMatchObject([
    { ...kept, CreateDate: "2006:09:18 20:27:50Z", PageCount: 3 },
  ]);
});

test("optimizes pictures", async (context) => {
  const { post } = await startGotenberg(context);
  const photo = pathOf("", "photo.jpg");
  run("convert", "-size", "400x400", "-seed", "1", "plasma:", "-quality", "100", photo);
  const { bytes } = await convert(photo, { to: "pdf" });
  const small = await bytesOf(await post("pdfengines/optimize", { "a.pdf": bytes }, { imageQuality: "40" }));
  expect([small.length < bytes.length / 3, sizes(small)]).toEqual([true, sizes(bytes)]);
});

test("veraPDF accepts PDF/A, PDF/UA and an invoice", { timeout: 200_000 }, async (context) => {
  needs(context, "verapdf");
  const { post } = await startGotenberg(context);
  const facturx = {
    facturxXml: Buffer.from("<order/>"),
    facturxConformanceLevel: "BASIC",
    facturxDocumentType: "ORDER",
    pdfa: "PDF/A-3u",
  };
  const invoice = await PDFEngines.facturX({ files: [ONE], facturx });
  expect(objectsOf(invoice)).toMatch(/conformance>U<.*DocumentType>ORDER</);
  const watermark = { source: "text", expression: "COPY" };
  const web = { "index.html": "<h1>Bill</h1><p>Text", "footer.html": "<p class=pageNumber></p>" };
  const pdfs = [
    invoice,
    await PDFEngines.convert({ files: [THREE], pdfa: "PDF/A-2b" }),
    await PDFEngines.convert({ files: [THREE], pdfUA: true }),
    await PDFEngines.merge({
      files: [ONE, ONE],
      pdfa: "PDF/A-1b",
      watermark,
      metadata: { Producer: "Mill", Copyright: "Ann" },
    }),
    await bytesOf(await post("chromium/convert/html", web, { pdfua: "true", pdfa: "PDF/A-2b" })),
    await bytesOf(
      await post("libreoffice/convert", { "a.docx": pagesDocx("one") }, { pdfua: "true", initialPage: "1" }),
    ),
  ];
  const { stdout } = spawnSync("verapdf", ["--format", "text", ...pdfs.map((pdf) => pathOf(pdf))], {
    encoding: "utf8",
  });
  expect(stdout.match(/^(PASS|FAIL)/gm).length).toBeGreaterThanOrEqual(pdfs.length);
  expect(stdout).not.toContain("FAIL");
});
