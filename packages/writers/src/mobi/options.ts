import type { OptionSchema } from "@platen/model";

export type MobiOptions = Record<never, never>;

export const MOBI_OPTIONS: OptionSchema<MobiOptions> = {};
