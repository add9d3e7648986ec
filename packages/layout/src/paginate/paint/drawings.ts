import {
  type Color,
  compose,
  type Drawing,
  type Graphic,
  IDENTITY,
  type PageItem,
  type Picture,
  type Point,
  type Rect,
  rectMatrix,
  rectPath,
  type TextBox,
  translation,
  walkItems,
} from "@platen/model";
import { boxRegion, stackBlocks } from "../flow/fill-column.js";
import { alignmentShift, turnInto } from "../table/cell-content.js";
import { contentWidths } from "../table/content-widths.js";
import type { Canvas, Surroundings } from "./canvas.js";
import { paintFragments } from "./fragments.js";

/** A drawing with its top left at `origin`. */
export function drawingItems(
  canvas: Canvas,
  drawing: Drawing,
  origin: Point,
  around: Surroundings,
): PageItem[] {
  const inner = canvas.inner();
  const items = graphicItems(inner, drawing, around);
  canvas.adoptPlaces(inner, origin.x, origin.y);
  return [{ kind: "group", transform: translation(origin.x, origin.y), items }];
}

/** Pictures and described art are a figure; other art is decoration, and text boxes are text. */
export function graphicItems(canvas: Canvas, drawing: Drawing, around: Surroundings): PageItem[] {
  const { graphics, altText } = drawing;
  const tags = around.isArtifact ? undefined : canvas.tags;
  const isFigure =
    Boolean(altText) || graphics.some((graphic) => graphic.kind === "picture" || holdsText(graphic));
  const tag = isFigure
    ? tags?.of(drawing, "Figure", around.parent, altText ? { altText } : {})
    : tags?.decoration;
  return graphics.flatMap((graphic, index): readonly PageItem[] => {
    if (graphic.kind === "text-box")
      return [textBoxItem(canvas, graphic, lookOf(graphics[index - 1]), around)];
    const items = graphic.kind === "art" ? graphic.items : [pictureItem(graphic)];
    return tag ? [{ kind: "tag", tag, items }] : items;
  });
}

/** The fill and outline of the shape that a text box stands in. */
interface ShapeLook {
  fill?: Color;
  outlineWidth: number;
}

function lookOf(graphic: Graphic | undefined): ShapeLook {
  const look: ShapeLook = { outlineWidth: 0 };
  walkItems(graphic?.kind === "art" ? graphic.items : [], (item) => {
    if (item.kind !== "path") return;
    if (item.fill?.kind === "solid" && item.fill.color.a === 1) look.fill = item.fill.color;
    if (item.stroke) look.outlineWidth = item.stroke.width;
  });
  return look;
}

function holdsText(graphic: Graphic): boolean {
  const isText = (item: PageItem): boolean =>
    item.kind === "text" || ("items" in item && item.items.some(isText));
  return graphic.kind === "art" && graphic.items.some(isText);
}

function pictureItem({ image, rect, crop, transform = IDENTITY }: Picture): PageItem {
  if (!crop) return { kind: "image", image, transform: compose(transform, rectMatrix(rect)) };
  const width = rect.width / Math.max(1 - crop.left - crop.right, Number.EPSILON);
  const height = rect.height / Math.max(1 - crop.top - crop.bottom, Number.EPSILON);
  const whole = { x: rect.x - crop.left * width, y: rect.y - crop.top * height, width, height };
  const items: PageItem[] = [{ kind: "image", image, transform: rectMatrix(whole) }];
  return { kind: "group", transform, clip: { path: rectPath(rect) }, items };
}

/** Word shows the lines that start within a text box, and no more. */
function textBoxItem(canvas: Canvas, box: TextBox, shape: ShapeLook, around: Surroundings): PageItem {
  const { setter } = canvas;
  const inside = insetRect(box, shape.outlineWidth / 2);
  const [length, depth] = box.direction ? [inside.height, inside.width] : [inside.width, inside.height];
  const width = box.noWrap ? Math.max(length, contentWidths(box.blocks, setter).most) : length;
  const bottom = box.growsToFit ? Infinity : depth + box.insets.bottom;
  const region = boxRegion(0, 0, width, {
    bottom,
    ignoresFrames: true,
    showsCutLines: true,
    grid: around.grid,
  });
  const { fragments, height } = stackBlocks(setter, box.blocks, region);

  const inner = canvas.inner();
  const shift = box.growsToFit ? 0 : alignmentShift(box.verticalAlign, Math.max(0, depth - height));
  const parent = around.isArtifact ? undefined : canvas.tags?.of(box, "Div", around.parent);
  paintFragments(inner, fragments, {
    ...around,
    shift,
    parent,
    backdrop: shape.fill,
    isVertical: box.direction === "east-asian",
  });
  canvas.adoptPlaces(inner, inside.x, inside.y);
  const placement = box.direction ? turnInto(inside, box.direction) : translation(inside.x, inside.y);
  return { kind: "group", transform: compose(box.transform ?? IDENTITY, placement), items: inner.layers() };
}

/** The inner half of the shape's outline adds to the insets. */
function insetRect({ rect, insets }: TextBox, halfOutline: number): Rect {
  return {
    x: rect.x + insets.left + halfOutline,
    y: rect.y + insets.top + halfOutline,
    width: Math.max(0, rect.width - insets.left - insets.right - 2 * halfOutline),
    height: Math.max(0, rect.height - insets.top - insets.bottom - 2 * halfOutline),
  };
}

/** A horizontal rule's items, stretched to their share of a line that starts at `x`. */
export function stretchedRule(
  items: PageItem[],
  { rule, width }: Drawing,
  x: number,
  lineWidth: number,
): PageItem {
  const length = rule?.share ? rule.share * lineWidth : Math.min(width, lineWidth);
  const indent = (lineWidth - length) * (rule?.align === "center" ? 0.5 : rule?.align === "right" ? 1 : 0);
  const scale = width > 0 ? length / width : 1;
  return { kind: "group", transform: [scale, 0, 0, 1, x + indent - x * scale, 0], items };
}
