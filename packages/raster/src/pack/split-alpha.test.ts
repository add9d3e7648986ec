import { expect, test } from "vitest";
import { isOpaqueFiltered, splitAlpha } from "./split-alpha.js";

test.for([false, true])("rows of five pixels are parted (in place: %s)", (inPlace) => {
  const row = (first) => Array.from({ length: 20 }, (_, at) => first + at);
  const rows = Uint8Array.of(1, ...row(120), 2, ...row(220));
  const layout = { width: 5, height: 2, colorBytes: 3, alphaBytes: 1, leadBytes: 1 };
  const { color, alpha } = splitAlpha(rows, layout, inPlace);
  const colors = (first) => row(first).filter((_, at) => at % 4 !== 3);
  expect([...color]).toEqual([1, ...colors(120), 2, ...colors(220)]);
  expect([...alpha]).toEqual([1, 123, 127, 131, 135, 139, 2, 223, 227, 231, 235, 239]);
});

test("filtered alpha is opaque only if every row is", () => {
  const [sub, up, average] = [1, 2, 3];
  const opaque = [sub, 255, 0, up, 0, 0, average, 128, 0, up, 0, 0];
  expect(isOpaqueFiltered(Uint8Array.of(...opaque), 2, 1)).toBe(true);
  expect(isOpaqueFiltered(Uint8Array.of(...opaque, up, 0, 255), 2, 1)).toBe(false);
  expect(isOpaqueFiltered(Uint8Array.of(up, 0, 0), 2, 1)).toBe(false);
});
