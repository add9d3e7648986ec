import { colorNumber, longs } from "@platen/containers/internal-writing";
import {
  type Color,
  type Context,
  colorGlyphItems,
  DEFAULT_MITER_LIMIT,
  type GroupItem,
  IDENTITY,
  type ImageItem,
  isTurnDue,
  type Matrix,
  meanScale,
  multiply,
  type PageItem,
  type Paint,
  type PathItem,
  POINTS_PER_INCH,
  pause,
  type Stroke,
  type TextItem,
  textMatrix,
  transformPath,
} from "@platen/model/internal";
import { decodeImage, resizeImage } from "@platen/raster";
import { unlessDamaged } from "../damaged-picture.js";
import { withoutDashes } from "../fixed-page/dashes.js";
import { flatten } from "../fixed-page/flatten.js";
import { outlineItems } from "../fixed-page/glyphs.js";
import type { PageFormatWriter } from "../writer.js";
import { drawBitmap } from "./bitmap.js";
import { Metafile, NO_BOUNDS, toUnits } from "./metafile.js";
import { EMF_DPI, type EmfOptions } from "./options.js";
import { drawText, fitsTextRecord } from "./text.js";

const GEOMETRIC_PEN = 0x10000;
const CAPS = { round: 0, square: 0x100, butt: 0x200 };
const JOINS = { round: 0, bevel: 0x1000, miter: 0x2000 };
const SOLID_BRUSH = 0;
const NO_HATCH = 0;
const INTERSECT_CLIP = 1;
/** A GDI pen is round, so a stroke that is stretched by more than this factor must be rasterized. */
const MOST_PEN_STRETCH = 1.5;
const MOST_SLANT = 1e-4;

/** Writes a page, or any items with a size, as an enhanced metafile of plain GDI records. */
export const writeEmf: PageFormatWriter<EmfOptions> = async (page, options, context) => {
  const items = await flatten(
    page,
    { name: "EMF", dpi: options.effectDpi ?? EMF_DPI.effects, supports },
    context,
  );
  const painter = new EmfPainter(options, context);
  await painter.items(items, IDENTITY);
  return painter.file.finish(page);
};

function opaqueColor(paint: Paint | undefined): Color | undefined {
  return paint?.kind === "solid" && paint.color.a === 1 ? paint.color : undefined;
}

function isUpright([a, b, c, d]: Matrix): boolean {
  return Math.abs(b) < MOST_SLANT * Math.abs(a) && Math.abs(c) < MOST_SLANT * Math.abs(d);
}

function supports(item: PageItem, toPage: Matrix): boolean {
  if (item.kind === "group") return !item.mask && (item.opacity ?? 1) === 1;
  if (item.kind === "image") return isUpright(multiply(toPage, item.transform));
  if (item.kind !== "path" && item.kind !== "text") return true;
  const { fill, stroke } = item;
  if (fill && !opaqueColor(fill)) return false;
  const [a, b, c, d] = toPage;
  const stretch = Math.max(Math.hypot(a, b), Math.hypot(c, d)) / meanScale(toPage);
  return !stroke || (!!opaqueColor(stroke.paint) && stretch ** 2 < MOST_PEN_STRETCH);
}

class EmfPainter {
  readonly file = new Metafile();

  constructor(
    private readonly options: EmfOptions,
    private readonly context: Context,
  ) {}

  async items(items: readonly PageItem[], toPage: Matrix): Promise<void> {
    for (const item of items) {
      if (isTurnDue()) await pause(this.context.signal);
      if (item.kind === "text") this.text(item, toPage);
      else if (item.kind === "path") this.paths([item], toPage);
      else if (item.kind === "image") await this.image(item, toPage);
      else if (item.kind === "group") await this.group(item, toPage);
      else if (item.kind === "tag") await this.items(item.items, toPage);
      else this.leaveOut("links");
    }
  }

  private text(item: TextItem, toPage: Matrix): void {
    const colored = colorGlyphItems(item);
    if (colored) {
      for (const part of colored) {
        if (part.kind === "path") this.path(part, toPage);
        else if (part.fill) this.text(part, toPage);
      }
      return;
    }
    const color = opaqueColor(item.fill);
    const matrix = multiply(toPage, textMatrix(item));
    if (!item.fill && !item.stroke) this.leaveOut("invisible text");
    else if (color && this.options.text !== "outlines" && fitsTextRecord(item, matrix))
      drawText(this.file, item, matrix, color);
    else this.paths(outlineItems(item), toPage);
  }

  private paths(items: readonly PathItem[], toPage: Matrix): void {
    for (const item of items.flatMap(withoutDashes)) this.path(item, toPage);
  }

  private path({ path, fill, fillRule, stroke }: PathItem, toPage: Matrix): void {
    if (path.length === 0) return;
    const { file } = this;
    const placed = transformPath(toPage, path);
    const fillColor = opaqueColor(fill);
    if (fillColor) {
      file.select("createBrush", longs(SOLID_BRUSH, colorNumber(fillColor), NO_HATCH));
      file.trace(placed, fillRule);
      file.add("fillPath", longs(...NO_BOUNDS));
    }
    const strokeColor = opaqueColor(stroke?.paint);
    if (stroke && strokeColor) {
      file.select("createPen", pen(stroke, strokeColor, meanScale(toPage)));
      file.set("setMiterLimit", Math.round(stroke.miterLimit ?? DEFAULT_MITER_LIMIT));
      file.trace(placed, fillRule);
      file.add("strokePath", longs(...NO_BOUNDS));
    }
  }

  private async image({ image, transform, pixelated }: ImageItem, toPage: Matrix): Promise<void> {
    const pixels = await unlessDamaged(this.context, (warn) =>
      decodeImage(image, this.context.limits, warn, this.context.signal),
    );
    if (!pixels) return;
    const matrix = multiply(toPage, transform);
    const affordable = (points: number) =>
      Math.ceil((Math.abs(points) * (this.options.maxImageDpi ?? EMF_DPI.pictures)) / POINTS_PER_INCH);
    const width = Math.min(pixels.width, affordable(matrix[0]));
    const height = Math.min(pixels.height, affordable(matrix[3]));
    const isReduced = width < pixels.width || height < pixels.height;
    drawBitmap(this.file, isReduced ? resizeImage(pixels, { width, height }) : pixels, matrix, pixelated);
  }

  private async group({ items, transform, clip }: GroupItem, toPage: Matrix): Promise<void> {
    const matrix = transform ? multiply(toPage, transform) : toPage;
    if (!clip) return this.items(items, matrix);
    if (clip.path.length === 0) return;
    this.file.save();
    this.file.trace(transformPath(matrix, clip.path), clip.fillRule);
    this.file.add("selectClipPath", longs(INTERSECT_CLIP));
    await this.items(items, matrix);
    this.file.restore();
  }

  private leaveOut(what: string): void {
    this.context.warn({ code: "unsupported-content", message: `EMF has no place for ${what}.` });
  }
}

function pen({ width, cap = "butt", join = "miter" }: Stroke, color: Color, scale: number) {
  const style = GEOMETRIC_PEN | CAPS[cap] | JOINS[join];
  const dashCount = 0;
  const noBitmap = [0, 0, 0, 0];
  const units = Math.max(1, toUnits(width * scale));
  return longs(...noBitmap, style, units, SOLID_BRUSH, colorNumber(color), NO_HATCH, dashCount);
}
