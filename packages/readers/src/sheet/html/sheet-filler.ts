// A styled page as a sheet: its tables one below another, and each line of other text in a row of its own.
import { NumberFormatter, typedValue } from "@platen/formula/internal";
import {
  type Context,
  checkLimit,
  type LinkTarget,
  POINTS_PER_CSS_PIXEL,
  remember,
  type Steps,
} from "@platen/model/internal";
import { SIDES, type Style, type StyledElement } from "@platen/model/internal-web";
import {
  type Cell,
  type CellBorders,
  type CellStyle,
  COLUMN_COUNT,
  emptySheet,
  LARGEST_FONT_SIZE,
  PLAIN_STYLE,
  putCell,
  ROW_COUNT,
  rowAt,
  type Sheet,
} from "@platen/model/internal-workbook";
import { backgroundOf, bordersOf, runStyleOf } from "../../web/flow/formats.js";
import { officeValues } from "../../web/office-page.js";
import { type GridCell, type GridRow, gridOf, holds, isTable } from "../../web/table-grid.js";
import { largerThanSheet } from "../csv/records.js";

/** The text of a cell, with the style and link of its first letters. */
interface Content {
  text: string;
  style?: Style;
  link?: LinkTarget;
}

/** The names that `mso-number-format` has for some of Excel's formats. */
const NAMED_FORMATS = new Map(
  Object.entries({
    general: "General",
    fixed: "0.00",
    standard: "#,##0.00",
    percent: "0.00%",
    scientific: "0.00E+00",
    "short date": "m/d/yyyy",
    "medium date": "d-mmm-yy",
    "long date": "dddd, mmmm d, yyyy",
    "general date": "m/d/yyyy h:mm",
    "short time": "h:mm",
    "medium time": "h:mm AM/PM",
    "long time": "h:mm:ss AM/PM",
  }),
);
/** A value with a leading zero or over 15 digits is a code, and would lose digits as a number. */
const CODE = /^(0\d+|\d{16,})$/;
/** The width of a digit in Calibri 11, the workbook's default font. */
const DIGIT_PIXELS = 7;
/** In digits. Capitals and bold letters are wider than a digit, hence the slack. */
const FITTED = { slack: 1.15, padding: 1.5, least: 9, most: 60, widest: 255 };
/** In points. */
const TALLEST_ROW = 409;
const VERTICAL = new Map<unknown, CellStyle["vertical"]>([
  ["top", "top"],
  ["middle", "center"],
]);

const isBlock = ({ style }: StyledElement) => !/^(inline|contents)/.test(style.display);
const pixelsOf = (length: unknown) => (typeof length === "number" && length > 0 ? length : undefined);

export class SheetFiller {
  private readonly sheet: Sheet;
  private readonly formatter: NumberFormatter;
  private readonly styles = new Map<string, CellStyle>();
  private readonly variants = new Map<CellStyle, Map<string, CellStyle>>();
  private readonly styleIds = new Map<Style, number>();
  /** For each column, in digits: the width that the page gives it, and that of its longest text. */
  private readonly givenWidths: number[] = [];
  private readonly textWidths: number[] = [];
  private row = 0;
  private cellCount = 0;
  private line: Content = { text: "" };

  constructor(
    name: string,
    private readonly locale: string | undefined,
    private readonly context: Context,
  ) {
    this.sheet = emptySheet(name);
    this.formatter = new NumberFormatter({ locale });
  }

  *fill(root: StyledElement): Steps<Sheet> {
    const { sheet, givenWidths, textWidths } = this;
    yield* this.addChildren(root);
    this.endLine();
    if (holds(root, ({ replaced }) => replaced?.kind === "picture" && replaced.picture.item !== undefined))
      sheet.leftOut.push("Pictures");
    sheet.columns = Array.from({ length: Math.max(givenWidths.length, textWidths.length) }, (_, column) => ({
      width: Math.min(givenWidths[column] ?? Math.max(FITTED.least, textWidths[column] ?? 0), FITTED.widest),
    }));
    return sheet;
  }

