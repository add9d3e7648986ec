import { DEFAULT_LIMITS, type EncodedImage, type Image, type Limits } from "@platen/model";
import { damageReporter, type Warn } from "./damage.js";
import { decodeImage, showsDamage } from "./decode.js";
import { encodeImage } from "./encode.js";
import { readHeader } from "./header/read-header.js";
import { imageFromBytes } from "./info.js";
import { jpegCoding } from "./jpeg/header.js";
import { MARKER, payloads, readSegments } from "./jpeg/segments.js";
import { hasRightChecksums, readChunks, writeChunks } from "./png/chunks.js";
import { readDirectories } from "./tiff/directory.js";
import { EXIF_PREFIX } from "./tiff/exif.js";

/**
 * Returns a PNG or JPEG that any browser shows with its pixels as stored. A suitable file is not re-encoded,
 * but its EXIF orientation is removed, because the page's matrix already applies it.
 */
export async function toWebImage(
  image: Image,
  limits: Readonly<Limits> = DEFAULT_LIMITS,
  warn?: Warn,
  { portable, signal }: { portable?: boolean; signal?: AbortSignal } = {},
): Promise<EncodedImage> {
  if (image.kind === "encoded" && (image.format === "png" || image.format === "jpeg")) {
    const { orientation, colorSpace } = readHeader(image);
    const isShown =
      image.format === "png"
        ? isWholePng(image.bytes)
        : colorSpace !== "cmyk" && jpegCoding(image.bytes).isCommon;
    if (isShown && (await showsDamage(image, limits))) damageReporter(warn)();
    if (isShown) return orientation === 1 ? image : { ...image, bytes: withoutOrientation(image) };
  }
  const isPhoto = image.kind === "encoded" && (image.format === "jpeg" || image.format === "heic");
  const pixels = await decodeImage(image, limits, warn, signal);
  return imageFromBytes(await encodeImage(pixels, isPhoto ? "jpeg" : "png", { portable, signal }));
}

function isWholePng(file: Uint8Array): boolean {
  return !readChunks(file).isCutShort && hasRightChecksums(file);
}

function withoutOrientation({ format, bytes }: EncodedImage): Uint8Array {
  if (format === "png") return writeChunks(readChunks(bytes).chunks.filter(({ type }) => type !== "eXIf"));
  const file = new Uint8Array(bytes);
  const [exif] = payloads(readSegments(file), MARKER.exif, EXIF_PREFIX);
  if (exif) readDirectories(exif)[0]?.overwrite("orientation", [1]);
  return file;
}
