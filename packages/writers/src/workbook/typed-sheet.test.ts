import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { readCsv } from "../../../readers/src/sheet/csv/index.js";
import { withTypedValues } from "./typed-sheet.js";

test.each([
  ["1.234,50 €;1.234;13.02.2024\n-7,00 €;12;01.02.2024", [1234.5, 1234, 45335, -7, 12, 45323]],
  ['"$1,234.50",1.234,2024-02-01\n007,7.5%,3/4/2024', [1234.5, 1.234, 45323, "007", 0.075, "3/4/2024"]],
  ["1,5;0.5\n1.234;1.234", [1.5, 0.5, 1234, 1.234]],
  ["a;1,234\nb;=1+1", ["a", "1,234", "b", "=1+1"]],
])("the values of the CSV %j are %j", async (text, values) => {
  const document = await readCsv(Buffer.from(text), {}, await testContext());
  const sheet = await withTypedValues((await document.workbook()).sheets[0]);
  expect(sheet.rows.flatMap((row) => row?.cells.map(({ value }) => value))).toEqual(values);
});
