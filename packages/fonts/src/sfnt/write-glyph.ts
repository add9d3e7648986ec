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
  const bytes: number[] = [];
  let lastPoint = -1;
  const contourEnds = contours.map((contour) => (lastPoint += contour.length));
  const instructionLength = 0;
  for (const word of [contours.length, xMin, yMin, xMax, yMax, ...contourEnds, instructionLength]) {
    bytes.push(word >> 8, word);
  }

  const flags: number[] = [];
  const xs: number[] = [];
  const ys: number[] = [];
  let penX = 0;
  let penY = 0;
  for (const contour of contours) {
    for (const { x, y, onCurve } of contour) {
      // Whole numbers that V8 holds as fractions would turn these arrays into slower ones.
      const moves = writeMove((x - penX) | 0, X_FLAGS, xs) | writeMove((y - penY) | 0, Y_FLAGS, ys);
      flags.push(moves | (onCurve ? ON_CURVE : 0));
      penX = x;
      penY = y;
    }
  }
  packRepeats(flags, bytes);
  const length = bytes.length + xs.length + ys.length;
  const entry = new Uint8Array(length + (length % 2));
  entry.set(bytes);
  entry.set(xs, bytes.length);
  entry.set(ys, bytes.length + xs.length);
  return entry;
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

function packRepeats(flags: readonly number[], packed: number[]): void {
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index] ?? 0;
    let repeats = 0;
    while (repeats < MAX_BYTE && flags[index + repeats + 1] === flag) repeats++;
    if (repeats > 0) packed.push(flag | REPEAT, repeats);
    else packed.push(flag);
    index += repeats;
  }
}
