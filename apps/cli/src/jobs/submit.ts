import { fork } from "node:child_process";
import { outputFormat } from "@platen/converter";
import { type ErrorData, PlatenError } from "@platen/model";
import type { JobQueue, Webhook } from "@platen/queue";
import { type FlagValues, usageError } from "../command.js";
import { INPUT_FLAGS, inputOptionsFrom } from "../flags/input.js";
import { OUTPUT_FLAGS, outputOptionsFrom } from "../flags/output.js";
import { CACHE_FLAG, connections, QUEUE_FLAG, USER_FLAG, WORKER_FLAGS } from "../flags/service.js";
import { signatureDetailsFrom } from "../flags/sign.js";
import { TIMEOUT_FLAG, timeoutFrom } from "../flags/timeout.js";
import { assets } from "../package-files.js";

const { resources, "fetch-resources": fetchResources, ...inputFlags } = INPUT_FLAGS;
const { annotations, ...outputFlags } = OUTPUT_FLAGS;

export const JOB_FLAGS = {
  ...CACHE_FLAG,
  ...QUEUE_FLAG,
  ...USER_FLAG,
  name: { value: "NAME", help: "The output's name" },
  webhook: { value: "URL", help: "Gets the last status, signed with PLATEN_WEBHOOK_SECRET" },
  ...outputFlags,
  "worker-signs": { help: "On a shared queue, sign with the worker's key" },
  ...inputFlags,
  ...TIMEOUT_FLAG,
  "job-timeout": WORKER_FLAGS["job-timeout"],
  memory: WORKER_FLAGS.memory,
} as const;

/** The flags that apply only to the process that runs a job. */
export const RUNNER_FLAGS = [
  "fonts",
  "font-table",
  "font-profile",
  "no-font-profiles",
  "limit",
  "job-timeout",
  "memory",
  "sign",
  "allow-address",
] as const;

export interface Submission {
  inputDocumentId: string;
  flags: FlagValues<typeof JOB_FLAGS>;
}

/** Submits the job that the flags describe, and gives its token. */
export async function submit({ inputDocumentId, flags }: Submission, queue: JobQueue): Promise<string> {
  if (!flags.to) throw usageError("Name the format, as in: platen job submit ID --to pdf");
  const format = outputFormat(flags.to);
  // Every output option is passed on, so that a job refuses one that it lacks and never drops it.
  const { annotations, ...output } = await outputOptionsFrom(flags, format);
  // Fonts and limits are set on the worker, not on the job.
  const { password, fontSettings, limits, resources, ...converterOptions } = await inputOptionsFrom(flags);
  return queue.submit({
    ...output,
    userToken: connections(flags).userToken,
    inputDocumentId,
    to: format.name,
    outputDocumentName: flags.name,
    password,
    converterOptions,
    sign: signatureDetailsFrom(flags, flags["worker-signs"]),
    timeout: timeoutFrom(flags),
    webhook: webhookFrom(flags),
  });
}

function webhookFrom({ webhook: url }: Submission["flags"]): Webhook | undefined {
  if (url === undefined) return undefined;
  const secret = process.env.PLATEN_WEBHOOK_SECRET;
  if (!secret) throw usageError("--webhook needs the key of its signature in PLATEN_WEBHOOK_SECRET.");
  return { url, secret };
}

export type Answer = { jobToken: string } | { error: ErrorData };

/** Starts a detached process for a job, and returns the job's token as soon as the job has been accepted. */
export function submitDetached(submission: Submission): Promise<string> {
  const child = fork(assets.path("./dist/job-process.js"), {
    detached: true,
    stdio: "ignore",
  });
  child.send(submission);
  return new Promise((resolve, reject) => {
    child.once("message", (answer: Answer) => {
      child.disconnect();
      child.unref();
      if ("jobToken" in answer) resolve(answer.jobToken);
      else reject(PlatenError.fromJSON(answer.error));
    });
    child.once("disconnect", () =>
      reject(new PlatenError("unavailable", "The job's process ended before it took the job.")),
    );
  });
}
