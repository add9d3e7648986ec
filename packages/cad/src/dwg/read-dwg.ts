import { deserialize } from "node:v8";
import { type Context, eachWithPauses, PlatenError } from "@platen/model/internal";
import { askThread, assetsOf } from "@platen/model/internal-assets";
import type { Drawing } from "../drawing.js";
import type { DwgReply, DwgRequest } from "./thread.js";

const assets = assetsOf("@platen/cad", import.meta.url);

/** acad-ts reads a file in one call that cannot be interrupted, so it runs on a thread that an abort can end. */
export async function readDwg(bytes: Uint8Array, context: Context): Promise<Drawing> {
  const script = assets.path("./dist/vendor/dwg-thread.cjs");
  // The caller keeps its bytes. This one copy is moved to the thread.
  const request: DwgRequest = { file: new Uint8Array(bytes).buffer, limits: context.limits };
  const asking = askThread({ key: script, script }, request, context.signal, (reply: DwgReply) => reply, [
    request.file,
  ]);
  const reply = await asking.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new PlatenError("limit-exceeded", "its DWG data needs more memory than a thread may have");
  });
  if ("error" in reply)
    throw new PlatenError(reply.error.code, reply.error.message, { ...reply.error, cause: reply.cause });
  for (const warning of reply.warnings) context.warn(warning);
  await eachWithPauses(reply.batches, context.signal, ([key, batch]) => {
    reply.drawing.blocks.get(key)?.entities.push(...deserialize(batch));
  });
  return reply.drawing;
}
