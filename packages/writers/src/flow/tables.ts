import type { Block, Table } from "@platen/model";
import type { Cell, Part, TablePart } from "./manuscript.js";

const NO_MARGINS = { top: 0, right: 0, bottom: 0, left: 0 };

/** A table whose cells follow one another without gaps, as markup lists them. */
export function tablePart(table: Table, partsOf: (blocks: readonly Block[]) => Part[]): TablePart {
  /** For each column, the first row that no cell covers yet. */
  const freeFrom: number[] = [];
  let headerRowCount = 0;
  let isInHeader = true;
  let lowestReach = 0;

  const rows = table.rows.map((row, rowIndex) => {
    const cells: Cell[] = [];
    let column = 0;
    for (const { blocks, ...cell } of row.cells) {
      for (; column < cell.column; column++) {
        if ((freeFrom[column] ?? 0) <= rowIndex) cells.push(emptyCell(column));
      }
      const rowSpan = Math.min(cell.rowSpan, table.rows.length - rowIndex);
      cells.push({ ...cell, rowSpan, parts: partsOf(blocks) });
      for (; column < cell.column + cell.columnSpan; column++) freeFrom[column] = rowIndex + rowSpan;
      lowestReach = Math.max(lowestReach, rowIndex + rowSpan);
    }
    isInHeader &&= Boolean(row.isHeader);
    if (isInHeader && lowestReach <= rowIndex + 1) headerRowCount = rowIndex + 1;
    return { row, cells };
  });
  return { kind: "table", table, columnCount: freeFrom.length, headerRowCount, rows };
}

function emptyCell(column: number): Cell {
  return { column, columnSpan: 1, rowSpan: 1, margins: NO_MARGINS, borders: {}, parts: [] };
}
