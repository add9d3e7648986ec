import { randomBytes } from "node:crypto";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { needs, run, scratchFolder } from "#testing/judges.js";
import { startHttpServer, startRedis } from "#testing/servers.js";
import { openCache } from "./index.js";
import { pacedS3Configuration, s3Configuration, startS3, startStrictS3 } from "./testing/s3.js";

const STORES = {
  memory: async () => "memory:",
  folder: async () => `file:${scratchFolder()}`,
  redis: async (context) => {
    needs(context, "redis-server");
    return startRedis();
  },
  s3: async () => s3Configuration(await startS3()),
};

async function opened(configuration) {
  const cache = await openCache(configuration);
  onTestFinished(() => cache.dispose());
  return cache;
}

const later = (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);
const MINUTE = 60_000;
afterEach(() => vi.useRealTimers());

describe.each(Object.keys(STORES))("the %s store", (name) => {
  const cacheFor = async (context) => opened(await STORES[name](context));

  test("keeps JSON values by region and key", async (context) => {
    const cache = await cacheFor(context);
    await cache.set("a", "k", { list: [1, "é", null] });
    await cache.set("b", "k", false);
    expect(await cache.get("a", "k")).toEqual({ list: [1, "é", null] });
    expect(await cache.get("b", "k")).toBe(false);
    expect([await cache.delete("a", "k"), await cache.delete("a", "k")]).toEqual([true, false]);
    expect(await cache.get("a", "k")).toBeUndefined();
  });

  test("takes any string as a name, and lists and deletes a region", async (context) => {
    const cache = await cacheFor(context);
    const names = ["", "../x", "A", "a", "CON", "a/b", "*", "\ud800", "\ud801", "x".repeat(5000)];
    for (const [index, key] of names.entries()) await cache.set("../..", key, index);
    await cache.set("other", "kept", 1);
    for (const [index, key] of names.entries()) expect(await cache.get("../..", key)).toBe(index);
    expect(await cache.keys("../..")).toEqual(names.toSorted());
    await cache.deleteRegion("../..");
    expect([await cache.keys("../.."), await cache.keys("other")]).toEqual([[], ["kept"]]);
  });

  test("streams blobs of several chunks, whole or by range", async (context) => {
    const cache = await cacheFor(context);
    const bytes = randomBytes(9 * 1024 * 1024);
    await cache.setBlob("r", "k", new Blob([bytes]).stream());
    const blob = await cache.getBlob("r", "k");
    expect(bytes.equals(await blob.bytes())).toBe(true);

    const start = 8 * 1024 * 1024 - 2;
    const chunks = [];
    for await (const chunk of blob.stream(start, start + 5)) chunks.push(chunk);
    expect(Buffer.concat(chunks)).toEqual(bytes.subarray(start, start + 5));
  });

  test("keeps the old blob when the new one's stream fails", async (context) => {
    const cache = await cacheFor(context);
    await cache.setBlob("r", "k", Buffer.from("old"));
    async function* broken() {
      yield Buffer.from("new");
      throw new Error("cut off");
    }
    await expect(cache.setBlob("r", "k", broken())).rejects.toThrow("cut off");
    expect(String(await (await cache.getBlob("r", "k")).bytes())).toBe("old");
  });

  test("expires at a moment or after idling, and sweeps", async (context) => {
    const cache = await cacheFor(context);
    await cache.set("r", "absolute", 1, {
      expiresAt: Date.now() + 3 * MINUTE,
      slidingMilliseconds: 3 * MINUTE,
    });
    await cache.set("r", "used", 2, { slidingMilliseconds: 3 * MINUTE });
    await cache.setBlob("r", "idle", Buffer.from("x"), { slidingMilliseconds: 3 * MINUTE });
    later(2 * MINUTE);
    expect([await cache.get("r", "absolute"), await cache.get("r", "used")]).toEqual([1, 2]);
    later(2 * MINUTE);
    expect(await cache.keys("r")).toEqual(["used"]);
    expect(await cache.getBlob("r", "idle")).toBeUndefined();
    expect([await cache.sweep(), await cache.sweep()]).toEqual([2, 0]);
  });

  test("loses no update", async (context) => {
    const cache = await cacheFor(context);
    await Promise.all(Array.from({ length: 20 }, () => cache.update("r", "n", (n = 0) => n + 1)));
    expect(await cache.update("r", "n", () => undefined)).toBe(20);
  });
});

test.for([
  ["folder", STORES.folder],
  ["redis", STORES.redis],
  ["s3", async () => s3Configuration(await startStrictS3())],
])("separate clients of one %s store lose no update", async ([, configure], context) => {
  const configuration = await configure(context);
  const clients = await Promise.all([1, 2, 3].map(() => opened(configuration)));
  await Promise.all(
    clients.flatMap((cache) => [1, 2, 3, 4, 5].map(() => cache.update("r", "n", (n = 0) => n + 1))),
  );
  expect(await clients[0].get("r", "n")).toBe(15);
});

test("S3 requests are retried, a write whose response was lost is applied once, and listings are paged", async () => {
  let requests = 0;
  const cache = await opened(
    s3Configuration(
      await startStrictS3(() => [undefined, "after", undefined, "before", undefined][requests++ % 5]),
    ),
  );
  for (const key of "abcde") await cache.update("r", key, (n = 0) => n + 1);
  expect(await cache.keys("r")).toEqual([..."abcde"]);
  for (const key of "abcde") expect(await cache.get("r", key)).toBe(1);
});

