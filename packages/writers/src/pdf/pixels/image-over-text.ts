import { type Context, itemsBounds, type Page, type PageItem, walkItems } from "@platen/model";
import type { PdfOptions } from "../options.js";
import { hidden } from "./hide.js";
import { snapshot } from "./snapshot.js";

/** A picture that covers this share of a page is that page's picture. */
const LEAST_COVER = 0.98;

/** The page as one picture over its invisible text. A picture that already covers it is used as it is. */
export async function imageOverText(page: Page, options: PdfOptions, context: Context): Promise<Page> {
  const { width, height, items } = page;
  if (!showsText(items)) return page;
  const top = items.at(-1);
  const bounds = top?.kind === "image" ? itemsBounds([top]) : undefined;
  const isCovered = top && bounds && bounds.width * bounds.height >= LEAST_COVER * width * height;
  const picture = isCovered ? top : await snapshot(items, { x: 0, y: 0, width, height }, options, context);
  return { ...page, items: [...hidden(items), picture] };
}

function showsText(items: readonly PageItem[]): boolean {
  let found = false;
  walkItems(items, (item) => {
    found ||= item.kind === "text" && Boolean(item.fill ?? item.stroke);
  });
  return found;
}
