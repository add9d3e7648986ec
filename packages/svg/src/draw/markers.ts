import {
  compose,
  IDENTITY,
  multiply,
  type PageItem,
  type Path,
  type Point,
  type Rect,
  rotation,
  runAtOnce,
  scaling,
  toDegrees,
  transformPoint,
  translation,
} from "@platen/model/internal";
import { elementAtUrl, type SvgElement } from "../document/element.js";
import { styleInPlace } from "../document/style.js";
import { resolveLength } from "../values/length.js";
import { parseAngle } from "../values/number.js";
import { ARC_INTERIORS } from "../values/path-data.js";
import { fitViewBox, parseViewBox } from "../values/view-box.js";
import { hidesOverflow } from "./conditions.js";
import { clipToRect, drawChildren } from "./containers.js";
import { following, hasArea, lengthOf, type Scope, transformDrawn, transformScope } from "./scope.js";

/** A vertex of a path, with the path's incoming and outgoing directions in radians. */
interface Vertex extends Point {
  incoming?: number;
  outgoing?: number;
}

const DEFAULT_MARKER_SIZE = 3;

export function drawMarkers(path: Path, box: Rect, scope: Scope): PageItem[] {
  const { markerStart, markerMid, markerEnd } = scope.style;
  if (!markerStart && !markerMid && !markerEnd) return [];
  const { scene } = scope;
  const [start, mid, end] = [markerStart, markerMid, markerEnd].map((value) =>
    elementAtUrl(scene.document, value, "marker"),
  );
  if (!start && !mid && !end) return [];

  return verticesOf(path).flatMap((vertex, index, { length }) => {
    const marker = index === 0 ? start : index === length - 1 ? end : mid;
    if (!marker) return [];
    const angle = orientation(marker, vertex, index === 0);
    const placement = multiply(translation(vertex.x, vertex.y), rotation(angle));
    const inner = { ...transformScope(scope, placement), paintContext: { scope, box } };
    const items = following(scene, marker, () => drawMarker(marker, inner)) ?? [];
    return transformDrawn({ items }, placement).items;
  });
}

/** Draws a marker with its reference point at the origin. */
function drawMarker(marker: SvgElement, target: Scope): PageItem[] {
  const scope = { ...target, style: styleInPlace(marker) };
  const { markerUnits, preserveAspectRatio } = marker.attributes;
  const strokeWidth = resolveLength(target.style.strokeWidth, scope.viewport, "diagonal");
  const scale = markerUnits === "userSpaceOnUse" ? 1 : strokeWidth;
  const width = lengthOf(marker, "markerWidth", "x", scope) ?? DEFAULT_MARKER_SIZE;
  const height = lengthOf(marker, "markerHeight", "y", scope) ?? DEFAULT_MARKER_SIZE;
  const area = { x: 0, y: 0, width, height };
  if (!hasArea(area) || scale <= 0) return [];

  const viewBox = parseViewBox(marker.attributes.viewBox);
  const fit = viewBox ? fitViewBox(viewBox, area, preserveAspectRatio) : IDENTITY;
  const referenceX = lengthOf(marker, "refX", "x", scope) ?? 0;
  const reference = transformPoint(fit, referenceX, lengthOf(marker, "refY", "y", scope) ?? 0);
  const toVertex = multiply(scaling(scale), translation(-reference.x, -reference.y));
  const content = runAtOnce(drawChildren(marker, transformScope(scope, compose(toVertex, fit))));
  const { items } = viewBox ? transformDrawn(content, fit) : content;
  return transformDrawn({ items: hidesOverflow(marker) ? clipToRect(items, area) : items }, toVertex).items;
}

function orientation(marker: SvgElement, vertex: Vertex, isStart: boolean): number {
  const { orient } = marker.attributes;
  if (orient !== "auto" && orient !== "auto-start-reverse") return parseAngle(orient) ?? 0;
  const incoming = vertex.incoming ?? vertex.outgoing ?? 0;
  const outgoing = vertex.outgoing ?? incoming;
  const isReflex = Math.abs(outgoing - incoming) > Math.PI;
  const isReversed = isStart && orient === "auto-start-reverse";
  return toDegrees((incoming + outgoing) / 2) + (isReflex !== isReversed ? 180 : 0);
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex = { x: 0, y: 0 };
  let pen = start;
  for (const command of path) {
    if (command.op === "move") {
      start = pen = { x: command.x, y: command.y };
      vertices.push(pen);
      continue;
    }
    const { x, y } = command.op === "close" ? start : command;
    const end: Vertex = { x, y };
    const controls =
      command.op === "cubic"
        ? [
            { x: command.x1, y: command.y1 },
            { x: command.x2, y: command.y2 },
          ]
        : [];
    const from = pen;
    from.outgoing = firstDirection([...controls, end].map((point) => [from, point])) ?? from.incoming;
    end.incoming =
      firstDirection([...controls.reverse(), from].map((point) => [point, end])) ?? from.incoming;
    if (command.op === "close") end.outgoing = start.outgoing;
    if (!ARC_INTERIORS.has(command)) vertices.push(end);
    pen = end;
  }
  return vertices;
}

/** The direction of the first pair of points that do not coincide. */
function firstDirection(pairs: [Point, Point][]): number | undefined {
  for (const [from, to] of pairs) {
    if (Math.hypot(to.x - from.x, to.y - from.y) > 1e-9) return Math.atan2(to.y - from.y, to.x - from.x);
  }
  return undefined;
}
