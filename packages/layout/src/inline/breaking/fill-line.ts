// The line breaker. Paragraphs reach it through `break-line.ts`, and styled spans through `spans.ts`.
import type { Break } from "@platen/model";
import type { Overflow, RuleSet } from "../rules/rule-set.js";

/** What the breaker needs to know of a segment. A `marker` is a place in the text, and has no width. */
export interface Breakable {
  kind: "word" | "space" | "tab" | "break" | "optional-hyphen" | "box" | "marker";
  width: number;
  /** A line may start with this segment. */
  canStartLine: boolean;
}

/** A place in a text. `offset` is not 0 only within a segment that was split at the end of a line. */
export interface TextPosition {
  readonly segment: number;
  readonly offset: number;
  /** How many lines in a row have just been hyphenated. */
  readonly hyphensAbove?: number;
}

export const PARAGRAPH_START: TextPosition = { segment: 0, offset: 0 };

/** The room for a line, measured from its container's start edge: the right one in right-to-left text. */
export interface Interval {
  start: number;
  end: number;
}

export interface FilledLine<Item> extends Interval {
  /** In reading order, with each tab at its final width. */
  segments: Item[];
  /** Without the spaces at its end. */
  width: number;
  ending: "wrap" | "paragraph" | Break["type"];
  /** Where the next line starts, unless this is the paragraph's last. */
  next: TextPosition | undefined;
  /** It ends within a word, because not even one word fitted. */
  isCut: boolean;
}

/** The start of a segment that is split at the end of a line. */
export interface Split<Item> {
  head: Item[];
  /** The offset within the segment at which the next line starts. */
  length: number;
  isHyphenated: boolean;
}

/** Measured text. The breaker calls its methods only at tabs, at boxes and at the end of a line. */
export interface BreakableText<Item extends Breakable> {
  readonly segments: readonly Item[];
  readonly rules: RuleSet;
  readonly wraps: boolean;
  /** No line starts at or before this segment, other than the first. */
  readonly keptTogether: number;
  slice(segment: Item, start: number, end?: number): Item;
  /** The offset after the last cluster that fits. An empty line takes one cluster whatever its width. */
  lengthThatFits(segment: Item, room: number, isLineEmpty: boolean): number;
  /** The tab at `index` with the width that it has at `x`, and how far the line may run after it. */
  placeTab(index: number, x: number, lineEnd: number): { tab: Item; lineEnd: number };
  /** Whether a segment that does not fit stays on the line all the same. */
  staysOnLine(overflow: Overflow<Item>): boolean;
  /** Rules with a `slashReach` need this. */
  charactersOf?(segment: Item): string;
  /** A box with the width that it has on this line. */
  placeBox?(box: Item, room: Interval): Item;
  /** Splits a segment at the last break opportunity within it that fits, if it has one. */
  split?(segment: Item, room: number, from: TextPosition): Split<Item> | undefined;
  /** Whether a word is cut at the end of a line even though it would fit on the next. */
  breaksWithin?(word: Item): boolean;
  /** The hyphen that an optional hyphen becomes at the end of a line. */
  showHyphen?(optional: Item): Item;
}

/** Fills one line with as many segments as fit. Each line may have a room of its own. */
export function fillLine<Item extends Breakable>(
  text: BreakableText<Item>,
  from: TextPosition,
  room: Interval,
): FilledLine<Item> {
  return new LineFiller(text, from, room).fill();
}

class LineFiller<Item extends Breakable> {
  private readonly taken: Item[] = [];
  private x: number;
  private limit: number;
  /** How many segments come before the last place where the line may break. */
  private breakAt = 0;
  private hasContent = false;

  constructor(
    private readonly text: BreakableText<Item>,
    private readonly from: TextPosition,
    private readonly room: Interval,
  ) {
    this.x = room.start;
    this.limit = text.wraps ? room.end + text.rules.tolerance : Infinity;
  }

  fill(): FilledLine<Item> {
    const { text, from, taken } = this;
    const { segments, keptTogether } = text;
    for (let index = from.segment; index < segments.length; index++) {
      let segment = segments[index] as Item;
      if (index === from.segment && from.offset > 0) segment = text.slice(segment, from.offset);
      if (segment.kind === "break") {
        taken.push(segment);
        return this.finish("line", { segment: index + 1, offset: 0 });
      }
      if (segment.canStartLine && this.hasContent && index > keptTogether) this.breakAt = taken.length;
      if (segment.kind === "tab") segment = this.placeTab(index);
      else if (segment.kind === "box") segment = text.placeBox?.(segment, this.room) ?? segment;
      // Spaces always hang past the end of the line.
      if (this.x + segment.width > this.limit && segment.kind !== "space" && segment.width > 0) {
        const line = this.overflow(segment, index);
        if (line) return line;
      }
      taken.push(segment);
      this.x += segment.width;
      this.hasContent ||= segment.kind !== "marker";
    }
    return this.finish("paragraph", undefined);
  }

