import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import {
  BLACK,
  type Context,
  multiply,
  type Page,
  type PageItem,
  type Paint,
  placeRuns,
  rectPath,
  rgb,
  solid,
  textMatrix,
  textOf,
  transformPoint,
  type Warning,
  walkItems,
} from "@platen/model/internal";
import { describe, expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { scratchFile, scratchFolder } from "#testing/judges.js";
import { type OcrOptions, recognizePages, registerOcrEngine } from "./index.js";
import { turned } from "./page-edits.js";
import { findLanguage } from "./tesseract/engine.js";
import { LINES, printedPage, scanOf } from "./testing/scan.js";

const context = await testContext();
const scan = await scanOf(printedPage(context), context);
const WORDS = LINES.join(" ").split(" ");

async function recognize(
  pages: Page[],
  options: OcrOptions = {},
  within: Context = context,
): Promise<Page[]> {
  const done: Page[] = [];
  for await (const page of recognizePages(pages, options, within)) done.push(page);
  return done;
}

function runsOn(page: Page | undefined) {
  const runs: { text: string; x: number; y: number; size: number; fill?: Paint; confidence?: number }[] = [];
  walkItems(page?.items ?? [], (item, toPage) => {
    if (item.kind !== "text") return;
    runs.push({
      ...item,
      ...transformPoint(multiply(toPage, textMatrix(item)), 0, 0),
      text: textOf(item).trim(),
    });
  });
  return runs;
}

const wordsOn = (page: Page | undefined) => runsOn(page).map(({ text }) => text);

test.each([0, 90, 180, 270, 6, 262])(
  "words lie unseen on the printed ones of a page turned by %i degrees",
  async (degrees) => {
    const printed = printedPage(context, degrees);
    const [page] = await recognize([await scanOf(printed, context)]);
    expect(wordsOn(page)).toEqual(WORDS);

    const found = runsOn(page).find(({ text }) => text === "and");
    const { x = 0, y = 0 } = runsOn(printed)[1] ?? {};
    expect(found).toMatchObject({
      x: expect.closeTo(x, -0.4),
      y: expect.closeTo(y, -0.4),
      size: expect.closeTo(12, -0.4),
    });
    expect(found?.fill).toBeUndefined();
    expect(found?.confidence).toBeGreaterThan(0.8);
  },
);

test("a coarse photo with a shadow across it is read", async () => {
  const printed = printedPage(context);
  const stops = [0, 0.6].map((alpha, offset) => ({ offset, color: rgb(0, 0, 0, alpha) }));
  const fill: Paint = { kind: "linear", from: { x: 60, y: 0 }, to: { x: 160, y: 0 }, stops };
  const shadow = { kind: "path", path: rectPath({ ...printed, x: 0, y: 0 }), fill } as const;
  const [page] = await recognize([
    await scanOf({ ...printed, items: [...printed.items, shadow] }, context, 110),
  ]);
  expect(wordsOn(page)).toEqual(WORDS);
});

test("a sideways page is turned upright on request", async () => {
  const [page] = await recognize([await scanOf(printedPage(context, 90), context)], { rotatePages: true });
  expect(page).toMatchObject({ width: 250, height: 90 });
  expect(runsOn(page)[0]).toMatchObject({ x: expect.closeTo(20, -0.4), y: expect.closeTo(30, -0.4) });
});

test("a PDF's page keeps its picture, and gets the words as an addition", async () => {
  const [page] = await recognize([{ ...scan, origin: { file: { bytes: new Uint8Array() }, pageIndex: 0 } }]);
  expect(page?.items[0]).toBe(scan.items[0]);
  expect(page?.origin?.added).toEqual(page?.items.slice(1));
});

test("a page with text is left alone, unless forced, and then has each word once", async () => {
  const printed = printedPage(context);
  expect((await recognize([printed]))[0]).toBe(printed);
  const [forced] = await recognize([printed], { force: true });
  expect(wordsOn(forced)).toEqual(WORDS);
  expect(forced?.items[0]).toMatchObject({
    items: LINES.map(() => ({ kind: "path", fill: { color: BLACK } })),
  });
});

describe("a page with real text", () => {
  const typed = (text: string, x: number, y: number, size = 8) =>
    placeRuns(context.fonts.font({ family: "Arial" }).shapeLine(text), { x, y }, size, solid(BLACK));
  const withItems = (page: Page, items: readonly PageItem[]) => ({
    ...page,
    items: [...page.items, ...items],
  });
  async function heard(pages: Page[]) {
    const warnings: Warning[] = [];
    const done = await recognize(pages, {}, { ...context, warn: (warning) => warnings.push(warning) });
    return { done, warnings };
  }

  test("keeps a stamp that lies across its scan, and gains the words under it", async () => {
    const stamped = withItems(scan, typed("COPY 7", 40, 50, 30));
    const { done, warnings } = await heard([stamped]);
    expect(wordsOn(done[0])).toEqual(["COPY 7", ...WORDS]);
    expect(done[0]?.items[1]).toBe(stamped.items[1]);
    expect(warnings).toEqual([]);
  });

  test("does not gain a word that it has as text in the same place", async () => {
    const font = context.fonts.font({ family: "Times New Roman" });
    const first = placeRuns(font.shapeLine("The harbour"), { x: 20, y: 30 }, 12, solid(BLACK));
    const { done } = await heard([withItems(scan, first)]);
    expect(wordsOn(done[0])).toEqual(["The harbour", ...WORDS.slice(2)]);
  });

  test("gains the words of a large picture that is pasted into it", async () => {
    const { done } = await heard([
      { ...withItems(scan, typed("Receipt above", 20, 200)), width: 400, height: 300 },
    ]);
    expect(wordsOn(done[0])).toEqual(["Receipt above", ...WORDS]);
  });

  test("is skipped with one warning when it is typed, has a text layer, or has only a small picture", async () => {
    const printed = printedPage(context);
    const hidden = typed(LINES[0] ?? "", 20, 30).map((run) => ({ ...run, fill: undefined }));
    const withLogo = { ...withItems(scan, typed("Letter", 20, 200)), width: 612, height: 792 };
    const pages = [
      printed,
      withItems(scan, hidden),
      withItems(printed, scan.items),
      { ...scan, items: [] },
      withLogo,
    ];
    const { done, warnings } = await heard(pages);
    for (const [index, page] of pages.entries()) expect(done[index]).toBe(page);
    const message =
      "OCR skipped pages 1-3, 5, where there is text already. " +
      "Small pictures on page 5 may hold unread words; --force-ocr reads them.";
    expect(warnings).toEqual([{ code: "ocr-skipped", page: 1, message, details: { recognizedPages: 0 } }]);
  });
});

test("the result does not depend on the number of jobs", async () => {
  const pages = [scan, await scanOf(printedPage(context, 3), context), scan];
  const [alone, together] = [await recognize(pages, { jobs: 1 }), await recognize(pages, { jobs: 2 })];
  expect(together.map(runsOn)).toEqual(alone.map(runsOn));
});

test("a model in a language folder may have any name", async () => {
  const languageFolder = scratchFolder();
  copyFileSync(findLanguage("eng", undefined).path, join(languageFolder, "invoices2.traineddata.gz"));
  const [page] = await recognize([scan], { language: "invoices2", startupParameters: { languageFolder } });
  expect(wordsOn(page)).toEqual(WORDS);
});

test("an abort stops a page that is being read", async () => {
  const controller = new AbortController();
  const reading = recognize(
    [scan],
    { settings: { tessedit_do_invert: false } },
    { ...context, signal: controller.signal },
  );
  await setTimeout(50);
  controller.abort();
  await expect(reading).rejects.toMatchObject({ code: "aborted" });
});

test("another engine reads pages at once, and they come out in order", async () => {
  const waiting: (() => void)[] = [];
  registerOcrEngine({
    name: "last-first",
    start:
      async ({ settings }) =>
      async (picture) => {
        // No page is answered until both have been asked for, and then the later one first.
        await new Promise<void>((resolve) => {
          if (waiting.unshift(resolve) === 2) for (const answer of waiting) answer();
        });
        const word = {
          text: `${settings.prefix}${picture.width}`,
          rect: { x: 0, y: 0, width: 90, height: 20 },
          confidence: 1,
        };
        return [
          {
            lines: [
              {
                words: [word],
                baseline: [
                  { x: 0, y: 20 },
                  { x: 90, y: 20 },
                ],
                size: 20,
              },
            ],
          },
        ];
      },
  });
  const progress: number[] = [];
  const pages = [250, 240].map((width) => ({ ...scan, width, resolution: { x: 360, y: 360 } }));
  const options = { engine: "last-first", settings: { prefix: "w" }, jobs: 2 };
  const done = await recognize(pages, { ...options, onProgress: ({ page }) => progress.push(page) });
  expect(done.map(wordsOn)).toEqual([["w1250"], ["w1200"]]);
  expect(progress).toEqual([1, 2]);
});

test("a page that is turned upright takes its annotations and anchors along", () => {
  const annotations = [{ kind: "note", page: 1, rect: { x: 0, y: 0, width: 10, height: 20 } }];
  const page = { width: 100, height: 200, items: [], annotations, anchors: [{ name: "a", x: 0, y: 0 }] };
  expect(turned(page, 90)).toMatchObject({
    annotations: [{ rect: { x: 180, y: 0, width: 20, height: 10 } }],
    anchors: [{ x: 200, y: 0 }],
  });
});

describe("a clear error", () => {
  test("names the package of a missing language", async () => {
    await expect(recognize([scan], { language: "eng+deu" })).rejects.toMatchObject({
      code: "missing-dependency",
      hint: "Install it with: npm install @tesseract.js-data/deu",
    });
  });

  test("names the file that an empty language folder lacks", async () => {
    const startupParameters = { languageFolder: scratchFolder() };
    await expect(recognize([scan], { startupParameters })).rejects.toThrow("eng.traineddata was not found");
  });

  test("names data that cannot be read", async () => {
    const startupParameters = { languageFolder: dirname(scratchFile("eng.traineddata", "not a model")) };
    await expect(recognize([scan], { startupParameters })).rejects.toThrow("cannot be read");
  });

  test("names a second language that cannot be read, though the first can", async () => {
    const languageFolder = dirname(scratchFile("deu.traineddata", "not a model"));
    copyFileSync(findLanguage("eng", undefined).path, join(languageFolder, "eng.traineddata.gz"));
    const options = { language: "eng+deu", startupParameters: { languageFolder } };
    await expect(recognize([scan], options)).rejects.toThrow(/cannot be read from .*deu.traineddata/);
  });

  test.each([
    [{ settings: { no_such_thing: 1 } }, "no setting called no_such_thing"],
    [{ engine: "other" }, "one of tesseract"],
    [{ language: "english" }, "such as eng"],
  ])("answers %o", async (options, message) => {
    await expect(recognize([scan], options)).rejects.toThrow(message);
  });
});
