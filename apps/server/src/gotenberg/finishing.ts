// What every route that makes a PDF can do to it afterwards, and the conversions that this takes.
import type { PageEditOptions, StampOptions, WriterOptions } from "@platen/converter";
import type { PackedOutput, PlainConvertOptions } from "@platen/converter/library";
import { PlatenError } from "@platen/model";
import { unzipSync } from "fflate";
import { badRequest } from "../http/problems.js";
import type { ConvertWork, Exchange } from "./exchange.js";
import { type Form, RECORD } from "./form.js";
import { type PageSelection, parsePageSelection } from "./page-selection.js";
import { readMetadata } from "./properties.js";
import { type Mark, readMarks } from "./stamps.js";

export type PdfOptions = WriterOptions["pdf"];

export interface Finishing {
  split?: { interval: number } | { pages: PageSelection; unify: boolean };
  marks: Mark[];
  turn?: { degrees: number; pages: PageSelection };
  edits: Pick<PageEditOptions, "flatten" | "optimize" | "bookmarks">;
  pdf: PdfOptions;
}

/** The inputs that are joined into one PDF, before it is split. */
export interface Draft {
  /** The PDF's name, without its extension. */
  stem: string;
  inputs: ConvertWork["inputs"];
}

const PDFA_NAMES = ["1a", "1b", "2a", "2b", "2u", "3a", "3b", "3u"].map((level) => `PDF/A-${level}`);
const INVOICE_PROFILES = ["MINIMUM", "BASIC WL", "BASIC", "EN 16931", "EXTENDED", "XRECHNUNG"] as const;
const INVOICE_TYPES = ["INVOICE", "ORDER", "ORDER_RESPONSE", "ORDER_CHANGE"] as const;
const OPTIMIZED_QUALITY = 80;
/** Gotenberg's optimizer recompresses pictures and keeps their size, so none is meant to reach this. */
const UNREACHED_DPI = 100_000;

export function readFinishing(form: Form, optimize = form.flag("optimizeImages")): Finishing {
  const degrees = Number(form.choice("rotateAngle", ["0", "90", "180", "270"]) ?? 0);
  const pages = parsePageSelection(form.text("rotatePages"), "rotatePages");
  const jpegQuality = form.integer("imageQuality", 1, 100) ?? OPTIMIZED_QUALITY;
  const pdf: PdfOptions = {
    ...readConformance(form),
    ...readEncryption(form),
    ...readAttachments(form),
    ...(optimize && { jpegQuality, maxImageDpi: UNREACHED_DPI }),
    metadata: readMetadata(form),
  };
  if ((pdf.pdfa || pdf.facturX) && (pdf.userPassword || pdf.ownerPassword))
    throw badRequest(
      `${pdf.facturX ? "A Factur-X invoice is PDF/A, which" : "PDF/A"} allows no userPassword or ownerPassword.`,
    );
  if (pdf.pdfa && !pdf.pdfa.startsWith("3") && (pdf.attachments || pdf.facturX))
    throw badRequest(`${pdf.facturX ? "facturxXml" : "embeds"} needs PDF/A-3, not PDF/A-${pdf.pdfa}.`);
  return {
    split: readSplit(form),
    marks: [...readMarks(form, "watermark"), ...readMarks(form, "stamp")],
    turn: degrees ? { degrees, pages } : undefined,
    edits: { flatten: form.flag("flatten"), optimize },
    pdf,
  };
}

function readSplit(form: Form): Finishing["split"] {
  const mode = form.choice("splitMode", ["intervals", "pages"]);
  const unify = form.flag("splitUnify") ?? false;
  if (unify && mode !== "pages") throw badRequest("splitUnify needs splitMode=pages.");
  if (mode === "intervals") return { interval: form.integer("splitSpan", 1) ?? form.missing("splitSpan") };
  return (
    mode && {
      pages: parsePageSelection(form.text("splitSpan") ?? form.missing("splitSpan"), "splitSpan"),
      unify,
    }
  );
}

function readConformance(form: Form): PdfOptions {
  const level = form.choice("pdfa", PDFA_NAMES)?.slice("PDF/A-".length);
  if (level === "1a") form.warn("pdfa", "Platen does not write PDF/A-1a. The file is PDF/A-1b.");
  return { pdfa: (level === "1a" ? "1b" : level) as PdfOptions["pdfa"], pdfua: form.flag("pdfua") };
}

function readEncryption(form: Form): PdfOptions {
  const [userPassword, ownerPassword] = [form.text("userPassword"), form.text("ownerPassword")];
  const permissions = {
    print: form.flag("allowPrinting"),
    copy: form.flag("allowCopying"),
    modify: form.flag("allowModifying"),
    annotate: form.flag("allowAnnotating"),
    fillForms: form.flag("allowFillingForms"),
    assemble: form.flag("allowAssembling"),
  };
  if (userPassword || ownerPassword)
    return { userPassword, ownerPassword: ownerPassword ?? userPassword, permissions };
  if (Object.values(permissions).includes(false))
    form.missing("userPassword or ownerPassword to restrict permissions");
  return {};
}

