import type {
  Block,
  BookmarkStart,
  Context,
  Inline,
  LinkTarget,
  ListItem,
  Paragraph,
  RunStyle,
  TextRun,
} from "@platen/model";
import { contentOfBareField, type FormData } from "./field-content.js";
import {
  type FieldInstruction,
  linkOfField,
  pageFieldOf,
  parseFieldInstruction,
} from "./field-instruction.js";
import { warningOfField } from "./field-warnings.js";
import type { Content, FieldFlags, FieldLog, RecordedField, Span } from "./fields/field-log.js";
import type { ListCounter } from "./lists.js";
import { isWordedFormat, numberInLanguage } from "./number-words.js";
import type { RunFormat } from "./run-format.js";
import type { ResolvedParagraph } from "./style-sheet.js";

interface OpenField {
  code: string;
  style: RunStyle;
  form?: FormData;
  flags?: FieldFlags;
  /** The code with its formatting, and with the fields that are nested in it. */
  parts: RecordedField["code"];
  /** The result of a field that is part of another's code. */
  stored: Content[];
  start?: BookmarkStart;
  /** Set once the code has ended. */
  result?: { inlines: Inline[]; from: number; outerLink: LinkTarget | undefined; additionsBefore: number };
}

export interface ParagraphEnd {
  format: ResolvedParagraph;
  mark: RunFormat;
  /** The paragraph mark is a tracked deletion, so the paragraph merges with the next. */
  isDeleted?: boolean;
}

const UNDECORATED: RunFormat = { underline: "none", shading: null };

/** The limit on nested fields. Word itself allows 20. */
const DEEPEST_FIELDS = 64;

const isInCode = (field: OpenField) => !field.result;
const isBookmark = (inline: Inline) => inline.kind === "bookmark";
const isVisible = (inline: Inline) => inline.kind !== "bookmark" && !inline.style.hidden;

/**
 * Collects one flow of text (the body, a header, a note, a text box) into paragraphs. It follows
 * fields, which may nest and span paragraphs, and numbers list items.
 */
export class Story {
  /** The link that new content belongs to. */
  link: LinkTarget | undefined;
  private inlines: Inline[] = [];
  private readonly fields: OpenField[] = [];
  /** A paragraph whose mark is hidden or deleted, and which will merge with the next. */
  private runOn: ParagraphEnd | undefined;
  /** New text is not appended to a run before this index, so that a field's result starts a new run. */
  private joinFrom = 0;
  private automaticNumber = 0;
  /** Counts added content, to tell whether a field that spans paragraphs has a result. */
  private additions = 0;
  private isContentsEntry = false;
  private readonly openBookmarks = new Map<string, Span>();
  private readonly context: Pick<Context, "warn"> | undefined;
  private readonly log: FieldLog | undefined;

  /** Without a document, the story reports no warnings, and its fields keep their stored results. */
  constructor(
    readonly counter: ListCounter,
    document?: { context: Pick<Context, "warn">; fields: FieldLog },
  ) {
    this.context = document?.context;
    this.log = document?.fields;
  }

  /** Whether the current paragraph has any visible content yet. */
  get hasContent(): boolean {
    return this.inlines.some(isVisible);
  }

  /** Whether a field that is still to be worked out starts in the current paragraph. */
  get awaitsField(): boolean {
    return this.inlines.some((inline) => {
      const field = inline.kind === "bookmark" ? this.log?.fields.get(inline) : undefined;
      return field && this.log?.isDue(field);
    });
  }

  /** The text of the paragraph so far. */
  get textRuns(): TextRun[] {
    return this.inlines.filter((inline) => inline.kind === "text");
  }

  /** The name of the innermost field, in capitals. */
  get fieldName(): string {
    return parseFieldInstruction(this.fields.at(-1)?.code ?? "").name;
  }

  get isInTableOfContents(): boolean {
    return this.fields.length > 0 && this.fields.some(({ code }) => /^\s*TOC\b/.test(code));
  }

  get isInFieldCode(): boolean {
    return this.fields.some(isInCode);
  }

  /** Adds text that has no tabs or line breaks. Inside a field's code, the text is appended to the code. */
  addText(text: string, style: RunStyle): void {
    const field = this.fields.findLast(isInCode);
    if (field) {
      if (field.code.trim() === "") field.style = style;
      field.code += text;
      this.add({ kind: "text", text, style });
      return;
    }
    if (text) this.additions++;
    const last = this.inlines.length > this.joinFrom ? this.inlines.at(-1) : undefined;
    if (last?.kind === "text" && last.style === style && last.link === this.link) last.text += text;
    else if (text) this.add({ kind: "text", text, style });
  }

