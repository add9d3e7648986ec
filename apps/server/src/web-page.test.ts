import { readFileSync } from "node:fs";
import { convert } from "@platen/converter";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { findJudge, needs, pdfPageTexts } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { startService } from "./testing/service.js";

const upload = (name, bytes) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

async function openPage(context, viewport, options) {
  needs(context, "chromium");
  const { url } = await startService({ pool: { portable: true }, ...options });
  const browser = await chromium.launch({ executablePath: findJudge("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

test("by keyboard: files are unlocked, reordered, converted, viewed and downloaded", async (context) => {
  needs(context, "pdftotext");
  const { page, faults } = await openPage(context, { width: 1200, height: 800 });
  const locked = await convert(pagesDocx("locked"), { to: "pdf", writerOptions: { userPassword: "pw" } });
  await page.locator("#format option").first().waitFor({ state: "attached" });
  await page.setInputFiles("#picker", [
    upload("<b>open.docx", pagesDocx("open")),
    upload("locked.pdf", locked.bytes),
  ]);

  for (const [question, password] of [
    ["is encrypted", "no"],
    ["Try again", "pw"],
  ]) {
    await page.getByLabel(question).fill(password);
    await page.keyboard.press("Enter");
  }
  await page.getByText("Page 1 of 2").waitFor();
  await page.getByRole("button", { name: "Move down: <b>open.docx" }).press("Enter");
  await page.getByRole("button", { name: "Convert" }).press("Enter");
  await page.getByRole("row", { name: /Times New Roman\s+Tinos/ }).waitFor();

  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(pdfPageTexts(readFileSync(await download.path()))).toEqual(["locked", "open"]);
  await page.getByAltText("Page 1 of 2, from locked.pdf").waitFor();
  expect(faults).toEqual([]);
});

test("on a phone, behind a key: a bad file says why, and a job is cancelled", async (context) => {
  const { page, faults } = await openPage(context, { width: 360, height: 700 }, { apiKey: "key" });
  await page.getByLabel("needs its key").fill("key");
  await page.keyboard.press("Enter");
  await page.getByLabel("Format").selectOption("png");
  await page.setInputFiles("#picker", [upload("empty.docx", ""), upload("long.docx", longDocx())]);
  await page.getByText("Cannot open empty.docx: it is empty.").waitFor();
  await page.getByRole("button", { name: "Remove: empty.docx" }).click();

  await page.getByRole("button", { name: "Convert" }).click();
  await page.getByText(/Converted page \d+ of 3000/).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByText("Cancelled.").waitFor();
  expect([await page.evaluate(() => document.documentElement.scrollWidth), faults]).toEqual([360, []]);
});
