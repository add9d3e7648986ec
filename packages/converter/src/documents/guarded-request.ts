// Every request that Platen makes to an address that a user named goes through this file.
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import {
  invalidOption,
  messageOf,
  type OptionSchema,
  PlatenError,
  throwIfAborted,
} from "@platen/model/internal";
import { mayDownloadFrom } from "./addresses.js";

/** The limits of a download. */
export interface DownloadOptions {
  /** The default is 256 MB. */
  maxBytes?: number;
  /** For the whole download; the default is a minute. */
  timeoutMilliseconds?: number;
  /** The default is 5. */
  maxRedirects?: number;
  /** Private addresses or ranges to allow, such as `10.1.0.0/16`. */
  allowedAddresses?: readonly string[];
  /** Resolves a host name to addresses, in place of the system's DNS lookup. */
  resolve?(host: string): Promise<string[]>;
}

export const DOWNLOAD_OPTIONS: OptionSchema<DownloadOptions> = {
  maxBytes: { type: "number", min: 1, default: 256 * 1024 * 1024, description: "The largest download" },
  timeoutMilliseconds: { type: "number", min: 1, default: 60_000, description: "The longest download" },
  maxRedirects: { type: "number", min: 0, default: 5, description: "The most redirects" },
  allowedAddresses: {
    type: "list",
    of: { type: "string", description: "An address or range" },
    description: "Private addresses to allow",
  },
  resolve: { type: "instance", of: "Function", description: "Finds a host's addresses" },
};

export interface OutgoingRequest {
  method: string;
  headers?: Readonly<Record<string, string>>;
  bytes?: Uint8Array;
}

export function httpUrl(uri: string, what = "the URI"): URL {
  const url = URL.canParse(uri) ? new URL(uri) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw invalidOption(what, "an http or https URL", url?.protocol ?? uri);
}

/** A URL without its password or query, which may be a signature. */
export function withoutSecrets(url: URL): string {
  return `${url.protocol}//${url.host}${url.pathname}`;
}

/** Runs an exchange within the time limit, and words its failure as "Cannot ACTION: reason." */
export async function withinLimits<Result>(
  action: string,
  { maxBytes, timeoutMilliseconds = 0 }: DownloadOptions,
  callerSignal: AbortSignal | undefined,
  exchange: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const timeout = AbortSignal.timeout(timeoutMilliseconds);
  try {
    return await exchange(callerSignal ? AbortSignal.any([timeout, callerSignal]) : timeout);
  } catch (error) {
    throwIfAborted(callerSignal);
    const failure = (code: PlatenError["code"], reason: string) =>
      new PlatenError(code, `Cannot ${action}: ${reason}.`);
    if (timeout.aborted) throw failure("timed-out", `it took longer than ${timeoutMilliseconds} ms`);
    const code = error instanceof PlatenError ? error.code : "download-failed";
    throw failure(code, code === "limit-exceeded" ? `it is larger than ${maxBytes} bytes` : messageOf(error));
  }
}

/** Resolves a URL's host, and throws `access-denied` unless all of its addresses are allowed. */
export async function allowedAddressesOf(url: URL, options: DownloadOptions): Promise<string[]> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = isIP(host) ? [host] : await (options.resolve ?? systemResolve)(host);
  if (
    addresses.length > 0 &&
    addresses.every((address) => mayDownloadFrom(address, options.allowedAddresses))
  )
    return addresses;
  throw new PlatenError("access-denied", `${host} has a private address, which is not allowed`);
}

/** Sends one request, and follows no redirect. The caller must read or destroy the response. */
export async function guardedRequest(
  url: URL,
  { method, headers: given, bytes }: OutgoingRequest,
  options: DownloadOptions,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const addresses = await allowedAddressesOf(url, options);
  const [first = ""] = addresses;
  // Pin the socket to the addresses that were checked. A second DNS lookup could give others (DNS rebinding).
  const pinned: LookupFunction = (_host, { all }, answer) => {
    const judged = addresses.map((address) => ({ address, family: isIP(address) }));
    if (all) answer(null, judged);
    else answer(null, first, isIP(first));
  };
  const send = url.protocol === "https:" ? httpsRequest : httpRequest;
  const own = Object.entries(given ?? {}).filter(([name]) => !FRAMING_HEADER.test(name));
  const headers = { "user-agent": "Platen", ...Object.fromEntries(own) };
  const outgoing = send(url, { method, lookup: pinned, agent: false, signal, headers }).end(bytes);
  // Once there is a response, its stream reports the same failures.
  outgoing.on("error", () => undefined);
  return (await once(outgoing, "response"))[0];
}

/** Node sets these itself. A user's own value could hide a second request in the body of the first. */
const FRAMING_HEADER = /^(content-length|transfer-encoding|connection|upgrade|expect|host)$/i;

async function systemResolve(host: string): Promise<string[]> {
  return (await lookup(host, { all: true })).map(({ address }) => address);
}
