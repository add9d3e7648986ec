import {
  type FillRule,
  type Matrix,
  type Path,
  type PixelImage,
  PlatenError,
  type Point,
  type Size,
  transformPath,
} from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type * as Skia from "canvaskit-wasm";
import type { Backend, Brush, Composite, Pen, Surface } from "./backend.js";

const BLEND_MODES = {
  normal: "SrcOver",
  mask: "DstIn",
  multiply: "Multiply",
  screen: "Screen",
  overlay: "Overlay",
  darken: "Darken",
  lighten: "Lighten",
  "color-dodge": "ColorDodge",
  "color-burn": "ColorBurn",
  "hard-light": "HardLight",
  "soft-light": "SoftLight",
  difference: "Difference",
  exclusion: "Exclusion",
  hue: "Hue",
  saturation: "Saturation",
  color: "Color",
  luminosity: "Luminosity",
} as const;

const CAPS = { butt: "Butt", round: "Round", square: "Square" } as const;
const JOINS = { miter: "Miter", round: "Round", bevel: "Bevel" } as const;

function rowMajor([a, b, c, d, e, f]: Matrix): number[] {
  return [a, c, e, b, d, f, 0, 0, 1];
}

function outOfMemory(): PlatenError {
  return new PlatenError("limit-exceeded", "The page is too large for the multiplatform engine's memory.", {
    hint: "Lower the resolution, or use the default engine.",
  });
}

/**
 * Returns a copy of RGBA pixels with premultiplied alpha. Skia in WebAssembly has no SIMD, and does this
 * conversion and its inverse several times more slowly.
 */
function premultiplied(rgba: Uint8Array): Uint8Array {
  const scaled = new Uint8Array(rgba.length);
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] ?? 0;
    if (alpha === 0) continue;
    for (let color = at; color < at + 3; color++) scaled[color] = ((rgba[color] ?? 0) * alpha + 127) / 255;
    scaled[at + 3] = alpha;
  }
  return scaled;
}

/** Converts premultiplied alpha back to straight alpha, in place. */
function unpremultiplied(rgba: Uint8Array): Uint8Array {
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] ?? 0;
    if (alpha === 0 || alpha === 255) continue;
    for (let color = at; color < at + 3; color++) {
      rgba[color] = Math.min(255, ((rgba[color] ?? 0) * 255) / alpha + 0.5);
    }
  }
  return rgba;
}

/**
 * CanvasKit objects are not garbage-collected, so each is passed to `own` and deleted when its drawing call
 * ends.
 */
class WasmSurface implements Surface {
  private readonly memory: Skia.MallocObj;
  private readonly surface: Skia.Surface;
  private readonly canvas: Skia.Canvas;
  private readonly owned: { delete(): void }[] = [];

  constructor(
    private readonly kit: Skia.CanvasKit,
    private readonly size: Size,
  ) {
    this.memory = kit.Malloc(Uint8Array, size.width * size.height * 4);
    const info = this.infoOf(size);
    const surface = this.memory.byteOffset
      ? kit.MakeRasterDirectSurface(info, this.memory, size.width * 4)
      : null;
    if (!surface) {
      kit.Free(this.memory);
      throw outOfMemory();
    }
    this.surface = surface;
    this.canvas = surface.getCanvas();
    this.memory.toTypedArray().fill(0);
  }

  fill(path: Path, matrix: Matrix, rule: FillRule, brush: Brush): void {
    this.drawWith(matrix, () => this.canvas.drawPath(this.pathOf(path, rule), this.paintOf(brush)));
  }

  stroke(path: Path, matrix: Matrix, pen: Pen, brush: Brush): void {
    const { kit } = this;
    this.drawWith(matrix, () => {
      const paint = this.paintOf(brush);
      paint.setStyle(kit.PaintStyle.Stroke);
      paint.setStrokeWidth(pen.width);
      paint.setStrokeCap(kit.StrokeCap[CAPS[pen.cap]]);
      paint.setStrokeJoin(kit.StrokeJoin[JOINS[pen.join]]);
      paint.setStrokeMiter(pen.miterLimit);
      const dashes = pen.dash.length > 0 && kit.PathEffect.MakeDash([...pen.dash], pen.dashOffset);
      if (dashes) paint.setPathEffect(this.own(dashes));
      this.canvas.drawPath(this.pathOf(path, "nonzero"), paint);
    });
  }

  drawPixels(pixels: PixelImage, matrix: Matrix, smooth: boolean, composite: Composite = "normal"): void {
    this.drawWith(matrix, () => this.drawImage(this.imageOf(pixels), smooth, 1, composite));
  }

