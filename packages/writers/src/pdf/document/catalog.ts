import type { Metadata } from "@platen/model";
import srgb from "../data/srgb-profile.json" with { type: "json" };
import type { PdfFile } from "../file/pdf-file.js";
import { type Dictionary, type Ref, textString, type Value } from "../file/syntax.js";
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
  copied?: CopiedParts;
  /** The entries that the option `view` asks for. */
  view?: Dictionary;
  destinations?: Ref;
  /** Set if drawn pages have fields. It holds those of the copied pages too. */
  form?: Value;
}

/** What comes along from the files whose pages were copied. */
export interface CopiedParts {
  entries: Dictionary;
  nameTrees?: Dictionary;
  embeddedFiles: readonly EmbeddedFile[];
}

export function writeCatalog(file: PdfFile, parts: DocumentParts, options: PdfOptions): Ref {
  const { metadata, embeddedFiles, structure, copied } = parts;
  const { pdfa, pdfua } = options;
  const files = [...embeddedFiles, ...(copied?.embeddedFiles ?? [])].sort((first, second) =>
    Buffer.compare(first.key, second.key),
  );
  const associated = pdfa ? files : embeddedFiles;
  const nameTrees: Dictionary = { ...copied?.nameTrees };
  if (files.length > 0)
    nameTrees.EmbeddedFiles = { Names: files.flatMap(({ key, specification }) => [key, specification]) };
  return file.add({
    Type: "Catalog",
    // AES-256 requires this Adobe extension to PDF 1.7.
    Extensions: file.isEncrypted ? { ADBE: { BaseVersion: "1.7", ExtensionLevel: 8 } } : undefined,
    Pages: parts.pages,
    Outlines: parts.outline,
    Dests: parts.destinations,
    Lang: textString(metadata.language),
    StructTreeRoot: structure,
    MarkInfo: structure && { Marked: true },
    ViewerPreferences: pdfua ? { DisplayDocTitle: true } : undefined,
    Names: Object.keys(nameTrees).length > 0 ? nameTrees : undefined,
    AF: associated.length > 0 ? associated.map(({ specification }) => specification) : undefined,
    OutputIntents: pdfa && [outputIntent(file)],
    Metadata:
      pdfa || pdfua
        ? file.addRawStream({ Type: "Metadata", Subtype: "XML" }, xmpPacket(metadata, options))
        : undefined,
    ...copied?.entries,
    ...(parts.form && { AcroForm: parts.form }),
    ...parts.view,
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
