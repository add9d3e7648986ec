import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

/** The lease is long enough to survive a busy process or a restart of the cache. */
const LEASE_MILLISECONDS = 2 * 60_000;
export const RENEWAL_MILLISECONDS = LEASE_MILLISECONDS / 8;

/**
 * The process that holds a job's lease. A job on a shared or durable queue has no owner, because it would be
 * retried.
 */
export interface Owner {
  host: string;
  pid: number;
  /** Linux's name for the set of processes that `pid` belongs to. Containers can share a host name, but not this. */
  pidSpace?: string;
  leaseUntil: number;
}

export function thisProcess(leaseMilliseconds = LEASE_MILLISECONDS): Owner {
  return {
    host: hostname(),
    pid: process.pid,
    pidSpace: ownPidSpace(),
    leaseUntil: Date.now() + leaseMilliseconds,
  };
}

function ownPidSpace(): string | undefined {
  try {
    return readlinkSync("/proc/self/ns/pid");
  } catch {
    return undefined;
  }
}

/**
 * Whether the owner has died. On the same host this is known at once; from another, only when the lease
 * expires.
 */
export function hasDied({ host, pid, pidSpace, leaseUntil }: Owner): boolean {
  const isHere = host === hostname() && (pidSpace === undefined || pidSpace === ownPidSpace());
  return Date.now() > leaseUntil || (isHere && !isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
  try {
    // Check for a zombie: in a container without an init process, a dead orphan is never reaped.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return true;
  }
}
