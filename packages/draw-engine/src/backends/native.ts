import type * as NativeCanvas from "@napi-rs/canvas";
import type { Canvas, SKRSContext2D } from "@napi-rs/canvas";
import type { FillRule, Matrix, Path, PixelImage, Point, Size } from "@platen/model";
import { assetsOf } from "@platen/model/internal-assets";
import type { Backend, Brush, Composite, Pen, Surface } from "./backend.js";

const assets = assetsOf("@platen/draw-engine", import.meta.url, "native-render");
const { createCanvas, ImageData } = assets.load<typeof NativeCanvas>("@napi-rs/canvas");

function operationOf(composite: Composite): SKRSContext2D["globalCompositeOperation"] {
  if (composite === "normal") return "source-over";
  return composite === "mask" ? "destination-in" : composite;
}

function imageDataOf({ width, height, bytes }: PixelImage): NativeCanvas.ImageData {
  return new ImageData(
    new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, width * height * 4),
    width,
    height,
  );
}

class NativeSurface implements Surface {
  private readonly canvas: Canvas;
  private readonly context: SKRSContext2D;

  constructor({ width, height }: Size) {
    this.canvas = createCanvas(width, height);
    this.context = this.canvas.getContext("2d");
  }

  fill(path: Path, matrix: Matrix, rule: FillRule, brush: Brush): void {
    this.trace(path, matrix);
    this.context.fillStyle = this.styleOf(brush);
    this.context.fill(rule);
  }

  stroke(path: Path, matrix: Matrix, pen: Pen, brush: Brush): void {
    const { context } = this;
    this.trace(path, matrix);
    context.strokeStyle = this.styleOf(brush);
    context.lineWidth = pen.width;
    context.lineCap = pen.cap;
    context.lineJoin = pen.join;
    context.miterLimit = pen.miterLimit;
    context.setLineDash([...pen.dash]);
    context.lineDashOffset = pen.dashOffset;
    context.stroke();
  }

  drawPixels(pixels: PixelImage, matrix: Matrix, smooth: boolean, composite: Composite = "normal"): void {
    const source = new NativeSurface(pixels);
    source.context.putImageData(imageDataOf(pixels), 0, 0);
    this.drawCanvas(source.canvas, matrix, smooth, 1, composite);
    source.dispose();
  }

  drawLayer(layer: NativeSurface, { x, y }: Point, opacity: number, composite: Composite): void {
    this.drawCanvas(layer.canvas, [1, 0, 0, 1, x, y], false, opacity, composite);
  }

  pushClip(path: Path, matrix: Matrix, rule: FillRule): void {
    this.context.save();
    this.trace(path, matrix);
    this.context.clip(rule);
  }

  popClip(): void {
    this.context.restore();
  }

  read(): PixelImage {
    const { width, height } = this.canvas;
    const { data } = this.context.getImageData(0, 0, width, height);
    return {
      kind: "pixels",
      channels: 4,
      width,
      height,
      bytes: new Uint8Array(data.buffer, data.byteOffset, data.length),
    };
  }

  /** Resizing frees the pixels now; the garbage collector would wait for the event loop. */
  dispose(): void {
    this.canvas.width = 1;
    this.canvas.height = 1;
  }

  private drawCanvas(
    source: Canvas,
    matrix: Matrix,
    smooth: boolean,
    opacity: number,
    composite: Composite,
  ): void {
    const { context } = this;
    context.save();
    context.setTransform(...matrix);
    context.imageSmoothingEnabled = smooth;
    context.globalAlpha = opacity;
    context.globalCompositeOperation = operationOf(composite);
    context.fillStyle = "black";
    context.drawImage(source, 0, 0);
    context.restore();
  }

  private trace(path: Path, matrix: Matrix): void {
    const { context } = this;
    context.setTransform(...matrix);
    context.beginPath();
    for (const command of path) {
      if (command.op === "move") context.moveTo(command.x, command.y);
      else if (command.op === "line") context.lineTo(command.x, command.y);
      else if (command.op === "close") context.closePath();
      else context.bezierCurveTo(command.x1, command.y1, command.x2, command.y2, command.x, command.y);
    }
  }

  private styleOf(brush: Brush): SKRSContext2D["fillStyle"] {
    if (brush.kind === "color") {
      const { r, g, b, a } = brush.color;
      return `rgba(${Math.round(r)},${Math.round(g)},${Math.round(b)},${a.toFixed(4)})`;
    }
    const pattern = this.context.createPattern(imageDataOf(brush.pixels), "repeat");
    this.context.imageSmoothingEnabled = brush.smooth;
    const [a, b, c, d, e, f] = brush.transform;
    pattern?.setTransform({ a, b, c, d, e, f });
    return pattern ?? "transparent";
  }
}

/** Skia, compiled for this machine. */
export const nativeBackend: Backend = { createSurface: (size) => new NativeSurface(size) };
