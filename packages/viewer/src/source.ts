// Where the viewer gets a document from.
import type { Rect, Size } from "./geometry.js";
import type { Annotation } from "./marks/annotation.js";

export interface Bookmark {
  title: string;
  level: number;
  page: number;
  y: number;
}

export interface Link {
  page: number;
  rect: Rect;
  target: { kind: "url"; url: string } | { kind: "anchor"; name: string };
  targetPage?: number;
}

export interface DocumentView {
  name: string;
  pages: readonly Size[];
  structure: { bookmarks: readonly Bookmark[]; links: readonly Link[] };
  annotations: readonly Annotation[];
}

export interface PageWords {
  text: string;
  words: (Rect & { text: string })[];
}

/** Pages count from 1. A failure has a message for the reader, and a `code`. */
export interface DocumentSource {
  view(): Promise<DocumentView>;
  image(page: number, widthPixels: number): Promise<Blob>;
  words(page: number): Promise<PageWords>;
  /** The text of every page. */
  texts(): Promise<string[]>;
  save?(annotations: readonly Annotation[]): Promise<void>;
}

export interface Access {
  authorization?: string;
  userToken?: string;
  password?: string;
}

export class SourceError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const BUSY_STATUSES = [429, 503];
const MOST_TRIES = 3;
const RETRY_MILLISECONDS = 2000;
/** A browser finishes a request after its page has closed only if the body is under 64 KiB. */
const KEEP_ALIVE_BYTES = 60_000;

const PLAIN_MESSAGES: Record<string, string> = {
  "access-denied": "You have no access to this document, or your access has expired.",
  "not-found": "This document is no longer on the service.",
};

/** A document on a service. `access` is asked for each request, so a ticket can be renewed. */
export function serviceSource(service: string, documentId: string, access: () => Access): DocumentSource {
  const base = `${service.replace(/\/$/, "")}/documents/${encodeURIComponent(documentId)}`;

  async function send(path: string, init?: RequestInit): Promise<Blob> {
    for (let tries = 1; ; tries++) {
      const [response, body] = await download(base + path, init, access());
      if (response.ok) return body;
      if (!BUSY_STATUSES.includes(response.status) || tries === MOST_TRIES)
        throw await errorOf(response, body);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }

  return {
    view: () => send("/view").then(parse<DocumentView>),
    image: (page, widthPixels) => send(`/pages/${page}/image?width=${widthPixels}`),
    words: (page) => send(`/pages/${page}/text`).then(parse<PageWords>),
    texts: async () => (await parse<{ pages: string[] }>(await send("/text"))).pages,
    async save(annotations) {
      const body = new Blob([JSON.stringify({ version: 1, annotations })], { type: "application/json" });
      await send("/annotations", { method: "PUT", body, keepalive: body.size < KEEP_ALIVE_BYTES });
    },
  };
}

async function download(
  url: string,
  init: RequestInit | undefined,
  access: Access,
): Promise<[Response, Blob]> {
  const { authorization, userToken, password } = access;
  const headers = {
    ...(authorization && { authorization }),
    ...(userToken && { "user-token": encodeURIComponent(userToken) }),
    ...(password && { "document-password": encodeURIComponent(password) }),
  };
  try {
    const response = await fetch(url, { ...init, headers });
    return [response, await response.blob()];
  } catch {
    // A browser does not tell a page whether the network or CORS stopped its request.
    const isElsewhere = new URL(url, location.href).origin !== location.origin;
    const causes = isElsewhere ? ", or it does not allow this site" : "";
    throw new SourceError("unreachable", `The service cannot be reached${causes}.`);
  }
}

async function parse<Body>(body: Blob): Promise<Body> {
  try {
    return JSON.parse(await body.text());
  } catch {
    throw new SourceError("unavailable", "The answer did not come from a Platen service.");
  }
}

async function errorOf({ status }: Response, body: Blob): Promise<SourceError> {
  const problem = await parse<{ code?: string; detail?: string } | null>(body).catch(() => null);
  const code = problem?.code ?? "unavailable";
  return new SourceError(code, PLAIN_MESSAGES[code] ?? problem?.detail ?? `The service answered ${status}.`);
}

/** More at once would only wait in the service, where they could no longer be reordered or dropped. */
const MOST_AT_ONCE = 3;

interface Waiting {
  /** The lowest goes first. */
  rank(): number;
  signal: AbortSignal;
  start(): Promise<void>;
}

/** Sends the most urgent requests first, and never sends one whose page has been scrolled past. */
export class RequestQueue {
  private waiting: Waiting[] = [];
  private running = 0;

  /** Once `signal` has aborted, the promise never settles, so the caller has nothing to undo. */
  add<Result>(rank: () => number, signal: AbortSignal, send: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const start = () =>
        send().then(
          (result) => void (signal.aborted || resolve(result)),
          (error) => void (signal.aborted || reject(error)),
        );
      this.waiting.push({ rank, signal, start });
      queueMicrotask(() => this.next());
    });
  }

  private next(): void {
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted).sort((a, b) => a.rank() - b.rank());
    for (const { start } of this.waiting.splice(0, MOST_AT_ONCE - this.running)) {
      this.running++;
      start().then(() => {
        this.running--;
        this.next();
      });
    }
  }
}
