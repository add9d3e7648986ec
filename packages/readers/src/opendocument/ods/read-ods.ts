import {
  child,
  children,
  descendant,
  descendants,
  type OpenTree,
  percentDecoded,
  type XmlElement,
} from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import { FormulaResults, parseFormula } from "@platen/formula/internal";
import { fromOpenAddress, fromOpenFormula, parseOpenAddress } from "@platen/formula/internal-open-formula";
import {
  type Context,
  damaged,
  type ReadOptions,
  remember,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
  throwIfAborted,
} from "@platen/model/internal";
import {
  type DefinedName,
  type Expression,
  emptySheet,
  type Sheet,
  type SheetLink,
  type Workbook,
} from "@platen/model/internal-workbook";
import { Repeats } from "../../repeats.js";
import { CellCount } from "../../sheet/cell-count.js";
import { linkWithin } from "../../sheet/defined-names.js";
import {
  chosenSheets,
  HiddenSheetWarnings,
  keepsHiddenSheets,
  openWorkbook,
} from "../../sheet/open-workbook.js";
import { readOdf } from "../document.js";
import { type OdfPackage, openPackage } from "../package.js";
import { CellFormats } from "./cell-styles.js";
import { textOf } from "./cell-values.js";
import { readConditionalFormats } from "./conditional-formats.js";
import { readPageSetup } from "./page-setup.js";
import { ledger, type Reading } from "./reading.js";
import { RowReader } from "./rows.js";

/** The model counts widths in digits. A digit of most fonts is about this many em. */
const DIGIT_WIDTH = 0.53;
/** The elements above a sheet: the root, `office:body` and `office:spreadsheet`. */
const SHEET_DEPTH = 3;
const ROW_GROUPS = /^table:table-(rows|row-group|header-rows)$/;
/** Calc's default column: 1280 twips. */
const DEFAULT_COLUMN = 64;

/** Reads an OpenDocument spreadsheet or template, packaged or flat. Macros are never run. */
export const readOds: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const files = await openPackage(bytes, options.password, context);
  const started = new Map<XmlElement["attributes"], RowReader[]>();
  let reading: Reading | undefined;
  let open: { table: XmlElement; rows: RowReader } | undefined;
  // Rows are taken as the parser meets them, so a long sheet is never a tree. The styles come before the first.
  const take = (row: XmlElement, tree?: OpenTree) => {
    const [table, ...groups] = tree?.ancestors().slice(SHEET_DEPTH) ?? [];
    if (!tree || table?.name !== "table:table" || !groups.every(({ name }) => ROW_GROUPS.test(name)))
      return false;
    if (table !== open?.table) {
      throwIfAborted(context.signal);
      const root = tree.snapshot();
      reading ??= startReading(files, root, options, context);
      const soFar = child(root, "office:body", "office:spreadsheet")?.children.at(-1) ?? table;
      open = { table, rows: startSheet(soFar, reading) };
      remember(started, table.attributes, () => []).push(open.rows);
    }
    open.rows.addRow(row, groups);
    return true;
  };
  const root = await runWithPauses(
    files.content({ stream: { name: "table:table-row", take } }),
    context.signal,
  );
  const whole = reading ?? startReading(files, root, options, context);
  const body = child(root, "office:body", "office:spreadsheet");
  const tables = children(body, "table:table").map((table) => ({
    table,
    rows: started.get(table.attributes)?.shift() ?? startSheet(table, whole),
  }));
  if (tables.length === 0) throw damaged("it has no sheets");

  const { workbook } = whole;
  workbook.sheets = tables.map(({ rows }) => rows.sheet);
  readNames(body, tables, whole);
  const chosen = new Set(chosenSheets(workbook, options.sheets));
  const hidden = new HiddenSheetWarnings(context);
  const others = keepsHiddenSheets(options, context) ? hidden.context : { ...context, warn() {} };
  for (const { table, rows } of tables)
    await finishSheet(table, rows, { ...whole, context: chosen.has(rows.sheet) ? context : others });
  // A sheet that is asked for is printed, even if the file's print ranges leave it out.
  if (options.sheets?.length) for (const sheet of chosen) sheet.setup.isUnprinted = false;
  ledger.auditChildren(body, context);
  await whole.results.settle(workbook, context);
  return { ...openWorkbook(workbook, options, context, hidden), encrypted: files.isEncrypted };
});

function startReading(
  files: OdfPackage,
  content: XmlElement,
  { locale, keepFontMetrics, commentAnnotations: annotatesNotes }: ReadOptions,
  context: Context,
): Reading {
  const odf = readOdf(files, context, { content, ledger, keepFontMetrics });
  const formats = new CellFormats(odf.styles, locale, context, odf.masterStyles);
  const defaultStyle = formats.get().style;
  const firstDay = descendant(child(odf.body, "table:calculation-settings"), "table:null-date");
  const workbook = {
    sheets: [],
    defaultStyle,
    date1904: firstDay?.attributes["table:date-value"]?.startsWith("1904"),
    platform: "windows" as const,
    printedBy: "calc" as const,
    digitWidth: DIGIT_WIDTH * defaultStyle.font.size,
    metadata: odf.metadata,
  };
  const [cellCount, repeats] = [new CellCount(context.limits), new Repeats(context.limits)];
  return {
    odf,
    context,
    locale,
    annotatesNotes,
    workbook,
    formats,
    results: new FormulaResults(),
    cellCount,
    repeats,
  };
}

