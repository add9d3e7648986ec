import { withoutMarks } from "@platen/formula/internal";
import {
  type Block,
  type Border,
  type FlowDocument,
  type Inline,
  LETTER,
  type LinkTarget,
  mapWithPauses,
  type Paragraph,
  PLAIN_PARAGRAPH,
  plainSection,
  type RunStyle,
  remember,
  type Section,
  type Size,
  type Table,
  type TableCell,
} from "@platen/model/internal";
import { colorOfFill } from "@platen/model/internal-shape";
import {
  type Cell,
  type CellBorders,
  type CellFont,
  type CellRange,
  cellAt,
  LINE_STYLES,
  type LineStyle,
  leavesMark,
  oneCell,
  type SheetDrawing,
  sheetAnchor,
  usedRange,
  valueAt,
} from "@platen/model/internal-workbook";
import { drawShapes } from "../shape/draw-shape.js";
import { sideOf, wraps } from "./alignment.js";
import type { Grid } from "./print/grid.js";
import { paperOf } from "./print/page-plan.js";
import type { StyledText, Viewing } from "./sheet-view.js";
import { countWithin, type TableLines, tableLines } from "./table-lines.js";

const ALIGNMENTS = { left: "start", center: "center", right: "end" } as const;
const MIRRORED_ALIGNMENTS = { left: "end", center: "center", right: "start" } as const;
const VERTICAL = {
  top: "top",
  justify: "top",
  center: "center",
  distributed: "center",
  bottom: "bottom",
} as const;
const BORDER_STYLES: Partial<Record<LineStyle, Border["style"]>> = {
  double: "double",
  dotted: "dotted",
  dashed: "dashed",
  mediumDashed: "dashed",
  dashDot: "dot-dash",
  mediumDashDot: "dot-dash",
  slantDashDot: "dot-dash",
  dashDotDot: "dot-dot-dash",
  mediumDashDotDot: "dot-dot-dash",
};
const NO_BORDERS = {};

/** Each sheet as a section that holds one table of all its cells, and then its drawings. */
export async function workbookFlow(
  grids: readonly Grid[],
  { workbook }: Viewing,
  paper?: Size,
): Promise<FlowDocument> {
  const sections: Section[] = [];
  for (const grid of grids) {
    const section = await new SheetFlow(grid).section(paper);
    if (section.blocks.length > 0) sections.push(section);
  }
  return {
    sections: sections.length > 0 ? sections : [plainSection([], paper ?? LETTER)],
    metadata: workbook.metadata,
  };
}

/** Memoises a function, so that a long sheet's cells share their styles. */
function shared<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => remember(known, key, () => make(key));
}

class SheetFlow {
  private readonly runStyle = shared(runStyleOf);
  private readonly borders = shared(flowBorders);
  private readonly paragraphStyle = shared((align: Paragraph["style"]["align"]) => ({
    ...PLAIN_PARAGRAPH,
    align,
  }));
  private readonly margins = shared((indent: number) => {
    const { padding, indentStep } = this.grid.measures;
    return { top: 0, right: padding, bottom: 0, left: padding + indent * indentStep };
  });

  constructor(private readonly grid: Grid) {}

  async section(paper: Size | undefined): Promise<Section> {
    const { sheet } = this.grid.view;
    const { header, footer, ...margins } = sheet.setup.margins;
    const size = paperOf(sheet.setup, paper);
    const room = {
      width: size.width - margins.left - margins.right,
      height: size.height - margins.top - margins.bottom,
    };
    this.warnOfLosses();
    const used = usedRange(sheet);
    const blocks: Block[] = used ? [await this.table(used)] : [];
    for (const drawing of sheet.drawings)
      blocks.push(await this.drawing(drawing, sheet.isChart ? room : this.grid.place(drawing).rect));
    return { ...plainSection(blocks, size), margins, headerDistance: header, footerDistance: footer };
  }

  private warnOfLosses(): void {
    const { sheet, viewing } = this.grid.view;
    const { odd, even, first } = sheet.setup.running;
    const losses = [
      [odd, even, first].some((text) => text?.header || text?.footer) && "headers and footers",
      sheet.conditionalFormats.some(({ rule }) => rule.kind === "bar" || rule.kind === "icons") &&
        "data bars and icons",
    ];
    for (const what of losses.filter(Boolean)) {
      const message = `As a table, the sheet "${sheet.name}" goes without its ${what}.`;
      viewing.context.warn({ code: "unsupported-content", message });
    }
  }

