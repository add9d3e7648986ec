import { expect, test } from "vitest";
import { tokenize } from "./tokens.js";

test("a formula has the same tokens whether or not it is all ASCII", () => {
  const formula = String.raw`IF(Sheet_1!$A$1:b2<>#N/A,\rate?.x*1.5E+3,Sales[[#All],[Net]])&'a b'!C:C&`;
  expect(tokenize(`${formula}"é"`).slice(0, -1)).toEqual(tokenize(`${formula}"e"`).slice(0, -1));
  expect(tokenize("Übersicht!Größe")).toEqual([{ kind: "name", prefix: "Übersicht!", text: "Größe" }]);
});
