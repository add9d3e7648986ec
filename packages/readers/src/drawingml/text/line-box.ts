import type { FontMetrics, LineSpacing } from "@platen/model";
import { LINE_HEIGHT } from "./flow-text.js";

/** With any spacing but single, the baseline sits this far down the line. */
const SPACED_ASCENT_SHARE = 0.75;

/** How far a line reaches above and below its baseline in PowerPoint. */
export function lineBox(
  pieces: readonly { size: number; metrics: FontMetrics }[],
  spacing: LineSpacing,
): { ascent: number; descent: number } {
  let ascent = 0;
  let descent = 0;
  for (const { size, metrics } of pieces) {
    const share = metrics.ascent / (metrics.ascent + metrics.descent);
    ascent = Math.max(ascent, size * LINE_HEIGHT * share);
    descent = Math.max(descent, size * LINE_HEIGHT * (1 - share));
  }
  if (spacing.rule === "multiple" && spacing.value === 1) return { ascent, descent };
  const height = spacing.rule === "multiple" ? (ascent + descent) * spacing.value : spacing.value;
  return { ascent: height * SPACED_ASCENT_SHARE, descent: height * (1 - SPACED_ASCENT_SHARE) };
}
