import {
  BLACK,
  commonest,
  type Drawing,
  type Inline,
  type LinkTarget,
  type NonEmpty,
  type NoteReference,
  type RunStyle,
  sameColor,
} from "@platen/model/internal";
import { gapBetween } from "../page/box.js";
import type { Figure, Footnote } from "../page/parts.js";
import type { Span, Word } from "../page/word.js";
import { RIGHT_TO_LEFT } from "../text/fragments.js";
import type { TextStyle } from "../text/types.js";
import type { Line } from "./lines.js";
import { isForcedBreak, toHalves } from "./paragraph-style.js";
import { isUnspaced, type Spelling } from "./wording.js";

/** In em. */
const WIDEST_SCRIPT_GAP = 0.6;
const BLANK_LINE: RunStyle = { font: "Times New Roman", size: 1 };

/** Builds the inlines that contain paragraphs of their own: drawings and notes. */
export interface Embedder {
  drawing(figure: Figure): Drawing;
  note(note: Footnote): Pick<NoteReference, "blocks" | "mark">;
}

/** Turns the words of a paragraph's lines into runs. */
export class InlineMaker {
  private readonly styles = new Map<string, RunStyle>();
  private readonly links = new Map<string, LinkTarget>();
  private marksPages = false;
  private lastMarkedPage = 0;

  constructor(
    private readonly spelling: Spelling,
    private readonly embedder: Embedder,
  ) {}

  /** Sets whether the paragraphs that `build` makes get a bookmark before the first word of each page. */
  markingPages<Result>(marksPages: boolean, build: () => Result): Result {
    const before = this.marksPages;
    this.marksPages = marksPages;
    const result = build();
    this.marksPages = before;
    return result;
  }

  /** The style of most of the text. */
  mainStyle(lines: NonEmpty<Line>): RunStyle {
    const [line] = lines;
    const spans = lines.flatMap(({ words }) => words.flatMap((word) => word.spans));
    const style = commonest(
      spans,
      (span) => span.style,
      ({ text }) => text.length,
    );
    return style ? this.runStyle({ ...style, script: undefined }, line, {}, false) : { ...BLANK_LINE };
  }

  spanStyle({ style, text }: Span, word: Word, line: Line): RunStyle {
    const rightToLeft = RIGHT_TO_LEFT.test(text) || (line.rightToLeft && !/[\p{L}\p{N}]/u.test(text));
    return this.runStyle(style, line, word, rightToLeft);
  }

  /** Builds a paragraph's inlines. The word `label` is skipped, because list numbering replaces it. */
  inlines(lines: NonEmpty<Line>, label?: Word): Inline[] {
    const inlines: Inline[] = [];
    const main = this.mainStyle(lines);
    let before: { word: Word; style: RunStyle } | undefined;
    for (const [index, line] of lines.entries()) {
      for (const name of line.anchors) inlines.push({ kind: "bookmark", name });
      for (const word of line.words) {
        if (word === label) continue;
        const parts = this.inlinesOf(word, line, main);
        const style = parts[0]?.style ?? main;
        if (before) {
          const link = this.shared(word.link);
          const gap = {
            style: plainer(before.style, style),
            link: this.shared(before.word.link) === link ? link : undefined,
          };
          if (word !== line.words[0])
            append(inlines, Object.assign(separatorBetween(before.word, word, line), gap));
          else if (isForcedBreak(lines, index - 1, line))
            inlines.push({ kind: "break", type: "line", ...gap });
          else
            append(inlines, {
              kind: "text",
              text: this.rejoin(inlines, before.word.text, word.text),
              ...gap,
            });
        }
        const page = word.page ?? word.figure?.page ?? 0;
        if (this.marksPages && page > this.lastMarkedPage) {
          this.lastMarkedPage = page;
          inlines.push({ kind: "bookmark", name: "", startsPage: page });
        }
        for (const part of parts) append(inlines, part);
        before = { word, style: parts.at(-1)?.style ?? main };
      }
    }
    // V8 keeps a string that grew word by word as a tree of its pieces, which takes ten times the room.
    for (const inline of inlines) if (inline.kind === "text") inline.text = inline.text.split(" ").join(" ");
    return inlines;
  }

