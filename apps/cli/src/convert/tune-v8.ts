import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** The V8 of Node 20. Later ones have other flags, and a cheap middle tier that lessens the need. */
const TUNED_VERSION = "11.3.";

/**
 * V8 is tuned for programs that run for long, with cores to spare for its optimiser. A conversion is short
 * and runs much code a few times, so by default a third of its processor time goes to compiling.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith(TUNED_VERSION)) return;
  const flags = [
    "--interrupt-budget=400000",
    "--wasm-tiering-budget=30000000",
    "--max-inlined-bytecode-size-cumulative=100",
    ...(availableParallelism() <= 2 ? ["--no-parallel-scavenge"] : []),
  ];
  setFlagsFromString(flags.join(" "));
}
