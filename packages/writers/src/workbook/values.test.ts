import { expect, test } from "vitest";
import { conventionsOf, typedValue } from "./values.js";

const typed = (text: string, ...neighbours: string[]) =>
  typedValue(text, conventionsOf([text, ...neighbours]));

test.for([
  ["42", 42, "0"],
  ["-0.50", -0.5, "0.00"],
  ["1,234.5", 1234.5, "#,##0.0"],
  ["1.234,50\u00A0€", 1234.5, '#,##0.00" €"'],
  ["1,234,567", 1234567, "#,##0"],
  ["7.1%", 0.071, "0.0%"],
  ["($5.00)", -5, '"$"0.00;\\("$"0.00\\)'],
  ["2024-02-29", 45351, "yyyy\\-mm\\-dd"],
  ["29.02.2024", 45351, "dd\\.mm\\.yyyy"],
  ["2/29/2024", 45351, "m\\/d\\/yyyy"],
] as const)("%s is %d", ([text, number, format]) => {
  expect(typed(text)).toEqual({ number, format });
});

test.for([
  "007",
  "=1+1",
  "1,234",
  "1.234",
  "3/4/2024",
  "2023-02-29",
  "1850-01-01",
  "1e5",
  "+49",
  "(3)",
  "1.",
  "4111111111111111",
  "2025550123",
  "1.2.3",
  "",
])("%j stays text", (text) => {
  expect(typed(text)).toBeUndefined();
});

test("a table's other cells settle what one cell leaves open, unless they disagree", () => {
  expect(typed("1,234", "0.5")?.number).toBe(1234);
  expect(typed("1,234", "0,5")?.number).toBe(1.234);
  expect(typed("1,234", "0,5", "0.5")).toBeUndefined();
  expect(typed("1/2/2024", "13/2/2024")?.number).toBe(45323);
});