  /** Returns the text that joins two wrapped lines. It also removes a hyphen that only broke a word. */
  private rejoin(inlines: Inline[], before: string, after: string): string {
    const last = inlines.at(-1);
    if (last?.kind === "text" && (before.endsWith("\u00AD") || this.spelling.isBreakHyphen(before, after))) {
      last.text = last.text.slice(0, -1);
      return "";
    }
    return wrapSpace(before, after);
  }

  private inlinesOf(word: Word, line: Line, main: RunStyle): Exclude<Inline, { kind: "bookmark" }>[] {
    const link = this.shared(word.link);
    if (word.figure)
      return [{ kind: "drawing", drawing: this.embedder.drawing(word.figure), style: main, link }];
    return word.spans.map((span) => {
      const style = this.spanStyle(span, word, line);
      if (span.note) return { kind: "note", type: "footnote", style, ...this.embedder.note(span.note) };
      if (span.isNoteMark) return { kind: "note-mark", style };
      return span.field
        ? { kind: "field", ...span.field, text: span.text, style }
        : { kind: "text", text: span.text, style, link };
    });
  }

  /**
   * Dedupes link targets. Each line of a link has its own target object, but runs of one link must share one.
   */
  private shared(link: LinkTarget | undefined): LinkTarget | undefined {
    return link && intern(this.links, link);
  }

  private runStyle(
    text: TextStyle,
    line: Line,
    { underline, strike, shading }: Partial<Word>,
    rightToLeft: boolean,
  ): RunStyle {
    // Word shrinks superscripts and subscripts itself, so they take the line's size.
    const points = text.script ? line.size : text.size;
    const style: RunStyle = {
      font: text.family,
      size: Math.max(1, line.isRecognised ? Math.round(points) : toHalves(points)),
    };
    if (text.bold) style.bold = true;
    if (text.italic) style.italic = true;
    if (text.color && !sameColor(text.color, BLACK)) style.color = text.color;
    if (text.script) style.script = text.script;
    if (underline) style.underline = { style: "single" };
    if (strike) style.strike = "single";
    if (shading) style.shading = shading;
    if (rightToLeft) style.rightToLeft = true;
    return intern(this.styles, style);
  }
}

/** The space that stood where a line wrapped. There was none in an address, after a dash or between ideographs. */
export function wrapSpace(before: string, after: string): string {
  const isInAddress =
    /^\W?(?:https?:|www\.)/.test(before) && /[/_=?&#%]/.test(after) && !/^\W?http/.test(after);
  const isBrokenAtDash = /.[-‐–—]$/.test(before) && !/^(?:and|or|und|oder|en|of)$/.test(after);
  return isInAddress || isBrokenAtDash || isUnspaced(before.at(-1)) || isUnspaced(after[0]) ? "" : " ";
}

function intern<Value>(known: Map<string, Value>, value: Value): Value {
  const key = JSON.stringify(value);
  if (!known.has(key)) known.set(key, value);
  return known.get(key) ?? value;
}

/**
 * Returns the tab or space between two words of a line. The automatic gap between ideographs and other
 * letters is not a space.
 */
export function separatorBetween(
  before: Word,
  after: Word,
  { size }: Line,
): { kind: "tab" } | { kind: "text"; text: string } {
  if (after.tab) return { kind: "tab" };
  const mayTouch = (isUnspaced(before.text.at(-1)) || isUnspaced(after.text[0])) && !after.followsSpace;
  return { kind: "text", text: mayTouch && gapBetween(before, after) < WIDEST_SCRIPT_GAP * size ? "" : " " };
}

/** Chooses the style of a space. It is underlined, shaded or raised only if both its neighbours are. */
function plainer(before: RunStyle, after: RunStyle): RunStyle {
  const marks = (style: RunStyle) =>
    [style.underline, style.strike, style.shading, style.script].filter(Boolean).length;
  return marks(after) < marks(before) ? after : before;
}

function append(inlines: Inline[], inline: Inline): void {
  const last = inlines.at(-1);
  if (inline.kind !== "text") inlines.push(inline);
  else if (last?.kind === "text" && last.style === inline.style && last.link === inline.link)
    last.text += inline.text;
  else if (inline.text) inlines.push(inline);
}
