// The box tree: the styled tree with the anonymous boxes that layout needs (CSS Display 3; CSS 2, 9.2 and 17.2.1).
import {
  type Context,
  type LinkTarget,
  runAtOnce,
  type Sides,
  type Steps,
  type Tag,
} from "@platen/model/internal";
import type { Break, Display, Style, StyledElement, WebDocument } from "@platen/model/internal-web";
import type { Tagger } from "./page/tags.js";
import { buildGrid, type TableGrid, tableGridOf } from "./table/table-grid.js";

export type BoxKind =
  | "block"
  | "inline"
  | "text"
  | "line-break"
  | "replaced"
  | "flex"
  | "grid"
  | "table"
  | "caption"
  | "section"
  | "row"
  | "cell"
  | "column-group"
  | "column";

export interface Box {
  kind: BoxKind;
  style: Style;
  /** An anonymous box has none. */
  element: StyledElement | undefined;
  parent: Box | undefined;
  children: Box[];
  text: string;
  placement: "block" | "inline" | "float" | "absolute";
  /** Its children are set in lines. */
  hasLines: boolean;
  /** An inline that a block has split has its edges only at its true start and end. */
  hasStart: boolean;
  hasEnd: boolean;
  /** A break is forced somewhere inside it. */
  holdsBreak: boolean;
  /** A list marker that hangs outside it. */
  marker: Box | undefined;
  link: LinkTarget | undefined;
  tag: Tag | undefined;
  /** Its share of the borders of a table whose borders collapse. */
  collapsedBorder: Sides<number> | undefined;
  /** A table's grid, once it is built. In a `WeakMap` it would keep the whole tree alive until a full collection. */
  tableGrid: TableGrid | undefined;
}

const KINDS: Partial<Record<Display, BoxKind>> = {
  inline: "inline",
  flex: "flex",
  "inline-flex": "flex",
  grid: "grid",
  "inline-grid": "grid",
  table: "table",
  "inline-table": "table",
  "table-caption": "caption",
  "table-header-group": "section",
  "table-row-group": "section",
  "table-footer-group": "section",
  "table-row": "row",
  "table-cell": "cell",
  "table-column-group": "column-group",
  "table-column": "column",
};
const TABLE_CHILDREN = new Set<BoxKind>(["caption", "section", "column-group", "column"]);
const WHITE_SPACE = /^[ \t\n\r\f]*$/;
const NO_CHILDREN: Box[] = [];
const ELEMENTS_PER_STEP = 256;
/** Each float, inline block or table takes many calls to lay out, and a few hundred levels would overflow the stack. */
const DEEPEST_NESTING = 64;

export const isInFlow = ({ placement }: Box) => placement === "block" || placement === "inline";
export const isForced = (value: Break) => value !== "auto" && value !== "avoid";
const isTablePart = ({ kind }: Box) => kind === "row" || kind === "cell" || TABLE_CHILDREN.has(kind);
const isSpace = (box: Box) => box.kind === "text" && WHITE_SPACE.test(box.text);
const collapsesAway = (box: Box) => isSpace(box) && (box.style.whiteSpace === "collapse" || box.text === "");

/** The kinds of box that can hold each part of a table, without a new anonymous table around it. */
const TABLE_PARENTS: Partial<Record<BoxKind, readonly (BoxKind | undefined)[]>> = {
  table: [],
  caption: ["table"],
  section: ["table"],
  row: ["table", "section"],
  cell: ["table", "section", "row"],
};

/** Whether an element is a float, an inline block, or the outermost element of a table. */
function startsLevel({ display, float }: Style, parentKind: BoxKind | undefined): boolean {
  const parents = TABLE_PARENTS[KINDS[display] ?? "block"];
  return float !== "none" || display.startsWith("inline-") || parents?.includes(parentKind) === false;
}

