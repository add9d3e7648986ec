import type { Color } from "../graphics/color.js";
import type { Sides, Size } from "../graphics/geometry.js";
import type { Block } from "./document.js";
import type { Drawing } from "./drawing.js";
import type { NumberFormat } from "./number-formats.js";
import type { Border, RunStyle } from "./run.js";
import type { TextDirection } from "./table.js";

/**
 * A section's headers or footers, with inheritance from earlier sections resolved. A missing one is blank.
 */
export interface RunningContent {
  default?: Block[];
  first?: Block[];
  even?: Block[];
}

/** One column of a section. */
export interface Column {
  width: number;
  spaceAfter: number;
}

/** How footnotes or endnotes are numbered, and where they are placed. */
export interface NoteNumbering {
  format: NumberFormat;
  start: number;
  restart?: "section" | "page";
  position?: "page-bottom" | "below-text" | "section-end" | "document-end";
}

/** A part of a document with one page set-up. */
export interface Section {
  blocks: Block[];
  start: "next-page" | "continuous" | "even-page" | "odd-page" | "next-column";
  pageSize: Size;
  margins: Sides<number>;
  /** The text starts at this margin even when the header or footer is taller. */
  fixedTopMargin?: boolean;
  fixedBottomMargin?: boolean;
  gutter?: number;
  /** The document is bound on the right, as one that reads from right to left is. */
  gutterAtRight?: boolean;
  /** The distance from the page's edge to the header. */
  headerDistance: number;
  footerDistance: number;
  /** @internal The room between a header and the text. If it `yields`, a tall header uses it up first. */
  headerGap?: { points: number; yields: boolean };
  /** @internal */
  footerGap?: { points: number; yields: boolean };
  /** @internal The size, margins and borders of the first page, if it has a layout of its own. */
  firstPage?: Omit<Section, "blocks">;
  /** @internal The colour of its pages, in place of the document's. It leaves `insets` blank. `drawing` lies over it. */
  background?: { color?: Color; insets?: Sides<number>; drawing?: Drawing };
  headers: RunningContent;
  footers: RunningContent;
  /** The first page takes the `first` header and footer. */
  hasTitlePage?: boolean;
  /** Without it, one column fills the margins. */
  columns?: Column[];
  lineBetweenColumns?: boolean;
  /** @internal The gap before its first paragraph lies above all its columns, as in a section of Writer. */
  sharesFirstGap?: boolean;
  pageNumbers?: {
    format?: NumberFormat;
    start?: number;
    /** The number of the last heading on this level, from 1, comes before the page's, as in "2-7". */
    chapter?: { level: number; separator: string };
  };
  verticalAlign?: "top" | "center" | "bottom" | "justify";
  rightToLeft?: boolean;
  direction?: TextDirection;
  /** The East Asian document grid. `characterSpace` is in points, added to each character's pitch. */
  grid?: {
    type: "lines" | "lines-and-characters" | "snap-to-characters";
    linePitch: number;
    characterSpace: number;
  };
  pageBorders?: Partial<Sides<Border>> & { from: "page" | "text"; pages: "all" | "first" | "not-first" };
  lineNumbers?: {
    every: number;
    start: number;
    distance?: number;
    restart: "page" | "section" | "never";
    /** @internal Without it, the numbers look like the text. */
    style?: RunStyle;
  };
  footnotes?: NoteNumbering;
  /** How many columns the footnotes have. Without it they follow the text's. */
  footnoteColumns?: number;
  endnotes?: NoteNumbering;
}

/** A section with one-inch margins and no header or footer. */
export function plainSection(blocks: Block[], pageSize: Size): Section {
  return {
    blocks,
    start: "next-page",
    pageSize,
    margins: { top: 72, right: 72, bottom: 72, left: 72 },
    headerDistance: 36,
    footerDistance: 36,
    headers: {},
    footers: {},
  };
}
