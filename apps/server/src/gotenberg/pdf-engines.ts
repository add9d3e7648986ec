// POST /forms/pdfengines/…
import type { BookmarkEntry } from "@platen/converter";
import type { PackedOutput } from "@platen/converter/library";
import { badRequest } from "../http/problems.js";
import type { Exchange, Task } from "./exchange.js";
import { type Finishing, makePdfs, readFinishing } from "./finishing.js";
import type { Form, NamedFile } from "./form.js";
import {
  type Bookmarks,
  bookmarksFor,
  bookmarkTree,
  describeMetadata,
  overOwnMetadata,
  readBookmarks,
  type Summary,
  shifted,
} from "./properties.js";

/** Gotenberg cannot open an encrypted PDF on these routes. Here the field `password` does, as it does for documents. */
type PdfFile = NamedFile & { password?: string };

const stemOf = ({ name }: NamedFile) => name.replace(/\.pdf$/i, "");
const inputOf = ({ name, bytes, password }: PdfFile) => ({ bytes, options: { name, password } });

/** The PDFs among the files. Gotenberg knows them by their names; here their content counts too. */
function pdfsIn(form: Form): PdfFile[] {
  const password = form.text("password");
  const pdfs = form.files().filter(({ name, bytes }) => {
    const isPdf = /\.pdf$/i.test(name) || Buffer.from(bytes.subarray(0, 1024)).includes("%PDF-");
    if (!isPdf) form.warn("files", `The file ${name} was left out: it is not a PDF.`);
    return isPdf;
  });
  return pdfs.length > 0 ? pdfs.map((file) => ({ ...file, password })) : form.missing("a PDF file");
}

async function summaryOf(file: PdfFile, exchange: Exchange): Promise<Summary> {
  const summary = await exchange.run({ kind: "summary", input: inputOf(file) });
  if (summary.format !== "pdf") throw badRequest(`${file.name} is not a PDF.`);
  return summary;
}

function merge(form: Form): Task {
  const files = pdfsIn(form);
  const finishing = readFinishing(form);
  const given = readBookmarks(form);
  const [keepsOwn, addsTitles] = [form.flag("autoIndexBookmarks"), form.flag("titleBookmarks")];

  async function joinedBookmarks(exchange: Exchange): Promise<BookmarkEntry[] | undefined> {
    if (Array.isArray(given) && given.length > 0) return given;
    // A join keeps the inputs' own bookmarks by itself, with their exact places.
    if (Object.keys(given ?? {}).length === 0 && !addsTitles) return undefined;
    const joined: BookmarkEntry[][] = [];
    let pageCount = 0;
    for (const file of files) {
      const summary = await summaryOf(file, exchange);
      const named = bookmarksFor(file, given) ?? [];
      const children = named.length === 0 && (keepsOwn || addsTitles) ? bookmarkTree(summary) : named;
      const title = summary.metadata.title?.trim() || stemOf(file);
      joined.push(shifted(addsTitles ? [{ title, page: 1, children }] : children, pageCount));
      pageCount += summary.pages.length;
    }
    return joined.flat();
  }

  return async (exchange) => {
    const edits = { ...finishing.edits, bookmarks: await joinedBookmarks(exchange) };
    return makePdfs({ stem: "merged", inputs: files.map(inputOf) }, { ...finishing, edits }, exchange);
  };
}

/** Finishes each PDF on its own. The routes that do so differ only in the fields that they need. */
function finishEach(form: Form, finishing: Finishing, bookmarks?: Bookmarks): Task {
  const files = pdfsIn(form);
  return async (exchange) => {
    const outputs: PackedOutput[] = [];
    for (const file of files) {
      const own = bookmarksFor(file, bookmarks);
      const edits = { ...finishing.edits, bookmarks: own?.length ? own : undefined };
      const summary = await summaryOf(file, exchange);
      // The optimizer keeps a PDF's whole catalog, as long as nothing else is asked of it.
      const keepsAll = edits.optimize && !finishing.pdf.metadata;
      const metadata = keepsAll ? undefined : overOwnMetadata(finishing.pdf.metadata, summary);
      const pdf = { ...finishing.pdf, metadata };
      const draft = { stem: stemOf(file), inputs: [inputOf(file)] };
      outputs.push(...(await makePdfs(draft, { ...finishing, edits, pdf }, exchange)));
    }
    return outputs;
  };
}

function needing(what: string, isGiven: (finishing: Finishing) => unknown): (form: Form) => Task {
  return (form) => {
    const finishing = readFinishing(form);
    return isGiven(finishing) ? finishEach(form, finishing) : form.missing(what);
  };
}

export const PDF_EDITS: Record<string, (form: Form) => Task> = {
  merge,
  split: needing("splitMode and splitSpan", ({ split }) => split),
  convert: needing("pdfa or pdfua", ({ pdf }) => pdf.pdfa || pdf.pdfua),
  encrypt: needing("userPassword or ownerPassword", ({ pdf }) => pdf.ownerPassword),
  embed: needing("a file in the field embeds", ({ pdf }) => pdf.attachments),
  "factur-x": needing("facturxXml and facturxConformanceLevel", ({ pdf }) => pdf.facturX),
  watermark: needing("watermarkSource", ({ marks }) => marks.some(({ stamp }) => stamp.behind)),
  stamp: needing("stampSource", ({ marks }) => marks.some(({ stamp }) => !stamp.behind)),
  rotate: needing("rotateAngle", ({ turn }) => turn),
  "metadata/write": needing("metadata", ({ pdf }) => pdf.metadata),
  "bookmarks/write": (form) =>
    finishEach(form, readFinishing(form), readBookmarks(form) ?? form.missing("bookmarks")),
  optimize: (form) => finishEach(form, readFinishing(form, true)),
  flatten(form) {
    const finishing = readFinishing(form);
    return finishEach(form, { ...finishing, edits: { ...finishing.edits, flatten: true } });
  },
};

function describing(describe: (file: NamedFile, summary: Summary) => unknown): (form: Form) => Task {
  return (form) => {
    const files = pdfsIn(form);
    return async (exchange) => {
      const entries: [string, unknown][] = [];
      for (const file of files) entries.push([file.name, describe(file, await summaryOf(file, exchange))]);
      return { json: Object.fromEntries(entries) };
    };
  };
}

export const PDF_READS: Record<string, (form: Form) => Task> = {
  "metadata/read": describing(describeMetadata),
  "bookmarks/read": describing((_, summary) => bookmarkTree(summary)),
};
