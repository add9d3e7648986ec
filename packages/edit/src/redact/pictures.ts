import {
  type Context,
  clamp,
  damaged,
  type Image,
  intersectRect,
  invert,
  type Matrix,
  type Rect,
  type Size,
  scaling,
  transformRect,
} from "@platen/model/internal";
import { decodeImage } from "@platen/raster";
import type { Box } from "./glyph-search.js";

const BITS_PER_BYTE = 8;
const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

/** The boxes that touch a picture. `toSurface` places the unit square. */
export function boxesOver(toSurface: Matrix, boxes: readonly Box[]): Box[] {
  const bounds = transformRect(toSurface, UNIT_SQUARE);
  return boxes.filter(({ rect }) => intersectRect(rect, bounds));
}

/** Sets every bit of each pixel that a box touches to 0. Each row starts at a byte, and the first is at y = 0. */
export function wipePixels(
  { bytes, width, height }: Size & { bytes: Uint8Array },
  bitsPerPixel: number,
  toSurface: Matrix,
  boxes: readonly Box[],
): void {
  const toUnit = invert(toSurface);
  const rowBytes = Math.ceil((width * bitsPerPixel) / BITS_PER_BYTE);
  for (const box of boxes) {
    // A picture that is squashed flat has all its pixels in one place.
    const rect: Rect = transformRect(
      scaling(width, height),
      toUnit ? transformRect(toUnit, box.rect) : UNIT_SQUARE,
    );
    const left = clamp(Math.floor(rect.x), 0, width) * bitsPerPixel;
    const right = clamp(Math.ceil(rect.x + rect.width), 0, width) * bitsPerPixel;
    const bottom = Math.min(height, Math.ceil(rect.y + rect.height));
    for (let row = Math.max(0, Math.floor(rect.y)); row < bottom; row++) {
      for (let bit = left; bit < right; bit++) {
        const at = row * rowBytes + Math.floor(bit / BITS_PER_BYTE);
        bytes[at] = (bytes[at] ?? 0) & ~(0x80 >> (bit % BITS_PER_BYTE));
      }
    }
  }
}

/** A copy of a picture without the pixels in the boxes. It is not encoded, so nothing of its file remains. */
export async function wipedImage(image: Image, toSurface: Matrix, boxes: readonly Box[], context: Context) {
  const pixels = await decodeImage(image, context.limits, context.warn, context.signal);
  const copy = { ...pixels, bytes: Uint8Array.from(pixels.bytes) };
  wipePixels(copy, copy.channels * BITS_PER_BYTE, toSurface, boxes);
  return copy;
}

/** A picture without its file's captions, camera data, thumbnail and other frames. Writers may embed the file. */
export async function bareImage(image: Image, context: Context): Promise<Image> {
  if (image.kind === "pixels") return image;
  if (image.format === "jpeg") return { ...image, bytes: bareJpeg(image.bytes) };
  if (image.format === "png") return { ...image, bytes: barePng(image.bytes) };
  return decodeImage(image, context.limits, context.warn, context.signal);
}

const JPEG = { prefix: 0xff, start: 0xd8, end: 0xd9, firstRestart: 0xd0, firstApplication: 0xe0 };
/** Of the application segments and comments, only these change how a picture is decoded. */
const NEEDED_SEGMENT = /^(ICC_PROFILE\0|Adobe)/;
const JFIF_WITHOUT_THUMBNAIL_BYTES = 18;

/** Drops EXIF, XMP, IPTC, comments, and whatever follows the picture. The pixels do not change. */
export function bareJpeg(bytes: Uint8Array): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept: Uint8Array[] = [];
  let from = file.indexOf(Buffer.of(JPEG.prefix, JPEG.start));
  if (from < 0) throw damaged("a JPEG picture in it has no start");
  for (let at = from; at >= 0 && at + 1 < file.length; at = file.indexOf(JPEG.prefix, at)) {
    const marker = file[at + 1] ?? 0;
    if (marker === JPEG.end) return Buffer.concat([...kept, file.subarray(from, at + 2)]);
    const isBare =
      marker <= 1 || marker === JPEG.prefix || (marker >= JPEG.firstRestart && marker <= JPEG.start);
    const length = isBare || at + 4 > file.length ? 1 : 2 + file.readUInt16BE(at + 2);
    const label = isBare ? "" : file.toString("latin1", at + 4, at + 16);
    const isNeeded =
      NEEDED_SEGMENT.test(label) || (label.startsWith("JFIF") && length === JFIF_WITHOUT_THUMBNAIL_BYTES);
    if (!isBare && marker >= JPEG.firstApplication && !isNeeded) {
      kept.push(file.subarray(from, at));
      from = at + length;
    }
    at += length;
  }
  return Buffer.concat([...kept, file.subarray(from)]);
}

const PNG = { signatureBytes: 8, chunkFrameBytes: 12 };
const NEEDED_CHUNKS = new Set([
  "IHDR",
  "PLTE",
  "IDAT",
  "IEND",
  "tRNS",
  "gAMA",
  "cHRM",
  "sRGB",
  "iCCP",
  "pHYs",
]);

function barePng(bytes: Uint8Array): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = [file.subarray(0, PNG.signatureBytes)];
  for (let at = PNG.signatureBytes, type = ""; at + PNG.chunkFrameBytes <= file.length && type !== "IEND"; ) {
    const end = at + PNG.chunkFrameBytes + file.readUInt32BE(at);
    type = file.toString("latin1", at + 4, at + 8);
    if (NEEDED_CHUNKS.has(type)) kept.push(file.subarray(at, end));
    at = end;
  }
  return Buffer.concat(kept);
}
