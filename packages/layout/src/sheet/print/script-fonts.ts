import { remember } from "@platen/model/internal";
import type { CellFont } from "@platen/model/internal-workbook";
import type { StyledText } from "../sheet-view.js";

const BEYOND_EUROPEAN = /[\u0590-\u17ff\u2e80-\uffef]/;
const EAST_ASIAN =
  "\\u1100-\\u11ff\\u2e80-\\ua4cf\\uac00-\\ud7ff\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uffef";
const COMPLEX = "\\u0590-\\u109f\\u1780-\\u17ff\\ufb1d-\\ufdff\\ufe70-\\ufefe";
const WEAK = " \\n\\u2000-\\u2bff";
const SCRIPT_RUNS = new RegExp(`([${EAST_ASIAN}][${WEAK}${EAST_ASIAN}]*)|([${COMPLEX}][${WEAK}${COMPLEX}]*)`);

const fontsByScript = new WeakMap<CellFont, CellFont[]>();

/** Gives East Asian and complex text its own font, as Calc does. Spaces and symbols keep the font before them. */
export function inScriptFonts(span: StyledText): StyledText | StyledText[] {
  const { text, font } = span;
  const { scripts } = font;
  if (!scripts || !BEYOND_EUROPEAN.test(text)) return span;
  const fonts = remember(fontsByScript, font, () => [
    font,
    ...[scripts.eastAsian, scripts.complex].map(({ scale, ...own }) => ({
      ...font,
      ...own,
      size: font.size * scale,
      scripts: undefined,
    })),
  ]);
  // Each match gives its two groups, so the parts go round: Western, East Asian, complex.
  return text
    .split(SCRIPT_RUNS)
    .flatMap((part, index) => (part ? { text: part, font: fonts[index % fonts.length] ?? font } : []));
}
