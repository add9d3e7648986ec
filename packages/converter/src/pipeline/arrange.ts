// The steps that order, turn, resize and bookmark pages.
import {
  type ArrangeOptions,
  checkBookmarks,
  checkFit,
  checkTurns,
  cropPage,
  fitPage,
  onPages,
  type PageRanges,
  type PageSpan,
  parsePageOrder,
  parsePageRanges,
  rotatePage,
} from "@platen/edit/internal-arrange";
import {
  type Bookmark,
  type Context,
  type Page,
  PlatenError,
  remember,
  type TrackedPage,
} from "@platen/model/internal";
import type { Source } from "../input/source.js";
import type { WarningLog } from "../warning-log.js";
import { noSuchPage } from "./page-ranges.js";
import { pageRenumberer } from "./renumber-tags.js";

type Listener = Pick<Context, "warn">;

/** A change that an option makes to some pages. */
export interface PageChange {
  option: string;
  pages: PageRanges;
  change(page: Page): Page;
}

export function turnsOf({ rotate }: ArrangeOptions): PageChange[] {
  return checkTurns(rotate).map(({ degrees, pages }) => ({
    option: "rotate",
    pages,
    change: (page) => rotatePage(page, degrees),
  }));
}

/** The crop comes first, so that what it leaves is what fills the paper. */
export function resizingsOf(options: ArrangeOptions): PageChange[] {
  const changes: PageChange[] = [];
  if (options.crop) {
    const crop = onPages(options.crop, "crop");
    changes.push({ option: "crop", pages: crop.pages, change: (page) => cropPage(page, crop) });
  }
  if (options.fit !== undefined) {
    const fit = checkFit(options.fit);
    changes.push({ option: "fit", pages: fit.pages, change: (page) => fitPage(page, fit) });
  }
  return changes;
}

export function changePages(source: Source, changes: readonly PageChange[], listener: Listener): Source {
  if (changes.length === 0) return source;
  return {
    ...source,
    flow: undefined,
    async *pages(selection) {
      let pageNumber = 0;
      if (source.pageCount) warnOfMissingPages(changes, source.pageCount, listener);
      for await (const page of source.pages(selection)) {
        pageNumber++;
        yield changes.reduce(
          (soFar, { pages, change }) => (pages.has(pageNumber) ? change(soFar) : soFar),
          page,
        );
      }
      warnOfMissingPages(changes, pageNumber, listener);
    },
  };
}

export function warnOfMissingPages(
  changes: readonly Omit<PageChange, "change">[],
  pageCount: number,
  { warn }: Listener,
): void {
  for (const { option, pages } of changes.filter(({ pages }) => pages.lastStart > pageCount)) {
    const message = `The option ${option} names page ${pages.lastStart}, but the last page is ${pageCount}.`;
    warn({ code: "option-ignored", message, details: { option } });
  }
}

/**
 * Some pages of a document, in any order and any number of times. The document is read once, and a page is
 * held in memory only from when it is read until its last use.
 */
export function orderPages(source: Source, order: string, log: WarningLog): Source {
  const spans = parsePageOrder(order);
  const lastUseOf = (pageNumber: number) => spans.findLastIndex((span) => covers(span, pageNumber));
  const lengthOf = ({ first, last }: PageSpan) =>
    Math.abs((Number.isFinite(last) ? last : (source.pageCount ?? Number.NaN)) - first) + 1;
  return {
    ...source,
    flow: undefined,
    pageCount: spans.reduce((sum, span) => sum + lengthOf(span), 0) || undefined,
    async *pages(selection) {
      const wants = (pageNumber: number) => lastUseOf(pageNumber) >= 0;
      const reader = source.pages({ ...selection, wants })[Symbol.asyncIterator]();
      const held = new Map<number, { page: Page; resume(): void }>();
      let readCount = 0;
      const readUpTo = async (pageNumber: number) => {
        while (readCount < pageNumber) {
          const next = await reader.next();
          if (next.done) return;
          if (wants(++readCount)) held.set(readCount, { page: next.value, resume: log.holdLastRead() });
        }
      };
      const retag = runTagger();
      try {
        for (const [index, span] of spans.entries()) {
          for (const pageNumber of numbersIn(span)) {
            await readUpTo(pageNumber);
            const entry = held.get(pageNumber);
            if (!entry && pageNumber > span.first && !Number.isFinite(span.last)) break;
            if (!entry) throw new PlatenError("invalid-option", noSuchPage(source, pageNumber, readCount));
            // Only the first copy of a page has its bookmarks.
            if (lastUseOf(pageNumber) === index) held.delete(pageNumber);
            else held.set(pageNumber, { ...entry, page: { ...entry.page, bookmarks: undefined } });
            entry.resume();
            yield retag(entry.page, pageNumber);
          }
        }
      } finally {
        await reader.return?.();
      }
    },
  };
}

