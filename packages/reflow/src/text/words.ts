import {
  commonest,
  intersectRect,
  type LinkItem,
  type Matrix,
  median,
  type Rect,
  transformPoint,
  transformRect,
  unionRect,
} from "@platen/model/internal";
import { type Letter, OVERPRINT_DISTANCE, RIGHT_TO_LEFT } from "./fragments.js";
import type { Row, UprightFragment } from "./rows.js";
import type { TextLine, TextSpan, TextStyle, TextWord } from "./types.js";

/**
 * A word's box reaches this many em above and below the baseline. The metrics of embedded fonts vary too much
 * to use.
 */
const ASCENT = 0.8;
const DESCENT = 0.22;

/** A gap separates words when it is this many em wider than the line's letter spacing. */
const WORD_GAP = 0.14;
const LEAST_GAPS_FOR_TRACKING = 4;
/** In a line with no space glyphs, only gaps below this many em count as letter spacing. */
const MOST_BARE_TRACKING = 0.18;

const LEAST_SPACE = 0.02;
const OVERPRINT_LETTERS = 16;

const SCRIPT_SIZE = 0.9;
const SCRIPT_SHIFT = 0.08;

const NUMBER = /\p{Nd}/u;
const LETTER = /\p{L}/u;
const COMBINING_MARK = /^\p{M}+$/u;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;
const OPENING = /\p{Ps}/u;
const MIRRORS = new Map(Object.entries({ "(": ")", ")": "(", "[": "]", "]": "[", "{": "}", "}": "{" }));
const NUMBER_SEPARATOR = /^[.,:/+-]$/;

/** A letter in a row. A letter without a fragment is a space. */
interface RowLetter extends Letter {
  fragment?: UprightFragment;
}

type Direction = "left" | "right" | "number" | "neutral";

/** Builds the lines of one page from its rows. */
export class LineMaker {
  private readonly scripts = {
    superscript: new Map<TextStyle, TextStyle>(),
    subscript: new Map<TextStyle, TextStyle>(),
  };

  constructor(
    private readonly links: readonly LinkItem[],
    private readonly isPageRightToLeft: boolean,
  ) {}

  line(row: Row, toPage: Matrix): TextLine {
    const visual = spacedLetters(row);
    const directions = visual.map(({ text }) => directionOf(text));
    const isMixed = directions.includes("right");
    const rightToLeft = isMixed && (this.isPageRightToLeft || isMostlyRightToLeft(visual));

    const groups: RowLetter[][] = [[]];
    for (const letter of isMixed ? logicalOrder(visual, directions, rightToLeft) : visual) {
      if (letter.fragment) groups.at(-1)?.push(letter);
      else groups.push([]);
    }
    const words = groups.flatMap((letters) => this.word(letters, row, toPage) ?? []);
    return {
      text: words.map((word) => word.text).join(" "),
      rect: boundsOf(words),
      words,
      baseline: [
        transformPoint(toPage, row.left, row.baseline),
        transformPoint(toPage, row.right, row.baseline),
      ],
      size: row.size,
      rightToLeft,
    };
  }

  private word(letters: readonly RowLetter[], row: Row, toPage: Matrix): TextWord | undefined {
    const spans: TextSpan[] = [];
    let box: Rect | undefined;
    let confidence: number | undefined;
    for (const { text, start, end, fragment } of letters) {
      if (!fragment) continue;
      const style = this.styleIn(row, fragment);
      const last = spans.at(-1);
      if (last?.style === style) last.text += text;
      else spans.push({ text, style });
      const y = fragment.baseline - ASCENT * style.size;
      box = unionRect(box, { x: start, y, width: end - start, height: (ASCENT + DESCENT) * style.size });
      if (fragment.confidence !== undefined) confidence = Math.min(confidence ?? 1, fragment.confidence);
    }
    const style = commonest(
      spans,
      (span) => span.style,
      (span) => span.text.length,
    );
    if (!box || !style) return undefined;

    const rect = transformRect(toPage, box);
    const centre = { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2, width: 0, height: 0 };
    const link = this.links.find((area) => intersectRect(area.rect, centre))?.target;
    const text = spans.map((span) => span.text).join("");
    // An array that has grown keeps spare room, and a long document holds many of these.
    return { text, rect, style, spans: spans.slice(), confidence, link };
  }

  private styleIn(row: Row, { style, baseline }: UprightFragment): TextStyle {
    const shift = (row.baseline - baseline) / row.size;
    if (style.size > SCRIPT_SIZE * row.size || Math.abs(shift) < SCRIPT_SHIFT) return style;
    const script = shift > 0 ? "superscript" : "subscript";
    const shifted = this.scripts[script].get(style) ?? { ...style, script };
    this.scripts[script].set(style, shifted);
    return shifted;
  }
}

export function boundsOf(parts: readonly { rect: Rect }[]): Rect {
  const [first] = parts;
  return parts.reduce(
    (all, { rect }) => unionRect(all, rect),
    first?.rect ?? { x: 0, y: 0, width: 0, height: 0 },
  );
}

/**
 * Whether to drop a letter. InDesign puts a zero-width space inside ligatures, and fake bold paints letters
 * twice.
 */
function isRedundant(letters: readonly RowLetter[], index: number, size: number): boolean {
  const letter = letters[index];
  const before = letters[index - 1];
  const after = letters[index + 1];
  if (!letter || !before?.fragment) return false;
  if (!letter.fragment) return !!after?.fragment && Math.abs(after.start - before.end) < LEAST_SPACE * size;
  const isCopy = ({ text, start, fragment }: RowLetter) =>
    text === letter.text &&
    fragment !== letter.fragment &&
    Math.abs(start - letter.start) < OVERPRINT_DISTANCE * size;
  return letters.slice(Math.max(0, index - OVERPRINT_LETTERS), index).some(isCopy);
}

