import { basename, extname } from "node:path";
import { checkSplit } from "@platen/edit/internal-arrange";
import { checkOptions, invalidOption, type Warning } from "@platen/model/internal";
import { checkOcrOptions } from "@platen/ocr/internal";
import type { OutputFormatName } from "@platen/writers";
import { attempt } from "./failures.js";
import { type Input, nameOf, pathOf } from "./input/load.js";
import { type OpenedSource, openSource, type Source } from "./input/source.js";
import { type Operation, startOperation } from "./operation.js";
import {
  CONVERT_OPTIONS,
  type ConvertOptions,
  type FormatChoice,
  outputPath,
  type PartOptions,
} from "./options.js";
import { FileTarget } from "./output/file-target.js";
import { MemoryTarget, type OutputBytes, type OutputFile } from "./output/memory-target.js";
import type { Target } from "./output/target.js";
import {
  addAnnotations,
  applyMode,
  marksRedactions,
  readAnnotations,
  resolveMode,
} from "./pipeline/annotate.js";
import {
  bookmarkInputs,
  changePages,
  type InputOfPage,
  orderPages,
  replaceBookmarks,
  resizingsOf,
  turnsOf,
} from "./pipeline/arrange.js";
import { checkEdits, warnOfIdleEdits } from "./pipeline/check-edits.js";
import { embedding } from "./pipeline/embed-files.js";
import { warnOfIdleReadOptions, withInteractiveParts } from "./pipeline/idle-options.js";
import { joinSources } from "./pipeline/join.js";
import { parsePageRanges, selectPages } from "./pipeline/page-ranges.js";
import { recognizeText } from "./pipeline/recognize.js";
import type { Redactor } from "./pipeline/redact.js";
import { checkRedactable, type PageRedactions } from "./pipeline/redact-options.js";
import { type SeparatorSheet, Separators } from "./pipeline/separators.js";
import { checkSign, type SignOptions } from "./pipeline/sign-options.js";
import { skipBadPages } from "./pipeline/skip-bad-pages.js";
import { cutAt } from "./pipeline/split.js";
import { type BatesResult, batesResultOf, stampPages } from "./pipeline/stamp.js";
import { type ChosenWriter, chooseWriter, writeSource } from "./pipeline/write.js";

/** Users go on editing these formats, so they need non-printing content too, such as comments. */
const EDITABLE_FORMATS: ReadonlySet<OutputFormatName> = new Set([
  "docx",
  "doc",
  "rtf",
  "odt",
  "xlsx",
  "xls",
  "ods",
]);

/** What every conversion reports. */
export interface ConvertResult {
  format: OutputFormatName;
  mimeType: string;
  /** Missing when no pages were made, as from DOCX to HTML. */
  pageCount?: number;
  /** The numbers that each input got, with the option `bates`. */
  bates?: BatesResult;
  /** The sheets that `split: "barcodes"` cut at. */
  separators?: SeparatorSheet[];
  warnings: Warning[];
  /** After a redaction, the pages from which something was removed. */
  redactions?: PageRedactions[];
}

/** The result of a conversion to a path. */
export interface FileResult extends ConvertResult {
  /** Every file that was written. A single-page format, such as PNG, has one file for each page. */
  outputs: string[];
}

/** The result of a conversion to memory. */
export interface BytesResult extends ConvertResult {
  /** The output. For a single-page format, such as PNG, this is the first page. */
  bytes: OutputBytes;
  /** Every file of the output. */
  files: OutputFile[];
}

/** An input, with its own options. */
export interface InputEntry {
  input: Input;
  options?: PartOptions;
}

/** Converts an input, or several joined, to a file. The path's extension names the format. */
export function convert<Format extends FormatChoice>(
  input: Input | readonly Input[],
  output: string | URL,
  options?: ConvertOptions<Format>,
): Promise<FileResult>;
/** Converts an input, or several joined, to bytes. */
export function convert<Format extends FormatChoice>(
  input: Input | readonly Input[],
  options: ConvertOptions<Format> & { to: Format },
): Promise<BytesResult>;
export async function convert(
  input: Input | readonly Input[],
  output: string | URL | ConvertOptions,
  options?: ConvertOptions,
): Promise<FileResult | BytesResult> {
  const inputs: readonly Input[] = Array.isArray(input) ? input : [input];
  const entries = inputs.map((each) => ({ input: each }));
  const isPath = typeof output === "string" || output instanceof URL;
  if (isPath) return convertToFile(entries, output, options);
  if (options !== undefined) throw invalidOption("the output", "a path, when options follow it", output);
  return convertToBytes(entries, output);
}

/** Validates options as `convert` would, without needing an input. */
export function checkConvertOptions(given: ConvertOptions): void {
  const options = checkOptions(CONVERT_OPTIONS, given, "options");
  checkSteps(options, options.to === undefined ? undefined : chooseWriter(options.to, options.writerOptions));
}

