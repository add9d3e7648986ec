import {
  type CallOptions,
  type Connection,
  convertedFrom,
  formOf,
  path,
  ServiceError,
} from "./connection.js";
import type {
  Annotation,
  Barcode,
  CacheInfo,
  ConvertExtras,
  Converted,
  ConvertParameters,
  DocumentDescription,
  DocumentInfo,
  OcrParameters,
  PageImageOptions,
  PageSource,
  PageWords,
} from "./types.js";

const CHUNK_BYTES = 2 * 1024 * 1024;

/** How a file is uploaded. */
export interface UploadOptions extends CallOptions {
  /** The default is the `File`'s own. */
  name?: string;
  chunkBytes?: number;
  onProgress?(progress: { sent: number; total: number }): void;
}

/** Manages stored documents. It mirrors the service's `DocumentFactory`. */
export class Documents {
  /** @internal */
  constructor(private readonly connection: Connection) {}

  /** Uploads a file in chunks. One that fails or is aborted leaves nothing on the service. */
  async loadFromFile(
    file: Blob & { name?: string },
    options: UploadOptions = {},
  ): Promise<DocumentDescription> {
    const { name = file.name, chunkBytes = CHUNK_BYTES, onProgress, signal } = options;
    if (!(chunkBytes >= 1)) throw new RangeError("chunkBytes must be at least 1.");
    const uploadId = await this.beginUpload(name, { signal });
    try {
      for (let sent = 0; sent < file.size; ) {
        sent = await this.addUploadChunk(uploadId, file.slice(sent, sent + chunkBytes), sent, { signal });
        onProgress?.({ sent, total: file.size });
      }
      return await this.endUpload(uploadId, options);
    } catch (error) {
      await this.abortUpload(uploadId).catch(() => undefined);
      throw error;
    }
  }

  /** Asks the service to download a document, and optionally its annotations. */
  loadFromUri(
    uri: string,
    { name, annotationsUri, ...call }: CallOptions & { name?: string; annotationsUri?: string } = {},
  ): Promise<DocumentDescription> {
    return this.connection.json("POST", "/documents/from-uri", {
      ...call,
      json: { uri, name, annotationsUri },
    });
  }

  /** Describes a stored document. An encrypted one has pages only if its password is given. */
  loadFromCache(id: string, options?: CallOptions): Promise<DocumentDescription> {
    return this.connection.json("GET", path`/documents/${id}`, options);
  }

  /** Makes and saves a virtual document. */
  create(
    pages: PageSource[],
    { name, ...call }: CallOptions & { name?: string } = {},
  ): Promise<DocumentDescription> {
    return this.connection.json("POST", "/documents/virtual", { ...call, json: { name, pages } });
  }

  /** Changes a name, annotations or the pages of a virtual document. */
  saveToCache(
    id: string,
    changes: { name?: string; annotations?: Annotation[]; pages?: PageSource[] },
    options?: CallOptions,
  ): Promise<DocumentDescription> {
    return this.connection.json("PATCH", path`/documents/${id}`, { ...options, json: changes });
  }

  /** Deletes a document. Deleting a virtual document keeps its source documents. */
  async deleteFromCache(id: string): Promise<void> {
    await this.connection.send("DELETE", path`/documents/${id}`);
  }

  /** The file as it was stored. */
  downloadDocumentData(id: string, options?: CallOptions): Promise<Blob> {
    return this.connection.blob(path`/documents/${id}/data`, options);
  }

  /** Returns `undefined` if there is no such document. */
  async checkCacheInfo(id: string): Promise<CacheInfo | undefined> {
    try {
      return await this.connection.json("GET", path`/documents/${id}/info`);
    } catch (error) {
      if (error instanceof ServiceError && error.code === "not-found") return undefined;
      throw error;
    }
  }

  /** Converts a stored document in one request. */
  async convert(
    id: string,
    query: ConvertParameters,
    options?: CallOptions & ConvertExtras,
  ): Promise<Converted> {
    return convertedFrom(
      await this.connection.send("POST", path`/documents/${id}/convert`, {
        ...options,
        query,
        body: formOf([], options),
      }),
    );
  }

