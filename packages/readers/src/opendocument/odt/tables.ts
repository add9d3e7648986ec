import { child, textContent, type XmlElement } from "@platen/containers/internal";
import {
  type Border,
  checkLimit,
  remember,
  sum,
  type Table,
  type TableCell,
  type TableRow,
} from "@platen/model/internal";
import { weightOf } from "../../repeats.js";
import { backgroundOf, isRightToLeft } from "../paragraph-properties.js";
import type { Style } from "../styles.js";
import { withoutUnset } from "../text-properties.js";
import {
  borderOf,
  bordersOf,
  chosen,
  integerOf,
  lengthOf,
  type Properties,
  shareOf,
  sidesOf,
  thicknessOf,
} from "../values.js";
import { emptyParagraph } from "./formats.js";
import type { Scope } from "./reading.js";

type CellEdges = Pick<TableCell, "margins" | "borders">;

/** Writer reads a greater repeat count as 1. A spreadsheet's trailing blanks are written so. */
const MOST_REPEATS = 8192;
const DIRECTIONS = {
  "tb-rl": "east-asian",
  tb: "east-asian",
  "tb-rl90": "down",
  "tb-lr": "down",
  "bt-lr": "up",
} as const;

const GROUPS = new Set([
  "table:table-header-rows",
  "table:table-rows",
  "table:table-row-group",
  "table:table-header-columns",
  "table:table-columns",
  "table:table-column-group",
]);

interface RowSource {
  element: XmlElement;
  isHeader: boolean;
}

/** Returns `undefined` for a table that has no cells. */
export function readTable(element: XmlElement, style: Style, around: Scope): Table | undefined {
  const properties = style.table;
  const rightToLeft = isRightToLeft(properties["style:writing-mode"]) ?? around.rightToLeft;
  const scope = { ...around, rightToLeft };
  const margins = sidesOf(properties, "fo:margin");
  const align = properties["table:align"] ?? "margins";
  const share = shareOf(properties["style:rel-width"]);
  const stated = share ? share * around.width : lengthOf(properties["style:width"]);
  const fillsMargins = align === "margins" || !stated || stated < 0;
  const width = Math.max(1, fillsMargins ? around.width - margins.left - margins.right : stated);

  const columnElements = gathered(element, "table:table-column", scope).map((source) => source.element);
  const rowSources = gathered(element, "table:table-row", scope);
  const count = rowSources.reduce(
    (most, row) => Math.max(most, lastColumnOf(row.element)),
    columnElements.length,
  );
  scope.document.cellCount += count * rowSources.length;
  checkLimit(scope.document.context.limits, "cells", scope.document.cellCount);
  const columns = columnWidths(columnElements, count, width, scope);
  const grid = new Grid(columns, columnElements, rowSources.length, style, scope);
  const rows = rowSources.map((source, index) => grid.readRow(source, index));
  if (!rows.some((row) => row.cells.length > 0)) return undefined;
  if (properties["table:border-model"] === "separating") grid.separateBorders();
  else grid.collapseBorders();
  markKeptRows(rows, properties, scope);

  const startSide = rightToLeft ? "right" : "left";
  const isAtStart = fillsMargins || align === startSide;
  return withoutUnset<Table>({
    kind: "table",
    title: textContent(child(element, "table:title")) || undefined,
    columns,
    rows,
    layout: "fixed",
    width: { points: width },
    align: isAtStart ? "start" : align === "center" ? "center" : "end",
    indent: isAtStart ? margins[startSide] : 0,
    rightToLeft,
    spaceBefore: Math.max(0, margins.top) || undefined,
    spaceAfter: Math.max(0, margins.bottom) || undefined,
  });
}

/** In the model, as in Word, a row keeps with what follows if its first paragraph does. In Writer the table decides. */
function markKeptRows(rows: readonly TableRow[], properties: Properties, { document }: Scope): void {
  const staysWhole = properties["style:may-break-between-rows"] === "false";
  const keepsWithNext = /^(always|true)$/.test(properties["fo:keep-with-next"] ?? "");
  for (const row of rows) {
    const first = row.cells[0]?.blocks[0];
    if (staysWhole) row.cannotSplit = true;
    if (first?.kind !== "paragraph") continue;
    const asksItself = first.style.keepWithNext === true && document.settings.has("TableRowKeep");
    const keepWithNext = asksItself || (row === rows.at(-1) ? keepsWithNext : staysWhole);
    if (keepWithNext !== (first.style.keepWithNext ?? false)) first.style = { ...first.style, keepWithNext };
  }
}

