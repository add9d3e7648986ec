import {
  booleanAttribute,
  child,
  children,
  numberAttribute,
  type XmlElement,
} from "@platen/containers/internal";
import { clamp } from "@platen/model/internal";
import type { Line, ShapeTable, ShapeTableCell } from "@platen/model/internal-shape";
import { firstOf, inherit } from "../../inherit.js";
import { lengthAttribute } from "../attributes.js";
import { drawingLedger } from "../audit.js";
import { readFill } from "../fill.js";
import { readLine } from "../line.js";
import type { DrawingSource } from "../source.js";
import { hasText, type ListStyle, readBodyProperties, readParagraphs } from "../text.js";
import { readTableStyle, type TableStyle, type TableStylePart } from "./table-style.js";

type Edge = "top" | "right" | "bottom" | "left";

/** A range of cells. `top` and `left` are inclusive, and `bottom` and `right` are exclusive. */
type Block = Record<Edge, number>;

const OPPOSITE = { top: "bottom", bottom: "top", left: "right", right: "left" } as const;
const OWN_LINES = { top: "a:lnT", bottom: "a:lnB", left: "a:lnL", right: "a:lnR" } as const;

export interface TableDefaults {
  /** The presentation's `a:tblStyleLst`. */
  styles?: XmlElement;
  listStyles: readonly ListStyle[];
}

/** Reads an `a:tbl`. */
export function readTable(table: XmlElement, defaults: TableDefaults, source: DrawingSource): ShapeTable {
  return new TableReader(table, defaults, source).read();
}

interface PlacedPart {
  part: TableStylePart;
  block: Block;
  rank: number;
}

class TableReader {
  private readonly properties: XmlElement | undefined;
  private readonly style: TableStyle;
  private readonly columns: number[];
  private readonly rows: readonly XmlElement[];
  private readonly cells: (readonly XmlElement[])[];
  /** A cell's parts are needed again for each of its borders, and for those of its neighbours. */
  private readonly placedParts: PlacedPart[][] = [];

  constructor(
    table: XmlElement,
    private readonly defaults: TableDefaults,
    private readonly source: DrawingSource,
  ) {
    this.properties = child(table, "a:tblPr");
    this.style = readTableStyle(this.properties, defaults.styles, source);
    this.columns = children(child(table, "a:tblGrid")).map((column) => lengthAttribute(column, "w") ?? 0);
    this.rows = children(table, "a:tr");
    this.cells = this.rows.map((row) => children(row, "a:tc").slice(0, this.columns.length));
    drawingLedger.auditChildren(table, source.context);
    const surplus = this.rows.flatMap((row) => children(row, "a:tc").slice(this.columns.length));
    if (surplus.some((cell) => hasText(child(cell, "a:txBody")))) {
      source.context.warn({
        code: "damaged-part",
        message: "Cells that lie beyond a table's last column are left out.",
      });
    }
  }

  read(): ShapeTable {
    return {
      columns: this.columns,
      rows: this.rows.map((row, index) => ({
        height: lengthAttribute(row, "h") ?? 0,
        cells: this.cells[index]?.flatMap((cell, column) => this.readCell(cell, index, column) ?? []) ?? [],
        isHeader: index === 0 && this.has("firstRow"),
      })),
      background: readFill(this.properties, this.source) ?? this.style.get("tblBg")?.fill,
      rightToLeft: this.has("rtl"),
    };
  }

  private has(option: string): boolean {
    return booleanAttribute(this.properties, option) ?? false;
  }

