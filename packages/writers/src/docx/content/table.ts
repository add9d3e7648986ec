import type { Markup, MarkupValue } from "@platen/containers/internal-writing";
import {
  mapInSteps,
  type PreferredWidth,
  type Sides,
  type Steps,
  sum,
  type Table,
} from "@platen/model/internal";
import { SIDES } from "../../word/codes.js";
import { placementOf } from "../../word/placement.js";
import { endOf, type GridRow, gridRows, type Slot } from "../../word/tables.js";
import { extent, fiftieths, twips } from "../../word/units.js";
import {
  ALIGNMENTS,
  border,
  camelCase,
  flag,
  setting,
  shading,
  TEXT_DIRECTIONS,
  w,
} from "../format/elements.js";
import type { Writing } from "../writing.js";

const CELL_EDGES = [...SIDES, "diagonalDown", "diagonalUp"] as const;
const DIAGONALS: Record<string, string> = { diagonalDown: "tl2br", diagonalUp: "tr2bl" };
const LONGEST_CAPTION = 255;

const length = (name: string, points: number) => w(name, { w: twips(points), type: "dxa" });

function preferredWidth(name: string, width: PreferredWidth | undefined): Markup {
  if (!width) return w(name, { w: 0, type: "auto" });
  return "points" in width ? length(name, width.points) : w(name, { w: fiftieths(width.share), type: "pct" });
}

function margins(name: string, own: Sides<number>, inherited?: Sides<number>): Markup | undefined {
  const stated = SIDES.filter((side) => own[side] !== inherited?.[side]);
  return stated.length > 0
    ? w(
        name,
        {},
        stated.map((side) => length(side, Math.max(0, own[side]))),
      )
    : undefined;
}

const sharedMargins = ({ rows }: Table) => rows[0]?.cells[0]?.margins;

export function* tableMarkup(table: Table, writing: Writing): Steps<Markup> {
  const grid = table.columns.map((column) => w("gridCol", { w: extent(column) }));
  const rows = yield* mapInSteps(gridRows(table), function* (row) {
    const cells = yield* mapInSteps(row.slots, (slot) => cellMarkup(slot, table, writing));
    return w("tr", {}, rowProperties(row, table), cells);
  });
  return w("tbl", {}, tableProperties(table, writing), w("tblGrid", {}, grid), rows);
}

function floatProperties({
  position,
  wrap: { distance },
  mayOverlap,
}: NonNullable<Table["float"]>): MarkupValue {
  const { x, y, horizontalAnchor, verticalAnchor } = placementOf(position);
  const place = w("tblpPr", {
    ...Object.fromEntries(SIDES.map((side) => [`${side}FromText`, extent(distance[side])])),
    vertAnchor: verticalAnchor,
    horzAnchor: horizontalAnchor,
    ...(typeof x === "number" ? { tblpX: twips(x) } : { tblpXSpec: x }),
    ...(typeof y === "number" ? { tblpY: twips(y) } : { tblpYSpec: y }),
  });
  return [place, !mayOverlap && setting("tblOverlap", "never")];
}

function tableProperties(table: Table, { plan }: Writing): Markup {
  const { borders, cellSpacing, float } = table;
  const cellMargins = sharedMargins(table);
  return w(
    "tblPr",
    {},
    setting("tblStyle", plan.styles.find(table.styleId, "table")?.id),
    float && floatProperties(float),
    flag("bidiVisual", table.rightToLeft),
    preferredWidth("tblW", table.width),
    table.align !== "start" && setting("jc", ALIGNMENTS[table.align]),
    cellSpacing ? length("tblCellSpacing", cellSpacing) : undefined,
    length("tblInd", table.indent),
    borders &&
      w(
        "tblBorders",
        {},
        SIDES.map((side) => borders[side] && border(side, borders[side])),
      ),
    table.shading && shading(table.shading),
    w("tblLayout", { type: table.layout }),
    cellMargins && margins("tblCellMar", cellMargins),
    setting("tblCaption", table.title?.slice(0, LONGEST_CAPTION)),
  );
}

function rowProperties({ row, slots }: GridRow, { columns }: Table): Markup | undefined {
  const last = slots.at(-1);
  const before = slots[0]?.cell.column ?? 0;
  const after = last ? columns.length - endOf(last.cell) : 0;
  const properties = [
    before > 0 && [setting("gridBefore", before), length("wBefore", sum(columns.slice(0, before)))],
    after > 0 && [setting("gridAfter", after), length("wAfter", sum(columns.slice(-after)))],
    flag("cantSplit", row.cannotSplit),
    row.height && w("trHeight", { val: extent(row.height.value), hRule: camelCase(row.height.rule) }),
    flag("tblHeader", row.isHeader),
    setting("jc", row.align && ALIGNMENTS[row.align]),
  ];
  return properties.some(Boolean) ? w("trPr", {}, properties) : undefined;
}

function* cellMarkup({ cell, merge }: Slot, table: Table, writing: Writing): Steps<Markup> {
  const lines = CELL_EDGES.flatMap((edge) =>
    cell.borders[edge] ? border(DIAGONALS[edge] ?? edge, cell.borders[edge]) : [],
  );
  // In a fixed table, Word uses the cell widths and ignores the grid.
  const spanned = sum(table.columns.slice(cell.column, endOf(cell)));
  const properties = [
    preferredWidth("tcW", cell.width ?? (table.layout === "fixed" ? { points: spanned } : undefined)),
    cell.columnSpan > 1 && setting("gridSpan", cell.columnSpan),
    merge && w("vMerge", { val: merge === "first" ? "restart" : undefined }),
    lines.length > 0 && w("tcBorders", {}, lines),
    (cell.shading ?? table.shading) && shading(cell.shading),
    flag("noWrap", cell.noWrap),
    margins("tcMar", cell.margins, sharedMargins(table)),
    setting("textDirection", cell.direction && TEXT_DIRECTIONS[cell.direction]),
    setting("vAlign", cell.verticalAlign),
    flag("hideMark", cell.hideMark),
  ];
  return w(
    "tc",
    {},
    w("tcPr", {}, properties),
    merge === "rest" ? w("p") : yield* writing.blocksMarkup(cell.blocks, writing),
  );
}