/** Validates what the schema cannot, so that a mistake is reported before any input is read. */
function checkSteps(options: ConvertOptions, writer: ChosenWriter | undefined): void {
  const { annotationsMode, pages, ocr } = options;
  if (typeof ocr !== "boolean") checkOcrOptions(ocr);
  if (writer && options.redact) checkRedactable(writer.format.name);
  if (options.sign) checkSign(options.sign, writer?.format.name);
  if (writer) resolveMode(annotationsMode, writer.format.name);
  if (pages !== undefined) parsePageRanges(pages);
  checkEdits(options, writer?.format);
}

/** Where the output is split. A format that has a file for each page is not split further. */
function splitOf({ split }: ConvertOptions, { format }: ChosenWriter) {
  return split === undefined || format.onePagePerFile ? undefined : checkSplit(split);
}

export async function convertToFile(
  entries: readonly InputEntry[],
  output: string | URL,
  given: ConvertOptions | undefined,
): Promise<FileResult> {
  const options = checkOptions(CONVERT_OPTIONS, given, "options");
  const path = outputPath(output);
  const formatName = options.to ?? extname(path);
  if (!formatName)
    throw invalidOption("the output", "a name whose extension is the format, such as out.pdf", path);

  const writer = chooseWriter(formatName, options.writerOptions);
  const inputPaths = entries.flatMap(({ input }) => pathOf(input) ?? []);
  const isNumbered = splitOf(options, writer) !== undefined;
  const target = new FileTarget(path, [...inputPaths, ...(options.protectedPaths ?? [])], { isNumbered });
  return { ...(await run(entries, options, writer, target)), outputs: target.paths };
}

export async function convertToBytes(
  entries: readonly InputEntry[],
  given: ConvertOptions,
): Promise<BytesResult> {
  const options = checkOptions(CONVERT_OPTIONS, given, "options");
  if (options.to === undefined) throw invalidOption("options.to", "an output format", undefined);

  const writer = chooseWriter(options.to, options.writerOptions);
  const [first] = entries;
  const inputName = first?.options?.name ?? options.name ?? (first && nameOf(first.input)) ?? "document";
  const target = new MemoryTarget(
    `${basename(inputName, extname(inputName))}.${writer.format.extensions[0]}`,
    { isNumbered: splitOf(options, writer) !== undefined },
  );
  const result = await run(entries, options, writer, target);
  return { ...result, bytes: target.files[0]?.bytes ?? new Uint8Array(), files: target.files };
}

async function run(
  entries: readonly InputEntry[],
  options: ConvertOptions,
  writer: ChosenWriter,
  target: Target,
): Promise<ConvertResult> {
  if (entries.length === 0) throw invalidOption("the input", "at least one document", undefined);
  checkSteps(options, writer);
  if (!options.redact && !(await marksRedactions(options.annotations)))
    return runSteps(entries, options, writer, target);
  const redactor = new (await import("./pipeline/redact.js")).Redactor(options, writer);
  return redactor.supervise((watched) => runSteps(entries, watched, writer, target, redactor));
}

/** Loads the signing code, whose packages are optional, and opens the key. */
export async function openSigner(options: SignOptions, conversion?: ConvertOptions) {
  const { Signer } = await attempt("sign", () => import("./pipeline/sign.js"));
  return Signer.open(options, conversion);
}

async function runSteps(
  entries: readonly InputEntry[],
  options: ConvertOptions,
  writer: ChosenWriter,
  target: Target,
  redactor?: Redactor,
): Promise<ConvertResult> {
  const operation = await startOperation(options, {
    action: `convert ${entries.map((entry) => entry.options?.name ?? options.name ?? nameOf(entry.input) ?? "the input").join(", ")}`,
    editableOutput: EDITABLE_FORMATS.has(writer.format.name),
  });
  const { signal } = operation.context;
  const signer = options.sign && (await openSigner(options.sign, { ...options, signal }));
  operation.report({ stage: "reading", page: 0 });

  return operation.guard(async () => {
    const joined = await openAll(entries, options, writer, operation, (path) => target.protect?.(path));
    try {
      warnOfIdleEdits(options, writer.format, operation.log.general);
      const inputOf = inputFinder(entries, options, operation);
      const split = splitOf(options, writer);
      const separators =
        split === "barcodes" ? new Separators(options.separatorSheets ?? {}, operation) : undefined;
      const source = await prepare(joined, options, inputOf, writer, target, operation, redactor, separators);
      const signed = signer?.signing(target, operation.context) ?? target;
      const inputOptions = entries[0]?.options;
      const carrier = embedding(writer, joined.embeddedFiles ?? [], Boolean(redactor), operation.log.general);
      const finisher = options.optimize
        ? await (await import("./pipeline/optimize.js")).optimizing(carrier, joined, options, inputOptions)
        : carrier;
      const pageCount = await writeSource(
        source,
        (await signer?.writerFor(joined, [options, inputOptions], finisher)) ?? finisher,
        redactor?.checked(signed, operation.context) ?? signed,
        operation,
        split === undefined ? undefined : cutAt(split, separators),
      );
      const bates = options.bates && { bates: batesResultOf(options.bates, pageCount ?? 0, inputOf) };
      const { name: format, mimeType } = writer.format;
      const sheets = separators && { separators: separators.sheets };
      return { format, mimeType, pageCount, ...bates, ...sheets, warnings: operation.log.warnings };
    } finally {
      await joined.dispose();
    }
  });
}

