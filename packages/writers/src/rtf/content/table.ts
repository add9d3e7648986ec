import type { Table } from "@platen/model";
import { mapInSteps, type Steps } from "@platen/model/internal";
import { columnEdges, type GridRow, gridRows, rowEdges, type Slot } from "../../word/tables.js";
import { extent, signedHeight, twips } from "../../word/units.js";
import { placementWords } from "../format/paragraph-words.js";
import type { Resources } from "../format/resources.js";
import { words } from "../syntax.js";
import type { Writing } from "../writing.js";

const IN_TWIPS = 3;
const ALIGNMENTS = { start: "trql", center: "trqc", end: "trqr" };
const VERTICAL_ALIGNMENTS = { top: "clvertalt", center: "clvertalc", bottom: "clvertalb" };
const DIRECTIONS = { down: "\\cltxtbrl", up: "\\cltxbtlr", "east-asian": "\\cltxtbrlv" };
const EDGES = [
  ["top", "clbrdrt"],
  ["left", "clbrdrl"],
  ["bottom", "clbrdrb"],
  ["right", "clbrdrr"],
  ["diagonalDown", "cldglu"],
  ["diagonalUp", "cldgll"],
] as const;
/** Word swaps the control words for a cell's top and left margins, and other readers do the same. */
const MARGINS = [
  ["top", "l"],
  ["left", "t"],
  ["bottom", "b"],
  ["right", "r"],
] as const;

export function* tableRtf(table: Table, writing: Writing): Steps<string> {
  const { plan, formatter, room } = writing;
  const depth = writing.depth + 1;
  const grid = columnEdges(table, room, plan.flow.settings?.compatibilityMode);
  const rows = yield* mapInSteps(gridRows(table), function* (row) {
    const edges = rowEdges(row, grid);
    const cells = yield* mapInSteps(row.slots, ({ cell, merge }, index) => {
      const inside = { ...writing, depth, room: (edges[index + 1] ?? 0) - (edges[index] ?? 0) };
      return writing.blocksRtf(
        merge === "rest" ? [] : cell.blocks,
        inside,
        depth > 1 ? "\\nestcell" : "\\cell",
      );
    });
    const definition = rowDefinition(table, row, edges, formatter.resources);
    const start = `\\pard\\plain\\intbl\\itap${depth}`;
    if (depth > 1)
      return `${cells.join("")}${start}{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`;
    // Old readers need the row definition before the cells, and Word needs it again after any nested table.
    return `${definition}\n${cells.join("")}${start}${definition}\\row\n`;
  });
  return rows.join("");
}

function floatWords({ position, wrap: { distance }, mayOverlap }: NonNullable<Table["float"]>): string {
  const gaps = words({
    tdfrmtxtLeft: extent(distance.left),
    tdfrmtxtRight: extent(distance.right),
    tdfrmtxtTop: extent(distance.top),
    tdfrmtxtBottom: extent(distance.bottom),
    tabsnoovrlp: mayOverlap ? undefined : 1,
  });
  return placementWords(position, "t") + gaps;
}

function rowDefinition(
  table: Table,
  { row, slots }: GridRow,
  edges: readonly number[],
  resources: Resources,
): string {
  const { cellSpacing, float } = table;
  const own = words({
    trowd: true,
    rtlrow: table.rightToLeft,
    [ALIGNMENTS[row.align ?? table.align]]: true,
    trgaph: extent(slots[0]?.cell.margins.left ?? 0),
    trleft: twips(edges[0] ?? 0),
    trrh: row.height && signedHeight(row.height),
    trhdr: row.isHeader,
    trkeep: row.cannotSplit,
  });
  const spacing = cellSpacing
    ? [..."ltbr"].map((side) => words({ [`trspd${side}`]: extent(cellSpacing), [`trspdf${side}`]: IN_TWIPS }))
    : [];
  const cells = slots.map((slot, index) => {
    const [left = 0, right = 0] = edges.slice(index);
    return (
      cellDefinition(slot, resources) +
      words({ clftsWidth: IN_TWIPS, clwWidth: extent(right - left), cellx: twips(right) })
    );
  });
  return [own, float && floatWords(float), ...spacing, ...cells].join("");
}

function cellDefinition({ cell, merge }: Slot, resources: Resources): string {
  const { borders, margins, shading, direction } = cell;
  return [
    words({
      clvmgf: merge === "first",
      clvmrg: merge === "rest",
      [VERTICAL_ALIGNMENTS[cell.verticalAlign ?? "top"]]: true,
    }),
    ...EDGES.map(([edge, word]) => borders[edge] && resources.border(word, borders[edge])),
    direction && DIRECTIONS[direction],
    words({ clcbpat: shading && resources.color(shading), clNoWrap: cell.noWrap, clhidemark: cell.hideMark }),
    ...MARGINS.map(([side, letter]) =>
      words({ [`clpad${letter}`]: extent(margins[side]), [`clpadf${letter}`]: IN_TWIPS }),
    ),
  ].join("");
}
