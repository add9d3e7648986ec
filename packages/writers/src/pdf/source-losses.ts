import type { Context, PdfOrigin, Warning } from "@platen/model";
import type { PdfOptions } from "./options.js";

/** Something that a source PDF has and a new file will lack. Its `mark` is text that files keep uncompressed. */
interface Loss extends Warning {
  mark: string;
  happens(isCopied: boolean, options: PdfOptions): boolean;
}

const LOSSES: readonly Loss[] = [
  {
    mark: "/ByteRange",
    happens: () => true,
    code: "signature-invalidated",
    message: "The PDF was signed, and the signature no longer holds.",
  },
  {
    mark: "pdfaid:part",
    happens: (_, { pdfa }) => !pdfa,
    code: "unsupported-content",
    message: "The input declares itself PDF/A, and the output does not. Use --pdfa for that.",
  },
  {
    mark: "/EmbeddedFile",
    happens: (isCopied) => !isCopied,
    code: "unsupported-content",
    message: "The PDF's attachments are left out, as its pages are redrawn.",
  },
];

/** Gives the function that warns, once for each source, of what it loses. */
export function lossReporter(options: PdfOptions, { warn }: Context) {
  const seen = new WeakSet<PdfOrigin["file"]>();
  return (file: PdfOrigin["file"], isCopied: boolean): void => {
    if (seen.has(file)) return;
    seen.add(file);
    const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
    for (const { mark, happens, code, message } of LOSSES) {
      if (happens(isCopied, options) && bytes.includes(mark)) warn({ code, message });
    }
  };
}
