import { afterEach, expect, test, vi } from "vitest";
import { pagesDocx } from "#testing/samples.js";
import { convert } from "../index.js";
import { DocumentFactory, inThisThread, openCache } from "../library.js";

const LONG = pagesDocx(...Array.from({ length: 40 }, (_, index) => `page ${index + 1}`));
afterEach(() => vi.useRealTimers());

test("a page is laid out with its neighbours, which are kept for a minute", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const runner = inThisThread();
  const textOf = async (bytes, pageNumber, contentId = "long") =>
    (await runner.run({ kind: "words", input: { bytes }, contentId, pageNumber })).text;
  // Without the file's bytes, only a kept page can be read.
  const none = new Uint8Array();
  const failure = { code: "empty-input" };

  expect([await textOf(LONG, 34), await textOf(none, 33), await textOf(none, 40)]).toEqual([
    "page 34",
    "page 33",
    "page 40",
  ]);
  await expect(textOf(none, 41)).rejects.toMatchObject(failure);
  await expect(textOf(LONG, 41)).rejects.toThrow("it has 40 pages");
  await expect(textOf(none, 32)).rejects.toMatchObject(failure);
  await expect(textOf(none, 34, "other")).rejects.toMatchObject(failure);
  vi.advanceTimersByTime(60_000);
  await expect(textOf(none, 34)).rejects.toMatchObject(failure);
});

test("a kept page looks like a converted one, and a replaced file shows its own pages", async () => {
  const factory = new DocumentFactory({ cache: await openCache("memory:") });
  const { pages } = await factory.loadFromFile(LONG, { documentId: "id" });
  await pages[0].getText();
  const { bytes } = await convert(LONG, { to: "png", pages: "32", writerOptions: { dpi: 30 } });
  expect(Buffer.compare(await pages[31].getImage({ dpi: 30 }), bytes)).toBe(0);

  const replaced = await factory.loadFromFile(pagesDocx("one", "two"), { documentId: "id" });
  expect((await replaced.pages[1].getText()).text).toBe("two");
});

test("an encrypted file is surveyed once, and still needs its password", async () => {
  const runner = inThisThread();
  const factory = new DocumentFactory({ cache: await openCache("memory:"), runner });
  const { bytes } = await convert(pagesDocx("secret"), { to: "pdf", writerOptions: { userPassword: "pw" } });
  const { id } = await factory.loadFromFile(bytes);
  const run = vi.spyOn(runner, "run");
  const pageCount = async (password) => {
    const document = await factory.loadFromCache(id);
    await document.decrypt(password);
    return document.pages.length;
  };
  expect([await pageCount("pw"), await pageCount("pw"), run.mock.calls.length]).toEqual([1, 1, 1]);
  await expect(pageCount("no")).rejects.toMatchObject({ code: "wrong-password" });
});
