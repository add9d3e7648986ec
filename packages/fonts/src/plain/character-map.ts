import { PLATFORMS, WINDOWS_ENCODINGS } from "../sfnt/layouts.js";
import { readRecord, readRecords, sizeOf, wordsOf } from "../sfnt/records.js";

const CMAP_HEADER = { version: "u16", numTables: "u16" } as const;
const ENCODING_RECORD = { platformId: "u16", encodingId: "u16", subtableOffset: "u32" } as const;
/** Places and sizes in the two formats of subtable, in 16-bit words. */
const FORMAT_4 = { segCountX2: 3, endCodes: 7 };
const FORMAT_12 = { numGroups: 6, groups: 8, groupSize: 6 };

/** The ranges of consecutive characters that a subtable lists, in order. */
interface Segments {
  count: number;
  first(segment: number): number;
  last(segment: number): number;
  glyph(segment: number, codePoint: number): number;
}

/** The Unicode subtable of a `cmap` table. */
export class CharacterMap {
  readonly #segments: Segments;

  constructor(cmap: Uint8Array) {
    const { numTables } = readRecord(CMAP_HEADER, cmap);
    const records = readRecords(ENCODING_RECORD, cmap, sizeOf(CMAP_HEADER), numTables);
    const subtable = (encoding: number) => {
      const record = records.find(
        (one) => one.platformId === PLATFORMS.windows && one.encodingId === encoding,
      );
      return record && wordsOf(cmap.subarray(record.subtableOffset));
    };
    const allPlanes = subtable(WINDOWS_ENCODINGS.allPlanes);
    this.#segments = allPlanes
      ? format12(allPlanes)
      : format4(subtable(WINDOWS_ENCODINGS.basicPlane) ?? new Uint16Array());
  }

  glyphFor(codePoint: number): number {
    const { count, first, last, glyph } = this.#segments;
    let low = 0;
    for (let high = count; low < high; ) {
      const middle = (low + high) >> 1;
      if (last(middle) < codePoint) low = middle + 1;
      else high = middle;
    }
    return low < count && first(low) <= codePoint ? glyph(low, codePoint) : 0;
  }

  /** Calls `visit` for each character, in order. */
  forEach(visit: (codePoint: number, glyphId: number) => void): void {
    const { count, first, last, glyph } = this.#segments;
    for (let segment = 0; segment < count; segment++) {
      for (let codePoint = first(segment), end = last(segment); codePoint <= end; codePoint++)
        visit(codePoint, glyph(segment, codePoint));
    }
  }
}

/** Four parallel arrays, then the glyph ids that `idRangeOffsets` point into. */
function format4(words: Uint16Array): Segments {
  const count = (words[FORMAT_4.segCountX2] ?? 0) / 2;
  const { endCodes } = FORMAT_4;
  const startCodes = endCodes + count + 1;
  const idDeltas = startCodes + count;
  const idRangeOffsets = idDeltas + count;
  const first = (segment: number) => words[startCodes + segment] ?? 0;
  return {
    count,
    first,
    last: (segment) => words[endCodes + segment] ?? 0,
    glyph(segment, codePoint) {
      const delta = words[idDeltas + segment] ?? 0;
      const rangeOffset = words[idRangeOffsets + segment] ?? 0;
      if (rangeOffset === 0) return (codePoint + delta) & 0xffff;
      const listed = words[idRangeOffsets + segment + (rangeOffset >> 1) + codePoint - first(segment)] ?? 0;
      return listed && (listed + delta) & 0xffff;
    },
  };
}

/** Groups of three 32-bit numbers: the first character, the last, and the glyph of the first. */
function format12(words: Uint16Array): Segments {
  const { numGroups, groups, groupSize } = FORMAT_12;
  const long = (index: number) => ((words[index] ?? 0) << 16) | (words[index + 1] ?? 0);
  const first = (segment: number) => long(groups + segment * groupSize);
  return {
    count: long(numGroups),
    first,
    last: (segment) => long(groups + segment * groupSize + 2),
    glyph: (segment, codePoint) => long(groups + segment * groupSize + 4) + codePoint - first(segment),
  };
}
