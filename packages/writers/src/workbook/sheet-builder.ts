import { type Color, type Context, clamp, type Steps, sum } from "@platen/model/internal";
import {
  type Cell,
  type CellRange,
  type CellStyle,
  cellAt,
  oneCell,
  PLAIN_STYLE,
  putCell,
  RangeIndex,
  rowAt,
  type Sheet,
} from "@platen/model/internal-workbook";
import type { Catalogue } from "../catalogue.js";
import type { Cell as FlowCell, Part, TablePart, TextPart } from "../flow/manuscript.js";
import { paragraphsIn, plainText } from "../flow/walk.js";
import { cellStyle } from "./cell-styles.js";
import {
  chunksForCells,
  heightOfText,
  LONG_TEXT_WARNING,
  MOST_CELL_CHARACTERS,
  TALLEST_ROW,
  widthOfNumber,
} from "./text-fit.js";
import {
  type Conventions,
  conventionsOf,
  isOutlineNumber,
  looksLikeFormula,
  looksLikeValue,
  typedValue,
} from "./values.js";

/** In points. */
const LOWEST_ROW = 0.1;
const DEFAULT_COLUMN = 48;
const NARROWEST_TEXT = 460;
/** Excel shows longer text in the text format as a row of hashes. */
const LONGEST_FORMATTED_TEXT = 255;
/** A column's width is counted in digits of the default font, each this many points wide. */
const DIGIT_WIDTH = 5.25;
const WIDEST_COLUMN_DIGITS = 255;
const TEXT_FORMAT = "@";
const LIST_INDENT = "    ";

export interface BuildSettings {
  styles: Catalogue<CellStyle>;
  detectTypes: boolean;
  /** The file holds only the cells' text, at any length. */
  isPlainText: boolean;
  context: Context;
}

interface Nesting {
  label?: string;
  depth?: number;
  backdrop?: Color;
}

