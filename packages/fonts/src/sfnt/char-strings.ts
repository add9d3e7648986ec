// Finds the outlines in a `CFF ` table (Adobe Technical Note 5176), so that they can be read one at a time.
import type { ReadRange, TablePlace } from "./container.js";
import { Cursor, readRecord, sizeOf } from "./records.js";

const HEADER = { major: "u8", minor: "u8", hdrSize: "u8" } as const;
const INDEX_HEADER = { count: "u16", offSize: "u8" } as const;
const OPERATOR = { last: 21, escape: 12, charStrings: 17, registry: 1230 };
const OPERAND = { short: 28, long: 29, real: 30, firstOfTwoBytes: 247, firstNegative: 251 };

/** An INDEX: a list of offsets, and the data that they point into. */
export interface CffIndex {
  data: TablePlace;
  startOf(item: number): number;
}

/**
 * The CharStrings INDEX of a CID-keyed font. Other fonts give `undefined`: they are small, and one of their
 * glyphs may be built from others.
 */
export function charStringsOf(cff: TablePlace, read: ReadRange): CffIndex | undefined {
  const names = readIndex(read, cff.offset + readRecord(HEADER, read(cff.offset, sizeOf(HEADER))).hdrSize);
  const topDicts = readIndex(read, names.data.offset + names.data.length);
  const entries = readDict(read(topDicts.data.offset, topDicts.startOf(1)));
  const offset = entries.get(OPERATOR.charStrings);
  if (!entries.has(OPERATOR.registry) || !offset || offset < 0) return undefined;
  const charStrings = readIndex(read, cff.offset + offset);
  const { data } = charStrings;
  return data.offset + data.length <= cff.offset + cff.length ? charStrings : undefined;
}

function readIndex(read: ReadRange, start: number): CffIndex {
  const { count, offSize } = readRecord(INDEX_HEADER, read(start, sizeOf(INDEX_HEADER)));
  const offsets = new Uint8Array(read(start + sizeOf(INDEX_HEADER), (count + 1) * offSize));
  // Offsets count from 1.
  const startOf = (item: number) =>
    Math.max(
      0,
      offsets.subarray(item * offSize, (item + 1) * offSize).reduce((sum, byte) => sum * 256 + byte, 0) - 1,
    );
  return { data: { offset: start + sizeOf(INDEX_HEADER) + offsets.length, length: startOf(count) }, startOf };
}

/** The last integer before each operator. An escaped operator such as `12 30` has the key 1230. */
function readDict(bytes: Uint8Array): Map<number, number> {
  const entries = new Map<number, number>();
  const cursor = new Cursor(bytes);
  const byte = () => cursor.i8() & 0xff;
  let operand = 0;
  while (cursor.offset < bytes.length) {
    const first = byte();
    if (first <= OPERATOR.last)
      entries.set(first === OPERATOR.escape ? first * 100 + byte() : first, operand);
    else if (first === OPERAND.short) operand = cursor.i16();
    else if (first === OPERAND.long) operand = cursor.u32() | 0;
    // A real number is a string of nibbles, padded with 0xf.
    else if (first === OPERAND.real) while (cursor.offset < bytes.length && (byte() & 0xf) !== 0xf);
    else if (first < OPERAND.firstOfTwoBytes) operand = first - 139;
    else if (first < OPERAND.firstNegative) operand = (first - OPERAND.firstOfTwoBytes) * 256 + byte() + 108;
    else operand = (OPERAND.firstNegative - first) * 256 - byte() - 108;
  }
  return entries;
}
