import {
  type Block,
  type Context,
  type Drawing,
  type FlowDocument,
  type Inline,
  mapInSteps,
  type NoteReference,
  type Paragraph,
  runAtOnce,
  type Steps,
  type TableRow,
} from "@platen/model/internal";
import { drawnWords } from "../flow/drawings.js";
import { mathText } from "../flow/math-text.js";
import { RunResolver } from "../flow/run-text.js";

const LIST_INDENT = "  ";

/** Converts a document to text: a line for each paragraph or table row, and then the notes. */
export function* flowText(flow: FlowDocument, context: Context): Steps<string> {
  const reader = new FlowReader(context);
  const lines = (yield* mapInSteps(flow.sections, ({ blocks }) => reader.lines(blocks))).flat();
  const running = flow.sections.flatMap(({ headers, footers }) => [
    ...Object.values(headers),
    ...Object.values(footers),
  ]);
  const hasWords = (blocks: Block[] = []) =>
    /\p{L}/u.test(runAtOnce(new FlowReader(context).lines(blocks)).join(""));
  if ([...new Set(running)].some(hasWords)) leaveOut("Running headers and footers", context);
  return [...lines, ...(yield* reader.noteLines())].map((line) => `${line}\n`).join("");
}

function leaveOut(what: string, context: Context): void {
  const message = `${what} are left out of the text. With the option "pageBreaks", all printed words are kept.`;
  context.warn({ code: "unsupported-content", message });
}

class FlowReader {
  private readonly runs = new RunResolver();
  private readonly notes: { mark: string; note: NoteReference }[] = [];
  private numberedNotes = 0;
  /** A pending drop cap. It is stored as a paragraph of its own, but belongs to the next one. */
  private dropCap = "";

  constructor(private readonly context: Context) {}

  *lines(blocks: readonly Block[]): Steps<string[]> {
    const lines: string[][] = [];
    for (const [index, block] of blocks.entries()) {
      const leadsParagraph = blocks[index + 1]?.kind === "paragraph";
      lines.push(
        block.kind === "table"
          ? yield* mapInSteps(block.rows, (row) => this.row(row))
          : this.paragraph(block, leadsParagraph),
      );
      yield;
    }
    return lines.flat();
  }

  *noteLines(): Steps<string[]> {
    const lines = this.notes.length > 0 ? [""] : [];
    // The list can grow during this loop, because a note may contain notes.
    for (const { mark, note } of this.notes)
      lines.push(`${mark} ${(yield* this.lines(note.blocks)).join("\n").trim()}`);
    return lines;
  }

  /** Tabs separate the cells, so the paragraphs within a cell are joined with spaces. */
  private *row({ cells }: TableRow): Steps<string> {
    const columns: string[] = [];
    for (const { column, blocks } of cells) {
      const lines = yield* this.lines(blocks);
      columns[column] = lines
        .filter(Boolean)
        .join(" ")
        .replace(/[\t\n]/g, " ");
    }
    return columns.join("\t").trimEnd();
  }

  private paragraph({ inlines, list, style }: Paragraph, leadsParagraph: boolean): string[] {
    const label = list?.format === "bullet" ? "•" : list?.label;
    const start =
      list && label && !list.labelStyle.hidden ? `${LIST_INDENT.repeat(list.level)}${label} ` : "";
    const text = this.dropCap + inlines.map((inline) => this.inline(inline)).join("");
    this.dropCap = style.frame?.dropCap && leadsParagraph ? text : "";
    if (this.dropCap) return [];
    const drawings = inlines.flatMap((inline) =>
      inline.kind === "drawing" && !inline.style.hidden ? inline.drawing : [],
    );
    return [start + text, ...drawings.flatMap((drawing) => this.drawing(drawing))];
  }

  private drawing(drawing: Drawing): string[] {
    if (drawing.graphics.some(({ kind }) => kind === "picture"))
      this.context.warn({ code: "unsupported-content", message: "Pictures are left out of the text." });
    // WordArt is drawn as outlines, so only its description has its words.
    const isDescribedArt = drawing.altText && drawing.graphics.every(({ kind }) => kind === "art");
    if (isDescribedArt || drawnWords(drawing)) leaveOut("The labels of charts and drawings", this.context);
    return drawing.graphics.flatMap((graphic) =>
      graphic.kind === "text-box" ? runAtOnce(this.lines(graphic.blocks)) : [],
    );
  }

  private inline(inline: Inline): string {
    if (inline.kind === "bookmark" || inline.style.hidden) return "";
    switch (inline.kind) {
      case "text":
      case "field":
        return this.runs.text(inline.text, inline.style).replaceAll("\u00AD", "").replaceAll("\u2011", "-");
      case "tab":
        return "\t";
      case "break":
        return "\n";
      case "note": {
        const mark = `[${inline.mark ?? ++this.numberedNotes}]`;
        this.notes.push({ mark, note: inline });
        return mark;
      }
      case "ruby":
        return `${this.runs.line(inline.base)}(${this.runs.line(inline.guide)})`;
      case "equation":
        return mathText(inline.nodes);
      case "check-box":
        return inline.checked ? "☒" : "☐";
      case "note-mark":
      case "drawing":
        return "";
    }
  }
}
