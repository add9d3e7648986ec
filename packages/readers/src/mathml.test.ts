import { expect, test } from "vitest";
import { type MathElement, readMath } from "./mathml.js";

const element = (name: string, content: string | MathElement[], attributes = {}): MathElement => ({
  name,
  attributes,
  children: typeof content === "string" ? [] : content,
  text: () => (typeof content === "string" ? content : ""),
});
const read = (children: MathElement[], isCompact = false) =>
  readMath(element("math", children), { textFont: "serif", isCompact, onUnknown() {} });
const x = element("mi", "x");

test.for([
  [{}, ["delimited"]],
  [{ stretchy: "true", fence: "true" }, ["delimited"]],
  [{ stretchy: "false" }, ["text", "text", "text"]],
] as const)("brackets with %o give %o", ([attributes, kinds]) => {
  const row = [element("mo", "(", attributes), x, element("mo", ")", attributes)];
  expect(read(row).map(({ kind }) => kind)).toEqual(kinds);
});

test("brackets that do not belong together stay as they are", () => {
  const pair = [element("mo", "("), x, element("mo", ")")];
  expect(read([...pair, ...pair])).toHaveLength(6);
});

test.for([true, false])(
  "a sum takes its term, and stacks its limits unless the formula is compact: %s",
  (isCompact) => {
    expect(read([element("munder", [element("mo", "∑"), element("mi", "i")]), x], isCompact)).toMatchObject([
      { kind: "operator", symbol: "∑", base: [{ text: "x" }], below: [{ text: "i" }], stacked: !isCompact },
    ]);
  },
);

test("a hat is an accent even if it does not say so", () => {
  expect(read([element("mover", [x, element("mo", "^")])])).toMatchObject([
    { kind: "accent", mark: "\u0302", stretches: false },
  ]);
});
