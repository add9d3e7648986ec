// Large but lawful inputs, each of which keeps one phase of a conversion busy for seconds.
import { execFileSync } from "node:child_process";
import * as acad from "@node-projects/acad-ts";
import { convert } from "../../packages/converter/dist/index.js";
import { encodeImage } from "../../packages/raster/dist/index.js";
import { DOCUMENTS } from "../growth/documents.mjs";
import { officeFile } from "../limits/packages.mjs";
import { mail, odp, ppt, xlsb } from "./builders.mjs";

const SENTENCE = "The parties agree that the goods shall be delivered within thirty days of order.";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const repeat = (count, make) => times(count, make).join("");
const text = (content) => Buffer.from(content);
const saved = async (bytes, name, to) => (await convert(await bytes, { name, to })).bytes;

const csv = (rows = 100_000) =>
  text(repeat(rows, (row) => `${row},Item ${row},${row * 1.5},In stock,2024-03-01\n`));
const htmlTable = (rows) =>
  `<table>${repeat(rows, (row) => `<tr><td>Item ${row}<td>In stock<td>${row * 7}`)}</table>`;
const htmlText = () =>
  repeat(15_000, (index) => `<h2>Part ${index}</h2><p>${SENTENCE} <i>${index}</i> ${SENTENCE}`);
const pagesAs =
  (format, count = 3000) =>
  () =>
    saved(DOCUMENTS.pages(count), "pages.docx", format);
const markdown = () =>
  text(repeat(8000, (index) => `## Part ${index}\n\n${SENTENCE} *${index}* ${SENTENCE}\n\n`));
const svg = (content) =>
  text(`<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="2000">${content}</svg>`);
const filtered = (steps) =>
  svg(`<filter id="f">${steps}</filter><rect width="2000" height="2000" fill="teal" filter="url(#f)"/>`);

function photo(format) {
  const size = { width: 6000, height: 5000 };
  const bytes = new Uint8Array(size.width * size.height * 4).map((_, at) => (at * 7) / 1013 + (at % 5));
  return encodeImage({ kind: "pixels", channels: 4, ...size, bytes }, format);
}

/** ImageMagick writes the formats of picture that Platen only reads. This one is as large as a phone's photo. */
const magick = (format) => () =>
  execFileSync(
    "convert",
    ["-size", "1000x750", "-seed", "1", "plasma:", "-resize", "400%", "-depth", "8", `${format}:-`],
    { maxBuffer: 2 ** 30 },
  );

const SLIDES = 1500;
const SHAPES_ON_A_SLIDE = 10;

function pptx(slides, shapes) {
  const shape = (index) => `<p:sp><p:spPr><a:xfrm><a:off x="${index * 997}" y="${(index % 100) * 60_000}"/>
    <a:ext cx="3000000" cy="500000"/></a:xfrm><a:prstGeom prst="roundRect"/></p:spPr>
    <p:txBody><a:p><a:r><a:t>${SENTENCE} ${index}</a:t></a:r></a:p></p:txBody></p:sp>`;
  const slide = `<p:sld><p:cSld><p:spTree>${repeat(shapes, shape)}</p:spTree></p:cSld></p:sld>`;
  const list = repeat(slides, (index) => `<p:sldId r:id="slide${index}.xml"/>`);
  const parts = Object.fromEntries(times(slides, (index) => [`slide${index}.xml`, slide]));
  return officeFile("pptx", `<p:presentation><p:sldIdLst>${list}</p:sldIdLst></p:presentation>`, parts);
}

function pptDeck() {
  const shapes = times(SHAPES_ON_A_SLIDE, (index) => ppt.textShape(ppt.text(4, `${SENTENCE} ${index}`)));
  return ppt.pptFile(ppt.pptStream({ slides: times(SLIDES, () => ppt.slide(shapes)) }));
}

function openDrawing(kind, pages, shapes) {
  const frame = (index) =>
    odp.textFrame(odp.at(index % 97, index % 293, 200, 40), `<text:p>${SENTENCE} ${index}</text:p>`);
  return odp.slidesFile(odp.page(repeat(shapes, frame)).repeat(pages), { kind });
}

