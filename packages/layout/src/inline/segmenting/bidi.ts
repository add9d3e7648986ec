import { visualRuns } from "@platen/fonts/internal";
import type { Inline, Paragraph } from "@platen/model";
import type { Segment } from "../segment.js";

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe]/;
const RIGHT_TO_LEFT_MARK = "\u200f";
const LEFT_TO_RIGHT_MARK = "\u200e";
const OBJECT = "\ufffc";
/** Spaces and punctuation, except the separators within a number. */
const NEUTRAL = /(?<!\d)[ -/:-@[-`{-~]|[ -/:-@[-`{-~](?!\d)/g;

/** The embedding level of each character of each inline, or nothing if all text is left-to-right. */
export function embeddingLevels({ inlines, style }: Paragraph): Uint8Array[] | undefined {
  const isMixed =
    style.rightToLeft || inlines.some((inline) => inline.kind === "text" && RIGHT_TO_LEFT.test(inline.text));
  if (!isMixed) return undefined;

  const marksRuns = inlines.some((inline) => inline.kind === "text" && inline.style.rightToLeft);
  const texts = inlines.map((inline) => directionalText(inline, marksRuns));
  const whole = texts.join("");
  const levels = new Uint8Array(whole.length);
  for (const { start, text, level } of visualRuns(whole, style.rightToLeft ?? false))
    levels.fill(level, start, start + text.length);
  let offset = 0;
  return texts.map(({ length }) => {
    offset += length;
    return levels.subarray(offset - length, offset);
  });
}

/**
 * In Word a neutral character takes the direction of its run, not that of its neighbours. An unmarked run counts as
 * left-to-right only if the paragraph marks others, since plain text and many generated files mark none.
 */
function directionalText(inline: Inline, marksRuns: boolean): string {
  if (inline.kind === "tab" || inline.kind === "break") return "\t";
  if (inline.kind === "field" || inline.kind === "note" || inline.kind === "note-mark") return "0";
  if (inline.kind !== "text") return OBJECT;
  const { text, style } = inline;
  if (style.rightToLeft) return text.replace(NEUTRAL, RIGHT_TO_LEFT_MARK);
  const isLeftToRight = marksRuns && !RIGHT_TO_LEFT.test(text) && text.trim() !== "";
  return isLeftToRight ? text.replace(NEUTRAL, LEFT_TO_RIGHT_MARK) : text;
}

/** A line's segments from left to right (UAX 9, rule L2). */
export function visualOrder(segments: readonly Segment[]): readonly Segment[] {
  let highest = 0;
  for (let index = 0; index < segments.length; index++)
    highest = Math.max(highest, (segments[index] as Segment).level);
  let ordered = segments;
  for (let level = highest; level > 0; level--) ordered = reverseRuns(ordered, level);
  return ordered;
}

function reverseRuns(segments: readonly Segment[], level: number): Segment[] {
  const runs: Segment[][] = [[]];
  for (const segment of segments) {
    if (segment.level >= level) runs.at(-1)?.push(segment);
    else runs.push([segment], []);
  }
  return runs.flatMap((run) => run.reverse());
}
