import { invalidOption } from "@platen/model/internal";
import type { FastifyInstance } from "fastify";

declare module "fastify" {
  interface FastifyRequest {
    /** The request comes from a page of one of the allowed sites. */
    hasAllowedOrigin: boolean;
  }
}

/** Chromium keeps the answer to a preflight request for no longer than this. */
const PREFLIGHT_SECONDS = 7200;

/** Returns a site's origin as a browser sends it: in lower case, with no default port and no final slash. */
export function checkOrigin(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/` || url.host.includes("*"))
    throw invalidOption("an allowed origin", "a scheme and a host, such as https://app.example.com", given);
  return url.origin;
}

/** Lets the pages of these sites call the service. Add it before the guard, since a preflight has no key. */
export function allowOrigins(app: FastifyInstance, origins: readonly string[]): void {
  app.decorateRequest("hasAllowedOrigin", false);
  if (origins.length === 0) return;
  app.addHook("onRequest", async (request, reply) => {
    const { origin, "access-control-request-method": method } = request.headers;
    reply.header("vary", "origin");
    if (origin === undefined || !origins.includes(origin)) return;
    request.hasAllowedOrigin = true;
    // The service uses no cookies, so credentials stay off, and the wildcard covers every header.
    reply.headers({ "access-control-allow-origin": origin, "access-control-expose-headers": "*" });
    if (request.method !== "OPTIONS" || method === undefined) return;
    return reply
      .code(204)
      .headers({
        "access-control-allow-methods": "GET, POST, PUT, PATCH, DELETE",
        // The Fetch standard leaves Authorization out of this wildcard.
        "access-control-allow-headers": "authorization, *",
        "access-control-max-age": PREFLIGHT_SECONDS,
      })
      .send();
  });
}
