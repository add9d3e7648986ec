import { ByteCursor, CompoundFile, readSummaryInformation } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  damaged,
  type SourceDocument,
  type StandaloneReader,
  throwIfAborted,
  unlessDamaged,
  warnOfDamage,
} from "@platen/model/internal";
import { type Expression, referencesOf, type Sheet, type Workbook } from "@platen/model/internal-workbook";
import { Repeats } from "../../repeats.js";
import { carriedNames, linkWithin, setPrintAreas, setPrintTitles } from "../defined-names.js";
import { chosenSheets, HiddenSheetWarnings, keepsHiddenSheets, openWorkbook } from "../open-workbook.js";
import { auditGlobals, auditRecords, ledger } from "./audit.js";
import { CellReader } from "./cells.js";
import { readConditionalFormats } from "./conditional-formats.js";
import { chartContent, printsInExcel95, readDrawings } from "./drawings.js";
import { type Globals, readGlobals } from "./globals.js";
import { readPageSetup } from "./page-setup.js";
import { all, type BiffRecord, find, RECORD, readRange, readSubstream, recordPlaces } from "./records.js";
import { addRunningPictures } from "./running-pictures.js";
import { readTables } from "./tables.js";

const WINDOW_FLAG = { showsGridlines: 0x02, frozen: 0x08, showsZeros: 0x10, rightToLeft: 0x40 };

/** Reads a workbook of Excel 5 to 2003. */
export const readXls: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const file = new CompoundFile(bytes, context);
  const stored = file.read("Workbook") ?? file.read("Book") ?? new Uint8Array();
  const head = readSubstream(stored, 0);
  if (head.records[0]?.type !== RECORD.bof || !head.isWhole) throw damaged("it is cut short or damaged");
  const filePass = find(head.records, RECORD.filePass);
  const stream = filePass ? await decryptWorkbook(stored, filePass.data, options.password) : stored;
  const { records } = filePass ? readSubstream(stream, 0) : head;

  const globals = readGlobals(records, readSummaryInformation(file), options.locale, context);
  globals.annotatesNotes = options.commentAnnotations;
  if (globals.offsets.size === 0) throw damaged("it lists no sheets");
  auditGlobals(records, context);
  const chosen = new Set(chosenSheets(globals.workbook, options.sheets));
  const hidden = new HiddenSheetWarnings(context);
  const keepsHidden = keepsHiddenSheets(options, context);
  let unread = stream.length;
  const repeats = new Repeats(context.limits);
  for (const [sheet, offset] of globals.offsets) {
    throwIfAborted(context.signal);
    const substream = readSubstream(stream, offset);
    // Sheets that overlap take more bytes than the stream has.
    repeats.add(Math.max(0, substream.length - unread));
    unread = Math.max(0, unread - substream.length);
    if (!substream.isWhole || substream.records[0]?.type !== RECORD.bof)
      context.warn({ code: "damaged-part", message: `The sheet "${sheet.name}" is cut short.` });
    const own = withoutCustomViews(substream.records);
    const reading = chosen.has(sheet) || !keepsHidden ? globals : { ...globals, context: hidden.context };
    const others = sheet.isChart ? own : readCells(sheet, own, reading, keepsHidden || chosen.has(sheet));
    // Of a sheet that is not converted, only the cells count: formulas and charts may refer to them.
    if (keepsHidden || chosen.has(sheet)) readSheet(sheet, others, reading);
    globals.cellCount.addRowsOf(sheet);
  }
  if (context.editableOutput) globals.workbook.names = carriedNames(globals.listNames(), globals.workbook);
  await globals.results.settle(globals.workbook, context);
  return { ...openWorkbook(globals.workbook, options, context, hidden), encrypted: filePass !== undefined };
});

/** A custom view repeats the records of a page setup, with values that do not apply. */
function withoutCustomViews(records: readonly BiffRecord[]): BiffRecord[] {
  let isInView = false;
  return records.filter(({ type }) => {
    if (type === RECORD.userSViewBegin || type === RECORD.userSViewEnd)
      isInView = type === RECORD.userSViewBegin;
    return !isInView;
  });
}

/** Returns the records that are not about cells, rows or columns. */
function readCells(
  sheet: Sheet,
  records: readonly BiffRecord[],
  globals: Globals,
  isConverted: boolean,
): readonly BiffRecord[] {
  const cells = new CellReader(sheet, globals, isConverted && Boolean(globals.context.editableOutput));
  for (const record of records) {
    try {
      cells.read(record);
    } catch (error) {
      warnOfDamage(error, `A cell of the sheet "${sheet.name}"`, globals.context);
    }
  }
  cells.noteFormulas();
  return cells.others;
}

