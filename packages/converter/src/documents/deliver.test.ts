import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { startHttpServer } from "#testing/servers.js";
import { checkDelivery, deliver } from "./deliver.js";

const LOOPBACK = { allowedAddresses: ["127.0.0.1"] };
const bytes = Buffer.from("body");

async function receiver(...statuses) {
  const heard = [];
  const url = await startHttpServer(async (request, response) => {
    heard.push([request.method, request.headers["x-try"], await text(request)]);
    response.writeHead(statuses.shift(), { location: "/elsewhere" }).end();
  });
  return { url, heard };
}

test("a delivery is repeated with fresh headers until it is taken", async () => {
  const { url, heard } = await receiver(503, 429, 204);
  const headers = () => ({ "x-try": String(heard.length), "Content-Length": "1" });
  await deliver({ url, method: "PUT", headers, bytes, retryMilliseconds: [1, 1, 1] }, LOOPBACK);
  expect(heard).toEqual(["0", "1", "2"].map((attempt) => ["PUT", attempt, "body"]));
});

test.for([
  [[400], 1],
  [[307], 1],
  [[500, 500], 2],
])("the answers %j end it after %i", async ([statuses, attempts]) => {
  const { url, heard } = await receiver(...statuses);
  await expect(deliver({ url: `${url}/secret`, bytes, retryMilliseconds: [1] }, LOOPBACK)).rejects.toThrow(
    `Cannot call the webhook at ${url}/: the server answered ${statuses[0]}.`,
  );
  expect(heard).toHaveLength(attempts);
});

test("a private address or a bad header is refused before any request", async () => {
  const { url, heard } = await receiver(200);
  await expect(checkDelivery({ url })).rejects.toMatchObject({ code: "access-denied" });
  await expect(deliver({ url, bytes, retryMilliseconds: [60_000] })).rejects.toThrow("private address");
  await expect(checkDelivery({ url, headers: { a: "1\r\nb: 2" } }, LOOPBACK)).rejects.toThrow("HTTP allows");
  expect(heard).toEqual([]);
});
