import { randomUUID } from "node:crypto";
import type swagger from "@fastify/swagger";
import { PlatenError } from "@platen/model";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { gotenbergRoutes, traceGotenberg } from "./gotenberg/routes.js";
import { guard } from "./http/access.js";
import { allowOrigins } from "./http/cors.js";
import { badRequest, handleError, sendProblem } from "./http/problems.js";
import { describeFileBody } from "./http/schemas.js";
import { ticketOr } from "./http/tickets.js";
import { acceptUploads } from "./http/upload.js";
import { assets } from "./package-files.js";
import { convertRoutes } from "./routes/convert.js";
import { documentRoutes } from "./routes/documents.js";
import { jobRoutes } from "./routes/jobs.js";
import { operationRoutes } from "./routes/operations.js";
import { pageRoutes } from "./routes/pages.js";
import { ticketRoutes } from "./routes/tickets.js";
import { uploadRoutes } from "./routes/uploads.js";
import type { Services } from "./services.js";
import { webPageRoutes } from "./web-page.js";

/**
 * The Content-Security-Policy of responses. Converted output can run no script, use no network and not share
 * the service's origin.
 */
const INERT_CONTENT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const JSON_BODY_BYTES = 8 * 1024 * 1024;
const UPLOAD_MILLISECONDS = 10 * 60_000;

export interface LogSink {
  write(line: string): unknown;
}

export async function createApp(
  services: Services,
  apiKey: string | undefined,
  log: LogSink | undefined,
): Promise<FastifyInstance> {
  // A URL can hold a job's token or a password, so the log has the route's pattern instead.
  const req = ({ method, routeOptions, ip }: FastifyRequest) => ({
    method,
    url: routeOptions.url,
    remoteAddress: ip,
  });
  const { fastify } = assets.load<typeof import("fastify")>("fastify");
  const app = fastify({
    logger: log && { stream: log, serializers: { req } },
    genReqId: () => randomUUID(),
    bodyLimit: JSON_BODY_BYTES,
    requestTimeout: UPLOAD_MILLISECONDS,
    ajv: { customOptions: { removeAdditional: false } },
    frameworkErrors: handleError,
    schemaErrorFormatter: ([error], part) => {
      const extra = error?.params.additionalProperty;
      return badRequest(
        extra
          ? `The ${part} has an unknown field, ${extra}.`
          : `The ${part}${error?.instancePath} ${error?.message}.`,
      );
    },
  });

  app.setErrorHandler(handleError);
  app.setNotFoundHandler((_request, reply) =>
    sendProblem(reply, new PlatenError("not-found", "There is no such route; see /openapi.json.")),
  );
  app.addHook("onRequest", async (_request, reply) => {
    reply.headers({
      "content-security-policy": INERT_CONTENT,
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
    });
  });
  traceGotenberg(app);
  allowOrigins(app, services.allowedOrigins);
  app.addHook("onRequest", ticketOr(services.cache, guard(apiKey, services.keylessGotenberg)));
  app.addHook("onResponse", async () => {
    // A keep-alive connection whose last response ends after the shutdown began would delay the shutdown.
    if (services.closing.aborted) setImmediate(() => app.server.closeIdleConnections());
  });

  await app.register(assets.load<typeof swagger>("@fastify/swagger"), {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Platen", version: "1" },
      components: { securitySchemes: { apiKey: { type: "http", scheme: "bearer" } } },
      security: apiKey === undefined ? [] : [{ apiKey: [] }],
    },
    transform: ({ schema, url }) => ({ url, schema: describeFileBody(schema) }),
  });
  operationRoutes(app, services);
  webPageRoutes(app, services);
  documentRoutes(app, services);
  jobRoutes(app, services);
  await app.register(async (scope) => {
    await acceptUploads(scope, services.maxUploadBytes);
    for (const addRoutes of [convertRoutes, gotenbergRoutes, uploadRoutes, pageRoutes, ticketRoutes])
      addRoutes(scope, services);
  });
  return app;
}
