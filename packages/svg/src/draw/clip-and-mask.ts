import {
  type Clip,
  type GroupItem,
  IDENTITY,
  inflateRect,
  intersectRect,
  invert,
  type Matrix,
  multiply,
  type PageItem,
  pathBounds,
  rectMatrix,
  runAtOnce,
  textOutline,
  transformPath,
} from "@platen/model/internal";
import { elementAtUrl, ownProperty, type SvgElement } from "../document/element.js";
import { styleInPlace } from "../document/style.js";
import { basicShape } from "./basic-shapes.js";
import { clipToRect, drawChildren } from "./containers.js";
import {
  type Drawn,
  effectRegion,
  following,
  hasArea,
  type Scope,
  transformDrawn,
  transformScope,
} from "./scope.js";
import { transformOf } from "./transform-origin.js";

/** Checking more shapes than this for overlap costs more than a mask does. */
const MOST_SHAPES_IN_ONE_CLIP = 200;

export function applyClip(element: SvgElement, drawn: Drawn, scope: Scope): Drawn {
  const value = ownProperty(element, "clip-path");
  if (!value || drawn.items.length === 0) return drawn;
  const clipPath = elementAtUrl(scope.scene.document, value, "clipPath");
  if (clipPath) return following(scope.scene, clipPath, () => clipTo(clipPath, drawn, scope)) ?? drawn;
  const clip = drawn.box && basicShape(value, drawn.box, scope);
  return clip ? { items: [{ kind: "group", clip, items: drawn.items }], box: drawn.box } : drawn;
}

function clipTo(clipPath: SvgElement, { items, box }: Drawn, scope: Scope): Drawn {
  const units = clipPath.attributes.clipPathUnits === "objectBoundingBox" ? box && rectMatrix(box) : IDENTITY;
  const own = transformOf(clipPath, ownProperty(clipPath, "transform"), scope) ?? IDENTITY;
  const transform = units && multiply(own, units);
  if (!transform || !invert(transform)) return { items: [], box };

  const inner = { ...transformScope(scope, transform), style: styleInPlace(clipPath), isClip: true };
  const shapes = transformDrawn(runAtOnce(drawChildren(clipPath, inner)), transform).items;
  if (shapes.length === 0) return { items: [], box };
  const clip = asOnePath(shapes);
  const group: GroupItem = clip
    ? { kind: "group", items, clip }
    : { kind: "group", items, mask: { mode: "alpha", items: shapes } };
  return applyClip(clipPath, { items: [group], box }, scope);
}

/**
 * Joins the shapes of a `clipPath` into one path, if possible. That equals their union only if they do not
 * overlap.
 */
function asOnePath(items: readonly PageItem[]): Clip | undefined {
  const shapes: Clip[] = [];
  if (!collectShapes(items, IDENTITY, shapes)) return undefined;
  const [first] = shapes;
  if (!first || shapes.length === 1) return first;
  if (shapes.length > MOST_SHAPES_IN_ONE_CLIP) return undefined;
  if (shapes.some(({ fillRule }) => fillRule !== first.fillRule)) return undefined;
  const boxes = shapes.flatMap(({ path }) => pathBounds(path) ?? []);
  const overlap = boxes.some((box, index) =>
    boxes.slice(0, index).some((earlier) => hasArea(intersectRect(inflateRect(box, -1e-9), earlier))),
  );
  return overlap ? undefined : { path: shapes.flatMap(({ path }) => path), fillRule: first.fillRule };
}

/** Appends the items' outlines to `shapes`. Returns false if one of them has its own clip or mask. */
function collectShapes(items: readonly PageItem[], transform: Matrix, shapes: Clip[]): boolean {
  for (const item of items) {
    if (item.kind === "group") {
      if (item.clip || item.mask) return false;
      if (!collectShapes(item.items, multiply(transform, item.transform ?? IDENTITY), shapes)) return false;
    } else if (item.kind === "path") {
      shapes.push({ path: transformPath(transform, item.path), fillRule: item.fillRule ?? "nonzero" });
    } else if (item.kind === "text") {
      shapes.push({ path: transformPath(transform, textOutline(item)), fillRule: "nonzero" });
    }
  }
  return true;
}

export function applyMask(element: SvgElement, drawn: Drawn, scope: Scope): Drawn {
  const mask = elementAtUrl(scope.scene.document, ownProperty(element, "mask"), "mask");
  if (!mask || drawn.items.length === 0) return drawn;
  return following(scope.scene, mask, () => maskWith(mask, drawn, scope)) ?? drawn;
}

function maskWith(mask: SvgElement, { items, box }: Drawn, scope: Scope): Drawn {
  const region = effectRegion(mask, mask.attributes.maskUnits, box, scope);
  const units = mask.attributes.maskContentUnits === "objectBoundingBox" ? box && rectMatrix(box) : IDENTITY;
  if (!region || !units || !invert(units)) return { items: [], box };

  const style = styleInPlace(mask);
  const inner = { ...transformScope(scope, units), style, isLinearMask: style.isLinear, backdrop: undefined };
  const content = transformDrawn(runAtOnce(drawChildren(mask, inner)), units).items;
  if (content.length === 0) return { items: [], box };
  const mode = ownProperty(mask, "mask-type") === "alpha" ? "alpha" : "luminance";
  const masked: GroupItem = { kind: "group", items, mask: { mode, items: clipToRect(content, region) } };
  return applyMask(mask, { items: [masked], box }, scope);
}
