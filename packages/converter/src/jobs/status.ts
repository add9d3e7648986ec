import type { Cache, CachePolicy } from "@platen/cache";
import { CACHE, CacheFullError } from "@platen/cache/internal";
import { checkValue, type ErrorCode, invalidOption, PlatenError, type Warning } from "@platen/model/internal";
import { readable } from "../documents/records.js";
import { checkUserToken, OWN_REGION_PREFIX } from "../documents/user-token.js";
import type { PageRedactions } from "../pipeline/redact-options.js";
import type { SeparatorSheet } from "../pipeline/separators.js";
import type { BatesResult } from "../pipeline/stamp.js";
import { hasDied, type Owner } from "./owner.js";

const JOBS_WITHOUT_TOKEN = `${OWN_REGION_PREFIX}jobs`;

/** A job that failed is `aborted` too, with `abort` false and the cause in `errorMessages`. */
export type JobState = "queued" | "running" | "success" | "success-with-errors" | "aborted";

/** The status of a job. Times are in ISO 8601. It holds no password, user token or cache configuration. */
export interface JobStatus {
  jobToken: string;
  jobName?: string;
  userData?: string;
  inputDocumentId: string;
  format: string;
  state: JobState;
  /** The number of pages that are finished. */
  pageNumber: number;
  /** While it runs, the number of pages that it expects. Options that change the layout can leave that unknown. */
  pageCount?: number;
  message: string;
  isCompleted: boolean;
  /** Whether someone has asked it to stop. */
  abort: boolean;
  errorCode?: ErrorCode;
  errorMessages: string[];
  warnings: Warning[];
  /** After a redaction, the pages from which something was removed. */
  redactions?: PageRedactions[];
  /** The numbers that were used, once a job with `bates` is complete. */
  bates?: BatesResult;
  /** The sheets that a split at barcodes cut at. */
  separators?: SeparatorSheet[];
  /** These three fields are set once the output is complete. */
  outputDocumentId?: string;
  outputDocumentUri?: string;
  outputDocumentName?: string;
  submittedAt?: string;
  startedAt?: string;
  completedAt?: string;
  lastStatusAt: string;
  /** When `queryJobStatus` read this. It is not stored, because a read writes nothing. */
  lastQueryAt?: string;
}

export interface JobRecord extends JobStatus {
  kind: "job";
  version: 1;
  owner?: Owner;
  /** When a job that has not started times out, in milliseconds since 1970. */
  waitUntil?: number;
}

const now = () => new Date().toISOString();

export function statusOf({ kind, version, owner, waitUntil, ...status }: JobRecord): JobStatus {
  return status;
}

/** The changes that end a job without an output. */
export function failure(error: PlatenError): Partial<JobRecord> {
  const message = error.hint ? `${error.message} ${error.hint}` : error.message;
  return {
    ...completion("aborted", message),
    errorCode: error.code,
    errorMessages: error.code === "aborted" ? [] : [message],
    ...(error.warnings && { warnings: [...error.warnings] }),
  };
}

export function completion(state: JobState, message: string): Partial<JobRecord> {
  return { state, message, isCompleted: true, completedAt: now(), owner: undefined };
}

function regionOfJobs(cache: Cache, userToken: string | undefined): string {
  checkValue(CACHE, cache, "the cache");
  checkUserToken(userToken);
  return userToken ?? JOBS_WITHOUT_TOKEN;
}

/** One job's record, at region `userToken` and key `jobToken`. Every change to it is atomic. */
export class StatusSlot {
  private readonly region: string;

  constructor(
    private readonly cache: Cache,
    userToken: string | undefined,
    private readonly jobToken: string,
  ) {
    this.region = regionOfJobs(cache, userToken);
    if (typeof jobToken !== "string") throw invalidOption("the job token", "text", jobToken);
  }

  async create(
    fields: Partial<JobRecord> & Pick<JobRecord, "inputDocumentId" | "format">,
    policy?: CachePolicy,
  ): Promise<JobRecord> {
    const record: JobRecord = {
      kind: "job",
      version: 1,
      jobToken: this.jobToken,
      state: "queued",
      pageNumber: 0,
      message: "Waiting",
      isCompleted: false,
      abort: false,
      errorMessages: [],
      warnings: [],
      submittedAt: now(),
      lastStatusAt: now(),
      ...fields,
    };
    const claim = (current: unknown) => {
      if (current !== undefined)
        throw new PlatenError("conflict", `There already is a job ${this.jobToken}.`);
      return record;
    };
    await this.cache.update(this.region, this.jobToken, claim, policy);
    return record;
  }

