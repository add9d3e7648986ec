// How long a conversion can be deaf to a signal, and to its time limit: node bench/stopping.mjs [NAME-PART | FILE:FORMAT ...]
// A signal is heard when the event loop turns. A time limit is also heard wherever the signal is consulted. One run
// finds the longest wait for either, in whatever phase it lies.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { convert } from "../packages/converter/dist/index.js";
import { CASES } from "./stopping/cases.mjs";

const FOLDER = join(tmpdir(), "platen-stopping");
const MOST_SECONDS = 0.5;

/** The seconds that this thread has run, which a busy machine does not inflate. Only Linux tells. */
const threadSeconds = () => Number(readFileSync("/proc/thread-self/schedstat", "latin1").split(" ")[0]) / 1e9;

class Gaps {
  longest = 0;
  place = "the start";
  last = threadSeconds();
  lastLook = performance.now();

  mark() {
    if (performance.now() - this.lastLook < 2) return;
    const now = threadSeconds();
    const place = callers();
    if (now - this.last > this.longest)
      [this.longest, this.where] = [now - this.last, `${this.place} to ${place}`];
    [this.last, this.lastLook, this.place] = [now, performance.now(), place];
  }
}

const callers = () =>
  (new Error().stack.match(/(?<=at (async )?)[\w.]+(?= \()/g) ?? [])
    .filter((name) => !/callers|mark|consult|throwIfAborted|pause/i.test(name))
    .slice(0, 2)
    .join(" in ");

async function deafness(bytes, name, to) {
  const [toSignal, toLimit] = [new Gaps(), new Gaps()];
  const { signal } = new AbortController();
  let hasTurned = false;
  const consult = () => {
    toLimit.mark();
    if (hasTurned) toSignal.mark();
    hasTurned = false;
    return false;
  };
  Object.defineProperty(signal, "aborted", { get: consult });
  const ticker = setInterval(() => {
    hasTurned = true;
  });
  const started = threadSeconds();
  await convert(bytes, { name, to, signal }).finally(() => clearInterval(ticker));
  hasTurned = true;
  consult();
  return { seconds: threadSeconds() - started, toSignal, toLimit };
}

async function inputOf(name, make) {
  const path = join(FOLDER, name);
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, await make());
  return readFileSync(path);
}

const wanted = process.argv.slice(2);
const own = wanted.map((each) => each.split(":")).filter(([path]) => existsSync(path));
const runs = own.map(([path, to = "pdf"]) => [basename(path), () => readFileSync(path), to]);
for (const [name, [make, ...formats]] of Object.entries(CASES)) {
  for (const to of formats) {
    if (wanted.length === 0 || wanted.some((part) => `${name}:${to}`.includes(part)))
      runs.push([name, () => inputOf(name, make), to]);
  }
}

console.log("input\tto\tseconds\tsignal\ttimeout\twhere the longer waits lie");
for (const [name, load, to] of runs) {
  const { seconds, toSignal, toLimit } = await deafness(await load(), name, to);
  const late = [toSignal, toLimit]
    .filter(({ longest }) => longest > MOST_SECONDS / 2)
    .map(({ where }) => where);
  const figures = [seconds, toSignal.longest, toLimit.longest].map((each) => each.toFixed(2));
  console.log([name, to, ...figures, late.join(" | ")].join("\t"));
}
