import {
  BoundedCache,
  type Color,
  clamp,
  DEFAULT_MITER_LIMIT,
  IDENTITY,
  invert,
  multiply,
  type PageItem,
  type Paint,
  type PatternPaint,
  type Rect,
  rectPath,
  remember,
  type Stroke,
} from "@platen/model/internal";
import type { PdfFile } from "../file/pdf-file.js";
import { channelsOf, corners, type Dictionary, numeral, type Ref } from "../file/syntax.js";
import { Canvas } from "./canvas.js";
import { type Gradient, shadingOf } from "./shading.js";

/** Computes the bounding box of what is being painted. It is lazy, because only gradients need it. */
export type Bounds = () => Rect | undefined;

type Use = "fill" | "stroke";

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const PLAIN_LINE = `${CAPS.butt} J ${JOINS.miter} j ${DEFAULT_MITER_LIMIT} M [] 0 d`;
const PATTERN_TYPE = { tiling: 1, shading: 2 };
const COLORED_TILES = { PaintType: 1, TilingType: 1 };

const CACHED_ALPHAS = 256;

/** The operators of each colour, by its three bytes. Documents make a new object for the same colour again and again. */
const colors = new BoundedCache<number, Record<Use, string>>(1024);

/** Whether a paint is a gradient of changing opacity, which PDF can only paint through a mask. */
export function fades(paint: Paint | undefined): paint is Gradient {
  if (paint?.kind !== "linear" && paint?.kind !== "radial") return false;
  return paint.stops.some((stop) => stop.color.a !== paint.stops[0]?.color.a);
}

/** Whether a paint can leave any mark. */
export function isUsable(paint: Paint | undefined): paint is Paint {
  if (!paint || paint.kind === "solid") return paint !== undefined;
  if (paint.transform && !invert(paint.transform)) return false;
  return paint.kind === "pattern" ? paint.tile.width > 0 && paint.tile.height > 0 : paint.stops.length > 0;
}

/** Sets colours, gradients, patterns and opacity on a canvas. */
export class Paints {
  private readonly tiles = new WeakMap<PatternPaint, Canvas>();
  private readonly alphas = new BoundedCache<string, Ref>(CACHED_ALPHAS);

  constructor(
    private readonly file: PdfFile,
    private readonly paintTile: (canvas: Canvas, items: readonly PageItem[]) => void,
  ) {}

  set(canvas: Canvas, fill: Paint | undefined, stroke: Stroke | undefined, bounds: Bounds): void {
    if (fill) canvas.set("fill", this.operators(canvas, fill, bounds, "fill"));
    if (stroke) {
      canvas.set("stroke", this.operators(canvas, stroke.paint, bounds, "stroke"));
      canvas.set("width", `${canvas.length(Math.abs(stroke.width))} w`);
      canvas.set("line", lineStyle(canvas, stroke));
    }
    // MuPDF strokes a gradient with the fill's opacity, so an unused opacity is set equal to the other.
    this.setAlpha(canvas, opacityOf(fill ?? stroke?.paint), opacityOf(stroke?.paint ?? fill));
  }

  /** The usual case of `set`: a plain fill and no stroke. */
  setFillColor(canvas: Canvas, color: Color): void {
    canvas.set("fill", colorOperators(color).fill);
    this.setAlpha(canvas, color.a === 1 ? 1 : clamp(color.a, 0, 1));
  }

  setAlpha(canvas: Canvas, ca: number, CA = ca): void {
    const isOpaque = ca === 1 && CA === 1;
    if (isOpaque && !canvas.current("alpha")) return;
    canvas.isTransparent ||= !isOpaque;
    const state = remember(this.alphas, `${ca} ${CA}`, () => this.file.share({ Type: "ExtGState", ca, CA }));
    canvas.set("alpha", `${canvas.use("ExtGState", state)} gs`);
  }

  /** Sets a blend mode or a mask, until the state is restored. */
  setCompositing(canvas: Canvas, entries: Dictionary): void {
    canvas.isTransparent = true;
    canvas.draw(this.stateOperator(canvas, entries));
  }

  /** Masks what follows by a gradient's opacity. */
  setFade(canvas: Canvas, gradient: Gradient, area: Rect): void {
    const mask = new Canvas(area, canvas.toPage);
    mask.set("fill", patternOperators(mask, this.gradient(mask, gradient, "alpha", area), "fill"));
    mask.drawPath(rectPath(area), "f");
    const form = this.form(mask, { S: "Transparency", CS: "DeviceGray" });
    this.setCompositing(canvas, { SMask: { S: "Luminosity", G: form } });
  }

