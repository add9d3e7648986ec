import { unzipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { needs, pdfPageTexts, scratchFolder } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { eventually } from "#testing/servers.js";
import {
  abortJob,
  DocumentFactory,
  deleteJob,
  listJobs,
  openCache,
  queryJobStatus,
  StatusJobRunner,
} from "../library.js";

const userToken = "user";
afterEach(() => vi.useRealTimers());

async function prepared(fields = {}, file = pagesDocx("one", "two", "three"), options = {}) {
  const cache = await openCache("memory:");
  const factory = new DocumentFactory({ cache });
  const input = await factory.loadFromFile(file, { userToken, name: "letter.docx" });
  const runner = new StatusJobRunner(options);
  const job = await runner.prepare({
    userToken,
    inputCache: cache,
    inputDocumentId: input.id,
    to: "pdf",
    ...fields,
  });
  return { cache, factory, runner, job, query: () => queryJobStatus(cache, userToken, job.jobToken) };
}

test("a job goes from queued to success, and its output is a guarded document", async (context) => {
  needs(context, "pdftotext");
  const { cache, factory, runner, job, query } = await prepared({
    firstPage: 2,
    userData: "mine",
    password: "secret",
  });
  expect(await query()).toMatchObject({ state: "queued", isCompleted: false });
  await runner.run();
  const status = await query();
  expect(status).toMatchObject({
    state: "success",
    isCompleted: true,
    pageNumber: 2,
    userData: "mine",
    outputDocumentName: "letter.pdf",
  });
  expect(
    [status.startedAt, status.completedAt, status.lastStatusAt, status.lastQueryAt].every(Date.parse),
  ).toBe(true);
  expect(JSON.stringify(await cache.get(userToken, job.jobToken))).toMatch(/^(?!.*secret).*"success"/);

  const output = await factory.downloadDocumentData(status.outputDocumentId, { userToken });
  expect(pdfPageTexts(await output.bytes())).toEqual(["two", "three"]);
  expect((await factory.loadFromUri(status.outputDocumentUri, { userToken })).pages).toHaveLength(2);
  await expect(factory.loadFromCache(status.outputDocumentId)).rejects.toMatchObject({
    code: "access-denied",
  });
  expect(await queryJobStatus(cache, "other", job.jobToken)).toBeUndefined();
});

test("job data of plain strings reaches separate caches, and raster pages come as a ZIP", async () => {
  const [inputCache, outputCache] = [`file:${scratchFolder()}`, `file:${scratchFolder()}`];
  const input = await new DocumentFactory({ cache: await openCache(inputCache) }).loadFromFile(
    pagesDocx("a", "b"),
  );
  const runner = new StatusJobRunner();
  const outputDocumentUri = "platen-cache:pictures";
  await runner.prepare({
    inputCache,
    outputCache,
    inputDocumentId: input.id,
    to: "png",
    bitsPerPixel: 1,
    outputDocumentUri,
  });
  await runner.run();
  const output = await new DocumentFactory({ cache: await openCache(outputCache) }).downloadDocumentData(
    "pictures",
  );
  const pictures = unzipSync(await output.bytes());
  const BIT_DEPTH_OFFSET = 24;
  expect(Object.values(pictures).map((png) => png[BIT_DEPTH_OFFSET])).toEqual([1, 1]);
});

test("a wrong token or option is refused before anything is queued", async () => {
  await expect(prepared({ userToken: "other" })).rejects.toMatchObject({ code: "access-denied" });
  await expect(prepared({ userToken: "platen:documents" })).rejects.toMatchObject({ code: "invalid-option" });
  await expect(prepared({ writerOptions: { dpi: 3 } })).rejects.toThrow("Unknown option pdf.dpi");
  await expect(prepared({ converterOptions: { resources: "." } })).rejects.toThrow("Unknown option");
});

test("a job that fails gives its cause and no output", async () => {
  const { runner, factory, job } = await prepared({ firstPage: 9 });
  expect(await runner.run()).toMatchObject({
    state: "aborted",
    abort: false,
    errorMessages: [expect.stringContaining("it has 3 pages")],
  });
  expect(await factory.checkCacheInfo(job.outputDocumentId)).toBeUndefined();
});

test.for([abortJob, deleteJob])("%o stops a running job, and no update undoes it", async (stop) => {
  const { cache, factory, runner, job, query } = await prepared({ to: "png" }, longDocx(1000));
  const running = runner.run();
  await eventually(async () => (await query()).pageNumber > 0);
  await stop(cache, userToken, job.jobToken);
  await running;
  expect(await query()).toEqual(
    stop === abortJob ? expect.objectContaining({ state: "aborted", abort: true }) : undefined,
  );
  expect(await factory.checkCacheInfo(job.outputDocumentId)).toBeUndefined();
});

test("an abort that comes while the output is stored still wins", async () => {
  const { cache, factory, runner, job } = await prepared();
  const setBlob = cache.setBlob.bind(cache);
  cache.setBlob = async (...given) => (await abortJob(cache, userToken, job.jobToken)) && setBlob(...given);
  expect(await runner.run()).toMatchObject({ state: "aborted" });
  expect(await factory.checkCacheInfo(job.outputDocumentId)).toBeUndefined();
});

test("a job ends if it waits too long, or if its owner's lease expires", async () => {
  const waiting = await prepared({}, undefined, { waitMilliseconds: 60_000, isRetried: true });
  const silent = await prepared();
  vi.setSystemTime(Date.now() + 10 * 60_000);
  expect(await waiting.runner.run()).toMatchObject({ state: "aborted", errorCode: "timed-out" });
  expect((await silent.query()).message).toContain("has died");
});

test("a running job says how many pages it will have", async () => {
  const { cache, runner, job, query } = await prepared({ to: "png", pages: "1-500,900-" }, longDocx(1000));
  const running = runner.run();
  const status = await eventually(async () => (await query()).pageNumber > 0 && query());
  await abortJob(cache, userToken, job.jobToken);
  await running;
  expect(status).toMatchObject({ state: "running", pageCount: 601 });
});

test("a query writes nothing, and a list has only the user's own jobs", async () => {
  const { cache, runner, job, query } = await prepared({ jobName: "first" });
  const before = await cache.get(userToken, job.jobToken);
  await query();
  expect(await cache.get(userToken, job.jobToken)).toEqual(before);

  vi.setSystemTime(Date.now() + 1000);
  await runner.prepare({ ...job, jobToken: undefined, jobName: "second" });
  await cache.set(userToken, "an application's value", { secret: 1 });
  expect((await listJobs(cache, userToken)).map(({ jobName }) => jobName)).toEqual(["second", "first"]);
  expect([await listJobs(cache, "other"), await listJobs(cache, undefined)]).toEqual([[], []]);
});
