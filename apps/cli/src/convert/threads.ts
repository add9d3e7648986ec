import { setMaxListeners } from "node:events";
import { Worker } from "node:worker_threads";
import type { ConvertOptions, Progress } from "@platen/converter";

import { removeDrafts, timedOut } from "@platen/converter/internal";
import { abortOf, type ErrorData, messageOf } from "@platen/model/internal";
import { assets } from "../package-files.js";

import type { Task } from "./plan.js";
import { queueOf, type TaskQueue, take } from "./queue.js";
import { type ConversionFlags, type Outcome, runTask } from "./task.js";

/** After an abort or a time limit, a conversion has this long to stop by itself before it is ended. */
const GRACE_MILLISECONDS = 200;

export interface WorkerSettings {
  flags: ConversionFlags;
  queue: TaskQueue;
  /** This thread's number among those that share the queue. */
  thread: number;
  sendsProgress: boolean;
}

/** A message from a worker thread. Progress and outcomes belong to the task that it started last. */
export type WorkerReply = { started: number } | { progress: Progress } | { outcome: Outcome };

export interface BatchListener {
  /** If not, the worker threads spare a message for each page. */
  readonly showsProgress: boolean;
  progress(task: Task, progress: Progress): void;
  finished(task: Task, outcome: Outcome): void;
}

/**
 * Runs tasks on the main thread and on `jobs - 1` worker threads. The main thread takes part because its
 * modules are already loaded. With a time limit it leaves the tasks to workers, since only those can be ended.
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
    // A second Ctrl-C kills the process, and by then no draft may be left.
    const dismiss = whenOverdue(signal, undefined, () => removeDrafts(task.output));
    const outcome = await runTask(task, { ...options, bates, signal }, onProgress).finally(dismiss);
    // A file that fails uses no Bates numbers, so the batch has no gap.
    bates = outcome.bates?.next ?? bates;
    listener.finished(task, outcome);
  };
  // A file's first Bates number is known only when all the files before it have succeeded or failed.
  const takesPart = options.timeout === undefined;
  const workerCount = bates ? 0 : Math.min(jobs, tasks.length) - Number(takesPart);
  setMaxListeners(0, signal);
  // Only this thread has the standard streams.
  const isOwn = (task: Task) => workerCount === 0 || [...task.inputs, task.output].includes("-");
  const queue = queueOf(
    tasks.filter((task) => !isOwn(task)),
    workerCount + Number(takesPart),
  );
  const sendsProgress = listener.showsProgress;
  const workers = Array.from({ length: Math.min(workerCount, queue.tasks.length) }, (_, thread) =>
    runWorker({ flags, queue, thread, sendsProgress }, { signal, timeout: options.timeout }, listener),
  );

  for (const task of tasks.filter(isOwn)) if (!signal.aborted) await runHere(task);
  if (takesPart) for (const [task] of take(queue, workerCount, signal)) await runHere(task);
  await Promise.all(workers);
}

/** Calls `act` if a task goes on too long after an abort or its time limit. Returns a function that ends the watch. */
function whenOverdue(signal: AbortSignal, timeout: number | undefined, act: () => void): () => void {
  const timers: NodeJS.Timeout[] = [];
  const startGrace = () => void timers.push(setTimeout(act, GRACE_MILLISECONDS));
  if (timeout !== undefined) timers.push(setTimeout(startGrace, timeout));
  if (signal.aborted) startGrace();
  signal.addEventListener("abort", startGrace);
  return () => {
    for (const timer of timers) clearTimeout(timer);
    signal.removeEventListener("abort", startGrace);
  };
}

/**
 * Runs one worker thread. If it is ended, or dies from lack of memory, only its current task fails, and a new
 * thread replaces it.
 */
async function runWorker(
  settings: WorkerSettings,
  { signal, timeout }: { signal: AbortSignal; timeout: number | undefined },
  listener: BatchListener,
): Promise<void> {
  const script = assets.path("./bin/convert-worker.js");
  const worker = new Worker(script, { workerData: settings });
  let running: Task | undefined;
  let cause = "its thread stopped";
  let wasEnded = false;
  let dismiss: (() => void) | undefined;
  const end = () => {
    wasEnded = true;
    if (running) removeDrafts(running.output);
    void worker.terminate();
  };
  worker.on("error", (error) => {
    cause = messageOf(error);
  });
  worker.on("message", (reply: WorkerReply) => {
    if ("started" in reply) {
      running = settings.queue.tasks[reply.started];
      dismiss = whenOverdue(signal, timeout, end);
    } else if (running && "progress" in reply) listener.progress(running, reply.progress);
    else if (running && "outcome" in reply) {
      dismiss?.();
      listener.finished(running, reply.outcome);
      running = undefined;
    }
  });
  const abort = () => worker.postMessage("abort");
  signal.addEventListener("abort", abort);
  await new Promise((resolve) => worker.once("exit", resolve));
  signal.removeEventListener("abort", abort);
  dismiss?.();
  if (!running && !wasEnded) return;

  if (running) {
    removeDrafts(running.output);
    const action = `convert ${running.inputs.join(", ")}`;
    let error: ErrorData = { code: "internal", message: `Cannot ${action}: ${cause}.` };
    if (signal.aborted) error = abortOf(signal).toJSON();
    else if (wasEnded && timeout !== undefined) error = timedOut(action, timeout).toJSON();
    listener.finished(running, { outputs: [], warnings: [], error });
  }
  if (!signal.aborted) await runWorker(settings, { signal, timeout }, listener);
}
