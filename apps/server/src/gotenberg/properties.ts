// Metadata and bookmarks, in the JSON that Gotenberg reads and writes. The names of the metadata are ExifTool's.
import type { BookmarkEntry, WriterOptions } from "@platen/converter";
import type { ResultOf, Work } from "@platen/converter/internal";
import { invalidOption } from "@platen/model/internal";
import { type Form, type NamedFile, RECORD } from "./form.js";

export type Summary = ResultOf<Extract<Work, { kind: "summary" }>>;
export type PdfMetadata = NonNullable<WriterOptions["pdf"]["metadata"]>;
/** One list for every file, or a list for each file's name. */
export type Bookmarks = BookmarkEntry[] | Record<string, BookmarkEntry[]>;

const TEXTS = ["title", "author", "subject", "keywords", "creator", "producer", "language"] as const;
const DATES = new Map<string, "created" | "modified">([
  ["creationdate", "created"],
  ["createdate", "created"],
  ["moddate", "modified"],
  ["modifydate", "modified"],
]);
/** These describe the file. They come back when a client writes what it has read. */
const FACTS =
  /^(pdfversion|marked|taggedpdf|pagecount|linearized|mimetype|file(name|size|type|typeextension)|part|conformance)$/;

export function readMetadata(form: Form): PdfMetadata | undefined {
  const given = form.json<Record<string, unknown>>("metadata", RECORD);
  if (!given) return undefined;
  const metadata: PdfMetadata = {};
  const custom = new Map<string, string>();
  for (const [written, value] of Object.entries(given)) {
    const values = [value ?? ""].flat();
    if (values.some((each) => typeof each === "object"))
      throw invalidOption(`metadata.${written}`, "a text, a number or a list of them", value);
    // A name may have its group before it, as in `XMP-dc:Title`.
    const name = written.replace(/^.*:/, "");
    const [key, text] = [name.toLowerCase(), values.join(", ")];
    const [standard, date] = [TEXTS.find((each) => each === key), DATES.get(key)];
    if (standard) metadata[standard] = text;
    else if (date)
      metadata[date] = text.replace(/^(\d{4})[:-](\d\d)[:-](\d\d)[ T]/, "$1-$2-$3T") || undefined;
    else if (FACTS.test(key)) form.ignore(`metadata.${written}`, "it follows from the file's content");
    else custom.set(name, text);
  }
  return { ...metadata, custom: Object.fromEntries(custom) };
}

/** The given metadata, over the entries of a PDF that a conversion does not carry along by itself. */
export function overOwnMetadata(given: PdfMetadata | undefined, summary: Summary): PdfMetadata {
  const custom = { ...customEntries(summary), ...given?.custom };
  return {
    producer: summary.pdf?.info.Producer,
    ...given,
    custom: Object.fromEntries(Object.entries(custom).filter(([, text]) => text !== "")),
  };
}

function customEntries({ pdf }: Summary): Record<string, string> {
  const isCustom = (name: string) =>
    /^[ -~]{1,127}$/.test(name) &&
    !/^(Title|Author|Subject|Keywords|Creator|Producer|(Creation|Mod)Date|GTS_.*)$/.test(name);
  return Object.fromEntries(Object.entries(pdf?.info ?? {}).filter(([name]) => isCustom(name)));
}

export function describeMetadata({ name, bytes }: NamedFile, summary: Summary): Record<string, unknown> {
  const { metadata, pdf, pages } = summary;
  const dateOf = (date: Date | undefined) =>
    date?.toJSON()?.replace(/^(\d+)-(\d+)-(\d+)T([\d:]+).*/, "$1:$2:$3 $4Z");
  const keywords = metadata.keywords?.split(/\s*,\s*/);
  return {
    ...customEntries(summary),
    FileName: name,
    FileType: "PDF",
    FileTypeExtension: "pdf",
    MIMEType: "application/pdf",
    PDFVersion: Number(/%PDF-(\d\.\d)/.exec(Buffer.from(bytes.subarray(0, 1024)).toString("latin1"))?.[1]),
    PageCount: pages.length,
    Title: metadata.title,
    Author: metadata.author,
    Subject: metadata.subject,
    Keywords: keywords?.length === 1 ? keywords[0] : keywords,
    Creator: metadata.creator,
    Producer: pdf?.info.Producer,
    Language: pdf?.language,
    CreateDate: dateOf(metadata.created),
    ModifyDate: dateOf(metadata.modified),
    TaggedPDF: pdf?.isTagged ? "Yes" : undefined,
    Part: pdf?.pdfa && Number(pdf.pdfa.charAt(0)),
    Conformance: pdf?.pdfa?.charAt(1).toUpperCase(),
  };
}

export function readBookmarks(form: Form): Bookmarks | undefined {
  const given = form.json<Bookmarks>("bookmarks", { type: "deferred", description: "" });
  if (given === undefined) return undefined;
  const checked = (list: unknown, depth = 0): BookmarkEntry[] => {
    if (!Array.isArray(list) || depth > 100)
      throw invalidOption("bookmarks", "a list, or a list for each file", list);
    return list.map((entry) => {
      const { title, page, children } = Object(entry);
      if (typeof title !== "string" || !Number.isInteger(page) || page < 1)
        throw invalidOption("a bookmark", "a title and a page from 1", JSON.stringify({ title, page }));
      return { title, page, children: checked(children ?? [], depth + 1) };
    });
  };
  if (Array.isArray(given) || typeof given !== "object") return checked(given);
  return Object.fromEntries(
    Object.entries(given).map(([name, list]) => [name.normalize("NFC"), checked(list ?? [])]),
  );
}

export function bookmarksFor({ name }: NamedFile, given: Bookmarks | undefined): BookmarkEntry[] | undefined {
  return Array.isArray(given) ? given : given && Object.hasOwn(given, name) ? given[name] : undefined;
}

export function bookmarkTree({ bookmarks }: Summary): BookmarkEntry[] {
  const top: BookmarkEntry[] = [];
  const open: { level: number; entry: { children?: BookmarkEntry[] } }[] = [];
  for (const { title, page, level } of bookmarks) {
    while ((open.at(-1)?.level ?? 0) >= level && open.length > 0) open.pop();
    const parent = open.at(-1)?.entry ?? { children: top };
    const entry: BookmarkEntry & { children?: BookmarkEntry[] } = { title, page };
    parent.children ??= [];
    parent.children.push(entry);
    open.push({ level, entry });
  }
  return top;
}

export function shifted(entries: readonly BookmarkEntry[], pageCount: number): BookmarkEntry[] {
  return entries.map(({ title, page, children = [] }) => ({
    title,
    page: page + pageCount,
    children: shifted(children, pageCount),
  }));
}
