import { html } from "../dom.js";
import { clamp, type Rect } from "../geometry.js";
import type { DocumentSource, DocumentView, Link, RequestQueue } from "../source.js";
import { Page, type PageHost } from "./page.js";

/** A factor of the printed size, or what to fit in the view. `auto` fits the width, up to a comfortable size. */
export type Zoom = number | "auto" | "width" | "page";

export const ZOOM_STEPS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];
const [LEAST_ZOOM, MOST_ZOOM] = [0.1, 4];
const MOST_AUTO_ZOOM = 1.25;
const PIXELS_PER_POINT = 96 / 72;
/** The padding of `.sheets` in the styles. */
const GAP_PIXELS = 12;
/** A page loads within this many view heights of the view, and is unloaded beyond the second number. */
const [LOAD_VIEWS, KEEP_VIEWS] = [0.75, 4];
/** The current page is the one at this share of the view's height. */
const READING_LINE = 0.3;
const WHEEL_PIXELS_PER_DOUBLING = 300;
/** While a pinch lasts, the pictures are only stretched. */
const SETTLE_MILLISECONDS = 120;

interface WindowPoint {
  clientX: number;
  clientY: number;
}

export interface PageListListener extends Pick<PageHost, "onReady" | "onError"> {
  /** The current page or the zoom has changed. */
  onMove(): void;
}

/** All the pages in one scrolling column. It zooms, and keeps only the pages near the view loaded. */
export class PageList {
  private readonly sheets = html("div", { class: "sheets" });
  readonly element = html(
    "div",
    { class: "pages", tabindex: 0, role: "region", "aria-label": "Pages" },
    this.sheets,
  );
  readonly mounted = new Set<Page>();
  pages: readonly Page[] = [];
  current = 0;
  zoom: Zoom = "auto";
  /** The zoom as a number, also when it is a fit. */
  factor = 1;
  /** The pages that fits are worked out for. A wider page is shrunk by itself, so it does not shrink the rest. */
  private usualSize = { width: 1, height: 1 };
  /** After a jump, its page stays current until the reader scrolls. The last pages cannot reach the top. */
  private jumpedTo?: number;
  private settling?: number;

  constructor(
    private readonly queue: RequestQueue,
    private readonly listener: PageListListener,
  ) {
    this.element.addEventListener("scroll", () => this.follow());
    this.element.addEventListener("retry", () => {
      this.element.focus();
      this.retry();
    });
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.zoomByGestures();
    new ResizeObserver(() => this.setZoom(this.zoom)).observe(this.element);
  }

  show(source?: DocumentSource, view?: DocumentView): void {
    for (const page of this.mounted) page.unmount();
    this.mounted.clear();
    this.pages = source && view ? this.pagesOf(source, view) : [];
    const sizes = this.pages.map(({ size }) => size).sort((a, b) => a.width - b.width);
    this.usualSize = sizes[(sizes.length - 1) >> 1] ?? this.usualSize;
    this.sheets.replaceChildren();
    for (const { element } of this.pages) this.sheets.append(element);
    this.current = Math.min(1, this.pages.length);
    this.applyZoom();
    this.element.scrollTo(0, 0);
    this.jumpedTo = 0;
    this.follow();
    this.listener.onMove();
  }

  /** `y` is in points. */
  goTo(pageNumber: number, y = 0): void {
    const page = this.pages[clamp(Math.round(pageNumber), 1, this.pages.length) - 1];
    if (!page) return;
    this.element.scrollTop = page.element.offsetTop + y * page.scale - GAP_PIXELS;
    this.arriveAt(page);
  }

  /** Scrolls only if the rectangle is not in full view. */
  reveal(page: Page, { x, y, width, height }: Rect): void {
    const { element: view } = this;
    const { scale, element } = page;
    const centred = (start: number, length: number, scrolled: number, room: number) =>
      start >= scrolled && start + length <= scrolled + room ? scrolled : start + (length - room) / 2;
    view.scrollTo(
      centred(element.offsetLeft + x * scale, width * scale, view.scrollLeft, view.clientWidth),
      centred(element.offsetTop + y * scale, height * scale, view.scrollTop, view.clientHeight),
    );
    this.arriveAt(page);
  }

  /** The point of the page that is under `anchor` stays there. The default is the top of the view. */
  setZoom(zoom: Zoom, anchor?: WindowPoint): void {
    this.zoom = typeof zoom === "number" ? clamp(zoom, LEAST_ZOOM, MOST_ZOOM) : zoom;
    const view = this.element.getBoundingClientRect();
    const { clientX, clientY } = anchor ?? { clientX: view.left + view.width / 2, clientY: view.top };
    const page = this.pageAt(this.element.scrollTop + clientY - view.top);
    const before = page?.element.getBoundingClientRect();
    const hadJumped = this.jumpedTo === this.element.scrollTop;
    this.applyZoom();
    const after = page?.element.getBoundingClientRect();
    if (before?.width && after) {
      const growth = after.width / before.width;
      const shift = (point: number, from: number, to: number) =>
        point < from ? to - from : to + (point - from) * growth - point;
      this.element.scrollBy(shift(clientX, before.left, after.left), shift(clientY, before.top, after.top));
    }
    if (hadJumped) this.jumpedTo = this.element.scrollTop;
    clearTimeout(this.settling);
    this.settling = window.setTimeout(() => {
      this.settling = undefined;
      this.follow();
    }, SETTLE_MILLISECONDS);
    this.listener.onMove();
  }

