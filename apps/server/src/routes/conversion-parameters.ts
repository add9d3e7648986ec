import { OUTPUT_FORMATS, outputFormat } from "@platen/converter";
import { checkConvertOptions } from "@platen/converter/internal";
import { JOB_CONVERTER_OPTIONS, JOB_DATA } from "@platen/converter/internal-jobs";
import type { PlainConvertOptions } from "@platen/converter/library";
import {
  checkOptions,
  flattenSchema,
  type OptionSchema,
  type OptionSpec,
  optionsFromText,
} from "@platen/model/internal";
import { OCR_OPTIONS } from "@platen/ocr/internal";
import type { FastifyRequest } from "fastify";
import { badRequest } from "../http/problems.js";
import { propertiesOf } from "../http/schemas.js";
import { isPageEdit, PAGE_EDIT_PARAMETERS, pageEditsFrom } from "./page-edit-parameters.js";

type Pair = [name: string, value: string];

const OUTPUT_PREFIX = "output.";

const { language, force, rotatePages, engine } = OCR_OPTIONS;
/** An engine's start-up parameters and settings can name files, so a request cannot set them. */
export const REQUEST_OCR_OPTIONS = { language, force, rotatePages, engine };

/**
 * Everything that a request may set, besides the format's own options. Nothing here names a path or a cache.
 */
const PARAMETERS: OptionSchema = {
  to: { type: "string", description: `The format: ${OUTPUT_FORMATS.map(({ name }) => name).join(", ")}` },
  name: { type: "string", description: "The input's file name, for a raw body" },
  pages: { type: "string", description: "The pages to convert, such as 1-3,7" },
  password: {
    type: "string",
    description: "Opens an encrypted input; better sent as a header or form field",
  },
  ocr: { type: "object", fields: REQUEST_OCR_OPTIONS, description: "How to recognise text" },
  annotationsMode: JOB_DATA.annotationsMode,
  redact: JOB_DATA.redact,
  sign: JOB_DATA.sign,
  onBadPage: JOB_DATA.onBadPage,
  ...JOB_CONVERTER_OPTIONS,
};

const SWITCHES: OptionSchema = {
  ocr: { type: "boolean", description: "Recognise the text of pages that have none" },
  sign: { type: "boolean", description: "Sign the PDF with the service's key" },
};

/** One value may hold several codes, so they are checked after it is split. */
const CODES_AS_TEXT: OptionSpec = {
  type: "list",
  of: { type: "string", description: "Codes, with commas between them" },
  description: "Fail on these warnings, such as font-substitution",
};

export const CONVERSION_QUERY = {
  type: "object",
  description: `A format's own options go by their names too, or with "${OUTPUT_PREFIX}" before them.`,
  properties: propertiesOf({
    ...flattenSchema(PARAMETERS),
    ...PAGE_EDIT_PARAMETERS,
    ...SWITCHES,
    failOn: CODES_AS_TEXT,
  }),
};

/** The options that say when a request fails. */
export type FailurePolicy = Pick<PlainConvertOptions, "strict" | "failOn" | "timeout">;

const FAILURE_POLICY = { strict: JOB_DATA.strict, failOn: JOB_DATA.failOn, timeout: JOB_DATA.timeout };

/** For a route that takes its other options in another way. */
export const FAILURE_POLICY_QUERY = {
  type: "object",
  properties: propertiesOf({ ...FAILURE_POLICY, failOn: CODES_AS_TEXT }),
};

export function failurePolicyFrom(pairs: readonly Pair[]): FailurePolicy {
  return read(
    FAILURE_POLICY,
    pairs.filter(([name]) => Object.hasOwn(FAILURE_POLICY, name)),
  );
}

const OCR = { ocr: PARAMETERS.ocr as OptionSpec };

export const OCR_QUERY = {
  type: "object",
  properties: propertiesOf({ ...flattenSchema(OCR), ocr: SWITCHES.ocr as OptionSpec }),
};

/** Any OCR option turns OCR on, unless `ocr=false` is given. */
export function ocrFrom(pairs: readonly Pair[]): PlainConvertOptions["ocr"] {
  const { ocr: isOn } = read(
    SWITCHES,
    pairs.filter(([name]) => name === "ocr"),
  );
  const { ocr = isOn } = read(
    OCR,
    pairs.filter(([name]) => name.startsWith("ocr.")),
  );
  return isOn === false ? undefined : (ocr as PlainConvertOptions["ocr"]);
}

export function queryPairs({ url }: FastifyRequest): Pair[] {
  return [...new URL(url, "http://host").searchParams];
}

export function conversionFrom(pairs: readonly Pair[]): PlainConvertOptions {
  const to = pairs.findLast(([name]) => name === "to")?.[1];
  if (!to) throw badRequest("Name the format, as in ?to=pdf.");
  const format = outputFormat(to);

  const isSwitch = ([name]: Pair) => Object.hasOwn(SWITCHES, name);
  const isGeneral = ([name]: Pair) => Object.hasOwn(PARAMETERS, name.split(".")[0] ?? "");
  const general = read(
    PARAMETERS,
    pairs.filter((pair) => isGeneral(pair) && !isSwitch(pair)),
  );
  const { sign } = read(SWITCHES, pairs.filter(isSwitch));
  const own = pairs
    .filter((pair) => !isGeneral(pair) && !isPageEdit(pair))
    .map(
      ([name, value]): Pair => [
        name.startsWith(OUTPUT_PREFIX) ? name.slice(OUTPUT_PREFIX.length) : name,
        value,
      ],
    );
  const options = {
    ...general,
    ...pageEditsFrom(pairs.filter(isPageEdit)),
    ocr: ocrFrom(pairs),
    sign: sign === false ? undefined : (general.sign ?? (sign && {})),
    writerOptions: optionsFromText(format.options, own),
  } as PlainConvertOptions;
  checkConvertOptions(options);
  return options;
}

function read(schema: OptionSchema, pairs: readonly Pair[]): Record<string, unknown> {
  return checkOptions(schema, optionsFromText(schema, pairs), "query");
}
