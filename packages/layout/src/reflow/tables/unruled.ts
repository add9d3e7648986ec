import { around, type Box, centreOf, isNear, middleOf, sharedWidth, strips, widthOf } from "../sheet/box.js";
import { levelRuleOf } from "../sheet/marks.js";
import {
  type Grid,
  type GridCell,
  isPhrase,
  type Part,
  type Phrase,
  type Rule,
  type Sheet,
  tagAround,
  usualSize,
  wordsText,
} from "../sheet/parts.js";
import { readLabel } from "../story/labels.js";
import { groupBy, lastOf, least, median, most, runsOf, type Some, sum } from "../text/weighing.js";
import { joinCollinear } from "./lattice.js";

/** In em. */
const NARROWEST_GAP = 0.6;
const WIDEST_ROW_GAP = 2.6;
const CELL_PADDING = 0.45;
const LEADER = /\.{4}|(?:\. ){4}|_{4}/;

/** The text of each cell of each row. */
type Rows = Phrase[][][];

/** Replaces text that is tagged as a table by that table. */
export function withTaggedGrids(parts: readonly Part[], sheet: Sheet): Part[] {
  const tagged = parts.filter(isPhrase).filter(({ tag }) => tagAround(tag, "TD", "TH"));
  const tables = [...groupBy(tagged, ({ tag }) => tagAround(tag, "Table")?.id).values()].map(
    (phrases): Rows =>
      [...groupBy(phrases, ({ tag }) => tagAround(tag, "TR")?.id).values()]
        .sort((one, other) => around(one).top - around(other).top)
        .map((row) => [...groupBy(row, ({ tag }) => tagAround(tag, "TD", "TH")?.id).values()]),
  );
  return replaced(
    parts,
    tables.filter((rows) => rows.some((cells) => cells.length > 1)),
    sheet,
  );
}

/** Replaces lines whose gaps line up by a table. */
export function withAlignedGrids(parts: readonly Part[], sheet: Sheet): Part[] {
  // Tags that know of no table here are believed: the gaps are tabs.
  const lines = strips(parts, "top", -2).map((line) =>
    line.every(
      (part) =>
        isPhrase(part) &&
        !LEADER.test(wordsText(part)) &&
        (!part.tag || part.isRecognised || part.tag.role === "Artifact"),
    )
      ? line.filter(isPhrase)
      : [],
  );
  const tables: Rows[] = [];
  for (let start = 0; start < lines.length; start++) {
    const run = alignedFrom(lines, start);
    const rows = run.length > 1 ? rowsOf(run, rulesAcross(around(run.flat()), sheet)) : [];
    if (!isTable(rows)) continue;
    tables.push(rows);
    start += run.length - 1;
  }
  return replaced(parts, tables, sheet);
}

function replaced(parts: readonly Part[], tables: readonly Rows[], sheet: Sheet): Part[] {
  const taken = new Set<Part>(tables.flat(3));
  return [...parts.filter((part) => !taken.has(part)), ...tables.map((rows) => gridOf(rows, sheet))];
}

function alignedFrom(lines: readonly Phrase[][], start: number): Phrase[][] {
  const first = lines[start] ?? [];
  const em = usualSize(first);
  const columnsOf = (boxes: readonly Box[]) => strips(boxes, "left", NARROWEST_GAP * em).map(around);
  let columns = columnsOf(first);
  if (columns.length < 2) return [];
  const run: Some<Phrase[]> = [first];
  for (const line of lines.slice(start + 1)) {
    if (line.length === 0 || around(line).top - around(lastOf(run)).bottom > WIDEST_ROW_GAP * em) break;
    const next = columnsOf([...columns, ...line]);
    if (next.length < columns.length || (line.length === 1 && usualSize(line) > 1.1 * em)) break;
    columns = next;
    run.push(line);
  }
  // Lone lines at the end are a cell's only while they keep close to it.
  const lastFull = run.findLastIndex((line) => line.length > 1);
  const isLoose = (line: Phrase[], index: number) =>
    index > lastFull &&
    (around(line).top - around(run[index - 1] ?? []).bottom > 0.45 * em ||
      around(line).left < (columns[0]?.right ?? 0));
  const end = run.findIndex(isLoose);
  return end < 0 ? run : run.slice(0, end);
}

function rulesAcross(box: Box, sheet: Sheet): Rule[] {
  const reach = 12;
  return joinCollinear(sheet.marks.flatMap((mark) => levelRuleOf(mark) ?? [])).filter(
    ({ at, from, to }) =>
      at > box.top - reach &&
      at < box.bottom + reach &&
      Math.min(to, box.right) - Math.max(from, box.left) > widthOf(box) / 2,
  );
}

/** Rules part the rows when there are enough of them; else a row starts where the first column has new text. */
function rowsOf(lines: readonly Phrase[][], rules: readonly Rule[]): Rows {
  const all = lines.flat();
  const em = usualSize(all);
  const columns = strips(all, "left", NARROWEST_GAP * em).map(around);
  const columnOf = (phrase: Phrase) => columns.findIndex(({ right }) => phrase.left <= right);
  const inner = rules.filter(({ at }) => at > around(all).top && at < around(all).bottom);
  const gaps = lines.map((line, index) => around(line).top - around(lines[index - 1] ?? line).bottom);
  const tightest = least(gaps.slice(1), (gap) => gap);
  const isSpaced =
    median(gaps.filter((_, index) => index > 0 && (lines[index]?.length ?? 0) > 1)) > tightest + 0.2 * em;

  const rows = runsOf(lines, (row, line, index) => {
    if (inner.some(({ at }) => at > middleOf(around(lastOf(row))) && at < middleOf(around(line))))
      return false;
    if (inner.length > 1 && 4 * inner.length > lines.length) return true;
    if ((gaps[index] ?? 0) > Math.min(tightest + 0.2 * em, 0.7 * em)) return false;
    const startsLower = line.every((phrase) => /^\p{Ll}/u.test(wordsText(phrase)));
    return (
      isSpaced ||
      (line.length < columns.length &&
        (startsLower || (line.every((phrase) => columnOf(phrase) > 0) && 2 * line.length <= columns.length)))
    );
  });
  return rows.map((row) => [...groupBy(row.flat(), columnOf).values()]);
}

