import { ByteCursor, bitsOf, codePageOfCharset, WESTERN_CODE_PAGE } from "@platen/containers/internal";
import { type Block, type RunStyle, type Steps, throwIfAborted, unlessDamaged } from "@platen/model/internal";
import { commentMarker } from "../comments.js";
import { type FormData, formValue, symbolCharacter } from "../field-content.js";
import { decodeLegacyText, SYMBOL_CHARSET, SYMBOL_CODE_PAGE } from "../legacy-formats.js";
import { ListCounter, warnOfBulletPicture } from "../lists.js";
import { COMMENTED } from "../revisions.js";
import { inFont } from "../run-format.js";
import { Story } from "../story.js";
import type { ResolvedParagraph } from "../style-sheet.js";
import { TableNest } from "../table-nest.js";
import type { FloatingShapes } from "./drawings/floating-shapes.js";
import { readInlinePicture } from "./drawings/inline-picture.js";
import type { Sprm } from "./file/sprms.js";
import { type Range, readString, readStrings } from "./file/structures.js";
import { paragraphPropertiesOf } from "./format/paragraph-sprms.js";
import { rowDefinitionOf } from "./format/row-sprms.js";
import { type RunProperties, runPropertiesOf } from "./format/run-sprms.js";
import type { DocumentReading } from "./reading.js";
import type { Reference } from "./tables/references.js";
import { Word6Numbering } from "./word-6-numbering.js";

/** The characters with a meaning of their own ([MS-DOC] 2.6.1). */
const CHARACTERS = {
  pageNumber: "\x00",
  picture: "\x01",
  noteNumber: "\x02",
  noteSeparator: "\x03",
  noteContinuation: "\x04",
  commentMark: "\x05",
  cellEnd: "\x07",
  shape: "\x08",
  tab: "\t",
  paragraphEnd: "\r",
  fieldBegin: "\x13",
  fieldSeparator: "\x14",
  fieldEnd: "\x15",
  fixedHyphen: "\x1e",
  softHyphen: "\x1f",
} as const;

const KNOWN_CHARACTERS = new Set<string>(Object.values(CHARACTERS));
/** This list id means that the paragraph is in no list, or uses Word 6 numbering. */
const NO_LIST = 0x7ff;

const BREAKS = new Map(Object.entries({ "\v": "line", "\f": "page", "\x0e": "column" } as const));

/** Reads one flow of text: the body, a header, a note or a text box. */
export class StoryReader {
  private readonly story: Story;
  private readonly tables: TableNest;
  private readonly word6Numbering = new Word6Numbering();
  /** The table nesting depth of the last paragraph. */
  private depth = 0;

  constructor(
    private readonly document: DocumentReading,
    private readonly shapes: FloatingShapes,
  ) {
    this.story = new Story(new ListCounter(), document);
    this.tables = new TableNest(document.context.limits, document.styles.defaultStyleId);
  }

  /**
   * The last character of the range always ends a paragraph, whether it is a paragraph, cell or section mark.
   */
  *read(range: Range): Steps<Block[]> {
    const { characters } = this.document.text;
    const end = Math.min(range.end, characters.length);
    for (let start = range.start, position = start; position < end; position++) {
      const character = characters[position];
      if (character !== CHARACTERS.paragraphEnd && character !== CHARACTERS.cellEnd && position < end - 1)
        continue;
      this.readParagraph(start, position);
      start = position + 1;
      yield;
    }
    const blocks = this.tables.take();
    this.story.finish(blocks);
    this.story.warnOfOpenField();
    return blocks;
  }

