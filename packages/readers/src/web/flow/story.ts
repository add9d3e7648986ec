// Walks a styled tree and writes its paragraphs and tables. A flow has no nested boxes, so each box hands its
// margins, borders and background down to the paragraphs inside it.
import {
  type Block,
  type Border,
  type Color,
  type Context,
  type LinkTarget,
  mapInSteps,
  type NamedStyle,
  type Paragraph,
  type ParagraphStyle,
  PLAIN_PARAGRAPH,
  type RunStyle,
  remember,
  type Size,
  type Steps,
  sameColor,
  WHITE,
} from "@platen/model/internal";
import type { Break, Style, StyledElement, StyledNode } from "@platen/model/internal-web";
import { elementsIn, gridOf, holds, isTable, writtenText } from "../table-grid.js";
import { alignmentOf, backgroundOf, bordersOf, lineSpacingOf, pointsOf, runStyleOf } from "./formats.js";
import { DEEPEST_LEVEL, type Label, labelOf, type OpenList, officeProperty, wordItemOf } from "./lists.js";
import { ParagraphText } from "./paragraph-text.js";
import { drawingOf } from "./pictures.js";
import { isScaffolding, tableOf } from "./tables.js";

/** What all the stories of one flow share. */
export interface Conversion {
  context: Context;
  /** The anchors that some link leads to. The others would only clutter the output. */
  linkedAnchors: ReadonlySet<string>;
  /** Each is defined by the first paragraph that has it. */
  styles: Map<string, NamedStyle>;
  runStyles: Map<Style, RunStyle>;
  wordLists: Map<string, OpenList>;
  listCount: number;
}

/** What a paragraph gets from the blocks around it. */
interface Enclosure {
  /** The style of the innermost block. */
  style: Style;
  indentStart: number;
  indentEnd: number;
  shading?: Color;
  borders?: ParagraphStyle["borders"];
  styleName?: string;
  list?: OpenList;
  /** The least width that a block around it has, which a picture must fit. */
  boxWidth?: number;
}

/** What text gets from the inline boxes around it. */
interface Span {
  style: Style;
  link?: LinkTarget;
  extras?: Partial<RunStyle>;
}

const STYLE_NAMES = new Map([
  ...[1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, `Heading ${level}`] as const),
  ...Object.entries({ blockquote: "Quote", pre: "Source Code", caption: "Caption", figcaption: "Caption" }),
]);
const WORD_FIELDS = new Map(
  Object.entries({ PAGE: "page", NUMPAGES: "page-count", SECTIONPAGES: "section-page-count" } as const),
);
/** In points. */
const HANGING_INDENT = 18;
const STACKED_GAP = 8;
/** Word's limit on the gap between a paragraph and its border, in points. */
const MOST_BORDER_SPACE = 31;
const MOST_TABS = 64;
const HAIRLINE = { rule: "exact", value: 1 } as const;

const breaksPage = (kind: Break) => kind === "page" || kind === "left" || kind === "right";
const isOutOfFlow = ({ float, position }: Style) =>
  float !== "none" || position === "absolute" || position === "fixed";

function isBlock(element: StyledElement): boolean {
  const { style, replaced, name } = element;
  if (name === "::first-letter" || (replaced && style.float !== "none")) return false;
  return isTable(element) || !/^(inline|contents)/.test(style.display);
}

/** Text that only screen readers get, and the preview line of a mail, are clipped to nothing. */
function isClippedAway({ overflow, maxHeight, width, height, opacity }: Style): boolean {
  const isTiny = (size: unknown) => typeof size === "number" && size <= 1;
  return (
    opacity === 0 || (overflow.y !== "visible" && (isTiny(maxHeight) || (isTiny(width) && isTiny(height))))
  );
}

export class Story {
  private blocks: Block[] = [];
  private text = new ParagraphText();
  private label: Label | undefined;
  private labelSpan: StyledElement | undefined;
  private spaceBefore = 0;
  private startsPage = false;
  private page = "";
  private enclosure: Enclosure;

