import type { OptionSchema } from "@platen/model";

export type XlsOptions = Record<never, never>;

export const XLS_OPTIONS: OptionSchema<XlsOptions> = {};
