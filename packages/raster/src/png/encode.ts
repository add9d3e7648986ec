import { deflateSync } from "node:zlib";
import { deflate } from "../codecs/deflate.js";
import type { Resolution } from "../header/header.js";
import { channelsOf, rowBytesOf, type Samples } from "../pixels/samples.js";
import { type Chunk, COLOR_TYPE, resolutionChunk, uint32s, writeChunks } from "./chunks.js";
import { filter } from "./filters.js";

function filteredRows(samples: Samples, isPredicted: boolean): Uint8Array {
  const bitsPerPixel = channelsOf(samples) * samples.bitsPerComponent;
  const rowBytes = rowBytesOf(samples.width, bitsPerPixel);
  return filter(
    samples.bytes,
    rowBytes,
    samples.height,
    isPredicted ? Math.ceil(bitsPerPixel / 8) : undefined,
  );
}

/** The zlib stream of filtered rows that both PNG and PDF hold. */
export function compressRows(samples: Samples, portable?: boolean): Promise<Uint8Array> {
  return deflate(filteredRows(samples, samples.bitsPerComponent > 1), portable);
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
  samples: Samples,
  { resolution, portable }: { resolution?: Resolution; portable?: boolean },
): Promise<Uint8Array> {
  const data = await compressRows(samples, portable);
  return writeChunks([
    headerChunk(samples),
    ...(resolution ? [resolutionChunk(resolution)] : []),
    { type: "IDAT", data },
  ]);
}

/** An uncompressed file, quick to write and to read, that carries samples along with their profile. */
export function pngWithProfile(samples: Samples, iccProfile: Uint8Array): Uint8Array {
  return writeChunks([
    headerChunk(samples),
    { type: "iCCP", data: Buffer.concat([Buffer.from("icc\0\0"), deflateSync(iccProfile)]) },
    { type: "IDAT", data: deflateSync(filteredRows(samples, false), { level: 0 }) },
  ]);
}
