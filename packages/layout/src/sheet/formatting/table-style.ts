import { remember, sameColor } from "@platen/model/internal";
import {
  bordersOf,
  type CellRange,
  type CellStyle,
  defined,
  oneCell,
  patched,
  RangeIndex,
  type SheetTable,
  TABLE_PARTS,
  type TableArea,
  type TablePart,
} from "@platen/model/internal-workbook";

type Parts = Partial<Record<TablePart, CellRange>>;

/**
 * Applies a table's style to its cells. Results are cached by the cell's position within the table's parts,
 * so that similar cells share one style object and its font is resolved only once.
 */
export class TableLook {
  private readonly known = new Map<CellStyle, Map<string, CellStyle>>();
  private readonly areas: RangeIndex<TableArea>;

  constructor(
    private readonly table: SheetTable,
    private readonly plain: CellStyle,
  ) {
    this.areas = new RangeIndex((table.areas ?? []).map((area) => [area.range, area]));
  }

  styleAt(own: CellStyle, row: number, column: number): CellStyle {
    const parts = partsAt(this.table, row, column);
    for (const { part, range } of this.areas.at(row, column)) parts[part] = range;
    const byPlace = remember(this.known, own, () => new Map());
    return remember(byPlace, placeIn(parts, row, column), () => this.under(own, parts, row, column));
  }

  /** The cell's own style wins. The table's style shows only where the cell has the workbook's default. */
  private under(own: CellStyle, parts: Parts, row: number, column: number): CellStyle {
    let style: CellStyle = { font: own.font, format: own.format };
    for (const part of TABLE_PARTS) {
      const [patch, range] = [this.table.style[part], parts[part]];
      if (!patch || !range) continue;
      const { top, right, bottom, left, horizontal, vertical } = patch.borders ?? {};
      const borders = bordersOf({
        top: row === range.top ? top : horizontal,
        bottom: row === range.bottom ? bottom : horizontal,
        left: column === range.left ? left : vertical,
        right: column === range.right ? right : vertical,
      });
      style = patched(style, { ...patch, borders });
    }
    const hasOwnColor = own.font.color && !sameColor(own.font.color, this.plain.font.color);
    return {
      ...own,
      font: hasOwnColor ? { ...style.font, color: own.font.color } : style.font,
      fill: own.fill ?? style.fill,
      borders: bordersOf({ ...style.borders, ...defined(own.borders ?? {}) }),
    };
  }
}

/** A cache key that says which table parts contain a cell, and which of their edges the cell touches. */
function placeIn(parts: Parts, row: number, column: number): string {
  let key = "";
  for (const part in parts) {
    const { top, bottom, left, right } = parts[part as TablePart] as CellRange;
    key += part + (+(row === top) + 2 * +(row === bottom) + 4 * +(column === left) + 8 * +(column === right));
  }
  return key;
}

/** The table parts that contain a cell, each with the range that the part's borders go around. */
function partsAt(table: SheetTable, row: number, column: number): Parts {
  const { range, style } = table;
  const body = { ...range, top: range.top + table.headerRows, bottom: range.bottom - table.totalRows };
  const parts: Parts = { wholeTable: range };
  if (table.firstColumn && column === range.left) parts.firstColumn = { ...range, right: column };
  if (table.lastColumn && column === range.right) parts.lastColumn = { ...range, left: column };
  const cell = oneCell(row, column);
  if (row < body.top) {
    // A pivot table's corner has its format even though the table has no first column of its own.
    if (parts.firstColumn || (table.areas && column === range.left)) parts.firstHeaderCell = cell;
    if (parts.lastColumn) parts.lastHeaderCell = cell;
    return { ...parts, headerRow: { ...range, bottom: body.top - 1 } };
  }
  if (row > body.bottom) {
    if (parts.firstColumn) parts.firstTotalCell = cell;
    if (parts.lastColumn) parts.lastTotalCell = cell;
    return { ...parts, totalRow: { ...range, top: body.bottom + 1 } };
  }

  if (table.rowStripes) {
    const { isFirst, start, end } = stripeAt(
      row,
      body.top,
      style.firstRowStripe?.size,
      style.secondRowStripe?.size,
    );
    parts[isFirst ? "firstRowStripe" : "secondRowStripe"] = { ...body, top: start, bottom: end };
  }
  if (table.columnStripes) {
    const { isFirst, start, end } = stripeAt(
      column,
      body.left,
      style.firstColumnStripe?.size,
      style.secondColumnStripe?.size,
    );
    parts[isFirst ? "firstColumnStripe" : "secondColumnStripe"] = { ...body, left: start, right: end };
  }
  return parts;
}

function stripeAt(index: number, origin: number, firstSize = 1, secondSize = 1) {
  const phase = (index - origin) % (firstSize + secondSize);
  const isFirst = phase < firstSize;
  const start = index - phase + (isFirst ? 0 : firstSize);
  return { isFirst, start, end: start + (isFirst ? firstSize : secondSize) - 1 };
}