function binaryWorkbook() {
  const cells = (row) => times(4, (column) => xlsb.numberCell(column + 1, row * column));
  const rowOf = (row) => Buffer.concat([xlsb.rowRecord(row), xlsb.textCell(0, `Item ${row}`), ...cells(row)]);
  return xlsb.xlsbFile([[Buffer.concat(times(100_000, rowOf))]]);
}

function excelXml() {
  const cell = (type, value) => `<Cell><Data ss:Type="${type}">${value}</Data></Cell>`;
  const rows = repeat(100_000, (row) => `<Row>${cell("String", `Item ${row}`)}${cell("Number", row)}</Row>`);
  const space = "urn:schemas-microsoft-com:office:spreadsheet";
  return text(`<?xml version="1.0"?><Workbook xmlns="${space}" xmlns:ss="${space}">
    <Worksheet ss:Name="Rows"><Table>${rows}</Table></Worksheet></Workbook>`);
}

/** The formulas have no saved results, so they are calculated. */
function formulas() {
  const rowOf = (row) => `<row r="${row}"><c r="A${row}"><v>${row}</v></c><c r="B${row}"><f>A${row}*2</f></c>
    <c r="C${row}"><f>IF(B${row}>9,SUM(A${row}:B${row}),0)</f></c></row>`;
  const sheet = `<worksheet><sheetData>${repeat(50_000, (index) => rowOf(index + 1))}</sheetData></worksheet>`;
  const main = '<workbook><sheets><sheet name="Sums" r:id="worksheet.xml"/></sheets></workbook>';
  return officeFile("xlsx", main, { "worksheet.xml": sheet });
}

const FIGURES = 100_000;
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);

function wmf() {
  const rectangle = (index) =>
    shorts(7, 0, 0x041b, 3 + (index % 991), 3 + (index % 997), index % 991, index % 997);
  const header = shorts(1, 9, 0x300, 0, 0, 0, 0, 0, 0);
  const windowExtent = shorts(5, 0, 0x020c, 1000, 1000);
  return Buffer.concat([header, windowExtent, ...times(FIGURES, rectangle), shorts(3, 0, 0)]);
}

function dxf() {
  const line = (index) =>
    `0 LINE 8 0 10 ${index % 997} 20 ${index % 991} 11 ${index % 983} 21 ${index % 977} `;
  const circle = (index) => `0 CIRCLE 8 0 10 ${index % 997} 20 ${index % 991} 40 3 `;
  const entities = repeat(FIGURES, (index) => (index % 2 ? line(index) : circle(index)));
  return text(`0 SECTION 2 ENTITIES ${entities}0 ENDSEC 0 EOF `.replaceAll(" ", "\n"));
}

function dwg() {
  const document = new acad.CadDocument(acad.ACadVersion.AC1018);
  for (let index = 0; index < FIGURES / 2; index++) {
    const center = new acad.XYZ(index % 997, index % 991, 0);
    document.entities.add(Object.assign(new acad.Circle(), { center, radius: 3 }));
  }
  return acad.DwgWriter.writeToBuffer(document);
}

const webArchive = () => mail.emlFile(mail.multipart("related", mail.part("text/html", htmlText())), "");
const attachment = () => mail.attached("data.bin", Buffer.alloc(25_000_000, SENTENCE));

