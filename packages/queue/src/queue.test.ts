import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import {
  abortJob,
  DocumentFactory,
  openCache,
  queryJobStatus,
  StatusJobRunner,
} from "@platen/converter/library";
import { Queue } from "bullmq";
import { Webhook } from "standardwebhooks";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needs, run } from "#testing/judges.js";
import { docxOf, longDocx, pagesDocx } from "#testing/samples.js";
import { eventually, startHttpServer, startRedis } from "#testing/servers.js";
import { openQueue, WorkerPool } from "./index.js";

const SHORT = pagesDocx("hello");
const LONG = longDocx();

async function startPool(options) {
  const pool = await WorkerPool.start({ threads: 1, ...options });
  onTestFinished(() => pool.dispose());
  return pool;
}

describe("the pool", () => {
  test("gives results, and errors with their codes", async () => {
    const pool = await startPool();
    expect(await pool.convert(SHORT, { to: "pdf" })).toMatchObject({ pageCount: 1, name: "document.pdf" });
    await expect(pool.convert(new Uint8Array(), { to: "pdf" })).rejects.toMatchObject({
      code: "empty-input",
    });
  });

  test("is bounded, limits waiting, and takes new work after an abort", async () => {
    const pool = await startPool({ maxWaiting: 1, waitMilliseconds: 50 });
    const controller = new AbortController();
    const running = pool.convert(LONG, { to: "png", signal: controller.signal });
    const waiting = pool.convert(SHORT, { to: "pdf" });
    await expect(pool.convert(SHORT, { to: "pdf" })).rejects.toMatchObject({ code: "queue-full" });
    await expect(waiting).rejects.toThrow("waited longer");
    controller.abort();
    await expect(running).rejects.toMatchObject({ code: "aborted" });
    expect((await pool.convert(SHORT, { to: "pdf" })).pageCount).toBe(1);
  });

  test("keeps a thread whose work stops when it is asked to", async () => {
    const pool = await startPool();
    await pool.convert(SHORT, { to: "pdf" });
    // The time to stop never runs out, however slow the machine is.
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    // Piscina starts a thread for each one that it terminates.
    const started = [];
    const count = (worker) => started.push(worker);
    process.on("worker", count);
    onTestFinished(() => void process.off("worker", count));
    const controller = new AbortController();
    const onProgress = ({ page }) => page > 1 && controller.abort();
    const running = pool.convert(LONG, { to: "pdf", signal: controller.signal, onProgress });
    await expect(running).rejects.toMatchObject({ code: "aborted" });
    expect((await pool.convert(SHORT, { to: "pdf" })).pageCount).toBe(1);
    expect(started).toEqual([]);
  });

  test("refuses wrong options at its start, and work after its end", async () => {
    await expect(WorkerPool.start({ limits: { page: 1 } })).rejects.toThrow("pool.limits.page");
    const pool = await startPool();
    await expect(pool.convert("a.docx", { to: "pdf" })).rejects.toThrow("Expected bytes");
    await expect(pool.convert(SHORT, { to: "pdf", onWarning() {} })).rejects.toThrow("plain data");
    await pool.dispose();
    await expect(pool.convert(SHORT, { to: "pdf" })).rejects.toMatchObject({ code: "invalid-state" });
  });

  test("ends work that needs too much memory, and carries on", async () => {
    const pool = await startPool({ memoryMegabytes: 64 });
    const huge = docxOf("<w:p><w:r><w:t>x</w:t></w:r></w:p>".repeat(400_000));
    await expect(pool.convert(huge, { to: "pdf" })).rejects.toThrow("more than its 64 MB");
    expect((await pool.convert(SHORT, { to: "pdf" })).pageCount).toBe(1);
  });
});

