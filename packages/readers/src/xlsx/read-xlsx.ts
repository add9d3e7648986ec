import { damaged } from "@platen/model";
import { readTheme } from "../drawingml/index.js";
import { relationshipOf, warnOfDamage } from "../drawingml/read/source.js";
import { OpcPackage } from "../package/index.js";
import type { Reader } from "../reader.js";
import { setPrintAreas, setPrintTitles } from "../sheet/defined-names.js";
import { Calculator } from "../sheet/formula/calculator.js";
import { type Expression, referencesOf } from "../sheet/formula/expression.js";
import { parseFormula } from "../sheet/formula/parse.js";
import { openWorkbook } from "../sheet/open-workbook.js";
import { emptySheet, plottedCells, type Sheet, sheetNamed, type Workbook } from "../sheet/workbook.js";
import { booleanAttribute, child, children, type XmlElement } from "../xml/index.js";
import { readString, unescaped } from "./cells.js";
import type { Reading } from "./reading.js";
import { Styles } from "./styles.js";
import { readSheet } from "./worksheet.js";

/** Reads an Excel workbook or template, Transitional or Strict. Macros are never run. */
export const readXlsx: Reader = async (bytes, options, context) => {
  const archive = new OpcPackage(bytes, context.limits);
  const partName = archive.mainPart;
  const root = archive.xml(partName);
  const entries = children(child(root, "sheets"));
  if (!root || entries.length === 0) throw damaged("it lists no sheets");

  const theme = readTheme(archive.xml(archive.related(partName, "theme")));
  const styles = new Styles(archive.xml(archive.related(partName, "styles")), theme, options.locale);
  const sheets = entries.map(({ attributes: { name = "", state = "visible" } }) => ({
    ...emptySheet(unescaped(name)),
    hidden: state !== "visible",
  }));
  const workbook: Workbook = {
    sheets,
    defaultStyle: styles.plain,
    date1904: booleanAttribute(child(root, "workbookPr"), "date1904"),
    platform: child(root, "fileVersion")?.attributes.appName === "xl" ? "windows" : "mac",
    named: readNames(root, sheets),
    metadata: archive.metadata(),
  };
  const reading: Reading = {
    context,
    archive,
    partName,
    theme,
    locale: options.locale,
    workbook,
    styles,
    strings: [],
    recalculates: booleanAttribute(child(root, "calcPr"), "fullCalcOnLoad") ?? false,
    pending: new Map(),
    readCells: (reference) => readCells(reference, workbook),
  };
  const take = (item: XmlElement) => void reading.strings.push(readString(item, styles));
  archive.xml(archive.related(partName, "sharedStrings"), { stream: { name: "si", take } });
  readSheets(entries, reading);
  settleFormulas(reading);
  return openWorkbook(workbook, options, context);
};

/** A damaged sheet costs only itself, unless no sheet is left. */
function readSheets(entries: readonly XmlElement[], reading: Reading): void {
  const { workbook, context } = reading;
  let failures = 0;
  workbook.sheets.forEach((sheet, index) => {
    try {
      readSheet(sheet, {
        ...reading,
        partName: relationshipOf(reading, entries[index]?.attributes["r:id"])?.target ?? "",
      });
    } catch (error) {
      if (++failures === entries.length) throw error;
      warnOfDamage(error, `All or part of the sheet "${sheet.name}"`, context);
    }
    setPrintAreas(sheet.setup, workbook.named?.("_XLNM.PRINT_AREA", sheet));
    setPrintTitles(sheet.setup, workbook.named?.("_XLNM.PRINT_TITLES", sheet));
  });
}

function readNames(root: XmlElement, sheets: readonly Sheet[]): Workbook["named"] {
  const texts = new Map(
    children(child(root, "definedNames")).map(({ attributes, text }) => [
      `${attributes.localSheetId ?? ""}!${attributes.name?.toUpperCase()}`,
      text,
    ]),
  );
  const parsed = new Map<string, Expression>();
  return (name, sheet) => {
    const text = texts.get(`${sheets.indexOf(sheet)}!${name}`) ?? texts.get(`!${name}`);
    if (text !== undefined && !parsed.has(text)) parsed.set(text, parseFormula(text));
    return text === undefined ? undefined : parsed.get(text);
  };
}

function readCells(reference: string, workbook: Workbook) {
  const blocks = referencesOf(parseFormula(reference)).flatMap(({ sheet: name = "", range }) => {
    const sheet = sheetNamed(workbook, name);
    return sheet ? plottedCells(sheet, range) : [];
  });
  return blocks.length > 0
    ? { values: blocks.flatMap(({ values }) => values), format: blocks[0]?.format }
    : undefined;
}

function settleFormulas({ workbook, pending, context }: Reading): void {
  const count = pending.size;
  if (count === 0) return;
  const unsettled = new Calculator(workbook, context.date, pending).settleAll();
  const outcome =
    unsettled === 0
      ? "All were worked out here."
      : `${unsettled} could not be worked out here, and may show as blank or 0.`;
  context.warn({
    code: "formula-without-result",
    message: `The workbook stores no result, or one to be recalculated, for ${count} of its formulas. ${outcome}`,
    details: { formulas: count, unsettled },
  });
}
