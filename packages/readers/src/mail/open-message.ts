// A message as a document. The header block and the body are styled and laid out apart, and the body is clipped
// to the area under the block, so nothing that a sender writes can restyle, move or cover it.

import { decodePercents } from "@platen/containers/internal-css";
import {
  type Block,
  type Context,
  type Enclosure,
  type FlowDocument,
  LETTER,
  type Metadata,
  type Page,
  type PageItem,
  POINTS_PER_CSS_PIXEL,
  parsePaper,
  plainSection,
  type ReadOptions,
  rectPath,
  remember,
  type Section,
  type SourceDocument,
  type Tag,
} from "@platen/model/internal";
import { sidesOf, type WebDocument } from "@platen/model/internal-web";
import { imageFormatOf } from "@platen/raster/internal-format";
import { readStyledDocument } from "../web/html/read-styled.js";
import { plainLink } from "../web/html/styled-tree.js";
import { openWebDocuments, pagesOfFlow } from "../web/open-web.js";
import { bodyHtml, describeMailbox, HEADER_END, headerHtml, MARGINS, oneLine, subjectOf } from "./markup.js";
import type { BodyPart, MailFile, Message } from "./message.js";

interface Body {
  /** `top` is where it starts on its first page, in points. */
  pages(top: number): AsyncIterable<Page>;
  flow(): Promise<FlowDocument>;
}

const BODY_MARGIN = MARGINS.body * POINTS_PER_CSS_PIXEL;
/** If the header block leaves less room than this, in points, the body starts on the next page. */
const LEAST_BODY_ROOM = 144;
/** The header block's tags are numbered from here, beyond those of any body. */
const HEADER_TAG_IDS = 2 ** 29;
/** Word puts the outer border of a table this far into the margin, in points. */
const TABLE_OVERHANG = 7;
const LONGEST_FILE_NAME = 200;
const EXTENSIONS = new Map(
  Object.entries({ "text/plain": "txt", "text/calendar": "ics", "image/jpeg": "jpg" }),
);
/** A date without a zone would be read in the host's. */
const HAS_TIME_ZONE = /\d:\d\d(:\d\d)? *([+-]\d{4}|UTC?|GMT|[ECMP][SD]T)\b/;

export async function openMessage(
  message: Message,
  { paper }: ReadOptions,
  context: Context,
  enclosedIn?: string,
): Promise<SourceDocument> {
  // A message reaches nothing outside itself: no tracking picture, and no file beside it.
  const sealed: Context = { ...context, readResource: async () => undefined };
  const { body: parts, files } = message;
  const shownInline = new Set<MailFile>();
  const page = Array.isArray(parts) && (await readHtmlBody(parts, files, shownInline, paper, sealed));

  const enclosures: Enclosure[] = [
    ...files.filter((file) => !shownInline.has(file)).map(enclosureOf),
    ...message.messages.map(({ name, read }) => ({
      name: oneLine(name),
      open: async (own: Context) => openMessage(await read(own), { paper }, own, subjectOf(message)),
    })),
  ];
  const header = await readStyledDocument(headerHtml(message, enclosures, enclosedIn), { paper }, sealed);
  const body = page
    ? htmlBody(page, header, sealed)
    : await rtfBody((parts as { rtf: Uint8Array }).rtf, header, sealed);
  const metadata = { ...metadataOf(message), language: page ? page.metadata.language : undefined };
  const headerSource = openWebDocuments([header], sealed);
  return {
    metadata,
    enclosures,
    pages: () => pagesOf(headerSource.pages(), body),
    flow: async () => joinedFlow(await headerSource.flow(), await body.flow(), metadata),
  };
}

function metadataOf({ subject, from, date = "" }: Message): Metadata {
  const created = new Date(HAS_TIME_ZONE.test(date) ? date : Number.NaN);
  return {
    title: oneLine(subject) || undefined,
    author: from.map(describeMailbox).join("; ") || undefined,
    created: created.getUTCFullYear() > 0 && created.getUTCFullYear() < 10_000 ? created : undefined,
  };
}

function enclosureOf({ name, mimeType, bytes }: MailFile, index: number): Enclosure {
  const type = /^[\w.+-]+\/[\w.+-]+$/.test(mimeType ?? "") ? mimeType : undefined;
  const extension = EXTENSIONS.get(type ?? "") ?? /\/([a-z\d]{2,4})$/.exec(type ?? "")?.[1] ?? "bin";
  const given = oneLine(name).replace(/[/\\]/g, "_").slice(-LONGEST_FILE_NAME);
  return { name: given || `attachment-${index + 1}.${extension}`, mimeType: type, bytes };
}