  add(inline: Exclude<Inline, BookmarkStart>): void {
    if (this.link) inline.link ??= this.link;
    if (this.isInFieldCode) {
      this.addToCode(inline);
      return;
    }
    this.isContentsEntry ||= inline.kind === "text" && this.isInTableOfContents;
    this.inlines.push(inline);
    this.additions++;
  }

  /** `id` is what the format repeats at the bookmark's end. */
  addBookmark(name: string, id = name): void {
    // Word adds the `_GoBack` bookmark itself, to record where the last edit was.
    if (name === "_GoBack" || name === "") return;
    const span: Span = { start: { kind: "bookmark", name } };
    this.inlines.push(span.start);
    if (!this.log || this.log.bookmarks.has(name.toLowerCase())) return;
    this.log.bookmarks.set(name.toLowerCase(), span);
    this.openBookmarks.set(id, span);
  }

  /** Adds the place of a comment. It takes no room. */
  addMarker(marker: BookmarkStart): void {
    this.inlines.push(marker);
  }

  /** Returns where the content lies that `read` adds, unless that is part of a field's code. */
  spanOf(read: () => void): Span | undefined {
    const start = this.isInFieldCode ? undefined : this.log?.mark(this.inlines);
    read();
    return start && { start, end: this.log?.mark(this.inlines) };
  }

  endBookmark(id: string): void {
    const span = this.openBookmarks.get(id);
    if (span) span.end = this.log?.mark(this.inlines);
    this.openBookmarks.delete(id);
  }

  beginField(style: RunStyle, form?: FormData, flags?: FieldFlags): void {
    // Unclosed fields accumulate, and every `addText` call searches them all, so the stack is capped.
    if (this.fields.push({ code: "", style, form, flags, parts: [], stored: [] }) > DEEPEST_FIELDS)
      this.fields.shift();
  }

  describeFormField(form: FormData): void {
    const field = this.fields.at(-1);
    if (field) field.form = form;
  }

  beginFieldResult(): void {
    const field = this.fields.at(-1);
    if (!field || field.result) return;
    if (this.fields.every((open) => open.result || open === field))
      field.start = this.log?.mark(this.inlines);
    this.joinFrom = this.inlines.length;
    field.result = {
      inlines: this.inlines,
      from: this.joinFrom,
      outerLink: this.link,
      additionsBefore: this.additions,
    };
    this.link ??= linkOfField(parseFieldInstruction(field.code));
  }

  /** DOC files give a field's flags at its end. */
  endField(flags?: FieldFlags): void {
    this.beginFieldResult();
    const open = this.fields.pop();
    if (!open?.result) return;
    const { style, form, parts: code, stored, start, result } = open;
    const instruction = parseFieldInstruction(open.code);
    const { link } = this;
    const field: RecordedField = {
      kind: "recorded-field",
      ...open.flags,
      ...flags,
      code,
      instruction,
      style,
      form,
      link,
      stored,
      hasResult: stored.length > 0,
    };
    const outer = this.fields.at(-1);
    if (!this.isInFieldCode) {
      const isInOneParagraph = result.inlines === this.inlines;
      // Word prints a result of empty paragraphs as it is, unless it has been asked to update the field.
      field.hasResult = (!isInOneParagraph && !field.isDirty) || this.additions > result.additionsBefore;
      const content = isInOneParagraph ? this.resolveField(open, instruction, result.from) : undefined;
      if (start && this.log) {
        field.span = { start, end: this.log.mark(this.inlines) };
        this.log.fields.set(start, field);
      }
      const warning =
        !style.hidden && content?.kind !== "ruby" && warningOfField(field, this.log?.isDue(field) ?? false);
      if (warning) this.context?.warn(warning);
    } else if (outer?.result) for (const item of stored) outer.stored.push(item);
    else outer?.parts.push(field);
    this.link = result.outerLink;
  }

  /** Call this at the end of the story. An unclosed field code has consumed all the text after it. */
  warnOfOpenField(): void {
    const message = "A field has no end, so the text after its start is left out.";
    if (this.isInFieldCode) this.context?.warn({ code: "damaged-part", message });
  }

