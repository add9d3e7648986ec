import {
  type Anchor,
  type Context,
  checkLimit,
  type FontProvider,
  type GroupItem,
  type ImageItem,
  type Matrix,
  multiply,
  type PageItem,
  type Paint,
  type Rect,
  type Size,
  type Steps,
  transformRect,
  unionRect,
} from "@platen/model/internal";
import type { SvgDocument, SvgElement } from "../document/element.js";
import type { Style } from "../document/style.js";
import { type Axis, parseLength, resolveLength } from "../values/length.js";

/** What an `image` links to. Its size is in CSS pixels. */
export interface Picture extends Size {
  /** Fills the unit square. */
  content: ImageItem | GroupItem;
  /** The number of items in a nested SVG. Each use of the picture counts them against the limit. */
  itemCount: number;
}

export interface PendingFilter {
  /** The total number of pixels that the filter's steps process. */
  pixelCount: number;
  paint(): Promise<void>;
}

/** A container may hold any number of elements, so it is drawn in steps. */
export type Drawer = (element: SvgElement, scope: Scope) => Drawn | Steps<Drawn>;

/** The state that is shared while one file is drawn. */
export interface Scene {
  document: SvgDocument;
  context: Context;
  fonts: FontProvider;
  /**
   * Containers, markers and filters draw their content through this callback, which avoids an import cycle.
   */
  drawElement(element: SvgElement, outer: Scope, draw?: Drawer): Steps<Drawn>;
  /** In points. */
  pageSize: Size;
  pictures: Map<string, Picture>;
  /** Elements of other files, by the reference that a `use` gives. */
  externalElements: Map<string, { element: SvgElement; document: SvgDocument }>;
  usesContextPaint: boolean;
  /** The anchor of each element that is a link target. */
  anchors: Map<SvgElement, Anchor>;
  /** The referenced elements that are being drawn, to catch cycles. */
  active: Set<SvgElement>;
  expanded: { count: number };
  /** A cache of the paint servers that do not depend on the shape's bounding box. */
  paints: Map<SvgElement, Paint>;
  /** Filters are queued here, inner ones first, because rasterizing them is asynchronous. */
  pendingFilters: PendingFilter[];
}

/** What has been drawn so far in each container since `enable-background`. */
export interface Backdrop {
  items: PageItem[];
  toPage: Matrix;
  outer?: Backdrop;
  region?: Rect;
}

/** The context that an element is drawn in, which it gets from its ancestors. */
export interface Scope {
  scene: Scene;
  style: Style;
  /** What percentages refer to. */
  viewport: Size;
  toPage: Matrix;
  /** The nesting depth, including the elements that were entered through references. */
  depth: number;
  /** Inside a `clipPath`, where only the bare geometry counts. */
  isClip?: boolean;
  /** Inside a mask whose luminance is taken in linear light. */
  isLinearMask?: boolean;
  /** True inside a pattern, whose content is repeated in other places on the page. */
  isRepeated?: boolean;
  /** True inside an element that is drawn only to measure its bounding box. */
  isMeasured?: boolean;
  /** What `context-fill` and `context-stroke` mean: the paints of this scope on this box. */
  paintContext?: { scope: Scope; box?: Rect };
  backdrop?: Backdrop;
}

/** Items, and the bounding box of their geometry. Hidden things have a box but no items. */
export interface Drawn {
  items: PageItem[];
  box?: Rect;
}

export const NOTHING: Drawn = { items: [] };

export function joinDrawn(parts: Iterable<Drawn>): Drawn {
  const items: PageItem[] = [];
  let box: Rect | undefined;
  for (const part of parts) {
    for (const item of part.items) items.push(item);
    if (part.box) box = unionRect(box, part.box);
  }
  return { items, box };
}

export function transformDrawn({ items, box }: Drawn, transform: Matrix): Drawn {
  return {
    items: items.length > 0 ? [{ kind: "group", transform, items }] : items,
    box: box && transformRect(transform, box),
  };
}

export function transformScope(scope: Scope, transform: Matrix): Scope {
  return { ...scope, toPage: multiply(scope.toPage, transform) };
}

export function countExpansion({ context, expanded }: Scene, items: number): void {
  expanded.count += items;
  checkLimit(context.limits, "expandedItems", expanded.count);
}

/**
 * Calls `draw` for a referenced element. If the reference is part of a cycle, it warns and returns
 * undefined.
 */
export function following<Result>(scene: Scene, target: SvgElement, draw: () => Result): Result | undefined {
  if (scene.active.has(target)) return warnOfLoop(scene);
  scene.active.add(target);
  checkLimit(scene.context.limits, "nestingDepth", scene.active.size);
  countExpansion(scene, 1);
  const result = draw();
  scene.active.delete(target);
  return result;
}

export function warnOfLoop({ context }: Scene): undefined {
  context.warn({
    code: "damaged-part",
    message: "A reference in the SVG leads back to itself, and was left out.",
  });
}

/** A length in user units. CSS may set it too, as SVG 2 allows for geometry. */
export function lengthOf(element: SvgElement, name: string, axis: Axis, scope: Scope): number | undefined {
  const length = parseLength(element.properties.get(name) ?? element.attributes[name], scope.style);
  return length && resolveLength(length, scope.viewport, axis);
}

/** The `x`, `y`, `width` and `height` of an element. */
export function rectOf(element: SvgElement, scope: Scope, defaults: Partial<Rect> = {}): Rect {
  return {
    x: lengthOf(element, "x", "x", scope) ?? defaults.x ?? 0,
    y: lengthOf(element, "y", "y", scope) ?? defaults.y ?? 0,
    width: lengthOf(element, "width", "x", scope) ?? defaults.width ?? 0,
    height: lengthOf(element, "height", "y", scope) ?? defaults.height ?? 0,
  };
}

export function hasArea(rect: Rect | undefined): rect is Rect {
  return rect !== undefined && rect.width > 0 && rect.height > 0;
}

/** A scope for `objectBoundingBox` units, in which 100% is 1. */
export function inUnitSquare(scope: Scope): Scope {
  return { ...scope, viewport: { width: 1, height: 1 } };
}

/** The region of a mask or a filter. By default it extends 10% beyond the element on each side. */
export function effectRegion(
  effect: SvgElement,
  units: string | undefined,
  box: Rect | undefined,
  scope: Scope,
): Rect | undefined {
  const inUserSpace = units === "userSpaceOnUse";
  const measuring = inUserSpace ? scope : inUnitSquare(scope);
  const { width, height } = measuring.viewport;
  const defaults = { x: -0.1 * width, y: -0.1 * height, width: 1.2 * width, height: 1.2 * height };
  const region = rectOf(effect, measuring, defaults);
  if (!hasArea(region)) return undefined;
  if (inUserSpace) return region;
  return hasArea(box) ? transformRect([box.width, 0, 0, box.height, box.x, box.y], region) : undefined;
}
