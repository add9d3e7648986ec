import {
  checkOptions,
  invalidOption,
  type OptionSchema,
  type OptionSpec,
  parsePaper,
  type Sides,
  type Size,
  valueFromText,
} from "@platen/model/internal";
import { type PageRanges, parsePageRanges } from "./page-ranges.js";

/** A turn of some pages. */
export interface RotateOptions {
  /** Clockwise, and a multiple of 90. */
  degrees: number;
  /** The input's pages to turn. The default is all. */
  pages?: string;
}

/** How much to cut from each edge of a page as it is shown, in points. */
export interface CropOptions extends Partial<Sides<number>> {
  /** The output's pages to crop. The default is all. */
  pages?: string;
}

/** The paper that pages are scaled to, and centred on. */
export interface FitOptions {
  /** Such as `a4` or `210x297mm`. */
  paper: string;
  /** The default, `auto`, turns the paper to suit each page. */
  orientation?: "auto" | "portrait" | "landscape";
  /** The least space around the page, in points. */
  margin?: number;
  /** The output's pages to fit. The default is all. */
  pages?: string;
}

/** The options that order, turn, resize and divide pages. */
export interface ArrangeOptions {
  /** The input's pages in the order wanted, such as `3,1,2`, `5-,1-4` or `9-1`. A page may be repeated. */
  pageOrder?: string;
  /** Clockwise degrees, as in `90` or `"90:1-3"`. Turns of the same page add up. */
  rotate?: number | string | RotateOptions | readonly (number | string | RotateOptions)[];
  crop?: CropOptions;
  /** A paper, such as `a4`, with or without further options. */
  fit?: string | FitOptions;
  /** Start a new output after this many pages, at each top-level bookmark, or at each separator sheet. */
  split?: number | SplitMark;
  /** How `split: "barcodes"` knows and treats separator sheets. */
  separatorSheets?: SeparatorOptions;
  /** Add a top-level bookmark for each input, over its own bookmarks. */
  bookmarkInputs?: boolean;
  /** Replaces the document's bookmarks. An empty list removes them. */
  bookmarks?: readonly BookmarkEntry[];
}

/** A bookmark to the top of one of the output's pages. */
export interface BookmarkEntry {
  title: string;
  /** From 1. */
  page: number;
  children?: readonly BookmarkEntry[];
}

/** By default, a separator sheet is a page with a barcode and almost nothing else, and it is left out. */
export interface SeparatorOptions {
  /** A separator is any page with a barcode whose value starts with this. */
  prefix?: string;
  /** Keep each separator as the first page of its part. */
  keep?: boolean;
}

/** What a document can be split at, besides a number of pages. */
export const SPLIT_MARKS = ["bookmarks", "barcodes"] as const;
export type SplitMark = (typeof SPLIT_MARKS)[number];

export const PAGES: OptionSpec = { type: "string", description: "The pages to change, such as 1-3,7" };
const points = (description: string): OptionSpec => ({ type: "number", min: 0, description });

const ROTATE_OPTIONS: OptionSchema<RotateOptions> = {
  degrees: { type: "number", required: true, description: "Clockwise, and a multiple of 90" },
  pages: PAGES,
};

const CROP_OPTIONS: OptionSchema<CropOptions> = {
  top: points("Points to cut from the top"),
  right: points("Points to cut from the right"),
  bottom: points("Points to cut from the bottom"),
  left: points("Points to cut from the left"),
  pages: PAGES,
};

export const FIT_OPTIONS: OptionSchema<FitOptions> = {
  paper: { type: "string", required: true, description: "Such as a4 or 210x297mm" },
  orientation: { type: "choice", values: ["auto", "portrait", "landscape"], description: "The paper's" },
  margin: points("The least space around the page, in points"),
  pages: PAGES,
};

