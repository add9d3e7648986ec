import { type Attributes, element, Markup, xml } from "@platen/containers/internal-writing";
import { type Color, mapInSteps, type Steps, sum } from "@platen/model/internal";
import { tint } from "../flow/appearance.js";
import type { Cell, Part, TablePart } from "../flow/manuscript.js";
import { borderDeclarations, cssColor, type Declarations, percent, points, sidesValue } from "./css.js";
import type { StyleSheet } from "./style-sheet.js";

/** Row heights are capped at this many points. Taller rows were only meant to fill a page. */
const TALLEST_ROW = 72;
const VERTICAL_ALIGN = { top: undefined, center: "middle", bottom: "bottom" };

export interface TableSetting {
  styleSheet: StyleSheet;
  backdrop?: Color;
  /** The direction of the text around the table. */
  rightToLeft: boolean;
  content(parts: readonly Part[], backdrop: Color | undefined): Steps<Markup>;
}

export function* tableElement(part: TablePart, setting: TableSetting): Steps<Markup> {
  const { table, headerRowCount, columnCount } = part;
  const { styleSheet } = setting;
  const isMirrored = Boolean(table.rightToLeft);
  // Most cells of a long table look like the one above them, and so have its class.
  const above: { cell: Cell; name: string | undefined }[] = [];
  const classOf = (cell: Cell, fill: Color | undefined) => {
    const known = above[cell.column];
    if (known && looksAlike(known.cell, cell)) return known.name;
    const declarations = { ...cellDeclarations(cell, isMirrored), "background-color": cssColor(fill) };
    const name = styleSheet.classFor("cell", declarations);
    above[cell.column] = { cell, name };
    return name;
  };
  function* cellElement(cell: Cell, isHeader: boolean): Steps<Markup> {
    const fill = tint(cell.shading ?? table.shading, setting.backdrop);
    const attributes = {
      class: classOf(cell, fill),
      ...spanAttributes(cell),
      scope: isHeader ? "col" : undefined,
    };
    return element(
      isHeader ? "th" : "td",
      attributes,
      yield* setting.content(cell.parts, fill ?? setting.backdrop),
    );
  }
  const rows = yield* mapInSteps(part.rows, function* ({ row, cells }, index) {
    const isBlank = cells.every((cell) => cell.parts.length === 0);
    const height = row.height ? points(Math.min(row.height.value, TALLEST_ROW)) : isBlank && "1.2em";
    const content = yield* mapInSteps(cells, (cell) => cellElement(cell, index < headerRowCount));
    const { source } = element("tr", { class: styleSheet.classFor("row", { height }) }, content);
    // Joining copies the text. V8 would otherwise keep all the small strings that it was made of.
    return new Markup(["\n", source].join(""));
  });

  const widths = table.columns.slice(0, columnCount);
  const width = sum(widths);
  const columns = widths.map((column) => element("col", { style: `width:${percent(column / width)}` }));
  const attributes = {
    class: styleSheet.classFor(table.styleId ?? "table", tableDeclarations(part, width)),
    dir: directionChange(isMirrored, setting.rightToLeft),
  };
  const content = [
    !!table.title && element("caption", {}, table.title),
    width > 0 && element("colgroup", {}, columns),
    headerRowCount > 0 && element("thead", {}, rows.slice(0, headerRowCount)),
    headerRowCount < rows.length && element("tbody", {}, rows.slice(headerRowCount)),
  ];
  return xml`<div class="wide">${element("table", attributes, content)}</div>`;
}

function looksAlike(first: Cell, second: Cell): boolean {
  return (
    first.borders === second.borders &&
    first.margins === second.margins &&
    first.shading === second.shading &&
    first.verticalAlign === second.verticalAlign &&
    first.direction === second.direction
  );
}

export function spanAttributes({ columnSpan, rowSpan }: Cell): Attributes {
  return { colspan: columnSpan > 1 ? columnSpan : undefined, rowspan: rowSpan > 1 ? rowSpan : undefined };
}

/** The `dir` attribute, where an element needs one. */
export function directionChange(rightToLeft: boolean | undefined, around: boolean): string | undefined {
  if (Boolean(rightToLeft) === around) return undefined;
  return rightToLeft ? "rtl" : "ltr";
}

function tableDeclarations({ table }: TablePart, gridWidth: number): Declarations {
  const { width, align, cellSpacing } = table;
  return {
    width: width && "share" in width ? percent(Math.min(width.share, 1)) : gridWidth > 0 && points(gridWidth),
    "margin-inline-start": align !== "start" && "auto",
    "margin-inline-end": align === "center" && "auto",
    ...(cellSpacing && {
      "border-collapse": "separate",
      "border-spacing": points(cellSpacing),
      ...borderDeclarations(table.borders),
    }),
  };
}

function cellDeclarations(
  { borders, margins, verticalAlign, direction }: Cell,
  isMirrored: boolean,
): Declarations {
  return {
    ...borderDeclarations(isMirrored ? { ...borders, left: borders.right, right: borders.left } : borders),
    padding: sidesValue((side) => margins[side]),
    "vertical-align": verticalAlign && VERTICAL_ALIGN[verticalAlign],
    "writing-mode": direction && (direction === "up" ? "sideways-lr" : "vertical-rl"),
  };
}
