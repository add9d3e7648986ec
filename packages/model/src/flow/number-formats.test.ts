import { expect, test } from "vitest";
import { formatListNumber } from "./number-formats.js";

test.each([
  ["decimal", 12, "12"],
  ["decimalZero", 7, "07"],
  ["upperRoman", 1994, "MCMXCIV"],
  ["lowerLetter", 26, "z"],
  ["lowerLetter", 28, "bb"],
  ["ordinal", 22, "22nd"],
  ["ordinal", 112, "112th"],
  ["cardinalText", 121, "One hundred twenty-one"],
  ["ordinalText", 40, "Fortieth"],
  ["chicago", 6, "††"],
  ["hebrew1", 115, "קטו"],
  ["decimalEnclosedCircle", 20, "⑳"],
  ["chineseCounting", 21, "二十一"],
  ["chineseCountingThousand", 11, "十一"],
  ["taiwaneseCountingThousand", 101, "一百零一"],
  ["japaneseCounting", 110, "百十"],
  ["ideographZodiacTraditional", 11, "甲戌"],
  ["koreanLegal", 21, "스물하나"],
  ["ganada", 15, "가"],
  ["thaiNumbers", 10, "๑๐"],
  ["none", 3, ""],
])("%s writes %d as %s", (format, value, text) => {
  expect(formatListNumber(value, format)).toBe(text);
});

test.each([
  ["decimalEnclosedCircle", 21],
  ["lowerLetter", 0],
  ["upperRoman", 2_000_000_000],
  ["constructor", 4],
])("%s falls back on digits for %d", (format, value) => {
  expect(formatListNumber(value, format)).toBe(String(value));
});
