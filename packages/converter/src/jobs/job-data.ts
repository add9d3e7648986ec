import { type Cache, type CachePolicy, openCache } from "@platen/cache";
import { CACHE, CACHE_POLICY } from "@platen/cache/internal";
import type { StampOptions } from "@platen/edit/internal-arrange";
import {
  checkOptions,
  checkValue,
  invalidOption,
  type OptionSchema,
  PlatenError,
} from "@platen/model/internal";
import type { OcrOptions } from "@platen/ocr";
import type { ReadOptions } from "@platen/readers";
import { READ_OPTIONS } from "@platen/readers/internal";
import { outputFormat } from "@platen/writers";
import { checkConvertOptions } from "../convert.js";
import { checkUserToken } from "../documents/user-token.js";
import {
  type AnnotationsMode,
  CONVERT_OPTIONS,
  type OperationOptions,
  PAGE_EDIT_OPTIONS,
  type PageEditOptions,
} from "../options.js";
import type { RedactOptions } from "../pipeline/redact-options.js";
import { SIGNATURE_DETAILS, type SignatureDetails } from "../pipeline/sign-options.js";
import { loadOptionsXml } from "../saved-options.js";
import type { PlainConvertOptions } from "../work/work.js";

/** The options of the conversion itself, as opposed to those of the output format. */
export type JobConverterOptions = Omit<ReadOptions, "password" | "name"> &
  Pick<OperationOptions, "portable" | "engine" | "strict" | "failOn" | "timeout">;

/** The description of a job. Every field can be plain data, so that it can be sent to another process. */
export interface JobData extends PageEditOptions {
  /** Protects the job and its output, and gives access to the input. */
  userToken?: string;
  /** The default is a random one. */
  jobToken?: string;
  jobName?: string;
  /** Any text, kept in the status. */
  userData?: string;

  /** Each is a cache or its configuration. One that is missing falls back to the others. */
  statusCache?: Cache | string;
  inputCache?: Cache | string;
  outputCache?: Cache | string;
  statusCachePolicy?: CachePolicy;
  /** Replaces the input's own policy when the job runs. */
  inputCachePolicy?: CachePolicy;
  outputCachePolicy?: CachePolicy;

  inputDocumentId: string;
  /** For a virtual document, give one password for each encrypted part. */
  password?: string | readonly string[];
  /** From 1. */
  firstPage?: number;
  lastPage?: number;
  /** Such as `1-3,7`, in place of `firstPage` and `lastPage`. */
  pages?: string;

  /** The default is a random id. */
  outputDocumentId?: string;
  /** Names the output as `platen-cache:ID`, in place of `outputDocumentId`. */
  outputDocumentUri?: string;
  outputDocumentName?: string;
  /** A document format or a raster format. */
  to: string;
  /** For a raster format. */
  bitsPerPixel?: number;

  annotationsMode?: AnnotationsMode;
  /** The job's status never holds these words. */
  redact?: RedactOptions;
  /** Signs the PDF with the key of the runner's `signer`. A job never carries a key, because a queue stores it. */
  sign?: SignatureDetails;
  onBadPage?: "abort" | "skip";
  /** `strict`, `failOn` and `timeout` may also be given in `converterOptions`. */
  strict?: boolean;
  failOn?: OperationOptions["failOn"];
  /** The milliseconds that the conversion may take. The queue's own limit still applies. */
  timeout?: number;
  /** Objects, or XML as `saveOptions` writes it. */
  converterOptions?: JobConverterOptions | string;
  writerOptions?: Record<string, unknown> | string;
  /** The engine's name, start-up parameters and settings. */
  ocr?: boolean | Omit<OcrOptions, "onProgress">;
}

const { password, name, ...readOptions } = READ_OPTIONS;

export const JOB_CONVERTER_OPTIONS: OptionSchema<JobConverterOptions> = {
  ...readOptions,
  portable: CONVERT_OPTIONS.portable,
  engine: CONVERT_OPTIONS.engine,
  strict: CONVERT_OPTIONS.strict,
  failOn: CONVERT_OPTIONS.failOn,
  timeout: CONVERT_OPTIONS.timeout,
};

const text = (description: string) => ({ type: "string", description }) as const;
const deferred = (description: string) => ({ type: "deferred", description }) as const;
const policy = (of: string) =>
  ({ type: "object", fields: CACHE_POLICY, description: `When ${of} expires` }) as const;
const count = (description: string) => ({ type: "number", integer: true, min: 1, description }) as const;

