import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import S3rver from "s3rver";
import { onTestFinished } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { startHttpServer } from "#testing/servers.js";

export const pacedS3Configuration = (endpoint) =>
  `s3://S3RVER:S3RVER@bucket/some/prefix?endpoint=${endpoint}`;
export const s3Configuration = (endpoint) => `${pacedS3Configuration(endpoint)}&writeInterval=0`;

/** Gives the endpoint of an s3rver with one bucket. */
export async function startS3() {
  const configureBuckets = [{ name: "bucket" }];
  const server = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory: scratchFolder(),
    configureBuckets,
  });
  const { port } = await server.run();
  onTestFinished(() => {
    server.httpServer.closeAllConnections();
    return server.close();
  });
  return `http://127.0.0.1:${port}`;
}

/**
 * A proxy for s3rver that adds what it lacks of the real service: conditional writes, one request at a time,
 * and listings in pages of two, with escapes in their tokens. `interfere` may fail a request before or after
 * it is applied.
 */
export async function startStrictS3(interfere = (_request): "before" | "after" | undefined => undefined) {
  const endpoint = await startS3();
  let queue = Promise.resolve();
  return startHttpServer((request, response) => {
    queue = queue.then(async () => {
      const body = await buffer(request);
      const failure = interfere(request);
      const reply = failure === "before" ? undefined : await forward(endpoint, request, body);
      if (failure) response.writeHead(503).end("<Error><Code>SlowDown</Code></Error>");
      else response.writeHead(reply.status, { etag: etagOf(reply.body) }).end(reply.body);
    });
  });
}

const etagOf = (body) => `"${createHash("md5").update(body).digest("hex")}"`;

async function forward(endpoint, { url, method, headers }, body) {
  const target = new URL(url, endpoint);
  const send = async (init) => {
    const reply = await fetch(target, init);
    return { status: reply.status, body: Buffer.from(await reply.arrayBuffer()) };
  };
  if (target.searchParams.has("list-type")) {
    const start = Number(target.searchParams.get("continuation-token")?.replace("'&'", "") ?? 0);
    target.searchParams.delete("continuation-token");
    const keys = (await send({})).body.toString().match(/<Key>.*?<\/Key>/g) ?? [];
    const more = `<IsTruncated>${start + 2 < keys.length}</IsTruncated><NextContinuationToken>&#39;&amp;&#x27;${start + 2}</NextContinuationToken>`;
    return { status: 200, body: keys.slice(start, start + 2).join("") + more };
  }
  if (headers["if-match"] || headers["if-none-match"]) {
    const current = await send({});
    const holds = headers["if-match"] ? headers["if-match"] === etagOf(current.body) : current.status === 404;
    if (!holds) return { status: 412, body: "<Error><Code>PreconditionFailed</Code></Error>" };
  }
  return send({ method, body: method === "PUT" ? body : undefined });
}
