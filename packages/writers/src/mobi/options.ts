import type { OptionSchema } from "@platen/model";
import { BOOK_OPTIONS, type BookOptions } from "../book/options.js";

export type MobiOptions = BookOptions;

export const MOBI_OPTIONS: OptionSchema<MobiOptions> = BOOK_OPTIONS;
