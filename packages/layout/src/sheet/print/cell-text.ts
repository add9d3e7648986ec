import {
  clamp,
  compose,
  inflateRect,
  intersectRect,
  type PageItem,
  type Rect,
  rectPath,
  rotation,
  transformRect,
  translation,
} from "@platen/model/internal";
import {
  type Cell,
  type CellRange,
  type CellStyle,
  type CellValue,
  cellAt,
  oneCell,
} from "@platen/model/internal-workbook";
import { isText, mayOverflow, SHARE_ABOVE, SHARE_BEFORE, type Side, sideOf, wraps } from "../alignment.js";
import type { CellLook } from "../formatting/conditional-formats.js";
import { iconSize } from "../formatting/data-bars-and-icons.js";
import type { StyledText } from "../sheet-view.js";
import { calcGeneral, verticalPadding } from "./calc.js";
import { drawCheckBox } from "./check-box.js";
import { floorTo } from "./device.js";
import type { Grid } from "./grid.js";
import { drawStacked } from "./stacked-text.js";
import { hasGaps, heightOf, type Line, startsRightToLeft, widthOf } from "./typesetter.js";

const ERROR_TEXTS = { blank: "", dash: "--", NA: "#N/A" };
/** Text may be this much taller than its cell before it is clipped, since most of a line box is blank. */
const TOLERATED_EXCESS = 3;

/**
 * Draws the text of a cell or a merged range. Lines that lie outside `window` are skipped. If the text
 * overflows into its neighbours, `onOverflow` is called with the part of the row that it covers.
 */
export function drawCellText(
  grid: Grid,
  cell: Cell,
  range: CellRange,
  look: CellLook,
  window: Rect,
  onOverflow: (covered: Rect) => void,
): PageItem[] {
  const { style } = look;
  const spans = look.hidesValue ? [] : printedText(grid, cell, style);
  if (spans.length === 0) return [];
  const block = style.horizontal === "centerContinuous" ? withSelection(grid, range) : range;
  const box = besideIcon(grid.rect(block), look);
  if (box.width <= 0 || box.height <= 0) return [];
  const { isCalc } = grid.typesetter.printer;
  // To Calc, a truth value or an error is a number.
  const side = sideOf(style, isCalc && !isText(cell.value) ? 0 : cell.value);
  if (style.checkBox && typeof cell.value === "boolean") return drawCheckBox(cell.value, box, style, side);
  if (style.rotation === "stacked") return drawStacked(grid.typesetter, spans, box, cell, side);
  if (typeof style.rotation === "number" && style.rotation !== 0)
    return drawRotated(grid, cell, spans, box, style.rotation, side);

  const room = grid.roomIn(box.width, style);
  const lines = fittedLines(grid, cell, spans, style, room);
  const excess = widthOf(lines) - room;
  const isMerged = grid.view.mergeAt(range.top, range.left) !== undefined;
  const spills = excess > 0 && !isMerged && mayOverflow(style, cell.value);
  const visible = spills ? grid.rect(withEmptyNeighbours(grid, block, side, excess)) : box;
  const shown = intersectRect(visible, window);
  if (!shown?.width) return [];

  const { dot, inset, rule, isCoarse } = grid.typesetter.printer;
  const padding = grid.typesetter.padding(style.font);
  const height = heightOf(lines);
  const spare = box.height - 2 * inset - verticalPadding(style) - height;
  const vertical = style.vertical ?? "bottom";
  const spreadsLines = vertical === "justify" || vertical === "distributed";
  // When several lines overflow the cell, they start at its top, unless the cell is bottom-aligned.
  const startsAtTop = lines.length > 1 && (spare < 0 ? vertical !== "bottom" : spreadsLines);
  const share = startsAtTop ? 0 : SHARE_ABOVE[vertical];
  const above = isCoarse ? floorTo(spare * share, dot) : spare * share;
  const sitsOnRow = !isCalc && vertical === "bottom" && range.top === range.bottom;
  const belowBaseline = sitsOnRow ? grid.baselineOf(range.top) - inset - (lines.at(-1)?.descent ?? 0) : 0;
  const lift = clamp(belowBaseline, -rule / 2, Math.max(0, spare));
  const indent = (box.width - room - 2 * padding) * (1 - SHARE_BEFORE[side]);
  const inner = {
    x: box.x + (style.padding?.left ?? padding + indent),
    y: box.y + (style.padding?.top ?? inset) + above - lift,
    width: room,
    height: spreadsLines ? height + Math.max(0, spare) : height,
  };
  const items = drawLines(grid, lines, inner, side, cell.value, style, shown);
  if (spills) {
    const text = { ...box, x: inner.x - excess * SHARE_BEFORE[side], width: room + excess };
    onOverflow(intersectRect(text, visible) ?? box);
  }
  if (spare < -TOLERATED_EXCESS && hidesLine(lines, inner.y, box)) {
    const message = "Some cells have more lines than their rows are high, so those lines are left out.";
    grid.view.viewing.context.warn({ code: "unsupported-content", message });
  }
  const isCut = (excess > padding && isText(cell.value)) || spare < -TOLERATED_EXCESS;
  return isCut && items.length > 0 ? [{ kind: "group", clip: { path: rectPath(visible) }, items }] : items;
}

