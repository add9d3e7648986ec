// A signal's timer or handler runs only when the event loop turns, so long work has to let it turn.
// biome-ignore-all lint/style/noRestrictedGlobals: The clock decides when the work pauses, never what it gives.
import { throwIfAborted } from "./errors.js";

/** The longest delay that a timer can have. */
export const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

const SECONDS_BETWEEN_TURNS = 0.025;

let lastTurn = process.uptime();

/** Lets the event loop turn, unless it did a moment ago. Throws if the work was aborted. */
export async function pause(signal: AbortSignal | undefined): Promise<void> {
  if (isTurnDue()) {
    // The first callback may come in this very turn, before any timer or signal. The second is in the next.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    lastTurn = process.uptime();
  }
  throwIfAborted(signal);
}

/** A loop of small steps asks this first, which spares it an `await` for each. */
export function isTurnDue(): boolean {
  return process.uptime() - lastTurn > SECONDS_BETWEEN_TURNS;
}

/** Does a step for each item, and pauses between them. It awaits only when a turn is due, so a step may be small. */
export async function eachWithPauses<Item>(
  items: Iterable<Item>,
  signal: AbortSignal | undefined,
  step: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  for (const item of items) {
    if (isTurnDue()) await pause(signal);
    step(item, index++);
  }
}

/** As `Array.map`, with pauses. */
export async function mapWithPauses<Item, Result>(
  items: Iterable<Item>,
  signal: AbortSignal | undefined,
  resultOf: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  await eachWithPauses(items, signal, (item, index) => void results.push(resultOf(item, index)));
  return results;
}

/** Stops waiting for work that cannot hear the signal, such as a native codec's. Its result is then dropped. */
export function unlessAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const giveUp = () => pause(signal).catch(reject);
    signal.addEventListener("abort", giveUp);
    if (signal.aborted) giveUp();
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}

/** Work, such as the walk of a tree, that yields wherever it may pause. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** As `Array.map`, for a function that works in steps. It may also pause between the items. */
export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  stepsOf: (item: Item, index: number) => Steps<Result>,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(yield* stepsOf(item, results.length));
    yield;
  }
  return results;
}

/** For a function that has steps only where its work may be long. Its plain result must not be iterable. */
export function asSteps<Result extends object>(work: Result | Steps<Result>): Steps<Result> {
  return Symbol.iterator in work ? (work as Steps<Result>) : finished(work);
}

// biome-ignore lint/correctness/useYield: Work that is done has no place to pause.
function* finished<Result>(result: Result): Steps<Result> {
  return result;
}

export async function runWithPauses<Result>(
  steps: Steps<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (isTurnDue()) await pause(signal);
  }
}

/** Runs steps for a caller that cannot pause. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
