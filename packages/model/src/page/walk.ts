import {
  IDENTITY,
  inflateRect,
  intersectRect,
  type Matrix,
  multiply,
  type Rect,
  transformRect,
  unionRect,
} from "../graphics/geometry.js";
import { pathBounds } from "../graphics/path.js";
import type { GroupItem, Page, PageItem, TagItem } from "./page.js";
import type { Tag } from "./structure.js";
import { textMatrix, textWidth } from "./text.js";

/** An item that holds no others. */
export type LeafItem = Exclude<PageItem, GroupItem | TagItem>;

/** Visits each leaf in painting order, with its transform to the page and its innermost tag. */
export function walkItems(
  items: readonly PageItem[],
  visit: (item: LeafItem, toPage: Matrix, tag: Tag | undefined) => void,
  toPage: Matrix = IDENTITY,
  tag?: Tag,
): void {
  for (const item of items) {
    if (item.kind === "group") {
      walkItems(item.items, visit, item.transform ? multiply(toPage, item.transform) : toPage, tag);
    } else if (item.kind === "tag") {
      walkItems(item.items, visit, toPage, item.tag);
    } else {
      visit(item, toPage, tag);
    }
  }
}

/** Returns the page with items drawn over it. The PDF writer can still copy a PDF's page afterwards. */
export function withItemsAdded(page: Page, added: readonly PageItem[]): Page {
  if (added.length === 0) return page;
  const origin = page.origin && { ...page.origin, added: [...(page.origin.added ?? []), ...added] };
  return { ...page, items: [...page.items, ...added], ...(origin && { origin }) };
}

/** Items without their tags and links, which would become those of the page that the items are added to. */
export function withoutTags(items: readonly PageItem[]): PageItem[] {
  return items.flatMap((item) => {
    if (item.kind === "tag") return withoutTags(item.items);
    if (item.kind === "group") return { ...item, items: withoutTags(item.items) };
    return item.kind === "link" ? [] : item;
  });
}

/** Counts the leaf items at all depths. */
export function countItems(items: readonly PageItem[]): number {
  return items.reduce((sum, item) => sum + ("items" in item ? countItems(item.items) : 1), 0);
}

/**
 * The bounding box of what items paint, or `undefined` if they paint nothing. Text counts as its line box.
 */
export function itemsBounds(items: readonly PageItem[]): Rect | undefined {
  let all: Rect | undefined;
  for (const item of items) {
    const bounds = itemBounds(item);
    if (bounds) all = unionRect(all, bounds);
  }
  return all;
}

function itemBounds(item: PageItem): Rect | undefined {
  switch (item.kind) {
    case "text": {
      const { ascent, descent } = item.face.metrics;
      const line = {
        x: 0,
        y: -ascent * item.size,
        width: textWidth(item),
        height: (ascent + descent) * item.size,
      };
      return transformRect(textMatrix(item), line);
    }
    case "path": {
      const bounds = pathBounds(item.path);
      return bounds && item.stroke ? inflateRect(bounds, item.stroke.width / 2) : bounds;
    }
    case "image":
      return transformRect(item.transform, { x: 0, y: 0, width: 1, height: 1 });
    case "group":
      return groupBounds(item);
    case "tag":
      return itemsBounds(item.items);
    case "link":
      return undefined;
  }
}

function groupBounds({ items, clip, transform }: GroupItem): Rect | undefined {
  let bounds = itemsBounds(items);
  if (bounds && clip) {
    const window = pathBounds(clip.path);
    bounds = window && intersectRect(bounds, window);
  }
  return bounds && transform ? transformRect(transform, bounds) : bounds;
}
