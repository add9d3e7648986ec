// Turns the pages that libvips cannot read into plain ones of 8 or 16 unsigned bits a sample.
import { endianness } from "node:os";
import { clamp, damaged, isMissingDependency, type Warning } from "@platen/model/internal";
import type { OnDamage } from "../damage.js";
import { rowBytesOf } from "../pixels/samples.js";
import { DECOMPRESSORS } from "./decompress.js";
import type { Directory } from "./directory.js";
import { inFillOrder, type Layout, refusal } from "./layout.js";
import { singlePageFile } from "./single-page.js";
import { COMPRESSION, PHOTOMETRIC, SAMPLE_FORMAT } from "./tags.js";

const PREDICTOR = { horizontal: 2, floatingPoint: 3 } as const;
/** The bits of the exponent in a float of each size. */
const EXPONENT_BITS: Readonly<Record<number, number>> = { 16: 5, 24: 7, 32: 8, 64: 11 };
const DEFAULT_LUMA = [0.299, 0.587, 0.114];
const DEFAULT_SUBSAMPLING = [2, 2];
const WHITE = 255;
const NO_CHROMA = 128;
const BRIGHTEST_HIGHLIGHT = 16;
const STRETCHED: Warning = {
  code: "approximated-content",
  message:
    "A picture holds measurements rather than colours. Its lowest value is shown as black, and its highest as white.",
};

/** Every sample of a page, with the channels interleaved. */
type Values = Uint8Array | Uint16Array | Float32Array;

/** Reads the sample at an index of a row whose numbers are big-endian. */
type SampleReader = (row: Buffer, index: number) => number;

export async function unpackedPage(
  file: Uint8Array,
  directory: Directory,
  layout: Layout,
  onDamage: OnDamage,
): Promise<Uint8Array> {
  const { height, shownChannels: channels, depth, photometric, sampleFormat } = layout;
  const isPalette = photometric === PHOTOMETRIC.palette;
  const isYCbCr = photometric === PHOTOMETRIC.yCbCr;
  const isFloat = sampleFormat === SAMPLE_FORMAT.float;
  if (isFloat ? !EXPONENT_BITS[depth] : depth > 32 && depth !== 64) throw refusal(`${depth} bits a sample`);
  if (isPalette && (depth > 8 || isFloat)) throw refusal(`a palette of ${depth} bits`);
  if (photometric === PHOTOMETRIC.cieLab && isFloat) throw refusal("Lab colours in floating point");

  const values = isYCbCr
    ? await readYCbCr(file, directory, layout, onDamage)
    : await readValues(file, directory, layout, onDamage);
  const shown = withoutSpareChannels(values, layout);
  const levels = isPalette ? Uint8Array.from(shown) : toLevels(shown, layout, onDamage);
  if (isYCbCr) convertToRgb(levels, channels, directory);
  const bytes = Buffer.from(levels.buffer);
  if (levels instanceof Uint16Array && directory.littleEndian !== (endianness() === "LE")) bytes.swap16();
  return singlePageFile(bytes, directory, [{ offset: 0, length: bytes.length }], {
    rowsPerStrip: [height],
    bitsPerSample: Array(channels).fill(8 * levels.BYTES_PER_ELEMENT),
    samplesPerPixel: [channels],
    ...(channels < layout.channels && {
      extraSamples: directory.numbers("extraSamples").slice(0, channels - layout.channels),
    }),
    compression: [COMPRESSION.none],
    photometric: [isYCbCr ? PHOTOMETRIC.rgb : photometric],
    ...(isPalette && { colorMap: fullPalette(directory.numbers("colorMap")) }),
    fillOrder: [],
    planarConfiguration: [],
    predictor: [],
    sampleFormat: [],
    tileWidth: [],
    tileHeight: [],
  });
}

/** The position of a segment in the picture, and how many of its rows are inside the picture. */
interface Place {
  left: number;
  top: number;
  plane: number;
  rows: number;
}