  async read(): Promise<JobRecord | undefined> {
    return asJob(await this.cache.get<JobRecord>(this.region, this.jobToken));
  }

  /** A completed record never changes state again, and a deleted one never comes back. */
  update(changes: Partial<JobRecord>): Promise<JobRecord | undefined> {
    return this.change((record) => {
      if (hasWaitedTooLong(record)) return failureIfAbandoned(record);
      const isOverruled = record.isCompleted || (record.abort && changes.state?.startsWith("success"));
      return isOverruled ? undefined : { ...changes, lastStatusAt: now() };
    });
  }

  /** Reads the record. It writes only once, to fail a job that was abandoned. */
  async query(): Promise<JobRecord | undefined> {
    const record = await this.read();
    const ending = record && failureIfAbandoned(record);
    if (!ending) return record;
    try {
      return await this.change(failureIfAbandoned);
    } catch (error) {
      // A full cache also keeps a living owner from renewing its lease, so nothing can be concluded yet.
      if (error instanceof CacheFullError) return record;
      throw error;
    }
  }

  /** Aborts the job. A waiting job ends at once; a running one ends when its runner sees the flag. */
  abort(): Promise<JobRecord | undefined> {
    return this.change((record) => {
      if (record.isCompleted || (record.abort && !failureIfAbandoned(record))) return undefined;
      const ending = record.state === "queued" ? failure(abortedError()) : failureIfAbandoned(record);
      return { ...ending, abort: true, lastStatusAt: now() };
    });
  }

  async delete(): Promise<boolean> {
    return (await this.read()) !== undefined && this.cache.delete(this.region, this.jobToken);
  }

  private async change(changesTo: (record: JobRecord) => Partial<JobRecord> | undefined) {
    const changed = await this.cache.update<JobRecord>(this.region, this.jobToken, (current) => {
      const record = asJob(current);
      const changes = record && changesTo(record);
      return record && changes && { ...record, ...changes };
    });
    return asJob(changed);
  }
}

export function abortedError(): PlatenError {
  return new PlatenError("aborted", "The job was aborted.");
}

/**
 * Ignores values that are not job records. The cache may be shared with an application, whose values a token
 * must not expose.
 */
function asJob(value: JobRecord | undefined): JobRecord | undefined {
  return value?.kind === "job" ? readable(value) : undefined;
}

function hasWaitedTooLong({ state, waitUntil }: JobRecord): boolean {
  return state === "queued" && waitUntil !== undefined && Date.now() > waitUntil;
}

/**
 * The changes that fail a job which has waited too long or whose owner has died. No runner is left to do
 * that.
 */
function failureIfAbandoned(record: JobRecord): Partial<JobRecord> | undefined {
  if (hasWaitedTooLong(record))
    return failure(new PlatenError("timed-out", "The job waited too long for a worker."));
  if (!record.owner || !hasDied(record.owner)) return undefined;
  return failure(
    new PlatenError("unavailable", "The process that ran the job has died.", { hint: "Submit it again." }),
  );
}

/** Reads a job's status, from any process. Returns `undefined` if there is no such job for this token. */
export async function queryJobStatus(
  cache: Cache,
  userToken: string | undefined,
  jobToken: string,
): Promise<JobStatus | undefined> {
  const record = await new StatusSlot(cache, userToken, jobToken).query();
  return record && { ...statusOf(record), lastQueryAt: now() };
}

/** The jobs of a user token, or those that have none, with the newest first. Listing renews no expiry. */
export async function listJobs(cache: Cache, userToken: string | undefined): Promise<JobStatus[]> {
  const region = regionOfJobs(cache, userToken);
  const jobs: JobStatus[] = [];
  for await (const [, value] of cache.entries<JobRecord>(region)) {
    const record = asJob(value);
    if (record) jobs.push(statusOf({ ...record, ...failureIfAbandoned(record) }));
  }
  const timeOf = (job: JobStatus) => Date.parse(job.submittedAt ?? job.startedAt ?? job.lastStatusAt);
  return jobs.sort((a, b) => timeOf(b) - timeOf(a) || (a.jobToken < b.jobToken ? -1 : 1));
}

/** Asks a job to stop, from any process, and gives its status. */
export async function abortJob(
  cache: Cache,
  userToken: string | undefined,
  jobToken: string,
): Promise<JobStatus | undefined> {
  const record = await new StatusSlot(cache, userToken, jobToken).abort();
  return record && statusOf(record);
}

/** Deletes a job's record, which also stops it. A completed output is kept. */
export async function deleteJob(
  cache: Cache,
  userToken: string | undefined,
  jobToken: string,
): Promise<boolean> {
  return new StatusSlot(cache, userToken, jobToken).delete();
}
