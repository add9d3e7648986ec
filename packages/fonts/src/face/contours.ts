import { type Path, PathBuilder, type Point } from "@platen/model";

/** A point of a TrueType contour, in font units with y upward. */
export interface ContourPoint extends Point {
  onCurve: boolean;
}

/** A closed quadratic spline that starts on the curve. Between two control points lies an implied point. */
export type Contour = ContourPoint[];

/** How far a quadratic curve may stray from the cubic that it replaces, in font units. */
const CURVE_TOLERANCE = 0.5;
const MAX_SEGMENTS_PER_CUBIC = 16;
const COORDINATE_LIMIT = 16_383;

/** Collects drawing commands as TrueType contours. */
export class ContourPen {
  private readonly drawn: ContourPoint[][] = [];

  moveTo(x: number, y: number): void {
    this.drawn.push([{ x, y, onCurve: true }]);
  }

  lineTo(x: number, y: number): void {
    this.drawn.at(-1)?.push({ x, y, onCurve: true });
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): void {
    this.drawn.at(-1)?.push({ x: controlX, y: controlY, onCurve: false }, { x, y, onCurve: true });
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    const start = this.drawn.at(-1)?.at(-1);
    if (!start) return;
    const xs = new Cubic(start.x, x1, x2, x3);
    const ys = new Cubic(start.y, y1, y2, y3);
    // The error of one quadratic is √3/36 of the cubic term, and it falls with the cube of the number of
    // segments.
    const error = (Math.hypot(xs.cubicTerm, ys.cubicTerm) * Math.sqrt(3)) / 36;
    const segments = Math.min(MAX_SEGMENTS_PER_CUBIC, Math.ceil(Math.cbrt(error / CURVE_TOLERANCE)) || 1);
    for (let segment = 0; segment < segments; segment++) {
      const from = segment / segments;
      const to = (segment + 1) / segments;
      this.quadraticTo(xs.control(from, to), ys.control(from, to), xs.at(to), ys.at(to));
    }
  }

  /**
   * Returns the contours, rounded to whole font units. Drawing them into a pen again gives the same contours.
   */
  contours(): Contour[] {
    for (const contour of this.drawn) dropSparePoints(contour);
    return roundContours(this.drawn);
  }
}

/** One coordinate of a cubic Bézier curve. */
class Cubic {
  readonly cubicTerm: number;
  private readonly squareTerm: number;
  private readonly linearTerm: number;

  constructor(
    private readonly start: number,
    first: number,
    second: number,
    end: number,
  ) {
    this.cubicTerm = end - 3 * second + 3 * first - start;
    this.squareTerm = 3 * (second - 2 * first + start);
    this.linearTerm = 3 * (first - start);
  }

  at(t: number): number {
    return ((this.cubicTerm * t + this.squareTerm) * t + this.linearTerm) * t + this.start;
  }

  /** The control point of the quadratic that meets this curve at both ends and halfway. */
  control(from: number, to: number): number {
    return 2 * this.at((from + to) / 2) - (this.at(from) + this.at(to)) / 2;
  }
}

/** Rounds contours in place, and returns those that still have at least three points. */
export function roundContours(contours: readonly Contour[]): Contour[] {
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const point = contour[index] as ContourPoint;
      const { x, y } = point;
      point.x = x < COORDINATE_LIMIT && x > -COORDINATE_LIMIT ? Math.round(x) | 0 : limited(x);
      point.y = y < COORDINATE_LIMIT && y > -COORDINATE_LIMIT ? Math.round(y) | 0 : limited(y);
    }
    dropSparePoints(contour);
  }
  return contours.filter((contour) => contour.length > 2);
}

function limited(coordinate: number): number {
  return Math.sign(coordinate) * COORDINATE_LIMIT || 0;
}

/**
 * Drops the points that TrueType implies: a return to the start, and the midpoint between two control points.
 */
export function dropSparePoints(contour: Contour): void {
  const start = contour[0];
  const end = contour.findLastIndex((point) => !point.onCurve || point.x !== start?.x || point.y !== start.y);
  let before = start;
  let kept = 0;
  for (let index = 0; before && index <= end; index++) {
    const point = contour[index] as ContourPoint;
    const after = index < end ? (contour[index + 1] as ContourPoint) : point;
    const isImplied =
      point.onCurve &&
      !before.onCurve &&
      !after.onCurve &&
      before.x + after.x === 2 * point.x &&
      before.y + after.y === 2 * point.y;
    if (!isImplied) contour[kept++] = point;
    before = point;
  }
  if (kept < contour.length) contour.length = kept;
}

/** The bounding box of all points, or an empty box at the origin if there are none. */
export function contourBounds(contours: readonly Contour[]) {
  let { x: xMin, y: yMin } = contours[0]?.[0] ?? { x: 0, y: 0 };
  let xMax = xMin;
  let yMax = yMin;
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const { x, y } = contour[index] as ContourPoint;
      if (x < xMin) xMin = x;
      if (y < yMin) yMin = y;
      if (x > xMax) xMax = x;
      if (y > yMax) yMax = y;
    }
  }
  return { xMin, yMin, xMax, yMax };
}

/** Contours as a path in em, with y downward. */
export function contoursToPath(contours: readonly Contour[], unitsPerEm: number): Path {
  const builder = new PathBuilder();
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const point = contour[index] as ContourPoint;
      const next = contour[(index + 1) % contour.length] as ContourPoint;
      const x = point.x / unitsPerEm;
      const y = (0 - point.y) / unitsPerEm;
      const nextX = next.x / unitsPerEm;
      const nextY = (0 - next.y) / unitsPerEm;
      if (index === 0) builder.moveTo(x, y);
      else if (!point.onCurve && next.onCurve) builder.quadraticTo(x, y, nextX, nextY);
      else if (!point.onCurve) builder.quadraticTo(x, y, (x + nextX) / 2, (y + nextY) / 2);
      else if (contour[index - 1]?.onCurve) builder.lineTo(x, y);
    }
    builder.close();
  }
  return builder.path;
}
