// Node's zlib is faster than fflate, but its output depends on the processor and on how Node was built.
// So portable output is compressed with fflate.
import type { Context } from "@platen/model/internal";

/** Makes a zlib stream (RFC 1950). */
export type Deflate = (bytes: Uint8Array) => Uint8Array;

/** Loads fflate if the output must be the same on every machine. Otherwise a writer uses Node's zlib. */
export async function portableCompression({ engine }: Context) {
  if (engine !== "multiplatform") return undefined;
  const { Deflate, zlibSync } = await import("fflate");
  return { deflate: zlibSync, DeflateStream: Deflate };
}
