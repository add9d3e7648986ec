import { bitsOf, hasSignature, OpcPackage, WESTERN_CODE_PAGE } from "@platen/containers/internal";
import { FormulaResults, FUTURE_PREFIX, sheetPrefix, XLS_BUILT_IN_NAMES } from "@platen/formula/internal";
import {
  A4,
  type Context,
  colorFromHex,
  LETTER,
  type Metadata,
  remember,
  type Size,
  unlessDamaged,
  warnOfDamage,
} from "@platen/model/internal";
import {
  type CellValue,
  type DefinedName,
  type ExcelPlatform,
  type Expression,
  emptySheet,
  type Sheet,
  type Workbook,
} from "@platen/model/internal-workbook";
import { readTheme, type Theme } from "../../drawing/drawingml/theme.js";
import { type PictureStore, readPictureStore, readRecord } from "../../drawing/office-art/index.js";
import { CellCount } from "../cell-count.js";
import { warnOfCutText } from "./audit.js";
import { expressionOf, type FormulaScope, formulaText } from "./formula.js";
import {
  all,
  type BiffRecord,
  ContinuedCursor,
  type Dialect,
  FUTURE_HEADER_BYTES,
  find,
  RECORD,
  readCharacters,
} from "./records.js";
import { readRunningPictureStore } from "./running-pictures.js";
import { Styles } from "./styles.js";

/** What the records before the sheets say. */
export interface Globals extends FormulaScope {
  context: Context;
  locale?: string;
  /** The option `commentAnnotations`. */
  annotatesNotes?: boolean;
  workbook: Workbook;
  listNames(): DefinedName[];
  /** Where the records of each sheet that can be printed start. */
  offsets: Map<Sheet, number>;
  /** The workbook names the version of Excel that last calculated it. */
  wasCalculated: boolean;
  styles: Styles;
  theme: Theme;
  strings: CellValue[];
  pictures: PictureStore;
  runningPictures: PictureStore;
  results: FormulaResults;
  cellCount: CellCount;
}

const BIFF8 = 0x600;
const SHEET_TYPE = { worksheet: 0, chart: 2, module: 6 };
const NAME_FLAG = { hidden: 0x01, macro: 0x08 };
/** The file history flags of `BOF` ([MS-XLS] 2.4.21), and the bytes of the version before them. */
const HISTORY = { offset: 8, lastOnWindows: 0x01, everOnMac: 0x10 };
const VERY_HIDDEN = 2;
/** In place of a path's length, these mark the workbook itself and the add-ins. */
const OWN_BOOK = 0x0401;
const ADD_INS = 0x3a01;
const CODE_PAGES = new Map([
  [0x8000, 10_000],
  [0x8001, WESTERN_CODE_PAGE],
]);
const COLORS_OF_2007 = {
  dk2: "1F497D",
  lt2: "EEECE1",
  accent1: "4F81BD",
  accent2: "C0504D",
  accent3: "9BBB59",
  accent4: "8064A2",
  accent5: "4BACC6",
  accent6: "F79646",
  hlink: "0000FF",
  folHlink: "800080",
};
const STRING_FLAG = { phonetic: 0x04, rich: 0x08 };

