import { button, html } from "./dom.js";
import { MarkControls } from "./marks/controls.js";
import { MarkEditor } from "./marks/editor.js";
import { PageList } from "./pages/page-list.js";
import { Search } from "./search.js";
import { Sidebar } from "./sidebar.js";
import { type DocumentSource, type DocumentView, RequestQueue } from "./source.js";
import { NARROW_PIXELS, STYLES } from "./styles.js";
import { Toolbar } from "./toolbar.js";

/** In a viewer at least this wide, a document of several pages opens with its sidebar. */
const WIDE_PIXELS = 760;

export interface ScreenListener {
  onMove(): void;
  onChange(): void;
  onError(error: unknown): void;
}

/** All that the viewer shows: it builds the parts, and connects them to each other. */
export class Screen {
  readonly list: PageList;
  readonly editor: MarkEditor;
  private readonly search: Search;
  private readonly sidebar: Sidebar;
  private readonly toolbar: Toolbar;
  private readonly controls: MarkControls;
  private readonly notice = html("div", { class: "notice", role: "status", hidden: true });
  private readonly alert = html("div", { class: "bar alert", role: "alert", hidden: true });
  private readonly frame: HTMLElement;
  private hasChosenSidebar = false;

  constructor(root: ShadowRoot, listener: ScreenListener) {
    const queue = new RequestQueue();
    this.list = new PageList(queue, {
      onError: listener.onError,
      onReady: (page) => {
        this.editor.draw(page);
        this.search.draw(page);
      },
      onMove: () => {
        this.toolbar.draw();
        this.sidebar.setCurrent(this.list.current);
        listener.onMove();
      },
    });
    this.search = new Search(this.list);
    this.editor = new MarkEditor(this.list, {
      onChange: listener.onChange,
      onState: () => this.controls.draw(),
      onWantsText: () => this.controls.focusText(),
      foundWords: (page) => this.search.wordsOn(page),
    });
    this.controls = new MarkControls(this.editor);
    this.sidebar = new Sidebar(queue, (pageNumber, y) => {
      // In a narrow viewer the sidebar covers the pages.
      if (this.frame.clientWidth <= NARROW_PIXELS) {
        this.setSidebar(false);
        this.list.element.focus();
      }
      this.list.goTo(pageNumber, y);
    });
    this.toolbar = new Toolbar(this.list, {
      toggleSidebar: () => {
        this.hasChosenSidebar = true;
        this.setSidebar(Boolean(this.sidebar.element.hidden));
      },
      toggleSearch: () => (this.search.element.hidden ? this.search.open() : this.search.close()),
      toggleTools: () => this.setTools(Boolean(this.controls.bar.hidden)),
    });

    const { sidebar, list, controls, notice, toolbar, search, alert } = this;
    const body = html("div", { class: "body" }, sidebar.element, list.element, controls.panel, notice);
    this.frame = html("div", { class: "viewer" }, toolbar.element, controls.bar, search.element, alert, body);
    this.frame.addEventListener("keydown", (event) => this.onKey(event));
    list.element.addEventListener("retry", () => sidebar.retry());
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    root.append(this.frame);
    this.setTools(false);
  }

  /** Without arguments, it shows nothing. */
  show(source?: DocumentSource, view?: DocumentView): void {
    this.say();
    this.warn();
    this.editor.load(view?.annotations ?? []);
    this.search.show(source);
    this.sidebar.show(source, view);
    const hasRoom = this.frame.clientWidth >= WIDE_PIXELS;
    if (!this.hasChosenSidebar) this.setSidebar(hasRoom && (view?.pages.length ?? 0) > 1);
    this.list.show(source, view);
  }

  setEditable(isEditable: boolean): void {
    this.editor.setEditable(isEditable);
    this.toolbar.toolsButton.hidden = !isEditable;
    if (!isEditable) this.setTools(false);
  }

  /** Loads again whatever pages and thumbnails failed. */
  retry(): void {
    this.list.retry();
    this.sidebar.retry();
  }

  /** Shows a message in place of the pages. Without one, it takes the last away. */
  say(message?: string, retry?: () => void): void {
    showMessage(this.notice, message, retry);
  }

  /** Shows a message above the pages. Without one, it takes the last away. */
  warn(message?: string, retry?: () => void): void {
    showMessage(this.alert, message, retry);
  }

  askPassword(question: string, onAnswer: (password: string) => void, takesFocus: boolean): void {
    const field = html("input", { type: "password", autocomplete: "off", required: true });
    const form = html("form", {}, html("label", {}, question, field), html("button", {}, "Open"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.list.element.focus();
      onAnswer(field.value);
    });
    this.notice.replaceChildren(form);
    this.notice.hidden = false;
    if (takesFocus) field.focus();
  }

  private setSidebar(isOpen: boolean): void {
    this.sidebar.element.hidden = !isOpen;
    this.toolbar.sidebarButton.ariaExpanded = String(isOpen);
    this.sidebar.setCurrent(this.list.current);
  }

  private setTools(isOpen: boolean): void {
    this.controls.bar.hidden = !isOpen;
    this.toolbar.toolsButton.ariaExpanded = String(isOpen);
    if (!isOpen && this.editor.tool) this.editor.choose(undefined);
  }

  private onKey(event: KeyboardEvent): void {
    const isTyping = (event.target as Element).matches("input, textarea");
    const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : undefined;
    if (this.list.pages.length === 0) return;
    // The browser's own search would see only the pages that are loaded.
    if (shortcut === "f" || (event.key === "/" && !isTyping)) this.search.open();
    else if (isTyping) return;
    else if (shortcut === "y" || (shortcut === "z" && event.shiftKey)) this.editor.redo();
    else if (shortcut === "z") this.editor.undo();
    else return;
    event.preventDefault();
  }
}

function showMessage(element: HTMLElement, message?: string, retry?: () => void): void {
  element.hidden = message === undefined;
  element.replaceChildren(html("p", {}, message ?? ""), ...(retry ? [button("Try again", retry)] : []));
}
