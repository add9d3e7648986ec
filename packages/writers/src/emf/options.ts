import type { OptionSchema } from "@platen/model";

export type EmfOptions = Record<never, never>;

export const EMF_OPTIONS: OptionSchema<EmfOptions> = {};
