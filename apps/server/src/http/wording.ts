// The library's messages give advice in the command line's terms. Here they get those of an HTTP request.
import type { Warning } from "@platen/model";
import type { FastifyRequest } from "fastify";

/** What a request writes in place of each flag that a message can name. */
export type Terms = Readonly<Record<string, string | undefined>>;

/** A flag with `undefined` is one that a request cannot set, so the advice that names it is dropped. */
export const SERVICE_TERMS: Terms = {
  "--embed-restricted-fonts": undefined,
  "--encoding": "the parameter encoding",
  "--flatten": "flatten=true",
  "--force-ocr": "ocr.force=true",
  "--hidden-slides": "hiddenSlides=true",
  "--keep-attachments": "redact.keepAttachments=true",
  "--ocr": "ocr=true",
  "--pages": "the parameter pages",
  "--password": "the header document-password",
  "--pdfa 3b": "pdfa=3b",
  "--pdfa": "the parameter pdfa",
  "--read-as text": "readAs=text",
  "--redact-marked": "redact.marked=true",
  "`platen formats`": "GET /formats",
};

/** Gotenberg's forms have fields for only a few of them. */
export const GOTENBERG_TERMS: Terms = {
  ...Object.fromEntries(Object.keys(SERVICE_TERMS).map((flag) => [flag, undefined])),
  "--flatten": "flatten=true",
  "--hidden-slides": "exportHiddenSlides=true",
  "--password": "the field password",
  "--pdfa 3b": "pdfa=PDF/A-3b",
  "--pdfa": "the field pdfa",
  "`platen formats`": "GET /formats",
};

/** A flag stands as a word of its own, unlike one in a file's name such as `scan--ocr.pdf`. */
const FLAG = new RegExp(`(?<=^| )(?:${Object.keys(SERVICE_TERMS).join("|")})(?=[,.]?(?: |$))`, "g");

/** The first clause states the fault and always stays. The later ones are advice. */
export function reword(message: string, terms: Terms): string {
  const [fault = "", ...advice] = message.split(/(?<=[.;]) /);
  let text = fault;
  for (const clause of advice) {
    const usable = rewordAdvice(clause, terms);
    text = usable === undefined ? text.replace(/;$/, ".") : `${text} ${usable}`;
  }
  return text;
}

/** Returns undefined for advice that a request cannot follow. */
export function rewordAdvice(advice: string, terms: Terms): string | undefined {
  if (advice.match(FLAG)?.some((flag) => terms[flag] === undefined)) return undefined;
  return advice.replace(FLAG, (flag) => terms[flag] ?? flag);
}

export function rewordWarnings(warnings: readonly Warning[], terms: Terms): Warning[] {
  return warnings.map((warning) => ({ ...warning, message: reword(warning.message, terms) }));
}

export function termsOf({ routeOptions }: FastifyRequest): Terms {
  return routeOptions.config?.isGotenberg ? GOTENBERG_TERMS : SERVICE_TERMS;
}
