import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import type { PackedOutput } from "@platen/converter/library";
import { PlatenError } from "@platen/model";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendProblem } from "./problems.js";
import { rewordWarnings, termsOf } from "./wording.js";

/** Proxies refuse headers that are much longer. */
const HEADER_LIST_CHARACTERS = 3000;
const LONGEST_FILE_NAME = 150;

export interface Body {
  mimeType: string;
  etag: string;
  size: number;
  stream(start: number, end: number): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export function bodyOf(content: Uint8Array | string, mimeType: string): Body {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const etag = createHash("sha1").update(bytes).digest("base64url");
  return { mimeType, etag, size: bytes.length, stream: (start, end) => [bytes.subarray(start, end)] };
}

/** Sends a body with its ETag, and honours `If-None-Match`, `Range` and `If-Range`. */
export function sendBody({ headers, method }: FastifyRequest, reply: FastifyReply, body: Body): FastifyReply {
  const etag = `"${body.etag}"`;
  const isRead = method === "GET" || method === "HEAD";
  // `no-cache` makes a browser revalidate each time, so the token is always checked.
  if (isRead) reply.headers({ etag, "accept-ranges": "bytes", "cache-control": "private, no-cache" });
  if (isRead && headers["if-none-match"]?.includes(etag)) return reply.code(304).send();

  const range =
    isRead && (headers["if-range"] ?? etag) === etag ? parseRange(headers.range, body.size) : undefined;
  if (range && range.start >= range.end) {
    const error = new PlatenError("invalid-option", `The range lies outside the ${body.size} bytes.`);
    return sendProblem(reply.header("content-range", `bytes */${body.size}`), error, 416);
  }
  const { start, end } = range ?? { start: 0, end: body.size };
  if (range) reply.code(206).header("content-range", `bytes ${start}-${end - 1}/${body.size}`);
  return reply
    .type(body.mimeType)
    .header("content-length", end - start)
    .send(Readable.from(body.stream(start, end), { objectMode: false }));
}

/** A request for several ranges, or a malformed one, gets the whole body, as RFC 9110 allows. */
function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
  return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
}

export function asAttachment(reply: FastifyReply, fileName: string): FastifyReply {
  return reply.header("content-disposition", contentDisposition(fileName));
}

/** The file name is sanitized against header injection and path traversal. */
export function contentDisposition(fileName: string): string {
  const safe = [...fileName.replace(/[\p{Cc}\p{Cf}\p{Cs}/\\]/gu, "_")].slice(-LONGEST_FILE_NAME).join("");
  const ascii = safe.replace(/[^\w .()+,=@-]/gu, "_");
  const encoded = encodeURIComponent(safe).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`;
}

export function withReport(
  reply: FastifyReply,
  {
    pageCount,
    bates,
    redactions,
    separators,
    warnings,
  }: Pick<PackedOutput, "pageCount" | "bates" | "redactions" | "separators" | "warnings">,
): FastifyReply {
  if (pageCount !== undefined) reply.header("platen-page-count", pageCount);
  if (bates)
    reply.header("platen-bates", `{"ranges":${headerList(bates.ranges)},"next":${asciiJson(bates.next)}}`);
  if (redactions) {
    const count = redactions.reduce((sum, { matches, areas }) => sum + matches + areas, 0);
    reply.headers({ "platen-redactions": headerList(redactions), "platen-redaction-count": count });
  }
  if (separators) reply.header("platen-separators", headerList(separators));
  const worded = rewordWarnings(warnings, termsOf(reply.request));
  return reply.headers({ "platen-warnings": headerList(worded), "platen-warning-count": warnings.length });
}

/** A JSON list of as many entries as fit in a header. */
function headerList(entries: readonly unknown[]): string {
  const listed: string[] = [];
  let length = 0;
  for (const entry of entries) {
    const json = asciiJson(entry);
    length += json.length + 1;
    if (length > HEADER_LIST_CHARACTERS) break;
    listed.push(json);
  }
  return `[${listed.join(",")}]`;
}

function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function sendOutput(reply: FastifyReply, output: PackedOutput): FastifyReply {
  const { buffer, byteOffset, length } = output.bytes;
  return withReport(asAttachment(reply, output.name), output)
    .type(output.mimeType)
    .send(Buffer.from(buffer, byteOffset, length));
}
