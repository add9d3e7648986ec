import {
  chmodSync,
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFile, scratchFolder } from "#testing/judges.js";
import { CodeCache } from "./code-cache.js";

const NOW = Date.now();
const SOURCE = "(() => 6 * 7)()";

function savedCache(): string {
  const path = join(scratchFolder(), "code", "cache");
  const cache = new CodeCache(path, "key");
  cache.compile("answer", SOURCE);
  cache.saveIfDue(NOW);
  return path;
}

function isCached(path: string, { key = "key", name = "answer" } = {}): boolean {
  const script = new CodeCache(path, key).compile(name, SOURCE);
  expect(script.runInThisContext()).toBe(42);
  return script.cachedDataRejected === false;
}

test("saved code is used again, but only for the same source and V8", () => {
  const path = savedCache();
  expect([isCached(path), isCached(path, { key: "other" })]).toEqual([true, false]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test.for<[string, (bytes: Buffer) => Buffer]>([
  ["empty", () => Buffer.alloc(0)],
  ["cut short", (bytes) => bytes.subarray(0, -9)],
  [
    "one bit wrong",
    (bytes) => bytes.fill(bytes.readUInt8(bytes.length - 40) ^ 1, bytes.length - 40, bytes.length - 39),
  ],
  ["noise", (bytes) => bytes.fill(0xff)],
  ["another kind of JSON", () => Buffer.from("\x04\0\0\0null")],
])("a cache that is %s is ignored, and then replaced", ([, damage]) => {
  const path = savedCache();
  writeFileSync(path, damage(readFileSync(path)));
  expect(isCached(path)).toBe(false);

  const cache = new CodeCache(path, "key");
  cache.compile("answer", SOURCE);
  cache.saveIfDue(NOW);
  expect(isCached(path)).toBe(true);
});

test.for<[string, (path: string) => void]>([
  ["a file that the group may write", (path) => chmodSync(path, 0o660)],
  ["a folder that all may write", (path) => chmodSync(dirname(path), 0o1777)],
  [
    "a link",
    (path) => {
      renameSync(path, `${path}.real`);
      symlinkSync(`${path}.real`, path);
    },
  ],
])("code is not loaded from %s", ([, expose]) => {
  const path = savedCache();
  expose(path);
  expect(isCached(path)).toBe(false);
});

test.runIf(process.geteuid?.() === 0)("code is not loaded from another user's file or folder", () => {
  const [inFile, inFolder] = [savedCache(), savedCache()];
  chownSync(inFile, 4321, 4321);
  chownSync(dirname(inFolder), 4321, 4321);
  expect([isCached(inFile), isCached(inFolder)]).toEqual([false, false]);
});

test("a folder that cannot be made is harmless", () => {
  const path = join(scratchFile("file", ""), "code", "cache");
  const cache = new CodeCache(path, "key");
  cache.compile("answer", SOURCE);
  cache.saveIfDue(NOW);
  expect(isCached(path)).toBe(false);
});

test("runs that overlap keep each other's chunks, and leave one file", () => {
  const path = savedCache();
  const runs = ["first", "second"].map((name) => {
    const cache = new CodeCache(path, "key");
    cache.compile(name, SOURCE);
    return cache;
  });
  for (const cache of runs) cache.saveIfDue(NOW);
  expect(["answer", "first", "second"].map((name) => isCached(path, { name }))).toEqual([true, true, true]);
  expect(readdirSync(dirname(path))).toEqual(["cache"]);
});

test("a complete cache is saved again only when its age has doubled", () => {
  const path = savedCache();
  const savesAt = (seconds: number) => {
    const before = readFileSync(path);
    const cache = new CodeCache(path, "key");
    cache.compile("answer", SOURCE);
    cache.saveIfDue(NOW + seconds * 1000);
    return !readFileSync(path).equals(before);
  };
  expect([0.5, 10, 19, 21, 41, 43].filter(savesAt)).toEqual([10, 21, 43]);
});

test("saving removes the caches that have not been saved for a month", () => {
  const path = savedCache();
  utimesSync(path, 0, 0);
  const cache = new CodeCache(`${path}-new`, "key");
  cache.compile("answer", SOURCE);
  cache.saveIfDue(NOW);
  expect([existsSync(path), existsSync(`${path}-new`)]).toEqual([false, true]);
});