  constructor(
    private readonly conversion: Conversion,
    private room: Size,
    root: Style,
    /** Called where the name of the pages changes, with the blocks so far. It returns the new room. */
    private readonly endSection?: (blocks: Block[], nextPage: string) => Size,
  ) {
    this.enclosure = { style: root, indentStart: 0, indentEnd: 0 };
  }

  /** Reads an element's content. The result ends with a paragraph, as Word needs. */
  *read(element: StyledElement): Steps<Block[]> {
    this.addAnchor(element);
    yield* this.addChildren(element, { style: element.style });
    this.endParagraph();
    return this.takeBlocks();
  }

  private takeBlocks(): Block[] {
    const last = this.blocks.at(-1);
    if (last?.kind === "paragraph") last.inlines = last.inlines.concat(this.text.take());
    else this.addParagraph({ lineSpacing: HAIRLINE });
    const { blocks } = this;
    this.blocks = [];
    return blocks;
  }

  private get width(): number {
    return this.room.width - this.enclosure.indentStart - this.enclosure.indentEnd;
  }

  private *addChildren(element: StyledElement, span: Span): Steps {
    const { display, flexDirection, grid, columns } = element.style;
    const isRow = /flex$/.test(display)
      ? flexDirection.startsWith("row")
      : /grid$/.test(display) && grid.columns.length > 1;
    const items = isRow
      ? element.children.filter((node) => typeof node !== "string" || node.trim() !== "")
      : [];
    const isOneLine = (node: StyledNode) =>
      typeof node === "string" ||
      !(
        STYLE_NAMES.has(node.name) ||
        node.marker ||
        isTable(node) ||
        holds(node, (inner) => isBlock(inner) || inner.name === "br")
      );
    if (items.length > 0 && /flex$/.test(display) && items.every(isOneLine)) {
      yield* this.addRow(items, span, element.style.justify.content === "space-between");
      return;
    }
    if ((items.length > 1 && element.name !== "ruby") || columns.count !== "auto") this.warnOfStacking();
    for (const node of element.children) {
      if (typeof node === "string") this.addText(node, span);
      else if (element.name === "ruby") yield* this.addInline(node, span);
      else {
        yield* this.addElement(node, span);
        // Items that stood side by side had no need of margins between them.
        if (isRow && !this.text.hasContent) this.spaceBefore = Math.max(this.spaceBefore, STACKED_GAP);
      }
    }
  }

  /** A flex row of short items is one line. A label and its value at the two ends are parted by a tab. */
  private *addRow(items: readonly StyledNode[], span: Span, isSpread: boolean): Steps {
    for (const [index, item] of items.entries()) {
      if (index === 1 && isSpread && items.length === 2) {
        this.text.add({
          kind: "tab",
          style: this.runStyle(span),
          absolute: { align: "right", relativeTo: "indent" },
        });
      } else if (index > 0) this.addText(" ", span);
      if (typeof item === "string") this.addText(item, span);
      else if (!isClippedAway(item.style)) yield* this.addInline(item, span);
    }
  }

  private warnOfStacking(): void {
    const message = "Boxes that CSS puts side by side or at fixed places are set one below another.";
    this.conversion.context.warn({ code: "approximated-content", message });
  }

  private *addElement(element: StyledElement, span: Span): Steps {
    if (element === this.labelSpan || isClippedAway(element.style)) return;
    // Word's headers and footers stand in the body of its HTML.
    if (/^(header|footer)$/.test(officeProperty(element, "element") ?? "") && element.attributes.id) return;
    if (element.name !== "br" && isBlock(element)) yield* this.addBlock(element, span.link);
    else yield* this.addInline(element, span);
  }

