import { type Contour, type ContourPoint, dropSparePoints, roundContours } from "../face/contours.js";
import { Cursor } from "../sfnt/records.js";
import { ON_CURVE, REPEAT, X_FLAGS, Y_FLAGS } from "../sfnt/write-glyph.js";

export interface GlyphTable {
  /** A glyph's entry in the `glyf` table. It is empty for a blank glyph. */
  entryOf(glyphId: number): Uint8Array;
  leftBearingOf(glyphId: number): number;
}

/** A glyph's points as they are stored, and the x of its origin among them. */
interface StoredGlyph {
  contours: ContourPoint[][];
  origin: number;
}

const COMPONENT = {
  argsAreWords: 0x1,
  argsAreOffsets: 0x2,
  anyScale: 0x8 | 0x40 | 0x80,
  moreComponents: 0x20,
  useMyMetrics: 0x200,
};
const REST_OF_BOX_BYTES = 6;
const DEEPEST_COMPONENT = 4;

/**
 * The contours that HarfBuzz would draw for a glyph. Returns `undefined` if it has a component that is scaled,
 * or placed by matching points.
 */
export function readContours(table: GlyphTable, glyphId: number): Contour[] | undefined {
  const glyph = readGlyph(table, glyphId, 0);
  if (!glyph) return undefined;
  const { contours, origin } = glyph;
  if (origin !== 0) shift(contours, -origin, 0);
  let hasNewPoints = false;
  for (const contour of contours) {
    hasNewPoints = startOnCurve(contour) || hasNewPoints;
    dropSparePoints(contour);
  }
  return hasNewPoints ? roundContours(contours) : contours.filter((contour) => contour.length > 2);
}

function readGlyph(table: GlyphTable, glyphId: number, depth: number): StoredGlyph | undefined {
  const entry = table.entryOf(glyphId);
  if (entry.length === 0) return { contours: [], origin: -table.leftBearingOf(glyphId) };
  const cursor = new Cursor(entry);
  const numberOfContours = cursor.i16();
  const origin = cursor.i16() - table.leftBearingOf(glyphId);
  cursor.skip(REST_OF_BOX_BYTES);
  if (numberOfContours >= 0) return { contours: readPoints(cursor, numberOfContours), origin };

  const composite: StoredGlyph = { contours: [], origin };
  for (let flags = COMPONENT.moreComponents; flags & COMPONENT.moreComponents; ) {
    flags = cursor.u16();
    if (flags & COMPONENT.anyScale || !(flags & COMPONENT.argsAreOffsets)) return undefined;
    const component = depth < DEEPEST_COMPONENT && readGlyph(table, cursor.u16(), depth + 1);
    if (!component) return undefined;
    if (flags & COMPONENT.argsAreWords) shift(component.contours, cursor.i16(), cursor.i16());
    else shift(component.contours, cursor.i8(), cursor.i8());
    if (flags & COMPONENT.useMyMetrics) composite.origin = component.origin;
    composite.contours.push(...component.contours);
  }
  return composite;
}

/** A simple glyph stores the flags of all points, then their moves in x, then their moves in y. */
function readPoints(cursor: Cursor, numberOfContours: number): ContourPoint[][] {
  const lastPoints = cursor.u16s(numberOfContours);
  const pointCount = (lastPoints.at(-1) ?? -1) + 1;
  const instructionLength = cursor.u16();
  const { bytes } = cursor;
  let xAt = cursor.skip(instructionLength).offset;
  let xLength = 0;
  const flags: number[] = [];
  while (flags.length < pointCount) {
    const flag = bytes[xAt++] ?? 0;
    const times = flag & REPEAT ? (bytes[xAt++] ?? 0) + 1 : 1;
    for (let time = 0; time < times; time++) flags.push(flag);
    xLength += times * (flag & X_FLAGS.short ? 1 : flag & X_FLAGS.sameOrPositive ? 0 : 2);
  }

  // This loop runs for every point of every glyph, so it reads the bytes itself.
  const { short: xIsShort, sameOrPositive: xIsPositive } = X_FLAGS;
  const { short: yIsShort, sameOrPositive: yIsPositive } = Y_FLAGS;
  let yAt = xAt + xLength;
  let index = 0;
  let x = 0;
  let y = 0;
  return lastPoints.map((last) => {
    const points: ContourPoint[] = [];
    for (; index <= last; index++) {
      const flag = flags[index] ?? 0;
      if (flag & xIsShort) x += flag & xIsPositive ? (bytes[xAt++] ?? 0) : 0 - (bytes[xAt++] ?? 0);
      else if (!(flag & xIsPositive)) x += (((bytes[xAt++] ?? 0) << 24) >> 16) | (bytes[xAt++] ?? 0);
      if (flag & yIsShort) y += flag & yIsPositive ? (bytes[yAt++] ?? 0) : 0 - (bytes[yAt++] ?? 0);
      else if (!(flag & yIsPositive)) y += (((bytes[yAt++] ?? 0) << 24) >> 16) | (bytes[yAt++] ?? 0);
      points.push({ x, y, onCurve: (flag & ON_CURVE) !== 0 });
    }
    return points;
  });
}

function shift(contours: readonly ContourPoint[][], dx: number, dy: number): void {
  for (const point of contours.flat()) {
    point.x += dx;
    point.y += dy;
  }
}

/** Makes a contour start on the curve, and says whether that took a new point between two control points. */
function startOnCurve(contour: ContourPoint[]): boolean {
  const first = contour[0];
  const last = contour.at(-1);
  if (!first || !last || first.onCurve) return false;
  if (last.onCurve) contour.unshift(contour.pop() as ContourPoint);
  else contour.unshift({ x: (first.x + last.x) / 2, y: (first.y + last.y) / 2, onCurve: true });
  return !last.onCurve;
}
