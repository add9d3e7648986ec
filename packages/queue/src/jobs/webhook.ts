// A job's webhook, signed as the Standard Webhooks specification (1.0) describes, so that its libraries verify it.
import { createHmac, randomUUID } from "node:crypto";
import { checkDelivery, deliver, withoutPrivateCause } from "@platen/converter/internal-jobs";
import type { DownloadOptions, JobStatus } from "@platen/converter/library";
import { checkOptions, invalidOption, type OptionSchema } from "@platen/model/internal";

/** Where a job's last status is posted. */
export interface Webhook {
  url: string;
  /** The key of the signature: `whsec_` and base64, or any text of 16 characters or more. */
  secret: string;
}

/** A webhook that is due. It holds nothing else of its job, whose password is no longer needed. */
export interface Notice {
  version: 1;
  /** The same for each attempt, so that a receiver can dedupe. */
  id: string;
  webhook: Webhook;
  status: JobStatus;
}

export const WEBHOOK_OPTIONS: OptionSchema<Webhook> = {
  url: { type: "string", secret: true, required: true, description: "Gets the job's last status" },
  secret: { type: "string", secret: true, required: true, description: "The key of the signature" },
};

const SECRET_PREFIX = "whsec_";
const LEAST_KEY_BYTES = 16;
const ATTEMPT_MILLISECONDS = 15_000;
/** Twelve pauses that double from a second: 68 minutes in all. */
const RETRY_MILLISECONDS = Array.from({ length: 12 }, (_, index) => 1000 * 2 ** index);

function keyOf(secret: string): Buffer {
  return secret.startsWith(SECRET_PREFIX)
    ? Buffer.from(secret.slice(SECRET_PREFIX.length), "base64")
    : Buffer.from(secret);
}

/** Without `download` the address is not judged here, because the worker that sends it has its own list. */
export async function checkWebhook(given: Webhook, download: DownloadOptions | undefined): Promise<void> {
  const { url, secret } = checkOptions(WEBHOOK_OPTIONS, given, "job.webhook");
  if (keyOf(secret).length < LEAST_KEY_BYTES)
    throw invalidOption("job.webhook.secret", `a key of ${LEAST_KEY_BYTES} bytes or more`, "…");
  if (!/^https?:/i.test(url) || !URL.canParse(url))
    throw invalidOption("job.webhook.url", "an http or https URL", "…");
  if (download) await checkDelivery({ url }, download);
}

export function noticeOf(webhook: Webhook, status: JobStatus, id: string = randomUUID()): Notice {
  return { version: 1, id, webhook, status: withoutPrivateCause(status) };
}

/** Posts until the receiver takes it. Throws `aborted` if `closing` ends the retries, or else the last failure. */
export function sendNotice(
  { id, webhook, status }: Notice,
  download: DownloadOptions | undefined,
  closing: AbortSignal,
): Promise<void> {
  const type = status.state === "aborted" ? "job.failed" : "job.succeeded";
  const body = JSON.stringify({ type, timestamp: status.completedAt, data: status });
  const headers = () => {
    const seconds = String(Math.floor(Date.now() / 1000));
    const signature = createHmac("sha256", keyOf(webhook.secret)).update(`${id}.${seconds}.${body}`);
    return {
      "content-type": "application/json",
      "webhook-id": id,
      "webhook-timestamp": seconds,
      "webhook-signature": `v1,${signature.digest("base64")}`,
    };
  };
  return deliver(
    {
      url: webhook.url,
      headers,
      bytes: Buffer.from(body),
      retryMilliseconds: RETRY_MILLISECONDS,
      noMoreRetries: closing,
    },
    { ...download, timeoutMilliseconds: ATTEMPT_MILLISECONDS },
  );
}
