import { PlatenError } from "@platen/model";
import type { Resolution } from "../header/header.js";
import { readWebpChunks, readWebpHeader, WEBP_FLAG, type WebpChunk } from "../header/webp.js";
import { exifBody } from "../tiff/exif.js";
import { resolutionFields, TIFF_HEADER_BYTES, tiffHeader, writeDirectory } from "../tiff/write-directory.js";

/** WebP states a resolution only in EXIF, which only its extended layout can hold. */
export function retagWebp(
  file: Uint8Array,
  resolution: Resolution,
  patchExif: (body: Uint8Array, resolution: Resolution) => boolean,
): Uint8Array {
  const chunks = readWebpChunks(file);
  const exif = chunks.find(({ type }) => type === "EXIF");
  if (exif) {
    if (patchExif(exifBody(exif.data), resolution)) return file;
    throw new PlatenError("unsupported", "the WebP file's EXIF has no resolution tag to rewrite");
  }
  const extended = chunks.find(({ type }) => type === "VP8X") ?? extendedHeader(file);
  extended.data[0] = (extended.data[0] ?? 0) | WEBP_FLAG.exif;
  const data = Buffer.concat([
    tiffHeader(),
    writeDirectory(resolutionFields(resolution), TIFF_HEADER_BYTES, 0),
  ]);
  const all = [extended, ...chunks.filter((chunk) => chunk !== extended), { type: "EXIF", data }];
  return writeChunk({ type: "RIFF", data: Buffer.concat([Buffer.from("WEBP"), ...all.map(writeChunk)]) });
}

function extendedHeader(file: Uint8Array): WebpChunk {
  const { width, height, hasAlpha } = readWebpHeader(file);
  const data = Buffer.alloc(10);
  const afterFlags = data.writeUInt32LE(hasAlpha ? WEBP_FLAG.alpha : 0);
  const afterWidth = data.writeUIntLE(width - 1, afterFlags, 3);
  data.writeUIntLE(height - 1, afterWidth, 3);
  return { type: "VP8X", data };
}

function writeChunk({ type, data }: WebpChunk): Uint8Array {
  const head = Buffer.alloc(8);
  head.writeUInt32LE(data.length, head.write(type, "latin1"));
  return Buffer.concat([head, data, Buffer.alloc(data.length % 2)]);
}
