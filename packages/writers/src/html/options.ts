import type { OptionSchema } from "@platen/model";

export type HtmlOptions = Record<never, never>;

export const HTML_OPTIONS: OptionSchema<HtmlOptions> = {};
