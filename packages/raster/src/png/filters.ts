import { damaged, type Steps } from "@platen/model/internal";

const FILTER = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 } as const;

function paeth(left: number, up: number, upLeft: number): number {
  if (left === upLeft) return up;
  const toLeft = Math.abs(up - upLeft);
  const toUp = Math.abs(left - upLeft);
  const toUpLeft = Math.abs(left + up - 2 * upLeft);
  if (toLeft <= toUp && toLeft <= toUpLeft) return left;
  return toUp <= toUpLeft ? up : upLeft;
}

/**
 * Undoes one row's filter in place. Both rows start with `step` zeros, which represent the pixel left of the
 * first.
 */
function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  switch (filter) {
    case FILTER.none:
      return;
    case FILTER.sub:
      for (let at = step; at < row.length; at++) row[at] = (row[at] ?? 0) + (row[at - step] ?? 0);
      return;
    case FILTER.up:
      for (let at = step; at < row.length; at++) row[at] = (row[at] ?? 0) + (above[at] ?? 0);
      return;
    case FILTER.average:
      for (let at = step; at < row.length; at++) {
        row[at] = (row[at] ?? 0) + (((row[at - step] ?? 0) + (above[at] ?? 0)) >> 1);
      }
      return;
    case FILTER.paeth:
      for (let at = step; at < row.length; at++) {
        row[at] = (row[at] ?? 0) + paeth(row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0);
      }
      return;
    default:
      throw damaged("the PNG file's pixel data is damaged");
  }
}

/** Unfilters rows that each start with their filter type. `step` is the number of bytes per pixel. */
export function* unfilter(
  filtered: Uint8Array,
  rowBytes: number,
  height: number,
  step: number,
): Steps<Uint8Array> {
  const plain = new Uint8Array(rowBytes * height);
  let row = new Uint8Array(step + rowBytes);
  let above = new Uint8Array(step + rowBytes);
  const zeros = new Uint8Array(step + rowBytes);
  for (let y = 0; y < height; y++) {
    const start = y * (rowBytes + 1);
    const filter = filtered[start] ?? 0;
    row.set(filtered.subarray(start + 1, start + 1 + rowBytes), step);
    // With either of these filters, a row of zeros repeats the row above.
    if ((filter === FILTER.up || filter === FILTER.paeth) && Buffer.compare(row, zeros) === 0) row.set(above);
    else unfilterRow(filter, row, above, step);
    plain.set(row.subarray(step), y * rowBytes);
    [row, above] = [above, row];
    yield;
  }
  return plain;
}

/** To choose a row's filter, one byte in this many is sampled. */
const PROBE_STRIDE = 23;

/** Flat artwork and text compress best unfiltered; photos and gradients need a predictor. */
function isContinuousTone(row: Uint8Array, step: number): boolean {
  let gentleSteps = 0;
  for (let at = step; at < row.length; at += PROBE_STRIDE) {
    const change = Math.abs((row[at] ?? 0) - (row[at - step] ?? 0));
    if (change > 0 && change < 16) gentleSteps++;
  }
  return gentleSteps * PROBE_STRIDE * 8 > row.length;
}

/** The reverse of `unfilterRow`: fills `target` with a filter's number and the row. Without a `step`, nothing is predicted. */
export function filterRow(row: Uint8Array, above: Uint8Array, target: Uint8Array, step?: number): void {
  if (!step || !isContinuousTone(row, step)) {
    target[0] = FILTER.none;
    target.set(row, 1);
    return;
  }
  target[0] = FILTER.paeth;
  for (let at = 0; at < step; at++) target[1 + at] = (row[at] ?? 0) - (above[at] ?? 0);
  for (let at = step; at < row.length; at++) {
    target[1 + at] = (row[at] ?? 0) - paeth(row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0);
  }
}

/** Fills `target` with a row that is the same as the one above. */
export function repeatRow(target: Uint8Array): void {
  target.fill(0)[0] = FILTER.up;
}

/** Whether at least three in four of some filtered rows use a predictor. `stride` includes the filter type. */
export function isMostlyPredicted(rows: Uint8Array, stride: number): boolean {
  let plainRows = 0;
  for (let start = 0; start < rows.length; start += stride) if (rows[start] === FILTER.none) plainRows++;
  return 4 * plainRows <= rows.length / stride;
}
