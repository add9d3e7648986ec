import { PlatenError } from "@platen/model";
import type { Source } from "../input/source.js";
import type { PageRanges } from "./page-ranges.js";

/** Only some pages of a document. Pages after the last wanted one are never laid out. */
export function selectPages(source: Source, ranges: PageRanges): Source {
  const allNumbers = Array.from({ length: source.pageCount ?? 0 }, (_, index) => index + 1);
  return {
    ...source,
    flow: undefined,
    pageCount: allNumbers.filter(ranges.has).length || undefined,
    async *pages(selection) {
      let pageNumber = 0;
      let found = false;
      for await (const page of source.pages({ ...selection, wants: ranges.has })) {
        if (ranges.has(++pageNumber)) {
          found = true;
          yield page;
        }
        if (pageNumber >= ranges.last) break;
      }
      if (found) return;
      const has = pageNumber === 1 ? "1 page" : `${pageNumber} pages`;
      throw new PlatenError(
        "invalid-option",
        `There is no page ${ranges.text} in ${source.name}: it has ${has}.`,
      );
    },
  };
}