  private *addChildren(parent: StyledElement, link = parent.link): Steps {
    for (const node of parent.children) {
      if (typeof node === "string") append(this.line, node, parent.style, link);
      else if (isTable(node) && !holds(node, isTable)) yield* this.addTable(node);
      else {
        if (isTable(node)) {
          const message = "Tables inside another table are set one below another.";
          this.context.warn({ code: "approximated-content", message });
        }
        if (node.name === "br" && !this.endLine()) this.row++;
        if (isBlock(node)) this.endLine();
        yield* this.addChildren(node, node.link ?? link);
        if (isBlock(node)) this.endLine();
      }
    }
  }

  /** Returns whether there was any text. */
  private endLine(): boolean {
    const { line } = this;
    this.line = { text: "" };
    if (!line.style) return false;
    const base = this.sharedStyle([line.style], () => ({
      ...PLAIN_STYLE,
      font: fontOf(line.style as Style),
    }));
    this.put(this.row, { column: 0, ...this.valueOf(line.text.trim(), {}, base) }, line.link);
    this.row++;
    return true;
  }

  private *addTable(table: StyledElement): Steps {
    const { sheet, context } = this;
    const grid = gridOf(table, context.limits);
    if (grid.columnCount > COLUMN_COUNT) throw largerThanSheet();
    this.endLine();
    for (const caption of grid.captions) yield* this.addChildren(caption);
    this.endLine();
    for (const [column, { style }] of grid.columns.entries()) this.noteWidth(column, style);
    for (const row of grid.rows) {
      yield;
      const height = pixelsOf(row.element.style.height);
      if (height) rowAt(sheet, this.row).height = Math.min(height * POINTS_PER_CSS_PIXEL, TALLEST_ROW);
      for (const cell of row.cells) this.addCell(cell, row, table);
      this.row++;
    }
  }

  private noteWidth(column: number, { width }: Style): void {
    const pixels = pixelsOf(width);
    if (pixels) this.givenWidths[column] ??= pixels / DIGIT_PIXELS;
  }

  private addCell(
    { element, column, columnSpan, rowSpan }: GridCell,
    row: GridRow,
    table: StyledElement,
  ): void {
    const content = gather(element, { text: "" });
    const text = content.text.replace(/ ?\n ?/g, "\n").trim();
    const boxes = [table.style, row.group.style, row.element.style, element.style];
    const base = this.sharedStyle([...boxes, content.style ?? element.style], () =>
      cellStyleOf(boxes, element.style, content.style ?? element.style),
    );
    let { value, style } = this.valueOf(text, element.attributes, base);
    const shown = typeof value === "number" ? this.formatter.text(style.format, value) : text;
    const longest = shown.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
    const needed = (longest * FITTED.slack * style.font.size) / PLAIN_STYLE.font.size + FITTED.padding;
    if (columnSpan === 1) {
      this.noteWidth(column, element.style);
      this.textWidths[column] = Math.max(this.textWidths[column] ?? 0, Math.min(needed, FITTED.most));
    }
    const overflows =
      columnSpan === 1 && element.style.wraps && needed > (this.givenWidths[column] ?? FITTED.most);
    if (typeof value === "string" && (overflows || text.includes("\n")))
      style = this.variant(style, { wraps: true });
    if (element.attributes["x:fmla"] && this.context.editableOutput)
      this.context.warn({ code: "unsupported-content", message: "Formulas are replaced by their results." });

    // Excel also spans the empty cells that a text runs over. It marks them, and they are not merged.
    const isMerged =
      columnSpan * rowSpan > 1 && !/mso-ignore:\s*colspan/.test(element.attributes.style ?? "");
    const range = {
      top: this.row,
      left: column,
      bottom: this.row + rowSpan - 1,
      right: column + columnSpan - 1,
    };
    if (isMerged) this.sheet.merges.push(range);
    for (let down = range.top; down <= range.bottom; down++)
      for (let across = range.left; across <= range.right; across++)
        this.put(down, { column: across, style, value: undefined });
    this.put(this.row, { column, style, value }, content.link);
  }

