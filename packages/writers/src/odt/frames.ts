import {
  type Attributes,
  element,
  formatNumber,
  type Markup,
  type MarkupValue,
} from "@platen/containers/internal-writing";
import {
  type Block,
  type Drawing,
  type Float,
  type FloatPosition,
  type Path,
  type Rect,
  rotation,
  runAtOnce,
  type Size,
  sum,
  toRadians,
  transformPoint,
  type Wrap,
} from "@platen/model/internal";
import { describedAs } from "../opendocument/pictures.js";
import { bySide, distance, extent, hex, percent, points, properties } from "../opendocument/styles.js";
import { type DrawingPart, fills, type Pose, type ShapePart } from "../word/drawing-parts.js";
import { columnWidths } from "./tables.js";
import { approximate, type PlacedPart, type Writing } from "./writing.js";

/** Where an object stands: the attributes of its element, and those of its style. */
interface Anchoring {
  attributes: Attributes;
  style: Attributes;
  /** Its top left corner, unless it is aligned or stands in the line. */
  x?: number;
  y?: number;
}

/** LibreOffice paints a frame that has no fill in the colour of the page, which hides what lies behind it. */
const SEE_THROUGH = { "draw:fill": "solid", "draw:fill-color": "#ffffff", "draw:opacity": "0%" };

/** The styles that LibreOffice looks for. A frame whose style has no parent becomes a drawing's shape. */
export const FRAME_STYLES = ["Frame", "Graphics", "Formula"].map((name) =>
  element(
    "style:style",
    { "style:name": name, "style:family": "graphic" },
    properties("graphic", {
      "fo:padding": "0pt",
      "fo:border": "none",
      "fo:margin": "0pt",
      "draw:fill": "none",
    }),
  ),
);

export const DASH_STYLE = element("draw:stroke-dash", {
  "draw:name": "Dashed",
  "draw:style": "rect",
  "draw:dots1": 1,
  "draw:dots1-length": "400%",
  "draw:distance": "300%",
});

const IN_LINE: Anchoring = {
  attributes: { "text:anchor-type": "as-char" },
  style: { "style:vertical-pos": "top", "style:vertical-rel": "baseline" },
};

const HORIZONTAL_AREAS: Record<FloatPosition["horizontal"]["relativeTo"], string> = {
  page: "page",
  margin: "page-content",
  column: "paragraph",
  character: "char",
  "left-margin": "page-start-margin",
  "right-margin": "page-end-margin",
  "inside-margin": "page-start-margin",
  "outside-margin": "page-end-margin",
};
const WRAP_SIDES = { both: "parallel", left: "left", right: "right", largest: "dynamic" };

function wrapOf({ kind, side = "both" }: Wrap): string {
  if (kind === "none") return "run-through";
  return kind === "top-and-bottom" ? "none" : WRAP_SIDES[side];
}

