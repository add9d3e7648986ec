import { sheetPrefix } from "@platen/formula/internal";
import type { Context } from "@platen/model";
import {
  type Cell,
  type CellStyle,
  type Column,
  columnName,
  type DefinedName,
  rangeText,
  type Sheet,
  type SheetTable,
  type Workbook,
} from "@platen/model/internal-workbook";
import { Catalogue } from "../catalogue.js";
import { portableUrl } from "../markup/url.js";
import type { WriterInput } from "../writer.js";
import { fitSheets, type GridSize } from "./fit-sheets.js";
import type { WorkbookOptions } from "./options.js";
import { looksLikeFormula, looksLikeValue } from "./values.js";

// What the XLS and XLSX writers share.

/** Counted after escaping, which makes nine characters of an ideograph. */
const LONGEST_URL = 2000;
const MOST_LINKS = 65_530;
const DEEPEST_OUTLINE = 7;
/** The id of the first number format that a workbook defines itself. */
const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ["General", 0],
  ["@", 49],
]);

/** What one of Excel's formats can hold. */
export interface ExcelFormat {
  grid: GridSize;
  /** Whether a table's style is written as such. If not, it is applied to the cells. */
  keepsStyleOf(table: SheetTable, sheet: Sheet): boolean;
}

/** The input's own workbook, or one made from its flow, fitted to a format. */
export async function excelWorkbook(
  input: WriterInput,
  options: WorkbookOptions,
  format: ExcelFormat,
  context: Context,
): Promise<Workbook> {
  const workbook = input.workbook
    ? await input.workbook()
    : await (await import("./flow-workbook.js")).flowWorkbook(
        await input.flow(options.textMode),
        options,
        context,
      );
  const sheets: Sheet[] = [];
  for (let sheet of workbook.sheets) {
    if (sheet.isUntyped && options.detectTypes !== false)
      sheet = await (await import("./typed-sheet.js")).withTypedValues(sheet, context.signal);
    const tables = sheet.tables.filter((table) => !format.keepsStyleOf(table, sheet));
    if (tables.length > 0)
      sheet = (await import("@platen/layout/internal-sheet")).withTablesAsCells(
        workbook,
        sheet,
        tables,
        context,
      );
    const { odd, even, first } = sheet.setup.running;
    const codes = [odd, even, first].map((text) => `${text?.header} ${text?.footer}`).join(" ");
    if (codes.replaceAll("&&", "").includes("&G"))
      context.warn({ code: "unsupported-content", message: "A picture in a header or footer is left out." });
    sheets.push({
      ...sheet,
      links: validLinks(sheet, context),
      drawings: options.content === "tables" ? [] : sheet.drawings,
      // A chart sheet becomes a worksheet that holds the chart's picture.
      setup: sheet.isChart ? { ...sheet.setup, fit: { wide: 1, tall: 1 } } : sheet.setup,
    });
  }
  return fitSheets({ ...workbook, sheets }, format.grid, context);
}

function validLinks({ links }: Sheet, context: Context): Sheet["links"] {
  const leaveOut = (reason: string) => {
    context.warn({ code: "unsupported-content", message: `${reason}; the text of each is kept.` });
    return [];
  };
  if (links.length > MOST_LINKS) leaveOut(`A sheet holds only its first ${MOST_LINKS} links`);
  return links.slice(0, MOST_LINKS).flatMap((link) => {
    const url = link.target.kind === "url" ? portableUrl(link.target.url, context) : link.location;
    if (!url) return [];
    if (url.length > LONGEST_URL)
      return leaveOut(`Excel takes no links of more than ${LONGEST_URL} characters`);
    return link.target.kind === "url" ? { ...link, target: { kind: "url", url } } : link;
  });
}

/** The workbook's defined names, and those in which Excel stores each sheet's print area and titles. */
export function namesOf({ sheets, names = [] }: Workbook): DefinedName[] {
  const printNames = sheets.flatMap(({ name: sheet, setup: { areas, titleRows, titleColumns } }) => {
    const titles = [
      titleColumns && `$${columnName(titleColumns.left)}:$${columnName(titleColumns.right)}`,
      titleRows && `$${titleRows.top + 1}:$${titleRows.bottom + 1}`,
    ];
    const lists = {
      Print_Area: areas.map((area) => rangeText(area, "$")),
      Print_Titles: titles.filter(Boolean),
    };
    return Object.entries(lists).flatMap(([name, ranges]) =>
      ranges.length > 0
        ? { name: `_xlnm.${name}`, sheet, text: ranges.map((range) => sheetPrefix(sheet) + range).join(",") }
        : [],
    );
  });
  return [...names, ...printNames];
}

/** Runs of neighbouring columns that are described alike. */
export function columnRuns({ columns }: Sheet): { first: number; last: number; column: Column }[] {
  const runs: ReturnType<typeof columnRuns> = [];
  columns.forEach((column, index) => {
    const run = runs.at(-1);
    if (run && run.column === column && run.last === index - 1) run.last = index;
    else if (column) runs.push({ first: index, last: index, column });
  });
  return runs;
}

export function outlineLevelOf(line: { outlineLevel?: number } | undefined): number {
  return Math.max(0, Math.min(Math.floor(line?.outlineLevel ?? 0), DEEPEST_OUTLINE));
}

export function deepestOutline(lines: readonly ({ outlineLevel?: number } | undefined)[]): number {
  return lines.reduce((deepest, line) => Math.max(deepest, outlineLevelOf(line)), 0);
}

/** Whether text such as `=1+1` or `007` needs Excel's hidden apostrophe to stay text when its cell is edited. */
export function needsQuotePrefix({ value, formula, style }: Cell): boolean {
  return (
    typeof value === "string" &&
    !formula &&
    style.format !== "@" &&
    (looksLikeFormula(value) || looksLikeValue(value))
  );
}

/** Gives number formats the ids by which XLS and XLSX both know them. */
export class NumberFormats {
  private readonly codes = new Catalogue<string>();

  static builtInId({ format, formatId }: Pick<CellStyle, "format" | "formatId">): number | undefined {
    const isBuiltIn =
      formatId !== undefined && Number.isInteger(formatId) && formatId >= 0 && formatId < FIRST_CUSTOM_FORMAT;
    return isBuiltIn ? formatId : BUILT_IN_FORMATS.get(format || "General");
  }

  idOf(style: Pick<CellStyle, "format" | "formatId">): number {
    return NumberFormats.builtInId(style) ?? FIRST_CUSTOM_FORMAT + this.codes.indexOf(style.format);
  }

  get custom(): { id: number; code: string }[] {
    return this.codes.values.map((code, index) => ({ id: FIRST_CUSTOM_FORMAT + index, code }));
  }
}