  private *addInline(element: StyledElement, outer: Span): Steps {
    const { name, style, replaced, attributes } = element;
    const span = { style, link: element.link ?? outer.link, extras: this.extrasOf(element, outer) };
    const base = () => ({ style: this.runStyle(span), link: span.link });
    const field = WORD_FIELDS.get(officeProperty(element, "field-code")?.split(/\s/)[0]?.toUpperCase() ?? "");
    const tabs = Math.min(Number.parseInt(officeProperty(element, "tab-count") ?? "", 10), MOST_TABS);
    this.addAnchor(element);
    if (name === "br") this.addBreak(style, span);
    else if (field)
      this.text.add({ kind: "field", field, text: writtenText(element).trim() || "1", ...base() });
    else if (tabs > 0) for (let count = 0; count < tabs; count++) this.text.add({ kind: "tab", ...base() });
    else if (name === "input" && /^(checkbox|radio)$/i.test(attributes.type ?? ""))
      this.text.add({ kind: "check-box", checked: attributes.checked !== undefined, ...base() });
    else if (replaced?.kind === "math")
      this.text.add({
        kind: "equation",
        nodes: replaced.nodes,
        display: replaced.isDisplay ? "center" : undefined,
        ...base(),
      });
    else if (replaced?.kind === "picture") {
      const drawing = drawingOf(element, replaced.picture, {
        ...this.room,
        width: Math.min(this.width, this.enclosure.boxWidth ?? Infinity),
      });
      if (drawing && style.visibility === "visible") this.text.add({ kind: "drawing", drawing, ...base() });
    } else {
      if (name === "rt") this.addText("(", span);
      yield* this.addChildren(element, span);
      if (name === "rt") this.addText(")", span);
    }
  }

  /** The formats that an inline box gives its text although CSS does not inherit them. */
  private extrasOf({ name, style }: StyledElement, outer: Span): Span["extras"] {
    let { extras } = outer;
    const shading = backgroundOf(style, this.enclosure.shading);
    if (shading && style !== this.enclosure.style) extras = { ...extras, shading };
    if (style.verticalAlign === "sub" || style.verticalAlign === "super") {
      // Word shrinks a script itself, so it keeps the size of the text around it.
      extras = { ...extras, script: `${style.verticalAlign}script`, size: runStyleOf(outer.style).size };
    }
    if (/^(code|kbd|samp|tt)$/.test(name) && this.enclosure.styleName !== "Source Code") {
      remember(this.conversion.styles, "Code", () => ({
        id: "Code",
        name: "Code",
        type: "character" as const,
      }));
      extras = { ...extras, styleId: "Code" };
    }
    return extras;
  }

  private runStyle({ style, extras }: Span): RunStyle {
    const plain = remember(this.conversion.runStyles, style, () => runStyleOf(style));
    return extras ? { ...plain, ...extras } : plain;
  }

  private addAnchor({ anchor }: StyledElement): void {
    if (anchor && this.conversion.linkedAnchors.has(anchor)) this.text.addBookmark(anchor);
  }

  private addBreak({ breakBefore, breakAfter }: Style, span: Span): void {
    if (breaksPage(breakBefore) || breaksPage(breakAfter)) {
      this.endParagraph();
      this.startsPage = true;
    } else this.text.add({ kind: "break", type: "line", style: this.runStyle(span) });
  }

  private addText(written: string, span: Span): void {
    this.text.addText(written, span.style, { style: this.runStyle(span), link: span.link });
  }

  private *addBlock(element: StyledElement, outerLink: LinkTarget | undefined): Steps {
    const { style, name } = element;
    const outer = this.enclosure;
    yield;
    this.endParagraph();
    if (style.page !== this.page && style.page) this.startSection(style.page);
    if (isOutOfFlow(style) && !element.replaced && writtenText(element).trim()) this.warnOfStacking();
    const vertical = (side: "top" | "bottom") =>
      Math.max(
        0,
        pointsOf(style.margin[side], this.width) ?? 0,
        pointsOf(style.padding[side], this.width) ?? 0,
      );
    this.spaceBefore = Math.max(this.spaceBefore, vertical("top"));
    this.startsPage ||= breaksPage(style.breakBefore);
    const { blocks } = this;
    const first = blocks.length;
    const span = { style, link: element.link ?? outerLink };
    this.addAnchor(element);

    if (isTable(element)) yield* this.addTable(element, span);
    else {
      this.enclosure = this.enclosureIn(element);
      this.openItem(element);
      if (element.replaced) yield* this.addInline({ ...element, anchor: undefined }, span);
      else yield* this.addChildren(element, span);
      this.endParagraph();
      const { top, bottom } = bordersOf(style);
      const isEmpty = this.blocks.length === first;
      if (isEmpty && (name === "hr" || top || bottom)) this.addRule(style, top ?? bottom);
      else if (!isEmpty && blocks === this.blocks && !this.enclosure.borders?.top) {
        this.addEdge(blocks[first], "top", top, style);
        this.addEdge(blocks.at(-1), "bottom", bottom, style);
      }
      if (this.label && element.marker) this.addParagraph();
      this.enclosure = outer;
    }
    const last = this.blocks.at(-1);
    if (last?.kind === "paragraph" && this.blocks.length > first)
      last.style.spaceAfter = Math.max(last.style.spaceAfter, vertical("bottom"));
    else this.spaceBefore = Math.max(this.spaceBefore, vertical("bottom"));
    this.startsPage ||= breaksPage(style.breakAfter);
  }

