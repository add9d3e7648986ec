// These loops run for every point of every fitted glyph, often before V8 has optimised them. So they work in
// place, and call no function for a point.
import type { Point } from "@platen/model";
import type { Contour, ContourPoint } from "../face/contours.js";

/** The mitre limit: it keeps a sharp corner from becoming a long spike when its edges are offset. */
const MIN_MITRE_DIVISOR = 0.4;

/** Scales and then shifts each point. */
export function scalePoints(
  contours: readonly Contour[],
  byX: number,
  byY: number,
  shiftX = 0,
  shiftY = 0,
): readonly Contour[] {
  if (byX === 1 && byY === 1 && shiftX === 0 && shiftY === 0) return contours;
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const point = contour[index] as ContourPoint;
      point.x = point.x * byX + shiftX;
      point.y = point.y * byY + shiftY;
    }
  }
  return contours;
}

/**
 * Offsets every edge outward by `byX` horizontally and `byY` vertically. Negative values make the glyph
 * thinner.
 */
export function thicken(contours: readonly Contour[], byX: number, byY: number): readonly Contour[] {
  if (byX === 0 && byY === 0) return contours;
  const outward = contours.reduce((area, contour) => area + signedArea(contour), 0) < 0 ? 1 : -1;
  for (const contour of contours) offsetEdges(contour, byX * outward, byY * outward);
  return contours;
}

function offsetEdges(contour: Contour, byX: number, byY: number): void {
  const count = contour.length;
  if (count === 0) return;
  // Each corner lies between two unit vectors: that of the edge which arrives, and that of the edge which
  // leaves. Points at one position share a corner.
  const closing = closingDirection(contour);
  const { x: firstX, y: firstY } = contour[0] as ContourPoint;
  let { x: inX, y: inY } = closing;
  let firstOut: Point | undefined;
  for (let index = 0, waiting = 0; index < count; index++) {
    const { x, y } = contour[index] as ContourPoint;
    const next = index + 1 < count ? (contour[index + 1] as ContourPoint) : undefined;
    let outX = (next ? next.x : firstX) - x;
    let outY = (next ? next.y : firstY) - y;
    const length = Math.sqrt(outX * outX + outY * outY);
    if (length === 0 && next) continue;
    outX = length > 0 ? outX / length : (firstOut?.x ?? 0);
    outY = length > 0 ? outY / length : (firstOut?.y ?? 0);
    firstOut ??= { x: outX, y: outY };

    const mitre = 1 / Math.max(MIN_MITRE_DIVISOR, 1 + inX * outX + inY * outY);
    for (; waiting <= index; waiting++) {
      const point = contour[waiting] as ContourPoint;
      point.x = x - (outY + inY) * mitre * byX;
      point.y = y + (outX + inX) * mitre * byY;
    }
    inX = outX;
    inY = outY;
  }
}

/** The unit vector along which a contour arrives at its first point. */
function closingDirection(contour: Contour): Point {
  const first = contour[0] as ContourPoint;
  const last = contour.findLast((point) => point.x !== first.x || point.y !== first.y);
  if (!last) return { x: 0, y: 0 };
  const x = first.x - last.x;
  const y = first.y - last.y;
  const length = Math.sqrt(x * x + y * y);
  return { x: x / length, y: y / length };
}

/** Negative for a clockwise contour. */
function signedArea(contour: Contour): number {
  let area = 0;
  let from = contour[contour.length - 1] as ContourPoint;
  for (let index = 0; index < contour.length; index++) {
    const to = contour[index] as ContourPoint;
    area = area + from.x * to.y - to.x * from.y;
    from = to;
  }
  return area;
}

interface Stop {
  from: number;
  to: number;
}

/**
 * Moves points along one axis by a piecewise linear function that maps each stop's `from` to its `to`. Outside
 * the stops it only translates.
 */
export function moveThrough(
  contours: readonly Contour[],
  axis: "x" | "y",
  stops: readonly Stop[],
): readonly Contour[] {
  const isX = axis === "x";
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const point = contour[index] as ContourPoint;
      let value = isX ? point.x : point.y;
      let above: Stop | undefined;
      let below: Stop | undefined;
      for (let at = 0; at < stops.length; at++) {
        const stop = stops[at] as Stop;
        if (stop.from > value) above ??= stop;
        else below = stop;
      }
      const nearest = above ?? below;
      if (above && below)
        value = below.to + ((value - below.from) * (above.to - below.to)) / (above.from - below.from);
      else if (nearest) value = value + nearest.to - nearest.from;
      if (isX) point.x = value;
      else point.y = value;
    }
  }
  return contours;
}
