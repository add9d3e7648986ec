import { html, place, textWidth } from "../dom.js";
import { findSpans, type Span } from "../find.js";
import type { Rect, Size } from "../geometry.js";
import type { PageWords } from "../source.js";

/** A word's box has no direction. One of several letters that is this much taller than wide runs down the page. */
const UPRIGHT_RATIO = 2.5;

interface PlacedWord extends Span {
  box: Rect;
  node: Text;
}

/** A match of a search: where its letters are, and the boxes of the whole words that it touches. */
export interface Match {
  letters: Rect[];
  words: Rect[];
}

/** Transparent words over a page's picture, so that text can be selected, copied and read aloud. */
export class TextLayer {
  readonly element = html("div", { class: "text" });
  private readonly words: PlacedWord[] = [];
  private text = "";

  constructor(
    { text, words }: PageWords,
    private readonly page: Size,
  ) {
    let read = 0;
    for (const [index, { text: word, ...box }] of words.entries()) {
      // Only the page's text says what separates a word from the next: a space, a line end, or nothing.
      const at = text.indexOf(word, read);
      if (at >= 0) read = at + word.length;
      const gap =
        at < 0 ? " " : text.slice(read, Math.max(read, text.indexOf(words[index + 1]?.text ?? "", read)));
      const node = new Text(gap && !gap.includes("\n") ? `${word} ` : word);
      this.element.append(this.spanOf(node, word, box));
      if (gap.includes("\n")) this.element.append(html("br"));
      this.words.push({ box, node, start: this.text.length, end: this.text.length + word.length });
      this.text += gap ? `${word} ` : word;
    }
  }

  /** The boxes of the words, in reading order. */
  get boxes(): Rect[] {
    return this.words.map(({ box }) => box);
  }

  /** The layer must be in the document, because the browser measures the letters. */
  find(query: string): Match[] {
    const frame = this.element.getBoundingClientRect();
    const scale = this.page.width / frame.width;
    const range = new Range();
    return findSpans(query, this.text).map(({ start, end }) => {
      const touched = this.words.filter((word) => word.start < end && word.end > start);
      const letters = touched.map((word) => {
        if (start <= word.start && end >= word.end) return word.box;
        range.setStart(word.node, Math.max(start, word.start) - word.start);
        range.setEnd(word.node, Math.min(end, word.end) - word.start);
        const { left, top, width, height } = range.getBoundingClientRect();
        const [x, y] = [(left - frame.left) * scale, (top - frame.top) * scale];
        return { x, y, width: width * scale, height: height * scale };
      });
      return { letters, words: touched.map(({ box }) => box) };
    });
  }

  private spanOf(node: Text, word: string, { x, y, width, height }: Rect): HTMLElement {
    const isTurned = word.length > 3 && height > UPRIGHT_RATIO * width;
    const [length, size] = isTurned ? [height, width] : [width, height];
    const span = html("span", {}, node);
    place(span, { x: isTurned ? x + width : x, y }, this.page);
    span.style.fontSize = `${(100 * size) / this.page.width}cqw`;
    span.style.transform = `rotate(${isTurned ? 90 : 0}deg) scaleX(${length / (textWidth(word) * size) || 1})`;
    return span;
  }
}
