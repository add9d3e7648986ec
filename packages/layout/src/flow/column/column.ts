import type { Paragraph, Rect, Section, TableCell } from "@platen/model";
import type { TextPosition } from "../../inline/breaking/fill-line.js";
import { Obstacles } from "../float/obstacles.js";
import type { NoteArea } from "../notes/footnote-area.js";
import type { Typesetter } from "../typesetter.js";
import type { Fragment } from "./fragment.js";

/**
 * Where layout continues in a list of blocks. Cursors never change, so a page can be laid out again from
 * one.
 */
export interface Cursor {
  readonly block: number;
  readonly text?: TextPosition;
  readonly table?: TableCursor;
}

export interface TableCursor {
  readonly row: number;
  /** The cells that started on an earlier page, each with its row and, if text is left, where it continues. */
  readonly begun: readonly { cell: TableCell; row: number; next: Cursor | undefined }[];
  readonly isMidRow: boolean;
}

export const START: Cursor = { block: 0 };

/** The boxes that floats are positioned against. */
export interface PageFrame {
  page: Rect;
  margins: Rect;
  isOdd: boolean;
}

/** A space to fill with blocks: a column of a page, a cell, a header, a text box or a note. */
export interface Region {
  x: number;
  width: number;
  top: number;
  bottom: number;
  kind: "body" | "cell" | "box";
  isHeaderOrFooter?: boolean;
  frame: PageFrame;
  obstacles: Obstacles;
  /** Something has to be placed, even if it does not fit, because no later region has more room. */
  mustAdvance: boolean;
  /** How much of the space before the first paragraph was used up at the end of the previous page or column. */
  spentGap: number;
  grid?: Section["grid"];
  footnotes?: NoteArea;
  noWrap?: boolean;
  /** Its floats move only other text aside, and not its own. */
  ignoresOwnFloats?: boolean;
  /** A line stays if it starts above the bottom, as in a text box. */
  showsCutLines?: boolean;
  /** True inside a frame, whose paragraphs still have their frame property and must not be framed again. */
  ignoresFrames?: boolean;
}

/** Blocks laid out in a box of their own. */
export interface Stack {
  fragments: Fragment[];
  /** It includes the space after the last paragraph. */
  height: number;
  next: Cursor | undefined;
}

/** A region of unlimited height, without floats. */
export function boxRegion(x: number, top: number, width: number, overrides?: Partial<Region>): Region {
  const box: Rect = { x, y: top, width, height: 0 };
  // Every field is set here, so that all regions share one hidden class in V8.
  const region: Region = {
    x,
    width,
    top,
    bottom: Number.POSITIVE_INFINITY,
    kind: "box",
    frame: { page: box, margins: box, isOdd: true },
    obstacles: new Obstacles(),
    mustAdvance: true,
    spentGap: 0,
    grid: undefined,
    footnotes: undefined,
    noWrap: false,
    ignoresOwnFloats: false,
    showsCutLines: false,
    ignoresFrames: false,
  };
  return Object.assign(region, overrides);
}

/** Why a block was not placed in full, and where the text continues. */
export interface Stop {
  next: Cursor;
  reason: "full" | "page" | "column";
}

/** A saved state that a column can be rewound to. */
export interface Checkpoint {
  y: number;
  previous: Paragraph | undefined;
  fragments: number;
  obstacles: number;
  footnotes: number;
}

/** A region while it is being filled. */
export class Column {
  readonly fragments: Fragment[] = [];
  /** The bottom of what has been placed, without the gap after it. */
  y: number;
  /** The paragraph that ends at `y`. */
  previous: Paragraph | undefined;

  constructor(
    readonly setter: Typesetter,
    readonly region: Region,
  ) {
    this.y = region.top;
  }

  /** How far down text may reach, above the footnotes. */
  get bottom(): number {
    const { bottom, footnotes } = this.region;
    return footnotes?.count ? Math.min(bottom, footnotes.top) : bottom;
  }

  get isAtTop(): boolean {
    return this.y === this.region.top;
  }

  get mustAdvance(): boolean {
    return this.region.mustAdvance && this.fragments.length === 0;
  }

  checkpoint(): Checkpoint {
    return {
      y: this.y,
      previous: this.previous,
      fragments: this.fragments.length,
      obstacles: this.region.obstacles.count,
      footnotes: this.region.footnotes?.count ?? 0,
    };
  }

  rewind(checkpoint: Checkpoint): void {
    this.y = checkpoint.y;
    this.previous = checkpoint.previous;
    this.fragments.length = checkpoint.fragments;
    this.region.obstacles.truncate(checkpoint.obstacles);
    this.region.footnotes?.truncate(checkpoint.footnotes);
  }
}