  private placeTab(index: number): Item {
    const { tab, lineEnd } = this.text.placeTab(index, this.x, this.room.end);
    this.limit = Math.max(this.limit, lineEnd + this.text.rules.tolerance);
    return tab;
  }

  /** Ends the line at a segment that does not fit. Returns nothing if the segment has to stay on it. */
  private overflow(segment: Item, index: number): FilledLine<Item> | undefined {
    const { text, taken, from, breakAt, hasContent } = this;
    const room = this.limit - this.x;
    if (text.staysOnLine({ taken, wordStart: breakAt, segment, excess: segment.width - room }))
      return undefined;
    if (segment.kind === "tab") return hasContent ? this.wrapAfter(breakAt || taken.length) : undefined;

    const start = index === from.segment ? from.offset : 0;
    const split = text.split?.(segment, room, from);
    if (split) {
      taken.push(...split.head);
      const next = { segment: index, offset: start + split.length };
      return this.finish(
        "wrap",
        split.isHyphenated ? { ...next, hyphensAbove: (from.hyphensAbove ?? 0) + 1 } : next,
      );
    }
    const breaksWithin = text.breaksWithin?.(segment) && text.lengthThatFits(segment, room, false) > 0;
    if (!breaksWithin) {
      if (breakAt > 0) return this.wrapAfter(this.withoutLeadIn(this.spaceBeforeSlash(breakAt) ?? breakAt));
      if (text.rules.longWords === "overflow") return undefined;
    }
    const length = text.lengthThatFits(segment, room, !hasContent);
    if (length === 0 && !hasContent) return undefined;
    if (length > 0) taken.push(text.slice(segment, 0, length));
    const line = this.finish("wrap", { segment: index, offset: start + length });
    line.isCut = !breaksWithin;
    return line;
  }

  /** If the first `count` segments end with a slash, and a space is near, how many there are up to that space. */
  private spaceBeforeSlash(count: number): number | undefined {
    const { taken, text, from } = this;
    let reach = text.rules.slashReach;
    if (!reach || !text.charactersOf?.(taken[count - 1] as Item).endsWith("/")) return undefined;
    for (
      let index = count - 1;
      reach > 0 && index > 0 && from.segment + index >= text.keptTogether;
      index--
    ) {
      const segment = taken[index] as Item;
      if (segment.kind === "space" || segment.kind === "tab") return index + 1;
      reach -= text.charactersOf(segment).length;
    }
    return undefined;
  }

  /** How many of `count` segments stay when the next word takes along the anchors, or the tab, just before it. */
  private withoutLeadIn(count: number): number {
    const { taken, text, from } = this;
    let last = count - 1;
    while (taken[last]?.kind === "marker") last--;
    if (taken[last]?.kind === "space") return last + 1;
    const movesTab = text.rules.keepsTabWithWord && taken[last]?.kind === "tab";
    const followsContent = taken.some(({ kind }, index) => index < last && kind !== "marker");
    return movesTab && followsContent && from.segment + last > text.keptTogether ? last : count;
  }

  private wrapAfter(count: number): FilledLine<Item> {
    const { taken } = this;
    taken.length = count;
    const last = taken.at(-1);
    if (last?.kind === "optional-hyphen") taken[count - 1] = this.text.showHyphen?.(last) ?? last;
    return this.finish("wrap", { segment: this.from.segment + count, offset: 0 });
  }

  private finish(ending: FilledLine<Item>["ending"], next: TextPosition | undefined): FilledLine<Item> {
    const { taken: segments, room } = this;
    const width = totalWidth(segments, 0, inkLength(segments));
    return { start: room.start, end: room.end, segments, width, ending, next, isCut: false };
  }
}

export function totalWidth(segments: readonly Breakable[], start = 0, end = segments.length): number {
  let width = 0;
  for (let index = start; index < end; index++) width += segments[index]?.width ?? 0;
  return width;
}

/** How many segments a line has before the spaces at its end. */
export function inkLength(segments: readonly Breakable[]): number {
  return segments.findLastIndex(({ kind }) => kind === "word" || kind === "box" || kind === "tab") + 1;
}
