import { fileURLToPath } from "node:url";
import {
  ARRANGE_OPTIONS,
  type ArrangeOptions,
  STAMPING_OPTIONS,
  type StampingOptions,
} from "@platen/edit/internal-arrange";
import type { FontSettings, FontSettingsData } from "@platen/fonts";
import {
  type Annotation,
  DEFAULT_LIMITS,
  type EngineType,
  invalidOption,
  type Limits,
  LONGEST_TIMER_MILLISECONDS,
  type OptionSchema,
  WARNING_CODES,
  type Warning,
  type WarningCode,
} from "@platen/model/internal";
import type { OcrOptions } from "@platen/ocr";
import type { ReadOptions } from "@platen/readers";
import { READ_OPTIONS } from "@platen/readers/internal";
import type { OutputFormatName, WriterOptions } from "@platen/writers";
import type { DownloadOptions } from "./documents/download.js";
import { REDACT_OPTION, type RedactOptions } from "./pipeline/redact-options.js";
import { SIGN_OPTIONS, type SignOptions } from "./pipeline/sign-options.js";

/** How far a conversion has come. */
export interface Progress {
  stage: "reading" | "writing" | "done";
  /** The number of pages that are finished. */
  page: number;
  /** The total number of pages, if it is known. */
  pageCount?: number;
}

/** The options that apply to a whole operation, whatever it reads and writes. */
export interface OperationOptions {
  /** The default is the global font settings. */
  fontSettings?: FontSettings | FontSettingsData;
  /** The same bytes on every machine: the multiplatform engine, no system fonts and no clock. */
  portable?: boolean;
  /** The default is the draw engine's global option. */
  engine?: EngineType;
  /** The date to write into outputs. The default is `SOURCE_DATE_EPOCH`, or else now. */
  date?: Date;
  limits?: Partial<Limits>;
  /** Fail, with no output, if anything is left out, damaged or approximated. A replaced font does not count. */
  strict?: boolean;
  /** Fail, with no output, on a warning that has one of these codes. */
  failOn?: readonly WarningCode[];
  signal?: AbortSignal;
  /** The milliseconds that the work may take. Past them it fails with `timed-out`, and leaves no output. */
  timeout?: number;
  /** Called for each warning. If it throws, the work ends and the error reaches the caller unchanged. */
  onWarning?(warning: Warning): void;
  onProgress?(progress: Progress): void;
}

/** Where an input's linked files come from. They are sought in this order. */
export interface ResourceOptions {
  /** Files by the name or URL that the input gives them, such as `css/invoice.css`. */
  files?: ReadonlyMap<string, Uint8Array> | Readonly<Record<string, Uint8Array>>;
  /** The default is a path's own folder, else none. */
  folder?: string;
  /** Download `http` and `https` links, with these limits. Private addresses are refused unless listed. */
  remote?: boolean | DownloadOptions;
}

/** How one input is opened. */
export interface InputOptions extends ReadOptions {
  /** The one folder from which linked files may be read. The default is a path's own folder, else none. */
  resources?: string | ResourceOptions;
}

/** How one of several joined inputs is opened. */
export interface PartOptions extends InputOptions {
  /** The pages to take from it, such as `1-3,7`. */
  pages?: string;
}

/** A format's name or one of its extensions. */
export type FormatChoice = OutputFormatName | "txt" | "md" | "jpg" | "tif" | (string & {});

/**
 * A format's own options, or those of any format when the compiler cannot tell which it is. LTD is left out
 * of that union because its empty type would accept every value.
 */
export type WriterOptionsOf<Format> = Partial<
  WriterOptions[string extends Format
    ? Exclude<OutputFormatName, "ltd">
    : Format extends OutputFormatName
      ? Format
      : Exclude<OutputFormatName, "ltd">]
>;

/** A list, or the content of an XFDF or JSON file. */
export type AnnotationsSource = readonly Annotation[] | string | Uint8Array;

/** Leave annotations out, save them beside the output as XFDF, draw them in, or keep them as a PDF's own. */
export type AnnotationsMode = "none" | "external" | "overlay" | "embed";

/** How pages are arranged, stamped and finished. */
export interface PageEditOptions extends ArrangeOptions, StampingOptions {
  /** Form fields and annotations become page content. */
  flatten?: boolean;
  /** Makes a PDF smaller, and keeps its forms, links and tags. */
  optimize?: boolean;
}