export const JOB_DATA: OptionSchema<JobData> = {
  userToken: { ...text("Guards the job and its output"), secret: true },
  jobToken: text("The job's id"),
  jobName: text("A name for people"),
  userData: text("Any text, kept in the status"),
  statusCache: deferred("The cache of the status"),
  inputCache: deferred("The cache of the input"),
  outputCache: deferred("The cache of the output"),
  statusCachePolicy: policy("the status"),
  inputCachePolicy: policy("the input"),
  outputCachePolicy: policy("the output"),
  inputDocumentId: { ...text("The document to convert"), required: true },
  password: deferred("Opens an encrypted input; a list, for a virtual document's parts"),
  firstPage: count("The first page to convert"),
  lastPage: count("The last page to convert"),
  pages: CONVERT_OPTIONS.pages,
  outputDocumentId: text("The output's id"),
  outputDocumentUri: text("The output's cache URI"),
  outputDocumentName: text("The output's name"),
  to: { ...text("The output format"), required: true },
  bitsPerPixel: count("The depth of a raster format"),
  ...PAGE_EDIT_OPTIONS,
  annotationsMode: CONVERT_OPTIONS.annotationsMode,
  redact: CONVERT_OPTIONS.redact,
  sign: { type: "object", fields: SIGNATURE_DETAILS, description: "Sign the PDF with the worker's key" },
  onBadPage: CONVERT_OPTIONS.onBadPage,
  strict: CONVERT_OPTIONS.strict,
  failOn: CONVERT_OPTIONS.failOn,
  timeout: CONVERT_OPTIONS.timeout,
  converterOptions: deferred("How the input is read"),
  writerOptions: deferred("The output format's own options"),
  ocr: CONVERT_OPTIONS.ocr,
};

export function checkJobData(given: JobData): JobData {
  const job = checkOptions(JOB_DATA, given, "job");
  checkUserToken(job.userToken);
  if (![job.password ?? []].flat().every((each) => typeof each === "string")) {
    throw invalidOption("job.password", "text, or a list of texts", "…");
  }
  if ((job.lastPage ?? Number.POSITIVE_INFINITY) < (job.firstPage ?? 1)) {
    throw invalidOption("job.lastPage", `a page from ${job.firstPage}`, job.lastPage);
  }
  if (job.pages !== undefined && (job.firstPage || job.lastPage))
    throw new PlatenError("invalid-option", "Give a job either pages, or firstPage and lastPage.");
  if (job.outputDocumentId === job.inputDocumentId) {
    throw new PlatenError("conflict", "A job's output cannot replace its input.");
  }
  const { watermark, stamp } = job;
  if (watermark) job.watermark = withPictureAsText(watermark);
  if (stamp) job.stamp = [stamp].flat().map(withPictureAsText);
  return job;
}

/** A shared queue carries a job as JSON, which has no bytes. */
function withPictureAsText(stamp: string | StampOptions): string | StampOptions {
  if (typeof stamp === "string" || !(stamp?.picture instanceof Uint8Array)) return stamp;
  return { ...stamp, picture: Buffer.from(stamp.picture).toString("base64") };
}

export async function convertOptionsOf(job: JobData): Promise<PlainConvertOptions> {
  const format = outputFormat(job.to);
  const {
    converterOptions,
    writerOptions,
    bitsPerPixel,
    firstPage,
    lastPage,
    annotationsMode,
    onBadPage,
    ocr,
  } = job;
  const converter =
    typeof converterOptions === "string"
      ? await loadOptionsXml(converterOptions, "converter", JOB_CONVERTER_OPTIONS)
      : converterOptions;
  const writer =
    typeof writerOptions === "string"
      ? await loadOptionsXml(writerOptions, format.name, format.options)
      : writerOptions;
  const checked = checkOptions(JOB_CONVERTER_OPTIONS, converter, "job.converterOptions");
  const { strict = checked.strict, failOn = checked.failOn, timeout = checked.timeout } = job;
  const options = {
    ...checked,
    ...Object.fromEntries(Object.entries(job).filter(([name]) => Object.hasOwn(PAGE_EDIT_OPTIONS, name))),
    ...(strict !== undefined && { strict }),
    ...(failOn && { failOn }),
    ...(timeout && { timeout }),
    to: format.name,
    redact: job.redact,
    sign: job.sign,
    pages: firstPage || lastPage ? `${firstPage ?? 1}-${lastPage ?? ""}` : job.pages,
    writerOptions: { ...writer, ...(bitsPerPixel && { bitsPerPixel }) },
    annotationsMode,
    onBadPage,
    ocr,
  } as PlainConvertOptions;
  checkConvertOptions(options);
  return options;
}

export interface JobCaches {
  status: Cache;
  input: Cache;
  output: Cache;
  /** Closes those that were opened from a configuration. */
  dispose(): Promise<void>;
}

export async function openJobCaches(job: JobData, fallback: Cache | undefined): Promise<JobCaches> {
  const opened = new Map<string | undefined, Cache>();
  const dispose = async () => void (await Promise.all([...opened.values()].map((cache) => cache.dispose())));
  const open = async (own: Cache | string | undefined) => {
    const choice = own ?? job.statusCache ?? job.inputCache ?? job.outputCache ?? fallback;
    if (typeof choice === "object") return checkValue(CACHE, choice, "a job's cache") as Cache;
    const cache = opened.get(choice) ?? (await openCache(choice));
    opened.set(choice, cache);
    return cache;
  };
  try {
    return {
      status: await open(job.statusCache),
      input: await open(job.inputCache),
      output: await open(job.outputCache),
      dispose,
    };
  } catch (error) {
    await dispose();
    throw error;
  }
}
