import type {
  BlendMode,
  Color,
  FillRule,
  Matrix,
  Path,
  PixelImage,
  Point,
  Size,
  Stroke,
} from "@platen/model";

/** What a shape is covered with. The painter turns gradients and patterns into bitmaps. */
export type Brush =
  | { kind: "color"; color: Color }
  | {
      kind: "bitmap";
      /** RGBA, repeated in both directions. */
      pixels: PixelImage;
      /** From its pixels to the space of the shape. */
      transform: Matrix;
      /** Off where its pixels lie exactly on the surface's, which is quicker. */
      smooth: boolean;
    };

/** A stroke's geometry, with nothing left to defaults. `dash` is empty, or has an even length. */
export type Pen = Required<Omit<Stroke, "paint">>;

/** How a layer joins what lies below it. `mask` keeps what is below as far as the layer is opaque. */
export type Composite = BlendMode | "normal" | "mask";

/** Pixels that start out clear. Each matrix maps to them directly: a surface keeps no transform. */
export interface Surface {
  fill(path: Path, matrix: Matrix, rule: FillRule, brush: Brush): void;
  stroke(path: Path, matrix: Matrix, pen: Pen, brush: Brush): void;
  /** Draws RGBA pixels. The matrix maps from their own pixel space. */
  drawPixels(pixels: PixelImage, matrix: Matrix, smooth: boolean, composite?: Composite): void;
  /** Draws another surface of the same back end, at a whole-pixel position. */
  drawLayer(layer: this, at: Point, opacity: number, composite: Composite): void;
  pushClip(path: Path, matrix: Matrix, rule: FillRule): void;
  popClip(): void;
  /** A copy, as RGBA. */
  read(): PixelImage;
  dispose(): void;
}

export interface Backend {
  createSurface(size: Size): Surface;
}
