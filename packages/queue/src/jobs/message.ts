// A job as a queue stores it, in Redis or in a folder.
import type { JobData, PreparedJob } from "@platen/converter/library";
import { checkVersion, invalidOption, PlatenError } from "@platen/model/internal";
import type { Webhook } from "./webhook.js";

/** It holds the job's token and password, and is removed when the job ends. */
export interface Message {
  version: 1;
  /** The webhook is inside, so that a worker that predates webhooks refuses the job and leaves it to another. */
  job: PreparedJob & { webhook?: Webhook };
}

/** A job fails after this many starts: it is probably crashing its workers, or its cache is permanently gone. */
export const MOST_STARTS = 10;

export function startedTooOften(): PlatenError {
  return new PlatenError("unavailable", `The job was started ${MOST_STARTS} times, and never finished.`);
}

export function checkStorable(job: JobData): void {
  for (const field of ["statusCache", "inputCache", "outputCache"] as const) {
    if (typeof job[field] === "object")
      throw invalidOption(
        `job.${field}`,
        "a configuration string, which other machines can open",
        job[field],
      );
  }
}

/** JSON has no bytes and no dates, but a writer's options and a template's data can hold them. */
export function messageFor(job: PreparedJob, webhook: Webhook | undefined): Message {
  const json = JSON.stringify({ ...job, webhook }, function (this: Record<string, unknown>, key, value) {
    const original = this[key];
    if (original instanceof Uint8Array) return { $bytes: Buffer.from(original).toString("base64") };
    return original instanceof Date ? { $date: original.getTime() } : value;
  });
  return { version: 1, job: JSON.parse(json) };
}

export function readMessage({ version, job: stored }: Message): { job: PreparedJob; webhook?: Webhook } {
  checkVersion("A job in the queue", version);
  const { webhook, ...job } = JSON.parse(JSON.stringify(stored), (_key, value) => {
    if (typeof value?.$bytes === "string") return Buffer.from(value.$bytes, "base64");
    return typeof value?.$date === "number" ? new Date(value.$date) : value;
  });
  return { job, webhook };
}
