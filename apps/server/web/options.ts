// The options that the page offers, and when. An option that is not offered is never sent.
import { joinedMarks, readyFiles, type State } from "./state.js";

/** What decides which options make sense. */
interface Situation {
  format: string;
  fileCount: number;
  canSign: boolean;
  /** The result has a page without text, as a Word file of pasted scans does. */
  lacksText: boolean;
  hasInput(mimeType: RegExp): boolean;
  isSet(option: string): boolean;
}

export interface PageOption {
  name: string;
  label: string;
  /** The first group is always open. */
  group: keyof typeof GROUPS;
  control: "switch" | "text" | "lines" | "password" | readonly (readonly [value: string, label: string])[];
  placeholder?: string;
  /** It lays the files out anew, so that marks would no longer lie where they were drawn. */
  movesText?: boolean;
  isOffered(situation: Situation): boolean;
}

export const GROUPS = {
  main: "Result",
  arrange: "Turn, resize and split",
  stamp: "Stamp",
  redact: "Redact",
  pdf: "More for PDF",
};

const PICTURE_FORMATS = ["png", "jpeg", "webp", "svg", "emf"];
const PAGED_FORMATS = ["pdf", "xps", "tiff", "alto", "json", "ltd", ...PICTURE_FORMATS];
export const REDACTABLE_FORMATS = ["pdf", "tiff", "ltd", "text", "json", ...PICTURE_FORMATS];

const SHEETS = /spreadsheet|ms-excel|text\/csv/;
const SLIDES = /presentation|powerpoint/;
const TEXTS = /wordprocessing|msword|opendocument\.text|rtf/;
const MAILS = /rfc822|outlook/;
export const SCANS = /\/pdf|^image\//;

type Rule = PageOption["isOffered"];
const forInput =
  (mimeType: RegExp): Rule =>
  ({ hasInput }) =>
    hasInput(mimeType);
const forPdf: Rule = ({ format }) => format === "pdf";
const forPages: Rule = ({ format }) => PAGED_FORMATS.includes(format);
const forPdfUa: Rule = ({ format, isSet }) => format === "pdf" && isSet("pdfua");

const layoutSwitch = (name: string, label: string, mimeType: RegExp): PageOption => ({
  name,
  label,
  group: "main",
  control: "switch",
  movesText: true,
  isOffered: forInput(mimeType),
});

