import { expect, test } from "vitest";
import { withStableSpreads } from "../scripts/stable-spreads.js";

test("the build changes only the object literals that start with a spread", () => {
  const untouched = 'const { ...rest } = a; f({ b, ...a }, [...a], "{ ...a }");';
  expect(withStableSpreads(untouched)).toBe(untouched);
  expect(withStableSpreads("f({ /* c */ ...a, b: { ...b } })")).toBe(
    "f({ __proto__: Object.prototype, /* c */ ...a, b: { __proto__: Object.prototype, ...b } })",
  );
});
