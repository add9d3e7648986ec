import { isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from "node:zlib";
import { DEFAULT_LIMITS } from "@platen/model/internal";
import { loadInput } from "../input/load.js";
import {
  type DownloadOptions,
  guardedRequest,
  httpUrl,
  type OutgoingRequest,
  withinLimits,
  withoutSecrets,
} from "./guarded-request.js";

export { DOWNLOAD_OPTIONS, type DownloadOptions } from "./guarded-request.js";

/** What a request has beside its URL. With `bytes` it is a POST. */
export interface DownloadRequest {
  /** What it is for, to follow "Cannot" in an error. */
  action?: string;
  /** They are not sent on after a redirect to another origin, because they may hold a key. */
  headers?: Readonly<Record<string, string>>;
  /** Called for the first URL and for each redirect, to choose headers such as cookies for it. */
  headersFor?(url: URL): Readonly<Record<string, string>>;
  /** Take the body whatever the status is. By default, any status but 200 is a failure. */
  anyStatus?: boolean;
  /** The media type of `bytes`. */
  type?: string;
  bytes?: Uint8Array;
}

export interface Download {
  /** The body, with its `Content-Encoding` undone. */
  bytes: Uint8Array;
  name: string;
  /** The URL that was asked for, without its password or query. */
  uri: string;
  /** The URL that answered, after redirects. Relative links start from it. */
  finalUrl: string;
  status: number;
  mimeType?: string;
  /** The encoding that `Content-Type` names, if it is a known one and the body has no byte order mark. */
  charset?: string;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MOST_CODINGS = 3;

/**
 * Downloads over HTTP or HTTPS, checking the resolved address of every redirect. `options` must have their
 * defaults filled in.
 */
export async function download(
  uri: string,
  options: DownloadOptions,
  callerSignal?: AbortSignal,
  request: DownloadRequest = {},
): Promise<Download> {
  const start = httpUrl(uri);
  const action = `${request.action ?? "download"} ${withoutSecrets(start)}`;
  return withinLimits(action, options, callerSignal, async (signal) => {
    const { response, url } = await followRedirects(start, request, options, signal);
    try {
      // The limit applies to the decoded bytes, so a small body cannot expand without bound.
      const limits = { ...DEFAULT_LIMITS, inputBytes: options.maxBytes ?? 0 };
      const bytes = await loadInput(decodedBody(response), limits, signal);
      const { "content-type": type = "", "content-disposition": disposition = "" } = response.headers;
      return {
        bytes,
        name: fileNameOf(disposition, url),
        uri: withoutSecrets(start),
        finalUrl: url.href,
        status: response.statusCode ?? 0,
        mimeType: type.split(";")[0]?.trim().toLowerCase() || undefined,
        charset: hasByteOrderMark(bytes)
          ? undefined
          : decoderFor(parametersOf(type).get("charset"))?.encoding,
      };
    } finally {
      response.destroy();
    }
  });
}

async function followRedirects(
  start: URL,
  { headers: own, headersFor, anyStatus, type, bytes }: DownloadRequest,
  options: DownloadOptions,
  signal: AbortSignal,
) {
  let url = start;
  for (let redirects = 0; redirects <= (options.maxRedirects ?? 0); redirects++) {
    const request: OutgoingRequest = {
      method: bytes ? "POST" : "GET",
      headers: {
        "accept-encoding": "gzip, br",
        ...(type && { "content-type": type }),
        ...(url.origin === start.origin && own),
        ...headersFor?.(url),
      },
      bytes,
    };
    const response = await guardedRequest(url, request, options, signal);
    const { statusCode = 0, headers } = response;
    const isRedirect = REDIRECTS.has(statusCode) && headers.location;
    if (statusCode === 200 || (anyStatus && !isRedirect)) return { response, url };
    response.destroy();
    if (!REDIRECTS.has(statusCode) || !headers.location) throw new Error(`the server answered ${statusCode}`);
    url = new URL(withBytesEscaped(headers.location), url);
    if (!/^https?:$/.test(url.protocol)) throw new Error(`it redirects to a ${url.protocol} URL`);
  }
  throw new Error(`it redirects more than ${options.maxRedirects} times`);
}

/**
 * Node gives a header's bytes as Latin-1. Escaping each byte asks the server for the very bytes that it sent,
 * whether they are UTF-8 or not.
 */
function withBytesEscaped(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Undoes the content codings, which are listed in the order in which they were applied (RFC 9110, 8.4). */
function decodedBody(response: IncomingMessage): Readable {
  const codings = (response.headers["content-encoding"] ?? "").toLowerCase().match(/[^\s,]+/g) ?? [];
  if (codings.length > MOST_CODINGS) throw new Error(`it is compressed ${codings.length} times over`);
  let body: Readable = response;
  for (const coding of codings.toReversed()) {
    if (coding === "gzip" || coding === "x-gzip") body = through(body, createGunzip());
    else if (coding === "br") body = through(body, createBrotliDecompress());
    else if (coding === "deflate") body = Readable.from(inflated(body));
    else if (["zstd", "compress", "x-compress"].includes(coding))
      throw new Error(`it is compressed with ${coding}, which was not asked for`);
    // Any other word names no compression. Servers send `identity`, `binary`, `utf-8` and `aws-chunked` here.
  }
  return body;
}

function through(source: Readable | AsyncIterable<Uint8Array>, decoder: Transform): Readable {
  // A failure destroys the decoder, so its reader gets the error.
  return pipeline(source, decoder, () => undefined);
}

/** `deflate` means a zlib stream, but some servers leave out the zlib header, whose method is 8 (RFC 1950). */
async function* inflated(body: Readable): AsyncIterable<Uint8Array> {
  const chunks: AsyncIterableIterator<Uint8Array> = body[Symbol.asyncIterator]();
  const { value: first = new Uint8Array() } = await chunks.next();
  async function* whole() {
    yield first;
    yield* chunks;
  }
  yield* through(whole(), (first[0] & 0x0f) === 8 ? createInflate() : createInflateRaw());
}

/** The parameters of a header such as `Content-Type`, by their names in lower case. */
function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = "", quoted, bare = ""] of header.matchAll(
    /(?:^|;)\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g,
  )) {
    // Only a quote or a backslash is unescaped, because some servers send a Windows path as it is.
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare.trim();
    if (!parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), value);
  }
  return parameters;
}

function decoderFor(charset: string | undefined) {
  try {
    return charset ? new TextDecoder(charset) : undefined;
  } catch {
    return undefined;
  }
}

function hasByteOrderMark(bytes: Uint8Array): boolean {
  return /^(efbbbf|fffe|feff)/.test(Buffer.from(bytes.subarray(0, 3)).toString("hex"));
}

/** `filename*` outranks `filename` wherever it stands (RFC 6266, 4.3), and both outrank the URL. */
function fileNameOf(disposition: string, url: URL): string {
  const parameters = parametersOf(disposition);
  const [, charset, extended] = /^([\w-]*)'[^']*'(.*)$/.exec(parameters.get("filename*") ?? "") ?? [];
  const name =
    (extended && decoderFor(charset)?.decode(unescaped(extended))) ||
    asText(unescaped(parameters.get("filename") || url.pathname));
  return name.split(/[\\/]/).at(-1) || "document";
}

/** The bytes that a header's percent-escapes stand for. A stray percent sign is part of the name. */
function unescaped(text: string): Buffer {
  const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, "latin1");
}

function asText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}
