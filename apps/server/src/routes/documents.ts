import type { Annotation } from "@platen/converter";
import type { CachedDocument, DocumentPage } from "@platen/converter/library";
import { checkLimit, DEFAULT_LIMITS, PlatenError } from "@platen/model/internal";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { accessOf } from "../http/access.js";
import { COUNT, DONE, file, json, route, strictObject, TEXT } from "../http/schemas.js";
import { asAttachment, sendBody } from "../http/send.js";
import { hangUpSignal } from "../http/upload.js";
import type { Services } from "../services.js";
import { type ById, DOCUMENT, describe, openDocument, pageOf, pagesOf, unlocked } from "./open-document.js";

interface PageSource {
  documentId: string;
  /** Without one, all of its pages. */
  pageNumber?: number;
  password?: string;
}

const PAGE_SOURCES = {
  type: "array",
  items: strictObject({ documentId: TEXT, pageNumber: COUNT, password: TEXT }, "documentId"),
};

export function documentRoutes(scope: FastifyInstance, services: Services): void {
  const { documents } = services;

  scope.post<{ Body: { uri: string; annotationsUri?: string; name?: string } }>(
    "/documents/from-uri",
    route(
      "Download a document into the cache",
      { 201: DOCUMENT },
      { body: strictObject({ uri: TEXT, annotationsUri: TEXT, name: TEXT }, "uri") },
    ),
    async (request, reply) => {
      const { uri, ...options } = request.body;
      const document = await documents.loadFromUri(uri, {
        ...options,
        ...accessOf(request),
        signal: hangUpSignal(reply),
      });
      return reply.code(201).send(describe(await unlocked(document, request)));
    },
  );

  scope.post<{ Body: { name?: string; pages: PageSource[] } }>(
    "/documents/virtual",
    route(
      "Make a document of other documents' pages",
      { 201: DOCUMENT },
      { body: strictObject({ name: TEXT, pages: PAGE_SOURCES }, "pages") },
    ),
    async (request, reply) => {
      const pages = await gatherPages(services, request, request.body.pages);
      const document = documents.create({ name: request.body.name, pages, ...accessOf(request) });
      await documents.saveToCache(document, accessOf(request));
      return reply.code(201).send(describe(document));
    },
  );

  scope.get<ById>("/documents/:id", route("Load a document", { 200: DOCUMENT }), async (request) =>
    describe(await openDocument(services, request, request.params.id)),
  );

  scope.patch<ById & { Body: { name?: string; annotations?: Annotation[]; pages?: PageSource[] } }>(
    "/documents/:id",
    route(
      "Change a document's name, annotations or virtual pages",
      { 200: DOCUMENT },
      { body: strictObject({ name: TEXT, annotations: { type: "array" }, pages: PAGE_SOURCES }) },
    ),
    async (request) => {
      const { name, annotations, pages } = request.body;
      const document = await openDocument(services, request, request.params.id);
      document.name = name ?? document.name;
      if (pages) document.setPages(await gatherPages(services, request, pages));
      if (annotations) await document.importAnnotations(annotations);
      await documents.saveToCache(document, accessOf(request));
      return describe(document);
    },
  );

  scope.delete<ById>("/documents/:id", route("Delete a document", { 204: DONE }), async (request, reply) => {
    await documents.deleteFromCache(request.params.id, accessOf(request));
    return reply.code(204).send();
  });

  scope.get<ById>(
    "/documents/:id/info",
    route("Whether a document exists, and has a token", { 200: json("What the cache knows") }),
    async (request) => {
      const info = await documents.checkCacheInfo(request.params.id, accessOf(request));
      if (!info) throw new PlatenError("not-found", "There is no such document.");
      return info;
    },
  );

  scope.get<ById>(
    "/documents/:id/data",
    route("Download a document's file", { 200: file("The file") }),
    async (request, reply) => {
      const data = await documents.downloadDocumentData(request.params.id, accessOf(request));
      return sendBody(request, asAttachment(reply, data.name), data);
    },
  );

  scope.get<ById>(
    "/documents/:id/inspect",
    route("A file's fonts, form fields and signatures", { 200: json("What the library's `inspect` gives") }),
    async (request) => (await openDocument(services, request, request.params.id)).inspect(),
  );
}

async function gatherPages(
  services: Services,
  request: FastifyRequest,
  sources: readonly PageSource[],
): Promise<DocumentPage[]> {
  const opened = new Map<string, CachedDocument>();
  const pages: DocumentPage[] = [];
  for (const { documentId, pageNumber, password } of sources) {
    const document = opened.get(documentId) ?? (await openDocument(services, request, documentId, password));
    opened.set(documentId, document);
    for (const page of pageNumber ? [pageOf(document, pageNumber)] : pagesOf(document)) pages.push(page);
    checkLimit(DEFAULT_LIMITS, "pages", pages.length);
  }
  return pages;
}
