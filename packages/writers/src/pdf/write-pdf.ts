import { deflateSync } from "node:zlib";
import {
  type Context,
  LETTER,
  type PdfOrigin,
  PlatenError,
  remember,
  type TrackedPage,
  throwIfAborted,
  type Warning,
  withEditsFound,
} from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import type { DocumentFormatWriter } from "../writer.js";
import type { Widget } from "./document/form.js";
import { normalizeMetadata } from "./document/metadata.js";
import { PdfDocument } from "./document/pdf-document.js";
import type { PdfOptions } from "./options.js";

const EFFECT_DPI = 300;
const MOST_GROWTH_BYTES = 64;
const LARGEST_CHUNK_BYTES = 1 << 15;
const EDITED_WITHOUT_ITEMS =
  "A PDF's page was read without its items, so it cannot be edited. Read it without `copyOnly`.";
const CONVERTED_INKS: Warning = {
  code: "approximated-content",
  message:
    "The PDF's CMYK colours became sRGB, as its pages are redrawn. They look as on a SWOP press, which may differ from what a viewer showed.",
};

/**
 * How pages from other PDFs are handled: copied without parsing their items, copied unless edited, or all
 * drawn.
 */
type Pass = "copy" | "copy-or-draw" | "draw";

/** The usual level, 6, takes over twice as long to make a file a few percent smaller. */
function deflateNatively(bytes: Uint8Array): Uint8Array {
  // One chunk that holds all the output spares joining chunks, and a small one comes from Node's pool.
  return deflateSync(bytes, {
    level: 2,
    chunkSize: Math.min(bytes.length + MOST_GROWTH_BYTES, LARGEST_CHUNK_BYTES),
  });
}

/** Writes pages as a PDF, streaming each as it arrives. Pages from another PDF are copied where possible. */
export const writePdf: DocumentFormatWriter<PdfOptions> = async (input, output, given, context) => {
  const options: PdfOptions = {
    ...given,
    pdfa: given.pdfa ?? (given.facturX && "3b"),
    tagged: given.tagged || given.pdfua || given.pdfa?.endsWith("a"),
  };
  const metadata = normalizeMetadata(input.metadata, options, context.date);
  const deflate = (await portableCompression(context))?.deflate ?? deflateNatively;
  const document = new PdfDocument(output, deflate, metadata, options, context, input.joinsTaggedPdf);
  const { effectDpi = EFFECT_DPI } = options;
  const flattener =
    options.pdfa === "1b" && new (await import("./pixels/flatten.js")).Flattener(effectDpi, context);
  const reportLosses = lossReporter(options, context);

  // PDF/A-1 allows no transparency in annotations, so there they become page content, which can be flattened.
  const keepsParts = Boolean(options.pdfa && !flattener && input.archivableParts);
  const archivable = new Map<PdfOrigin["file"], Promise<PdfOrigin["file"] | undefined> | undefined>();
  const partsOf = ({ origin }: TrackedPage) =>
    origin?.omitsAnnotations
      ? remember(archivable, origin.file, () => input.archivableParts?.(origin.file, options))
      : undefined;

  async function draw(given: TrackedPage): Promise<void> {
    // The fields go first, so that no picture of the page shows their text.
    const { page, widgets }: { page: TrackedPage; widgets?: Widget[] } = given.hasFormFields
      ? await document.liftFields(given)
      : { page: given };
    for (const loss of page.origin?.lostIfDrawn ?? []) context.warn(loss);
    if (page.origin?.usesProcessInks) context.warn(CONVERTED_INKS);
    const shown = options.imageOverText
      ? await (await import("./pixels/image-over-text.js")).imageOverText(page, effectDpi, context)
      : page;
    await document.drawPage(flattener ? await flattener.flatten(shown) : shown, await partsOf(page), widgets);
  }

  const editedFiles = new Set<PdfOrigin["file"]>();

  /**
   * Adds the pages that are not yet written. If a page needs a different pass, it stops and returns that
   * pass.
   */
  async function addPages(pass: Pass): Promise<Pass | undefined> {
    const copies = pass !== "draw";
    let number = 0;
    for await (const given of input.pages({ copyOnly: pass === "copy", omitAnnotations: keepsParts })) {
      throwIfAborted(context.signal);
      if (++number <= document.pageCount) continue;
      const page: TrackedPage = copies ? withEditsFound(given) : given;
      const { origin } = page;
      if (copies && origin?.isEdited) {
        if (origin.lacksItems && pass === "copy") return "copy-or-draw";
        if (origin.lacksItems) throw new PlatenError("invalid-option", EDITED_WITHOUT_ITEMS);
        editedFiles.add(origin.file);
        await draw(page);
        continue;
      }
      const outcome = copies && origin ? await document.copyPage(page, origin) : undefined;
      if (outcome === "failed") return "draw";
      if (outcome === "unfit" && pass === "copy") return "copy-or-draw";
      if (origin) reportLosses(origin.file, outcome === "copied" || Boolean(origin.omitsAnnotations));
      if (outcome !== "copied") await draw(page);
    }
    return undefined;
  }

  const mustRedraw = options.pdfa || options.imageOverText || options.maxImageDpi;
  let pass: Pass | undefined = mustRedraw ? "draw" : "copy";
  while (pass) pass = await addPages(pass);
  // Each file is reported only once, so this affects only files from which no page was copied.
  for (const file of editedFiles) reportLosses(file, false);
  // Viewers refuse a PDF that has no page.
  if (document.pageCount === 0) await document.drawPage({ ...LETTER, items: [] });
  await document.finish();
};

/**
 * A feature of a source PDF that the new file loses. It is detected by `mark`, a string that PDFs store
 * uncompressed.
 */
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

/** Returns a function that warns, once per source file, of the features that are lost. */
function lossReporter(options: PdfOptions, { warn }: Context) {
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
