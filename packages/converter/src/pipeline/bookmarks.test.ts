import { expect, test } from "vitest";
import { needs, run, scratchFile } from "#testing/judges.js";
import { pagesDocx } from "#testing/samples.js";
import { convert } from "../convert.js";

const LETTER = pagesDocx("one", "two");
const BOOKMARKS = [{ title: "Late", page: 2, children: [{ title: "Early", page: 1 }] }];

function outlineOf(pdf) {
  const short = ({ title, destpageposfrom1, open, kids }) => [
    title,
    destpageposfrom1,
    open,
    ...kids.map(short),
  ];
  return JSON.parse(run("qpdf", "--json", "--json-key=outlines", scratchFile("a.pdf", pdf))).outlines.map(
    short,
  );
}

test("bookmarks replace a document's own, in the order given, and an empty list removes them", async (context) => {
  needs(context, "qpdf");
  const writerOptions = { view: { bookmarkLevels: 2 } };
  const { bytes } = await convert(LETTER, { to: "pdf", bookmarks: BOOKMARKS, writerOptions });
  expect(outlineOf(bytes)).toEqual([["Late", 2, true, ["Early", 1, true]]]);
  expect(outlineOf((await convert(bytes, { to: "pdf", bookmarks: [], optimize: true })).bytes)).toEqual([]);
});

test("a bookmark past the last page warns, and a wrong one or a wrong date is refused", async () => {
  const { warnings } = await convert(LETTER, { to: "pdf", bookmarks: [{ title: "Far", page: 9 }] });
  expect(warnings.map(({ message }) => message)).toContain(
    "The option bookmarks names page 9, but the last page is 2.",
  );
  await expect(convert(LETTER, { to: "pdf", bookmarks: [{ title: "Nowhere" }] })).rejects.toThrow(
    "bookmarks.page",
  );
  const writerOptions = { metadata: { created: "yesterday" } };
  await expect(convert(LETTER, { to: "pdf", writerOptions })).rejects.toThrow("a date in ISO 8601");
});
