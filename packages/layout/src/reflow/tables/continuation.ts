import { isNear, widthOf } from "../sheet/box.js";
import { type Grid, type GridCell, type GridRow, phrasesIn, tagAround, wordsText } from "../sheet/parts.js";
import { endsSentence, startsLowerCase } from "../story/wording.js";

const EDGE_TOLERANCE = 3;

const cellText = ({ parts, sequels }: GridCell) =>
  phrasesIn((sequels?.at(-1) ?? { parts }).parts)
    .map(wordsText)
    .join(" ");
const rowText = ({ cells }: GridRow) => cells.map(cellText).join("\t");

function tagOf(row: GridRow | undefined, role: "Table" | "TR"): number | undefined {
  const phrases = row?.cells.flatMap(({ parts }) => parts.filter((part) => part.kind === "phrase")) ?? [];
  return phrases.map(({ tag }) => tagAround(tag, role)?.id).find((id) => id !== undefined);
}

/** Adds the table at the top of a page to the one that ended the page before, if it is the same. */
export function continueGrid(grid: Grid, sequel: Grid): boolean {
  const columnMap = matchColumns(grid, sequel);
  if (!columnMap) return false;
  const rows = [...sequel.rows];
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    const end = columnMap[cell.column + cell.columnSpan] ?? 0;
    cell.column = columnMap[cell.column] ?? 0;
    cell.columnSpan = end - cell.column;
  }
  for (const heading of grid.rows) {
    const [first] = rows;
    if (!first || rows.length === 1 || !rowText(first).trim() || rowText(first) !== rowText(heading)) break;
    heading.isHeader = true;
    rows.shift();
  }
  const last = grid.rows.at(-1);
  const [first] = rows;
  if (last && first && isRestOf(last, first, grid)) {
    for (const cell of first.cells) {
      const owner = grid.rows.flatMap(({ cells }) => cells).findLast(({ column }) => column === cell.column);
      if (!owner) continue;
      owner.sequels = [...(owner.sequels ?? []), cell];
      owner.rowSpan += cell.rowSpan - 1;
    }
    rows.shift();
  }
  grid.rows.push(...rows);
  return true;
}

/** For each edge of the sequel, the table's edge that it goes on from. */
function matchColumns(grid: Grid, sequel: Grid): number[] | undefined {
  if (!grid.isRuled || !sequel.isRuled) {
    const [own, other] = [grid, sequel].map(({ rows }) => tagOf(rows.at(-1), "Table"));
    const isSame = own !== undefined && own === other;
    const isAlike = grid.isRuled === sequel.isRuled && isNear(grid.left, sequel.left, 4 * EDGE_TOLERANCE);
    return grid.edges.length === sequel.edges.length && (isSame || isAlike)
      ? [...grid.edges.keys()]
      : undefined;
  }
  if (!isNear(widthOf(grid), widthOf(sequel), EDGE_TOLERANCE)) return undefined;
  const shift = grid.left - sequel.left;
  const map = sequel.edges.map((edge) =>
    grid.edges.findIndex((own) => isNear(own, edge + shift, EDGE_TOLERANCE)),
  );
  return map.includes(-1) || new Set(map).size < map.length ? undefined : map;
}

/** Whether the page ended in the middle of a row. */
function isRestOf(last: GridRow, first: GridRow, grid: Grid): boolean {
  const pairs = first.cells.map((cell) => ({
    above: last.cells.find(
      ({ column, columnSpan }) => column === cell.column && columnSpan === cell.columnSpan,
    ),
    text: cellText(cell),
    column: cell.column,
  }));
  if (pairs.some(({ above }) => !above)) return false;
  const [own, other] = [tagOf(last, "TR"), tagOf(first, "TR")];
  if (own !== undefined && own === other) return true;

  const textsIn = (column: number) =>
    grid.rows.flatMap(({ cells }) =>
      cells
        .filter((cell) => cell.column === column)
        .map((cell) => phrasesIn(cell.parts).map(wordsText).join(" ")),
    );
  const isUsual = (column: number, holds: (text: string) => boolean) =>
    textsIn(column).filter(holds).length > 0.8 * textsIn(column).length;
  const lacksKey = pairs.slice(0, 1).some(({ text, column }) => !text && isUsual(column, Boolean));
  const goesOn = pairs.some(
    ({ above, text, column }) =>
      above &&
      cellText(above).includes(" ") &&
      !endsSentence(cellText(above)) &&
      startsLowerCase(text) &&
      isUsual(column, (each) => !startsLowerCase(each)),
  );
  return lacksKey || goesOn;
}
