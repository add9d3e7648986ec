import { isUtf8 } from "node:buffer";
import { checkLimit, type Limits } from "@platen/model/internal";
import { WINDOWS_1252 } from "../encoding/code-pages.js";
import { xmlEncodingOf } from "../encoding/detect.js";

/** XML as chunks of text for the scanner. */
export interface XmlChunks {
  chunks: Iterable<string>;
  /**
   * Set when the chunks are undecoded UTF-8, with one character for each byte. It decodes a slice of them.
   */
  decode?: (bytes: string) => string;
}

const CHUNK_BYTES = 1024 * 1024;
const UTF8_MARK = Buffer.from("\ufeff");
const NOT_ASCII = /[\x80-\xff]/;

/**
 * Splits XML into chunks. UTF-8 is left undecoded: markup is ASCII, so only the slices that hold other
 * characters need decoding later.
 */
export function xmlChunks(source: Uint8Array | string, limits: Limits): XmlChunks {
  const utf8 = typeof source === "string" ? undefined : plainUtf8(source);
  return utf8 ? { chunks: byteChunks(utf8), decode: fromUtf8 } : { chunks: textChunks(source, limits) };
}

/**
 * Returns the bytes after any byte-order mark, if they are UTF-8 that starts with a tag and declares no
 * entities.
 */
function plainUtf8(source: Uint8Array): Buffer | undefined {
  const whole = Buffer.from(source.buffer, source.byteOffset, source.length);
  const bytes = whole.subarray(UTF8_MARK.equals(whole.subarray(0, UTF8_MARK.length)) ? UTF8_MARK.length : 0);
  const startsWithTag = /^<[?\w]/.test(bytes.toString("latin1", 0, 2));
  return startsWithTag && isUtf8(bytes) && !bytes.includes("!ENTITY") ? bytes : undefined;
}

/** Whether XML that starts with these bytes can be scanned undecoded, before the rest of it is known. */
export function startsAsPlainUtf8(head: Uint8Array): boolean {
  const text = Buffer.from(head.buffer, head.byteOffset, head.length).toString("latin1");
  const declared = /^[^>]*encoding\s*=\s*["']([^"']+)/.exec(text)?.[1] ?? "utf-8";
  // Entities are declared before the root, so there are none if the root comes straight away.
  return /^(\xef\xbb\xbf)?(<\?xml[^>]*>\s*)?<\w[^\0]/.test(text) && /^utf-?8$/i.test(declared);
}

/** V8 copies a shorter slice of a string, and makes a longer one point into the original. */
const SHORTEST_SLICE = 13;

/** Decodes a slice of a streamed chunk into a string of its own, so that the chunk can be freed. */
export function fromStreamedUtf8(slice: string): string {
  if (slice.length < SHORTEST_SLICE && !NOT_ASCII.test(slice)) return slice;
  const bytes = Buffer.from(slice, "latin1");
  const text = bytes.toString();
  return text.includes("\ufffd") && !isUtf8(bytes) ? WINDOWS_1252.decode(bytes) : text;
}

function* byteChunks(bytes: Buffer): Iterable<string> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.toString("latin1", start, start + CHUNK_BYTES);
  }
}

function fromUtf8(bytes: string): string {
  return NOT_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

function* textChunks(source: Uint8Array | string, limits: Limits): Iterable<string> {
  const chunks = typeof source === "string" ? [source].values() : decodedChunks(source);
  // Editors leave blank lines before the declaration, which XML forbids.
  const first = (chunks.next().value ?? "").trimStart();
  if (first.includes("<!ENTITY")) {
    yield expandEntities([first, ...chunks].join(""), limits);
  } else {
    yield first;
    yield* chunks;
  }
}

function* decodedChunks(bytes: Uint8Array): Generator<string, undefined> {
  const decoder = xmlEncodingOf(bytes);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const end = start + CHUNK_BYTES;
    yield decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length });
  }
}

const DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"\s*|'([^']*)'\s*|(?:SYSTEM|PUBLIC)[^<>]*)>/g;
const REFERENCE = /&([^\s&;#<]+);/g;

/**
 * Expands the entities that a document declares in its DTD, as drawing programs do. An external entity is
 * never fetched: it expands to an empty string.
 */
function expandEntities(xml: string, limits: Limits): string {
  const declared = new Map<string, string>();
  const body = xml.replace(DECLARATION, (_, name: string, double?: string, single?: string) => {
    if (!declared.has(name)) declared.set(name, double ?? single ?? "");
    return "";
  });

  let spent = 0;
  const expanded = new Map<string, string>();
  const expand = (text: string, depth: number): string =>
    text.replace(REFERENCE, (reference, name: string) => {
      const definition = declared.get(name);
      if (definition === undefined) return reference;
      checkLimit(limits, "nestingDepth", depth);
      const value = expanded.get(name) ?? expand(definition, depth + 1);
      expanded.set(name, value);
      spent += value.length;
      checkLimit(limits, "entityCharacters", spent);
      return value;
    });
  return expand(body, 1);
}
