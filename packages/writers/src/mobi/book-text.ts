import {
  type Attributes,
  element,
  type Markup,
  withLineBreaks,
  xml,
} from "@platen/containers/internal-writing";
import type { Context, LinkTarget } from "@platen/model";
import { mapInSteps, type Steps } from "@platen/model/internal";
import type { Book, ContentsEntry } from "../book/book.js";
import { hasPlainLabel } from "../flow/lists.js";
import {
  type Figure,
  type ListPart,
  type Note,
  noteId,
  type Part,
  referenceId,
  type Span,
  type TablePart,
  type TextPart,
  type TextSpan,
} from "../flow/manuscript.js";
import { cssPixels } from "../flow/pictures.js";
import { linkedRuns, notesIn, paragraphsIn, plainText } from "../flow/walk.js";
import { spanAttributes } from "../html/tables.js";
import { portableUrl } from "../markup/url.js";

const PAGE_BREAK = "<mbp:pagebreak/>";
const CONTENTS = "contents_";
const ALIGN = { start: undefined, center: "center", end: "right", justify: "justify", distribute: "justify" };
/** Text that is larger or smaller than the body by at least this factor is marked `big` or `small`. */
const NOTABLE_SCALE = 1.2;
const WIDEST_INDENT = 36;

const startTag = (name: string, attributes: Attributes) =>
  element(name, attributes).source.replace(/\/>$/, ">");
const chapterId = (index: number): string => `chapter_${index}`;

/** Writes a book as HTML 3.2, because Mobipocket readers do not support style sheets. */
export class BookText {
  private readonly text = new LinkedText();

  constructor(
    private readonly book: Book,
    /** Each figure's picture record, from 1. */
    private readonly pictures: ReadonlyMap<Figure, number>,
    private readonly context: Context,
  ) {}

  *write(): Steps<Uint8Array> {
    const { text, book } = this;
    text.add('<html><head><guide><reference type="toc" title="Contents"');
    text.addPosition(CONTENTS);
    text.add(' /><reference type="text" title="Start"');
    text.addPosition(chapterId(0));
    text.add(" /></guide></head><body>");
    for (const [index, parts] of book.chapters.entries()) {
      text.mark(chapterId(index));
      yield* this.parts(parts);
      yield* this.notes(notesIn(parts));
      text.add(PAGE_BREAK);
    }
    text.mark(CONTENTS);
    text.add(element("h2", {}, book.metadata.title));
    this.contents(book.contents);
    text.add("</body></html>");
    return text.toBytes();
  }

  private within(name: string, attributes: Attributes, writeContent: () => void): void {
    this.text.add(startTag(name, attributes));
    writeContent();
    this.text.add(`</${name}>`);
  }

  private *around(name: string, attributes: Attributes, content: Steps<unknown>): Steps {
    this.text.add(startTag(name, attributes));
    yield* content;
    this.text.add(`</${name}>`);
  }

  private link(id: string, writeContent: () => void): void {
    this.text.add("<a");
    this.text.addPosition(id);
    this.text.add(">");
    writeContent();
    this.text.add("</a>");
  }

  private contents(entries: readonly ContentsEntry[]): void {
    for (const { title, chapter, id = chapterId(chapter), children } of entries) {
      this.within("p", { width: 0 }, () => this.link(id, () => this.text.add(xml`${title}`)));
      if (children.length > 0) this.within("blockquote", {}, () => this.contents(children));
    }
  }

  private *notes(notes: readonly Note[]): Steps {
    if (notes.length > 0) this.text.add("<hr/>");
    for (const note of notes) {
      this.text.mark(noteId(note));
      yield* this.parts(note.parts, () =>
        this.link(referenceId(note), () => this.text.add(xml`${note.label}`)),
      );
    }
  }

  /** `writeLead` puts a label at the start of the first paragraph. */
  private *parts(parts: readonly Part[], writeLead?: () => void): Steps {
    if (parts[0]?.kind !== "text") writeLead?.();
    for (const [index, part] of parts.entries()) {
      if (part.kind === "text") this.paragraph(part, index === 0 ? writeLead : undefined);
      else if (part.kind === "list") yield* this.list(part);
      else if (part.kind === "table") yield* this.table(part);
      else if (part.kind === "box") yield* this.around("blockquote", {}, this.parts(part.parts));
      else this.text.add("<hr/>");
      yield;
    }
  }

  /** On a paragraph, `height` is the gap above it and `width` the indent of its first line. */
  private paragraph(part: TextPart, writeLead?: () => void): void {
    const { style, role, level, id } = part;
    const indent = Math.round(Math.min(Math.max(style.indentFirstLine, 0), WIDEST_INDENT));
    const isSpaced = style.spaceBefore + style.spaceAfter + part.gapBefore > 0 || indent === 0;
    const attributes = { align: ALIGN[style.align], height: isSpaced ? "6pt" : "0pt", width: `${indent}pt` };
    if (id) this.text.mark(id);
    const paragraphName = role === "quote" ? "blockquote" : "p";
    this.within(level ? `h${level}` : paragraphName, attributes, () => {
      if (writeLead) {
        writeLead();
        this.text.add(" ");
      }
      for (const [link, spans] of linkedRuns(part.spans)) this.linked(link, () => this.spans(spans, part));
    });
  }