function floating(float: Pick<Float, "position" | "wrap"> & Partial<Float>, writing: Writing): Anchoring {
  const { horizontal, vertical } = float.position;
  const { pageSize, margins } = writing.section;
  if (float.wrap.kind === "tight" || float.wrap.kind === "through")
    approximate(writing, "wrapping along an outline", "text keeps clear of the object's box");
  const offsetOf = (
    { offset = 0, share, relativeTo }: FloatPosition[keyof FloatPosition],
    page: number,
    text: number,
  ) => (share === undefined ? offset : share * (relativeTo === "margin" ? text : page));
  const x = offsetOf(horizontal, pageSize.width, pageSize.width - margins.left - margins.right);
  const y = offsetOf(vertical, pageSize.height, pageSize.height - margins.top - margins.bottom);
  // The top and bottom margins are no areas of their own here, so places in them count from the page's top.
  const isBelow = vertical.relativeTo === "bottom-margin" || vertical.relativeTo === "outside-margin";
  const area = { margin: "page-content", paragraph: "paragraph", line: "paragraph" }[
    vertical.relativeTo as string
  ];
  const inMargin = vertical.relativeTo.endsWith("-margin");
  const verticalAlign = inMargin && vertical.align ? (isBelow ? "bottom" : "top") : vertical.align;
  const sides =
    { center: "middle", inside: "top", outside: "bottom" }[verticalAlign as string] ?? verticalAlign;
  return {
    x: horizontal.align ? undefined : x,
    y: vertical.align ? undefined : y + (isBelow ? pageSize.height - margins.bottom : 0),
    attributes: { "text:anchor-type": "char", "draw:z-index": writing.layers.get(float.zOrder ?? 0) },
    style: {
      "style:horizontal-pos": horizontal.align ?? "from-left",
      "style:horizontal-rel": HORIZONTAL_AREAS[horizontal.relativeTo],
      "style:vertical-pos": sides ?? "from-top",
      "style:vertical-rel": area ?? "page",
      "style:wrap": wrapOf(float.wrap),
      "style:run-through": float.behindText ? "background" : "foreground",
      "style:flow-with-text": String(Boolean(float.staysInCell && writing.isInCell)),
      "draw:wrap-influence-on-position": "once-concurrent",
      ...bySide("fo:margin", (side) => distance(float.wrap.distance[side])),
    },
  };
}

/** A part's place within the frame that holds its drawing. */
function within({ x, y }: Rect, zIndex: number): Anchoring {
  return {
    x,
    y,
    attributes: { "text:anchor-type": "paragraph", "draw:z-index": zIndex },
    style: {
      "style:horizontal-pos": "from-left",
      "style:horizontal-rel": "paragraph",
      "style:vertical-pos": "from-top",
      "style:vertical-rel": "paragraph",
      "style:wrap": "run-through",
      "style:run-through": "foreground",
    },
  };
}

export function drawingMarkup(drawing: Drawing, writing: Writing, href?: string): MarkupValue {
  const parts = writing.drawings.get(drawing) ?? [];
  const { float, altText, rule } = drawing;
  const anchoring = float ? floating(float, writing) : IN_LINE;
  const linked = (markup: MarkupValue) =>
    href ? element("draw:a", { "xlink:type": "simple", "xlink:href": href }, markup) : markup;
  const [only] = parts;
  if (!only) return undefined;
  if (parts.some((part) => part.kind === "shape" && (part.line?.dash?.length ?? 0) > 2))
    approximate(writing, "dash-dot outlines", "they are dashed");
  if (rule && only.kind === "shape") {
    const rect = { ...only.rect, width: rule.share ? rule.share * writing.room : drawing.width };
    return partMarkup({ ...only, rect }, anchoring, altText, writing);
  }
  if (
    parts.length === 1 &&
    (fills(only, drawing) || (!float && only.kind === "picture")) &&
    !isTwoObjects(only)
  )
    return linked(partMarkup(only, anchoring, altText, writing));

  // Parts that each have a place on the page need no frame around them.
  const { x, y } = anchoring;
  if (float?.wrap.kind === "none" && x !== undefined && y !== undefined) {
    return parts.flatMap(objectsOf).map((part, index) => {
      const attributes = { ...anchoring.attributes, "draw:z-index": layerOf(anchoring) + index };
      const place = { ...anchoring, attributes, x: x + part.rect.x, y: y + part.rect.y };
      return partMarkup(part, place, index === 0 ? altText : undefined, writing);
    });
  }
  // A group would do for shapes, but its text could hold no tables, pictures or real lists.
  const inner = parts
    .flatMap(objectsOf)
    .map((part, index) =>
      partMarkup(part, within(part.rect, layerOf(anchoring) + index + 1), undefined, writing),
    );
  const box = element("draw:text-box", {}, element("text:p", {}, inner));
  const attributes = { ...sizeOf(drawing), ...frameAttributes("Frame", anchoring, SEE_THROUGH, writing) };
  return linked(element("draw:frame", attributes, box, describedAs(altText)));
}

const layerOf = ({ attributes }: Anchoring) => Number(attributes["draw:z-index"] ?? 0);