function covers({ first, last }: PageSpan, pageNumber: number): boolean {
  return pageNumber >= Math.min(first, last) && pageNumber <= Math.max(first, last);
}

function* numbersIn(span: PageSpan): Generator<number> {
  const step = span.last < span.first ? -1 : 1;
  for (let pageNumber = span.first; covers(span, pageNumber); pageNumber += step) yield pageNumber;
}

/**
 * Returns a function that gives pages new tags whenever their order steps back. Otherwise a paragraph that
 * runs over two pages, or is on a repeated one, would be read aloud where it first appears.
 */
function runTagger(): (page: Page, pageNumber: number) => Page {
  let tagCount = 0;
  let lastNumber = 0;
  const startRun = () => {
    const ids = new Map<number, number>();
    return pageRenumberer(
      ({ id }) => remember(ids, id, () => tagCount++),
      ({ name }) => name,
    );
  };
  let renumber = startRun();
  return (page, pageNumber) => {
    if (pageNumber <= lastNumber) renumber = startRun();
    lastNumber = pageNumber;
    return renumber(page);
  };
}

/** The input that a page of the output came from. */
export type InputOfPage = (pageNumber: number) => { index: number; name: string };

/** Adds a bookmark to the first page of each input, and moves all others one level down. */
export function bookmarkInputs(source: Source, inputOf: InputOfPage): Source {
  return {
    ...source,
    async *pages(selection) {
      const seen = new Set<number>();
      let pageNumber = 0;
      for await (const page of source.pages(selection)) {
        const { index, name } = inputOf(++pageNumber);
        const bookmarks = (page.bookmarks ?? []).map((own) => ({ ...own, level: own.level + 1 }));
        if (!seen.has(index)) bookmarks.unshift({ title: name, level: 1, y: 0 });
        seen.add(index);
        const origin: TrackedPage["origin"] = page.origin && { ...page.origin, hasEditedBookmarks: true };
        yield { ...page, bookmarks, origin };
      }
    },
  };
}

/** Gives the pages these bookmarks in place of their own. */
export function replaceBookmarks(
  source: Source,
  given: ArrangeOptions["bookmarks"],
  listener: Listener,
): Source {
  const byPage = new Map<number, Bookmark[]>();
  let lastPage = 0;
  for (const [order, { page, ...bookmark }] of checkBookmarks(given).entries()) {
    remember(byPage, page, (): Bookmark[] => []).push({ ...bookmark, y: 0, order });
    lastPage = Math.max(lastPage, page);
  }
  return {
    ...source,
    flow: undefined,
    async *pages(selection) {
      let pageNumber = 0;
      for await (const page of source.pages(selection)) {
        const origin: TrackedPage["origin"] = page.origin && { ...page.origin, hasEditedBookmarks: true };
        yield { ...page, bookmarks: byPage.get(++pageNumber), origin };
      }
      warnOfMissingPages(
        [{ option: "bookmarks", pages: parsePageRanges(`${lastPage || 1}`) }],
        pageNumber,
        listener,
      );
    },
  };
}