/**
 * Decompresses each strip or tile in turn, into one reused buffer. The lost part of a damaged segment is
 * zeros.
 */
async function* unpackSegments(
  file: Uint8Array,
  directory: Directory,
  { width, height, planes, segmentWidth, segmentHeight, segments, compression }: Layout,
  bytesFor: (rows: number) => number,
  onDamage: OnDamage,
): AsyncGenerator<[Buffer, Place]> {
  const across = Math.ceil(width / segmentWidth);
  const perPlane = across * Math.ceil(height / segmentHeight);
  if (segments.length < perPlane * planes) throw damaged("the picture is cut short");
  const memory = Buffer.alloc(bytesFor(segmentHeight));
  let hasPixels = false;
  for (const [index, { offset, length }] of segments.slice(0, perPlane * planes).entries()) {
    if (offset + length > file.length) throw damaged("the picture is cut short");
    const top = Math.floor((index % perPlane) / across) * segmentHeight;
    const rows = Math.min(segmentHeight, height - top);
    const packed = inFillOrder(file.subarray(offset, offset + length), directory);
    let filled = 0;
    try {
      filled = (await DECOMPRESSORS[compression]?.(packed, memory.fill(0))) ?? 0;
    } catch (error) {
      if (isMissingDependency(error)) throw error;
      // What was unpacked before the damage stays.
    }
    if (filled < bytesFor(rows)) onDamage();
    hasPixels ||= filled > 0 || memory.some((byte) => byte > 0);
    yield [memory, { left: (index % across) * segmentWidth, top, plane: Math.floor(index / perPlane), rows }];
  }
  if (!hasPixels) throw damaged("the picture cannot be decoded");
}

async function readValues(
  file: Uint8Array,
  directory: Directory,
  layout: Layout,
  onDamage: OnDamage,
): Promise<Values> {
  const { width, height, channels, planes, depth, segmentWidth } = layout;
  const isUnsigned = layout.sampleFormat === SAMPLE_FORMAT.unsigned;
  const Store = !isUnsigned || depth > 16 ? Float32Array : depth > 8 ? Uint16Array : Uint8Array;
  const values = new Store(width * height * channels);
  const perPixel = channels / planes;
  const rowBytes = rowBytesOf(segmentWidth, perPixel * depth);
  const read = sampleReader(layout);
  const predictor = directory.number("predictor");
  const segments = unpackSegments(file, directory, layout, (rows) => rows * rowBytes, onDamage);
  for await (const [bytes, { left, top, plane, rows }] of segments) {
    const count = Math.min(segmentWidth, width - left) * perPixel;
    for (let y = 0; y < rows; y++) {
      const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes);
      if (depth % 8 === 0) restoreRow(row, depth / 8, perPixel, predictor, directory.littleEndian);
      const first = ((top + y) * width + left) * channels + plane;
      for (let index = 0; index < count; index++) values[first + index * planes] = read(row, index);
    }
  }
  return values;
}

