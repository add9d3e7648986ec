import type { OptionSchema } from "@platen/model";

export type XpsOptions = Record<never, never>;

export const XPS_OPTIONS: OptionSchema<XpsOptions> = {};
