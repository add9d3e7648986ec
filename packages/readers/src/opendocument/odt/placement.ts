import { child, type XmlElement } from "@platen/containers/internal";
import type { Float, FloatPosition, Point, Rect, RunStyle, Size, Wrap } from "@platen/model/internal";
import { withoutUnset } from "../text-properties.js";
import { chosen, integerOf, lengthOf, type Properties, shareOf, sidesOf } from "../values.js";
import type { Scope } from "./reading.js";

const HORIZONTAL_REFERENCES = {
  page: "page",
  "page-content": "margin",
  "page-start-margin": "left-margin",
  "page-end-margin": "right-margin",
  char: "character",
} as const;
const VERTICAL_REFERENCES = {
  page: "page",
  "page-content": "margin",
  "page-content-top": "top-margin",
  "page-content-bottom": "bottom-margin",
  line: "line",
  char: "line",
} as const;
const HORIZONTAL_ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  inside: "inside",
  outside: "outside",
} as const;
const VERTICAL_ALIGNMENTS = { top: "top", middle: "center", bottom: "bottom" } as const;
/** With optimal wrapping, Writer leaves a gap of less than 2 cm empty. For documents from Word, it is 15 points. */
const NARROWEST_GAP = 56.7;
const NARROWEST_SMALL_GAP = 15;
const WRAP_SIDES = { left: "left", right: "right", dynamic: "largest", biggest: "largest" } as const;

/** The place of a drawing that is anchored to a paragraph, a character, a frame or a page. `box` is as the file has it. */
export function floatOf(
  element: XmlElement,
  graphic: Properties,
  anchor: string,
  box: Rect,
  scope: Scope,
): Float {
  const wrap = wrapOf(element, graphic, box);
  const position = positionOf(graphic, anchor, box, scope);
  const narrowest = scope.document.settings.has("SurroundTextWrapSmall")
    ? NARROWEST_SMALL_GAP
    : NARROWEST_GAP;
  if (
    wrap.kind === "square" &&
    graphic["style:wrap"] === "dynamic" &&
    widestGap(position, box, wrap, scope) < narrowest
  )
    wrap.kind = "top-and-bottom";
  const isOpaque = graphic["style:run-through"] !== "background";
  return {
    position,
    wrap,
    behindText: !isOpaque,
    zOrder: integerOf(element.attributes["draw:z-index"]) ?? 0,
    mayOverlap: (graphic["draw:allow-overlap"] ?? graphic["loext:allow-overlap"]) !== "false",
    staysInCell: graphic["style:flow-with-text"] === "true",
  };
}

/** The room on the wider side of a float, if its place in the column is known. */
function widestGap({ horizontal }: FloatPosition, { width }: Size, { distance }: Wrap, scope: Scope): number {
  const { relativeTo, align, offset = 0 } = horizontal;
  if (relativeTo !== "column" && relativeTo !== "margin") return Infinity;
  const room = scope.width - width;
  const left = align === "center" ? room / 2 : align ? room : offset;
  return Math.max(left - distance.left, room - left - distance.right);
}

function positionOf(graphic: Properties, anchor: string, box: Rect, scope: Scope): FloatPosition {
  const isOnPage = anchor === "page";
  const across =
    chosen(HORIZONTAL_REFERENCES, graphic["style:horizontal-rel"]) ?? (isOnPage ? "page" : "column");
  const down =
    chosen(VERTICAL_REFERENCES, graphic["loext:vertical-rel"] ?? graphic["style:vertical-rel"]) ??
    (isOnPage ? "page" : "paragraph");
  const align = chosen(HORIZONTAL_ALIGNMENTS, graphic["style:horizontal-pos"]);
  const level = chosen(VERTICAL_ALIGNMENTS, graphic["style:vertical-pos"]);
  const margins = sidesOf(graphic, "fo:margin");
  const { left = 0, right = 0, top = 0, lineHeight = 0 } = scope.paragraph ?? {};
  const isInIndents = across === "column" && graphic["style:horizontal-rel"] === "paragraph-content";
  const [start, end] = isInIndents ? [left, right] : [0, 0];
  const above = down === "paragraph" && graphic["style:vertical-rel"] === "paragraph-content" ? top : 0;
  // A frame that is aligned to an edge keeps its own margin from that edge.
  let horizontal: Omit<FloatPosition["horizontal"], "relativeTo"> = align
    ? { align }
    : { offset: start + box.x };
  if (align === "left") horizontal = { offset: start + margins.left };
  if (align === "right" && across === "column" && end + margins.right !== 0 && box.width > 0)
    horizontal = { offset: scope.width - end - margins.right - box.width };
  // An offset from a line counts upward from its top, and one from a character upward from its bottom.
  const offset =
    down !== "line" ? above + box.y : (graphic["style:vertical-rel"] === "char" ? lineHeight : 0) - box.y;
  const isAtTop = level === "top" || (level && down === "paragraph");
  const vertical = isAtTop ? { offset: above + margins.top } : level ? { align: level } : { offset };
  return { horizontal: { relativeTo: across, ...horizontal }, vertical: { relativeTo: down, ...vertical } };
}

