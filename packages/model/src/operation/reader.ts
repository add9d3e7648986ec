import type { Context, SourceDocument } from "./context.js";
import type { DataRecord } from "./data.js";
import type { OptionSchema } from "./options.js";
import type { Warning } from "./warnings.js";
import { WEB_OPTIONS, type WebOptions } from "./web-options.js";

/** Opens one format. It throws a `PlatenError` whose message completes "Cannot open NAME: …". */
export type Reader = (bytes: Uint8Array, options: ReadOptions, context: Context) => Promise<SourceDocument>;

/** The extra fields on a document whose reader was called without a context. */
export interface OwnContext {
  /** The default fonts and limits. Pass it on to layout and to writers. */
  context: Context;
  /** The warnings so far. More are added as the document is read and laid out. */
  warnings: Warning[];
}

/** A reader that makes a context of its own when it is given none. */
export interface StandaloneReader<Document = SourceDocument> {
  (bytes: Uint8Array, options?: ReadOptions): Promise<Document & OwnContext>;
  (bytes: Uint8Array, options: ReadOptions, context: Context): Promise<Document>;
}

/** How an input is read. An option that does not apply to the input's format is ignored with a warning. */
export interface ReadOptions {
  password?: string;
  /** The input's file name. It is only used when the content is ambiguous, such as text or Markdown. */
  name?: string;
  /** Reads a file of text as this format, whatever its name says and whatever markup it holds. */
  readAs?: "text" | "csv" | "markdown";
  /** Text and CSV: the encoding, when detection guesses wrong. */
  encoding?: string;
  /** CSV: the separator, when detection guesses wrong. */
  separator?: string;
  /** Spreadsheets and charts: the locale of numbers and dates. The default is `en-US` on every host. */
  locale?: string;
  /** Spreadsheets: sheets by name, or by number from 1. Drawings: layouts, or `Model`. */
  sheets?: string[];
  /** Spreadsheets: shrink each sheet to the page's width. */
  fitToWidth?: boolean;
  /** Spreadsheets: whose measures to print with. The default is the Mac's only if Excel for Mac saved the file. */
  excelPlatform?: "windows" | "mac";
  /** OpenDocument: lay text out with a missing font's own metrics, not with those of LibreOffice's substitute. */
  keepFontMetrics?: boolean;
  /** Slides: include the hidden ones. */
  hiddenSlides?: boolean;
  /** Slides: print notes pages. Flowing text, such as Markdown, gets the notes under each slide. */
  notes?: boolean;
  /** Word and ODT: show comments and tracked changes, not the accepted text. Unset, an ODT file decides for its changes. */
  showMarkup?: boolean;
  /** Word: print comments in balloons beside a shrunken page, not as footnotes. It implies `showMarkup`. */
  commentsInMargin?: boolean;
  /** Word, ODT and spreadsheets: comments and cell notes become a PDF's annotations. */
  commentAnnotations?: boolean;
  /** Word: form fields and content controls become a PDF's fillable fields. */
  formFields?: boolean;
  /** Word: work out every field anew, such as a table of contents, as if the file had asked for it. */
  updateFields?: boolean;
  /** Values by name, for a PDF's form and for Word's fields and controls. In Word it implies `updateFields`. */
  data?: DataRecord;
  /** Mail: besides listing its attachments, `append` them as pages, or `embed` them in a PDF. */
  mailAttachments?: "list" | "append" | "embed";
  /** The paper for inputs that name none: `a4`, `letter`, `210x297mm`. A picture is fitted onto it. */
  paper?: string;
  /** Text, spreadsheets and HTML: turn upright pages on their side, and lay the content out anew. */
  landscape?: boolean;
  /** Word: leave out the blank page before a section that starts on an odd or an even page. It is still counted. */
  skipBlankPages?: boolean;
  /** Spreadsheets: print each sheet on one page that is as large as it needs. */
  singlePageSheets?: boolean;
  /** Word and ODT: rebuild the tables of contents and of figures, and no other field. */
  updateIndexes?: boolean;
  /** HTML: margins, a header and a footer, and the other settings of a browser. */
  web?: WebOptions;
  /** Pictures: how to fix an implausible resolution. `minResolution: 0` turns that off. */
  resolution?: {
    pageWidth?: number;
    pageHeight?: number;
    unit?: "inch" | "millimetre";
    minResolution?: number;
  };
}

export const READ_OPTIONS: OptionSchema<ReadOptions> = {
  password: { type: "string", secret: true, description: "Opens an encrypted input" },
  name: { type: "string", description: "The input's file name" },
  readAs: {
    type: "choice",
    values: ["text", "csv", "markdown"],
    description: "The format of a file of text, whatever markup it holds",
  },
  encoding: { type: "string", description: "The encoding of text and CSV" },
  separator: { type: "string", description: "The separator of CSV" },
  locale: { type: "string", description: "The locale of numbers and dates in spreadsheets and charts" },
  sheets: {
    type: "list",
    of: { type: "string", description: "A name, or a number from 1" },
    description: "The sheets or CAD layouts to convert",
  },
  fitToWidth: { type: "boolean", description: "Shrink each sheet to the page's width" },
  excelPlatform: {
    type: "choice",
    values: ["windows", "mac"],
    description: "The Excel whose measures sheets are printed with",
  },
  keepFontMetrics: {
    type: "boolean",
    description: "Keep the metrics of the fonts that an OpenDocument file names",
  },
  hiddenSlides: { type: "boolean", description: "Include hidden slides" },
  notes: { type: "boolean", description: "Include speaker notes" },
  showMarkup: { type: "boolean", description: "Show comments and tracked changes" },
  commentsInMargin: { type: "boolean", description: "Show markup, with comments in the margin" },
  commentAnnotations: { type: "boolean", description: "Make comments and cell notes a PDF's annotations" },
  formFields: {
    type: "boolean",
    description: "Make Word's form fields and content controls fillable in a PDF",
  },
  updateFields: { type: "boolean", description: "Work out every field anew" },
  data: { type: "record", description: "Values by name, for the fields of a template" },
  mailAttachments: {
    type: "choice",
    values: ["list", "append", "embed"],
    description: "What becomes of the attachments of a mail",
  },
  paper: { type: "string", description: "The paper for inputs that name none" },
  landscape: { type: "boolean", description: "Lay text, sheets and HTML out on pages that are turned" },
  skipBlankPages: { type: "boolean", description: "Leave out the blank pages that Word adds" },
  singlePageSheets: { type: "boolean", description: "Print each sheet on one page of its own size" },
  updateIndexes: { type: "boolean", description: "Rebuild the tables of contents" },
  web: { type: "object", fields: WEB_OPTIONS, description: "How an HTML page is laid out" },
  resolution: {
    type: "object",
    description: "How to fix a picture's implausible resolution",
    fields: {
      pageWidth: { type: "number", min: 0.1, description: "The width of the page to fit" },
      pageHeight: { type: "number", min: 0.1, description: "The height of the page to fit" },
      unit: { type: "choice", values: ["inch", "millimetre"], description: "The unit of both" },
      minResolution: { type: "number", min: 0, description: "The lowest resolution that is believed" },
    },
  },
};
