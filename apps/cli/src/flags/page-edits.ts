import { extname } from "node:path";
import type { PageEditOptions, StampPlace } from "@platen/converter";
import type { Flags, FlagValues } from "../command.js";
import { readFlagFile } from "../paths.js";

export const PAGE_EDIT_FLAGS = {
  "page-order": { value: "3,1,2", help: "These pages in this order" },
  rotate: { value: "90[:PAGES]", multiple: true, help: "Turn pages clockwise" },
  split: { value: "N|bookmarks|barcodes", help: "Several outputs, NAME-1.pdf and so on" },
  "separator-prefix": { value: "TEXT", help: "Split at barcodes that start so; default: at bare sheets" },
  "keep-separators": { help: "Keep each separator sheet as the first page of its part" },
  "bookmark-inputs": { help: "A top-level bookmark for each joined input" },
  bookmarks: { value: "FILE.json", help: "Replace the bookmarks with a list of {title, page, children}" },
  watermark: { value: "TEXT|PICTURE", help: "Across each page" },
  stamp: { value: "TEXT", multiple: true, help: "On each page, with {page}, {pages}, {name} and {date}" },
  "stamp-at": { value: "PLACE", help: "Such as top-right or center; default: bottom-center" },
  bates: { value: "ACME-000041", help: "Number the pages from this, through all the inputs" },
} as const satisfies Flags;

/** A watermark with such an ending is a file, so a misspelt path is an error and is never printed. */
const PICTURE_EXTENSION = /^\.(png|jpe?g|gif|bmp|tiff?|webp|avif|hei[cf]|jp2|svgz?|emf|wmf|pdf)$/i;

/** The path that `--watermark` names, unless it gives a text. */
export function watermarkPath({ watermark = "" }: FlagValues<typeof PAGE_EDIT_FLAGS>): string | undefined {
  return PICTURE_EXTENSION.test(extname(watermark)) ? watermark : undefined;
}

const parseJson = (bytes: Uint8Array) => JSON.parse(new TextDecoder().decode(bytes));

export async function pageEditsFrom(flags: FlagValues<typeof PAGE_EDIT_FLAGS>): Promise<PageEditOptions> {
  const path = watermarkPath(flags);
  const { "separator-prefix": prefix, "keep-separators": keep } = flags;
  return {
    pageOrder: flags["page-order"],
    rotate: flags.rotate,
    split: flags.split as PageEditOptions["split"],
    separatorSheets: prefix !== undefined || keep ? { prefix, keep } : undefined,
    bookmarkInputs: flags["bookmark-inputs"],
    bookmarks:
      flags.bookmarks === undefined
        ? undefined
        : await readFlagFile("--bookmarks", flags.bookmarks, parseJson),
    watermark: path ? await readFlagFile("--watermark", path, (picture) => ({ picture })) : flags.watermark,
    stamp: flags.stamp,
    stampAt: flags["stamp-at"]?.toLowerCase().replace("centre", "center") as StampPlace | undefined,
    bates: flags.bates,
  };
}
