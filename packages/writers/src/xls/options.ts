import type { OptionSchema } from "@platen/model";
import { WORKBOOK_OPTIONS, type WorkbookOptions } from "../workbook/options.js";

export type XlsOptions = WorkbookOptions;

export const XLS_OPTIONS: OptionSchema<XlsOptions> = WORKBOOK_OPTIONS;
