import { child, type XmlElement, xmlElement } from "@platen/containers/internal";
import { type Block, type Color, type Inline, type Paragraph, throwIfAborted } from "@platen/model/internal";
import { backgroundOf } from "../paragraph-properties.js";
import type { Style } from "../styles.js";
import { USUAL_LINE_EMS } from "../text-properties.js";
import { integerOf, sidesOf } from "../values.js";
import { readDrawing } from "./drawings.js";
import { splitDropCap } from "./drop-caps.js";
import { emptyParagraph } from "./formats.js";
import { InlineReader } from "./inlines.js";
import { type Counter, DEEPEST_LEVEL } from "./lists.js";
import { approximate, type Scope, type StoredContents } from "./reading.js";
import { withScriptsMarked } from "./scripts.js";
import { readTable } from "./tables.js";

const INDEXES = new Set([
  "text:table-of-content",
  "text:illustration-index",
  "text:table-index",
  "text:object-index",
  "text:user-index",
  "text:alphabetical-index",
  "text:bibliography",
]);

/** An item of a list, while its paragraphs are read. */
interface OpenItem {
  counter: Counter;
  style: XmlElement | undefined;
  depth: number;
  /** Only an item's first paragraph has a label. */
  needsLabel: boolean;
  restart?: number;
}

/** What the sections around a paragraph add to it. */
interface SectionLook {
  left: number;
  right: number;
  background?: Color;
  isContents?: boolean;
  isIndexTitle?: boolean;
  /** Collects the entries of a table of contents that is to be updated. */
  entries?: StoredContents["entries"];
}

/** Reads a sequence of paragraphs, lists, tables and sections. The body's reader extends it with pages. */
export class BlockReader {
  blocks: Block[] = [];
  /** Bookmarks and drawings that stand between blocks, and wait for the next paragraph. */
  protected waiting: Inline[] = [];
  private look: SectionLook = { left: 0, right: 0 };

  constructor(protected scope: Scope) {}

  read(parent: XmlElement | undefined, item?: OpenItem): void {
    const { changes, context } = this.scope.document;
    for (const element of parent?.children ?? []) {
      throwIfAborted(context.signal);
      const { name } = element;
      if (name === "text:p" || name === "text:h") this.readParagraph(element, item);
      else if (name === "text:list") this.readList(element, item);
      else if (name === "text:numbered-paragraph") this.readNumberedParagraph(element);
      else if (name === "table:table") this.readTable(element);
      else if (name === "text:section" || name === "text:index-title") this.readSection(element, element);
      else if (INDEXES.has(name)) this.readSection(element, child(element, "text:index-body"));
      else if (name === "text:tracked-changes") changes.declare(element);
      else if (name === "text:change-start" || name === "text:change-end") changes.pass(element);
      else if (name === "text:change")
        changes.showDeletion(element, (deleted) => this.readParagraph(deleted));
      else if (name === "draw:a") this.read(element);
      else if (/^(draw|dr3d):/.test(name)) this.readLooseDrawing(element);
      if (/^(text:(p|h|soft-page-break)|table:table)$/.test(name)) this.passSoftBreaks(element);
    }
  }

  /** Gives what is still waiting to the last paragraph. */
  finish(): Block[] {
    if (this.waiting.length > 0) {
      const last = this.blocks.at(-1);
      if (last?.kind === "paragraph") last.inlines = last.inlines.concat(this.waiting.splice(0));
      else this.blocks.push(emptyParagraph(this.scope, this.waiting.splice(0)));
    }
    return this.blocks;
  }

  /** Called before a paragraph or a table is read. Returns whether it starts a page. */
  protected open(_style: Style, _kind: "paragraph" | "table"): boolean {
    return false;
  }

  /** Called after a block is read, which may hold the page breaks of the editor's own layout. */
  protected passSoftBreaks(_element: XmlElement): void {}

  /** Reads the content of a section, which may have columns of its own. */
  protected inColumns(style: Style, read: () => void): void {
    if ((integerOf(style.elements["style:columns"]?.attributes["fo:column-count"]) ?? 1) > 1)
      approximate(
        this.scope,
        "The columns of a section within a table, frame or header are set as one column.",
      );
    read();
  }

