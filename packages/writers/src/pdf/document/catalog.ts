import type { Metadata } from "@platen/model";
import srgb from "../data/srgb-profile.json" with { type: "json" };
import type { PdfFile } from "../file/pdf-file.js";
import { type Dictionary, type Ref, textString } from "../file/syntax.js";
import type { PdfOptions } from "../options.js";
import type { EmbeddedFile } from "./attachments.js";
import { xmpPacket } from "./metadata.js";

/** What the catalog points to. */
export interface DocumentParts {
  pages: Ref;
  metadata: Metadata;
  outline?: Ref;
  structure?: Ref;
  embeddedFiles: readonly EmbeddedFile[];
  /** Entries that come from the files whose pages were copied. */
  copied?: Dictionary;
}

export function writeCatalog(file: PdfFile, parts: DocumentParts, options: PdfOptions): Ref {
  const { metadata, embeddedFiles, structure } = parts;
  const { pdfa, pdfua } = options;
  const names = embeddedFiles.toSorted((first, second) => Buffer.compare(first.key, second.key));
  const hasFiles = names.length > 0;
  return file.add({
    Type: "Catalog",
    // AES-256 came to PDF 1.7 with this extension.
    Extensions: file.isEncrypted ? { ADBE: { BaseVersion: "1.7", ExtensionLevel: 8 } } : undefined,
    Pages: parts.pages,
    Outlines: parts.outline,
    Lang: textString(metadata.language),
    StructTreeRoot: structure,
    MarkInfo: structure && { Marked: true },
    ViewerPreferences: pdfua ? { DisplayDocTitle: true } : undefined,
    Names: hasFiles ? { EmbeddedFiles: { Names: names.flatMap(({ key, ref }) => [key, ref]) } } : undefined,
    AF: hasFiles ? embeddedFiles.map(({ ref }) => ref) : undefined,
    OutputIntents: pdfa && [outputIntent(file)],
    Metadata:
      pdfa || pdfua
        ? file.addRawStream({ Type: "Metadata", Subtype: "XML" }, xmpPacket(metadata, options))
        : undefined,
    ...parts.copied,
  });
}

/** Says that the file's device colours are sRGB. */
function outputIntent(file: PdfFile): Dictionary {
  const profile = Buffer.from(srgb.deflatedBase64, "base64");
  return {
    Type: "OutputIntent",
    S: "GTS_PDFA1",
    OutputConditionIdentifier: textString("sRGB IEC61966-2.1"),
    DestOutputProfile: file.addRawStream({ N: 3, Filter: "FlateDecode" }, profile),
  };
}
