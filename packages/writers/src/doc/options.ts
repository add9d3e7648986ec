import type { OptionSchema } from "@platen/model";

export type DocOptions = Record<never, never>;

export const DOC_OPTIONS: OptionSchema<DocOptions> = {};
