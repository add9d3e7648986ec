import type { CachedDocument, DocumentPage } from "@platen/converter/library";
import { PlatenError } from "@platen/model";
import type { FastifyRequest } from "fastify";
import { accessOf, passwordOf } from "../http/access.js";
import { json } from "../http/schemas.js";
import { rewordWarnings, SERVICE_TERMS } from "../http/wording.js";
import type { Services } from "../services.js";

export const DOCUMENT = json("The document: its id, name, pages, structure, annotations and warnings");

export type ById = { Params: { id: string } };

/** Routes load stored documents only through this function, so that none can forget the user token. */
export async function openDocument(
  { documents }: Services,
  request: FastifyRequest,
  id: string,
  password?: string,
): Promise<CachedDocument> {
  return unlocked(await documents.loadFromCache(id, accessOf(request)), request, password);
}

export async function unlocked(
  document: CachedDocument,
  request: FastifyRequest,
  password = passwordOf(request),
): Promise<CachedDocument> {
  if (password !== undefined) await document.decrypt(password);
  return document;
}

export function pagesOf(document: CachedDocument): readonly DocumentPage[] {
  if (!document.needsPassword) return document.pages;
  throw new PlatenError("password-required", `Cannot open ${document.name}: it is encrypted.`, {
    hint: "Give its password in the document-password header.",
  });
}

export function pageOf(document: CachedDocument, pageNumber: number): DocumentPage {
  const page = pagesOf(document)[pageNumber - 1];
  if (!page) throw new PlatenError("not-found", `${document.name} has no page ${pageNumber}.`);
  return page;
}

export function describe(document: CachedDocument) {
  return {
    id: document.id,
    name: document.name,
    mimeType: document.mimeType,
    uri: document.uri,
    cacheUri: document.cacheUri,
    cacheStatus: document.cacheStatus,
    lastCacheSyncTime: document.lastCacheSyncTime,
    isReadOnly: document.isReadOnly,
    isEncrypted: document.isEncrypted,
    needsPassword: document.needsPassword,
    documents: document.documents.map((part) => part.id),
    metadata: document.metadata,
    pages: document.pages.map(({ width, height }) => ({ width, height })),
    structure: document.structure,
    annotations: document.annotations,
    warnings: rewordWarnings(document.warnings, SERVICE_TERMS),
  };
}
