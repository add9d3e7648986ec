import { rotation, transformRect } from "@platen/model";
import { type Box, boundingBox, boxOf, centreOf, middleOf, rectOf } from "../page/box.js";
import type { Phrase } from "../page/parts.js";
import { type Entry, entriesOf } from "./lines.js";

const ASCENT = 0.8;

/** Rotates a block of text about its centre until it is horizontal, and returns its lines. */
export function uprightEntries(phrases: readonly Phrase[]): { entries: Entry[]; box: Box; angle: number } {
  const angle = phrases[0]?.angle ?? 0;
  const whole = boundingBox(phrases);
  const level = angle === 0 ? phrases : phrases.map((phrase) => unrotated(phrase, whole));
  const box = boundingBox(level);
  return { entries: entriesOf(level, { ...box }), box, angle };
}

function unrotated(phrase: Phrase, whole: Box): Phrase {
  const { angle, size } = phrase;
  const turn = rotation(-angle, { x: centreOf(whole), y: middleOf(whole) });
  const [cos, sin] = [Math.abs(turn[0]), Math.abs(turn[1])];
  // The bounding box of rotated text is larger than the text, but has the same centre.
  const level = (box: Box): Box => {
    const { width, height } = rectOf(box);
    const length = Math.max(0, cos > sin ? (width - size * sin) / cos : (height - size * cos) / sin);
    const turned = boxOf(transformRect(turn, rectOf(box)));
    const [x, y] = [centreOf(turned), middleOf(turned)];
    return { left: x - length / 2, right: x + length / 2, top: y - size / 2, bottom: y + size / 2 };
  };
  const box = level(phrase);
  const words = phrase.words.map((word) => word.copy(level(word)));
  return { ...phrase, ...box, words, angle: 0, baseline: box.top + ASCENT * size };
}
