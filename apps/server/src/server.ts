import type { AddressInfo } from "node:net";
import { DocumentFactory, type DownloadOptions, openCache } from "@platen/converter/library";
import { checkOptions, messageOf, type OptionSchema, PlatenError } from "@platen/model/internal";
import { openQueue, type QueueOptions, WorkerPool, type WorkerPoolOptions } from "@platen/queue";
import { isLocalQueue } from "@platen/queue/internal";
import { createApp, type LogSink } from "./app.js";
import { isLoopback } from "./http/access.js";
import { checkOrigin } from "./http/cors.js";

interface Settings {
  /** The default is 127.0.0.1. */
  host: string;
  /** The default is 3000; 0 takes any free port. */
  port: number;
  /** Needed on any address but loopback. */
  apiKey?: string;
  /** Lets programs on a private network call Gotenberg's routes without a key. The other routes stay closed. */
  keylessGotenberg?: boolean;
  /** The sites whose pages may call the service (CORS), such as `https://app.example.com`. */
  allowedOrigins?: readonly string[];
  /** The cache and queue configurations, as for `openCache` and `openQueue`. */
  cache?: string;
  queue?: string;
  /** With a shared queue, leave its jobs to `platen worker`. */
  submitOnly?: boolean;
  maxUploadBytes: number;
  /** How long an unused document or job status is kept. */
  keepMilliseconds: number;
  /** The threads, which direct conversions and jobs share. */
  pool?: WorkerPoolOptions;
  /** The limits of the job queue. */
  jobs?: Omit<QueueOptions, "cache" | "pool">;
  download?: DownloadOptions;
  /** Receives the log, as one line of JSON per entry. */
  log?: LogSink;
}

/** The service's address, storage and limits. */
export type ServerOptions = Partial<Settings>;

/** A service that is listening. */
export interface Server extends AsyncDisposable {
  url: string;
  /** Stops accepting requests, waits for the current requests and running jobs, and closes. */
  dispose(): Promise<void>;
}

const HOUR_MILLISECONDS = 3_600_000;
/** A service that restarts more often than it sweeps would otherwise never sweep. */
const FIRST_SWEEP_MILLISECONDS = 2000;
/** The number of the error level in Fastify's logger. */
const ERROR_LOG_LEVEL = 50;

const SERVER_OPTIONS: OptionSchema<Settings> = {
  host: { type: "string", default: "127.0.0.1", description: "The address to listen on" },
  port: { type: "number", integer: true, min: 0, max: 65_535, default: 3000, description: "The port" },
  apiKey: { type: "string", secret: true, description: "The key that requests must carry" },
  keylessGotenberg: { type: "boolean", description: "Open Gotenberg's routes to a private network" },
  allowedOrigins: {
    type: "list",
    of: { type: "string", description: "An origin" },
    description: "The sites whose pages may call the service",
  },
  cache: { type: "string", description: "The cache's configuration" },
  queue: { type: "string", description: "The queue's configuration" },
  submitOnly: { type: "boolean", description: "Leave a shared queue's jobs to workers" },
  maxUploadBytes: { type: "number", min: 1, default: 256 * 1024 * 1024, description: "The largest upload" },
  keepMilliseconds: {
    type: "number",
    min: 1,
    default: 24 * HOUR_MILLISECONDS,
    description: "How long to keep what is unused",
  },
  pool: { type: "deferred", description: "The conversion threads" },
  jobs: { type: "deferred", description: "The limits of jobs" },
  download: { type: "deferred", description: "The limits of downloads" },
  log: { type: "deferred", description: "Takes the log" },
};

/** Starts the HTTP service. With no options it needs no set-up: a folder cache and worker threads. */
export async function startServer(options?: ServerOptions): Promise<Server> {
  const settings = checkOptions(SERVER_OPTIONS, options, "server");
  const needsKey = !isLoopback(settings.host) && !settings.keylessGotenberg;
  if (settings.apiKey === "" || (settings.apiKey === undefined && needsKey)) {
    throw new PlatenError("invalid-option", `The service needs an API key to listen on ${settings.host}.`, {
      hint: "Set PLATEN_API_KEY, or give --api-key. For Gotenberg's clients alone, give --keyless-gotenberg.",
    });
  }
  if (settings.submitOnly && isLocalQueue(settings.queue)) {
    throw new PlatenError("invalid-option", "A service that only submits jobs needs a shared queue.", {
      hint: "Give --queue redis://HOST.",
    });
  }

  const closers: (() => unknown)[] = [];
  const dispose = async () => {
    for (const close of closers.splice(0).reverse()) await close();
  };
  try {
    return {
      url: await listen(settings, (close) => closers.push(close)),
      dispose,
      [Symbol.asyncDispose]: dispose,
    };
  } catch (error) {
    await dispose();
    throw error;
  }
}

async function listen(settings: Settings, onClose: (close: () => unknown) => void): Promise<string> {
  const { host, port, maxUploadBytes, download, log } = settings;
  const allowedOrigins = (settings.allowedOrigins ?? []).map(checkOrigin);
  const onError = (error: unknown) =>
    log?.write(`${JSON.stringify({ level: ERROR_LOG_LEVEL, time: Date.now(), msg: messageOf(error) })}\n`);
  const cache = await openCache(settings.cache);
  onClose(() => cache.dispose());
  const pool = await WorkerPool.start(settings.pool);
  onClose(() => pool.dispose());
  const queue = await openQueue(settings.queue, {
    onError,
    durable: true,
    ...settings.jobs,
    download: settings.jobs?.download ?? download ?? {},
    cache,
    pool: settings.submitOnly ? undefined : pool,
  });
  onClose(() => queue.dispose());

  const policy = { slidingMilliseconds: settings.keepMilliseconds };
  const limits = { inputBytes: maxUploadBytes };
  const documents = new DocumentFactory({
    cache,
    policy,
    runner: pool,
    limits,
    download: { maxBytes: maxUploadBytes, ...download },
  });
  const sweep = () => cache.sweep().catch(onError);
  const firstSweep = setTimeout(sweep, FIRST_SWEEP_MILLISECONDS);
  onClose(() => clearTimeout(firstSweep));
  const sweeper = setInterval(sweep, Math.min(HOUR_MILLISECONDS, settings.keepMilliseconds));
  onClose(() => clearInterval(sweeper));

  const canSign = settings.pool?.signer !== undefined;
  const closing = new AbortController();
  const app = await createApp(
    {
      cache,
      documents,
      pool,
      queue,
      policy,
      maxUploadBytes,
      allowedOrigins,
      canSign,
      download,
      keylessGotenberg: settings.keylessGotenberg,
      closing: closing.signal,
    },
    settings.apiKey,
    log,
  );
  onClose(() => app.close());
  onClose(() => closing.abort());
  try {
    await app.listen({ host, port });
  } catch (error) {
    const reason =
      (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "the port is in use" : messageOf(error);
    throw new PlatenError("io-error", `Cannot listen on ${host}:${port}: ${reason}.`, {
      hint: "Choose another with --port.",
    });
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}
