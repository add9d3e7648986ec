import { EXCEL } from "./excel.js";
import type { SpanRules } from "./rule-set.js";
import { SLASH_REACH } from "./writer.js";

/** How LibreOffice Calc wraps the text of cells, headers and footers. */
export const CALC: SpanRules = {
  ...EXCEL,
  breaks: {
    ...EXCEL.breaks,
    after: /[-/\u2013\u2014]/,
    cannotStartLine: new Set([
      ...(EXCEL.breaks.cannotStartLine ?? []),
      ..."ぁぃぅぇぉっゃゅょァィゥェォッャュョ・々",
    ]),
  },
  slashReach: SLASH_REACH,
  // Calc's lines have no gap between them.
  extent: ({ ascent, descent, eastAsianLeading = 0 }, size) => ({
    ascent: (ascent - eastAsianLeading) * size,
    descent: (descent - eastAsianLeading) * size,
  }),
};