  /** Lists a file's fonts, and a PDF's form fields and signatures. */
  inspect(id: string, options?: CallOptions): Promise<DocumentInfo> {
    return this.connection.json("GET", path`/documents/${id}/inspect`, options);
  }

  /** With `ocr`, a scanned page is recognised. */
  getPageText(
    id: string,
    pageNumber: number,
    { ocr, ...call }: CallOptions & { ocr?: boolean | OcrParameters } = {},
  ): Promise<PageWords> {
    const details = Object.entries(typeof ocr === "object" ? ocr : {}).map(([name, value]) => [
      `ocr.${name}`,
      value,
    ]);
    const query = { ocr: ocr ? true : undefined, ...Object.fromEntries(details) };
    return this.connection.json("GET", path`/documents/${id}/pages/${pageNumber}/text`, { ...call, query });
  }

  getPageBarcodes(id: string, pageNumber: number, options?: CallOptions): Promise<Barcode[]> {
    return this.connection.json("GET", path`/documents/${id}/pages/${pageNumber}/barcodes`, options);
  }

  getPageSvg(id: string, pageNumber: number, options?: CallOptions): Promise<string> {
    return this.connection.text(path`/documents/${id}/pages/${pageNumber}/svg`, options);
  }

  getPageImage(
    id: string,
    pageNumber: number,
    { password, signal, ...query }: CallOptions & PageImageOptions = {},
  ): Promise<Blob> {
    return this.connection.blob(path`/documents/${id}/pages/${pageNumber}/image`, {
      password,
      signal,
      query,
    });
  }

  getPageThumbnail(id: string, pageNumber: number, options?: CallOptions): Promise<Blob> {
    return this.connection.blob(path`/documents/${id}/pages/${pageNumber}/thumbnail`, options);
  }

  /**
   * Lets `<platen-viewer>` show this document in a browser that has neither the API key nor the user token.
   * By default the ticket lasts an hour, and does not allow annotating.
   */
  createTicket(
    id: string,
    { annotate, seconds, signal }: { annotate?: boolean; seconds?: number; signal?: AbortSignal } = {},
  ): Promise<{ ticket: string; expiresAt: string }> {
    return this.connection.json("POST", path`/documents/${id}/tickets`, {
      signal,
      query: { annotate, seconds },
    });
  }

  exportAnnotations(id: string, format: "xfdf" | "json", options?: CallOptions): Promise<string> {
    return this.connection.text(path`/documents/${id}/annotations`, { ...options, query: { format } });
  }

  /** Replaces the annotations with those of an XFDF or JSON file. */
  async importAnnotations(id: string, file: Blob | string, options?: CallOptions): Promise<void> {
    await this.connection.send("PUT", path`/documents/${id}/annotations`, { ...options, body: file });
  }

  /** Starts an upload in chunks, and gives its id. `loadFromFile` does all the steps. */
  async beginUpload(name?: string, options?: CallOptions): Promise<string> {
    const request = { ...options, query: { name } };
    const { uploadId } = await this.connection.json<{ uploadId: string }>(
      "POST",
      "/documents/uploads",
      request,
    );
    return uploadId;
  }

  /** Uploads one chunk, and returns the total size so far. Sending a chunk twice is safe. */
  async addUploadChunk(
    uploadId: string,
    chunk: Blob,
    offset: number,
    options?: CallOptions,
  ): Promise<number> {
    const request = { ...options, query: { offset }, body: chunk };
    const { size } = await this.connection.json<{ size: number }>(
      "PUT",
      path`/documents/uploads/${uploadId}`,
      request,
    );
    return size;
  }

  endUpload(uploadId: string, options?: CallOptions): Promise<DocumentDescription> {
    return this.connection.json("POST", path`/documents/uploads/${uploadId}/end`, options);
  }

  async abortUpload(uploadId: string): Promise<void> {
    await this.connection.send("DELETE", path`/documents/uploads/${uploadId}`);
  }
}