function readAttachments(form: Form): PdfOptions {
  const described = new Map(Object.entries(form.json<object>("embedsMetadata", RECORD) ?? {}));
  const attachments = form.filesIn("embeds").map((file) => {
    const { mimeType, relationship } = Object(described.get(file.name));
    return { ...file, mimeType: mimeType || undefined, relationship: relationship || undefined };
  });
  const [invoice] = form.filesIn("facturxXml");
  const profile = form.choice("facturxConformanceLevel", INVOICE_PROFILES);
  const [documentType, version] = [
    form.choice("facturxDocumentType", INVOICE_TYPES),
    form.text("facturxVersion"),
  ];
  return {
    attachments: attachments.length > 0 ? attachments : undefined,
    facturX: (invoice ?? profile) && {
      xml: invoice?.bytes ?? form.missing("a file in the field facturxXml"),
      profile: profile ?? form.missing("facturxConformanceLevel"),
      documentType,
      version,
    },
  };
}

/**
 * Makes a draft's PDFs. Gotenberg splits, then stamps, then turns, so stamps count the pages of each part and turn
 * with their page. One conversion does it all unless that order shows.
 */
export async function makePdfs(
  draft: Draft,
  finishing: Finishing,
  exchange: Exchange,
): Promise<PackedOutput[]> {
  const { split, marks, turn, edits, pdf } = finishing;
  const { stem, inputs } = draft;
  const pageCount = pageCounter(draft, exchange);
  const turnsLater = turn && marks.length > 0;
  const editsParts = split && (turn || marks.length > 0 || edits.bookmarks);
  if (editsParts || turnsLater) {
    const tagged = pdf.tagged || pdf.pdfua || pdf.pdfa?.endsWith("a");
    const plain = { edits: { flatten: edits.flatten }, pdf: { tagged } };
    const [first, rest] = editsParts
      ? [{ split, marks: [] }, { split: undefined }]
      : [{ marks }, { marks: [] }];
    const outputs: PackedOutput[] = [];
    for (const { name, bytes } of await makePdfs(draft, { ...plain, ...first }, exchange)) {
      const part = { stem: name.replace(/\.pdf$/, ""), inputs: [{ bytes, options: { name } }] };
      outputs.push(...(await makePdfs(part, { ...finishing, ...rest }, exchange)));
    }
    return outputs;
  }

  const options: PlainConvertOptions = { to: "pdf", ...edits };
  if (marks.length > 0) options.stamp = await stampsOf(marks, pageCount, exchange);
  const turnedPages = await turn?.pages(pageCount);
  if (turn && turnedPages) options.rotate = { degrees: turn.degrees, pages: turnedPages };
  if (split && "pages" in split) {
    options.pages = await split.pages(pageCount);
    if (!options.pages) throw badRequest(`splitSpan selects no page of ${stem}.pdf.`);
  }
  if (split) options.split = "interval" in split ? split.interval : split.unify ? undefined : 1;
  const output = await convertWithFallbacks({ stem, inputs }, options, pdf, exchange);
  if (options.split === undefined) return [{ ...output, name: `${stem}.pdf` }];

  const mimeType = "application/pdf";
  const parts = output.mimeType === mimeType ? [output.bytes] : Object.values(unzipSync(output.bytes));
  return parts.map((bytes, index) => ({ name: `${stem}_${index}.pdf`, mimeType, bytes, warnings: [] }));
}

/** Counting lays the inputs out once more, so it is done only for a selection that needs it. */
function pageCounter({ inputs }: Draft, exchange: Exchange): () => Promise<number> {
  let counted: Promise<number> | undefined;
  const count = async () =>
    (await exchange.run({ kind: "convert", inputs, options: { to: "pdf" } })).pageCount ?? 0;
  return () => (counted ??= count());
}

async function stampsOf(marks: readonly Mark[], pageCount: () => Promise<number>, exchange: Exchange) {
  const stamps: StampOptions[] = [];
  for (const { stamp, pages: selection, zoom } of marks) {
    const pages = selection ? await selection(pageCount) : "1-";
    let { size } = stamp;
    if (zoom !== undefined && stamp.picture instanceof Uint8Array) {
      const [first] = (await exchange.run({ kind: "summary", input: { bytes: stamp.picture } })).pages;
      size = first && first.width * zoom;
    }
    if (pages) stamps.push({ ...stamp, pages, size });
  }
  return stamps;
}

/** PDF/UA needs a title and a language. Gotenberg's clients give neither, so a file that lacks them gets stand-ins. */
async function convertWithFallbacks(
  { stem, inputs }: Draft,
  options: PlainConvertOptions,
  pdf: PdfOptions,
  exchange: Exchange,
): Promise<PackedOutput> {
  try {
    return await exchange.convert(inputs, { ...options, writerOptions: pdf });
  } catch (error) {
    const violations = (error instanceof PlatenError && error.violations) || [];
    const lacks = (name: string) => violations.some((each) => each.includes(`metadata.${name}`));
    // "und" is the tag for a language that is not determined (BCP 47).
    const standIns = Object.entries({ title: stem, language: "und" }).filter(([name]) => lacks(name));
    if (standIns.length === 0) throw error;
    const metadata = { ...pdf.metadata, ...Object.fromEntries(standIns) };
    const output = await exchange.convert(inputs, { ...options, writerOptions: { ...pdf, metadata } });
    for (const [name, value] of standIns) {
      const message = `The document has no ${name}, so it got "${value}". Give one in the field metadata.`;
      exchange.warnings.push({ code: "approximated-content", message });
    }
    return output;
  }
}
