import type { Context } from "@platen/model";
import type { ReadOptions } from "@platen/readers";
import type { OutputFormatName } from "@platen/writers";
import type { OpenedSource } from "../input/source.js";
import type { ChosenWriter } from "./write.js";

type Listener = Pick<Context, "warn">;

/** Warns of each read option that was given but applies to none of these inputs. */
export function warnOfIdleReadOptions(
  options: ReadOptions,
  inputs: readonly OpenedSource[],
  context: Listener,
): void {
  for (const { option, reason } of inputs[0]?.idleOptions ?? []) {
    const isIdleInAll = inputs.every((input) => input.idleOptions.some((idle) => idle.option === option));
    if (isIdleInAll && options[option] !== undefined) warnOfIdleOption(option, reason, context);
  }
  warnOfUnusedData(options, inputs, context);
}

/** Turns off fillable fields and comment annotations where the output cannot hold them. */
export function withInteractiveParts<Options extends ReadOptions & { flatten?: boolean }>(
  options: Options,
  format: OutputFormatName,
  context: Listener,
): Options {
  const { formFields, commentAnnotations, flatten } = options;
  if (!formFields && !commentAnnotations) return options;
  const [hasFields, hasAnnotations] = [format === "pdf", format === "pdf" || format === "ltd"];
  if (formFields && !hasFields) warnOfIdleOption("formFields", "it is for PDF output", context);
  if (commentAnnotations && !hasAnnotations)
    warnOfIdleOption("commentAnnotations", "it is for PDF output", context);
  else if (commentAnnotations && flatten)
    warnOfIdleOption("commentAnnotations", "a flattened PDF has no annotations", context);
  // A flattened field is the text that is printed without the option.
  return {
    ...options,
    formFields: formFields && hasFields && !flatten,
    commentAnnotations: commentAnnotations && hasAnnotations && !flatten,
  };
}

/** Joined inputs share the data, so a name is unused only if none of them has a place for it. */
function warnOfUnusedData(
  { data = {} }: ReadOptions,
  inputs: readonly OpenedSource[],
  context: Listener,
): void {
  if (!inputs.some(({ usedData }) => usedData)) return;
  for (const [name, value] of Object.entries(data)) {
    if (value === undefined || inputs.some(({ usedData }) => usedData?.has(name))) continue;
    context.warn({ code: "unused-data", message: `No field uses "${name}" of the data.`, details: { name } });
  }
}

/** What a writer did with its input. */
export interface Writing {
  /** Whether the writer asked for a flow that had to be reconstructed from pages. */
  reflowed: boolean;
}

type Rule = [
  formats: readonly OutputFormatName[] | "all",
  option: string,
  isIdle: (options: Record<string, unknown>, writing: Writing) => unknown,
  reason: string,
];

const WRITER_RULES: readonly Rule[] = [
  [
    "all",
    "textMode",
    ({ pageMarkers }, { reflowed }) => !reflowed && !pageMarkers,
    "it is for text that is taken from pages, as in a PDF",
  ],
  [
    ["png", "jpeg", "webp", "tiff"],
    "dpi",
    (given) => given.width ?? given.height,
    "a width or height outranks it",
  ],
  [["alto"], "dpi", ({ unit }) => unit !== "pixel", "the unit is not pixel"],
  [
    ["pdf"],
    "effectDpi",
    ({ pdfa, imageOverText }) => pdfa !== "1b" && !imageOverText,
    "it is for PDF/A-1b and imageOverText",
  ],
  [["text"], "codePage", ({ encoding }) => encoding !== "ansi", "the encoding is not ansi"],
  [["text"], "byteOrderMark", ({ encoding }) => encoding === "ansi", "a code page has no byte order mark"],
  [["epub", "mobi"], "cover", ({ coverImage }) => coverImage, "coverImage outranks it"],
];

/** Warns of each writer option that differs from its default but had no effect. */
export function warnOfIdleWriterOptions(
  { format, options }: ChosenWriter,
  writing: Writing,
  context: Listener,
): void {
  for (const [formats, option, isIdle, reason] of WRITER_RULES) {
    const spec = format.options[option];
    if (!spec || (formats !== "all" && !formats.includes(format.name))) continue;
    const isSet = options[option] && options[option] !== ("default" in spec ? spec.default : undefined);
    if (isSet && isIdle(options, writing)) warnOfIdleOption(option, reason, context);
  }
}

export function warnOfIdleOption(option: string, reason: string, context: Listener): void {
  const message = `The option ${option} had no effect: ${reason}.`;
  context.warn({ code: "option-ignored", message, details: { option } });
}