function wrapOf(element: XmlElement, graphic: Properties, size: Size): Wrap {
  const mode = graphic["style:wrap"] ?? "parallel";
  const polygon = graphic["style:wrap-contour"] === "true" ? contourOf(element, size) : undefined;
  return withoutUnset<Wrap>({
    kind: mode === "run-through" ? "none" : mode === "none" ? "top-and-bottom" : polygon ? "tight" : "square",
    side: chosen(WRAP_SIDES, mode) ?? "both",
    distance: sidesOf(graphic, "fo:margin"),
    polygon,
  });
}

function contourOf(frame: XmlElement, { width, height }: Size): Point[] | undefined {
  const attributes = child(frame, "draw:contour-polygon")?.attributes;
  const numbers = (text = "") =>
    text
      .trim()
      .split(/[\s,]+/)
      .map(Number);
  const [left = 0, top = 0, across = 0, down = 0] = numbers(attributes?.["svg:viewBox"]);
  const values = numbers(attributes?.["draw:points"]);
  if (!(across > 0 && down > 0) || values.length < 6 || !values.every(Number.isFinite)) return undefined;
  return Array.from({ length: values.length >> 1 }, (_, index) => ({
    x: (((values[2 * index] ?? 0) - left) * width) / across,
    y: (((values[2 * index + 1] ?? 0) - top) * height) / down,
  }));
}

/** How far above the baseline the bottom of a drawing is that stands in its line. `top` is its `svg:y`. */
export function raiseOf(
  graphic: Properties,
  top: number,
  height: number,
  run: RunStyle,
  { document }: Scope,
): number {
  const position = graphic["style:vertical-pos"] ?? "top";
  if (position === "from-top") return -top - height;
  if ((graphic["style:vertical-rel"] ?? "baseline") === "baseline")
    return position === "top" ? 0 : position === "middle" ? -height / 2 : -height;
  const { ascent, descent, lineGap } = document
    .fontContext()
    .fonts.font({ family: run.font, standIn: run.standIn }).metrics;
  const [above, below] = [(ascent + lineGap) * run.size, descent * run.size];
  return position === "top" ? above - height : position === "middle" ? (above - below - height) / 2 : -below;
}

/** A frame's width or height where that is a share of its column or its page, and otherwise 0. */
export function relativeExtent(
  { attributes }: XmlElement,
  name: "width" | "height",
  graphic: Properties,
  scope: Scope,
): number {
  const whole = graphic[`loext:rel-${name}-rel`] === "page" ? scope.page : scope;
  return Math.max(0, shareOf(attributes[`style:rel-${name}`]) ?? 0) * whole[name];
}

/** A picture's relative width overrides the stored one, which may be from before its column or frame was resized. */
export function withRelativeWidth(frame: XmlElement, graphic: Properties, scope: Scope): XmlElement {
  const width =
    frame.name === "draw:frame" && !scope.fitsContent && relativeExtent(frame, "width", graphic, scope);
  if (!width) return frame;
  const attributes: Record<string, string | undefined> = {
    ...frame.attributes,
    "svg:width": `${width.toFixed(3)}pt`,
  };
  const [across, down] = [lengthOf(frame.attributes["svg:width"]), lengthOf(attributes["svg:height"])];
  if (attributes["style:rel-height"] === "scale" && across && down)
    attributes["svg:height"] = `${((down * width) / across).toFixed(3)}pt`;
  return { ...frame, attributes };
}
