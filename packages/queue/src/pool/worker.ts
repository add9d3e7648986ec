import type { MessagePort } from "node:worker_threads";
import type { ResultOf, Work } from "@platen/converter/internal";
import { type ErrorData, PlatenError } from "@platen/model";
import { workerData } from "piscina";

export interface Request {
  work: Work;
  /** The thread sends its progress here, and any message from the pool means an abort. */
  port: MessagePort;
}

/** Structured cloning would drop an error's code, so errors are sent as plain data. */
export type Reply = { result: ResultOf<Work> } | { error: ErrorData };

// If a thread fails to start, Piscina leaves its tasks waiting for ever. So a load error is kept, and each
// task reports it.
const loaded = import("@platen/converter/internal").then(({ adoptSettings }) => adoptSettings(workerData));
loaded.catch(() => undefined);

export default async function perform({ work, port }: Request): Promise<Reply> {
  const controller = new AbortController();
  port.once("message", () => controller.abort());
  try {
    const runner = await loaded;
    return {
      result: await runner.run(work, {
        signal: controller.signal,
        onProgress: (progress) => port.postMessage(progress),
      }),
    };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    return { error: error.toJSON() };
  } finally {
    port.close();
  }
}
