import { type Numeral, numeralsOf } from "./numerals.js";
import type { Phrase } from "./parts.js";
import type { Span, Word } from "./word.js";

export type PageNumber = Numeral;

const NUMBER = /(\d+|\b[ivxl]+\b|\b[IVXL]+\b)/;

function pageNumeral(text: string): Numeral | undefined {
  return NUMBER.test(text)
    ? numeralsOf(text).find(({ format }) => /^decimal$|Roman$/.test(format))
    : undefined;
}

/**
 * Whether `other` repeats `text` `step` pages later: each number in it is the same, or has grown by `step`.
 */
export function repeatsAs(text: string, other: string, step: number): boolean {
  const [own = [], others = []] = [text, other].map((each) =>
    each.split(NUMBER).map((token) => token.replaceAll(" ", "")),
  );
  const counts = (token: string, index: number) =>
    (pageNumeral(token)?.value ?? Number.NaN) + step === pageNumeral(others[index] ?? "")?.value;
  return (
    own.length === others.length &&
    own.every((token, index) => token === others[index] || counts(token, index))
  );
}

function numbersIn(phrases: readonly Phrase[]): (Numeral & { word: Word; text: string })[] {
  return phrases
    .flatMap(({ words }) => words)
    .flatMap((word) =>
      word.text.split(NUMBER).flatMap((text) => {
        const numeral = pageNumeral(text);
        return numeral ? { ...numeral, word, text } : [];
      }),
    );
}

/** Finds the page number in a page's header or footer, and marks it and the page count as fields. */
export function findPageNumber(texts: readonly (readonly Phrase[])[], index: number): PageNumber | undefined {
  const own = texts[index] ?? [];
  const numbers = numbersIn(own);
  const support = ({ value, format }: Numeral) =>
    [-2, -1, 1, 2].filter((step) =>
      numbersIn(texts[index + step] ?? []).some(
        (other) => other.format === format && other.value === value + step,
      ),
    ).length;
  const isPlausible = (number: (typeof numbers)[number]) =>
    support(number) > 0 ||
    own.some(
      ({ words }) =>
        words.includes(number.word) &&
        (words.length === 1
          ? number.word.text === number.text
          : number.value === index + 1 &&
            /^\W*\d+\W*$|page|\/|of/i.test(words.map(({ text }) => text).join(""))),
    );
  const standsAlone = ({ word, text }: (typeof numbers)[number]) => Number(word.text === text);
  const [page] = numbers
    .filter(isPlausible)
    .sort((one, other) => support(other) - support(one) || standsAlone(other) - standsAlone(one));
  if (!page) return undefined;

  markField(page.word, page.text, { field: "page", format: page.format });
  const next = numbers[numbers.indexOf(page) + 1];
  const isBeside = next && own.some(({ words }) => words.includes(page.word) && words.includes(next.word));
  if (isBeside && next.value === texts.length) markField(next.word, next.text, { field: "page-count" });
  return { format: page.format, value: page.value };
}

function markField(word: Word, text: string, field: Span["field"]): void {
  let isMarked = false;
  word.spans = word.spans.flatMap((span) => {
    if (span.field) return span;
    return span.text
      .split(NUMBER)
      .filter(Boolean)
      .map((token): Span => {
        if (isMarked || token !== text) return { ...span, text: token };
        isMarked = true;
        return { ...span, text, field };
      });
  });
}