export function createBox(
  kind: BoxKind,
  style: Style,
  placement: Box["placement"],
  tag: Tag | undefined,
  element?: StyledElement,
): Box {
  return {
    kind,
    style,
    element,
    parent: undefined,
    children: NO_CHILDREN,
    text: "",
    placement,
    hasLines: false,
    hasStart: true,
    hasEnd: true,
    holdsBreak: false,
    marker: undefined,
    link: element?.link,
    tag,
    collapsedBorder: undefined,
    tableGrid: undefined,
  };
}

function adopt(box: Box, children: Box[]): Box {
  // The copy has no spare room, which would be most of the array.
  box.children = children.slice();
  for (const child of children) {
    const { breakBefore, breakAfter, page } = child.style;
    child.parent = box;
    box.holdsBreak ||=
      child.holdsBreak ||
      (child.kind !== "text" && (isForced(breakBefore) || isForced(breakAfter) || page !== box.style.page));
  }
  return box;
}

/** Replaces each run of boxes that pass the test by what `wrap` makes of it. */
function wrapRuns(
  boxes: Box[],
  test: (box: Box, isInRun: boolean) => boolean,
  wrap: (run: Box[]) => Box[],
): Box[] {
  const result: Box[] = [];
  let run: Box[] = [];
  const flush = () => {
    if (run.length === 0) return;
    for (const box of wrap(run)) result.push(box);
    run = [];
  };
  for (const box of boxes) {
    if (test(box, run.length > 0)) run.push(box);
    else {
      flush();
      result.push(box);
    }
  }
  flush();
  return result;
}

export class BoxBuilder {
  private count = 0;
  /** How many floats, inline blocks and tables enclose the element that is being added. */
  private depth = 0;

  constructor(
    private readonly document: WebDocument,
    private readonly tagger: Pick<Tagger, "tagOf" | "paragraphIn">,
    private readonly context: Pick<Context, "limits" | "warn">,
  ) {}

  root(element: StyledElement, tag?: Tag): Box {
    return runAtOnce(this.rootInSteps(element, tag));
  }

  *rootInSteps(element: StyledElement, tag?: Tag): Steps<Box> {
    const boxes: Box[] = [];
    yield* this.add(element, tag, boxes);
    return boxes[0] ?? createBox("block", element.style, "block", tag);
  }

  private *add(node: StyledElement, parentTag: Tag | undefined, into: Box[], parentKind?: BoxKind): Steps {
    if (++this.count % ELEMENTS_PER_STEP === 0) yield;
    const { marker } = node;
    const level = Number(!node.replaced && startsLevel(node.style, parentKind));
    const style = level && this.depth >= DEEPEST_NESTING ? this.flattened(node.style) : node.style;
    const { display, position, float } = style;
    const tags = this.tagger.tagOf(node, parentTag);
    const placement =
      position === "absolute" || position === "fixed"
        ? "absolute"
        : float !== "none"
          ? "float"
          : display.startsWith("inline")
            ? "inline"
            : "block";
    if (node.name === "br" || node.replaced) {
      into.push(
        node.replaced
          ? createBox("replaced", style, placement, tags.content, node)
          : createBox("line-break", style, "inline", parentTag, node),
      );
      return;
    }
    const isControl = node.controlSize !== undefined || node.name === "button";
    const kind = isControl && display === "inline" ? "block" : (KINDS[display] ?? "block");
    const box = createBox(kind, style, placement, tags.content, node);
    const children: Box[] = [];
    if (marker && style.listStyle.position === "inside") yield* this.add(marker, tags.label, children);
    else if (marker) {
      box.marker = this.root({ ...marker, style: { ...marker.style, display: "inline-block" } }, tags.label);
      box.marker.parent = box;
    }
    this.depth += level;
    for (const child of node.children) {
      if (typeof child === "string" || child.name === "wbr") {
        const text = createBox("text", style, "inline", tags.content);
        text.text = typeof child === "string" ? child : "\u200b";
        children.push(text);
      } else yield* this.add(child, tags.content, children, kind);
    }
    this.depth -= level;
    if (display === "contents") {
      // Its text keeps the element's style, so it needs an inline box of its own.
      const wrapped = wrapRuns(
        children,
        (child) => child.kind === "text" && !isSpace(child),
        (run) => [
          adopt(
            createBox(
              "inline",
              this.document.inheritedStyle({ ...style, display: "inline" }, "inline"),
              "inline",
              box.tag,
            ),
            run,
          ),
        ],
      );
      for (const child of wrapped) into.push(child);
    } else if (kind === "inline") this.addInline(box, this.withTables(box, children), into);
    else {
      into.push(this.fill(box, children));
      // Collapsed borders change the edges of the table and its cells, so they are resolved before any is measured.
      if (kind === "table") box.tableGrid = yield* buildGrid(box, this.context.limits);
    }
  }