/** Undoes a row's predictor in place, and leaves its samples big-endian. */
function restoreRow(row: Buffer, size: number, perPixel: number, predictor = 1, littleEndian = false): void {
  if (predictor === PREDICTOR.floatingPoint) {
    // The row holds the first bytes of all its samples, then their second bytes, and so on.
    for (let at = perPixel; at < row.length; at++) row[at] = (row[at] ?? 0) + (row[at - perPixel] ?? 0);
    const sorted = Uint8Array.from(row);
    const count = row.length / size;
    for (let at = 0; at < row.length; at++)
      row[at] = sorted[(at % size) * count + Math.floor(at / size)] ?? 0;
    return;
  }
  for (let at = 0; littleEndian && size > 1 && at < row.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = row[low] ?? 0;
      row[low] = row[high] ?? 0;
      row[high] = byte;
    }
  }
  const step = size * perPixel;
  for (let start = step; predictor === PREDICTOR.horizontal && start < row.length; start += size) {
    for (let at = start + size - 1, carry = 0; at >= start; at--) {
      const sum = (row[at] ?? 0) + (row[at - step] ?? 0) + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

function sampleReader({ depth, sampleFormat }: Layout): SampleReader {
  const isFloat = sampleFormat === SAMPLE_FORMAT.float;
  if (isFloat && depth === 64) return (row, index) => row.readDoubleBE(8 * index);
  if (isFloat && depth === 32) return (row, index) => row.readFloatBE(4 * index);
  const unsigned = unsignedReader(depth);
  const signBit = 2 ** (depth - 1);
  if (sampleFormat === SAMPLE_FORMAT.unsigned) return unsigned;
  if (!isFloat) {
    return (row, index) => {
      const bits = unsigned(row, index);
      return bits >= signBit ? bits - 2 * signBit : bits;
    };
  }
  const exponentBits = EXPONENT_BITS[depth] ?? 0;
  const one = signBit / 2 ** exponentBits;
  const bias = 2 ** (exponentBits - 1) - 1;
  return (row, index) => {
    const bits = unsigned(row, index);
    const exponent = Math.floor((bits % signBit) / one);
    const size = ((bits % one) / one + Math.sign(exponent)) * 2 ** (Math.max(1, exponent) - bias);
    return bits >= signBit ? -size : size;
  };
}

function unsignedReader(depth: number): SampleReader {
  if (depth === 8) return (row, index) => row[index] ?? 0;
  if (depth === 64) return (row, index) => Number(row.readBigUInt64BE(8 * index));
  return (row, index) => {
    const end = (index + 1) * depth;
    let bits = 0;
    for (let at = (end - depth) >> 3; at * 8 < end; at++) bits = bits * 256 + (row[at] ?? 0);
    return Math.floor(bits / (1 << (-end & 7))) % 2 ** depth;
  };
}

/** Luma comes in blocks of pixels, each followed by the one chroma that they share (TIFF 6.0, section 21). */
async function readYCbCr(
  file: Uint8Array,
  directory: Directory,
  layout: Layout,
  onDamage: OnDamage,
): Promise<Values> {
  const { width, height, channels, planes, depth, segmentWidth } = layout;
  const stated = directory.numbers("chromaSubsampling");
  const [across = 1, down = 1] = stated.length > 0 ? stated : DEFAULT_SUBSAMPLING;
  if (channels < 3) throw damaged("the picture lacks some of its colours");
  if (across === 1 && down === 1) return readValues(file, directory, layout, onDamage);
  const isUsual = [across, down].every((step) => [1, 2, 4].includes(step)) && depth === 8 && channels === 3;
  if (!isUsual || planes > 1 || (directory.number("predictor") ?? 1) > 1) {
    throw refusal("this form of subsampled YCbCr colours");
  }

  const values = new Uint8Array(width * height * channels);
  const lumaBytes = across * down;
  const blockBytes = lumaBytes + 2;
  const blockRowBytes = Math.ceil(segmentWidth / across) * blockBytes;
  const bytesFor = (rows: number) => Math.ceil(rows / down) * blockRowBytes;
  for await (const [bytes, { left, top, rows }] of unpackSegments(
    file,
    directory,
    layout,
    bytesFor,
    onDamage,
  )) {
    for (let y = 0; y < rows; y++) {
      let target = ((top + y) * width + left) * channels;
      for (let x = 0; x < Math.min(segmentWidth, width - left); x++) {
        const block = Math.floor(y / down) * blockRowBytes + Math.floor(x / across) * blockBytes;
        values[target++] = bytes[block + (y % down) * across + (x % across)] ?? 0;
        values[target++] = bytes[block + lumaBytes] ?? 0;
        values[target++] = bytes[block + lumaBytes + 1] ?? 0;
      }
    }
  }
  return values;
}

function convertToRgb(levels: Uint8Array | Uint16Array, channels: number, directory: Directory): void {
  const stated = directory.numbers("lumaCoefficients");
  const [red = 0, green = 1, blue = 0] = stated.length === 3 ? stated : DEFAULT_LUMA;
  // ReferenceBlackWhite is used only for 8-bit samples: the files that state it correctly all use 8-bit
  // units.
  const reference = levels instanceof Uint8Array ? directory.numbers("referenceBlackWhite") : [];
  const [black = 0, white = WHITE, noChroma = NO_CHROMA, fullChroma = WHITE] = reference;
  const most = 256 ** levels.BYTES_PER_ELEMENT - 1;
  const unit = most / WHITE;
  const chromaScale = (WHITE - NO_CHROMA) / (fullChroma - noChroma);
  const level = (value: number) => clamp(Math.round(value), 0, most);
  for (let at = 0; at < levels.length; at += channels) {
    const luma = (((levels[at] ?? 0) - black * unit) * WHITE) / (white - black);
    const b = luma + ((levels[at + 1] ?? 0) - noChroma * unit) * chromaScale * (2 - 2 * blue);
    const r = luma + ((levels[at + 2] ?? 0) - noChroma * unit) * chromaScale * (2 - 2 * red);
    levels[at] = level(r);
    levels[at + 1] = level((luma - red * r - blue * b) / green);
    levels[at + 2] = level(b);
  }
}

function withoutSpareChannels(values: Values, { channels, shownChannels }: Layout): Values {
  if (shownChannels === channels) return values;
  let length = 0;
  for (let at = 0; at < values.length; at++)
    if (at % channels < shownChannels) values[length++] = values[at] ?? 0;
  return values.slice(0, length);
}

/** Scales the samples to the full range of 8 or 16 bits. */
function toLevels(values: Values, layout: Layout, onDamage: OnDamage): Uint8Array | Uint16Array {
  const { depth } = layout;
  if (!(values instanceof Float32Array) && depth === 8 * values.BYTES_PER_ELEMENT) return values;
  const levels = depth > 8 ? new Uint16Array(values.length) : new Uint8Array(values.length);
  const most = 256 ** levels.BYTES_PER_ELEMENT - 1;
  const { black, white, isGuess } = rangeOf(values, layout);
  if (isGuess) onDamage(STRETCHED);
  const scale = most / (white - black);
  for (let at = 0; at < values.length; at++) {
    levels[at] = clamp(Math.round(((values[at] ?? 0) - black) * scale), 0, most);
  }
  return levels;
}

/**
 * The sample values that mean black and white. Programs store 8-bit or 16-bit levels unscaled in wider
 * samples, so white is the smallest usual maximum that covers all the values.
 */
function rangeOf(
  values: Values,
  { depth, sampleFormat }: Layout,
): { black: number; white: number; isGuess?: true } {
  if (!(values instanceof Float32Array)) return { black: 0, white: 2 ** depth - 1 };
  let least = 0;
  let most = 0;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  if (sampleFormat === SAMPLE_FORMAT.float) {
    // Highlights may be brighter than white, and filters overshoot a little.
    if (most <= BRIGHTEST_HIGHLIGHT && least >= -1) return { black: 0, white: 1 };
    if (least >= 0 && most <= WHITE) return { black: 0, white: WHITE };
  }
  if (least < 0 || sampleFormat === SAMPLE_FORMAT.float) return { black: least, white: most, isGuess: true };
  const bits = sampleFormat === SAMPLE_FORMAT.signed ? depth - 1 : depth;
  const fitting = [8, 16].find((narrower) => narrower < bits && most < 2 ** narrower);
  return { black: 0, white: 2 ** (fitting ?? bits) - 1 };
}

/** The palette with 256 reds, greens and blues, as indices of 8 bits need. */
function fullPalette(colorMap: readonly number[]): number[] {
  const size = colorMap.length / 3;
  return Array.from({ length: 3 * 256 }, (_, at) =>
    at % 256 < size ? (colorMap[(at >> 8) * size + (at % 256)] ?? 0) : 0,
  );
}
