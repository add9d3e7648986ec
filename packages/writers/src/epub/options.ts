import type { OptionSchema } from "@platen/model";
import { BOOK_OPTIONS, type BookOptions } from "../book/options.js";

export interface EpubOptions extends BookOptions {
  /** Include subsets of the fonts. Otherwise the e-reader chooses the body font. */
  embedFonts?: boolean;
}

export const EPUB_OPTIONS: OptionSchema<EpubOptions> = {
  ...BOOK_OPTIONS,
  embedFonts: { type: "boolean", default: false, description: "Include subsets of the fonts" },
};
