import { type PageItem, type Rect, rectPath, type Size, translation } from "@platen/model";
import { runAtOnce, type Steps, unionRect } from "@platen/model/internal";
import { elementAt, hrefOf, type SvgElement } from "../document/element.js";
import { parseNumbers } from "../values/number.js";
import { fitViewBox, parseViewBox } from "../values/view-box.js";
import { chosenChild, hidesOverflow } from "./conditions.js";
import { withLink } from "./links.js";
import {
  type Drawn,
  following,
  hasArea,
  lengthOf,
  NOTHING,
  rectOf,
  type Scope,
  transformDrawn,
  transformScope,
  warnOfLoop,
} from "./scope.js";

export function* drawChildren(container: SvgElement, scope: Scope): Steps<Drawn> {
  const items: PageItem[] = [];
  const fresh = newBackground(container);
  const outer = fresh ? undefined : scope.backdrop;
  const inner =
    fresh || outer ? { ...scope, backdrop: { items, toPage: scope.toPage, outer, ...fresh } } : scope;
  // Each child joins the backdrop at once, so that a filter finds the earlier siblings there.
  let box: Rect | undefined;
  for (const child of container.children) {
    const drawn = yield* scope.scene.drawElement(child, inner);
    for (const item of drawn.items) items.push(item);
    if (drawn.box) box = unionRect(box, drawn.box);
    yield;
  }
  return { items, box };
}

/** If a container starts a new background image for filters, returns its optional region. */
function newBackground({ properties }: SvgElement): { region?: Rect } | undefined {
  if (properties.get("isolation") === "isolate") return {};
  const value = properties.get("enable-background");
  if (!value?.startsWith("new")) return undefined;
  const numbers = value.slice("new".length);
  const region = parseNumbers(numbers).length === 4 ? parseViewBox(numbers) : undefined;
  return numbers === "" || region ? { region } : undefined;
}

export function* drawSwitch(element: SvgElement, scope: Scope): Steps<Drawn> {
  const chosen = chosenChild(element);
  return chosen ? yield* scope.scene.drawElement(chosen, scope) : NOTHING;
}

export function* drawLink(element: SvgElement, scope: Scope): Steps<Drawn> {
  return withLink(element, yield* drawChildren(element, scope), scope);
}

/** Draws a nested `svg` or a `symbol`. The `use` that references it may override its size. */
export function* drawViewport(element: SvgElement, scope: Scope, size: Partial<Size> = {}): Steps<Drawn> {
  const own = rectOf(element, scope, scope.viewport);
  const area = { ...own, width: size.width ?? own.width, height: size.height ?? own.height };
  if (!hasArea(area)) return NOTHING;
  const viewBox = parseViewBox(element.attributes.viewBox);
  const transform = viewBox
    ? fitViewBox(viewBox, area, element.attributes.preserveAspectRatio)
    : translation(area.x, area.y);
  const { width, height } = viewBox ?? area;
  const inner = { ...transformScope(scope, transform), viewport: { width, height } };
  const drawn = transformDrawn(yield* drawChildren(element, inner), transform);
  return hidesOverflow(element) ? { items: clipToRect(drawn.items, area), box: drawn.box } : drawn;
}

export function clipToRect(items: PageItem[], rect: Rect): PageItem[] {
  return items.length > 0 ? [{ kind: "group", clip: { path: rectPath(rect) }, items }] : items;
}

export function drawUse(use: SvgElement, outer: Scope): Drawn {
  const reference = hrefOf(use) ?? "";
  const external = outer.scene.externalElements.get(reference);
  const scene = external ? { ...outer.scene, document: external.document } : outer.scene;
  const target = external?.element ?? elementAt(scene.document, reference);
  if (!target) {
    if (reference.startsWith("#"))
      scene.context.warn({ code: "damaged-part", message: "An element that the SVG uses is not in it." });
    return NOTHING;
  }
  if (isWithin(use, target)) return warnOfLoop(scene) ?? NOTHING;

  const { x, y } = rectOf(use, outer);
  const offset = x !== 0 || y !== 0 ? translation(x, y) : undefined;
  const scope = { ...(offset ? transformScope(outer, offset) : outer), scene };
  const size = { width: lengthOf(use, "width", "x", outer), height: lengthOf(use, "height", "y", outer) };
  const isViewport = (target.name === "symbol" || target.name === "svg") && !scope.isClip;
  const drawer = isViewport
    ? (element: SvgElement, inner: Scope) => drawViewport(element, inner, size)
    : undefined;
  const drawOn = (box: Rect | undefined, isMeasured = scope.isMeasured) =>
    runAtOnce(scene.drawElement(target, { ...scope, isMeasured, paintContext: { scope, box } }, drawer));

  // A gradient used as context paint spans the whole instance, so the instance is measured first.
  const handsDown = scene.usesContextPaint && [scope.style.fill, scope.style.stroke].some(isReference);
  const paintBox = () => (handsDown && !scope.isMeasured ? drawOn(undefined, true).box : undefined);
  const drawn = following(scene, target, () => drawOn(paintBox())) ?? NOTHING;
  return offset ? transformDrawn(drawn, offset) : drawn;
}

function isReference(paint: Scope["style"]["fill"]): boolean {
  return typeof paint === "object" && "url" in paint;
}

function isWithin(element: SvgElement | undefined, ancestor: SvgElement): boolean {
  return element !== undefined && (element === ancestor || isWithin(element.parent, ancestor));
}