  stepZoom(direction: 1 | -1): void {
    const steps = direction > 0 ? ZOOM_STEPS : ZOOM_STEPS.toReversed();
    this.setZoom(steps.find((step) => (step - this.factor) * direction > 0.02) ?? this.factor);
  }

  /** Loads again the pages that failed. */
  retry(): void {
    for (const page of this.mounted) page.retry();
  }

  pageOf(target: EventTarget | null): Page | undefined {
    return this.pages[Number((target as Element).closest<HTMLElement>(".page")?.dataset.page) - 1];
  }

  private pagesOf(source: DocumentSource, { pages, structure, annotations }: DocumentView): Page[] {
    const host: PageHost = {
      ...this.listener,
      source,
      queue: this.queue,
      rankOf: ({ number }) => Math.abs(number - this.current),
      goTo: (pageNumber) => {
        this.element.focus();
        this.goTo(pageNumber);
      },
    };
    const links = pages.map((): Link[] => []);
    for (const link of structure.links) links[link.page - 1]?.push(link);
    for (const { page, rect, target } of annotations)
      if (target) links[page - 1]?.push({ page, rect, target });
    return pages.map((size, index) => new Page(index + 1, size, links[index] ?? [], host));
  }

  private applyZoom(): void {
    const { clientWidth, clientHeight } = this.element;
    // A hidden viewer has no size. The resize observer calls again when it shows.
    if (clientWidth === 0) return;
    const fit = (room: number, points: number) => (room - 2 * GAP_PIXELS) / (points * PIXELS_PER_POINT);
    const width = fit(clientWidth, this.usualSize.width);
    const page = Math.min(width, fit(clientHeight, this.usualSize.height));
    const fits = { width, page, auto: Math.min(width, MOST_AUTO_ZOOM) };
    this.factor = typeof this.zoom === "number" ? this.zoom : fits[this.zoom];
    this.sheets.classList.toggle("is-fitted", typeof this.zoom !== "number");
    this.sheets.style.setProperty("--scale", String(this.factor * PIXELS_PER_POINT));
  }

  private arriveAt(page: Page): void {
    this.jumpedTo = this.element.scrollTop;
    this.setCurrent(page.number);
    this.follow();
  }

  private setCurrent(pageNumber: number): void {
    if (pageNumber === this.current) return;
    this.current = pageNumber;
    this.listener.onMove();
  }

  /** The last page that starts above a height in the column, or else the first page. */
  private pageAt(top: number): Page | undefined {
    let [low, high] = [0, this.pages.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.pages[middle]?.element.offsetTop ?? 0) <= top) low = middle;
      else high = middle - 1;
    }
    return this.pages[low];
  }

  /** Brings the current page and the loaded pages in line with the scroll position. */
  private follow(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (clientHeight === 0 || this.pages.length === 0) return;
    const numberAt = (views: number) => this.pageAt(scrollTop + views * clientHeight)?.number ?? 1;
    const isAtEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    if (this.jumpedTo !== scrollTop) {
      this.jumpedTo = undefined;
      this.setCurrent(scrollTop === 0 ? 1 : numberAt(isAtEnd ? 1 : READING_LINE));
    }
    if (this.settling !== undefined) return;

    const [firstKept, lastKept] = [numberAt(-KEEP_VIEWS), numberAt(1 + KEEP_VIEWS)];
    for (const page of this.mounted) {
      if (page.number >= firstKept && page.number <= lastKept) continue;
      if (page.element.matches(":focus-within")) this.element.focus({ preventScroll: true });
      page.unmount();
      this.mounted.delete(page);
    }
    for (const page of this.pages.slice(numberAt(-LOAD_VIEWS) - 1, numberAt(1 + LOAD_VIEWS))) {
      this.mounted.add(page);
      page.mount();
    }
  }

  private onKey(event: KeyboardEvent): void {
    if (event.altKey || event.defaultPrevented) return;
    const scrollsSideways = this.element.scrollWidth > this.element.clientWidth;
    const turn = (by: number) => (scrollsSideways ? undefined : () => this.goTo(this.current + by));
    const action = {
      "+": () => this.stepZoom(1),
      "=": () => this.stepZoom(1),
      "-": () => this.stepZoom(-1),
      "0": () => this.setZoom("auto"),
      Home: () => this.goTo(1),
      End: () => this.goTo(this.pages.length),
      ArrowLeft: turn(-1),
      ArrowRight: turn(1),
    }[event.key];
    if (!action || (event.shiftKey && event.key !== "+")) return;
    event.preventDefault();
    action();
  }

  /** A pinch zooms the pages, not the app around them. A touchpad reports one as the wheel with Ctrl. */
  private zoomByGestures(): void {
    const listen = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => void,
    ) => this.element.addEventListener(name, handle, { passive: false });

    listen("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.setZoom(this.factor * 2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), event);
    });

    let last: (WindowPoint & { spread: number }) | undefined;
    const onTouch = (event: TouchEvent) => {
      const [one, other] = event.touches;
      const before = last;
      last = one &&
        other && {
          clientX: (one.clientX + other.clientX) / 2,
          clientY: (one.clientY + other.clientY) / 2,
          spread: Math.max(1, Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY)),
        };
      if (!before || !last || event.type !== "touchmove") return;
      if (event.cancelable) event.preventDefault();
      this.setZoom((this.factor * last.spread) / before.spread, before);
      this.element.scrollBy(before.clientX - last.clientX, before.clientY - last.clientY);
    };
    for (const name of ["touchstart", "touchmove", "touchend"] as const) listen(name, onTouch);
  }
}
