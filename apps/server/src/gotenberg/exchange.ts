import { type ResultOf, timedOut, type Work } from "@platen/converter/internal";
import { type Download, type DownloadRequest, download } from "@platen/converter/internal-jobs";
import type { DownloadOptions, PackedOutput, PlainConvertOptions } from "@platen/converter/library";
import { PlatenError, type Warning } from "@platen/model";
import type { WorkerPool } from "@platen/queue";
import type { FailurePolicy } from "../routes/conversion-parameters.js";

export type ConvertWork = Extract<Work, { kind: "convert" }>;

/** What a route does once its form is known to be valid. With a webhook, that is after the response. */
export type Task = (exchange: Exchange) => Promise<PackedOutput[] | { json: unknown }>;

/** A failure that Gotenberg answers with a status of its own. */
export class Refusal extends PlatenError {
  constructor(
    readonly status: number,
    code: PlatenError["code"],
    message: string,
  ) {
    super(code, message);
  }
}

/** Servers name a charset for any kind of file, so it counts only for one that they call text. */
export function encodingOf({ mimeType, charset }: Download): string | undefined {
  return mimeType?.startsWith("text/") ? charset : undefined;
}

/** The work and the downloads of one request. It gathers their warnings, and bounds their bytes and time in all. */
export class Exchange {
  readonly warnings: Warning[] = [];
  private downloadedBytes = 0;
  private workedMilliseconds = 0;

  constructor(
    private readonly pool: WorkerPool,
    private readonly limits: DownloadOptions,
    private readonly policy: FailurePolicy,
    private readonly signal: AbortSignal,
  ) {}

  /** A request may need several steps, which share its `timeout`. Waiting for a thread does not count. */
  async run<Given extends Work>(work: Given): Promise<ResultOf<Given>> {
    const { timeout } = this.policy;
    if (timeout === undefined) return this.pool.run(work, { signal: this.signal });
    const expiry = new AbortController();
    const signal = AbortSignal.any([expiry.signal, this.signal]);
    let stopClock: (() => void) | undefined;
    const onStart = () => {
      const start = performance.now();
      const left = Math.max(0, timeout - this.workedMilliseconds);
      const timer = setTimeout(() => expiry.abort(timedOut("finish the request", timeout)), left);
      stopClock = () => {
        clearTimeout(timer);
        this.workedMilliseconds += performance.now() - start;
      };
    };
    try {
      return await this.pool.run(work, { signal }, onStart);
    } finally {
      stopClock?.();
    }
  }

  async convert(inputs: ConvertWork["inputs"], options: PlainConvertOptions): Promise<PackedOutput> {
    const { strict, failOn } = this.policy;
    const output = await this.run({ kind: "convert", inputs, options: { strict, failOn, ...options } });
    this.warnings.push(...output.warnings);
    return output;
  }

  /** Downloads through the address guard, which checks every redirect too. */
  async download(url: string, request: DownloadRequest): Promise<Download> {
    const { maxBytes = 0 } = this.limits;
    const check = () => {
      if (this.downloadedBytes > maxBytes)
        throw new PlatenError("limit-exceeded", `The request's downloads are larger than ${maxBytes} bytes.`);
    };
    check();
    const result = await download(url, this.limits, this.signal, request);
    this.downloadedBytes += result.bytes.length;
    check();
    return result;
  }

  /** Adds the form's own warnings, to which `failOn` applies as it does to a conversion's. */
  report(warnings: readonly Warning[]): void {
    const refused = warnings.filter(({ code }) => this.policy.failOn?.includes(code));
    if (refused[0]) throw new PlatenError("failed-on-warning", refused[0].message, { warnings: refused });
    this.warnings.unshift(...warnings);
  }
}
