import {
  element,
  type Markup,
  oneLine,
  onLines,
  XML_DECLARATION,
  xml,
  xmlDate,
  ZipWriter,
} from "@platen/containers/internal-writing";
import { type Context, type LinkTarget, runWithPauses } from "@platen/model/internal";
import { type Book, type ContentsEntry, readBook } from "../book/book.js";
import { portableCompression } from "../compression.js";
import { unlessDamaged } from "../damaged-picture.js";
import { type AssetStore, PictureStore, pageBitmap } from "../flow/pictures.js";
import { figuresIn, notesIn, spansIn } from "../flow/walk.js";
import { BlockWriter } from "../html/blocks.js";
import { fontFamilies } from "../html/css.js";
import { figureElements } from "../html/figures.js";
import { embedFonts } from "../html/fonts.js";
import { StyleSheet } from "../html/style-sheet.js";
import { portableUrl } from "../markup/url.js";
import type { DocumentFormatWriter } from "../writer.js";
import type { EpubOptions } from "./options.js";

const FOLDER = "EPUB";
const PACKAGE_FILE = `${FOLDER}/package.opf`;
const STYLE_FILE = "styles.css";
const CONTAINER = `${XML_DECLARATION}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="${PACKAGE_FILE}" media-type="application/oebps-package+xml"/></rootfiles>
</container>`;

/** Writes a reflowable EPUB 3 book. */
export const writeEpub: DocumentFormatWriter<EpubOptions> = async (input, output, options, context) => {
  const book = await readBook(input, options, context);
  const zip = new ZipWriter(output, (await portableCompression(context))?.DeflateStream);
  await zip.add("mimetype", "application/epub+zip", { store: true });
  await zip.add("META-INF/container.xml", CONTAINER);

  const files = new BookFiles(zip, book);
  const styleSheet = new StyleSheet();
  const { manuscript } = book;
  if (options.embedFonts) {
    await embedFonts(book.chapters.flat(), manuscript, { styleSheet, store: files.store }, context);
    styleSheet.addRule("body", {
      "font-family": fontFamilies(manuscript.bodyStyle, manuscript.source.fonts),
    });
  }
  await addCover(book, files, styleSheet, context);
  await addChapters(book, files, styleSheet, context);
  await files.addPage({ name: "nav.xhtml", properties: "nav" }, navigationBody(book));
  await files.add(
    { name: NCX_FILE, mediaType: "application/x-dtbncx+xml" },
    XML_DECLARATION + navigationControl(book),
  );
  await files.add({ name: STYLE_FILE, mediaType: "text/css" }, styleSheet.toString());
  await zip.add(PACKAGE_FILE, XML_DECLARATION + packageDocument(book, files.items, context.date));
  await zip.finish();
};

/** Adds files to the archive, and lists them for the manifest. */
class BookFiles {
  readonly items: ManifestItem[] = [];

  constructor(
    private readonly zip: ZipWriter,
    private readonly book: Book,
  ) {}

  readonly store: AssetStore = async ({ name, mediaType, bytes }) => {
    await this.add({ name, mediaType }, bytes);
    return name;
  };

  add(item: ManifestItem, content: Uint8Array | string): Promise<void> {
    this.items.push(item);
    return this.zip.add(`${FOLDER}/${item.name}`, content, { store: /png|jpeg/.test(item.mediaType) });
  }

  addPage(
    item: Omit<ManifestItem, "mediaType">,
    body: Markup,
    title = this.book.metadata.title,
  ): Promise<void> {
    const { language } = this.book.metadata;
    const attributes = {
      xmlns: "http://www.w3.org/1999/xhtml",
      "xmlns:epub": "http://www.idpf.org/2007/ops",
      lang: language,
      "xml:lang": language,
      dir: this.book.manuscript.rightToLeft ? "rtl" : undefined,
    };
    const head = xml`<head><title>${title}</title><link rel="stylesheet" href="${STYLE_FILE}"/></head>`;
    const page = element("html", attributes, xml`\n${head}\n<body>${body}\n</body>\n`);
    return this.add(
      { ...item, mediaType: "application/xhtml+xml" },
      `${XML_DECLARATION}<!DOCTYPE html>\n${page}\n`,
    );
  }
}

async function addCover(
  { cover, metadata }: Book,
  files: BookFiles,
  styleSheet: StyleSheet,
  context: Context,
): Promise<void> {
  const isPhoto = cover?.items.length === 1;
  const image =
    cover && (await unlessDamaged(context, () => pageBitmap(cover, isPhoto ? "jpeg" : "png", context)));
  if (!image) return;
  const name = isPhoto ? "cover.jpg" : "cover.png";
  await files.add({ name, mediaType: `image/${image.format}`, properties: "cover-image" }, image.bytes);
  styleSheet.addRule(".cover", { "text-align": "center" });
  styleSheet.addRule(".cover img", { "max-height": "98vh" });
  const body = xml`<section class="cover" epub:type="cover"><img src="${name}" alt="${metadata.title}"/></section>`;
  await files.addPage({ name: "cover.xhtml", isInSpine: true }, body);
}

