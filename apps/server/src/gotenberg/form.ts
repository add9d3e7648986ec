// A request's fields and files, read as Gotenberg reads them.
import {
  checkValue,
  invalidOption,
  type OptionSpec,
  POINTS_PER_CSS_PIXEL,
  POINTS_PER_INCH,
  POINTS_PER_MILLIMETRE,
  type Warning,
} from "@platen/model/internal";
import { badRequest } from "../http/problems.js";
import type { Upload } from "../http/upload.js";

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
  encoding?: string;
}

/** A file in any other field is a document, or one of a page's assets. */
const SPECIAL_FILE_FIELDS = ["embeds", "watermark", "stamp", "facturxXml"] as const;
type SpecialFileField = (typeof SPECIAL_FILE_FIELDS)[number];

const TRUE = /^(1|t|true)$/i;
const FALSE = /^(0|f|false)$/i;
const POINTS_PER_UNIT = new Map([
  ["", POINTS_PER_INCH],
  ["in", POINTS_PER_INCH],
  ["pt", 1],
  ["pc", 12],
  ["px", POINTS_PER_CSS_PIXEL],
  ["mm", POINTS_PER_MILLIMETRE],
  ["cm", 10 * POINTS_PER_MILLIMETRE],
]);

export const TEXT: OptionSpec = { type: "string", description: "" };
export const RECORD: OptionSpec = { type: "record", description: "" };
export const listOf = (of: OptionSpec): OptionSpec => ({ type: "list", of, description: "" });

export function cannotHonour(what: string, reason: string): Error {
  return badRequest(`Platen cannot honour ${what}: ${reason}.`);
}

/** An empty field counts as missing. The form remembers what was read, so that it can name what was not. */
export class Form {
  private readonly unread: Set<string>;
  private readonly notes: Warning[] = [];

  constructor(readonly upload: Upload) {
    const special = upload.files.flatMap(({ field }) => (isSpecial(field) ? field : []));
    this.unread = new Set([...upload.fields.flatMap(([name, value]) => (value ? name : [])), ...special]);
  }

  /** Every value of a field that may be repeated. Empty ones stay, because fields are paired by position. */
  texts(name: string): string[] {
    this.unread.delete(name);
    return this.upload.fields.flatMap(([own, value]) => (own === name ? [value] : []));
  }

  text(name: string): string | undefined {
    return this.texts(name)[0] || undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (TRUE.test(value) || FALSE.test(value)) return TRUE.test(value);
    throw invalidOption(name, "true or false", value);
  }

  number(name: string, range: { min?: number; max?: number; integer?: boolean }): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const number = value.trim() && Number.isFinite(Number(value)) ? Number(value) : value;
    return checkValue({ type: "number", ...range, description: "" }, number, name) as number;
  }

  integer(name: string, min?: number, max?: number): number | undefined {
    return this.number(name, { min, max, integer: true });
  }

  choice<const Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const value = this.text(name);
    return value === undefined
      ? undefined
      : (checkValue({ type: "choice", values, description: "" }, value, name) as Value);
  }

  /** In points. A bare number is in inches. */
  length(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const [, amount, unit = ""] = /^(\d+(?:\.\d*)?|\.\d+) ?([a-z]*)$/.exec(value.trim().toLowerCase()) ?? [];
    const points = Number(amount) * (POINTS_PER_UNIT.get(unit) ?? Number.NaN);
    if (Number.isFinite(points)) return points;
    throw invalidOption(name, "a length in inches, or with pt, px, in, mm, cm or pc", value);
  }

  json<Value>(name: string, spec: OptionSpec): Value | undefined {
    return parseJson(this.text(name), spec, name);
  }

  /** The files of a special field, in the order in which they were sent. */
  filesIn(field: SpecialFileField): NamedFile[] {
    this.unread.delete(field);
    return this.upload.files.filter((file) => file.field === field).map(named);
  }

  /** The other files, in Gotenberg's order. */
  files(): NamedFile[] {
    const files = this.upload.files.filter(({ field }) => !isSpecial(field)).map(named);
    return files.sort((first, second) => compareNames(first.name, second.name));
  }

  missing(name: string): never {
    throw badRequest(`The form needs ${name}.`);
  }

  /** Reports a field that is accepted but has no effect, or not its full effect. */
  warn(option: string, message: string): void {
    this.notes.push({ code: "option-ignored", message, details: { option } });
  }

  ignore(name: string, reason: string): void {
    this.warn(name, `The field ${name} had no effect: ${reason}.`);
  }

  /** Gotenberg passes over a field that a route does not have, and clients rely on that. */
  get warnings(): Warning[] {
    for (const name of this.unread) this.ignore(name, "this route does not have it");
    this.unread.clear();
    return this.notes;
  }
}

/** Clients write `null` for a list or a map that they leave unset. The text is not quoted, as it may hold keys. */
export function parseJson<Value>(
  text: string | undefined,
  spec: OptionSpec,
  name: string,
): Value | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text || "null");
  } catch {
    throw badRequest(`${name} is not valid JSON.`);
  }
  return value === null ? undefined : (checkValue(spec, value, name) as Value);
}

function isSpecial(field: string | undefined): field is SpecialFileField {
  return SPECIAL_FILE_FIELDS.some((special) => special === field);
}

/** A name ends up in a ZIP archive, so it keeps no folder. */
function named({ name = "", bytes, encoding }: Upload["files"][number]): NamedFile {
  return {
    name: name.split(/[/\\]/).at(-1)?.normalize("NFC") || "document",
    bytes,
    ...(encoding && { encoding }),
  };
}

/**
 * Gotenberg's order. Names that start with a number go by that number, and names that end in one go by their
 * text and then by it. Both kinds come before the other names, which go by their bytes.
 */
export function compareNames(firstName: string, secondName: string): number {
  const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
  const [first, second] = [numberIn(firstName), numberIn(secondName)];
  if (!first || !second) return Number(!first) - Number(!second) || byBytes(firstName, secondName);
  const [byNumber, byText] = [first.number - second.number, byBytes(first.text, second.text)];
  if (first.leads && second.leads) return byNumber || byText;
  return byText || Number(second.leads) - Number(first.leads) || byNumber || byBytes(firstName, secondName);
}

function numberIn(name: string): { number: number; text: string; leads: boolean } | undefined {
  const match = /^\d+/.exec(name) ?? /(?<!\d)\d+(?=\.[^.]+$)/.exec(name) ?? /(?<!\d)\d+$/.exec(name);
  if (!match) return undefined;
  const text = name.slice(0, match.index) + name.slice(match.index + match[0].length);
  return { number: Number(match[0]), text, leads: match.index === 0 };
}

/** Headers that a request gives as a JSON object, with their names in lower case. */
export function parseHeaders(json: string | undefined, name: string): Record<string, string> {
  const entries = Object.entries(parseJson<object>(json, RECORD, name) ?? {});
  if (entries.some(([, value]) => typeof value !== "string"))
    throw badRequest(`The values of ${name} must be texts.`);
  return Object.fromEntries(entries.map(([header, value]) => [header.toLowerCase(), value]));
}
