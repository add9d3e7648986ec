import { oneLine, printable } from "@platen/containers/internal-writing";
import {
  type Block,
  type Context,
  type Drawing,
  type FlowDocument,
  formatListNumber,
  type Inline,
  mapInSteps,
  type NoteReference,
  type Paragraph,
  type ParagraphStyle,
  runAtOnce,
  type Section,
  type Steps,
  type Table,
} from "@platen/model/internal";
import { drawnWords, splitDrawing } from "./drawings.js";
import { ListNester } from "./lists.js";
import { groupLooseShapes } from "./loose-shapes.js";
import type { Cell, Note, Part, Span, TablePart, TextPart } from "./manuscript.js";
import { withOverflowSpanned } from "./overflow.js";
import { isEastAsian, RunResolver } from "./run-text.js";
import { commonestStyle, titleOf } from "./walk.js";

const DEEPEST_HEADING = 6;
/**
 * The largest gap, in points, that empty paragraphs can make. Authors use many of them to push text to the
 * next page, and that must not leave a hole.
 */
const WIDEST_GAP = 30;
const LONGEST_ID = 60;
const DEFAULT_NOTE_FORMATS = { footnote: "decimal", endnote: "lowerRoman" } as const;
const ROLES_BY_STYLE_NAME: readonly [RegExp, TextPart["role"]][] = [
  [/^title$/i, "heading"],
  [/^(intense ?quote|quote|quotations?|block ?(text|quote))$/i, "quote"],
  [/^(source ?code|code( ?block)?|html ?preformatted|preformatted ?text)$/i, "code"],
  [/^((image|table) ?)?caption$/i, "caption"],
];

export interface ReadingOptions {
  /** Keep a diagram's labels in its picture. Otherwise all text boxes move into the body text. */
  keepsDiagrams: boolean;
  /** Let a spreadsheet's text span the empty cells that it runs over. */
  spansOverflow?: boolean;
}

/** Converts blocks to parts. It numbers notes and gives headings their ids on the way. */
export class PartReader {
  readonly notes: Note[] = [];
  /** The section whose note numbering applies. */
  section?: Section;
  private readonly runs = new RunResolver();
  private readonly rolesByStyleId = new Map<string | undefined, TextPart["role"]>();
  private readonly noteCounts = { footnote: 0, endnote: 0 };
  private readonly idCounts = new Map<string, number>();

  constructor(
    private readonly flow: FlowDocument,
    private readonly options: ReadingOptions,
    private readonly context: Context,
  ) {}

  *parts(blocks: readonly Block[]): Steps<Part[]> {
    const nester = new ListNester();
    /** Drop caps, and the bookmarks of empty paragraphs, wait here for the next paragraph. */
    let waiting: Span[] = [];
    let gap = 0;
    for (const block of blocks) {
      yield;
      if (block.kind === "table") {
        const table = this.options.spansOverflow ? withOverflowSpanned(block) : block;
        if (table.rows.some((row) => row.cells.length > 0))
          nester.add(yield* tablePart(table, (inner) => this.parts(inner)));
        gap = 0;
        continue;
      }
      const lifted: Part[] = [];
      const spans = this.spans(block, lifted);
      const isEmpty =
        spans.every(isBlank) && !(block.list && block.list.format !== "bullet" && block.list.label);
      if (block.style.frame?.dropCap) {
        waiting.push(...spans);
      } else if (isEmpty && this.roleOf(block.style) !== "code") {
        waiting.push(...spans.filter((span) => span.kind === "bookmark"));
        gap = Math.min(WIDEST_GAP, gap + block.markStyle.size + block.style.spaceAfter);
        if (block.style.borders?.bottom && !block.style.borders.left) nester.add({ kind: "rule" });
      } else {
        this.addParagraph(nester, block, joinWaiting(waiting, spans), gap);
        waiting = [];
        gap = 0;
      }
      for (const part of lifted) nester.add(part);
    }
    const last = blocks.findLast((block) => block.kind === "paragraph");
    if (last && !waiting.every(isBlank)) this.addParagraph(nester, last, waiting, gap);
    return nester.parts;
  }

