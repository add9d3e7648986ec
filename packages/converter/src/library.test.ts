import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { DocumentFactory, openCache, queryJobStatus } from "./library.js";

test("documents and jobs that were stored as version 1 open whole", async () => {
  const folder = scratchFolder();
  cpSync(new URL("testing/library-1", import.meta.url), folder, { recursive: true });
  const cache = await openCache(folder);
  const factory = new DocumentFactory({ cache });
  const owner = { userToken: "owner" };

  const virtual = await factory.loadFromCache("twice", owner);
  expect((await virtual.pages[1].getText()).text).toBe("Forty-two");
  expect(virtual.documents).toMatchObject([{ name: "note.txt", annotations: [{ contents: "Why?" }] }]);
  await expect(factory.loadFromCache("note")).rejects.toMatchObject({ code: "access-denied" });

  const status = await queryJobStatus(cache, "owner", "job");
  expect(status).toMatchObject({ state: "success", userData: "mine" });
  const output = await factory.downloadDocumentData(status.outputDocumentId, owner);
  expect(String(await output.bytes())).toContain("Forty-two");
});