  /** Excel's own `x:num` and `x:str` come first. Other text is read as if it were typed. */
  private valueOf(
    text: string,
    attributes: StyledElement["attributes"],
    style: CellStyle,
  ): Omit<Cell, "column"> {
    const { "x:num": number, "x:str": string } = attributes;
    if (number && Number.isFinite(Number(number))) return { value: Number(number), style };
    const isGeneral = style.format === "General";
    const staysText =
      string !== undefined || style.format === "@" || (isGeneral && number === undefined && CODE.test(text));
    const typed = staysText ? undefined : typedValue(text, this.locale);
    if (!typed) return { value: string?.replace(/^'/, "") || text || undefined, style };
    return { value: typed.value, style: isGeneral ? this.variant(style, { format: typed.format }) : style };
  }

  private put(row: number, cell: Cell, link?: LinkTarget): void {
    if (row >= ROW_COUNT) throw largerThanSheet();
    checkLimit(this.context.limits, "cells", ++this.cellCount);
    putCell(rowAt(this.sheet, row), cell);
    const range = { top: row, left: cell.column, bottom: row, right: cell.column };
    if (link?.kind === "url") this.sheet.links.push({ range, target: link });
  }

  private sharedStyle(sources: readonly Style[], make: () => CellStyle): CellStyle {
    const key = sources.map((style) => remember(this.styleIds, style, () => this.styleIds.size)).join();
    return remember(this.styles, key, make);
  }

  private variant(style: CellStyle, change: Partial<CellStyle>): CellStyle {
    const known = remember(this.variants, style, () => new Map());
    return remember(known, JSON.stringify(change), () => ({ ...style, ...change }));
  }
}

function append(content: Content, text: string, style: Style, link: LinkTarget | undefined): void {
  const collapsed = style.whiteSpace === "collapse" ? text.replace(/[ \t\n\r\f]+/g, " ") : text;
  content.text += content.text.endsWith(" ") ? collapsed.replace(/^ /, "") : collapsed;
  if (text.trim() === "") return;
  content.style ??= style;
  content.link ??= link;
}

function gather(parent: StyledElement, content: Content, link = parent.link): Content {
  for (const node of parent.children) {
    if (typeof node === "string") append(content, node, parent.style, link);
    else {
      if (node.name === "br" || (isBlock(node) && !/\n ?$/.test(content.text.slice(-2))))
        content.text += "\n";
      gather(node, content, node.link ?? link);
      if (isBlock(node) && !content.text.endsWith("\n")) content.text += "\n";
    }
  }
  return content;
}

function fontOf(style: Style): CellStyle["font"] {
  const { font: family, size, bold, italic, underline, strike, color } = runStyleOf(style);
  return {
    family,
    size: Math.min(size, LARGEST_FONT_SIZE),
    bold,
    italic,
    underline: underline && "single",
    strike: strike && true,
    color,
  };
}

/** `boxes` are the styles from the table down to the cell, whose backgrounds lie on one another. */
function cellStyleOf(boxes: readonly Style[], cell: Style, text: Style): CellStyle {
  const color = boxes.map((style) => backgroundOf(style)).findLast(Boolean);
  const lines = bordersOf(cell);
  const borders: CellBorders = {};
  for (const side of SIDES) {
    const line = lines[side];
    if (!line) continue;
    const weight = line.width > 1.5 ? "thick" : line.width > 1 ? "medium" : "thin";
    const isPatterned = line.style === "double" || line.style === "dashed" || line.style === "dotted";
    borders[side] = {
      style: isPatterned ? (line.style as "double" | "dashed" | "dotted") : weight,
      color: line.color,
    };
  }
  const format = officeValues(cell, "number-format")
    .map(({ type, text: content, raw }) => (type === "string" ? content : raw))
    .join("");
  const align = text.textAlign.replace("legacy-", "");
  return {
    font: fontOf(text),
    format: NAMED_FORMATS.get(format.toLowerCase()) ?? (format || "General"),
    fill: color && { kind: "solid", color },
    borders,
    horizontal: (["left", "center", "right", "justify"] as const).find((each) => each === align),
    vertical: VERTICAL.get(cell.verticalAlign),
  };
}
