// Breaks the items of a flex or grid container over pages, after they have been placed without regard to them.
import { maxOf, minOf } from "@platen/model/internal";
import { belongsOnNextPage } from "./block/cursor.js";
import { EPSILON, type Fragment, type Layout, moveTo, type Space } from "./fragment.js";
import { avoidsBreakBetween, type Pager } from "./pager.js";

export interface PlacedItem {
  fragment: Fragment;
  space: Space;
  isStretched: boolean;
}

interface Row {
  items: PlacedItem[];
  top: number;
  bottom: number;
}

/** The share of a page that counts as its top, where only margins may have come before. */
const TOP_SHARE = 0.1;

/** Items that overlap in height move together. */
function rowsOf(items: readonly PlacedItem[]): Row[] {
  const rows: Row[] = [];
  for (const item of items.toSorted((a, b) => a.fragment.y - b.fragment.y)) {
    const { y, height } = item.fragment;
    const row = rows.at(-1);
    if (row && (y < row.bottom - EPSILON || y === row.top)) {
      row.items.push(item);
      row.bottom = Math.max(row.bottom, y + height);
    } else rows.push({ items: [item], top: y, bottom: y + height });
  }
  return rows;
}

/** Moves the items and lays them out again as needed. Returns how much taller the container has become. */
export function breakRows(layout: Layout, items: readonly PlacedItem[], pager: Pager): number {
  const rows = rowsOf(items);
  const isGrid = items[0]?.fragment.box.parent?.kind === "grid";
  const layOutItem = ({ fragment, space }: PlacedItem, shift: number) => {
    const { box, x, y, height } = fragment;
    if (!box.holdsBreak && !pager.crosses(y + shift, height)) return moveTo({ ...fragment }, x, y + shift);
    return moveTo(
      layout.layOut(box, { ...space, mayGrow: box.style.height === "auto", pager: pager.from(y + shift) }),
      x,
      y + shift,
    );
  };
  const layOutRow = (row: Row, shift: number) => row.items.map((item) => layOutItem(item, shift));
  const mustMove = (fragment: Fragment) => {
    const { y, height, contentTop = 0 } = fragment;
    if (!belongsOnNextPage(fragment, y, pager)) return false;
    // An item that fits on no page stays near the top of one, where moving it would leave that page empty.
    const { top, bottom } = pager.at(y);
    const isHopeless =
      height > bottom - top && y - top < (bottom - top) * TOP_SHARE && y + contentTop < bottom - EPSILON;
    return !isHopeless;
  };
  let [shift, lastBottom] = [0, 0];
  for (const [index, row] of rows.entries()) {
    const [before, after] = [rows[index - 1]?.items.at(-1)?.fragment.box, rows[index + 1]];
    const forced = row.items
      .map(({ fragment }) => pager.forceBetween(before, fragment.box, lastBottom))
      .find((top) => top !== undefined);
    // Items keep their margins at the top of a page.
    const outerTop = minOf(row.items, ({ fragment }) => fragment.y - Math.max(0, fragment.edges.margin.top));
    if (forced !== undefined) shift = forced - outerTop;
    // A gap ends at the end of its page.
    else if (before) shift = Math.min(shift, pager.endOf(lastBottom - 2 * EPSILON) - outerTop);
    let fragments = layOutRow(row, shift);
    const [last, next] = [row.items.at(-1)?.fragment, after?.items[0]?.fragment];
    const losesNext =
      last &&
      next &&
      avoidsBreakBetween(last.box, next.box) &&
      pager.crosses(row.top + shift, next.y + (next.firstBaseline ?? next.height) - row.top);
    // In the first line of a flex container, an item with a margin above it can move on alone.
    const movesRow = (fragment: Fragment) =>
      mustMove(fragment) && (index > 0 || isGrid || fragment.edges.margin.top === 0);
    if (
      forced === undefined &&
      !pager.isAtStart(outerTop + shift) &&
      !(index === 0 && pager.isAtStart(0)) &&
      (losesNext || fragments.every(mustMove) || fragments.some(movesRow))
    ) {
      shift = pager.endOf(outerTop + shift) - outerTop;
      fragments = layOutRow(row, shift);
    }
    // Within a row that stays, an item moves on alone.
    const startsPage = pager.isAtStart(outerTop + shift) || (index === 0 && pager.isAtStart(0));
    fragments = fragments.map((fragment, place) => {
      const item = row.items[place] as PlacedItem;
      return startsPage || !mustMove(fragment)
        ? fragment
        : layOutItem(item, pager.endOf(fragment.y) - item.fragment.y);
    });
    lastBottom = maxOf(fragments, ({ y, height }) => y + height);
    const outerBottom = ({ y, height, edges }: Fragment) => y + height + Math.max(0, edges.margin.bottom);
    // In a grid, what a break adds to an item uses up its bottom margin before the row grows.
    const growth = Math.max(
      0,
      (isGrid ? lastBottom : maxOf(fragments, outerBottom)) -
        maxOf(row.items, ({ fragment }) => outerBottom(fragment)) -
        shift,
    );
    for (const [place, item] of row.items.entries()) {
      const fragment = fragments[place] as Fragment;
      const bottom = item.fragment.y + item.fragment.height + shift + growth;
      if (item.isStretched) fragment.height = Math.max(fragment.height, bottom - fragment.y);
      item.fragment = fragment;
    }
    shift += growth;
  }
  return shift;
}

/** Gives a container its items, and the placeholders of its positioned children, in the order of painting. */
export function adoptItems(
  container: Fragment,
  items: readonly PlacedItem[],
  placeholders: readonly Fragment[],
): void {
  const fragments = items.map(({ fragment }) => fragment);
  container.children = [...fragments, ...placeholders];
  if (placeholders.length > 0) {
    const places = new Map(container.box.children.map((box, index) => [box, index]));
    container.children.sort(
      (a, b) => a.box.style.order - b.box.style.order || (places.get(a.box) ?? 0) - (places.get(b.box) ?? 0),
    );
  }
  if (fragments.length > 0)
    container.contentTop = minOf(fragments, ({ y, contentTop }) => y + (contentTop ?? 0));
}
