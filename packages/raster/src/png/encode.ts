import { deflate } from "../codecs/deflate.js";
import type { Resolution } from "../header/header.js";
import { channelsOf, rowBytesOf, type Samples } from "../pixels/samples.js";
import { type Chunk, COLOR_TYPE, resolutionChunk, uint32s, writeChunks } from "./chunks.js";
import { filter } from "./filters.js";

/** The zlib stream of filtered rows that both PNG and PDF hold. */
export function compressRows(samples: Samples, portable?: boolean): Promise<Uint8Array> {
  const bitsPerPixel = channelsOf(samples) * samples.bitsPerComponent;
  const rowBytes = rowBytesOf(samples.width, bitsPerPixel);
  return deflate(filter(samples.bytes, rowBytes, samples.height, Math.ceil(bitsPerPixel / 8)), portable);
}

function colorTypeOf({ colorSpace, hasAlpha }: Samples): number {
  if (colorSpace === "gray") return hasAlpha ? COLOR_TYPE.grayAlpha : COLOR_TYPE.gray;
  return hasAlpha ? COLOR_TYPE.rgba : COLOR_TYPE.rgb;
}

export async function encodePng(
  samples: Samples,
  {
    resolution,
    portable,
    iccProfile,
  }: { resolution?: Resolution; portable?: boolean; iccProfile?: Uint8Array },
): Promise<Uint8Array> {
  const size = uint32s(samples.width, samples.height);
  const usualMethods = [0, 0, 0];
  const chunks: Chunk[] = [
    {
      type: "IHDR",
      data: Uint8Array.of(...size, samples.bitsPerComponent, colorTypeOf(samples), ...usualMethods),
    },
  ];
  if (iccProfile) {
    chunks.push({
      type: "iCCP",
      data: Buffer.concat([Buffer.from("icc\0\0"), await deflate(iccProfile, portable)]),
    });
  }
  if (resolution) chunks.push(resolutionChunk(resolution));
  chunks.push({ type: "IDAT", data: await compressRows(samples, portable) });
  return writeChunks(chunks);
}
