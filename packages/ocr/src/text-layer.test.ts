import { IDENTITY, type TextItem, textOf, walkItems } from "@platen/model";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import type { OcrParagraph } from "./engine.js";
import { lineAt } from "./testing/lines.js";
import { textLayer } from "./text-layer.js";

const { fonts } = await testContext();

function runsOf(paragraph: OcrParagraph): TextItem[] {
  const runs: TextItem[] = [];
  walkItems(textLayer({ paragraphs: [paragraph], toPage: IDENTITY, turn: 0 }, fonts, 1), (item) => {
    if (item.kind === "text") runs.push(item);
  });
  return runs;
}

test("words whose boxes touch still get a quarter of an em between them", () => {
  const [first] = runsOf({ lines: [lineAt(50, ["of", 0, 21], ["the", 20, 50])] });
  const space = first?.glyphs.at(-1);
  expect(space?.text).toBe(" ");
  expect((space?.advance ?? 0) * (first?.transform?.[0] ?? 0)).toBeCloseTo(0.25);
});

test("Chinese gets no spaces", () => {
  const runs = runsOf({ lines: [lineAt(50, ["中文", 0, 40], ["文件", 44, 84], ["PDF", 90, 130])] });
  expect(runs.map(textOf).join("")).toBe("中文文件 PDF");
});

test("Hebrew is read from the right", () => {
  const runs = runsOf({ rightToLeft: true, lines: [lineAt(50, ["שלום", 60, 100], ["עולם", 0, 40])] });
  expect(runs.map(textOf).join("")).toBe("שלום עולם");
  expect(runs.map(({ x }) => x)).toEqual([60, 0]);
});