  private readParagraph(start: number, markPosition: number): void {
    const { text, styles, file, markup, context, fonts, audit } = this.document;
    throwIfAborted(context.signal);
    const sprms = text.paragraphAt(markPosition);
    const { format: direct, depth, endsRow, endsInnerCell } = paragraphPropertiesOf(sprms);
    audit.format(sprms, direct.styleId);
    if (endsRow && depth > 0) {
      const definition = rowDefinitionOf(sprms, file.isWord6);
      if (!markup && runPropertiesOf(text.runAt(markPosition).sprms, fonts).revision === "deleted")
        definition.row.hidden = true;
      this.tables.endRow(depth, definition);
      return;
    }

    // A paragraph whose mark is hidden or deleted does not run on into a table.
    if (depth > this.depth) this.story.flush(this.tables.blocksAt(this.depth));
    this.depth = depth;
    // In a table, a paragraph's frame only repeats the position of the table, so it is ignored.
    const format = styles.paragraph(depth > 0 ? { ...direct, frame: undefined } : direct);
    warnOfBulletPicture(format.list, context);
    const markCharacter = text.characters.charAt(markPosition);
    const end = markCharacter < " " ? markPosition : markPosition + 1;
    for (let position = start; position < end; ) position = this.readRun(position, end, format);
    this.addBookmarks(markPosition);

    const mark = this.runAt(markPosition, format).properties;
    const blocks = this.tables.blocksAt(depth);
    const paragraph = this.story.endParagraph(blocks, {
      format,
      mark: mark.format,
      isDeleted: mark.revision === "deleted" && !markup,
    });
    if (paragraph && file.isWord6)
      paragraph.list = this.word6Numbering.next(sprms, paragraph.markStyle, fonts);
    if (paragraph && !paragraph.list && paragraph.inlines.length > 0) {
      const { listId = 0, styleId } = direct;
      const isWord6Style = file.isWord6 || listId === NO_LIST;
      if (isWord6Style ? audit.hasWord6Label(sprms, styleId) : listId > 0 && !format.list)
        audit.account("sprmPIlfo");
    }
    if (depth > 0 && (endsInnerCell || markCharacter === CHARACTERS.cellEnd)) {
      this.story.finish(blocks);
      this.tables.endCell(depth);
    }
  }

  private runAt(
    position: number,
    { runBase }: ResolvedParagraph,
  ): { properties: RunProperties; sprms: readonly Sprm[]; end: number } {
    const { text, fonts, styles } = this.document;
    const { sprms, end } = text.runAt(position);
    return {
      properties: runPropertiesOf(sprms, fonts, (styleId) => styles.withCharacterStyle(runBase, styleId)),
      sprms,
      end,
    };
  }

  /** Reads one run, and returns the position after it. */
  private readRun(start: number, limit: number, paragraph: ResolvedParagraph): number {
    const { text, markup, references, bookmarks, audit, styles, commented } = this.document;
    const { properties, sprms, end: runEnd } = this.runAt(start, paragraph);
    const formatEnd = Math.max(start + 1, Math.min(runEnd, limit));
    const alike =
      commented?.subarray(start, formatEnd).findIndex((count) => count !== commented[start]) ?? -1;
    const end = alike > 0 ? start + alike : formatEnd;
    const { format, revision, revisionAuthor, symbol } = properties;
    if (revision && !markup) audit.account("sprmCFRMark");
    if (revision === "deleted" && !markup) return end;
    const shown = markup && {
      ...(revision && markup.formatOf(revision, String(revisionAuthor))),
      ...(commented?.[start] ? COMMENTED : undefined),
    };
    const own = format.styleId && this.story.isInTableOfContents ? styles.withoutLinkStyle(format) : format;
    const style = paragraph.run({ ...own, ...shown, ...(symbol && inFont(symbol.font)) });
    if (!style.hidden) audit.format(sprms, format.styleId);

    let textStart = start;
    for (let position = start; position < end; position++) {
      const character = text.characters.charAt(position);
      const reference = references.get(position);
      const isText = character >= " " && !reference && !symbol;
      if (isText && !bookmarks.has(position)) continue;
      this.addText({ start: textStart, end: position }, style);
      this.addBookmarks(position);
      textStart = isText ? position : position + 1;
      if (reference) this.addReference(reference, character, style, paragraph);
      else if (symbol && character >= " ")
        this.story.addText(symbolCharacter(symbol.code, symbol.font), style);
      else if (!isText) this.addSpecial(character, position, style, properties);
    }
    this.addText({ start: textStart, end }, style);
    return end;
  }

  private addBookmarks(position: number): void {
    for (const { name, isEnd } of this.document.bookmarks.get(position) ?? []) {
      if (isEnd) this.story.endBookmark(name);
      else this.story.addBookmark(name);
    }
  }

  private addText({ start, end }: Range, style: RunStyle): void {
    const { text, file, fonts } = this.document;
    const stored = text.characters.slice(start, end);
    if (!stored) return;
    if (!file.isWord6) {
      this.story.addText(stored, style);
      return;
    }
    const charset = fonts.find(({ family }) => family === style.font)?.charset ?? 0;
    const isSymbols = charset === SYMBOL_CHARSET && !this.story.isInFieldCode;
    const codePage = isSymbols ? SYMBOL_CODE_PAGE : (codePageOfCharset(charset) ?? WESTERN_CODE_PAGE);
    this.story.addText(decodeLegacyText(Buffer.from(stored, "latin1"), codePage), style);
  }

