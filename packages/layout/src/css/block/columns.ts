// Multi-column layout. The content is laid out on a strip of columns, which is sliced and set side by side.
import { runAtOnce, runsOf } from "@platen/model/internal";
import type { Box } from "../box.js";
import {
  createFragment,
  EPSILON,
  type Fragment,
  type Layout,
  moveTo,
  NO_EDGES,
  outerHeight,
  type Space,
  snap,
  snapUp,
  type Widths,
} from "../fragment.js";
import { type Fragmentainer, Pager, type Strip } from "../pager.js";
import { clampHeight, edgesOf, gapOf, heightsOf, widthOf } from "../sizing.js";
import { measureReach, sliceOf } from "../slice.js";
import { blockWidths, hasColumns, layOutBlock } from "./flow.js";

const MOST_COLUMNS = 1000;
/** Each level of nested columns multiplies the work of balancing. */
const DEEPEST_NESTING = 2;
/** Balancing stops when it knows the height to within this many pixels. */
const BALANCE_PRECISION = 0.5;
/** The height of a column that no content fills. */
const ENDLESS = 2 ** 40;

function geometryOf({ style }: Box, width: number): { count: number; columnWidth: number; gap: number } {
  const gap = style.gap.column === "normal" ? style.fontSize : gapOf(style.gap.column, width);
  const fitting =
    style.columns.width === "auto"
      ? Infinity
      : Math.max(1, Math.floor((width + gap) / (Math.max(1, style.columns.width) + gap)));
  const count = Math.min(
    fitting,
    style.columns.count === "auto" ? Infinity : style.columns.count,
    MOST_COLUMNS,
  );
  return { count, columnWidth: Math.max(0, snap((width + gap) / count - gap)), gap };
}

export function columnWidths(layout: Layout, box: Box): Widths {
  const { min, max } = blockWidths(layout, box);
  const { count, width } = box.style.columns;
  const times = count === "auto" ? 1 : Math.min(count, MOST_COLUMNS);
  const gaps = geometryOf(box, 0).gap * (times - 1);
  return width === "auto"
    ? { min: min * times + gaps, max: max * times + gaps }
    : { min: Math.min(min, width), max: Math.max(max, width) * times + gaps };
}

/** Rows of columns. Each page has one row, and the last row's height goes for any columns that overflow. */
class ColumnStrip implements Strip {
  readonly isColumns = true;
  hasBadBreak = false;

  constructor(
    private readonly count: number,
    private readonly heights: readonly number[],
  ) {}

  at(y: number): Fragmentainer {
    let top = 0;
    for (const height of this.heights.slice(0, -1)) {
      if (y < top + height * this.count) return columnAt(y, top, height);
      top += height * this.count;
    }
    return columnAt(y, top, this.heights.at(-1) ?? 1);
  }

  noteBadBreak(): void {
    this.hasBadBreak = true;
  }

  breakAfter(y: number): number {
    return this.at(y).bottom;
  }
}

function columnAt(y: number, start: number, height: number): Fragmentainer {
  const top = start + Math.max(0, Math.floor((y - start) / height)) * height;
  return { top, bottom: top + height, extraWidth: 0 };
}

function columnDepth({ parent }: Box): number {
  return parent ? columnDepth(parent) + Number(hasColumns(parent)) : 0;
}

export function layOutColumns(layout: Layout, box: Box, space: Space): Fragment {
  if (columnDepth(box) >= DEEPEST_NESTING) {
    const message = "Columns that are nested more than two deep were laid out as one column.";
    layout.context.warn({ code: "approximated-content", message });
    return runAtOnce(layout.run(layOutBlock(layout, box, space)));
  }
  // Columns within a column are not broken. Balancing the outer ones makes room for them.
  const pager = space.pager?.strip.isColumns ? undefined : space.pager;
  const edges = edgesOf(box, space.containing.width);
  const fragment = createFragment("box", box, space.width, 0, edges);
  const heights = heightsOf(box, edges, space);
  const containing = {
    width: Math.max(0, space.width - edges.across),
    height: heights.known && heights.known - edges.down,
  };
  const limit =
    (heights.known ?? clampHeight(Infinity, box, edges, space.containing.height)) - edges.inset.bottom;
  const spans = (child: Box) => child.style.columns.span === "all" && child.placement === "block";
  const groups = runsOf(box.children, (run, child) => !spans(child) && !spans(run[0]));
  let y = edges.inset.top;
  for (const [index, group] of groups.entries()) {
    const [first] = group;
    if (!spans(first)) {
      const fills = box.style.columns.fill === "auto" && index === groups.length - 1;
      y = addColumns(layout, fragment, group, { top: y, limit, fills, pager });
      continue;
    }
    const own = edgesOf(first, containing.width);
    const width = widthOf(layout, first, own, containing, containing.width, true);
    const spanner = layout.layOut(first, { width, containing, pager: pager?.from(y + own.margin.top) });
    fragment.children.push(moveTo(spanner, edges.inset.left + own.margin.left, y + own.margin.top));
    y += outerHeight(spanner);
  }
  fragment.height = heights.settle(y + edges.inset.bottom);
  const [first] = fragment.children;
  fragment.contentTop = first && first.y + (first.contentTop ?? 0);
  fragment.firstBaseline = first?.firstBaseline && first.y + first.firstBaseline;
  return fragment;
}

