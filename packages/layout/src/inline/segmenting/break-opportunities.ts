// The segmenter: it finds where a line may break, from the tables of a rule set.

/** Where a line may break, besides after spaces and tabs. Each pattern is tested on one character. */
export interface BreakOpportunities {
  /** A line may break after one of these, or after the last of several in a row. */
  readonly after?: RegExp;
  /** A line may break on either side of these, as it may around ideographs. */
  readonly around?: RegExp;
  /** Exceptions to `around`, which Japanese calls kinsoku. */
  readonly cannotStartLine?: ReadonlySet<string>;
  readonly cannotEndLine?: ReadonlySet<string>;
  /** A line never breaks beside these, except after a space. */
  readonly glue?: RegExp;
  /** A dash that starts a word stays with it, as the sign of a negative number should. */
  readonly keepsLeadingDash?: boolean;
  /** A hyphen between a letter and a digit is no break, as in "COVID-19". */
  readonly keepsHyphenBeforeDigit?: boolean;
}

export const SPACE = 0x20;
export const TAB = 0x09;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const EN_DASH = 0x2013;
const EM_DASH = 0x2014;
/** For speed, the tables are consulted only beside a hyphen or a character from here up. */
const GENERAL_PUNCTUATION = 0x2000;
const COMBINING_MARK = /\p{M}/u;

/** Longer words become several segments, so that cutting one into lines takes linear time. */
export const LONGEST_SEGMENT = 200;

export function isDash(code: number): boolean {
  return code === HYPHEN || code === EN_DASH || code === EM_DASH;
}

/**
 * Where the segment that starts at `start` ends. It is a tab, a run of spaces, or a word up to its next
 * break.
 */
export function endOfSegment(text: string, start: number, breaks: BreakOpportunities): number {
  const limit = Math.min(text.length, start + LONGEST_SEGMENT);
  let code = text.charCodeAt(start);
  let end = start + 1;
  if (code === TAB) return end;
  if (code === SPACE) {
    while (end < limit && text.charCodeAt(end) === SPACE) end++;
    return end;
  }
  for (; end < limit; end++) {
    const next = text.charCodeAt(end);
    if (next === SPACE || next === TAB) return end;
    if (needsTables(code, next) && canBreakAt(text, end, breaks)) return end;
    code = next;
  }
  return end < text.length && isLowSurrogate(text.charCodeAt(end)) ? end + 1 : end;
}

/** Whether a line may start at this index of a text. */
export function canBreakAt(text: string, index: number, breaks: BreakOpportunities): boolean {
  const code = text.charCodeAt(index - 1);
  if (code === SPACE || code === TAB) return true;
  const next = text.charCodeAt(index);
  if (index === 0 || !needsTables(code, next) || isLowSurrogate(next)) return false;
  if (breaks.keepsLeadingDash && isDash(code) && (index === 1 || text.charCodeAt(index - 2) === SPACE))
    return false;
  if (
    breaks.keepsHyphenBeforeDigit &&
    code === HYPHEN &&
    /(?<!\d)-\d$/.test(text.slice(Math.max(0, index - 2), index + 1))
  )
    return false;
  const before = text.slice(isLowSurrogate(code) ? index - 2 : index - 1, index);
  const after = String.fromCodePoint(text.codePointAt(index) ?? SPACE);
  const { around } = breaks;
  const isAround = around !== undefined && (around.test(before) || around.test(after));
  return breaksBetween(before, after, isAround && !COMBINING_MARK.test(after), breaks);
}

/** Whether a line may break between two characters. `isAround` says that one of them acts as an ideograph. */
export function breaksBetween(
  before: string,
  after: string,
  isAround: boolean,
  breaks: BreakOpportunities,
): boolean {
  if (before === " ") return true;
  if (breaks.glue?.test(before) || breaks.glue?.test(after)) return false;
  if (breaks.after?.test(before)) return !breaks.after.test(after);
  return isAround && !breaks.cannotEndLine?.has(before) && !breaks.cannotStartLine?.has(after);
}

function needsTables(code: number, next: number): boolean {
  return code === HYPHEN || code === SLASH || code >= GENERAL_PUNCTUATION || next >= GENERAL_PUNCTUATION;
}

function isLowSurrogate(code: number): boolean {
  return code >= 0xdc00 && code <= 0xdfff;
}

const WRITTEN_WITHOUT_SPACES = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
const NO_BREAKS: ReadonlySet<number> = new Set();
let wordSegmenter: Intl.Segmenter | undefined;

/** As `dictionaryBreaks`, for each of several texts in a row. Returns nothing if none needs a dictionary. */
export function dictionaryBreaksAcross(texts: readonly string[]): Set<number>[] | undefined {
  if (!texts.some((text) => text.search(WRITTEN_WITHOUT_SPACES) >= 0)) return undefined;
  const starts = dictionaryBreaks(texts.join(""));
  let offset = 0;
  return texts.map(({ length }) => {
    const own = new Set<number>();
    for (let index = 0; index < length; index++) if (starts.has(offset + index)) own.add(index);
    offset += length;
    return own;
  });
}

/** Where words start within Thai, Lao, Burmese and Khmer text, which only a dictionary can tell. */
export function dictionaryBreaks(text: string): ReadonlySet<number> {
  if (text.search(WRITTEN_WITHOUT_SPACES) < 0) return NO_BREAKS;
  const starts = new Set<number>();
  for (const stretch of text.matchAll(WRITTEN_WITHOUT_SPACES)) {
    wordSegmenter ??= new Intl.Segmenter("th", { granularity: "word" });
    for (const { index } of wordSegmenter.segment(stretch[0])) {
      if (index > 0) starts.add(stretch.index + index);
    }
  }
  return starts;
}
