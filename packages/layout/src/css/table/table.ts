// Table layout: the heights of rows, their breaks over pages with repeated headers and footers, and the fragments.
import { type Color, mapInSteps, maxOf, type Steps, sumOf } from "@platen/model/internal";
import { belongsOnNextPage } from "../block/cursor.js";
import type { Box } from "../box.js";
import {
  createFragment,
  type Edges,
  EPSILON,
  type Fragment,
  type Layout,
  lowerContent,
  moveTo,
  NO_EDGES,
  outerHeight,
  type Space,
} from "../fragment.js";
import { avoidsBreakBetween, Pager, type Strip } from "../pager.js";
import { autoMarginOffset, definiteSize, edgesOf, heightsOf, isPercentage, widthOf } from "../sizing.js";
import { placeColumns } from "./column-widths.js";
import { type Cell, type Edge, type Section, type TableGrid, tableGridOf } from "./table-grid.js";

interface Row {
  box: Box;
  cells: { cell: Cell; content: Fragment }[];
  top: number;
  height: number;
  baseline: number;
  /** It is broken over pages, so its cells start at the top whatever their alignment. */
  isBroken: boolean;
}

/** A header or a footer is repeated only if it takes no more than this share of a page. */
const MOST_REPEATED_SHARE = 1 / 4;

export function* layOutTable(layout: Layout, box: Box, space: Space): Steps<Fragment> {
  const edges = edgesOf(box, space.containing.width);
  const captions = box.children.filter(({ kind }) => kind === "caption");
  if (captions.length === 0) return yield* new TableLayout(layout, box, space, edges).run();
  const wrapper = createFragment("wrapper", box, space.width, 0, { ...NO_EDGES, margin: edges.margin });
  const containing = { width: space.width, height: undefined };
  const addCaptions = (side: "top" | "bottom") => {
    for (const caption of captions.filter(({ style }) => style.captionSide === side)) {
      const own = edgesOf(caption, space.width);
      const width = widthOf(layout, caption, own, containing, space.width, true);
      const top = wrapper.height + own.margin.top;
      const fragment = layout.layOut(caption, { width, containing, pager: space.pager?.from(top) });
      const { left, right } = caption.style.margin;
      wrapper.children.push(
        moveTo(fragment, own.margin.left + (autoMarginOffset(left, right, space.width - width) ?? 0), top),
      );
      wrapper.height += outerHeight(fragment);
    }
  };
  addCaptions("top");
  const table = yield* new TableLayout(
    layout,
    box,
    {
      ...space,
      height: space.height === "content" ? "content" : undefined,
      pager: space.pager?.from(wrapper.height),
    },
    edges,
  ).run();
  table.role = "part";
  wrapper.children.push(moveTo(table, 0, wrapper.height));
  wrapper.firstBaseline = table.firstBaseline && table.y + table.firstBaseline;
  wrapper.contentTop = wrapper.children[0]?.contentTop;
  wrapper.height += table.height;
  addCaptions("bottom");
  return wrapper;
}

const alignsOnBaseline = ({ style: { verticalAlign } }: Box) =>
  verticalAlign !== "top" && verticalAlign !== "middle" && verticalAlign !== "bottom";
const baselineOf = ({ firstBaseline, height, edges }: Fragment) =>
  firstBaseline ?? height - edges.inset.bottom;

