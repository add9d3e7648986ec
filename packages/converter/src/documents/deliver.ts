import { validateHeaderName, validateHeaderValue } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { checkOptions, invalidOption, PlatenError, throwIfAborted } from "@platen/model/internal";
import {
  allowedAddressesOf,
  DOWNLOAD_OPTIONS,
  type DownloadOptions,
  guardedRequest,
  httpUrl,
  withinLimits,
  withoutSecrets,
} from "./guarded-request.js";

/** A body for a webhook. */
export interface Delivery {
  url: string;
  /** The default is POST. */
  method?: "POST" | "PUT" | "PATCH";
  /** A function is called for each attempt, so that a signature can have a fresh time. */
  headers?: Readonly<Record<string, string>> | (() => Readonly<Record<string, string>>);
  bytes: Uint8Array;
  /** The pause before each further attempt. Without any, there is one attempt. */
  retryMilliseconds?: readonly number[];
  /** Once this aborts, no further attempt starts, and the error is `aborted`. One that is under way can finish. */
  noMoreRetries?: AbortSignal;
}

/** A receiver that answers with one of these, or with a 5xx, may take the same request later. */
const PASSING_REFUSALS = new Set([404, 408, 409, 425, 429]);

/**
 * Refuses a URL or a header that `deliver` would refuse, so that the request that names it can fail at once.
 * The address is checked again for each attempt.
 */
export async function checkDelivery(
  { url: uri, headers = {} }: { url: string; headers?: Readonly<Record<string, string>> },
  given?: DownloadOptions,
): Promise<void> {
  const url = httpUrl(uri, "the webhook");
  for (const [name, value] of Object.entries(headers)) {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      throw invalidOption("a webhook's header", "a name and a value that HTTP allows", name);
    }
  }
  const options = checkOptions(DOWNLOAD_OPTIONS, given, "download");
  await withinLimits(actionOf(url), options, undefined, () => allowedAddressesOf(url, options));
}

/**
 * Sends a body through the address guard until the receiver answers 2xx, and throws the last failure if it never
 * does. A redirect is a failure: the body and its headers go only to the address that was named.
 */
export async function deliver(
  delivery: Delivery,
  given?: DownloadOptions,
  signal?: AbortSignal,
): Promise<void> {
  const { method = "POST", headers, bytes, retryMilliseconds = [] } = delivery;
  const url = httpUrl(delivery.url, "the webhook");
  const options = checkOptions(DOWNLOAD_OPTIONS, given, "download");
  for (const pause of [...retryMilliseconds, undefined]) {
    let status: number | undefined;
    try {
      return await withinLimits(actionOf(url), options, signal, async (limited) => {
        const request = { method, bytes, headers: typeof headers === "function" ? headers() : headers };
        const response = await guardedRequest(url, request, options, limited);
        response.destroy();
        status = response.statusCode ?? 0;
        if (status < 200 || status >= 300) throw new Error(`the server answered ${status}`);
      });
    } catch (error) {
      const isDenied = error instanceof PlatenError && error.code === "access-denied";
      const isRefused = status !== undefined && status < 500 && !PASSING_REFUSALS.has(status);
      if (pause === undefined || isDenied || isRefused) throw error;
    }
    const stop = AbortSignal.any([signal ?? [], delivery.noMoreRetries ?? []].flat());
    await sleep(pause, undefined, { signal: stop }).catch(() => throwIfAborted(stop));
  }
}

function actionOf(url: URL): string {
  // Services such as Slack keep a webhook's secret in its path.
  return `call the webhook at ${withoutSecrets(new URL("/", url))}`;
}
