import type { OptionSchema } from "@platen/model";

export type MarkdownOptions = Record<never, never>;

export const MARKDOWN_OPTIONS: OptionSchema<MarkdownOptions> = {};
