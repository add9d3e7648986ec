import { defaultPaper, fitColumns, layOutWorkbook } from "@platen/layout/internal-sheet";
import {
  type Context,
  invalidOption,
  parsePaper,
  type ReadOptions,
  type SourceDocument,
  type Warning,
} from "@platen/model/internal";

import { formulaCandidates, type Sheet, sheetNamed, type Workbook } from "@platen/model/internal-workbook";

/** Holds back the warnings about hidden sheets, which reach the output only if that is a workbook too. */
export class HiddenSheetWarnings {
  /** The context to read hidden sheets with. */
  readonly context: Context;
  private held?: Map<string, Warning> = new Map();

  constructor(private readonly outer: Context) {
    const warn = (warning: Warning) => void (this.held?.set(warning.message, warning) ?? outer.warn(warning));
    this.context = { ...outer, warn };
  }

  release(): void {
    for (const warning of this.held?.values() ?? []) this.outer.warn(warning);
    this.held = undefined;
  }
}

/** Whether hidden sheets must be read in full, because a spreadsheet writer may take them. */
export function keepsHiddenSheets(options: ReadOptions, context: Context): boolean {
  return Boolean(context.editableOutput) && !options.sheets?.length;
}

/** A workbook as a document: printed pages, a flow of tables, or the workbook itself. */
export function openWorkbook(
  workbook: Workbook,
  options: ReadOptions,
  context: Context,
  hidden = new HiddenSheetWarnings(context),
): SourceDocument {
  workbook.platform = options.excelPlatform ?? workbook.platform;
  const sheets = chosenSheets(workbook, options.sheets);
  const isChoice = Boolean(options.sheets?.length);
  for (const sheet of keepsHiddenSheets(options, context) ? workbook.sheets : sheets) {
    for (const what of sheet.leftOut) {
      const message = `${what} on the sheet "${sheet.name}" are left out.`;
      (sheets.includes(sheet) ? context : hidden.context).warn({ code: "unsupported-content", message });
    }
  }
  const paper = options.paper ? parsePaper(options.paper) : undefined;
  if (paper && sheets.every(({ setup }) => setup.paper)) {
    const message = "The option paper had no effect: each sheet names its own paper.";
    context.warn({ code: "option-ignored", message, details: { option: "paper" } });
  }
  const { name, locale, fitToWidth, singlePageSheets } = options;
  if (options.landscape) for (const sheet of sheets) sheet.setup = { ...sheet.setup, landscape: true };
  const laidOut = layOutWorkbook(
    workbook,
    sheets,
    { name, locale, fitToWidth, singlePageSheets, paper },
    context,
  );
  // Pages and flows hold only what the sheets show.
  const warnOfUnshown = () => {
    if (!context.editableOutput) return;
    const warn = (message: string) => context.warn({ code: "unsupported-content", message });
    if (sheets.some(hasFormulas)) warn("Formulas are replaced by their results.");
    if (!isChoice && sheets.length < workbook.sheets.length) warn("Hidden sheets are left out.");
  };
  return {
    metadata: workbook.metadata,
    pages(selection) {
      warnOfUnshown();
      return laidOut.pages(selection);
    },
    flow() {
      warnOfUnshown();
      return laidOut.flow();
    },
    async workbook() {
      if (!context.editableOutput) return { ...workbook, locale, sheets: sheets.map(shown) };
      hidden.release();
      const { carriedWorkbook } = await import("./carried-workbook.js");
      const withPaper = (sheet: Sheet) => ({
        ...sheet,
        setup: { ...sheet.setup, paper: sheet.setup.paper ?? paper },
      });
      const carried = carriedWorkbook(workbook, isChoice ? sheets : undefined, context);
      const fitted = (sheet: Sheet) => ({ ...sheet, setup: { ...sheet.setup, fit: { wide: 1, tall: 0 } } });
      return {
        ...carried,
        locale,
        sheets: carried.sheets.map(withPaper).map((sheet) => (fitToWidth ? fitted(sheet) : sheet)),
      };
    },
  };
}

function shown(sheet: Sheet): Sheet {
  return { ...sheet, hidden: false };
}

function hasFormulas({ rows }: Sheet): boolean {
  return rows.some((row) => formulaCandidates(row).some(({ formula }) => formula));
}

/** As `openWorkbook`, for a format that stores no widths or page setup. They are fitted to the text. */
export function openUnformatted(workbook: Workbook, options: ReadOptions, context: Context): SourceDocument {
  workbook.platform = options.excelPlatform ?? workbook.platform;
  for (const sheet of workbook.sheets) {
    const paper = options.paper ? parsePaper(options.paper) : defaultPaper(workbook, sheet, options.locale);
    fitColumns(workbook, sheet, paper, context);
  }
  return openWorkbook(workbook, options, context);
}

/** A sheet that is asked for is converted even when it is hidden. */
export function chosenSheets(workbook: Workbook, wanted: readonly string[] = []): Sheet[] {
  const { sheets } = workbook;
  if (wanted.length === 0) return sheets.filter(({ hidden }) => !hidden);
  const find = (name: string) =>
    sheetNamed(workbook, name.trim()) ?? (/^\s*\d+\s*$/.test(name) ? sheets[Number(name) - 1] : undefined);
  const chosen = wanted.map((name) => {
    const sheet = sheetNamed(workbook, name) ?? find(name);
    const names = sheets.map((each) => JSON.stringify(each.name)).join(", ");
    if (!sheet) throw invalidOption("sheets", `one of ${names}, or a number up to ${sheets.length}`, name);
    return sheet;
  });
  return [...new Set(chosen)];
}
