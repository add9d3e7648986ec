// What layout makes of boxes, and the interface through which its algorithms call each other.
import type { Color, Context, Font, Glyph, PageItem, Rect, Sides, Steps } from "@platen/model/internal";
import { type LineStyle, sidesOf, type WebDocument } from "@platen/model/internal-web";
import type { Box } from "./box.js";
import type { Paragraph } from "./inline/paragraph.js";
import type { Pager } from "./pager.js";

/** A box's border box, relative to that of its parent fragment, in CSS pixels. */
export interface Fragment extends Rect {
  /**
   * A `wrapper` is positioned but not decorated, as the box around a table and its captions is, and a `part` is
   * the reverse. A `placeholder` keeps the static position of a box that is positioned later.
   */
  role: "box" | "wrapper" | "part" | "group" | "line" | "text" | "rule" | "placeholder";
  box: Box;
  edges: Edges;
  children: Fragment[];
  firstBaseline: number | undefined;
  lastBaseline: number | undefined;
  /** Where its first line or picture starts. If that is on a later page, the whole box moves there. */
  contentTop: number | undefined;
  /** The top and the bottom of all that it holds, from its own top. */
  reachTop: number;
  reachBottom: number;
  /** The part of its height that lies in this page or column, if it is broken. */
  shown: { top: number; bottom: number } | undefined;
  detail: TextRun | Rule | Backdrop | Drawing | undefined;
}

export interface TextRun {
  kind: "text";
  font: Font;
  size: number;
  glyphs: Glyph[];
  isRightToLeft: boolean;
}

/** A collapsed border, or a rule between columns. */
export interface Rule {
  kind: "rule";
  style: LineStyle;
  color: Color;
  isVertical: boolean;
}

/** The colours of the columns, group and row behind a cell. */
export interface Backdrop {
  kind: "backdrop";
  colors: Color[];
}

/** Items that are ready to paint, from the corner of the content box. */
export interface Drawing {
  kind: "drawing";
  items: readonly PageItem[];
}

/** Content that is measured and drawn in one go. */
export interface Drawn {
  width: number;
  ascent: number;
  descent: number;
  /** From the top left corner. */
  items: readonly PageItem[];
}

export interface Edges {
  /** An `auto` margin counts as 0 here. */
  margin: Sides<number>;
  border: Sides<number>;
  padding: Sides<number>;
  /** Border and padding together: on each side, and the sums across and down. */
  inset: Sides<number>;
  across: number;
  down: number;
}

const ZERO = sidesOf(0);
export const NO_EDGES: Edges = { margin: ZERO, border: ZERO, padding: ZERO, inset: ZERO, across: 0, down: 0 };

export function createFragment(
  role: Fragment["role"],
  box: Box,
  width: number,
  height: number,
  edges = NO_EDGES,
): Fragment {
  return {
    role,
    box,
    x: 0,
    y: 0,
    width,
    height,
    edges,
    children: [],
    firstBaseline: undefined,
    lastBaseline: undefined,
    contentTop: undefined,
    reachTop: 0,
    reachBottom: 0,
    shown: undefined,
    detail: undefined,
  };
}

// V8 starts by storing these fields as integers. The first fraction in one would make it rewrite every fragment, and give
// each number a box of its own. A field that has held something else takes both as they come, while that object lives.
createFragment.sample = Object.assign(createFragment("box", {} as Box, 0, 0), {
  x: null,
  y: null,
  width: null,
  height: null,
  reachTop: null,
  reachBottom: null,
});

export function moveTo(fragment: Fragment, x: number, y: number): Fragment {
  fragment.x = x;
  fragment.y = y;
  return fragment;
}

/** Moves a fragment's content down. The children are copied, because cached layouts share them. */
export function lowerContent(fragment: Fragment, distance: number): void {
  if (distance === 0) return;
  fragment.children = fragment.children.map((child) => ({ ...child, y: child.y + distance }));
  for (const key of ["firstBaseline", "lastBaseline", "contentTop"] as const)
    if (fragment[key] !== undefined) fragment[key] += distance;
}

export const outerWidth = ({ width, edges }: Fragment) => width + edges.margin.left + edges.margin.right;
export const outerHeight = ({ height, edges }: Fragment) => height + edges.margin.top + edges.margin.bottom;

/** The size that percentages refer to. A height that depends on the content is missing. */
export interface ContainingBlock {
  width: number;
  height: number | undefined;
}

/** What a parent has decided for a box. */
export interface Space {
  /** The width of its border box. */
  width: number;
  /** The height of its border box, where that is imposed. `content` ignores the box's own height and bounds. */
  height?: number | "content";
  /** The imposed height does not count for percentages inside. */
  isIndefinite?: boolean;
  /** The imposed height grows by what page breaks add. */
  mayGrow?: boolean;
  containing: ContainingBlock;
  /** The pages or columns to break it over, seen from its own top. */
  pager?: Pager;
}

export interface Widths {
  min: number;
  max: number;
}

export interface Layout {
  readonly document: WebDocument;
  readonly context: Context;
  /** Lays out a box that is a formatting context of its own. The caller may move and resize the result. */
  layOut(box: Box, space: Space): Fragment;
  /** Like `layOut`, for an algorithm that works in steps. It works only within `run`. */
  layOutInSteps(box: Box, space: Space): Steps<Fragment>;
  /** Runs the steps of an algorithm, and those of each box that it lays out. */
  run(steps: Steps<Fragment>): Steps<Fragment>;
  /** The min-content and max-content widths of a box's content. */
  contentWidths(box: Box): Widths;
  paragraphOf(box: Box): Paragraph;
  /** Nothing, unless the box is an equation. */
  equationOf(box: Box): Drawn | undefined;
  /** Counts work that is done again, and throws if there is no end to it. */
  countRetry(): void;
  /** Throws if the time is up. Long loops call it, and it is cheap. */
  checkAborted(): void;
}

/** Lengths that differ by less than this count as equal. */
export const EPSILON = 1 / 128;

/** Chromium keeps lengths in 64ths of a pixel, and cuts off the rest. */
export const snap = (length: number) => Math.trunc(length * 64 + Math.sign(length) * 1e-4) / 64;
export const snapUp = (length: number) => Math.ceil(length * 64 - 1e-4) / 64;
