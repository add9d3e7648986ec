import { commonest, type Matrix, type Tag, transformPoint } from "@platen/model/internal";
import { gapBetween } from "../page/box.js";
import { type Fragment, RIGHT_TO_LEFT } from "./fragments.js";

/** A fragment, in coordinates that are rotated so that its text is upright. */
export interface UprightFragment extends Fragment {
  /** The x of its origin. `left` and `right` exclude leading and trailing spaces. */
  x: number;
  baseline: number;
  left: number;
  right: number;
}

/** Consecutive fragments on one baseline. */
export interface Row {
  fragments: UprightFragment[];
  left: number;
  right: number;
  baseline: number;
  size: number;
  tag?: Tag;
  /** The indexes of its first and last fragments in painting order, not counting blank ones. */
  first: number;
  last: number;
}

/**
 * The widest gaps within a row, in em. Fragments that are painted in sequence may be further apart. Others
 * must be close, because a column gutter can be narrow.
 */
const GAP_IN_SEQUENCE = 1.4;
const GAP_OUT_OF_SEQUENCE = 0.6;
const GAP_AFTER_LABEL = 4;
/** The widest gap in a justified line. The lines above and below must both span such a gap. */
const JUSTIFIED_GAP = 6;
const MOST_OVERLAP = 0.9;
const BASELINE_SLACK = 0.55;
const SAME_BASELINE = 0.1;
const WIDEST_LABEL = 3;
const NEIGHBOUR_PITCH = 1.7;

const LIST_LABEL = /^(?:[\p{So}\p{Sm}\p{Co}•·*–-]|\(?(?:\d{1,2}(?:\.\d{1,2})*|[a-z]|[ivx]{1,4})[.)])$/iu;

export function buildRows(fragments: readonly Fragment[], toUpright: Matrix): Row[] {
  const rows: Row[] = [];
  let count = 0;
  for (const fragment of fragments) {
    const upright = makeUpright(fragment, toUpright);
    const isBlank = upright.left > upright.right;
    const previous = rows.at(-1);
    if (isBlank) {
      if (previous && Math.abs(previous.baseline - upright.baseline) < previous.size)
        previous.fragments.push(upright);
      continue;
    }
    const { left, right, baseline, tag, style } = upright;
    const row = {
      fragments: [upright],
      left,
      right,
      baseline,
      size: style.size,
      tag,
      first: count,
      last: count++,
    };
    if (previous && (follows(previous, row, GAP_IN_SEQUENCE) || labels(previous, row))) absorb(previous, row);
    else rows.push(row);
  }
  for (const row of rows) adoptUsualMetrics(row);
  return joinNeighbours(rows);
}

function makeUpright(fragment: Fragment, toUpright: Matrix): UprightFragment {
  const { x, y } = transformPoint(toUpright, fragment.origin.x, fragment.origin.y);
  let left = Number.POSITIVE_INFINITY;
  let right = Number.NEGATIVE_INFINITY;
  for (const { text, start, end } of fragment.letters) {
    if (!text.trim()) continue;
    left = Math.min(left, x + start);
    right = Math.max(right, x + end);
  }
  return { x, baseline: y, left, right, ...fragment };
}

/** Whether `label` is the bullet or number of `row`. The two may have different tags. */
function labels(label: Row, row: Row): boolean {
  const { fragments, left, right, size } = label;
  if (right - left > WIDEST_LABEL * size || cellOf(label.tag) !== cellOf(row.tag)) return false;
  if (!follows({ ...label, tag: row.tag }, row, GAP_AFTER_LABEL)) return false;
  const text = fragments.flatMap(({ letters }) => letters.map((letter) => letter.text)).join("");
  return LIST_LABEL.test(text.trim());
}

function cellOf(tag: Tag | undefined): Tag | undefined {
  return !tag || tag.role === "TD" || tag.role === "TH" ? tag : cellOf(tag.parent);
}

function follows(one: Row, other: Row, reach: number): boolean {
  const size = Math.max(one.size, other.size);
  const gap = gapBetween(one, other) / size;
  const isHorizontal = Math.abs(one.baseline - other.baseline) < BASELINE_SLACK * size;
  // Bidirectional text is painted out of order, and leaves gaps that later fragments fill.
  const fillsHole = () =>
    Math.abs(one.baseline - other.baseline) < SAME_BASELINE * size &&
    (one.last + 1 === other.first || hasRightToLeft(one) || hasRightToLeft(other));
  return one.tag === other.tag && isHorizontal && gap < reach && (gap > -MOST_OVERLAP || fillsHole());
}

function hasRightToLeft({ fragments }: Row): boolean {
  return fragments.some(({ letters }) => letters.some(({ text }) => RIGHT_TO_LEFT.test(text)));
}

function absorb(row: Row, other: Row): void {
  for (const fragment of other.fragments) row.fragments.push(fragment);
  if (other.size > row.size) {
    row.size = other.size;
    row.baseline = other.baseline;
  }
  row.tag = other.tag;
  row.left = Math.min(row.left, other.left);
  row.right = Math.max(row.right, other.right);
  row.first = Math.min(row.first, other.first);
  row.last = Math.max(row.last, other.last);
}

/** Sets a row's font size and baseline to those of most of its text. */
function adoptUsualMetrics(row: Row): void {
  const length = (fragment: UprightFragment) => Math.max(0, fragment.right - fragment.left);
  row.size = commonest(row.fragments, (fragment) => fragment.style.size, length) ?? row.size;
  const usual = row.fragments.filter((fragment) => fragment.style.size === row.size);
  row.baseline = commonest(usual, (fragment) => fragment.baseline, length) ?? row.baseline;
}

/** Joins rows that touch but were not painted in sequence, and the parts of widely justified lines. */
function joinNeighbours(rows: Row[]): Row[] {
  const sorted = rows.toSorted((one, other) => one.baseline - other.baseline);
  const indexOf = new Map(sorted.map((row, index) => [row, index]));
  const absorbed = new Set<Row>();
  for (const row of rows.toSorted((one, other) => one.left - other.left)) {
    if (absorbed.has(row)) continue;
    const near = rowsNear(sorted, indexOf.get(row) ?? 0, NEIGHBOUR_PITCH * row.size);
    const candidates = near.filter((other) => other.left >= row.left && !absorbed.has(other));
    for (const other of candidates.sort((one, another) => one.left - another.left)) {
      if (!follows(row, other, GAP_OUT_OF_SEQUENCE) && !isJustifiedGap(row, other, near)) continue;
      absorb(row, other);
      adoptUsualMetrics(row);
      absorbed.add(other);
    }
  }
  return rows.filter((row) => !absorbed.has(row)).sort((one, other) => one.baseline - other.baseline);
}

function isJustifiedGap(row: Row, other: Row, near: readonly Row[]): boolean {
  if (row.last + 1 !== other.first || !follows(row, other, JUSTIFIED_GAP)) return false;
  const spanning = near.filter(({ left, right }) => left <= row.right && right >= other.left);
  return [-1, 1].every((side) =>
    spanning.some(({ baseline }) => Math.sign(baseline - row.baseline) === side),
  );
}

/**
 * Returns the other rows whose baselines are within `distance` of row `index`. `sorted` is sorted by
 * baseline.
 */
export function rowsNear(sorted: readonly Row[], index: number, distance: number): Row[] {
  const baseline = sorted[index]?.baseline ?? 0;
  const near: Row[] = [];
  for (const step of [-1, 1]) {
    for (let position = index + step; ; position += step) {
      const row = sorted[position];
      if (!row || Math.abs(row.baseline - baseline) > distance) break;
      near.push(row);
    }
  }
  return near;
}
