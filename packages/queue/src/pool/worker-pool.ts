import { MessageChannel } from "node:worker_threads";
import type { OperationOptions, SignOptions } from "@platen/converter";
import { captureSettings, type ResultOf, type Work } from "@platen/converter/internal";
import type { PackedOutput, PlainConvertOptions, WorkHooks, WorkRunner } from "@platen/converter/library";
import {
  checkOptions,
  invalidOption,
  LONGEST_TIMER_MILLISECONDS,
  messageOf,
  type OptionSchema,
  PlatenError,
} from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type { Piscina } from "piscina";
import { Gate, type QueueLimits, queueFull, queueLimitOptions, reasonOf, withTimeLimit } from "../limits.js";
import { poolSize, releaseHeapFlags } from "./size.js";
import type { Reply, Request } from "./worker.js";

interface Settings
  extends QueueLimits,
    Pick<OperationOptions, "fontSettings" | "portable" | "engine" | "limits"> {
  /** The default is the number of cores, or fewer if a container's quota of CPU or memory is smaller. */
  threads: number;
  /** The JavaScript heap of each thread. Pixels and unzipped bytes are bounded by `limits`. */
  memoryMegabytes: number;
  /** The paths or `file:` URLs of modules whose default export is an `OcrEngine`. Each thread registers them. */
  ocrEngines?: readonly string[];
  /** The key and the defaults for conversions and jobs that have the option `sign`. Others are not signed. */
  signer?: SignOptions;
}

/** A pool's size and limits, and the settings that apply to all of its conversions. */
export type WorkerPoolOptions = Partial<Settings>;

/** How long the spare thread stays after its last conversion. */
const IDLE_MILLISECONDS = 60_000;

/**
 * After an abort, work has this long to stop by itself. Its thread then stays warm, and can clean up what it
 * started, such as a child process.
 */
const GRACE_MILLISECONDS = 200;

const POOL_OPTIONS: OptionSchema<Settings> = {
  ...queueLimitOptions({ maxWaiting: 100, waitMilliseconds: 60_000, runMilliseconds: 120_000 }),
  threads: { type: "number", integer: true, min: 1, description: "Threads" },
  memoryMegabytes: { type: "number", min: 64, description: "The heap of each thread" },
  fontSettings: { type: "deferred", description: "The fonts to use" },
  portable: { type: "boolean", description: "Give the same bytes on every machine" },
  engine: { type: "deferred", description: "The draw engine" },
  limits: { type: "deferred", description: "Bounds on what an input may cost" },
  signer: { type: "deferred", description: "The key that signs" },
  ocrEngines: { type: "list", of: { type: "string", description: "A module" }, description: "OCR engines" },
};

/**
 * Runs conversions on worker threads. After an abort or a timeout, a thread that does not stop is terminated,
 * so even a busy loop ends.
 */
export class WorkerPool implements WorkRunner {
  /**
   * @internal The same threads, for work that a job queue has already admitted under limits of its own. A job can
   * run for an hour, so while jobs hold every thread, other work gets one spare thread.
   */
  readonly withoutLimits: WorkRunner = {
    run: async (work, hooks) => {
      await this.jobGate.enter(hooks?.signal);
      try {
        this.adjustSpareThread();
        await this.gate.enter(hooks?.signal);
        return await this.runOnThread(work, hooks ?? {});
      } finally {
        this.jobGate.leave();
        this.adjustSpareThread();
      }
    },
  };
  private readonly gate: Gate;
  private readonly jobGate: Gate;
  private isDisposed = false;

  private constructor(
    private readonly piscina: Piscina<Request, Reply>,
    private readonly settings: Settings,
  ) {
    this.gate = new Gate(settings.threads);
    this.jobGate = new Gate(settings.threads);
  }

  /**
   * Starts a pool. Its threads copy the current global defaults: fonts, the draw engine and resolution
   * fixing.
   */
  static async start(options?: WorkerPoolOptions): Promise<WorkerPool> {
    const given = checkOptions(POOL_OPTIONS, options, "pool");
    const settings = { ...given, ...poolSize(given) };
    releaseHeapFlags();
    const { fontSettings, portable, engine, limits, signer, ocrEngines, threads } = settings;
    const assets = assetsOf("@platen/queue", import.meta.url, "workers");
    const { Piscina } = assets.load<typeof import("piscina")>("piscina");
    const piscina = new Piscina<Request, Reply>({
      // A thread cannot run TypeScript, so this is the built file even when the package runs from its source.
      filename: assets.path("./dist/worker.js"),
      workerData: await captureSettings({ fontSettings, portable, engine, limits, signer }, ocrEngines),
      // Flags such as --input-type are for the main script, and would stop a thread from starting.
      execArgv: [],
      minThreads: threads,
      maxThreads: threads + 1,
      idleTimeout: IDLE_MILLISECONDS,
      // A thread that blocks between tasks would starve OCR's own workers of its event loop.
      atomics: "disabled",
      resourceLimits: { maxOldGenerationSizeMb: settings.memoryMegabytes },
    });
    // Piscina replaces a thread that fails while idle, and no work is lost.
    piscina.on("error", () => undefined);
    return new WorkerPool(piscina, settings);
  }

