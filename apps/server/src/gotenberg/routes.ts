// Gotenberg 8's routes, and what they share: downloads, the trace, the name of the output, webhooks and statuses.
import { isUtf8 } from "node:buffer";
import { setMaxListeners } from "node:events";
import { DOWNLOAD_OPTIONS, publicMessage } from "@platen/converter/internal-jobs";
import type { PackedOutput } from "@platen/converter/library";
import { checkOptions, type ErrorCode, invalidOption, messageOf, PlatenError } from "@platen/model/internal";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { zipSync } from "fflate";
import { badRequest, handleError, STATUS, sendProblem } from "../http/problems.js";
import { DONE, file, json, route } from "../http/schemas.js";
import { sendOutput, withReport } from "../http/send.js";
import { hangUpSignal, readForm } from "../http/upload.js";
import { GOTENBERG_TERMS, reword } from "../http/wording.js";
import { FAILURE_POLICY_QUERY, failurePolicyFrom, queryPairs } from "../routes/conversion-parameters.js";
import type { Services } from "../services.js";
import { PAGE_SOURCES, printPage, takeScreenshot } from "./chromium.js";
import { Exchange, encodingOf, Refusal, type Task } from "./exchange.js";
import { Form, listOf, parseHeaders, RECORD } from "./form.js";
import { convertOffice } from "./libreoffice.js";
import { PDF_EDITS, PDF_READS } from "./pdf-engines.js";
import { type Failure, Webhook } from "./webhook.js";

/** Clients compare this with the release that brought a feature, so it is the one whose fields are served. */
const VERSION = "8.37.0+platen";
const config = { isGotenberg: true };
const TRACED_PATH = /^\/(forms\/.*|health|version|debug|prometheus\/metrics)$/;
const MOST_DOWNLOADS = 200;
/** Each webhook that is under way holds its files in memory. */
const MOST_WEBHOOKS = 100;
const SHUTDOWN_MILLISECONDS = 30_000;

const FORM_ROUTES: [path: string, summary: string, read: (form: Form) => Task][] = [
  ["libreoffice/convert", "Convert to PDF", convertOffice],
  ...PAGE_SOURCES.flatMap((source): typeof FORM_ROUTES => [
    [`chromium/convert/${source}`, "Print a web page", (form) => printPage(form, source)],
    [`chromium/screenshot/${source}`, "Take a picture of a web page", (form) => takeScreenshot(form, source)],
  ]),
  ...Object.entries(PDF_EDITS).map(([name, read]): (typeof FORM_ROUTES)[0] => [
    `pdfengines/${name}`,
    "Change PDFs",
    read,
  ]),
  ...Object.entries(PDF_READS).map(([name, read]): (typeof FORM_ROUTES)[0] => [
    `pdfengines/${name}`,
    "Describe PDFs",
    read,
  ]),
];

/** Gotenberg answers 400 to whatever is wrong with a request or its files, and 503 when time runs out. */
function statusOf(error: PlatenError): number {
  if (error instanceof Refusal) return error.status;
  const own: Partial<Record<ErrorCode, number>> = { "timed-out": 503, "failed-on-warning": 422 };
  const usual = STATUS[error.code];
  return own[error.code] ?? (usual === 415 || usual === 422 ? 400 : usual);
}

function traceOf({ headers, id }: FastifyRequest): string {
  return String(headers["gotenberg-trace"] || id);
}

/** Adds the trace to every answer on Gotenberg's paths, refusals of the key included. */
export function traceGotenberg(app: FastifyInstance): void {
  app.addHook("onRequest", async (request, reply) => {
    if (TRACED_PATH.test(request.routeOptions.url ?? "")) reply.header("gotenberg-trace", traceOf(request));
  });
}

export function gotenbergRoutes(scope: FastifyInstance, services: Services): void {
  const { pool, maxUploadBytes } = services;
  const limits = checkOptions(
    DOWNLOAD_OPTIONS,
    { maxBytes: maxUploadBytes, ...services.download },
    "download",
  );
  const background = new Background();
  scope.addHook("onClose", () => background.finish());
  systemRoutes(scope, services);

  for (const [path, summary, read] of FORM_ROUTES) {
    const isRead = path.endsWith("/read");
    const description = route(
      `${summary}, with Gotenberg's form fields`,
      isRead
        ? { 200: json("By each file's name") }
        : { 200: file("The result, or a ZIP of several"), 204: DONE },
      { consumes: ["multipart/form-data"], querystring: FAILURE_POLICY_QUERY },
    );
    const options = { ...description, config, errorHandler, onRequest: async () => pool.checkRoom() };
    scope.post(`/forms/${path}`, options, async (request, reply) => {
      if (!request.isMultipart())
        throw new Refusal(415, "invalid-option", "Send the form as multipart/form-data.");
      if (request.headers["gotenberg-trace"])
        request.log.info({ trace: traceOf(request) }, "Gotenberg's trace");
      const hangUp = hangUpSignal(reply);
      const form = new Form(await readForm(request, maxUploadBytes));
      const webhook = await Webhook.of(request, traceOf(request), limits);
      if (webhook && isRead) throw badRequest("A route that answers with JSON takes no webhook.");
      const policy = failurePolicyFrom(queryPairs(request));
      const exchange = new Exchange(pool, limits, policy, webhook ? background.signal : hangUp);
      await addDownloads(form, exchange);
      const task = read(form);
      exchange.report(form.warnings);

      if (webhook) {
        background.start(() => callBack(webhook, task, exchange, request, background.signal));
        return withReport(reply, exchange).code(204).send();
      }
      const result = await task(exchange);
      if ("json" in result) return withReport(reply, exchange).send(result.json);
      return sendOutput(reply, packed(result, exchange, request));
    });
  }
}

