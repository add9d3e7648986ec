// The default size of a pool. Node 20 counts the machine's cores and memory, whatever a container's quota is.
import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";

const MEGABYTE = 1024 * 1024;
const MOST_HEAP_MEGABYTES = 2048;
const LEAST_HEAP_MEGABYTES = 64;
/** Fewer threads are started rather than give each a smaller heap than this. */
const USEFUL_HEAP_MEGABYTES = 512;
/** The rest of a quota is left for the main thread, for code, and for pixels and files, which are not on a heap. */
const HEAP_SHARE = 0.75;

/** A limit that is not set is infinite. */
export interface Quota {
  cores: number;
  memoryBytes: number;
}

/** The tightest limits of this process's control groups and their ancestors, in cgroup v1 or v2. */
export function containerQuota(root = "/"): Quota {
  const read = (...path: string[]) => {
    try {
      return readFileSync(join(root, ...path), "latin1").trim();
    } catch {
      return "";
    }
  };
  // "No limit" is written as `max` or -1.
  const limit = (value: number) => (value > 0 ? value : Number.POSITIVE_INFINITY);
  const quota = { cores: Number.POSITIVE_INFINITY, memoryBytes: Number.POSITIVE_INFINITY };
  for (const [, controllers = "", group = ""] of read("proc/self/cgroup").matchAll(/^\d+:([^:]*):(.*)$/gm)) {
    const names = group.split("/").filter((name) => name && name !== "..");
    // A container often sees its own group at the top, under the path that it has on the host.
    for (let depth = 0; depth <= names.length; depth++) {
      const file = (name: string) => read("sys/fs/cgroup", controllers, ...names.slice(0, depth), name);
      const [time, period] = controllers
        ? [file("cpu.cfs_quota_us"), file("cpu.cfs_period_us")]
        : file("cpu.max").split(" ");
      const memory = file(controllers ? "memory.limit_in_bytes" : "memory.max");
      quota.cores = Math.min(quota.cores, limit(Number(time) / Number(period)));
      quota.memoryBytes = Math.min(quota.memoryBytes, limit(Number(memory)));
    }
  }
  return quota;
}

/** Fills in whichever of the two settings is missing, so that all the heaps together fit the quota. */
export function poolSize(
  given: { threads?: number; memoryMegabytes?: number },
  quota = containerQuota(),
  machine = { cores: availableParallelism(), memoryBytes: totalmem() },
): { threads: number; memoryMegabytes: number } {
  const isBounded = quota.memoryBytes < machine.memoryBytes;
  const heaps = isBounded ? (HEAP_SHARE * quota.memoryBytes) / MEGABYTE : Number.POSITIVE_INFINITY;
  const fitting = Math.floor(heaps / (given.memoryMegabytes ?? USEFUL_HEAP_MEGABYTES));
  const threads = given.threads ?? Math.max(1, Math.min(machine.cores, Math.ceil(quota.cores), fitting));
  const share = Math.max(LEAST_HEAP_MEGABYTES, Math.min(MOST_HEAP_MEGABYTES, Math.floor(heaps / threads)));
  return { threads, memoryMegabytes: given.memoryMegabytes ?? share };
}

/**
 * V8's heap flags outrank a thread's `resourceLimits` (nodejs/node#43991). V8 reads them when it creates a heap,
 * so clearing them frees the threads that start later, and the main thread keeps its size.
 */
export function releaseHeapFlags(): void {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ").replaceAll("_", "-");
  for (const flag of ["--max-old-space-size", "--max-heap-size"]) {
    if (flags.includes(flag)) setFlagsFromString(`${flag}=0`);
  }
}
