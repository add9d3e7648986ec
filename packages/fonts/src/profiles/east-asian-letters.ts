// East Asian fonts agree on their advances, but not on how large, how high and how dark their letters are.
// Noto Serif has 30% more ink than MS Mincho, and its ideographs stand 0.08 em above those of PMingLiU.
import type { Contour } from "../face/contours.js";
import type { FileFace } from "../face/file-face.js";
import { readData } from "../package-files.js";
import { scalePoints, thicken } from "./reshape.js";

type Script = "han" | "kana" | "hangul";

/** The average over a script's common letters, in thousandths of an em. */
interface Letters {
  box: [left: number, bottom: number, right: number, top: number];
  stroke: number;
}

interface LetterData {
  sameAs: Record<string, string>;
  fonts: Record<string, Partial<Record<"regular" | "bold", Partial<Record<Script, Letters>>>>>;
}

/** The letters of a substitute, and those of the font that it replaces. */
export interface LetterFit {
  own: Letters;
  wanted: Letters;
}

const DATA_UNITS = 1000;
const BOLD_FROM = 600;
const KANA = /[\u3041-\u30ff]/;
const HANGUL = /[\uac00-\ud7a3]/;
/** Punctuation and full-width forms are drawn to match the ideographs. The low line must join its neighbours. */
const HAN = /[\p{Ideographic}\u3001-\u301f\uff01-\uff3e\uff40-\uff5e]/u;

/**
 * How to fit a character, if both fonts were measured for its script. A square glyph with no known character
 * is an ideograph, because profiles do not list those.
 */
export function letterFit(base: FileFace, family: string, codePoint?: number): LetterFit | undefined {
  const script = codePoint === undefined ? "han" : scriptOf(String.fromCodePoint(codePoint));
  if (!script) return undefined;
  const { sameAs, fonts } = readData<LetterData>("east-asian-letters");
  // A synthetic bold is added later, so the substitute's own weight picks the style.
  const style = base.weight >= BOLD_FROM ? "bold" : "regular";
  const own = fonts[sameAs[base.family] ?? base.family]?.[style];
  const wanted = fonts[sameAs[family] ?? family]?.[style];
  const measured = script === "kana" && !wanted?.kana ? "han" : script;
  return own?.[measured] && wanted?.[measured] && { own: own[measured], wanted: wanted[measured] };
}

function scriptOf(character: string): Script | undefined {
  if (KANA.test(character)) return "kana";
  if (HANGUL.test(character)) return "hangul";
  return HAN.test(character) ? "han" : undefined;
}

/** Redraws a glyph that already has its `advance`. A proportional one keeps the width that it was given. */
export function fitEastAsianLetter(
  contours: readonly Contour[],
  { own, wanted }: LetterFit,
  advance: number,
  unitsPerEm: number,
): readonly Contour[] {
  const unit = unitsPerEm / DATA_UNITS;
  const axis = (from: Letters["box"], to: Letters["box"], low: 0 | 1, high: 2 | 3) => {
    // The strokes grow after the scaling, which has to leave room for that.
    const growth = (wanted.stroke - (own.stroke * (to[high] - to[low])) / (from[high] - from[low])) / 2;
    const scale = (to[high] - to[low] - 2 * growth) / (from[high] - from[low]);
    const shift = (to[low] + growth - from[low] * scale) * unit;
    return { scale, shift, growth: growth * unit };
  };
  const x = axis(own.box, advance === unitsPerEm ? wanted.box : own.box, 0, 2);
  const y = axis(own.box, wanted.box, 1, 3);
  return thicken(scalePoints(contours, x.scale, y.scale, x.shift, y.shift), x.growth, y.growth);
}
