import {
  type Context,
  type Drawing,
  type EncodedImage,
  IDENTITY,
  type Image,
  inflateRect,
  intersectRect,
  itemsBounds,
  type Page,
  POINTS_PER_CSS_PIXEL,
  POINTS_PER_INCH,
  translation,
  unionRect,
  WHITE,
} from "@platen/model/internal";
import { encodeImage } from "@platen/raster";
import { toWebImage } from "@platen/raster/internal";
import { unlessDamaged } from "../damaged-picture.js";
import { dataUrl } from "../markup/url.js";
import type { Output } from "../writer.js";

/** Twice the CSS resolution, so that drawings stay sharp on high-density screens. */
const DRAWING_DPI = 192;
const LONGEST_SIDE_PIXELS = 2000;
/** How many points outlines, shadows and rotated corners may extend beyond a drawing's box. */
const FURTHEST_OVERHANG = 72;
const JPEG_QUALITY = 85;

/** A picture or font that a document refers to. */
export interface Asset {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

/** Stores an asset, and returns its URL. */
export type AssetStore = (asset: Asset) => string | Promise<string>;

/** Stores assets in the folder beside the output, or else as data URLs. */
export function assetStore(output: Output, inFolder: boolean): AssetStore {
  if (inFolder) return ({ name, bytes }) => output.addAsset(name, bytes);
  return ({ mediaType, bytes }) => dataUrl(mediaType, bytes);
}

/** Returns the image if a drawing is just one picture, uncropped and upright. */
export function plainImageOf({ graphics }: Drawing): Image | undefined {
  const [only] = graphics;
  if (graphics.length !== 1 || only?.kind !== "picture") return undefined;
  const isCropped = Object.values(only.crop ?? {}).some((share) => share !== 0);
  const [a, b, c, d] = only.transform ?? IDENTITY;
  return isCropped || a <= 0 || d <= 0 || b !== 0 || c !== 0 ? undefined : only.image;
}

/** Converts a drawing to a page that is just large enough for it. */
export async function drawingPage(drawing: Drawing, context: Context): Promise<Page> {
  const { drawGraphics } = await import("@platen/layout/internal");
  const items = drawGraphics(drawing, context);
  const box = { x: 0, y: 0, width: Math.max(drawing.width, 1), height: Math.max(drawing.height, 1) };
  const painted = unionRect(itemsBounds(items), box);
  const { x, y, width, height } = intersectRect(painted, inflateRect(box, FURTHEST_OVERHANG)) ?? box;
  return { width, height, items: [{ kind: "group", transform: translation(-x, -y), items }] };
}

export async function pageBitmap(
  page: Page,
  format: "png" | "jpeg",
  context: Context,
  { longestSide = LONGEST_SIDE_PIXELS, quality = JPEG_QUALITY } = {},
): Promise<EncodedImage> {
  const { renderPage } = await import("@platen/draw-engine");
  const dpi = Math.min(DRAWING_DPI, (longestSide * POINTS_PER_INCH) / Math.max(page.width, page.height));
  const pixels = await renderPage(page, { dpi, background: format === "jpeg" ? WHITE : undefined }, context);
  const bytes = await encodeImage(pixels, format, { quality, portable: context.engine === "multiplatform" });
  return { kind: "encoded", format, bytes, width: pixels.width, height: pixels.height };
}

/** Stores bitmaps as PNG or JPEG, each only once, and returns their URLs. A damaged bitmap gets no URL. */
export class PictureStore {
  private readonly urls = new Map<Image, string | undefined>();
  private count = 0;

  constructor(
    private readonly store: AssetStore,
    private readonly context: Context,
  ) {}

  async addImage(image: Image): Promise<string | undefined> {
    if (!this.urls.has(image)) {
      const { limits, engine, signal } = this.context;
      const web = await unlessDamaged(this.context, (warn) =>
        toWebImage(image, limits, warn, { portable: engine === "multiplatform", signal }),
      );
      const extension = web?.format === "jpeg" ? "jpg" : "png";
      this.urls.set(image, web && (await this.addFile(extension, `image/${web.format}`, web.bytes)));
    }
    return this.urls.get(image);
  }

  /** Stores a drawing as a bitmap. The parts of a picture that a crop hides are not stored. */
  async addDrawing(drawing: Drawing): Promise<string | undefined> {
    const isPhoto = drawing.graphics.every(
      (graphic) =>
        graphic.kind === "picture" &&
        !graphic.transform &&
        "format" in graphic.image &&
        graphic.image.format === "jpeg",
    );
    const paint = async () =>
      pageBitmap(await drawingPage(drawing, this.context), isPhoto ? "jpeg" : "png", this.context);
    const image = plainImageOf(drawing) ?? (await unlessDamaged(this.context, paint));
    return image && this.addImage(image);
  }

  async addFile(extension: string, mediaType: string, bytes: Uint8Array): Promise<string> {
    return this.store({ name: `picture-${++this.count}.${extension}`, mediaType, bytes });
  }
}

export function cssPixels(length: number): number {
  return Math.max(1, Math.round(length / POINTS_PER_CSS_PIXEL));
}
