// The process that runs one job of the local queue, and outlives `platen job submit`.
import { once } from "node:events";
import { PlatenError } from "@platen/model";
import { openQueue, WorkerPool } from "@platen/queue";
import { connections, poolOptionsFrom, queueOptionsFrom, withCache } from "../flags/service.js";
import type { Answer } from "./submit.js";
import { type Submission, submit } from "./submit.js";

const [submission] = (await once(process, "message")) as [Submission];
const answer = (message: Answer) => process.connected && process.send?.(message);

try {
  const { flags } = submission;
  await withCache(connections(flags).cache, async (cache) => {
    const pool = await WorkerPool.start({ ...(await poolOptionsFrom(flags)), threads: 1 });
    const queue = await openQueue(undefined, { ...queueOptionsFrom(flags), cache, pool });
    try {
      answer({ jobToken: await submit(submission, queue) });
      await queue.idle?.();
    } finally {
      await queue.dispose();
      await pool.dispose();
    }
  });
} catch (error) {
  if (!(error instanceof PlatenError)) throw error;
  answer({ error: error.toJSON() });
}
