import {
  type Block,
  type Color,
  compose,
  type Graphic,
  IDENTITY,
  intersectRect,
  type PageItem,
  type Path,
  pathBounds,
  type Rect,
  rectPath,
  scaling,
  type TextBox,
  translation,
  walkItems,
} from "@platen/model/internal";
import { followsWriter } from "../../inline/rules/writer.js";
import { boxRegion, type Cursor, START, type Stack } from "../column/column.js";
import { alignmentShift, turnInto } from "../table/cell-content.js";
import { contentWidths } from "../table/content-widths.js";
import type { Typesetter } from "../typesetter.js";
import type { Canvas, Surroundings } from "./canvas.js";

/** The fill and outline of the shape that a text box stands in. */
interface ShapeLook {
  fill?: Color;
  outlineWidth: number;
}

function lookOf(graphic: Graphic | undefined, box: TextBox, setter: Typesetter): ShapeLook {
  // The borders and the shadow of Writer's frames are filled paths too, but they lie beside the text.
  const isGround = (path: Path) => !followsWriter(setter) || liesUnder(path, insetRect(box, 0));
  const look: ShapeLook = { outlineWidth: 0 };
  walkItems(graphic?.kind === "art" ? graphic.items : [], (item) => {
    if (item.kind !== "path") return;
    if (item.fill?.kind === "solid" && item.fill.color.a === 1 && isGround(item.path))
      look.fill = item.fill.color;
    if (item.stroke) look.outlineWidth = item.stroke.width;
  });
  return look;
}

/** Whether a path's first figure reaches across the middle of an area. */
function liesUnder(path: Path, { x, y, width, height }: Rect): boolean {
  const end = path.findIndex(({ op }) => op === "close");
  const bounds = pathBounds(end < 0 ? path : path.slice(0, end));
  const middle = { x: x + width / 2, y: y + height / 2, width: 1, height: 1 };
  return bounds !== undefined && intersectRect(bounds, middle) !== undefined;
}

/** The text of a box that stands in `shape`. What runs past the box's bottom is cut off. */
export function textBoxItem(
  canvas: Canvas,
  box: TextBox,
  shape: Graphic | undefined,
  around: Surroundings,
): PageItem {
  const { fill, outlineWidth } = lookOf(shape, box, canvas.setter);
  const inside = insetRect(box, box.linked ? 0 : outlineWidth / 2);
  const { fragments, height } = fillBox(
    box,
    inside,
    startOf(box, canvas.setter, around),
    canvas.setter,
    around,
  );
  const [length, depth] = box.direction ? [inside.height, inside.width] : [inside.width, inside.height];

  const inner = canvas.inner();
  const shift = box.growsToFit ? 0 : alignmentShift(box.verticalAlign, Math.max(0, depth - height));
  const parent = around.isArtifact ? undefined : canvas.tags?.of(textOf(box), "Div", around.parent);
  inner.paint(fragments, {
    ...around,
    shift,
    parent,
    backdrop: fill,
    isVertical: box.direction === "east-asian",
  });
  canvas.adoptPlaces(inner, inside.x, inside.y);

  const placement = box.direction ? turnInto(inside, box.direction) : translation(inside.x, inside.y);
  const bottom = depth + box.insets.bottom;
  const window = { x: -length, y: -bottom, width: 3 * length, height: 2 * bottom };
  const clip =
    height > bottom && depth > 0 && !box.growsToFit && !box.noWrap ? { path: rectPath(window) } : undefined;
  return {
    kind: "group",
    transform: compose(box.transform ?? IDENTITY, placement),
    clip,
    items: inner.layers(),
  };
}

/** A text box shows each line that starts within it. A linked box passes lines that do not fit to the next. */
function fillBox(
  box: TextBox,
  inside: Rect,
  from: Cursor,
  setter: Typesetter,
  { grid }: Pick<Surroundings, "grid">,
): Stack {
  const [length, depth] = box.direction ? [inside.height, inside.width] : [inside.width, inside.height];
  const width = box.noWrap ? Math.max(length, contentWidths(textOf(box), setter).most) : length;
  const bottom = box.growsToFit ? Infinity : depth + (box.linked ? 0 : box.insets.bottom);
  const region = boxRegion(0, 0, width, { bottom, grid, ignoresFrames: true, showsCutLines: !box.linked });
  return setter.stack(textOf(box), region, from);
}

function textOf(box: TextBox): Block[] {
  return (box.linked?.after?.[0] ?? box).blocks;
}

/** Where the text continues after the earlier boxes of a linked chain. */
function startOf(box: TextBox, setter: Typesetter, around: Surroundings): Cursor {
  let cursor = START;
  for (const earlier of box.linked?.after ?? []) {
    cursor = fillBox(earlier, insetRect(earlier, 0), cursor, setter, around).next ?? {
      block: textOf(box).length,
    };
  }
  return cursor;
}

/** A stored height is kept if it is less than this many points too small, because Word itself computed it. */
const GROWTH_TOLERANCE = 4;

/** How much taller than its stored height a single shape is that resizes to fit its text. */
export function growthOf(
  graphics: readonly Graphic[],
  setter: Typesetter,
  around: Pick<Surroundings, "grid">,
): number {
  const box = graphics.at(-1);
  if (box?.kind !== "text-box" || graphics.length > 2) return 0;
  if (!box.growsToFit || box.direction || box.transform || box.rect.height <= 0) return 0;
  const inside = insetRect(box, 0);
  const needed = fillBox(box, inside, START, setter, around).height + box.insets.top + box.insets.bottom;
  return needed < box.rect.height + GROWTH_TOLERANCE ? 0 : needed - box.rect.height;
}

/** Stretches a single shape that resizes to fit its text, if its stored height is too small. */
export function withGrownShape(graphics: Graphic[], setter: Typesetter, around: Surroundings): Graphic[] {
  const [shape, box] = graphics;
  if (shape?.kind !== "art" || box?.kind !== "text-box") return graphics;
  const growth = growthOf(graphics, setter, around);
  if (growth === 0) return graphics;
  const transform = scaling(1, 1 + growth / box.rect.height);
  return [{ kind: "art", items: [{ kind: "group", transform, items: shape.items }] }, box];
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
