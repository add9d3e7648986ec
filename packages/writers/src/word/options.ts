import type { OptionSchema } from "@platen/model";
import type { TextMode } from "../writer.js";

export interface WordOptions {
  /** How an input that has only pages, such as a PDF, becomes editable text. */
  textMode?: TextMode;
}

export const WORD_OPTIONS: OptionSchema<WordOptions> = {
  textMode: {
    type: "choice",
    values: ["auto", "flowing", "framed"],
    default: "auto",
    description: "For PDF and other pages: running paragraphs, each block at its place, or chosen by page",
  },
};
