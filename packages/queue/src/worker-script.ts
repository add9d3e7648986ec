/** A thread cannot run TypeScript, so this is the built file whether the package runs from `src` or `dist`. */
export const WORKER_SCRIPT = new URL("../dist/worker.js", import.meta.url).href;
