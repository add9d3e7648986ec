import { constants, crc32, inflateSync } from "node:zlib";
import { assetsOf } from "@platen/model/internal-assets";
import type * as Xz from "xz-decompress";
import { SPARE_BYTES } from "./layout.js";
import { COMPRESSION } from "./tags.js";

/**
 * Decompresses a strip or a tile into `output`, and returns the number of bytes written. It may throw on
 * damage.
 */
type Decompressor = (packed: Uint8Array, output: Uint8Array) => number | Promise<number>;

const LZW = { clear: 256, end: 257, firstFree: 258, firstBits: 9, mostBits: 12 } as const;
const PACK_BITS_NO_OPERATION = -128;
/** Input is fed in steps this small, so that a decompression bomb cannot grow much between size checks. */
const ZSTD_STEP_BYTES = 1024;
const ZSTD = {
  descriptorAt: 4,
  windowAt: 5,
  singleSegment: 0x20,
  dictionary: 0x03,
  leastWindowBits: 10,
  blockBits: 17,
} as const;
const XZ = { streamHeaderBytes: 12, twoFilters: 1, deltaFilter: 3, deltaFilterBytes: 3 } as const;

export const DECOMPRESSORS: Readonly<Record<number, Decompressor>> = {
  [COMPRESSION.none]: (packed, output) => append(packed, output, 0),
  [COMPRESSION.lzw]: unpackLzw,
  [COMPRESSION.deflate]: inflate,
  [COMPRESSION.oldDeflate]: inflate,
  [COMPRESSION.packBits]: unpackBits,
  [COMPRESSION.zstd]: unpackZstd,
  [COMPRESSION.lzma]: unpackXz,
};

/** Copies as much as fits, and gives the new length. */
function append(bytes: Uint8Array, output: Uint8Array, filled: number): number {
  const fitting = bytes.subarray(0, output.length - filled);
  output.set(fitting, filled);
  return filled + fitting.length;
}

function inflate(packed: Uint8Array, output: Uint8Array): number {
  const options = { maxOutputLength: output.length + SPARE_BYTES, finishFlush: constants.Z_SYNC_FLUSH };
  return append(inflateSync(packed, options), output, 0);
}

/** TIFF 6.0, section 9. */
function unpackBits(packed: Uint8Array, output: Uint8Array): number {
  let filled = 0;
  for (let at = 0; at < packed.length && filled < output.length; ) {
    const count = ((packed[at++] ?? 0) << 24) >> 24;
    if (count >= 0) {
      filled = append(packed.subarray(at, at + count + 1), output, filled);
      at += count + 1;
    } else if (count !== PACK_BITS_NO_OPERATION) {
      output.fill(packed[at++] ?? 0, filled, filled + 1 - count);
      filled += 1 - count;
    }
  }
  return filled;
}

/** TIFF 6.0, section 13. Each code refers to a range of the output that is already written. */
function unpackLzw(packed: Uint8Array, output: Uint8Array): number {
  const starts = new Uint32Array((1 << LZW.mostBits) + 1);
  let next: number = LZW.firstFree;
  let filled = 0;
  for (let bit = 0; filled < output.length; ) {
    const bits = Math.min(LZW.mostBits, Math.max(LZW.firstBits, 32 - Math.clz32(next)));
    if (bit + bits > packed.length * 8) break;
    const at = bit >> 3;
    const window = ((packed[at] ?? 0) << 16) | ((packed[at + 1] ?? 0) << 8) | (packed[at + 2] ?? 0);
    const code = (window >> (24 - bits - (bit & 7))) & ((1 << bits) - 1);
    bit += bits;
    if (code === LZW.end || code >= next) break;
    if (code === LZW.clear) {
      next = LZW.firstFree;
      continue;
    }
    // A new table entry is this code's output plus the first byte of the next code's output.
    if (next < starts.length) starts[next++] = filled;
    if (code < LZW.clear) {
      output[filled++] = code;
    } else {
      const last = starts[code + 1] ?? 0;
      for (let from = starts[code] ?? 0; from <= last; from++) output[filled++] = output[from] ?? 0;
    }
  }
  return filled;
}

async function unpackZstd(packed: Uint8Array, output: Uint8Array): Promise<number> {
  const { Decompress } = await import("fzstd");
  const frame = withFittingWindow(packed, output.length);
  let filled = 0;
  const stream = new Decompress((bytes) => {
    filled = append(bytes, output, filled);
  });
  for (let at = 0; at < packed.length && filled < output.length; at += ZSTD_STEP_BYTES) {
    stream.push(frame.subarray(at, at + ZSTD_STEP_BYTES), at + ZSTD_STEP_BYTES >= packed.length);
  }
  return filled;
}

/**
 * Reduces a frame's window size to fit the strip. The decoder allocates, and keeps shifting, as large a
 * window as the frame asks for (RFC 8878, 3.1.1.1), and writers ask for megabytes whatever the size of the
 * strip.
 */
function withFittingWindow(packed: Uint8Array, size: number): Buffer {
  const frame = Buffer.from(packed);
  const descriptor = frame.readUInt8(ZSTD.descriptorAt);
  if (descriptor & ZSTD.singleSegment) {
    // Such a frame's window is its whole content, whose size takes 1, 2, 4 or 8 bytes.
    const stated = frame.readUIntLE(ZSTD.windowAt, Math.min(6, 1 << (descriptor >> 6)));
    if (stated > size + SPARE_BYTES || descriptor & ZSTD.dictionary)
      throw new Error("the frame is not of this strip");
  } else {
    const exponent = Math.max(ZSTD.blockBits, Math.ceil(Math.log2(size))) - ZSTD.leastWindowBits;
    frame[ZSTD.windowAt] = Math.min(frame.readUInt8(ZSTD.windowAt), exponent << 3);
  }
  return frame;
}

/** libtiff's LZMA compression stores a whole XZ stream for each segment. */
async function unpackXz(packed: Uint8Array, output: Uint8Array): Promise<number> {
  const xz = assetsOf("@platen/raster", import.meta.url, "images").load<typeof Xz>("xz-decompress");
  const stream = Buffer.from(packed);
  const distance = removeDeltaFilter(stream);
  let filled = 0;
  for await (const bytes of new xz.XzReadableStream(new Blob([stream]).stream())) {
    if (filled === output.length && bytes.length > 0) break;
    const start = Math.max(filled, distance);
    filled = append(bytes, output, filled);
    for (let at = start; distance > 0 && at < filled; at++)
      output[at] = (output[at] ?? 0) + (output[at - distance] ?? 0);
  }
  return filled;
}

/**
 * libtiff puts XZ's delta filter before LZMA2, and the decoder lacks it. This takes the filter out of the
 * block's header (The .xz File Format, 3.1), and gives its distance in bytes, or 0 if there is none.
 */
function removeDeltaFilter(stream: Buffer): number {
  const [words = 0, flags, filter, , distance = 0] = stream.subarray(XZ.streamHeaderBytes);
  if (flags !== XZ.twoFilters || filter !== XZ.deltaFilter) return 0;
  const header = stream.subarray(XZ.streamHeaderBytes, XZ.streamHeaderBytes + 4 * words);
  const filters = header.fill(0, 1, 2).subarray(2);
  filters.copyWithin(0, XZ.deltaFilterBytes).fill(0, filters.length - XZ.deltaFilterBytes);
  stream.writeUInt32LE(crc32(header), XZ.streamHeaderBytes + header.length);
  return distance + 1;
}
