import { remember } from "@platen/model/internal";
import { mergeParagraphFormats } from "./paragraph-format.js";
import { ancestry, type StylesById, type TextFormat } from "./style-sheet.js";
import {
  type CellFormat,
  mergeBoxFormats,
  type RowFormat,
  type TableBorders,
  type TableFormat,
} from "./table-format.js";

/** A table style's formatting for the whole table, or for one region such as the first row. */
export interface RegionFormat extends TextFormat {
  table: TableFormat;
  row: RowFormat;
  cell: CellFormat;
}

export interface TableStyleDefinition {
  basedOn?: string;
  /** By the names of ST_TblStyleOverrideType (ECMA-376 17.18.89). */
  readonly regions: Iterable<[name: string, format: RegionFormat]>;
}

/** Which of a style's regions a table uses. */
export interface TableLook {
  firstRow: boolean;
  lastRow: boolean;
  firstColumn: boolean;
  lastColumn: boolean;
  rowBands: boolean;
  columnBands: boolean;
}

export interface CellPlace {
  row: number;
  rowCount: number;
  /** The index among the row's cells, not among the grid's columns. */
  cell: number;
  cellCount: number;
  /** Rows that repeat at the top of each page all look like the first. */
  headerRows: number;
}

export interface StyledCell {
  text: TextFormat;
  cell: CellFormat;
}

export const WHOLE_TABLE = "wholeTable";
const NO_FORMAT: RegionFormat = { paragraph: {}, run: {}, table: {}, row: {}, cell: {} };

function mergeRegions(base: RegionFormat, over: RegionFormat): RegionFormat {
  return {
    paragraph: mergeParagraphFormats(base.paragraph, over.paragraph),
    run: { ...base.run, ...over.run },
    table: mergeBoxFormats(base.table, over.table),
    row: { ...base.row, ...over.row },
    cell: mergeBoxFormats(base.cell, over.cell),
  };
}

/** A table style with its ancestors applied. */
export class TableStyle {
  private readonly regions = new Map<string, RegionFormat>();
  private readonly cells = new Map<string, StyledCell>();

  constructor(styles: StylesById<TableStyleDefinition>, id: string | undefined) {
    for (const style of ancestry(styles, id)) {
      for (const [name, format] of style.regions)
        this.regions.set(name, mergeRegions(this.region(name), format));
    }
  }

  get whole(): RegionFormat {
    return this.region(WHOLE_TABLE);
  }

  cellAt(place: CellPlace, look: TableLook): StyledCell {
    const regions = regionsAt(place, look, this.whole.table, (name) => this.regions.has(name));
    const edges = {
      top: place.row === 0,
      bottom: place.row === place.rowCount - 1,
      left: place.cell === 0,
      right: place.cell === place.cellCount - 1,
    };
    return remember(this.cells, `${regions} ${Object.values(edges)}`, () => {
      const formats = regions.map((name) => {
        const format = this.region(name);
        const borders =
          name === WHOLE_TABLE ? format.cell.borders : { ...format.table.borders, ...format.cell.borders };
        return { ...format, cell: { ...format.cell, borders: bordersWithin(name, borders ?? {}, edges) } };
      });
      const { paragraph, run, cell } = formats.reduce(mergeRegions, NO_FORMAT);
      return { text: { paragraph, run }, cell };
    });
  }

  private region(name: string): RegionFormat {
    return this.regions.get(name) ?? NO_FORMAT;
  }
}

/** The regions that contain a cell, from the lowest precedence to the highest. */
function regionsAt(
  place: CellPlace,
  look: TableLook,
  table: TableFormat,
  has: (region: string) => boolean,
): string[] {
  const headerRows = look.firstRow ? Math.max(1, place.headerRows) : 0;
  const isTop = place.row < headerRows;
  // A table's only row or column is its first, and not also its last.
  const isBottom = look.lastRow && !isTop && place.row === place.rowCount - 1;
  const isLeft = look.firstColumn && place.cell === 0;
  const isRight = look.lastColumn && !isLeft && place.cell === place.cellCount - 1;
  const band = (index: number, size = 1) => `band${(Math.floor(Math.max(0, index) / (size || 1)) % 2) + 1}`;
  const isBandedRow = look.rowBands && !(isTop && has("firstRow")) && !(isBottom && has("lastRow"));
  const isBandedColumn = look.columnBands && !(isLeft && has("firstCol")) && !(isRight && has("lastCol"));
  const rowIndex = place.row - (has("firstRow") ? headerRows : 0);
  const columnIndex = place.cell - Number(look.firstColumn && has("firstCol"));
  return [
    WHOLE_TABLE,
    isBandedRow && `${band(rowIndex, table.rowBandSize)}Horz`,
    isBandedColumn && `${band(columnIndex, table.columnBandSize)}Vert`,
    isLeft && "firstCol",
    isRight && "lastCol",
    isTop && "firstRow",
    isBottom && "lastRow",
    isTop && isLeft && "nwCell",
    isTop && isRight && "neCell",
    isBottom && isLeft && "swCell",
    isBottom && isRight && "seCell",
  ].filter((name) => name !== false);
}

/**
 * Picks a cell's borders from a region: outer borders at the region's edges, and inside borders between
 * cells.
 */
function bordersWithin(
  region: string,
  borders: TableBorders,
  atTableEdge: Record<"top" | "bottom" | "left" | "right", boolean>,
) {
  const spansRows = region === WHOLE_TABLE || /(Col|Vert)$/.test(region);
  const spansColumns = region === WHOLE_TABLE || /(Row|Horz)$/.test(region);
  const own: TableBorders = {};
  for (const side of ["top", "bottom", "left", "right"] as const) {
    const isLevel = side === "top" || side === "bottom";
    const isInside = (isLevel ? spansRows : spansColumns) && !atTableEdge[side];
    const border = borders[isInside ? (isLevel ? "insideHorizontal" : "insideVertical") : side];
    if (border !== undefined) own[side] = border;
  }
  return own;
}

/** Parses the bit mask in which DOC files and Word 2007 store a table's look. */
export function lookOfBits(bits: number): TableLook {
  const has = (bit: number) => (bits & bit) !== 0;
  return {
    firstRow: has(0x20),
    lastRow: has(0x40),
    firstColumn: has(0x80),
    lastColumn: has(0x100),
    rowBands: !has(0x200),
    columnBands: !has(0x400),
  };
}
