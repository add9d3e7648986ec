import { PlatenError } from "@platen/model/internal";

/** The error for work that passed its limit. `action` completes "Cannot …". */
export function timedOut(action: string, milliseconds: number): PlatenError {
  return new PlatenError(
    "timed-out",
    `Cannot ${action}: it took longer than the limit of ${milliseconds / 1000} s.`,
  );
}

/** The time that an operation may take, as a signal that also follows the caller's own. */
export class TimeLimit {
  readonly signal: AbortSignal;
  private readonly expiry = new AbortController();
  private readonly timer: NodeJS.Timeout;

  constructor(action: string, milliseconds: number, given: AbortSignal | undefined) {
    const deadline = performance.now() + milliseconds;
    const expire = () => this.expiry.abort(timedOut(action, milliseconds));
    const sources = given ? [this.expiry.signal, given] : [this.expiry.signal];
    // A timer cannot fire during a synchronous step, so each look at the signal reads the clock too.
    const isAborted = () => {
      if (!this.expiry.signal.aborted && performance.now() >= deadline) expire();
      return sources.some((source) => source.aborted);
    };
    this.signal = Object.defineProperty(AbortSignal.any(sources), "aborted", { get: isAborted });
    this.timer = setTimeout(expire, milliseconds).unref();
  }

  /** Runs a step, which sees an ordinary abort when the time is up. Its caller gets `timed-out`. */
  async watch<Result>(step: () => Promise<Result>): Promise<Result> {
    // The timer keeps the process alive only while a step could be waiting for something that never comes.
    this.timer.ref();
    try {
      return await step();
    } catch (error) {
      const isAbort = error instanceof PlatenError && error.code === "aborted";
      const hasExpired = this.expiry.signal.aborted && this.signal.reason === this.expiry.signal.reason;
      throw isAbort && hasExpired ? this.signal.reason : error;
    } finally {
      this.timer.unref();
    }
  }
}
