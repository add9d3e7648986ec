import { ByteWriter, printable } from "@platen/containers/internal-writing";
import type { Drawing, NoteReference } from "@platen/model";
import { runAtOnce } from "@platen/model/internal";
import { CLEARED_SIDE_CODES } from "../../word/codes.js";
import type { CodedField, FieldName, LegacyInline } from "../../word/legacy/inlines.js";
import { shapesIn } from "../../word/legacy/shapes.js";
import type { WordStyle } from "../../word/style-sheet.js";
import { addCheckBox, addInlinePicture } from "../drawings/data-stream.js";
import { type Sprms, sprm, sprms } from "../format/sprms.js";
import type { Writing } from "../writing.js";
import { CHARACTERS } from "./text-part.js";

/** The sprm for a special character: one that stands for a picture, a field mark or a note number. */
export const SPECIAL = sprm("CFSpec", true);

const FIELD_TYPES: Record<FieldName, number> = {
  IF: 7,
  STYLEREF: 10,
  NUMPAGES: 26,
  PAGE: 33,
  "=": 34,
  QUOTE: 35,
  PAGEREF: 37,
  EQ: 49,
  SECTION: 65,
  SECTIONPAGES: 66,
  FORMCHECKBOX: 71,
  COMPARE: 80,
  HYPERLINK: 88,
};
/** Word numbers notes itself, and only checks whether the stored number is 0. */
const HIGHEST_NOTE_NUMBER = 0x7fff;
const FIELD_END_FLAGS = { isNested: 0x40, hasResult: 0x80 };

/** Removes control characters, which Word would read as structure, and encodes the special hyphens. */
function plainText(text: string): string {
  return printable(text)
    .replaceAll("\u2011", CHARACTERS.unbreakableHyphen)
    .replaceAll("\u00ad", CHARACTERS.optionalHyphen);
}

export function writeInlines(
  inlines: readonly LegacyInline[],
  within: WordStyle,
  writing: Writing,
  isInField = false,
): void {
  const { plan, formatter, part } = writing;
  for (const inline of inlines) {
    if (inline.kind === "bookmark") {
      const place = plan.bookmarks.place(inline.name);
      if (place) part.bookmarks.push({ name: place.name, position: part.length });
      continue;
    }
    const format = formatter.run(inline.style, within);
    switch (inline.kind) {
      case "text":
        part.add(plainText(inline.text), format);
        break;
      case "tab":
        part.add(CHARACTERS.tab, format);
        break;
      case "break":
        part.add(
          CHARACTERS[inline.type],
          format + sprms({ CLbcCRJ: inline.clear && CLEARED_SIDE_CODES[inline.clear] }),
        );
        break;
      case "coded-field":
        writeField(inline, within, writing, isInField);
        break;
      case "note":
        writeNote(inline, format, writing);
        break;
      case "note-mark":
        if (writing.story === "note") writeNoteMark(writing.noteMark, format, writing);
        break;
      case "drawing":
        writeDrawing(inline.drawing, format, writing);
    }
  }
}

function writeField(
  { name, code, style, result, checkBox }: CodedField,
  within: WordStyle,
  writing: Writing,
  isNested: boolean,
): void {
  const { part, formatter, data } = writing;
  const format = formatter.run(style, within);
  const mark = (character: string, detail: number) => {
    part.fields.push({
      position: part.length,
      record: new ByteWriter().u8(character.charCodeAt(0)).u8(detail),
    });
    part.add(character, format + SPECIAL);
  };
  mark(CHARACTERS.fieldStart, FIELD_TYPES[name]);
  for (const piece of code) {
    if (typeof piece === "string") part.add(plainText(piece), format);
    else writeInlines([piece], within, writing, true);
  }
  if (checkBox)
    part.add(
      CHARACTERS.picture,
      format + sprms({ CPicLocation: addCheckBox(checkBox, data), CFData: true }) + SPECIAL,
    );
  if (result) {
    mark(CHARACTERS.fieldResult, 0);
    writeInlines(result, within, writing, true);
  }
  mark(
    CHARACTERS.fieldEnd,
    (result ? FIELD_END_FLAGS.hasResult : 0) | (isNested ? FIELD_END_FLAGS.isNested : 0),
  );
}

function writeNoteMark(mark: string | undefined, format: Sprms, { part }: Writing): void {
  if (mark === undefined) part.add(CHARACTERS.noteNumber, format + SPECIAL);
  else part.add(plainText(mark) || " ", format);
}

function writeNote({ type, mark, blocks }: NoteReference, format: Sprms, writing: Writing): void {
  if (!writing.plan.holdsNotes(writing.story)) return;
  const references = writing.references[type];
  const number = mark === undefined ? Math.min(references.length + 1, HIGHEST_NOTE_NUMBER) : 0;
  references.push({ position: writing.part.length, record: new ByteWriter().u16(number) });
  writeNoteMark(mark, format, writing);

  const part = writing.parts[type];
  part.beginStory();
  runAtOnce(writing.writeBlocks(blocks, { ...writing, part, story: "note", depth: 0, noteMark: mark }));
}

function writeDrawing(drawing: Drawing, format: Sprms, writing: Writing): void {
  const { story, drawings, plan, part, section } = writing;
  const { inline, floating } = shapesIn(story, drawing, drawings.get(drawing), plan);
  const owner = story === "header" ? "header" : "body";
  for (const shape of floating) {
    writing.shapes.add(owner, part.length, shape, section);
    part.add(CHARACTERS.shape, format + SPECIAL);
    if (!shape.text) continue;
    const boxes = writing.parts[`${owner}Box`];
    boxes.beginStory();
    runAtOnce(
      writing.writeBlocks(shape.text.blocks, {
        ...writing,
        part: boxes,
        story: "text-box",
        depth: 0,
        room: shape.rect.width,
      }),
    );
    boxes.endParagraph();
  }
  if (!inline?.picture) return;
  part.add(
    CHARACTERS.picture,
    format +
      sprm("CPicLocation", addInlinePicture(inline, inline.picture, writing.data, writing.deflate)) +
      SPECIAL,
  );
}
