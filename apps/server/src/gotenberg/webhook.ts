// With a webhook, a request is answered at once, and its result is sent to an address that it names.
import { checkDelivery, type Delivery, deliver } from "@platen/converter/internal-jobs";
import type { DownloadOptions, PackedOutput } from "@platen/converter/library";
import { invalidOption } from "@platen/model/internal";
import type { FastifyRequest } from "fastify";
import { badRequest } from "../http/problems.js";
import { contentDisposition } from "../http/send.js";
import { parseHeaders } from "./form.js";

type Target = Pick<Delivery, "url" | "method">;

export interface Failure {
  status: number;
  message: string;
}

/** Gotenberg tries four more times by default, and starts with a pause of a second. */
const RETRY_MILLISECONDS = [1000, 2000, 4000, 8000];

export class Webhook {
  private constructor(
    private readonly targets: { result: Target; error?: Target; events?: Target },
    private readonly headers: Record<string, string>,
    private readonly limits: DownloadOptions,
  ) {}

  /** Reads the request's headers. An address that the guard would refuse fails now, while the client listens. */
  static async of(
    request: FastifyRequest,
    trace: string,
    limits: DownloadOptions,
  ): Promise<Webhook | undefined> {
    const header = (name: string) => String(request.headers[`gotenberg-webhook-${name}`] ?? "");
    const [result, error, events] = ["", "error-", "events-"].map((kind): Target | undefined => {
      const method = header(`${kind}method`).toUpperCase() || "POST";
      if (method !== "POST" && method !== "PUT" && method !== "PATCH")
        throw invalidOption(`the header gotenberg-webhook-${kind}method`, "POST, PUT or PATCH", method);
      return header(`${kind}url`) ? { url: header(`${kind}url`), method } : undefined;
    });
    if (!result) return undefined;
    if (!error && !events)
      throw badRequest(
        "Gotenberg-Webhook-Url needs Gotenberg-Webhook-Error-Url or Gotenberg-Webhook-Events-Url.",
      );
    const own = parseHeaders(header("extra-http-headers"), "Gotenberg-Webhook-Extra-Http-Headers");
    const headers = { ...own, "gotenberg-trace": trace };
    for (const target of [result, error, events])
      if (target) await checkDelivery({ ...target, headers }, limits);
    return new Webhook({ result, error, events }, headers, limits);
  }

  async sendResult({ name, mimeType, bytes }: PackedOutput, signal: AbortSignal): Promise<void> {
    const headers = {
      "content-type": mimeType,
      "content-disposition": contentDisposition(name),
      ...this.headers,
    };
    await deliver(
      { ...this.targets.result, headers, bytes, retryMilliseconds: RETRY_MILLISECONDS },
      this.limits,
      signal,
    );
  }

  /** Tells the other addresses how the work ended. One that cannot be reached does not stop the next. */
  async sendOutcome(
    failure: Failure | undefined,
    signal: AbortSignal,
  ): Promise<PromiseSettledResult<void>[]> {
    const send = async (target: Target | undefined, body: object | undefined) => {
      if (!target || !body) return;
      const headers = { ...this.headers, "content-type": "application/json" };
      const bytes = Buffer.from(JSON.stringify(body));
      await deliver(
        { ...target, headers, bytes, retryMilliseconds: RETRY_MILLISECONDS },
        this.limits,
        signal,
      );
    };
    const event = {
      event: failure ? "webhook.error" : "webhook.success",
      correlationId: this.headers["gotenberg-trace"],
      timestamp: new Date().toISOString(),
      error: failure,
    };
    return Promise.allSettled([send(this.targets.error, failure), send(this.targets.events, event)]);
  }
}
