import { html, iconButton } from "./dom.js";
import { type PageList, ZOOM_STEPS, type Zoom } from "./pages/page-list.js";

const FITS = { auto: "Automatic", width: "Fit width", page: "Fit page" };

const percent = (factor: number) => `${Math.round(100 * factor)}%`;

export interface ToolbarActions {
  toggleSidebar(): void;
  toggleSearch(): void;
  toggleTools(): void;
}

/** The top bar: the page number, the zoom, and the buttons that open the other parts. */
export class Toolbar {
  readonly element = html("div", { class: "bar", part: "toolbar" });
  readonly sidebarButton: HTMLButtonElement;
  readonly toolsButton: HTMLButtonElement;
  private readonly previous = iconButton("up", "Previous page", () => this.list.goTo(this.list.current - 1));
  private readonly next = iconButton("down", "Next page", () => this.list.goTo(this.list.current + 1));
  private readonly number = html("input", {
    class: "number",
    inputmode: "numeric",
    "aria-label": "Page number",
  });
  private readonly total = html("span", { class: "total" });
  /** Shows a zoom that is none of the steps, as after a pinch. */
  private readonly otherZoom = html("option", { value: "other", hidden: true, disabled: true });
  private readonly zoom = html(
    "select",
    { class: "roomy", "aria-label": "Zoom" },
    ...Object.entries(FITS).map(([value, label]) => new Option(label, value)),
    ...ZOOM_STEPS.map((step) => new Option(percent(step), String(step))),
    this.otherZoom,
  );
  private shownPage?: number;

  constructor(
    private readonly list: PageList,
    actions: ToolbarActions,
  ) {
    this.sidebarButton = iconButton("sidebar", "Thumbnails and bookmarks", actions.toggleSidebar);
    this.toolsButton = iconButton("ink", "Mark up", actions.toggleTools);
    this.toolsButton.append(html("span", { class: "roomy" }, "Mark up"));
    for (const button of [this.previous, this.next]) button.classList.add("roomy");
    this.element.append(
      this.sidebarButton,
      this.previous,
      this.next,
      this.number,
      this.total,
      iconButton("minus", "Zoom out", () => list.stepZoom(-1)),
      this.zoom,
      iconButton("plus", "Zoom in", () => list.stepZoom(1)),
      html("span", { class: "spacer" }),
      iconButton("search", "Search", actions.toggleSearch),
      this.toolsButton,
    );

    this.number.addEventListener("focus", () => this.number.select());
    this.number.addEventListener("change", () => {
      list.goTo(Number(this.number.value) || list.current);
      this.number.value = String(list.current);
    });
    this.zoom.addEventListener("change", () =>
      list.setZoom(Number(this.zoom.value) || (this.zoom.value as Zoom)),
    );
  }

  draw(): void {
    const { current, pages, zoom, factor } = this.list;
    this.element.inert = pages.length === 0;
    // The reader may be typing a number while only the zoom changes.
    if (current !== this.shownPage) this.number.value = String(current || "");
    this.shownPage = current;
    this.total.textContent = pages.length > 0 ? `of ${pages.length}` : "";
    this.previous.ariaDisabled = String(current <= 1);
    this.next.ariaDisabled = String(current >= pages.length);
    this.otherZoom.textContent = percent(factor);
    this.zoom.value = typeof zoom === "string" || ZOOM_STEPS.includes(zoom) ? String(zoom) : "other";
  }
}
