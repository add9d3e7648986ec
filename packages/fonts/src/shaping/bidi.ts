import { loadModule } from "../package-files.js";

interface Bidi {
  getEmbeddingLevels(text: string, direction: "ltr" | "rtl"): { levels: Uint8Array };
}

/** A run of text with one bidi embedding level. */
export interface DirectionalRun {
  text: string;
  /** Its offset in the line, in UTF-16 units. */
  start: number;
  level: number;
}

const MAY_RUN_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;

let bidi: Bidi | undefined;

export function mayRunRightToLeft(text: string): boolean {
  return MAY_RUN_RIGHT_TO_LEFT.test(text);
}

/**
 * Splits a line by the Unicode bidirectional algorithm. Runs are in visual order; an odd level means right to
 * left.
 */
export function visualRuns(text: string, rightToLeft: boolean): DirectionalRun[] {
  if (!rightToLeft && !mayRunRightToLeft(text)) return [{ text, start: 0, level: 0 }];
  bidi ??= loadModule<() => Bidi>("bidi-js")();
  const { levels } = bidi.getEmbeddingLevels(withinBasicPlane(text), rightToLeft ? "rtl" : "ltr");
  const runs: DirectionalRun[] = [];
  for (let start = 0, end = 1; start < levels.length; start = end++) {
    const level = levels[start] ?? 0;
    while (end < levels.length && levels[end] === level) end++;
    runs.push({ text: text.slice(start, end), start, level });
  }
  return reorder(runs, 1);
}

/**
 * bidi-js classifies UTF-16 units, so each surrogate pair is replaced by two characters of the same bidi
 * class.
 */
function withinBasicPlane(text: string): string {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) => {
    if (MAY_RUN_RIGHT_TO_LEFT.test(character)) return "\u05d0\u05d0";
    return /[\p{L}\p{N}]/u.test(character) ? "aa" : "!!";
  });
}

/** Rule L2 of UAX 9: each sequence of runs at or above a level is reversed, from the highest level down. */
function reorder(runs: readonly DirectionalRun[], level: number): DirectionalRun[] {
  const ordered: DirectionalRun[][] = [];
  let stretch: DirectionalRun[] = [];
  const closeStretch = () => {
    if (stretch.length > 0) ordered.push(reorder(stretch, level + 1).reverse());
    stretch = [];
  };
  for (const run of runs) {
    if (run.level >= level) {
      stretch.push(run);
    } else {
      closeStretch();
      ordered.push([run]);
    }
  }
  closeStretch();
  return ordered.flat();
}
