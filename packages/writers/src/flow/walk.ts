import { oneLine } from "@platen/containers/internal-writing";
import { heaviest, type LinkTarget, type RunStyle, runsByKey } from "@platen/model/internal";
import type { Figure, Note, Part, Span, TextPart } from "./manuscript.js";
import { mathText } from "./math-text.js";

/** Returns the paragraphs in reading order, including those in lists, tables and boxes, but not in notes. */
export function paragraphsIn(parts: readonly Part[], found: TextPart[] = []): TextPart[] {
  for (const part of parts) {
    if (part.kind === "text") found.push(part);
    else if (part.kind === "box") paragraphsIn(part.parts, found);
    else if (part.kind === "list") for (const entry of part.entries) paragraphsIn(entry.parts, found);
    else if (part.kind === "table")
      for (const row of part.rows) for (const cell of row.cells) paragraphsIn(cell.parts, found);
  }
  return found;
}

/** Returns all spans. The spans of each note follow its reference. */
export function spansIn(parts: readonly Part[], found: Span[] = []): Span[] {
  for (const { spans } of paragraphsIn(parts)) {
    for (const span of spans) {
      found.push(span);
      if (span.kind === "note") spansIn(span.note.parts, found);
    }
  }
  return found;
}

export function figuresIn(parts: readonly Part[]): Figure[] {
  return spansIn(parts)
    .filter((span) => span.kind === "figure")
    .map((span) => span.figure);
}

export function notesIn(parts: readonly Part[]): Note[] {
  return spansIn(parts)
    .filter((span) => span.kind === "note")
    .map((span) => span.note);
}

/** Converts spans to plain text. A note reference becomes its label in brackets. */
export function plainText(spans: readonly Span[]): string {
  return spans.map(spanText).join("");
}

function spanText(span: Span): string {
  switch (span.kind) {
    case "text":
      return span.text.replaceAll("\u00AD", "");
    case "note":
      return `[${span.note.label}]`;
    case "ruby":
      return `${span.base}(${span.guide})`;
    case "equation":
      return mathText(span.nodes);
    case "bookmark":
    case "figure":
      return "";
  }
}

/** A paragraph's words on one line, for a title or a table of contents. */
export function titleOf({ spans }: Pick<TextPart, "spans">): string {
  return oneLine(plainText(spans.filter((span) => span.kind !== "note")));
}

export function commonestStyle(spans: readonly Span[]): RunStyle | undefined {
  const texts = spans.filter((span) => span.kind === "text");
  return texts.length === 1
    ? texts[0]?.style
    : heaviest(texts.map(({ style, text }) => [style, text.length]));
}

export function linkedRuns(spans: readonly Span[]): [LinkTarget | undefined, Span[]][] {
  return runsByKey(spans, (span) => span.link);
}

export type Passage = Part | { kind: "quote" | "code"; paragraphs: TextPart[] };

/** Groups consecutive paragraphs of a quotation or of code. Every other part is a passage by itself. */
export function passagesOf(parts: readonly Part[]): Passage[] {
  const roleOf = (part: Part) =>
    part.kind === "text" && (part.role === "quote" || part.role === "code") ? part.role : undefined;
  return runsByKey(parts, roleOf).flatMap<Passage>(([kind, run]) =>
    kind ? { kind, paragraphs: paragraphsIn(run) } : run,
  );
}
