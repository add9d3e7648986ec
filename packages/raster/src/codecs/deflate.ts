import { promisify } from "node:util";
import { deflate as nativeDeflate } from "node:zlib";

/** On pixel rows, higher levels take about twice as long to save a few percent. */
const LEVEL = 4;
const CHUNK_BYTES = 1 << 18;

/** Node's zlib is the faster, but its output depends on the processor and on Node's version. */
export async function deflate(bytes: Uint8Array, portable = false): Promise<Uint8Array> {
  if (!portable) return promisify(nativeDeflate)(bytes, { level: LEVEL, chunkSize: CHUNK_BYTES });
  const { zlibSync } = await import("fflate");
  return zlibSync(bytes, { level: LEVEL });
}
