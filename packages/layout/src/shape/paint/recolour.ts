import {
  BLACK,
  type Color,
  type Context,
  clamp,
  type Image,
  type PageItem,
  type Paint,
  type PixelImage,
  remember,
  rgb,
  solid,
} from "@platen/model/internal";
import type { Recolouring } from "@platen/model/internal-shape";
import { decodeImage } from "@platen/raster";

/** Lossy compression shifts colours a little, so a colour change matches within this distance per channel. */
const CHANGE_TOLERANCE = 9;

const recoloured = new WeakMap<Image, Map<string, Promise<PixelImage>>>();

/** Recolours a bitmap. The result is cached, so the same change to the same image returns the same object. */
export function recolour(image: Image, recolouring: Recolouring, context: Context): Promise<PixelImage> {
  const variants = remember(recoloured, image, () => new Map());
  return remember(variants, JSON.stringify(recolouring), async () =>
    apply(await decodeImage(image, context.limits, context.warn, context.signal), recolouring),
  );
}

/** Recolours the solid paints and the bitmaps of a vector picture. */
export function recolourItems(
  items: readonly PageItem[],
  recolouring: Recolouring,
  context: Context,
): Promise<PageItem[]> {
  const repaint = (paint: Paint): Paint => {
    if (paint.kind !== "solid") return paint;
    const { r, g, b, a } = recolourPixel(paint.color, recolouring);
    const byte = (channel: number) => Math.round(clamp(channel, 0, 255));
    return solid(rgb(byte(r), byte(g), byte(b), a));
  };
  const change = async (item: PageItem): Promise<PageItem> => {
    if (item.kind === "link") return item;
    if (item.kind === "image") return { ...item, image: await recolour(item.image, recolouring, context) };
    if ("items" in item) return { ...item, items: await recolourItems(item.items, recolouring, context) };
    const { fill, stroke } = item;
    return {
      ...item,
      fill: fill && repaint(fill),
      stroke: stroke && { ...stroke, paint: repaint(stroke.paint) },
    };
  };
  return Promise.all(items.map(change));
}

function apply({ bytes, channels, width, height }: PixelImage, recolouring: Recolouring): PixelImage {
  const result = new Uint8ClampedArray(width * height * 4);
  const step = channels === 1 ? 0 : 1;
  let pixel: Color | undefined;
  let changed = BLACK;
  for (let from = 0, to = 0; to < result.length; from += channels) {
    const r = bytes[from] ?? 0;
    const g = bytes[from + step] ?? 0;
    const b = bytes[from + 2 * step] ?? 0;
    const a = channels === 4 ? (bytes[from + 3] ?? 0) / 255 : 1;
    // Reuse the last result if possible: most pixels of a logo or a screenshot repeat the one before.
    if (r !== pixel?.r || g !== pixel.g || b !== pixel.b || a !== pixel.a) {
      pixel = { r, g, b, a };
      changed = recolourPixel(pixel, recolouring);
    }
    result[to++] = changed.r;
    result[to++] = changed.g;
    result[to++] = changed.b;
    result[to++] = changed.a * 255;
  }
  return { kind: "pixels", channels: 4, width, height, bytes: new Uint8Array(result.buffer) };
}

function isNear(first: Color, second: Color): boolean {
  const distance = Math.max(
    Math.abs(first.r - second.r),
    Math.abs(first.g - second.g),
    Math.abs(first.b - second.b),
  );
  return distance <= CHANGE_TOLERANCE;
}

function recolourPixel(pixel: Color, recolouring: Recolouring): Color {
  const { change, greyscale, threshold, duotone, brightness = 0, contrast = 0 } = recolouring;
  let { r, g, b, a } =
    change && isNear(pixel, change.from) ? { ...change.to, a: change.to.a * pixel.a } : pixel;
  let grey = 0.299 * r + 0.587 * g + 0.114 * b;
  if (threshold !== undefined) grey = grey >= threshold * 255 ? 255 : 0;
  if (duotone) {
    const { dark, light } = duotone;
    r = dark.r + ((light.r - dark.r) * grey) / 255;
    g = dark.g + ((light.g - dark.g) * grey) / 255;
    b = dark.b + ((light.b - dark.b) * grey) / 255;
  } else if (greyscale || threshold !== undefined) {
    r = g = b = grey;
  }
  if (!brightness && !contrast) return { r, g, b, a };
  // Office adds half of the brightness before the contrast, and half after it.
  const slope = contrast > 0 ? 1 / (1 - clamp(contrast, 0, 0.99)) : 1 + contrast;
  const offset = 128 * (1 - slope) + 127.5 * brightness * (1 + slope);
  return { r: r * slope + offset, g: g * slope + offset, b: b * slope + offset, a };
}
