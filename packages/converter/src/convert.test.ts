import { createReadStream, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { needs, pdfPageTexts, run, scratchFile, scratchFolder } from "#testing/judges.js";
import { docxOf, longDocx, pagesDocx, REPORT_DOCX } from "#testing/samples.js";
import { Converter, convert, inspect } from "./index.js";

const THREE_PAGES = pagesDocx("one", "two", "three");

test("the example becomes a valid PDF", async (context) => {
  needs(context, "qpdf", "pdftotext");
  const path = join(scratchFolder(), "new folder", "Résumé.PDF");
  expect(await convert(REPORT_DOCX, path)).toMatchObject({ format: "pdf", pageCount: 2, outputs: [path] });
  run("qpdf", "--check", path);
  expect(pdfPageTexts(path)[0]).toMatch(/^A good year for apples.*Page 1 of 2/s);
});

test("every kind of input, under any name, gives the same bytes", async () => {
  const path = scratchFile("letter.XLSX", THREE_PAGES);
  const inputs = [
    path,
    pathToFileURL(path),
    THREE_PAGES.buffer,
    new File([THREE_PAGES], "a.txt"),
    new Blob([THREE_PAGES]).stream(),
    createReadStream(path),
  ];
  const { bytes } = await convert(THREE_PAGES, { to: "pdf", portable: true });
  for (const input of inputs)
    expect((await convert(input, { to: "pdf", portable: true })).bytes).toEqual(bytes);
});

test("a chain joins inputs, each with its own pages, and can be reused", async (context) => {
  needs(context, "pdftotext");
  const start = Converter.create().from(THREE_PAGES, { pages: "2-" });
  const joined = await start.from(pagesDocx("four")).toBytes("pdf", { pages: "1,3" }).execute();
  expect(pdfPageTexts(joined.bytes)).toEqual(["two", "four"]);
  expect(pdfPageTexts((await start.toBytes("pdf").execute()).bytes)).toEqual(["two", "three"]);
});

test("joined documents keep links to their own bookmarks", async () => {
  const linked = docxOf(`<w:p><w:hyperlink w:anchor="end"><w:r><w:t>go</w:t></w:r></w:hyperlink></w:p>
    <w:p><w:pPr><w:pageBreakBefore/></w:pPr><w:bookmarkStart w:id="1" w:name="end"/><w:r><w:t>end</w:t></w:r></w:p>`);
  const { inThisThread } = await import("./library.js");
  const { bytes } = await convert([linked, linked], { to: "ltd" });
  const { structure } = await inThisThread().run({ kind: "survey", input: { bytes } });
  expect(structure.links.map(({ page, targetPage }) => [page, targetPage])).toEqual([
    [1, 2],
    [3, 4],
  ]);

  const html = String((await convert([linked, linked], { to: "html" })).bytes);
  const names = (pattern) => [...html.matchAll(pattern)].map(([, name]) => name);
  expect(names(/href="#(.*?)"/g)).toEqual(names(/ id="(.*?)"/g));
  expect(new Set(names(/href="#(.*?)"/g)).size).toBe(2);
});

test("a format of single pages numbers its files only when there are several", async () => {
  const folder = scratchFolder();
  await convert(THREE_PAGES, join(folder, "all.svg"));
  await convert(THREE_PAGES, join(folder, "one.svg"), { pages: "2" });
  expect(readdirSync(folder)).toEqual(["all-1.svg", "all-2.svg", "all-3.svg", "one.svg"]);
});

describe("bad input", () => {
  test.for([
    ["empty.docx", "", "empty-input", "it is empty"],
    ["cut.docx", THREE_PAGES.subarray(0, 300), "damaged-input", "it is cut short"],
    [
      "noise.bin",
      Uint8Array.from({ length: 200 }, (_, index) => index % 7),
      "unknown-format",
      "not recognised",
    ],
    ["words.docx", "Access denied", "unknown-format", "plain text, not the Word document"],
    ["page.doc", "%!PS-Adobe-3.0", "unsupported", "a PostScript file"],
  ])("%s names its cause, and spares an older output", async ([name, content, code, cause]) => {
    const output = scratchFile("out.pdf", "older");
    const error = await convert(scratchFile(name, content), output).catch((failure) => failure);
    expect(error).toMatchObject({
      code,
      message: expect.stringMatching(`^Cannot open .*${name}: .*${cause}`),
    });
    expect([readdirSync(dirname(output)), readFileSync(output, "utf8")]).toEqual([["out.pdf"], "older"]);
  });

  test("a limit is refused by its name", async () => {
    for (const name of ["inputBytes", "unzippedBytes", "zipEntries", "nestingDepth", "pages"]) {
      await expect(convert(THREE_PAGES, { to: "pdf", limits: { [name]: 2 } })).rejects.toThrow(
        `the limit "${name}"`,
      );
    }
  });

  test("a wrong option names itself and what it allows", async () => {
    await expect(convert(THREE_PAGES, { to: "pdf", page: "1" })).rejects.toThrow(
      "Unknown option options.page",
    );
    await expect(convert(THREE_PAGES, { to: "pdf", writerOptions: { pdfa: "4" } })).rejects.toThrow(
      'Expected one of 1b, 2b, 2u, 3b, 2a, 3a, 3u for pdf.pdfa, but received "4".',
    );
    await expect(convert(THREE_PAGES, { to: "pdf", pages: "7" })).rejects.toThrow("it has 3 pages");
    await expect(convert(THREE_PAGES, { to: "html", ocr: { lang: "deu" } })).rejects.toThrow(
      "Unknown option ocr.lang",
    );
    await expect(convert(THREE_PAGES, { to: "pdf", date: new Date("never") })).rejects.toThrow(
      "a valid date",
    );
  });

  test("an output never replaces an input, by any spelling", async () => {
    const path = scratchFile("a.pdf", THREE_PAGES);
    const link = join(scratchFolder(), "link");
    symlinkSync(dirname(path), link);
    await expect(convert(path, join(link, "a.pdf"))).rejects.toMatchObject({ code: "conflict" });
  });
});

test("an abort from a timer stops the work and leaves no file", async () => {
  const folder = scratchFolder();
  const controller = new AbortController();
  const onProgress = ({ page }) => page === 2 && setTimeout(() => controller.abort());
  const conversion = convert(longDocx(), join(folder, "out.svg"), { signal: controller.signal, onProgress });
  await expect(conversion).rejects.toMatchObject({ code: "aborted" });
  expect(readdirSync(folder)).toEqual([]);
});

test("annotations are embedded, drawn, set aside or dropped", async (context) => {
  needs(context, "pdftotext");
  const annotations = [
    { kind: "free-text", page: 2, contents: "Look", rect: { x: 99, y: 300, width: 90, height: 30 } },
  ];
  const inMode = (annotationsMode, to = "pdf") =>
    convert(THREE_PAGES, { to, pages: "2", annotations, annotationsMode });
  expect(pdfPageTexts((await inMode("embed")).bytes)[0]).toContain("Look");
  expect(String((await inMode("overlay", "txt")).bytes)).toContain("Look");
  expect(pdfPageTexts((await inMode("none")).bytes)).toEqual(["two"]);

  const { bytes, files } = await inMode("external");
  expect([pdfPageTexts(bytes), files[1].name]).toEqual([["two"], "document.xfdf"]);
  expect(String(files[1].bytes)).toMatch(/<freetext[^>]*page="0"/);
});

test("inspect lists the pages and the substituted fonts", async () => {
  const { format, pages, fonts } = await inspect(REPORT_DOCX, { portable: true });
  expect([format, pages.length, Math.round(pages[0].width)]).toEqual(["docx", 2, 595]);
  expect(fonts).toContainEqual({ wanted: "Calibri", used: "Carlito", rule: "table" });
});