function inputFinder(
  entries: readonly InputEntry[],
  shared: ConvertOptions,
  { log }: Operation,
): InputOfPage {
  const names = entries.map(({ input, options }, index) =>
    basename(
      options?.name ??
        (entries.length === 1 ? shared.name : undefined) ??
        nameOf(input) ??
        `input ${index + 1}`,
    ),
  );
  return (pageNumber) => {
    const index = log.inputIndexOf(pageNumber);
    return { index, name: names[index] ?? "" };
  };
}

/** The steps between reading and writing. The split comes after them all, so numbers run on through its parts. */
async function prepare(
  joined: Source,
  options: ConvertOptions,
  inputOf: InputOfPage,
  writer: ChosenWriter,
  target: Target,
  operation: Operation,
  redactor: Redactor | undefined,
  separators: Separators | undefined,
): Promise<Source> {
  const { context, log } = operation;
  const { annotations, annotationsMode, pages, pageOrder, ocr } = options;
  let source = joined;

  // These steps use the page numbers of the input, as someone who looks at it would give them.
  if (annotations)
    source = addAnnotations(source, await readAnnotations(annotations, context), {
      ...context,
      ...log.general,
    });
  source = changePages(source, turnsOf(options), log.general);
  if (pages !== undefined) source = selectPages(source, parsePageRanges(pages), log.general);
  if (pageOrder !== undefined) source = orderPages(source, pageOrder, log);
  if (separators) source = separators.sift(source);

  // From here on, the page numbers are the output's. OCR sees whole, upright pages that have no stamps yet.
  const plain = log.numberPages(source);
  // Redaction runs OCR itself, because it reads the pages twice.
  if (redactor) source = await redactor.redact(plain, operation);
  else source = ocr ? recognizeText(plain, ocr, context) : plain;
  source = changePages(source, resizingsOf(options), log.general);
  const shownInputOf = redactor?.withCensoredNames(inputOf) ?? inputOf;
  if (options.bookmarks) source = replaceBookmarks(source, options.bookmarks, log.general);
  if (options.bookmarkInputs) source = bookmarkInputs(source, shownInputOf);
  // Stamps go on the final paper, so they are never turned, cut off or scaled.
  source = await stampPages(source, options, { inputOf: shownInputOf, plain }, context, log.general);
  // A PDF's own annotations were flattened when it was opened. These are the given ones, and an LTD file's.
  const flattens = options.flatten && resolveMode(undefined, writer.format.name) === "embed";
  const mode = annotationsMode ?? (flattens ? "overlay" : undefined);
  if (!annotations && !mode) return source;
  return applyMode(source, mode, writer.format.name, target, context);
}

async function openAll(
  entries: readonly InputEntry[],
  shared: ConvertOptions,
  { format }: ChosenWriter,
  operation: Operation,
  onLinkedFile: (path: string) => void,
): Promise<Source> {
  const { log, context } = operation;
  const opened: OpenedSource[] = [];
  const parts: Source[] = [];
  try {
    for (const [index, { input, options = {} }] of entries.entries()) {
      const ranges = options.pages === undefined ? undefined : parsePageRanges(options.pages);
      const name = entries.length > 1 ? (options.name ?? nameOf(input) ?? `input ${index + 1}`) : undefined;
      const source = await log.open(name, context, async (own) => {
        const wanted = withInteractiveParts({ ...shared, ...options }, format.name, own);
        const whole = await openSource(input, wanted, own, onLinkedFile);
        warnOfIdleReadOptions(options, [whole], own);
        return shared.onBadPage === "skip" ? skipBadPages(whole, own) : whole;
      });
      opened.push(source);
      parts.push(ranges ? selectPages(source, ranges, log.general) : source);
      await operation.checkpoint();
    }
  } catch (error) {
    await Promise.all(opened.map((source) => source.dispose()));
    throw error;
  }
  warnOfIdleReadOptions(shared, opened, context);
  return joinSources(parts, entries, log.general);
}
