import type { OcrLine, OcrParagraph } from "../engine.js";

/** Running text has at least this many lines. Fewer may be a table's cell, which is rightly apart. */
const FEWEST_HOST_LINES = 3;

/** The distance between the baselines of neighbouring lines, in em. */
const LINE_PITCH = { least: 0.6, most: 1.5 } as const;

function middleY({ baseline: [from, to] }: OcrLine): number {
  return (from.y + to.y) / 2;
}

/** Whether one line runs directly under another, over most of the longer one's length. */
function follows(lower: OcrLine, upper: OcrLine): boolean {
  const pitch = (middleY(lower) - middleY(upper)) / Math.min(lower.size, upper.size);
  const lefts = [lower.baseline[0].x, upper.baseline[0].x];
  const rights = [lower.baseline[1].x, upper.baseline[1].x];
  const shared = (Math.min(...rights) - Math.max(...lefts)) / (Math.max(...rights) - Math.min(...lefts));
  return pitch > LINE_PITCH.least && pitch < LINE_PITCH.most && shared > 0.6;
}

/** Where a line belongs among a paragraph's, or -1. */
function placeAmong(lines: readonly OcrLine[], stray: OcrLine): number {
  const below = lines.findIndex((line) => follows(line, stray));
  if (below >= 0) return below;
  const above = lines.findLastIndex((line) => follows(stray, line));
  return above >= 0 ? above + 1 : -1;
}

/**
 * Tesseract makes a block of its own from a line with a drop cap or a bend in it, and reads that
 * block out of turn. This puts such a line back in the paragraph that it touches.
 */
export function withStraysReturned(paragraphs: readonly OcrParagraph[]): OcrParagraph[] {
  const all = paragraphs.map((paragraph) => ({ ...paragraph, lines: [...paragraph.lines] }));
  const hosts = all.filter(({ lines }) => lines.length >= FEWEST_HOST_LINES);
  return all.filter(({ lines: [stray, ...more] }, index) => {
    if (!stray || more.length > 0) return true;
    const [before, after] = [all[index - 1]?.lines.at(-1), all[index + 1]?.lines[0]];
    if ((before && follows(stray, before)) || (after && follows(after, stray))) return true;
    const host = hosts.find(({ lines }) => placeAmong(lines, stray) >= 0);
    host?.lines.splice(placeAmong(host.lines, stray), 0, stray);
    return !host;
  });
}
