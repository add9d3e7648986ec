import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { checkOptions } from "@platen/model/internal";
import { expect, test } from "vitest";
import { startHttpServer } from "#testing/servers.js";
import { mayDownloadFrom } from "./addresses.js";
import { DOWNLOAD_OPTIONS, download } from "./download.js";

const fetchWith = (uri, options) => download(uri, checkOptions(DOWNLOAD_OPTIONS, options, "download"));
const LOOPBACK = { allowedAddresses: ["127.0.0.1"] };

test("the rule on addresses, as a pure function", () => {
  const refused =
    "127.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 2002:a00:1:: name";
  expect(refused.split(" ").filter((address) => mayDownloadFrom(address))).toEqual([]);
  expect(["172.32.0.1", "11.0.0.1", "2a00::1"].every((address) => mayDownloadFrom(address))).toBe(true);
  expect(["10.1.2.3", "10.2.0.1"].map((address) => mayDownloadFrom(address, ["10.1.0.0/16"]))).toEqual([
    true,
    false,
  ]);
});

test("a private address is refused before any request, however it is spelled", async () => {
  let requests = 0;
  const { port } = new URL(await startHttpServer((_, response) => response.end(String(++requests))));
  for (const host of ["127.0.0.1", "2130706433", "[::ffff:127.0.0.1]", "files.test"]) {
    const attempt = fetchWith(`http://${host}:${port}/`, { resolve: async () => ["127.0.0.1"] });
    await expect(attempt).rejects.toMatchObject({ code: "access-denied" });
  }
  expect(requests).toBe(0);
});

test("each redirect is resolved and checked again", async () => {
  const origin = await startHttpServer(({ url, socket }, response) => {
    if (url === "/file") response.end("found");
    else response.writeHead(302, { location: `http://${url.slice(1)}:${socket.localPort}/file` }).end();
  });
  const resolve = async (host) => [host === "allowed.test" ? "127.0.0.1" : "127.0.0.2"];
  expect(String((await fetchWith(`${origin}/allowed.test`, { ...LOOPBACK, resolve })).bytes)).toBe("found");
  await expect(fetchWith(`${origin}/other.test`, { ...LOOPBACK, resolve })).rejects.toThrow(
    "other.test has a private address",
  );
});

test("size, time, redirects and scheme are bounded", async () => {
  const origin = await startHttpServer(({ url }, response) => {
    if (url === "/large") response.end("x".repeat(2000));
    if (url === "/loop") response.writeHead(301, { location: "/loop" }).end();
    if (url === "/absent") response.writeHead(404).end();
    if (url === "/stalled") response.write("x");
  });
  await expect(fetchWith(`${origin}/large`, { ...LOOPBACK, maxBytes: 1000 })).rejects.toThrow(
    "larger than 1000 bytes",
  );
  await expect(fetchWith(`${origin}/loop`, LOOPBACK)).rejects.toThrow("more than 5 times");
  await expect(fetchWith(`${origin}/absent`, LOOPBACK)).rejects.toThrow("answered 404");
  await expect(
    fetchWith(`${origin}/stalled`, { ...LOOPBACK, timeoutMilliseconds: 200 }),
  ).rejects.toMatchObject({ code: "timed-out" });
  await expect(fetchWith(import.meta.url)).rejects.toThrow("an http or https URL");
});

const asHeader = (text) => Buffer.from(text).toString("latin1");

async function served(headers, body = "text", options = {}) {
  const origin = await startHttpServer((_, response) =>
    response.writeHead(200, headers).end(Buffer.from(body)),
  );
  return fetchWith(`${origin}/from%20url.txt`, { ...LOOPBACK, ...options });
}

test.for([
  ["gzip", gzipSync("text")],
  ["br", brotliCompressSync("text")],
  ["deflate", deflateSync("text")],
  ["Deflate", deflateRawSync("text")],
  ["gzip, br", brotliCompressSync(gzipSync("text"))],
  ["utf-8", "text"],
])("Content-Encoding: %s is undone", async ([coding, body]) => {
  expect(Buffer.from((await served({ "content-encoding": coding }, body)).bytes).toString()).toBe("text");
});

test("a compressed body is bounded by its real size, and must be whole", async () => {
  const [headers, body] = [{ "content-encoding": "gzip" }, gzipSync(Buffer.alloc(100_000))];
  await expect(served(headers, body, { maxBytes: 1000 })).rejects.toThrow("larger than 1000 bytes");
  await expect(served(headers, body.subarray(0, 50))).rejects.toMatchObject({ code: "download-failed" });
  await expect(served({ "content-encoding": "zstd" })).rejects.toThrow("compressed with zstd");
});

test.for([
  [`attachment; filename="Grosse.txt"; filename*=UTF-8''Gr%C3%B6%C3%9Fe.txt`, "Größe.txt"],
  [`attachment; FILENAME*=iso-8859-1'de'Gr%F6%DFe.txt; filename=x`, "Größe.txt"],
  [`attachment; filename*=unknown''a.txt; filename=b.txt`, "b.txt"],
  [asHeader(`inline; filename="Отчёт; \\"1\\".txt"`), 'Отчёт; "1".txt'],
  [`attachment; filename="C:\\files\\100%.txt"`, "100%.txt"],
  ["inline", "from url.txt"],
])("%s names the file", async ([disposition, name]) => {
  expect((await served({ "content-disposition": disposition })).name).toBe(name);
});

test("the charset counts if it is known and no byte order mark outranks it", async () => {
  const charsetOf = async (type, body) => (await served({ "content-type": type }, body)).charset;
  expect(await charsetOf('text/csv; header=present; Charset="KOI8-R"')).toBe("koi8-r");
  expect(await charsetOf("text/csv; charset=binary")).toBeUndefined();
  expect(await charsetOf("text/csv; charset=koi8-r", "\ufefftext")).toBeUndefined();
});

test("a Location in UTF-8 is followed, and a request's own headers stay with its origin", async () => {
  const other = await startHttpServer(({ url, headers }, response) => response.end(`${url} ${headers.key}`));
  const origin = await startHttpServer(({ headers }, response) =>
    response.writeHead(302, { location: asHeader(`${other}/${headers.key}/Größe.txt`) }).end(),
  );
  const options = checkOptions(DOWNLOAD_OPTIONS, LOOPBACK, "download");
  const { bytes, name } = await download(origin, options, undefined, { headers: { key: "k" } });
  expect([String(bytes), name]).toEqual(["/k/Gr%C3%B6%C3%9Fe.txt undefined", "Größe.txt"]);
});
