import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { HtmlConverter, LibreOffice, System, UrlConverter } from "chromiumly";
import { fastify } from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { scratchFile } from "#testing/judges.js";
import { pagesDocx } from "#testing/samples.js";
import { eventually, startHttpServer } from "#testing/servers.js";
import { guard } from "../http/access.js";
import { judge, startGotenberg, texts } from "../testing/gotenberg.js";
import { bytesOf } from "../testing/service.js";

const LETTER = pagesDocx("one");
const FILES = [{ data: Buffer.from(LETTER), ext: "docx" }];

test("the system's routes, the trace, the output's name and the statuses", async (context) => {
  const { post, request } = await startGotenberg(context);
  expect(JSON.parse(await System.getHealth())).toMatchObject({ status: "up" });
  expect(await System.headHealth()).toHaveLength(0);
  expect(String(await System.getVersion())).toMatch(/^8\.\d+\.\d+\+platen$/);
  expect(JSON.parse(await System.getDebug()).modules).toContain("pdfengines");
  expect(String(await System.getPrometheusMetrics())).toContain("gotenberg_chromium_requests_queue_size 0");
  expect(
    (await request("GET", "/health", { headers: { "gotenberg-trace": "t0" } })).headers.get(
      "gotenberg-trace",
    ),
  ).toBe("t0");

  for (const name of ["Größe", Buffer.from("Größe").toString("latin1")]) {
    const { headers } = await post(
      "libreoffice/convert",
      { "a.docx": LETTER },
      {},
      { "gotenberg-output-filename": name },
    );
    expect(headers.get("content-disposition")).toContain("filename*=UTF-8''Gr%C3%B6%C3%9Fe.pdf");
  }
  const answers = [
    await post("libreoffice/convert", { "a.docx": LETTER.subarray(0, 99) }, {}, { "gotenberg-trace": "t1" }),
    await post("libreoffice/convert", { "a.docx": LETTER }, { landscape: "sideways" }),
    await post("chromium/convert/html", { "other.html": "<p>" }),
    await post("pdfengines/merge", { "a.pdf": LETTER.subarray(0, 9) }),
    await post("pdfengines/split", { "a.pdf": "%PDF-" }),
    await request("POST", "/forms/pdfengines/merge", { body: "text" }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400, 415]);
  expect(answers[0].headers.get("gotenberg-trace")).toBe("t1");
});

test("downloadFrom adds documents and attachments", async (context) => {
  await startGotenberg(context);
  const origin = await startHttpServer(({ url, headers }, response) => {
    if (url === "/data.xml") return response.end("<a/>");
    response.writeHead(headers["x-key"] === "k" ? 200 : 401, {
      "content-disposition": "attachment; filename=0.docx",
    });
    response.end(pagesDocx("zero"));
  });
  const downloadFrom = [
    { url: `${origin}/get`, extraHttpHeaders: { "X-Key": "k" } },
    { url: `${origin}/data.xml`, field: "embedded" },
  ];
  const pdf = await LibreOffice.convert({ files: FILES, merge: true, downloadFrom });
  expect([texts(pdf), judge("qpdf", pdf, "--show-attachment=data.xml")]).toEqual([["zero", "one"], "<a/>"]);
  await expect(LibreOffice.convert({ files: [], downloadFrom: { url: `${origin}/get` } })).rejects.toThrow(
    /400.*answered 401/s,
  );
});

test("a webhook gets the result after a retry, or the error, and then an event", async (context) => {
  await startGotenberg(context);
  const calls = [];
  const origin = await startHttpServer(async (request, response) => {
    const { method, url, headers } = request;
    calls.push({ call: `${method} ${url}`, headers, body: await buffer(request) });
    response.writeHead(calls.length === 1 ? 503 : 200).end();
  });
  const webhook = {
    webhookUrl: `${origin}/done`,
    webhookMethod: "PUT",
    webhookErrorUrl: `${origin}/failed`,
    webhookEventsUrl: `${origin}/events`,
    webhookExtraHttpHeaders: { "X-Key": "k" },
  };
  expect(
    await LibreOffice.convert({ files: FILES, webhook, trace: "t2", outputFilename: "letter" }),
  ).toHaveLength(0);
  await eventually(() => calls[2]);
  expect(calls.map(({ call }) => call)).toEqual(["PUT /done", "PUT /done", "POST /events"]);
  expect(calls[1].headers).toMatchObject({
    "x-key": "k",
    "gotenberg-trace": "t2",
    "content-type": "application/pdf",
    "content-disposition": expect.stringContaining('"letter.pdf"'),
  });
  expect(texts(calls[1].body)).toEqual(["one"]);
  expect(JSON.parse(calls[2].body)).toMatchObject({ event: "webhook.success", correlationId: "t2" });

  await LibreOffice.convert({ files: [{ data: Buffer.from(LETTER.subarray(0, 99)), ext: "docx" }], webhook });
  await eventually(() => calls[4]);
  const error = { status: 400, message: expect.stringContaining("file01.docx") };
  expect(Object.fromEntries(calls.slice(3).map(({ call, body }) => [call, JSON.parse(body)]))).toMatchObject({
    "POST /failed": error,
    "POST /events": { event: "webhook.error", error },
  });
});

