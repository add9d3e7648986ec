import type { PageItem } from "@platen/model";
import { expect, test } from "vitest";
import { box, context, RED, WHOLE_PAGE } from "../pdf/testing/pdf.js";
import { flatten } from "./flatten.js";

const capabilities = { name: "Test", dpi: 36, supports: ({ kind }: PageItem) => kind !== "group" };

test("rasterizing a part with very many items keeps all its links", async () => {
  const link: PageItem = { kind: "link", rect: WHOLE_PAGE, target: { kind: "anchor", name: "top" } };
  const items = Array<PageItem>(200_000).fill(link);
  expect(
    await flatten({ ...WHOLE_PAGE, items }, { ...capabilities, supports: () => false }, context),
  ).toHaveLength(200_000);
});

test("many separate blends share a few pictures", async () => {
  const marks = Array.from(
    { length: 50 },
    (_, index): PageItem => ({
      kind: "group",
      blend: "multiply",
      items: [box(RED, { x: 4 * index, y: 10, width: 2, height: 2 })],
    }),
  );
  const flat = await flatten({ ...WHOLE_PAGE, items: marks }, capabilities, context);
  expect(flat.map(({ kind }) => kind)).toEqual(["image", "image"]);
});

test("a picture of unsupported items stays within the limit on pixels, and says so", async () => {
  const items: PageItem[] = [{ kind: "group", items: [box(RED, WHOLE_PAGE)] }];
  const warnings = [];
  const warn = (warning) => warnings.push(warning);
  const limited = { ...context, warn, limits: { ...context.limits, pixels: 1000 } };
  const [{ image }] = await flatten({ ...WHOLE_PAGE, items }, { ...capabilities, dpi: 300 }, limited);
  expect(image.width * image.height).toBeGreaterThan(400);
  expect(image.width * image.height).toBeLessThanOrEqual(1000);
  expect(warnings.at(-1).message).toMatch(/too large for a picture of 300 dpi/);

  warnings.length = 0;
  await flatten({ ...WHOLE_PAGE, items }, capabilities, { ...context, warn });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("cannot express")]);
});
