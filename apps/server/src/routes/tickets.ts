import type { FastifyInstance } from "fastify";
import { accessOf } from "../http/access.js";
import { COUNT, json, route, strictObject } from "../http/schemas.js";
import { issueTicket } from "../http/tickets.js";
import type { Services } from "../services.js";
import { type ById, openDocument } from "./open-document.js";

const HOUR_SECONDS = 3600;
const DAY_SECONDS = 24 * HOUR_SECONDS;

const querystring = strictObject({
  annotate: { type: "boolean", description: "Also allow replacing the annotations" },
  seconds: { ...COUNT, maximum: DAY_SECONDS, description: "How long it lasts; the default is an hour" },
});

export function ticketRoutes(scope: FastifyInstance, services: Services): void {
  scope.post<ById & { Querystring: { annotate?: boolean; seconds?: number } }>(
    "/documents/:id/tickets",
    route("Let a browser see a document", { 201: json("`ticket` and `expiresAt`") }, { querystring }),
    async (request, reply) => {
      const { annotate = false, seconds = HOUR_SECONDS } = request.query;
      const { id: documentId } = await openDocument(services, request, request.params.id);
      const expiresAt = Date.now() + seconds * 1000;
      const grant = { documentId, ...accessOf(request), mayAnnotate: annotate, expiresAt };
      const ticket = await issueTicket(services.cache, grant);
      return reply.code(201).send({ ticket, expiresAt: new Date(expiresAt).toISOString() });
    },
  );
}
