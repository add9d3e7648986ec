import type { Font, FontMetrics } from "@platen/model/internal";
import type { ExcelPlatform, Workbook } from "@platen/model/internal-workbook";
import { CALC } from "../../inline/rules/calc.js";
import { EXCEL } from "../../inline/rules/excel.js";

/**
 * The printer that Excel lays a sheet out for. It measures everything in whole dots, so a printed sheet
 * is not the screen's sheet at another size. The lengths are in points, measured in the PDFs of Excel 2013
 * to 365 for Windows and of Excel 16 for Mac.
 */
export interface Printer {
  /** It follows the rules in `calc.ts`. Calc lays a sheet out in twips, whatever the printer. */
  isCalc?: boolean;
  dot: number;
  /** The width of a thin border. Each line of text is that much taller than its font. */
  rule: number;
  /** The part of `rule` that lies above a line's text. */
  aboveText: number;
  /** The gap between a cell's lines and its top or bottom edge. */
  inset: number;
  /** Whether a scaled page is laid out again in whole dots. Otherwise the full-size page is scaled. */
  measuresScaled: boolean;
  /** Whether the dots are so coarse that rounding each advance and baseline to them changes where words lie. */
  isCoarse: boolean;
  /** A line is at least this much taller than its font's size. */
  leastLeading: number;
  /** Whether an East Asian line is rounded down. Other lines round their ascent and descent apart. */
  truncatesEastAsianLines: boolean;
  tallLines: readonly TallLine[];
}

/** Fonts whose lines differ from their ascent and descent, with their heights in em. */
interface TallLine {
  family: RegExp;
  printed: number;
  /** Hinting makes it differ at the small sizes of a screen. */
  onScreen: number;
}

const MALGUN_GOTHIC = /^(malgun gothic|맑은 고딕)/i;

/**
 * The printed lines of Segoe UI and Dotum were measured in PDFs. The other numbers are fitted to the default
 * row heights that Excel stores at 100%, 125% and 150%, which come closer to the printed one as pixels shrink.
 */
const TALL_LINES_ON_WINDOWS: readonly TallLine[] = [
  { family: /^(segoe ui|yu gothic ui)/i, printed: 1.4, onScreen: 1.365 },
  { family: MALGUN_GOTHIC, printed: 1.45, onScreen: 1.39 },
  { family: /^(yu ?gothic|yu ?mincho|游ゴシック|游明朝)/i, printed: 1.545, onScreen: 1.545 },
  { family: /^(dotum|gulim|batang|gungsuh|돋움|굴림|바탕|궁서)/i, printed: 1.14, onScreen: 1.105 },
  { family: /^(n?simsun|simhei|新?宋体|黑体)/i, printed: 1.14, onScreen: 1.105 },
  { family: /^(meiryo|メイリオ)$/i, printed: 1.5, onScreen: 1.53 },
  { family: /^(dengxian|等线)/i, printed: 1.16, onScreen: 1.16 },
  { family: /^(microsoft yahei|微软雅黑)$/i, printed: 1.36, onScreen: 1.365 },
  { family: /^(microsoft jhenghei|微軟正黑體)$/i, printed: 1.22, onScreen: 1.22 },
  { family: /^(p?mingliu|新?細明體)/i, printed: 1.25, onScreen: 1.27 },
];

const PRINTERS: Record<ExcelPlatform | "calc", Printer> = {
  calc: {
    isCalc: true,
    dot: 0.05,
    rule: 0,
    aboveText: 0,
    inset: 0,
    measuresScaled: false,
    isCoarse: false,
    leastLeading: 0,
    truncatesEastAsianLines: false,
    tallLines: [],
  },
  windows: {
    dot: 0.12,
    rule: 0.96,
    aboveText: 0.3,
    inset: 0.18,
    measuresScaled: true,
    isCoarse: false,
    leastLeading: 0,
    truncatesEastAsianLines: false,
    tallLines: TALL_LINES_ON_WINDOWS,
  },
  mac: {
    dot: 1,
    rule: 1,
    aboveText: 0.5,
    inset: 0,
    measuresScaled: false,
    isCoarse: true,
    leastLeading: 3,
    truncatesEastAsianLines: true,
    tallLines: [{ family: MALGUN_GOTHIC, printed: 1.42, onScreen: 1.42 }],
  },
};

/** The printer as a sheet at this scale sees it: its dots are larger on a sheet that is shrunk. */
export function printerAt(
  { platform, printedBy }: Pick<Workbook, "platform" | "printedBy">,
  scale = 1,
): Printer {
  const printer = PRINTERS[printedBy ?? platform];
  return printer.measuresScaled ? { ...printer, dot: printer.dot / scale } : printer;
}

export const roundTo = (length: number, dot: number) => Math.round(length / dot) * dot;
const ROUNDING_ERROR = 1e-6;
export const floorTo = (length: number, dot: number) => Math.floor(length / dot + ROUNDING_ERROR) * dot;
export const ceilTo = (length: number, dot: number) => Math.ceil(length / dot - ROUNDING_ERROR) * dot;

/** Calc takes a line from a font's `hhea` table. In these fonts, that differs from the values that Windows takes. */
const HHEA_LINES = [
  { family: /^(calibri|carlito)/i, ascent: 0.75, descent: 0.25 },
  { family: /^(cambria|caladea)$/i, ascent: 0.9, descent: 0.25 },
  { family: /^noto (sans|serif) (cjk|jp|kr|sc|tc|hk)/i, ascent: 1.16, descent: 0.288 },
];

function calcLine(
  family: string,
  substitute: string,
  metrics: FontMetrics,
): { ascent: number; descent: number } {
  return (
    HHEA_LINES.find((each) => each.family.test(family) && each.family.test(substitute)) ??
    CALC.extent(metrics, 1)
  );
}

/** A font without leading, such as MS PGothic, gets rows of this many em. */
const LEAST_LINE = 1.105;

/** How far a printed line reaches above and below its baseline, and a line's height on screen, in em. */
export function lineInEm({ family, face, metrics }: Font, { tallLines, isCalc }: Printer) {
  if (isCalc) return { ...calcLine(family, face.family, metrics), onScreen: 1 };
  const { ascent, descent } = EXCEL.extent(metrics, 1);
  const natural = Math.max(LEAST_LINE, ascent + descent);
  const { printed = natural, onScreen = natural } = tallLines.find((each) => each.family.test(family)) ?? {};
  // A font without leading of its own gets all of Excel's above its text.
  const below = descent + (natural === LEAST_LINE ? 0 : (printed - natural) / 2);
  return { ascent: printed - below, descent: below, onScreen };
}
