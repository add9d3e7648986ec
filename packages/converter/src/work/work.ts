import {
  type FramedSize,
  invalidOption,
  type LinkTarget,
  type Metadata,
  type Rect,
  type Warning,
} from "@platen/model/internal";
import type { Barcode } from "@platen/ocr/internal-barcodes";
import type { DocumentInfo } from "../inspect.js";
import type { ConvertOptions, OperationOptions, PartOptions, Progress } from "../options.js";
import type { OutputBytes } from "../output/memory-target.js";
import type { PageRedactions } from "../pipeline/redact-options.js";
import type { SeparatorSheet } from "../pipeline/separators.js";
import type { SignOptions } from "../pipeline/sign-options.js";
import type { BatesResult } from "../pipeline/stamp.js";
import type { Summary } from "./examine.js";

/** A file, with its own options. */
export interface WorkInput {
  bytes: Uint8Array;
  options?: Omit<PartOptions, "resources">;
  /** @internal Its linked files, by name or URL. */
  files?: ReadonlyMap<string, Uint8Array>;
}

/** The options of a conversion that are plain data and name nothing on a disk. */
export type PlainConvertOptions = Omit<
  ConvertOptions,
  "fontSettings" | "signal" | "onWarning" | "onProgress" | "resources" | "protectedPaths"
> & { to: string };

/** A document's outline and links, with page numbers from 1. */
export interface DocumentStructure {
  bookmarks: { title: string; level: number; page: number; y: number }[];
  links: { page: number; rect: Rect; target: LinkTarget; targetPage?: number }[];
}

/** A document's metadata as JSON holds it, with dates in ISO 8601. */
export type StoredMetadata = Omit<Metadata, "created" | "modified"> & { created?: string; modified?: string };

/** The information that one pass over a document's pages collects. */
export interface Survey {
  format: string;
  mimeType: string;
  metadata: StoredMetadata;
  pages: FramedSize[];
  structure: DocumentStructure;
  /** Set if an `encoding` was given, and the format has no use for one. */
  ignoresEncoding?: true;
  warnings: Warning[];
}

/** A page's text in reading order, and where each word lies, in points. */
export interface PageWords {
  text: string;
  words: (Rect & { text: string })[];
}

/** A conversion's result as one file: a ZIP archive, when it has several. */
export interface PackedOutput {
  name: string;
  mimeType: string;
  bytes: OutputBytes;
  pageCount?: number;
  bates?: BatesResult;
  separators?: SeparatorSheet[];
  redactions?: PageRedactions[];
  warnings: Warning[];
}

/** One page of a stored file. */
export interface PageWork {
  input: WorkInput;
  /** The id of the file's bytes, which is never reused. */
  contentId: string;
  pageNumber: number;
}

/** Heavy work as plain data, so that another thread can do it. */
export type Work =
  | { kind: "convert"; inputs: WorkInput[]; options: PlainConvertOptions }
  | { kind: "summary"; input: WorkInput }
  | { kind: "missing-links"; input: WorkInput }
  | { kind: "markdown-to-html"; bytes: Uint8Array }
  | { kind: "survey"; input: WorkInput }
  | { kind: "inspect"; input: WorkInput }
  | (PageWork & { kind: "picture"; to: string; writerOptions: object })
  | (PageWork & { kind: "words"; ocr?: ConvertOptions["ocr"] })
  | (PageWork & { kind: "barcodes" });

/** The result type of each kind of work. */
export type ResultOf<Given extends Work> = {
  convert: PackedOutput;
  summary: Summary;
  "missing-links": string[];
  "markdown-to-html": string;
  survey: Survey;
  inspect: DocumentInfo;
  picture: OutputBytes;
  words: PageWords;
  barcodes: Barcode[];
}[Given["kind"]];

/** The abort signal and progress callback for some work. */
export interface WorkHooks {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** What applies to all the work of a runner. */
export interface RunnerSettings extends OperationOptions {
  /** The key and the defaults for conversions that have the option `sign`. Others are not signed. */
  signer?: SignOptions;
}

/** Where the heavy work of documents and jobs is done: `inThisThread()`, or a `WorkerPool`. */
export interface WorkRunner {
  /** @internal */
  run<Given extends Work>(work: Given, hooks?: WorkHooks): Promise<ResultOf<Given>>;
}

export function checkRunner(runner: WorkRunner | undefined): void {
  if (runner === undefined || typeof runner.run === "function") return;
  throw invalidOption("options.runner", "a WorkerPool or inThisThread()", runner);
}
