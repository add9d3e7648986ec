import { randomUUID } from "node:crypto";
import { basename, extname } from "node:path";
import type { CacheBlob, CachePolicy } from "@platen/cache";
import { CacheFullError } from "@platen/cache/internal";
import {
  checkOptions,
  DEFAULT_LIMITS,
  invalidOption,
  type Limits,
  PlatenError,
} from "@platen/model/internal";
import { INPUT_FORMATS } from "@platen/readers";
import { attempt } from "../failures.js";
import { type Input, loadInput, nameOf } from "../input/load.js";
import { type AnnotationsSource, outputPath } from "../options.js";
import { writeWholeFile } from "../output/file-target.js";
import { inThisThread } from "../work/in-this-thread.js";
import { Recent } from "../work/recent.js";
import type { PackedOutput, Survey, WorkRunner } from "../work/work.js";
import { Content } from "./content.js";
import { CachedDocument } from "./document.js";
import { DOWNLOAD_OPTIONS, type DownloadOptions, download } from "./download.js";
import {
  type AccessOptions,
  checkFactoryOptions,
  type DocumentFactoryOptions,
  NEW_DOCUMENT_OPTIONS,
  type NewDocumentOptions,
  userTokenOf,
  type VirtualDocumentOptions,
} from "./options.js";
import { type DocumentRecord, DocumentRecords, documentIdOf } from "./records.js";
import { Uploads } from "./uploads.js";
import { hashToken, requireToken, tokenOpens } from "./user-token.js";

const VIRTUAL_MIME_TYPE = "application/x-platen-virtual";
const KEPT_SURVEYS = 32;
const OFFSET = { type: "number", integer: true, min: 0, description: "Where the chunk starts" } as const;

/** Information about a document. Without the right user token, only `hasUserToken` is set. */
export interface CacheInfo {
  hasUserToken: boolean;
  name?: string;
  mimeType?: string;
  size?: number;
  pageCount?: number;
  isVirtual?: boolean;
  lastCacheSyncTime?: Date;
}

/** A document's file. `etag` changes when the bytes do. */
export interface DocumentData extends CacheBlob {
  name: string;
  mimeType: string;
  etag: string;
  /** Writes it to a file atomically. */
  saveAs(path: string): Promise<void>;
}

/**
 * Stores documents in a cache and loads them from it. Factories that use the same cache share its documents.
 */
export class DocumentFactory {
  private readonly records: DocumentRecords;
  private readonly uploads: Uploads;
  private readonly runner: WorkRunner;
  private readonly limits: Limits;
  private readonly downloadOptions: DownloadOptions;
  private readonly policy?: CachePolicy;
  private readonly unlockedSurveys = new Recent<Survey>(KEPT_SURVEYS);

  constructor(options: DocumentFactoryOptions) {
    const { cache, policy, limits, runner, download } = checkFactoryOptions(options);
    this.policy = policy;
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    this.records = new DocumentRecords(cache);
    this.uploads = new Uploads(cache, this.limits);
    this.runner = runner ?? inThisThread({ limits });
    this.downloadOptions = checkOptions(DOWNLOAD_OPTIONS, download, "download");
  }

  /**
   * Stores a path, bytes, a Blob or a stream as a document. An unrecognised file throws, and is not stored.
   */
  async loadFromFile(input: Input, options: NewDocumentOptions = {}): Promise<CachedDocument> {
    const name = options.name ?? basename(nameOf(input) ?? "document");
    const record = this.newRecord({ ...options, name });
    const bytes = await attempt(`open ${nameOf(input) ?? name}`, () =>
      loadInput(input, this.limits, options.signal),
    );
    return this.admit(record, bytes, options);
  }

