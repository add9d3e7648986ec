import { abortOf, LONGEST_TIMER_MILLISECONDS, type OptionSchema, PlatenError } from "@platen/model/internal";

/** Bounds on a queue. Waiting and running have separate time limits. */
export interface QueueLimits {
  /** Submitting when this many are already waiting throws a `queue-full` error. */
  maxWaiting: number;
  waitMilliseconds: number;
  runMilliseconds: number;
}

export function queueLimitOptions(defaults: QueueLimits): OptionSchema<QueueLimits> {
  const time = { type: "number", min: 1, max: LONGEST_TIMER_MILLISECONDS } as const;
  return {
    maxWaiting: {
      type: "number",
      integer: true,
      min: 0,
      default: defaults.maxWaiting,
      description: "How many may wait",
    },
    waitMilliseconds: { ...time, default: defaults.waitMilliseconds, description: "How long one may wait" },
    runMilliseconds: { ...time, default: defaults.runMilliseconds, description: "How long one may run" },
  };
}

export function queueFull(maxWaiting: number): PlatenError {
  return new PlatenError("queue-full", `The queue is full: ${maxWaiting} are waiting.`, {
    hint: "Try again shortly.",
  });
}

/**
 * Runs a step with a signal that aborts when `outer` does, or with a `timed-out` error when the time is up.
 */
export async function withTimeLimit<Result>(
  milliseconds: number,
  doing: "waited" | "ran",
  outer: AbortSignal | undefined,
  step: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const timeOut = () =>
    controller.abort(
      new PlatenError("timed-out", `The work ${doing} longer than its limit of ${milliseconds / 1000} s.`),
    );
  const timer = setTimeout(timeOut, milliseconds);
  const follow = () => controller.abort(outer?.reason);
  if (outer?.aborted) follow();
  outer?.addEventListener("abort", follow);
  try {
    return await step(controller.signal);
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener("abort", follow);
  }
}

/** A signal's abort reason, as a `PlatenError`. */
export function reasonOf(signal: AbortSignal): PlatenError {
  return signal.reason instanceof PlatenError ? signal.reason : abortOf(signal);
}

/** A semaphore that admits waiting callers in first-in, first-out order. */
export class Gate {
  running = 0;
  private readonly waiters = new Set<() => void>();

  constructor(private places: number) {}

  get waiting(): number {
    return this.waiters.size;
  }

  /** Whether all places are taken and `maxWaiting` callers are already waiting. */
  isFull(maxWaiting: number): boolean {
    return this.running + this.waiting >= this.places + maxWaiting;
  }

  /** Waits for a place. The caller must call `leave` afterwards. */
  async enter(signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) throw reasonOf(signal);
    if (this.running < this.places) {
      this.running++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = () => {
        this.waiters.delete(admit);
        reject(reasonOf(signal as AbortSignal));
      };
      const admit = () => {
        signal?.removeEventListener("abort", giveUp);
        resolve();
      };
      this.waiters.add(admit);
      signal?.addEventListener("abort", giveUp, { once: true });
    });
  }

  leave(): void {
    this.running--;
    this.resize(this.places);
  }

  /** Changes the number of places. Callers that are already inside keep theirs. */
  resize(places: number): void {
    this.places = places;
    for (const admit of this.waiters) {
      if (this.running >= places) return;
      this.waiters.delete(admit);
      this.running++;
      admit();
    }
  }
}
