// What a rule set decides. Each program's answers are in the file or folder that has its name.
import type { FontMetrics, ParagraphStyle } from "@platen/model";
import type { InlineSetter, Line, LineSource } from "../paragraph.js";
import type { Segment } from "../segment.js";
import type { BreakOpportunities } from "../segmenting/break-opportunities.js";

/** What the segmenter and the line breaker ask of every rule set. */
export interface RuleSet {
  readonly breaks: BreakOpportunities;
  /** A word that is wider than its line is either cut between two clusters, or left to overflow. */
  readonly longWords: "cut" | "overflow";
  /** How far text may run past the end of a line and still count as fitting. */
  readonly tolerance: number;
  /** A word that does not fit after a tab takes the tab with it to the next line. */
  readonly keepsTabWithWord?: boolean;
  /** A break after a slash gives way to a space that is at most this many characters before it. */
  readonly slashReach?: number;
}

/** How far a line reaches above and below its baseline. */
export interface Extent {
  ascent: number;
  descent: number;
}

/** The rules for styled spans, which the caller measures and draws itself. See `spans.ts`. */
export interface SpanRules extends RuleSet {
  /** Several spaces count as one, and spaces at the start of the text are dropped. */
  readonly collapsesSpaces?: boolean;
  /** An ideographic space hangs past the end of a line, as other spaces do. It must be in `breaks.around`. */
  readonly hangsIdeographicSpace?: boolean;
  /** The first word stays with any spaces and tabs before it, even if it then overflows. */
  readonly keepsIndent?: boolean;
  /** The room that text in one font takes. `lineHeight` is in em, where the text asks for one. */
  extent(metrics: FontMetrics, size: number, lineHeight?: number): Extent;
}

/** A character beside a place where a line might break. */
export interface Neighbour {
  character: string;
  /** It is set in the run's East Asian font. */
  isEastAsian: boolean;
  /** The East Asian language that its run is marked with. */
  language?: string;
}

/** A segment that does not fit on its line. */
export interface Overflow<Item = Segment> {
  /** The segments that the line holds so far. */
  taken: readonly Item[];
  /** The index in `taken` at which the segment's word starts. */
  wordStart: number;
  segment: Item;
  /** How far the segment runs past the end of the line. */
  excess: number;
}

export interface LineHeight {
  height: number;
  /** Measured from the top of the line. */
  baseline: number;
  /** The part of the height that has to fit. The extra room of wide line spacing does not. */
  fitHeight: number;
}

/** The rules for paragraphs of the flow model, which this layer also shapes, sets and decorates. */
export interface ParagraphRules extends RuleSet {
  /** Decides for text in several scripts, and between runs. Within plain European text, `breaks` decides. */
  canBreakBetween(before: Neighbour, after: Neighbour, style: ParagraphStyle): boolean;
  /** Whether a word may break between any two clusters, even though it would fit on the next line. */
  breaksWithinWord(word: Segment, style: ParagraphStyle): boolean;
  /** A word that is too long for any line is cut after the last of these characters that fits, if it has one. */
  readonly cutsAfter?: RegExp;
  /** Whether a small gap separates two characters of different scripts. */
  needsScriptGap(before: Neighbour, after: Neighbour, style: ParagraphStyle): boolean;
  /** The width of that gap in ems of the text before it, if it is not Word's. */
  readonly scriptGapEms?: number;
  /** Rounds the advances of a newly shaped segment in place. Without it they stay as the font has them. */
  roundAdvances?(segment: Segment): void;
  /**
   * The script sizes of an equation are rounded down to a multiple of `sizeStep` points, and with `hasLeading`
   * its line keeps the math font's leading above its ink.
   */
  equations?: { sizeStep: number; hasLeading: boolean };
  /** Whether a space beside East Asian text, or beside another space, is half an em wide. */
  balancesSpaces(setter: InlineSetter): boolean;
  /** Kerning also applies between a letter and a space. */
  readonly kernsSpaces?: boolean;
  /** Whether two full-width punctuation marks move closer together, in runs that are kerned. */
  kernsPunctuation?(setter: InlineSetter): boolean;
  /** Whether a segment that does not fit stays on the line, by hanging or by squeezing the rest. */
  staysOnLine(overflow: Overflow, source: LineSource): boolean;
  /** Whether a tab stop beyond the margin is moved back to it. If not, the line runs on past the margin. */
  pullsTabStopsBack(setter: InlineSetter): boolean;
  /** Whether a stop that is pulled back goes to the end indent, and not to the margin. */
  keepsTabsWithinIndents?(setter: InlineSetter): boolean;
  /** Whether a hanging indent acts as a tab stop. */
  stopsAtIndent(setter: InlineSetter): boolean;
  /** Whether the tab after a list's label passes the hanging indent, where the paragraph has a stop beyond it. */
  labelsPassIndent?(setter: InlineSetter): boolean;
  /** Whether the default tab stops count from the paragraph's indent, and not from the margin. */
  countsTabsFromIndent?(setter: InlineSetter): boolean;
  /** Whether the spaces at the end of a paragraph, or before a line break, count when their line is aligned. */
  alignsLastSpaces?(setter: InlineSetter): boolean;
  /** Whether a justified paragraph stretches a line that ends in a line break. */
  justifiesBeforeBreak(setter: InlineSetter): boolean;
  /** A line has several `parts` when it is set in several intervals side by side. */
  lineHeight(parts: readonly Line[], source: LineSource, gridPitch: number | undefined): LineHeight;
}
