// What a browser's print dialog adds to a page: its own paper, a header and a footer. Lengths are Chromium's.
import {
  type Context,
  compose,
  type Page,
  type PageItem,
  remember,
  type Size,
  scaling,
  translation,
  type WebOptions,
  withoutTags,
} from "@platen/model/internal";
import type { WebDocument } from "@platen/model/internal-web";
import { parseFragment, serialize } from "parse5";
import { openWebDocuments } from "../open-web.js";
import { readStyledDocument } from "./read-styled.js";

/** The distance from the paper's edge to the header or the footer. */
const EDGE_PIXELS = 20;
/** Chromium sets a template that names no size in about 1 pixel, which nobody can have meant. */
const FONT_PIXELS = 8;
/** Far above the ids of a page's own tags, and below those of stamps. */
const TAG_ID = 2 ** 28;

export async function* printedPages(
  document: WebDocument,
  paper: Size,
  web: WebOptions,
  context: Context,
): AsyncIterable<Page> {
  let [pageNumber, totalPages] = [0, 0];
  const template = new RunningTemplate(document, web, context);
  const opened = openWebDocuments([document], context, (count) => {
    totalPages = count;
  });
  for await (const own of opened.pages()) {
    const page = web.keepPaper && !document.continuous ? onPaper(own, paper) : own;
    const running = web.header || web.footer ? await template.itemsFor(page, ++pageNumber, totalPages) : [];
    yield { ...page, items: [...page.items, ...running] };
  }
}

/** The paper is turned to suit a page of another size. The page is centred on it, and never enlarged. */
function onPaper(page: Page, paper: Size): Page {
  if (Math.abs(page.width - paper.width) + Math.abs(page.height - paper.height) < 1) return page;
  const isTurned = page.width > page.height !== paper.width > paper.height;
  const [width, height] = isTurned ? [paper.height, paper.width] : [paper.width, paper.height];
  const scale = Math.min(1, width / page.width, height / page.height);
  const [left, top] = [(width - page.width * scale) / 2, (height - page.height * scale) / 2];
  return {
    width,
    height,
    items: [{ kind: "group", transform: compose(translation(left, top), scaling(scale)), items: page.items }],
    anchors: page.anchors?.map(({ name, x, y }) => ({ name, x: left + x * scale, y: top + y * scale })),
    bookmarks: page.bookmarks?.map((bookmark) => ({ ...bookmark, y: top + bookmark.y * scale })),
  };
}

/** The header and the footer are one document that covers the paper, so the styles of each reach the other. */
class RunningTemplate {
  private readonly markup: string;
  private readonly drawn = new Map<string, Promise<PageItem[]>>();

  constructor(
    private readonly document: WebDocument,
    private readonly web: WebOptions,
    private readonly context: Context,
  ) {
    // Parsing each on its own drops its `html` and `body` tags, and closes what it leaves open.
    const [header, footer] = [web.header, web.footer].map((html) => serialize(parseFragment(html ?? "")));
    const { top, bottom } = document.pageBox({ name: "", index: 1, isBlank: false }).margin;
    this.markup = `<!doctype html><style>
      body { display: flex; flex-direction: column; justify-content: space-between; width: 100vw; height: 100vh;
        margin: 0; font: ${FONT_PIXELS}px sans-serif }
      #header, #footer { display: flex; flex: none }
      #header { align-items: flex-start; height: ${top}px; padding-top: ${EDGE_PIXELS}px }
      #footer { align-items: flex-end; height: ${bottom}px; padding-bottom: ${EDGE_PIXELS}px }
      </style><body><div id="header">${header}</div><div id="footer">${footer}</div>`;
  }

  itemsFor({ width, height }: Size, pageNumber: number, totalPages: number): Promise<PageItem[]> {
    const draw = () => this.draw(`${width}x${height}pt`, pageNumber, totalPages);
    return this.markup.includes("pageNumber") ? draw() : remember(this.drawn, `${width} ${height}`, draw);
  }

  private async draw(paper: string, pageNumber: number, totalPages: number): Promise<PageItem[]> {
    const { context, document, web } = this;
    const classTexts = new Map([
      ["pageNumber", String(pageNumber)],
      ["totalPages", String(totalPages)],
      ["title", document.metadata.title ?? ""],
      ["url", web.url ?? ""],
      ["date", shortDate(context.date)],
    ]);
    const own: WebOptions = {
      layout: "viewport",
      media: "print",
      // The template covers the paper, so its background would hide the page.
      styleSheet: "html, body { background: none !important }",
    };
    const template = await readStyledDocument(
      this.markup,
      { paper, base: web.url, web: own, classTexts },
      context,
    );
    for await (const { items } of openWebDocuments([template], context).pages())
      return [{ kind: "tag", tag: { id: TAG_ID, role: "Artifact" }, items: withoutTags(items) }];
    return [];
  }
}

/** As Chromium writes it in American English, in UTC: "1/2/27, 3:04 PM". */
function shortDate(date: Date): string {
  const twoDigits = (value: number) => String(value % 100).padStart(2, "0");
  const hours = date.getUTCHours();
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${twoDigits(date.getUTCFullYear())}`;
  return `${day}, ${hours % 12 || 12}:${twoDigits(date.getUTCMinutes())} ${hours < 12 ? "AM" : "PM"}`;
}
