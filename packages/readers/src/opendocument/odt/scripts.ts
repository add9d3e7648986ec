import type { Inline, TextRun } from "@platen/model/internal";
import type { Formats } from "./formats.js";

type Script = "western" | "asian" | "complex";

const BEYOND_EUROPEAN = /[\u0590-\u1cff\u2e80-\ud7ff\uf900-\ufaff\ufb1d-\uffef]/;
const COMPLEX = "\\u0590-\\u109f\\u1780-\\u17ff\\ufb1d-\\ufdff\\ufe70-\\ufefe";
const ASIAN = "\\u1100-\\u11ff\\u2e80-\\ua4cf\\uac00-\\ud7ff\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uffef";
const WESTERN_LETTERS = "A-Za-z\\u00c0-\\u02af\\u0370-\\u058f\\u1e00-\\u1fff";
const STRONG = new RegExp(
  `([${COMPLEX}]+)|([${ASIAN}]+)|([${WESTERN_LETTERS}]+)|([0-9]+)|[!-/:-@[-\`{-~]+`,
  "g",
);
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefe]/;

/**
 * Writer has a font for each of three kinds of script. A space or a symbol takes that of the text before it. Digits and
 * ASCII punctuation are Western, except where they run from right to left. This splits runs to say so.
 */
export function withScriptsMarked(inlines: Inline[], rightToLeft: boolean, formats: Formats): Inline[] {
  const isText = (inline: Inline) => inline.kind === "text";
  if (!rightToLeft && !inlines.some((inline) => isText(inline) && BEYOND_EUROPEAN.test(inline.text)))
    return inlines;
  const changes = scriptChanges(
    inlines.map((inline) => (isText(inline) ? inline.text : "")).join(""),
    rightToLeft,
  );

  let [offset, current] = [0, 0];
  return inlines.flatMap((inline): Inline | Inline[] => {
    if (!isText(inline)) return inline;
    const parts: TextRun[] = [];
    const [start, end] = [offset, offset + inline.text.length];
    while (offset < end) {
      while ((changes[current + 1]?.at ?? Infinity) <= offset) current++;
      const stop = Math.min(end, changes[current + 1]?.at ?? end);
      const script = changes[current]?.script ?? "western";
      let { style } = inline;
      if (script === "asian") style = formats.eastAsian(style);
      if (script === "complex") style = formats.variant(style, script, { forcesComplexScript: true });
      parts.push({ ...inline, text: inline.text.slice(offset - start, stop - start), style });
      offset = stop;
    }
    return parts;
  });
}

function scriptChanges(text: string, rightToLeft: boolean): { at: number; script: Script }[] {
  let letterDirection = rightToLeft;
  const stretches = [...text.matchAll(STRONG)].map(
    ({ 0: part, 1: complex, 2: asian, 3: letters, 4: digits, index }) => {
      const isLetters = Boolean(complex || asian || letters);
      if (isLetters) letterDirection = RIGHT_TO_LEFT.test(part);
      return {
        at: index,
        script: (complex ? "complex" : asian ? "asian" : "western") as Script,
        // Digits have the direction of the letters before them, and punctuation has none of its own.
        isRightToLeft: isLetters || digits ? letterDirection : undefined,
      };
    },
  );
  const after: boolean[] = [];
  stretches.reduceRight((next, { isRightToLeft }, index) => {
    after[index] = next;
    return isRightToLeft ?? next;
  }, rightToLeft);

  const changes: { at: number; script: Script }[] = [];
  let before = rightToLeft;
  for (const [index, stretch] of stretches.entries()) {
    const runsRightToLeft = stretch.isRightToLeft ?? (before === after[index] ? before : rightToLeft);
    before = stretch.isRightToLeft ?? before;
    const script = runsRightToLeft ? "complex" : stretch.script;
    if (script !== changes.at(-1)?.script) changes.push({ at: changes.length > 0 ? stretch.at : 0, script });
  }
  return changes.length > 0 || !rightToLeft ? changes : [{ at: 0, script: "complex" }];
}