  protected readLooseDrawing(element: XmlElement): void {
    const { document, styles } = this.scope;
    const drawing = readDrawing(element, document.formats.run(styles.defaults("paragraph")), this.scope);
    if (drawing) this.waiting.push(drawing);
  }

  protected readParagraph(element: XmlElement, item?: OpenItem): void {
    const { attributes } = element;
    const style = this.scope.styles.get("paragraph", attributes["text:style-name"]);
    const startsPage = this.open(style, "paragraph");
    const { scope } = this;
    const { formats, lists, changes, settings } = scope.document;
    const wasDeleted = changes.hidesText;
    const headingLevel =
      element.name === "text:h" ? (integerOf(attributes["text:outline-level"]) ?? 1) : undefined;
    const owner = item ?? this.outlineItem(element, style, headingLevel);
    const level =
      owner &&
      lists.level(owner.style ?? this.listStyle(style.attributes["style:list-style-name"]), owner.depth);
    const hasLabel = owner?.needsLabel && attributes["text:is-list-header"] !== "true";
    if (owner) owner.needsLabel = false;

    const format = formats.paragraph(style, {
      rightToLeft: scope.rightToLeft,
      headingLevel,
      level,
      hasLabel,
    });
    const [left, right] = format.rightToLeft
      ? [format.indentEnd, format.indentStart]
      : [format.indentStart, format.indentEnd];
    const lineHeight = formats.run(style).size * USUAL_LINE_EMS;
    const content = new InlineReader({
      ...scope,
      paragraph: { left, right, top: format.spaceBefore, lineHeight },
    });
    content.read(element, style);
    if (content.isHidden || (wasDeleted && changes.hidesText && content.inlines.length === 0)) return;
    const markName = attributes["loext:marker-style-name"];
    const mark = markName
      ? formats.span(style, scope.styles.own("text", markName))
      : (content.emptySpan ?? style);
    const markStyle = formats.run(mark);
    const inlines = this.waiting.splice(0).concat(content.inlines);
    const paragraph: Paragraph = {
      kind: "paragraph",
      style: startsPage ? { ...format, pageBreakBefore: true } : format,
      markStyle,
      inlines: withScriptsMarked(inlines, format.rightToLeft ?? false, formats),
    };
    if (owner && level && hasLabel) {
      const followsText = settings.has("ApplyParagraphMarkFormatToNumbering");
      const labelBase = markName
        ? mark
        : followsText
          ? (content.emptySpan ?? content.lastSpan ?? style)
          : style;
      const label = lists.item(owner.counter, level, owner.restart, labelBase, scope);
      // A bullet in a right-to-left paragraph has the size of its complex text.
      if (format.rightToLeft && label.format === "bullet") {
        const { labelStyle } = label;
        label.labelStyle = formats.variant(labelStyle, "bullet", {
          size: labelStyle.complexScript?.size ?? labelStyle.size,
        });
      }
      if (label.label || (item && level.suffix === "tab" && format.indentFirstLine < 0))
        paragraph.list = label;
    }
    // A link can lead to a heading by its number and text.
    if (headingLevel && !scope.isRunning && !this.look.isIndexTitle) scope.document.headings.push(paragraph);
    this.applyLook(paragraph);
    this.blocks.push(...content.floatingTables, ...splitDropCap(paragraph, style, scope));
  }

  private applyLook(paragraph: Paragraph): void {
    const { left, right, background, isContents } = this.look;
    if (isContents) paragraph.isContentsEntry = true;
    this.look.entries?.push({ paragraph, blocks: this.blocks });
    if (!left && !right && !background) return;
    const { style } = paragraph;
    paragraph.style = {
      ...style,
      indentStart: style.indentStart + left,
      indentEnd: style.indentEnd + right,
      tabs: style.tabs?.map((stop) => ({ ...stop, position: stop.position + left })),
      shading: style.shading ?? background,
    };
  }

