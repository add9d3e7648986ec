import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** A file's canonical path, with symbolic links and letter case resolved. The file need not exist yet. */
export function fileIdentity(path: string): string {
  try {
    // Asking first is much cheaper than an exception, and a new output is the usual case.
    if (existsSync(path)) return realpathSync.native(path);
  } catch {
    // A pipe has no real path.
  }
  const absolute = resolve(path);
  const folder = dirname(absolute);
  return folder === absolute ? absolute : join(fileIdentity(folder), basename(absolute));
}
