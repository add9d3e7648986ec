import { button, html, place, svg } from "../dom.js";
import { clamp, type Point, type Size } from "../geometry.js";
import type { DocumentSource, Link, RequestQueue } from "../source.js";
import { TextLayer } from "./text-layer.js";

/** Pictures come in few widths, so that the service's cache serves other readers and nearby zooms. */
const WIDTH_STEP_PIXELS = 300;
/** Safari on iOS shows no larger picture. */
const MOST_PIXELS = 16_000_000;
const SAFE_LINK = /^(https?|mailto|tel):/i;

/** What a page needs from its list. */
export interface PageHost {
  source: DocumentSource;
  queue: RequestQueue;
  rankOf(page: Page): number;
  goTo(pageNumber: number): void;
  /** Called when a page has got its layers, and again when it has got its words. */
  onReady(page: Page): void;
  onError(error: unknown): void;
}

/** One sheet. It is an empty box of the right size until it comes near the view. */
export class Page {
  readonly element: HTMLElement;
  /** These exist only while the page is mounted. */
  matchLayer?: SVGElement;
  markLayer?: SVGElement;
  textLayer?: TextLayer;
  private image?: HTMLImageElement;
  private mounted?: AbortController;
  private sharpening?: AbortController;
  private askedPixels = 0;
  private failure?: HTMLElement;

  constructor(
    readonly number: number,
    readonly size: Size,
    private readonly links: readonly Link[],
    private readonly host: PageHost,
  ) {
    this.element = html("div", {
      class: "page",
      part: "page",
      role: "group",
      "aria-label": `Page ${number}`,
    });
    this.element.dataset.page = String(number);
    this.element.style.setProperty("--width", `${size.width}px`);
    this.element.style.aspectRatio = `${size.width} / ${size.height}`;
  }

  /** Loads the page if it is not loaded, and gets a sharper picture if the zoom needs one. */
  mount(): void {
    if (this.failure) return;
    const isNew = !this.mounted;
    this.mounted ??= new AbortController();
    if (isNew) this.addLayers();
    this.loadImage();
    if (isNew) this.loadWords(this.mounted.signal);
  }

  unmount(): void {
    this.mounted?.abort();
    this.sharpening?.abort();
    if (this.image) URL.revokeObjectURL(this.image.src);
    this.mounted = this.image = this.textLayer = this.markLayer = this.matchLayer = this.failure = undefined;
    this.askedPixels = 0;
    this.element.replaceChildren();
  }

  retry(): void {
    if (!this.failure) return;
    this.unmount();
    this.mount();
  }

  /** The point of the page that is under, or nearest to, a point of the window. */
  pointAt({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return {
      x: clamp((clientX - left) / width, 0, 1) * this.size.width,
      y: clamp((clientY - top) / height, 0, 1) * this.size.height,
    };
  }

  /** CSS pixels for each point. */
  get scale(): number {
    return this.element.getBoundingClientRect().width / this.size.width;
  }

  private addLayers(): void {
    const viewBox = `0 0 ${this.size.width} ${this.size.height}`;
    this.matchLayer = svg("svg", { class: "matches", viewBox, "aria-hidden": "true" });
    this.markLayer = svg("svg", { class: "marks", viewBox });
    this.element.append(
      this.matchLayer,
      ...this.links.flatMap((link) => this.anchorOf(link) ?? []),
      this.markLayer,
    );
    this.host.onReady(this);
  }

  private anchorOf({ rect, target, targetPage }: Link): HTMLElement | undefined {
    let anchor: HTMLElement;
    if (target.kind === "url") {
      if (!SAFE_LINK.test(target.url)) return undefined;
      anchor = html("a", {
        href: target.url,
        target: "_blank",
        rel: "noopener noreferrer",
        title: target.url,
      });
    } else {
      if (!targetPage) return undefined;
      anchor = Object.assign(
        button("", () => this.host.goTo(targetPage)),
        { title: `Go to page ${targetPage}` },
      );
    }
    anchor.className = "link";
    place(anchor, rect, this.size);
    return anchor;
  }

  private loadImage(): void {
    const { source, queue, rankOf } = this.host;
    const wanted =
      Math.ceil((this.element.clientWidth * devicePixelRatio) / WIDTH_STEP_PIXELS) * WIDTH_STEP_PIXELS;
    const pixels = Math.min(
      wanted,
      Math.floor(Math.sqrt((MOST_PIXELS * this.size.width) / this.size.height)),
    );
    if (pixels <= this.askedPixels) return;
    this.askedPixels = pixels;
    this.sharpening?.abort();
    this.sharpening = new AbortController();
    const { signal } = this.sharpening;
    queue
      .add(
        () => rankOf(this),
        signal,
        () => source.image(this.number, pixels),
      )
      .then((picture) => this.showImage(picture, signal))
      .catch((error) => this.fail(error));
  }

  /** The old picture stays until the new one is decoded, so that zooming does not flash. */
  private async showImage(picture: Blob, signal: AbortSignal): Promise<void> {
    const image = html("img", { alt: "", draggable: "false", src: URL.createObjectURL(picture) });
    await image.decode().catch(() => undefined);
    const unused = signal.aborted ? image : this.image;
    if (unused) URL.revokeObjectURL(unused.src);
    unused?.remove();
    if (signal.aborted) return;
    this.image = image;
    this.element.prepend(image);
  }

  private loadWords(signal: AbortSignal): void {
    const { source, queue, rankOf } = this.host;
    queue
      .add(
        () => rankOf(this) + 1,
        signal,
        () => source.words(this.number),
      )
      .then((words) => {
        this.textLayer = new TextLayer(words, this.size);
        this.matchLayer?.after(this.textLayer.element);
        this.host.onReady(this);
      })
      .catch((error) => this.fail(error));
  }

  private fail(error: Error): void {
    if (this.failure) return;
    const message = html("p", {}, `Page ${this.number} did not load. ${error.message}`);
    const again = button("Try again", () =>
      this.element.dispatchEvent(new Event("retry", { bubbles: true })),
    );
    this.failure = html("div", { class: "notice", role: "alert" }, message, again);
    this.element.append(this.failure);
    this.host.onError(error);
  }
}
