import { checkOptions, type EngineType, type OptionSchema } from "@platen/model";

/** What an operation uses unless it says otherwise. */
export interface DrawEngineOptions {
  /** `default` is native and the faster; `multiplatform` gives the same pixels on every machine. */
  engine: EngineType;
}

const SCHEMA: OptionSchema<DrawEngineOptions> = {
  engine: { type: "choice", values: ["default", "multiplatform"], description: "The draw engine" },
};

let current: DrawEngineOptions = { engine: "default" };

/** A copy of the global options. */
export function getOptions(): DrawEngineOptions {
  return { ...current };
}

/** Changes some of the global options. Operations that have started keep the ones they began with. */
export function setOptions(options: Partial<DrawEngineOptions>): void {
  current = { ...current, ...checkOptions(SCHEMA, options, "options") };
}
