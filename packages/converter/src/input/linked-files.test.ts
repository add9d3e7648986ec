import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { startHttpServer } from "#testing/servers.js";
import { convert } from "../index.js";

const SHEET = "p::after { content: ' pears' }";
const textOf = async (href, resources) => {
  const page = Buffer.from(`<!doctype html><link rel=stylesheet href="${href}"><p>apples</p>`);
  const { bytes, warnings } = await convert(page, { to: "text", portable: true, resources });
  return [String(bytes).trim(), warnings.map(({ code }) => code).join() || undefined];
};

test("reads linked files from the caller's map", async () => {
  const files = { "css/my look.css": Buffer.from(SHEET) };
  expect(await textOf("./css/my%20look.css?v=2", { files })).toEqual(["apples pears", undefined]);
  await expect(textOf("a.css", { files: { "a.css": SHEET } })).rejects.toThrow("a map of names to bytes");
});

test("downloads only when allowed, and from a private address only when that is listed", async () => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(SHEET, () => requests++)).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/look.css`;
  try {
    expect(await textOf(url, undefined)).toEqual(["apples", "missing-resource"]);
    expect(await textOf(url, { remote: true })).toEqual(["apples", "missing-resource"]);
    expect(requests).toBe(0);
    expect(await textOf(url, { remote: { allowedAddresses: ["127.0.0.1"] } })).toEqual([
      "apples pears",
      undefined,
    ]);
  } finally {
    server.close();
  }
});

test("a downloaded style sheet is read in the charset that its server names", async () => {
  const origin = await startHttpServer((_request, response) =>
    response
      .writeHead(200, { "content-type": "text/css; charset=iso-8859-7" })
      .end(Buffer.from('p::before { content: "\xe1\xe2" }', "latin1")),
  );
  const page = Buffer.from(`<!doctype html><link rel="stylesheet" href="${origin}/a.css"><p>!</p>`);
  const { bytes } = await convert(page, {
    to: "text",
    resources: { remote: { allowedAddresses: ["127.0.0.1"] } },
  });
  expect(Buffer.from(bytes).toString()).toContain("αβ!");
});
