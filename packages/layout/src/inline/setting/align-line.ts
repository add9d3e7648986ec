import type { ParagraphStyle } from "@platen/model";
import { breakLine } from "../breaking/break-line.js";
import { inkLength, PARAGRAPH_START, totalWidth } from "../breaking/fill-line.js";
import { placeDisplayed } from "../math/display.js";
import type { Line, LineSource } from "../paragraph.js";
import type { Extent } from "../rules/rule-set.js";
import { clusterCount, padSegment, type Segment, spreadSegment } from "../segment.js";
import { visualOrder } from "../segmenting/bidi.js";
import { SegmentWriter } from "../shaping/segment-writer.js";
import { addComputed, hasChanged, isComputed } from "../shaping/shape-paragraph.js";
import { addKashidas } from "./kashida.js";
import { compressPunctuation, hangingWidth, totalBlank } from "./punctuation.js";

export interface AlignedLine {
  /** From left to right. */
  segments: readonly Segment[];
  /** The left end of the first segment, from the container's left edge. */
  x: number;
  /** The ends of the line without its trailing spaces. Underlines and highlights stay within them. */
  inkLeft: number;
  inkRight: number;
}

/** Aligns or justifies a line, and puts its segments in visual order. */
export function alignLine(filled: Line, source: LineSource): AlignedLine {
  const displayed = placeDisplayed(filled, source);
  const line = displayed ?? filled;
  const { style } = source.paragraph;
  const room = line.end - line.start - line.width;
  const count = inkLength(line.segments);
  const align = displayed ? "start" : alignmentOf(line, source);
  const fills = align === "distribute" || align === "justify" || (room < 0 && style.align === "justify");
  let segments = line.segments;
  if (room < 0 && source.setter.settings.compressesPunctuation && totalBlank(segments) > 0) {
    segments = compress(segments, count, -room, style);
  } else if (fills && source.wraps) {
    // A mark that hangs stands wholly outside the line, and the text before it is justified.
    const hang = room < 0 && line.ending === "wrap" ? hangingWidth(segments[count - 1], -room, style) : 0;
    segments = justify(segments, count, room + hang, style);
  }
  const width = segments === line.segments ? line.width : totalWidth(segments, 0, count);
  const share = align === "center" ? 0.5 : align === "end" ? 1 : 0;
  const countsSpaces =
    share > 0 && line.ending !== "wrap" && source.setter.rules.alignsLastSpaces?.(source.setter);
  const free = countsSpaces ? room - totalWidth(segments, count) : room;
  const start = line.start + share * (source.wraps ? Math.max(0, free) : free);

  const baseLevel = style.rightToLeft ? 1 : 0;
  if (segments.at(-1)?.level !== baseLevel) {
    segments = segments.map((segment, index) => (index < count ? segment : { ...segment, level: baseLevel }));
  }
  const inkLeft = style.rightToLeft ? source.containerWidth - start - width : start;
  const x = style.rightToLeft ? inkLeft - totalWidth(segments, count) : inkLeft;
  return { segments: visualOrder(segments), x, inkLeft, inkRight: inkLeft + width };
}

/** Takes `excess` from the blanks of a line's punctuation. If they are too few, its last mark hangs instead. */
function compress(
  segments: readonly Segment[],
  count: number,
  excess: number,
  style: ParagraphStyle,
): Segment[] {
  const hang = excess > totalBlank(segments) ? hangingWidth(segments[count - 1], 0, style) : 0;
  const inside = hang > 0 ? segments.slice(0, count - 1) : segments;
  const share = excess > hang ? Math.min(1, (excess - hang) / totalBlank(inside)) : 0;
  return segments.map((segment, index) =>
    index < inside.length ? compressPunctuation(segment, share) : segment,
  );
}

function alignmentOf(line: Line, { paragraph, setter }: LineSource): ParagraphStyle["align"] {
  const { align } = paragraph.style;
  if (align !== "justify" || line.ending === "wrap") return align;
  return line.ending === "line" && setter.rules.justifiesBeforeBreak(setter) ? align : "start";
}

