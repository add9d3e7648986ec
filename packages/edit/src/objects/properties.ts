import type { Context, PdfOrigin } from "@platen/model/internal";
import { withObjects } from "@platen/pdf/internal-objects";
import { zlibSync } from "fflate";
import { EditablePdf } from "./editable-pdf.js";

/** What a PDF's trailer and catalog say about it. */
export interface PdfProperties {
  /** Every entry of the information dictionary, as text. */
  info: Record<string, string>;
  language?: string;
  isTagged: boolean;
  /** The level of PDF/A that it claims, such as `2b`. */
  pdfa?: string;
}

export function readProperties(file: PdfOrigin["file"], context: Context): Promise<PdfProperties> {
  return withObjects(file, context, async (objects) => {
    const pdf = new EditablePdf(objects, { version: "1.7", deflate: zlibSync }, context);
    const entries = Object.entries(pdf.dictionary(pdf.trailer.Info) ?? {}).flatMap(([name, value]) => {
      const text = pdf.text(value) ?? pdf.name(value) ?? pdf.number(value);
      return text === undefined ? [] : [[name, String(text)]];
    });
    const xmp = pdf.text(pdf.catalog.Metadata) ?? "";
    const claim = (name: string) =>
      new RegExp(`pdfaid:${name}\\s*(?:=\\s*["']|>)\\s*(\\w)`).exec(xmp)?.[1] ?? "";
    return {
      info: Object.fromEntries(entries),
      language: pdf.text(pdf.catalog.Lang),
      isTagged: pdf.resolve(pdf.dictionary(pdf.catalog.MarkInfo)?.Marked) === true,
      pdfa: (claim("part") + claim("conformance")).toLowerCase() || undefined,
    };
  });
}
