import type { Block, Paragraph, Table } from "@platen/model";
import type { Steps } from "@platen/model/internal";
import { legacyInlines } from "../../word/legacy/inlines.js";
import { holdsFloats } from "../../word/legacy/shapes.js";
import { columnEdges, gridRows, rowEdges } from "../../word/tables.js";
import { rowSprms } from "../format/row-sprms.js";
import { type Sprms, sprm, sprms } from "../format/sprms.js";
import type { Writing } from "../writing.js";
import { writeInlines } from "./inlines.js";
import { CHARACTERS } from "./text-part.js";

/** The character that ends a paragraph, and the sprms that say what kind of end it is. */
interface Ending {
  mark: string;
  sprms?: Sprms;
}

const PARAGRAPH_END: Ending = { mark: CHARACTERS.paragraph };

/** A nested table ends its cells and rows with plain paragraph marks, so that Word 97 shows it as text. */
const TABLE_ENDS = {
  outer: { cell: { mark: CHARACTERS.cell }, row: sprm("PFTtp", true) },
  inner: {
    cell: { mark: CHARACTERS.paragraph, sprms: sprm("PFInnerTableCell", true) },
    row: sprms({ PFInnerTableCell: true, PFInnerTtp: true }),
  },
};

const nesting = (depth: number) => (depth > 0 ? sprms({ PFInTable: true, PItap: depth }) : "");

/** Writes blocks, and ends the last paragraph with `ending`. */
export function* writeBlocks(blocks: readonly Block[], writing: Writing, ending = PARAGRAPH_END): Steps {
  const writable = writing.plan.writable(blocks, holdsFloats(writing.story));
  for (const [index, block] of writable.entries()) {
    if (block.kind === "table") yield* writeTable(block, writing);
    else writeParagraph(block, writing, index === writable.length - 1 ? ending : PARAGRAPH_END);
    yield;
  }
}

function writeParagraph(paragraph: Paragraph, writing: Writing, ending: Ending): void {
  const { plan, formatter, part, depth } = writing;
  const named = plan.styles.ofParagraph(paragraph.style);
  writeInlines(legacyInlines(paragraph, plan), named, writing);
  const format = formatter.paragraph(paragraph.style, named, plan.lists.placeOf(paragraph));
  format.sprms = nesting(depth) + (ending.sprms ?? "") + format.sprms;
  part.endParagraph(ending.mark, formatter.run(paragraph.markStyle, named), format);
}

function* writeTable(table: Table, writing: Writing): Steps {
  const depth = writing.depth + 1;
  const ends = TABLE_ENDS[depth > 1 ? "inner" : "outer"];
  const grid = columnEdges(table, writing.room, writing.plan.flow.settings?.compatibilityMode);
  for (const row of gridRows(table)) {
    const edges = rowEdges(row, grid);
    for (const [index, { cell, merge }] of row.slots.entries()) {
      const [left = 0, right = 0] = edges.slice(index);
      yield* writeBlocks(
        merge === "rest" ? [] : cell.blocks,
        { ...writing, depth, room: right - left },
        ends.cell,
      );
    }
    writing.part.endParagraph(ends.cell.mark, "", {
      style: 0,
      sprms: nesting(depth) + ends.row + rowSprms(table, row, edges),
    });
  }
}
