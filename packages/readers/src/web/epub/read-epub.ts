import { decodePercents, hasScheme, resolveUrl } from "@platen/containers/internal-css";
import {
  type Bookmark,
  type Context,
  type LinkTarget,
  type Page,
  type Reader,
  remember,
  throwIfAborted,
} from "@platen/model/internal";
import type { StyledElement, WebDocument } from "@platen/model/internal-web";
import { readStyledDocument } from "../html/read-styled.js";
import { plainLink } from "../html/styled-tree.js";
import { openWebDocuments } from "../open-web.js";
import { type Chapter, openPublication, type Publication, pathOf } from "./publication.js";

type AnchorLink = Extract<LinkTarget, { kind: "anchor" }>;

/** A book leaves its margins to the reading system, and its own `@page` margins are meant for a small screen. */
const REFLOWABLE_STYLES = `@page { margin: 0.9in !important }
img, svg { max-width: 100%; max-height: 96vh; object-fit: contain } pre { white-space: pre-wrap }`;

/** Reads an EPUB by its spine. Each chapter starts a page, and the table of contents gives the bookmarks. */
export const readEpub: Reader = async (bytes, { paper }, context) => {
  const book = openPublication(bytes, context);
  const anchors = new BookAnchors(book.chapters);
  const documents: WebDocument[] = [];
  for (const [index, chapter] of book.chapters.entries()) {
    throwIfAborted(context.signal);
    const document = await readChapter(book, chapter, index, anchors, paper, context);
    documents.push({ ...document, metadata: book.metadata });
  }
  const entries = book.contents.map(({ url, ...entry }, order) => ({
    ...entry,
    order,
    link: anchors.linkTo(url),
  }));
  anchors.settle(documents);

  const bookmarks = new Map<string, Omit<Bookmark, "y">[]>();
  for (const { link, ...bookmark } of entries)
    if (link && bookmark.title) remember(bookmarks, link.name, () => []).push(bookmark);
  const source = openWebDocuments(documents, context);
  if (bookmarks.size === 0) return source;
  return { ...source, pages: () => withBookmarks(source.pages(), bookmarks) };
};

async function readChapter(
  book: Publication,
  { url, mediaType, isFixed }: Chapter,
  index: number,
  anchors: BookAnchors,
  paper: string | undefined,
  context: Context,
): Promise<WebDocument> {
  const content = mediaType.startsWith("image/")
    ? `<body style="margin:0;text-align:center"><img alt="" src="${encodeURIComponent(pathOf(url).replace(/.*\//, ""))}"/>`
    : (book.read(url) ?? "");
  const document = await readStyledDocument(
    content,
    {
      base: url,
      isXml: mediaType !== "text/html",
      paper,
      styleSheet: (isFixed && fixedPageStyles(content)) || REFLOWABLE_STYLES,
      anchorName: (id) => anchorName(index, id),
      linkTo: (target) =>
        hasScheme(target)
          ? plainLink(target)
          : anchors.linkTo(target.startsWith("#") ? url + target : target),
    },
    // A picture in an inline SVG, as on most covers, is asked for by the address that was written.
    { ...context, readResource: async (linked) => book.read(linked) ?? book.read(resolveUrl(linked, url)) },
  );
  const marked = (root: StyledElement) => ({ ...root, anchor: anchorName(index) });
  const { restyled } = document;
  return {
    ...document,
    root: marked(document.root),
    restyled: restyled && (async (factor) => marked(await restyled(factor))),
  };
}

/** A fixed-layout page gives its size in its viewport. */
function fixedPageStyles(content: Uint8Array | string): string | undefined {
  const viewport = /<meta[^<>]*viewport[^<>]*>/i.exec(Buffer.from(content).toString("latin1"))?.[0] ?? "";
  const [width, height] = [/width\s*=\s*(\d+)/, /height\s*=\s*(\d+)/].map((size) => size.exec(viewport)?.[1]);
  if (!width || !height) return undefined;
  return `@page { size: ${width}px ${height}px; margin: 0 } body { margin: 0 }
html { position: relative; height: ${height}px; overflow: clip }`;
}

/** Chapters use the same ids, so each anchor carries its chapter's number. */
function anchorName(chapter: number, id?: string): string {
  return `c${chapter + 1}${id ? `_${id}` : ""}`;
}

/** The links within a book. */
class BookAnchors {
  private readonly indexes: Map<string, number>;
  private readonly links = new Map<string, { link: AnchorLink; chapter: number }>();

  constructor(chapters: readonly Chapter[]) {
    this.indexes = new Map(chapters.map(({ url }, index) => [pathOf(url).toLowerCase(), index]));
  }

  linkTo(url: string): AnchorLink | undefined {
    const chapter = this.indexes.get(pathOf(url).toLowerCase());
    if (chapter === undefined) return undefined;
    const name = anchorName(chapter, decodePercents(/#(.*)/s.exec(url)?.[1] ?? ""));
    return remember(this.links, name, () => ({ link: { kind: "anchor" as const, name }, chapter })).link;
  }

  /** Once all chapters are read, a link to an id that is not shown is led to the start of its chapter. */
  settle(documents: readonly WebDocument[]): void {
    const unseen = new Map(this.links);
    const visit = ({ anchor, children }: StyledElement) => {
      if (anchor) unseen.delete(anchor);
      for (const child of children) if (typeof child !== "string") visit(child);
    };
    for (const { root } of documents) visit(root);
    for (const { link, chapter } of unseen.values()) link.name = anchorName(chapter);
  }
}

async function* withBookmarks(
  pages: AsyncIterable<Page>,
  byAnchor: ReadonlyMap<string, Omit<Bookmark, "y">[]>,
): AsyncIterable<Page> {
  const waiting = new Map(byAnchor);
  for await (const page of pages) {
    const bookmarks: Bookmark[] = [];
    for (const { name, y } of page.anchors ?? []) {
      for (const bookmark of waiting.get(name) ?? []) bookmarks.push({ ...bookmark, y });
      waiting.delete(name);
    }
    yield { ...page, bookmarks: bookmarks.sort((first, second) => (first.order ?? 0) - (second.order ?? 0)) };
  }
}
