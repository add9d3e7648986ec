import type { OptionSchema } from "@platen/model";

export type LtdOptions = Record<never, never>;

export const LTD_OPTIONS: OptionSchema<LtdOptions> = {};
