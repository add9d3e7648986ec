import { type Contour, contourBounds } from "../face/contours.js";

const ON_CURVE = 1;
const REPEAT = 8;
const X_FLAGS = { short: 2, sameOrPositive: 16 };
const Y_FLAGS = { short: 4, sameOrPositive: 32 };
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

export function writeGlyph(advance: number, contours: readonly Contour[]): WrittenGlyph {
  const box = contourBounds(contours);
  const pointCount = contours.reduce((sum, contour) => sum + contour.length, 0);
  return { advance, entry: writeEntry(contours, box), box, contourCount: contours.length, pointCount };
}

/** Without hinting, and padded to an even length. */
function writeEntry(
  contours: readonly Contour[],
  { xMin, yMin, xMax, yMax }: WrittenGlyph["box"],
): Uint8Array {
  if (contours.length === 0) return new Uint8Array();
  let lastPoint = -1;
  const contourEnds = contours.map((contour) => (lastPoint += contour.length));
  const instructionLength = 0;
  const header: number[] = [];
  for (const word of [contours.length, xMin, yMin, xMax, yMax, ...contourEnds, instructionLength]) {
    header.push(word >> 8, word);
  }

  const flags: number[] = [];
  const xs: number[] = [];
  const ys: number[] = [];
  let pen = { x: 0, y: 0 };
  for (const contour of contours) {
    for (const point of contour) {
      const moves = writeMove(point.x - pen.x, X_FLAGS, xs) | writeMove(point.y - pen.y, Y_FLAGS, ys);
      flags.push(moves | (point.onCurve ? ON_CURVE : 0));
      pen = point;
    }
  }
  const bytes = header.concat(packRepeats(flags), xs, ys);
  if (bytes.length % 2 === 1) bytes.push(0);
  return new Uint8Array(bytes);
}

/** Adds a move along one axis in as few bytes as it takes, and gives the flags that say how. */
function writeMove(distance: number, flags: typeof X_FLAGS, bytes: number[]): number {
  if (distance === 0) return flags.sameOrPositive;
  if (Math.abs(distance) > MAX_BYTE) {
    bytes.push(distance >> 8, distance);
    return 0;
  }
  bytes.push(Math.abs(distance));
  return flags.short | (distance > 0 ? flags.sameOrPositive : 0);
}

function packRepeats(flags: readonly number[]): number[] {
  const packed: number[] = [];
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index] ?? 0;
    let repeats = 0;
    while (repeats < MAX_BYTE && flags[index + repeats + 1] === flag) repeats++;
    if (repeats > 0) packed.push(flag | REPEAT, repeats);
    else packed.push(flag);
    index += repeats;
  }
  return packed;
}
