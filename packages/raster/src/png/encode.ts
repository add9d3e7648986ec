import { deflateSync } from "node:zlib";
import { pause } from "@platen/model/internal";
import { openDeflater } from "../codecs/deflate.js";
import type { Resolution } from "../header/header.js";
import { copyChannels } from "../pixels/channels.js";
import { channelsOf, rowBytesOf, type Samples } from "../pixels/samples.js";
import { isOneBand, rowsPerBand } from "./bands.js";
import { type Chunk, COLOR_TYPE, resolutionChunk, uint32s, writeChunks } from "./chunks.js";
import { filterRow, repeatRow } from "./filters.js";

/**
 * Samples to encode. With `isStillRgba`, the bytes are RGBA and are flattened onto white one row at a time.
 */
export type RowSource = Samples & { isStillRgba?: boolean };

/** Filtered rows, in bands that each overwrite the one before. */
function* filteredBands(samples: RowSource, isPredicted: boolean): Generator<Uint8Array> {
  const { width, height, bytes, isStillRgba } = samples;
  const channels = channelsOf(samples);
  const bitsPerPixel = channels * samples.bitsPerComponent;
  const step = isPredicted ? Math.ceil(bitsPerPixel / 8) : undefined;
  const rowBytes = rowBytesOf(width, bitsPerPixel);
  const givenBytes = isStillRgba ? 4 * width : rowBytes;
  const givenRow = (y: number) => bytes.subarray(y * givenBytes, (y + 1) * givenBytes);

  const band = new Uint8Array(rowsPerBand(rowBytes, height) * (rowBytes + 1));
  let [row, above] = [new Uint8Array(rowBytes), new Uint8Array(rowBytes)];
  let filled = 0;
  for (let y = 0; y < height; y++) {
    const given = givenRow(y);
    const target = band.subarray(filled, filled + rowBytes + 1);
    if (isPredicted && y > 0 && Buffer.compare(given, givenRow(y - 1)) === 0) {
      repeatRow(target);
    } else {
      if (isStillRgba) copyChannels(given, 4, row, channels);
      else row.set(given);
      filterRow(row, above, target, step);
      [row, above] = [above, row];
    }
    filled += target.length;
    if (filled < band.length && y < height - 1) continue;
    yield band.subarray(0, filled);
    filled = 0;
  }
}

interface Compressing {
  portable?: boolean;
  signal?: AbortSignal;
}

/** The zlib stream of filtered rows that both PNG and PDF hold. */
export async function compressRows(
  samples: RowSource,
  { portable, signal }: Compressing,
): Promise<Uint8Array> {
  const rowBytes = rowBytesOf(samples.width, channelsOf(samples) * samples.bitsPerComponent);
  const deflater = await openDeflater({ portable, isOneBand: isOneBand(rowBytes, samples.height) });
  for (const band of filteredBands(samples, samples.bitsPerComponent > 1)) {
    await deflater.write(band);
    await pause(signal);
  }
  return deflater.end();
}

function headerChunk({ width, height, colorSpace, hasAlpha, bitsPerComponent }: Samples): Chunk {
  const [opaque, clear] =
    colorSpace === "gray" ? [COLOR_TYPE.gray, COLOR_TYPE.grayAlpha] : [COLOR_TYPE.rgb, COLOR_TYPE.rgba];
  const usualMethods = [0, 0, 0];
  const data = Uint8Array.of(
    ...uint32s(width, height),
    bitsPerComponent,
    hasAlpha ? clear : opaque,
    ...usualMethods,
  );
  return { type: "IHDR", data };
}

export async function encodePng(
  samples: RowSource,
  { resolution, ...compressing }: { resolution?: Resolution } & Compressing,
): Promise<Uint8Array> {
  const data = await compressRows(samples, compressing);
  return writeChunks([
    headerChunk(samples),
    ...(resolution ? [resolutionChunk(resolution)] : []),
    { type: "IDAT", data },
  ]);
}

/** An uncompressed file, quick to write and to read, that carries samples along with their profile. */
export function pngWithProfile(samples: Samples, iccProfile: Uint8Array): Uint8Array {
  const rows = Buffer.concat(Array.from(filteredBands(samples, false), (band) => band.slice()));
  return writeChunks([
    headerChunk(samples),
    { type: "iCCP", data: Buffer.concat([Buffer.from("icc\0\0"), deflateSync(iccProfile)]) },
    { type: "IDAT", data: deflateSync(rows, { level: 0 }) },
  ]);
}