function isTable(rows: Rows): boolean {
  const full = rows.filter((cells) => cells.length > 1);
  const columnCount = most(rows, ({ length }) => length);
  if (full.length < (columnCount > 2 ? 2 : 3) || 2 * full.length <= rows.length) return false;
  const isLabel = ([phrase]: Phrase[]) =>
    phrase?.words.length === 1 &&
    (!!readLabel(wordsText(phrase)) || (wordsText(phrase).length === 1 && !/\d/.test(wordsText(phrase))));
  const leftmost = (cells: Phrase[][]) =>
    cells.toSorted((one, other) => around(one).left - around(other).left)[0] ?? [];
  return columnCount > 2 || 2 * sum(full, (cells) => Number(isLabel(leftmost(cells)))) < full.length;
}

/** The widths that columns cover, judged by the rows with the most cells, then by those with fewer. */
function columnExtents(rows: Rows): Box[] {
  let columns: Box[] = [];
  for (const cells of rows.toSorted((one, other) => other.length - one.length)) {
    const boxes = cells.map(around);
    for (const box of boxes) {
      const met = columns.filter((column) => sharedWidth(column, box) > 0);
      if (met.length > 1) continue;
      // A figure at the right of its column may lie clear of the heading at its left.
      const own =
        met[0] ??
        (boxes.length === columns.length
          ? columns[boxes.toSorted((one, other) => one.left - other.left).indexOf(box)]
          : undefined);
      const grown = around(own ? [own, box] : [box]);
      const others = columns.filter((column) => column !== own);
      if (others.every((column) => sharedWidth(column, grown) <= 0))
        columns = [...others, grown].sort((one, other) => one.left - other.left);
    }
  }
  return columns;
}

function gridOf(rows: Rows, sheet: Sheet): Grid {
  const box = around(rows.flat(2));
  const padding = CELL_PADDING * usualSize(rows.flat(2));
  const rules = rulesAcross(box, sheet);
  const columns = columnExtents(rows);
  const edges = [
    Math.min(
      box.left - padding,
      least(rules, ({ from }) => Math.max(from, box.left - 3 * padding)),
    ),
    ...columns
      .slice(1)
      .map(({ left }, index) => Math.max(left - padding, (left + (columns[index]?.right ?? left)) / 2)),
    Math.max(
      box.right + 2 * padding,
      most(rules, ({ to }) => to),
    ),
  ];
  const extents = rows.map((cells) => around(cells.flat()));
  const dividers = [...extents, undefined].map((below, index) => {
    const from = extents[index - 1]?.bottom ?? box.top - 2 * padding;
    const to = below?.top ?? box.bottom + 2 * padding;
    const rule = rules.find(({ at }) => at >= from - 2 && at <= to + 2);
    return {
      at: rule?.at ?? (index === 0 ? box.top : below ? (from + to) / 2 : box.bottom),
      border: rule?.border,
    };
  });
  sheet.marks = sheet.marks.filter(
    (mark) =>
      !dividers.some(
        ({ at, border }) =>
          border &&
          isNear(middleOf(mark), at, 2) &&
          centreOf(mark) > (edges[0] ?? 0) &&
          centreOf(mark) < (edges.at(-1) ?? 0),
      ),
  );

  const gridRows = rows.map((texts, index) => {
    const { at: top = 0, border: topBorder } = dividers[index] ?? {};
    const { at: bottom = 0, border: bottomBorder } = dividers[index + 1] ?? {};
    const cells: GridCell[] = [];
    for (let column = 0; column < columns.length; ) {
      const parts = texts.filter((text) => firstColumn(text, columns) === column).flat();
      const starts = texts.map((text) => firstColumn(text, columns)).filter((start) => start > column);
      const reach = columns.findLastIndex(({ left }) => left < around(parts).right) + 1;
      const end = Math.max(column + 1, Math.min(reach, ...starts));
      cells.push({
        ...{ left: edges[column] ?? 0, right: edges[end] ?? 0, top, bottom },
        ...{ column, columnSpan: end - column, rowSpan: 1 },
        parts: parts.map((phrase) => ({ ...phrase, panel: undefined })),
        borders: { top: topBorder, bottom: bottomBorder },
        shading: parts[0]?.panel?.shading,
      });
      column = end;
    }
    return { cells, height: Math.max(0, bottom - top) };
  });
  return {
    kind: "grid",
    ...around(gridRows.flatMap(({ cells }) => cells)),
    edges,
    rows: gridRows,
    isRuled: false,
  };
}

function firstColumn(text: readonly Phrase[], columns: readonly Box[]): number {
  const { left } = around(text);
  const index = columns.findIndex(({ right }) => left < right);
  return index < 0 ? columns.length - 1 : index;
}
