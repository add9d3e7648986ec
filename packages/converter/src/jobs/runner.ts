import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Cache } from "@platen/cache";
import { CACHE, CacheFullError } from "@platen/cache/internal";
import { checkOptions, invalidOption, type OptionSchema, PlatenError } from "@platen/model/internal";
import { READ_OPTIONS } from "@platen/readers/internal";
import type { CachedDocument } from "../documents/document.js";
import { DocumentFactory } from "../documents/factory.js";
import { CACHE_SCHEME, DocumentRecords, documentIdOf } from "../documents/records.js";
import { requireToken } from "../documents/user-token.js";
import { explain } from "../failures.js";
import { parsePageRanges } from "../pipeline/page-ranges.js";
import { checkRunner, type PlainConvertOptions, type WorkRunner } from "../work/work.js";
import { checkJobData, convertOptionsOf, type JobCaches, type JobData, openJobCaches } from "./job-data.js";
import { thisProcess } from "./owner.js";
import {
  abortedError,
  completion,
  failure,
  type JobRecord,
  type JobStatus,
  StatusSlot,
  statusOf,
} from "./status.js";
import { JobWatch } from "./watch.js";

/** A job waits a minute for room in a full cache. */
const FULL_CACHE_ATTEMPTS = 60;
const FULL_CACHE_PAUSE_MILLISECONDS = 1000;

/** Where a runner's jobs are kept and converted. */
export interface StatusJobRunnerOptions {
  /** For a job that names no cache. The default is the folder in the user's cache. */
  cache?: Cache;
  /** Where the conversion runs. The default is `inThisThread()`. */
  runner?: WorkRunner;
  /** @internal Set by a queue that retries a job when its process dies or its cache is unreachable. */
  isRetried?: boolean;
  /** @internal How long a prepared job may wait for `run`. */
  waitMilliseconds?: number;
  /** @internal Called by `prepare` when the job has passed its checks, just before its status is stored. */
  onChecked?(job: PreparedJob): Promise<void>;
}

const RUNNER_OPTIONS: OptionSchema<Pick<StatusJobRunnerOptions, "cache" | "runner">> = {
  cache: CACHE,
  runner: { type: "deferred", description: "Where the conversion runs" },
};

/** Job data with its job token and output id filled in. Any process can `resume` it. */
export type PreparedJob = JobData & { jobToken: string; outputDocumentId: string };

/** Runs one job at a time, and keeps its status in a cache where any process can watch and abort it. */
export class StatusJobRunner {
  private readonly options: StatusJobRunnerOptions;
  private current?: { job: PreparedJob; caches: JobCaches; slot: StatusSlot };

  constructor(options?: StatusJobRunnerOptions) {
    const { isRetried, waitMilliseconds, onChecked, ...own } = options ?? {};
    this.options = {
      ...checkOptions(RUNNER_OPTIONS, own, "options"),
      isRetried,
      waitMilliseconds,
      onChecked,
    };
    checkRunner(this.options.runner);
  }

  /** Checks the job and its input, and stores its status as queued. */
  async prepare(jobData: JobData): Promise<PreparedJob> {
    const { outputDocumentUri, ...given } = checkJobData(jobData);
    const outputDocumentId = given.outputDocumentId ?? idOfUri(outputDocumentUri) ?? randomUUID();
    const job = checkJobData({
      ...given,
      outputDocumentId,
      jobToken: given.jobToken ?? randomUUID(),
    }) as PreparedJob;
    const { to: format } = await convertOptionsOf(job);

    const { caches, slot } = await this.attach(job);
    const { userToken, inputDocumentId, jobName, userData } = job;
    await new DocumentRecords(caches.input).open(inputDocumentId, userToken);
    const replaced = await new DocumentRecords(caches.output).peek(outputDocumentId);
    requireToken(replaced?.token, userToken, `document ${outputDocumentId}`);
    const { waitMilliseconds } = this.options;
    const waitUntil = waitMilliseconds === undefined ? undefined : Date.now() + waitMilliseconds;
    await this.options.onChecked?.(job);
    await slot.create(
      { inputDocumentId, format, jobName, userData, waitUntil, owner: this.owner() },
      job.statusCachePolicy,
    );
    return job;
  }

  /** Takes over a job that another runner prepared. */
  async resume(job: PreparedJob): Promise<void> {
    await this.attach(checkJobData(job) as PreparedJob);
  }

  /**
   * Runs the job and returns its final status, or `undefined` if it was deleted. A job that fails does not
   * throw.
   */
  async run({ signal }: { signal?: AbortSignal } = {}): Promise<JobStatus | undefined> {
    const { job, caches, slot } = this.prepared();
    const startedAt = new Date().toISOString();
    const start = { state: "running", message: "Reading", pageNumber: 0, startedAt } as const;
    const started = await patiently(() => slot.update({ ...start, owner: this.owner() }));
    if (!started || started.isCompleted) return started && statusOf(started);

    const watch = new JobWatch(slot, !this.options.isRetried, caches.status.writeIntervalMilliseconds);
    let ending: Partial<JobRecord>;
    let hadNoRoom = false;
    try {
      if (started.abort) throw abortedError();
      ending = await this.convert(
        job,
        caches,
        watch,
        signal ? AbortSignal.any([signal, watch.signal]) : watch.signal,
      );
    } catch (thrown) {
      const error = explain(thrown, "run the job");
      if (this.options.isRetried && error.code === "unavailable") throw error;
      hadNoRoom = error instanceof CacheFullError;
      const reason = signal?.reason instanceof PlatenError ? signal.reason : abortedError();
      ending = failure(error.code === "aborted" ? reason : error);
    } finally {
      await watch.stop();
    }
    // If there is no room for the failure either, a queue runs the job again, which is better than failing later.
    return hadNoRoom && this.options.isRetried ? this.finish(ending) : patiently(() => this.finish(ending));
  }

