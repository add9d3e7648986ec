import {
  booleanAttribute,
  child,
  children,
  numberAttribute,
  type XmlElement,
} from "@platen/containers/internal";
import { checkLimit, damaged, throwIfAborted } from "@platen/model/internal";
import { COLUMN_COUNT, parseRange, type Sheet } from "@platen/model/internal-workbook";
import { countUse, relationshipOf } from "../../drawing/drawingml/source.js";
import { linkWithin } from "../defined-names.js";
import { auditSheet } from "./audit.js";
import { RowReader } from "./cells.js";
import { readConditionalFormats } from "./conditional-formats.js";
import { readDrawings } from "./drawings.js";
import { readLegacyDrawing } from "./legacy-drawing.js";
import { readPageSetup } from "./page-setup.js";
import { readPivotTable } from "./pivot-tables.js";
import type { Reading } from "./reading.js";
import { readSparklines } from "./sparklines.js";
import { nameTable, readTable } from "./tables.js";

const WIDEST_COLUMN = 256;
const SAMPLE_BYTES = 1024 * 1024;
/** A cell with an address and a value takes more than this. */
const ORDINARY_CELL_BYTES = 24;

/** Fills a sheet from the worksheet or chart sheet in `reading.partName`. */
export async function readSheet(sheet: Sheet, reading: Reading): Promise<void> {
  const { archive, partName } = reading;
  const rows = new RowReader(sheet, reading);
  const root = await readRows(sheet, rows, reading);

  const view = child(root, "sheetViews", "sheetView");
  sheet.isChart = root.name === "chartsheet";
  sheet.rightToLeft = booleanAttribute(view, "rightToLeft");
  sheet.hidesZeros = booleanAttribute(view, "showZeros") === false;
  sheet.hidesGridlines = booleanAttribute(view, "showGridLines") === false;
  const pane = child(view, "pane");
  const frozenCount = (name: string) => Math.max(0, Math.floor(numberAttribute(pane, name) ?? 0));
  if (pane?.attributes.state?.startsWith("frozen"))
    sheet.frozen = { rows: frozenCount("ySplit"), columns: frozenCount("xSplit") };
  sheet.merges = children(child(root, "mergeCells")).flatMap(
    ({ attributes }) => parseRange(attributes.ref) ?? [],
  );
  sheet.conditionalFormats = readConditionalFormats(root, reading.styles);
  sheet.links = readLinks(root, sheet, reading);
  sheet.setup = readPageSetup(root, sheet.setup, reading);
  sheet.drawings = readSparklines(root, sheet, reading);
  readSizes(root, sheet, reading);

  for (const { type, target } of archive.relationships(partName).values()) {
    // Some programs list a drawing for every sheet, and write only those that are used.
    if (type === "drawing" && !child(root, "drawing") && !archive.has(target)) continue;
    if (["drawing", "table", "pivotTable"].includes(type)) countUse(reading, target);
    if (type === "drawing")
      sheet.drawings = sheet.drawings.concat(readDrawings({ ...reading, partName: target }));
    if (type === "pivotTable") sheet.tables.push(...readPivotTable(archive.optionalXml(target), reading));
    if (type === "table") {
      const table = archive.optionalXml(target);
      sheet.tables.push(...readTable(table, reading));
      nameTable(table, sheet, reading);
    }
  }
  readLegacyDrawing(root, sheet, reading);
  rows.auditStyles();
  auditSheet(root, reading);
}

/** Parses the part, and returns what it has besides rows. */
async function readRows(sheet: Sheet, rows: RowReader, reading: Reading): Promise<XmlElement> {
  const { archive, partName, context } = reading;
  await checkCellCount(reading);
  const stream = { name: "row", take: rows.read.bind(rows), scan: rows.scan.bind(rows) };
  const root = await archive.longXml(partName, { stream }).catch(async (error) => {
    if (error?.code === "aborted" || error?.code === "limit-exceeded") throw error;
    // A long part's checksum is tested last. If it fails, the rows that were read cannot be trusted.
    const read = sheet.rows.splice(0);
    for await (const _chunk of archive.chunksIfLarger(partName, 0)) throwIfAborted(context.signal);
    sheet.rows = read;
    throw error;
  });
  if (!root) throw damaged(`its sheet "${sheet.name}" is missing`);
  return root;
}

/** Counts the tags that start with `<c`, to refuse a huge sheet much sooner than parsing would. */
async function checkCellCount({ archive, partName, context: { limits, signal } }: Reading): Promise<void> {
  const [opening, letter] = Buffer.from("<c");
  let [count, seen] = [0, 0];
  for await (const bytes of archive.chunksIfLarger(partName, limits.cells * "<c/>".length)) {
    throwIfAborted(signal);
    for (let index = 0; index < bytes.length; index++) {
      if (bytes[index] === opening && bytes[index + 1] === letter) count++;
    }
    checkLimit(limits, "cells", count);
    // A sheet that is not packed with tiny cells is left to the parser, which counts them too.
    seen += bytes.length;
    if (seen > SAMPLE_BYTES && seen > count * ORDINARY_CELL_BYTES) return;
  }
}

function readSizes(root: XmlElement, sheet: Sheet, { styles, context }: Reading): void {
  const digits = (element: XmlElement | undefined, name: string) => {
    const width = numberAttribute(element, name);
    return width === undefined || width < 0 ? undefined : Math.min(width, WIDEST_COLUMN);
  };
  const defaults = child(root, "sheetFormatPr");
  sheet.defaultColumnWidth = digits(defaults, "defaultColWidth") || undefined;
  sheet.baseColumnWidth = digits(defaults, "baseColWidth");
  sheet.defaultRow = {
    height: Math.max(0, numberAttribute(defaults, "defaultRowHeight") ?? 0) || undefined,
    fixed: booleanAttribute(defaults, "customHeight"),
    hidden: booleanAttribute(defaults, "zeroHeight"),
  };
  let described = 0;
  for (const element of children(root, "cols").flatMap((group) => group.children)) {
    const column = {
      width: digits(element, "width"),
      hidden: booleanAttribute(element, "hidden"),
      style: styles.cells[numberAttribute(element, "style") ?? -1],
      outlineLevel: numberAttribute(element, "outlineLevel"),
    };
    const first = Math.max(1, Math.floor(numberAttribute(element, "min") ?? 1));
    const last = Math.min(COLUMN_COUNT, numberAttribute(element, "max") ?? first);
    // Overlapping ranges could describe the same columns any number of times.
    described += Math.max(0, last - first);
    checkLimit(context.limits, "expandedItems", described);
    if (first > last) continue;
    // The last range often runs to the grid's edge.
    sheet.columns.length = Math.max(sheet.columns.length, Math.floor(last));
    sheet.columns.fill(column, first - 1, last);
  }
}

function readLinks(root: XmlElement, sheet: Sheet, reading: Reading): Sheet["links"] {
  return children(child(root, "hyperlinks")).flatMap(({ attributes }) => {
    const range = parseRange(attributes.ref);
    const url = relationshipOf(reading, attributes["r:id"])?.target;
    const { location } = attributes;
    if (!range || !(url ?? location)) return [];
    if (!url || url.startsWith("#"))
      return { range, ...linkWithin(url ?? location ?? "", sheet, reading.workbook) };
    return { range, target: { kind: "url", url: location ? `${url}#${location}` : url } };
  });
}
