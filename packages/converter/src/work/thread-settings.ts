import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FontSettings } from "@platen/fonts";
import { checkOptions, type EngineType, messageOf, PlatenError } from "@platen/model/internal";
import type { ResolutionOptions } from "@platen/raster";
import { openSigner } from "../convert.js";
import { OPERATION_OPTIONS } from "../options.js";
import { checkSign, SIGN_OPTIONS, type SignOptions } from "../pipeline/sign-options.js";
import type { RunnerSettings, WorkRunner } from "./work.js";

/** What a worker thread needs to convert as the thread that started it would. It is plain data. */
export interface ThreadSettings {
  operation: RunnerSettings;
  /** The global defaults, of which each thread has its own copy. */
  defaults: { engine: EngineType; resolution: ResolutionOptions };
  /** The URLs of modules whose default export is an OCR engine. */
  ocrEngines: string[];
}

/** Checks options for other threads, and adds this thread's global defaults as they are now. */
export async function captureSettings(
  { signer, ...options }: RunnerSettings,
  ocrEngines: readonly string[] = [],
): Promise<ThreadSettings> {
  const { fontSettings = FontSettings.default, ...rest } = checkOptions(OPERATION_OPTIONS, options, "pool");
  if (signer?.signData || signer?.download?.resolve) {
    throw new PlatenError(
      "invalid-option",
      "A pool's signer cannot have a callback, which no other thread can call.",
      {
        hint: "Give it a PKCS#12 file, or use inThisThread({ signer }).",
      },
    );
  }
  const { getOptions } = await import("@platen/draw-engine");
  const { getResolutionDefaults } = await import("@platen/raster");
  return {
    operation: {
      ...rest,
      signer: signer && (await checkSigner(signer)),
      fontSettings: fontSettings instanceof FontSettings ? await fontSettings.toData() : fontSettings,
    },
    defaults: { engine: getOptions().engine, resolution: getResolutionDefaults() },
    ocrEngines: ocrEngines.map((path) =>
      path.startsWith("file:") ? path : pathToFileURL(resolve(path)).href,
    ),
  };
}

/** Opens a signer's key, if it has one, so that a fault shows when a service starts and not at its first request. */
export async function checkSigner(given: SignOptions): Promise<SignOptions> {
  const signer = checkOptions(SIGN_OPTIONS, given, "signer");
  checkSign(signer, undefined);
  if (signer.pkcs12) await openSigner(signer);
  return signer;
}

/** Applies captured settings to this thread, and returns a runner that uses them. */
export async function adoptSettings({
  operation,
  defaults,
  ocrEngines,
}: ThreadSettings): Promise<WorkRunner> {
  (await import("@platen/draw-engine")).setOptions({ engine: defaults.engine });
  (await import("@platen/raster")).setResolutionDefaults(defaults.resolution);
  for (const url of ocrEngines) await loadOcrEngine(url);
  return (await import("./in-this-thread.js")).inThisThread(operation);
}

async function loadOcrEngine(url: string): Promise<void> {
  const { registerOcrEngine } = await import("@platen/ocr");
  try {
    registerOcrEngine((await import(url)).default);
  } catch (error) {
    throw new PlatenError("missing-dependency", `Cannot load the OCR engine ${url}: ${messageOf(error)}`);
  }
}