  /** @internal Renews the lease of a waiting job. Returns false if the job has ended or was deleted. */
  async keepAlive(): Promise<boolean> {
    const { slot } = this.prepared();
    const owner = this.owner();
    const record = await (owner ? slot.update({ owner }) : slot.query());
    return record?.isCompleted === false;
  }

  /** @internal Ends the job with this error, as a queue does when the job has waited too long. */
  fail(error: PlatenError): Promise<JobStatus | undefined> {
    return this.finish(failure(error));
  }

  /** Closes the caches that it opened. */
  async dispose(): Promise<void> {
    await this.current?.caches.dispose();
    this.current = undefined;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  private async attach(job: PreparedJob) {
    await this.dispose();
    const caches = await openJobCaches(job, this.options.cache);
    this.current = { job, caches, slot: new StatusSlot(caches.status, job.userToken, job.jobToken) };
    return this.current;
  }

  private prepared() {
    if (!this.current) throw new PlatenError("invalid-state", "Call prepare before run.");
    return this.current;
  }

  private owner() {
    return this.options.isRetried ? undefined : thisProcess();
  }

  private async convert(
    job: PreparedJob,
    caches: JobCaches,
    watch: JobWatch,
    signal: AbortSignal,
  ): Promise<Partial<JobRecord>> {
    const { userToken, inputDocumentId, inputCachePolicy, password } = job;
    const { runner } = this.options;
    if (inputCachePolicy)
      await new DocumentRecords(caches.input).setPolicy(inputDocumentId, userToken, inputCachePolicy);
    const input = await new DocumentFactory({ cache: caches.input, runner }).loadFromCache(inputDocumentId, {
      userToken,
    });
    for (const each of new Set([password ?? []].flat())) await input.decrypt(each);

    const options = await convertOptionsOf(job);
    watch.note({ pageCount: expectedPageCount(input, options) });
    const output = await input.convert({ ...options, signal, onProgress: watch.onProgress });
    if (signal.aborted) throw abortedError();
    const store = () =>
      new DocumentFactory({ cache: caches.output }).addOutput(output, {
        userToken,
        documentId: job.outputDocumentId,
        name: job.outputDocumentName ?? output.name,
        policy: job.outputCachePolicy,
      });
    const stored = await patiently(store, signal, () =>
      watch.note({ message: "Waiting for room in the cache, which is full" }),
    );

    const { warnings, pageCount, bates } = output;
    const errorMessages = warnings
      .filter(({ code }) => code === "page-skipped")
      .map(({ message }) => message);
    return {
      ...completion(errorMessages.length > 0 ? "success-with-errors" : "success", "Done"),
      pageNumber: pageCount ?? 0,
      pageCount,
      bates,
      warnings,
      ...(output.redactions && { redactions: output.redactions }),
      ...(output.separators && { separators: output.separators }),
      errorMessages,
      outputDocumentId: stored.id,
      outputDocumentUri: stored.cacheUri,
      outputDocumentName: stored.name,
    };
  }

  /**
   * Stores the final status. An abort that arrives while the output is being stored still wins, and the
   * output is deleted.
   */
  private async finish(ending: Partial<JobRecord>): Promise<JobStatus | undefined> {
    const { job, caches, slot } = this.prepared();
    let record = await slot.update(ending);
    if (record && !record.isCompleted) record = await slot.update(failure(abortedError()));
    if (ending.outputDocumentId && !record?.outputDocumentId) {
      await new DocumentRecords(caches.output).delete(ending.outputDocumentId, job.userToken);
    }
    return record && statusOf(record);
  }
}

function idOfUri(uri: string | undefined): string | undefined {
  if (uri === undefined) return undefined;
  const id = documentIdOf(uri);
  if (id === undefined) throw invalidOption("job.outputDocumentUri", `${CACHE_SCHEME}ID`, uri);
  return id;
}

/**
 * The number of pages that the output will have, if the input's survey tells. That was made with the default
 * options for reading.
 */
function expectedPageCount(input: CachedDocument, options: PlainConvertOptions): number | undefined {
  const { pages, pageOrder, split } = options;
  const changesLayout = Object.entries(options).some(([name, value]) => name in READ_OPTIONS && value);
  if (changesLayout || pageOrder || split === "barcodes") return undefined;
  const ranges = parsePageRanges(pages ?? "1-");
  return input.pages.filter((_page, index) => ranges.has(index + 1)).length || undefined;
}

/** Repeats a write while the cache is full, because a sweep or an operator may soon make room. */
async function patiently<Result>(
  write: () => Promise<Result>,
  signal?: AbortSignal,
  onWait?: () => void,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await write();
    } catch (error) {
      if (!(error instanceof CacheFullError) || attempt === FULL_CACHE_ATTEMPTS) throw error;
      onWait?.();
      await sleep(FULL_CACHE_PAUSE_MILLISECONDS, undefined, { signal }).catch(() =>
        Promise.reject(abortedError()),
      );
    }
  }
}