describe.each(["local", "redis"])("the %s queue", (engine) => {
  async function start(context, options) {
    if (engine === "redis") needs(context, "redis-server");
    const configuration = engine === "redis" ? await startRedis() : undefined;
    const cache = await openCache("memory:");
    const pool = await startPool();
    const queue = await openQueue(configuration, { cache, pool, ...options });
    onTestFinished(() => queue.dispose());
    const factory = new DocumentFactory({ cache });
    const status = (token) => queryJobStatus(cache, undefined, token);
    return {
      cache,
      pool,
      factory,
      submit: async (bytes, to, fields) =>
        queue.submit({ inputDocumentId: (await factory.loadFromFile(bytes)).id, to, ...fields }),
      until: (token, holds) => eventually(async () => holds(await status(token)) && status(token)),
    };
  }

  test("is bounded, and takes new work when two long jobs are aborted", async (context) => {
    const { cache, submit, until } = await start(context, { maxWaiting: 1 });
    const running = await submit(LONG, "png");
    await until(running, ({ pageNumber }) => pageNumber > 0);
    const waiting = await submit(LONG, "png");
    await expect(submit(SHORT, "pdf")).rejects.toMatchObject({ code: "queue-full" });

    expect(await abortJob(cache, undefined, waiting)).toMatchObject({ state: "aborted" });
    await abortJob(cache, undefined, running);
    expect(await until(running, ({ isCompleted }) => isCompleted)).toMatchObject({
      state: "aborted",
      abort: true,
    });
    const next = await eventually(() => submit(SHORT, "pdf").catch(() => undefined));
    expect((await until(next, ({ isCompleted }) => isCompleted)).state).toBe("success");
  });

  test("leaves room for direct conversions while a job holds the only thread", async (context) => {
    const { cache, pool, submit, until } = await start(context);
    const [running, waiting] = [await submit(LONG, "png"), await submit(LONG, "png")];
    await until(running, ({ pageNumber }) => pageNumber > 0);
    const outputs = await Promise.all([1, 2].map(() => pool.convert(SHORT, { to: "pdf" })));
    expect(outputs).toMatchObject([{ pageCount: 1 }, { pageCount: 1 }]);
    expect(await abortJob(cache, undefined, waiting)).toMatchObject({ state: "aborted" });
    expect(await abortJob(cache, undefined, running)).toMatchObject({ state: "running" });
  });

  test("posts a signed webhook until it is taken, and runs other jobs meanwhile", async (context) => {
    const calls = [];
    let isTaken = false;
    const url = await startHttpServer(async (request, response) => {
      calls.push({ headers: request.headers, body: await text(request), isTaken });
      response.writeHead(isTaken ? 204 : 503).end();
    });
    const { submit, until } = await start(context, { download: { allowedAddresses: ["127.0.0.1"] } });
    const webhook = { url, secret: `whsec_${Buffer.alloc(24, 7).toString("base64")}` };
    const jobToken = await submit(SHORT, "pdf", { webhook, firstPage: 5 });
    await until(await submit(SHORT, "pdf"), ({ isCompleted }) => isCompleted && calls.length > 0);
    isTaken = true;
    const { headers, body } = await eventually(() => calls.find((call) => call.isTaken));
    expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({
      type: "job.failed",
      data: { jobToken, errorCode: "invalid-option" },
    });
    expect(calls[0].headers["webhook-id"]).toBe(headers["webhook-id"]);
  });

  test("refuses a webhook with a private address or a weak secret", async (context) => {
    const { submit } = await start(context);
    const url = await startHttpServer((_request, response) => response.end());
    await expect(submit(SHORT, "pdf", { webhook: { url, secret: "x".repeat(16) } })).rejects.toThrow(
      "private address",
    );
    await expect(submit(SHORT, "pdf", { webhook: { url, secret: "short" } })).rejects.toThrow("16 bytes");
  });

  test("carries an option that is bytes", async (context) => {
    const { pool, factory, submit, until } = await start(context);
    const coverImage = (await pool.convert(SHORT, { to: "png", writerOptions: { dpi: 20 } })).bytes;
    const token = await submit(SHORT, "epub", { writerOptions: { coverImage } });
    const { outputDocumentId } = await until(token, ({ isCompleted }) => isCompleted);
    const epub = await (await factory.downloadDocumentData(outputDocumentId)).bytes();
    expect(Buffer.from(epub).includes("EPUB/cover.")).toBe(true);
  });

  test("times a running job out", async (context) => {
    const { submit, until } = await start(context, { runMilliseconds: 300 });
    const status = await until(await submit(LONG, "png"), ({ isCompleted }) => isCompleted);
    expect(status).toMatchObject({ state: "aborted", abort: false, errorCode: "timed-out" });
  });
});

