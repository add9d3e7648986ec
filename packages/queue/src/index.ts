export { type JobQueue, openQueue, type QueuedJob, type QueueOptions } from "./jobs/job-queue.js";
export type { Webhook } from "./jobs/webhook.js";
export { WorkerPool, type WorkerPoolOptions } from "./pool/worker-pool.js";
