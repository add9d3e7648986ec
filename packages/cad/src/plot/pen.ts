import {
  type Context,
  type Image,
  type Matrix,
  type PageItem,
  type Path,
  type PathCommand,
  POINTS_PER_MILLIMETRE,
  pathBounds,
  type Rect,
  type SolidPaint,
  type Steps,
  type Stroke,
  solid,
} from "@platen/model/internal";
import { fillColor, inkColor } from "../colors.js";
import {
  type CadColor,
  COLOR_BY_BLOCK,
  COLOR_BY_LAYER,
  COLOR_FOREGROUND,
  type Drawing,
  type Entity,
  type Layer,
  WEIGHT_BY_BLOCK,
  WEIGHT_BY_LAYER,
  WEIGHT_DEFAULT,
} from "../drawing.js";
import { chain, flatten, type Transform } from "../geometry/space.js";

/** The state of one drawing pass over model space or a layout. */
export interface Plot {
  drawing: Drawing;
  context: Context;
  pictures: ReadonlyMap<string, Image | undefined>;
  hatchLines: number;
}

/** Where entities are drawn: a space, a block's insert or a viewport. */
export interface Scope {
  plot: Plot;
  toPage: Transform;
  /** The visible part of the page. It is absent in the first pass, which measures the drawing's extents. */
  window?: Rect;
  /** The number of points in one unit of a line type. */
  dashScale: number;
  emit(item: PageItem): void;
  frozenLayers?: ReadonlySet<string>;
  /** The pen of the insert, for what is "by block". */
  parent?: Pen;
  /** The block of the model or the layout that is being drawn. */
  space: string;
  values?: ReadonlyMap<number, string>;
}

/** An entity's appearance, with its "by layer" and "by block" values resolved. */
export interface Pen {
  layer: Layer;
  color: CadColor;
  lineType: string;
  lineTypeScale: number;
  weight: number;
  opacity: number;
}

const PLAIN_LAYER: Layer = {
  color: COLOR_FOREGROUND,
  lineType: "",
  weight: WEIGHT_DEFAULT,
  opacity: 1,
  hidden: false,
  frozen: false,
};
const POINTS_PER_WEIGHT = POINTS_PER_MILLIMETRE / 100;
/**
 * In hundredths of a millimetre. It is half of AutoCAD's default, since a large drawing is often fitted to a small
 * page.
 */
const DEFAULT_WEIGHT = 13;
const THINNEST_WEIGHT = 9;
/** In points. A finer pattern would look like a plain line, and cost far more. */
const FINEST_DASH_PATTERN = 1;
/** In points. Some renderers drop a dash of zero length. */
const DOT_LENGTH = 0.01;
/** The layer of dimensions' definition points is never plotted. */
const DEFINITION_POINTS = "DEFPOINTS";

export function penOf(entity: Entity, { plot, parent, frozenLayers }: Scope): Pen {
  const own = plot.drawing.layers.get(entity.layer) ?? PLAIN_LAYER;
  // In a block, layer 0 stands for the layer of the insert.
  let layer = entity.layer === "0" && parent ? parent.layer : own;
  if (entity.layer === DEFINITION_POINTS) layer = { ...layer, hidden: true };
  if (frozenLayers?.has(entity.layer)) layer = { ...layer, frozen: true };

  const block = parent ?? PLAIN_LAYER;
  const sourceOf = <Value>(
    name: "color" | "lineType" | "weight" | "opacity",
    byLayer: Value,
    byBlock: Value,
  ) => (entity[name] === byLayer ? layer : entity[name] === byBlock ? block : entity);
  const { opacity } = sourceOf("opacity", "layer", "block");
  return {
    layer,
    color: sourceOf("color", COLOR_BY_LAYER, COLOR_BY_BLOCK).color,
    lineType: sourceOf("lineType", "BYLAYER", "BYBLOCK").lineType,
    lineTypeScale: entity.lineTypeScale,
    weight: sourceOf("weight", WEIGHT_BY_LAYER, WEIGHT_BY_BLOCK).weight,
    opacity: typeof opacity === "number" ? opacity : 1,
  };
}