function repeatsOf({ attributes }: XmlElement): number {
  const count =
    integerOf(attributes["table:number-columns-repeated"] ?? attributes["table:number-rows-repeated"]) ?? 1;
  return count < 1 || count > MOST_REPEATS ? 1 : count;
}

/** The rows or the columns, out of their groups and with their repeats. */
function gathered(parent: XmlElement, name: string, scope: Scope, isHeader = false, found: RowSource[] = []) {
  for (const element of parent.children) {
    if (element.name === name) {
      const repeats = repeatsOf(element);
      if (repeats > 1) scope.document.repeats.add((repeats - 1) * weightOf(element));
      for (let count = 0; count < repeats; count++) found.push({ element, isHeader });
    } else if (GROUPS.has(element.name))
      gathered(element, name, scope, isHeader || element.name === "table:table-header-rows", found);
  }
  return found;
}

/** How many columns a row has. */
function lastColumnOf(row: XmlElement): number {
  return row.children.reduce(
    (count, cell) => count + (cell.name.endsWith("table-cell") ? repeatsOf(cell) : 0),
    0,
  );
}

function columnWidths(
  elements: readonly XmlElement[],
  count: number,
  total: number,
  { styles }: Scope,
): number[] {
  const stated = Array.from({ length: count }, (_, index) => {
    const { column } = styles.get("table-column", elements[index]?.attributes["table:style-name"]);
    const relative = Number.parseFloat(column["style:rel-column-width"] ?? "");
    return {
      relative: Math.max(relative, 0),
      points: Math.max(0, lengthOf(column["style:column-width"]) ?? 0),
    };
  });
  const isRelative = stated.every(({ relative }) => relative > 0);
  const widths = stated.map(({ relative, points }) => (isRelative ? relative : points));
  const blanks = widths.filter((width) => width === 0).length;
  const rest = total > sum(widths) ? (total - sum(widths)) / blanks : sum(widths) / (count - blanks);
  const filled = widths.map((width) => width || rest);
  const scale = total / sum(filled);
  return filled.map((width) => width * scale);
}

/** Places cells on a table's columns and rows. */
class Grid {
  private readonly slots: (TableCell | undefined)[][];
  private readonly placed: { cell: TableCell; row: number }[] = [];
  /** Most cells have the same properties as many others, even where each has a style of its own. */
  private readonly edges = new Map<Properties, CellEdges>();

  constructor(
    private readonly columns: readonly number[],
    private readonly columnElements: readonly XmlElement[],
    rowCount: number,
    private readonly style: Style,
    private readonly scope: Scope,
  ) {
    this.slots = Array.from({ length: rowCount }, () => []);
  }

  readRow({ element, isHeader }: RowSource, index: number): TableRow {
    const { row } = this.scope.styles.get("table-row", element.attributes["table:style-name"]);
    const taken = this.slots[index] ?? [];
    const cells: TableCell[] = [];
    let column = 0;
    for (const source of element.children) {
      if (source.name !== "table:table-cell") continue;
      const repeats = repeatsOf(source);
      if (repeats > 1) this.scope.document.repeats.add((repeats - 1) * weightOf(source));
      for (let count = 0; count < repeats; count++) {
        while (taken[column]) column++;
        if (column >= this.columns.length) break;
        const cell = this.readCell(source, element, column, index);
        cell.shading ??= backgroundOf(row) ?? backgroundOf(this.style.table);
        cells.push(cell);
      }
    }
    const [exact, least] = [lengthOf(row["style:row-height"]), lengthOf(row["style:min-row-height"])];
    const height: TableRow["height"] =
      exact && exact > 0
        ? { rule: "exact", value: exact }
        : least && least > 0
          ? { rule: "at-least", value: least }
          : undefined;
    const cannotSplit = row["fo:keep-together"] === "always" || row["style:keep-together"] === "false";
    return withoutUnset({ cells, height, isHeader, cannotSplit });
  }

