// A block's inline content as segments for the line breaker: white space, case, direction, breaks and shaping.
import { visualRuns } from "@platen/fonts/internal";
import type { Font, Glyph } from "@platen/model/internal";
import type { Style } from "@platen/model/internal-web";
import type { Breakable } from "../../inline/breaking/fill-line.js";
import { browserBreaksAt } from "../../inline/rules/browser.js";
import { withAdvance } from "../../inline/segment.js";
import { dictionaryBreaks, LONGEST_SEGMENT } from "../../inline/segmenting/break-opportunities.js";
import { type Hyphenator, OPTIONAL_HYPHEN } from "../../inline/segmenting/hyphenation.js";
import type { Box } from "../box.js";
import type { Fragment } from "../fragment.js";
import type { Shaped, Shaper } from "./shaper.js";

export interface CssSegment extends Breakable {
  role: "text" | "open" | "close" | "atomic" | "out-of-flow" | "break";
  /** The text box, the inline box that opens or closes, or the box that stands in the line. */
  box: Box;
  font: Font | undefined;
  size: number;
  glyphs: readonly Glyph[];
  level: number;
  /** An atomic box's layout for the width at hand. */
  fragment: Fragment | undefined;
}

export interface Paragraph {
  segments: CssSegment[];
  isRightToLeft: boolean;
  /** It has something other than text, whose width depends on the room. */
  hasBoxes: boolean;
}

export interface TextTools {
  shaperOf(style: Style): Shaper;
  hyphenatorOf(style: Style): Hyphenator | undefined;
}

/** A box's stretch of the paragraph's text. */
interface Item {
  role: CssSegment["role"];
  box: Box;
  start: number;
  end: number;
}

const OBJECT = "\ufffc";
const NO_GLYPHS: readonly Glyph[] = [];
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;
const CONTINUES_CLUSTER = /\u200d|[\p{M}\udc00-\udfff.,;:!?)\]]/u;
const [SPACE, TAB, LINE_FEED, SOFT_HYPHEN] = [0x20, 0x09, 0x0a, 0xad];
/** The controls that each `unicode-bidi` stands for: at the start in each direction, and at the end. */
const BIDI_CONTROLS: Record<Style["unicodeBidi"], [ltr: string, rtl: string, end: string]> = {
  normal: ["", "", ""],
  embed: ["\u202a", "\u202b", "\u202c"],
  isolate: ["\u2066", "\u2067", "\u2069"],
  "bidi-override": ["\u202d", "\u202e", "\u202c"],
  "isolate-override": ["\u2068\u202d", "\u2068\u202e", "\u202c\u2069"],
  plaintext: ["\u2068", "\u2068", "\u2069"],
};

export const collapsesSpaces = ({ whiteSpace }: Style) =>
  whiteSpace === "collapse" || whiteSpace === "preserve-breaks";

