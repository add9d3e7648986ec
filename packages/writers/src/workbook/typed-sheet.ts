import { eachWithPauses, remember } from "@platen/model/internal";
import { type Cell, type CellStyle, RowPacker, type Sheet, unpacked } from "@platen/model/internal-workbook";
import { type Conventions, conventionsOf, isOutlineNumber, typedValue } from "./values.js";

/** How each column writes its values is judged from this many rows. */
const SAMPLED_ROWS = 1000;

/** A sheet from CSV, with its unambiguous amounts and dates stored as numbers. */
export async function withTypedValues(sheet: Sheet, signal?: AbortSignal): Promise<Sheet> {
  const columns = columnsToType(sheet);
  if (columns.size === 0) return sheet;
  const styles = new Map<CellStyle, Map<string, CellStyle>>();
  const typedCell = (cell: Cell): Cell => {
    const conventions = columns.get(cell.column);
    const typed = conventions && typedValue(textOf(cell), conventions);
    if (!typed) return cell;
    const { number: value, format } = typed;
    const byFormat = remember(styles, cell.style, () => new Map<string, CellStyle>());
    return {
      column: cell.column,
      value,
      style: remember(byFormat, format, () => ({ ...cell.style, format })),
    };
  };
  const typedSheet = { ...sheet, rows: sheet.rows.slice() };
  const packer = new RowPacker(typedSheet);
  await eachWithPauses(sheet.rows, signal, (stored, index) => {
    if (!stored) return;
    const row = unpacked(stored);
    typedSheet.rows[index] = { ...row, cells: row.cells.map(typedCell) };
    packer.pack(index);
  });
  return typedSheet;
}

/** The columns in which typing changes a value, with their conventions. A column's own outrank the table's. */
function columnsToType({ rows }: Sheet): Map<number, Conventions> {
  const sample = rows.slice(0, SAMPLED_ROWS).flatMap((row) => (row ? unpacked(row).cells : []));
  const byColumn = new Map<number, Cell[]>();
  for (const cell of sample) remember(byColumn, cell.column, () => []).push(cell);
  const ofTable = conventionsOf(sample.map(textOf));
  const columns = new Map<number, Conventions>();
  for (const [column, cells] of byColumn) {
    const texts = cells.map(textOf);
    if (texts.some(isOutlineNumber)) continue;
    const { decimalMark = ofTable.decimalMark, dateOrder = ofTable.dateOrder } = conventionsOf(texts);
    const conventions = { decimalMark, dateOrder };
    const changes = (cell: Cell) => {
      const typed = typedValue(textOf(cell), conventions);
      return typed !== undefined && typed.number !== cell.value;
    };
    if (cells.some(changes)) columns.set(column, conventions);
  }
  return columns;
}

function textOf({ typed, value }: Cell): string {
  return typed ?? (typeof value === "string" ? value : "");
}
