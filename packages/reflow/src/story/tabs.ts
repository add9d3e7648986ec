import { lastOf, median, minOf, runsOf, type TabLeader } from "@platen/model/internal";
import { gapBetween, widthOf } from "../page/box.js";
import type { Word } from "../page/word.js";
import { RIGHT_TO_LEFT } from "../text/fragments.js";
import { endsSentence } from "./wording.js";

/** In em: the smallest gap that may be a tab, and the smallest that certainly is. */
const TAB_GAP = 0.9;
const SURE_TAB_GAP = 3;
const LEADERS = /(\.{4,}|…{2,}|_{4,}|·{4,})/;

/**
 * Marks the gaps that are tabs. A tab is wide, and also wider than the line's other gaps, which rules out
 * justified text.
 */
export function withTabs(words: readonly Word[], size: number, isRecognised = false): Word[] {
  const gaps = words.map((word, index) => gapBetween(words[index - 1] ?? word, word));
  const usual = words.length > 2 ? median(gaps.slice(1)) : 0;
  const isMixed = words.some(({ text }) => RIGHT_TO_LEFT.test(text));
  return words.map((word, index) => {
    // In bidirectional text, a word's neighbour in reading order may not be its neighbour on the page.
    const gap = isMixed
      ? minOf(words.slice(0, index), (other) => gapBetween(other, word))
      : (gaps[index] ?? 0);
    // Old print has a double space between sentences, which is not a tab.
    const separatesSentences = isRecognised && endsSentence(words[index - 1]?.text ?? "");
    const isWide = gap > SURE_TAB_GAP * size || (gap > 2 * usual && !separatesSentences);
    const isTab = index > 0 && gap > TAB_GAP * size && isWide;
    return isTab && !word.tab ? Object.assign(word.copy(), { tab: {} }) : word;
  });
}

/** Replaces a row of dots before a word, as in a table of contents, with a tab that has a leader. */
export function withLeaders(words: readonly Word[]): Word[] {
  const isDots = ({ text }: Word) => /^[.…_·]+$/.test(text);
  const runs = runsOf(words.flatMap(splitAtLeader), (run, word) => isDots(lastOf(run)) && isDots(word));
  const result: Word[] = [];
  let leader: TabLeader | undefined;
  for (const [index, run] of runs.entries()) {
    const text = run.map((word) => word.text).join("");
    const leads = isDots(run[0]) && LEADERS.test(text) && index > 0 && index < runs.length - 1;
    if (leads && (!text.startsWith("_") || index === runs.length - 2)) {
      leader = text.startsWith("_") ? "underscore" : "dot";
      continue;
    }
    result.push(...(leader ? [Object.assign(run[0].copy(), { tab: { leader } }), ...run.slice(1)] : run));
    leader = undefined;
  }
  return result;
}

function splitAtLeader(word: Word): Word[] {
  if (!LEADERS.test(word.text)) return [word];
  const tokens = word.spans.flatMap((span) =>
    span.text
      .split(LEADERS)
      .filter(Boolean)
      .map((text) => ({ ...span, text })),
  );
  // Letters are about half an em wide, and the dots take what is left.
  const guess = (text: string, size: number) => (LEADERS.test(text) ? 0 : (text.length * size) / 2);
  const dots = Math.max(
    0,
    tokens.reduce((left, { text, style }) => left - guess(text, style.size), widthOf(word)),
  );
  const share = dots / Math.max(1, tokens.filter(({ text }) => LEADERS.test(text)).length);
  let left = word.left;
  return runsOf(tokens, (run, { text }) => !LEADERS.test(text) && !LEADERS.test(lastOf(run).text)).map(
    (spans) => {
      const text = spans.map((span) => span.text).join("");
      const start = left;
      left = Math.min(word.right, left + (guess(text, spans[0].style.size) || share));
      const box = { left: start, top: word.top, right: left, bottom: word.bottom };
      return Object.assign(word.copy(box), { text, spans });
    },
  );
}
