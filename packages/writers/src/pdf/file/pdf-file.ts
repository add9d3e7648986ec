import { createHash } from "node:crypto";
import { BoundedCache, remember } from "@platen/model/internal";
import type { Output } from "../../writer.js";
import { type Cipher, type Dictionary, latin1, Ref, serialize, type Value } from "./syntax.js";

export interface FileSettings {
  /** Version 1.4 has neither object streams nor a compressed cross-reference table. */
  version: "1.4" | "1.7";
  deflate(bytes: Uint8Array): Uint8Array;
  encryption?: { dictionary: Dictionary; encrypt: Cipher };
}

const OBJECTS_PER_STREAM = 200;
/** Compressing fewer bytes than this saves hardly more than its own header and the filter's name take. */
const LEAST_COMPRESSED_BYTES = 160;
const DEFLATED = { Filter: "FlateDecode" };
const END_OF_STREAM = latin1("\nendstream\nendobj\n");
const FLUSH_BYTES = 64 * 1024;
/**
 * The size of the cache that dedupes objects. Repeats are usually close together, so a bound keeps memory
 * flat at little cost.
 */
const SHARED_OBJECTS_REMEMBERED = 2048;
/** The kinds of cross-reference entry (ISO 32000-1, table 18). */
const ENTRY = { free: 0, direct: 1, packed: 2 };
const ENTRY_WIDTHS = { kind: 1, place: 5, index: 2 };
const IDENTIFIER_BYTES = 16;
const HEAD_GENERATION = 65_535;

/** Streams a PDF's objects to the output, and keeps only their offsets for the cross-reference table. */
export class PdfFile {
  /** By object number: an offset in the file, or the number of the object stream that holds it. */
  private readonly places: number[] = [0];
  /** By object number: the index in its object stream, or -1. */
  private readonly indexes: number[] = [-1];
  private readonly shared = new BoundedCache<string, Ref>(SHARED_OBJECTS_REMEMBERED);
  private readonly digest = createHash("sha256");
  private packed: { ref: Ref; text: string }[] = [];
  private pending: Uint8Array[] = [];
  private length = 0;
  private flushedLength = 0;

  constructor(
    private readonly output: Pick<Output, "write">,
    private readonly settings: FileSettings,
  ) {
    this.append(latin1(`%PDF-${settings.version}\n%\xe2\xe3\xcf\xd3\n`));
  }

  get isEncrypted(): boolean {
    return this.settings.encryption !== undefined;
  }

  /** Reserves an object number for an object that is written later. */
  reserve(): Ref {
    this.indexes.push(-1);
    return new Ref(this.places.push(0) - 1);
  }

  add(value: Value, ref = this.reserve()): Ref {
    return this.addSerialized(serialize(value), ref);
  }

  /** Adds bytes as a stream, and compresses them unless they are very few. */
  addStream(dictionary: Dictionary, bytes: Uint8Array, ref = this.reserve()): Ref {
    if (bytes.length < LEAST_COMPRESSED_BYTES) return this.addRawStream(dictionary, bytes, ref);
    return this.appendStream(dictionary, true, this.settings.deflate(bytes), ref);
  }

  /** Stores bytes that are already encoded as the dictionary says. */
  addRawStream(dictionary: Dictionary, bytes: Uint8Array, ref = this.reserve()): Ref {
    return this.appendStream(dictionary, false, bytes, ref);
  }

  /** Adds an object or a stream, or reuses an equal one that was added recently. */
  share(dictionary: Dictionary, bytes?: Uint8Array): Ref {
    const text = serialize(dictionary);
    return bytes
      ? remember(this.shared, text + fingerprint(bytes), () => this.addStream(dictionary, bytes))
      : remember(this.shared, text, () => this.addSerialized(text, this.reserve()));
  }

  /** Writes the buffered bytes to the output, once there are at least `leastBytes`. */
  async flush(leastBytes = FLUSH_BYTES): Promise<void> {
    if (this.length - this.flushedLength < leastBytes) return;
    const chunks = this.pending;
    this.pending = [];
    this.flushedLength = this.length;
    // Small chunks are concatenated. A large one, such as a photo, is written without copying.
    let start = 0;
    for (const [index, chunk] of chunks.entries()) {
      if (chunk.length < FLUSH_BYTES) continue;
      await this.output.write(Buffer.concat(chunks.slice(start, index)));
      await this.output.write(chunk);
      start = index + 1;
    }
    await this.output.write(Buffer.concat(chunks.slice(start)));
  }

