import { BYTE_ORDER_MARK } from "@platen/containers/internal-writing";
import { type ShownCell, type ShownCells, shownCells } from "@platen/layout/internal-sheet";
import { type Context, checkLimit, invalidOption, pause } from "@platen/model/internal";
import { type Sheet, usedRange } from "@platen/model/internal-workbook";
import { looksLikeFormula, looksLikeValue } from "../workbook/values.js";
import type { DocumentFormatWriter } from "../writer.js";
import type { CsvOptions } from "./options.js";

const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t" };
const LINE_END = "\r\n";
/** Every separator is quoted, so that a program that guesses another cannot find a formula after it. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const CHUNK_CHARACTERS = 1 << 15;
/** An empty field is one byte, so this many count as one item against the limit. */
const EMPTY_FIELDS_PER_ITEM = 256;

/** Writes the cells' text as RFC 4180 has it, in UTF-8. */
export const writeCsv: DocumentFormatWriter<CsvOptions> = async (input, output, options, context) => {
  const own = await input.workbook?.();
  // A workbook that has only drawings is written as a document is: as the words in them.
  const hasCells = own?.sheets.some((sheet) => usedRange(sheet));
  const settings = { content: options.content, isPlainText: true };
  const workbook =
    own && hasCells
      ? own
      : await (await import("../workbook/flow-workbook.js")).flowWorkbook(
          await input.flow(options.textMode),
          settings,
          context,
        );
  const filled = workbook.sheets.flatMap((sheet) => {
    const cells = sheet.hidden ? undefined : shownCells(workbook, sheet, context);
    return cells ? { sheet, cells } : [];
  });
  const chosen = chosenSheets(filled, options.sheet, context);
  for (const sheet of options.sheet === undefined ? workbook.sheets : chosen.map((each) => each.sheet))
    warnOfLosses(sheet, options, context);

  // Chunks wait here until it is known whether a byte order mark goes before them.
  let waiting: Uint8Array[] | undefined = [];
  const release = async (hasMark: boolean | undefined) => {
    if (hasMark) await output.write(Buffer.from(BYTE_ORDER_MARK));
    for (const bytes of waiting ?? []) await output.write(bytes);
    waiting = undefined;
  };
  if (options.byteOrderMark !== undefined) await release(options.byteOrderMark);
  for (const text of chunksOf(
    chosen.map(({ cells }) => cells),
    options,
    context,
  )) {
    await pause(context.signal);
    const bytes = Buffer.from(text);
    if (waiting && bytes.length > text.length) await release(true);
    if (waiting) waiting.push(bytes);
    else await output.write(bytes);
  }
  await release(false);
};

function chosenSheets<Entry>(sheets: Entry[], number: number | undefined, context: Context): Entry[] {
  if (number === undefined) {
    if (sheets.length > 1) {
      const message = `CSV has no sheets: all ${sheets.length} follow one another. The option "sheet" picks one.`;
      context.warn({ code: "approximated-content", message });
    }
    return sheets;
  }
  const count = Math.max(sheets.length, 1);
  if (number > count) throw invalidOption("csv.sheet", `a sheet from 1 up to ${count}`, number);
  return sheets.slice(number - 1, number);
}

function warnOfLosses(sheet: Sheet, { content }: CsvOptions, context: Context): void {
  const { odd, even, first } = sheet.setup.running;
  const hasText = [odd, even, first].some((text) => text?.header || text?.footer);
  const hasBars = sheet.conditionalFormats.some(({ rule }) => rule.kind === "bar" || rule.kind === "icons");
  const messages = [
    hasText && `As a table, the sheet "${sheet.name}" goes without its headers and footers.`,
    hasBars && `As a table, the sheet "${sheet.name}" goes without its data bars and icons.`,
    content !== "tables" && sheet.drawings.length > 0 && "Pictures and drawings are left out of the cells.",
    sheet.links.some(({ target }) => target.kind === "url") &&
      "CSV holds no links; the text of each is kept.",
  ];
  for (const message of messages) if (message) context.warn({ code: "unsupported-content", message });
}

function* chunksOf(sheets: readonly ShownCells[], options: CsvOptions, context: Context): Iterable<string> {
  const { guardFormulas = true } = options;
  const separator = SEPARATORS[options.separator ?? "comma"];
  let chunk = "";
  let fieldCount = 0;
  for (const [index, { rowCount, columnCount, rows }] of sheets.entries()) {
    // Every row has all the fields, so a stray cell in the far corner would make billions of them.
    fieldCount += rowCount * columnCount;
    checkLimit(context.limits, "expandedItems", Math.floor(fieldCount / EMPTY_FIELDS_PER_ITEM));
    if (index > 0) chunk += LINE_END;
    for (const cells of rows()) {
      let position = 0;
      for (const cell of cells) {
        chunk += separator.repeat(cell.position - position) + field(cell, guardFormulas);
        position = cell.position;
      }
      chunk += separator.repeat(Math.max(0, columnCount - 1 - position)) + LINE_END;
      if (chunk.length < CHUNK_CHARACTERS) continue;
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

/** Quotes are the one way that CSV has to say that `007` is text. */
function field({ text, cell: { value } }: ShownCell, guardsFormulas: boolean): string {
  const shown = guardsFormulas && looksLikeFormula(text) ? `'${text}` : text;
  const isQuoted = NEEDS_QUOTES.test(shown) || (typeof value !== "number" && looksLikeValue(shown));
  return isQuoted ? `"${shown.replaceAll('"', '""')}"` : shown;
}
