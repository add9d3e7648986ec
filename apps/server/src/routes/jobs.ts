import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { JOB_DATA, withoutPrivateCause } from "@platen/converter/internal-jobs";
import {
  abortJob,
  deleteJob,
  type JobState,
  type JobStatus,
  listJobs,
  queryJobStatus,
} from "@platen/converter/library";
import { checkOptions, PlatenError } from "@platen/model/internal";
import type { QueuedJob } from "@platen/queue";
import { WEBHOOK_OPTIONS } from "@platen/queue/internal";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { accessOf, passwordOf } from "../http/access.js";
import { badRequest } from "../http/problems.js";
import { COUNT, DONE, file, json, propertiesOf, route, strictObject } from "../http/schemas.js";
import { asAttachment, sendBody, withReport } from "../http/send.js";
import { hangUpSignal } from "../http/upload.js";
import { reword, rewordWarnings, SERVICE_TERMS } from "../http/wording.js";
import type { Services } from "../services.js";
import { REQUEST_OCR_OPTIONS } from "./conversion-parameters.js";

type ByToken = { Params: { jobToken: string } };

const POLL_MILLISECONDS = 200;
/** The status is resent at this interval, because proxies close a stream that is idle for long. */
const KEEP_OPEN_MILLISECONDS = 15_000;
const STATUS = json("The job's status");

/** A request chooses neither caches nor their policies, and its token comes in the header. */
const REQUEST_FIELDS = Object.fromEntries(
  Object.entries(JOB_DATA).filter(([name]) => !/Cache|Token/.test(name)),
);

const WEBHOOK = strictObject(propertiesOf(WEBHOOK_OPTIONS), "url", "secret");

const STATES: JobState[] = ["queued", "running", "success", "success-with-errors", "aborted"];
const LIST_QUERY = strictObject({
  state: { enum: STATES },
  offset: { type: "integer", minimum: 0, default: 0 },
  limit: { ...COUNT, maximum: 1000, default: 100 },
});

export function jobRoutes(
  scope: FastifyInstance,
  { cache, documents, queue, policy, closing }: Services,
): void {
  const statusOf = async (request: FastifyRequest, jobToken: string) =>
    forClient(found(await queryJobStatus(cache, accessOf(request).userToken, jobToken)));

  scope.post<{ Body: QueuedJob }>(
    "/jobs",
    route(
      "Submit a job",
      { 202: STATUS },
      { body: strictObject({ ...propertiesOf(REQUEST_FIELDS), webhook: WEBHOOK }, "inputDocumentId", "to") },
    ),
    async (request, reply) => {
      const { ocr, password = passwordOf(request) } = request.body;
      if (typeof ocr !== "boolean") checkOptions(REQUEST_OCR_OPTIONS, ocr, "ocr");
      const job = {
        ...request.body,
        password,
        ...accessOf(request),
        statusCachePolicy: policy,
        outputCachePolicy: policy,
      };
      const jobToken = await queue.submit(job);
      return reply
        .code(202)
        .header("location", `/jobs/${jobToken}`)
        .send(await statusOf(request, jobToken));
    },
  );

  scope.get<{ Querystring: { state?: JobState; offset: number; limit: number } }>(
    "/jobs",
    route(
      "A user's jobs, the newest first",
      { 200: json("`jobs` and their `total`") },
      { querystring: LIST_QUERY },
    ),
    async (request) => {
      const { userToken } = accessOf(request);
      // A job without a user token is protected only by its job token, which a list would give away.
      if (userToken === undefined) throw badRequest("Listing jobs needs the user-token header.");
      const { state, offset, limit } = request.query;
      const jobs = (await listJobs(cache, userToken)).filter((job) => !state || job.state === state);
      return { jobs: jobs.slice(offset, offset + limit).map(forClient), total: jobs.length };
    },
  );

  scope.get<ByToken>("/jobs/:jobToken", route("A job's status", { 200: STATUS }), (request) =>
    statusOf(request, request.params.jobToken),
  );

  scope.get<ByToken>(
    "/jobs/:jobToken/events",
    route("A job's progress", { 200: file("A `status` event for each change", "text/event-stream") }),
    async (request, reply) => {
      const query = () => statusOf(request, request.params.jobToken);
      const gone = hangUpSignal(reply);
      const events = statusEvents(await query(), query, () => gone.aborted || closing.aborted);
      reply.headers({ "cache-control": "no-store", "x-accel-buffering": "no" });
      return reply.type("text/event-stream").send(Readable.from(events));
    },
  );

  scope.post<ByToken>("/jobs/:jobToken/abort", route("Abort a job", { 200: STATUS }), async (request) =>
    forClient(found(await abortJob(cache, accessOf(request).userToken, request.params.jobToken))),
  );

  scope.get<ByToken>(
    "/jobs/:jobToken/result",
    route("Download a job's output", { 200: file("The output") }),
    async (request, reply) => {
      const status = await statusOf(request, request.params.jobToken);
      if (!status.outputDocumentId)
        throw new PlatenError("invalid-state", `The job has no output: it is ${status.state}.`);
      const data = await documents.downloadDocumentData(status.outputDocumentId, accessOf(request));
      return sendBody(request, withReport(asAttachment(reply, data.name), status), data);
    },
  );

  scope.delete<ByToken>(
    "/jobs/:jobToken",
    route("Delete a job, and stop it", { 204: DONE }),
    async (request, reply) => {
      found(await deleteJob(cache, accessOf(request).userToken, request.params.jobToken));
      return reply.code(204).send();
    },
  );
}

function forClient(stored: JobStatus): JobStatus {
  const status = withoutPrivateCause(stored);
  return {
    ...status,
    message: reword(status.message, SERVICE_TERMS),
    errorMessages: status.errorMessages.map((message) => reword(message, SERVICE_TERMS)),
    warnings: rewordWarnings(status.warnings, SERVICE_TERMS),
  };
}

function found<Answer>(answer: Answer | undefined | false): Answer {
  if (!answer) throw new PlatenError("not-found", "There is no such job for this user token.");
  return answer;
}

/**
 * Yields server-sent events until the job ends. If a query fails, the stream just ends, and the client's next
 * request gets the error.
 */
async function* statusEvents(
  first: JobStatus,
  query: () => Promise<JobStatus>,
  isOver: () => boolean,
): AsyncIterable<string> {
  let sent = { change: "", at: 0 };
  for (
    let status: JobStatus | undefined = first;
    status && !isOver();
    status = await query().catch(() => undefined)
  ) {
    const change = `${status.state} ${status.lastStatusAt}`;
    if (change !== sent.change || Date.now() - sent.at > KEEP_OPEN_MILLISECONDS) {
      sent = { change, at: Date.now() };
      yield `event: status\ndata: ${JSON.stringify(status)}\n\n`;
    }
    if (status.isCompleted) return;
    await sleep(POLL_MILLISECONDS);
  }
}
