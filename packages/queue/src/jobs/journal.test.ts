import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import {
  abortJob,
  DocumentFactory,
  openCache,
  queryJobStatus,
  StatusJobRunner,
} from "@platen/converter/library";
import { expect, onTestFinished, test } from "vitest";
import { needs, run, scratchFolder } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { eventually, printed, startHttpServer, startProcess } from "#testing/servers.js";
import { openQueue, WorkerPool } from "../index.js";

const userToken = "the user's token";
const download = { allowedAddresses: ["127.0.0.1"] };
const JOB = { userToken, inputDocumentId: "letter", to: "text" };

async function setUp() {
  const folder = scratchFolder();
  const cache = await openCache(folder);
  const factory = new DocumentFactory({ cache });
  await factory.loadFromFile(pagesDocx("hello"), { documentId: "letter" });
  const status = (token) => queryJobStatus(cache, userToken, token);
  return {
    folder,
    cache,
    factory,
    status,
    ended: (token) => eventually(async () => (await status(token)).isCompleted && status(token)),
    async openDurable() {
      const pool = await WorkerPool.start({ threads: 1 });
      const queue = await openQueue(undefined, {
        cache,
        pool,
        durable: true,
        download,
        stallMilliseconds: 3000,
      });
      onTestFinished(() => queue.dispose().then(() => pool.dispose()));
      return queue;
    },
  };
}

/** A process with a durable queue, which submits each line that it reads as a job. */
function queueProcess(folder) {
  const built = (path) => JSON.stringify(new URL(`../../../${path}`, import.meta.url));
  const program = `const { openQueue, WorkerPool } = await import(${built("queue/dist/index.js")});
    process.on("SIGXFSZ", () => {});
    const cache = await (await import(${built("cache/dist/index.js")})).openCache(process.argv[1]);
    const queue = await openQueue(undefined, { cache, pool: await WorkerPool.start({ threads: 1 }), durable: true });
    for await (const line of (await import("node:readline")).createInterface(process.stdin))
      console.log("token", await queue.submit(JSON.parse(line)));`;
  const child = startProcess(process.execPath, ["--input-type=module", "-e", program, folder]);
  const submit = async (job) => {
    child.stdin.write(`${JSON.stringify(job)}\n`);
    return (await printed(child, /token (\S+)/))[1];
  };
  return { child, submit };
}

function filesWith(folder, text) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile() && readFileSync(path).includes(text));
}

test("jobs outlive a kill, and their secrets are the owner's alone until they end", async () => {
  const { folder, cache, factory, status, ended, openDurable } = await setUp();
  await factory.loadFromFile(longDocx(), { documentId: "long" });
  const { child, submit } = queueProcess(folder);
  const running = await submit({ ...JOB, inputDocumentId: "long", to: "png" });
  const waiting = await submit(JOB);
  await eventually(async () => (await status(running)).state === "running");
  child.kill("SIGKILL");
  await once(child, "exit");
  const { startedAt } = await status(running);
  expect(filesWith(folder, userToken).map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);

  const queue = await openDurable();
  await eventually(async () => (await status(running)).startedAt !== startedAt);
  await abortJob(cache, userToken, running);
  expect((await ended(waiting)).state).toBe("success");
  await queue.dispose();
  expect(filesWith(folder, userToken)).toEqual([]);
});

test("a queue that closes leaves its waiting jobs and its webhooks to the next", async () => {
  const { ended, status, openDurable, folder } = await setUp();
  const ids = [];
  const url = await startHttpServer(({ headers }, response) =>
    response.writeHead(ids.push(headers["webhook-id"]) === 1 ? 503 : 200).end(),
  );
  const first = await openDurable();
  const webhook = { url, secret: "a secret of some length" };
  const [, waiting] = await Promise.all([
    first.submit({ ...JOB, webhook }),
    first.submit(JOB),
    first.submit(JOB),
  ]);
  await first.dispose();
  expect((await status(waiting)).state).not.toBe("aborted");

  const second = await openDurable();
  expect((await ended(waiting)).state).toBe("success");
  await eventually(() => ids.length === 2);
  await second.dispose();
  expect(ids[1]).toBe(ids[0]);
  expect(filesWith(folder, webhook.secret)).toEqual([]);
});

test("a job waits for room for its output, says so, and then ends", async (context) => {
  needs(context, "prlimit");
  const { folder, status, ended } = await setUp();
  const { child, submit } = queueProcess(folder);
  const limitFiles = (size) => run("prlimit", `--pid=${child.pid}`, `--fsize=${size}:`);
  limitFiles(2000);
  const token = await submit({ ...JOB, to: "pdf" });
  await eventually(async () => (await status(token)).message.includes("Waiting for room"));
  limitFiles("unlimited");
  expect((await ended(token)).state).toBe("success");
  expect(readdirSync(join(folder, "chunks"))).toHaveLength(2);
});

test.for([
  [1, "Done"],
  [10, "The job was started 10 times, and never finished."],
])("an entry of version 1 with %i starts ends as %s", async ([starts, message]) => {
  const { cache, ended, openDurable } = await setUp();
  const entry = JSON.parse(readFileSync(new URL("../testing/entry-1.json", import.meta.url), "utf8"));
  entry.message.job.userToken = userToken;
  await new StatusJobRunner({ cache, isRetried: true }).prepare(entry.message.job);
  await cache.privatePart().set("jobs", "id", { ...entry, starts });
  await openDurable();
  expect((await ended("job")).message).toBe(message);
});

test("the job of another container is taken only when that one's lease has ended", async () => {
  const { cache, status, ended, openDurable } = await setUp();
  const job = await new StatusJobRunner({ cache, isRetried: true }).prepare(JOB);
  const journal = cache.privatePart();
  // A container can have this host's name, and a process id that means nothing here.
  const lease = {
    version: 1,
    host: hostname(),
    pid: 2 ** 30,
    pidSpace: "another",
    leaseUntil: Date.now() + 600_000,
  };
  await journal.set("leases", "other", lease);
  await journal.set("jobs", "id", {
    version: 1,
    holder: "other",
    submittedAt: 0,
    starts: 0,
    message: { version: 1, job },
  });

  await ended(await (await openDurable()).submit(JOB));
  expect((await status(job.jobToken)).state).toBe("queued");
  await journal.set("leases", "other", { ...lease, leaseUntil: Date.now() });
  expect((await ended(job.jobToken)).state).toBe("success");
});
