import { expect, test } from "vitest";
import { withStableSpreads } from "../scripts/stable-spreads.js";

test("the build changes only the object literals that start with a spread", () => {
  const untouched = 'const { ...rest } = a; f({ b, ...a }, [...a], "{ ...a }");';
  expect(withStableSpreads(untouched)).toBe(untouched);
  expect(withStableSpreads("f(/* { */ { ...a, b })")).toBe(
    "f(/* { */ (Object.groupBy ? { ...a, b } : { __proto__: Object.prototype, ...a, b }))",
  );
});

test.each([{}, { groupBy() {} }])("both forms of a literal give the same object (%#)", (newer) => {
  const source = withStableSpreads("return { ...a, b: { ...a.b, d: calls.push(1) } };");
  const [a, calls] = [JSON.parse('{ "__proto__": 1, "b": { "c": 2 } }'), []];
  const made = new Function("Object", "a", "calls", source)(
    { prototype: Object.prototype, ...newer },
    a,
    calls,
  );
  expect(JSON.stringify(made)).toBe('{"__proto__":1,"b":{"c":2,"d":1}}');
  expect(Object.getPrototypeOf(made)).toBe(Object.prototype);
  expect(calls).toHaveLength(1);
});
