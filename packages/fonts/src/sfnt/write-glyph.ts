import { type Contour, type ContourPoint, contourBounds } from "../face/contours.js";

export const ON_CURVE = 1;
export const REPEAT = 8;
export const X_FLAGS = { short: 2, sameOrPositive: 16 };
export const Y_FLAGS = { short: 4, sameOrPositive: 32 };
const MAX_BYTE = 255;

/** A glyph as a font file holds it, in font units. */
export interface WrittenGlyph {
  advance: number;
  /** Its entry in the `glyf` table. */
  entry: Uint8Array;
  box: ReturnType<typeof contourBounds>;
  contourCount: number;
  pointCount: number;
}

const HEADER_BYTES = 10;
const INSTRUCTION_LENGTH_BYTES = 2;
/** A flag and two coordinates of two bytes each. */
const MOST_BYTES_PER_POINT = 5;

/** Working space, reused for every glyph. The flags go straight into `entry`, and the moves follow them. */
let entry = new Uint8Array();
let xs = entry;
let ys = entry;

export function writeGlyph(advance: number, contours: readonly Contour[]): WrittenGlyph {
  const box = contourBounds(contours);
  const contourCount = contours.length;
  if (contourCount === 0) return { advance, entry: new Uint8Array(), box, contourCount, pointCount: 0 };

  const header = [contourCount, box.xMin, box.yMin, box.xMax, box.yMax];
  let pointCount = 0;
  for (const contour of contours) {
    pointCount += contour.length;
    header.push(pointCount - 1);
  }
  const flagsStart = HEADER_BYTES + 2 * contourCount + INSTRUCTION_LENGTH_BYTES;
  const mostBytes = flagsStart + MOST_BYTES_PER_POINT * pointCount + 1;
  if (entry.length < mostBytes) {
    entry = new Uint8Array(4 * mostBytes);
    xs = entry.slice();
    ys = entry.slice();
  }
  entry.fill(0, 0, mostBytes);
  header.forEach((word, index) => {
    entry[2 * index] = word >> 8;
    entry[2 * index + 1] = word;
  });
  const end = writePoints(contours, flagsStart);
  // An entry has no hinting, and is padded to an even length.
  return { advance, entry: entry.slice(0, end + (end % 2)), box, contourCount, pointCount };
}

/** Writes each point as a move from the one before, in its shortest encoding. Returns where the data ends. */
function writePoints(contours: readonly Contour[], start: number): number {
  const { short: xIsShort, sameOrPositive: xIsPositive } = X_FLAGS;
  const { short: yIsShort, sameOrPositive: yIsPositive } = Y_FLAGS;
  let end = start;
  let xLength = 0;
  let yLength = 0;
  let penX = 0;
  let penY = 0;
  let lastFlag = -1;
  let repeats = 0;
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const { x, y, onCurve } = contour[index] as ContourPoint;
      const dx = (x - penX) | 0;
      const dy = (y - penY) | 0;
      penX = x;
      penY = y;
      let flag = onCurve ? ON_CURVE : 0;
      if (dx > MAX_BYTE || dx < -MAX_BYTE) {
        xs[xLength++] = dx >> 8;
        xs[xLength++] = dx;
      } else {
        if (dx !== 0) xs[xLength++] = dx < 0 ? -dx : dx;
        flag |= (dx !== 0 ? xIsShort : 0) | (dx >= 0 ? xIsPositive : 0);
      }
      if (dy > MAX_BYTE || dy < -MAX_BYTE) {
        ys[yLength++] = dy >> 8;
        ys[yLength++] = dy;
      } else {
        if (dy !== 0) ys[yLength++] = dy < 0 ? -dy : dy;
        flag |= (dy !== 0 ? yIsShort : 0) | (dy >= 0 ? yIsPositive : 0);
      }

      // A flag that repeats is written once, with the number of repeats after it.
      repeats = flag === lastFlag && repeats < MAX_BYTE ? repeats + 1 : 0;
      lastFlag = flag;
      if (repeats === 1) entry[end++ - 1] = flag | REPEAT;
      if (repeats === 0) entry[end++] = flag;
      else entry[end - 1] = repeats;
    }
  }
  entry.set(xs.subarray(0, xLength), end);
  entry.set(ys.subarray(0, yLength), end + xLength);
  return end + xLength + yLength;
}
