// Counts the service's writes to an S3 emulator: a chunked upload, watched jobs, quick edits and repeated reads.
import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { PlatenClient } from "../../packages/client/dist/index.js";
import { conclude, longReport, scratch, startPlaten } from "./rig.mjs";

const S3rver = createRequire(new URL("../../packages/cache/", import.meta.url))("s3rver");
const configureBuckets = [{ name: "bucket" }];
const s3 = await new S3rver({
  address: "127.0.0.1",
  port: 0,
  silent: true,
  directory: scratch,
  configureBuckets,
}).run();

const writes = new Map();
let writeCount = 0;
const proxy = createServer((request, response) => {
  const { method, url: path, headers } = request;
  if (method !== "GET") {
    writeCount++;
    writes.set(path, [...(writes.get(path) ?? []), performance.now()]);
  }
  const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  request.pipe(forward({ host: "127.0.0.1", port: s3.port, method, path, headers }, relay));
}).listen(0, "127.0.0.1");
await once(proxy, "listening");

const cache = `s3://S3RVER:S3RVER@bucket?endpoint=http://127.0.0.1:${proxy.address().port}`;
const server = await startPlaten(["serve", "--port", "0", "--cache", cache, "--quiet"], /listening on (\S+)/);
const { documents, jobs } = new PlatenClient({ url: server.match[1], userToken: "writes" });

const file = new File([longReport(20)], "report.docx");
const { id } = await documents.loadFromFile(file, { chunkBytes: Math.ceil(file.size / 30) });
await Promise.all(["a", "b", "c"].map((name) => documents.saveToCache(id, { name })));
await Promise.all([1, 2, 3].map(() => documents.getPageThumbnail(id, 1)));
await fetch(`${server.match[1]}/health`);

const submit = async (fields) => (await jobs.submit({ inputDocumentId: id, ...fields })).jobToken;
const [long, short, aborted] = await Promise.all([{ to: "png" }, { to: "text" }, { to: "png" }].map(submit));
await jobs.abort(aborted);
const [ending] = await Promise.all([long, long, long, short, aborted].map((token) => jobs.wait(token)));

async function readEverything() {
  await Promise.all([jobs.status(long), jobs.list(), jobs.result(short), documents.loadFromCache(id)]);
  await Promise.all([
    documents.getPageThumbnail(id, 1),
    documents.getPageText(id, 1),
    documents.downloadDocumentData(id),
  ]);
}
await readEverything();
const before = writeCount;
for (let round = 0; round < 20; round++) await Promise.all([readEverything(), sleep(200)]);
const forReads = writeCount - before;
await Promise.all([documents.deleteFromCache(id), jobs.delete(long)]);

const gaps = [...writes.values()].flatMap((times) =>
  times.slice(1).map((time, index) => time - times[index]),
);
const seconds = (Date.parse(ending.completedAt) - Date.parse(ending.submittedAt)) / 1000;
conclude(
  {
    writes: `${writeCount} to ${writes.size} keys`,
    "the watched job": `${ending.pageCount} pages in ${seconds.toFixed(1)} s`,
    "most writes to one key": Math.max(...[...writes.values()].map(({ length }) => length)),
    "shortest gap between writes to one key, ms": Math.round(Math.min(...gaps)),
    "writes for 140 repeated reads": forReads,
  },
  {
    "the job succeeds": ending.state === "success",
    "at most one write a second to any key": Math.min(...gaps) >= 1000,
    "no write for a repeated read": forReads === 0,
  },
);
