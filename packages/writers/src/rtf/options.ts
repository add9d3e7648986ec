import type { OptionSchema } from "@platen/model";

export type RtfOptions = Record<never, never>;

export const RTF_OPTIONS: OptionSchema<RtfOptions> = {};
