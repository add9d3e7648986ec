import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";

export const REPORT_DOCX = fileURLToPath(new URL("../examples/report.docx", import.meta.url));
export const PLATEN = fileURLToPath(new URL("../apps/cli/bin/platen.js", import.meta.url));

/** A Word file with this body. */
export function docxOf(body: string): Uint8Array {
  const mainType = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml";
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Override PartName="/word/document.xml" ContentType="${mainType}"/></Types>`,
    "_rels/.rels": `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
      <Relationship Id="a" Type="${SCHEMAS}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/>
      </Relationships>`,
    "word/document.xml": `<w:document xmlns:w="${SCHEMAS}/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

/** A Word file with a page for each text. */
export function pagesDocx(...texts: string[]): Uint8Array {
  return docxOf(
    texts
      .map((text) => `<w:p><w:pPr><w:pageBreakBefore/></w:pPr><w:r><w:t>${text}</w:t></w:r></w:p>`)
      .join(""),
  );
}

/** A Word file that takes long enough, as pictures, to be aborted or killed on the way. */
export function longDocx(pageCount = 3000): Uint8Array {
  return pagesDocx(
    ...Array.from({ length: pageCount }, (_, index) => `Page ${index + 1} of a long document`),
  );
}
