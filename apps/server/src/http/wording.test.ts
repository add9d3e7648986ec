import { expect, test } from "vitest";
import { conversionFrom } from "../routes/conversion-parameters.js";
import { startService } from "../testing/service.js";
import { GOTENBERG_TERMS, reword, SERVICE_TERMS } from "./wording.js";

test("advice names a parameter, or goes if the route has none", () => {
  const message = "OCR skipped it. Its pictures are unread; --force-ocr reads them. Use --pdfa 3b.";
  expect(reword(message, SERVICE_TERMS)).toBe(
    "OCR skipped it. Its pictures are unread; ocr.force=true reads them. Use pdfa=3b.",
  );
  expect(reword(message, GOTENBERG_TERMS)).toBe(
    "OCR skipped it. Its pictures are unread. Use pdfa=PDF/A-3b.",
  );
  const names = "It is empty. See scan--ocr and --ocr.pdf.";
  expect(reword(names, SERVICE_TERMS)).toBe(names);
});

test("a request can set each parameter that advice names", () => {
  const pairs = Object.values(SERVICE_TERMS).flatMap((term) =>
    term?.includes("=") ? [term.split("=")] : [],
  );
  expect(conversionFrom([["to", "pdf"], ...pairs])).toMatchObject({
    ocr: { force: true },
    redact: { marked: true, keepAttachments: true },
    writerOptions: { pdfa: "3b" },
  });
});

test("no flag reaches a client, in a header, a problem or a job's status", async () => {
  const { request, client } = await startService();
  const drawing = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"><circle r="40"/></svg>');
  const advice = expect.stringMatching(/Recognise its words with ocr=true\.$/);
  const { headers } = await request("POST", "/convert?to=text", { body: drawing });
  expect(JSON.parse(headers.get("platen-warnings"))).toMatchObject([{ message: advice }]);
  const refused = await request("POST", "/convert?to=text&strict=true", { body: drawing });
  expect(await refused.json()).toMatchObject({
    detail: advice,
    violations: [advice],
    warnings: [{ message: advice }],
  });
  const { documents, jobs } = client();
  const { id } = await documents.loadFromFile(new Blob([drawing]));
  const { jobToken } = await jobs.submit({ inputDocumentId: id, to: "text" });
  expect((await jobs.wait(jobToken)).warnings).toMatchObject([{ message: advice }]);

  const body = new FormData();
  body.append("files", new File([Buffer.from("Größe der Straße", "latin1")], "a.txt"));
  const converted = await request("POST", "/forms/libreoffice/convert", { body });
  const warnings = JSON.parse(converted.headers.get("platen-warnings"));
  expect(warnings.find(({ code }) => code === "guessed-encoding").message).toMatch(/read as [\w-]+\.$/);
});
