import { randomUUID } from "node:crypto";
import type { Cache, CacheBlob, CachePolicy } from "@platen/cache";
import { CacheFullError } from "@platen/cache/internal";
import { type Annotation, checkVersion, invalidOption, PlatenError } from "@platen/model/internal";
import type { Survey } from "../work/work.js";
import { OWN_REGION_PREFIX, requireToken, type TokenHash } from "./user-token.js";

const DOCUMENTS = `${OWN_REGION_PREFIX}documents`;
const DATA = "data";
export const CACHE_SCHEME = "platen-cache:";

/** What is stored of a document, beside its bytes. */
export interface DocumentRecord {
  version: 1;
  id: string;
  name: string;
  mimeType: string;
  /** Where it was downloaded from, without a password or query. */
  uri?: string;
  /** For a file of text, the encoding that its server named. */
  encoding?: string;
  token?: TokenHash;
  policy?: CachePolicy;
  /** When it was last saved, in ISO 8601. */
  savedAt?: string;
  annotations: Annotation[];
  /**
   * An annotations file, in base64, that was imported while the document was locked and its page sizes were
   * unknown.
   */
  unplacedAnnotations?: string;
  /**
   * Set unless the document is virtual. Its bytes and page views are stored under this id, which is never
   * reused.
   */
  content?: { id: string; size: number };
  /** Missing until the pages have been surveyed, and always missing for an encrypted document. */
  survey?: Survey;
  isEncrypted?: boolean;
  /** A virtual document has the pages of others. */
  parts?: { documentId: string; pageNumber: number }[];
}

/** Returns the record, or throws if a newer Platen wrote it. */
export function readable<Stored extends { version: number }>(stored: Stored | undefined): Stored | undefined {
  if (stored) checkVersion("A record in the cache", stored.version);
  return stored;
}

function noSuchDocument(id: string): PlatenError {
  return new PlatenError("not-found", `There is no document ${id} in the cache; it may have expired.`);
}

/** The stored document records of one cache. Access by id checks the user's token, except in `peek`. */
export class DocumentRecords {
  constructor(readonly cache: Cache) {}

  ids(): Promise<string[]> {
    return this.cache.keys(DOCUMENTS);
  }

  /** Reads a record without checking the token. */
  async peek(id: string): Promise<DocumentRecord | undefined> {
    if (typeof id !== "string") throw invalidOption("the document's id", "text", id);
    return readable(await this.cache.get<DocumentRecord>(DOCUMENTS, id));
  }

  async open(id: string, userToken: string | undefined): Promise<DocumentRecord> {
    const record = await this.guarded(id, userToken);
    // Read the blob's entry too, so that its sliding expiry is renewed with the record's.
    if (record.content && record.policy?.slidingMilliseconds) await this.data(record);
    return record;
  }

  /** Saves a record. This is the commit point: new content is not visible as a document before it. */
  async save(record: DocumentRecord, userToken: string | undefined): Promise<DocumentRecord> {
    const saved = { ...record, savedAt: new Date().toISOString() };
    let replaced: DocumentRecord | undefined;
    const replace = (current: DocumentRecord | undefined) => {
      requireToken(readable(current)?.token, userToken, `document ${record.id}`);
      replaced = current;
      return saved;
    };
    await this.cache.update(DOCUMENTS, record.id, replace, record.policy ?? {});
    if (replaced && replaced.content?.id !== record.content?.id) await this.deleteContent(replaced);
    return saved;
  }

  /**
   * Stores a survey that was made after the document was saved, unless its content has been replaced since.
   */
  async saveSurvey({ id, content, survey, isEncrypted }: DocumentRecord): Promise<void> {
    await this.cache
      .update<DocumentRecord>(DOCUMENTS, id, (current) =>
        current && current.content?.id === content?.id ? { ...current, survey, isEncrypted } : undefined,
      )
      .catch(unlessFull);
  }

  async setPolicy(id: string, userToken: string | undefined, policy: CachePolicy): Promise<void> {
    const record = await this.open(id, userToken);
    if (record.content) await this.cache.setPolicy(contentRegion(record), DATA, policy);
    await this.cache.update<DocumentRecord>(
      DOCUMENTS,
      id,
      (current) => current && { ...current, policy },
      policy,
    );
  }

  async delete(id: string, userToken: string | undefined): Promise<void> {
    const record = await this.guarded(id, userToken);
    await this.cache.delete(DOCUMENTS, id);
    await this.deleteContent(record);
  }

  async addContent(source: Uint8Array | AsyncIterable<Uint8Array>, policy: CachePolicy | undefined) {
    const id = randomUUID();
    return { id, size: await this.cache.setBlob(contentRegion({ content: { id } }), DATA, source, policy) };
  }

  async deleteContent(record: Pick<DocumentRecord, "content">): Promise<void> {
    if (record.content) await this.cache.deleteRegion(contentRegion(record));
  }

  async data(record: DocumentRecord): Promise<CacheBlob> {
    const blob = record.content && (await this.cache.getBlob(contentRegion(record), DATA));
    if (!blob) throw noSuchDocument(record.id);
    return blob;
  }

  /**
   * Caches something that is derived from a document, such as a page image. Nothing is cached for an
   * encrypted document, because it would be stored unencrypted.
   */
  async derived(record: DocumentRecord, name: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
    if (record.isEncrypted) return make();
    const kept = await this.cache.getBlob(contentRegion(record), name);
    const bytes = await kept?.bytes().catch(() => undefined);
    if (bytes) return bytes;
    const made = await make();
    // Another request may have made the same view meanwhile.
    if (!kept && (await this.cache.getBlob(contentRegion(record), name))) return made;
    await this.cache.setBlob(contentRegion(record), name, made, record.policy).catch(unlessFull);
    if ((await this.peek(record.id))?.content?.id !== record.content?.id) await this.deleteContent(record);
    return made;
  }

  private async guarded(id: string, userToken: string | undefined): Promise<DocumentRecord> {
    const record = await this.peek(id);
    if (!record) throw noSuchDocument(id);
    requireToken(record.token, userToken, `document ${id}`);
    return record;
  }
}

/** A full cache must still be readable, so what a read derives need not be stored. */
function unlessFull(error: unknown): void {
  if (!(error instanceof CacheFullError)) throw error;
}

function contentRegion({ content }: { content?: { id: string } }): string {
  return `${OWN_REGION_PREFIX}content:${content?.id}`;
}

export function cacheUriOf(documentId: string): string {
  return CACHE_SCHEME + encodeURIComponent(documentId);
}

/** The document id in a cache URI, or `undefined` for a URI of another scheme. */
export function documentIdOf(uri: string): string | undefined {
  if (!String(uri).startsWith(CACHE_SCHEME)) return undefined;
  try {
    return decodeURIComponent(uri.slice(CACHE_SCHEME.length));
  } catch {
    throw invalidOption("the URI", "a document's cacheUri", uri);
  }
}