  /** The number of threads, and of running and waiting tasks. */
  get load(): { threads: number; running: number; waiting: number } {
    return { threads: this.settings.threads, running: this.gate.running, waiting: this.gate.waiting };
  }

  /** @internal Throws `queue-full` when `run` would, so that a caller need not gather an input first. */
  checkRoom(): void {
    if (this.gate.isFull(this.settings.maxWaiting)) throw queueFull(this.settings.maxWaiting);
  }

  /** Converts a file, or several joined. A result of several files comes as one ZIP. */
  async convert(
    input: Uint8Array | readonly Uint8Array[],
    options: PlainConvertOptions & WorkHooks,
  ): Promise<PackedOutput> {
    const { signal, onProgress, ...plain } = options ?? {};
    const files: readonly Uint8Array[] = Array.isArray(input) ? input : [input];
    if (!files.every((bytes) => bytes instanceof Uint8Array))
      throw invalidOption("the input", "bytes", input);
    return this.run(
      { kind: "convert", inputs: files.map((bytes) => ({ bytes })), options: plain },
      { signal, onProgress },
    );
  }

  /** @internal Calls `onStart` when the work has waited its turn and gets a thread. */
  async run<Given extends Work>(
    work: Given,
    hooks: WorkHooks = {},
    onStart?: () => void,
  ): Promise<ResultOf<Given>> {
    const { waitMilliseconds, runMilliseconds } = this.settings;
    this.checkRoom();
    await withTimeLimit(waitMilliseconds, "waited", hooks.signal, (signal) => this.gate.enter(signal));
    onStart?.();
    return withTimeLimit(runMilliseconds, "ran", hooks.signal, (signal) =>
      this.runOnThread(work, { ...hooks, signal }),
    );
  }

  /** Terminates the threads, including any work in progress. */
  dispose(): Promise<void> {
    this.isDisposed = true;
    return this.piscina.destroy();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  private adjustSpareThread(): void {
    const { threads } = this.settings;
    this.gate.resize(this.jobGate.running < threads ? threads : threads + 1);
  }

  /** The caller must have entered the gate. This method leaves it. */
  private runOnThread<Given extends Work>(work: Given, hooks: WorkHooks): Promise<ResultOf<Given>> {
    const timeout = work.kind === "convert" ? work.options.timeout : undefined;
    // The conversion itself refuses a limit that is not valid.
    if (typeof timeout !== "number" || !(timeout >= 1 && timeout <= LONGEST_TIMER_MILLISECONDS))
      return this.send(work, hooks);
    return withTimeLimit(timeout, "ran", hooks.signal, (signal) => this.send(work, { ...hooks, signal }));
  }

  private async send<Given extends Work>(
    work: Given,
    { signal, onProgress }: WorkHooks,
  ): Promise<ResultOf<Given>> {
    const { port1: ownPort, port2: port } = new MessageChannel();
    if (onProgress) ownPort.on("message", (progress) => signal?.aborted || onProgress(progress));
    const termination = new AbortController();
    let graceTimer: NodeJS.Timeout | undefined;
    const askToStop = () => {
      ownPort.postMessage("abort");
      graceTimer = setTimeout(() => termination.abort(), GRACE_MILLISECONDS);
    };
    signal?.addEventListener("abort", askToStop);
    let reply: Reply;
    try {
      signal?.throwIfAborted();
      // After `destroy`, Piscina would start new threads for this task.
      if (this.isDisposed) throw disposedError();
      reply = await this.piscina.run(
        { work, port },
        { signal: termination.signal, transferList: [port] as never },
      );
      signal?.throwIfAborted();
    } catch (error) {
      throw signal?.aborted ? reasonOf(signal) : this.threadFailure(error);
    } finally {
      clearTimeout(graceTimer);
      signal?.removeEventListener("abort", askToStop);
      ownPort.close();
      this.gate.leave();
    }
    if ("error" in reply) throw PlatenError.fromJSON(reply.error);
    return reply.result as ResultOf<Given>;
  }

  private threadFailure(error: unknown): PlatenError {
    if (this.isDisposed) return disposedError();
    if (error instanceof Error && error.name === "DataCloneError") {
      return new PlatenError("invalid-option", "Options for a worker thread must be plain data.", {
        cause: error,
      });
    }
    if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") {
      return new PlatenError(
        "limit-exceeded",
        `The work needed more than its ${this.settings.memoryMegabytes} MB of memory.`,
      );
    }
    return new PlatenError("internal", `A worker thread failed: ${messageOf(error)}`, { cause: error });
  }
}

function disposedError(): PlatenError {
  return new PlatenError("invalid-state", "The pool has been disposed of.");
}