export function readGlobals(
  records: readonly BiffRecord[],
  metadata: Metadata,
  locale: string | undefined,
  context: Context,
): Globals {
  const codePage = find(records, RECORD.codePage)?.u16() ?? WESTERN_CODE_PAGE;
  const dialect = {
    isBiff8: find(records, RECORD.bof)?.u16() === BIFF8,
    codePage: CODE_PAGES.get(codePage) ?? codePage,
  };
  const theme = readStoredTheme(records, context);
  const styles = new Styles(records, dialect, theme, locale, context);
  const offsets = new Map<Sheet, number>();
  const sheets = all(records, RECORD.boundSheet).map((record): Sheet => {
    const cursor = record.cursor();
    const [offset, state, type] = [cursor.u32(), cursor.u8(), cursor.u8()];
    const isPrintable = type === SHEET_TYPE.worksheet || type === SHEET_TYPE.chart;
    const name = readCharacters(cursor, cursor.u8(), dialect);
    const sheet = {
      ...emptySheet(name),
      hidden: bitsOf(state, 0, 2) !== 0,
      veryHidden: bitsOf(state, 0, 2) === VERY_HIDDEN,
      isChart: type === SHEET_TYPE.chart,
    };
    if (isPrintable) offsets.set(sheet, offset);
    else if (type !== SHEET_TYPE.module) sheet.leftOut.push("The macros");
    return sheet;
  });
  const names = all(records, RECORD.lbl).map((record) =>
    unlessDamaged("A defined name", context, () => readName(record, dialect)),
  );
  const links =
    (dialect.isBiff8 &&
      unlessDamaged("The list of linked sheets", context, () => readLinks(records, dialect))) ||
    [];
  const scope: FormulaScope = {
    ...dialect,
    sheetName: (index) => sheets[index]?.name,
    linkedSheets: (index) => (links[index]?.book?.isOwn ? links[index].sheets : undefined),
    definedName(index, link) {
      const book = link === undefined ? undefined : links[link]?.book;
      if (link !== undefined && !book?.isOwn) return book?.functions?.[index];
      const found = names[index];
      // A function that is newer than XLS is stored as if it were a macro.
      if (!found || (found.isMacro && !found.name.startsWith(FUTURE_PREFIX))) return undefined;
      const owner = book && sheets[found.sheetNumber - 1];
      return (owner ? sheetPrefix(owner.name) : "") + found.name;
    },
  };
  const textOf = ({ tokens, extra }: StoredName) =>
    unlessDamaged("A defined name", context, () => formulaText(tokens, scope, { hasOffsets: true, extra }));
  const parsed = new Map<StoredName, Expression>();
  const named = (wanted: string, sheet: Sheet): Expression | undefined => {
    const within = (number: number) =>
      names.find((each) => each?.key === wanted && each.sheetNumber === number);
    const found = within(sheets.indexOf(sheet) + 1) ?? within(0);
    return found && remember(parsed, found, () => expressionOf(textOf(found)));
  };
  const listNames = () =>
    names.flatMap((each) =>
      each && !each.isMacro && each.tokens.length > 0
        ? {
            name: each.name,
            text: textOf(each),
            sheet: sheets[each.sheetNumber - 1]?.name,
            hidden: each.hidden,
          }
        : [],
    );
  const date1904 = find(records, RECORD.date1904)?.u16() === 1;
  const wasCalculated = Boolean(find(records, RECORD.recalcId));
  const savedBy = wasCalculated ? platformOf(records, dialect) : undefined;
  const drawingGroup = Buffer.concat(
    all(records, RECORD.msoDrawingGroup).map((record) => record.cursor().data),
  );
  return {
    ...scope,
    context,
    locale,
    workbook: {
      sheets,
      defaultStyle: styles.plain,
      date1904,
      platform: savedBy ?? "windows",
      savedBy,
      regionalPaper: savedBy && regionalPaperOf(records),
      named,
      metadata,
    },
    listNames,
    offsets,
    wasCalculated,
    styles,
    results: new FormulaResults(),
    cellCount: new CellCount(context.limits),
    theme: theme ?? themeOf2007(),
    strings: readStrings(all(records, RECORD.sst)[0], styles, context),
    pictures: readPictureStore(readRecord(drawingGroup), undefined, context.limits),
    runningPictures: readRunningPictureStore(records, context.limits),
  };
}

type StoredName = ReturnType<typeof readName>;

function readName(record: BiffRecord, dialect: Dialect) {
  const cursor = record.cursor();
  const [flags, _shortcut, length, tokenBytes] = [cursor.u16(), cursor.u8(), cursor.u8(), cursor.u16()];
  const [_link, sheetNumber, _textLengths] = [cursor.u16(), cursor.u16(), cursor.u32()];
  const stored = readCharacters(cursor, length, dialect);
  const name = (stored.length === 1 && XLS_BUILT_IN_NAMES[stored.charCodeAt(0)]) || stored;
  return {
    name,
    key: name.toUpperCase(),
    sheetNumber,
    hidden: Boolean(flags & NAME_FLAG.hidden),
    isMacro: Boolean(flags & NAME_FLAG.macro),
    tokens: cursor.bytes(Math.min(tokenBytes, cursor.remaining)),
    extra: cursor.bytes(cursor.remaining),
  };
}