class TableLayout {
  private readonly grid: TableGrid;
  private readonly columns: { start: number; end: number }[];
  private readonly width: number;
  private rows: Row[] = [];
  /** Where the header and the footer are shown again. */
  private readonly repeats: { section: Section; top: number }[] = [];
  private repeatedHeader: Section | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly box: Box,
    private readonly space: Space,
    private readonly edges: Edges,
  ) {
    this.grid = tableGridOf(box, layout.context.limits);
    this.width = Math.max(0, space.width - edges.across);
    this.columns = placeColumns(layout, box, this.width);
  }

  *run(): Steps<Fragment> {
    this.rows = yield* mapInSteps(this.grid.rows, (row) => this.measureRow(row.box, row.cells));
    const { box, edges, space, rows, grid } = this;
    this.fitSpanningCells();
    const spacing = rows.length > 0 ? grid.spacing.y : 0;
    const natural = sumOf(rows, ({ height }) => height + spacing) + spacing + edges.down;
    const wanted = Math.max(natural, heightsOf(box, edges, space).settle(natural));
    const bodies = grid.sections
      .filter((section) => section.box.style.display === "table-row-group")
      .flatMap(({ start, end }) => rows.slice(start, end));
    heighten(bodies.length > 0 ? bodies : rows, wanted - natural);

    let bottom = edges.inset.top;
    if (space.pager) bottom = yield* this.breakRows(space.pager);
    else {
      for (const row of rows) {
        row.top = bottom + spacing;
        bottom = row.top + row.height;
      }
    }
    const fragment = createFragment(
      "box",
      box,
      space.width,
      Math.max(wanted, bottom + spacing + edges.inset.bottom),
      edges,
    );
    const sections = new Map<Section, Fragment>();
    for (const section of grid.sections)
      if (section.end > section.start) sections.set(section, yield* this.sectionFragment(section));
    const repeated = this.repeats.map(({ section, top }) => ({
      ...asRepeated(sections.get(section) as Fragment),
      y: top,
    }));
    const isHeader = ({ box }: Fragment) => box.style.display === "table-header-group";
    fragment.children = [
      ...repeated.filter(isHeader),
      ...sections.values(),
      ...repeated.filter((part) => !isHeader(part)),
    ];
    const [first] = rows;
    if (first) {
      const content = first.cells[0]?.content;
      fragment.firstBaseline =
        first.top + (first.baseline || first.height - (content?.edges.inset.bottom ?? 0));
      // A header that repeats is not left alone at the bottom of a page.
      const lead = rows[this.repeatedHeader?.end ?? 0] ?? first;
      fragment.contentTop = lead.top + (lead.isBroken ? (lead.cells[0]?.content.contentTop ?? 0) : 0);
    }
    return fragment;
  }

  private spaceOf({ column, columnSpan }: Cell): Space {
    const width = (this.columns[column + columnSpan - 1]?.end ?? 0) - (this.columns[column]?.start ?? 0);
    return { width, height: "content", containing: { width: this.width, height: undefined } };
  }

  private heightOf({ box, height, edges }: Fragment): number {
    const { style } = box;
    // In quirks mode a cell's height includes its padding and border.
    const specified = definiteSize(
      style.height,
      style,
      this.layout.document.mode === "quirks" ? 0 : edges.down,
      undefined,
    );
    return Math.max(height, specified ?? 0);
  }

  private *measureRow(box: Box, cells: readonly Cell[]): Steps<Row> {
    const contents = yield* mapInSteps(cells, (cell) =>
      this.layout.layOutInSteps(cell.box, this.spaceOf(cell)),
    );
    const row: Row = {
      box,
      cells: cells.map((cell, index) => ({ cell, content: contents[index] as Fragment })),
      top: 0,
      height: 0,
      baseline: 0,
      isBroken: false,
    };
    for (const { cell, content } of row.cells)
      if (alignsOnBaseline(cell.box) && content.children.length > 0)
        row.baseline = Math.max(row.baseline, baselineOf(content));
    row.height = definiteSize(box.style.height, box.style, 0, undefined) ?? 0;
    for (const { cell, content } of row.cells)
      if (cell.rowSpan === 1)
        row.height = Math.max(row.height, this.heightOf(content), content.height + dropOf(row, content));
    return row;
  }

  private fitSpanningCells(): void {
    const spanning = this.rows.flatMap(({ cells }) => cells.filter(({ cell }) => cell.rowSpan > 1));
    for (const { cell, content } of spanning.sort((a, b) => a.cell.rowSpan - b.cell.rowSpan)) {
      const rows = this.rows.slice(cell.row, cell.row + cell.rowSpan);
      const missing =
        this.heightOf(content) -
        sumOf(rows, ({ height }) => height) -
        this.grid.spacing.y * (rows.length - 1);
      heighten(rows.some(({ height }) => height > 0) ? rows : rows.slice(-1), missing);
    }
  }

  /** Gives each row its top, and returns the bottom of the last. */
  private *breakRows(outer: Pager): Steps<number> {
    const { rows, grid, edges } = this;
    const spacing = grid.spacing.y;
    const page = outer.at(0);
    const heightOf = (section: Section | undefined) =>
      section ? sumOf(rows.slice(section.start, section.end), ({ height }) => height + spacing) : 0;
    const [header, footer] = [grid.sections[0], grid.sections.at(-1)].map((section, index) => {
      const { display, breakInside } = section?.box.style ?? {};
      const repeats =
        display === (index ? "table-footer-group" : "table-header-group") &&
        breakInside === "avoid" &&
        !outer.strip.isColumns;
      return repeats &&
        heightOf(section) > 0 &&
        heightOf(section) <= (page.bottom - page.top) * MOST_REPEATED_SHARE
        ? section
        : undefined;
    });
    this.repeatedHeader = header;
    const above = heightOf(header);
    const below = heightOf(footer);
    const lead = header ? above + (grid.edges ? edges.inset.top : 0) : 0;
    let bottom = edges.inset.top;
    let pageTop = page.top;
    for (const [index, row] of rows.entries()) {
      yield;
      const previous = rows[index - 1];
      const isBody = index >= (header?.end ?? 0) && index < (footer?.start ?? Infinity);
      const reserve = isBody ? below + (footer ? spacing : 0) : 0;
      const forced = previous && outer.forceBetween(...this.neighbours(previous, row), bottom);
      row.top = bottom + spacing;
      const end = outer.endOf(Math.max(bottom - 2 * EPSILON, pageTop));
      const startsPage = row.top - spacing <= pageTop + (index === 0 ? edges.inset.top : lead) + EPSILON;
      const overflows = row.top + this.keptHeight(index) > end - reserve + EPSILON;
      const inner = () => new Pager(reserving(outer, lead, reserve));
      const breaksInside =
        forced === undefined &&
        (overflows || row.box.holdsBreak) &&
        row.top < end - reserve &&
        this.breakRow(row, index, inner(), startsPage);
      if (forced !== undefined || (overflows && !breaksInside && !startsPage)) {
        pageTop = forced ?? end;
        if (footer && isBody && index > (header?.end ?? 0))
          this.repeats.push({ section: footer, top: row.top });
        const repeatsHeader = header && index >= header.end;
        if (repeatsHeader) this.repeats.push({ section: header, top: pageTop + lead - above });
        row.top =
          pageTop + (repeatsHeader ? lead : grid.edges ? (row.cells[0]?.content.edges.border.top ?? 0) : 0);
        if (row.box.holdsBreak || outer.crosses(row.top, row.height + reserve))
          this.breakRow(row, index, inner(), true);
      }
      bottom = row.top + row.height;
      for (let next = outer.endOf(row.top); next < bottom - EPSILON; next = outer.endOf(next)) {
        pageTop = next;
        if (header && isBody) this.repeats.push({ section: header, top: next + lead - above });
        if (footer && isBody) this.repeats.push({ section: footer, top: next - below });
      }
    }
    this.breakSpanningCells(new Pager(reserving(outer, lead, below)));
    return bottom;
  }

  /** The boxes between which a break before a row would lie: two rows, or two sections. */
  private neighbours(previous: Row, row: Row): [Box, Box] {
    const before = previous.box.parent;
    const after = row.box.parent;
    return before && after && before !== after ? [before, after] : [previous.box, row.box];
  }

  /** The height from a row's top that has to be on one page, if the row is not broken. */
  private keptHeight(index: number): number {
    const row = this.rows[index] as Row;
    const next = this.rows[index + 1];
    const section = row.box.parent;
    const isSectionWhole = section?.style.breakInside === "avoid" && section.children[0] === row.box;
    const count = isSectionWhole
      ? section.children.length
      : next && avoidsBreakBetween(...this.neighbours(row, next))
        ? 2
        : 1;
    return count === 1
      ? row.height
      : sumOf(this.rows.slice(index, index + count), ({ height }) => height + this.grid.spacing.y) -
          this.grid.spacing.y;
  }

  /** Breaks a row's cells where they are, unless the row had better move to the next page. Returns whether it did. */
  private breakRow(row: Row, index: number, pager: Pager, mustStay: boolean): boolean {
    const isWhole = row.box.style.breakInside === "avoid" || this.keptHeight(index) > row.height + EPSILON;
    if (!mustStay && isWhole && pager.crosses(row.top, this.keptHeight(index))) return false;
    const broken = row.cells.map(({ cell, content }) => ({
      cell,
      content:
        cell.rowSpan > 1
          ? content
          : this.layout.layOut(cell.box, { ...this.spaceOf(cell), pager: pager.from(row.top) }),
    }));
    const own = broken.filter(({ cell }) => cell.rowSpan === 1);
    // A cell whose content fits but whose padding does not also moves the row.
    const isSpoilt = ({ content }: (typeof own)[number]) =>
      belongsOnNextPage(content, row.top, pager) ||
      (pager.crosses(row.top, content.height) &&
        !pager.crosses(row.top, content.height - content.edges.inset.bottom));
    if (!mustStay && own.some(isSpoilt)) return false;
    row.cells = broken;
    row.height = Math.max(
      row.height,
      maxOf(own, ({ content }) => content.height),
    );
    row.isBroken = pager.crosses(row.top, row.height);
    return true;
  }

  private breakSpanningCells(pager: Pager): void {
    for (const row of this.rows) {
      for (const entry of row.cells) {
        if (entry.cell.rowSpan === 1 || !pager.crosses(row.top, this.cellHeight(entry.cell))) continue;
        entry.content = this.layout.layOut(entry.cell.box, {
          ...this.spaceOf(entry.cell),
          pager: pager.from(row.top),
        });
        entry.content.height = Math.max(entry.content.height, this.cellHeight(entry.cell));
      }
    }
  }

  private cellHeight({ row, rowSpan }: Cell): number {
    const first = this.rows[row] as Row;
    const last = this.rows[row + rowSpan - 1] as Row;
    return last.top + last.height - first.top;
  }

  /** From the left of the rows to a point that is measured from the start edge of the table's content. */
  private xOf(offset: number): number {
    return (this.box.style.direction === "rtl" ? this.width - offset : offset) - this.grid.spacing.x;
  }

  private *sectionFragment(section: Section): Steps<Fragment> {
    const rows = this.rows.slice(section.start, section.end);
    const first = rows[0] as Row;
    const last = rows.at(-1) as Row;
    const width = Math.max(0, this.width - 2 * this.grid.spacing.x);
    const fragment = moveTo(
      createFragment("box", section.box, width, last.top + last.height - first.top),
      this.edges.inset.left + this.grid.spacing.x,
      first.top,
    );
    fragment.children = [];
    for (const [index, row] of rows.entries()) {
      const line = moveTo(createFragment("box", row.box, width, row.height), 0, row.top - first.top);
      line.children = row.cells.map(({ cell, content }) => this.cellFragment(row, cell, content));
      if (this.grid.edges) this.addBorders(line, section.start + index);
      fragment.children.push(line);
      yield;
    }
    return fragment;
  }

  private cellFragment(row: Row, cell: Cell, measured: Fragment): Fragment {
    const { box } = cell;
    const height = this.cellHeight(cell);
    const hasHeight =
      box.style.height !== "auto" || this.box.style.height !== "auto" || row.box.style.height !== "auto";
    const passesHeight =
      hasHeight &&
      !row.isBroken &&
      box.children.some(({ style, kind }) => kind !== "text" && isPercentage(style.height));
    const content = passesHeight ? this.layout.layOut(box, { ...this.spaceOf(cell), height }) : measured;
    const used = passesHeight
      ? maxOf(content.children, (child) => child.y + child.height) + content.edges.inset.bottom
      : content.height;
    const { verticalAlign } = box.style;
    const free = row.isBroken ? 0 : Math.max(0, height - used);
    lowerContent(
      content,
      verticalAlign === "middle"
        ? free / 2
        : verticalAlign === "bottom"
          ? free
          : Math.min(free, dropOf(row, content)),
    );
    content.height = height;
    const start = this.columns[cell.column]?.start ?? 0;
    const column = this.grid.columns[cell.column];
    const colors: Color[] = [];
    const group = column?.parent?.kind === "column-group" ? column.parent : undefined;
    for (const behind of [group, column, row.box.parent, row.box])
      if (behind?.style.backgroundColor.a) colors.push(behind.style.backgroundColor);
    if (colors.length > 0) content.detail = { kind: "backdrop", colors };
    if (box.style.emptyCells === "hide" && box.children.length === 0 && !this.grid.edges)
      content.role = "group";
    return moveTo(content, Math.min(this.xOf(start), this.xOf(start + content.width)), 0);
  }

  /** A row draws the edges around it. The one below is left to the next row, if that follows at once. */
  private addBorders(line: Fragment, index: number): void {
    const { horizontal = [], vertical = [] } = this.grid.edges ?? {};
    const row = this.rows[index] as Row;
    const next = this.rows[index + 1];
    const lineAt = (column: number) => this.xOf(this.columns[column]?.start ?? this.columns.at(-1)?.end ?? 0);
    const add = (
      { style, color }: Edge,
      x: number,
      y: number,
      width: number,
      height: number,
      isVertical: boolean,
    ) => {
      const rule = moveTo(createFragment("rule", this.box, width, height), x, y);
      rule.detail = { kind: "rule", style, color, isVertical };
      line.children.push(rule);
    };
    const sides = vertical[index] ?? [];
    const widthAcross = (level: number, column: number) =>
      Math.max(
        horizontal[index + level]?.[column - 1]?.width ?? 0,
        horizontal[index + level]?.[column]?.width ?? 0,
      );
    // Where edges meet, the wider one runs through the joint. The horizontal one does if they are equal.
    const isCut = (level: number, column: number) => (sides[column]?.width ?? 0) > widthAcross(level, column);
    for (const [column, edge] of sides.entries()) {
      if (!edge?.width) continue;
      const above = isCut(0, column) ? widthAcross(0, column) / 2 : 0;
      const below = isCut(1, column) ? widthAcross(1, column) / 2 : 0;
      add(edge, lineAt(column) - edge.width / 2, -above, edge.width, above + row.height + below, true);
    }
    const drawsBottom =
      !next || next.top > row.top + row.height + EPSILON || next.box.parent !== row.box.parent;
    for (const level of drawsBottom ? [0, 1] : [0]) {
      const edges = horizontal[index + level] ?? [];
      const overhang = (column: number) =>
        ((isCut(level, column) ? -1 : 1) * (sides[column]?.width ?? 0)) / 2;
      for (let start = 0, end = 1; start < edges.length; start = end++) {
        const edge = edges[start];
        if (!edge?.width) continue;
        while (edges[end] === edge && !isCut(level, end)) end++;
        const [from, to] = lineAt(start) < lineAt(end) ? [start, end] : [end, start];
        const left = lineAt(from) - overhang(from);
        const width = lineAt(to) + overhang(to) - left;
        if (width > 0) add(edge, left, level * row.height - edge.width / 2, width, edge.width, false);
      }
    }
  }
}

