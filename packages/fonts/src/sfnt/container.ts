import { damaged } from "@platen/model/internal";
import { COLLECTION_HEADER, FILE_HEADER, FIXED_ONE, HEAD, TABLE_RECORD } from "./layouts.js";
import { readRecord, readRecords, sizeOf, tagName, tagNumber, uint32s, writeRecord } from "./records.js";

/** Reads a byte range of a file. The result is shorter if the file ends early. */
export type ReadRange = (offset: number, length: number) => Uint8Array;

/** Returns a table of one face by its tag, or only the table's first bytes. */
export type Tables = (tag: string, mostBytes?: number) => Uint8Array | undefined;

export interface TablePlace {
  offset: number;
  length: number;
}

const FACE_VERSIONS = [FIXED_ONE, tagNumber("OTTO"), tagNumber("true")];
const MAX_FACES_IN_COLLECTION = 1024;
const WHOLE_FILE_CHECKSUM = 0xb1b0afba;

export function rangesOf(bytes: Uint8Array): ReadRange {
  return (offset, length) => bytes.subarray(offset, offset + length);
}

/** The faces of a font file or collection. Only the tables that are asked for are read. */
export function readFaces(read: ReadRange): Tables[] {
  return readDirectories(read).map((places) => tablesAt(places, read));
}

export function tablesAt(places: ReadonlyMap<string, TablePlace>, read: ReadRange): Tables {
  return (tag, mostBytes = Infinity) => {
    const place = places.get(tag);
    return place && read(place.offset, Math.min(place.length, mostBytes));
  };
}

/** The table directory of each face: the offset and length of each table, by tag. */
export function readDirectories(read: ReadRange): Map<string, TablePlace>[] {
  const headerSize = sizeOf(COLLECTION_HEADER);
  const { tag, numFonts } = readRecord(COLLECTION_HEADER, read(0, headerSize));
  if (tagName(tag) !== "ttcf") return [readDirectory(read, 0)];
  const count = Math.min(numFonts, MAX_FACES_IN_COLLECTION);
  const faces = readRecords({ offset: "u32" }, read(headerSize, count * 4), 0, count);
  return faces.map(({ offset }) => readDirectory(read, offset));
}

function readDirectory(read: ReadRange, start: number): Map<string, TablePlace> {
  const headerSize = sizeOf(FILE_HEADER);
  const { version, numTables } = readRecord(FILE_HEADER, read(start, headerSize));
  if (!FACE_VERSIONS.includes(version)) throw damaged("it is not a TrueType or OpenType font");

  const directory = read(start + headerSize, numTables * sizeOf(TABLE_RECORD));
  const records = new Map(readRecords(TABLE_RECORD, directory, 0, numTables).map((r) => [tagName(r.tag), r]));
  const outlines = records.get("glyf") ?? records.get("CFF ") ?? records.get("CFF2");
  if (!outlines || !records.has("head")) throw damaged("it has no outlines");
  const vital = [outlines, records.get("head"), records.get("hmtx")];
  const end = Math.max(...vital.map((table) => (table?.length ? table.offset + table.length : 1)));
  if (read(end - 1, 1).length === 0) throw damaged("it is cut short");
  return records;
}

/** Assembles tables into one sfnt file. */
export function writeContainer(
  tables: Readonly<Record<string, Uint8Array>>,
  version = FIXED_ONE,
): Uint8Array {
  const entries = Object.entries(tables).sort(([a], [b]) => (a < b ? -1 : 1));
  const numTables = entries.length;
  const recordSize = sizeOf(TABLE_RECORD);
  const entrySelector = Math.floor(Math.log2(numTables));
  const searchRange = recordSize * 2 ** entrySelector;
  const rangeShift = numTables * recordSize - searchRange;

  const directorySize = sizeOf(FILE_HEADER) + numTables * recordSize;
  let offset = directorySize;
  const file = new Uint8Array(entries.reduce((size, [, table]) => size + padded(table.length), offset));
  file.set(writeRecord(FILE_HEADER, { version, numTables, searchRange, entrySelector, rangeShift }));
  let headOffset: number | undefined;
  let sum = 0;
  for (const [index, [tag, table]] of entries.entries()) {
    file.set(table, offset);
    const checksum = checksumOf(file, offset, padded(table.length));
    const record = writeRecord(TABLE_RECORD, { tag: tagNumber(tag), checksum, offset, length: table.length });
    file.set(record, sizeOf(FILE_HEADER) + index * recordSize);
    sum += checksum;
    if (tag === "head") headOffset = offset;
    offset += padded(table.length);
  }
  if (headOffset !== undefined) {
    const fieldOffset = sizeOf({ version: HEAD.version, fontRevision: HEAD.fontRevision });
    sum += checksumOf(file, 0, directorySize);
    file.set(uint32s([WHOLE_FILE_CHECKSUM - sum]), headOffset + fieldOffset);
  }
  return file;
}

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function checksumOf(file: Uint8Array, start: number, length: number): number {
  const words = new Int32Array(file.buffer.slice(start, start + length));
  Buffer.from(words.buffer).swap32();
  let sum = 0;
  for (let index = 0; index < words.length; index++) sum = (sum + (words[index] ?? 0)) | 0;
  return sum;
}