export const ARRANGE_OPTIONS: OptionSchema<ArrangeOptions> = {
  pageOrder: { type: "string", description: "These pages in this order, such as 3,1,2" },
  rotate: { type: "deferred", description: "Clockwise degrees, and maybe pages: 90 or 90:1-3" },
  crop: { type: "object", fields: CROP_OPTIONS, description: "What to cut from each edge" },
  fit: { type: "deferred", description: "The paper to scale pages to, such as a4" },
  split: {
    type: "deferred",
    description: `Several outputs: a number of pages, or ${SPLIT_MARKS.join(", ")}`,
  },
  separatorSheets: {
    type: "object",
    description: "The separator sheets of a split at barcodes",
    fields: {
      prefix: { type: "string", description: "What a separator's barcode starts with" },
      keep: { type: "boolean", description: "Keep each separator as the first page of its part" },
    },
  },
  bookmarkInputs: { type: "boolean", description: "Add a top-level bookmark for each input" },
  bookmarks: { type: "deferred", description: "Bookmarks in place of the document's, as JSON" },
};

/** Checked options, with their page ranges parsed. */
export type OnPages<Options> = Omit<Options, "pages"> & { pages: PageRanges };
export type Turn = OnPages<RotateOptions>;
export type Crop = OnPages<CropOptions>;
export type Fit = Required<OnPages<Omit<FitOptions, "paper">>> & { paper: Size };

export function onPages<Options extends { pages?: string }>(
  given: Options,
  option: string,
): OnPages<Options> {
  return { ...given, pages: parsePageRanges(given.pages ?? "1-", `${option}.pages`) };
}

export function checkTurns(rotate: ArrangeOptions["rotate"]): Turn[] {
  return [rotate ?? []].flat().map((given) => {
    const turn = typeof given === "object" ? checkOptions(ROTATE_OPTIONS, given, "rotate") : parseTurn(given);
    if (turn.degrees % 90 !== 0) throw invalidOption("rotate", "90, 180 or 270, or 90:PAGES", given);
    return onPages(turn, "rotate");
  });
}

function parseTurn(given: number | string): RotateOptions {
  const [, degrees, pages] = /^\s*([+-]?\d+)\s*(?::(.*))?$/.exec(String(given)) ?? [];
  return { degrees: Number(degrees), pages };
}

export function checkFit(given: string | FitOptions): Fit {
  const fit = checkOptions(FIT_OPTIONS, typeof given === "string" ? { paper: given } : given, "fit");
  const { orientation = "auto", margin = 0, pages } = onPages(fit, "fit");
  const paper = parsePaper(fit.paper);
  if (2 * margin >= Math.min(paper.width, paper.height))
    throw invalidOption("fit.margin", "less than half of the paper", margin);
  return { paper, orientation, margin, pages };
}

/** A number may be given as text, as it is in a flag or a query. */
export function checkSplit(given: unknown): number | SplitMark {
  const mark = SPLIT_MARKS.find((each) => each === String(given).toLowerCase());
  if (mark) return mark;
  if (/^0*[1-9]\d*$/.test(String(given))) return Number(given);
  throw invalidOption("split", `a number of pages or ${SPLIT_MARKS.join(" or ")}`, given);
}

const BOOKMARK: OptionSchema<BookmarkEntry> = {
  title: { type: "string", required: true, description: "Its text" },
  page: { type: "number", integer: true, min: 1, required: true, description: "Its page" },
  children: { type: "deferred", description: "The bookmarks below it" },
};
const DEEPEST_BOOKMARK = 100;

/** Checks a tree of bookmarks, and lists them in reading order. A query gives the tree as JSON. */
export function checkBookmarks(given: unknown, level = 1): { title: string; page: number; level: number }[] {
  const entries =
    typeof given === "string" ? valueFromText({ type: "record", description: "" }, given) : given;
  if (!Array.isArray(entries) || level > DEEPEST_BOOKMARK)
    throw invalidOption("bookmarks", `a list, at most ${DEEPEST_BOOKMARK} levels deep`, given);
  return entries.flatMap((entry) => {
    const { children = [], ...own } = checkOptions(BOOKMARK, entry, "bookmarks");
    return [{ ...own, level }, ...checkBookmarks(children, level + 1)];
  });
}
