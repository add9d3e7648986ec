import type { Steps } from "@platen/model/internal";
import { COMPONENTS } from "../header/header.js";
import { rowBytesOf, type Samples } from "../pixels/samples.js";
import { inflateWhole } from "./bands.js";
import { unfilter } from "./filters.js";
import type { PngFile } from "./header.js";

/** One interlace pass: the position of its first pixel, and the steps between its pixels. */
interface Pass {
  left: number;
  top: number;
  across: number;
  down: number;
  width: number;
  height: number;
  rowBytes: number;
}

const WHOLE = [[0, 0, 1, 1]] as const;
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

function passesOf({ header, channels, interlaced }: PngFile): Pass[] {
  const passes = (interlaced ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const width = Math.ceil((header.width - left) / across);
    const height = Math.ceil((header.height - top) / down);
    return {
      left,
      top,
      across,
      down,
      width,
      height,
      rowBytes: rowBytesOf(width, channels * header.bitsPerComponent),
    };
  });
  return passes.filter(({ width, height }) => width > 0 && height > 0);
}

/** The file's rows, decompressed but still filtered. */
export function inflateRows(png: PngFile): Uint8Array {
  const size = passesOf(png).reduce((sum, pass) => sum + (pass.rowBytes + 1) * pass.height, 0);
  return inflateWhole(png.data, size);
}

export function* decodePng(png: PngFile): Steps<Samples> {
  const { width, height, colorSpace, hasAlpha, bitsPerComponent: depth } = png.header;
  const filtered = inflateRows(png);
  const step = Math.ceil((png.channels * depth) / 8);
  const shape = { width, height, colorSpace, hasAlpha, bitsPerComponent: depth === 16 ? 16 : 8 } as const;
  if (!png.interlaced && !png.palette && !png.transparency && depth >= 8) {
    return { ...shape, bytes: yield* unfilter(filtered, width * step, height, step) };
  }

  const pixelBytes = ((COMPONENTS[colorSpace] + Number(hasAlpha)) * shape.bitsPerComponent) / 8;
  const bytes = new Uint8Array(width * height * pixelBytes);
  const copyRow = png.palette || depth < 8 ? lookUpRow(png, pixelBytes, bytes) : keyRow(png, step, bytes);
  let start = 0;
  for (const pass of passesOf(png)) {
    const plain = yield* unfilter(filtered.subarray(start), pass.rowBytes, pass.height, step);
    start += (pass.rowBytes + 1) * pass.height;
    for (let y = 0; y < pass.height; y++) {
      const row = plain.subarray(y * pass.rowBytes, (y + 1) * pass.rowBytes);
      copyRow(row, pass, (pass.top + y * pass.down) * width + pass.left);
      yield;
    }
  }
  return { ...shape, bytes };
}

/** Spreads one row of a pass over the picture, from the pixel with the index `first`. */
type RowCopier = (row: Uint8Array, pass: Pass, first: number) => void;

/** Pixels of four bytes are copied as one word each. */
function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
}

/** Copies pixels through a lookup table: a palette, or the levels of a grey of under 8 bits. */
function lookUpRow(
  { header, palette, transparency }: PngFile,
  pixelBytes: number,
  bytes: Uint8Array,
): RowCopier {
  const depth = header.bitsPerComponent;
  const highest = 2 ** depth - 1;
  const table = new Uint8Array((highest + 1) * pixelBytes);
  for (let index = 0; index <= highest; index++) {
    table.set(palette?.subarray(3 * index, 3 * index + 3) ?? [(index * 255) / highest], index * pixelBytes);
    if (!transparency) continue;
    const keyedAlpha = index === transparency[1] ? 0 : 255;
    table[(index + 1) * pixelBytes - 1] = palette ? (transparency[index] ?? 255) : keyedAlpha;
  }
  const [tableWords, words] = [wordsOf(table), wordsOf(bytes)];
  return (row, { width, across }, first) => {
    for (let x = 0, to = first; x < width; x++, to += across) {
      const bit = x * depth;
      const index = ((row[bit >> 3] ?? 0) >> (8 - depth - (bit & 7))) & highest;
      if (pixelBytes === 4) words[to] = tableWords[index] ?? 0;
      else
        for (let at = 0; at < pixelBytes; at++)
          bytes[to * pixelBytes + at] = table[index * pixelBytes + at] ?? 0;
    }
  };
}

/**
 * Copies pixels with whole-byte samples. If the file has a transparent colour key, it adds an alpha channel.
 */
function keyRow({ header, transparency }: PngFile, step: number, bytes: Uint8Array): RowCopier {
  const sampleBytes = header.bitsPerComponent / 8;
  // The colour key has two bytes per sample at any depth.
  const key = sampleBytes === 2 ? transparency : transparency?.filter((_, at) => at % 2 === 1);
  const pixelBytes = step + (key ? sampleBytes : 0);
  const words = wordsOf(bytes);
  return (row, { width, across }, first) => {
    if (!key && across === 1) return bytes.set(row, first * step);
    if (!key && step === 4) return spreadWords(wordsOf(row), words, first, across);
    for (let x = 0; x < width; x++) {
      const target = (first + x * across) * pixelBytes;
      let isKey = true;
      for (let at = 0; at < step; at++) {
        const value = row[x * step + at] ?? 0;
        bytes[target + at] = value;
        isKey &&= value === key?.[at];
      }
      if (!isKey) for (let at = step; at < pixelBytes; at++) bytes[target + at] = 255;
    }
  };
}

function spreadWords(row: Int32Array, words: Int32Array, first: number, across: number): void {
  for (let x = 0; x < row.length; x++) words[first + x * across] = row[x] ?? 0;
}
