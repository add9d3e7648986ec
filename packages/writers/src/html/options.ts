import type { OptionSchema } from "@platen/model";
import { type FlowOptions, TEXT_MODE_OPTION } from "../flow/text-mode.js";

export interface HtmlOptions extends FlowOptions {
  /** Headings, lists and tables that fit any window (the default), or each page exactly as it prints. */
  layout?: "flowing" | "pages";
  /** Pictures and fonts inside the file (the default), or in a folder beside it. */
  assets?: "embedded" | "folder";
  /** Include subsets of the fonts. The `pages` layout always does. */
  embedFonts?: boolean;
}

export const HTML_OPTIONS: OptionSchema<HtmlOptions> = {
  layout: {
    type: "choice",
    values: ["flowing", "pages"],
    default: "flowing",
    description: "Text that fits any window, or exact pages",
  },
  assets: {
    type: "choice",
    values: ["embedded", "folder"],
    default: "embedded",
    description: "Pictures and fonts inside the file, or in a folder beside it",
  },
  embedFonts: { type: "boolean", default: false, description: "Include subsets of the fonts" },
  textMode: TEXT_MODE_OPTION,
};
