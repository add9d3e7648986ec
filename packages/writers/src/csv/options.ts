import type { OptionSchema } from "@platen/model";

export type CsvOptions = Record<never, never>;

export const CSV_OPTIONS: OptionSchema<CsvOptions> = {};
