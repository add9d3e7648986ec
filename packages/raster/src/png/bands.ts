// Large pictures are processed in bands of a few rows, in a reused buffer. Allocating and touching memory for
// a whole picture costs more than the processing.
import { constants, createInflate, inflateSync } from "node:zlib";
import { damaged } from "@platen/model/internal";

const BAND_BYTES = 1 << 20;
/** A picture up to this size takes a few milliseconds, so it is done in one piece and on this thread. */
const ONE_BAND_BYTES = 4 << 20;
const INFLATED_CHUNK_BYTES = 1 << 18;
/** Some encoders leave spare bytes after the last row. */
const SPARE_BYTES = 1 << 20;

/** How many rows of this length make a band. */
export function rowsPerBand(rowBytes: number, height: number): number {
  return isOneBand(rowBytes, height) ? height : Math.ceil(BAND_BYTES / rowBytes);
}

export function isOneBand(rowBytes: number, height: number): boolean {
  return rowBytes * height <= ONE_BAND_BYTES;
}

/** Unpacks a zlib stream that should have `size` bytes. */
export function inflateWhole(compressed: readonly Uint8Array[], size: number): Uint8Array {
  let rows: Uint8Array;
  try {
    rows = inflateSync(Buffer.concat(compressed), {
      maxOutputLength: size + SPARE_BYTES,
      chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK),
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    throw damaged("the PNG file's pixel data is damaged", error);
  }
  if (rows.length < size) throw damaged("the picture is cut short");
  return rows.subarray(0, size);
}

/** Unpacks a zlib stream in bands of whole rows. Each band overwrites the one before. */
export async function* inflateBands(
  compressed: readonly Uint8Array[],
  rowBytes: number,
  height: number,
): AsyncGenerator<Uint8Array, void> {
  const whole = isOneBand(rowBytes, height) && inflateIfSound(compressed, rowBytes * height);
  if (whole) return yield whole;
  let band = new Uint8Array(rowsPerBand(rowBytes, height) * rowBytes);
  let left = rowBytes * height;
  let filled = 0;
  for await (let chunk of inflate(compressed, Math.min(left + 1, INFLATED_CHUNK_BYTES))) {
    while (chunk.length > 0) {
      const taken = chunk.subarray(0, band.length - filled);
      band.set(taken, filled);
      filled += taken.length;
      chunk = chunk.subarray(taken.length);
      if (filled < band.length) break;
      yield band;
      left -= filled;
      if (left === 0) return;
      filled = 0;
      band = band.subarray(0, left);
    }
  }
  throw damaged("the picture is cut short");
}

/** A stream that goes wrong only after its last row is still of use, but has to be read piece by piece. */
function inflateIfSound(compressed: readonly Uint8Array[], size: number): Uint8Array | undefined {
  try {
    return inflateWhole(compressed, size);
  } catch {
    return undefined;
  }
}

async function* inflate(compressed: readonly Uint8Array[], chunkBytes: number): AsyncGenerator<Uint8Array> {
  const stream = createInflate({
    chunkSize: Math.max(chunkBytes, constants.Z_MIN_CHUNK),
    finishFlush: constants.Z_SYNC_FLUSH,
  });
  try {
    yield* stream.end(Buffer.concat(compressed));
  } catch (error) {
    throw damaged("the PNG file's pixel data is damaged", error);
  }
}
