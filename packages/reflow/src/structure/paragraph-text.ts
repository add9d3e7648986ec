import type { NonEmpty } from "@platen/model/internal";
import type { Word } from "../page/word.js";
import { separatorBetween, wrapSpace } from "../story/inlines.js";
import type { Line } from "../story/lines.js";
import { isForcedBreak } from "../story/paragraph-style.js";
import type { Spelling } from "../story/wording.js";
import { RIGHT_TO_LEFT } from "../text/fragments.js";

/** What is known about how the lines of a document were wrapped. */
export interface Wrapping {
  spelling: Spelling;
  /** Whether Platen laid this page out. Its lines then keep the spaces at which they wrapped. */
  isLaidOut?(page: number | undefined): boolean;
}

const SOFT_HYPHEN = "\u00AD";
/** A line of one word with this many characters is a part of an address or a code. */
const LONG_WORD_LENGTH = 25;

/** A paragraph's words as plain text, without its `label`. */
export function linesText(lines: NonEmpty<Line>, wrapping: Wrapping, label?: Word): string {
  let text = "";
  let before: Word | undefined;
  for (const [index, line] of lines.entries()) {
    const words = line.words.filter((word) => word.text && word !== label);
    for (const word of words) {
      if (before && word !== words[0]) {
        const separator = separatorBetween(before, word, line);
        text += separator.kind === "tab" ? "\t" : separator.text;
      } else if (before?.wrapsAt === "added-hyphen") text = text.slice(0, -1);
      else if (before && wrapping.isLaidOut?.(before.page)) text += laidOutJoint(lines, index, before, word);
      else if (before && isForcedBreak(lines, index - 1, line)) text += "\n";
      else if (before && wrapping.spelling.isBreakHyphen(before.text, word.text)) text = text.slice(0, -1);
      else if (before && !before.text.endsWith(SOFT_HYPHEN)) text += wrapSpace(before.text, word.text);
      text += word.text;
      before = word;
    }
  }
  return text.replaceAll(SOFT_HYPHEN, "");
}

/** What stood between the last word of a line that Platen laid out and the first word of the line at `index`. */
function laidOutJoint(lines: NonEmpty<Line>, index: number, before: Word, after: Word): string {
  if (before.wrapsAt === "space") return " ";
  if (isForcedBreak(lines, index - 1, lines[index] ?? lines[0])) return "\n";
  // In bidirectional text, the space at the end of a line need not be beside its last word.
  if (lines[index - 1]?.words.some(({ text }) => RIGHT_TO_LEFT.test(text))) return " ";
  // A word that is wider than its cell is broken anywhere.
  const isAlone = lines[index - 1]?.words.length === 1;
  const isCut =
    isAlone &&
    (/^\p{L}\p{Ll}$/u.test(`${before.text.at(-1)}${after.text[0]}`) ||
      before.text.length >= LONG_WORD_LENGTH);
  return isCut || !wrapSpace(before.text, after.text) ? "" : "\n";
}
