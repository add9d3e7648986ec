import {
  BLACK,
  inflateRect,
  type PageItem,
  type Rect,
  rectPath,
  solid,
  unionRect,
  walkItems,
} from "@platen/model/internal";
import type { Fill } from "@platen/model/internal-shape";
import {
  type Cell,
  type CellBorder,
  type CellBorders,
  type CellRange,
  cellAt,
  cellIndex,
  oneCell,
} from "@platen/model/internal-workbook";
import { fillPath } from "../../shape/paint/fill.js";
import { mayOverflow } from "../alignment.js";
import type { CellLook } from "../formatting/conditional-formats.js";
import { drawIndicators } from "../formatting/data-bars-and-icons.js";
import { BorderPainter } from "./borders.js";
import type { CellTags } from "./cell-tags.js";
import { drawCellText } from "./cell-text.js";
import type { Grid } from "./grid.js";
import type { Band } from "./page-breaks.js";

/** Fills overlap by this much, so that no seam shows between them. */
const FILL_OVERLAP = 0.25;
/** Gridlines are grey on screen, but black in the PDFs of Excel 2016 for Windows. */
const GRIDLINE: CellBorder = { style: "hair", color: BLACK };
export const GRIDLINES: CellBorders = { top: GRIDLINE, right: GRIDLINE, bottom: GRIDLINE, left: GRIDLINE };

/** Draws one block of cells, in the sheet's coordinates. Print titles divide a page into up to four panes. */
export class Pane {
  readonly window: Rect;
  private readonly fills: { fill: Fill; box: Rect }[] = [];
  private readonly indicators: PageItem[] = [];
  private readonly text: PageItem[] = [];
  private readonly links: PageItem[] = [];
  private readonly gridlines = new BorderPainter();
  private readonly borders: BorderPainter;
  private readonly overflows: Rect[] = [];
  private readonly drawnMerges = new Set<CellRange>();

  constructor(
    private readonly grid: Grid,
    private readonly rows: Band,
    private readonly columns: Band,
    private readonly tags: CellTags,
  ) {
    this.window = grid.between(columns.start, columns.end, rows.start, rows.end);
    this.borders = new BorderPainter(grid.view.sheet.rightToLeft, grid.view.sheet.setup.blackAndWhite);
  }

  draw(): { ground: PageItem[]; borders: PageItem[]; text: PageItem[] } {
    const { grid, rows, columns } = this;
    const shownColumns = grid.columns.shown(columns.first, columns.last);
    for (const row of grid.rows.shown(rows.first, rows.last)) {
      this.addOverflow(row, columns.first, -1);
      for (const column of shownColumns) this.addCell(row, column);
      this.addOverflow(row, columns.last, 1);
    }
    // Excel draws no line through text that overflows into the next cell.
    for (const covered of this.overflows) {
      this.gridlines.eraseWithin(covered);
      this.borders.eraseWithin(covered);
    }
    const fills = this.fills.flatMap(({ fill, box }) =>
      fillPath(rectPath(inflateRect(box, FILL_OVERLAP)), fill, box),
    );
    return {
      ground: [...this.gridlines.draw(), ...fills, ...this.indicators],
      borders: this.borders.draw(),
      text: [...this.text, ...this.links],
    };
  }

  private addCell(row: number, column: number): void {
    const { view } = this.grid;
    const cell = cellAt(view.sheet, row, column);
    const look = view.lookAt(row, column, cell);
    const merge = view.mergeAt(row, column);
    const own = oneCell(row, column);
    const box = this.grid.rect(own);
    const { borders } = look.style;
    if (borders) this.borders.add(box, merge ? outerBorders(borders, merge, row, column) : borders);
    if (!merge) {
      this.addBlock(own, box, look, cell);
    } else if (!this.drawnMerges.has(merge)) {
      this.drawnMerges.add(merge);
      const first = view.lookAt(merge.top, merge.left);
      const { diagonalUp, diagonalDown } = first.style.borders ?? {};
      const whole = this.grid.rect(merge);
      this.borders.add(whole, { diagonalUp, diagonalDown });
      this.addBlock(merge, whole, first, cellAt(view.sheet, merge.top, merge.left));
    }
  }

  private addBlock(range: CellRange, box: Rect, look: CellLook, cell: Cell | undefined): void {
    const { sheet } = this.grid.view;
    if (sheet.setup.gridlines) this.gridlines.add(box, GRIDLINES);
    if (look.style.fill && !sheet.setup.blackAndWhite) this.addFill(look.style.fill, box);
    if (look.bar || look.icon) this.indicators.push(...drawIndicators(look, box, sheet.rightToLeft));
    if (cell?.value !== undefined) this.addText(cell, range, look);
    const target = this.grid.view.linkAt(range.top, range.left);
    if (target) this.links.push({ kind: "link", rect: box, target });
  }

  private addFill(fill: Fill, box: Rect): void {
    const last = this.fills.at(-1);
    const isAlike =
      last?.fill === fill && fill.kind === "solid" && last.box.y === box.y && last.box.height === box.height;
    const both = isAlike ? unionRect(last.box, box) : undefined;
    if (last && both && both.width < last.box.width + box.width + FILL_OVERLAP) last.box = both;
    else this.fills.push({ fill, box });
  }

  private addText(cell: Cell, range: CellRange, look: CellLook): void {
    const items = drawCellText(this.grid, cell, range, look, this.window, (covered) => {
      this.overflows.push(covered);
    });
    if (this.grid.view.sheet.setup.blackAndWhite) walkItems(items, blacken);
    if (items.length > 0) this.text.push(...this.tags.wrap(items, range));
  }

  /** Adds the text of the nearest cell beyond the pane's edge, which may overflow into the pane. */
  private addOverflow(row: number, edge: number, step: 1 | -1): void {
    const { view } = this.grid;
    const cells = view.sheet.rows[row]?.cells ?? [];
    let index = step > 0 ? cellIndex(cells, edge + 1) : cellIndex(cells, edge) - 1;
    while (cells[index] && cells[index]?.value === undefined) index += step;
    const cell = cells[index];
    if (!cell || !mayOverflow(cell.style, cell.value) || view.mergeAt(row, cell.column)) return;
    this.addText(cell, oneCell(row, cell.column), view.lookAt(row, cell.column, cell));
  }
}

function blacken(item: PageItem): void {
  if (item.kind === "text" || item.kind === "path") item.fill = solid(BLACK);
}

function outerBorders(borders: CellBorders, merge: CellRange, row: number, column: number): CellBorders {
  return {
    top: row === merge.top ? borders.top : undefined,
    bottom: row === merge.bottom ? borders.bottom : undefined,
    left: column === merge.left ? borders.left : undefined,
    right: column === merge.right ? borders.right : undefined,
  };
}