  private list({ entries }: ListPart): Steps {
    const isCounted = entries.every(({ label }, index) => label === `${index + 1}.`);
    const isBulleted = entries.every((entry) => entry.item.format === "bullet" && hasPlainLabel(entry));
    if (isCounted || isBulleted) {
      const items = mapInSteps(entries, ({ parts }) => this.around("li", {}, this.parts(parts)));
      return this.around(isCounted ? "ol" : "ul", {}, items);
    }
    const labelled = mapInSteps(entries, ({ parts, label }) =>
      this.parts(parts, () => this.text.add(xml`${label}`)),
    );
    return this.around("blockquote", {}, labelled);
  }

  private *table({ rows, headerRowCount, table }: TablePart): Steps {
    const isRuled = rows.some(({ cells }) => cells.some(({ borders }) => borders.bottom));
    if (table.title) this.text.add(xml`<p width="0"><b>${table.title}</b></p>`);
    this.text.add(startTag("table", { border: isRuled ? 1 : undefined }));
    for (const [index, { cells }] of rows.entries()) {
      this.text.add("<tr>");
      const name = index < headerRowCount ? "th" : "td";
      for (const cell of cells)
        yield* this.around(name, spanAttributes(cell), this.parts(this.withoutTables(cell.parts)));
      this.text.add("</tr>");
    }
    this.text.add("</table>");
  }

  private withoutTables(parts: readonly Part[]): Part[] {
    return parts.flatMap<Part>((part) => {
      if (part.kind !== "table") return part;
      this.warn("MOBI cannot nest tables: an inner table becomes lines of text.");
      return paragraphsIn([part]);
    });
  }

  private linked(link: LinkTarget | undefined, writeContent: () => void): void {
    const href = link?.kind === "url" && portableUrl(link.url, this.context);
    const id = link?.kind === "anchor" && this.book.manuscript.anchorIds.get(link.name);
    if (href) this.within("a", { href }, writeContent);
    else if (id) this.link(id, writeContent);
    else writeContent();
  }

  private spans(spans: readonly Span[], paragraph: TextPart): void {
    for (const span of spans) {
      if (span.kind === "bookmark") {
        this.text.mark(this.book.manuscript.anchorIds.get(span.name) ?? "");
      } else if (span.kind === "note") {
        this.text.mark(referenceId(span.note));
        this.link(noteId(span.note), () => this.text.add(element("sup", {}, span.note.label)));
      } else if (span.kind === "figure") {
        this.text.add(this.figure(span.figure));
      } else if (span.kind === "text") {
        this.text.add(this.styled(span, paragraph));
      } else {
        this.warn("MOBI has no equations or ruby: they are written as plain text.");
        this.text.add(xml`${plainText([span])}`);
      }
    }
  }

  private figure(figure: Figure): Markup {
    const index = this.pictures.get(figure);
    const { drawing, altText } = figure;
    if (!index) return xml`${altText}`;
    const size = { width: cssPixels(drawing.width), height: cssPixels(drawing.height) };
    return element("img", { recindex: String(index).padStart(5, "0"), ...size, alt: altText || undefined });
  }

  private styled({ text, style, link }: TextSpan, { role }: TextPart): Markup {
    const scale = role === "heading" ? 1 : style.size / this.book.manuscript.bodyStyle.size;
    const names = [
      style.bold && "b",
      style.italic && "i",
      style.underline && !link && "u",
      style.strike && "strike",
      style.script?.slice(0, 3),
      role === "code" && "tt",
      scale >= NOTABLE_SCALE && "big",
      scale <= 1 / NOTABLE_SCALE && "small",
    ].filter((name) => typeof name === "string");
    const shown = role === "code" ? text.replace(/[ \t]/g, "\u00A0") : text.replaceAll("\u00AD", "");
    return names.reduceRight((content, name) => element(name, {}, content), withLineBreaks(shown));
  }

  private warn(message: string): void {
    this.context.warn({ code: "approximated-content", message });
  }
}

const POSITION_DIGITS = 10;

/** A book's markup, in which a link is the byte offset of its target. */
class LinkedText {
  private readonly chunks: Buffer[] = [];
  private readonly places = new Map<string, number>();
  private readonly links: { digits: Buffer; id: string }[] = [];
  private length = 0;

  add(markup: Markup | string): void {
    this.push(Buffer.from(markup.toString()));
  }

  /** Records the current offset as a link target. */
  mark(id: string): void {
    this.places.set(id, this.length);
  }

  /** Adds a `filepos` attribute, whose value is filled in at the end. */
  addPosition(id: string): void {
    const digits = Buffer.alloc(POSITION_DIGITS);
    this.add(" filepos=");
    this.push(digits);
    this.links.push({ digits, id });
  }

  toBytes(): Uint8Array {
    for (const { digits, id } of this.links)
      digits.write(String(this.places.get(id) ?? 0).padStart(POSITION_DIGITS, "0"));
    return Buffer.concat(this.chunks);
  }

  private push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
  }
}
