import {
  batesAfter,
  checkBates,
  checkStamps,
  type Stamp,
  type StampingOptions,
} from "@platen/edit/internal-arrange";
import type { ReadyStamp } from "@platen/edit/internal-stamp";
import { type Context, type PageSelection, PlatenError, rectPath, withoutTags } from "@platen/model/internal";
import { openSource, type Source } from "../input/source.js";
import type { ConvertOptions } from "../options.js";
import { type InputOfPage, warnOfMissingPages } from "./arrange.js";

/** The Bates numbers of consecutive pages from one input. */
export interface BatesRange {
  /** The input's file name. */
  input: string;
  first: string;
  last: string;
  pageCount: number;
}

/** The Bates numbers that a conversion used. */
export interface BatesResult {
  /** In the output's order. An input has several ranges if `pageOrder` parts its pages. */
  ranges: BatesRange[];
  /** The number that the next conversion should start with. */
  next: string;
}

/** What the stamping step needs to know about the pages. */
export interface PageLedger {
  inputOf: InputOfPage;
  /** The same pages before any costly step, for counting them. */
  plain: Source;
}

const ISO_DATE_LENGTH = "2000-01-01".length;

/** Adds the watermark, the stamps and the Bates numbers. */
export async function stampPages(
  source: Source,
  options: ConvertOptions,
  { inputOf, plain }: PageLedger,
  context: Context,
  listener: Pick<Context, "warn">,
): Promise<Source> {
  const wanted = checkStamps(options);
  if (wanted.length === 0) return source;
  const { stampPage } = await import("@platen/edit/internal-stamp");
  const stamps = await Promise.all(wanted.map((stamp) => withPictureRead(stamp, context)));
  const first = options.bates === undefined ? undefined : checkBates(options.bates).first;
  const date = context.date.toISOString().slice(0, ISO_DATE_LENGTH);
  const needsCount = stamps.some(({ text }) => text?.includes("{pages}"));
  // A page that is skipped still counts in `pageCount`.
  let pages = options.onBadPage === "skip" ? undefined : source.pageCount;
  return {
    ...source,
    flow: undefined,
    async *pages(selection) {
      if (needsCount) pages ??= await countPages(plain, selection);
      let pageNumber = 0;
      for await (const page of source.pages(selection)) {
        const bates = first && batesAfter(first, pageNumber);
        const { name } = inputOf(++pageNumber);
        yield stampPage(page, stamps, { page: pageNumber, pages, name, date, bates }, context);
      }
      warnOfMissingPages(stamps, pageNumber, listener);
    },
  };
}

/** Going through the pages twice costs time, but holding them all would cost memory without a bound. */
async function countPages(source: Source, selection: PageSelection | undefined): Promise<number> {
  let count = 0;
  for await (const _ of source.pages(selection)) count++;
  return count;
}

/** A picture is the first page of any file that can be read, so it may be vector art too. */
async function withPictureRead(stamp: Stamp, context: Context): Promise<ReadyStamp> {
  if (!stamp.picture) return stamp;
  const name = `the ${stamp.option} picture`;
  const source = await openSource(stamp.picture, { name }, context);
  try {
    // Any stray text would be read as a page of plain text.
    const pages = source.flow ? [] : source.pages();
    for await (const { width, height, items } of pages) {
      const clip = { path: rectPath({ x: 0, y: 0, width, height }) };
      return {
        ...stamp,
        artwork: { width, height, items: [{ kind: "group", clip, items: withoutTags(items) }] },
      };
    }
    throw new PlatenError("invalid-option", `Cannot use ${name}: it is not a picture or a PDF.`);
  } finally {
    await source.dispose();
  }
}

export function batesResultOf(
  bates: NonNullable<StampingOptions["bates"]>,
  pageCount: number,
  inputOf: InputOfPage,
): BatesResult {
  const { first } = checkBates(bates);
  const ranges: BatesRange[] = [];
  for (let start = 1, end = 1; start <= pageCount; start = ++end) {
    const { index, name } = inputOf(start);
    while (end < pageCount && inputOf(end + 1).index === index) end++;
    const numbers = { first: batesAfter(first, start - 1), last: batesAfter(first, end - 1) };
    ranges.push({ input: name, ...numbers, pageCount: end - start + 1 });
  }
  return { ranges, next: batesAfter(first, pageCount) };
}
