import { availableParallelism } from "node:os";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { containerQuota } from "@platen/queue/internal-quota";

/**
 * The flags that delay optimisation, by V8 version (Node 20, 22 and 24). Other versions were not measured,
 * and are not tuned.
 */
const OPTIMISE_LATER: Record<string, string> = {
  "11.3": "--interrupt-budget=1000000",
  "12.4": "--invocation-count-for-turbofan=25000 --invocation-count-for-maglev=1500",
  "13.6": "--invocation-count-for-turbofan=60000 --invocation-count-for-maglev=1500",
};

/**
 * The flags that undo the delay, for a long run that has a spare core. Node 22 and 24 have none, because they cache
 * the code of dependencies too, and a change of flags would void that cache.
 */
const OPTIMISE_SOON: Record<string, string> = { "11.3": "--interrupt-budget=132000" };
/** A small document takes less processor time than this, and would end before optimised code paid off. */
const LONG_RUN_MICROSECONDS = 300_000;
const CHECK_MILLISECONDS = 50;

/**
 * When Node 24's optimiser unrolls an inner loop, the loop around it can lose its check for interrupts. A thread
 * that hangs in `while (text.startsWith("a"));` then cannot be terminated, and the process cannot even exit.
 */
const STAY_INTERRUPTIBLE: Record<string, string> = { "13.6": "--no-turboshaft-loop-unrolling" };

const V8_VERSION = process.versions.v8.split(".", 2).join(".");
let isOptimisingSoon = false;

/** V8 sizes its heap by the machine's memory, and is rightly more sparing with a smaller one. */
const ROOMY_HEAP_BYTES = 2 ** 31;

/**
 * Tunes V8 for short runs. Its defaults suit long-running programs with spare cores for the optimiser. A
 * conversion runs a lot of code only a few times, so by default a third of its processor time goes to
 * compiling.
 */
export function tuneV8(): void {
  const optimiseLater = OPTIMISE_LATER[V8_VERSION];
  if (!optimiseLater) return;
  loadBuiltIns();
  const flags = [
    optimiseLater,
    // The young generation starts at 1 MB. Doubling it step by step would cost a small file eight collections.
    "--semi-space-growth-factor=16",
    // A full collection also drops the hidden classes and optimised closures that the next file needs again. V8
    // lets a heap grow this far between two of them only if it grows fast, which that of a batch does not.
    ...(getHeapStatistics().heap_size_limit >= ROOMY_HEAP_BYTES ? ["--heap-growing-percent=300"] : []),
    // V8 would put a page's items straight into the old generation, though they die with their page.
    "--no-allocation-site-pretenuring",
    // Most regular expressions run only a few times, and V8 would compile each one on its second use.
    "--regexp-tier-up-ticks=30",
    "--wasm-tiering-budget=300000000",
    // Code that only some files of a batch need would otherwise be dropped and compiled again.
    "--no-flush-bytecode",
    "--max-inlined-bytecode-size-cumulative=30",
    ...(availableParallelism() <= 2 ? ["--no-parallel-scavenge"] : []),
  ];
  setFlagsFromString(flags.join(" "));
  keepThreadsInterruptible();
  if (OPTIMISE_SOON[V8_VERSION]) useSpareCoreIfLong();
}

/** For each command whose time limits end a thread. */
export function keepThreadsInterruptible(): void {
  const flag = STAY_INTERRUPTIBLE[V8_VERSION];
  if (flag) setFlagsFromString(flag);
}

/** V8 optimises on other threads. Where they have a core to themselves, that costs the conversion no time. */
function useSpareCoreIfLong(): void {
  const timer = setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (user + system < LONG_RUN_MICROSECONDS) return;
    clearInterval(timer);
    if (availableParallelism() >= 2 && containerQuota().cores >= 2) optimiseSoon(true);
  }, CHECK_MILLISECONDS).unref();
  // Worker threads take the other cores, and may load cached code at any moment.
  process.once("worker", () => {
    clearInterval(timer);
    if (isOptimisingSoon) optimiseSoon(false);
  });
}

function optimiseSoon(isOn: boolean): void {
  isOptimisingSoon = isOn;
  setFlagsFromString((isOn ? OPTIMISE_SOON : OPTIMISE_LATER)[V8_VERSION] ?? "");
}

/** Loads or saves cached code under the flags that every run starts with, since it is valid only for those. */
export function withFirstFlags<Result>(useCache: () => Result): Result {
  if (!isOptimisingSoon) return useCache();
  optimiseSoon(false);
  try {
    return useCache();
  } finally {
    optimiseSoon(true);
  }
}

/**
 * Node carries compiled code for its own modules, which V8 rejects once a flag has changed. So the modules that
 * every conversion needs are loaded before that.
 */
function loadBuiltIns(): void {
  for (const name of ["node:crypto", "node:fs/promises", "node:worker_threads"]) require(name);
  // These getters load modules too.
  void [require("node:util").parseArgs, process.stdout, process.stderr];
}