/**
 * A fill and the outline that follows it become one shape. They then move together, and text in the automatic colour is
 * white on a dark box.
 */
export function withOutlinesJoined(parts: readonly DrawingPart[]): DrawingPart[] {
  const outlineOf = ({ rect, path, degrees }: ShapePart) => JSON.stringify([rect, path, degrees]);
  const joined: DrawingPart[] = [];
  for (const part of parts) {
    const below = joined.at(-1);
    const isFill = below?.kind === "shape" && !below.line && !below.text;
    if (isFill && part.kind === "shape" && !part.fill && outlineOf(part) === outlineOf(below))
      joined[joined.length - 1] = { ...part, fill: below.fill };
    else joined.push(part);
  }
  return joined;
}

/** A frame is always a rectangle, so text in another shape is a frame of its own over that shape. */
const isTwoObjects = (part: PlacedPart) => part.kind === "shape" && Boolean(part.text && part.path);

export function objectsOf(part: PlacedPart): PlacedPart[] {
  if (part.kind !== "shape" || !isTwoObjects(part)) return [part];
  return [
    { ...part, text: undefined },
    { ...part, path: undefined, fill: undefined, line: undefined, backdrop: part.fill },
  ];
}

const sizeOf = ({ width, height }: Size) => ({ "svg:width": extent(width), "svg:height": extent(height) });

function frameAttributes(
  parent: string | undefined,
  anchoring: Anchoring,
  look: Attributes,
  writing: Writing,
) {
  const style = properties("graphic", { ...anchoring.style, ...look });
  return {
    "draw:name": writing.nextName(parent ?? "Shape"),
    "draw:style-name": writing.automatic.nameOf("graphic", { "style:parent-style-name": parent }, style),
    ...anchoring.attributes,
    "svg:x": anchoring.x === undefined ? undefined : points(anchoring.x),
    "svg:y": anchoring.y === undefined ? undefined : points(anchoring.y),
  };
}

/** OpenDocument turns an object anticlockwise about its top left corner, and then moves it. */
function turned({ rect: { width, height }, degrees }: Pose, { x = 0, y = 0 }: Anchoring): Attributes {
  if (!degrees) return {};
  const corner = transformPoint(rotation(degrees, { x: width / 2, y: height / 2 }), 0, 0);
  const move = `translate(${points(x + corner.x)} ${points(y + corner.y)})`;
  const transform = `rotate(${formatNumber(-toRadians(degrees), 6)}) ${move}`;
  return { "draw:transform": transform, "svg:x": undefined, "svg:y": undefined };
}

function partMarkup(
  part: PlacedPart,
  anchoring: Anchoring,
  altText: string | undefined,
  writing: Writing,
): Markup {
  const placed = (parent: string | undefined, look: Attributes) => ({
    ...sizeOf(part.rect),
    ...frameAttributes(parent, anchoring, look, writing),
    ...turned(part, anchoring),
  });
  if (part.kind === "picture") {
    const look = { ...part.clip, "style:mirror": part.mirrored ? "horizontal" : undefined };
    return element("draw:frame", placed("Graphics", look), part.image, describedAs(altText));
  }
  const { text, path, rect, line } = part;
  if (!text) {
    const attributes = placed(undefined, { ...fillAttributes(part), ...strokeAttributes(part) });
    if (!path) return element("draw:rect", attributes, describedAs(altText));
    return element("draw:path", { ...attributes, ...pathAttributes(path, rect) }, describedAs(altText));
  }
  if (text.direction === "up") approximate(writing, "text that runs upwards", "it runs downwards");
  if (text.linked) approximate(writing, "linked text boxes", "the first box grows to hold their text");
  const look = {
    ...(part.fill ? fillAttributes(part) : SEE_THROUGH),
    "fo:border": line && `${extent(line.width)} ${line.dash ? "dashed" : "solid"} ${hex(line.color)}`,
    ...bySide("fo:padding", (side) => distance(text.insets[side] - (line?.width ?? 0))),
    "draw:textarea-vertical-align": text.verticalAlign === "center" ? "middle" : text.verticalAlign,
    "style:writing-mode": text.direction && "tb-rl",
  };
  const room = rect.width - text.insets.left - text.insets.right;
  const content = runAtOnce(
    writing.blocksMarkup(text.blocks, {
      ...writing,
      story: "text-box",
      room,
      isInCell: false,
      backdrop: part.backdrop,
    }),
  );
  // Only a drawing's shape can be turned.
  const attributes = part.degrees
    ? placed(undefined, { ...look, ...strokeAttributes(part) })
    : placed("Frame", look);
  const grows = (text.growsToFit || text.linked) && !part.degrees;
  return element(
    "draw:frame",
    { ...attributes, ...(grows && { "svg:height": undefined }) },
    element(
      "draw:text-box",
      {
        "fo:min-height": grows ? extent(rect.height) : undefined,
        "fo:min-width": text.noWrap ? extent(rect.width) : undefined,
      },
      content,
    ),
    describedAs(altText),
  );
}