/** Adds the columns between two spanners, and returns their bottom. */
function addColumns(
  layout: Layout,
  parent: Fragment,
  children: Box[],
  place: { top: number; limit: number; fills: boolean; pager: Pager | undefined },
): number {
  const { box, edges } = parent;
  const { pager, limit } = place;
  const width = Math.max(0, parent.width - edges.across);
  const { count, columnWidth, gap } = geometryOf(box, width);
  const containing = { width: columnWidth, height: undefined };
  const plain = { ...box, marker: undefined };
  const layOutOn = (strip?: ColumnStrip) => {
    layout.countRetry();
    return runAtOnce(
      layout.run(
        layOutBlock(
          layout,
          plain,
          {
            width: columnWidth,
            height: "content",
            containing,
            pager: strip && new Pager(strip),
          },
          NO_EDGES,
          children,
        ),
      ),
    );
  };
  const unbroken = layOutOn();
  const start = unbreakableStart(unbroken);
  const isMoved = pager && start <= pager.at(pager.endOf(place.top)).bottom - pager.endOf(place.top);
  const tops = [isMoved ? pager.fit(place.top, start) : place.top];
  const roomAt = (top: number) => Math.max(1, Math.min(limit, pager?.endOf(top) ?? Infinity) - top);
  const full: number[] = [];
  let [used, content] = [0, unbroken];
  for (;;) {
    const top = tops.at(-1) ?? 0;
    const room = roomAt(top);
    // The unbroken height is a lower bound, so the rows that it fills need no trial.
    if (Number.isFinite(room) && content.height <= used + room * count + EPSILON)
      content = layOutOn(new ColumnStrip(count, [...full, room]));
    if (content.height <= used + room * count + EPSILON || top + room >= limit) break;
    full.push(room);
    used += room * count;
    tops.push(top + room);
  }

  const room = roomAt(tops.at(-1) ?? 0);
  let height = Math.min(room, Math.max(1, content.height - used));
  if (!place.fills) {
    const fitsIn = (tried: number) => {
      const strip = new ColumnStrip(count, [...full, tried]);
      const trial = layOutOn(strip);
      return (
        trial.height <= used + tried * count + EPSILON &&
        !strip.hasBadBreak &&
        !cutsContent(trial, 0, new Pager(strip))
      );
    };
    // Chromium starts from an even share of what is left for the last row, with its bottom margin.
    const rest =
      (full.length > 0 ? layOutOn(new ColumnStrip(count, [...full, ENDLESS])) : unbroken).height - used;
    let low = Math.min(height, Math.max(1, snapUp(rest / count)));
    if (fitsIn(low)) height = low;
    while (height - low > BALANCE_PRECISION) {
      const middle = snapUp((low + height) / 2);
      if (fitsIn(middle)) height = middle;
      else low = middle;
    }
    if (height - Math.floor(height) > 0 && Math.floor(height) >= low && fitsIn(Math.floor(height)))
      height = Math.floor(height);
  }
  const strip = new ColumnStrip(count, [...full, height]);
  content = layOutOn(strip);
  measureReach(content);
  const isRightToLeft = box.style.direction === "rtl";
  for (
    let [index, y] = [0, 0];
    (index === 0 || y < content.height - EPSILON) && index < MOST_COLUMNS * tops.length;
    index++
  ) {
    const { top, bottom } = strip.at(y + EPSILON);
    const row = Math.min(Math.floor(index / count), tops.length - 1);
    const offset = (index - row * count) * (columnWidth + gap);
    const x = edges.inset.left + (isRightToLeft ? width - columnWidth - offset : offset);
    const column = moveTo(createFragment("group", box, columnWidth, bottom - top), x, tops[row] ?? 0);
    const slice = sliceOf(
      content,
      index === 0 ? -Infinity : top,
      bottom >= content.height - EPSILON ? Infinity : bottom,
    );
    column.children = slice.children.map((child) => ({ ...child, y: child.y - top }));
    if (index === 0) column.firstBaseline = content.firstBaseline;
    const { width: thickness, style, color } = box.style.columnRule;
    if (offset > 0 && style !== "none" && style !== "hidden") {
      const rule = moveTo(
        createFragment("rule", box, thickness, bottom - top),
        (isRightToLeft ? x + columnWidth + gap / 2 : x - gap / 2) - thickness / 2,
        column.y,
      );
      rule.detail = { kind: "rule", style, color, isVertical: true };
      parent.children.push(rule);
    }
    parent.children.push(column);
    y = bottom;
  }
  return (tops.at(-1) ?? 0) + (unbroken.height > 0 ? height : 0);
}

/** How much of a fragment has to come before its first break. */
function unbreakableStart({ box, height, children }: Fragment): number {
  const inFlow = children.filter((child) => child.height > 0 && child.box.placement !== "float");
  const [first] = inFlow;
  if (!first || box.kind === "replaced") return Math.min(height, 2 * box.style.fontSize);
  if (first.role !== "line")
    return first.y + (first.box.style.breakInside === "avoid" ? first.height : unbreakableStart(first));
  const { orphans, widows } = box.style;
  const last = inFlow.length < orphans + widows ? undefined : inFlow[orphans - 1];
  return last ? last.y + last.height : height;
}

/** Whether a line, a picture or a box that avoids breaks is taller than its column. */
function cutsContent(fragment: Fragment, top: number, pager: Pager): boolean {
  if (!pager.crosses(top, fragment.height)) return false;
  if (fragment.role === "line" || fragment.box.kind === "replaced") return true;
  return fragment.children.some(
    (child) =>
      (child.box.style.breakInside === "avoid" && pager.crosses(top + child.y, child.height)) ||
      cutsContent(child, top + child.y, pager),
  );
}
