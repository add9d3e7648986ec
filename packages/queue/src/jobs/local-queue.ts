import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type JobStatus, type PreparedJob, StatusJobRunner } from "@platen/converter/library";
import { PlatenError } from "@platen/model";
import { Gate, queueFull, withTimeLimit } from "../limits.js";
import type { WorkerPool } from "../pool/worker-pool.js";
import type { JobQueue, QueuedJob, QueueSettings } from "./job-queue.js";
import type { Journal, JournalEntry } from "./journal.js";
import { checkStorable, MOST_STARTS, messageFor, readMessage, startedTooOften } from "./message.js";
import { checkWebhook, type Notice, noticeOf, sendNotice, type Webhook } from "./webhook.js";

const KEEP_ALIVE_MILLISECONDS = 15_000;
const RETRY_MILLISECONDS = 2000;

/**
 * Jobs that wait in this process and run on its pool. With a journal they outlive the process. Without one, their
 * status says that it has died.
 */
export class LocalQueue implements JobQueue {
  private readonly gate: Gate;
  /** Each job that is waiting, running or calling its webhook, by the id of its entry. */
  private readonly jobs = new Map<string, Promise<void>>();
  private readonly closer = new AbortController();
  private upkeep?: Promise<void>;
  private preparing = 0;

  constructor(
    private readonly settings: QueueSettings,
    private readonly pool: WorkerPool,
    private readonly journal?: Journal,
  ) {
    this.gate = new Gate(pool.load.threads);
    setMaxListeners(0, this.closer.signal);
    if (journal) this.upkeep = this.keepJournal(journal);
  }

  async submit(given: QueuedJob): Promise<string> {
    const { maxWaiting, download = {} } = this.settings;
    const { webhook, ...job } = given ?? {};
    if (this.closer.signal.aborted) throw shuttingDown();
    if (this.gate.isFull(maxWaiting - this.preparing)) throw queueFull(maxWaiting);
    if (this.journal) checkStorable(job);

    const id = randomUUID();
    // The entry comes first: an entry without a status is dropped, but a status without an entry would wait for ever.
    const runner = this.newRunner(async (checked) => this.journal?.add(id, messageFor(checked, webhook)));
    this.preparing++;
    try {
      if (webhook !== undefined) await checkWebhook(webhook, download);
      const { jobToken } = await runner.prepare(job);
      this.track(id, this.waitAndRun(id, runner, webhook));
      return jobToken;
    } catch (error) {
      await this.journal?.remove(id).catch(() => undefined);
      await runner.dispose();
      throw error;
    } finally {
      this.preparing--;
    }
  }

  /** Waits until every job has ended and its webhook is done. */
  async idle(): Promise<void> {
    while (this.jobs.size > 0) await Promise.all(this.jobs.values());
  }