/** Adds the files that the sender's HTML shows to `shownInline`. */
function readHtmlBody(
  parts: readonly BodyPart[],
  files: readonly MailFile[],
  shownInline: Set<MailFile>,
  paper: string | undefined,
  context: Context,
): Promise<WebDocument> {
  const keyOf = (url: string) => decodePercents(url).toLowerCase();
  const byUrl = new Map(files.flatMap((file) => file.urls.map((url) => [keyOf(url), file] as const)));
  const named = new Set(
    parts.flatMap((part) => ("html" in part && part.html.match(/cid:[^\s"')>]+/gi)) || []).map(keyOf),
  );
  const loose = new Map<string, MailFile>();
  const html = bodyHtml(parts, ({ picture }) => {
    if (picture.urls.some((url) => named.has(keyOf(url)))) return undefined;
    const url = `part:${loose.size}`;
    loose.set(url, picture);
    return url;
  });
  const { width } = paper ? parsePaper(paper) : LETTER;
  const source = {
    paper,
    styleSheet: `html { font-family: sans-serif; font-size: 11pt; overflow-wrap: break-word } body { margin: 0 }
pre { white-space: pre-wrap } img { max-width: ${width - 2 * BODY_MARGIN}pt; max-height: 9in; object-fit: contain }`,
    anchorName: (id: string) => `body_${id}`,
    linkTo: (url: string) => plainLink(url.replace(/^#/, "#body_")),
  };
  const readResource = async (url: string) => {
    const file = byUrl.get(keyOf(url));
    // Only a picture leaves the list of attachments, or a sender could hide a file by naming it in a style.
    if (file && imageFormatOf(file.bytes)) shownInline.add(file);
    return (file ?? loose.get(url))?.bytes;
  };
  return readStyledDocument(html, source, { ...context, readResource });
}

/** The sender's `@page` rules are ignored, since they could print in the margins or shrink the paper. */
function htmlBody(page: WebDocument, header: WebDocument, context: Context): Body {
  const startingAt = (top: number) => {
    const pageBox: WebDocument["pageBox"] = (kind) => ({
      ...header.pageBox(kind),
      margin: { ...sidesOf(MARGINS.body), top: kind.index === 0 ? top / POINTS_PER_CSS_PIXEL : MARGINS.body },
    });
    return openWebDocuments([{ ...page, pageBox }], context);
  };
  return { pages: (top) => startingAt(top).pages(), flow: () => startingAt(BODY_MARGIN).flow() };
}

async function rtfBody(rtf: Uint8Array, header: WebDocument, context: Context): Promise<Body> {
  const { readRtf } = await import("../word/rtf/index.js");
  const read = (await (await readRtf(rtf, {}, context)).flow?.()) as FlowDocument;
  const { width, height } = header.pageBox({ name: "", index: 0, isBlank: false });
  const section: Section = {
    ...plainSection(
      read.sections.flatMap(({ blocks }) => blocks.map(inText)),
      {
        width: width * POINTS_PER_CSS_PIXEL,
        height: height * POINTS_PER_CSS_PIXEL,
      },
    ),
    margins: sidesOf(BODY_MARGIN),
  };
  const flow = { ...read, sections: [section], background: undefined };
  return {
    flow: async () => flow,
    pages: (top) =>
      pagesOfFlow(
        {
          ...flow,
          sections: [{ ...section, firstPage: { ...section, margins: { ...section.margins, top } } }],
        },
        context,
      ),
  };
}

/** Puts what floats back in the text, where it cannot lie over the header block of an editable output. */
function inText(block: Block): Block {
  if (block.kind === "table") {
    const rows = block.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => ({ ...cell, blocks: cell.blocks.map(inText) })),
    }));
    return { ...block, rows, float: undefined };
  }
  const inlines = block.inlines.map((inline) =>
    inline.kind === "drawing" ? { ...inline, drawing: { ...inline.drawing, float: undefined } } : inline,
  );
  return { ...block, inlines, style: { ...block.style, frame: undefined } };
}

async function* pagesOf(headerPages: AsyncIterable<Page>, body: Body): AsyncIterable<Page> {
  const tags = new Map<Tag, Tag>();
  const ownTag = (tag: Tag): Tag =>
    remember(tags, tag, () => ({
      ...tag,
      id: tag.id + HEADER_TAG_IDS,
      parent: tag.parent && ownTag(tag.parent),
    }));
  const retagged = (item: PageItem): PageItem => {
    if (item.kind === "tag") return { ...item, tag: ownTag(item.tag), items: item.items.map(retagged) };
    return item.kind === "group" ? { ...item, items: item.items.map(retagged) } : item;
  };
  let shared: Page | undefined;
  let top = BODY_MARGIN;
  for await (const { anchors, ...page } of headerPages) {
    const end = anchors?.find(({ name }) => name === HEADER_END)?.y ?? page.height;
    const own = { ...page, items: page.items.map(retagged) };
    if (page.height - end - BODY_MARGIN < LEAST_BODY_ROOM) yield own;
    else [shared, top] = [own, end];
  }
  for await (const page of body.pages(top)) {
    const pageTop = shared ? top : BODY_MARGIN;
    const x = BODY_MARGIN - TABLE_OVERHANG;
    const area = { x, y: pageTop - 1, width: page.width - x, height: page.height - pageTop };
    const clipped: PageItem = { kind: "group", clip: { path: rectPath(area) }, items: page.items };
    yield {
      ...page,
      items: [...(shared?.items ?? []), clipped],
      bookmarks: [
        ...(shared?.bookmarks ?? []),
        ...(page.bookmarks ?? []).map((each) => ({ ...each, level: each.level + 1 })),
      ],
    };
    shared = undefined;
  }
}

function joinedFlow(header: FlowDocument, body: FlowDocument, metadata: Metadata): FlowDocument {
  const [first] = header.sections as [Section];
  const styles = new Map(
    [...(body.styles ?? []), ...(header.styles ?? [])].map((style) => [style.id, style]),
  );
  const blocks = [...header.sections, ...body.sections].flatMap((section) => section.blocks);
  return {
    ...body,
    metadata,
    styles: [...styles.values()],
    background: undefined,
    sections: [{ ...first, blocks }],
  };
}
