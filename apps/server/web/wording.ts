// The service words its messages for HTTP clients and the library. Here they get the page's own terms.
import { ServiceError } from "@platen/client";

const PAGE_TERMS: readonly (readonly [RegExp, string])[] = [
  [/\bocr=true/g, "the OCR option"],
  [/the parameter pages\b/g, "“Pages”"],
  [/\bpdfa=3b/g, "PDF/A-3b under “For archiving”"],
  [/the parameter pdfa\b/g, "“For archiving”"],
  [/\bflatten=true/g, "“Flatten forms and annotations”"],
  [/\bhiddenSlides=true/g, "“Include hidden slides”"],
  [/set metadata\.title/g, "fill in “Title”"],
  [/set metadata\.language/g, "fill in “Language”"],
];

/** A flag, a parameter or an option's path: what is left of these after `PAGE_TERMS` has no control on the page. */
const FOREIGN_TERM =
  /(^|\s)--[a-z]|\b(job|options|limits|writerOptions)\.[a-z]|`\w+`|GET \/|\w=(true|text)\b|the (parameter|header) /;

export function reword(message: string): string {
  const translated = PAGE_TERMS.reduce((text, [term, label]) => text.replace(term, label), message);
  const [first = "", ...rest] = translated.split(/(?<=[.;]) /);
  // The first clause states the fault. The later ones are advice, which is useless if it cannot be followed.
  return [first, ...rest.filter((clause) => !FOREIGN_TERM.test(clause))].join(" ").replace(/;$/, ".");
}

export function explain(error: unknown): string {
  if (error instanceof ServiceError) {
    if (error.code === "not-found")
      return "The service no longer has these files. Remove them, and add them again.";
    if (error.status === 429) return "The service is busy. Try again in a moment.";
    return reword([error.message, error.hint ?? []].flat().join(" "));
  }
  // Each browser has its own words for a failed request, but all throw a TypeError.
  if (error instanceof TypeError)
    return "The service cannot be reached. Check your connection, and try again.";
  return error instanceof Error ? error.message : String(error);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function sizeText(bytes: number): string {
  const kilobytes = bytes / 1024;
  return kilobytes < 1000 ? `${Math.ceil(kilobytes)} kB` : `${Number((kilobytes / 1024).toFixed(1))} MB`;
}
