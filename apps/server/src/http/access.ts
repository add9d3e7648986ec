import { createHash, timingSafeEqual } from "node:crypto";
import { BlockList, isIPv6 } from "node:net";
import { PlatenError } from "@platen/model";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendProblem } from "./problems.js";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route needs no API key. */
    isPublic?: boolean;
    /** The route is one of Gotenberg's, which store nothing. */
    isGotenberg?: boolean;
  }
}

/** Loopback, RFC 1918's ranges, the shared range that clusters and VPNs use, and IPv6's local ones. */
const PRIVATE_NETWORKS = new BlockList();
for (const range of "127.0.0.0/8 10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 ::1/128 fc00::/7 fe80::/10".split(
  " ",
)) {
  const [address = "", bits] = range.split("/");
  PRIVATE_NETWORKS.addSubnet(address, Number(bits), familyOf(address));
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIPv6(address) ? "ipv6" : "ipv4";
}

/** A browser on the network names its page's origin in every POST, so no web page passes for such a program. */
function isPrivateProgram({ ip = "", headers }: FastifyRequest): boolean {
  return headers.origin === undefined && PRIVATE_NETWORKS.check(ip, familyOf(ip));
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** A hook that requires the API key. If no key is set, it accepts only callers on this machine. */
export function guard(apiKey: string | undefined, keylessGotenberg = false) {
  return async (request: FastifyRequest, reply: FastifyReply) => {
    const { isPublic, isGotenberg } = request.routeOptions.config;
    if (isPublic || (isGotenberg && keylessGotenberg && isPrivateProgram(request))) return;
    if (apiKey === undefined) {
      // With Gotenberg's routes open, other machines can connect, and can send any `Host` header.
      if (isLoopback(request.ip?.replace(/^::ffff:/, "")) && !isForeignPage(request)) return;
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