  async dispose(): Promise<void> {
    this.closer.abort(shuttingDown());
    await this.upkeep;
    await this.idle();
    await this.journal?.close().catch(this.report);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  private readonly report = (error: unknown): void => this.settings.onError?.(error as Error);

  private newRunner(onChecked?: (job: PreparedJob) => Promise<void>): StatusJobRunner {
    const { cache, waitMilliseconds } = this.settings;
    const isRetried = this.journal !== undefined;
    return new StatusJobRunner({
      cache,
      runner: this.pool.withoutLimits,
      waitMilliseconds,
      isRetried,
      onChecked,
    });
  }

  private track(id: string, job: Promise<void>): void {
    this.jobs.set(
      id,
      job.catch(this.report).finally(() => this.jobs.delete(id)),
    );
  }

  /** Renews the lease, and takes over the jobs of dead queues, until this one has closed and its jobs have ended. */
  private async keepJournal(journal: Journal): Promise<void> {
    const { signal } = this.closer;
    let lastFailure: string | undefined;
    do {
      try {
        if (this.jobs.size > 0) await journal.renewLease();
        for (const [id, entry] of signal.aborted ? [] : await journal.orphans()) {
          if (!this.jobs.has(id)) this.track(id, this.takeOver(id, entry, journal));
        }
        lastFailure = undefined;
      } catch (error) {
        if (String(error) !== lastFailure) this.report(error);
        lastFailure = String(error);
      }
      const pause = sleep(journal.renewalMilliseconds, undefined, {
        ref: false,
        signal: signal.aborted ? undefined : signal,
      });
      await Promise.race([pause.catch(() => undefined), ...(signal.aborted ? [this.idle()] : [])]);
    } while (!signal.aborted || this.jobs.size > 0);
  }

  private async takeOver(id: string, { message, notice }: JournalEntry, journal: Journal): Promise<void> {
    if (message) {
      const { job, webhook } = readMessage(message);
      const runner = this.newRunner();
      await this.despiteOutages(() => runner.resume(job));
      return this.waitAndRun(id, runner, webhook);
    }
    if (notice && (await this.despiteOutages(() => journal.claim(id)))) await this.notify(id, notice);
  }

  private async waitAndRun(id: string, runner: StatusJobRunner, webhook?: Webhook) {
    // "elsewhere" means that the job is now for another queue to finish.
    let status: JobStatus | "elsewhere" | undefined;
    try {
      const hasThread = await this.wait(runner);
      try {
        if (!hasThread && this.closer.signal.aborted) {
          status = this.journal ? "elsewhere" : await runner.fail(shuttingDown());
        } else {
          // A job that ended while it waited needs no thread: running it only gives its last status.
          status = await this.despiteOutages(() => this.run(id, runner));
        }
      } finally {
        if (hasThread) this.gate.leave();
      }
    } finally {
      await runner.dispose();
    }
    if (status === "elsewhere") return;
    if (!webhook || !status) return this.journal?.remove(id);
    const notice = noticeOf(webhook, status, id);
    // If this fails, the entry still leads to the same webhook.
    await this.journal?.keepOnly(id, notice).catch(this.report);
    await this.notify(id, notice);
  }

  /** Waits for a free thread. Returns false if the job ended or the queue closed first. */
  private async wait(runner: StatusJobRunner): Promise<boolean> {
    const withdrawal = new AbortController();
    const withdraw = () => withdrawal.abort();
    const keepAlive = () => runner.keepAlive().then((isWanted) => isWanted || withdraw(), this.report);
    const timer = setInterval(keepAlive, KEEP_ALIVE_MILLISECONDS);
    if (this.closer.signal.aborted) withdraw();
    this.closer.signal.addEventListener("abort", withdraw);
    try {
      await this.gate.enter(withdrawal.signal);
      return true;
    } catch {
      return false;
    } finally {
      clearInterval(timer);
      this.closer.signal.removeEventListener("abort", withdraw);
    }
  }

  private async run(id: string, runner: StatusJobRunner) {
    const entry = this.journal && (await this.journal.claim(id));
    if (this.journal && !entry) return "elsewhere";
    if (entry && entry.starts > MOST_STARTS) return runner.fail(startedTooOften());
    return withTimeLimit(this.settings.runMilliseconds, "ran", undefined, (signal) => runner.run({ signal }));
  }

  /** Repeats a step until the cache works again, so that no job is left as running. */
  private async despiteOutages<Result>(step: () => Promise<Result>): Promise<Result> {
    const { signal } = this.closer;
    for (let attempt = 1; ; attempt++) {
      try {
        return await step();
      } catch (error) {
        const isOutage = error instanceof PlatenError && ["io-error", "unavailable"].includes(error.code);
        if (!isOutage || signal.aborted) throw error;
        if (attempt === 1) this.report(error);
        await sleep(RETRY_MILLISECONDS, undefined, { signal }).catch(() => Promise.reject(error));
      }
    }
  }

  private async notify(id: string, notice: Notice): Promise<void> {
    try {
      await sendNotice(notice, this.settings.download, this.closer.signal);
    } catch (error) {
      // The next queue on this folder goes on with the retries.
      if (this.journal && (error as PlatenError).code === "aborted") return;
      this.report(error);
    }
    await this.journal?.remove(id);
  }
}

function shuttingDown(): PlatenError {
  return new PlatenError("unavailable", "The queue shut down before the job could start.", {
    hint: "Submit it again.",
  });
}
