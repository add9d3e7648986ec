import { type Path, PathBuilder, type Point } from "@platen/model";

/** A point of a TrueType contour, in font units with y upward. */
export interface ContourPoint extends Point {
  onCurve: boolean;
}

/** A closed quadratic spline that starts on the curve. Between two control points lies an implied point. */
export type Contour = readonly ContourPoint[];

/** How far a quadratic curve may stray from the cubic that it replaces, in font units. */
const CURVE_TOLERANCE = 0.5;
const MAX_PIECES_OF_CUBIC = 16;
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
    // One quadratic errs by √3/36 of the cubic term, and that falls with the cube of the pieces.
    const error = (Math.hypot(xs.cubicTerm, ys.cubicTerm) * Math.sqrt(3)) / 36;
    const pieces = Math.min(MAX_PIECES_OF_CUBIC, Math.ceil(Math.cbrt(error / CURVE_TOLERANCE)) || 1);
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [piece / pieces, (piece + 1) / pieces];
      this.quadraticTo(xs.control(from, to), ys.control(from, to), xs.at(to), ys.at(to));
    }
  }

  /** The contours in whole units. Drawing them into a pen again gives the same ones. */
  contours(): Contour[] {
    return roundContours(this.drawn.map(withoutSparePoints));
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

export function roundContours(contours: readonly Contour[]): Contour[] {
  return contours
    .map((contour) => withoutSparePoints(contour.map(roundPoint)))
    .filter((contour) => contour.length > 2);
}

function roundPoint(point: ContourPoint): ContourPoint {
  const x = wholeUnits(point.x);
  const y = wholeUnits(point.y);
  return x === point.x && y === point.y ? point : { x, y, onCurve: point.onCurve };
}

function wholeUnits(value: number): number {
  return Math.max(-COORDINATE_LIMIT, Math.min(COORDINATE_LIMIT, Math.round(value))) || 0;
}

/** Drops the points that the format implies: a return to the start, and midpoints of two controls. */
function withoutSparePoints(contour: Contour): Contour {
  const start = contour[0];
  const end = contour.findLastIndex((point) => !point.onCurve || point.x !== start?.x || point.y !== start.y);
  const isNeeded = (point: ContourPoint, index: number) => {
    if (!point.onCurve || index === 0 || index >= end) return index <= end;
    const before = contour[index - 1] as ContourPoint;
    const after = contour[index + 1] as ContourPoint;
    if (before.onCurve || after.onCurve) return true;
    return before.x + after.x !== 2 * point.x || before.y + after.y !== 2 * point.y;
  };
  return contour.every(isNeeded) ? contour : contour.filter(isNeeded);
}

/** The box around all points, or an empty one at the origin. */
export function contourBounds(contours: readonly Contour[]) {
  const { x, y } = contours[0]?.[0] ?? { x: 0, y: 0 };
  const box = { xMin: x, yMin: y, xMax: x, yMax: y };
  for (const contour of contours) {
    for (const point of contour) {
      box.xMin = Math.min(box.xMin, point.x);
      box.yMin = Math.min(box.yMin, point.y);
      box.xMax = Math.max(box.xMax, point.x);
      box.yMax = Math.max(box.yMax, point.y);
    }
  }
  return box;
}

/** Contours as a path in em, with y downward. */
export function contoursToPath(contours: readonly Contour[], unitsPerEm: number): Path {
  const builder = new PathBuilder();
  for (const contour of contours) {
    const points = contour.map(({ x, y, onCurve }) => ({
      x: x / unitsPerEm,
      y: (0 - y) / unitsPerEm,
      onCurve,
    }));
    for (const [index, point] of points.entries()) {
      const next = points[(index + 1) % points.length] ?? point;
      if (index === 0) builder.moveTo(point.x, point.y);
      else if (!point.onCurve && next.onCurve) builder.quadraticTo(point.x, point.y, next.x, next.y);
      else if (!point.onCurve)
        builder.quadraticTo(point.x, point.y, (point.x + next.x) / 2, (point.y + next.y) / 2);
      else if (points[index - 1]?.onCurve) builder.lineTo(point.x, point.y);
    }
    builder.close();
  }
  return builder.path;
}
