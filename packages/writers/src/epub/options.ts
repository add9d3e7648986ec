import type { OptionSchema } from "@platen/model";

export type EpubOptions = Record<never, never>;

export const EPUB_OPTIONS: OptionSchema<EpubOptions> = {};
