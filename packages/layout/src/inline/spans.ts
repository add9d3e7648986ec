// The light entry to the inline layer, for text that is not a paragraph of the flow model: cells, labels and
// drawings. It uses the same segmenter and line breaker, while the caller measures and draws the text.
import { clustersOf } from "@platen/fonts/internal";
import {
  type Breakable,
  type BreakableText,
  type FilledLine,
  fillLine,
  type Interval,
  inkLength,
  PARAGRAPH_START,
  type TextPosition,
} from "./breaking/fill-line.js";
import type { Overflow, SpanRules } from "./rules/rule-set.js";
import {
  canBreakAt,
  dictionaryBreaksAcross,
  endOfSegment,
  SPACE,
  TAB,
} from "./segmenting/break-opportunities.js";

/** Text in one style, without line ends. Callers extend it with the style itself. */
export interface Span {
  readonly text: string;
  /** No line breaks within it. */
  readonly noWrap?: boolean;
  /** Its spaces are kept, even under rules that collapse them. */
  readonly keepsSpaces?: boolean;
  /** It is one segment whatever its text, as a stacked fraction is. Do not use it where long words are cut. */
  readonly isAtomic?: boolean;
}

/** A word, a run of spaces or a tab. */
export interface SpanSegment<Styled> extends Breakable {
  text: string;
  span: Styled;
}

export type SpanLine<Styled> = FilledLine<SpanSegment<Styled>>;

/** The caller's measures, all in one unit of its choice. */
export interface SpanMeasures<Styled> {
  width(text: string, span: Styled): number;
  /** The first tab stop after `x`. Without it, a tab is measured as text and hangs as a space does. */
  tabStop?(x: number): number;
}

const IDEOGRAPHIC_SPACE = 0x3000;
/** Stands for an atomic span when its neighbours are segmented. */
const OBJECT = "\ufffc";
/** Whether a line may break depends on at most this many code units before the place. */
const CONTEXT_LENGTH = 2;

/** One paragraph of spans, segmented and measured. Offsets within its segments count code units. */
export class SpanText<Styled extends Span> implements BreakableText<SpanSegment<Styled>> {
  readonly segments: SpanSegment<Styled>[] = [];
  readonly wraps = true;
  readonly keptTogether: number;

  constructor(
    spans: readonly Styled[],
    readonly rules: SpanRules,
    private readonly measures: SpanMeasures<Styled>,
  ) {
    let before = "";
    const wordStarts = dictionaryBreaksAcross(spans.map((span) => (span.isAtomic ? OBJECT : span.text)));
    for (const [index, span] of spans.entries()) {
      const text = before + (span.isAtomic ? OBJECT : span.text);
      this.addSpan(span, text, before.length, wordStarts?.[index]);
      before = text.slice(-CONTEXT_LENGTH);
    }
    this.keptTogether = rules.keepsIndent ? this.segments.findIndex(({ kind }) => kind === "word") : 0;
  }

  /** Breaks all of the text into at least one line. The first line may have a room of its own. */
  lines(room: Interval, firstRoom = room): SpanLine<Styled>[] {
    const lines: SpanLine<Styled>[] = [];
    for (let from: TextPosition | undefined = PARAGRAPH_START; from; from = lines.at(-1)?.next)
      lines.push(fillLine(this, from, lines.length === 0 ? firstRoom : room));
    return lines;
  }

  slice(
    { kind, text, span, canStartLine }: SpanSegment<Styled>,
    start: number,
    end?: number,
  ): SpanSegment<Styled> {
    return this.measure(kind, text.slice(start, end), span, canStartLine);
  }

  charactersOf({ text }: SpanSegment<Styled>): string {
    return text;
  }

  lengthThatFits({ text, span }: SpanSegment<Styled>, room: number, isLineEmpty: boolean): number {
    let length = 0;
    let width = 0;
    for (const cluster of clustersOf(text)) {
      width += this.measures.width(cluster, span);
      const mustTake = isLineEmpty && length === 0;
      if ((width > room && !mustTake) || length + cluster.length === text.length) break;
      length += cluster.length;
    }
    return length;
  }

  placeTab(index: number, x: number, lineEnd: number) {
    const tab = this.segments[index] as SpanSegment<Styled>;
    return { tab: { ...tab, width: (this.measures.tabStop?.(x) ?? x) - x }, lineEnd };
  }

  /** A tab hangs past the end of the line, as a space does. */
  staysOnLine({ segment }: Overflow<SpanSegment<Styled>>): boolean {
    return segment.kind === "tab";
  }

  /** The span's own text starts at `from` in `text`, after the end of the span before it. */
  private addSpan(span: Styled, text: string, from: number, wordStarts?: ReadonlySet<number>): void {
    const { segments, rules } = this;
    for (let start = from, end = from; start < text.length; start = end) {
      end = endOfSegment(text, start, rules.breaks);
      if (wordStarts) {
        for (let index = start + 1; index < end; index++) if (wordStarts.has(index - from)) end = index;
      }
      const code = text.charCodeAt(start);
      const last = segments.at(-1);
      const isSpace =
        code === SPACE || (code === IDEOGRAPHIC_SPACE && rules.hangsIdeographicSpace && end === start + 1);
      if (!isSpace && code !== TAB) {
        const startsWord = wordStarts?.has(start - from) || canBreakAt(text, start, rules.breaks);
        const canStartLine = !last?.span.noWrap && startsWord;
        segments.push(
          this.measure("word", span.isAtomic ? span.text : text.slice(start, end), span, canStartLine),
        );
      } else if (code === TAB && this.measures.tabStop) {
        segments.push({ kind: "tab", width: 0, canStartLine: false, text: "\t", span });
      } else if (!rules.collapsesSpaces || span.keepsSpaces) {
        segments.push(this.measure("space", text.slice(start, end), span, false));
      } else if (last && last.kind !== "space") {
        segments.push(this.measure("space", " ", span, false));
      }
    }
  }

  private measure(
    kind: Breakable["kind"],
    text: string,
    span: Styled,
    canStartLine: boolean,
  ): SpanSegment<Styled> {
    return { kind, width: this.measures.width(text, span), canStartLine, text, span };
  }
}

/** The part of one span that is on one line. */
export interface SpanRun<Styled> {
  text: string;
  width: number;
  span: Styled;
}

/** A line's segments, joined into one run for each span, without the spaces at its end. */
export function runsOf<Styled>({ segments }: SpanLine<Styled>): SpanRun<Styled>[] {
  const runs: SpanRun<Styled>[] = [];
  for (const { text, width, span } of segments.slice(0, inkLength(segments))) {
    const run = runs.at(-1);
    if (run?.span === span) {
      run.text += text;
      run.width += width;
    } else {
      runs.push({ text, width, span });
    }
  }
  return runs;
}

/** Breaks text of one style into lines, at its own line ends and wherever it is wider than `room`. */
export function wrapText(
  text: string,
  room: number,
  rules: SpanRules,
  width: (text: string) => number,
): string[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((paragraph) =>
      new SpanText([{ text: paragraph }], rules, { width }).lines({ start: 0, end: room }),
    )
    .map((line) => runsOf(line)[0]?.text.trimEnd() ?? "");
}
