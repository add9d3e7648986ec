import { child, children, type XmlElement, xmlElement } from "@platen/containers/internal";
import type { Block } from "@platen/model";
import type { Steps } from "@platen/model/internal";
import { dropGapsBetweenCells, dropPageBreaks } from "../../cell-text.js";
import type { RowDraft } from "../../table-builder.js";
import { mergeBoxFormats, type TableFormat } from "../../table-format.js";
import {
  readCellProperties,
  readRowProperties,
  readTableLook,
  readTableProperties,
} from "../format/table-properties.js";
import { integer, isOn, twips } from "../format/values.js";
import { account, contentOfControl, isDeletion, type Reading, withinRevision } from "../reading.js";
import { holdsText, readMarker } from "./inlines.js";
import { readContainer } from "./stories.js";

/** The cell margins that Word gives a table when no style does. */
const UNSTYLED_TABLE: TableFormat = { margins: { left: 0.5, right: 0.5 } };

const WRAPPERS = new Set(["w:sdtContent", "w:customXml", "w:smartTag", "w:ins", "w:moveTo"]);

/** The rows of a table or the cells of a row, also from inside content controls and tracked changes. */
function membersOf(elements: readonly XmlElement[], name: "w:tr" | "w:tc", reading: Reading): XmlElement[] {
  return elements.flatMap((element) => {
    if (element.name === name) return element;
    if (element.name === "w:sdt") {
      const members = membersOf(contentOfControl(element, reading), name, reading);
      if (members[0] && members.length === 1) reading.document.fillable?.aroundCells.set(members[0], element);
      return members;
    }
    if (WRAPPERS.has(element.name)) return membersOf(element.children, name, reading);
    if (isDeletion(element))
      return withinRevision(element, reading) ? membersOf(element.children, name, reading) : [];
    if (readMarker(element, reading)) return [];
    // Text that a generator left between rows or cells gets a row or a cell of its own.
    if (holdsText(element)) return xmlElement(name, {}, [element]);
    if (element.name !== "w:p") account(element, reading);
    return [];
  });
}

function isDeleted(row: XmlElement, reading: Reading): boolean {
  const deletion = child(row, "w:trPr", "w:del");
  return deletion !== undefined && !withinRevision(deletion, reading);
}

/** Word hides a row whose end mark is hidden only if all its content is hidden too. */
function isHidden(row: XmlElement | undefined, { cells }: RowDraft): boolean {
  const isBlank = (block: Block) =>
    block.kind === "paragraph" &&
    block.inlines.every((inline) => inline.kind === "bookmark" || inline.style.hidden);
  return isOn(child(row, "w:trPr", "w:hidden")) && cells.every(({ blocks }) => blocks.every(isBlank));
}

export function* readTable(table: XmlElement, reading: Reading): Steps {
  reading.story.flush(reading.blocks);
  const { theme, styles, tables, tableStyle, audit } = reading.document;
  const properties = child(table, "w:tblPr");
  audit.properties(properties);
  const direct = readTableProperties(properties, theme);
  const style = tableStyle(direct.styleId);
  const format = [style.whole.table, direct].reduce(mergeBoxFormats, UNSTYLED_TABLE);
  const look = readTableLook(properties);

  const rows = membersOf(table.children, "w:tr", reading).filter((row) => !isDeleted(row, reading));
  const headerRows = Math.max(
    0,
    rows.findIndex((row) => !isOn(child(row, "w:trPr", "w:tblHeader"))),
  );
  const readRow = (row: XmlElement, rowIndex: number): RowDraft => {
    const cells = membersOf(row.children, "w:tc", reading);
    const rowProperties = child(row, "w:trPr");
    const exceptions = child(row, "w:tblPrEx");
    audit.properties(rowProperties);
    audit.properties(exceptions);
    return {
      format: { ...style.whole.row, ...readRowProperties(rowProperties, theme) },
      table: mergeBoxFormats(format, readTableProperties(exceptions, theme)),
      cells: cells.map((cell, cellIndex) => {
        const place = {
          row: rowIndex,
          rowCount: rows.length,
          cell: cellIndex,
          cellCount: cells.length,
          headerRows,
        };
        const styled = style.cellAt(place, look);
        const cellProperties = child(cell, "w:tcPr");
        audit.properties(cellProperties);
        return {
          format: mergeBoxFormats(styled.cell, readCellProperties(cellProperties, theme)),
          blocks: readCell(cell, {
            ...reading,
            blocks: [],
            surroundings: styled.text,
            isInCell: true,
            endSection: undefined,
          }),
        };
      }),
    };
  };
  const drafts: RowDraft[] = [];
  for (const [index, row] of rows.entries()) {
    drafts.push(readRow(row, index));
    yield;
  }

  const filled = drafts.filter((row, index) => row.cells.length > 0 && !isHidden(rows[index], row));
  if (filled.length === 0) return;
  dropPageBreaks(filled);
  dropGapsBetweenCells(filled, styles.defaultStyleId);
  const indent = format.indent ?? unstatedIndent(filled, reading);
  reading.blocks.push(
    tables.build({ format: { ...format, indent }, columns: readGrid(table, rows), rows: filled }),
  );
}

function readCell(cell: XmlElement, reading: Reading): Block[] {
  const blocks = readContainer(cell, reading);
  const { fillable } = reading.document;
  const control = fillable?.aroundCells.get(cell);
  if (control) fillable?.contents.set(control, blocks);
  return blocks;
}

const WORD_2013 = 15;

/**
 * Before Word 2013 an indent is measured to the first cell's text. But where no style states one, not even 0,
 * the table's edge stays on the margin.
 */
function unstatedIndent([row]: readonly RowDraft[], { document, isInCell }: Reading): number {
  if (isInCell || (document.compatibilityMode ?? WORD_2013) >= WORD_2013) return 0;
  const cell = row?.cells[0]?.format;
  const border = cell?.borders?.left ?? row?.table.borders?.left;
  return Math.max(cell?.margins?.left ?? row?.table.margins?.left ?? 0, (border?.width ?? 0) / 2);
}

/** The columns that every row skips take their width from `w:wBefore`, and so have none without it. */
function readGrid(table: XmlElement, rows: readonly XmlElement[]): number[] {
  const skipped = rows.reduce((least, row) => {
    const properties = child(row, "w:trPr");
    return child(properties, "w:wBefore")
      ? 0
      : Math.min(least, integer(child(properties, "w:gridBefore")) ?? 0);
  }, Infinity);
  return children(child(table, "w:tblGrid"), "w:gridCol").map((column, index) =>
    index < skipped ? 0 : (twips(column, "w:w") ?? 0),
  );
}
