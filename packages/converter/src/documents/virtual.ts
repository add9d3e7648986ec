import type { DocumentStructure } from "../work/work.js";

interface PageOf<Document> {
  document: Document;
  pageNumber: number;
}

/** Groups pages into runs that one pass over one document can give. */
export function pageRuns<Document>(
  pages: readonly PageOf<Document>[],
): { document: Document; pageNumbers: number[] }[] {
  const runs: { document: Document; pageNumbers: number[] }[] = [];
  for (const { document, pageNumber } of pages) {
    const run = runs.at(-1);
    if (run?.document === document && pageNumber > (run.pageNumbers.at(-1) ?? 0))
      run.pageNumbers.push(pageNumber);
    else runs.push({ document, pageNumbers: [pageNumber] });
  }
  return runs;
}

/** The bookmarks and links of some pages, renumbered. A link to a page that is not among them is left out. */
export function structureOf(pages: readonly PageOf<{ structure: DocumentStructure }>[]): DocumentStructure {
  const structure: DocumentStructure = { bookmarks: [], links: [] };
  for (const [index, { document, pageNumber }] of pages.entries()) {
    const page = index + 1;
    const isHere = (entry: { page: number }) => entry.page === pageNumber;
    for (const bookmark of document.structure.bookmarks.filter(isHere))
      structure.bookmarks.push({ ...bookmark, page });
    for (const link of document.structure.links.filter(isHere)) {
      const targetPage =
        1 + pages.findIndex((other) => other.document === document && other.pageNumber === link.targetPage);
      if (link.target.kind === "url") structure.links.push({ ...link, page });
      else if (targetPage > 0) structure.links.push({ ...link, page, targetPage });
    }
  }
  return structure;
}