/** Fills one sheet from the top: a table cell for cell, and a paragraph as a row of its own. */
export class SheetBuilder {
  /** In points. */
  private readonly widths: number[] = [];
  /** The indices of the rows that hold a paragraph. */
  private readonly textRows: number[] = [];
  private endsInTable = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly settings: BuildSettings,
  ) {}

  /** `label` goes before the first paragraph, and `depth` counts the lists around the parts. */
  *add(parts: readonly Part[], { label = "", depth = 0, backdrop }: Nesting = {}): Steps {
    const indent = LIST_INDENT.repeat(Math.max(depth - 1, 0));
    for (const [index, part] of parts.entries()) {
      yield;
      const lead = index === 0 && label ? `${indent}${label} ` : indent;
      if (part.kind === "text") this.addText(lead + withoutTabs(lineOf(part)), part, backdrop);
      else if (part.kind === "table") yield* this.addTable(part);
      else if (part.kind === "box") yield* this.add(part.parts, { backdrop: part.fill });
      else if (part.kind === "list") {
        for (const entry of part.entries)
          yield* this.add(entry.parts, { label: entry.label, depth: depth + 1, backdrop });
      }
    }
  }

  /** Rows of text are merged across the width of the tables. */
  finish(): Sheet {
    const { sheet } = this;
    const widths = Array.from(this.widths, (width) => width ?? DEFAULT_COLUMN);
    const tableWidth = sum(widths);
    if (this.textRows.length > 0 && tableWidth < NARROWEST_TEXT - DEFAULT_COLUMN)
      widths.push(NARROWEST_TEXT - tableWidth);
    sheet.columns = widths.map((width) => ({ width: Math.min(width / DIGIT_WIDTH, WIDEST_COLUMN_DIGITS) }));
    if (this.settings.isPlainText) return { ...sheet, columns: [], merges: [] };

    let columns = 1;
    while (columns < widths.length && sum(widths.slice(0, columns)) < NARROWEST_TEXT) columns++;
    for (const index of columns > 1 ? this.textRows : []) {
      const { cells } = rowAt(sheet, index);
      cells.push(...cells.flatMap((cell) => this.blanks(cell, 1, columns)));
      sheet.merges.push({ top: index, left: 0, bottom: index, right: columns - 1 });
    }
    this.fitMergedRows(widths);
    return sheet;
  }

  addText(text: string, paragraph?: TextPart, backdrop?: Color): void {
    if (!text.trim()) return;
    const { rows } = this.sheet;
    if (this.endsInTable) rows.push({ cells: [] });
    this.endsInTable = false;
    const style = { ...cellStyle(paragraph, undefined, backdrop), wraps: true };
    for (const chunk of this.chunks(text)) {
      this.addLink(oneCell(rows.length, 0), paragraph ? [paragraph] : []);
      this.textRows.push(rows.push({ cells: [this.textCell(0, chunk, style)] }) - 1);
    }
  }

  /** Excel does not fit a row to a merged cell, so the height of such a row is estimated. */
  private fitMergedRows(widths: readonly number[]): void {
    const { sheet } = this;
    const merges = new RangeIndex(sheet.merges.map((range) => [range, range]));
    for (const { top, left, bottom } of sheet.merges) {
      const row = rowAt(sheet, top);
      if (top !== bottom || row.height || cellAt(sheet, top, left)?.value === undefined) continue;
      const heights = row.cells.map(({ column, style, value, typed }) => {
        const [range = oneCell(top, column)] = merges.at(top, column);
        const text = typed ?? (typeof value === "string" ? value : "");
        return (
          heightOfText(text, style, sum(widths.slice(column, range.right + 1))) /
          (range.bottom - range.top + 1)
        );
      });
      row.height = Math.min(
        heights.reduce((most, height) => Math.max(most, height), 0),
        TALLEST_ROW,
      );
      row.fixed = true;
    }
  }

  private *addTable(part: TablePart): Steps {
    const cells = part.rows.flatMap((row) => row.cells);
    // A table that holds tables is used for page layout, and the tables inside it hold the data.
    if (cells.some((cell) => cell.parts.some((inner) => inner.kind === "table"))) {
      for (const cell of cells) yield* this.add(cell.parts, { backdrop: cell.shading });
      return;
    }
    const { sheet } = this;
    if (sheet.rows.length > 0) sheet.rows.push({ cells: [] });
    const isFromWorkbook = cells.some((cell) => cell.value || (cell.noWrap && part.table.title));
    const shown = isFromWorkbook || this.settings.isPlainText ? String : withoutTabs;
    const texts = new Map<(typeof cells)[number], string>();
    for (const cell of cells) {
      texts.set(cell, shown(linesOf(cell.parts).join("\n").trim()));
      yield;
    }
    const conventions =
      this.settings.detectTypes && !isFromWorkbook ? conventionsOf([...texts.values()]) : undefined;
    const outlineColumns = new Set([...texts].map(([cell, text]) => isOutlineNumber(text) && cell.column));
    for (const [column, width] of part.table.columns.slice(0, part.columnCount).entries())
      this.widen(column, width);

    const top = sheet.rows.length;
    for (const { row } of part.rows) {
      const height =
        row.height?.rule === "exact" ? clamp(row.height.value, LOWEST_ROW, TALLEST_ROW) : undefined;
      sheet.rows.push({ cells: [], height, fixed: height !== undefined });
    }
    const overflow: string[] = [];
    for (const [index, row] of part.rows.entries()) {
      yield;
      for (const cell of row.cells) {
        const [text = "", ...rest] = this.chunks(texts.get(cell) ?? "");
        overflow.push(...rest);
        const made = this.tableCell(cell, text, outlineColumns.has(cell.column) ? undefined : conventions);
        const bottom = top + Math.min(index + cell.rowSpan, part.rows.length) - 1;
        const range = {
          top: top + index,
          left: cell.column,
          bottom,
          right: cell.column + cell.columnSpan - 1,
        };
        putCell(rowAt(sheet, range.top), made);
        for (let line = range.top; line <= bottom; line++) {
          for (const blank of this.blanks(made, line === range.top ? 1 : 0, cell.columnSpan))
            putCell(rowAt(sheet, line), blank);
        }
        if (bottom > range.top || cell.columnSpan > 1) sheet.merges.push(range);
        this.addLink(range, paragraphsIn(cell.parts));
      }
    }
    this.endsInTable = true;
    for (const text of overflow) this.addText(text);
  }

  private tableCell(cell: FlowCell, text: string, conventions: Conventions | undefined): Cell {
    const { column, columnSpan } = cell;
    const paragraphs = paragraphsIn(cell.parts);
    const style = { ...cellStyle(paragraphs[0], cell), wraps: !cell.noWrap || text.includes("\n") };
    // A superscript digit is a power or a note, not one more digit.
    const hasScript = paragraphs.some(({ spans }) =>
      spans.some((span) => span.kind === "text" && span.style.script),
    );
    const typed = cell.value ?? (conventions && !hasScript ? typedValue(text, conventions) : undefined);
    if (!typed || ("number" in typed && !Number.isFinite(typed.number)))
      return this.textCell(column, text, style);

    if (columnSpan === 1) this.widen(column, widthOfNumber(text, style));
    const [value, format] = "number" in typed ? [typed.number, typed.format] : [typed.boolean];
    return {
      column,
      value,
      typed: text,
      style: this.settings.styles.shared({ ...style, format: format || style.format }),
    };
  }

  /** The text format keeps `007` and `=1+1` text even after the cell is edited. */
  private textCell(column: number, text: string, style: CellStyle): Cell {
    // In CSV, an empty cell counts as a field, and indents stay.
    if (this.settings.isPlainText) return { column, value: text, typed: text, style: PLAIN_STYLE };
    const isMistakable =
      text.length <= LONGEST_FORMATTED_TEXT && (looksLikeFormula(text) || looksLikeValue(text));
    const shared = this.settings.styles.shared(isMistakable ? { ...style, format: TEXT_FORMAT } : style);
    return { column, value: text || undefined, style: shared };
  }

  /** The cells under a merged one carry its borders. `from` and `to` count from its column. */
  private blanks({ column, style }: Cell, from: number, to: number): Cell[] {
    const value = this.settings.isPlainText ? "" : undefined;
    return Array.from({ length: to - from }, (_, index) => ({ column: column + from + index, value, style }));
  }

  private addLink(range: CellRange, paragraphs: readonly TextPart[]): void {
    const { context, isPlainText } = this.settings;
    const [url, ...others] = paragraphs.flatMap(({ spans }) =>
      spans.flatMap(({ link }) => (link?.kind === "url" ? link.url : [])),
    );
    if (!url) return;
    this.sheet.links.push({ range, target: { kind: "url", url } });
    if (!isPlainText && others.some((other) => other !== url))
      context.warn({
        code: "unsupported-content",
        message: "A cell holds only its first link; the text of each is kept.",
      });
  }

  private chunks(text: string): string[] {
    if (this.settings.isPlainText || text.length <= MOST_CELL_CHARACTERS) return [text];
    this.settings.context.warn(LONG_TEXT_WARNING);
    return chunksForCells(text);
  }

  private widen(column: number, width: number): void {
    this.widths[column] = Math.max(this.widths[column] ?? 0, width);
  }
}

function lineOf({ spans }: TextPart): string {
  return plainText(spans).trim();
}

/** Excel gives a tab no width, so the words around one would touch. */
function withoutTabs(text: string): string {
  return text.replace(/\t+/g, "  ");
}

function linesOf(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind !== "list") return paragraphsIn([part]).map(lineOf);
    return part.entries.map(({ label, parts: inner }) => `${label} ${linesOf(inner).join("\n")}`);
  });
}
