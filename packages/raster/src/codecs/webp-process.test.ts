import { randomBytes } from "node:crypto";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { createRequire } from "node:module";
import sharp from "sharp";
import { afterEach, beforeEach, expect, test } from "vitest";
import { encodeImage } from "../index.js";
import { encodeWebpInChild } from "./webp-process.js";

const SHARP = createRequire(import.meta.url).resolve("sharp");
const raw = { width: 2100, height: 2000, channels: 3 };
const length = raw.width * raw.height * raw.channels;
const noise = () => ({ kind: "pixels", ...raw, bytes: randomBytes(length) });

let started: Promise<import("node:child_process").ChildProcess>;
let hear: (message: unknown) => void;
beforeEach(() => {
  started = new Promise((resolve) => {
    hear = (message) => resolve(message.process);
    subscribe("child_process", hear);
  });
});
afterEach(() => unsubscribe("child_process", hear));

test("a large picture is encoded in another process, to the same bytes", async () => {
  const bytes = Buffer.alloc(length, "stripes");
  const file = await encodeImage({ kind: "pixels", ...raw, bytes }, "webp", { quality: 60 });
  expect((await started).exitCode).toBe(0);
  expect((await sharp(bytes, { raw }).webp({ quality: 60 }).toBuffer()).equals(file)).toBe(true);
});

test("an abort ends that process", async () => {
  const controller = new AbortController();
  const encoding = encodeImage(noise(), "webp", { signal: controller.signal }).catch(({ code }) => code);
  const child = await started;
  const exit = new Promise((resolve) => child.on("exit", (_, signal) => resolve(signal)));
  controller.abort();
  expect(await Promise.all([encoding, exit])).toEqual(["aborted", "SIGKILL"]);
});

test("the process ends itself when its pipe closes, as it does if a pool terminates the thread", async () => {
  const encoding = encodeWebpInChild(noise(), {}, SHARP, undefined);
  const child = await started;
  await once(child.stdin, "drain");
  child.stdin.destroy();
  expect(await encoding).toBeUndefined();
  expect(child.signalCode).toBe("SIGKILL");
});

test("a process that fails leaves the encoding to its caller", async () => {
  expect(await encodeWebpInChild(noise(), {}, `${SHARP}-missing`, undefined)).toBeUndefined();
});