/** The entries of `ExternSheet`: each is a span of sheets in this workbook or another, or stands for the add-ins. */
function readLinks(records: readonly BiffRecord[], dialect: Dialect) {
  const books: { isOwn: boolean; functions?: string[] }[] = [];
  for (const record of records) {
    if (record.type === RECORD.supBook) {
      const mark = record.cursor().skip(2).u16();
      books.push({ isOwn: mark === OWN_BOOK, functions: mark === ADD_INS ? [] : undefined });
    } else if (record.type === RECORD.externName) {
      const cursor = record.cursor();
      books.at(-1)?.functions?.push(readCharacters(cursor, cursor.skip(6).u8(), dialect));
    }
  }
  const cursor = find(records, RECORD.externSheet);
  if (!cursor) return [];
  const entryBytes = 6;
  return Array.from({ length: Math.min(cursor.u16(), Math.floor(cursor.remaining / entryBytes)) }, () => ({
    book: books[cursor.u16()],
    sheets: [cursor.u16(), cursor.u16()] as [number, number],
  }));
}

function readStoredTheme(records: readonly BiffRecord[], context: Context): Theme | undefined {
  const bytes = find(records, RECORD.theme)?.data.subarray(FUTURE_HEADER_BYTES + 4);
  if (!bytes || !hasSignature(bytes, "PK")) return undefined;
  const root = unlessDamaged("The workbook's theme", context, () =>
    new OpcPackage(bytes, context).xml("theme/theme/theme1.xml"),
  );
  return root && readTheme(root);
}

/** Excel does not store the default theme of Office 2007. */
function themeOf2007(): Theme {
  const theme = readTheme(undefined);
  const colors = Object.entries(COLORS_OF_2007).map(([name, hex]) => [name, colorFromHex(hex)]);
  return { ...theme, colors: { ...theme.colors, ...Object.fromEntries(colors) } };
}

function readStrings(record: BiffRecord | undefined, styles: Styles, context: Context): CellValue[] {
  const strings: CellValue[] = [];
  if (!record) return strings;
  const cursor = new ContinuedCursor([record.data, ...record.continued]);
  const countBytes = 8;
  cursor.skip(countBytes);
  try {
    while (cursor.field.remaining > 0) {
      const [length, flags] = [cursor.field.u16(), cursor.field.u8()];
      const runCount = flags & STRING_FLAG.rich ? cursor.field.u16() : 0;
      const phoneticBytes = flags & STRING_FLAG.phonetic ? cursor.field.u32() : 0;
      const text = cursor.characters(length, flags);
      if (text.length < length) warnOfCutText(context);
      const runs = Array.from({ length: runCount }, () => ({
        start: cursor.field.u16(),
        font: cursor.field.u16(),
      }));
      cursor.skip(phoneticBytes);
      strings.push(styles.richText(text, runs));
    }
  } catch (error) {
    warnOfDamage(error, "Some of the workbook's text", context);
  }
  return strings;
}

function platformOf(records: readonly BiffRecord[], { isBiff8 }: Dialect): ExcelPlatform {
  const flags = isBiff8 ? (all(records, RECORD.bof)[0]?.data[HISTORY.offset] ?? 0) : 0;
  return flags & HISTORY.everOnMac && !(flags & HISTORY.lastOnWindows) ? "mac" : "windows";
}

/** The regions that print on Letter, by the telephone codes that Windows knows them by. Canada is 2. */
const LETTER_COUNTRIES = new Set([1, 2, 52, 56, 57, 58, 63, 501, 502, 503, 505, 506, 507]);

/** Excel records the country of its own language, and then that of the system's regional settings. */
function regionalPaperOf(records: readonly BiffRecord[]): Size | undefined {
  const cursor = find(records, RECORD.country);
  if (!cursor || cursor.remaining < 4) return undefined;
  const [_language, region] = [cursor.u16(), cursor.u16()];
  return LETTER_COUNTRIES.has(region) ? LETTER : A4;
}
