import { expect, test } from "vitest";
import { type CellRange, parseRange, RangeIndex } from "./address.js";

test("a range index gives the same entries in whatever order the cells are looked up", () => {
  const index = new RangeIndex(
    ["B2:C3", "C3:D40", "C:C"].map((text) => [parseRange(text) as CellRange, text]),
  );
  expect(index.at(2, 2)).toEqual(["B2:C3", "C3:D40", "C:C"]);
  expect(index.at(2, 0)).toEqual([]);
  expect(index.at(39, 3)).toEqual(["C3:D40"]);
  expect(index.at(40, 3)).toEqual([]);
  expect(index.at(2, 1)).toEqual(["B2:C3"]);
});
