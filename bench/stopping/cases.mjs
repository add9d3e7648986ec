// Large but lawful inputs, each of which keeps one phase of a conversion busy for seconds.
import { convert } from "../../packages/converter/dist/index.js";
import { encodeImage } from "../../packages/raster/dist/index.js";
import { DOCUMENTS } from "../growth/documents.mjs";

const SENTENCE = "The parties agree that the goods shall be delivered within thirty days of order.";
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const text = (content) => Buffer.from(content);
const saved = async (bytes, name, to) => (await convert(await bytes, { name, to })).bytes;

const csv = () => text(repeat(100_000, (row) => `${row},Item ${row},${row * 1.5},In stock,2024-03-01\n`));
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

/** Each input's file name, with how to make it and the formats to which it is converted. */
export const CASES = {
  "pages.docx": [() => DOCUMENTS.pages(3000), "pdf", "docx", "html", "epub", "mobi", "doc", "rtf", "odt"],
  "table.docx": [() => DOCUMENTS.table(20_000), "pdf", "docx", "xlsx", "md"],
  "paragraph.docx": [() => DOCUMENTS.longParagraph(3_000_000), "pdf"],
  "table.odt": [() => saved(DOCUMENTS.table(20_000), "table.docx", "odt"), "pdf"],
  "table.rtf": [() => saved(DOCUMENTS.table(20_000), "table.docx", "rtf"), "txt"],
  "table.doc": [() => saved(DOCUMENTS.table(20_000), "table.docx", "doc"), "txt"],
  "pages.pdf": [() => saved(DOCUMENTS.pages(1000), "pages.docx", "pdf"), "docx", "pdf"],
  "parts.md": [markdown, "pdf"],
  "rows.csv": [csv, "xlsx", "ods", "pdf"],
  "rows.xlsx": [() => saved(csv(), "rows.csv", "xlsx"), "csv", "html"],
  "rows.ods": [() => saved(csv(), "rows.csv", "ods"), "csv"],
  "table.html": [
    () => text(`<table>${repeat(50_000, (row) => `<tr><td>Item ${row}<td>In stock<td>${row * 7}`)}</table>`),
    "pdf",
    "docx",
  ],
  "paths.svg": [() => DOCUMENTS.paths(100_000), "pdf", "png", "svg"],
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
  "photo.png": [() => photo("png"), "pdf", "jpeg", "tiff"],
  "photo.tif": [() => saved(photo("png"), "photo.png", "tiff"), "pdf"],
};
