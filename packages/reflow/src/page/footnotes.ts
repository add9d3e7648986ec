import { maxOf } from "@platen/model/internal";
import { type Box, isNear, widthOf } from "./box.js";
import { findBands } from "./columns.js";
import { horizontalRuleOf } from "./marks.js";
import {
  type AnalysedPage,
  type Footnote,
  isPhrase,
  type Mark,
  type Phrase,
  tagAround,
  usualSize,
} from "./parts.js";
import type { Span } from "./word.js";

const NOTE_MARK = /^(?:\d{1,3}|[*†‡§]{1,3}|[a-z]|[ivx]{1,4})$/;
/** Font sizes, relative to the body text. */
const SMALLER = 0.95;
const SAME_SIZE = 1.1;
/** The separator rule lies within this many em above the notes. */
const SEPARATOR_REACH = 2.5;
/** The separator starts within this many em of the notes' margin, and is at least this long. */
const SEPARATOR_LEEWAY = 3;

/**
 * Attaches the footnotes at the bottom of a page to their reference marks. Returns the last note, because it
 * may continue on the next page.
 */
export function takeFootnotes(page: AnalysedPage, unfinished: Footnote | undefined): Footnote | undefined {
  const references = page.phrases.flatMap((phrase) =>
    phrase.words
      .flatMap(({ spans }) => spans)
      .filter((span, index) => index > 0 && span.style.script === "superscript" && NOTE_MARK.test(span.text))
      .map((span) => ({ span, phrase })),
  );
  if (references.length === 0) return undefined;
  const referenceTo = (start: Phrase): Span | undefined => {
    const mark = start.words[0]?.spans[0]?.text;
    return references.find(
      ({ span, phrase }) => !span.note && span.text === mark && phrase.baseline < start.top,
    )?.span;
  };
  const bodySize = usualSize(references.map(({ phrase }) => phrase));

  let last: Footnote | undefined;
  for (const { first, column } of inNoteOrder(page.phrases)) {
    const startsNotes = referenceTo(first) && !page.grids.some((grid) => reachesBelow(grid, first));
    const foot = startsNotes && footFrom(first, column, page, bodySize);
    const open = last ?? unfinished;
    if (!foot) continue;
    const taken = new Set<Phrase>();
    let portion: Phrase[] | undefined;
    for (const phrase of foot.phrases) {
      const isAtMargin = isNear(phrase.left, first.left, phrase.size);
      const reference = isAtMargin ? referenceTo(phrase) : undefined;
      if (reference) {
        portion = [];
        last = { mark: reference.text, portions: [portion] };
        reference.note = last;
        const [mark] = phrase.words;
        if (mark)
          mark.spans = mark.spans.map((span, index) => (index ? span : { ...span, isNoteMark: true }));
      } else if (!portion && open) {
        portion = [];
        open.portions.push(portion);
      }
      portion?.push(phrase);
      if (portion) taken.add(phrase);
    }
    page.phrases = page.phrases.filter((phrase) => !taken.has(phrase));
    page.marks = page.marks.filter((mark) => mark !== foot.separator);
  }
  return last;
}

/**
 * Orders phrases column by column, from the top down. Where there are several columns, each phrase comes with
 * its own.
 */
function inNoteOrder(phrases: readonly Phrase[]): { first: Phrase; column?: Set<Phrase> }[] {
  return findBands(phrases).flatMap((band) =>
    band.flatMap((parts) => {
      const own = parts.filter(isPhrase).sort((one, other) => one.bottom - other.bottom);
      const column = band.length > 1 ? new Set(own) : undefined;
      return own.map((first) => ({ first, column }));
    }),
  );
}

function reachesBelow(grid: Box, phrase: Phrase): boolean {
  return grid.bottom > phrase.top && grid.left < phrase.right && grid.right > phrase.left;
}

/** Returns the text from a first note to the end of its column, if all of it looks like notes. */
function footFrom(
  first: Phrase,
  ownColumn: ReadonlySet<Phrase> | undefined,
  page: AnalysedPage,
  bodySize: number,
): { phrases: Phrase[]; separator?: Mark } | undefined {
  const isInColumn = (phrase: Phrase) =>
    phrase.right > first.left && (phrase.left < first.right + first.size || phrase.size <= first.size + 0.5);
  const column = page.phrases.filter((phrase) => ownColumn?.has(phrase) ?? isInColumn(phrase));
  const separator = page.marks.findLast((mark) => {
    if (
      !horizontalRuleOf(mark) ||
      mark.top > first.top ||
      !isNear(mark.left, first.left, SEPARATOR_LEEWAY * first.size) ||
      widthOf(mark) < SEPARATOR_LEEWAY * first.size
    )
      return false;
    const between = column.filter(({ baseline }) => baseline > mark.top && baseline < first.top);
    return between.length === 0
      ? first.top - mark.top < SEPARATOR_REACH * bodySize
      : between.every(({ size }) => size < SMALLER * bodySize);
  });
  // Notes that continue from the previous column have no rule above them.
  const body = column.filter(({ size, top }) => size >= SMALLER * bodySize && top < first.top);
  const start = separator?.top ?? (ownColumn ? maxOf(body, ({ baseline }) => baseline) : first.top);
  const phrases = column
    .filter(({ baseline }) => baseline > start)
    .sort((one, other) =>
      isNear(one.baseline, other.baseline, one.size / 2)
        ? one.left - other.left
        : one.baseline - other.baseline,
    );
  const isRaised = first.words[0]?.spans[0]?.style.script === "superscript";
  const largest = (separator && isRaised ? SAME_SIZE : SMALLER) * bodySize;
  const areNotes = phrases.every(({ size, tag }) => size < largest || tagAround(tag, "Note"));
  return areNotes && (separator || isRaised || tagAround(first.tag, "Note"))
    ? { phrases, separator }
    : undefined;
}
