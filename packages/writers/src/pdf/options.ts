import type { OptionSchema } from "@platen/model";

export type PdfOptions = Record<never, never>;

export const PDF_OPTIONS: OptionSchema<PdfOptions> = {};