  private startSection(page: string): void {
    if (!this.endSection) return;
    this.page = page;
    this.room = this.endSection(this.blocks.length > 0 ? this.takeBlocks() : [], page);
    this.startsPage = false;
  }

  private enclosureIn(element: StyledElement): Enclosure {
    const { style, name } = element;
    const outer = this.enclosure;
    const [start, end] =
      style.direction === "rtl" ? (["right", "left"] as const) : (["left", "right"] as const);
    // Indents stop well before the line has no room, however deep the nesting goes.
    const indent = (side: "left" | "right", before: number, most: number) => {
      const own =
        (pointsOf(style.margin[side], this.width) ?? 0) + (pointsOf(style.padding[side], this.width) ?? 0);
      return Math.max(0, Math.min(before + own, most));
    };
    const own = bordersOf(style);
    const isBoxed = own.left ?? own.right;
    for (const [side, border] of Object.entries(own) as [keyof typeof own, Border][])
      border.space = this.borderSpace(style, side);
    const shading = backgroundOf(style, outer.shading) ?? outer.shading;
    const isList = /^(ul|ol|menu|dir)$/.test(name) || elementsIn(element).some(({ marker }) => marker);
    return {
      style,
      indentStart: indent(start, outer.indentStart, this.room.width / 2),
      indentEnd: indent(end, outer.indentEnd, this.room.width / 4),
      shading: sameColor(shading, WHITE) && !outer.shading ? undefined : shading,
      borders: isBoxed && name !== "hr" && name !== "body" ? own : outer.borders,
      boxWidth: Math.min(
        outer.boxWidth ?? Infinity,
        ...[style.width, style.maxWidth].map((width) => pointsOf(width, this.width) || Infinity),
      ),
      styleName: STYLE_NAMES.get(name) ?? outer.styleName,
      list: isList
        ? {
            listId: ++this.conversion.listCount,
            level: Math.min((outer.list?.level ?? -1) + 1, DEEPEST_LEVEL),
          }
        : outer.list,
    };
  }

  private borderSpace({ padding }: Style, side: keyof Style["padding"]): number {
    return Math.min(Math.round(pointsOf(padding[side], this.width) ?? 0), MOST_BORDER_SPACE);
  }

  private addEdge(
    block: Block | undefined,
    side: "top" | "bottom",
    border: Border | undefined,
    style: Style,
  ): void {
    if (border && block?.kind === "paragraph")
      block.style.borders = {
        ...block.style.borders,
        [side]: { ...border, space: this.borderSpace(style, side) },
      };
  }

  private addRule(style: Style, border: Border | undefined): void {
    const color = backgroundOf(style) ?? style.color;
    const bottom = border ?? { style: "single", width: 0.75, color, space: 0 };
    this.addParagraph({ borders: { bottom }, shading: undefined, lineSpacing: HAIRLINE });
  }

  /** Notes the label for the next paragraph, if the element is a list item. */
  private openItem(element: StyledElement): void {
    const { conversion, enclosure } = this;
    const wordItem = wordItemOf(element, (name, level) => {
      const { listId } = remember(conversion.wordLists, name, () => ({
        listId: ++conversion.listCount,
        level,
      }));
      return remember(conversion.wordLists, `${name} ${level}`, () => ({ listId, level }));
    });
    const label = wordItem?.label ?? (enclosure.list && labelOf(element, enclosure.list));
    if (!label) return;
    // An item that opens with another list shows its own label on a line of its own.
    if (this.label) this.addParagraph();
    this.label = label;
    this.labelSpan = wordItem?.span;
  }