  /** Where two cells meet, the thicker border is drawn for both. */
  collapseBorders(): void {
    const thicker = (own: Border | undefined, other: Border | undefined) =>
      thicknessOf(other) > thicknessOf(own) ? other : own;
    for (const { cell, row } of this.placed) {
      const { column, columnSpan, rowSpan, borders } = cell;
      const above = this.slots[row - 1]?.[column];
      if (above && above.column + above.columnSpan >= column + columnSpan) {
        borders.top = thicker(borders.top, above.borders.bottom);
        if (above.columnSpan === columnSpan) above.borders.bottom = borders.top;
      }
      const before = this.slots[row]?.[column - 1];
      if (before && before === this.slots[row + rowSpan - 1]?.[column - 1]) {
        borders.left = thicker(borders.left, before.borders.right);
        if (before.rowSpan === rowSpan) before.borders.right = borders.left;
      }
    }
  }

  /** Each cell holds its own borders. In the model, two cells share one, so the rest of the room becomes padding. */
  separateBorders(): void {
    for (const { cell, row } of this.placed) {
      const { top, right, bottom, left } = cell.margins;
      const isLast = row + cell.rowSpan >= this.slots.length;
      cell.margins = {
        top,
        right: right + thicknessOf(cell.borders.right),
        bottom: bottom + (isLast ? 0 : thicknessOf(cell.borders.bottom)),
        left: left + thicknessOf(cell.borders.left),
      };
    }
  }

  private readCell(source: XmlElement, rowElement: XmlElement, column: number, row: number): TableCell {
    const { scope, slots, columns } = this;
    const span = (name: string, most: number) =>
      Math.min(Math.max(integerOf(source.attributes[name]) ?? 1, 1), most);
    let columnSpan = span("table:number-columns-spanned", columns.length - column);
    const clash = slots[row]?.slice(column, column + columnSpan).findIndex(Boolean) ?? -1;
    if (clash > 0) columnSpan = clash;
    const rowSpan = span("table:number-rows-spanned", slots.length - row);
    const name =
      source.attributes["table:style-name"] ??
      rowElement.attributes["table:default-cell-style-name"] ??
      this.columnElements[column]?.attributes["table:default-cell-style-name"];
    const properties = scope.styles.get("table-cell", name).cell;
    const { margins, borders } = remember(this.edges, properties, () => edgesOf(properties));
    const mode = properties["loext:writing-mode"] ?? properties["style:writing-mode"];
    const width = sum(columns.slice(column, column + columnSpan)) - margins.left - margins.right;
    const inner = { ...scope, width, rightToLeft: isRightToLeft(mode) ?? scope.rightToLeft };
    const blocks = scope.document.readBlocks(source, inner);
    if (blocks.length === 0) blocks.push(emptyParagraph(inner));
    const cell = withoutUnset<TableCell>({
      blocks,
      column,
      columnSpan,
      rowSpan,
      margins,
      // A neighbour's border may replace one of these later.
      borders: { ...borders },
      shading: backgroundOf(properties),
      verticalAlign: chosen(
        { middle: "center", bottom: "bottom" } as const,
        properties["style:vertical-align"],
      ),
      direction: chosen(DIRECTIONS, mode),
    });
    for (const covered of slots.slice(row, row + rowSpan))
      for (let index = column; index < column + columnSpan; index++) covered[index] = cell;
    this.placed.push({ cell, row });
    return cell;
  }
}

function edgesOf(properties: Properties): CellEdges {
  const sides = Object.entries(bordersOf(properties) ?? {}).map(([side, border]) => [
    side,
    { ...border, space: 0 },
  ]);
  return {
    margins: sidesOf(properties, "fo:padding"),
    borders: withoutUnset({
      ...Object.fromEntries(sides),
      diagonalDown: borderOf(properties["style:diagonal-tl-br"]),
      diagonalUp: borderOf(properties["style:diagonal-bl-tr"]),
    }),
  };
}
