import { decodeText } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import { eachWithPauses, rgb, type SourceDocument, type StandaloneReader } from "@platen/model/internal";
import {
  type Cell,
  type CellBorder,
  type CellStyle,
  COLUMN_COUNT,
  emptySheet,
  lastColumnOf,
  RowPacker,
  rowAt,
  type Sheet,
  type Workbook,
} from "@platen/model/internal-workbook";
import { openUnformatted } from "../open-workbook.js";

import { largerThanSheet, readRecords } from "./records.js";

const RULE: CellBorder = { style: "hair", color: rgb(150, 150, 150) };
const PLAIN: CellStyle = { font: { family: "Calibri", size: 10 }, format: "General" };
const TEXT: CellStyle = {
  ...PLAIN,
  vertical: "top",
  wraps: true,
  borders: { top: RULE, right: RULE, bottom: RULE, left: RULE },
};
const FIGURE: CellStyle = { ...TEXT, horizontal: "right" };
const TITLE: CellStyle = { ...PLAIN, vertical: "top", wraps: true };
/** A value with a leading zero or over 15 digits is a code, and would lose digits as a number. */
const PLAIN_NUMBER = /^(?=[-.\d]{1,15}$)-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;
const LOOKS_NUMERIC = /^[-−+(]?\p{Sc}? ?-?\d[\d.,' \u00a0\u202f]*(E[-+]\d+|[-%)\p{Sc}])?$/u;

/** Reads separated values as one sheet. Every value is shown as it was typed, and none is cut off. */
export const readCsv: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const records = readRecords(
    await decodeText(bytes, options.encoding, context, options.locale),
    options,
    context.limits,
  );
  const name = options.name?.replace(/^.*[\\/]|\.\w+$/g, "") || "Sheet1";
  const sheet = await sheetOf(records, name, context.signal);
  const workbook: Workbook = { sheets: [sheet], defaultStyle: PLAIN, platform: "windows", metadata: {} };
  return openUnformatted(workbook, options, context);
});

async function sheetOf(records: Iterable<string[]>, name: string, signal?: AbortSignal): Promise<Sheet> {
  const sheet: Sheet = { ...emptySheet(name), isUntyped: true };
  const packer = new RowPacker(sheet);
  const decimalStyles = new Map<number, CellStyle>();
  let [width, header] = [0, -1];
  await eachWithPauses(records, signal, (fields, row) => {
    const length = fields.findLastIndex((field) => field.trim() !== "") + 1;
    if (length === 0) return;
    if (length > COLUMN_COUNT) throw largerThanSheet();
    if (length > 1 && width <= 1) header = row;
    else if (header < 0) header = row;
    width = Math.max(width, length);
    fields.length = Math.min(fields.length, COLUMN_COUNT);
    sheet.rows[row] = { cells: fields.map((text, column) => cellOf(text, column, decimalStyles)) };
    packer.pack(row);
  });
  // Only now is it known which of the empty fields at the ends of rows lie outside the table.
  sheet.rows.forEach((stored, index) => {
    if (index < header) {
      const { typed, value } = stored?.cells[0] ?? {};
      sheet.rows[index] = { cells: [{ column: 0, style: TITLE, value: typed ?? value }] };
      sheet.merges.push({ top: index, left: 0, bottom: index, right: width - 1 });
    } else if (lastColumnOf(stored) >= width) {
      rowAt(sheet, index).cells.length = width;
      packer.pack(index);
    }
  });
  const isHeader = sheet.rows[header]?.cells.every(({ style }) => style === TEXT);
  if (isHeader && width > 1)
    sheet.setup.titleRows = { top: header, left: 0, bottom: header, right: width - 1 };
  return sheet;
}

function cellOf(text: string, column: number, decimalStyles: Map<number, CellStyle>): Cell {
  const number = PLAIN_NUMBER.exec(text);
  if (!number) return { column, style: LOOKS_NUMERIC.test(text) ? FIGURE : TEXT, value: text || undefined };
  const decimals = number[1]?.length ?? 0;
  const style = decimalStyles.get(decimals) ?? {
    ...FIGURE,
    format: decimals > 0 ? `0.${"0".repeat(decimals)}` : "0",
  };
  decimalStyles.set(decimals, style);
  return { column, style, value: Number(text), typed: text };
}