  private addParagraph(nester: ListNester, paragraph: Paragraph, spans: Span[], gapBefore: number): void {
    const { style, list, markStyle } = paragraph;
    const runStyle = commonestStyle(spans) ?? this.runs.style(markStyle, "", false);
    const part: TextPart = { kind: "text", role: this.roleOf(style), style, runStyle, spans, gapBefore };
    const label = list && !list.labelStyle.hidden ? this.runs.text(list.label, list.labelStyle).trim() : "";
    if (part.role === "heading" && !titleOf(part)) part.role = "body";
    if (part.role === "heading") {
      if (label) spans.unshift({ kind: "text", text: `${label} `, style: runStyle });
      part.level = Math.min(style.headingLevel ?? 1, DEEPEST_HEADING);
      part.id = this.headingId(titleOf(part));
    }
    if (list && part.role !== "heading" && (label || list.picture)) nester.addItem(part, list, label);
    else nester.add(part);
  }

  private roleOf({ styleId, headingLevel }: ParagraphStyle): TextPart["role"] {
    if (headingLevel) return "heading";
    let role = this.rolesByStyleId.get(styleId);
    if (!role) {
      const name = this.flow.styles?.find(({ id }) => id === styleId)?.name ?? styleId ?? "";
      role = ROLES_BY_STYLE_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? "body";
      this.rolesByStyleId.set(styleId, role);
    }
    return role;
  }

  /** Heading ids never contain an underscore, so they cannot clash with the ids of notes and bookmarks. */
  private headingId(title: string): string {
    const words = title.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? ["section"];
    const id = [...words.join("-")].slice(0, LONGEST_ID).join("").replace(/-$/, "");
    const count = (this.idCounts.get(id) ?? 0) + 1;
    this.idCounts.set(id, count);
    return count === 1 ? id : `${id}--${count}`;
  }

  /**
   * Converts a paragraph's inlines. Rules and text boxes, which cannot be inside a paragraph, are added to
   * `lifted`.
   */
  private spans({ inlines }: Paragraph, lifted: Part[]): Span[] {
    const eastAsian = inlines.some((inline) => inline.kind === "text" && isEastAsian(inline.text));
    const spans: Span[] = [];
    for (const inline of this.options.keepsDiagrams ? groupLooseShapes(inlines) : inlines) {
      const span = this.span(inline, eastAsian, lifted);
      const last = spans.at(-1);
      const areTexts = span?.kind === "text" && last?.kind === "text";
      if (areTexts && last.style === span.style && last.link === span.link) last.text += span.text;
      else if (span) spans.push(span);
    }
    return spans.slice();
  }

  private span(inline: Inline, eastAsian: boolean, lifted: Part[]): Span | undefined {
    if (inline.kind === "bookmark") return { ...inline };
    const { style, link } = inline;
    if (style.hidden) return undefined;
    const text = (shown: string): Span | undefined =>
      shown
        ? { kind: "text", text: shown, style: this.runs.style(style, shown, eastAsian), link }
        : undefined;
    switch (inline.kind) {
      case "text":
      case "field":
        return text(this.runs.text(inline.text, style));
      case "tab":
        return text("\t");
      case "break":
        return text(inline.type === "line" ? "\n" : " ");
      case "check-box":
        return text(inline.checked ? "☒" : "☐");
      case "note":
        return { kind: "note", note: this.note(inline) };
      case "note-mark":
        return undefined;
      case "equation":
        return inline;
      case "ruby": {
        const [base, guide] = [this.runs.line(inline.base), this.runs.line(inline.guide)];
        return {
          kind: "ruby",
          base,
          guide,
          style: this.runs.style(inline.base[0]?.style ?? style, base, true),
          link,
        };
      }
      case "drawing": {
        const figure = this.figure(inline.drawing, lifted);
        return figure && { ...figure, link };
      }
    }
  }

