import type { InputOptions, OperationOptions } from "@platen/converter";
import {
  checkValue,
  type DataRecord,
  POINTS_PER_INCH,
  parsePaper,
  READ_OPTIONS,
} from "@platen/model/internal";
import { type Flags, type FlagValues, usageError, wholeNumber } from "../command.js";
import { checkFlagFolder, readFlagFile, textOfFlagFile } from "../paths.js";
import { FONT_FLAGS, fontSettingsFrom } from "./font.js";
import { WEB_FLAGS, webOptionsFrom } from "./web.js";

export const INPUT_FLAGS = {
  password: { value: "P", help: "Opens an encrypted input (also PLATEN_PASSWORD)" },
  resources: { value: "DIR", help: "The one folder of linked files; default: the input's own" },
  "fetch-resources": { help: "Download the pictures, style sheets and fonts that a web page links to" },
  ...FONT_FLAGS,
  "photo-page": { value: "SIZE", help: "The page that a 72 dpi photo is made to fit: letter, a4, 210x297mm" },
  "keep-resolution": { help: "Believe a picture's resolution, however low" },
  paper: { value: "SIZE", help: "The paper for text, CSV, HTML and drawings; a picture is fitted onto it" },
  landscape: { help: "Lay text, sheets and HTML out on pages that are turned on their side" },
  "skip-blank-pages": { help: "Leave out the blank page that Word adds before an odd or even section" },
  "single-page-sheets": { help: "Print each sheet on one page that is as large as it needs" },
  "update-indexes": { help: "Rebuild only the tables of contents" },
  ...WEB_FLAGS,
  "read-as": { value: "FORMAT", help: "Read a file of text as text, csv or markdown, whatever it holds" },
  encoding: { value: "NAME", help: "The encoding of text, CSV and HTML, when the guess is wrong" },
  separator: { value: "CHAR", help: "The separator of CSV, when the guess is wrong" },
  locale: { value: "TAG", help: "The locale of numbers and dates in spreadsheets; default: en-US" },
  sheet: { value: "NAME", multiple: true, help: "A sheet or CAD layout to convert, by name or number" },
  "fit-to-width": { help: "Shrink each sheet to the page's width" },
  "excel-platform": { value: "NAME", help: "Print sheets as Excel for windows or for mac does" },
  "keep-font-metrics": { help: "OpenDocument: keep a missing font's metrics, which LibreOffice does not" },
  "hidden-slides": { help: "Include hidden slides" },
  notes: { help: "Include speaker notes: notes pages in print, a section under each slide in text" },
  "show-markup": { help: "Show Word's comments and tracked changes" },
  "hide-markup": { help: "Print the accepted text of an ODT file that shows its tracked changes" },
  "comments-in-margin": { help: "Show Word's markup, with comments in balloons beside the text" },
  "comment-annotations": { help: "Make comments and cell notes annotations of the PDF" },
  "form-fields": { help: "Make Word's form fields and content controls fillable in the PDF" },
  "update-fields": { help: "Work out every field of a Word file anew, such as its table of contents" },
  data: { value: "FILE.json", help: "Values by name, for merge fields, content controls and form fields" },
  "mail-attachments": {
    value: "MODE",
    help: "A mail's attachments: list (default), append as pages, or embed in the PDF",
  },
  limit: { value: "NAME=N", multiple: true, help: "Change a limit, such as pixels=500000000" },
} as const satisfies Flags;

export async function inputOptionsFrom(
  flags: FlagValues<typeof INPUT_FLAGS> & { "allow-address"?: string[] },
): Promise<InputOptions & OperationOptions> {
  if (flags.paper) parsePaper(flags.paper);
  if (flags["hide-markup"] && flags["show-markup"])
    throw usageError("Give either --hide-markup or --show-markup, not both.");
  if (flags.resources !== undefined) checkFlagFolder("--resources", flags.resources);
  return {
    password: flags.password ?? (process.env.PLATEN_PASSWORD || undefined),
    resources: flags["fetch-resources"]
      ? { folder: flags.resources, remote: { allowedAddresses: flags["allow-address"] } }
      : flags.resources,
    fontSettings: await fontSettingsFrom(flags),
    portable: flags.portable,
    resolution: resolutionFrom(flags),
    paper: flags.paper,
    landscape: flags.landscape,
    skipBlankPages: flags["skip-blank-pages"],
    singlePageSheets: flags["single-page-sheets"],
    updateIndexes: flags["update-indexes"],
    web: await webOptionsFrom(flags),
    readAs: flags["read-as"] as InputOptions["readAs"],
    encoding: flags.encoding,
    separator: flags.separator,
    locale: flags.locale,
    sheets: flags.sheet,
    fitToWidth: flags["fit-to-width"],
    excelPlatform: flags["excel-platform"] as InputOptions["excelPlatform"],
    keepFontMetrics: flags["keep-font-metrics"],
    hiddenSlides: flags["hidden-slides"],
    notes: flags.notes,
    showMarkup: flags["hide-markup"] ? false : flags["show-markup"],
    commentsInMargin: flags["comments-in-margin"],
    commentAnnotations: flags["comment-annotations"],
    formFields: flags["form-fields"],
    updateFields: flags["update-fields"],
    data: flags.data === undefined ? undefined : await readFlagFile("--data", flags.data, parseData),
    mailAttachments: flags["mail-attachments"] as InputOptions["mailAttachments"],
    limits: limitsFrom(flags),
  };
}

function parseData(bytes: Uint8Array): DataRecord {
  return checkValue(READ_OPTIONS.data, JSON.parse(textOfFlagFile(bytes)), "the data") as DataRecord;
}

export function resolutionFrom(flags: FlagValues<typeof INPUT_FLAGS>): InputOptions["resolution"] {
  if (flags["keep-resolution"]) return { minResolution: 0 };
  if (!flags["photo-page"]) return undefined;
  const { width, height } = parsePaper(flags["photo-page"]);
  return { pageWidth: width / POINTS_PER_INCH, pageHeight: height / POINTS_PER_INCH, unit: "inch" };
}

export function limitsFrom({ limit = [] }: FlagValues<typeof INPUT_FLAGS>): OperationOptions["limits"] {
  return Object.fromEntries(limit.map(parseLimit));
}

function parseLimit(assignment: string): [string, number] {
  const [name = "", value = ""] = assignment.split("=");
  return [name, wholeNumber(`--limit ${name}`, value)];
}
