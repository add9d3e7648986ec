import { CACHE, connectRedis } from "@platen/cache/internal";
import { DOWNLOAD_OPTIONS } from "@platen/converter/internal-jobs";
import type { Cache, DownloadOptions, JobData } from "@platen/converter/library";
import { checkOptions, invalidOption, type OptionSchema } from "@platen/model/internal";
import { type QueueLimits, queueLimitOptions } from "../limits.js";
import type { WorkerPool } from "../pool/worker-pool.js";
import { Journal } from "./journal.js";
import { LocalQueue } from "./local-queue.js";
import type { Webhook } from "./webhook.js";

/** A job, and where to report its end. */
export interface QueuedJob extends JobData {
  webhook?: Webhook;
}

/**
 * A queue of conversion jobs. Each job's status is kept in the cache: see `queryJobStatus` and `abortJob`.
 */
export interface JobQueue extends AsyncDisposable {
  /** Checks the job, queues it, and gives its token. */
  submit(job: QueuedJob): Promise<string>;
  /** @internal On a local queue, waits until every job has ended and its webhook is done. */
  idle?(): Promise<void>;
  /** Lets the jobs that are running here finish, then closes. The cache and the pool stay open. */
  dispose(): Promise<void>;
}

export interface QueueSettings extends QueueLimits {
  /** The cache for jobs that name none. All processes that share a queue must share this cache too. */
  cache: Cache;
  /** Runs jobs in this process. A shared queue without one only submits. */
  pool?: WorkerPool;
  /**
   * Keeps a local queue's jobs in the cache folder, so that they outlive this process. The next durable queue on
   * that folder runs them. It has no effect with another kind of cache.
   */
  durable?: boolean;
  /** Its `allowedAddresses` are the private addresses that webhooks may call. */
  download?: DownloadOptions;
  /** On a shared or durable queue, how long a worker may be silent before its job goes to another. */
  stallMilliseconds: number;
  /** Called for background errors that no method call reports, such as a lost connection. */
  onError?(error: Error): void;
}

/** A queue's cache, worker pool and limits. */
export type QueueOptions = Partial<QueueSettings> & Pick<QueueSettings, "cache">;

const HOUR_MILLISECONDS = 3_600_000;

const QUEUE_OPTIONS: OptionSchema<QueueSettings> = {
  ...queueLimitOptions({
    maxWaiting: 1000,
    waitMilliseconds: 6 * HOUR_MILLISECONDS,
    runMilliseconds: HOUR_MILLISECONDS,
  }),
  cache: { ...CACHE, required: true },
  pool: { type: "instance", of: "WorkerPool", description: "Runs jobs in this process" },
  durable: { type: "boolean", description: "Keep local jobs in the cache folder" },
  download: { type: "object", fields: DOWNLOAD_OPTIONS, description: "The addresses that webhooks may call" },
  stallMilliseconds: {
    type: "number",
    min: 500,
    default: 15_000,
    description: "How long a worker may be silent",
  },
  onError: { type: "instance", of: "Function", description: "Hears of trouble" },
};

/** Opens a queue by its configuration: `local:`, the default, or `redis://HOST` for BullMQ. */
export async function openQueue(configuration: string | undefined, options: QueueOptions): Promise<JobQueue> {
  const settings = checkOptions(QUEUE_OPTIONS, options, "queue");
  if (isLocalQueue(configuration)) {
    if (!settings.pool)
      throw invalidOption("queue.pool", "a WorkerPool to run a local queue's jobs", undefined);
    const secrets = settings.durable ? settings.cache.privatePart() : undefined;
    return new LocalQueue(
      settings,
      settings.pool,
      secrets && new Journal(secrets, settings.stallMilliseconds),
    );
  }
  if (configuration && /^rediss?:/i.test(configuration) && URL.canParse(configuration)) {
    const { SharedQueue } = await import("./shared-queue.js");
    return new SharedQueue(await connectRedis(new URL(configuration)), settings);
  }
  // The error shows only the scheme, because the rest may contain a password.
  throw invalidOption("the queue", "local: or redis://HOST", String(configuration).replace(/:.*/s, ":…"));
}

export function isLocalQueue(configuration: string | undefined): boolean {
  return configuration === undefined || /^local:?$/i.test(configuration);
}