/** Reads all of a sheet but its cells. */
function readSheet(sheet: Sheet, records: readonly BiffRecord[], globals: Globals): void {
  const { workbook, context } = globals;
  const attempt = (what: string, read: () => void) =>
    unlessDamaged(`${what} of the sheet "${sheet.name}"`, context, read);
  attempt("The page setup", () => {
    sheet.setup = readPageSetup(records, globals, sheet.isChart);
    const [areas, titles] = ["AREA", "TITLES"].map((name) => workbook.named?.(`_XLNM.PRINT_${name}`, sheet));
    setPrintAreas(sheet.setup, areas);
    setPrintTitles(sheet.setup, titles);
    if ([areas, titles].some(isCalculated)) ledger.account("Print_Area", context, "sheet");
    const flags = find(records, RECORD.window2)?.u16() ?? WINDOW_FLAG.showsZeros | WINDOW_FLAG.showsGridlines;
    sheet.hidesZeros = !(flags & WINDOW_FLAG.showsZeros);
    sheet.hidesGridlines = !(flags & WINDOW_FLAG.showsGridlines);
    const pane = flags & WINDOW_FLAG.frozen ? find(records, RECORD.pane) : undefined;
    if (pane) sheet.frozen = { columns: pane.u16(), rows: pane.u16() };
    sheet.rightToLeft = Boolean(flags & WINDOW_FLAG.rightToLeft);
  });
  attempt("A picture in the header or footer", () =>
    addRunningPictures(records, sheet.setup.running, globals.runningPictures),
  );
  if (sheet.isChart) {
    const corner = { column: { index: 0, offset: 0 }, row: { index: 0, offset: 0 } };
    sheet.drawings = [
      {
        from: corner,
        to: corner,
        shapes: (frame) => [{ frame, chart: chartContent(records, globals) }],
      },
    ];
    return;
  }

  auditRecords(records, "sheet", context);
  for (const record of all(records, RECORD.hLink)) {
    attempt("A link", () => {
      const links = readLink(record.cursor(), sheet, workbook);
      if (links.length === 0) ledger.account("FileMoniker", context, "sheet");
      sheet.links.push(...links);
    });
  }
  attempt("The conditional formatting", () => {
    sheet.conditionalFormats = readConditionalFormats(records, globals);
  });
  attempt("The style of a table", () => {
    sheet.tables = readTables(records, globals);
  });
  attempt("The drawing", () => {
    if (globals.isBiff8) readDrawings(records, sheet, globals);
    else if (all(records, RECORD.obj).some(printsInExcel95)) sheet.leftOut.push("The Excel 95 drawings");
  });
}

const GUID_BYTES = 16;
const LINK_FLAG = { target: 0x01, location: 0x08, label: 0x10, frame: 0x80, targetIsText: 0x100 };
/** How the class id of a URL moniker starts. */
const URL_MONIKER = 0x79eac9e0;

/** Reads an `HLink` record ([MS-OSHARED] 2.3.7.1). A link to a file on the author's disk is dropped. */
function readLink(cursor: ByteCursor, sheet: Sheet, workbook: Workbook): Sheet["links"] {
  const range = readRange(cursor);
  const [_version, flags] = [cursor.skip(GUID_BYTES).u32(), cursor.u32()];
  const text = (length = cursor.u32()) => cursor.utf16(length).split("\0", 1)[0];
  if (flags & LINK_FLAG.label) text();
  if (flags & LINK_FLAG.frame) text();
  let url: string | undefined;
  if (flags & LINK_FLAG.targetIsText) {
    url = text();
  } else if (flags & LINK_FLAG.target) {
    if (cursor.slice(GUID_BYTES).u32() !== URL_MONIKER) return [];
    url = text(cursor.u32() >>> 1);
  }
  const location = flags & LINK_FLAG.location ? text() : undefined;
  if (url) return [{ range, target: { kind: "url", url: location ? `${url}#${location}` : url } }];
  return location ? [{ range, ...linkWithin(location, sheet, workbook) }] : [];
}

/** Whether a name stands for the result of a function, as a print area that grows with its data does. */
function isCalculated(name: Expression | undefined): boolean {
  return name !== undefined && name.kind !== "value" && referencesOf(name).length === 0;
}

const BLOCK_BYTES = 1024;
const RC4 = 1;
const SHEET_OFFSET_BYTES = 4;
const NEVER_ENCRYPTED = new Set<number>([
  RECORD.bof,
  RECORD.filePass,
  RECORD.usrExcl,
  RECORD.fileLock,
  RECORD.interfaceHdr,
  RECORD.rrdInfo,
  RECORD.rrdHead,
]);

/** The cipher runs over the whole stream, but headers and some records stay plain ([MS-XLS] 2.2.10). */
async function decryptWorkbook(
  stream: Uint8Array,
  filePass: Uint8Array,
  password: string | undefined,
): Promise<Uint8Array> {
  const { openRc4, unsupportedEncryption } = await import("@platen/containers/internal-encryption");
  const header = new ByteCursor(filePass);
  if (header.u16() !== RC4) throw unsupportedEncryption("the XOR scheme of Excel 95");
  const cipher = await openRc4(header.bytes(header.remaining), password);
  const decrypted = cipher.decryptStream(stream, BLOCK_BYTES);
  const plain = Uint8Array.from(stream);
  for (const { type, start, end } of recordPlaces(stream)) {
    const from = type === RECORD.boundSheet ? start + SHEET_OFFSET_BYTES : start;
    if (!NEVER_ENCRYPTED.has(type)) plain.set(decrypted.subarray(from, end), Math.min(from, end));
  }
  return plain;
}