test("errors name the cause and never the password", async (context) => {
  await expect(openCache("ftp://user:secret@host")).rejects.toThrow('received "ftp:…"');
  const missingBucket = await opened(s3Configuration(await startS3()).replace("@bucket", "@absent"));
  await expect(missingBucket.get("r", "k")).rejects.toThrow("NoSuchBucket");

  needs(context, "redis-server");
  const url = (await startRedis("--requirepass", "right")).replace("//", "//:secret@");
  const error = await openCache(url).catch((failure) => failure);
  expect(error.message).toContain("WRONGPASS");
  expect(error.message).not.toContain("secret");
});

test("a sweep leaves alone what others keep in the same bucket", async () => {
  const endpoint = await startS3();
  const urls = ["chunks/notes.txt", "entries/2024/list.csv"].map(
    (name) => `${endpoint}/bucket/some/prefix/${name}`,
  );
  for (const url of urls) await fetch(url, { method: "PUT", body: "theirs" });
  await (await opened(s3Configuration(endpoint))).sweep();
  for (const url of urls) expect(await (await fetch(url)).text()).toBe("theirs");
});

test("an S3 prefix may contain any character", async () => {
  const paths = [];
  const endpoint = await startHttpServer(({ url }, response) => {
    paths.push(url);
    response.writeHead(404).end();
  });
  await (await opened(`s3://KEY:SECRET@bucket/a b+é?endpoint=${endpoint}`)).get("r", "k");
  expect(paths).toEqual([expect.stringContaining("/bucket/a%20b%2B%C3%A9/entries/")]);
});

test.for([
  ["s3://KEY:SEC/RET@bucket", { hint: expect.stringContaining("%2F") }],
  ["s3://KEY:SECRET@bucket?regoin=x", { message: expect.stringContaining("region or endpoint") }],
  [
    "s3://KEY:SECRET@bucket?endpoint=store:9000",
    { message: expect.stringContaining("an http or https URL") },
  ],
])("%s is refused by name", async ([configuration, error]) => {
  await expect(openCache(configuration)).rejects.toMatchObject({ code: "invalid-option", ...error });
});

test.for([
  [403, {}, "AccessDenied", "s3:ListBucket"],
  [301, { "x-amz-bucket-region": "eu-west-1" }, "PermanentRedirect", "?region=eu-west-1"],
])("S3's answer %i comes with its remedy", async ([status, headers, code, remedy]) => {
  const endpoint = await startHttpServer((_request, response) =>
    response.writeHead(status, headers).end(`<Error><Code>${code}</Code></Error>`),
  );
  const cache = await opened(s3Configuration(endpoint));
  await expect(cache.get("r", "k")).rejects.toMatchObject({ hint: expect.stringContaining(remedy) });
});

test("a listing that S3 refuses is not an empty one", async () => {
  const cache = await opened(
    s3Configuration(await startHttpServer((_request, response) => response.writeHead(404).end())),
  );
  await expect(cache.sweep()).rejects.toThrow("refused to list");
});

test("a listing that S3 never ends is an error", async () => {
  const page = "<IsTruncated>true</IsTruncated><NextContinuationToken>same</NextContinuationToken>";
  const cache = await opened(
    s3Configuration(await startHttpServer((_request, response) => response.end(page))),
  );
  await expect(cache.keys("r")).rejects.toThrow("does not go on");
});

test("a repeated read writes nothing, and still keeps the entry for its whole time", async () => {
  let writes = 0;
  const cache = await opened(
    s3Configuration(await startStrictS3(({ method }) => void (method === "PUT" && writes++))),
  );
  await cache.set("r", "k", 1, { slidingMilliseconds: 1000 * MINUTE });
  later(9 * MINUTE);
  for (let read = 0; read < 5; read++) await cache.get("r", "k");
  expect(writes).toBe(1);
  later(999 * MINUTE);
  expect(await Promise.all([1, 2, 3].map(() => cache.get("r", "k")))).toEqual([1, 1, 1]);
  expect(writes).toBe(2);
});

test("writes to one S3 key keep a second apart, also between clients and after a delete", async () => {
  const times = [];
  const endpoint = await startStrictS3(
    ({ method }) => void (method !== "GET" && times.push(performance.now())),
  );
  const [one, other] = await Promise.all([1, 2].map(() => opened(pacedS3Configuration(endpoint))));
  await one.get("r", "k");
  // The other client can go only by the time in the entry, so a slow first request would shorten the gap.
  const began = performance.now();
  await one.set("r", "k", 1);
  await other.delete("r", "k");
  await other.set("r", "k", 2);
  expect(times).toHaveLength(3);
  expect(Math.min(times[1] - began, times[2] - times[1])).toBeGreaterThan(1000);
});

test("a full Redis says so, and can still be read, swept and deleted from", async (context) => {
  const url = await STORES.redis(context);
  const cache = await opened(url);
  await cache.setBlob("r", "blob", Buffer.from("bytes"), { slidingMilliseconds: 10 * MINUTE });
  await cache.set("r", "old", 1, { slidingMilliseconds: MINUTE });
  run("redis-cli", "-u", url, "config", "set", "maxmemory", "1");
  later(5 * MINUTE);
  await expect(cache.set("r", "new", 1)).rejects.toThrow("its memory is full");
  await expect(cache.checkWritable()).rejects.toThrow("its memory is full");
  expect(String(await (await cache.getBlob("r", "blob")).bytes())).toBe("bytes");
  expect([await cache.sweep(), await cache.delete("r", "blob")]).toEqual([1, true]);
  expect(String(run("redis-cli", "-u", url, "dbsize")).trim()).toBe("0");
});
