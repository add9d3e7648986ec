import { WorkerPool } from "../../packages/queue/dist/index.js";
import { mutate, seededRandom } from "./mutate.js";

/** A small input that needs more than these has hung or blown up. */
const MOST_MILLISECONDS = 20_000;
const MOST_MEGABYTES = 512;

export function startFuzzPool() {
  const limits = { pages: 200, pixels: 20_000_000 };
  return WorkerPool.start({
    threads: 1,
    portable: true,
    engine: "default",
    limits,
    runMilliseconds: MOST_MILLISECONDS,
    memoryMegabytes: MOST_MEGABYTES,
  });
}

/** Converts damaged copies of a file, and yields each that ended in neither a result nor a clear refusal. */
export async function* fuzz(pool, { name, bytes: original }, count, firstSeed = 0) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const bytes = mutate(original, seededRandom(seed));
    try {
      await pool.run({ kind: "convert", inputs: [{ bytes, options: { name } }], options: { to: "pdf" } });
    } catch ({ code, message }) {
      if (code === "internal" || code === "timed-out" || message.includes("MB of memory"))
        yield { name, seed, message, bytes };
    }
  }
}
