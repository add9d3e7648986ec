import { setMaxListeners } from "node:events";
import { statSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { ConvertOptions, Progress } from "@platen/converter";
import { messageOf } from "@platen/model/internal";
import { assets } from "../package-files.js";
import type { Task } from "./plan.js";
import { type ConversionFlags, type Outcome, queueOf, runTask, type TaskQueue, take } from "./task.js";

export interface WorkerSettings {
  flags: ConversionFlags;
  queue: TaskQueue;
}

/** A message from a worker thread. Progress and outcomes belong to the task that it started last. */
export type WorkerReply = { started: number } | { progress: Progress } | { outcome: Outcome };

export interface BatchListener {
  progress(task: Task, progress: Progress): void;
  finished(task: Task, outcome: Outcome): void;
}

/**
 * Runs tasks on the main thread and on `jobs - 1` worker threads. The main thread takes part because its
 * modules are already loaded.
 */
export async function runInThreads(
  tasks: readonly Task[],
  settings: { jobs: number; flags: ConversionFlags; options: ConvertOptions; signal: AbortSignal },
  listener: BatchListener,
): Promise<void> {
  const { jobs, flags, options, signal } = settings;
  let { bates } = options;
  const runHere = async (task: Task) => {
    const onProgress = (progress: Progress) => listener.progress(task, progress);
    const outcome = await runTask(task, { ...options, bates, signal }, onProgress);
    // A file that fails uses no Bates numbers, so the batch has no gap.
    bates = outcome.bates?.next ?? bates;
    listener.finished(task, outcome);
  };
  // A file's first Bates number is known only when all the files before it have succeeded or failed.
  const workerCount = bates ? 0 : Math.min(jobs, tasks.length) - 1;
  setMaxListeners(0, signal);
  // Only this thread can read standard input.
  const isOwn = (task: Task) => workerCount === 0 || task.inputs.includes("-");
  const queue = queueOf(largestFirst(tasks.filter((task) => !isOwn(task))));
  const workers = Array.from({ length: workerCount }, () => runWorker({ flags, queue }, signal, listener));

  for (const task of tasks.filter(isOwn)) if (!signal.aborted) await runHere(task);
  for (const [task] of take(queue, signal)) await runHere(task);
  await Promise.all(workers);
}

/** Large files go first: one that started last would keep one thread busy while the others are idle. */
function largestFirst(tasks: readonly Task[]): Task[] {
  const sizes = new Map(tasks.map((task) => [task, sizeOf(task.inputs[0] ?? "")]));
  return tasks.toSorted((first, second) => (sizes.get(second) ?? 0) - (sizes.get(first) ?? 0));
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/**
 * Runs one worker thread. If it dies, for example from lack of memory, only its current task fails, and a new
 * thread replaces it.
 */
async function runWorker(
  settings: WorkerSettings,
  signal: AbortSignal,
  listener: BatchListener,
): Promise<void> {
  const script = assets.path("./dist/convert-worker.js");
  const worker = new Worker(script, { workerData: settings });
  let running: Task | undefined;
  let cause = "its thread stopped";
  worker.on("error", (error) => {
    cause = messageOf(error);
  });
  worker.on("message", (reply: WorkerReply) => {
    if ("started" in reply) running = settings.queue.tasks[reply.started];
    else if (running && "progress" in reply) listener.progress(running, reply.progress);
    else if (running && "outcome" in reply) {
      listener.finished(running, reply.outcome);
      running = undefined;
    }
  });
  const abort = () => worker.postMessage("abort");
  signal.addEventListener("abort", abort);
  await new Promise((resolve) => worker.once("exit", resolve));
  signal.removeEventListener("abort", abort);
  if (!running) return;

  const message = `Cannot convert ${running.inputs.join(", ")}: ${cause}.`;
  listener.finished(running, { outputs: [], warnings: [], error: { code: "internal", message } });
  if (!signal.aborted) await runWorker(settings, signal, listener);
}
