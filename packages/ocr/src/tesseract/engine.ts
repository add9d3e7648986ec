import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkOptions, invalidOption, type OptionSchema, PlatenError } from "@platen/model/internal";
import { assetsOf, findPackage } from "@platen/model/internal-assets";
import type { OcrEngine, OcrValues } from "../engine.js";
import { recognizeOnThread } from "./pool.js";
import { mergeStrayLines, parseResult } from "./result.js";
import type { ThreadSetup } from "./thread.js";

/** The build with relaxed SIMD is a little faster, but its results depend on the processor. */
const CORE = "tesseract.js-core/tesseract-core-simd-lstm";

const assets = assetsOf("@platen/ocr", import.meta.url, "ocr");

const STARTUP_PARAMETERS: OptionSchema<{ languageFolder?: string }> = {
  languageFolder: {
    type: "string",
    description: "A folder of .traineddata files to use in place of packages",
  },
};

const FIND_COLUMNS_AND_BLOCKS = 3;
const DEFAULT_SETTINGS: OcrValues = { tessedit_pageseg_mode: FIND_COLUMNS_AND_BLOCKS };

/** Tesseract in WebAssembly. Its settings are Tesseract's own variables. */
export const tesseract: OcrEngine = {
  name: "tesseract",
  async start({ languages, startupParameters, settings }) {
    const { languageFolder } = checkOptions(STARTUP_PARAMETERS, startupParameters, "ocr.startupParameters");
    const variables = Object.entries({ ...DEFAULT_SETTINGS, ...settings }).map(([name, value]) => [
      name,
      String(value),
    ]);
    // The script reads this file by itself, and would report its absence as a crash.
    assets.path(`${CORE}.wasm`);
    const setup: ThreadSetup = {
      corePath: assets.path(`${CORE}.js`),
      languages: languages.map((language) => findLanguage(language, languageFolder)),
      variables: Object.fromEntries(variables),
    };
    return async ({ width, height, bytes, dpi }, signal) => {
      const file = Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), bytes]);
      const json = await recognizeOnThread(setup, { file, dpi: Math.round(dpi) }, signal);
      return mergeStrayLines(parseResult(json));
    };
  },
};

/** The folder of a language package that holds the neural model alone. */
const MODEL_FOLDER = "4.0.0_best_int";
const LANGUAGE_CODE = /^[a-z]{3}(_[a-z]+)*$/;
/** A model that someone has trained may have any name. */
const FILE_STEM = /^\w[\w-]*$/;

interface LanguageFile {
  language: string;
  path: string;
}

function packageFolder(name: string): string | undefined {
  // A strict package manager hides the application's packages from Platen, so also look in the working folder.
  return assets.find(name) ?? findPackage(process.cwd(), name);
}

/** A language's data: in `folder` when one is given, else in its npm package. Nothing is downloaded. */
export function findLanguage(language: string, folder: string | undefined): LanguageFile {
  if (!(folder === undefined ? LANGUAGE_CODE : FILE_STEM).test(language)) {
    throw invalidOption("ocr.language", "Tesseract's codes, such as eng or eng+deu", language);
  }
  const name = `@tesseract.js-data/${language}`;
  const installed = folder === undefined ? packageFolder(name) : undefined;
  const place = installed ? join(installed, MODEL_FOLDER) : folder;
  const file = `${language}.traineddata`;
  const path = place && [resolve(place, file), resolve(place, `${file}.gz`)].find(existsSync);
  if (path) return { language, path };

  const hint =
    folder === undefined
      ? `Install it with: npm install ${name}`
      : `Put ${file} in ${folder}, or leave out languageFolder and install ${name}.`;
  const where = folder === undefined ? `the package ${name}` : file;
  throw new PlatenError(
    "missing-dependency",
    `The OCR data for "${language}" is missing: ${where} was not found.`,
    { hint },
  );
}
