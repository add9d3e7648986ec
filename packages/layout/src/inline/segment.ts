import type { Glyph, Inline, PageItem, TabLeader } from "@platen/model";
import type { Breakable } from "./breaking/fill-line.js";
import type { TextFormat } from "./shaping/text-format.js";

/** Something drawn that sits in a line like a character. */
export interface InlineBox {
  width: number;
  ascent: number;
  descent: number;
  /** It is as wide as its line, as a horizontal rule is. */
  fillsLine?: boolean;
  /** What it shows, from the left end of its baseline. A box that the caller draws has no items or texts. */
  items?: readonly PageItem[];
  texts?: readonly BoxText[];
  math?: EquationPiece;
}

/** How a box that is part of an equation stands in its line. */
export interface EquationPiece {
  /** How far a line that starts with it is moved in. */
  indent?: number;
  /** It is not the equation's first piece. */
  continues?: boolean;
  startsLine?: boolean;
  /** Where the paragraph's equations line up, from its left edge. */
  alignmentPoint?: number;
  /** It holds the equation's number. */
  isLabel?: boolean;
}

export interface BoxText {
  format: TextFormat;
  glyphs: readonly Glyph[];
  x: number;
  y: number;
  /** In a vertical line it is set horizontally, within one em (tate-chu-yoko). */
  isAcross?: boolean;
}

/**
 * The unit that a paragraph's lines are made of: a word, part of a word, a phrase, a run of spaces, a tab
 * or a box. All kinds have the same fields, which keeps the loops over them fast.
 */
export interface Segment extends Breakable {
  format: TextFormat;
  /** From left to right. */
  glyphs: readonly Glyph[];
  /** It holds several words, and a line may break between them. */
  isPhrase: boolean;
  /** The bidi embedding level; odd ones read from right to left. */
  level: number;
  /** The inline that it comes from. A list's label has none. */
  source: Inline | undefined;
  box: InlineBox | undefined;
  leader: TabLeader | undefined;
  /** The part of its width that separates it from another script, and that it loses at the end of a line. */
  scriptGap: number;
}

const NO_GLYPHS: readonly Glyph[] = [];
/**
 * V8 stores this zero as a float. With an integer, the first fraction in the field would outdate the literal's
 * hidden class, and V8 would then convert every new segment, which was 7% of the inline layer's time.
 */
const FLOAT_ZERO = -0;

export function createSegment(
  kind: Segment["kind"],
  format: TextFormat,
  source: Inline | undefined,
): Segment {
  return {
    kind,
    width: FLOAT_ZERO,
    format,
    glyphs: NO_GLYPHS,
    canStartLine: false,
    isPhrase: false,
    level: 0,
    source,
    box: undefined,
    leader: undefined,
    scriptGap: FLOAT_ZERO,
  };
}

/** Copies field by field, because a copy made by a spread would get another hidden class in V8. */
export function withGlyphs(segment: Segment, glyphs: readonly Glyph[], width: number): Segment {
  const { kind, format, canStartLine, isPhrase, level, source, box, leader, scriptGap } = segment;
  return { kind, width, format, glyphs, canStartLine, isPhrase, level, source, box, leader, scriptGap };
}

export function isRightToLeft(segment: Segment): boolean {
  return segment.level % 2 === 1;
}

/** The glyphs of all segments, in an array that is allocated once. */
export function glyphsOf(segments: readonly Segment[]): readonly Glyph[] {
  if (segments.length === 1) return (segments[0] as Segment).glyphs;
  let count = 0;
  for (const { glyphs } of segments) count += glyphs.length;
  const all = new Array<Glyph>(count);
  let end = 0;
  for (const { glyphs } of segments) {
    for (let index = 0; index < glyphs.length; index++) all[end++] = glyphs[index] as Glyph;
  }
  return all;
}

export function segmentText(segment: Segment): string {
  const clusters = segment.glyphs.map((glyph) => glyph.text);
  return (isRightToLeft(segment) ? clusters.reverse() : clusters).join("");
}

/** Part of a segment, by glyphs counted in reading order. */
export function sliceSegment(segment: Segment, start: number, end = segment.glyphs.length): Segment {
  const count = segment.glyphs.length;
  const glyphs = isRightToLeft(segment)
    ? segment.glyphs.slice(count - end, count - start)
    : segment.glyphs.slice(start, end);
  let ems = 0;
  for (let index = 0; index < glyphs.length; index++) ems += (glyphs[index] as Glyph).advance;
  const slice = withGlyphs(segment, glyphs, ems * segment.format.emWidth);
  if (end < count) slice.scriptGap = 0;
  return slice;
}

export function clusterCount(segment: Segment): number {
  let count = 0;
  for (const glyph of segment.glyphs) if (glyph.text !== "") count++;
  return count;
}

/** The segment with `extra` points after each of its clusters. */
export function spreadSegment(segment: Segment, extra: number): Segment {
  const ems = extra / segment.format.emWidth;
  let width = segment.width;
  const glyphs = segment.glyphs.map((glyph, index) => {
    // A cluster's text is on its rightmost glyph in right-to-left text, and otherwise on its leftmost.
    const endsCluster = (isRightToLeft(segment) ? glyph : segment.glyphs[index + 1])?.text !== "";
    if (!endsCluster) return glyph;
    width += extra;
    return withAdvance(glyph, glyph.advance + ems);
  });
  return withGlyphs(segment, glyphs, width);
}

/** The segment with `extra` points after its last glyph. */
export function padSegment(segment: Segment, extra: number): Segment {
  const last = segment.glyphs.at(-1);
  const glyphs = last
    ? segment.glyphs.with(-1, withAdvance(last, last.advance + extra / segment.format.emWidth))
    : segment.glyphs;
  return withGlyphs(segment, glyphs, segment.width + extra);
}

export function withAdvance({ id, dx, dy, text }: Glyph, advance: number): Glyph {
  return { id, advance, dx, dy, text };
}
