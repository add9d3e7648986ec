// 200 jobs on a folder cache, through ten kills of the service and a disk that is full for eight seconds.
// It fills the file system of the folder that it is given, so that must be a small one:
//   mount -t tmpfs -o size=64m tmpfs FOLDER && node bench/service/restarts.mjs FOLDER
import { once } from "node:events";
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statfsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { PlatenClient } from "../../packages/client/dist/index.js";
import { DocumentFactory, openCache } from "../../packages/converter/dist/library.js";
import { conclude, kill, REPORT, startPlaten } from "./rig.mjs";

const JOBS = 200;
const KILLS = 10;
const FULL_MILLISECONDS = 8000;
const LARGEST_DISK_BYTES = 256 * 2 ** 20;
const userToken = "the token of the restarts benchmark";

const disk = process.argv[2] && statfsSync(process.argv[2]);
if (!disk || disk.blocks * disk.bsize > LARGEST_DISK_BYTES) {
  console.error("Name a folder on a file system of at most 256 MB, which may be filled.");
  process.exit(2);
}
const folder = mkdtempSync(join(process.argv[2], "cache-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));

const calls = [];
const receiver = createServer(async (request, response) => {
  const body = await json(request).catch(() => undefined);
  if (body) calls.push({ id: request.headers["webhook-id"], ...body.data });
  response.end();
}).listen(0, "127.0.0.1");
await once(receiver, "listening");
const webhook = { url: `http://127.0.0.1:${receiver.address().port}`, secret: "the secret of the webhooks" };

let server;
let client;
async function start() {
  const flags = ["--cache", folder, "--port", "0", "--portable", "--allow-address", "127.0.0.1", "--quiet"];
  server = await startPlaten(["serve", ...flags], /listening on (\S+)/);
  client = new PlatenClient({ url: server.match[1], userToken });
}
const health = async () => (await fetch(`${server.match[1]}/health`)).status;
const allJobs = async () => (await client.jobs.list({ limit: JOBS + 1 })).jobs;
const endedCount = async () => (await allJobs()).filter(({ isCompleted }) => isCompleted).length;
const deadline = Date.now() + 20 * 60_000;
async function until(holds) {
  while (!(await holds()) && Date.now() < deadline) await sleep(250);
}

/** Fills the disk, and fills it again whenever the service frees some of it. Returns what /health answered. */
async function whileFull(step) {
  const filler = join(folder, "filler");
  const fill = () => {
    for (const size of [2 ** 20, 4096]) {
      try {
        for (;;) appendFileSync(filler, Buffer.alloc(size));
      } catch (error) {
        if (error.code !== "ENOSPC") throw error;
      }
    }
  };
  fill();
  const timer = setInterval(fill, 20);
  await sleep(FULL_MILLISECONDS / 2);
  const statuses = [await health()];
  await step();
  await sleep(FULL_MILLISECONDS / 2);
  statuses.push(await health());
  clearInterval(timer);
  rmSync(filler);
  return statuses;
}

await start();
const input = await client.documents.loadFromFile(new File([REPORT], "report.docx"));
const expected = Buffer.from(
  await (await client.documents.convert(input.id, { to: "pdf" })).file.arrayBuffer(),
);
const submit = () => client.jobs.submit({ inputDocumentId: input.id, to: "pdf", webhook });
const restart = () => kill(server).then(start);

const healthWhileFull = [];
const unfinishedAtKills = [];
for (let round = 1; round <= KILLS; round++) {
  await Promise.all(Array.from({ length: JOBS / KILLS }, submit));
  // One round loses room while jobs run. Another is also killed and restarted on the full disk.
  if (round === 3) healthWhileFull.push(...(await whileFull(async () => {})));
  else await until(async () => (await endedCount()) >= (round - 0.8) * (JOBS / KILLS));
  unfinishedAtKills.push(round * (JOBS / KILLS) - (await endedCount()));
  if (round === 7) healthWhileFull.push(...(await whileFull(restart)));
  else await restart();
}
await until(async () => (await endedCount()) === JOBS && new Set(calls.map(({ id }) => id)).size >= JOBS);

const jobs = await allJobs();
let whole = 0;
for (const { jobToken, state } of jobs) {
  const output = state === "success" && (await (await client.jobs.result(jobToken)).file.arrayBuffer());
  if (output && expected.equals(Buffer.from(output))) whole++;
}
const documents = await new DocumentFactory({ cache: await openCache(folder) }).listCache();
const secretCount = () =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => {
    try {
      return entry.isFile() && readFileSync(join(entry.parentPath, entry.name)).includes(userToken);
    } catch {
      return false;
    }
  }).length;
// A kill in the middle of a write leaves a temporary file, which goes within a minute.
for (let second = 0; second < 60 && secretCount() > 0; second++) await sleep(1000);
const endings = new Set(calls.map(({ id, jobToken, completedAt }) => `${id} ${jobToken} ${completedAt}`));

conclude(
  {
    "unfinished jobs at each kill": unfinishedAtKills.join(", "),
    "whole outputs": whole,
    "stored outputs": documents.length - 1,
    webhooks: `${calls.length} calls for ${endings.size} endings`,
    "/health on the full disk": healthWhileFull.join(", "),
  },
  {
    "every output has the bytes of a direct conversion": whole === JOBS && jobs.length === JOBS,
    "no output is stored twice": documents.length === JOBS + 1,
    "each job ends once, and its webhook is called": endings.size === JOBS,
    "/health reports the full disk, and recovers": healthWhileFull.includes(503) && (await health()) === 200,
    "no file holds the user token": secretCount() === 0,
  },
);
