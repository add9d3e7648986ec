import { createHash, timingSafeEqual } from "node:crypto";
import { PlatenError } from "@platen/model";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendProblem } from "./problems.js";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route needs no API key. */
    isPublic?: boolean;
  }
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** A hook that requires the API key. If no key is set, it accepts only callers on this machine. */
export function guard(apiKey: string | undefined) {
  return async (request: FastifyRequest, reply: FastifyReply) => {
    if (request.routeOptions.config.isPublic) return;
    if (apiKey === undefined) {
      if (!isForeignPage(request)) return;
      const hint = "Start it with an API key to serve other names and origins.";
      return sendProblem(
        reply,
        new PlatenError("access-denied", "This service only answers its own machine.", { hint }),
      );
    }
    if (timingSafeEqual(digest(offeredKey(request)), digest(apiKey))) return;
    const error = new PlatenError("access-denied", "The API key is missing or wrong.", {
      hint: "Send it as Authorization: Bearer KEY.",
    });
    return sendProblem(reply.header("www-authenticate", "Bearer"), error, 401);
  };
}

/**
 * Detects cross-site requests and DNS rebinding: any web page can make a browser post to loopback, or point
 * its own host name there.
 */
function isForeignPage({ hostname, host, hasAllowedOrigin, headers: { origin } }: FastifyRequest): boolean {
  if (!isLoopback(hostname)) return true;
  return origin !== undefined && !hasAllowedOrigin && origin.replace(/^https?:\/\//, "") !== host;
}

/**
 * Reads the request's API key. Gotenberg's clients support only Basic authentication, so the key may also be
 * the Basic password.
 */
function offeredKey({ headers }: FastifyRequest): string {
  const [, scheme = "", credentials = ""] = /^(\w+) +(.*)$/.exec(headers.authorization ?? "") ?? [];
  if (scheme.toLowerCase() === "basic")
    return Buffer.from(credentials, "base64")
      .toString()
      .replace(/^[^:]*:/, "");
  return credentials || String(headers["x-api-key"] ?? "");
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

export function accessOf(request: FastifyRequest): { userToken?: string } {
  return { userToken: secretHeader(request, "user-token") };
}

export function passwordOf(request: FastifyRequest): string | undefined {
  return secretHeader(request, "document-password");
}

/**
 * Decodes a secret header. Only ASCII is safe in a header, so other text is percent-encoded, or is raw UTF-8
 * as curl sends it.
 */
function secretHeader({ headers }: FastifyRequest, name: string): string | undefined {
  const raw = headers[name];
  if (typeof raw !== "string" || raw === "") return undefined;
  const text = Buffer.from(raw, "latin1").toString();
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
