import { asSteps, checkLimit, invert, runAtOnce, type Steps, throwIfAborted } from "@platen/model/internal";
import { ownProperty, type SvgElement } from "../document/element.js";
import { computeStyle } from "../document/style.js";
import { drawText } from "../text/draw-text.js";
import { drawHtmlLabel } from "../text/html-label.js";
import { isDisplayed } from "./conditions.js";
import { drawChildren, drawLink, drawSwitch, drawUse, drawViewport } from "./containers.js";
import { applyEffects } from "./effects.js";
import { weightOf } from "./expansion.js";
import { drawImage } from "./image.js";
import { placeAnchor } from "./links.js";
import {
  countExpansion,
  type Drawer,
  type Drawn,
  NOTHING,
  type Scope,
  transformDrawn,
  transformScope,
} from "./scope.js";
import { drawShape, SHAPE_NAMES } from "./shapes.js";
import { transformOf } from "./transform-origin.js";

function drawerOf({ name }: SvgElement, { isClip }: Scope): Drawer | undefined {
  if (SHAPE_NAMES.has(name)) return drawShape;
  if (name === "text") return drawText;
  if (name === "use") return drawUse;
  if (isClip) return undefined;
  switch (name) {
    case "g":
      return drawChildren;
    case "a":
      return drawLink;
    case "switch":
      return drawSwitch;
    case "svg":
      return drawViewport;
    case "image":
      return drawImage;
    case "foreignObject":
    case "flowRoot":
      return drawHtmlLabel;
    default:
      return undefined;
  }
}

/** Draws an element, with its transform and effects, in its parent's space. */
export function* drawElement(
  element: SvgElement,
  outer: Scope,
  draw = drawerOf(element, outer),
): Steps<Drawn> {
  if (!draw || !isDisplayed(element)) return NOTHING;
  const { scene } = outer;
  const { context } = scene;
  throwIfAborted(context.signal);
  if (scene.active.size > 0 || outer.isMeasured) countExpansion(scene, weightOf(element));
  checkLimit(context.limits, "nestingDepth", outer.depth);

  const styled = { ...outer, depth: outer.depth + 1, style: computeStyle(element, outer.style) };
  // In SVG 1.1, a `symbol` has no `transform` attribute.
  const text = element.name === "symbol" ? undefined : ownProperty(element, "transform");
  // A bounding box does not depend on the transform or effects. While measuring, one plain drawing
  // therefore serves both for `transform-box` and as the result.
  const measured = outer.isMeasured ? yield* asSteps(draw(element, styled)) : undefined;
  const measure = () => (measured ?? runAtOnce(asSteps(draw(element, { ...styled, isMeasured: true })))).box;
  const transform = transformOf(element, text, styled, measure);
  if (transform && !invert(transform)) return NOTHING;
  const scope = transform ? transformScope(styled, transform) : styled;
  const drawn = measured ?? applyEffects(element, yield* asSteps(draw(element, scope)), scope);
  placeAnchor(element, drawn.box, scope);
  return transform ? transformDrawn(drawn, transform) : drawn;
}
