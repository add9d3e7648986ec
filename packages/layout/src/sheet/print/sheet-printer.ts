import {
  type Annotation,
  BLACK,
  COMMENT_ICON_POINTS,
  compose,
  inflateRect,
  intersectRect,
  type Matrix,
  type PageItem,
  type Rect,
  rectPath,
  scaling,
  transformPoint,
  translation,
} from "@platen/model/internal";
import { type CellBorder, columnName, type SheetDrawing } from "@platen/model/internal-workbook";
import { drawShape } from "../../shape/draw-shape.js";
import { type Tagger, tagged } from "../../shape/tagger.js";
import { BorderPainter } from "./borders.js";
import { CellTags } from "./cell-tags.js";
import type { Grid } from "./grid.js";
import { type Band, lengthOf, type Strip } from "./page-breaks.js";
import type { PagePlan } from "./page-plan.js";
import { GRIDLINES, Pane } from "./pane.js";

/** The grid starts half a border's width within the margins. */
const GRID_INSET = 0.5;
/** How far the thickest border reaches beyond its cell. */
const BORDER_REACH = 1.5;
/** With gridlines, Excel frames the cells of each page. */
const FRAME: CellBorder = { style: "thin", color: BLACK };

/** A band, and its offset from the start of the page's cells. */
interface PlacedBand {
  band: Band;
  offset: number;
}

/** Draws the pages of one sheet, except for their headers and footers. */
export class SheetPrinter {
  private readonly drawings: { drawing: SheetDrawing; rect: Rect; items?: PageItem[] }[];

  constructor(
    private readonly grid: Grid,
    private readonly tagger: Tagger,
  ) {
    this.drawings = grid.view.sheet.drawings.map((drawing) => ({ drawing, rect: grid.place(drawing).rect }));
  }

  async draw(plan: PagePlan): Promise<PageItem[]> {
    const { frame, headings, cells } = plan;
    const { sheet } = this.grid.view;
    if (!cells)
      return (await Promise.all(sheet.drawings.map((drawing) => this.drawShapes(drawing, frame)))).flat();

    const rows = placeBands(cells.rows, headings.height);
    const columns = placeBands(cells.columns, headings.width);
    const shown = (axis: Grid["rows"], bands: PlacedBand[]) =>
      bands.flatMap(({ band }) => axis.shown(band.first, band.last));
    const { grid, tagger } = this;
    const tags = new CellTags(
      tagger,
      shown(grid.rows, rows),
      shown(grid.columns, columns),
      sheet.setup.titleRows,
    );
    const items: PageItem[] = sheet.setup.headings ? this.drawHeadings(rows, columns) : [];
    for (const row of rows) {
      for (const column of columns) items.push(await this.drawPane(row, column, tags));
    }

    const [width, height] = [extentOf(columns), extentOf(rows)];
    if (sheet.setup.gridlines) items.push(...this.drawFrame(grid.between(0, width, 0, height)));
    return [{ kind: "group", transform: this.toPage(plan, width, height), items }];
  }

  /** The annotations for the notes on a page's own cells. Each icon is at the far top corner of its cell. */
  annotations(plan: PagePlan, page: number): Annotation[] | undefined {
    const { grid } = this;
    const { annotatedNotes, rightToLeft } = grid.view.sheet;
    const { headings, cells } = plan;
    if (!annotatedNotes?.length || !cells) return undefined;
    const [rows, columns] = [
      placeBands(cells.rows, headings.height),
      placeBands(cells.columns, headings.width),
    ];
    const toPage = this.toPage(plan, extentOf(columns), extentOf(rows));
    const startOf = (index: number, axis: Grid["rows"], bands: PlacedBand[]) => {
      const { band, offset } = bands.at(-1) as PlacedBand;
      const isShown = index >= band.first && index <= band.last && axis.size(index) > 0;
      return isShown ? offset + axis.start(index) - band.start : undefined;
    };
    return annotatedNotes.flatMap(({ row, column, spans, author, modified }): Annotation | [] => {
      const [top, start] = [startOf(row, grid.rows, rows), startOf(column, grid.columns, columns)];
      if (top === undefined || start === undefined) return [];
      const end = start + grid.columns.size(column);
      const { x, y } = transformPoint(toPage, rightToLeft ? -end : end, top);
      const side = COMMENT_ICON_POINTS;
      const rect = { x: x - side / 2, y: y - side / 2, width: side, height: side };
      return { kind: "note", page, rect, author, modified, contents: spans.map(({ text }) => text).join("") };
    });
  }

