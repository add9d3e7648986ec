import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { RedisConnection } from "@platen/cache/internal";
import { StatusJobRunner } from "@platen/converter/library";
import { checkVersion, type PlatenError } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type { Job, JobsOptions, Queue, Worker } from "bullmq";
import { queueFull, withTimeLimit } from "../limits.js";
import type { WorkerPool } from "../pool/worker-pool.js";
import type { JobQueue, QueuedJob, QueueSettings } from "./job-queue.js";
import {
  checkStorable,
  type Message,
  MOST_STARTS,
  messageFor,
  readMessage,
  startedTooOften,
} from "./message.js";
import { checkWebhook, type Notice, noticeOf, sendNotice } from "./webhook.js";

const bullmq = assetsOf("@platen/queue", import.meta.url, "redis").load<typeof import("bullmq")>("bullmq");

const QUEUE_NAME = "jobs";
/** Webhooks have a queue of their own, so that a slow receiver holds up no job. */
const NOTICES_NAME = "webhooks";
/** Most of them only wait for their next attempt. */
const NOTICES_AT_ONCE = 500;
/**
 * BullMQ must not give up before `MOST_STARTS`, or no worker would write the failure into the job's status.
 */
const BULLMQ_ATTEMPTS = 1000;
/** The delay doubles with each failure, so a job survives a cache outage of a quarter of an hour. */
const FIRST_RETRY_MILLISECONDS = 2000;

/** Jobs in BullMQ, for any number of machines. A job whose worker dies is run again by another. */
export class SharedQueue implements JobQueue {
  private readonly queue: Queue<Message>;
  private readonly worker?: SharedWorker;

  constructor(
    private readonly connection: RedisConnection,
    private readonly settings: QueueSettings,
  ) {
    const { pool, onError = () => undefined } = settings;
    this.queue = new bullmq.Queue<Message>(QUEUE_NAME, placeOf(connection)).on("error", onError);
    this.worker = pool && new SharedWorker(connection, pool, settings);
  }

  async submit(queued: QueuedJob): Promise<string> {
    const { cache, maxWaiting, waitMilliseconds, pool, download = pool && {} } = this.settings;
    const { webhook, ...given } = queued ?? {};
    checkStorable(given);
    if (webhook !== undefined) await checkWebhook(webhook, download);
    if ((await this.connection.send(this.queue.getWaitingCount())) >= maxWaiting) throw queueFull(maxWaiting);

    const runner = new StatusJobRunner({ cache, isRetried: true, waitMilliseconds });
    try {
      const job = await runner.prepare(given);
      await this.connection
        .send(this.queue.add("convert", messageFor(job, webhook), optionsFor(randomUUID())))
        .catch(async (error: PlatenError) => {
          await runner.fail(error);
          throw error;
        });
      return job.jobToken;
    } finally {
      await runner.dispose();
    }
  }

  async dispose(): Promise<void> {
    await this.worker?.close();
    await this.queue.close();
    this.connection.redis.disconnect();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

/** The id dedupes: ioredis resends a command whose reply was lost, and BullMQ ignores an id that it already has. */
function optionsFor(jobId: string): JobsOptions {
  return {
    jobId,
    attempts: BULLMQ_ATTEMPTS,
    backoff: { type: "exponential", delay: FIRST_RETRY_MILLISECONDS },
    stackTraceLimit: 1,
    removeOnComplete: true,
    removeOnFail: true,
  };
}

/** Takes a shared queue's jobs, and runs them on a pool. */
class SharedWorker {
  private readonly redis: RedisConnection["redis"];
  private readonly workers: Worker[];
  private readonly notices: Queue<Notice>;
  private readonly closer = new AbortController();
  private readonly running = new Set<Promise<void>>();

  constructor(
    connection: RedisConnection,
    private readonly pool: WorkerPool,
    private readonly settings: QueueSettings,
  ) {
    const { stallMilliseconds, onError = () => undefined } = settings;
    // A worker keeps waiting for Redis, however long the outage lasts.
    this.redis = connection.redis.duplicate({
      maxRetriesPerRequest: null,
      commandTimeout: undefined,
      lazyConnect: false,
    });
    const options = {
      ...placeOf({ ...connection, redis: this.redis }),
      lockDuration: stallMilliseconds,
      stalledInterval: stallMilliseconds,
      maxStalledCount: BULLMQ_ATTEMPTS,
    };
    setMaxListeners(0, this.closer.signal);
    this.notices = new bullmq.Queue<Notice>(NOTICES_NAME, placeOf(connection)).on("error", onError);
    this.workers = [
      new bullmq.Worker(QUEUE_NAME, (message) => this.track(this.process(message)), {
        ...options,
        concurrency: pool.load.threads,
      }),
      new bullmq.Worker(NOTICES_NAME, ({ data }) => this.track(this.notify(data)), {
        ...options,
        concurrency: NOTICES_AT_ONCE,
      }),
    ];
    for (const worker of this.workers)
      worker.on("error", onError).on("failed", (_message, error) => onError(error));
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.pause(true)));
    this.closer.abort();
    while (this.running.size > 0) await Promise.allSettled(this.running);
    // BullMQ's graceful close never finishes while Redis is unreachable, so force it in that case.
    await Promise.all(this.workers.map((worker) => worker.close(this.redis.status !== "ready")));
    await this.notices.close();
    this.redis.disconnect();
  }

  private track(job: Promise<void>): Promise<void> {
    this.running.add(job);
    return job.finally(() => this.running.delete(job));
  }

  /**
   * Throws when the cache is unreachable or the message is for a newer worker, so that BullMQ retries the
   * job.
   */
  private async process({ id = randomUUID(), data, attemptsStarted }: Job<Message>): Promise<void> {
    const { job, webhook } = readMessage(data);
    const { cache, runMilliseconds } = this.settings;
    const runner = new StatusJobRunner({ cache, runner: this.pool.withoutLimits, isRetried: true });
    try {
      await runner.resume(job);
      const status = await (attemptsStarted <= MOST_STARTS
        ? withTimeLimit(runMilliseconds, "ran", undefined, (signal) => runner.run({ signal }))
        : runner.fail(startedTooOften()));
      if (webhook && status) await this.notices.add("notify", noticeOf(webhook, status, id), optionsFor(id));
    } finally {
      await runner.dispose();
    }
  }

  /** Throws only if this worker closes before the receiver has taken it, so that another goes on. */
  private async notify(notice: Notice): Promise<void> {
    checkVersion("A webhook in the queue", notice.version);
    try {
      await sendNotice(notice, this.settings.download, this.closer.signal);
    } catch (error) {
      if ((error as PlatenError).code === "aborted") throw error;
      this.settings.onError?.(error as Error);
    }
  }
}

function placeOf({ redis, prefix }: RedisConnection) {
  return { connection: redis, prefix: `${prefix}queue` };
}
