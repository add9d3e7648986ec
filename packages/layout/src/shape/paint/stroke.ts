import {
  BLACK,
  ellipsePath,
  inflateRect,
  type Matrix,
  type PageItem,
  type Paint,
  type Path,
  PathBuilder,
  type PathCommand,
  type PathItem,
  type Point,
  pathBounds,
  type Rect,
  rectPath,
  type Stroke,
  solid,
  transformPath,
  WHITE,
} from "@platen/model/internal";
import { type Arrowhead, DEFAULT_LINE_WIDTH, type Line } from "@platen/model/internal-shape";
import { paintOf } from "./fill.js";

/** Office draws no line thinner than this. */
const THINNEST_LINE = 0.14;
/** An arrowhead is sized as for a line of at least this width. */
const THINNEST_ARROW_LINE = 2;
/** A line ends a little inside an arrowhead that has its own outline, so that no gap shows between them. */
const MARKER_RETREAT = 0.9;

/** The dash and gap lengths of each preset dash, in line widths (ECMA-376 20.1.10.49). */
const DASHES = new Map([
  ["dot", [1, 3]],
  ["dash", [4, 3]],
  ["lgDash", [8, 3]],
  ["dashDot", [4, 3, 1, 3]],
  ["lgDashDot", [8, 3, 1, 3]],
  ["lgDashDotDot", [8, 3, 1, 3, 1, 3]],
  ["sysDash", [3, 1]],
  ["sysDot", [1, 1]],
  ["sysDashDot", [3, 1, 1, 1]],
  ["sysDashDotDot", [3, 1, 1, 1, 1, 1]],
]);

/** The stroke for a line around `box`, or nothing when the line is not drawn. */
export function strokeOf(line: Line | undefined, box: Rect): Stroke | undefined {
  const paint = paintOf(line?.fill, box);
  if (!line || !paint) return undefined;
  const width = Math.max(line.width ?? DEFAULT_LINE_WIDTH, THINNEST_LINE);
  const stroke: Stroke = { paint, width, cap: line.cap, join: line.join ?? "round" };
  const dash = typeof line.dash === "string" ? DASHES.get(line.dash) : line.dash;
  if (!dash?.some((length) => length > 0)) return stroke;
  // Office counts round caps as part of a dash's length.
  const caps = line.cap === "round" ? 1 : 0;
  stroke.dash = dash.map((length, index) => Math.max(0, index % 2 ? length + caps : length - caps) * width);
  return stroke;
}

/** Draws a line along a path, with its arrowheads if the path is open. */
export function drawLine(path: Path, line: Line | undefined, box: Rect): PageItem[] {
  const stroke = strokeOf(line, box);
  if (!line || !stroke) return [];
  const commands = [...path];
  const isOpen = !commands.some((command) => command.op === "close");
  const heads = isOpen
    ? [
        ...fitArrowhead(commands, "start", line.head, stroke),
        ...fitArrowhead(commands, "end", line.tail, stroke),
      ]
    : [];
  const shaft: PathItem = { kind: "path", path: commands, stroke };
  return [line.double ? withoutMiddle(shaft, stroke) : shaft, ...heads];
}

function withoutMiddle(shaft: PathItem, { width, join }: Stroke): PageItem {
  const bounds = pathBounds(shaft.path);
  if (!bounds) return shaft;
  const items: PageItem[] = [
    { kind: "path", path: rectPath(inflateRect(bounds, 2 * width)), fill: solid(WHITE) },
    { kind: "path", path: shaft.path, stroke: { paint: solid(BLACK), width: width / 3, join } },
  ];
  return { kind: "group", items: [shaft], mask: { mode: "luminance", items } };
}

function pointsOf(command: PathCommand): Point[] {
  if (command.op === "close") return [];
  if (command.op !== "cubic") return [command];
  return [{ x: command.x1, y: command.y1 }, { x: command.x2, y: command.y2 }, command];
}