export const OPTIONS: readonly PageOption[] = [
  {
    name: "pages",
    label: "Pages",
    group: "main",
    control: "text",
    placeholder: "All, or as in 1-3, 7",
    isOffered: () => true,
  },
  {
    name: "pdfa",
    label: "For archiving",
    group: "main",
    control: [
      ["", "No"],
      ...["2b", "2u", "2a", "3b", "3a", "1b"].map((level) => [level, `PDF/A-${level}`] as const),
    ],
    isOffered: forPdf,
  },
  {
    name: "ocr",
    label: "Recognise text in scans (OCR)",
    group: "main",
    control: "switch",
    isOffered: ({ hasInput, isSet, lacksText }) =>
      hasInput(SCANS) || lacksText || isSet("redact") || isSet("ocr"),
  },
  layoutSwitch("fitToWidth", "Fit each sheet to the page's width", SHEETS),
  layoutSwitch("notes", "Include speaker notes", SLIDES),
  layoutSwitch("hiddenSlides", "Include hidden slides", SLIDES),
  layoutSwitch("showMarkup", "Show comments and tracked changes", TEXTS),
  layoutSwitch("mailAttachments", "Append the mail's attachments", MAILS),
  {
    name: "bookmarkInputs",
    label: "Add a bookmark for each file",
    group: "main",
    control: "switch",
    isOffered: ({ format, fileCount }) => fileCount > 1 && ["pdf", "xps"].includes(format),
  },

  {
    name: "rotate",
    label: "Turn",
    group: "arrange",
    control: [
      ["", "No"],
      ["90", "Right"],
      ["270", "Left"],
      ["180", "Upside down"],
    ],
    isOffered: forPages,
  },
  {
    name: "fit",
    label: "Scale to paper",
    group: "arrange",
    control: [
      ["", "No"],
      ["a4", "A4"],
      ["a3", "A3"],
      ["a5", "A5"],
      ["letter", "Letter"],
      ["legal", "Legal"],
    ],
    isOffered: forPages,
  },
  {
    name: "split",
    label: "Split",
    group: "arrange",
    control: [
      ["", "No"],
      ["1", "After each page"],
      ["bookmarks", "At bookmarks"],
      ["barcodes", "At barcode sheets"],
    ],
    isOffered: ({ format }) => ["pdf", "xps", "tiff"].includes(format),
  },

  {
    name: "watermark",
    label: "Watermark",
    group: "stamp",
    control: "text",
    placeholder: "DRAFT",
    isOffered: forPages,
  },
  {
    name: "bates",
    label: "First Bates number",
    group: "stamp",
    control: "text",
    placeholder: "ACME-0001",
    isOffered: forPages,
  },
  { name: "pageNumbers", label: "Number the pages", group: "stamp", control: "switch", isOffered: forPages },

  {
    name: "redact",
    label: "Words to remove",
    group: "redact",
    control: "lines",
    placeholder: "One name or phrase on each line. For an area, use Mark up above the pages.",
    // Words to remove stay in sight with any format, so that a conversion never leaves them in unnoticed.
    isOffered: ({ format, isSet }) => REDACTABLE_FORMATS.includes(format) || isSet("redact"),
  },

  { name: "optimize", label: "Make it smaller", group: "pdf", control: "switch", isOffered: forPdf },
  {
    name: "flatten",
    label: "Flatten forms and annotations",
    group: "pdf",
    control: "switch",
    isOffered: forPdf,
  },
  {
    name: "sign",
    label: "Sign with this service's certificate",
    group: "pdf",
    control: "switch",
    isOffered: ({ format, canSign }) => format === "pdf" && canSign,
  },
  { name: "pdfua", label: "Make it accessible (PDF/UA)", group: "pdf", control: "switch", isOffered: forPdf },
  {
    name: "title",
    label: "Title",
    group: "pdf",
    control: "text",
    placeholder: "The file's own",
    isOffered: forPdfUa,
  },
  {
    name: "language",
    label: "Language",
    group: "pdf",
    control: "text",
    placeholder: "The file's own, or en",
    isOffered: forPdfUa,
  },
  { name: "password", label: "Password to open it", group: "pdf", control: "password", isOffered: forPdf },
];

export function offeredOptions(state: State): PageOption[] {
  const { values, files, abilities, run } = state;
  const situation: Situation = {
    format: values.format ?? "",
    fileCount: files.length,
    canSign: abilities.canSign,
    lacksText: run.kind === "done" && run.result.warnings.some(({ code }) => code === "no-text"),
    hasInput: (mimeType) => readyFiles(state).some(({ document }) => mimeType.test(document.mimeType)),
    isSet: (option) => Boolean(values[option]?.trim()),
  };
  return OPTIONS.filter((option) => option.isOffered(situation));
}

export function hasMarks(state: State): boolean {
  return joinedMarks(readyFiles(state)).length > 0;
}

/** The options that are offered and set, by name. Marks rule out those that would move the text under them. */
export function chosenValues(state: State): Record<string, string | undefined> {
  const chosen = offeredOptions(state).flatMap(({ name, control, movesText }) => {
    const value = control === "password" ? state.values[name] : state.values[name]?.trim();
    return value && !(movesText && hasMarks(state)) ? [[name, value]] : [];
  });
  return Object.fromEntries(chosen);
}

/** A chosen option that makes the result's pages differ from those that the viewer shows of the files. */
export function optionThatMovesText(state: State): PageOption | undefined {
  const chosen = chosenValues(state);
  return OPTIONS.find(({ name, movesText }) => movesText && chosen[name]);
}
