import { deflateSync, inflateSync } from "node:zlib";
import { type Context, type PdfOrigin, pause } from "@platen/model/internal";
import { plainBytes, withObjects } from "@platen/pdf/internal-objects";
import {
  encryptionFor,
  type FileSettings,
  type PdfOptions,
  type Ref,
} from "@platen/writers/internal-pdf-file";
import { zlibSync } from "fflate";
import { EditablePdf } from "../objects/editable-pdf.js";
import { ContentSurvey } from "./content-survey.js";
import { Duplicates } from "./duplicates.js";
import { reducePicture } from "./reduce-picture.js";

const DEFAULT_DPI = 150;
const DEFAULT_QUALITY = 75;
const BEST_COMPRESSION = { level: 9 } as const;
const PDFA_1_CLAIM = /pdfaid:part\s*(?:=\s*["']|>)\s*1\b/;
/** Filters that lose nothing, and that Flate does better than. */
const WEAK_FILTERS = new Set([
  "ASCIIHexDecode",
  "ASCII85Decode",
  "LZWDecode",
  "RunLengthDecode",
  "FlateDecode",
]);
/** A longer stream is not decompressed. */
const LONGEST_STREAM_BYTES = 64 * 1024 * 1024;

/**
 * Writes a PDF again with smaller pictures, and without duplicates and unused objects. The result is encrypted as
 * `options` say. It may be larger than the file, so the caller compares them.
 */
export function optimizePdf(
  file: PdfOrigin["file"],
  options: PdfOptions,
  context: Context,
): Promise<Uint8Array> {
  const deflate: FileSettings["deflate"] = (bytes) =>
    context.engine === "multiplatform"
      ? zlibSync(bytes, BEST_COMPRESSION)
      : deflateSync(bytes, BEST_COMPRESSION);
  return withObjects(file, context, async (objects) => {
    const probe = new EditablePdf(objects, { version: "1.7", deflate }, context);
    // PDF/A-1 forbids object streams.
    const version = PDFA_1_CLAIM.test(probe.text(probe.catalog.Metadata) ?? "") ? "1.4" : "1.7";
    const pdf = new EditablePdf(objects, { version, deflate, encryption: encryptionFor(options) }, context);
    // The header of the new file may state an older version than its objects need.
    if (Buffer.from(file.bytes.subarray(0, 8)).toString() === "%PDF-2.0") pdf.catalog.Version ??= "2.0";
    dropDeadWeight(pdf);
    const survey = new ContentSurvey(pdf);
    await survey.run();
    if (survey.isComplete) {
      dropUnusedResources(pdf, survey);
      const target = {
        dpi: options.maxImageDpi ?? DEFAULT_DPI,
        quality: options.jpegQuality ?? DEFAULT_QUALITY,
      };
      // Equal pictures are merged first, so that each is reduced once, for its largest use.
      const pictures = new Duplicates(pdf).mergePictures(survey.pictures);
      const masks = new Set([...survey.pictures.keys()].map(({ SMask }) => pdf.dictionary(SMask)));
      for (const [image, shown] of pictures) {
        await pause(context.signal);
        await reducePicture(pdf, image, shown, target, masks.has(image));
      }
    }
    for (const ref of pdf.reachable()) {
      await pause(context.signal);
      await recompress(pdf, ref, deflate);
    }
    new Duplicates(pdf).merge();
    return pdf.save();
  });
}

/** Drops thumbnails, editors' private data, and signatures, which hold only for the bytes of their own file. */
function dropDeadWeight(pdf: EditablePdf): void {
  Object.assign(pdf.catalog, { Perms: undefined, DSS: undefined });
  for (const ref of pdf.reachable()) {
    const dictionary = pdf.dictionary(ref) ?? {};
    const { Type, Subtype, V } = dictionary;
    if (Type === "Page" || Type === "Catalog" || Subtype === "Form")
      Object.assign(dictionary, { Thumb: undefined, PieceInfo: undefined });
    if (pdf.dictionary(V)?.ByteRange) dictionary.V = undefined;
  }
}

function dropUnusedResources(pdf: EditablePdf, { usedNames }: ContentSurvey): void {
  // Fields name the form's fonts without drawing with them.
  const formFonts = pdf.dictionary(pdf.dictionary(pdf.dictionary(pdf.catalog.AcroForm)?.DR)?.Font);
  for (const [named, used] of usedNames) {
    for (const name of named === formFonts ? [] : Object.keys(named)) if (!used.has(name)) delete named[name];
  }
}

async function recompress(pdf: EditablePdf, ref: Ref, deflate: FileSettings["deflate"]): Promise<void> {
  const dictionary = pdf.dictionary(ref) ?? {};
  const stream = pdf.stream(ref);
  const stored = pdf.bytesOf(dictionary);
  const filters = [pdf.resolve(dictionary.Filter) ?? []].flat().map((filter) => pdf.name(filter) ?? "");
  // Metadata stays readable for tools that do not know PDF.
  if (
    !stream ||
    !stored ||
    dictionary.Type === "Metadata" ||
    !filters.every((each) => WEAK_FILTERS.has(each))
  )
    return;
  const isFlate = filters.join() === "FlateDecode";
  const plain = isFlate ? inflateIfSound(stored) : await plainBytes(stream);
  const packed = plain && deflate(plain);
  if (!packed || packed.length + "/Filter /FlateDecode".length >= stored.length) return;
  const { Filter, DecodeParms } = isFlate ? dictionary : { Filter: "FlateDecode", DecodeParms: undefined };
  pdf.replaceStream(dictionary, { Filter, DecodeParms }, packed);
}

/** A damaged stream is left as it is, because viewers differ in how much of it they recover. */
function inflateIfSound(bytes: Uint8Array): Uint8Array | undefined {
  try {
    return inflateSync(bytes, { maxOutputLength: LONGEST_STREAM_BYTES });
  } catch {
    return undefined;
  }
}
