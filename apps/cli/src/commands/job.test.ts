import { join } from "node:path";
import { json } from "node:stream/consumers";
import { abortJob, openCache, queryJobStatus } from "@platen/converter/library";
import { expect, onTestFinished, test } from "vitest";
import { needs, pdfPageTexts, scratchFolder } from "#testing/judges.js";
import { longDocx, PLATEN, pagesDocx } from "#testing/samples.js";
import { eventually, printed, startHttpServer, startProcess, startRedis } from "#testing/servers.js";
import { platen } from "../testing/platen.js";

/** Each call is a process of its own. */
function commands(env) {
  const run = (line, input) => platen(line.split(" "), { env, input });
  const submit = async (file, flags) =>
    (await run(`job submit ${(await run("cache put -", file)).out} ${flags}`)).out;
  return { run, submit, job: async (line) => JSON.parse((await run(`job ${line}`)).out) };
}

async function runningJob(configuration, submit) {
  const cache = await openCache(configuration);
  const token = await submit(longDocx(), "--to png");
  onTestFinished(() => abortJob(cache, undefined, token).finally(() => cache.dispose()));
  await eventually(async () => (await queryJobStatus(cache, undefined, token)).pageNumber > 0);
  return { cache, token };
}

test("put, submit, wait, get, list and delete work with no set-up", async (context) => {
  needs(context, "pdftotext");
  const folder = scratchFolder();
  const { run, submit, job } = commands({ XDG_CACHE_HOME: folder, PLATEN_USER: "me" });
  const token = await submit(pagesDocx("one", "two"), "--to pdf --pages 2");
  const { outputDocumentId } = await job(`wait ${token}`);
  await run(`cache get ${outputDocumentId} -o ${join(folder, "out.pdf")}`);
  expect(pdfPageTexts(join(folder, "out.pdf"))).toEqual(["two"]);

  expect((await run(`job status ${token} --user other`)).code).toBe(1);
  expect((await run(`cache delete ${outputDocumentId} --user other`)).errors).toContain("is wrong");
  await run(`cache delete ${outputDocumentId}`);
  expect((await run("cache list")).out.split("\n")).toHaveLength(1);
});

test("a local job is aborted from another process, and one whose process died says so", async () => {
  const folder = scratchFolder();
  const { submit, job } = commands({ PLATEN_CACHE: folder });
  const aborted = await runningJob(folder, submit);
  await job(`abort ${aborted.token}`);
  expect(await job(`wait ${aborted.token}`)).toMatchObject({ state: "aborted", abort: true });

  const { cache, token } = await runningJob(folder, submit);
  process.kill((await cache.get("platen:jobs", token)).owner.pid, "SIGKILL");
  expect(await job(`wait ${token}`)).toMatchObject({
    state: "aborted",
    message: expect.stringContaining("has died"),
  });
});

test("one process submits, a second runs, and a third watches and aborts", async (context) => {
  needs(context, "redis-server");
  const redis = await startRedis();
  const env = { PLATEN_CACHE: redis, PLATEN_QUEUE: redis };
  await printed(startProcess(process.execPath, [PLATEN, "worker", "--jobs", "1"], env), /Waiting for jobs/);
  const { run, submit, job } = commands(env);
  expect((await run("job submit id --to pdf --memory 99")).errors).toContain(
    "give --memory to platen worker",
  );
  const { token } = await runningJob(redis, submit);
  expect((await job(`status ${token}`)).state).toBe("running");
  await job(`abort ${token}`);
  const status = await job(`wait ${token}`);
  expect(status).toMatchObject({ state: "aborted", abort: true });
  expect(status.pageNumber).toBeLessThan(3000);
  expect((await job(`wait ${await submit(pagesDocx("next"), "--to pdf")}`)).state).toBe("success");
});

test("a local job's process stays until its webhook is taken", async () => {
  const bodies = [];
  const url = await startHttpServer(async (request, response) =>
    response.writeHead(bodies.push(await json(request)) === 1 ? 503 : 200).end(),
  );
  const { submit } = commands({
    PLATEN_CACHE: scratchFolder(),
    PLATEN_WEBHOOK_SECRET: "a secret of some length",
  });
  const jobToken = await submit(pagesDocx("one"), `--to text --webhook ${url} --allow-address 127.0.0.1`);
  expect(await eventually(() => bodies[1])).toMatchObject({ type: "job.succeeded", data: { jobToken } });
});
