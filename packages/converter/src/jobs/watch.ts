import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "../options.js";
import { RENEWAL_MILLISECONDS, thisProcess } from "./owner.js";
import type { JobRecord, StatusSlot } from "./status.js";

const POLL_MILLISECONDS = 200;
const PROGRESS_MILLISECONDS = 1000;

/**
 * Polls a running job's record: it saves the progress, renews the lease, and detects an abort from any
 * process.
 */
export class JobWatch {
  private readonly aborter = new AbortController();
  private readonly stopper = new AbortController();
  private readonly loop: Promise<void>;
  private unsaved?: Partial<JobRecord>;
  private pageCount?: number;

  /** The store's own interval is added to the pace, so that an abort from another process finds a gap. */
  constructor(
    private readonly slot: StatusSlot,
    private readonly holdsLease: boolean,
    storeIntervalMilliseconds: number,
  ) {
    this.loop = this.watch(PROGRESS_MILLISECONDS + storeIntervalMilliseconds);
  }

  get signal(): AbortSignal {
    return this.aborter.signal;
  }

  /** Changes the record with the next write. */
  note(changes: Partial<JobRecord>): void {
    this.pageCount = changes.pageCount ?? this.pageCount;
    this.unsaved = { ...this.unsaved, ...changes };
  }

  readonly onProgress = ({ page, pageCount = this.pageCount }: Progress): void => {
    if (page === 0) return;
    this.note({
      pageNumber: page,
      message: `Converted page ${page}`,
      pageCount: pageCount && Math.max(page, pageCount),
    });
  };

  async stop(): Promise<void> {
    this.stopper.abort();
    await this.loop;
  }

  private async watch(paceMilliseconds: number): Promise<void> {
    let writtenAt = performance.now();
    let renewedAt = writtenAt;
    while (await sleep(POLL_MILLISECONDS, true, { signal: this.stopper.signal }).catch(() => false)) {
      const isDue = this.holdsLease && performance.now() - renewedAt > RENEWAL_MILLISECONDS;
      const changes = isDue ? { ...this.unsaved, owner: thisProcess() } : this.unsaved;
      const writes = changes && performance.now() - writtenAt >= paceMilliseconds;
      if (writes) this.unsaved = undefined;
      try {
        const record = await (writes ? this.slot.update(changes) : this.slot.read());
        if (writes && isDue) renewedAt = performance.now();
        if (!record || record.abort || record.isCompleted) this.aborter.abort();
      } catch {
        // The conversion continues while the cache is unreachable. If that lasts, storing the output reports
        // the error.
      }
      if (writes) writtenAt = performance.now();
    }
  }
}
