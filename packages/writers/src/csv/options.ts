import type { OptionSchema } from "@platen/model";
import { CELL_OPTIONS, type CellOptions } from "../workbook/options.js";

export interface CsvOptions extends CellOptions {
  separator?: "comma" | "semicolon" | "tab";
  /** Write only this sheet of a workbook, from 1. By default all follow one another. */
  sheet?: number;
  /** Put an apostrophe before text that a spreadsheet would run as a formula. The default is true. */
  guardFormulas?: boolean;
  /** Excel needs one to read UTF-8. The default is to write one when the text is not all ASCII. */
  byteOrderMark?: boolean;
}

export const CSV_OPTIONS: OptionSchema<CsvOptions> = {
  ...CELL_OPTIONS,
  separator: {
    type: "choice",
    values: ["comma", "semicolon", "tab"],
    default: "comma",
    description: "What parts the cells",
  },
  sheet: { type: "number", integer: true, min: 1, description: "The one sheet of a workbook to write" },
  guardFormulas: {
    type: "boolean",
    default: true,
    description: "Put an apostrophe before text that looks like a formula",
  },
  byteOrderMark: {
    type: "boolean",
    description: "Start with a byte order mark; by default only text beyond ASCII does",
  },
};
