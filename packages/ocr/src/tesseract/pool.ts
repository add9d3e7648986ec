import { messageOf, PlatenError } from "@platen/model/internal";
import { askThread } from "@platen/model/internal-assets";
import { serve, type ThreadReply, type ThreadRequest, type ThreadSetup } from "./thread.js";

function jsonOf(reply: ThreadReply): string {
  if ("json" in reply) return reply.json;
  if ("unknownVariable" in reply) {
    throw new PlatenError("invalid-option", `Tesseract has no setting called ${reply.unknownVariable}.`);
  }
  throw new PlatenError("missing-dependency", `The OCR data cannot be read from ${reply.unreadableFile}.`);
}

/** Recognises one picture on a worker thread. An abort terminates the thread at once. */
export async function recognizeOnThread(
  setup: ThreadSetup,
  request: ThreadRequest,
  signal: AbortSignal,
): Promise<string> {
  const options = { eval: true, workerData: setup };
  const thread = { key: JSON.stringify(setup), script: `(${serve})(require)`, options };
  try {
    return await askThread(thread, request, signal, jsonOf);
  } catch (error) {
    if (error instanceof PlatenError) throw error;
    throw new PlatenError("internal", `Tesseract failed: ${messageOf(error)}.`, { cause: error });
  }
}
