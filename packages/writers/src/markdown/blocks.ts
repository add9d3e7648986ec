import { oneLine } from "@platen/containers/internal-writing";
import { type Context, mapInSteps, type Steps } from "@platen/model/internal";
import { hasPlainLabel } from "../flow/lists.js";
import type { ListPart, Note, Part, TablePart, TextPart } from "../flow/manuscript.js";
import { type Passage, paragraphsIn, passagesOf, plainText, spansIn } from "../flow/walk.js";
import { escapeLineStart, escapeText, fenceFor } from "./escape.js";
import type { InlineWriter } from "./inlines.js";

const NOTE_INDENT = "    ";
const SHORTEST_FENCE = 3;
const COLUMN_RULES = { start: "---", justify: "---", distribute: "---", center: ":-:", end: "--:" };

export class BlockWriter {
  constructor(
    private readonly inlines: InlineWriter,
    private readonly context: Context,
  ) {}

  /** With `isInItem`, a nested list follows its parent item without a blank line. */
  *parts(parts: readonly Part[], isInItem = false): Steps<string> {
    let written = "";
    let usesOtherMarker = false;
    const passages = passagesOf(parts);
    for (const [index, passage] of passages.entries()) {
      // Adjacent lists would be parsed as one, unless their markers differ.
      usesOtherMarker = passages[index - 1]?.kind === "list" && !usesOtherMarker;
      const text = yield* this.block(passage, usesOtherMarker);
      const isClose = isInItem && passage.kind === "list" && /^(-|1\.) \S/.test(text);
      if (text) written += written ? (isClose ? "\n" : "\n\n") + text : text;
    }
    return written;
  }

  *note({ number, parts }: Note): Steps<string> {
    return hanging(`[^${number}]: `, yield* this.parts(parts), NOTE_INDENT);
  }

  private *block(passage: Passage, usesOtherMarker: boolean): Steps<string> {
    yield;
    switch (passage.kind) {
      case "text":
        return this.paragraph(passage);
      case "quote":
        return `> ${this.paragraphs(passage.paragraphs).replaceAll("\n", "\n> ")}`;
      case "code":
        return this.code(passage.paragraphs);
      case "list":
        return yield* this.list(passage, usesOtherMarker);
      case "table":
        return yield* this.table(passage);
      case "box":
        return yield* this.parts(passage.parts);
      case "rule":
        return "***";
    }
  }

  private paragraphs(parts: readonly TextPart[]): string {
    return parts.map((part) => this.paragraph(part)).join("\n\n");
  }

  /** A fenced block cannot hold pictures or notes, so code that has them is written as paragraphs. */
  private code(paragraphs: readonly TextPart[]): string {
    if (spansIn(paragraphs).some(({ kind }) => kind === "figure" || kind === "note"))
      return this.paragraphs(paragraphs);
    const code = paragraphs.map(({ spans }) => plainText(spans)).join("\n");
    const fence = fenceFor(code, SHORTEST_FENCE);
    return code.trim() && `${fence}\n${code}\n${fence}`;
  }

  private paragraph(part: TextPart): string {
    const text = this.inlines.paragraph(part, part.role === "heading");
    if (part.level) return `${"#".repeat(part.level)} ${text.replaceAll("\n", " ").replace(/#$/, "\\#")}`;
    return text.split("\n").map(escapeLineStart).join("\\\n");
  }

  /** Markdown lists count only in digits, so any other label is written as text after a bullet. */
  private *list({ entries }: ListPart, usesOtherMarker: boolean): Steps<string> {
    const isNumbered = entries.every(({ item, label }) => label.replace(/[.)]$/, "") === String(item.value));
    const [bullet, stop] = usesOtherMarker ? ["*", ")"] : ["-", "."];
    const texts = yield* mapInSteps(entries, (entry) => this.parts(entry.parts, true));
    const items = entries.map((entry, index) => {
      const marker = isNumbered ? `${entry.item.value}${stop} ` : `${bullet} `;
      const isSaid = isNumbered || (entry.item.format === "bullet" && hasPlainLabel(entry));
      const label = isSaid ? "" : escapeLineStart(`${escapeText(entry.label)} `);
      return hanging(marker, label + texts[index]);
    });
    return items.join("\n");
  }

  private *table({ table, rows, columnCount }: TablePart): Steps<string> {
    const cells = rows.flatMap((row) => row.cells);
    if (cells.some((cell) => cell.columnSpan > 1 || cell.rowSpan > 1))
      this.warn("Markdown cannot merge cells: the text of a merged cell stands in its first row and column.");
    const rules = new Array<string>(columnCount).fill(COLUMN_RULES.start);
    for (const { column, parts } of rows.at(-1)?.cells ?? [])
      rules[column] = COLUMN_RULES[paragraphsIn(parts)[0]?.style.align ?? "start"];

    const lineOf = (texts: string[]) => `| ${texts.join(" | ")} |`;
    const lines: string[] = [];
    for (const [index, row] of rows.entries()) {
      const texts = new Array<string>(columnCount).fill("");
      for (const { column, parts } of row.cells)
        texts[column] = this.cellLines(parts, index === 0).join("<br>");
      lines.push(lineOf(texts));
      if (index === 0) lines.push(lineOf(rules));
      yield;
    }
    const title = oneLine(table.title ?? "");
    return (title ? `**${escapeText(title)}**\n\n` : "") + lines.join("\n");
  }

  private cellLines(parts: readonly Part[], isHeader: boolean): string[] {
    return parts.flatMap((part) => {
      if (part.kind === "text") return this.inlines.paragraph(part, isHeader).split("\n");
      if (part.kind === "list") {
        return part.entries.flatMap(({ label, parts: inner }) => {
          const [first = "", ...rest] = this.cellLines(inner, isHeader);
          return [`${escapeText(label)} ${first}`, ...rest];
        });
      }
      if (part.kind === "table")
        this.warn("Markdown cannot nest tables: an inner table becomes lines of text.");
      return this.cellLines(paragraphsIn([part]), isHeader);
    });
  }

  private warn(message: string): void {
    this.context.warn({ code: "approximated-content", message });
  }
}

function hanging(marker: string, text: string, indent = " ".repeat(marker.length)): string {
  return (marker + text.replace(/\n(?=[^\n])/g, `\n${indent}`)).trimEnd();
}