function inCase(text: string, { textTransform, language }: Style, before: string): string {
  const isTurkic = /^(tr|az)\b/i.test(language);
  if (textTransform === "uppercase") return (isTurkic ? text.replaceAll("i", "İ") : text).toUpperCase();
  if (textTransform === "lowercase") return (isTurkic ? text.replaceAll("I", "ı") : text).toLowerCase();
  if (textTransform !== "capitalize") return text;
  return (before + text)
    .replace(/(?<![\p{L}\p{N}\p{M}'’_])\p{Ll}/gu, (letter, at) =>
      at < before.length ? letter : letter.toUpperCase(),
    )
    .slice(before.length);
}

class ParagraphWriter {
  private text = "";
  /** The last character so far. Reading it from `text` would flatten that string each time. */
  private last = "\n";
  private endsInCollapsibleSpace = true;
  private readonly items: Item[] = [];
  /** The places where a space that allowed a break was collapsed into one that does not. */
  private readonly extraBreaks = new Set<number>();
  private readonly segments: CssSegment[] = [];
  private wordStarts: ReadonlySet<number> = new Set();
  private levels: Uint8Array | undefined;
  private wrapsBefore = false;

  constructor(private readonly tools: TextTools) {}

  write(block: Box): Paragraph {
    this.collect(block);
    const { text, items, segments } = this;
    const { direction, unicodeBidi } = block.style;
    const isRightToLeft = unicodeBidi === "plaintext" ? STARTS_RIGHT_TO_LEFT.test(text) : direction === "rtl";
    if (isRightToLeft || RIGHT_TO_LEFT.test(text) || items.some(({ box }) => box.style.direction === "rtl"))
      this.findLevels(isRightToLeft);
    this.wordStarts = dictionaryBreaks(text);
    for (const item of items) {
      const { role, box, start } = item;
      if (role === "text") this.addText(item);
      else if (role === "atomic") {
        const { wraps } = (box.parent ?? box).style;
        this.allowBreak(this.push("box", role, box, start), start > 0 && (wraps || this.wrapsBefore));
        this.wrapsBefore = wraps;
      } else
        this.push(role === "break" ? "break" : "marker", role, box, role === "close" ? start - 1 : start);
    }
    return { segments: segments.slice(), isRightToLeft, hasBoxes: items.some(({ role }) => role !== "text") };
  }

  private append(role: Item["role"], box: Box, text: string): void {
    this.items.push({ role, box, start: this.text.length, end: this.text.length + text.length });
    this.text += text;
    if (text === "") return;
    this.last = text.slice(-1);
    this.endsInCollapsibleSpace = this.last === "\n" || (this.last === " " && collapsesSpaces(box.style));
  }

  private collect(parent: Box): void {
    for (const box of parent.children) {
      if (box.kind === "text") this.append("text", box, this.processed(box));
      else if (box.kind === "line-break") this.append("break", box, "\n");
      else if (box.placement !== "inline") this.append("out-of-flow", box, "");
      else if (box.kind !== "inline") this.append("atomic", box, OBJECT);
      else {
        this.append("open", box, "");
        this.collect(box);
        this.append("close", box, "");
      }
    }
  }

  /** White space processing (CSS Text 3, 4.1.1), then case and hyphenation. */
  private processed({ text: written, style }: Box): string {
    let text = written;
    if (style.whiteSpace === "collapse") text = text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, " ");
    else if (style.whiteSpace === "preserve-breaks")
      text = text.replace(/[ \t\r]+/g, " ").replace(/ ?\n ?/g, "\n");
    if (collapsesSpaces(style) && this.endsInCollapsibleSpace && text.startsWith(" ")) {
      text = text.slice(1);
      if (style.wraps && this.last === " ") this.extraBreaks.add(this.text.length);
    }
    text = inCase(text, style, this.last);
    if (style.hyphens === "none") return text.replaceAll(OPTIONAL_HYPHEN, "");
    const hyphenator = style.hyphens === "auto" && this.tools.hyphenatorOf(style);
    return hyphenator ? text.replace(/\p{L}{5,60}/gu, (word) => hyphenator(word)) : text;
  }

  private findLevels(isRightToLeft: boolean): void {
    let marked = "";
    const starts = this.items.map(({ role, box, start, end }) => {
      const [ltr, rtl, close] = BIDI_CONTROLS[box.style.unicodeBidi];
      if (role === "open" || role === "close")
        marked += role === "close" ? close : box.style.direction === "rtl" ? rtl : ltr;
      marked += this.text.slice(start, end);
      return marked.length - (end - start);
    });
    const all = new Uint8Array(marked.length);
    for (const { start, text, level } of visualRuns(marked, isRightToLeft))
      all.fill(level, start, start + text.length);
    this.levels = new Uint8Array(this.text.length);
    for (const [index, { start, end }] of this.items.entries())
      this.levels.set(all.subarray(starts[index], (starts[index] ?? 0) + end - start), start);
  }

  private push(
    kind: Breakable["kind"],
    role: CssSegment["role"],
    box: Box,
    at: number,
    shaped?: Shaped,
  ): CssSegment {
    const level = this.levels?.[Math.max(0, Math.min(at, this.text.length - 1))] ?? 0;
    const segment = {
      kind,
      width: shaped?.width ?? 0,
      canStartLine: false,
      role,
      box,
      font: shaped?.font,
      size: shaped?.size ?? 0,
      glyphs: shaped?.glyphs ?? NO_GLYPHS,
      level,
      fragment: undefined,
    };
    this.segments.push(segment);
    return segment;
  }

  /** A break before the newest segment comes before the inline boxes that open just ahead of it. */
  private allowBreak(segment: CssSegment, isAllowed: boolean): void {
    if (!isAllowed) return;
    let index = this.segments.length - 1;
    while (this.segments[index - 1]?.role === "open") index--;
    (this.segments[index] ?? segment).canStartLine = true;
  }

  private breaksAt(index: number, style: Style): boolean {
    const { text } = this;
    const code = text.charCodeAt(index - 1);
    if (code === TAB || (code === SOFT_HYPHEN && style.hyphens !== "none") || this.wordStarts.has(index))
      return true;
    if (style.wordBreak === "break-all" && index > 0 && !CONTINUES_CLUSTER.test(text.charAt(index)))
      return true;
    return browserBreaksAt(text, index, style.wordBreak === "keep-all");
  }

  private addText({ box, start: first, end: last }: Item): void {
    const { text, levels } = this;
    const { style } = box;
    const shaper = this.tools.shaperOf(style);
    const isControl = (code: number) =>
      code === SPACE || code === TAB || code === LINE_FEED || code === SOFT_HYPHEN;
    for (let start = first, end = first + 1; start < last; start = end++) {
      const code = text.charCodeAt(start);
      if (code === LINE_FEED) this.push("break", "break", box, start);
      else if (code === TAB)
        this.push("tab", "text", box, start, { ...(shaper.shape(" ")[0] as Shaped), glyphs: NO_GLYPHS });
      else if (code === SOFT_HYPHEN) this.push("optional-hyphen", "text", box, start);
      else if (code === SPACE) this.addSpace(box, start, shaper);
      else {
        const limit = Math.min(last, start + LONGEST_SEGMENT);
        while (
          end < limit &&
          !isControl(text.charCodeAt(end)) &&
          levels?.[end] === levels?.[start] &&
          !(style.wraps && this.breaksAt(end, style))
        )
          end++;
        if (end < last && /[\udc00-\udfff]/.test(text.charAt(end))) end++;
        const wraps = this.wrapsBefore || (style.wraps && text.charCodeAt(start - 1) !== SPACE);
        const canStart = this.extraBreaks.has(start) || (wraps && this.breaksAt(start, style));
        const runs = shaper.shape(text.slice(start, end), (levels?.[start] ?? 0) % 2 === 1);
        for (const shaped of runs)
          this.allowBreak(this.push("word", "text", box, start, shaped), canStart && shaped === runs[0]);
      }
      this.wrapsBefore = style.wraps;
    }
  }

  private addSpace(box: Box, at: number, shaper: Shaper): void {
    const { text } = this;
    const { style } = box;
    const hangs = collapsesSpaces(style) || (style.wraps && style.whiteSpace === "preserve");
    const segment = this.push(hangs ? "space" : "word", "text", box, at, shaper.shape(" ")[0]);
    segment.canStartLine =
      style.whiteSpace === "break-spaces" && style.wraps && text.charCodeAt(at - 1) === SPACE;
    const [glyph] = segment.glyphs;
    const kerning =
      (at > 0 ? shaper.kerningOf(text.slice(at - 1, at + 1)) : 0) + shaper.kerningOf(text.slice(at, at + 2));
    if (!glyph || kerning === 0) return;
    segment.glyphs = [withAdvance(glyph, glyph.advance + kerning)];
    segment.width += kerning * segment.size;
  }
}

export function writeParagraph(block: Box, tools: TextTools): Paragraph {
  return new ParagraphWriter(tools).write(block);
}
