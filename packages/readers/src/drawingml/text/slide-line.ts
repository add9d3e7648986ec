import type { Font, LineSpacing } from "@platen/model";

/** PowerPoint sets a single line at this multiple of the font size, whatever the font. */
export const LINE_HEIGHT = 1.2;
/** With any spacing but single, this share of a line lies below the baseline. */
const SPACED_DESCENT_SHARE = 0.25;

export interface SizedFont {
  font: Font;
  fullSize: number;
}

/** A line's height in PowerPoint, and its baseline from its top, as measured in its PDFs. */
export function slideLine(fonts: readonly SizedFont[], { rule, value }: LineSpacing) {
  let [size, above, below] = [0, 0, 0];
  for (const { font, fullSize } of fonts) {
    const { ascent, descent, eastAsianLeading = 0 } = font.metrics;
    const share = (descent - eastAsianLeading) / (ascent + descent - 2 * eastAsianLeading);
    size = Math.max(size, fullSize);
    above = Math.max(above, fullSize * (1 - share));
    below = Math.max(below, fullSize * share);
  }
  const single = size * LINE_HEIGHT;
  const height = rule === "multiple" ? single * value : value;
  return {
    height,
    baseline: height - descentWithin(height, single, (single * below) / (above + below || 1)),
  };
}

function descentWithin(height: number, single: number, natural: number): number {
  if (height === single) return natural;
  const spaced = height * SPACED_DESCENT_SHARE;
  // A font that reaches unusually far down keeps that excess at any spacing.
  const excess = natural - single * SPACED_DESCENT_SHARE;
  if (excess > 0) return spaced + excess;
  return height < single ? Math.min(natural, spaced) : spaced;
}
