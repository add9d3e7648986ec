import type { Annotation } from "./marks/annotation.js";
import { Saver } from "./marks/saver.js";
import { Screen } from "./screen.js";
import { type DocumentSource, type SourceError, serviceSource } from "./source.js";

/** Node has no elements. This lets a server import an app that imports the viewer. */
const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/**
 * `<platen-viewer>` shows a document that a Platen service stores. Its attributes are `service`, `document-id`,
 * `ticket`, `user-token`, `editable` and `author`. Its events are `platen-open`, `platen-page`, `platen-change`,
 * `platen-save` and `platen-error`.
 */
export class PlatenViewer extends BaseElement {
  /** @internal */
  static readonly observedAttributes = [
    "service",
    "document-id",
    "ticket",
    "user-token",
    "editable",
    "author",
  ];

  private readonly screen: Screen;
  /** The document that the attributes name, or that `show` gave. */
  private source?: DocumentSource;
  private saver?: Saver;
  private state: "closed" | "opening" | "open" | "failed" = "closed";
  private credentials: { ticket?: string; userToken?: string; password?: string } = {};
  private address = "";
  private reportedPage = 0;
  private connection?: AbortController;

  constructor() {
    super();
    this.screen = new Screen(this.attachShadow({ mode: "open" }), {
      onError: (error) => this.report(error),
      onMove: () => {
        if (this.page === this.reportedPage) return;
        this.reportedPage = this.page;
        if (this.page > 0) this.emit("page", { page: this.page });
      },
      onChange: () => {
        this.saver?.change(this.screen.editor.annotations);
        this.emit("change", { annotations: this.annotations });
      },
    });
    this.screen.setEditable(false);
    this.screen.show();
  }

  /** The current page, from 1. It is 0 until the document opens. Set it to scroll there. */
  get page(): number {
    return this.screen.list.current;
  }

  set page(pageNumber: number) {
    this.screen.list.goTo(pageNumber);
  }

  get pageCount(): number {
    return this.screen.list.pages.length;
  }

  /** A factor of the printed size, or what to fit. `auto` fits the width, up to 125%. */
  get zoom(): number | "auto" | "width" | "page" {
    return this.screen.list.zoom;
  }

  set zoom(zoom: number | "auto" | "width" | "page") {
    if (!(Number(zoom) > 0) && !["auto", "width", "page"].includes(String(zoom)))
      throw new RangeError(`Expected a positive number, auto, width or page for zoom, but received ${zoom}.`);
    this.screen.list.setZoom(Number(zoom) || zoom);
  }

  /** A copy of the annotations, with the reader's changes. */
  get annotations(): Annotation[] {
    return structuredClone([...this.screen.editor.annotations]);
  }

  /** Changes are saved a second after they are made. This saves them now: await it before you convert. */
  async save(): Promise<void> {
    await this.saver?.save();
  }

  /** Moves the keyboard's focus to the pages. */
  override focus(options?: FocusOptions): void {
    this.screen.list.element.focus(options);
  }

  /** @internal The service's own page shows several documents as one. */
  show(source: DocumentSource | undefined): void {
    this.saver?.saveQuietly();
    this.source = source;
    this.saver = source && new Saver(source, (error) => this.onSaved(source, error));
    this.screen.show();
    this.open();
  }

  /** @internal */
  connectedCallback(): void {
    this.connection = new AbortController();
    const { signal } = this.connection;
    window.addEventListener("online", () => this.retry(), { signal });
    // A phone may close a page that is out of sight without telling it.
    document.addEventListener("visibilitychange", () => this.saver?.saveQuietly(), { signal });
    this.readAttributes();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.connection?.abort();
    // An element that is only moved is connected again by then, and keeps its document.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.address = "";
      this.show(undefined);
    });
  }

  /** @internal */
  attributeChangedCallback(): void {
    this.screen.setEditable(this.hasAttribute("editable") && this.getAttribute("editable") !== "false");
    this.screen.editor.author = this.getAttribute("author") ?? undefined;
    // An app sets several attributes in a row, and a new document must not be asked for with the old ticket.
    queueMicrotask(() => this.readAttributes());
  }

  private readAttributes(): void {
    if (!this.isConnected) return;
    const [service = "", documentId, ticket, userToken] = [
      "service",
      "document-id",
      "ticket",
      "user-token",
    ].map((name) => this.getAttribute(name) ?? undefined);
    const address = documentId ? `${service} ${documentId}` : "";
    if (address === this.address) {
      if (ticket === this.credentials.ticket && userToken === this.credentials.userToken) return;
      Object.assign(this.credentials, { ticket, userToken });
      this.retry();
      return;
    }
    this.address = address;
    // Each document has its own object, so that the last one's changes are still saved with its ticket.
    const credentials: typeof this.credentials = { ticket, userToken };
    this.credentials = credentials;
    const access = () => ({
      ...credentials,
      authorization: credentials.ticket && `Bearer ${credentials.ticket}`,
    });
    this.show(documentId ? serviceSource(service, documentId, access) : undefined);
  }

  private async open(): Promise<void> {
    const { source, screen } = this;
    const { ticket } = this.credentials;
    this.state = source ? "opening" : "closed";
    if (!source) return;
    screen.say("Opening…");
    try {
      const view = await source.view();
      if (source !== this.source) return;
      this.state = "open";
      screen.show(source, view);
      if (view.pages.length === 0) screen.say("This document has no pages.");
      this.emit("open", { name: view.name, pageCount: view.pages.length });
    } catch (error) {
      if (source !== this.source) return;
      if (ticket !== this.credentials.ticket) return this.open();
      this.state = "failed";
      this.showFailure(error as SourceError);
    }
  }

  private showFailure(error: SourceError): void {
    const isWrong = error.code === "wrong-password";
    if (!isWrong && error.code !== "password-required") {
      this.screen.say(error.message, () => this.open());
      this.report(error);
      return;
    }
    const question = isWrong
      ? "That is not the password. Try again:"
      : "This document is encrypted. Its password:";
    const tryPassword = (password: string) => {
      this.credentials.password = password;
      this.open();
    };
    this.screen.askPassword(question, tryPassword, isWrong);
  }

  private retry(): void {
    if (this.state === "failed") this.open();
    this.screen.retry();
    this.saver?.saveQuietly();
  }

  private onSaved(source: DocumentSource, error?: Error): void {
    if (source === this.source)
      this.screen.warn(error && `Your marks are not saved. ${error.message}`, error && (() => this.retry()));
    if (error) this.report(error);
    else this.emit("save", {});
  }

  private report(error: unknown): void {
    const { code = "internal", message } = error as SourceError;
    this.emit("error", { code, message });
  }

  private emit(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(`platen-${name}`, { detail, bubbles: true }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "platen-viewer": PlatenViewer;
  }
}
