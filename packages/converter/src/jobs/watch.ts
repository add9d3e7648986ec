import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "../options.js";
import { RENEWAL_MILLISECONDS, thisProcess } from "./owner.js";
import type { JobRecord, StatusSlot } from "./status.js";

const LOOK_MILLISECONDS = 200;

/** Keeps a running job's record current, and hears an abort from any process. */
export class JobWatch {
  private readonly aborter = new AbortController();
  private readonly stopper = new AbortController();
  private readonly loop: Promise<void>;
  private unsaved?: Partial<JobRecord>;

  constructor(
    private readonly slot: StatusSlot,
    private readonly holdsLease: boolean,
  ) {
    this.loop = this.watch();
  }

  get signal(): AbortSignal {
    return this.aborter.signal;
  }

  readonly onProgress = ({ page, pageCount }: Progress): void => {
    if (page > 0)
      this.unsaved = { pageNumber: page, message: `Converted page ${page}`, ...(pageCount && { pageCount }) };
  };

  async stop(): Promise<void> {
    this.stopper.abort();
    await this.loop;
  }

  private async watch(): Promise<void> {
    let renewedAt = Date.now();
    while (await sleep(LOOK_MILLISECONDS, true, { signal: this.stopper.signal }).catch(() => false)) {
      const isDue = this.holdsLease && Date.now() - renewedAt > RENEWAL_MILLISECONDS;
      const changes = isDue ? { ...this.unsaved, owner: thisProcess() } : this.unsaved;
      this.unsaved = undefined;
      try {
        const record = await (changes ? this.slot.update(changes) : this.slot.read());
        if (isDue) renewedAt = Date.now();
        if (!record || record.abort || record.isCompleted) this.aborter.abort();
      } catch {
        // The work goes on while the cache is away; if it stays away, storing the output says so.
      }
    }
  }
}