  private *addTable(element: StyledElement, span: Span): Steps {
    const { conversion, enclosure } = this;
    const grid = gridOf(element, conversion.context.limits);
    const addCaptions = (side: Style["captionSide"]) =>
      mapInSteps(
        grid.captions.filter(({ style }) => style.captionSide === side),
        (caption) => this.addBlock(caption, span.link),
      );
    yield* addCaptions("top");
    if (isScaffolding(element, grid)) {
      for (const row of grid.rows) {
        const shading = [element, row.element].reduce(
          (under, { style }) => backgroundOf(style, under) ?? under,
          enclosure.shading,
        );
        this.enclosure = { ...enclosure, shading };
        for (const { element: cell } of row.cells)
          yield* this.addBlock({ ...cell, style: { ...cell.style, display: "block" } }, span.link);
      }
      this.enclosure = enclosure;
    } else if (grid.columnCount > 0) {
      this.makeRoomForTable();
      this.blocks.push(
        yield* tableOf(element, grid, {
          width: this.width,
          indent: enclosure.indentStart,
          shading: enclosure.shading,
          parent: enclosure.style,
          readCell: (cell, width) => {
            const story = new Story(conversion, { ...this.room, width }, cell.style);
            // The anchors that were waiting for content go into the first cell.
            story.text = this.text;
            return story.read(cell);
          },
        }),
      );
    }
    yield* addCaptions("bottom");
  }

  /** A table has no spacing, label or page break of its own, and Word joins two that touch. */
  private makeRoomForTable(): void {
    const last = this.blocks.at(-1);
    if (this.label) this.addParagraph();
    else if (last?.kind === "table" || (this.startsPage && last))
      this.addParagraph({ lineSpacing: HAIRLINE });
    else if (last) last.style.spaceAfter = Math.max(last.style.spaceAfter, this.spaceBefore);
    this.spaceBefore = 0;
    this.startsPage = false;
  }

  private endParagraph(): void {
    if (this.text.hasContent) this.addParagraph();
  }

  private addParagraph(overrides: Partial<ParagraphStyle> = {}): void {
    const { style, indentStart, indentEnd, shading, borders, styleName = "Normal" } = this.enclosure;
    const markStyle = this.runStyle({ style });
    const headingLevel = Number(/^Heading (\d)/.exec(styleName)?.[1]) || undefined;
    const firstLine = Math.max(-indentStart, pointsOf(style.textIndent, this.width) ?? 0);
    const hangs = this.label && firstLine >= 0;
    const format: ParagraphStyle = {
      ...PLAIN_PARAGRAPH,
      styleId: styleName.replace(" ", ""),
      headingLevel,
      align: alignmentOf(style),
      rightToLeft: style.direction === "rtl" || undefined,
      indentStart: hangs ? Math.max(indentStart, HANGING_INDENT) : indentStart,
      indentEnd,
      indentFirstLine: hangs ? -HANGING_INDENT : firstLine,
      spaceBefore: this.spaceBefore,
      lineSpacing: lineSpacingOf(style),
      shading,
      borders,
      keepWithNext: headingLevel !== undefined || style.breakAfter === "avoid" || undefined,
      keepLines: style.breakInside === "avoid" || undefined,
      widowControl: style.widows > 1,
      pageBreakBefore: (this.startsPage && this.blocks.length > 0) || undefined,
      ...overrides,
    };
    const paragraph: Paragraph = {
      kind: "paragraph",
      style: format,
      markStyle,
      inlines: this.text.take(),
    };
    if (this.label) paragraph.list = { ...this.label, labelStyle: markStyle };
    const { styleId: id = "", spaceBefore, keepWithNext } = format;
    remember(this.conversion.styles, id, () => ({
      id,
      name: styleName,
      type: "paragraph" as const,
      basedOn: "Normal",
      paragraph: { ...PLAIN_PARAGRAPH, headingLevel, spaceBefore, keepWithNext },
      run: markStyle,
    }));
    this.blocks.push(paragraph);
    this.startsPage = false;
    this.label = undefined;
    this.spaceBefore = 0;
  }
}
