import type { OptionSchema } from "@platen/model";

export type XlsxOptions = Record<never, never>;

export const XLSX_OPTIONS: OptionSchema<XlsxOptions> = {};
