import { randomUUID } from "node:crypto";
import type { Cache } from "@platen/cache";
import { checkLimit, invalidOption, type Limits, PlatenError } from "@platen/model/internal";
import { readable } from "./records.js";
import { hashToken, OWN_REGION_PREFIX, requireToken, type TokenHash } from "./user-token.js";

const UPLOADS = `${OWN_REGION_PREFIX}uploads`;
const UPLOAD_LIFE_MILLISECONDS = 24 * 60 * 60 * 1000;

interface Chunk {
  key: string;
  offset: number;
  size: number;
}

interface UploadRecord {
  version: 1;
  name?: string;
  token?: TokenHash;
  expiresAt: number;
  /** Releases up to 0.3 listed the chunks here. The links continue from where this list ends. */
  size: number;
  chunks: Chunk[];
}

/** Says which chunk starts at an offset. */
interface Link extends Chunk {
  version: 1;
}

/** A size that the upload has reached, so that the search for its end need not start at its beginning. */
interface Checkpoint {
  version: 1;
  size: number;
  savedAt: number;
}

const CHECKPOINT = "checkpoint";
const CHECKPOINT_MILLISECONDS = 2000;

const regionOf = (id: string) => `${UPLOADS}:${id}`;
const linkKey = (offset: number) => `from ${offset}`;

/**
 * Files that are uploaded in chunks, possibly to different servers. An unfinished upload expires after a day.
 *
 * Each chunk claims a key of its own, named after its offset. One list of all the chunks would be rewritten for
 * each of them, and some stores allow only one write a second to a key.
 */
export class Uploads {
  constructor(
    private readonly cache: Cache,
    private readonly limits: Limits,
  ) {}

  async begin(name: string | undefined, userToken: string | undefined): Promise<string> {
    const id = randomUUID();
    const expiresAt = Date.now() + UPLOAD_LIFE_MILLISECONDS;
    const upload: UploadRecord = {
      version: 1,
      name,
      token: hashToken(userToken),
      expiresAt,
      size: 0,
      chunks: [],
    };
    await this.cache.set(UPLOADS, id, upload, { expiresAt });
    return id;
  }

  /**
   * Adds a chunk, and returns the total size so far. With `offset`, a repeated chunk is ignored and one out
   * of order is refused.
   */
  async add(
    id: string,
    bytes: Uint8Array,
    offset: number | undefined,
    userToken: string | undefined,
  ): Promise<number> {
    if (!(bytes instanceof Uint8Array)) throw invalidOption("the chunk", "bytes", bytes);
    const upload = await this.open(id, userToken);
    const checkpoint = readable(await this.cache.get<Checkpoint>(regionOf(id), CHECKPOINT));
    let { size } = await this.followLinks(id, checkpoint?.size ?? upload.size);
    const key = randomUUID();
    const policy = { expiresAt: upload.expiresAt };
    if (bytes.length > 0) await this.cache.setBlob(regionOf(id), key, bytes, policy);
    let isLinked = false;
    try {
      while (!isLinked) {
        if (offset !== undefined && offset !== size) {
          const earlier =
            upload.chunks.find((chunk) => chunk.offset === offset) ?? (await this.link(id, offset));
          if (earlier?.size === bytes.length) return size;
          throw new PlatenError(
            "conflict",
            `The upload has ${size} bytes, so a chunk cannot start at ${offset}.`,
          );
        }
        if (bytes.length === 0) return size;
        checkLimit(this.limits, "inputBytes", size + bytes.length);
        const link: Link = { version: 1, key, offset: size, size: bytes.length };
        const claim = (current: Link | undefined) => (current ? undefined : link);
        isLinked = (await this.cache.update(regionOf(id), linkKey(size), claim, policy))?.key === key;
        size = isLinked ? size + bytes.length : (await this.followLinks(id, size)).size;
      }
    } finally {
      if (!isLinked) await this.cache.delete(regionOf(id), key);
    }
    const advance = (last: Checkpoint | undefined): Checkpoint | undefined =>
      last && Date.now() - last.savedAt < CHECKPOINT_MILLISECONDS
        ? undefined
        : { version: 1, size, savedAt: Date.now() };
    await this.cache.update(regionOf(id), CHECKPOINT, advance, policy);
    return size;
  }

  async read(id: string, userToken: string | undefined): Promise<{ name?: string; bytes: Uint8Array }> {
    const { name, size, chunks: listed } = await this.open(id, userToken);
    const chunks = [...listed, ...(await this.followLinks(id, size)).chunks];
    const parts: Uint8Array[] = [];
    for (const { key } of chunks) {
      const blob = await this.cache.getBlob(regionOf(id), key);
      if (!blob) throw noSuchUpload(id);
      parts.push(await blob.bytes());
    }
    return { name, bytes: Buffer.concat(parts) };
  }

  async delete(id: string, userToken: string | undefined): Promise<void> {
    await this.open(id, userToken);
    await this.cache.delete(UPLOADS, id);
    await this.cache.deleteRegion(regionOf(id));
  }

  private async link(id: string, offset: number): Promise<Link | undefined> {
    return readable(await this.cache.get<Link>(regionOf(id), linkKey(offset)));
  }

  /** The chunks from an offset on, and the size at which they end. */
  private async followLinks(id: string, offset: number): Promise<{ chunks: Chunk[]; size: number }> {
    const chunks: Chunk[] = [];
    let size = offset;
    for (let link = await this.link(id, size); link; link = await this.link(id, size)) {
      chunks.push(link);
      size += link.size;
    }
    return { chunks, size };
  }

  private async open(id: string, userToken: string | undefined): Promise<UploadRecord> {
    const upload = readable(await this.cache.get<UploadRecord>(UPLOADS, id));
    if (!upload) throw noSuchUpload(id);
    requireToken(upload.token, userToken, `upload ${id}`);
    return upload;
  }
}

function noSuchUpload(id: string): PlatenError {
  return new PlatenError("not-found", `There is no upload ${id}; it may have ended or expired.`);
}
