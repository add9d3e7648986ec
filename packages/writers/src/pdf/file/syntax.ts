import { BYTE_ORDER_MARK, printableLines } from "@platen/containers/internal-writing";
import { BoundedCache, type Color, clamp, type Rect } from "@platen/model/internal";
import { pdfDate } from "../../annotations/pdf-terms.js";

/** A reference to an indirect object. */
export class Ref {
  constructor(
    readonly number: number,
    readonly generation = 0,
  ) {}
}

/**
 * A PDF value. A JavaScript string is a PDF name, with one character per byte. A PDF string is a
 * `Uint8Array`.
 */
export type Value = null | boolean | number | string | Uint8Array | Ref | readonly Value[] | Dictionary;

/** Entries that are `undefined` are left out. */
export interface Dictionary {
  [key: string]: Value | undefined;
}

export type Cipher = (bytes: Uint8Array) => Uint8Array;

/** The implementation limits of ISO 32000-1, annex C, which PDF/A makes binding. */
export const LARGEST_REAL = 32_767;
const LONGEST_NAME_CHARACTERS = 31;
const LARGEST_INTEGER = 2_147_483_647;
const COLOR_STEPS = 10_000;
const PLAIN_TEXT = /^[ -~]*$/;
const PLAIN_NAME = /^\w*$/;
/** A longer string may be a V8 slice, which would keep its whole source in memory. */
const LONGEST_CACHED_NAME = 12;

const spellings = new BoundedCache<string, string>(1024);

/** A number without an exponent, rounded to a multiple of 1 / `steps`. */
export function numeral(value: number, steps = 1e6): string {
  if (Math.abs(value) <= LARGEST_REAL) {
    const rounded = Math.round(value * steps) / steps;
    return rounded !== 0 && Math.abs(rounded) < 1e-6 ? rounded.toFixed(12) : String(rounded);
  }
  return Number.isNaN(value) ? "0" : String(Math.round(clamp(value, -LARGEST_INTEGER, LARGEST_INTEGER)));
}

/** Formats numbers with extra decimals for small values, as a matrix needs. */
export function numerals(values: readonly number[]): string {
  return values.map(preciseNumeral).join(" ");
}

function preciseNumeral(value: number): string {
  return (value | 0) === value ? String(value) : numeral(value, Math.abs(value) < 0.1 ? 1e10 : 1e7);
}

/** A rectangle as PDF lists it: two opposite corners. */
export function corners({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height];
}

/** A colour as PDF lists it: red, green and blue, from 0 to 1. */
export function channelsOf({ r, g, b }: Color): number[] {
  return [r, g, b].map((channel) => Math.round(clamp(channel / 255, 0, 1) * COLOR_STEPS) / COLOR_STEPS);
}

export function latin1(text: string): Buffer {
  return Buffer.from(text, "latin1");
}

export function utf16(text: string): Buffer {
  return Buffer.from(text, "utf16le").swap16();
}

/** Encodes a PDF text string (ISO 32000-1, 7.9.2.2). */
export function textString(text: string): Uint8Array;
export function textString(text: string | undefined): Uint8Array | undefined;
export function textString(text: string | undefined): Uint8Array | undefined {
  if (text === undefined) return undefined;
  if (PLAIN_TEXT.test(text)) return latin1(text);
  // Control characters are removed, because an escape character would start a language code.
  return utf16(BYTE_ORDER_MARK + printableLines(text.replace(/\r\n?/g, "\n")));
}

export function dateString(date: Date): Uint8Array {
  return latin1(pdfDate(date));
}

/** Converts any text to a PDF name: its UTF-8 bytes, cut to the length that PDF/A allows. */
export function byteName(text: string): string {
  return Buffer.from([...text].slice(0, LONGEST_NAME_CHARACTERS).join("")).toString("latin1");
}

/** Escapes a Latin-1 string for use as a literal string, between parentheses. */
export function escapeString(bytes: string): string {
  if (!/[\\()\r]/.test(bytes)) return bytes;
  return bytes.replace(/[\\()]/g, "\\$&").replaceAll("\r", "\\r");
}

/** Serializes a value to PDF syntax, as a Latin-1 string. */
export function serialize(value: Value, encrypt?: Cipher): string {
  if (typeof value === "number") return preciseNumeral(value);
  if (typeof value === "string") return serializeName(value);
  if (typeof value === "boolean" || value === null) return String(value);
  if (value instanceof Ref) return `${value.number} ${value.generation} R`;
  if (value instanceof Uint8Array) return serializeString(encrypt ? encrypt(value) : value);
  if (isList(value)) {
    // Widths and coordinates make the longest lists, and integers need no formatting.
    const words = value.every(isSmallInteger) ? value : value.map((entry) => serialize(entry, encrypt));
    return `[${words.join(" ")}]`;
  }

  let entries = "";
  for (const key of Object.keys(value)) {
    const entry = value[key];
    if (entry !== undefined) entries += `${serializeName(key)} ${serialize(entry, encrypt)}`;
  }
  return `<<${entries}>>`;
}

function isSmallInteger(value: Value): boolean {
  return typeof value === "number" && (value | 0) === value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isDictionary(value: Value | undefined): value is Dictionary {
  return Object(value) === value && !isList(value) && !(value instanceof Ref || value instanceof Uint8Array);
}

/** Decodes the `#xx` escapes in a name. */
export function unescapeName(spelled: string, escapes = /#([\da-f]{2})/gi): string {
  return spelled.replace(escapes, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

function serializeName(name: string): string {
  return (
    spellings.get(name) ??
    (name.length > LONGEST_CACHED_NAME ? spellName(name) : spellings.set(name, spellName(name)))
  );
}

function spellName(name: string): string {
  if (PLAIN_NAME.test(name)) return `/${name}`;
  const escapeByte = (byte: string) => `#${latin1(byte).toString("hex").toUpperCase()}`;
  return `/${name.replace(/[^!-~]|[#%()/<>[\]{}]/g, escapeByte)}`;
}

function serializeString(given: Uint8Array): string {
  const bytes = Buffer.isBuffer(given) ? given : Buffer.from(given);
  const text = bytes.toString("latin1");
  return PLAIN_TEXT.test(text) ? `(${escapeString(text)})` : `<${bytes.toString("hex")}>`;
}