function printedText({ view }: Grid, cell: Cell, style: CellStyle): StyledText[] {
  const { errors } = view.sheet.setup;
  if (!errors || typeof cell.value !== "object" || !("error" in cell.value)) return view.textOf(cell, style);
  return ERROR_TEXTS[errors] ? [{ text: ERROR_TEXTS[errors], font: style.font }] : [];
}

/** Whether the middle of a non-blank line lies above or below its cell. Excel clips such lines too. */
function hidesLine(lines: readonly Line[], firstTop: number, box: Rect): boolean {
  let top = firstTop;
  return (
    lines.length > 1 &&
    lines.some(({ ascent, descent, runs }) => {
      const middle = top + (ascent + descent) / 2;
      top += ascent + descent;
      return (middle < box.y || middle > box.y + box.height) && runs.some(({ text }) => text.trim());
    })
  );
}

function besideIcon(box: Rect, { icon, style }: CellLook): Rect {
  const size = icon ? iconSize(style.font.size, box) : 0;
  return size ? { ...box, x: box.x + size, width: box.width - size } : box;
}

function fittedLines(grid: Grid, cell: Cell, spans: StyledText[], style: CellStyle, room: number): Line[] {
  const { typesetter } = grid;
  const lines = grid.linesOf(spans, cell, room);
  const [line] = lines;
  if (!line || wraps(style, cell.value) || line.width === 0) return lines;
  if (style.horizontal === "fill" && line.width <= room) {
    return [
      typesetter.line(Array.from({ length: Math.floor(room / Math.max(1, line.width)) }, () => spans).flat()),
    ];
  }
  if (style.shrinks && line.width > room && room > 0) {
    const shrunk = (size: number) => floorTo((size * room) / line.width, typesetter.printer.dot);
    return [
      typesetter.line(spans.map(({ text, font }) => ({ text, font: { ...font, size: shrunk(font.size) } }))),
    ];
  }
  // A number may extend into the padding, since a substitute font can be a little wider than the original.
  const most = room + 2 * typesetter.padding(style.font);
  const isGeneral = typeof cell.value === "number" && /^general$/i.test(style.format);
  const whole =
    isGeneral && typesetter.printer.isCalc && calcGeneral(grid, Number(cell.value), style.font, room);
  if (whole) return [typesetter.line([{ text: whole, font: style.font }])];
  if (line.width <= (isGeneral ? room : most) || isText(cell.value) || cell.typed !== undefined) return lines;

  const font = spans[0]?.font ?? style.font;
  for (const text of isGeneral ? grid.view.viewing.formatter.shorterForms(Number(cell.value)) : []) {
    if (typesetter.width(text, font) <= (/[.,]/.test(text) ? room : most))
      return [typesetter.line([{ text, font }])];
  }
  const message = `Some numbers on the sheet "${grid.view.sheet.name}" are too wide for their columns, and print as ###.`;
  grid.view.viewing.context.warn({ code: "unsupported-content", message });
  const fitting = Math.max(0, Math.floor(room / Math.max(1, typesetter.width("#", font))));
  const count = typesetter.printer.isCalc ? "###".length : fitting;
  return [typesetter.line([{ text: "#".repeat(count), font }])];
}

