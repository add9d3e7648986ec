import type { OptionSchema } from "@platen/model";

export type TextOptions = Record<never, never>;

export const TEXT_OPTIONS: OptionSchema<TextOptions> = {};
