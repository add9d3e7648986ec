import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { pagesDocx } from "#testing/samples.js";
import { startServer } from "../index.js";
import { startService } from "../testing/service.js";

const USER = "änn's 100% secret";
const SITE = "https://app.example.com";
const BOX = { kind: "redact", page: 1, rect: { x: 0, y: 0, width: 600, height: 200 } };

async function serviceWithDocument(options = {}) {
  const service = await startService({ apiKey: "key", ...options });
  const { documents } = service.client(USER);
  const store = async () =>
    (await documents.loadFromFile(new File([pagesDocx("one", "", "three")], "a.docx"))).id;
  const id = await store();
  const issue = (query = "", user = USER) =>
    service.request("POST", `/documents/${id}/tickets${query}`, {
      headers: { authorization: "Bearer key", "user-token": encodeURIComponent(user) },
    });
  const holderOf = async (query) => {
    const { ticket } = await (await issue(query)).json();
    const send = (method, path, body) =>
      service.request(method, path, { body, headers: { authorization: `Bearer ${ticket}` } });
    return Object.assign(send, { ticket });
  };
  return { id, documents, store, issue, holderOf };
}

test("a ticket shows one document, and opens nothing else", async () => {
  const { id, store, issue, holderOf } = await serviceWithDocument();
  const send = await holderOf();
  const view = await (await send("GET", `/documents/${id}/view`)).json();
  expect(Object.keys(view)).toEqual(["name", "pages", "structure", "annotations"]);
  expect(await (await send("GET", `/documents/${id}/text`)).json()).toEqual({
    pages: ["one\n", "", "three\n"],
  });
  expect((await send("GET", `/documents/${id}/pages/1/image?width=50`)).status).toBe(200);

  const refused = [
    `GET /documents/${await store()}/view`,
    `GET /documents/${id}`,
    `GET /documents/${id}/data`,
    `DELETE /documents/${id}`,
    `PUT /documents/${id}/annotations`,
    `POST /documents/${id}/tickets`,
    `POST /documents/${id}/convert?to=pdf`,
    "POST /convert?to=pdf",
    "GET /metrics",
  ];
  for (const line of refused) expect([line, (await send(...line.split(" "))).status]).toEqual([line, 403]);
  expect((await issue("", "another user")).status).toBe(403);
  expect((await issue("?seconds=90000")).status).toBe(400);
});

test("a ticket that may annotate saves marks, up to a limit, and the marked text can still be found", async () => {
  const { id, documents, holderOf } = await serviceWithDocument();
  const send = await holderOf("?annotate=true");
  expect((await send("PUT", `/documents/${id}/annotations`, JSON.stringify([BOX]))).status).toBe(204);
  expect((await documents.loadFromCache(id)).annotations).toEqual([BOX]);
  expect((await (await send("GET", `/documents/${id}/text`)).json()).pages[0]).toBe("one\n");
  expect((await send("PUT", `/documents/${id}/annotations`, " ".repeat(5 << 20))).status).toBe(413);
});

test("a ticket expires, and the cache holds neither it nor the user's token", async () => {
  const folder = scratchFolder();
  const { id, holderOf } = await serviceWithDocument({ cache: `file:${folder}` });
  const send = await holderOf("?seconds=600");
  const stored = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => name + readFileSync(join(parentPath, name), "utf8"));
  expect(stored.filter((text) => text.includes(send.ticket) || text.includes("100% secret"))).toEqual([]);
  expect((await send("GET", `/documents/${id}/view`)).status).toBe(200);

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 601_000 });
  onTestFinished(() => vi.useRealTimers());
  expect((await send("GET", `/documents/${id}/view`)).status).toBe(401);
});

test.for([undefined, "key"])("only a named site gets CORS, with the key %s", async (apiKey) => {
  const service = await startService({ apiKey, allowedOrigins: ["HTTPS://App.Example.com:443/"] });
  const answer = async (method, headers) => {
    const response = await service.request(method, "/formats", { headers });
    return [
      response.status,
      response.headers.get("access-control-allow-origin"),
      response.headers.get("vary"),
    ];
  };
  const preflight = { "access-control-request-method": "GET" };
  const other = `${SITE}.example.org`;
  expect(await answer("OPTIONS", { origin: SITE, ...preflight })).toEqual([204, SITE, "origin"]);
  expect(await answer("GET", { origin: SITE })).toEqual([apiKey ? 401 : 200, SITE, "origin"]);
  expect(await answer("OPTIONS", { origin: other, ...preflight })).toEqual([
    apiKey ? 401 : 403,
    null,
    "origin",
  ]);
  expect(await answer("GET", { origin: other })).toEqual([apiKey ? 401 : 403, null, "origin"]);
});

test.for(["*", "null", "app.example.com", "https://*.example.com", `${SITE}/app`])(
  "%s is refused as an origin",
  async (origin) => {
    await expect(startServer({ port: 0, cache: "memory:", allowedOrigins: [origin] })).rejects.toThrow(
      "such as https://app.example.com",
    );
  },
);