function errorHandler(
  error: Parameters<typeof handleError>[0],
  request: FastifyRequest,
  reply: FastifyReply,
) {
  if (!(error instanceof PlatenError)) return handleError(error, request, reply);
  if (statusOf(error) >= 500) request.log.error({ code: error.code }, error.message);
  const hint = error.code.includes("password") ? "Give it in the field password." : undefined;
  return sendProblem(
    reply,
    hint ? new PlatenError(error.code, error.message, { hint }) : error,
    statusOf(error),
  );
}

/** Adds the files that `downloadFrom` names to the form, as if they had been sent in it. */
async function addDownloads(form: Form, exchange: Exchange): Promise<void> {
  const entries = form.json<Record<string, unknown>[]>("downloadFrom", listOf(RECORD)) ?? [];
  if (entries.length > MOST_DOWNLOADS)
    throw invalidOption("downloadFrom", `up to ${MOST_DOWNLOADS} files`, entries.length);
  for (const { url, extraHttpHeaders, embedded, field: given } of entries) {
    if (typeof url !== "string" || url === "") form.missing("a url in each entry of downloadFrom");
    const kind = String(given || (embedded ? "embedded" : ""));
    if (!/^(|embedded|watermark|stamp)$/.test(kind))
      throw invalidOption("downloadFrom.field", "embedded, watermark or stamp", kind);
    const headers = parseHeaders(JSON.stringify(extraHttpHeaders), "downloadFrom.extraHttpHeaders");
    const file = await exchange.download(url, { headers });
    form.upload.files.push({
      field: kind === "embedded" ? "embeds" : kind,
      name: file.name,
      bytes: file.bytes,
      encoding: kind ? undefined : encodingOf(file),
    });
  }
}

/** The one output, or a ZIP of them all, under the name that the request asks for. */
function packed(
  outputs: readonly PackedOutput[],
  { warnings }: Exchange,
  request: FastifyRequest,
): PackedOutput {
  // Node gives a header's bytes as Latin-1. `fetch` does send that, and most other clients send UTF-8.
  const header = Buffer.from(String(request.headers["gotenberg-output-filename"] ?? ""), "latin1");
  const stem =
    header
      .toString(isUtf8(header) ? "utf8" : "latin1")
      .split(/[/\\]/)
      .at(-1) || request.id;
  const [only] = outputs;
  if (only && outputs.length === 1)
    return { ...only, name: stem + only.name.replace(/^.*\./s, "."), warnings };

  const members = new Map<string, Uint8Array>();
  for (const output of outputs) {
    let { name } = output;
    for (let count = 2; members.has(name); count++) name = output.name.replace(/\.pdf$/, ` (${count}).pdf`);
    members.set(name, output.bytes);
  }
  const bytes = zipSync(Object.fromEntries(members), { level: 0 });
  return { name: `${stem}.zip`, mimeType: "application/zip", bytes, warnings };
}

async function callBack(
  webhook: Webhook,
  task: Task,
  exchange: Exchange,
  request: FastifyRequest,
  signal: AbortSignal,
) {
  let failure: Failure | undefined;
  try {
    const result = await task(exchange);
    if (!("json" in result)) await webhook.sendResult(packed(result, exchange, request), signal);
  } catch (thrown) {
    request.log.error(messageOf(thrown));
    const error =
      thrown instanceof PlatenError
        ? thrown
        : new PlatenError("internal", "The service failed unexpectedly.");
    const message = reword(publicMessage(error.code, error.message), GOTENBERG_TERMS);
    failure = { status: statusOf(error), message };
  }
  for (const outcome of await webhook.sendOutcome(failure, signal))
    if (outcome.status === "rejected") request.log.error(messageOf(outcome.reason));
}

/** The work that goes on after its request has been answered. A shutdown waits a while for it. */
class Background {
  private readonly running = new Set<Promise<void>>();
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;

  constructor() {
    setMaxListeners(0, this.signal);
  }

  start(work: () => Promise<void>): void {
    if (this.running.size >= MOST_WEBHOOKS)
      throw new PlatenError("queue-full", `${MOST_WEBHOOKS} requests with a webhook are under way already.`);
    const done: Promise<void> = work().finally(() => this.running.delete(done));
    this.running.add(done);
  }

  async finish(): Promise<void> {
    const timer = setTimeout(() => this.controller.abort(), SHUTDOWN_MILLISECONDS);
    await Promise.all(this.running);
    clearTimeout(timer);
  }
}

function systemRoutes(scope: FastifyInstance, { pool }: Services): void {
  const described = (summary: string, response: object) => ({
    config,
    schema: { summary, response: { 200: response } },
  });
  scope.get(
    "/version",
    described("The Gotenberg that is stood in for", file("Its version", "text/plain")),
    async () => VERSION,
  );
  scope.get(
    "/debug",
    described("What Gotenberg's clients may use", json("`version` and `modules`")),
    async () => ({
      version: VERSION,
      architecture: process.arch,
      modules: ["api", "chromium", "libreoffice", "pdfengines", "prometheus", "webhook"],
    }),
  );

  // One queue serves every route, so both of Gotenberg's gauges show it.
  const gauge = (name: string) => `# TYPE ${name} gauge\n${name} ${pool.load.waiting}\n`;
  const metrics = described("The queue's length, under Gotenberg's names", file("The metrics", "text/plain"));
  scope.get("/prometheus/metrics", metrics, async () =>
    ["chromium", "libreoffice"].map((engine) => gauge(`gotenberg_${engine}_requests_queue_size`)).join(""),
  );
}
