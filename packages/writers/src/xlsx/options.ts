import type { OptionSchema } from "@platen/model";
import { WORKBOOK_OPTIONS, type WorkbookOptions } from "../workbook/options.js";

export type XlsxOptions = WorkbookOptions;

export const XLSX_OPTIONS: OptionSchema<XlsxOptions> = WORKBOOK_OPTIONS;