/** The pen for a part of an entity that has a colour of its own. */
export function recolored(pen: Pen, color: CadColor | undefined): Pen {
  if (color === undefined || color === COLOR_BY_BLOCK) return pen;
  return { ...pen, color: color === COLOR_BY_LAYER ? pen.layer.color : color };
}

export function inkOf({ color, opacity }: Pen): SolidPaint {
  return solid({ ...inkColor(color), a: opacity });
}

export function fillOf({ color, opacity }: Pen): SolidPaint {
  return solid({ ...fillColor(color), a: opacity });
}

export function plainStroke(pen: Pen): Stroke {
  const weight = pen.weight < 0 ? DEFAULT_WEIGHT : Math.max(THINNEST_WEIGHT, pen.weight);
  return { paint: inkOf(pen), width: weight * POINTS_PER_WEIGHT, cap: "round", join: "round" };
}

export function strokeOf(pen: Pen, { plot, dashScale, window }: Scope): Stroke {
  if (!window) return { paint: inkOf(pen), width: 0 };
  const lineType = plot.drawing.lineTypes.get(pen.lineType);
  if (!lineType?.dashes.length) return plainStroke(pen);
  if (lineType.hasSymbols) {
    plot.context.warn({
      code: "approximated-content",
      message: `The line type ${pen.lineType} is drawn without its letters and symbols.`,
    });
  }
  return {
    ...plainStroke(pen),
    ...dashesOf(lineType.dashes, dashScale * pen.lineTypeScale * plot.drawing.lineTypeScale),
  };
}

/** Converts a line type's signed lengths to a dash array, whose dashes and gaps alternate. */
export function dashesOf(lengths: readonly number[], scale: number): Pick<Stroke, "dash" | "dashOffset"> {
  const dash: number[] = [];
  let leadingGap = 0;
  for (const signed of lengths) {
    const length = Math.abs(signed * scale);
    const isGap = signed < 0;
    if (isGap && dash.length === 0) leadingGap += length;
    else if (isGap === (dash.length % 2 === 1)) dash.push(length);
    else dash.push((dash.pop() ?? 0) + length);
  }
  dash.push(dash.length % 2 === 1 ? leadingGap : (dash.pop() ?? 0) + leadingGap);
  const period = dash.reduce((sum, length) => sum + length, 0);
  if (dash.length < 2 || !(period >= FINEST_DASH_PATTERN) || !lengths.some((length) => length < 0)) return {};
  for (let index = 0; index < dash.length; index += 2) {
    if (dash[index] !== 0) continue;
    dash.splice(index, 2, DOT_LENGTH, Math.max(0, (dash[index + 1] ?? 0) - DOT_LENGTH));
  }
  return { dash, dashOffset: leadingGap > 0 ? period - leadingGap : undefined };
}

export function planeToPage(plane: Transform, { toPage }: Scope): Matrix {
  return flatten(chain(toPage, plane));
}

/** Draws into a group that is clipped to `path`, which is in page space. */
export function* drawClipped(path: Path, scope: Scope, draw: (inner: Scope) => Steps): Steps {
  const items: PageItem[] = [];
  const window = scope.window && pathBounds(path);
  yield* draw({ ...scope, window, emit: (item) => items.push(item) });
  if (items.length > 0) scope.emit({ kind: "group", clip: { path, fillRule: "evenodd" }, items });
}

/** In path commands. Renderers slow down on paths that are much longer. */
const LONGEST_JOINED_PATH = 500;

/** Merges consecutive lines with the same stroke into one path, because a drawing can have hundreds of thousands. */
export function joinStrokes(items: readonly PageItem[]): PageItem[] {
  const joined: PageItem[] = [];
  let open: { key: string; path: PathCommand[] } | undefined;
  for (const item of items) {
    if (item.kind !== "path" || item.fill || item.path.length > LONGEST_JOINED_PATH) {
      joined.push(item.kind === "group" ? { ...item, items: joinStrokes(item.items) } : item);
      open = undefined;
      continue;
    }
    const key = JSON.stringify(item.stroke);
    if (open?.key !== key || open.path.length > LONGEST_JOINED_PATH) {
      open = { key, path: [] };
      joined.push({ ...item, path: open.path });
    }
    open.path.push(...item.path);
  }
  return joined;
}
