// A long document holds a million words until its last page is read, so a word is stored compactly.
import type { Color, Field, LinkTarget, TabLeader } from "@platen/model/internal";
import type { TextSpan, TextStyle } from "../text/types.js";
import type { Box } from "./box.js";
import type { Figure, Footnote } from "./parts.js";

export interface Span extends TextSpan {
  /** The note that this mark refers to. */
  note?: Footnote;
  /** Whether this is the mark at the start of a note's own text. */
  isNoteMark?: boolean;
  field?: Pick<Field, "field" | "format">;
}

const EDGE_COUNT = 4;

/** The boxes of several words, in one array. As an object's properties, the numbers would take thrice the room. */
export class WordBoxes {
  readonly edges: Float64Array;
  private end = 0;

  constructor(
    count: number,
    readonly page?: number,
  ) {
    this.edges = new Float64Array(count * EDGE_COUNT);
  }

  /** Returns where the box starts in `edges`. */
  add({ left, top, right, bottom }: Box): number {
    const start = this.end;
    this.edges.set([left, top, right, bottom], start);
    this.end += EDGE_COUNT;
    return start;
  }
}

export class Word implements Box {
  // Few words have these, and `declare` spares the others a slot for each.
  declare link?: LinkTarget;
  /** Whether it is tagged as the bullet or number of a list item. */
  declare isLabel?: boolean;
  /** Set on a line's last word if a space glyph follows it, or if layout added its hyphen. */
  declare wrapsAt?: "space" | "added-hyphen";
  declare underline?: boolean;
  declare strike?: boolean;
  declare shading?: Color;
  /** An inline picture, which takes the place of a word. */
  declare figure?: Figure;
  /** Set when a tab precedes the word. */
  declare tab?: { leader?: TabLeader };

  /** Whether a space glyph precedes the word. A gap alone might just be the spacing of East Asian text. */
  followsSpace = false;
  private boxes: WordBoxes;
  private start: number;
  /** A word of one ordinary span keeps only its style. */
  private content: TextStyle | Span[];

  constructor(
    box: Box,
    public text = "",
    spans: Span[] = [],
    boxes = new WordBoxes(1),
  ) {
    this.boxes = boxes;
    this.start = boxes.add(box);
    const [only] = spans;
    // A superscript may become a note's mark later, which changes its span.
    this.content = only && spans.length === 1 && !only.style.script ? only.style : spans;
  }

  get left(): number {
    return this.boxes.edges[this.start] as number;
  }

  get top(): number {
    return this.boxes.edges[this.start + 1] as number;
  }

  get right(): number {
    return this.boxes.edges[this.start + 2] as number;
  }

  get bottom(): number {
    return this.boxes.edges[this.start + 3] as number;
  }

  /** The number of its page. */
  get page(): number | undefined {
    return this.boxes.page;
  }

  /** The spans may be made afresh for each call, so assign new ones to change them. */
  get spans(): readonly Span[] {
    return Array.isArray(this.content) ? this.content : [{ text: this.text, style: this.content }];
  }

  set spans(spans: Span[]) {
    this.content = spans;
  }

  /** A copy that can be changed, in another box if one is given. */
  copy(box?: Box): Word {
    const copy = Object.assign(Object.create(Word.prototype) as Word, this as Word);
    if (!box) return copy;
    copy.boxes = new WordBoxes(1, this.page);
    copy.start = copy.boxes.add(box);
    return copy;
  }
}
