import {
  type BatesResult,
  type ConvertOptions,
  type ConvertResult,
  convert,
  outputFormat,
  type PageRedactions,
  type Progress,
  type SeparatorSheet,
} from "@platen/converter";
import { type ErrorData, PlatenError, type Warning } from "@platen/model";
import { type FlagValues, usageError } from "../command.js";
import { INPUT_FLAGS, inputOptionsFrom } from "../flags/input.js";
import { OUTPUT_FLAGS, outputOptionsFrom } from "../flags/output.js";
import { watermarkPath } from "../flags/page-edits.js";
import { signatureDetailsFrom, signerFrom } from "../flags/sign.js";
import { TIMEOUT_FLAG, timeoutFrom } from "../flags/timeout.js";
import { inputNamed } from "../paths.js";
import type { Task } from "./plan.js";

export const CONVERSION_FLAGS = { ...OUTPUT_FLAGS, ...INPUT_FLAGS, ...TIMEOUT_FLAG };

/** Plain data, so that each thread can make the same options from it. */
export type ConversionFlags = FlagValues<typeof CONVERSION_FLAGS> & { to: string };

export interface Outcome {
  outputs: string[];
  pages?: number;
  bates?: BatesResult;
  separators?: SeparatorSheet[];
  redactions?: PageRedactions[];
  warnings: Warning[];
  error?: ErrorData;
}

export async function conversionOptionsFrom(flags: ConversionFlags): Promise<ConvertOptions> {
  const settingsFiles = [
    watermarkPath(flags),
    flags.annotations,
    flags.options,
    flags.sign,
    flags["font-table"],
    flags["font-profile"],
  ];
  const details = signatureDetailsFrom(flags);
  return {
    ...(await outputOptionsFrom(flags, outputFormat(flags.to))),
    ...(await inputOptionsFrom(flags)),
    timeout: timeoutFrom(flags),
    sign: details && { ...(await signerFrom(flags)), ...details },
    protectedPaths: settingsFiles.flatMap((paths) => paths ?? []),
  };
}

/** Runs one conversion. A failure is part of the outcome, so that it never stops a batch. */
export async function runTask(
  task: Task,
  shared: ConvertOptions,
  onProgress: ((progress: Progress) => void) | undefined,
): Promise<Outcome> {
  const warnings: Warning[] = [];
  const options = { ...shared, onProgress, onWarning: (warning: Warning) => void warnings.push(warning) };
  try {
    if (task.output === "-") {
      const { pageCount, bates, separators, redactions } = await convertToStandardOutput(task, options);
      return { outputs: ["-"], pages: pageCount, bates, separators, redactions, warnings };
    }
    const protectedPaths = [...task.protectedPaths, ...(shared.protectedPaths ?? [])];
    // If the shell redirects a file to standard input, this path resolves to that file.
    if (task.inputs.includes("-")) protectedPaths.push("/dev/stdin");
    const { outputs, pageCount, bates, separators, redactions } = await convert(
      task.inputs.map(inputNamed),
      task.output,
      {
        ...options,
        protectedPaths,
      },
    );
    return { outputs, pages: pageCount, bates, separators, redactions, warnings };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    if (process.env.PLATEN_DEBUG) console.error(error);
    return { outputs: [], warnings, error: error.toJSON() };
  }
}

async function convertToStandardOutput(task: Task, options: ConvertOptions): Promise<ConvertResult> {
  const { bytes, files, ...result } = await convert(task.inputs.map(inputNamed), {
    ...options,
    to: String(options.to),
  });
  if (files.length > 1) {
    throw usageError(
      `The result is ${files.length} files, and standard output holds one. Use --pages or -o FILE.`,
    );
  }
  process.stdout.write(bytes);
  return result;
}
