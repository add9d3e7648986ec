import { LETTER, throwIfAborted } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import { settleMetadata } from "./document/metadata.js";
import { PdfDocument } from "./document/pdf-document.js";
import type { PdfOptions } from "./options.js";

/** Writes pages as a PDF, each as soon as it comes. */
export const writePdf: DocumentFormatWriter<PdfOptions> = async (input, output, given, context) => {
  const options: PdfOptions = {
    ...given,
    pdfa: given.pdfa ?? (given.facturX && "3b"),
    tagged: given.tagged || given.pdfua,
  };
  const document = new PdfDocument(
    output,
    settleMetadata(input.metadata, options, context.date),
    options,
    context,
  );
  for await (const page of input.pages()) {
    throwIfAborted(context.signal);
    await document.drawPage(page);
  }
  // Viewers refuse a PDF that has no page.
  if (document.pageCount === 0) await document.drawPage({ ...LETTER, items: [] });
  await document.finish();
};
