import { booleanAttribute, child, children, OpcPackage, type XmlElement } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import { FormulaResults, LONGEST_FORMULA, parseFormula } from "@platen/formula/internal";
import {
  A4,
  type Context,
  checkLimit,
  damaged,
  type ReadOptions,
  type SourceDocument,
  type StandaloneReader,
  warnOfDamage,
} from "@platen/model/internal";
import {
  type DefinedName,
  type Expression,
  emptySheet,
  type Sheet,
  type Workbook,
} from "@platen/model/internal-workbook";
import { countUse, relationshipOf } from "../../drawing/drawingml/source.js";
import { readTheme, THEME_PART } from "../../drawing/drawingml/theme.js";
import { Repeats } from "../../repeats.js";
import { CellCount } from "../cell-count.js";
import { carriedNames, plottedValues, setPrintAreas, setPrintTitles } from "../defined-names.js";
import { chosenSheets, HiddenSheetWarnings, keepsHiddenSheets, openWorkbook } from "../open-workbook.js";
import { auditRelationships, ledger } from "./audit.js";
import { readString, unescaped } from "./cells.js";
import type { Reading } from "./reading.js";
import { Styles } from "./styles.js";
import { readSheet } from "./worksheet.js";

/** Reads an Excel workbook or template, Transitional or Strict. Macros are never run. */
export const readXlsx: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) =>
  readPackage(new OpcPackage(bytes, context), options, context),
);

/** Reads the parts of XLSX, or those that another format is translated to. */
export async function readPackage(
  archive: OpcPackage,
  options: ReadOptions,
  context: Context,
): Promise<SourceDocument> {
  const partName = archive.mainPart;
  const root = archive.xml(partName);
  const entries = children(child(root, "sheets"));
  if (!root || entries.length === 0) throw damaged("it lists no sheets");

  const theme = readTheme(archive.optionalXml(archive.related(partName, "theme"), THEME_PART));
  const styles = new Styles(archive.optionalXml(archive.related(partName, "styles")), theme, options.locale);
  const sheets = entries.map(({ attributes: { name = "", state = "visible" } }) => ({
    ...emptySheet(unescaped(name)),
    hidden: state !== "visible",
    veryHidden: state === "veryHidden",
  }));
  const { savedBy, regionalPaper } = savingExcel(root, archive);
  const workbook: Workbook = {
    sheets,
    defaultStyle: styles.plain,
    date1904: booleanAttribute(child(root, "workbookPr"), "date1904"),
    platform: savedBy ?? "windows",
    savedBy,
    regionalPaper,
    named: readNames(root, sheets),
    recalculates: booleanAttribute(child(root, "calcPr"), "fullCalcOnLoad"),
    metadata: archive.metadata(),
  };
  const reading: Reading = {
    context,
    archive,
    partName,
    theme,
    locale: options.locale,
    annotatesNotes: options.commentAnnotations,
    workbook,
    styles,
    strings: [],
    phoneticStrings: new Set(),
    pictureCells: [],
    results: new FormulaResults(),
    cellCount: new CellCount(context.limits),
    repeats: new Repeats(context.limits),
    readCells: (reference, withHidden) => plottedValues(parseFormula(reference), workbook, { withHidden }),
    hasNewResults: () => reading.results.hasCalculated,
  };
  const take = (item: XmlElement) => {
    if (child(item, "rPh")) reading.phoneticStrings.add(reading.strings.length);
    checkLimit(context.limits, "cells", reading.strings.push(readString(item, styles)));
  };
  // Some programs list a shared strings part but do not write it. A cell whose string is missing warns.
  const strings = [...archive.relationships(partName).values()].find(
    ({ type, target }) => type === "sharedStrings" && archive.has(target),
  );
  if (strings) {
    await archive
      .longXml(strings.target, { stream: { name: "si", take } })
      .catch((error) => warnOfDamage(error, "Some content or formatting", context));
  }
  const chosen = new Set(chosenSheets(workbook, options.sheets));
  const hidden = new HiddenSheetWarnings(context);
  // Other sheets are read only for the formulas and charts that refer to them, so their warnings are dropped.
  const others = keepsHiddenSheets(options, context) ? hidden.context : { ...context, warn() {} };
  await readSheets(entries, chosen, reading, others);
  if (reading.pictureCells.length > 0) await (await import("./cell-pictures.js")).placeCellPictures(reading);
  if (context.editableOutput) workbook.names = carriedNames(listNames(root, sheets), workbook);
  ledger.auditChildren(root, context);
  auditRelationships(reading);
  await reading.results.settle(workbook, context);
  return openWorkbook(workbook, options, context, hidden);
}

function savingExcel(root: XmlElement, archive: OpcPackage): Pick<Workbook, "savedBy" | "regionalPaper"> {
  if (child(root, "fileVersion")?.attributes.appName !== "xl") return {};
  const part = archive.related("", "extended-properties");
  const properties = part && archive.has(part) ? archive.optionalXml(part) : undefined;
  const named = (parent: XmlElement | undefined, localName: string) =>
    children(parent).find(({ name }) => name.split(":").at(-1) === localName);
  // The first heading is the word for worksheets, in the language of Excel's menus.
  const heading = ["HeadingPairs", "vector", "variant", "lpstr"].reduce(named, properties)?.text;
  return {
    savedBy: named(properties, "Application")?.text.includes("Macintosh") ? "mac" : "windows",
    regionalPaper: heading && !HEADINGS_OF_LETTER_LANGUAGES.test(heading) ? A4 : undefined,
  };
}

/** English and Spanish are used with both papers. Nearly all who use Excel in another language print on A4. */
const HEADINGS_OF_LETTER_LANGUAGES = /^(Worksheets|Charts|Hojas de|Gráficos)/i;

/** A damaged sheet only warns. Reading fails if all the sheets are damaged. */
async function readSheets(
  entries: readonly XmlElement[],
  chosen: ReadonlySet<Sheet>,
  reading: Reading,
  others: Context,
): Promise<void> {
  const { workbook, context } = reading;
  const parts = entries.map(({ attributes }) => relationshipOf(reading, attributes["r:id"])?.target ?? "");
  for (const part of parts) countUse(reading, part);
  let failures = 0;
  for (const [index, sheet] of workbook.sheets.entries()) {
    try {
      await readSheet(sheet, {
        ...reading,
        context: chosen.has(sheet) ? context : others,
        partName: parts[index] ?? "",
      });
    } catch (error) {
      if (++failures === entries.length) throw error;
      warnOfDamage(error, `All or part of the sheet "${sheet.name}"`, context);
    }
    reading.cellCount.addRowsOf(sheet);
    const area = workbook.named?.("_XLNM.PRINT_AREA", sheet);
    setPrintAreas(sheet.setup, area);
    if (area?.kind === "call" && chosen.has(sheet)) {
      const message = `The print area of the sheet "${sheet.name}" is a formula, so all of the sheet is printed.`;
      context.warn({ code: "approximated-content", message });
    }
    setPrintTitles(sheet.setup, workbook.named?.("_XLNM.PRINT_TITLES", sheet));
  }
}

function listNames(root: XmlElement, sheets: readonly Sheet[]): DefinedName[] {
  return children(child(root, "definedNames")).map((element) => ({
    name: unescaped(element.attributes.name ?? ""),
    text: element.text && element.text.length <= LONGEST_FORMULA ? unescaped(element.text) : undefined,
    sheet: sheets[Number(element.attributes.localSheetId)]?.name,
    hidden: booleanAttribute(element, "hidden"),
  }));
}

function readNames(root: XmlElement, sheets: readonly Sheet[]): NonNullable<Workbook["named"]> {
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