  /** Ends the paragraph and adds it to `blocks`, unless it merges with the next. */
  endParagraph(blocks: Block[], end: ParagraphEnd): Paragraph | undefined {
    const markStyle = end.format.run(end.mark);
    if (this.isInFieldCode && !end.isDeleted && !markStyle.hidden)
      this.addToCode({ kind: "paragraph-break", style: end.format.style, markStyle });
    const isHidden = markStyle.hidden || this.isInFieldCode;
    const lead = this.runOn && !this.runOn.isDeleted && this.hasContent ? this.runOn : end;
    if (isHidden || end.isDeleted) {
      this.runOn = this.hasContent ? lead : { ...end, isDeleted: true };
      return undefined;
    }
    const paragraph = this.takeParagraph(lead);
    blocks.push(paragraph);
    return paragraph;
  }

  /** Ends a cell or a story, which keeps one paragraph even when its mark does not show. */
  finish(blocks: Block[]): void {
    if (this.runOn && blocks.length === 0) blocks.push(this.takeParagraph(this.runOn));
    this.flush(blocks);
  }

  /** Ends a pending paragraph that has no next paragraph to merge with, such as one before a table. */
  flush(blocks: Block[]): void {
    if (this.runOn && this.hasContent) blocks.push(this.takeParagraph(this.runOn));
    this.runOn = undefined;
  }

  private addToCode(item: Content): void {
    const field = this.fields.at(-1);
    if (field?.result) field.stored.push(item);
    else field?.parts.push(item);
  }

  private takeParagraph({ format, mark }: ParagraphEnd): Paragraph {
    const { style, list } = format;
    const paragraph: Paragraph = {
      kind: "paragraph",
      style,
      markStyle: format.run(mark),
      // An array that has grown keeps room for 17 entries. The log knows one with markers by its identity.
      inlines: this.inlines.some(isBookmark) ? this.inlines : this.inlines.slice(),
    };
    if (this.isContentsEntry) paragraph.isContentsEntry = true;
    if (list) {
      // A label has the paragraph mark's formatting, except for its underline and shading.
      const label = { ...mark, ...UNDECORATED, ...list.list.levelAt(list.level)?.run };
      const labelStyle = format.run(label);
      const item = this.counter.next(list.list, list.level, labelStyle.language);
      if (item) paragraph.list = { ...item, labelStyle };
    }
    if (this.context) warnOfParagraph(paragraph, this.context);
    this.inlines = [];
    this.isContentsEntry = false;
    this.joinFrom = 0;
    this.runOn = undefined;
    return paragraph;
  }

  /**
   * Replaces a page field's stored result with a live field, or generates content for a field that has no
   * result. Returns the generated content.
   */
  private resolveField(
    { code, style, form }: OpenField,
    instruction: FieldInstruction,
    resultFrom: number,
  ): Inline | undefined {
    const pageField = pageFieldOf(instruction);
    if (pageField) {
      const result = this.inlines.splice(resultFrom);
      const runs = result.filter((inline) => inline.kind === "text");
      this.inlines.push(...result.filter(isBookmark));
      const text = runs.map((run) => run.text).join("");
      this.add({
        kind: "field",
        ...pageField,
        text,
        ...(!text && { isStale: true }),
        style: runs[0]?.style ?? style,
      });
      return undefined;
    }
    if (this.inlines.slice(resultFrom).some((inline) => inline.kind !== "bookmark")) return undefined;
    const content = contentOfBareField({ code, instruction, style, form }, () => ++this.automaticNumber);
    if (content && content.kind !== "bookmark") this.add(content);
    return content;
  }
}

/** The formats of ECMA-376 17.18.59 that `formatListNumber` writes as digits. A custom one is named by a sample. */
const UNSUPPORTED_FORMAT =
  /^(bahtText|dollarText|vietnameseCounting|hindiCounting|thaiCounting|custom)$|^(?!0+1, |α, |Α, ).*, \.\.\.$/;

/** Warns about formatting that layout does not support, but only if it would change this paragraph. */
function warnOfParagraph({ list }: Paragraph, context: Pick<Context, "warn">): void {
  if (list && isNumberApproximated(list)) {
    const message = "List numbers in another language's words or letters are shown in English or as digits.";
    context.warn({ code: "approximated-content", message, details: { format: list.format } });
  }
}

function isNumberApproximated({ format, value, labelStyle: { language = "en" } }: ListItem): boolean {
  if (isWordedFormat(format)) return !language.startsWith("en") && !numberInLanguage(value, format, language);
  return UNSUPPORTED_FORMAT.test(format);
}
