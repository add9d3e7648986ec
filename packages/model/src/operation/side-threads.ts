// Threads for libraries that cannot be interrupted. An abort terminates the thread, whatever it is doing.
// biome-ignore-all lint/style/noRestrictedGlobals: Node's threads are loaded only when one is needed.
import type { Worker, WorkerOptions } from "node:worker_threads";
import { throwIfAborted } from "./errors.js";

/** A thread takes up to a second to warm up, so it waits this long for the next file of a batch. */
const IDLE_MILLISECONDS = 10_000;

/** How to start a thread that answers each message with one message. */
export interface SideThread {
  /** Threads with the same key can stand in for each other. */
  key: string;
  script: string;
  options?: WorkerOptions;
}

const idle = new Set<{ key: string; worker: Worker; timer: NodeJS.Timeout }>();

/** Sends a request to a thread, and gives what `read` makes of its reply. After any failure, the thread is ended. */
export async function askThread<Reply, Result>(
  thread: SideThread,
  request: unknown,
  signal: AbortSignal | undefined,
  read: (reply: Reply) => Result,
  transfer?: readonly ArrayBuffer[],
): Promise<Result> {
  throwIfAborted(signal);
  const worker = take(thread);
  try {
    worker.postMessage(request, transfer);
    const [reply] = await process.getBuiltinModule("node:events").once(worker, "message", { signal });
    const result = read(reply);
    putBack(worker, thread.key);
    return result;
  } catch (error) {
    worker.on("error", () => undefined);
    await worker.terminate();
    throwIfAborted(signal);
    throw error;
  }
}

function take({ key, script, options }: SideThread): Worker {
  const waiting = [...idle].findLast((thread) => thread.key === key);
  // Flags such as --input-type are for the main script, and would stop a thread from starting.
  if (!waiting)
    return new (process.getBuiltinModule("node:worker_threads").Worker)(script, { execArgv: [], ...options });
  idle.delete(waiting);
  clearTimeout(waiting.timer);
  waiting.worker.ref();
  return waiting.worker;
}

/** An idle thread does not keep the process alive. */
function putBack(worker: Worker, key: string): void {
  const retire = () => {
    idle.delete(thread);
    void worker.terminate();
  };
  const thread = { key, worker, timer: setTimeout(retire, IDLE_MILLISECONDS).unref() };
  worker.unref();
  idle.add(thread);
}
