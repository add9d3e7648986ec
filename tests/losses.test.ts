// Losses that lie between a reader, layout and a writer, and files like them in which nothing is lost.
import { expect, test } from "vitest";
import { docxOf } from "#testing/samples.js";
import { convert } from "../packages/converter/src/index.js";
import { frame, paragraph, shape } from "../packages/readers/src/drawing/drawingml/testing/markup.js";
import {
  cell,
  row,
  styles,
  worksheet,
  xlsxFile,
} from "../packages/readers/src/sheet/xlsx/testing/build-xlsx.js";
import { pptxFile, slideXml } from "../packages/readers/src/slides/pptx/testing/build-pptx.js";

const run = (content) => `<w:r>${content}</w:r>`;
const field = (code) =>
  docxOf(
    `<w:p>${run('<w:t>a</w:t><w:fldChar w:fldCharType="begin"/>')}${run(`<w:instrText>${code}</w:instrText>`)}${run('<w:fldChar w:fldCharType="end"/>')}</w:p>`,
  );
const table = (columns) =>
  docxOf(
    `<w:tbl><w:tblPr><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>${'<w:gridCol w:w="3000"/>'.repeat(columns)}</w:tblGrid>
    <w:tr>${`<w:tc><w:tcPr><w:tcW w:w="3000" w:type="dxa"/></w:tcPr><w:p>${run("<w:t>a</w:t>")}</w:p></w:tc>`.repeat(columns)}</w:tr></w:tbl><w:p/>`,
  );
const tabStops = (count) => {
  const stops = Array.from(
    { length: count },
    (_, index) => `<w:tab w:val="left" w:pos="${100 + index * 100}"/>`,
  );
  return docxOf(`<w:p><w:pPr><w:tabs>${stops.join("")}</w:tabs></w:pPr>${run("<w:t>a</w:t>")}</w:p>`);
};
const WORD_ART = docxOf(
  `<w:p>${run('<w:pict><v:shape style="width:90pt;height:20pt" type="#_x0000_t136"><v:textpath on="t" string="DRAFT"/></v:shape></w:pict>')}</w:p>`,
);
const formatted = (code, value = 45_000) =>
  xlsxFile(worksheet(row([cell(value, 1)])), {
    styles: styles(
      '<xf numFmtId="164"/>',
      `<numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts>`,
    ),
  });
const formula = (text) => xlsxFile(worksheet(`<row><c><v>1</v></c><c><f>${text}</f></c></row>`));
const box = (x, content) => shape(frame(x, 0, 300, 99), `<p:txBody>${content}</p:txBody>`);
const SLIDE = slideXml(box(0, paragraph("Kept")));
const TABBED =
  '<a:p><a:pPr><a:tabLst><a:tab pos="3000000"/></a:tabLst></a:pPr><a:r><a:t>on\toff</a:t></a:r></a:p>';
const notes = (text) =>
  pptxFile([SLIDE], {
    notesSlide: slideXml(
      `<p:sp><p:nvSpPr><p:nvPr><p:ph type="body"/></p:nvPr></p:nvSpPr><p:txBody>${paragraph(text)}</p:txBody></p:sp>`,
    ),
  });

test.for([
  ["ADDRESSBLOCK", "pdf", field("ADDRESSBLOCK"), field('IF 1 = 1 "Yes" "No"')],
  ["wider than the page", "pdf", table(6), table(4)],
  ["labels of charts and drawings", "text", WORD_ART, table(1)],
  ["Western digits", "pdf", formatted("[DBNum1]0"), formatted("[$-2000000]0")],
  ["Gregorian calendar", "pdf", formatted("[$-108040D]yyyy"), formatted("[$-107041E]yyyy")],
  ["###", "pdf", formatted("0.00", 1e14), formatted("0")],
  ["could not be worked out", "pdf", formula("UNHEARDOF(A1)"), formula("SUM(A1,2)")],
  ["edge of its slide", "pdf", pptxFile([slideXml(box(200, TABBED))]), pptxFile([slideXml(box(0, TABBED))])],
  [
    "linked to a cell",
    "pdf",
    pptxFile([slideXml(box(0, '<a:p><a:fld type="TxLink"><a:t/></a:fld></a:p>'))]),
    pptxFile([SLIDE]),
  ],
  ["text on their masters", "html", pptxFile([SLIDE], { slideLayout: SLIDE }), pptxFile([SLIDE])],
  ["tab stops", "rtf", tabStops(65), tabStops(64)],
  ["Speaker notes", "docx", notes("Mind the frost"), notes("")],
])("%s: strict to %s fails only where something is lost", async ([words, to, lossy, whole]) => {
  await expect(convert(lossy, { to, strict: true })).rejects.toThrow(words);
  await convert(whole, { to, strict: true });
});

test.each([
  ['<div style="float: left">', 500, true],
  ['<span style="display: inline-block">', 500, true],
  ['<div style="display: table-row">', 500, true],
  ["<table><td>", 120, true],
  ["<table><td>", 64, false],
])("an HTML %s that is left open %i times keeps all its text", async (tag, count, warns) => {
  const page = Buffer.from(`<!doctype html>${`${tag}Q `.repeat(count)}`);
  const { bytes, warnings } = await convert(page, { to: "pdf" });
  const text = await convert(bytes, { to: "txt" });
  expect(Buffer.from(text.bytes).toString().match(/Q/g)).toHaveLength(count);
  expect(warnings.some(({ message }) => message.includes("nested more than 64 deep"))).toBe(warns);
});
