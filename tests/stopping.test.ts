// The clock runs so fast here that a turn is always due. So the turns count the places where work can be stopped.

import { expect, onTestFinished, test, vi } from "vitest";
import { convert } from "../packages/converter/src/index.js";

const ROWS = 600;
const repeat = (make: (index: number) => string) =>
  Array.from({ length: ROWS }, (_, index) => make(index)).join("");
const TABLE = Buffer.from(`<table>${repeat((row) => `<tr><td>Item ${row}<td>In stock`)}</table>`);
const SQUARES = Buffer.from(
  `<svg width="99" height="99"><g>${repeat((x) => `<rect x="${x / 9}" width="1" height="1"/>`)}</g></svg>`,
);

let clock = process.uptime();

const converted = async (bytes: Uint8Array, name: string, to: string) =>
  Buffer.from((await convert(bytes, { name, to, portable: true })).bytes);

/** Converts with a pause at every chance, checks that the output is the usual one, and counts the turns. */
async function turnsOf(bytes: Uint8Array, name: string, to: string): Promise<number> {
  const usual = await converted(bytes, name, to);
  const uptime = vi.spyOn(process, "uptime").mockImplementation(() => ++clock);
  onTestFinished(() => uptime.mockRestore());
  let turns = 0;
  let counter = setImmediate(function count() {
    turns++;
    counter = setImmediate(count);
  });
  const paused = await converted(bytes, name, to).finally(() => clearImmediate(counter));
  expect(paused.equals(usual)).toBe(true);
  return turns;
}

test.each(["docx", "doc", "rtf", "odt", "html", "epub", "mobi", "md", "txt", "xlsx"])(
  "each row of a table can be the last that is written as %s",
  async (to) => {
    // ODT is read in one step, so the turns are the writer's.
    expect(await turnsOf(await converted(TABLE, "a.html", "odt"), "a.odt", to)).toBeGreaterThan(ROWS);
  },
);

test.each(["docx", "doc"])("each row of a table can be the last that is read from %s", async (from) => {
  expect(await turnsOf(await converted(TABLE, "a.html", from), `a.${from}`, "ltd")).toBeGreaterThan(ROWS);
});

test.each(["svg", "emf"])("each figure can be the last that is read from %s", async (from) => {
  expect(await turnsOf(await converted(SQUARES, "a.svg", from), `a.${from}`, "ltd")).toBeGreaterThan(ROWS);
});