/** Each input's file name, with how to make it and the formats to which it is converted. */
export const CASES = {
  "pages.docx": [
    () => DOCUMENTS.pages(3000),
    "pdf",
    "docx",
    "html",
    "epub",
    "mobi",
    "doc",
    "rtf",
    "odt",
    "json",
    "ltd",
  ],
  "table.docx": [
    () => DOCUMENTS.table(20_000),
    "pdf",
    "docx",
    "xlsx",
    "md",
    "doc",
    "rtf",
    "odt",
    "epub",
    "mobi",
  ],
  "paragraph.docx": [() => DOCUMENTS.longParagraph(3_000_000), "pdf"],
  "table.odt": [() => saved(DOCUMENTS.table(20_000), "table.docx", "odt"), "pdf"],
  "table.rtf": [() => saved(DOCUMENTS.table(20_000), "table.docx", "rtf"), "txt"],
  "table.doc": [() => saved(DOCUMENTS.table(20_000), "table.docx", "doc"), "txt"],
  "pages.pdf": [pagesAs("pdf", 1000), "docx", "pdf", "json", "alto", "xps"],
  "pages.ltd": [pagesAs("ltd", 1000), "pdf"],
  "pages.epub": [pagesAs("epub"), "pdf"],
  "parts.md": [markdown, "pdf"],
  "lines.txt": [() => text(repeat(60_000, (index) => `${index} ${SENTENCE}\n`)), "pdf"],
  "rows.csv": [csv, "xlsx", "ods", "pdf"],
  "fewer-rows.csv": [() => csv(60_000), "xls", "docx"],
  "rows.xlsx": [() => saved(csv(), "rows.csv", "xlsx"), "csv", "html"],
  "rows.ods": [() => saved(csv(), "rows.csv", "ods"), "csv"],
  "rows.xls": [() => saved(csv(60_000), "rows.csv", "xls"), "csv"],
  "rows.xlsb": [binaryWorkbook, "csv"],
  "rows.xml": [excelXml, "csv"],
  "formulas.xlsx": [formulas, "ods"],
  "slides.pptx": [() => pptx(SLIDES, SHAPES_ON_A_SLIDE), "pdf", "docx"],
  "shapes.pptx": [() => pptx(1, 5000), "pdf"],
  "slides.ppt": [pptDeck, "pdf"],
  "slides.odp": [() => openDrawing("presentation", SLIDES, SHAPES_ON_A_SLIDE), "pdf"],
  "shapes.odg": [() => openDrawing("graphics", 1, 5000), "pdf"],
  "table.html": [() => text(htmlTable(50_000)), "pdf", "docx"],
  "web-table.xls": [() => text(`<html>${htmlTable(50_000)}`), "csv"],
  "web-page.doc": [() => text(`<html>${htmlText()}`), "txt"],
  "page.mht": [webArchive, "pdf"],
  "mail.eml": [
    () =>
      mail.emlFile(
        mail.multipart("mixed", mail.part("text/plain", `${SENTENCE}\n`.repeat(20_000)), attachment()),
      ),
    "pdf",
  ],
  "mail.msg": [() => mail.msgFile({ properties: { "0037": "Terms", 1013: text(htmlText()) } }), "txt"],
  "paths.svg": [() => DOCUMENTS.paths(FIGURES), "pdf", "png", "svg", "emf", "xps", "ltd", "docx"],
  "paths.pdf": [() => saved(DOCUMENTS.paths(FIGURES), "paths.svg", "pdf"), "svg"],
  "paths.ltd": [() => saved(DOCUMENTS.paths(FIGURES), "paths.svg", "ltd"), "pdf"],
  "noise.svg": [() => filtered('<feTurbulence baseFrequency="0.05" numOctaves="8"/>'), "png"],
  "light.svg": [
    () =>
      filtered(
        '<feGaussianBlur stdDeviation="40"/><feMorphology radius="30"/>' +
          `<feConvolveMatrix order="5" kernelMatrix="${"1 ".repeat(25)}"/>` +
          '<feDiffuseLighting><fePointLight z="90"/></feDiffuseLighting>',
      ),
    "png",
  ],
  "figures.emf": [() => saved(DOCUMENTS.paths(FIGURES), "paths.svg", "emf"), "pdf"],
  "figures.wmf": [wmf, "pdf"],
  "figures.dxf": [dxf, "pdf"],
  "figures.dwg": [dwg, "pdf"],
  "photo.png": [() => photo("png"), "pdf", "jpeg", "tiff", "webp", "png"],
  "photo.tif": [() => saved(photo("png"), "photo.png", "tiff"), "pdf"],
  "photo.jpg": [() => photo("jpeg"), "pdf", "png"],
  "photo.webp": [() => photo("webp"), "pdf"],
  "photo.bmp": [magick("bmp"), "pdf"],
  "photo.gif": [magick("gif"), "pdf"],
  "photo.avif": [magick("avif"), "pdf"],
  "photo.heic": [magick("heic"), "pdf"],
  "photo.jp2": [magick("jp2"), "png"],
};
