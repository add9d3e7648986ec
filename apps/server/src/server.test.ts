import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openCache } from "@platen/converter/library";
import { expect, onTestFinished, test } from "vitest";
import { needs, run, scratchFolder } from "#testing/judges.js";
import { longDocx, PLATEN, pagesDocx } from "#testing/samples.js";
import { eventually, printed, startProcess, startRedis } from "#testing/servers.js";
import { startServer } from "./index.js";
import { startService } from "./testing/service.js";

test("any address but loopback wants an API key, and a key is enforced", async () => {
  await expect(startServer({ host: "0.0.0.0", port: 0 })).rejects.toThrow("needs an API key");
  const { request } = await startService({ apiKey: "key" });
  const statusWith = async (authorization) =>
    (await request("GET", "/metrics", { headers: { authorization } })).status;
  const offers = ["", "Bearer wrong", "Bearer key", `Basic ${btoa("anyone:key")}`];
  expect(await Promise.all(offers.map(statusWith))).toEqual([401, 401, 200, 200]);
  expect((await request("GET", "/health")).status).toBe(200);
});

test("without a key, other sites' pages are refused", async () => {
  const { url } = await startService();
  const statusWith = async (headers) =>
    (await once(get(`${url}/formats`, { headers, agent: false }), "response"))[0].resume().statusCode;
  expect(
    await Promise.all(
      [{ origin: url }, { origin: "https://other.test" }, { host: "other.test" }].map(statusWith),
    ),
  ).toEqual([200, 403, 403]);
});

test("the log is JSON, without tokens or passwords", async () => {
  const lines = [];
  const { request } = await startService({
    apiKey: "secret-key",
    log: { write: (line) => lines.push(line) },
  });
  const headers = {
    authorization: "Bearer secret-key",
    "user-token": "secret-user",
    "document-password": "secret-password",
  };
  await request("POST", "/convert?to=pdf&userPassword=secret-pdf", { headers, body: pagesDocx("a") });
  await request("GET", "/jobs/secret-job", { headers });
  await request("GET", "/nowhere/secret-path", { headers });
  expect(lines.map((line) => JSON.parse(line).req?.url)).toContain("/jobs/:jobToken");
  expect(lines.join("")).not.toContain("secret");
});

test("a job that fails on the server's disk does not name the folder", async () => {
  const folder = mkdtempSync(join(tmpdir(), "platen-private-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { request } = await startService({ cache: `file:${folder}` });
  const { id } = await (await request("POST", "/documents", { body: pagesDocx("a") })).json();
  rmSync(join(folder, "chunks"), { recursive: true });
  writeFileSync(join(folder, "chunks"), "");

  const body = JSON.stringify({ inputDocumentId: id, to: "pdf" });
  const headers = { "content-type": "application/json" };
  const { jobToken } = await (await request("POST", "/jobs", { headers, body })).json();
  const events = await (await request("GET", `/jobs/${jobToken}/events`)).text();
  expect(events).toContain('"errorCode":"io-error"');
  expect(events).toContain("it cannot use its cache folder");
  expect(events).not.toContain("platen-private-");
});

test("a full cache is named by /health and by a refusal, and can still be read", async (context) => {
  needs(context, "redis-server");
  const cache = await startRedis();
  const { request, client } = await startService({ cache });
  const { documents } = client();
  const { id } = await documents.loadFromFile(new Blob(["Hello"]));
  run("redis-cli", "-u", cache, "config", "set", "maxmemory", "1");

  const cause = "The service cannot do this at the moment: the memory of its Redis is full.";
  const health = await request("GET", "/health");
  expect([health.status, await health.json()]).toEqual([503, { status: "down", cache: cause }]);
  expect((await request("GET", "/health?cache=false")).status).toBe(200);
  await expect(documents.loadFromFile(new Blob(["More"]))).rejects.toThrow(cause);
  expect((await documents.getPageText(id, 1)).text).toBe("Hello");
  await documents.deleteFromCache(id);
  run("redis-cli", "-u", cache, "config", "set", "maxmemory", "0");
  await eventually(async () => (await request("GET", "/health")).ok);
});

test("jobs are listed by page and state, and only for a user token", async () => {
  const { client } = await startService();
  const { documents, jobs } = client("me");
  const { id } = await documents.loadFromFile(new Blob(["Hello"]));
  for (const pages of ["1", "9", "1-"])
    await jobs.wait((await jobs.submit({ inputDocumentId: id, to: "pdf", pages, jobName: pages })).jobToken);
  expect(await jobs.list({ state: "success", offset: 1 })).toMatchObject({
    jobs: [{ jobName: "1" }],
    total: 2,
  });
  expect(await client("another").jobs.list()).toEqual({ jobs: [], total: 0 });
  await expect(client().jobs.list()).rejects.toThrow("needs the user-token header");
});

test("the OpenAPI document describes bodies, options and answers", async () => {
  const { paths } = await (await (await startService()).request("GET", "/openapi.json")).json();
  const { requestBody, parameters } = paths["/convert"].post;
  expect(Object.keys(requestBody.content)).toEqual(["application/octet-stream", "multipart/form-data"]);
  expect(parameters.map(({ name }) => name)).toEqual(expect.arrayContaining(["to", "pages", "user-token"]));
  expect(paths["/jobs"].post.requestBody.content["application/json"].schema.required).toEqual([
    "inputDocumentId",
    "to",
  ]);
});

test("SIGTERM finishes the request in progress, then ends the process", async () => {
  const child = startProcess(process.execPath, [
    PLATEN,
    "serve",
    "--port",
    "0",
    "--cache",
    "memory:",
    "--jobs",
    "1",
    "--quiet",
  ]);
  const [, url] = await printed(child, /listening on (\S+)\n/);
  const exit = once(child, "exit");
  const answer = fetch(`${url}/convert?to=pdf`, { method: "POST", body: longDocx(2000) });
  await eventually(async () =>
    (await (await fetch(`${url}/metrics`)).text()).includes("conversions_running 1"),
  );
  child.kill("SIGTERM");
  const response = await answer;
  await response.arrayBuffer();
  expect([response.status, response.headers.get("platen-page-count"), await exit]).toEqual([
    200,
    "2000",
    [0, null],
  ]);
});

test("a new service sweeps its folder, and runs the jobs that the last one left", async () => {
  const cache = scratchFolder();
  const first = await startService({ cache });
  const { documents, jobs } = first.client();
  const { id } = await documents.loadFromFile(new Blob([longDocx(200)]));
  const submitted = await Promise.all([1, 2, 3].map(() => jobs.submit({ inputDocumentId: id, to: "pdf" })));
  await first.dispose();
  const chunks = () => readdirSync(join(cache, "chunks"));
  const before = chunks();
  expect(before.length).toBeLessThan(4);
  await (await openCache(cache)).setBlob("r", "expired", Buffer.from("x"), { expiresAt: 1 });
  const expired = chunks().find((name) => !before.includes(name));

  const next = (await startService({ cache })).client().jobs;
  for (const { jobToken } of submitted) expect((await next.wait(jobToken)).state).toBe("success");
  await eventually(() => !chunks().includes(expired));
});
