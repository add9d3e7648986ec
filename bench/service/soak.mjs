// 200 jobs through BullMQ, while workers are killed with SIGKILL and Redis is killed and restarted.
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "./jobs.mjs";
import { conclude, kill, longReport, startRedis, startWorker } from "./rig.mjs";

const JOBS = 200;
const JOBS_BETWEEN_KILLS = 15;
const KILLS_BETWEEN_RESTARTS = 4;

const redis = await startRedis("--appendonly", "yes", "--appendfsync", "always");
const { factory, input, submit, settle } = await connect(redis.url, longReport(3));
const converterOptions = { portable: true };
const expected = Buffer.from((await input.convert({ to: "pdf", ...converterOptions })).bytes);
const tokens = await submit(JOBS, { converterOptions });

const newWorker = () => startWorker(redis.url, "--stall-timeout", "3");
const workers = [await newWorker(), await newWorker()];
const deadline = Date.now() + 20 * 60_000;
let [kills, restarts] = [0, 0];
for (let reached = JOBS_BETWEEN_KILLS; reached < JOBS; reached += JOBS_BETWEEN_KILLS) {
  await settle([tokens[reached]], deadline);
  await sleep((reached * 7) % 90);
  await kill(workers.shift());
  workers.push(await newWorker());
  if (++kills % KILLS_BETWEEN_RESTARTS > 0) continue;
  await redis.restart();
  restarts++;
}

const statuses = await settle(tokens, deadline);
let whole = 0;
for (const { outputDocumentId } of statuses.filter(({ state }) => state === "success")) {
  if (expected.equals(await (await factory.downloadDocumentData(outputDocumentId)).bytes())) whole++;
}
const unfinished = statuses.filter(({ isCompleted }) => !isCompleted).length;
const outputs = (await factory.listCache()).length - 1;

conclude(
  {
    jobs: JOBS,
    "workers killed": kills,
    "Redis restarts": restarts,
    "whole outputs": whole,
    "outputs stored": outputs,
    unfinished,
  },
  {
    "every job has a whole output": whole === JOBS,
    "each has only one": outputs === JOBS,
    "none stays running": unfinished === 0,
  },
);
