import {
  type GroupItem,
  inflateRect,
  intersectRect,
  invert,
  itemsBounds,
  multiply,
  type PageItem,
  type Rect,
  rectMatrix,
  rectPath,
  runAtOnce,
  transformRect,
  translation,
  unionRect,
} from "@platen/model/internal";
import {
  elementAt,
  elementAtUrl,
  hrefOf,
  ownProperty,
  type SvgElement,
  withTemplates,
} from "../document/element.js";
import { styleInPlace } from "../document/style.js";
import { clipToRect } from "../draw/containers.js";
import { placePicture } from "../draw/image.js";
import { fillOf, strokeOf } from "../draw/paint.js";
import {
  type Backdrop,
  type Drawn,
  effectRegion,
  following,
  hasArea,
  inUnitSquare,
  rectOf,
  type Scope,
  transformDrawn,
  transformScope,
} from "../draw/scope.js";
import { parseUrl, words } from "../values/syntax.js";
import { type FunctionPrimitive, functionPrimitive } from "./functions.js";
import { gridFor } from "./grid.js";

/** Items to paint, or the result of an earlier step. */
export type FilterInput = { items: readonly PageItem[]; alphaOnly?: boolean } | { step: number };

export interface FilterStep {
  element: SvgElement;
  inputs: FilterInput[];
  /** In user space. */
  subregion: Rect;
  isLinear: boolean;
}

/** A filter with all of its references resolved, ready to be rasterized. */
export interface FilterPlan {
  region: Rect;
  /** What a primitive's numbers are measured in: the unit square of user space, or the element's box. */
  units: Rect;
  steps: FilterStep[];
}

/** A larger region gets a lower resolution. One layer of this size takes 64 MB. */
const MOST_PIXELS = 4_000_000;
const MOST_HELD_PIXELS = 4 * MOST_PIXELS;
const USER_UNITS: Rect = { x: 0, y: 0, width: 1, height: 1 };
const PRIMITIVES =
  /^fe(Blend|ColorMatrix|ComponentTransfer|Composite|ConvolveMatrix|(Diffuse|Specular)Lighting|DisplacementMap|DropShadow|Flood|GaussianBlur|Image|Merge|Morphology|Offset|Tile|Turbulence)$/;

/**
 * Replaces filtered items with a placeholder group, which gets its image when the scene's queued filters
 * run.
 */
export function applyFilters(element: SvgElement, drawn: Drawn, scope: Scope): Drawn {
  const value = ownProperty(element, "filter");
  if (!value) return drawn;
  const filters = words(value).map((entry) =>
    parseUrl(entry) === undefined ? functionPrimitive(entry, scope.style) : entry,
  );
  if (!filters.every((filter) => filter !== undefined)) return drawn;

  let { items } = drawn;
  for (const filter of filters) {
    let plan: FilterPlan | undefined;
    if (typeof filter !== "string") plan = planFunction(filter, items);
    else {
      const definition = elementAtUrl(scope.scene.document, filter, "filter");
      if (!definition && filters.length > 1) continue;
      const source = { items, box: drawn.box };
      plan = definition && following(scope.scene, definition, () => planElement(definition, source, scope));
    }
    items = plan ? [schedule(plan, scope)] : [];
  }
  return { items, box: drawn.box };
}

function schedule(plan: FilterPlan, scope: Scope): GroupItem {
  // Until the image is ready, an invisible rectangle gives the group its bounding box.
  const group: GroupItem = { kind: "group", items: [{ kind: "path", path: rectPath(plan.region) }] };
  const { scene, toPage } = scope;
  const region = scope.isRepeated ? plan.region : visiblePart(plan.region, scope);
  const mostPixels = Math.min(MOST_PIXELS, MOST_HELD_PIXELS / layersHeld(plan), scene.context.limits.pixels);
  const grid = hasArea(region) ? gridFor(region, toPage, scene.pageSize, mostPixels) : undefined;
  const passes = plan.steps.reduce((sum, { inputs }) => sum + Math.max(1, inputs.length), 0);
  scene.pendingFilters.push({
    pixelCount: (grid && grid.width * grid.height * passes) || 0,
    async paint() {
      const { paintFilter } = await import("./paint-filter.js");
      const image = grid && (await paintFilter(plan, grid, scene.context));
      group.items = image ? [image] : [];
    },
  });
  return group;
}

/** The largest number of layers that must be in memory at the same time. */
function layersHeld({ steps }: FilterPlan): number {
  const waiting = new Set<unknown>();
  let most = 1;
  for (const [index, { inputs }] of [...steps.entries()].reverse()) {
    waiting.delete(index);
    for (const input of inputs) waiting.add("step" in input ? input.step : input);
    most = Math.max(most, waiting.size, inputs.length);
  }
  return most;
}

/**
 * Crops a region to the page plus a margin. Content further out is very rarely blurred or moved onto the
 * page.
 */
function visiblePart(region: Rect, { scene, toPage }: Scope): Rect | undefined {
  const fromPage = invert(toPage);
  const { width, height } = scene.pageSize;
  const surroundings = inflateRect({ x: 0, y: 0, width, height }, Math.max(width, height) / 2);
  return fromPage && intersectRect(region, transformRect(fromPage, surroundings));
}

