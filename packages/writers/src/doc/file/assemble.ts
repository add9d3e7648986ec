import { ByteWriter, writeCompoundFile } from "@platen/containers/internal-writing";
import type { Metadata } from "@platen/model";
import { CHARACTERS } from "../content/text-part.js";
import { UNFORMATTED } from "../format/formatter.js";
import { sectionSprms } from "../format/section-sprms.js";
import { addLists } from "../tables/lists.js";
import { settingsTable } from "../tables/settings.js";
import { fontTable, styleTable } from "../tables/styles-and-fonts.js";
import type { DocumentWriting } from "../writing.js";
import {
  type FormatRange,
  PAGE_BYTES,
  storedParagraph,
  storedRun,
  writeFormattingPages,
} from "./formatting-pages.js";
import { fileHeader, PARTS, type PartName, TableStream } from "./header.js";
import { placedList, positionList, stringTable } from "./structures.js";

/** The offset of the text in the main stream: after the header, where Word also puts it. */
const TEXT_START = 2048;
const BYTES_PER_CHARACTER = 2;
/** Word pads its streams to this many bytes, and some readers cannot open smaller ones. */
const SHORTEST_STREAM = 4096;
const PIECE_TABLE = 2;
const ASSOCIATED_STRINGS = 18;
/** The extra bytes of each entry in the six tables about e-mail authors (RmdThreading, [MS-DOC] 2.9.230). */
const MAIL_TABLE_EXTRAS = [8, 0, 2, 0, 2, 0];

/** Joins the written parts into the streams of a Word file. */
export function assemble(document: DocumentWriting, metadata: Metadata): Promise<Uint8Array> {
  const { plan, parts, formatter, data, shapes } = document;
  const main = new ByteWriter().zeros(TEXT_START);
  const tables = new TableStream();
  tables.add("styles", styleTable(formatter));
  for (const name of PARTS) parts[name].close();
  const lengths = Object.fromEntries(PARTS.map((name) => [name, parts[name].length])) as Record<
    PartName,
    number
  >;

  const textEnd = addText(document, main, tables);
  const characters = (textEnd - TEXT_START) / BYTES_PER_CHARACTER;
  addSections(document, main, tables);
  addPartTables(document, characters, tables);
  addBookmarks(document, characters, tables);
  addLists(plan, formatter, tables);
  tables.add("drawings", shapes.drawingTable(main, document.deflate));
  tables.add("pieces", pieceTable(characters));
  tables.add("fonts", fontTable(formatter.fonts.values, plan));
  tables.add("settings", settingsTable(plan));
  tables.add("associatedStrings", stringTable(Array<string>(ASSOCIATED_STRINGS).fill("")));
  tables.add("mailAuthors", emptyMailTables());

  const hasPictures = document.drawings.size > 0;
  const facts = {
    hasPictures,
    textStart: TEXT_START,
    textEnd,
    streamBytes: main.align(PAGE_BYTES).length,
    lengths,
  };
  main.toBytes().set(fileHeader(facts, tables));
  const padded = (stream: ByteWriter) => stream.zeros(Math.max(0, SHORTEST_STREAM - stream.length)).toBytes();
  return writeCompoundFile(
    {
      WordDocument: padded(main),
      "1Table": padded(tables.bytes),
      ...(data.length > 0 && { Data: padded(data) }),
    },
    metadata,
  );
}

/** Writes the text and its formatting. Returns the offset of the end of the text. */
function addText({ parts, data }: DocumentWriting, main: ByteWriter, tables: TableStream): number {
  const runs: FormatRange[] = [];
  const paragraphs: FormatRange[] = [];
  for (const part of PARTS.map((name) => parts[name])) {
    const start = main.length;
    const offsetOf = (position: number) => start + BYTES_PER_CHARACTER * position;
    main.text(part.text, "utf16le");
    for (const { end, sprms } of part.runs) runs.push({ end: offsetOf(end), stored: storedRun(sprms) });
    for (const { end, format } of part.paragraphs)
      paragraphs.push({ end: offsetOf(end), stored: storedParagraph(format, data) });
  }
  // If there is any part besides the body, one more paragraph mark follows the last part ([MS-DOC] 2.8.35).
  if (PARTS.some((name) => name !== "body" && parts[name].length > 0)) {
    const end = main.text(CHARACTERS.paragraph, "utf16le").length;
    runs.push({ end, stored: "" });
    paragraphs.push({ end, stored: storedParagraph(UNFORMATTED, data) });
  }
  const end = main.length;
  tables.add("runPages", writeFormattingPages("runs", TEXT_START, runs, main));
  tables.add("paragraphPages", writeFormattingPages("paragraphs", TEXT_START, paragraphs, main));
  return end;
}

/** A file with a Word 2000 header must have these tables, even if it is not an e-mail. */
function emptyMailTables(): ByteWriter {
  const tables = new ByteWriter();
  for (const extraBytes of MAIL_TABLE_EXTRAS) tables.bytes(stringTable([], extraBytes).toBytes());
  return tables;
}

/** The piece table has a single piece, which holds all the text as UTF-16. */
function pieceTable(characters: number): ByteWriter {
  const pieces = positionList([0, characters], [new ByteWriter().u16(0).u32(TEXT_START).u16(0)]);
  return new ByteWriter().u8(PIECE_TABLE).u32(pieces.length).bytes(pieces.toBytes());
}

function addSections({ plan, parts }: DocumentWriting, main: ByteWriter, tables: TableStream): void {
  const records = plan.sections.map((section) => {
    const sprms = sectionSprms(section);
    const offset = main.align(2).length;
    main.u16(sprms.length).text(sprms, "latin1");
    return new ByteWriter().u16(0).u32(offset).u16(0).u32(-1);
  });
  tables.add("sections", positionList([...parts.body.starts, parts.body.length], records));
}

function addPartTables(
  { parts, references, shapes }: DocumentWriting,
  characters: number,
  tables: TableStream,
): void {
  for (const name of PARTS) tables.add(`${name}Fields`, placedList(parts[name].fields, parts[name].length));
  for (const name of ["footnote", "header", "endnote"] as const)
    tables.add(`${name}Texts`, parts[name].storyList());
  for (const type of ["footnote", "endnote"] as const)
    tables.add(`${type}References`, placedList(references[type], characters));
  for (const owner of ["body", "header"] as const) {
    tables.add(`${owner}Shapes`, placedList(shapes.anchorsIn(owner), characters));
    tables.add(`${owner}BoxTexts`, parts[`${owner}Box`].storyList(shapes.boxRecords(owner)));
    tables.add(`${owner}BoxBreaks`, parts[`${owner}Box`].storyList(shapes.boxBreaks(owner)));
  }
}

function addBookmarks({ parts }: DocumentWriting, characters: number, tables: TableStream): void {
  let start = 0;
  const bookmarks = PARTS.flatMap((name) => {
    const own = parts[name].bookmarks.map((bookmark) => ({
      ...bookmark,
      position: start + bookmark.position,
    }));
    start += parts[name].length;
    return own;
  });
  if (bookmarks.length === 0) return;
  const positions = [...bookmarks.map(({ position }) => position), characters];
  tables.add("bookmarkNames", stringTable(bookmarks.map(({ name }) => name)));
  tables.add(
    "bookmarkStarts",
    positionList(
      positions,
      bookmarks.map((_, endIndex) => new ByteWriter().u16(endIndex).u16(0)),
    ),
  );
  tables.add("bookmarkEnds", positionList(positions));
}