function fillAttributes({ fill }: ShapePart): Attributes {
  if (!fill) return { "draw:fill": "none" };
  return { "draw:fill": "solid", "draw:fill-color": hex(fill), "draw:opacity": percent(fill.a) };
}

function strokeAttributes({ line }: ShapePart): Attributes {
  if (!line) return { "draw:stroke": "none" };
  return {
    "draw:stroke": line.dash ? "dash" : "solid",
    "draw:stroke-dash": line.dash && "Dashed",
    "svg:stroke-width": distance(line.width),
    "svg:stroke-color": hex(line.color),
    "svg:stroke-opacity": percent(line.color.a),
    "svg:stroke-linecap": line.cap,
    "draw:stroke-linejoin": line.join,
  };
}

/**
 * A view box holds whole numbers. LibreOffice does not scale a path that has no width or no height, so the unit is its
 * own: a hundredth of a millimetre.
 */
const PATH_UNITS_PER_POINT = 2540 / 72;

function pathAttributes(path: Path, rect: Rect): Attributes {
  const units = (length: number) => Math.round(length * PATH_UNITS_PER_POINT);
  const point = (x: number, y: number) => `${units(x - rect.x)} ${units(y - rect.y)}`;
  const commands = path.map((command) => {
    if (command.op === "close") return "Z";
    const end = point(command.x, command.y);
    if (command.op !== "cubic") return `${command.op === "move" ? "M" : "L"}${end}`;
    return `C${point(command.x1, command.y1)} ${point(command.x2, command.y2)} ${end}`;
  });
  return {
    "svg:viewBox": `0 0 ${units(rect.width) || 1} ${units(rect.height) || 1}`,
    "svg:d": commands.join(""),
  };
}

/** The frame around a floating table, or around paragraphs that stand outside the text. */
export function framedBlocks(blocks: readonly [Block, ...Block[]], writing: Writing): Markup {
  const [head] = blocks;
  const frame =
    head.kind === "table"
      ? head.float && { ...head.float, width: sum(columnWidths(head, writing.room)), height: undefined }
      : head.style.frame;
  const { width, height } = frame ?? {};
  const anchoring = frame ? floating({ ...frame, staysInCell: true }, writing) : IN_LINE;
  const inside = blocks.map((block) => (block.kind === "table" ? { ...block, indent: 0 } : block));
  const content = runAtOnce(
    writing.blocksMarkup(inside, {
      ...writing,
      story: "text-box",
      room: width ?? writing.room,
    }),
  );
  const isExact = height?.rule === "exact";
  return element(
    "draw:frame",
    {
      ...frameAttributes("Frame", anchoring, SEE_THROUGH, writing),
      "svg:width": width ? extent(width) : undefined,
      "svg:height": isExact ? extent(height.value) : undefined,
    },
    element(
      "draw:text-box",
      {
        "fo:min-width": width ? undefined : "1pt",
        "fo:min-height": isExact ? undefined : extent(height?.value ?? 1),
      },
      content,
    ),
  );
}
