import { inThisThread } from "@platen/converter/library";
import { PlatenError } from "@platen/model";
import { workerData } from "piscina";
import type { Reply, Request } from "./messages.js";

const runner = inThisThread(workerData);

export default async function perform({ work, progressPort }: Request): Promise<Reply> {
  try {
    return {
      result: await runner.run(work, { onProgress: (progress) => progressPort.postMessage(progress) }),
    };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    const { code, message, hint, violations } = error;
    return { error: { code, message, hint, violations } };
  } finally {
    progressPort.close();
  }
}