  private addReference(
    reference: Reference,
    character: string,
    style: RunStyle,
    paragraph: ResolvedParagraph,
  ): void {
    const { markup, fields, readStory } = this.document;
    if (reference.type !== "comment") {
      const mark = reference.isNumbered ? undefined : character;
      this.story.add({ kind: "note", type: reference.type, style, mark, blocks: readStory(reference.text) });
      return;
    }
    if (fields.options.commentAnnotations)
      this.story.addMarker(commentMarker(readStory(reference.text), reference.author, reference.date));
    if (markup) {
      this.story.add(
        markup.comment(readStory(reference.text), reference.author, reference.initials, paragraph.run({})),
      );
    }
  }

  private addSpecial(character: string, position: number, style: RunStyle, properties: RunProperties): void {
    const { story } = this;
    const type = BREAKS.get(character);
    if (type) story.add({ kind: "break", type, style });
    else if (character === CHARACTERS.tab) story.add({ kind: "tab", style });
    else if (character === CHARACTERS.fixedHyphen) story.addText("\u2011", style);
    else if (character === CHARACTERS.softHyphen) story.addText("\u00ad", style);
    else if (character === CHARACTERS.fieldBegin) story.beginField(style);
    else if (character === CHARACTERS.fieldSeparator) story.beginFieldResult();
    else if (character === CHARACTERS.fieldEnd)
      story.endField({ isLocked: this.document.lockedFields.has(position) });
    else if (properties.isSpecial) this.addObject(character, position, style, properties);
  }

  private addObject(
    character: string,
    position: number,
    style: RunStyle,
    { dataOffset }: RunProperties,
  ): void {
    const { story, document } = this;
    const { context, file } = document;
    if (character === CHARACTERS.noteNumber) story.add({ kind: "note-mark", style });
    if (character === CHARACTERS.pageNumber) story.add({ kind: "field", field: "page", text: "", style });
    if (character === CHARACTERS.picture && dataOffset !== undefined && story.fieldName.startsWith("FORM")) {
      const form = unlessDamaged("A form field", context, () => readFormData(file.data, dataOffset));
      if (form) story.describeFormField(form);
    }
    if (story.isInFieldCode) return;
    if (!KNOWN_CHARACTERS.has(character) && !style.hidden) document.audit.account("Special character");

    // Word stores an inline shape as a floating shape, followed by a blank picture that reserves its space.
    const isInLine = story.fieldName === "SHAPE";
    const drawing = unlessDamaged("A drawing", context, () => {
      if (character === CHARACTERS.shape) return this.shapes.drawingAt(position, isInLine);
      const isBlank = isInLine && document.text.characters[position - 1] === CHARACTERS.shape;
      const isPicture = character === CHARACTERS.picture && dataOffset !== undefined && !isBlank;
      return isPicture ? readInlinePicture(dataOffset, document) : undefined;
    });
    if (drawing) story.add({ kind: "drawing", drawing, style });
  }
}

const FORM_FIELD_TYPES = { checkBox: 1, dropDown: 2 };
/** The format, two help texts and two macros, which come before a list's entries. */
const TEXTS_BEFORE_ENTRIES = 5;

/** Reads a form field's state from the data stream ([MS-DOC] 2.9.78). */
function readFormData(data: Uint8Array, offset: number): FormData | undefined {
  const cursor = new ByteCursor(data, offset);
  const headerBytes = cursor.skip(4).u16();
  const flags = cursor.seek(offset + headerBytes + 4).u16();
  const type = bitsOf(flags, 0, 2);

  // Each string has a length prefix and a null terminator.
  const skipText = () => cursor.skip(2 * cursor.u16() + 2);
  const size = cursor.skip(2).u16() / 2;
  const name = readString(cursor);
  cursor.skip(2);
  if (type !== FORM_FIELD_TYPES.checkBox && type !== FORM_FIELD_TYPES.dropDown) return { name };
  const value = formValue(bitsOf(flags, 2, 5), cursor.u16());
  if (type === FORM_FIELD_TYPES.checkBox)
    return { name, checked: value !== 0, boxSize: bitsOf(flags, 10) ? size : undefined };
  for (let text = 0; text < TEXTS_BEFORE_ENTRIES; text++) skipText();
  const choices = readStrings(cursor);
  return { name, choices, choice: choices[value] };
}
