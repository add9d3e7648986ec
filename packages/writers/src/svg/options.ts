import type { OptionSchema } from "@platen/model";

export type SvgOptions = Record<never, never>;

export const SVG_OPTIONS: OptionSchema<SvgOptions> = {};
