import {
  type Border,
  type LineSpacing,
  lastOf,
  maxOf,
  median,
  minOf,
  type NonEmpty,
  type ParagraphStyle,
  PLAIN_PARAGRAPH,
  runsOf,
  type TabStop,
  TWIPS_PER_POINT,
} from "@platen/model/internal";
import { isNear, widthOf } from "../page/box.js";
import type { Word } from "../page/word.js";
import type { Pitches } from "./breaks.js";
import { endOf, hadRoom, isCentred, startOf } from "./line-ends.js";
import type { Line } from "./lines.js";

/** In em: the part of a line that lies below its baseline, and the height of a single-spaced one. */
const DESCENT = 0.23;
const SINGLE_PITCH = 1.2;
const TIGHTEST_NATURAL_PITCH = 1.11;
/**
 * In em. A deeper indent, or a line that fills less than `SHORT_LINE_SHARE`, suggests centre or end
 * alignment.
 */
const DEEP_INDENT = 3;
const DEEP_RAG = 4;
const SHORT_LINE_SHARE = 0.7;
const FLUSH_POINTS = 1.2;

/** Rounds to half points, so that similar paragraphs get equal values. */
export const toHalves = (points: number) => Math.round(points * 2) / 2 + 0;

/**
 * Estimates a paragraph's line height. `headroom` is the distance from the block above to its first baseline.
 */
export function lineHeightOf(lines: NonEmpty<Line>, headroom: number, pitches: Pitches): number {
  const steps = lines.flatMap((line, index) => {
    const next = lines[index + 1];
    return next?.area === line.area ? next.baseline - line.baseline : [];
  });
  const { size } = lines[0];
  if (steps.length > 0) return median(steps);
  const usual = pitches.of(size) ?? SINGLE_PITCH * size;
  return Math.max(size, Math.min(usual, headroom + DESCENT * size));
}

/** The bottom of a line's box, as layout will place it. */
export function lineBottom(line: Line): number {
  return line.baseline + DESCENT * line.size;
}

export function lineTop(line: Line, height: number): number {
  return Math.min(
    lineBottom(line) - height,
    minOf(line.words, ({ figure }) => figure?.top ?? line.baseline),
  );
}

function lineSpacingOf([line]: NonEmpty<Line>, height: number): LineSpacing {
  const value = Math.round(height * TWIPS_PER_POINT) / TWIPS_PER_POINT;
  const isTight = height < TIGHTEST_NATURAL_PITCH * line.size && line.words.every(({ figure }) => !figure);
  return { rule: isTight ? "exact" : "at-least", value };
}

/** Infers a paragraph's style, except for its space before and after. */
export function paragraphStyleOf(lines: NonEmpty<Line>, height: number): ParagraphStyle {
  const [first, second] = lines;
  const align = alignmentOf(lines);
  const style: ParagraphStyle = { ...PLAIN_PARAGRAPH, align, lineSpacing: lineSpacingOf(lines, height) };
  if (first.rightToLeft) style.rightToLeft = true;
  // Beside a float, the text is offset by the float and not by an indent.
  const indentOf = (line: Line) => startOf(line) - (line.rightToLeft ? 0 : line.room.left - line.area.left);
  if (align === "start" || align === "justify") {
    style.indentStart = snapped(minOf(second ? lines.slice(1) : lines, indentOf), first);
    style.indentFirstLine = snapped(indentOf(first) - style.indentStart, first);
    style.indentEnd = endIndentOf(lines, align);
  } else if (align === "end") style.indentEnd = snapped(minOf(lines, endOf), first);
  else if (!isCentred(first) || first.panel) {
    const shift = toHalves(startOf(first) - endOf(first));
    style.indentStart = Math.max(0, shift);
    style.indentEnd = Math.max(0, -shift);
  }

  const tabs = tabStopsOf(lines);
  if (tabs.length > 0) style.tabs = tabs;
  if (first.panel?.shading) style.shading = first.panel.shading;
  const outline: Border | undefined = first.panel?.border && { ...first.panel.border, space: 2 };
  const { top = outline } = first.rules;
  const { bottom = outline } = lastOf(lines).rules;
  if (top || bottom) style.borders = { top, bottom, left: outline, right: outline };
  return style;
}

