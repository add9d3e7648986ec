// Most GIFs in documents are bullets and small logos, which take far less time to decode than sharp takes to
// load. Anything unusual or damaged is left to sharp.
import { lzwOf, readGif } from "../header/gif.js";
import type { Samples } from "../pixels/samples.js";

const MOST_PIXELS = 1 << 20;
const MOST_BITS = 12;
/** The first row and the step between rows of each pass. */
const PASSES = {
  plain: [[0, 1]],
  interlaced: [
    [0, 8],
    [4, 8],
    [2, 4],
    [1, 2],
  ],
} as const;

/** Decodes a small, sound file whose one frame fills the screen. Returns `undefined` for any other. */
export function decodeSimpleGif(file: Uint8Array): Samples | undefined {
  const { header, first } = readGif(file);
  const { width, height, hasAlpha } = header;
  const isSimple = header.frames === 1 && first?.width === width && first.height === height;
  if (!isSimple || width * height > MOST_PIXELS) return undefined;
  const indexes = unpack(lzwOf(first), width * height);
  const { palette, transparentIndex } = first;
  if (!indexes) return undefined;

  const channels = hasAlpha ? 4 : 3;
  const bytes = new Uint8Array(width * height * channels);
  let from = 0;
  for (const [top, step] of first.isInterlaced ? PASSES.interlaced : PASSES.plain) {
    for (let y = top; y < height; y += step) {
      for (let to = y * width * channels, x = 0; x < width; x++, to += channels) {
        const index = indexes[from++] ?? 0;
        if (index === transparentIndex) continue;
        if (3 * index >= palette.length) return undefined;
        for (let channel = 0; channel < 3; channel++) bytes[to + channel] = palette[3 * index + channel] ?? 0;
        if (hasAlpha) bytes[to + 3] = 255;
      }
    }
  }
  return { width, height, colorSpace: "rgb", hasAlpha, bitsPerComponent: 8, bytes };
}

/** Undoes LZW, if that gives exactly `size` bytes. Each code stands for a stretch of the output so far. */
function unpack({ packed, literalBits }: ReturnType<typeof lzwOf>, size: number): Uint8Array | undefined {
  if (literalBits < 2 || literalBits > 8) return undefined;
  const clear = 1 << literalBits;
  const end = clear + 1;
  const output = new Uint8Array(size);
  const starts = new Uint32Array(1 << MOST_BITS);
  const lengths = new Uint16Array(1 << MOST_BITS);
  let next = end + 1;
  let filled = 0;
  for (let bit = 0; ; ) {
    const bits = Math.min(MOST_BITS, 32 - Math.clz32(next - 1));
    if (bit + bits > packed.length * 8) return undefined;
    const at = bit >> 3;
    const window = (packed[at] ?? 0) | ((packed[at + 1] ?? 0) << 8) | ((packed[at + 2] ?? 0) << 16);
    const code = (window >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === end) return filled === size && size > 0 ? output : undefined;
    if (code === clear) {
      next = end + 1;
      continue;
    }
    const length = code < clear ? 1 : (lengths[code] ?? 0);
    if (code >= next || filled + length > size) return undefined;
    if (code < clear) output[filled] = code;
    // The stretch may end with the first byte that is written now, so it is copied byte by byte.
    else
      for (let index = 0, from = starts[code] ?? 0; index < length; index++)
        output[filled + index] = output[from + index] ?? 0;
    // The next code stands for this stretch and the byte after it.
    if (next < starts.length) {
      starts[next] = filled;
      lengths[next++] = length + 1;
    }
    filled += length;
  }
}