  /** Tags that are never closed can nest without end. Their content is still shown, in plain blocks. */
  private flattened(style: Style): Style {
    const message = `Floats, inline blocks and tables that are nested more than ${DEEPEST_NESTING} deep were laid out as plain blocks.`;
    this.context.warn({ code: "approximated-content", message });
    return { ...style, display: "block", float: "none" };
  }

  /** Splits an inline around the blocks inside it. */
  private addInline(box: Box, children: Box[], into: Box[]): void {
    let part = box;
    let run = [] as Box[];
    for (const child of children) {
      if (child.placement !== "block") {
        run.push(child);
        continue;
      }
      part.hasEnd = false;
      child.link ??= box.link;
      into.push(adopt(part, run), child);
      [part, run] = [{ ...box, hasStart: false, hasEnd: true }, []];
    }
    into.push(adopt(part, run));
  }

  private anonymous(parent: Box, display: Display, children: Box[]): Box {
    const tag = display === "block" ? this.tagger.paragraphIn(parent.tag) : parent.tag;
    const box = createBox(
      KINDS[display] ?? "block",
      this.document.inheritedStyle(parent.style, display),
      display === "inline-table" ? "inline" : "block",
      tag,
    );
    this.fill(box, children);
    if (box.kind === "table") tableGridOf(box, this.context.limits);
    return box;
  }

  private withTables(parent: Box, children: Box[]): Box[] {
    if (!children.some(isTablePart)) return children;
    return wrapRuns(
      children,
      (child, isInRun) => isTablePart(child) || (isInRun && isSpace(child)),
      (run) => [
        this.anonymous(parent, parent.kind === "inline" ? "inline-table" : "table", run),
        ...run.slice(run.findLastIndex(isTablePart) + 1),
      ],
    );
  }

  private fill(box: Box, children: Box[]): Box {
    const wrapOthers = (belongs: (child: Box) => boolean, display: Display) =>
      adopt(
        box,
        wrapRuns(
          children,
          (child) => !belongs(child),
          (run) => (run.every(isSpace) ? [] : [this.anonymous(box, display, run)]),
        ),
      );
    switch (box.kind) {
      case "table":
        return wrapOthers((child) => TABLE_CHILDREN.has(child.kind), "table-row-group");
      case "section":
        return wrapOthers((child) => child.kind === "row", "table-row");
      case "row":
        return wrapOthers((child) => child.kind === "cell", "table-cell");
      case "column-group":
      case "column":
        return adopt(
          box,
          children.filter((child) => child.kind === "column"),
        );
      case "flex":
      case "grid":
        return wrapOthers((child) => child.placement !== "inline", "block");
      default:
        return this.fillBlock(box, this.withTables(box, children));
    }
  }

  private fillBlock(box: Box, children: Box[]): Box {
    const hasText = (run: Box[]) =>
      run.some((child) => child.placement === "inline" && !collapsesAway(child));
    const { count, width } = box.style.columns;
    const isAnonymous = !box.element && box.kind === "block";
    box.hasLines =
      hasText(children) &&
      !children.some(({ placement }) => placement === "block") &&
      (isAnonymous || (count === "auto" && width === "auto"));
    if (box.hasLines) return adopt(box, children);
    return adopt(
      box,
      wrapRuns(
        children,
        ({ placement }) => placement !== "block",
        (run) =>
          hasText(run) ? [this.anonymous(box, "block", run)] : run.filter((child) => !isInFlow(child)),
      ),
    );
  }
}
