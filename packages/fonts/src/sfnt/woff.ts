import { inflateSync } from "node:zlib";
import { damaged } from "@platen/model/internal";
import { loadModule } from "../package-files.js";
import { writeContainer } from "./container.js";
import { readRecord, readRecords, sizeOf, tagName } from "./records.js";

const WOFF_HEADER = {
  signature: "u32",
  flavor: "u32",
  length: "u32",
  numTables: "u16",
  reserved: 2,
  totalSfntSize: "u32",
  rest: 24,
} as const;
const WOFF_TABLE = { tag: "u32", offset: "u32", compLength: "u32", origLength: "u32", checksum: 4 } as const;
const MAX_UNPACKED_BYTES = 128 * 2 ** 20;

/** Detects WOFF or WOFF2 from the signature. */
export function webFontKind(bytes: Uint8Array): "woff" | "woff2" | undefined {
  const signature = tagName(readRecord(WOFF_HEADER, bytes).signature);
  if (signature === "wOF2") return "woff2";
  return signature === "wOFF" ? "woff" : undefined;
}

/** Unpacks a WOFF file. Any other file comes back as it is. */
export function unpackWoff(bytes: Uint8Array): Uint8Array {
  if (webFontKind(bytes) !== "woff") return bytes;
  const { flavor, numTables } = readRecord(WOFF_HEADER, bytes);
  const records = readRecords(WOFF_TABLE, bytes, sizeOf(WOFF_HEADER), numTables);
  checkSize(records.reduce((sum, record) => sum + Math.max(record.origLength, record.compLength), 0));
  try {
    const tables = records.map(({ tag, offset, compLength, origLength }) => {
      const stored = bytes.subarray(offset, offset + compLength);
      return [
        tagName(tag),
        compLength < origLength ? inflateSync(stored, { maxOutputLength: origLength }) : stored,
      ];
    });
    return writeContainer(Object.fromEntries(tables), flavor);
  } catch (error) {
    throw damaged("its WOFF data is broken", error);
  }
}

/** Unpacks a WOFF or WOFF2 file. Any other file comes back as it is. */
export async function unpackWebFont(bytes: Uint8Array): Promise<Uint8Array> {
  if (webFontKind(bytes) !== "woff2") return unpackWoff(bytes);
  checkSize(readRecord(WOFF_HEADER, bytes).totalSfntSize);
  const decompress = loadModule<(packed: Uint8Array) => Promise<Uint8Array>>("wawoff2/decompress.js");
  // The result is a view of the decoder's heap, so calls are queued and each result is copied before the next
  // starts.
  const unpacked = lastUnpacking.then(async () => Uint8Array.from(await decompress(bytes)));
  lastUnpacking = unpacked.catch(() => {});
  return unpacked.catch((error) => Promise.reject(damaged("its WOFF2 data is broken", error)));
}

let lastUnpacking: Promise<unknown> = Promise.resolve();

function checkSize(bytes: number): void {
  if (bytes > MAX_UNPACKED_BYTES) throw damaged("it would unpack to more than 128 MB");
}
