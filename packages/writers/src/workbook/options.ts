import type { OptionSchema } from "@platen/model";
import { type FlowOptions, TEXT_MODE_OPTION } from "../flow/text-mode.js";

/** What XLS, XLSX and CSV all take. */
export interface CellOptions extends FlowOptions {
  /** Tables and the text around them (the default), or tables alone. */
  content?: "all" | "tables";
}

export interface WorkbookOptions extends CellOptions {
  /** Give each table a sheet of its own. A workbook's sheets always stay apart. */
  sheetPerTable?: boolean;
  /** Store text that can only be a number or a date as one. The default is true. */
  detectTypes?: boolean;
}

export const CELL_OPTIONS: OptionSchema<CellOptions> = {
  content: {
    type: "choice",
    values: ["all", "tables"],
    default: "all",
    description: "Tables and the text around them, or tables alone",
  },
  textMode: TEXT_MODE_OPTION,
};

export const WORKBOOK_OPTIONS: OptionSchema<WorkbookOptions> = {
  ...CELL_OPTIONS,
  sheetPerTable: { type: "boolean", default: false, description: "Give each table a sheet of its own" },
  detectTypes: { type: "boolean", default: true, description: "Store unambiguous numbers and dates as such" },
};
