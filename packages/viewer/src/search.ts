import { html, iconButton, svg } from "./dom.js";
import { fold, startsOf } from "./find.js";
import { boundsOf, type Rect } from "./geometry.js";
import type { Page } from "./pages/page.js";
import type { PageList } from "./pages/page-list.js";
import type { DocumentSource } from "./source.js";

const TYPING_MILLISECONDS = 200;

/** A match, by its page and its place among that page's matches. */
interface Hit {
  pageNumber: number;
  ordinal: number;
}

/** The search bar. It counts matches in the text of the whole document, and outlines them on the loaded pages. */
export class Search {
  private readonly field = html("input", {
    type: "search",
    placeholder: "Find in document",
    "aria-label": "Find in document",
    enterkeyhint: "search",
  });
  private readonly count = html("span", { class: "count", role: "status" });
  readonly element = html(
    "div",
    { class: "bar search", role: "search", hidden: true },
    this.field,
    this.count,
    iconButton("up", "Previous match", () => this.step(-1)),
    iconButton("down", "Next match", () => this.step(1)),
    iconButton("close", "Close search", () => this.close()),
  );
  private source?: DocumentSource;
  /** The folded text of each page. It is fetched for the first search. */
  private texts?: Promise<string[]>;
  private query = "";
  private hits: Hit[] = [];
  private index = 0;
  private mustReveal = false;
  private typing?: number;

  constructor(private readonly list: PageList) {
    this.field.addEventListener("input", () => {
      clearTimeout(this.typing);
      this.typing = window.setTimeout(() => this.run(), TYPING_MILLISECONDS);
    });
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.close();
      else if (event.key === "Enter" && event.target === this.field) this.step(event.shiftKey ? -1 : 1);
      else return;
      event.preventDefault();
    });
  }

  show(source?: DocumentSource): void {
    this.source = source;
    this.texts = undefined;
    this.element.hidden = true;
    this.setHits("", [], "");
  }

  open(): void {
    this.element.hidden = false;
    this.field.focus();
    this.field.select();
    this.run();
  }

  close(): void {
    this.element.hidden = true;
    this.setHits("", [], "");
    this.list.element.focus();
  }

  /** The boxes of the words of the current match, if it is on this page. */
  wordsOn(page: Page): Rect[] | undefined {
    const hit = this.hits[this.index];
    return hit?.pageNumber === page.number ? page.textLayer?.find(this.query)[hit.ordinal]?.words : undefined;
  }

  draw(page: Page): void {
    const matches = this.query ? (page.textLayer?.find(this.query) ?? []) : [];
    const hit = this.hits[this.index];
    const current = hit?.pageNumber === page.number ? matches[hit.ordinal] : undefined;
    page.matchLayer?.replaceChildren(
      ...matches.map((match) =>
        svg(
          "g",
          { class: match === current && "current" },
          ...match.letters.map((rect) => svg("rect", { ...rect })),
        ),
      ),
    );
    if (!current || !this.mustReveal) return;
    this.mustReveal = false;
    this.list.reveal(page, boundsOf(current.letters));
  }

  private get wanted(): string {
    return this.element.hidden ? "" : fold(this.field.value).trim();
  }

  private async run(): Promise<void> {
    clearTimeout(this.typing);
    const { source, wanted: query } = this;
    if (query === this.query) return;
    if (!source || !query) return this.setHits("", [], "");
    const isStale = () => source !== this.source || query !== this.wanted;
    this.count.textContent = "Searching…";
    try {
      this.texts ??= source.texts().then((texts) => texts.map(fold));
      const texts = await this.texts;
      if (isStale()) return;
      const hits = texts.flatMap((text, index) =>
        startsOf(query, text).map((_, ordinal) => ({ pageNumber: index + 1, ordinal })),
      );
      this.setHits(query, hits, texts.some((text) => text.trim()) ? "No matches" : "No text to search");
    } catch (error) {
      if (source === this.source) this.texts = undefined;
      if (!isStale()) this.setHits("", [], (error as Error).message);
    }
  }

  private setHits(query: string, hits: Hit[], ifNone: string): void {
    this.query = query;
    this.hits = hits;
    this.count.textContent = ifNone;
    const firstFromHere = hits.findIndex(({ pageNumber }) => pageNumber >= this.list.current);
    this.moveTo(Math.max(0, firstFromHere));
  }

  private step(by: 1 | -1): void {
    if (this.wanted !== this.query) this.run();
    else if (this.hits.length > 0) this.moveTo((this.index + by + this.hits.length) % this.hits.length);
  }

  private moveTo(index: number): void {
    this.index = index;
    const hit = this.hits[index];
    this.mustReveal = hit !== undefined;
    if (hit) {
      this.count.textContent = `${index + 1} of ${this.hits.length}`;
      // The place on the page is known only when its words have loaded. `draw` scrolls to it then.
      if (!this.list.pages[hit.pageNumber - 1]?.textLayer) this.list.goTo(hit.pageNumber);
    }
    for (const page of [...this.list.mounted]) this.draw(page);
  }
}