/**
 * Draws the arrowhead at one end, and shortens `commands` in place so that the line does not cover its tip.
 */
function fitArrowhead(
  commands: PathCommand[],
  end: "start" | "end",
  head: Arrowhead | undefined,
  stroke: Stroke,
): PathItem[] {
  if (!head || head.type === "none") return [];
  const unit = Math.max(stroke.width, THINNEST_ARROW_LINE);
  const length = head.length * unit;
  if (!head.outline) dropStub(commands, end, stroke.width, length);
  const index = end === "start" ? 0 : commands.length - 1;
  const tip = commands[index];
  if (!tip || tip.op === "close") return [];
  const points = commands.flatMap(pointsOf);
  if (end === "end") points.reverse();
  const behind = points.find((point) => Math.hypot(point.x - tip.x, point.y - tip.y) > 0.01);
  if (!behind) return [];

  const distance = Math.hypot(tip.x - behind.x, tip.y - behind.y);
  const [cos, sin] = [(tip.x - behind.x) / distance, (tip.y - behind.y) / distance];
  const isPointed = head.type === "triangle" || head.type === "stealth";
  const usual = isPointed ? length / 2 : head.type === "arrow" ? stroke.width : 0;
  const retreat = Math.min(distance, head.outline ? head.outline.reach * MARKER_RETREAT : usual);
  commands[index] = { ...tip, x: tip.x - cos * retreat, y: tip.y - sin * retreat };

  const toTip: Matrix = [cos, sin, -sin, cos, tip.x, tip.y];
  if (head.outline)
    return [
      {
        kind: "path",
        path: transformPath(toTip, head.outline.path),
        fill: stroke.paint,
        fillRule: "evenodd",
      },
    ];
  const path = transformPath(toTip, arrowheadPath(head.type, length, (head.width * unit) / 2, stroke.width));
  const paint: Paint = stroke.paint;
  if (head.type !== "arrow") return [{ kind: "path", path, fill: paint }];
  return [{ kind: "path", path, stroke: { paint, width: stroke.width, cap: "round", join: "miter" } }];
}

/** A bent connector may end in a leg that is shorter than the line is wide. Office points the arrowhead along the leg before. */
function dropStub(
  commands: PathCommand[],
  end: "start" | "end",
  lineWidth: number,
  headLength: number,
): void {
  const [tip, corner, far] = end === "start" ? commands : commands.slice(-3).reverse();
  const isStraight = (end === "start" ? far : tip)?.op === "line" && corner?.op === "line";
  if (!isStraight || !tip || !far || tip.op === "close" || far.op === "close") return;
  const distanceTo = ({ x, y }: Point) => Math.hypot(x - corner.x, y - corner.y);
  if (distanceTo(tip) > lineWidth || distanceTo(far) < headLength) return;
  if (end === "end") commands.pop();
  else commands.splice(0, 2, { ...corner, op: "move" });
}

/** An arrowhead that points right, at the origin. */
function arrowheadPath(type: Arrowhead["type"], length: number, half: number, lineWidth: number): Path {
  const pen = new PathBuilder();
  switch (type) {
    case "oval":
      return ellipsePath({ x: -length / 2, y: -half, width: length, height: 2 * half });
    case "diamond":
      return pen
        .moveTo(length / 2, 0)
        .lineTo(0, half)
        .lineTo(-length / 2, 0)
        .lineTo(0, -half)
        .close().path;
    case "arrow":
      return pen
        .moveTo(-length - lineWidth, -half)
        .lineTo(-lineWidth, 0)
        .lineTo(-length - lineWidth, half).path;
    case "stealth":
      return pen
        .moveTo(0, 0)
        .lineTo(-length, half)
        .lineTo((-length * 2) / 3, 0)
        .lineTo(-length, -half)
        .close().path;
    default:
      return pen.moveTo(0, 0).lineTo(-length, half).lineTo(-length, -half).close().path;
  }
}
