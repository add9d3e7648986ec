import type { Calculator, NumberFormatter } from "@platen/formula/internal";
import type { Context, LinkTarget } from "@platen/model";
import {
  type Cell,
  type CellFont,
  type CellRange,
  type CellStyle,
  cellAt,
  RangeIndex,
  type Sheet,
  type Workbook,
} from "@platen/model/internal-workbook";
import { type CellLook, ConditionalFormats } from "./formatting/conditional-formats.js";
import { TableLook } from "./formatting/table-style.js";

export interface StyledText {
  text: string;
  font: CellFont;
}

/** The state that all sheet views of one workbook share. */
export interface Viewing {
  workbook: Workbook;
  context: Context;
  formatter: NumberFormatter;
  calculator: Calculator;
}

/**
 * Resolves what each cell of a sheet displays: its formatted text, its final style, its merge and its link.
 */
export class SheetView {
  private readonly merges: RangeIndex<CellRange>;
  private readonly links: RangeIndex<LinkTarget>;
  private readonly tables: RangeIndex<TableLook>;
  private readonly conditional: ConditionalFormats;

  constructor(
    readonly sheet: Sheet,
    readonly viewing: Viewing,
  ) {
    this.merges = new RangeIndex(sheet.merges.map((range) => [range, range]));
    this.links = new RangeIndex(sheet.links.map(({ range, target }) => [range, target]));
    const plain = viewing.workbook.defaultStyle;
    this.tables = new RangeIndex(sheet.tables.map((table) => [table.range, new TableLook(table, plain)]));
    this.conditional = new ConditionalFormats(sheet, viewing.calculator, viewing.context);
  }

  mergeAt(row: number, column: number): CellRange | undefined {
    return this.merges.at(row, column)[0];
  }

  hasConditions(row: number, column: number): boolean {
    return this.conditional.covers(row, column);
  }

  linkAt(row: number, column: number): LinkTarget | undefined {
    return this.links.at(row, column)[0];
  }

  lookAt(row: number, column: number, cell = cellAt(this.sheet, row, column)): CellLook {
    const { sheet } = this;
    const plain = this.viewing.workbook.defaultStyle;
    const own = cell?.style ?? sheet.rows[row]?.style ?? sheet.columns[column]?.style ?? plain;
    const table = this.tables.at(row, column)[0];
    return this.conditional.apply(table?.styleAt(own, row, column) ?? own, row, column);
  }

  /** A cell's formatted text. It may contain skip and fill marks from the number format. */
  textOf({ value, typed, style: own }: Cell, { font, format }: CellStyle = own): StyledText[] {
    if (value === undefined || (value === 0 && this.sheet.hidesZeros)) return [];
    if (typed !== undefined) return [{ text: typed, font }];
    if (typeof value === "object") {
      return "error" in value
        ? [{ text: value.error, font }]
        : value.spans.map((span) => ({ text: span.text, font: span.font ?? font }));
    }
    const { formatter } = this.viewing;
    const text = formatter.text(format, value);
    const color = formatter.color(format, value);
    return text === "" ? [] : [{ text, font: color ? { ...font, color } : font }];
  }
}
