import { setImmediate } from "node:timers/promises";
import {
  type Context,
  checkLimit,
  clamp,
  colorGlyphItems,
  compose,
  DEFAULT_MITER_LIMIT,
  type GroupItem,
  IDENTITY,
  type ImageItem,
  invert,
  isMissingDependency,
  type Mask,
  type Matrix,
  meanScale,
  multiply,
  type PageItem,
  type Paint,
  type PathItem,
  type PatternPaint,
  type PixelImage,
  PlatenError,
  pause,
  type Rect,
  type Size,
  type Stroke,
  scaling,
  type TextItem,
  textOutline,
  throwIfAborted,
  transformRect,
  translation,
} from "@platen/model/internal";
import type { Backend, Brush, Pen, Surface } from "../backends/backend.js";
import { itemsExtent, pathExtent, pixelsTouched, UNIT_SQUARE } from "./extent.js";
import { gradientPixels } from "./gradient.js";
import { placePicture, sideLengths } from "./picture.js";
import { TextBatch } from "./text-batch.js";

/** What painting needs of an operation's context. */
export type PaintContext = Pick<Context, "limits" | "signal" | "warn">;

/** Where items are drawn: a surface, the matrix onto it, and the pixel bounds of the current clip. */
interface Target {
  surface: Surface;
  text: TextBatch;
  matrix: Matrix;
  visible: Rect;
  /** How many groups, masks and patterns enclose the items. */
  depth: number;
}

/**
 * The painter yields to the event loop after this much work, because only then is native memory freed and an
 * abort noticed. Work is counted in pixels, and each item counts as a small picture.
 */
const WORK_PER_TURN = 4_000_000;
const WORK_PER_ITEM = 8_000;
const LONGEST_TILE_PIXELS = 4096;

/** The weights of red, green and blue in a luminance mask, as in SVG. */
const LUMINANCE = { red: 0.2125, green: 0.7154, blue: 0.0721 } as const;

/** Paints the items of one page through either back end. */
export class Painter {
  /** Starts at the limit, so that the painter yields at once and the memory of earlier pages is freed. */
  private work = WORK_PER_TURN;
  private readonly tiles = new WeakMap<readonly PageItem[], { key: string; pixels: PixelImage }>();

  constructor(
    private readonly backend: Backend,
    private readonly context: PaintContext,
  ) {}

  render(items: readonly PageItem[], size: Size, matrix: Matrix, depth = 0): Promise<PixelImage> {
    return this.withLayer({ x: 0, y: 0, ...size }, matrix, depth, async (layer) => {
      await this.paintAll(items, layer);
      return layer.surface.read();
    });
  }

  /** Calls `use` with a temporary transparent surface that covers `area` of the device. */
  private async withLayer<Result>(
    area: Rect,
    matrix: Matrix,
    depth: number,
    use: (layer: Target) => Promise<Result>,
  ): Promise<Result> {
    this.work += area.width * area.height;
    const surface = this.backend.createSurface(area);
    try {
      return await use({
        surface,
        text: new TextBatch(surface),
        matrix: multiply(translation(-area.x, -area.y), matrix),
        visible: { ...area, x: 0, y: 0 },
        depth,
      });
    } finally {
      surface.dispose();
    }
  }

  private async paintAll(items: readonly PageItem[], target: Target): Promise<void> {
    await this.paintItems(items, target);
    target.text.flush();
  }

  /** Text may be left in the target's batch; `paintAll` also flushes it. */
  private async paintItems(items: readonly PageItem[], target: Target): Promise<void> {
    checkLimit(this.context.limits, "nestingDepth", target.depth);
    for (const item of items) {
      this.work += WORK_PER_ITEM;
      if (this.work >= WORK_PER_TURN) {
        this.work = 0;
        await setImmediate();
      }
      throwIfAborted(this.context.signal);
      await this.paintItem(item, target);
    }
  }

  private paintItem(item: PageItem, target: Target): Promise<void> | undefined {
    switch (item.kind) {
      case "text": {
        const colored = colorGlyphItems(item);
        if (colored) return this.paintItems(colored, target);
        return target.text.add(item, target.matrix, target.visible)
          ? undefined
          : this.paintOutlines(item, target);
      }
      case "path":
        return this.paintPath(item, target);
      case "image":
        return this.paintImage(item, target);
      case "group":
        return this.paintGroup(item, target);
      case "tag":
        return this.paintItems(item.items, target);
      case "link":
        return undefined;
    }
  }

  private async paintOutlines(item: TextItem, target: Target): Promise<void> {
    const { fill, stroke, embolden } = item;
    if (!fill && !stroke) return;
    const path = textOutline(item);
    const bold: Stroke | undefined =
      fill && embolden ? { paint: fill, width: embolden * item.size, join: "round" } : undefined;
    await this.paintPath({ kind: "path", path, fill, stroke: bold }, target);
    if (stroke) await this.paintPath({ kind: "path", path, stroke }, target);
  }

  private async paintPath(
    { path, fill, fillRule = "nonzero", stroke }: PathItem,
    target: Target,
  ): Promise<void> {
    const { surface, matrix, visible } = target;
    const area = pixelsTouched(pathExtent(path, matrix, stroke), visible);
    if (!area) return;
    target.text.flush();
    const filling = fill && (await this.brushOf(fill, area, target));
    if (filling) surface.fill(path, matrix, fillRule, filling);
    const stroking = stroke && (await this.brushOf(stroke.paint, area, target));
    if (stroking) surface.stroke(path, matrix, penOf(stroke, matrix), stroking);
  }