  private readCell(cell: XmlElement, row: number, column: number): ShapeTableCell | undefined {
    if (booleanAttribute(cell, "hMerge") || booleanAttribute(cell, "vMerge")) return undefined;
    const rowSpan = clamp(Math.round(numberAttribute(cell, "rowSpan") ?? 1), 1, this.rows.length - row);
    const columnSpan = clamp(
      Math.round(numberAttribute(cell, "gridSpan") ?? 1),
      1,
      this.columns.length - column,
    );
    const block = { top: row, left: column, bottom: row + rowSpan, right: column + columnSpan };
    const parts = this.partsAt(row, column).map(({ part }) => part);
    const character = inherit(...parts.map((part) => part.character));
    const properties = child(cell, "a:tcPr");
    // A cell has the same settings as an `a:bodyPr`, but some attributes have other names.
    const { marL, marR, marT, marB, anchor, anchorCtr, vert } = properties?.attributes ?? {};
    const attributes = { lIns: marL, rIns: marR, tIns: marT, bIns: marB, anchor, anchorCtr, vert };
    const listStyles = [() => ({ character }), ...this.defaults.listStyles];
    return {
      column,
      columnSpan,
      rowSpan,
      text: {
        ...readBodyProperties([{ ...cell, attributes }]),
        setBy: this.source.setBy,
        paragraphs: readParagraphs(child(cell, "a:txBody"), listStyles, this.source),
      },
      fill: readFill(properties, this.source) ?? firstOf(parts, (part) => part.fill),
      borders: {
        top: this.border(block, "top", row - 1, column),
        left: this.border(block, "left", row, column - 1),
        bottom: this.border(block, "bottom", block.bottom, column),
        right: this.border(block, "right", row, block.right),
        diagonalDown: readLine(child(properties, "a:lnTlToBr"), this.source),
        diagonalUp: readLine(child(properties, "a:lnBlToTr"), this.source),
      },
    };
  }

  /** The line between a cell and its neighbour. Either cell's own line beats those of the style. */
  private border(cell: Block, edge: Edge, neighbourRow: number, neighbourColumn: number): Line | undefined {
    const ownLine = (row: number, column: number, side: Edge) =>
      readLine(child(this.cells[row]?.[column], "a:tcPr", OWN_LINES[side]), this.source);
    const inside = edge === "top" || edge === "bottom" ? "insideH" : "insideV";
    const neighbours = this.cells[neighbourRow]?.[neighbourColumn]
      ? this.partsAt(neighbourRow, neighbourColumn)
      : [];
    const styled = [
      ...this.partsAt(cell.top, cell.left).map((placed) => ({ ...placed, side: edge })),
      ...neighbours.map((placed) => ({ ...placed, side: OPPOSITE[edge] })),
    ].sort((first, second) => first.rank - second.rank);
    return inherit(
      ownLine(cell.top, cell.left, edge) ?? ownLine(neighbourRow, neighbourColumn, OPPOSITE[edge]),
      firstOf(styled, ({ part, block, side }) =>
        part.borders.get(block[side] === cell[edge] ? side : inside),
      ),
    );
  }

  /**
   * The style parts that apply to a cell, highest priority first, each with the range that its borders go
   * around.
   */
  private partsAt(row: number, column: number): readonly PlacedPart[] {
    const index = row * this.columns.length + column;
    this.placedParts[index] ??= this.findParts(row, column);
    return this.placedParts[index];
  }

  private findParts(row: number, column: number): PlacedPart[] {
    const whole = { top: 0, left: 0, bottom: this.rows.length, right: this.columns.length };
    const across = { ...whole, top: row, bottom: row + 1 };
    const down = { ...whole, left: column, right: column + 1 };
    const own = { ...across, left: column, right: column + 1 };
    const isTop = this.has("firstRow") && row === 0;
    const isBottom = this.has("lastRow") && across.bottom === whole.bottom;
    const isLeft = this.has("firstCol") && column === 0;
    const isRight = this.has("lastCol") && down.right === whole.right;
    const band = (index: number, heading: string) => `band${((index + Number(this.has(heading))) % 2) + 1}`;
    const candidates: [string, boolean, Block][] = [
      [`${isTop ? "n" : "s"}${isLeft ? "w" : "e"}Cell`, (isTop || isBottom) && (isLeft || isRight), own],
      ["firstRow", isTop, across],
      ["lastRow", isBottom, across],
      ["firstCol", isLeft, down],
      ["lastCol", isRight, down],
      [`${band(column, "firstCol")}V`, this.has("bandCol") && !isLeft && !isRight, down],
      [`${band(row, "firstRow")}H`, this.has("bandRow") && !isTop && !isBottom, across],
      ["wholeTbl", true, whole],
    ];
    return candidates.flatMap(([name, applies, block], rank) => {
      const part = this.style.get(name);
      return part && applies ? [{ part, block, rank }] : [];
    });
  }
}