  async finish(entries: Dictionary): Promise<void> {
    this.writeObjectStream();
    const trailer = { ...entries };
    if (this.settings.encryption) {
      const ref = this.reserve();
      this.appendObject(ref, serialize(this.settings.encryption.dictionary));
      trailer.Encrypt = ref;
    }
    const identifier = this.digest.copy().digest().subarray(0, IDENTIFIER_BYTES);
    trailer.ID = [identifier, identifier];

    const start = this.length;
    if (this.settings.version === "1.4") this.writeTable(trailer);
    else this.writeTableStream(trailer);
    this.append(latin1(`startxref\n${start}\n%%EOF\n`));
    await this.flush(0);
  }

  private addSerialized(text: string, ref: Ref): Ref {
    if (this.settings.version === "1.4") this.appendObject(ref, text);
    else if (this.packed.push({ ref, text }) >= OBJECTS_PER_STREAM) this.writeObjectStream();
    return ref;
  }

  private writeObjectStream(): void {
    if (this.packed.length === 0) return;
    const stream = this.reserve();
    let directory = "";
    let body = "";
    for (const [index, { ref, text }] of this.packed.entries()) {
      this.places[ref.number] = stream.number;
      this.indexes[ref.number] = index;
      directory += `${ref.number} ${body.length} `;
      body += `${text}\n`;
    }
    const dictionary = { Type: "ObjStm", N: this.packed.length, First: directory.length };
    this.addStream(dictionary, latin1(directory + body), stream);
    this.packed = [];
  }

  private writeTable(trailer: Dictionary): void {
    const rows = this.places.map((place) =>
      place ? `${String(place).padStart(10, "0")} 00000 n \n` : `0000000000 ${HEAD_GENERATION} f \n`,
    );
    const end = serialize({ Size: rows.length, ...trailer });
    this.append(latin1(`xref\n0 ${rows.length}\n${rows.join("")}trailer\n${end}\n`));
  }

  private writeTableStream(trailer: Dictionary): void {
    const ref = this.reserve();
    this.places[ref.number] = this.length;
    const { kind, place, index } = ENTRY_WIDTHS;
    const rowBytes = kind + place + index;
    const rows = Buffer.alloc(this.places.length * rowBytes);
    const view = new DataView(rows.buffer, rows.byteOffset, rows.length);
    this.places.forEach((position, number) => {
      const packedIndex = this.indexes[number] ?? -1;
      const used = packedIndex < 0 ? ENTRY.direct : ENTRY.packed;
      const start = number * rowBytes;
      rows[start] = position ? used : ENTRY.free;
      // A place has five bytes: this one, and 32 bits.
      rows[start + kind] = position / 2 ** 32;
      view.setUint32(start + kind + 1, position);
      view.setUint16(start + kind + place, position ? Math.max(0, packedIndex) : HEAD_GENERATION);
    });
    const stored = this.settings.deflate(rows);
    const table = { Type: "XRef", Size: this.places.length, W: [kind, place, index], Filter: "FlateDecode" };
    this.appendObject(ref, serialize({ ...table, ...trailer, Length: stored.length }), stored);
  }

  private appendStream(dictionary: Dictionary, isDeflated: boolean, bytes: Uint8Array, ref: Ref): Ref {
    const encrypt = this.settings.encryption?.encrypt;
    const stored = encrypt ? encrypt(bytes) : bytes;
    const entries = Object.assign({}, dictionary, isDeflated && DEFLATED, { Length: stored.length });
    this.appendObject(ref, serialize(entries, encrypt), stored);
    return ref;
  }

  private appendObject(ref: Ref, text: string, stream?: Uint8Array): void {
    this.places[ref.number] = this.length;
    this.append(latin1(`${ref.number} 0 obj\n${text}\n${stream ? "stream" : "endobj"}\n`));
    if (!stream) return;
    this.append(stream);
    this.append(END_OF_STREAM);
  }

  private append(bytes: Uint8Array): void {
    this.pending.push(bytes);
    this.digest.update(bytes);
    this.length += bytes.length;
  }
}

/** A hash of some bytes, for use as a cache key. */
export function fingerprint(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("base64");
}
