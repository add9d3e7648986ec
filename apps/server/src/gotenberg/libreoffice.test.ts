import { LibreOffice } from "chromiumly";
import { expect, test } from "vitest";
import { sampleForm } from "#testing/forms.js";
import { docxOf, pagesDocx } from "#testing/samples.js";
import {
  numberedRows,
  worksheet,
  xlsxFile,
} from "../../../../packages/readers/src/sheet/xlsx/testing/build-xlsx.js";
import {
  pptxFile,
  slideXml,
  title,
} from "../../../../packages/readers/src/slides/pptx/testing/build-pptx.js";
import {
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

const fileOf = (bytes, ext = "docx") => ({ data: Buffer.from(bytes), ext });
const convert = (file, options = {}) => LibreOffice.convert({ files: [file].flat(), ...options });
const LETTER = fileOf(pagesDocx("one", "two", "three"));
const field = (kind) => `<w:r><w:fldChar w:fldCharType="${kind}"/></w:r>`;
const heading = (text, level) =>
  `<w:p><w:pPr><w:outlineLvl w:val="${level}"/></w:pPr><w:r><w:t>${text}</w:t></w:r></w:p>`;
const REPORT = fileOf(
  docxOf(
    `<w:p>${field("begin")}<w:r><w:instrText>TOC \\u \\n</w:instrText></w:r>${field("separate")}<w:r><w:t>Stale</w:t></w:r>${field("end")}</w:p>${heading("Pears", 0)}${heading("Early", 1)}`,
  ),
);

test("converts, joins, splits and turns", async (context) => {
  await startGotenberg(context);
  const other = fileOf("four", "txt");
  expect(zipped(await convert([LETTER, other]))).toEqual([
    ["file01.docx.pdf", "one", "two", "three"],
    ["file02.txt.pdf", "four"],
  ]);
  const properties = { nativePageRanges: { from: 1, to: 2 } };
  expect(texts(await convert([LETTER, other], { merge: true, properties }))).toEqual(["one", "two", "four"]);
  expect(zipped(await convert(LETTER, { split: { mode: "pages", span: "2-" } }))).toEqual([
    ["file01.docx_0.pdf", "two"],
    ["file01.docx_1.pdf", "three"],
  ]);
  const turned = await convert(LETTER, {
    properties: { landscape: true },
    rotate: { angle: 180, pages: "l" },
  });
  expect(sizes(turned)).toEqual(["792x612", "792x612", "792x612 180"]);
});

test("updates a table of contents, unless it is told not to", async (context) => {
  await startGotenberg(context);
  expect(texts(await convert(REPORT))).toEqual(["Pears Early Pears Early"]);
  expect(texts(await convert(REPORT, { properties: { updateIndexes: false } }))).toEqual([
    "Stale Pears Early",
  ]);
});

test("skips the page before an odd-page section, and names the bookmarks' places", async (context) => {
  await startGotenberg(context);
  const book = fileOf(
    docxOf(
      `<w:p><w:pPr><w:sectPr/></w:pPr><w:r><w:t>one</w:t></w:r></w:p><w:p><w:bookmarkStart w:id="1" w:name="Fees"/><w:r><w:t>three</w:t></w:r></w:p><w:sectPr><w:type w:val="oddPage"/></w:sectPr>`,
    ),
  );
  expect(texts(await convert(book))).toEqual(["one", "", "three"]);
  const pdf = await convert(book, {
    properties: { skipEmptyPages: true, exportBookmarksToPdfDestination: true },
  });
  expect([texts(pdf), judge("pdfinfo", pdf, "-dests")]).toEqual([
    ["one", "three"],
    expect.stringMatching(/ 2 \[ XYZ.*"Fees"/),
  ]);
});

test("sheets on one page, notes pages, hidden slides and forms", async (context) => {
  await startGotenberg(context);
  const sheet = fileOf(xlsxFile(worksheet(numberedRows(200))), "xlsx");
  expect(sizes(await convert(sheet, { properties: { landscape: true } }))[1]).toBe("792x612");
  const whole = await convert(sheet, { properties: { singlePageSheets: true } });
  expect(texts(whole).map((text) => text.match(/\d+/g).length)).toEqual([200]);

  const deck = fileOf(
    pptxFile([slideXml(title("Shown")), slideXml(title("Hidden"), { attributes: 'show="0"' })]),
    "pptx",
  );
  expect(texts(await convert(deck, { properties: { exportHiddenSlides: true } }))).toEqual([
    "Shown",
    "Hidden",
  ]);
  const [slide, notes] = sizes(await convert(deck, { properties: { exportNotesPages: true } }));
  expect([slide, notes === slide]).toEqual(["400x300", false]);
  const onlyNotes = { properties: { exportNotesPages: true, exportOnlyNotesPages: true } };
  expect(sizes(await convert(deck, onlyNotes))).toEqual([notes]);
  expect(texts(await convert(LETTER, { properties: { exportNotesPages: true } }))).toHaveLength(3);

  const form = fileOf(sampleForm(), "pdf");
  expect(judge("pdfinfo", await convert(form))).toMatch(/Form: +AcroForm/);
  expect(judge("pdfinfo", await convert(form, { properties: { exportFormFields: false } }))).toMatch(
    /Form: +none/,
  );
});

test("a Word file's controls are fillable by default, and its comments become annotations", async (context) => {
  await startGotenberg(context);
  const run = "<w:r><w:t>Ada</w:t></w:r>";
  const control = `<w:sdt><w:sdtPr><w:tag w:val="who"/><w:text/></w:sdtPr><w:sdtContent>${run}</w:sdtContent></w:sdt>`;
  const comments = `<w:comments xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:comment w:id="1" w:author="Bo"><w:p><w:r><w:t>Why?</w:t></w:r></w:p></w:comment></w:comments>`;
  const form = fileOf(docxOf(`<w:p>${control}<w:r><w:commentReference w:id="1"/></w:r></w:p>`, { comments }));
  const usual = objectsOf(await convert(form));
  expect([usual.includes("/T (who)"), usual.includes("(Why?)")]).toEqual([true, false]);
  const pdf = await convert(form, { properties: { exportFormFields: false, exportNotes: true } });
  expect([texts(pdf), judge("pdfinfo", pdf), objectsOf(pdf)]).toEqual([
    ["Ada"],
    expect.stringMatching(/Form: +none/),
    expect.stringContaining("/Contents (Why?)"),
  ]);
});

test("the initial view, bookmarks, the original and LibreOffice's watermarks", async (context) => {
  await startGotenberg(context);
  const view = {
    initialView: 1,
    initialPage: 1,
    magnification: 4,
    zoom: 150,
    pageLayout: 3,
    hideViewerToolbar: true,
  };
  const objects = objectsOf(await convert(REPORT, view));
  for (const entry of [
    "/PageMode /UseOutlines",
    "/XYZ null null 1.5",
    "/PageLayout /TwoColumnRight",
    "/HideToolbar true",
    "/Count 2",
  ])
    expect(objects).toContain(entry);
  expect(objectsOf(await convert(REPORT, { openBookmarkLevels: 1 }))).toContain("/Count -1");
  expect(outlineOf(await convert(REPORT))).toEqual([["Pears", 1, ["Early", 1]]]);
  const bare = await convert(REPORT, {
    properties: { exportBookmarks: false, addOriginalDocumentAsStream: true },
  });
  expect([outlineOf(bare), judge("qpdf", bare, "--list-attachments")]).toEqual([
    [],
    expect.stringContaining("file01.docx"),
  ]);

  const marked = await convert(LETTER, { nativeWatermarkText: "DRAFT", nativeWatermarkColor: 0x0000ff });
  const ink = inkOf(marked, 3);
  expect(ink.count("7f7fffff") + ink.count("8080ffff")).toBeGreaterThan(5000);
});

test("PDF/UA takes a language from the metadata, and does without one", async (context) => {
  const { post } = await startGotenberg(context);
  const answer = await post("libreoffice/convert", { "Plan.docx": LETTER.data }, { pdfua: "true" });
  expect(answer.headers.get("platen-warnings")).toContain("has no language");
  expect(objectsOf(await bytesOf(answer))).toMatch(/\/Lang \(und\).*pdfuaid:part/);
  const named = await convert(LETTER, {
    pdfUA: true,
    pdfa: "PDF/A-2b",
    metadata: { Title: "Plan", Language: "de" },
  });
  expect(objectsOf(named)).toContain("/Lang (de)");
});

test("no field is refused with Gotenberg's default, and an idle one is named", async (context) => {
  const { post } = await startGotenberg(context);
  const all = (value, names) => names.split(" ").map((name) => [name, value]);
  const finishing = [
    ...all("false", "flatten pdfua splitUnify optimizeImages"),
    ...all(
      "true",
      "allowPrinting allowCopying allowModifying allowAnnotating allowFillingForms allowAssembling",
    ),
    ...all("", "pdfa userPassword ownerPassword splitMode splitSpan watermarkSource stampSource rotateAngle"),
    ...Object.entries({
      metadata: "{}",
      imageQuality: "80",
      facturxVersion: "1.0",
      facturxDocumentType: "INVOICE",
    }),
  ];
  const office = await post("libreoffice/convert", { "a.docx": LETTER.data }, [
    ...finishing,
    ...all(
      "true",
      "updateIndexes exportFormFields exportBookmarks displayPDFDocumentTitle useTransitionEffects nativePdfFormats",
    ),
    ...all(
      "false",
      "landscape merge allowDuplicateFieldNames exportBookmarksToPdfDestination exportPlaceholders exportNotes exportNotesPages exportOnlyNotesPages exportNotesInMargin convertOooTargetToPdfTarget exportLinksRelativeFsys exportHiddenSlides skipEmptyPages addOriginalDocumentAsStream singlePageSheets losslessImageCompression reduceImageResolution firstPageOnLeft centerWindow",
    ),
    ...all("0", "initialView magnification pageLayout nativeWatermarkFontHeight nativeWatermarkRotateAngle"),
    ...Object.entries({
      quality: "90",
      maxImageResolution: "300",
      initialPage: "1",
      zoom: "100",
      openBookmarkLevels: "-1",
      landscap: "true",
    }),
  ]);
  const ignored = (answer) =>
    JSON.parse(answer.headers.get("platen-warnings")).flatMap(({ details }) => details?.option ?? []);
  expect(ignored(office)).toEqual(["useTransitionEffects", "landscap"]);
  expect(texts(await bytesOf(office))).toEqual(["one", "two", "three"]);

  const web = await post("chromium/convert/html", { "index.html": "<p>one<script>1</script>" }, [
    ...finishing,
    ...all(
      "false",
      "singlePage preferCssPageSize generateDocumentOutline generateTaggedPdf printBackground omitBackground landscape failOnConsoleExceptions failOnResourceLoadingFailed",
    ),
    ...all(
      "[]",
      "cookies failOnResourceHttpStatusCodes ignoreResourceHttpStatusDomains emulatedMediaFeatures downloadFrom",
    ),
    ...Object.entries({
      paperWidth: "8.5",
      paperHeight: "11",
      marginTop: "0.39",
      scale: "1.0",
      waitDelay: "0s",
      waitForExpression: "",
      emulatedMediaType: "print",
      extraHttpHeaders: "null",
      failOnHttpStatusCodes: "[499,599]",
      skipNetworkIdleEvent: "true",
    }),
  ]);
  expect([ignored(web), texts(await bytesOf(web))]).toEqual([[], ["one"]]);
});