function planFunction({ element, reach }: FunctionPrimitive, items: PageItem[]): FilterPlan | undefined {
  const painted = itemsBounds(items);
  if (!painted) return undefined;
  const region = inflateRect(painted, reach);
  return {
    region,
    units: USER_UNITS,
    steps: [{ element, inputs: [{ items }], subregion: region, isLinear: false }],
  };
}

function planElement(definition: SvgElement, source: Drawn, scope: Scope): FilterPlan | undefined {
  const filter = withTemplates(scope.scene.document, definition);
  const region = effectRegion(filter, filter.attributes.filterUnits, source.box, scope);
  const units = filter.attributes.primitiveUnits === "objectBoundingBox" ? source.box : USER_UNITS;
  if (!region || !hasArea(units)) return undefined;

  const steps: FilterStep[] = [];
  const results = new Map<string | undefined, FilterInput>();
  const inputNamed = (name: string | undefined): FilterInput =>
    standardInput(name, source, region, scope) ??
    results.get(name) ??
    (steps.length > 0 ? { step: steps.length - 1 } : source);
  for (const element of filter.children.filter(({ name }) => PRIMITIVES.test(name))) {
    const inputs = inputNamesOf(element).map(inputNamed);
    const subregion = subregionOf(element, defaultSubregion(element, inputs, steps) ?? region, units, scope);
    if (subregion.width < 0 || subregion.height < 0) return undefined;
    if (element.name === "feImage") inputs.push({ items: drawFilterImage(element, subregion, scope) });
    if (element.attributes.result) results.set(element.attributes.result, { step: steps.length });
    steps.push({
      element,
      inputs,
      subregion,
      isLinear: styleInPlace(element).filterColorSpace === "linearRGB",
    });
  }
  return steps.length > 0 ? { region, units, steps } : undefined;
}

function standardInput(
  name: string | undefined,
  source: Drawn,
  region: Rect,
  scope: Scope,
): FilterInput | undefined {
  if (name === "SourceGraphic") return source;
  if (name === "SourceAlpha") return { items: source.items, alphaOnly: true };
  if (name === "FillPaint" || name === "StrokePaint") {
    const fill = name === "FillPaint" ? fillOf(scope, source.box) : strokeOf(scope, source.box)?.paint;
    return { items: [{ kind: "path", path: rectPath(region), fill }] };
  }
  if (name !== "BackgroundImage" && name !== "BackgroundAlpha") return undefined;
  return { items: backdropItems(scope.backdrop, scope), alphaOnly: name === "BackgroundAlpha" };
}

function backdropItems(backdrop: Backdrop | undefined, scope: Scope): PageItem[] {
  const fromPage = invert(scope.toPage);
  if (!backdrop || !fromPage) return [];
  const { items, region, toPage, outer } = backdrop;
  const own = transformDrawn(
    { items: region ? clipToRect([...items], region) : [...items] },
    multiply(fromPage, toPage),
  );
  return [...backdropItems(outer, scope), ...own.items];
}

function inputNamesOf({ name, attributes, children }: SvgElement): (string | undefined)[] {
  if (name === "feMerge")
    return children.filter((node) => node.name === "feMergeNode").map((node) => node.attributes.in);
  if (/^fe(Flood|Image|Turbulence)$/.test(name)) return [];
  return /^fe(Blend|Composite|DisplacementMap)$/.test(name)
    ? [attributes.in, attributes.in2]
    : [attributes.in];
}

/** If all of a step's inputs are earlier steps, its default subregion is the union of theirs. */
function defaultSubregion(element: SvgElement, inputs: FilterInput[], steps: FilterStep[]): Rect | undefined {
  if (element.name === "feTile") return undefined;
  let union: Rect | undefined;
  for (const input of inputs) {
    const earlier = "step" in input ? steps[input.step] : undefined;
    if (!earlier) return undefined;
    union = unionRect(union, earlier.subregion);
  }
  return union;
}

function subregionOf(element: SvgElement, defaults: Rect, units: Rect, scope: Scope): Rect {
  if (units === USER_UNITS) return rectOf(element, scope, defaults);
  const toUser = rectMatrix(units);
  const inUnits = transformRect(invert(toUser) ?? toUser, defaults);
  return transformRect(toUser, rectOf(element, inUnitSquare(scope), inUnits));
}

function drawFilterImage(element: SvgElement, subregion: Rect, outer: Scope): PageItem[] {
  const { scene } = outer;
  const scope = { ...outer, style: styleInPlace(element), backdrop: undefined };
  const picture = scene.pictures.get(hrefOf(element) ?? "");
  if (picture) return hasArea(subregion) ? placePicture(picture, subregion, element, scope) : [];
  const target = elementAt(scene.document, hrefOf(element));
  if (!target) return [];
  const offset = translation(subregion.x, subregion.y);
  const inner = { ...transformScope(scope, offset), style: styleInPlace(target.parent) };
  return (
    following(
      scene,
      target,
      () => transformDrawn(runAtOnce(scene.drawElement(target, inner)), offset).items,
    ) ?? []
  );
}
