import { expect, test } from "vitest";
import { ContentBytes } from "./content-bytes.js";

test.for([
  [0, "0"],
  [-0.0004, "0"],
  [0.05, "0.05"],
  [-0.001, "-0.001"],
  [10, "10"],
  [100.2506, "100.251"],
  [-32766.999, "-32766.999"],
  [40000.4, "40000"],
  [Number.NaN, "0"],
])("%d is written as %s", ([value, text]) => {
  expect(String(new ContentBytes().number(value).toBytes())).toBe(text);
});

test("a stream grows without losing what it holds", () => {
  const content = new ContentBytes();
  for (let count = 0; count < 5000; count++) content.number(1.5).text(" w\n");
  expect(String(content.toBytes())).toBe("1.5 w\n".repeat(5000));
});
