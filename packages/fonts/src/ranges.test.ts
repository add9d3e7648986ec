import { expect, test } from "vitest";
import { inOrderedList, inRanges, parseRanges } from "./ranges.js";

test.for(["", "5", "1,3", "0-2,4,6-9,b,10-1f,21,100-102"])("searching %j agrees with parsing it", (list) => {
  const codePoints = Array.from({ length: 0x110 }, (_, codePoint) => codePoint);
  expect(codePoints.filter((codePoint) => inOrderedList(list, codePoint))).toEqual(
    codePoints.filter((codePoint) => inRanges(parseRanges(list), codePoint)),
  );
});
