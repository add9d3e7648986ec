import type { OptionSchema } from "@platen/model";

export type AltoOptions = Record<never, never>;

export const ALTO_OPTIONS: OptionSchema<AltoOptions> = {};