  /** Places cells of this size on the page. */
  private toPage({ frame, scale }: PagePlan, width: number, height: number): Matrix {
    const { grid } = this;
    const { sheet } = grid.view;
    const inset = grid.typesetter.printer.isCalc ? 0 : GRID_INSET;
    const across = sheet.setup.centredAcross ? (frame.width - width * scale) / 2 : inset;
    const down = sheet.setup.centredDown ? (frame.height - height * scale) / 2 : inset;
    const x = sheet.rightToLeft ? frame.x + frame.width - across : frame.x + across;
    return compose(translation(x, frame.y + down), scaling(scale));
  }

  private async drawPane(rows: PlacedBand, columns: PlacedBand, tags: CellTags): Promise<PageItem> {
    const pane = new Pane(this.grid, rows.band, columns.band, tags);
    const { ground, borders, text } = pane.draw();
    const art: PageItem[] = [];
    for (const entry of this.drawings) {
      if (!intersectRect(entry.rect, inflateRect(pane.window, -GRID_INSET))) continue;
      entry.items ??= await this.drawShapes(entry.drawing, entry.rect);
      art.push(...entry.items);
    }
    const clipped = (items: PageItem[], reach: number): PageItem[] =>
      items.length > 0
        ? [{ kind: "group", clip: { path: rectPath(inflateRect(pane.window, reach)) }, items }]
        : [];
    const across = columns.offset - columns.band.start;
    return {
      kind: "group",
      transform: translation(
        this.grid.view.sheet.rightToLeft ? -across : across,
        rows.offset - rows.band.start,
      ),
      items: [
        ...tagged(
          [...clipped(ground, GRID_INSET), ...clipped(borders, BORDER_REACH)],
          this.tagger,
          "Artifact",
        ),
        ...clipped([...text, ...art], GRID_INSET),
      ],
    };
  }

  private drawFrame(box: Rect): PageItem[] {
    const painter = new BorderPainter();
    painter.add(box, { top: FRAME, right: FRAME, bottom: FRAME, left: FRAME });
    return tagged(painter.draw(), this.tagger, "Artifact");
  }

  private async drawShapes(drawing: SheetDrawing, frame: Rect): Promise<PageItem[]> {
    const items: PageItem[] = [];
    for (const shape of drawing.shapes(frame))
      items.push(...(await drawShape(shape, this.grid.view.viewing.context, this.tagger)));
    return items;
  }

  private drawHeadings(rows: PlacedBand[], columns: PlacedBand[]): PageItem[] {
    const { grid } = this;
    const { font } = grid.view.viewing.workbook.defaultStyle;
    const frames = new BorderPainter();
    const items: PageItem[] = [];
    const label = (text: string, box: Rect) => {
      const line = grid.typesetter.line([{ text, font }]);
      frames.add(box, GRIDLINES);
      items.push(
        ...grid.typesetter.draw(line, {
          x: box.x + (box.width - line.width) / 2,
          y: box.y + box.height - line.descent,
        }),
      );
    };
    for (const { band, offset } of columns) {
      for (const column of grid.columns.shown(band.first, band.last)) {
        const start = offset + grid.columns.start(column) - grid.columns.start(band.first);
        label(
          columnName(column),
          grid.between(
            start,
            start + Math.min(lengthOf(band), grid.columns.size(column)),
            0,
            rows[0]?.offset ?? 0,
          ),
        );
      }
    }
    for (const { band, offset } of rows) {
      for (const row of grid.rows.shown(band.first, band.last)) {
        const top = offset + grid.rows.start(row) - grid.rows.start(band.first);
        label(
          String(row + 1),
          grid.between(0, columns[0]?.offset ?? 0, top, top + Math.min(lengthOf(band), grid.rows.size(row))),
        );
      }
    }
    return tagged([...frames.draw(), ...items], this.tagger, "Artifact");
  }
}

function extentOf(bands: readonly PlacedBand[]): number {
  return Math.max(...bands.map(({ band, offset }) => offset + lengthOf(band)));
}

function placeBands({ titles, body }: Strip, offset: number): PlacedBand[] {
  const placed = { band: body, offset: offset + lengthOf(titles) };
  return titles ? [{ band: titles, offset }, placed] : [placed];
}