  /** Note numbers continue through the whole document, because there are no pages to restart on. */
  private note({ type, mark, blocks }: NoteReference): Note {
    const numbering = type === "footnote" ? this.section?.footnotes : this.section?.endnotes;
    const format = numbering?.format ?? DEFAULT_NOTE_FORMATS[type];
    const counted = () => formatListNumber((numbering?.start ?? 1) + this.noteCounts[type]++, format);
    const label = printable(mark ?? "") || counted() || "*";
    const note: Note = { number: this.notes.length + 1, label, type, parts: [] };
    this.notes.push(note);
    note.parts = runAtOnce(this.parts(blocks));
    const [first] = note.parts;
    const opening = first?.kind === "text" ? first.spans.find((span) => span.kind === "text") : undefined;
    // A custom mark is repeated as text at the start of the note, so remove it there.
    if (opening) opening.text = (opening.text.trim() === mark ? "" : opening.text).trimStart();
    return note;
  }

  private figure(drawing: Drawing, lifted: Part[]): Span | undefined {
    if (drawing.rule) {
      lifted.push({ kind: "rule" });
      return undefined;
    }
    const { picture, labels, boxes, losesDecoration } = splitDrawing(drawing, this.options.keepsDiagrams);
    for (const { blocks, ...box } of boxes) {
      const parts = runAtOnce(this.parts(blocks));
      if (parts.length > 0) lifted.push({ ...box, parts });
    }
    if (losesDecoration) {
      this.context.warn({
        code: "unsupported-content",
        message: "Lines and shapes that only decorate the page are left out, as this format has no pages.",
      });
    }
    const altText = oneLine([drawing.altText || drawnWords(drawing), labels].filter(Boolean).join(": "));
    return picture && { kind: "figure", figure: { drawing: picture, altText } };
  }
}

function isBlank(span: Span): boolean {
  return span.kind === "bookmark" || (span.kind === "text" && span.text.trim() === "");
}

/** A drop cap takes the style of the word that it starts. */
function joinWaiting(waiting: readonly Span[], spans: Span[]): Span[] {
  const style = spans.find((span) => span.kind === "text")?.style;
  return [...waiting.map((span) => (span.kind === "text" && style ? { ...span, style } : span)), ...spans];
}

const NO_MARGINS = { top: 0, right: 0, bottom: 0, left: 0 };

/** Converts a table, and fills the gaps between its cells, because markup lists cells without positions. */
function* tablePart(table: Table, partsOf: (blocks: readonly Block[]) => Steps<Part[]>): Steps<TablePart> {
  /** For each column, the first row that no cell covers yet. */
  const freeFrom: number[] = [];
  let headerRowCount = 0;
  let isInHeader = true;
  let lowestReach = 0;

  const rows = yield* mapInSteps(table.rows, function* (row, rowIndex) {
    const cells: Cell[] = [];
    let column = 0;
    for (const cell of row.cells) {
      for (; column < cell.column; column++) {
        if ((freeFrom[column] ?? 0) <= rowIndex) cells.push(emptyCell(column));
      }
      const rowSpan = Math.min(cell.rowSpan, table.rows.length - rowIndex);
      // A copy of the array has no spare capacity, which saves memory in a long table.
      cells.push({ parts: (yield* partsOf(cell.blocks)).slice(), ...cell, rowSpan });
      for (; column < cell.column + cell.columnSpan; column++) freeFrom[column] = rowIndex + rowSpan;
      lowestReach = Math.max(lowestReach, rowIndex + rowSpan);
    }
    isInHeader &&= Boolean(row.isHeader);
    if (isInHeader && lowestReach <= rowIndex + 1) headerRowCount = rowIndex + 1;
    return { row, cells };
  });
  return { kind: "table", table, columnCount: freeFrom.length, headerRowCount, rows };
}

function emptyCell(column: number): Cell {
  return { column, columnSpan: 1, rowSpan: 1, margins: NO_MARGINS, borders: {}, parts: [] };
}