  /** A heading outside any list is numbered by the outline style, unless its style names another list or none. */
  private outlineItem({ attributes }: XmlElement, style: Style, headingLevel?: number): OpenItem | undefined {
    const outline = this.scope.styles.definition("text:outline-style", undefined);
    if (!headingLevel || headingLevel < 1 || !outline) return undefined;
    const naming = style.chain.findLast(
      (each) =>
        "style:list-style-name" in each.attributes || "style:default-outline-level" in each.attributes,
    );
    const listName = naming?.attributes["style:list-style-name"];
    if (listName !== undefined && listName !== outline.attributes["style:name"]) return undefined;
    const restarts = attributes["text:restart-numbering"] === "true";
    return {
      counter: this.scope.document.lists.outline,
      style: outline,
      depth: Math.min(headingLevel - 1, DEEPEST_LEVEL),
      needsLabel: true,
      restart: restarts ? (integerOf(attributes["text:start-value"]) ?? 1) : undefined,
    };
  }

  private listStyle(name: string | undefined): XmlElement | undefined {
    const { styles } = this.scope;
    const outline = styles.definition("text:outline-style", undefined);
    if (!name) return undefined;
    return (
      styles.definition("text:list-style", name) ??
      (outline?.attributes["style:name"] === name ? outline : undefined)
    );
  }

  private readList(list: XmlElement, around: OpenItem | undefined): void {
    const style = this.listStyle(list.attributes["text:style-name"]) ?? around?.style;
    const counter = around?.counter ?? this.scope.document.lists.counterOf(list, style);
    const depth = around ? Math.min(around.depth + 1, DEEPEST_LEVEL) : 0;
    // A second list within one item starts its numbers again.
    const restarts = around && !around.needsLabel && list.attributes["text:continue-numbering"] !== "true";
    if (restarts) counter.values.length = Math.min(counter.values.length, depth);
    if (around) around.needsLabel = false;
    for (const element of list.children) {
      if (element.name !== "text:list-item" && element.name !== "text:list-header") continue;
      this.read(element, {
        counter,
        style: this.listStyle(element.attributes["text:style-override"]) ?? style,
        depth,
        needsLabel: element.name === "text:list-item",
        restart: integerOf(element.attributes["text:start-value"]),
      });
    }
  }

  private readNumberedParagraph(element: XmlElement): void {
    const { attributes } = element;
    const style = this.listStyle(attributes["text:style-name"]);
    const depth = Math.min(Math.max((integerOf(attributes["text:level"]) ?? 1) - 1, 0), DEEPEST_LEVEL);
    const counter = this.scope.document.lists.counterOf(element, style);
    this.read(element, {
      counter,
      style,
      depth,
      needsLabel: true,
      restart: integerOf(attributes["text:start-value"]),
    });
  }

  private readTable(element: XmlElement): void {
    const style = this.scope.styles.get("table", element.attributes["table:style-name"]);
    if (style.table["table:display"] === "false") return;
    const startsPage = this.open(style, "table");
    const table = readTable(element, style, this.scope);
    const first = table?.rows[0]?.cells[0]?.blocks[0];
    if (first?.kind === "paragraph") {
      if (startsPage) first.style = { ...first.style, pageBreakBefore: true };
      first.inlines = this.waiting.splice(0).concat(first.inlines);
    }
    if (table) this.blocks.push(table);
  }

  private readSection(element: XmlElement, content: XmlElement | undefined): void {
    const { name, attributes } = element;
    const display = attributes["text:display"];
    if (display === "none" || (display === "condition" && attributes["text:is-hidden"] === "true")) return;
    const style = this.scope.styles.get("section", attributes["text:style-name"]);
    const margins = sidesOf(style.section, "fo:margin");
    const { contents } = this.scope.document;
    const source = contents && child(element, "text:table-of-content-source");
    const entries: StoredContents["entries"] = [];
    const outer = this.look;
    this.look = {
      left: outer.left + margins.left,
      right: outer.right + margins.right,
      background: backgroundOf(style.section) ?? outer.background,
      isContents: name === "text:table-of-content" || name === "text:illustration-index",
      isIndexTitle: name === "text:index-title",
      entries: source && entries,
    };
    this.inColumns(style, () => {
      this.read(content);
      if (!source) return;
      // An index that was never filled needs a paragraph to hold its place.
      if (entries.length === 0) this.readParagraph(xmlElement("text:p"));
      contents.push({ source, entries, scope: this.scope });
    });
    this.look = outer;
  }
}

export function readBlocks(parent: XmlElement | undefined, scope: Scope): Block[] {
  const reader = new BlockReader(scope);
  reader.read(parent);
  return reader.finish();
}