/** What is written. */
export interface OutputOptions<Format extends FormatChoice = FormatChoice> extends PageEditOptions {
  /** The default is the extension of the output's path. */
  to?: Format;
  /** Such as `1-3,7` or `5-`. Pages keep the document's order. */
  pages?: string;
  /** Recognise the text of pages that have none. */
  ocr?: boolean | Omit<OcrOptions, "onProgress">;
  /** Whether a page that cannot be read ends the conversion, as by default, or is left out with a warning. */
  onBadPage?: "abort" | "skip";
  /** Annotations to add. Their page numbers refer to the input's pages. */
  annotations?: AnnotationsSource;
  /** The default is `embed` for PDF, and `overlay` for other formats. */
  annotationsMode?: AnnotationsMode;
  /** Removes text for good, and fails unless it is gone from the output. */
  redact?: RedactOptions;
  /** Signs a PDF. In documents, pools and jobs, the key may be the runner's `signer`. */
  sign?: SignOptions;
  /** The format's own options. */
  writerOptions?: WriterOptionsOf<Format>;
  /** Files that no output may replace, beside the inputs themselves. */
  protectedPaths?: readonly string[];
}

/** All the options of a conversion. */
export interface ConvertOptions<Format extends FormatChoice = FormatChoice>
  extends OperationOptions,
    InputOptions,
    OutputOptions<Format> {}

const limitFields = Object.fromEntries(
  Object.keys(DEFAULT_LIMITS).map((name) => [
    name,
    { type: "number", min: 1, description: `The limit ${name}` },
  ]),
) as OptionSchema<Limits>;

export const OPERATION_OPTIONS: OptionSchema<OperationOptions> = {
  fontSettings: { type: "deferred", description: "The fonts to use" },
  portable: { type: "boolean", description: "Give the same bytes on every machine" },
  engine: { type: "choice", values: ["default", "multiplatform"], description: "The draw engine" },
  date: { type: "instance", of: "Date", description: "The date to write into outputs" },
  limits: { type: "object", fields: limitFields, description: "Bounds on what an input may cost" },
  strict: { type: "boolean", description: "Fail if anything is left out, damaged or approximated" },
  failOn: {
    type: "list",
    of: { type: "choice", values: WARNING_CODES, description: "A warning's code" },
    description: "Fail on these warnings",
  },
  signal: { type: "instance", of: "AbortSignal", description: "Aborts the work" },
  timeout: {
    type: "number",
    min: 1,
    max: LONGEST_TIMER_MILLISECONDS,
    description: "The milliseconds that the work may take",
  },
  onWarning: { type: "instance", of: "Function", description: "Hears each warning" },
  onProgress: { type: "instance", of: "Function", description: "Hears of each page" },
};

export const INPUT_OPTIONS: OptionSchema<InputOptions> = {
  ...READ_OPTIONS,
  resources: { type: "deferred", description: "The folder of linked files, or their other sources" },
};

export const PART_OPTIONS: OptionSchema<PartOptions> = {
  ...INPUT_OPTIONS,
  pages: { type: "string", description: "The pages to convert" },
};

export const PAGE_EDIT_OPTIONS: OptionSchema<PageEditOptions> = {
  ...ARRANGE_OPTIONS,
  ...STAMPING_OPTIONS,
  flatten: { type: "boolean", description: "Make form fields and annotations page content" },
  optimize: { type: "boolean", description: "Make a PDF smaller" },
};

export const CONVERT_OPTIONS: OptionSchema<ConvertOptions> = {
  ...OPERATION_OPTIONS,
  ...PART_OPTIONS,
  ...PAGE_EDIT_OPTIONS,
  to: { type: "string", description: "The output format" },
  ocr: { type: "deferred", description: "Recognise the text of pages that have none" },
  onBadPage: {
    type: "choice",
    values: ["abort", "skip"],
    description: "What a page that cannot be read does",
  },
  annotations: { type: "deferred", description: "Marks to add" },
  annotationsMode: {
    type: "choice",
    values: ["none", "external", "overlay", "embed"],
    description: "What becomes of the annotations",
  },
  redact: REDACT_OPTION,
  sign: { type: "object", fields: SIGN_OPTIONS, description: "How to sign a PDF" },
  writerOptions: { type: "deferred", description: "The format's own options" },
  protectedPaths: {
    type: "list",
    of: { type: "string", description: "A path" },
    description: "Files that no output may replace",
  },
};

/** Converts an output path or `file:` URL to a path. */
export function outputPath(output: string | URL): string {
  if (output instanceof URL && output.protocol === "file:") return fileURLToPath(output);
  if (typeof output === "string" && output) return output;
  throw invalidOption("the output", "a path or a file: URL", output instanceof URL ? output.href : output);
}
