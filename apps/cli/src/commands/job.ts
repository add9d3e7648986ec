import { setTimeout as sleep } from "node:timers/promises";
import { abortJob, type Cache, type JobStatus, listJobs, queryJobStatus } from "@platen/converter/library";
import { PlatenError, throwIfAborted } from "@platen/model/internal";
import { type Command, EXIT, usageError } from "../command.js";
import { connections, refuseMemoryCache, withCache } from "../flags/service.js";
import { JOB_FLAGS, RUNNER_FLAGS, type Submission, submit, submitDetached } from "../jobs/submit.js";
import { print } from "../terminal/print.js";
import { ProgressBar } from "../terminal/progress-bar.js";

const POLL_MILLISECONDS = 100;
const ACTIONS = ["submit", "status", "wait", "abort"];
/** How long `abort` waits for the job to end, so that it can print the final status. */
const ABORT_TIMEOUT_MILLISECONDS = 3000;

export const command: Command<typeof JOB_FLAGS> = {
  usage: ["job submit ID --to FORMAT", "job status|wait|abort TOKEN", "job list"],
  flags: JOB_FLAGS,

  async run([action = "", subject, ...others], flags, signal) {
    const { cache: configuration, userToken } = connections(flags);
    refuseMemoryCache(configuration);
    if (action === "list" && subject === undefined) {
      for (const job of await withCache(configuration, (cache) => listJobs(cache, userToken)))
        print(JSON.stringify(job));
      return EXIT.done;
    }
    if (!ACTIONS.includes(action) || subject === undefined || others.length > 0) {
      throw usageError(
        "Use: platen job submit ID --to FORMAT, platen job status|wait|abort TOKEN, or platen job list",
      );
    }
    if (action === "submit") {
      print(await submitAnywhere({ inputDocumentId: subject, flags }));
      return EXIT.done;
    }

    const status = await withCache(configuration, async (cache: Cache) => {
      if (action === "abort") await abortJob(cache, userToken, subject);
      const timeout = { status: 0, abort: ABORT_TIMEOUT_MILLISECONDS }[action] ?? Number.POSITIVE_INFINITY;
      return follow(() => queryJobStatus(cache, userToken, subject), timeout, signal);
    });
    if (!status) throw new PlatenError("not-found", `There is no job ${subject} for this user token.`);
    print(JSON.stringify(status));
    return action === "wait" && status.state === "aborted" ? EXIT.failed : EXIT.done;
  },
};

async function submitAnywhere(submission: Submission): Promise<string> {
  const configuration = connections(submission.flags);
  if (configuration.queue === undefined) return submitDetached(submission);
  const { openQueue } = await import("@platen/queue");
  const { isLocalQueue } = await import("@platen/queue/internal");
  if (isLocalQueue(configuration.queue)) return submitDetached(submission);
  const misplaced = RUNNER_FLAGS.find((name) => submission.flags[name] !== undefined);
  if (misplaced) throw usageError(`On a shared queue, give --${misplaced} to platen worker, not to the job.`);
  return withCache(configuration.cache, async (cache) => {
    const queue = await openQueue(configuration.queue, { cache });
    return submit(submission, queue).finally(() => queue.dispose());
  });
}

/** Polls the job's status until the job has completed or the timeout has passed. */
async function follow(
  query: () => Promise<JobStatus | undefined>,
  timeoutMilliseconds: number,
  signal: AbortSignal,
) {
  const bar = new ProgressBar(process.stderr);
  const deadline = Date.now() + timeoutMilliseconds;
  try {
    for (;;) {
      const status = await query();
      if (!status || status.isCompleted || Date.now() >= deadline) return status;
      bar.show(status.message, status.pageCount && status.pageNumber / status.pageCount);
      await sleep(POLL_MILLISECONDS);
      throwIfAborted(signal);
    }
  } finally {
    bar.clear();
  }
}
