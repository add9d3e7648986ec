import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { queueOf, type TaskQueue, take } from "./queue.js";

const { signal } = new AbortController();
const range = (start: number, end: number) => Array.from({ length: end - start }, (_, at) => start + at);

/** Files 0 to 15 are the smallest, and file 56 is large. The rest grow slowly. */
function batch(): TaskQueue {
  const folder = scratchFolder();
  const tasks = range(0, 57).map((number) => {
    const path = join(folder, String(number));
    writeFileSync(path, Buffer.alloc(number === 56 ? 1000 : 100 + number));
    return { inputs: [path], output: `${path}.pdf`, protectedPaths: [] };
  });
  return queueOf(tasks, 2);
}

function taker(queue: TaskQueue, thread: number): () => number | undefined {
  const tasks = take(queue, thread, signal);
  return () => {
    const { done, value } = tasks.next();
    return done ? undefined : Number(basename(value[0].inputs[0] ?? ""));
  };
}

test("a large file goes first, each thread takes a run of neighbours, and the smallest go last", () => {
  const queue = batch();
  const [first, second] = [taker(queue, 0), taker(queue, 1)];
  expect(first()).toBe(56);
  expect(range(0, 20).map(() => [first(), second()])).toEqual(range(16, 36).map((at) => [at, at + 20]));
  expect(range(0, 8).flatMap(() => [first(), second()])).toEqual(range(0, 16).reverse());
  expect([first(), second()]).toEqual([undefined, undefined]);
});

test("a thread that replaces another takes all that is left, and nothing twice", () => {
  const queue = batch();
  const taken = [...range(0, 5).map(taker(queue, 1)), ...range(0, 52).map(taker(queue, 1))];
  expect(new Set(taken)).toEqual(new Set(range(0, 57)));
  expect(taker(queue, 0)()).toBeUndefined();
});