  private async table(used: CellRange): Promise<Table> {
    const { grid } = this;
    const { sheet, viewing } = grid.view;
    const lines = tableLines(grid, used);
    const { rows, columns } = lines;

    const seen = new Set<CellRange>();
    const { titleRows } = sheet.setup;
    const tableRows = await mapWithPauses(rows, viewing.context.signal, (row) => {
      const cells: TableCell[] = [];
      let blank: TableCell | undefined;
      columns.forEach((column, position) => {
        const merge = grid.view.mergeAt(row, column);
        const isBlank = lines.isSparse && !merge && this.isBlank(row, column);
        if (isBlank && blank) {
          blank.columnSpan++;
          return;
        }
        blank = undefined;
        if (merge && seen.has(merge)) return;
        if (merge) seen.add(merge);
        const range = merge
          ? {
              ...merge,
              bottom: Math.min(merge.bottom, used.bottom),
              right: Math.min(merge.right, used.right),
            }
          : oneCell(row, column);
        const cell = this.cell(range, position, lines);
        cells.push(cell);
        if (isBlank) blank = cell;
      });
      const isHeader = titleRows?.top === 0 && row <= titleRows.bottom;
      return { cells, height: { rule: "at-least" as const, value: grid.rows.size(row) }, isHeader };
    });
    const [first] = tableRows[0]?.cells[0]?.blocks ?? [];
    const isLinked = viewing.workbook.sheets.some(({ links }) =>
      links.some(({ target }) => target.kind === "anchor"),
    );
    if (isLinked && first?.kind === "paragraph")
      first.inlines.unshift({ kind: "bookmark", name: sheetAnchor(sheet.name) });
    return {
      kind: "table",
      title: sheet.name,
      columns: columns.map((column) => grid.columns.size(column)),
      rows: tableRows,
      layout: "fixed",
      align: "start",
      indent: 0,
      rightToLeft: sheet.rightToLeft,
    };
  }

  private isBlank(row: number, column: number): boolean {
    const { view } = this.grid;
    return valueAt(view.sheet, row, column) === undefined && !leavesMark(view.lookAt(row, column).style);
  }

  private cell(range: CellRange, position: number, { rows, columns }: TableLines): TableCell {
    const { view } = this.grid;
    const cell = cellAt(view.sheet, range.top, range.left);
    const { style } = view.lookAt(range.top, range.left);
    const link = view.linkAt(range.top, range.left);
    const side = sideOf(style, cell?.value);
    const paragraph: Paragraph = {
      kind: "paragraph",
      style: this.paragraphStyle(
        style.horizontal === "justify"
          ? "justify"
          : (view.sheet.rightToLeft ? MIRRORED_ALIGNMENTS : ALIGNMENTS)[side],
      ),
      markStyle: this.runStyle(style.font),
      inlines: cell ? view.textOf(cell, style).flatMap((span) => this.inlines(span, cell, link)) : [],
    };
    const turn = typeof style.rotation === "number" && Math.abs(style.rotation) > 45 ? style.rotation : 0;
    return {
      blocks: [paragraph],
      column: position,
      columnSpan: countWithin(columns, range.left, range.right),
      rowSpan: countWithin(rows, range.top, range.bottom),
      margins: this.margins(style.indent ?? 0),
      borders: style.borders ? this.borders(style.borders) : NO_BORDERS,
      shading: colorOfFill(style.fill),
      verticalAlign: VERTICAL[style.vertical ?? "bottom"],
      direction: turn === 0 ? undefined : turn > 0 ? "up" : "down",
      noWrap: !wraps(style, cell?.value),
      value: cell && this.typedValue(cell, style.format),
    };
  }

  private typedValue({ value }: Cell, format: string): TableCell["value"] {
    if (typeof value === "boolean") return { boolean: value };
    if (typeof value !== "number") return undefined;
    return {
      number: this.grid.view.viewing.formatter.from1900(format, value),
      format: format === "General" ? undefined : format,
    };
  }

  private inlines({ text, font }: StyledText, cell: Cell, link: LinkTarget | undefined): Inline[] {
    const style = this.runStyle(font);
    const shown = typeof cell.value === "number" ? withoutMarks(text).trim() : withoutMarks(text);
    return shown
      .split(/(\r\n|[\r\n\t])/)
      .filter(Boolean)
      .map((part): Inline => {
        if (part === "\t") return { kind: "tab", style, link };
        return /[\r\n]/.test(part)
          ? { kind: "break", type: "line", style, link }
          : { kind: "text", text: part, style, link };
      });
  }

  private async drawing(drawing: SheetDrawing, { width, height }: Size): Promise<Paragraph> {
    const { context, workbook } = this.grid.view.viewing;
    const style = this.runStyle(workbook.defaultStyle.font);
    const shapes = drawing.shapes({ x: 0, y: 0, width, height });
    const drawn = { width, height, graphics: await drawShapes(shapes, context), altText: shapes[0]?.altText };
    return {
      kind: "paragraph",
      style: PLAIN_PARAGRAPH,
      markStyle: style,
      inlines: [{ kind: "drawing", drawing: drawn, style }],
    };
  }
}

function runStyleOf({ family, size, bold, italic, color, underline, strike, script }: CellFont): RunStyle {
  return {
    font: family,
    size,
    bold,
    italic,
    color,
    script,
    underline: underline && { style: underline },
    strike: strike ? "single" : undefined,
  };
}

function flowBorders(borders: CellBorders): TableCell["borders"] {
  return Object.fromEntries(
    Object.entries(borders).map(([side, { style, color }]): [string, Border] => [
      side,
      { style: BORDER_STYLES[style] ?? "single", width: LINE_STYLES[style].width, color, space: 0 },
    ]),
  );
}