async function addChapters(
  book: Book,
  files: BookFiles,
  styleSheet: StyleSheet,
  context: Context,
): Promise<void> {
  const { manuscript, chapters } = book;
  const anchorUrls = new Map<string, string>();
  for (const [index, parts] of chapters.entries()) {
    for (const span of spansIn(parts)) {
      const id = span.kind === "bookmark" && manuscript.anchorIds.get(span.name);
      if (id) anchorUrls.set(span.name, `${chapterFile(index)}#${id}`);
    }
  }
  const hrefOf = (link: LinkTarget) =>
    link.kind === "url" ? portableUrl(link.url, context) : anchorUrls.get(link.name);
  const pictureStore = new PictureStore(files.store, context);
  const figures = await figureElements(figuresIn(chapters.flat()), "files", pictureStore, context);
  const writer = new BlockWriter({
    manuscript,
    styleSheet,
    figures,
    hrefOf,
    isBook: true,
    signal: context.signal,
  });

  const titles = new Map(book.contents.toReversed().map(({ chapter, title }) => [chapter, title]));
  for (const [index, parts] of chapters.entries()) {
    const text = await runWithPauses(writer.parts(parts), context.signal);
    const notes = await runWithPauses(writer.notes(notesIn(parts)), context.signal);
    const hasMath = spansIn(parts).some((span) => span.kind === "equation");
    const item = { name: chapterFile(index), isInSpine: true, properties: hasMath ? "mathml" : undefined };
    await files.addPage(item, xml`${text}${notes}`, titles.get(index));
  }
}

const chapterFile = (index: number): string => `chapter-${index + 1}.xhtml`;

function entryHref({ chapter, id }: ContentsEntry): string {
  return chapterFile(chapter) + (id ? `#${id}` : "");
}

/** The body of EPUB 3's navigation document. */
function navigationBody({ contents, metadata }: Book): Markup {
  const list = (entries: readonly ContentsEntry[]): Markup => {
    const items = entries.map(
      (entry) =>
        xml`\n<li><a href="${entryHref(entry)}">${entry.title}</a>${entry.children.length > 0 && list(entry.children)}</li>`,
    );
    return element("ol", {}, items);
  };
  return xml`
<nav epub:type="toc" role="doc-toc"><h1>${metadata.title}</h1>${list(contents)}</nav>
<nav epub:type="landmarks" hidden="hidden">
<ol><li><a epub:type="bodymatter" href="${chapterFile(0)}">${metadata.title}</a></li></ol>
</nav>`;
}

/** The NCX: the same table of contents, for readers that support only EPUB 2. */
function navigationControl({ contents, metadata, uuid }: Book): Markup {
  let count = 0;
  const point = (entry: ContentsEntry): Markup =>
    element(
      "navPoint",
      { id: `point-${++count}`, playOrder: count },
      xml`<navLabel><text>${entry.title}</text></navLabel><content src="${entryHref(entry)}"/>\n`,
      entry.children.map(point),
    );
  return xml`<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1">
<head><meta name="dtb:uid" content="urn:uuid:${uuid}"/></head>
<docTitle><text>${metadata.title}</text></docTitle>
<navMap>${contents.map(point)}</navMap>
</ncx>`;
}

/** A file of the book. */
interface ManifestItem {
  name: string;
  mediaType: string;
  /** Its EPUB 3 manifest properties, such as `nav` or `mathml`. */
  properties?: string;
  /** Whether it is in the spine, which is the book's reading order. */
  isInSpine?: boolean;
}

const NCX_FILE = "toc.ncx";

const manifestId = (name: string): string => name.replace(".", "-");

function packageDocument(book: Book, items: readonly ManifestItem[], now: Date): Markup {
  const { title, language, author, subject, keywords, created, modified = now } = book.metadata;
  const cover = items.find(({ properties }) => properties === "cover-image");
  const text = (name: string, value = "") => !!oneLine(value) && element(name, {}, oneLine(value));
  const metadata = [
    element("dc:identifier", { id: "book-id" }, `urn:uuid:${book.uuid}`),
    text("dc:title", title),
    text("dc:language", language),
    text("dc:creator", author),
    text("dc:description", subject),
    ...(keywords?.split(/[,;]/) ?? []).map((keyword) => text("dc:subject", keyword)),
    text("dc:date", created && xmlDate(created)),
    element("meta", { property: "dcterms:modified" }, xmlDate(modified)),
    cover && element("meta", { name: "cover", content: manifestId(cover.name) }),
  ];
  const manifest = items.map(({ name, mediaType, properties }) =>
    element("item", { id: manifestId(name), href: name, "media-type": mediaType, properties }),
  );
  const spine = items.map(
    ({ name, isInSpine }) => isInSpine && element("itemref", { idref: manifestId(name) }),
  );
  const direction = book.manuscript.rightToLeft ? "rtl" : undefined;
  return xml`<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="book-id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">${onLines(metadata)}</metadata>
<manifest>${onLines(manifest)}</manifest>
${element("spine", { toc: manifestId(NCX_FILE), "page-progression-direction": direction }, onLines(spine))}
</package>`;
}
