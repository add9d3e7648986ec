import { promisify } from "node:util";
import { constants, crc32, deflateRaw, gzip, gzipSync } from "node:zlib";
import { PlatenError, pause } from "@platen/model/internal";
import { ByteWriter } from "../binary/byte-writer.js";

/** Where the bytes of an archive go. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
}

/** A compressor to use in place of Node's zlib. It makes one raw deflate stream (RFC 1951) of what is pushed. */
export type DeflateStream = new (
  onPacked: (packed: Uint8Array) => void,
) => { push(bytes: Uint8Array, isLast?: boolean): void };

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_END_OF_DIRECTORY = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;
const VERSION = 20;
const ZIP64_VERSION = 45;
/** The length of ZIP64's end-of-directory record after its size field. */
const ZIP64_END_BYTES = 44;
const UTF8_NAMES = 0x0800;
const STORED = 0;
const DEFLATED = 8;
/** 1 January 1980, ZIP's earliest date. A fixed date keeps the output reproducible. */
const DOS_DATE = 0x21;
/** An entry's comment length, disk and file attributes. */
const UNUSED_ENTRY_BYTES = 10;
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;
/** This entry count means that the real count is in ZIP64's end-of-directory record. */
const MANY_ENTRIES = 0xffff;
const MOST_BYTES = 0xffffffff;
/** A longer entry is compressed on another thread, so that an abort is heard meanwhile. */
const LONG_ENTRY_BYTES = 1024 * 1024;
const CHUNK_CHARACTERS = 1 << 17;
const PACKED_CHUNK_BYTES = 64 * 1024;
/** On a long sheet, the default level takes much longer and saves little. */
const LONG_TEXT_LEVEL = 4;
/** An empty last block, which ends a deflate stream. */
const LAST_BLOCK = Uint8Array.of(0x03, 0x00);

/** Streams a ZIP archive, an entry at a time. */
export class ZipWriter {
  private readonly directory = new ByteWriter();
  private offset = 0;
  private count = 0;

  constructor(
    private readonly output: ByteSink,
    private readonly Deflate?: DeflateStream,
  ) {}

  /** `store` skips compression, for pictures and for EPUB's `mimetype`. */
  async add(name: string, content: Uint8Array | string, { store = false } = {}): Promise<void> {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    if (this.Deflate && !store) {
      const packed: Uint8Array[] = [];
      new this.Deflate((chunk) => packed.push(chunk)).push(bytes, true);
      return this.addEntry(name, packed, { crc: crc32(bytes), size: bytes.length, store });
    }
    // A gzip stream is the deflated data and its CRC-32, both from one native pass.
    const options = store ? { level: 0 } : {};
    const stream =
      bytes.length < LONG_ENTRY_BYTES ? gzipSync(bytes, options) : await promisify(gzip)(bytes, options);
    const packed = store ? bytes : stream.subarray(GZIP_HEADER_BYTES, -GZIP_TRAILER_BYTES);
    const crc = stream.readUInt32LE(stream.length - GZIP_TRAILER_BYTES);
    await this.addEntry(name, [packed], { crc, size: bytes.length, store });
  }

  /** Adds a long text that is made bit by bit. It is compressed in chunks, so it is never in memory whole. */
  async addInChunks(name: string, texts: Iterable<string>, signal?: AbortSignal): Promise<void> {
    const packed: Uint8Array[] = [];
    const entry = { crc: 0, size: 0, store: false };
    const stream = this.Deflate && new this.Deflate((result) => packed.push(result));
    let chunk = "";
    let compressing: Promise<unknown> | undefined;
    const flush = async () => {
      const bytes = Buffer.from(chunk);
      chunk = "";
      entry.crc = crc32(bytes, entry.crc);
      entry.size += bytes.length;
      await compressing;
      await pause(signal);
      if (stream) return stream.push(bytes);
      // A flushed chunk ends on a whole byte, so the chunks make one deflate stream. Each is compressed on
      // another thread while the next is made.
      const options = {
        finishFlush: constants.Z_SYNC_FLUSH,
        level: LONG_TEXT_LEVEL,
        chunkSize: PACKED_CHUNK_BYTES,
      };
      compressing = promisify(deflateRaw)(bytes, options).then((result) => packed.push(Buffer.from(result)));
    };
    for (const text of texts) {
      if (chunk.length >= CHUNK_CHARACTERS) await flush();
      chunk += text;
    }
    if (entry.size === 0) return this.add(name, chunk);
    await flush();
    await compressing;
    if (stream) stream.push(new Uint8Array(), true);
    else packed.push(LAST_BLOCK);
    await this.addEntry(name, packed, entry);
  }

  private async addEntry(
    name: string,
    packed: readonly Uint8Array[],
    { crc, size, store }: { crc: number; size: number; store: boolean },
  ): Promise<void> {
    const packedSize = packed.reduce((sum, { length }) => sum + length, 0);
    const nameBytes = Buffer.from(name);
    const description = new ByteWriter()
      .u16(VERSION)
      .u16(nameBytes.length === name.length ? 0 : UTF8_NAMES)
      .u16(store ? STORED : DEFLATED)
      .u16(0)
      .u16(DOS_DATE)
      .u32(crc)
      .u32(packedSize)
      .u32(size)
      .u16(nameBytes.length)
      .u16(0)
      .toBytes();
    const header = new ByteWriter().u32(LOCAL_HEADER).bytes(description).bytes(nameBytes).toBytes();
    this.directory
      .u32(DIRECTORY_ENTRY)
      .u16(VERSION)
      .bytes(description)
      .zeros(UNUSED_ENTRY_BYTES)
      .u32(this.offset)
      .bytes(nameBytes);

    this.offset += header.length + packedSize;
    this.count++;
    if (Math.max(this.offset, size) >= MOST_BYTES) {
      throw new PlatenError("limit-exceeded", "The output is past ZIP's limit of 4 GB.", {
        hint: "Convert fewer pages at a time.",
      });
    }
    await this.output.write(header);
    for (const chunk of packed) await this.output.write(chunk);
  }

  async finish(): Promise<void> {
    const { directory, count, offset } = this;
    const directoryBytes = directory.length;
    if (count >= MANY_ENTRIES) this.addZip64End();
    const stated = Math.min(count, MANY_ENTRIES);
    directory.u32(END_OF_DIRECTORY).zeros(4).u16(stated).u16(stated).u32(directoryBytes).u32(offset).u16(0);
    await this.output.write(directory.toBytes());
  }

  /** Writes ZIP64's end-of-directory record and its locator (APPNOTE 4.3.14 and 4.3.15). */
  private addZip64End(): void {
    const { directory, count, offset } = this;
    const directoryBytes = directory.length;
    const [disk, diskCount] = [0, 1];
    directory.u32(ZIP64_END_OF_DIRECTORY).u64(ZIP64_END_BYTES).u16(ZIP64_VERSION).u16(ZIP64_VERSION);
    directory.u32(disk).u32(disk).u64(count).u64(count).u64(directoryBytes).u64(offset);
    directory
      .u32(ZIP64_LOCATOR)
      .u32(disk)
      .u64(offset + directoryBytes)
      .u32(diskCount);
  }
}
