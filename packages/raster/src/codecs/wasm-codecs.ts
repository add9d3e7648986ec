// A codec in WebAssembly decodes a picture in one call that cannot be interrupted.
import { PlatenError, type Size } from "@platen/model/internal";
import { askThread, assetsOf } from "@platen/model/internal-assets";
import type { OnDamage } from "../damage.js";
import type { Samples } from "../pixels/samples.js";
import { decodeHeic } from "./heic.js";
import { decodeJpeg2000 } from "./jpeg2000.js";
import type { CodecReply, CodecRequest } from "./thread.js";

const assets = assetsOf("@platen/raster", import.meta.url);

/** `quickPixels` is about as many as the codec decodes in a fifth of a second. */
export const WASM_CODECS = {
  jp2: { decode: decodeJpeg2000, quickPixels: 1_000_000 },
  heic: { decode: decodeHeic, quickPixels: 4_000_000 },
};

export type WasmFormat = keyof typeof WASM_CODECS;

/** If the work can be aborted, a large picture is decoded on a thread that the abort ends. */
export async function decodeWithWasm(
  format: WasmFormat,
  file: Uint8Array,
  { width, height }: Size,
  onDamage: OnDamage,
  signal?: AbortSignal,
): Promise<Samples> {
  const { decode, quickPixels } = WASM_CODECS[format];
  if (!signal || width * height <= quickPixels) return decode(file, onDamage);
  const script = assets.path("./dist/vendor/codec-thread.cjs");
  const copy = new Uint8Array(file);
  const request: CodecRequest = { format, file: copy };
  const reply = await askThread({ key: script, script }, request, signal, (given: CodecReply) => given, [
    copy.buffer,
  ]);
  if ("error" in reply) throw new PlatenError(reply.error.code, reply.error.message, reply.error);
  if (reply.isDamaged) onDamage();
  return reply.samples;
}
