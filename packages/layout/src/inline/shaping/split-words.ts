// Word starts a new run at every change of language, revision or colour, even in the middle of a word. These
// rules say when the text on both sides of such a border has to be shaped together.
import { clustersOf, shapeAcrossRuns } from "@platen/fonts/internal";
import type { Inline, RunStyle, ShapedRun, ShapeOptions } from "@platen/model";
import type { TextFormat } from "./text-format.js";

/** Text of one run that is shaped in one go. */
export interface Chunk {
  text: string;
  format: TextFormat;
  level: number;
  canStartLine: boolean;
}

/** A chunk of the word that is being written, and the range of segments that it has become. */
export interface WordPart {
  chunk: Chunk;
  source: Inline | undefined;
  start: number;
  end: number;
}

const FIRST_COMBINING_MARK = 0x300;
/** Kana, ideographs and Hangul syllables. None of them continues a cluster. */
const STARTS_EAST_ASIAN = /^[\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/;
const ENDS_IN_COMPLEX_SCRIPT = /(?:[\u0590-\u109f\u1780-\u18af\ufb1d-\ufdff\ufe70-\ufefc]|\u200d)$/;
const STARTS_IN_COMPLEX_SCRIPT = /^[\u0590-\u109f\u1780-\u18af\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Whether a text starts with the rest of the cluster that a word ends in: a mark, or more of an emoji. */
function continuesCluster(word: readonly WordPart[], text: string): boolean {
  if (text.charCodeAt(0) < FIRST_COMBINING_MARK || STARTS_EAST_ASIAN.test(text)) return false;
  const last = clustersOf(word.map(({ chunk }) => chunk.text).join("")).at(-1) ?? "";
  return clustersOf(last + text)[0] !== last;
}

/** Whether the glyphs on either side of the border between a word and the next chunk depend on the other side. */
export function shapesWith(word: readonly WordPart[], after: Chunk, source: Inline | undefined): boolean {
  const before = word.at(-1)?.chunk;
  if (before?.level !== after.level) return false;
  if (continuesCluster(word, after.text)) return true;
  if (after.canStartLine || word.at(-1)?.source === source) return false;
  if (STARTS_IN_COMPLEX_SCRIPT.test(after.text)) return ENDS_IN_COMPLEX_SCRIPT.test(before.text);
  const [first, second] = [before.format, after.format];
  return (
    Boolean(first.shaping.kerning || first.shaping.ligatures) &&
    first.shaping.kerning === second.shaping.kerning &&
    first.shaping.ligatures === second.shaping.ligatures &&
    first.font === second.font &&
    first.emWidth === second.emWidth &&
    first.raise === second.raise
  );
}

export function shapingOf({ format, level }: Chunk): ShapeOptions {
  return level % 2 ? format.shapingRightToLeft : format.shaping;
}

/** Shapes the chunks of one word together, and returns the runs of each. */
export function shapeSplitWord(chunks: readonly Chunk[]): ShapedRun[][] {
  const changesColor = chunks.map(({ format }, index) => {
    const before = chunks[index - 1]?.format;
    return before !== undefined && !hasSameColor(before.style, format.style);
  });
  return shapeAcrossRuns(
    chunks.map((chunk, index) => {
      const { text, format } = chunk;
      // A ligature has only one colour. Latin text can do without it, but complex scripts cannot.
      const dropsLigatures = format.slot !== "complex" && changesColor.includes(true);
      const options = dropsLigatures ? { ...shapingOf(chunk), ligatures: false } : shapingOf(chunk);
      const keepsMarks = changesColor[index] && chunks[index - 1]?.format.emWidth === format.emWidth;
      return { text, font: format.font, options, keepsMarks };
    }),
  );
}

function hasSameColor({ color: first }: RunStyle, { color: second }: RunStyle): boolean {
  return first?.r === second?.r && first?.g === second?.g && first?.b === second?.b;
}