/** Draws lines from the top of `inner`. Any height that they leave over is shared between them. */
function drawLines(
  grid: Grid,
  lines: readonly Line[],
  inner: Rect,
  side: Side,
  value: CellValue,
  style: CellStyle,
  shown?: Rect,
): PageItem[] {
  const items: PageItem[] = [];
  const rightToLeft = style.rightToLeft ?? startsRightToLeft(lines[0]?.runs ?? []);
  const gap = (inner.height - heightOf(lines)) / Math.max(1, lines.length - 1);
  const within = shown && inflateRect(shown, -Math.min(1, shown.height / 4, shown.width / 4));
  let top = inner.y;
  for (const line of lines) {
    const baseline = top + line.ascent;
    top = baseline + line.descent + gap;
    const spare = inner.width - line.width;
    const isJustified =
      style.horizontal === "justify" ? line.isFull : style.horizontal === "distributed" && hasGaps(line);
    const spreads = spare > 0 && (isJustified || line.runs.some(({ role }) => role === "fill"));
    const x = spreads ? inner.x : inner.x + spare * SHARE_BEFORE[side];
    const ink = {
      x,
      y: baseline - line.ascent,
      width: spreads ? inner.width : line.width,
      height: line.ascent + line.descent,
    };
    if (within && !intersectRect(within, ink)) continue;
    items.push(...grid.typesetter.draw(line, { x, y: baseline }, spreads ? spare : 0, rightToLeft));
    const ruled = isText(value) && spare > 0 ? inner : ink;
    items.push(...grid.typesetter.accountingRule(line, { x: ruled.x, y: baseline }, ruled.width));
  }
  return items;
}

function drawRotated(
  grid: Grid,
  cell: Cell,
  spans: StyledText[],
  box: Rect,
  degrees: number,
  side: Side,
): PageItem[] {
  const padding = grid.typesetter.padding(cell.style.font);
  const vertical = cell.style.vertical ?? "bottom";
  const lines = grid.linesOf(
    spans,
    cell,
    (box.height - 2 * padding + 1) / Math.abs(Math.sin((degrees * Math.PI) / 180)),
  );
  const block = { x: 0, y: 0, width: widthOf(lines), height: heightOf(lines) };
  const turn = rotation(-degrees);
  const bounds = transformRect(turn, block);
  const x = box.x + (box.width - bounds.width) * SHARE_BEFORE[side];
  const y = box.y + padding + (box.height - 2 * padding - bounds.height) * SHARE_ABOVE[vertical];
  const startsAtEdge = degrees > 0 === (vertical === "bottom");
  const along = SHARE_ABOVE[vertical] === 0.5 ? "center" : startsAtEdge ? "left" : "right";
  const items = drawLines(grid, lines, block, along, cell.value, cell.style);
  const turned: PageItem = {
    kind: "group",
    transform: compose(translation(x - bounds.x, y - bounds.y), turn),
    items,
  };
  // Only text at a right angle is clipped to its cell. Slanted text may overlap its neighbours.
  return Math.abs(degrees) === 90
    ? [{ kind: "group", clip: { path: rectPath(box) }, items: [turned] }]
    : [turned];
}

/** Extends a range for "Center Across Selection" over the following empty cells with the same alignment. */
function withSelection({ view }: Grid, range: CellRange): CellRange {
  let { right } = range;
  for (;;) {
    const next = cellAt(view.sheet, range.top, right + 1);
    if (next?.style.horizontal !== "centerContinuous" || next.value !== undefined) return { ...range, right };
    right++;
  }
}

function withEmptyNeighbours(
  { view, columns }: Grid,
  range: CellRange,
  side: Side,
  excess: number,
): CellRange {
  const isFree = (column: number) =>
    column >= 0 &&
    column < columns.count &&
    cellAt(view.sheet, range.top, column)?.value === undefined &&
    !view.mergeAt(range.top, column);
  const reach = (from: number, step: number, wanted: number) => {
    let column = from;
    for (let gained = 0; gained < wanted && isFree(column + step); gained += columns.size(column))
      column += step;
    return column;
  };
  const backward = view.sheet.rightToLeft ? 1 - SHARE_BEFORE[side] : SHARE_BEFORE[side];
  return {
    ...oneCell(range.top, range.left),
    left: reach(range.left, -1, excess * backward),
    right: reach(range.right, 1, excess * (1 - backward)),
  };
}