  drawLayer(layer: WasmSurface, { x, y }: Point, opacity: number, composite: Composite): void {
    this.drawWith([1, 0, 0, 1, x, y], () => {
      this.drawImage(this.own(layer.surface.makeImageSnapshot()), false, opacity, composite);
    });
  }

  pushClip(path: Path, matrix: Matrix, rule: FillRule): void {
    this.canvas.save();
    // Restoring the canvas's matrix would undo the clip too, so the path is transformed instead.
    this.canvas.clipPath(this.pathOf(transformPath(matrix, path), rule), this.kit.ClipOp.Intersect, true);
    this.release();
  }

  popClip(): void {
    this.canvas.restore();
  }

  read(): PixelImage {
    const bytes = unpremultiplied(new Uint8Array(this.memory.toTypedArray()));
    return { kind: "pixels", channels: 4, width: this.size.width, height: this.size.height, bytes };
  }

  dispose(): void {
    this.release();
    this.surface.delete();
    this.kit.Free(this.memory);
  }

  private drawWith(matrix: Matrix, draw: () => void): void {
    this.canvas.save();
    try {
      this.canvas.concat(rowMajor(matrix));
      draw();
    } finally {
      this.canvas.restore();
      this.release();
    }
  }

  private drawImage(image: Skia.Image, smooth: boolean, opacity: number, composite: Composite): void {
    const { kit } = this;
    const paint = this.own(new kit.Paint());
    paint.setAntiAlias(true);
    paint.setAlphaf(opacity);
    paint.setBlendMode(kit.BlendMode[BLEND_MODES[composite]]);
    this.canvas.drawImageOptions(image, 0, 0, this.filterOf(smooth), kit.MipmapMode.None, paint);
  }

  private filterOf(smooth: boolean): Skia.FilterMode {
    return smooth ? this.kit.FilterMode.Linear : this.kit.FilterMode.Nearest;
  }

  private pathOf(path: Path, rule: FillRule): Skia.Path {
    const { kit } = this;
    const verbs: number[] = [];
    for (const command of path) {
      if (command.op === "move") verbs.push(kit.MOVE_VERB, command.x, command.y);
      else if (command.op === "line") verbs.push(kit.LINE_VERB, command.x, command.y);
      else if (command.op === "close") verbs.push(kit.CLOSE_VERB);
      else verbs.push(kit.CUBIC_VERB, command.x1, command.y1, command.x2, command.y2, command.x, command.y);
    }
    const made = this.own(kit.Path.MakeFromCmds(verbs) ?? new kit.Path());
    if (rule === "evenodd") made.setFillType(kit.FillType.EvenOdd);
    return made;
  }

  private paintOf(brush: Brush): Skia.Paint {
    const { kit } = this;
    const paint = this.own(new kit.Paint());
    paint.setAntiAlias(true);
    if (brush.kind === "color") {
      const { r, g, b, a } = brush.color;
      paint.setColorComponents(r / 255, g / 255, b / 255, a);
      return paint;
    }
    const { Repeat } = kit.TileMode;
    const image = this.imageOf(brush.pixels);
    const matrix = rowMajor(brush.transform);
    paint.setShader(
      this.own(
        image.makeShaderOptions(Repeat, Repeat, this.filterOf(brush.smooth), kit.MipmapMode.None, matrix),
      ),
    );
    return paint;
  }

  private imageOf(pixels: PixelImage): Skia.Image {
    const image = this.kit.MakeImage(this.infoOf(pixels), premultiplied(pixels.bytes), pixels.width * 4);
    if (!image) throw outOfMemory();
    return this.own(image);
  }

  private infoOf({ width, height }: Size): Skia.ImageInfo {
    return {
      width,
      height,
      alphaType: this.kit.AlphaType.Premul,
      colorType: this.kit.ColorType.RGBA_8888,
      colorSpace: this.kit.ColorSpace.SRGB,
    };
  }

  private own<Owned extends { delete(): void }>(object: Owned): Owned {
    this.owned.push(object);
    return object;
  }

  private release(): void {
    for (const object of this.owned.splice(0)) object.delete();
  }
}

/** Skia in WebAssembly, which computes the same pixels on every processor. */
export async function loadMultiplatformBackend(): Promise<Backend> {
  const assets = assetsOf("@platen/draw-engine", import.meta.url, "render");
  const binary = assets.path("canvaskit-wasm/bin/canvaskit.wasm");
  const start =
    assets.load<(options: Skia.CanvasKitInitOptions) => Promise<Skia.CanvasKit>>("canvaskit-wasm");
  const kit = await start({ locateFile: () => binary });
  return { createSurface: (size) => new WasmSurface(kit, size) };
}
