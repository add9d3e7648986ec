import { readFileSync } from "node:fs";
import { hostname } from "node:os";

/** Long enough to outlast a process that is busy or a cache that restarts. */
const LEASE_MILLISECONDS = 2 * 60_000;
export const RENEWAL_MILLISECONDS = LEASE_MILLISECONDS / 8;

/** The process on which a job depends. A job that a shared queue would run again has none. */
export interface Owner {
  host: string;
  pid: number;
  leaseUntil: number;
}

export function thisProcess(): Owner {
  return { host: hostname(), pid: process.pid, leaseUntil: Date.now() + LEASE_MILLISECONDS };
}

/** On its own machine a death shows at once; from elsewhere, when the lease runs out. */
export function hasDied({ host, pid, leaseUntil }: Owner): boolean {
  return Date.now() > leaseUntil || (host === hostname() && !isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
  try {
    // In a container with no init, an orphan that died is never reaped.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return true;
  }
}
