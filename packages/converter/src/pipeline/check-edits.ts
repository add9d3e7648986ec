import { checkBookmarks, checkSplit, checkStamps, parsePageOrder } from "@platen/edit/internal-arrange";
import { type Context, PlatenError } from "@platen/model/internal";
import type { OutputFormat, OutputFormatName } from "@platen/writers";
import type { ConvertOptions } from "../options.js";
import { resizingsOf, turnsOf } from "./arrange.js";
import { warnOfIdleOption } from "./idle-options.js";

/** Beside the formats that have a file for each page, these keep pages as they are. */
const PAGED_FORMATS: ReadonlySet<OutputFormatName> = new Set(["pdf", "xps", "tiff", "alto", "json", "ltd"]);
const OUTLINED_FORMATS: ReadonlySet<OutputFormatName> = new Set(["pdf", "xps", "json", "ltd"]);
/** The options that mean nothing without fixed pages. */
const PAGE_OPTIONS = [
  "rotate",
  "crop",
  "fit",
  "watermark",
  "stamp",
  "bates",
  "bookmarkInputs",
  "bookmarks",
] as const;

/** Checks the options that arrange and stamp pages: each alone, together, and against the output's format. */
export function checkEdits(options: ConvertOptions, format: OutputFormat | undefined): void {
  const { pages, pageOrder, split, annotationsMode } = options;
  turnsOf(options);
  resizingsOf(options);
  checkStamps(options);
  if (options.bookmarks !== undefined) checkBookmarks(options.bookmarks);
  if (pageOrder !== undefined) parsePageOrder(pageOrder);
  if (split !== undefined) checkSplit(split);
  if (options.separatorSheets && (split === undefined || checkSplit(split) !== "barcodes"))
    throw new PlatenError("invalid-option", 'The option separatorSheets needs split to be "barcodes".');
  if (pages !== undefined && pageOrder !== undefined)
    throw new PlatenError("invalid-option", "Give either pages or pageOrder: pageOrder chooses pages too.");
  if (split !== undefined && annotationsMode === "external")
    throw new PlatenError("invalid-option", "The parts of a split cannot share one file of annotations.", {
      hint: "Choose another annotations mode.",
    });

  if (options.flatten && annotationsMode === "embed")
    throw new PlatenError("invalid-option", "Annotations cannot be both flattened and embedded.");
  if (options.optimize && format && format.name !== "pdf")
    throw new PlatenError("invalid-option", `The option optimize is for PDF output, not for ${format.name}.`);

  const needsPages = PAGE_OPTIONS.find((name) => options[name]);
  if (needsPages && format && !format.onePagePerFile && !PAGED_FORMATS.has(format.name)) {
    const message = `The option ${needsPages} cannot be used with ${format.name} output, which has no fixed pages.`;
    throw new PlatenError("invalid-option", message, { hint: "Convert to PDF, XPS or pictures." });
  }
}

export function warnOfIdleEdits(
  options: ConvertOptions,
  format: OutputFormat,
  listener: Pick<Context, "warn">,
): void {
  if (options.split !== undefined && format.onePagePerFile)
    warnOfIdleOption("split", `${format.name} output has a file for each page`, listener);
  if (options.bookmarkInputs && options.split === undefined && !OUTLINED_FORMATS.has(format.name))
    warnOfIdleOption("bookmarkInputs", `${format.name} output has no bookmarks`, listener);
  if (options.bookmarks && options.split === undefined && !OUTLINED_FORMATS.has(format.name))
    warnOfIdleOption("bookmarks", `${format.name} output has no bookmarks`, listener);
}