  private async brushOf(paint: Paint, area: Rect, target: Target): Promise<Brush | undefined> {
    if (paint.kind === "solid") return { kind: "color", color: paint.color };
    this.work += area.width * area.height;
    const fromDevice = invert(target.matrix);
    const toPaint = invert(multiply(target.matrix, paint.transform ?? IDENTITY));
    if (!fromDevice || !toPaint) return undefined;
    if (paint.kind === "pattern") return this.patternBrush(paint, target);
    const transform = multiply(fromDevice, translation(area.x, area.y));
    return { kind: "bitmap", pixels: gradientPixels(paint, toPaint, area), transform, smooth: false };
  }

  /** Paints one tile at the device's resolution, stretched a little to fill whole pixels. */
  private async patternBrush(
    { tile, items, transform = IDENTITY }: PatternPaint,
    target: Target,
  ): Promise<Brush | undefined> {
    if (!(tile.width > 0 && tile.height > 0)) return undefined;
    const scale = sideLengths(multiply(target.matrix, transform));
    const width = clamp(Math.round(tile.width * scale.width), 1, LONGEST_TILE_PIXELS);
    const height = clamp(Math.round(tile.height * scale.height), 1, LONGEST_TILE_PIXELS);
    const toPixels = multiply(
      scaling(width / tile.width, height / tile.height),
      translation(-tile.x, -tile.y),
    );
    const key = [width, height, ...toPixels].join();
    const kept = this.tiles.get(items);
    const pixels =
      kept?.key === key
        ? kept.pixels
        : await this.render(items, { width, height }, toPixels, target.depth + 1);
    this.tiles.set(items, { key, pixels });
    const fromPixels = compose(
      translation(tile.x, tile.y),
      scaling(tile.width / width, tile.height / height),
    );
    return { kind: "bitmap", pixels, transform: multiply(transform, fromPixels), smooth: true };
  }

  private async paintImage({ image, transform, pixelated }: ImageItem, target: Target): Promise<void> {
    const placement = multiply(target.matrix, transform);
    if (image.width * image.height === 0) return;
    if (!invert(placement) || !pixelsTouched(transformRect(placement, UNIT_SQUARE), target.visible)) return;
    target.text.flush();
    const placed = await placePicture(image, placement, this.context).catch((error: unknown) => {
      if (!(error instanceof PlatenError)) throw error;
      if (isMissingDependency(error) || error.code === "aborted") throw error;
      this.context.warn({ code: "damaged-image", message: `A picture was left out: ${error.message}.` });
    });
    await pause(this.context.signal);
    if (placed) target.surface.drawPixels(placed.pixels, placed.matrix, !pixelated);
    await pause(this.context.signal);
  }

  private async paintGroup(group: GroupItem, outer: Target): Promise<void> {
    const matrix = group.transform ? multiply(outer.matrix, group.transform) : outer.matrix;
    if (!invert(matrix) || group.opacity === 0) return;
    const target = { ...outer, matrix, depth: outer.depth + 1 };
    if (!group.clip) return this.paintContent(group, target);

    const visible = pixelsTouched(pathExtent(group.clip.path, matrix), outer.visible);
    if (!visible) return;
    target.text.flush();
    target.surface.pushClip(group.clip.path, matrix, group.clip.fillRule ?? "nonzero");
    await this.paintContent(group, { ...target, visible });
    target.text.flush();
    target.surface.popClip();
  }

  private async paintContent(
    { items, mask, opacity = 1, blend, isolated }: GroupItem,
    target: Target,
  ): Promise<void> {
    const needsLayer = mask || blend || opacity < 1 || (isolated && hasBlending(items));
    if (!needsLayer) return this.paintItems(items, target);
    const area = pixelsTouched(itemsExtent(items, target.matrix), target.visible);
    if (!area) return;
    target.text.flush();
    await this.withLayer(area, target.matrix, target.depth, async (layer) => {
      await this.paintAll(items, layer);
      if (mask) await this.applyMask(mask, layer);
      target.surface.drawLayer(layer.surface, area, clamp(opacity, 0, 1), blend ?? "normal");
    });
  }

  private async applyMask({ items, mode }: Mask, layer: Target): Promise<void> {
    const pixels = await this.render(items, layer.visible, layer.matrix, layer.depth + 1);
    if (mode === "luminance") weighAlphaByLuminance(pixels.bytes);
    layer.surface.drawPixels(pixels, IDENTITY, false, "mask");
  }
}

function penOf(stroke: Stroke, matrix: Matrix): Pen {
  const { dash = [] } = stroke;
  const isDashed = dash.every((length) => length >= 0) && dash.some((length) => length > 0);
  const evenDash = dash.length % 2 === 0 ? dash : [...dash, ...dash];
  return {
    width: stroke.width > 0 ? stroke.width : 1 / meanScale(matrix),
    cap: stroke.cap ?? "butt",
    join: stroke.join ?? "miter",
    miterLimit: Math.max(1, stroke.miterLimit ?? DEFAULT_MITER_LIMIT),
    dash: isDashed ? evenDash : [],
    dashOffset: stroke.dashOffset ?? 0,
  };
}

function hasBlending(items: readonly PageItem[]): boolean {
  return items.some(
    (item) => (item.kind === "group" && item.blend) || ("items" in item && hasBlending(item.items)),
  );
}

function weighAlphaByLuminance(rgba: Uint8Array): void {
  for (let at = 0; at < rgba.length; at += 4) {
    const luminance =
      (rgba[at] ?? 0) * LUMINANCE.red +
      (rgba[at + 1] ?? 0) * LUMINANCE.green +
      (rgba[at + 2] ?? 0) * LUMINANCE.blue;
    rgba[at + 3] = Math.round(((rgba[at + 3] ?? 0) * luminance) / 255);
  }
}