function snapped(indent: number, { isRecognised, size }: Line): number {
  return Math.abs(indent) < (isRecognised ? size / 2 : FLUSH_POINTS) ? 0 : toHalves(indent);
}

function alignmentOf(lines: NonEmpty<Line>): ParagraphStyle["align"] {
  const [first] = lines;
  const tolerance = first.isRecognised ? first.size / 2 : FLUSH_POINTS;
  const agree = (some: readonly Line[], measure: (line: Line) => number) =>
    maxOf(some, measure) - minOf(some, measure) <= tolerance;
  if (lines.some(({ words }) => words.some(({ tab }) => tab)) && lines.length === 1) return "start";
  if (lines.length === 1) {
    if (startOf(first) <= tolerance) return "start";
    const isShort =
      startOf(first) > DEEP_INDENT * first.size || widthOf(first) < SHORT_LINE_SHARE * widthOf(first.area);
    if (isCentred(first) && isShort) return "center";
    return Math.abs(endOf(first)) <= 2 * tolerance && isShort ? "end" : "start";
  }
  const full = lines.slice(0, -1);
  const isFlushStart = agree(lines.length > 2 ? lines.slice(1) : lines, startOf);
  if (!isFlushStart && agree(lines, (line) => (startOf(line) - endOf(line)) / 4)) {
    if (lines.length > 2 || startOf(first) > tolerance || endOf(lastOf(lines)) > DEEP_INDENT * first.size)
      return "center";
  }
  if (!isFlushStart && agree(lines, endOf) && maxOf(lines, startOf) > DEEP_RAG * first.size) return "end";
  const reachesEdge = isNear(
    first.rightToLeft ? first.left : first.right,
    first.rightToLeft ? first.room.left : first.room.right,
    tolerance,
  );
  return agree(full, endOf) && (full.length > 1 || reachesEdge) ? "justify" : "start";
}

/** A paragraph gets an end indent only if all its lines wrap short of the margin. */
function endIndentOf(lines: NonEmpty<Line>, align: ParagraphStyle["align"]): number {
  const [first] = lines;
  const free = minOf(lines, endOf);
  if (free < -FLUSH_POINTS) return toHalves(free - 1);
  const isBesideFloat = first.room.right < (first.area.wrapEdge ?? first.area.right) && !first.panel;
  if (lines.length < 3 || isBesideFloat || free < first.size) return 0;
  const wrapsShort = lines
    .slice(1)
    .every((next, index) => endOf(lines[index] ?? next) > widthOf(next.words[0]) + first.size);
  const isBroken = lines.slice(1).some((next, index) => isForcedBreak(lines, index, next));
  return align === "justify" || (wrapsShort && !isBroken) ? Math.floor(free - 1) : 0;
}

/**
 * Whether a line ends in a manual line break: it had room for the next word, and other lines reach further.
 */
export function isForcedBreak(lines: NonEmpty<Line>, index: number, next: Line): boolean {
  const line = lines[index];
  if (!line || line.isRecognised || !hadRoom(line, next)) return false;
  const reach = widthOf(next.words[0]) + line.size;
  return widthOf(line) < widthOf(line.area) / 2 || endOf(line) - minOf(lines, endOf) > reach;
}

function tabStopsOf(lines: NonEmpty<Line>): TabStop[] {
  const stops = lines.flatMap((line) =>
    runsOf(line.words, (_, { tab }) => !tab)
      .slice(1)
      .map((words) => tabStopOf(line, words)),
  );
  return runsOf(
    stops.sort((one, other) => one.position - other.position),
    ([first], { position }) => position - first.position < 2,
  ).map(([first]) => first);
}

function tabStopOf(line: Line, words: NonEmpty<Word>): TabStop {
  const box = { left: minOf(words, ({ left }) => left), right: maxOf(words, ({ right }) => right) };
  const start = startOf(line, box);
  const end = start + box.right - box.left;
  const width = widthOf(line.area);
  const { leader } = words[0].tab ?? {};
  const isLast = lastOf(words) === lastOf(line.words);
  if (isLast && (end > width - line.size || leader)) return { position: toHalves(end), align: "end", leader };
  if (isNear((start + end) / 2, width / 2, 2))
    return { position: toHalves(width / 2), align: "center", leader };
  return { position: toHalves(start), align: "start", leader };
}
