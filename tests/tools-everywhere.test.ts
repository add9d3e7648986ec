// Each PDF tool gives the library's own bytes through every way in: a request, a stored document, a job and `platen job`.
import { expect, test } from "vitest";
import { FORM_DATA, sampleForm } from "#testing/forms.js";
import { scratchFile, scratchFolder } from "#testing/judges.js";
import { docxOf, pagesDocx } from "#testing/samples.js";
import { SIGNER } from "#testing/signing.js";
import { platen } from "../apps/cli/src/testing/platen.js";
import { bytesOf, startService } from "../apps/server/src/testing/service.js";
import { convert } from "../packages/converter/src/index.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

async function service(file, name) {
  const cache = scratchFolder();
  const client = (await startService({ cache, pool: { portable: true } })).client();
  const input = new File([file], name);
  return { cache, client, input, id: (await client.documents.loadFromFile(input)).id };
}

test("filling, flattening, arranging, stamping, redacting and optimizing reach everywhere", async () => {
  const { cache, client, input, id } = await service(sampleForm(), "form.pdf");
  const edits = {
    flatten: true,
    optimize: true,
    pages: "1,1",
    rotate: "90",
    watermark: "DRAFT",
    bates: "A-07",
  };
  const [data, redact] = [FORM_DATA, { text: ["pears"] }];
  const expected = hex((await convert(input, { to: "pdf", portable: true, ...edits, data, redact })).bytes);

  const { jobToken } = await client.jobs.submit({
    inputDocumentId: id,
    to: "pdf",
    ...edits,
    redact,
    converterOptions: { data },
  });
  await client.jobs.wait(jobToken);
  const run = async (line) => (await platen(line.split(" "), { env: { PLATEN_CACHE: cache } })).out;
  const flags =
    "--portable --flatten --optimize --pages 1,1 --rotate 90 --watermark DRAFT --bates A-07 --redact pears";
  const submitted = await run(
    `job submit ${id} --to pdf ${flags} --data ${scratchFile("data.json", JSON.stringify(data))}`,
  );
  await run(`job wait ${submitted}`);
  expect(JSON.parse((await run("job list")).split("\n")[0]).jobToken).toBe(submitted);

  for (const result of [
    await client.convert(input, { to: "pdf", ...edits }, { data, redact }),
    await client.documents.convert(id, { to: "pdf", ...edits }, { data, redact }),
    await client.jobs.result(jobToken),
    await client.jobs.result(submitted),
  ]) {
    expect(hex(await bytesOf(result.file)) === expected).toBe(true);
    expect(result).toMatchObject({ redactions: [{ page: 1, matches: 1 }], bates: { next: "A-08" } });
  }
});

test("a stored PDF's fields are listed, and it is signed with the client's own key", async () => {
  const { client, input, id } = await service(sampleForm(), "form.pdf");
  expect((await client.documents.inspect(id)).fields[0]).toMatchObject({ name: "name", label: "Full name" });
  const key = { pkcs12: new Blob([SIGNER.pkcs12]), password: SIGNER.password };
  const query = { to: "pdf", "sign.reason": "Filed" };
  for (const { file } of [
    await client.convert(input, query, { key }),
    await client.documents.convert(id, query, { key }),
  ]) {
    expect(hex(await bytesOf(file)).startsWith(hex(sampleForm()))).toBe(true);
    const { signatures } = await client.documents.inspect((await client.documents.loadFromFile(file)).id);
    expect(signatures).toMatchObject([
      { reason: "Filed", integrity: "intact", signedAt: expect.any(String) },
    ]);
  }
});

test("annotations that come with a conversion are added to a stored document's own areas to redact", async () => {
  const { client, id } = await service(pagesDocx("one", "two"), "letter.docx");
  const area = (page) => ({ kind: "redact", page, rect: { x: 0, y: 0, width: 500, height: 500 } });
  await client.documents.saveToCache(id, { annotations: [area(1)] });
  const annotations = new Blob([JSON.stringify({ version: 1, annotations: [area(2)] })]);
  const { redactions } = await client.documents.convert(id, { to: "pdf" }, { annotations });
  expect(redactions.map(({ page }) => page)).toEqual([1, 2]);
  expect((await client.documents.loadFromCache(id)).annotations).toHaveLength(1);
});

test("strict reaches everywhere", async () => {
  const { cache, client, input, id } = await service(
    docxOf("<w:p><w:unheardOf/><w:r><w:t>a</w:t></w:r></w:p>"),
    "a.docx",
  );
  const strict = { to: "pdf", strict: true };
  const refusal = { code: "failed-on-warning" };
  await expect(client.convert(input, strict)).rejects.toMatchObject(refusal);
  await expect(client.documents.convert(id, strict)).rejects.toMatchObject(refusal);
  const { out } = await platen(["job", "submit", id, "--to", "pdf", "--strict", "--cache", cache]);
  for (const jobToken of [out, (await client.jobs.submit({ inputDocumentId: id, ...strict })).jobToken])
    expect((await client.jobs.wait(jobToken)).errorCode).toBe(refusal.code);
});

test("a stored scan's page has text with OCR, and none without", async () => {
  const scan = await convert(pagesDocx("Seven ripe apples"), { to: "png", writerOptions: { dpi: 200 } });
  const { client, id } = await service(scan.bytes, "scan.png");
  const { text, words } = await client.documents.getPageText(id, 1, { ocr: { language: "eng" } });
  expect([text, words.length]).toEqual(["Seven ripe apples", 3]);
  expect((await client.documents.getPageText(id, 1)).text).toBe("");
});
