import { lastOf } from "@platen/model/internal";
import { centreOf, gapBetween, isNear, widthOf } from "../page/box.js";
import type { Word } from "../page/word.js";
import { isPlainBullet, readLabel } from "./labels.js";
import type { Line } from "./lines.js";
import { endsSentence, startsLowerCase } from "./wording.js";

/** In em. */
const SPACE = 0.28;
const FIT_SLACK = 0.25;
const LABEL_GAP = 0.42;
export const DEEPEST_FIRST_INDENT = 6;
/** In em: the width of a Latin letter, and of an ideograph with the punctuation that must stay with it. */
const UNBREAKABLE = { letter: 0.6, ideograph: 2.2 };

/** A gap after a label is a tab if it is this many times as wide as the next space. */
const LABEL_GAP_RATIO = 1.3;
/** A centred line may be off centre by this many points, or by this share of the available width. */
const OFF_CENTRE = { points: 2, share: 0.012 };

/** The distance from the area's leading edge, which is the right one in right-to-left text. */
export const startOf = (line: Line, box: { left: number; right: number } = line) =>
  line.rightToLeft ? line.area.right - box.right : box.left - line.area.left;

/** The distance from the area's trailing edge. */
export const endOf = (line: Line) =>
  line.rightToLeft ? line.left - line.area.left : line.area.right - line.right;

export function isCentred(line: Line): boolean {
  const frame = line.panel ?? line.area;
  return isNear(
    centreOf(line),
    centreOf(frame),
    Math.max(OFF_CENTRE.points, OFF_CENTRE.share * widthOf(frame)),
  );
}

/** Estimates the width of a word up to its first line break opportunity. */
function unbreakableWidth(word: Word, size: number): number {
  const { text } = word;
  const [head = text] = /^[^\u0E00-\u0EFF\u2E80-\u9FFF\uAC00-\uD7AF\uFF00-\uFF9F]*/.exec(text) ?? [];
  // A line may not start with closing punctuation or a small kana, so the character before it wraps too.
  if (head.length < text.length)
    return Math.min(
      widthOf(word),
      /[\uAC00-\uD7AF]/.test(text)
        ? widthOf(word)
        : (UNBREAKABLE.letter * head.length + UNBREAKABLE.ideograph) * size,
    );
  return widthOf(word);
}

/** Whether the next line's first word would have fitted on this one. */
export function hadRoom(line: Line, next: Line): boolean {
  const { room, size, rightToLeft } = line;
  const [before, after] = [line.left - room.left, room.right - line.right];
  const isFlushEnd =
    !rightToLeft &&
    before > DEEPEST_FIRST_INDENT * size &&
    after < size / 4 &&
    isNear(endOf(line), endOf(next), 1) &&
    !isNear(startOf(line), startOf(next), size);
  const isMiddle =
    isCentred(line) && isCentred(next) && before > size && !isNear(startOf(line), startOf(next), 0.5);
  const free = isMiddle || isFlushEnd ? before + after : rightToLeft ? before : after;
  return free > unbreakableWidth(next.words[0], next.size) + (SPACE + FIT_SLACK) * size;
}

/** Whether the wording alone shows that a sentence continues on the next line. */
export function runsOn(line: Line, next: Line): boolean {
  return (
    !endsSentence(lastOf(line.words).text) &&
    startsLowerCase(next.words[0].text) &&
    !readLabel(next.words[0].text)
  );
}

/** Whether a tab, not a space, follows the line's first word. */
export function hasLabelGap({ words: [first, second, third], size }: Line): boolean {
  if (!second) return false;
  const gap = gapBetween(first, second);
  return (
    !!second.tab || (gap > LABEL_GAP * size && (!third || gap > LABEL_GAP_RATIO * gapBetween(second, third)))
  );
}

export function startsItem(line: Line): boolean {
  const label = readLabel(line.words[0].text);
  return label ? isPlainBullet(label) || hasLabelGap(line) : /^[•▪●■・]/.test(line.words[0].text);
}
