import { expect, test } from "vitest";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { startService } from "../apps/server/src/testing/service.js";

test("a conversion that outlasts the time limit ends, and its only thread serves the next", async () => {
  const { request } = await startService({ pool: { runMilliseconds: 10_000 } });
  const slow = await request("POST", "/convert?to=png&dpi=600", { body: longDocx() });
  expect([slow.status, (await slow.json()).code]).toEqual([504, "timed-out"]);
  const small = await request("POST", "/convert?to=text", { body: pagesDocx("Hello") });
  expect((await small.text()).trim()).toBe("Hello");
});

test("a request's own time limit ends its conversion", async () => {
  const { request } = await startService();
  const slow = await request("POST", "/convert?to=png&dpi=600&timeout=300", { body: longDocx() });
  expect([slow.status, (await slow.json()).detail]).toEqual([504, expect.stringContaining("0.3 s")]);
});

test("on Gotenberg's routes, the files of a request share its time limit", async () => {
  const { request } = await startService();
  const post = (query, count) => {
    const body = new FormData();
    for (let file = 0; file < count; file++)
      body.append("files", new File([pagesDocx("Hi")], `${file}.docx`));
    return request("POST", `/forms/libreoffice/convert?${query}`, { body });
  };
  expect((await post("timeout=60000", 2)).status).toBe(200);
  expect((await post("timeout=soon", 1)).status).toBe(400);
  const slow = await post("timeout=50", 100);
  expect([slow.status, (await slow.json()).detail]).toEqual([503, expect.stringContaining("0.05 s")]);
  expect((await post("", 1)).status).toBe(200);
});
