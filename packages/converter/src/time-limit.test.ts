import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { convert, inspect } from "./index.js";
import { TimeLimit } from "./time-limit.js";

const NOISE = Buffer.from(`<svg width="4000" height="4000">
  <filter id="f"><feTurbulence baseFrequency="0.1" numOctaves="9"/></filter>
  <rect width="4000" height="4000" filter="url(#f)"/></svg>`);

test("a limit is seen in a synchronous step, where no timer can fire", () => {
  const { signal } = new TimeLimit("wait", 5, undefined);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  expect([signal.aborted, signal.reason.code]).toEqual([true, "timed-out"]);
});

test("work past its limit names its input, and leaves no file", async () => {
  const folder = scratchFolder();
  await expect(convert(NOISE, join(folder, "a.pdf"), { name: "a.svg", timeout: 300 })).rejects.toMatchObject({
    code: "timed-out",
    message: "Cannot convert a.svg: it took longer than the limit of 0.3 s.",
  });
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["a stream that stalls", () => convert(new PassThrough(), { to: "pdf", timeout: 50 })],
  ["a web stream that stalls", () => convert(new ReadableStream(), { to: "pdf", timeout: 50 })],
  ["an inspection", () => inspect(longDocx(), { timeout: 1 })],
])("%s times out", async (_, start) => {
  await expect(start()).rejects.toMatchObject({ code: "timed-out" });
});

test("the caller's own signal is still an abort", async () => {
  const options = { to: "png", timeout: 100_000, signal: AbortSignal.timeout(200) };
  await expect(convert(NOISE, options)).rejects.toMatchObject({ code: "aborted" });
});

test("a limit that is not reached changes nothing", async () => {
  const [limited, free] = await Promise.all(
    [100_000, undefined].map((timeout) => convert(pagesDocx("a"), { to: "pdf", portable: true, timeout })),
  );
  expect(limited.bytes).toEqual(free.bytes);
});