test("every address that a request names goes through the guard", async (context) => {
  const { post } = await startGotenberg(context);
  // The service may reach 127.0.0.1 and no other loopback address.
  const reached = [];
  const server = createServer(({ url }, response) => response.end(String(reached.push(url))));
  await once(server.listen(0, "127.0.0.2"), "listening");
  onTestFinished(() => void server.close());
  const closed = `http://127.0.0.2:${server.address().port}`;
  const open = await startHttpServer((_, response) =>
    response.writeHead(307, { location: `${closed}/moved` }).end(),
  );

  const refusal = /403.*private address/s;
  for (const url of [closed, open]) {
    await expect(new UrlConverter().convert({ url })).rejects.toThrow(refusal);
    await expect(LibreOffice.convert({ files: [], downloadFrom: { url } })).rejects.toThrow(refusal);
    const html = `<link rel=stylesheet href="${url}/a.css"><img src="${url}/a.png">text`;
    const answer = await post("chromium/convert/html", {
      "index.html": html,
      "header.html": `<img src="${url}/b.png">`,
    });
    expect([answer.headers.get("platen-warnings"), texts(await bytesOf(answer))]).toEqual([
      expect.stringContaining("private address"),
      ["text"],
    ]);
    await expect(
      new HtmlConverter().convert({ html: Buffer.from(html), failOnResourceLoadingFailed: true }),
    ).rejects.toThrow(/409/);
  }
  for (const name of ["webhookUrl", "webhookErrorUrl", "webhookEventsUrl"]) {
    const webhook = { webhookUrl: open, webhookErrorUrl: open, [name]: closed };
    await expect(LibreOffice.convert({ files: FILES, webhook })).rejects.toThrow(refusal);
  }
  const own = pathToFileURL(scratchFile("own.css", "p::after { content: 'leaked' }")).href;
  await expect(new UrlConverter().convert({ url: own })).rejects.toThrow(/400.*http or https/s);
  expect(
    texts(
      await new HtmlConverter().convert({ html: Buffer.from(`<link rel=stylesheet href="${own}"><p>text`) }),
    ),
  ).toEqual(["text"]);
  expect(reached).toEqual([]);
});

test("keyless clients are let in only by the option, and only to Gotenberg's routes", async (context) => {
  await startGotenberg(context, { apiKey: "secret" });
  await expect(System.getVersion("t3")).rejects.toThrow(/401.*Trace: t3/s);
  const { request } = await startGotenberg(context, { apiKey: "secret", keylessGotenberg: true });
  expect(texts(await LibreOffice.convert({ files: FILES }))).toEqual(["one"]);
  expect((await request("GET", "/formats")).status).toBe(401);

  // Injected requests can claim any caller's address, and use no network.
  const app = fastify().addHook("onRequest", guard(undefined, true));
  app.post("/form", { config: { isGotenberg: true } }, async () => "").post("/other", async () => "");
  const statusOf = async (url, remoteAddress, headers) =>
    (await app.inject({ method: "POST", url, remoteAddress, headers })).statusCode;
  expect(await statusOf("/form", "::ffff:172.18.0.3", { host: "gotenberg:3000" })).toBe(200);
  expect(await statusOf("/form", "203.0.113.9", { host: "localhost" })).toBe(403);
  expect(await statusOf("/form", "10.0.0.3", { host: "site.test", origin: "http://site.test" })).toBe(403);
  expect(await statusOf("/other", "10.0.0.3", { host: "localhost" })).toBe(403);
});