  /** Stores a finished canvas as a form XObject. */
  form(canvas: Canvas, group?: Dictionary): Ref {
    const entries = { BBox: corners(canvas.area), Group: group, Resources: canvas.resources };
    return this.file.share({ Type: "XObject", Subtype: "Form", ...entries }, canvas.toBytes());
  }

  private stateOperator(canvas: Canvas, entries: Dictionary): string {
    return `${canvas.use("ExtGState", this.file.share({ Type: "ExtGState", ...entries }))} gs`;
  }

  private operators(canvas: Canvas, paint: Paint, bounds: Bounds, use: Use): string {
    if (paint.kind === "solid") return colorOperators(paint.color)[use];
    const pattern =
      paint.kind === "pattern"
        ? this.tiling(canvas, paint)
        : this.gradient(canvas, paint, "color", canvas.visiblePart(bounds()) ?? canvas.area);
    return patternOperators(canvas, pattern, use);
  }

  private gradient(canvas: Canvas, gradient: Gradient, part: "color" | "alpha", area: Rect): Ref {
    return this.file.share({
      Type: "Pattern",
      PatternType: PATTERN_TYPE.shading,
      Matrix: multiply(canvas.matrix, gradient.transform ?? IDENTITY),
      Shading: shadingOf(gradient, part, area, this.file),
    });
  }

  private tiling(canvas: Canvas, pattern: PatternPaint): Ref {
    const { tile, transform = IDENTITY } = pattern;
    const content = remember(this.tiles, pattern, () => {
      const painted = new Canvas(tile, multiply(canvas.toPage, transform));
      this.paintTile(painted, pattern.items);
      return painted;
    });
    canvas.isTransparent ||= content.isTransparent;
    const dictionary = {
      Type: "Pattern",
      PatternType: PATTERN_TYPE.tiling,
      ...COLORED_TILES,
      BBox: corners(tile),
      XStep: tile.width,
      YStep: tile.height,
      Matrix: multiply(canvas.matrix, transform),
      Resources: content.resources,
    };
    return this.file.share(dictionary, content.toBytes());
  }
}

/** The operators that fill and stroke with a colour. */
function colorOperators(color: Color): Record<Use, string> {
  const { r, g, b } = color;
  const isInBytes = (r & 0xff) === r && (g & 0xff) === g && (b & 0xff) === b;
  const key = (r << 16) | (g << 8) | b;
  const known = isInBytes && colors.get(key);
  if (known) return known;
  const operands = channelsOf(color).join(" ");
  const operators = { fill: `${operands} rg`, stroke: `${operands} RG` };
  return isInBytes ? colors.set(key, operators) : operators;
}

function patternOperators(canvas: Canvas, pattern: Ref, use: Use): string {
  const name = canvas.use("Pattern", pattern);
  return use === "fill" ? `/Pattern cs ${name} scn` : `/Pattern CS ${name} SCN`;
}

function opacityOf(paint: Paint | undefined): number {
  if (!paint || paint.kind === "pattern") return 1;
  const color = paint.kind === "solid" ? paint.color : paint.stops[0]?.color;
  return color && !fades(paint) ? clamp(color.a, 0, 1) : 1;
}

function lineStyle(canvas: Canvas, stroke: Stroke): string {
  if (!stroke.cap && !stroke.join && !stroke.dash && stroke.miterLimit === undefined) return PLAIN_LINE;
  const {
    cap = "butt",
    join = "miter",
    miterLimit = DEFAULT_MITER_LIMIT,
    dash = [],
    dashOffset = 0,
  } = stroke;
  const lengths = dash.map((length) => canvas.length(Math.max(0, length)));
  // A dash array of odd length swaps dashes and gaps on its second pass, so the period is doubled. PDF 1.7
  // does not allow a negative phase.
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  const dashes = lengths.some((length) => length !== "0")
    ? `[${lengths.join(" ")}] ${canvas.length(((dashOffset % period) + period) % period)}`
    : "[] 0";
  return `${CAPS[cap]} J ${JOINS[join]} j ${numeral(Math.max(1, miterLimit))} M ${dashes} d`;
}
