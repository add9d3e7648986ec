import type { Warning } from "@platen/converter";
import type { PageImageOptions } from "@platen/converter/library";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { accessOf } from "../http/access.js";
import { COUNT, DONE, file, json, route, strictObject, TEXT } from "../http/schemas.js";
import { bodyOf, sendBody, withReport } from "../http/send.js";
import { hangUpSignal, rawBody } from "../http/upload.js";
import type { Services } from "../services.js";
import { OCR_QUERY, ocrFrom, queryPairs } from "./conversion-parameters.js";
import { type ById, openDocument, pageOf, pagesOf } from "./open-document.js";

type ByPage = { Params: { id: string; pageNumber: number } };

const PAGE = "/documents/:id/pages/:pageNumber";
const params = strictObject({ id: TEXT, pageNumber: COUNT }, "id", "pageNumber");
const ANNOTATION_TYPES = { json: "application/json", xfdf: "application/vnd.adobe.xfdf" };

/** The options of a route that any ticket to the document opens. */
const viewRoute = (...description: Parameters<typeof route>) => ({
  ...route(...description),
  config: { ticket: "view" as const },
});

/** The views of a document: its pages and its annotations. */
export function pageRoutes(scope: FastifyInstance, services: Services): void {
  const page = async (request: FastifyRequest<ByPage>) =>
    pageOf(await openDocument(services, request, request.params.id), request.params.pageNumber);

  // The full description stays behind the key, because a document's `uri` may be a signed address.
  scope.get<ById>(
    "/documents/:id/view",
    viewRoute("What a viewer needs", { 200: json("`name`, `pages`, `structure` and `annotations`") }),
    async (request) => {
      const document = await openDocument(services, request, request.params.id);
      const pages = pagesOf(document).map(({ width, height }) => ({ width, height }));
      return { name: document.name, pages, structure: document.structure, annotations: document.annotations };
    },
  );

  scope.get<ById>(
    "/documents/:id/text",
    viewRoute("The text of every page", { 200: json("`pages`, a text for each") }),
    async (request, reply) => {
      const document = await openDocument(services, request, request.params.id);
      // One conversion lays the document out once. Asking page by page would lay it out for each page.
      const { bytes } = await document.convert({
        to: "text",
        writerOptions: { pageBreaks: true },
        annotations: [],
        annotationsMode: "none",
        signal: hangUpSignal(reply),
      });
      return { pages: new TextDecoder().decode(bytes).split("\f") };
    },
  );

  const imageQuery = strictObject({
    format: { enum: ["png", "jpeg", "webp"] },
    dpi: COUNT,
    width: COUNT,
    height: COUNT,
  });
  scope.get<ByPage & { Querystring: PageImageOptions }>(
    `${PAGE}/image`,
    viewRoute(
      "A page as a picture",
      { 200: file("The picture", "image/*") },
      { params, querystring: imageQuery },
    ),
    async (request, reply) => {
      const image = await (await page(request)).getImage({ ...request.query });
      return sendBody(request, reply, bodyOf(image, `image/${request.query.format ?? "png"}`));
    },
  );

  scope.get<ByPage>(
    `${PAGE}/thumbnail`,
    viewRoute("A page's thumbnail", { 200: file("The picture", "image/png") }, { params }),
    async (request, reply) =>
      sendBody(request, reply, bodyOf(await (await page(request)).getThumbnail(), "image/png")),
  );

  scope.get<ByPage>(
    `${PAGE}/svg`,
    route("A page as SVG", { 200: file("The drawing", "image/svg+xml") }, { params }),
    async (request, reply) =>
      sendBody(request, reply, bodyOf(await (await page(request)).getSvg(), "image/svg+xml")),
  );

  scope.get<ByPage>(
    `${PAGE}/text`,
    viewRoute(
      "A page's text, and each word's place",
      { 200: file("`text` and `words`", "application/json") },
      { params, querystring: OCR_QUERY },
    ),
    async (request, reply) => {
      const words = await (await page(request)).getText({ ocr: ocrFrom(queryPairs(request)) });
      return sendBody(request, reply, bodyOf(JSON.stringify(words), "application/json"));
    },
  );

  scope.get<ByPage>(
    `${PAGE}/barcodes`,
    route(
      "A page's barcodes",
      { 200: file("Each one's `value`, `kind` and `box`", "application/json") },
      { params },
    ),
    async (request, reply) =>
      sendBody(
        request,
        reply,
        bodyOf(JSON.stringify(await (await page(request)).getBarcodes()), "application/json"),
      ),
  );

  scope.get<ById & { Querystring: { format?: "json" | "xfdf" } }>(
    "/documents/:id/annotations",
    viewRoute(
      "A document's annotations",
      { 200: file("JSON or XFDF") },
      { querystring: strictObject({ format: { enum: Object.keys(ANNOTATION_TYPES) } }) },
    ),
    async (request, reply) => {
      const { format = "json" } = request.query;
      const document = await openDocument(services, request, request.params.id);
      return sendBody(
        request,
        reply,
        bodyOf(await document.exportAnnotations(format), ANNOTATION_TYPES[format]),
      );
    },
  );

  scope.put<ById>(
    "/documents/:id/annotations",
    {
      ...route(
        "Replace the annotations, from JSON or XFDF",
        { 204: DONE },
        { consumes: Object.values(ANNOTATION_TYPES) },
      ),
      config: { ticket: "annotate" },
    },
    async (request, reply) => {
      const document = await openDocument(services, request, request.params.id);
      const warnings: Warning[] = [];
      await document.importAnnotations(rawBody(request), { onWarning: (warning) => warnings.push(warning) });
      await services.documents.saveToCache(document, accessOf(request));
      return withReport(reply, { warnings }).code(204).send();
    },
  );
}
