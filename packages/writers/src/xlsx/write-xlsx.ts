import { element, type Markup, OpenPackage, Relationships, xml } from "@platen/containers/internal-writing";
import type { Context } from "@platen/model";
import {
  COLUMN_COUNT,
  formulaCandidates,
  ROW_COUNT,
  type Sheet,
  type Workbook,
} from "@platen/model/internal-workbook";
import { portableCompression } from "../compression.js";
import { type ExcelFormat, excelWorkbook, namesOf } from "../workbook/excel-workbook.js";
import type { WorkbookOptions } from "../workbook/options.js";
import type { DocumentFormatWriter } from "../writer.js";
import { dynamicArrayMetadata, SharedStrings } from "./cells.js";
import { escapedText, flag, ROOT_ATTRIBUTES } from "./markup.js";
import { StyleSheet } from "./styles.js";
import { isSameTable, type SheetParts, tableMarkup, worksheetMarkup } from "./worksheet.js";

const XLSX: ExcelFormat = {
  grid: { rows: ROW_COUNT, columns: COLUMN_COUNT },
  keepsStyleOf: (table, { namedTables = [] }) => namedTables.some((named) => isSameTable(table, named)),
};
const OFFICE_TYPE = "application/vnd.openxmlformats-officedocument";
const SPREADSHEET_TYPE = `${OFFICE_TYPE}.spreadsheetml`;
const MAIN_PART = "xl/workbook.xml";

const sheetPart = (index: number) => `worksheets/sheet${index + 1}.xml`;
const drawingPart = (index: number) => `drawings/drawing${index + 1}.xml`;
const tablePart = (index: number) => `tables/table${index + 1}.xml`;

/** Writes an Excel workbook (ECMA-376). */
export const writeXlsx: DocumentFormatWriter<WorkbookOptions> = async (input, output, options, context) => {
  const workbook = await excelWorkbook(input, options, XLSX, context);
  const { sheets } = workbook;
  const hasSpills = sheets.some(({ rows }) =>
    rows.some((row) => formulaCandidates(row).some(({ formula }) => formula?.spills)),
  );
  const archive = new OpenPackage(output, (await portableCompression(context))?.DeflateStream);
  const main = { path: MAIN_PART, relation: "officeDocument" };
  await archive.start(main, contentTypes(sheets, hasSpills), input.metadata, context.date);

  const parts = new Relationships();
  const shared = { strings: new SharedStrings(), styles: new StyleSheet(workbook.defaultStyle) };
  const drawings = await drawingWriter(workbook, archive, context);
  const activeTab = sheets.findIndex(({ hidden }) => !hidden);
  const entries: Markup[] = [];
  let tableCount = 0;
  for (const [index, sheet] of sheets.entries()) {
    const own: SheetParts = { related: new Relationships(), tableIds: [] };
    if (drawings && sheet.drawings.length > 0) {
      const pictures = new Relationships();
      await archive.add(`xl/${drawingPart(index)}`, await drawings.markup(sheet, pictures), pictures);
      own.drawingId = own.related.add("drawing", `../${drawingPart(index)}`);
    }
    for (const table of sheet.namedTables ?? []) {
      const name = tablePart(tableCount++);
      await archive.add(`xl/${name}`, tableMarkup(table, tableCount, sheet, shared.styles));
      own.tableIds.push(own.related.add("table", `../${name}`));
    }
    const markup = worksheetMarkup(sheet, index === activeTab, shared, own, context);
    await archive.addInChunks(`xl/${sheetPart(index)}`, markup, context.signal, own.related);
    const state = sheet.veryHidden ? "veryHidden" : sheet.hidden ? "hidden" : undefined;
    const id = parts.add("worksheet", sheetPart(index));
    entries.push(element("sheet", { name: escapedText(sheet.name), sheetId: index + 1, state, "r:id": id }));
  }

  const part = (type: string, name: string) => {
    parts.add(type, name);
    return `xl/${name}`;
  };
  await archive.add(part("styles", "styles.xml"), shared.styles.toMarkup());
  await archive.addInChunks(
    part("sharedStrings", "sharedStrings.xml"),
    shared.strings.markup(),
    context.signal,
  );
  if (hasSpills) await archive.add(part("sheetMetadata", "metadata.xml"), dynamicArrayMetadata());
  await archive.add(MAIN_PART, workbookMarkup(workbook, entries, activeTab), parts);
  await archive.finish();
};

/** The code that renders drawings is loaded only if there are some. */
async function drawingWriter(workbook: Workbook, archive: OpenPackage, context: Context) {
  if (workbook.sheets.every(({ drawings }) => drawings.length === 0)) return undefined;
  const { DrawingWriter } = await import("./drawings.js");
  const store = async ({ name, bytes }: { name: string; bytes: Uint8Array }) => {
    await archive.add(`xl/media/${name}`, bytes);
    return `../media/${name}`;
  };
  return new DrawingWriter(workbook, store, context);
}

function workbookMarkup(workbook: Workbook, entries: Markup[], activeTab: number): Markup {
  const sheetIds = new Map<string | undefined, number>(
    workbook.sheets.map(({ name }, index) => [name, index]),
  );
  const names = namesOf(workbook).map(({ name, text = "", sheet, hidden }) =>
    element(
      "definedName",
      { name: escapedText(name), localSheetId: sheetIds.get(sheet), hidden: flag(hidden) },
      escapedText(text),
    ),
  );
  return element(
    "workbook",
    ROOT_ATTRIBUTES,
    // This marks the stored row heights as those that Excel for Windows fitted.
    workbook.savedBy === "windows" && xml`<fileVersion appName="xl"/>`,
    workbook.date1904 && xml`<workbookPr date1904="1"/>`,
    element("bookViews", {}, element("workbookView", { activeTab })),
    element("sheets", {}, entries),
    names.length > 0 && element("definedNames", {}, names),
    workbook.recalculates && xml`<calcPr fullCalcOnLoad="1"/>`,
  );
}

function contentTypes(sheets: readonly Sheet[], hasMetadata: boolean): Record<string, string> {
  const types: Record<string, string> = {
    [MAIN_PART]: `${SPREADSHEET_TYPE}.sheet.main+xml`,
    "xl/styles.xml": `${SPREADSHEET_TYPE}.styles+xml`,
    "xl/sharedStrings.xml": `${SPREADSHEET_TYPE}.sharedStrings+xml`,
  };
  if (hasMetadata) types["xl/metadata.xml"] = `${SPREADSHEET_TYPE}.sheetMetadata+xml`;
  for (const [index, { drawings }] of sheets.entries()) {
    types[`xl/${sheetPart(index)}`] = `${SPREADSHEET_TYPE}.worksheet+xml`;
    if (drawings.length === 0) continue;
    Object.assign(types, {
      png: "image/png",
      jpg: "image/jpeg",
      [`xl/${drawingPart(index)}`]: `${OFFICE_TYPE}.drawing+xml`,
    });
  }
  for (const index of sheets.flatMap(({ namedTables = [] }) => namedTables).keys())
    types[`xl/${tablePart(index)}`] = `${SPREADSHEET_TYPE}.table+xml`;
  return types;
}