  /** Downloads a document, and its annotations as XFDF or JSON. Neither URL is needed again. */
  async loadFromUri(
    uri: string,
    options: NewDocumentOptions & { annotationsUri?: string } = {},
  ): Promise<CachedDocument> {
    const { annotationsUri, ...rest } = options;
    checkOptions(NEW_DOCUMENT_OPTIONS, rest, "options");
    const annotations =
      annotationsUri === undefined
        ? rest.annotations
        : (await download(annotationsUri, this.downloadOptions, rest.signal)).bytes;
    const cachedId = documentIdOf(uri);
    if (cachedId !== undefined) {
      const document = await this.loadFromCache(cachedId, { userToken: rest.userToken });
      if (annotations) await document.importAnnotations(annotations);
      return document;
    }
    const file = await download(uri, this.downloadOptions, rest.signal);
    const record = this.newRecord({ ...rest, name: rest.name ?? file.name });
    return this.admit({ ...record, uri: file.uri, encoding: file.charset }, file.bytes, {
      ...rest,
      annotations,
    });
  }

  /** Throws `not-found` for a document that is not there, and `access-denied` for a wrong token. */
  async loadFromCache(id: string, options?: AccessOptions): Promise<CachedDocument> {
    const userToken = userTokenOf(options);
    const record = await this.records.open(id, userToken);
    const documents = new Map<string, CachedDocument>();
    for (const documentId of new Set(record.parts?.map((part) => part.documentId))) {
      documents.set(documentId, await this.openFile(await this.records.open(documentId, userToken)));
    }
    if (!record.parts) return this.openFile(record);
    const parts = record.parts.map(({ documentId, pageNumber }) => ({
      document: documents.get(documentId) as CachedDocument,
      pageNumber,
    }));
    return Object.assign(new CachedDocument(this.contentOf(record), parts), { autoDisposeDocuments: true });
  }

  /**
   * Creates a virtual document, which enters the cache when it is saved. Loading it also needs its parts'
   * token.
   */
  create({ pages = [], ...options }: VirtualDocumentOptions = {}): CachedDocument {
    const record = { ...this.newRecord(options), mimeType: VIRTUAL_MIME_TYPE };
    const document = new CachedDocument(this.contentOf(record));
    document.setPages(pages);
    return document;
  }

  /**
   * Stores a document's name, annotations and, if it is virtual, its pages. A user token protects a new
   * document.
   */
  async saveToCache(document: CachedDocument, options?: AccessOptions): Promise<void> {
    if (!(document instanceof CachedDocument))
      throw invalidOption("the document", "a CachedDocument", document);
    const userToken = userTokenOf(options);
    const parts = [];
    for (const { id } of document.documents) parts.push(await this.records.open(id, userToken));
    if (document.isReadOnly) await this.records.open(document.id, userToken);
    // A virtual document inherits its parts' token, because even its name can reveal what they contain.
    const token = parts.find((part) => part.token)?.token;
    await document.save(userToken, token ? { token } : {});
  }

  /** Deletes a document. Deleting a virtual document keeps its source documents. */
  async deleteFromCache(id: string, options?: AccessOptions): Promise<void> {
    await this.records.delete(id, userTokenOf(options));
  }

  /** The file as it was stored. A virtual document has none. */
  async downloadDocumentData(id: string, options?: AccessOptions): Promise<DocumentData> {
    const record = await this.records.open(id, userTokenOf(options));
    if (!record.content) {
      throw new PlatenError("invalid-state", `Document ${id} is virtual, and has no file.`, {
        hint: "Convert it to get one.",
      });
    }
    const blob = await this.records.data(record);
    return {
      ...blob,
      saveAs: async (path) => writeWholeFile(outputPath(path), blob.stream()),
      name: record.name,
      mimeType: record.mimeType,
      etag: record.content.id,
    };
  }

  /** Returns `undefined` if there is no such document. */
  async checkCacheInfo(id: string, options?: AccessOptions): Promise<CacheInfo | undefined> {
    const userToken = userTokenOf(options);
    const record = await this.records.peek(id);
    if (!record || !tokenOpens(record.token, userToken)) return record && { hasUserToken: true };
    const { token, name, mimeType, content, survey, parts, savedAt = 0 } = record;
    return {
      hasUserToken: token !== undefined,
      name,
      mimeType,
      size: content?.size,
      pageCount: (survey?.pages ?? parts)?.length,
      isVirtual: !content,
      lastCacheSyncTime: new Date(savedAt),
    };
  }

  /** The ids of all documents in the cache. */
  listCache(): Promise<string[]> {
    return this.records.ids();
  }

