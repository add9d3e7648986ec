import type { ReadOptions } from "@platen/model/internal";

import type { OpenedDocument } from "./open.js";

/** An option that was given, and that does not apply to an input. */
export interface IdleOption {
  option: keyof ReadOptions;
  /** Completes "The option had no effect: …". */
  reason: string;
}

const TEXTS = ["text", "csv", "markdown"];
const SHEETS = ["xlsx", "xlsb", "xls", "excel-xml", "excel-html", "ods", "csv"];
const SLIDES = ["pptx", "ppt", "odp"];
const WORD = ["docx", "doc", "rtf"];
const MAIL = ["eml", "msg"];
const WEB = ["html", "mhtml", "word-html", "excel-html"];
const CAD = ["dxf", "dwg"];
const PICTURES = ["jpeg", "png", "tiff", "gif", "webp", "avif", "heic", "bmp", "jp2"];

/** The formats that each option applies to, and what a warning calls them. Any file may simply have no index or form. */
const SCOPES: Record<
  Exclude<IdleOption["option"], "password" | "name" | "updateIndexes" | "formFields">,
  [formats: string[], name: string]
> = {
  readAs: [TEXTS, "files of text"],
  encoding: [[...TEXTS, ...WEB, "dxf"], "text, Markdown, CSV, HTML and DXF"],
  separator: [["csv"], "CSV"],
  locale: [[...SHEETS, "docx", "pptx", "odt", "odp", "odg"], "spreadsheets and charts"],
  sheets: [[...SHEETS, ...CAD], "spreadsheets and CAD drawings"],
  fitToWidth: [SHEETS, "spreadsheets"],
  singlePageSheets: [SHEETS, "spreadsheets"],
  excelPlatform: [SHEETS.filter((name) => name !== "ods"), "Excel's files and CSV"],
  keepFontMetrics: [["odt", "ods", "odp", "odg"], "OpenDocument files"],
  hiddenSlides: [SLIDES, "presentations"],
  notes: [SLIDES, "presentations"],
  showMarkup: [[...WORD, "odt"], "Word documents and ODT"],
  commentsInMargin: [[...WORD, "odt"], "Word documents and ODT"],
  commentAnnotations: [[...WORD, "odt", ...SHEETS], "Word documents, ODT and spreadsheets"],
  updateFields: [[...WORD, "odt"], "Word documents and ODT"],
  data: [[...WORD, "pdf"], "Word documents and PDF forms"],
  paper: [
    [...TEXTS, ...SHEETS, ...CAD, ...PICTURES, ...WEB, ...MAIL, "epub"],
    "inputs that name no paper themselves",
  ],
  landscape: [
    [...TEXTS, ...WORD, "odt", ...SHEETS, "html", "mhtml"],
    "text documents, spreadsheets and HTML",
  ],
  skipBlankPages: [[...WORD, "odt"], "Word documents and ODT"],
  web: [["html", "mhtml"], "HTML"],
  mailAttachments: [MAIL, "mail"],
  resolution: [PICTURES, "photos and scans"],
};

export function idleReadOptions(options: ReadOptions, { format, encrypted }: OpenedDocument): IdleOption[] {
  const idle: IdleOption[] = [];
  // People give a password in the belief that it will protect the output.
  if (options.password && !encrypted)
    idle.push({ option: "password", reason: "it opens an encrypted input, and does not encrypt the output" });
  for (const option of Object.keys(SCOPES) as (keyof typeof SCOPES)[]) {
    const [formats, name] = SCOPES[option];
    const value = options[option];
    const isGiven = typeof value === "object" ? Object.keys(value).length > 0 : value;
    if (isGiven && !formats.includes(format.name)) idle.push({ option, reason: `it is for ${name}` });
  }
  return idle;
}
