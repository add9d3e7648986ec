// The script of the thread on which large pictures are decoded by WebAssembly.
import { parentPort } from "node:worker_threads";
import { type ErrorData, PlatenError } from "@platen/model/internal";
import type { Samples } from "../pixels/samples.js";
import { WASM_CODECS, type WasmFormat } from "./wasm-codecs.js";

export interface CodecRequest {
  format: WasmFormat;
  file: Uint8Array;
}

export type CodecReply = { samples: Samples; isDamaged: boolean } | { error: ErrorData };

parentPort?.on("message", async ({ format, file }: CodecRequest) => {
  let isDamaged = false;
  try {
    const samples = await WASM_CODECS[format].decode(file, () => {
      isDamaged = true;
    });
    parentPort?.postMessage({ samples, isDamaged } satisfies CodecReply, [
      samples.bytes.buffer as ArrayBuffer,
    ]);
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    parentPort?.postMessage({ error: error.toJSON() } satisfies CodecReply);
  }
});
