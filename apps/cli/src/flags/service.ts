import { setFlagsFromString } from "node:v8";
import { type Cache, openCache } from "@platen/converter/library";
import type { QueueOptions, WorkerPoolOptions } from "@platen/queue";
import { type Flags, type FlagValues, usageError, wholeNumber } from "../command.js";
import { FONT_FLAGS, fontSettingsFrom } from "./font.js";
import { INPUT_FLAGS, limitsFrom } from "./input.js";
import { SIGNER_FLAGS, signerFrom } from "./sign.js";

export const CACHE_FLAG = {
  cache: {
    value: "CONFIG",
    help: "file:DIR, redis://HOST or s3://BUCKET (also PLATEN_CACHE); default: the user's cache",
  },
} as const satisfies Flags;

export const QUEUE_FLAG = {
  queue: {
    value: "CONFIG",
    help: "redis://HOST for a shared queue (also PLATEN_QUEUE); default: this machine",
  },
} as const satisfies Flags;

export const USER_FLAG = {
  user: { value: "TOKEN", help: "The token that guards the document or job (also PLATEN_USER)" },
} as const satisfies Flags;

export const WORKER_FLAGS = {
  jobs: { value: "N", help: "Conversions at once; default: the cores that it may use" },
  "job-timeout": { value: "SECONDS", help: "How long a job may run; default: 3600" },
  memory: { value: "MB", help: "The heap of each conversion; default: 2048, or less in a small container" },
  limit: INPUT_FLAGS.limit,
  ...FONT_FLAGS,
  ...SIGNER_FLAGS,
} as const satisfies Flags;

/** Each setting may also come from the environment, which keeps secrets out of the process list. */
export function connections(flags: { cache?: string; queue?: string; user?: string }) {
  const { PLATEN_CACHE, PLATEN_QUEUE, PLATEN_USER } = process.env;
  return {
    cache: flags.cache ?? (PLATEN_CACHE || undefined),
    queue: flags.queue ?? (PLATEN_QUEUE || undefined),
    userToken: flags.user ?? (PLATEN_USER || undefined),
  };
}

export async function withCache<Result>(
  configuration: string | undefined,
  use: (cache: Cache) => Promise<Result>,
): Promise<Result> {
  const cache = await openCache(configuration);
  try {
    return await use(cache);
  } finally {
    await cache.dispose();
  }
}

export function refuseMemoryCache(configuration: string | undefined): void {
  if (/^memory:/i.test(configuration ?? ""))
    throw usageError("A memory: cache cannot be shared with another process.");
}

export function optionalNumber(flag: string, text: string | undefined, scale = 1): number | undefined {
  return text === undefined ? undefined : wholeNumber(flag, text) * scale;
}

export async function poolOptionsFrom(flags: FlagValues<typeof WORKER_FLAGS>): Promise<WorkerPoolOptions> {
  return {
    threads: optionalNumber("--jobs", flags.jobs),
    memoryMegabytes: optionalNumber("--memory", flags.memory),
    fontSettings: await fontSettingsFrom(flags),
    portable: flags.portable,
    limits: limitsFrom(flags),
    signer: await signerFrom(flags),
  };
}

export function queueOptionsFrom(flags: FlagValues<typeof WORKER_FLAGS>): Omit<QueueOptions, "cache"> {
  return {
    runMilliseconds: optionalNumber("--job-timeout", flags["job-timeout"], 1000),
    download: { allowedAddresses: flags["allow-address"] },
  };
}

/**
 * Limits heap growth. By default V8 lets a heap reach four times its live size before it collects, so a
 * service's memory would climb for thousands of requests before it levelled off.
 */
export function limitHeapGrowth(): void {
  setFlagsFromString("--heap-growing-percent=50");
}
