import { assetsOf } from "@platen/model/internal-assets";

/** A thread cannot run TypeScript, so this is the built file whether the package runs from `src` or `dist`. */
export function workerScript(): string {
  return assetsOf("@platen/queue", import.meta.url, "workers").path("./dist/worker.js");
}
