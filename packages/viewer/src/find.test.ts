import { expect, test } from "vitest";
import { findSpans, fold, startsOf } from "./find.js";

test.for([
  ["office", "The Oﬃce and the OFFICE", ["Oﬃce", "OFFICE"]],
  ["cafe noir", "Cafe\u0301 \n noir", ["Cafe\u0301 \n noir"]],
  ["it's re-made", "It’s re‑made", ["It’s re‑made"]],
  ["οδος", "ΟΔΌΣ", ["ΟΔΌΣ"]],
  ["istanbul", "😀 İstanbul", ["İstanbul"]],
  ["hyphen", "hy\u00adphen", ["hy\u00adphen"]],
  ["보안", "신입 보안 교육", ["보안"]],
  ["a.c", "abc", []],
])("%s is found as often on a page as it is counted", ([query, text, matches]) => {
  expect(findSpans(fold(query), text).map(({ start, end }) => text.slice(start, end))).toEqual(matches);
  expect(startsOf(fold(query), fold(text))).toHaveLength(matches.length);
});
