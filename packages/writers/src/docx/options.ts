import type { OptionSchema } from "@platen/model";

export type DocxOptions = Record<never, never>;

export const DOCX_OPTIONS: OptionSchema<DocxOptions> = {};
