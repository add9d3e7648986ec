// The order in which the threads of a batch take its tasks.
import { statSync } from "node:fs";
import type { Task } from "./plan.js";

/** A file is large if it is more than this part of the bytes that one thread has to convert. */
const LARGE_SHARE = 1 / 8;
const LAST_TASKS_PER_THREAD = 8;

/** A lock-free queue of tasks that several threads share. */
export interface TaskQueue {
  /** The large tasks, then the ordinary ones, then the smallest. */
  tasks: readonly Task[];
  /** Where the ordinary tasks lie in `tasks`. */
  ordinary: { start: number; count: number };
  threadCount: number;
  /** A flag for each task, in shared memory, which the thread that takes the task sets. */
  taken: Int32Array;
}

/**
 * Large files go first and the smallest last, so that no thread works on long after the others. The rest keep
 * their order, because neighbours tend to share fonts, words and styles, which each thread caches for itself.
 */
export function queueOf(tasks: readonly Task[], threadCount: number): TaskQueue {
  const sizes = new Map(tasks.map((task) => [task, sizeOfFile(task.inputs[0] ?? "")]));
  const sizeOf = (task: Task) => sizes.get(task) ?? 0;
  const largeBytes = (LARGE_SHARE * tasks.reduce((sum, task) => sum + sizeOf(task), 0)) / threadCount;
  const bySize = tasks.toSorted((first, second) => sizeOf(second) - sizeOf(first));
  const large = bySize.filter((task) => sizeOf(task) > largeBytes);
  const last = bySize.slice(large.length).slice(-LAST_TASKS_PER_THREAD * threadCount);
  const placed = new Set([...large, ...last]);
  const ordinary = tasks.filter((task) => !placed.has(task));
  return {
    tasks: [...large, ...ordinary, ...last],
    ordinary: { start: large.length, count: ordinary.length },
    threadCount,
    taken: new Int32Array(new SharedArrayBuffer(tasks.length * Int32Array.BYTES_PER_ELEMENT)),
  };
}

function sizeOfFile(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/**
 * Claims tasks for a thread, counted from 0, and yields each with its index. Each thread starts at its own place
 * among the ordinary tasks and goes round all of them, so any one thread can finish the batch.
 */
export function* take(queue: TaskQueue, thread: number, signal: AbortSignal): Generator<[Task, number]> {
  const { tasks, taken, threadCount } = queue;
  const { start, count } = queue.ordinary;
  const shift = Math.floor((count * thread) / threadCount);
  for (let step = 0; step < tasks.length && !signal.aborted; step++) {
    const isOrdinary = step >= start && step < start + count;
    const index = isOrdinary ? start + ((step - start + shift) % count) : step;
    const task = tasks[index];
    if (task && Atomics.exchange(taken, index, 1) === 0) yield [task, index];
  }
}
