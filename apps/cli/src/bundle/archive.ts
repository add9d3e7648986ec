// A file of named entries, each of which can be read alone. The bundle and its code cache both have this form:
// the length of the index in four bytes, the index as JSON, and then the entries.
import { closeSync, readSync } from "node:fs";

interface Index<Header> {
  header: Header;
  entries: Record<string, [start: number, length: number]>;
}

const LENGTH_BYTES = 4;
const MAX_INDEX_BYTES = 1 << 20;

export function packArchive(header: unknown, entries: ReadonlyMap<string, Uint8Array>): Buffer {
  const index: Index<unknown> = { header, entries: {} };
  let start = 0;
  for (const [name, { length }] of entries) {
    index.entries[name] = [start, length];
    start += length;
  }
  const json = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...entries.values()]);
}

/** Reads an open file. Its constructor and `read` throw if the file is cut short or is no archive. */
export class Archive<Header> {
  readonly header: Header;
  private readonly entries: Index<Header>["entries"];
  private readonly entriesStart: number;
  private buffer = Buffer.allocUnsafeSlow(0);

  constructor(private readonly descriptor: number) {
    const length = Math.min(this.bytesAt(0, LENGTH_BYTES).readUInt32LE(), MAX_INDEX_BYTES);
    const index: Index<Header> = JSON.parse(this.bytesAt(LENGTH_BYTES, length).toString());
    this.header = index.header;
    this.entries = index.entries;
    this.entriesStart = LENGTH_BYTES + length;
  }

  get names(): string[] {
    return Object.keys(this.entries);
  }

  /** The result is valid only until the next call, which reuses its memory. */
  read(name: string): Buffer | undefined {
    const entry = this.entries[name];
    return entry && this.bytesAt(this.entriesStart + entry[0], entry[1]);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private bytesAt(position: number, length: number): Buffer {
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafeSlow(Math.max(length, MAX_INDEX_BYTES));
    if (readSync(this.descriptor, this.buffer, 0, length, position) < length)
      throw new Error("The archive is cut short.");
    return this.buffer.subarray(0, length);
  }
}