  /** Starts an upload in chunks, and gives its id. */
  async beginUpload(options?: AccessOptions & { name?: string }): Promise<string> {
    return this.uploads.begin(options?.name, userTokenOf(options, { name: NEW_DOCUMENT_OPTIONS.name }));
  }

  /** Adds a chunk, and returns the total size so far. If `offset` is given, sending a chunk twice is safe. */
  async addUploadChunk(
    uploadId: string,
    chunk: Uint8Array,
    options?: AccessOptions & { offset?: number },
  ): Promise<number> {
    return this.uploads.add(uploadId, chunk, options?.offset, userTokenOf(options, { offset: OFFSET }));
  }

  /** Makes a document of the chunks. */
  async endUpload(uploadId: string, options: NewDocumentOptions = {}): Promise<CachedDocument> {
    const { name, bytes } = await this.uploads.read(uploadId, options.userToken);
    try {
      const document = await this.loadFromFile(bytes, { name, ...options });
      await this.uploads.delete(uploadId, options.userToken);
      return document;
    } catch (error) {
      // Keep the chunks unless the file itself is bad, so that `endUpload` can be retried.
      if (isFaultOfFile(error)) await this.uploads.delete(uploadId, options.userToken);
      throw error;
    }
  }

  /** Deletes the chunks. */
  async abortUpload(uploadId: string, options?: AccessOptions): Promise<void> {
    await this.uploads.delete(uploadId, userTokenOf(options));
  }

  /** @internal Stores a conversion's result as it is: its format may be one that cannot be read. */
  async addOutput({ bytes, mimeType }: PackedOutput, options: NewDocumentOptions): Promise<CachedDocument> {
    return this.store(this.contentOf({ ...this.newRecord(options), mimeType }), bytes, options.userToken);
  }

  private newRecord(given: NewDocumentOptions): DocumentRecord {
    const options = checkOptions(NEW_DOCUMENT_OPTIONS, given, "options");
    const { documentId: id = randomUUID(), name = "document", policy = this.policy } = options;
    const named = INPUT_FORMATS.find(({ extensions }) =>
      extensions.includes(extname(name).slice(1).toLowerCase()),
    );
    const mimeType = named?.mimeType ?? "application/octet-stream";
    return { version: 1, id, name, mimeType, token: hashToken(options.userToken), policy, annotations: [] };
  }

  private contentOf(record: DocumentRecord): Content {
    return new Content(record, this.records, this.runner, this.unlockedSurveys);
  }

  private async admit(
    record: DocumentRecord,
    bytes: Uint8Array,
    { userToken, signal, annotations }: NewDocumentOptions,
  ) {
    requireToken((await this.records.peek(record.id))?.token, userToken, `document ${record.id}`);
    const content = this.contentOf(record);
    await content.examine(bytes, { signal });
    return this.store(content, bytes, userToken, annotations);
  }

  private async store(
    content: Content,
    bytes: Uint8Array,
    userToken: string | undefined,
    annotations?: AnnotationsSource,
  ): Promise<CachedDocument> {
    const document = new CachedDocument(content);
    if (annotations) await document.importAnnotations(annotations);
    content.record.content = await this.records.addContent(bytes, content.record.policy);
    try {
      await document.save(userToken, {});
    } catch (error) {
      // After any other failure the record may have been written.
      if (error instanceof CacheFullError || (error instanceof PlatenError && error.code === "access-denied"))
        await this.records.deleteContent(content.record);
      throw error;
    }
    return document;
  }

  /** Opens a stored file. A job's output has no survey yet, so it is surveyed on first use. */
  private async openFile(record: DocumentRecord): Promise<CachedDocument> {
    const content = this.contentOf(record);
    const isReadable = INPUT_FORMATS.some(({ mimeType }) => mimeType === record.mimeType);
    if (isReadable && !record.survey && !record.isEncrypted) {
      await content.examine(await (await this.records.data(record)).bytes());
      await this.records.saveSurvey(record);
    }
    return new CachedDocument(content);
  }
}

function isFaultOfFile(error: unknown): boolean {
  const codes = ["empty-input", "unknown-format", "damaged-input", "unsupported", "limit-exceeded"];
  return error instanceof PlatenError && codes.includes(error.code);
}
