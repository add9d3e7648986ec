import { reasonOf } from "./limits.js";

/** Lets a fixed number in at a time, in the order in which they came. */
export class Gate {
  running = 0;
  private readonly line = new Set<() => void>();

  constructor(private readonly places: number) {}

  get waiting(): number {
    return this.line.size;
  }

  /** Whether one more would have to wait behind this many. */
  isFull(maxWaiting: number): boolean {
    return this.running + this.waiting >= this.places + maxWaiting;
  }

  /** Whoever enters must `leave`. */
  async enter(signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) throw reasonOf(signal);
    if (this.running < this.places) {
      this.running++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = () => {
        this.line.delete(admit);
        reject(reasonOf(signal as AbortSignal));
      };
      const admit = () => {
        signal?.removeEventListener("abort", giveUp);
        resolve();
      };
      this.line.add(admit);
      signal?.addEventListener("abort", giveUp, { once: true });
    });
  }

  leave(): void {
    const [next] = this.line;
    if (next) {
      this.line.delete(next);
      next();
    } else {
      this.running--;
    }
  }
}
