import type { OpenedSource, Source } from "../input/source.js";
import { OPERATION_OPTIONS } from "../options.js";

/** These options leave a PDF as it is. Any other is taken to change it. */
const NEUTRAL_OPTIONS: ReadonlySet<string> = new Set([
  ...Object.keys(OPERATION_OPTIONS),
  ...["to", "name", "password", "resources", "protectedPaths", "sign"],
  ...["formFields", "commentAnnotations", "updateIndexes"],
]);

/** Whether the source is one PDF that nothing changes. `options` has the conversion's and the input's own. */
export function isUnchangedPdf(
  source: Source | OpenedSource,
  options: readonly (object | undefined)[],
): boolean {
  const isPdf = "format" in source && source.format.name === "pdf";
  return isPdf && options.flatMap((each) => Object.entries(each ?? {})).every(leavesUnchanged);
}

function leavesUnchanged([name, value]: [string, unknown]): boolean {
  if (NEUTRAL_OPTIONS.has(name) || value === undefined || value === false) return true;
  // Elsewhere an empty object asks for something: `ocr: {}` turns OCR on.
  if (name === "writerOptions") return Object.values(Object(value)).every((each) => each === undefined);
  return name !== "bookmarks" && Array.isArray(value) && value.length === 0;
}
