import { expect, test } from "vitest";
import { needs, pdfPageTexts } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { eventually } from "#testing/servers.js";
import { bytesOf, startService } from "../testing/service.js";

const LETTER = pagesDocx("one", "two");

function formOf(files, fields = {}) {
  const form = new FormData();
  for (const [name, bytes] of Object.entries(files)) form.append("files", new File([bytes], name));
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

test("converts a raw body or a form, and reports warnings under a safe name", async (context) => {
  needs(context, "pdftotext");
  const { request, client } = await startService({ pool: { portable: true } });
  const name = encodeURIComponent('Zoë "\r\nx: y.docx');
  const raw = await request("POST", `/convert?to=pdf&pages=2&pdfa=2b&name=${name}`, {
    body: LETTER,
    headers: { "content-type": "application/json" },
  });
  expect(raw.headers.get("content-disposition")).toBe(
    `attachment; filename="Zo_ ___x_ y.pdf"; filename*=UTF-8''Zo%C3%AB%20%22__x%3A%20y.pdf`,
  );
  expect(pdfPageTexts(await bytesOf(raw))).toEqual(["two"]);

  const joined = await client().convert(
    [new File([LETTER], "a.docx"), new File([pagesDocx("three")], "b.docx")],
    { to: "pdf" },
  );
  expect(joined).toMatchObject({ name: "a.pdf", pageCount: 3, warnings: [{ code: "font-substitution" }] });
});

test("refuses bad requests as problem+json with the library's codes", async () => {
  const { request } = await startService({ maxUploadBytes: 5000 });
  const cases = [
    ["?to=pdf", new Uint8Array(), 422, "empty-input"],
    ["?to=pdf", new Uint8Array(50), 415, "unknown-format"],
    ["?to=pdf", new Uint8Array(6000), 413, "limit-exceeded"],
    ["?to=pdf", formOf({ a: new Uint8Array(3000), b: new Uint8Array(3000) }), 413, "limit-exceeded"],
    ["?to=pdf", new Blob(["--x\r\ncut"], { type: "multipart/form-data; boundary=x" }), 400, "invalid-option"],
    ["", LETTER, 400, "invalid-option"],
    ["?to=pdf&resources=.", LETTER, 400, "invalid-option"],
    ["?to=pdf&limits.pages=9", LETTER, 400, "invalid-option"],
  ];
  for (const [query, body, status, code] of cases) {
    const response = await request("POST", `/convert${query}`, { body });
    expect(response.headers.get("content-type")).toContain("application/problem+json");
    expect(await response.json()).toMatchObject({ status, code });
  }
});

test("a full queue is 429, and a client that hangs up frees its thread", async () => {
  const { request } = await startService({ pool: { maxWaiting: 0 } });
  const running = async () =>
    /conversions_running (\d)/.exec(await (await request("GET", "/metrics")).text())[1];
  const caller = new AbortController();
  request("POST", "/convert?to=png&dpi=600", { body: longDocx(), signal: caller.signal }).catch(
    () => undefined,
  );
  await eventually(async () => (await running()) === "1");

  const refused = await request("POST", "/convert?to=pdf", { body: LETTER });
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "2"]);
  caller.abort();
  await eventually(async () => (await running()) === "0");
  expect((await request("POST", "/convert?to=pdf", { body: LETTER })).status).toBe(200);
});

test("strict and failOn refuse with the warnings, on each route that converts", async () => {
  const service = await startService({ pool: { portable: true } });
  const client = service.client();
  const file = new File([LETTER], "a.docx");
  expect((await client.convert(file, { to: "pdf", strict: true })).pageCount).toBe(2);
  await expect(
    client.convert(file, { to: "pdf", failOn: "no-text,font-substitution" }),
  ).rejects.toMatchObject({
    status: 422,
    code: "failed-on-warning",
    warnings: [{ code: "font-substitution" }],
  });
  const gotenberg = "/forms/libreoffice/convert?failOn=font-substitution";
  expect((await service.request("POST", gotenberg, { body: formOf({ "a.docx": LETTER }) })).status).toBe(422);
  const { id } = await client.documents.loadFromFile(file);
  const { jobToken } = await client.jobs.submit({
    inputDocumentId: id,
    to: "pdf",
    failOn: ["font-substitution"],
  });
  expect(await client.jobs.wait(jobToken)).toMatchObject({
    state: "aborted",
    errorCode: "failed-on-warning",
  });
});
