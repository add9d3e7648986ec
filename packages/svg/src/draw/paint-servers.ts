import {
  BLACK,
  clamp,
  compose,
  type GradientStop,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  type Paint,
  type Rect,
  rectMatrix,
  remember,
  runAtOnce,
  scaling,
  solid,
  transformRect,
  translation,
} from "@platen/model/internal";
import { isGradient, ownProperty, type SvgElement, withTemplates } from "../document/element.js";
import { parseColorIn, styleInPlace } from "../document/style.js";
import { withOpacity } from "../values/color.js";
import { type Axis, resolveLength } from "../values/length.js";
import { parseOpacity, parseShare } from "../values/number.js";
import { keyword } from "../values/syntax.js";
import { fitViewBox, parseViewBox } from "../values/view-box.js";
import { drawChildren } from "./containers.js";
import { mixedInLinearLight } from "./linear-light.js";
import {
  countExpansion,
  following,
  hasArea,
  inUnitSquare,
  lengthOf,
  rectOf,
  type Scope,
  transformDrawn,
} from "./scope.js";
import { transformOf } from "./transform-origin.js";

/** Each shape gets its own copy of a gradient, so this many stops count as one item against the limit. */
const STOPS_PER_ITEM = 16;

const stopsByContent = new WeakMap<SvgElement[], GradientStop[]>();

export function isPaintServer(element: SvgElement): boolean {
  return isGradient(element) || element.name === "pattern";
}

/**
 * Resolves a gradient or pattern to a paint for a shape with this bounding box. Returns undefined if it
 * paints nothing.
 */
export function serverPaint(element: SvgElement, box: Rect | undefined, user: Scope): Paint | undefined {
  const { scene, viewport, toPage, depth } = user;
  const known = scene.paints.get(element);
  if (known) return known;

  const isPattern = element.name === "pattern";
  const server = withTemplates(scene.document, element);
  const scope: Scope = { scene, viewport, toPage, depth, style: styleInPlace(element), isRepeated: true };
  const paint = isPattern
    ? following(scene, element, () => patternPaint(server, box, scope))
    : gradientPaint(server, box, scope);

  const { patternUnits, patternContentUnits, gradientUnits } = server.attributes;
  const isFixed =
    (isPattern ? patternUnits : gradientUnits) === "userSpaceOnUse" &&
    patternContentUnits !== "objectBoundingBox" &&
    !Object.values(server.attributes).some((value) => value?.endsWith("%"));
  if (paint && isFixed && scene.active.size === 0) scene.paints.set(element, paint);
  return paint;
}

function gradientPaint(gradient: SvgElement, box: Rect | undefined, outer: Scope): Paint | undefined {
  const stops = remember(stopsByContent, gradient.children, () => stopsOf(gradient));
  countExpansion(outer.scene, Math.floor(stops.length / STOPS_PER_ITEM));
  const last = stops.at(-1);
  if (!last || stops.length === 1) return last && solid(last.color);

  const { gradientUnits, gradientTransform, spreadMethod } = gradient.attributes;
  const inUserSpace = gradientUnits === "userSpaceOnUse";
  const units = inUserSpace ? IDENTITY : box && rectMatrix(box);
  const scope = inUserSpace ? outer : inUnitSquare(outer);
  const transform = units && multiply(units, transformOf(gradient, gradientTransform, outer) ?? IDENTITY);
  if (!transform || !invert(transform)) return undefined;

  const shared = {
    stops: outer.style.isLinear ? mixedInLinearLight(stops) : stops,
    transform,
    spread: keyword(spreadMethod, ["repeat", "reflect"]),
  };
  const length = (name: string, axis: Axis, percent: number) =>
    lengthOf(gradient, name, axis, scope) ??
    resolveLength({ value: percent, relativeTo: "%" }, scope.viewport, axis);
  if (gradient.name === "linearGradient") {
    const from = { x: length("x1", "x", 0), y: length("y1", "y", 0) };
    const to = { x: length("x2", "x", 100), y: length("y2", "y", 0) };
    return from.x === to.x && from.y === to.y ? solid(last.color) : { kind: "linear", from, to, ...shared };
  }
  const to = { x: length("cx", "x", 50), y: length("cy", "y", 50) };
  const from = {
    x: lengthOf(gradient, "fx", "x", scope) ?? to.x,
    y: lengthOf(gradient, "fy", "y", scope) ?? to.y,
  };
  const toRadius = length("r", "diagonal", 50);
  const fromRadius = Math.max(0, length("fr", "diagonal", 0));
  return toRadius > 0 ? { kind: "radial", from, fromRadius, to, toRadius, ...shared } : solid(last.color);
}

function stopsOf(gradient: SvgElement): GradientStop[] {
  let offset = 0;
  return gradient.children
    .filter(({ name }) => name === "stop")
    .map((stop) => {
      offset = clamp(parseShare(stop.attributes.offset) ?? 0, offset, 1);
      const color = parseColorIn(styleInPlace(stop), ownProperty(stop, "stop-color")) ?? BLACK;
      return { offset, color: withOpacity(color, parseOpacity(ownProperty(stop, "stop-opacity")) ?? 1) };
    });
}

function patternPaint(pattern: SvgElement, box: Rect | undefined, scope: Scope): Paint | undefined {
  const { patternUnits, patternTransform } = pattern.attributes;
  const inUserSpace = patternUnits === "userSpaceOnUse";
  const given = rectOf(pattern, inUserSpace ? scope : inUnitSquare(scope));
  const area = inUserSpace ? given : box && transformRect(rectMatrix(box), given);
  if (!hasArea(given) || !hasArea(area)) return undefined;

  const tile = { ...area, x: 0, y: 0 };
  const transform = multiply(
    transformOf(pattern, patternTransform, scope) ?? IDENTITY,
    translation(area.x, area.y),
  );
  const toTile = patternContentMatrix(pattern, tile, box);
  const owner = pattern.children[0]?.parent;
  if (!owner || !toTile || !invert(multiply(transform, toTile))) return undefined;
  const inner = { ...scope, style: styleInPlace(owner), toPage: compose(scope.toPage, transform, toTile) };
  const content = runAtOnce(drawChildren(pattern, inner));
  const { items } = toTile === IDENTITY ? content : transformDrawn(content, toTile);
  return { kind: "pattern", tile, items, transform };
}

function patternContentMatrix(
  { attributes }: SvgElement,
  tile: Rect,
  box: Rect | undefined,
): Matrix | undefined {
  const viewBox = parseViewBox(attributes.viewBox);
  if (viewBox) return fitViewBox(viewBox, tile, attributes.preserveAspectRatio);
  if (attributes.patternContentUnits !== "objectBoundingBox") return IDENTITY;
  return box && scaling(box.width, box.height);
}
