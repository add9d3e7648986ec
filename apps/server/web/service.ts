import { PlatenClient } from "@platen/client";
import { type DocumentSource, serviceSource } from "@platen/viewer/internal";
import type { Opened, Store } from "./state.js";
import { explain } from "./wording.js";

/** The page's link to its service. Each visit has a token of its own, so other visitors cannot reach its files. */
export class Service {
  private readonly url = new URL(".", location.href).href;
  private readonly userToken = [...crypto.getRandomValues(new Uint32Array(4))].join("-");
  private authorization?: string;
  readonly client = new PlatenClient({
    url: this.url,
    userToken: this.userToken,
    fetch: (url, init) => this.fetch(url, init),
  });

  constructor(private readonly store: Store) {}

  async connect(key?: string): Promise<void> {
    // A header cannot hold a key in Cyrillic, but Basic authentication carries any text as UTF-8.
    if (key !== undefined)
      this.authorization = `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`:${key}`)))}`;
    try {
      const response = await this.fetch(`${this.url}page.json`);
      if (response.status === 401)
        return this.store.set({ connection: { kind: "needs-key", wasWrong: key !== undefined } });
      const { output: formats } = await this.client.formats();
      this.store.set({ connection: { kind: "ready" }, abilities: { ...(await response.json()), formats } });
    } catch (error) {
      this.store.set({ connection: { kind: "failed", message: explain(error) } });
    }
  }

  sourceOf({ document, password }: Opened): DocumentSource {
    const { userToken, authorization } = this;
    return serviceSource(this.url, document.id, () => ({ authorization, userToken, password }));
  }

  /** If the deletion fails, the document expires on the service later. */
  discard(documentId: string): void {
    this.client.documents.deleteFromCache(documentId).catch(() => undefined);
  }

  private fetch(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const headers = new Headers(init?.headers);
    if (this.authorization) headers.set("authorization", this.authorization);
    return fetch(url, { ...init, headers });
  }
}
