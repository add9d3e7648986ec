import { element, type Markup, type MarkupValue, xml } from "@platen/containers/internal-writing";
import {
  type Color,
  colorToHex,
  type Drawing,
  type Path,
  type PathCommand,
  type Rect,
  runAtOnce,
} from "@platen/model/internal";
import { boxOf, fills, type Pose, poseOf, type ShapePart } from "../../word/drawing-parts.js";
import { drawingAngle, drawingShare, emu } from "../../word/units.js";
import { NAMESPACES } from "../package.js";
import type { StoredPicture, Writing } from "../writing.js";

const THINNEST_LINE = 0.25;
const CAPS = { butt: "flat", round: "rnd", square: "sq" };
const ANCHORS = { top: "t", center: "ctr", bottom: "b" };
const DIRECTIONS = { down: "vert", up: "vert270", "east-asian": "eaVert" };
const RECTANGLE = xml`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;

/** Writes a single picture or shape if it is the whole drawing, and otherwise a group. */
export function graphicOf(
  drawing: Drawing,
  writing: Writing,
): { prefix: "pic" | "wps" | "wpg"; graphic: Markup } {
  const stored = writing.drawings.get(drawing) ?? [];
  const parts = stored.length > 0 ? stored : [{ kind: "shape" as const, ...poseOf(boxOf(drawing)) }];
  const [first] = parts;
  const isAlone = first !== undefined && parts.length === 1 && fills(first, drawing);
  const members = parts.map((part) =>
    part.kind === "picture" ? picture(part, writing) : shape(part, writing, !isAlone),
  );
  const prefix = !isAlone ? "wpg" : first.kind === "picture" ? "pic" : "wps";
  const data = element(
    "a:graphicData",
    { uri: NAMESPACES[prefix] },
    isAlone ? members : group(drawing, members),
  );
  return { prefix, graphic: element("a:graphic", {}, data) };
}

function group({ width, height }: Drawing, members: MarkupValue): Markup {
  const size = { cx: Math.max(1, emu(width)), cy: Math.max(1, emu(height)) };
  const origin = { x: 0, y: 0 };
  const frame = [
    element("a:off", origin),
    element("a:ext", size),
    element("a:chOff", origin),
    element("a:chExt", size),
  ];
  return xml`<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm>${frame}</a:xfrm></wpg:grpSpPr>${members}</wpg:wgp>`;
}

function transform({ rect, degrees, mirrored }: Pose): Markup {
  return element(
    "a:xfrm",
    { rot: drawingAngle(degrees) || undefined, flipH: mirrored ? 1 : undefined },
    element("a:off", { x: emu(rect.x), y: emu(rect.y) }),
    element("a:ext", { cx: emu(rect.width), cy: emu(rect.height) }),
  );
}

function picture(part: StoredPicture, { archive, relationships, nextShapeId }: Writing): Markup {
  const { file, crop } = part;
  const id = nextShapeId();
  return element(
    "pic:pic",
    {},
    xml`<pic:nvPicPr><pic:cNvPr id="${id}" name="Picture ${id}"/><pic:cNvPicPr/></pic:nvPicPr>`,
    element(
      "pic:blipFill",
      {},
      element("a:blip", { "r:embed": archive.addMedia(file, relationships) }),
      crop &&
        element("a:srcRect", {
          l: drawingShare(crop.left),
          t: drawingShare(crop.top),
          r: drawingShare(crop.right),
          b: drawingShare(crop.bottom),
        }),
      xml`<a:stretch><a:fillRect/></a:stretch>`,
    ),
    element("pic:spPr", {}, transform(part), RECTANGLE),
  );
}

function shape(part: ShapePart, writing: Writing, isInGroup: boolean): Markup {
  const { path, rect, fill, line } = part;
  const text = writing.story === "text-box" ? undefined : part.text;
  const id = isInGroup && writing.nextShapeId();
  return element(
    "wps:wsp",
    {},
    id && element("wps:cNvPr", { id, name: `Shape ${id}` }),
    element("wps:cNvSpPr", { txBox: text && !path ? 1 : undefined }),
    element(
      "wps:spPr",
      {},
      transform(part),
      path ? geometry(path, rect) : RECTANGLE,
      paint(fill),
      outline(line),
    ),
    text && textContent(text, writing),
    text ? textBody(text) : element("wps:bodyPr"),
  );
}

/** In a chain of linked text boxes, only the first holds the text. */
function textContent({ blocks, linked }: NonNullable<ShapePart["text"]>, writing: Writing): Markup {
  if (linked?.place) return element("wps:linkedTxbx", { id: linked.chain, seq: linked.place });
  const content = element(
    "w:txbxContent",
    {},
    runAtOnce(writing.blocksMarkup(blocks, { ...writing, story: "text-box" })),
  );
  return element("wps:txbx", { id: linked?.chain }, content);
}

function geometry(path: Path, rect: Rect): Markup {
  const point = (x: number, y: number) => element("a:pt", { x: emu(x - rect.x), y: emu(y - rect.y) });
  const step = (command: PathCommand) => {
    if (command.op === "close") return element("a:close");
    const end = point(command.x, command.y);
    if (command.op !== "cubic") return element(command.op === "move" ? "a:moveTo" : "a:lnTo", {}, end);
    return element("a:cubicBezTo", {}, point(command.x1, command.y1), point(command.x2, command.y2), end);
  };
  const outline = element(
    "a:path",
    { w: Math.max(1, emu(rect.width)), h: Math.max(1, emu(rect.height)) },
    path.map(step),
  );
  return xml`<a:custGeom><a:avLst/><a:gdLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst>${outline}</a:pathLst></a:custGeom>`;
}

function paint(color: Color | undefined): Markup {
  if (!color) return element("a:noFill");
  const alpha = color.a < 1 ? [element("a:alpha", { val: drawingShare(color.a) })] : [];
  return element("a:solidFill", {}, element("a:srgbClr", { val: colorToHex(color) }, ...alpha));
}

function outline(line: ShapePart["line"]): Markup {
  if (!line) return element("a:ln", {}, paint(undefined));
  const { cap = "butt", join = "miter", dash = [] } = line;
  const width = line.width || THINNEST_LINE;
  const pattern = dash.length % 2 === 0 ? dash : [...dash, ...dash];
  const inWidths = (length = 0) => Math.max(1, drawingShare(length / width));
  const dashes = pattern.flatMap((on, index) =>
    index % 2 === 0 ? element("a:ds", { d: inWidths(on), sp: inWidths(pattern[index + 1]) }) : [],
  );
  return element(
    "a:ln",
    { w: emu(width), cap: CAPS[cap] },
    paint(line.color),
    dashes.length > 0 && element("a:custDash", {}, dashes),
    element(`a:${join}`),
  );
}

function textBody({
  insets,
  verticalAlign,
  direction,
  noWrap,
  growsToFit,
}: NonNullable<ShapePart["text"]>): Markup {
  const attributes = {
    vert: direction && DIRECTIONS[direction],
    wrap: noWrap ? "none" : "square",
    lIns: emu(insets.left),
    tIns: emu(insets.top),
    rIns: emu(insets.right),
    bIns: emu(insets.bottom),
    anchor: ANCHORS[verticalAlign],
  };
  return element("wps:bodyPr", attributes, element(growsToFit ? "a:spAutoFit" : "a:noAutofit"));
}