describe("a shared queue", () => {
  async function start(context) {
    needs(context, "redis-server");
    const url = await startRedis();
    const cache = await openCache("memory:");
    const { id } = await new DocumentFactory({ cache }).loadFromFile(SHORT);
    return { url, cache, job: { inputDocumentId: id, to: "pdf" } };
  }

  test("closes while Redis is down", async (context) => {
    const { url, cache, job } = await start(context);
    const errors = [];
    const queue = await openQueue(url, {
      cache,
      pool: await startPool(),
      onError: (error) => errors.push(error),
    });
    const token = await queue.submit(job);
    await eventually(async () => (await queryJobStatus(cache, undefined, token)).isCompleted);
    run("redis-cli", "-u", url, "shutdown", "nosave");
    await eventually(() => errors.some(({ code }) => code === "ECONNREFUSED"));
    await expect(queue.dispose()).resolves.toBeUndefined();
  });

  test("runs a message of version 1, and names a newer one", async (context) => {
    const { url, cache } = await start(context);
    const message = JSON.parse(readFileSync(new URL("testing/message-1.json", import.meta.url), "utf8"));
    const factory = new DocumentFactory({ cache });
    const owner = { userToken: "owner" };
    await factory.loadFromFile(pagesDocx("one", "two"), { documentId: "letter", ...owner });
    await new StatusJobRunner({ cache, isRetried: true }).prepare(message.job);

    const bull = new Queue("jobs", { connection: { url }, prefix: "platen:queue" });
    onTestFinished(() => bull.close());
    await bull.add("convert", { ...message, version: 2 });
    await bull.add("convert", message);
    const errors = [];
    const queue = await openQueue(url, {
      cache,
      pool: await startPool(),
      onError: (error) => errors.push(error.message),
    });
    onTestFinished(() => queue.dispose());

    await eventually(async () => (await queryJobStatus(cache, "owner", "job")).isCompleted);
    const output = await factory.downloadDocumentData("output", owner);
    expect(String(await output.bytes())).toBe("two\r\n");
    expect(errors).toEqual([expect.stringContaining("version 2")]);
  });

  test("retries a job while its cache is down, and gives up after ten starts", async (context) => {
    const { url, job } = await start(context);
    let status = 404;
    const endpoint = await startHttpServer((_request, response) => response.writeHead(status).end());
    const cache = await openCache(url);
    onTestFinished(() => cache.dispose());
    await new DocumentFactory({ cache }).loadFromFile(SHORT, { documentId: job.inputDocumentId });
    const submitter = await openQueue(url, { cache });
    const outputCache = `s3://KEY:SECRET@bucket?endpoint=${endpoint}`;
    const token = await submitter.submit({ ...job, statusCache: url, outputCache });
    await submitter.dispose();

    status = 403;
    const worker = await openQueue(url, { cache, pool: await startPool() });
    onTestFinished(() => worker.dispose());
    const bull = new Queue("jobs", { connection: { url }, prefix: "platen:queue" });
    onTestFinished(() => bull.close());
    const pauses = [];
    await eventually(async () => {
      for (const delayed of await bull.getDelayed()) {
        pauses.push(delayed.delay);
        // A short pause may have ended by itself.
        await delayed.promote().catch(() => undefined);
      }
      return (await queryJobStatus(cache, undefined, token)).isCompleted;
    });
    expect(pauses.slice(-2)).toEqual([512_000, 1_024_000]);
    expect((await queryJobStatus(cache, undefined, token)).message).toContain("started 10 times");
  });

  test("keeps deployments with different prefixes apart", async (context) => {
    const { url, cache, job } = await start(context);
    const queues = await Promise.all(
      ["a:", "b:"].map((prefix) => openQueue(`${url}?prefix=${prefix}`, { cache, maxWaiting: 1 })),
    );
    onTestFinished(() => Promise.all(queues.map((queue) => queue.dispose())));
    for (const queue of queues) await queue.submit(job);
    await expect(queues[0].submit(job)).rejects.toMatchObject({ code: "queue-full" });
  });
});