function startSheet(table: XmlElement, reading: Reading): RowReader {
  const { attributes } = table;
  const look = reading.odf.styles.get("table", attributes["table:style-name"]).table;
  const sheet: Sheet = {
    ...emptySheet(attributes["table:name"] ?? "Sheet"),
    // LibreOffice keeps copies of other files' sheets, for the formulas that refer to them.
    hidden: look["table:display"] === "false" || /^'.*'#/s.test(attributes["table:name"] ?? ""),
    rightToLeft: look["style:writing-mode"] === "rl-tb",
    defaultColumnWidth: DEFAULT_COLUMN / reading.workbook.digitWidth,
  };
  const rows = new RowReader(sheet, reading);
  rows.addColumns(table);
  return rows;
}

async function finishSheet(table: XmlElement, rows: RowReader, reading: Reading): Promise<void> {
  const { sheet } = rows;
  const { odf, context, formats, workbook } = reading;
  rows.finish();
  const master = odf.styles.get("table", table.attributes["table:style-name"]).attributes[
    "style:master-page-name"
  ];
  const printed = readPageSetup(sheet, table, master, reading);
  sheet.conditionalFormats = readConditionalFormats(table, rows.conditioned, reading);
  sheet.links = rows.links.map(({ range, href }) => ({ range, ...linkOf(href, sheet, workbook) }));
  readView(sheet, odf.roots.settings);

  const notes = rows.anchored.filter(({ element }) => element.name === "office:annotation");
  const readNotes = () =>
    notes.map(({ element, row, column }) => {
      const { value } = textOf(element, formats.get(), formats);
      return {
        row,
        column,
        spans: typeof value === "object" && "spans" in value ? value.spans : [{ text: String(value ?? "") }],
        author: child(element, "dc:creator")?.text,
        modified: child(element, "dc:date")?.text,
      };
    });
  if (reading.annotatesNotes) sheet.annotatedNotes = readNotes();
  if (printed.has("annotations")) sheet.endNotes = readNotes();
  else for (const { element } of notes) ledger.audit(element, context, "table:table-cell");
  const shapes = rows.anchored.filter(({ element }) => element.name !== "office:annotation");
  const printsShapes =
    ["drawings", "objects", "charts"].some((kind) => printed.has(kind)) || context.editableOutput;
  if (printsShapes && (shapes.length > 0 || child(table, "table:shapes")))
    sheet.drawings = (await import("./drawings.js")).readDrawings(sheet, table, shapes, reading);
  reading.cellCount.addRowsOf(sheet);
  ledger.auditChildren(table, context);
}

function linkOf(href: string, sheet: Sheet, workbook: Workbook): Omit<SheetLink, "range"> {
  // A package counts as a folder, so a file beside it starts with `../`.
  if (!href.startsWith("#")) return { target: { kind: "url", url: href.replace(/^\.\.\//, "") } };
  const place = percentDecoded(href.slice(1));
  const isSheet = workbook.sheets.some(({ name }) => name === place);
  const address = isSheet ? `'${place.replaceAll("'", "''")}'.A1` : place;
  return linkWithin(parseOpenAddress(address) ? fromOpenAddress(address) : place, sheet, workbook);
}

const FROZEN = 2;

function readView(sheet: Sheet, settings: XmlElement | undefined): void {
  const views = descendants(child(settings, "office:settings"), "config:config-item-map-entry");
  const items = children(views.find(({ attributes }) => attributes["config:name"] === sheet.name));
  const setting = (name: string) => items.find(({ attributes }) => attributes["config:name"] === name)?.text;
  const [columns = 0, rows = 0] = ["Horizontal", "Vertical"].map((axis) =>
    Number(setting(`${axis}SplitMode`)) === FROZEN
      ? Math.max(0, Math.floor(Number(setting(`${axis}SplitPosition`)) || 0))
      : 0,
  );
  if (rows || columns) sheet.frozen = { rows, columns };
  sheet.hidesGridlines = setting("ShowGrid") === "false";
}

function readNames(
  body: XmlElement | undefined,
  tables: { table: XmlElement; rows: RowReader }[],
  { workbook, context }: Reading,
): void {
  const namesIn = (parent: XmlElement | undefined, sheet?: string) =>
    children(child(parent, "table:named-expressions")).flatMap(({ attributes }): DefinedName | [] => {
      const address = attributes["table:cell-range-address"];
      const text = address ? fromOpenAddress(address) : fromOpenFormula(attributes["table:expression"] ?? "");
      const name = attributes["table:name"];
      // Print ranges are in the page setup.
      return name && !attributes["table:range-usable-as"]?.match(/print-range|repeat-/)
        ? { name, text, sheet }
        : [];
    });
  const names = [...namesIn(body), ...tables.flatMap(({ table, rows }) => namesIn(table, rows.sheet.name))];
  const texts = new Map(names.map(({ name, sheet = "", text }) => [`${sheet}!${name.toUpperCase()}`, text]));
  const parsed = new Map<string, Expression>();
  workbook.named = (name, sheet) => {
    const text = texts.get(`${sheet.name}!${name}`) ?? texts.get(`!${name}`);
    return text === undefined ? undefined : remember(parsed, text, () => parseFormula(text));
  };
  if (context.editableOutput) workbook.names = names;
}
