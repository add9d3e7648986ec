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