/** Sorts letters from the left. A combining mark stays beside the letter that it was painted with. */
function sortByPlace(letters: RowLetter[]): void {
  const places = new Map<RowLetter, number>();
  let place = Number.NEGATIVE_INFINITY;
  for (const letter of letters) {
    const isSpacing = letter.end > letter.start && !COMBINING_MARK.test(letter.text);
    place = isSpacing || place === Number.NEGATIVE_INFINITY ? letter.start : place;
    places.set(letter, place);
  }
  letters.sort((one, other) => (places.get(one) ?? 0) - (places.get(other) ?? 0));
}

/** A row's letters from left to right, with a space in each gap between words. */
function spacedLetters({ fragments, size }: Row): RowLetter[] {
  const painted = fragments
    .toSorted((one, other) => one.x - other.x)
    .flatMap((fragment) =>
      fragment.letters.map(({ text, start, end }): RowLetter => {
        return {
          text,
          start: fragment.x + start,
          end: fragment.x + end,
          fragment: text.trim() ? fragment : undefined,
        };
      }),
    );
  // A right-to-left line may be painted in layers: its words first, then the spaces and brackets between them.
  if (fragments.length > 1 && painted.some(({ text }) => RIGHT_TO_LEFT.test(text))) sortByPlace(painted);
  const letters = painted.filter((_, index) => !isRedundant(painted, index, size));
  // Combining marks have no width, so measure each gap from the furthest end of any earlier letter.
  let reach = Number.POSITIVE_INFINITY;
  const gaps = letters.map(({ start, end }, index) => {
    const gap = (start - reach) / size;
    reach = index === 0 ? end : Math.max(reach, end);
    return gap;
  });

  const inner = gaps.filter((_, index) => letters[index]?.fragment && letters[index - 1]?.fragment);
  const usual = inner.length >= LEAST_GAPS_FOR_TRACKING ? Math.max(0, median(inner)) : 0;
  const hasSpaces = letters.slice(1, -1).some((letter) => !letter.fragment);
  const tracking = hasSpaces || usual < MOST_BARE_TRACKING ? usual : 0;
  return letters.flatMap((letter, index) => {
    const { start, fragment } = letter;
    // In OCR text each fragment is a word, even if its box touches the next one.
    const startsRecognised = fragment?.confidence !== undefined && fragment !== letters[index - 1]?.fragment;
    const startsWord = startsRecognised || (gaps[index] ?? 0) > tracking + WORD_GAP;
    return startsWord && index > 0 ? [{ text: " ", start, end: start }, letter] : [letter];
  });
}

export function isMostlyRightToLeft(letters: readonly Letter[]): boolean {
  const count = (pattern: RegExp) => letters.reduce((sum, { text }) => sum + Number(pattern.test(text)), 0);
  const rightCount = count(RIGHT_TO_LEFT);
  return rightCount > 0 && 2 * rightCount > count(LETTER);
}

function directionOf(text: string): Direction {
  if (NUMBER.test(text)) return "number";
  if (RIGHT_TO_LEFT.test(text)) return "right";
  return LETTER.test(text) ? "left" : "neutral";
}

/**
 * Converts visual order to logical order. It gives each letter a bidi level, and reverses the runs of each
 * level.
 */
function logicalOrder(
  visual: RowLetter[],
  directions: readonly Direction[],
  rightToLeft: boolean,
): RowLetter[] {
  const base = rightToLeft ? "right" : "left";
  const isStrong = (direction: Direction) => direction === "left" || direction === "right";
  const levels = directions.map((direction, index) => {
    if (isStrong(direction)) return direction === "right" ? 1 : rightToLeft ? 2 : 0;
    const before = directions.slice(0, index).findLast(isStrong) ?? base;
    const after = directions.slice(index + 1).find(isStrong) ?? base;
    const around = before === after ? before : base;
    if (around === "left") return rightToLeft ? 2 : 0;
    const partsDigits = directions[index - 1] === "number" && directions[index + 1] === "number";
    return direction === "number" || (partsDigits && NUMBER_SEPARATOR.test(visual[index]?.text ?? ""))
      ? 2
      : 1;
  });

  const ordered = [...visual];
  for (const level of [2, 1]) {
    for (let start = 0, end = 0; start < levels.length; start = ++end) {
      while ((levels[end] ?? 0) >= level) end++;
      for (const [index, letter] of ordered.slice(start, end).entries()) ordered[end - 1 - index] = letter;
    }
  }
  return withBracketsFacing(ordered, new Set(visual.filter((_, index) => levels[index] === 1)));
}

/**
 * A bracket is drawn mirrored in right-to-left text. Some programs store the character that was typed, and others
 * the one that is seen. An opening bracket touches the word after it, which tells the two apart.
 */
function withBracketsFacing(letters: RowLetter[], mirrored: ReadonlySet<RowLetter>): RowLetter[] {
  const isInWord = (index: number) => Number(WORD_CHARACTER.test(letters[index]?.text ?? ""));
  let votes = 0;
  for (const [index, letter] of letters.entries()) {
    if (!mirrored.has(letter) || !MIRRORS.has(letter.text)) continue;
    votes += (isInWord(index + 1) - isInWord(index - 1)) * (OPENING.test(letter.text) ? 1 : -1);
  }
  if (votes >= 0) return letters;
  return letters.map((letter) =>
    mirrored.has(letter) ? { ...letter, text: MIRRORS.get(letter.text) ?? letter.text } : letter,
  );
}