function dropOf({ baseline }: Row, content: Fragment): number {
  return alignsOnBaseline(content.box) && content.children.length > 0 ? baseline - baselineOf(content) : 0;
}

/** Shares extra height among rows, by preference among those that have no height of their own. */
function heighten(rows: readonly Row[], extra: number): void {
  if (extra <= 0) return;
  const isFree = ({ box, cells }: Row) =>
    typeof box.style.height !== "number" &&
    cells.every(({ cell }) => cell.rowSpan > 1 || typeof cell.box.style.height !== "number");
  const takers = rows.some(isFree) ? rows.filter(isFree) : rows;
  const total = sumOf(takers, ({ height }) => height);
  for (const row of takers) row.height += extra * (total > 0 ? row.height / total : 1 / takers.length);
}

/** The pages as a table's body sees them: a break leaves room for the footer above it and the header below. */
function reserving(pager: Pager, above: number, below: number): Strip {
  return {
    isColumns: pager.strip.isColumns,
    at(y) {
      const page = pager.at(y - EPSILON);
      if (above + below === 0) return page;
      const own = y - page.top < above && page.top > 0 ? pager.at(page.top - 1) : page;
      return {
        top: own.top > 0 ? own.top + above : own.top,
        bottom: own.bottom + above,
        limit: own.bottom - below,
        extraWidth: own.extraWidth,
      };
    },
    breakAfter: (y) => pager.endOf(y) + above,
  };
}

/** A repeated header is decoration, so its text is not read again in the document's structure. */
function asRepeated(fragment: Fragment): Fragment {
  return {
    ...fragment,
    box: { ...fragment.box, tag: undefined },
    children: fragment.children.map(asRepeated),
  };
}