/**
 * Shares the room among the spaces after the last tab, and in East Asian text among the characters. Kashidas, if
 * the paragraph asks for them, take their part first.
 */
function justify(
  line: Segment[],
  count: number,
  lineRoom: number,
  { align, justification }: ParagraphStyle,
): Segment[] {
  let lastTab = count - 1;
  while (lastTab >= 0 && line[lastTab]?.kind !== "tab") lastTab--;
  const first = line.findIndex((segment, index) => index > lastTab && segment.kind !== "space");
  const usesKashidas = align === "justify" && justification !== undefined && justification !== "thai";
  const segments = usesKashidas ? addKashidas(line, lastTab + 1, lineRoom) : line;
  const room = usesKashidas ? lineRoom - (totalWidth(segments) - totalWidth(line)) : lineRoom;
  if (first < 0 || first >= count) return segments;
  const stretches = (segment: Segment) =>
    segment.kind === "space" ||
    align === "distribute" ||
    (room > 0 && justification === "thai" && isThai(segment)) ||
    (room > 0 && segment.format.slot === "east-asian" && segment.canStartLine && !isHangul(segment));
  const last = segments[count - 1];
  const lastStretches = last !== undefined && last.glyphs.length > 0 && stretches(last);
  const stretched: number[] = [];
  let gaps = lastStretches ? -1 : 0;
  for (let index = first; index < count; index++) {
    const segment = segments[index] as Segment;
    if (!stretches(segment)) continue;
    stretched.push(index);
    gaps += clusterCount(segment);
  }
  if (gaps <= 0) return segments;
  const extra = room / gaps;
  const justified = segments.slice();
  // The spaces of one text share an object, and so do their wider copies.
  let previous: { segment: Segment; spread: Segment } | undefined;
  for (const index of stretched) {
    const segment = segments[index] as Segment;
    if (previous?.segment !== segment) previous = { segment, spread: spreadSegment(segment, extra) };
    const { spread } = previous;
    justified[index] = lastStretches && index === count - 1 ? padSegment(spread, -extra) : spread;
  }
  return justified;
}

function isThai({ glyphs }: Segment): boolean {
  return glyphs.some(({ text }) => /\p{Script=Thai}/u.test(text));
}

function isHangul({ glyphs }: Segment): boolean {
  return /\p{Script=Hangul}/u.test(glyphs[0]?.text ?? "");
}

/** The line with its fields at their final values. Its words stay on it, but its tabs are set again. */
export function withFinalValues(line: Line, source: LineSource): Line {
  const { setter, paragraph, measured } = source;
  if (!measured.computed) return line;
  const inlines = line.segments.map((segment) => segment.source);
  if (!hasChanged(inlines, measured, setter)) return line;
  const segments = line.segments.flatMap((segment, index) => {
    if (!isComputed(segment.source)) return [segment];
    if (line.segments[index - 1]?.source === segment.source) return [];
    const writer = new SegmentWriter(setter, paragraph.style);
    writer.source = segment.source;
    writer.level = segment.level;
    addComputed(writer, segment.source, setter);
    return writer.segments;
  });
  const again = breakLine(
    { ...source, measured: { ...measured, segments }, wraps: false },
    PARAGRAPH_START,
    line,
  );
  return { ...line, segments: again.segments, width: again.width };
}

export function tallestOf(segments: readonly Segment[]): Extent | undefined {
  const extents = segments
    .filter(({ kind }) => kind === "word" || kind === "box")
    .map(({ box, format }) => box ?? format);
  return extents.sort((first, second) => second.ascent + second.descent - first.ascent - first.descent)[0];
}

/** How far below the baseline a segment sits in a line whose segments do not line up by their baselines. */
export function alignedDrop(
  segment: Segment,
  line: readonly Segment[],
  align: "top" | "center" | "bottom",
): number {
  const own = segment.box ?? segment.format;
  const tallest = tallestOf(line) ?? own;
  const atTop = own.ascent - tallest.ascent;
  const atBottom = tallest.descent - own.descent;
  return align === "top" ? atTop : align === "bottom" ? atBottom : (atTop + atBottom) / 2;
}
