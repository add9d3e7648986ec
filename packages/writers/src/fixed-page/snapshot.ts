import {
  type Context,
  type ImageItem,
  type PageItem,
  POINTS_PER_INCH,
  type Rect,
  rectMatrix,
  translation,
  WHITE,
} from "@platen/model/internal";
import { withChannels } from "@platen/raster/internal";

/** A very large page gets a lower resolution, so that its picture does not take gigabytes. */
const MOST_PIXELS = 40_000_000;

/**
 * Rasterizes items within an area, and returns an image item that covers it. With `isOpaque`, the background
 * is white.
 */
export async function snapshot(
  items: readonly PageItem[],
  { x, y, width, height }: Rect,
  wanted: { dpi: number; isOpaque: boolean },
  context: Context,
): Promise<ImageItem> {
  const { renderPage } = await import("@platen/draw-engine");
  // Half of the caller's limit leaves room for rounding each side up.
  const mostPixels = Math.min(MOST_PIXELS, context.limits.pixels / 2);
  const dpi = Math.min(wanted.dpi, POINTS_PER_INCH * Math.sqrt(mostPixels / (width * height)));
  if (dpi < wanted.dpi) {
    context.warn({
      code: "approximated-content",
      message: `An area is too large for a picture of ${wanted.dpi} dpi, so its picture has a lower resolution.`,
      details: { wantedDpi: wanted.dpi, usedDpi: Math.floor(dpi) },
    });
  }
  const moved: PageItem = { kind: "group", transform: translation(-x, -y), items };
  const background = wanted.isOpaque ? WHITE : undefined;
  const pixels = await renderPage({ width, height, items: [moved] }, { dpi, background }, context);
  const points = (count: number) => (count * POINTS_PER_INCH) / dpi;
  return {
    kind: "image",
    image: wanted.isOpaque ? withChannels(pixels, 3) : pixels,
    transform: rectMatrix({ x, y, width: points(pixels.width), height: points(pixels.height) }),
  };
}

/** Returns what must be kept of items that were rasterized: their text (made invisible), links and tags. */
export function invisible(items: readonly PageItem[]): PageItem[] {
  return items.flatMap((item): PageItem | [] => {
    switch (item.kind) {
      case "text":
        return { ...item, fill: undefined, stroke: undefined };
      case "link":
        return item;
      case "tag":
        return { ...item, items: invisible(item.items) };
      case "group": {
        const inner = invisible(item.items);
        return inner.length > 0 ? { kind: "group", transform: item.transform, items: inner } : [];
      }
      default:
        return [];
    }
  });
}
