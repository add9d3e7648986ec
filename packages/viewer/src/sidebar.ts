import { button, html, makeTabStop, moveByArrows } from "./dom.js";
import type { Bookmark, DocumentSource, DocumentView, RequestQueue } from "./source.js";

const THUMBNAIL_PIXELS = 240;
/** Thumbnails wait for the pages, whose rank is their distance from the current one. */
const THUMBNAIL_RANK = 100;
const DEEPEST_INDENT = 5;

/** The thumbnails and the bookmarks. */
export class Sidebar {
  private readonly thumbnails = html("div", {
    class: "thumbnails",
    role: "group",
    "aria-label": "Thumbnails",
  });
  private readonly bookmarks = html("div", { class: "bookmarks", role: "group", "aria-label": "Bookmarks" });
  private readonly tabs = [
    { list: this.thumbnails, tab: button("Pages", () => this.choose(this.thumbnails)) },
    { list: this.bookmarks, tab: button("Bookmarks", () => this.choose(this.bookmarks)) },
  ];
  private readonly tabRow = html("div", { class: "tabs" }, ...this.tabs.map(({ tab }) => tab));
  readonly element = html(
    "nav",
    { class: "sidebar", part: "sidebar", "aria-label": "Contents", hidden: true },
    this.tabRow,
    this.thumbnails,
    this.bookmarks,
  );
  private readonly observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) this.setLoaded(target as HTMLElement, isIntersecting);
    },
    { root: this.thumbnails, rootMargin: "50%" },
  );
  private readonly loaded = new Map<HTMLElement, AbortController>();
  private source?: DocumentSource;

  constructor(
    private readonly queue: RequestQueue,
    private readonly goTo: (pageNumber: number, y?: number) => void,
  ) {
    moveByArrows(this.thumbnails);
    moveByArrows(this.bookmarks);
  }

  show(source?: DocumentSource, view?: DocumentView): void {
    this.observer.disconnect();
    for (const thumbnail of this.loaded.keys()) this.setLoaded(thumbnail, false);
    this.source = source;
    this.thumbnails.replaceChildren();
    this.bookmarks.replaceChildren();
    for (const [index, { width, height }] of view?.pages.entries() ?? []) {
      const thumbnail = button(String(index + 1), () => this.goTo(index + 1));
      Object.assign(thumbnail, { ariaLabel: `Page ${index + 1}`, tabIndex: -1, value: index + 1 });
      const sheet = html("span");
      sheet.style.aspectRatio = `${width} / ${height}`;
      thumbnail.prepend(sheet);
      this.thumbnails.append(thumbnail);
      this.observer.observe(thumbnail);
    }
    for (const bookmark of view?.structure.bookmarks ?? []) this.bookmarks.append(this.entryOf(bookmark));
    makeTabStop(this.bookmarks, this.bookmarks.querySelector("button") ?? undefined);
    this.tabRow.hidden = !this.bookmarks.firstChild;
    this.choose(this.thumbnails);
  }

  setCurrent(pageNumber: number): void {
    const { thumbnails } = this;
    const thumbnail = thumbnails.children[pageNumber - 1] as HTMLElement | undefined;
    thumbnails.querySelector("[aria-current]")?.removeAttribute("aria-current");
    if (!thumbnail) return;
    thumbnail.setAttribute("aria-current", "page");
    makeTabStop(thumbnails, thumbnail);
    // `scrollIntoView` would also scroll the app around the viewer.
    const least = thumbnail.offsetTop + thumbnail.offsetHeight - thumbnails.clientHeight;
    thumbnails.scrollTop = Math.min(thumbnail.offsetTop, Math.max(thumbnails.scrollTop, least));
  }

  /** Loads again the thumbnails that failed. */
  retry(): void {
    for (const thumbnail of [...this.loaded.keys()]) {
      if (!thumbnail.querySelector("img")) this.setLoaded(thumbnail, true);
    }
  }

  private entryOf({ title, level, page, y }: Bookmark): HTMLElement {
    const entry = button("", () => this.goTo(page, y));
    entry.append(html("span", { dir: "auto" }, title), html("small", {}, String(page)));
    entry.tabIndex = -1;
    entry.style.setProperty("--level", String(Math.min(level, DEEPEST_INDENT)));
    return entry;
  }

  private choose(chosen: HTMLElement): void {
    for (const { list, tab } of this.tabs) {
      list.hidden = list !== chosen;
      tab.ariaPressed = String(list === chosen);
    }
  }

  private setLoaded(thumbnail: HTMLElement, isWanted: boolean): void {
    const { source } = this;
    const old = thumbnail.querySelector("img");
    if (old) URL.revokeObjectURL(old.src);
    old?.remove();
    this.loaded.get(thumbnail)?.abort();
    this.loaded.delete(thumbnail);
    if (!isWanted || !source) return;

    const loading = new AbortController();
    this.loaded.set(thumbnail, loading);
    const pageNumber = Number(thumbnail.getAttribute("value"));
    this.queue
      .add(
        () => THUMBNAIL_RANK,
        loading.signal,
        () => source.image(pageNumber, THUMBNAIL_PIXELS),
      )
      .then((picture) =>
        thumbnail.firstElementChild?.append(html("img", { alt: "", src: URL.createObjectURL(picture) })),
      )
      // A blank thumbnail still leads to its page, and the page says what is wrong.
      .catch(() => undefined);
  }
}
