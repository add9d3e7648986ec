import { type CallOptions, type Connection, convertedFrom, path, ServiceError } from "./connection.js";
import type { Converted, JobRequest, JobStatus } from "./types.js";

const RECONNECT_MILLISECONDS = 1000;
const MOST_RECONNECTS = 10;

type Abortable = Pick<CallOptions, "signal">;

/** Conversions that run in the background. */
export class Jobs {
  /** @internal */
  constructor(private readonly connection: Connection) {}

  /** Queues a job. Its status holds the `jobToken`. */
  submit(job: JobRequest): Promise<JobStatus> {
    return this.connection.json("POST", "/jobs", { json: job });
  }

  status(jobToken: string): Promise<JobStatus> {
    return this.connection.json("GET", path`/jobs/${jobToken}`);
  }

  /** The jobs of this client's user token, the newest first. The default `limit` is 100. */
  list(query?: {
    state?: JobStatus["state"];
    offset?: number;
    limit?: number;
  }): Promise<{ jobs: JobStatus[]; total: number }> {
    return this.connection.json("GET", "/jobs", { query });
  }

  /** Asks a job to stop. */
  abort(jobToken: string): Promise<JobStatus> {
    return this.connection.json("POST", path`/jobs/${jobToken}/abort`);
  }

  /** Deletes a job's status, which also stops it. */
  async delete(jobToken: string): Promise<void> {
    await this.connection.send("DELETE", path`/jobs/${jobToken}`);
  }

  /** The output of a job that has succeeded. */
  async result(jobToken: string, options?: Abortable): Promise<Converted> {
    return convertedFrom(await this.connection.send("GET", path`/jobs/${jobToken}/result`, options));
  }

  /** Waits for a job to end, and returns its last status. It reconnects if the service restarts. */
  async wait(
    jobToken: string,
    { signal, onStatus }: Abortable & { onStatus?(status: JobStatus): void } = {},
  ): Promise<JobStatus> {
    for (let failures = 0; ; failures++) {
      try {
        for await (const status of this.events(jobToken, signal)) {
          failures = 0;
          onStatus?.(status);
          if (status.isCompleted) return status;
        }
      } catch (error) {
        const isFinal = error instanceof ServiceError && error.status < 500;
        if (isFinal || signal?.aborted || failures >= MOST_RECONNECTS) throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MILLISECONDS));
    }
  }

  /** `EventSource` cannot send the user token's header, so this parses the server-sent events itself. */
  private async *events(jobToken: string, signal: AbortSignal | undefined): AsyncIterable<JobStatus> {
    const { body } = await this.connection.send("GET", path`/jobs/${jobToken}/events`, { signal });
    if (!body) return;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    try {
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        const lines = (unfinished + chunk.value).split("\n");
        unfinished = lines.pop() ?? "";
        for (const line of lines) if (line.startsWith("data:")) yield JSON.parse(line.slice("data:".length));
      }
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  }
}
