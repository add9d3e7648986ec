import { type Border, linePath, type PageItem, type Rect, solid, type Table, type Tag } from "@platen/model";
import type { PlacedCell, TableFragment } from "../flow/fragment.js";
import { borderThickness, filledRect, frameItems, type Rule, ruleItems } from "./borders.js";
import type { Canvas, Surroundings } from "./canvas.js";
import { paintFragments } from "./fragments.js";

export function paintTable(
  canvas: Canvas,
  { table, rect, cells }: TableFragment,
  around: Surroundings,
): void {
  const moved = (box: Rect) => ({ ...box, y: box.y + around.shift });
  const fills = cells.flatMap(({ cell, rect }) =>
    cell.shading ? [filledRect(moved(rect), cell.shading)] : [],
  );
  if (table.cellSpacing && table.shading) fills.unshift(filledRect(moved(rect), table.shading));
  canvas.addDecoration(fills, around);

  // Cells end in another order than they are read in when some span rows.
  const inReadingOrder = cells.toSorted(
    (first, second) => first.rect.y - second.rect.y || first.cell.column - second.cell.column,
  );
  for (const placed of inReadingOrder) paintCell(canvas, table, placed, around);

  const drawn = new Set<string>();
  const lines = cells.flatMap((placed) => cellBorders(table, placed, moved(placed.rect), drawn));
  if (table.cellSpacing && table.borders) lines.push(...frameItems(table.borders, moved(rect)));
  canvas.addDecoration(lines, around);
}

function paintCell(canvas: Canvas, table: Table, placed: PlacedCell, around: Surroundings): void {
  const backdrop = placed.cell.shading ?? around.backdrop;
  if (placed.isRepeat) {
    const inner = canvas.inner();
    paintFragments(inner, [placed.content], { ...around, backdrop, isArtifact: true });
    canvas.addDecoration(inner.layers(), around);
    return;
  }
  const parent = around.isArtifact ? undefined : cellTag(canvas, table, placed, around.parent);
  const before = canvas.items.length;
  paintFragments(canvas, [placed.content], { ...around, backdrop, parent });
  // An empty cell keeps its place in the row.
  if (parent && canvas.items.length === before) canvas.items.push({ kind: "tag", tag: parent, items: [] });
}

function cellTag(
  { tags }: Canvas,
  table: Table,
  { cell, row }: PlacedCell,
  parent: Tag | undefined,
): Tag | undefined {
  if (!tags) return undefined;
  const rowTag = tags.of(row, "TR", tags.of(table, "Table", parent));
  return tags.of(cell, row.isHeader ? "TH" : "TD", rowTag, {
    ...(cell.columnSpan > 1 && { columnSpan: cell.columnSpan }),
    ...(cell.rowSpan > 1 && { rowSpan: cell.rowSpan }),
  });
}

/** Upright borders are centred on the grid's lines, and level ones hang below them. Each is drawn once. */
function cellBorders(
  table: Table,
  { cell }: PlacedCell,
  { x, y, width, height }: Rect,
  drawn: Set<string>,
): PageItem[] {
  const { top, bottom, diagonalDown, diagonalUp } = cell.borders;
  const [left, right] = table.rightToLeft
    ? [cell.borders.right, cell.borders.left]
    : [cell.borders.left, cell.borders.right];
  const leftEdge = x - borderThickness(left) / 2;
  const rightEdge = x + width - borderThickness(right) / 2;
  const level = { direction: "horizontal", from: leftEdge, to: rightEdge + borderThickness(right) } as const;
  const upright = { direction: "vertical", from: y, to: y + height } as const;
  const once = (border: Border | undefined, rule: Rule) => {
    if (!border) return [];
    const key = `${rule.direction}${Math.round(rule.from)} ${Math.round(rule.to)} ${Math.round(rule.across * 10)}`;
    return drawn.has(key) || !drawn.add(key) ? [] : ruleItems(border, rule);
  };
  return [
    ...once(left, { ...upright, across: leftEdge }),
    ...once(right, { ...upright, across: rightEdge }),
    ...once(top, { ...level, across: y }),
    ...once(bottom, { ...level, across: y + height }),
    ...diagonal(diagonalDown, x, y, x + width, y + height),
    ...diagonal(diagonalUp, x, y + height, x + width, y),
  ];
}

function diagonal(border: Border | undefined, ...ends: Parameters<typeof linePath>): PageItem[] {
  if (!border) return [];
  return [
    { kind: "path", path: linePath(...ends), stroke: { paint: solid(border.color), width: border.width } },
  ];
}
