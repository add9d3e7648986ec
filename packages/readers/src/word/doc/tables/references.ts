import { ByteCursor } from "@platen/containers/internal";
import { type Context, remember } from "@platen/model/internal";
import { packedDate } from "../../comments.js";
import { type Range, readRanges, readString, readStrings } from "../file/structures.js";
import type { TableName, TextPart, WordFile } from "../file/word-file.js";

/** A note or a comment, and where its text is. */
export type Reference =
  | { type: "footnote" | "endnote"; text: Range; isNumbered: boolean }
  | { type: "comment"; text: Range; author: string; initials: string; date?: string };

const COMMENT_BYTES = 30;
/** An ATRDPost10, which Word 2002 added. It starts with the date. */
const COMMENT_DETAILS_BYTES = 18;
const INITIALS_BYTES = 20;
const BOOKMARK_BYTES = 4;

/** Reads a table of ranges within one part, and converts them to positions in the whole text. */
export function rangesIn(file: WordFile, table: TableName, part: TextPart, recordBytes = 0): Range[] {
  const { start, length } = file.part(part);
  const place = (position: number) => start + Math.min(position, length);
  return readRanges(file.table(table), recordBytes).map((range) => ({
    start: place(range.start),
    end: place(range.end),
  }));
}

/** The notes and comments by the position of their marks. */
export function readReferences(file: WordFile, context: Context): Map<number, Reference> {
  const references = new Map<number, Reference>();
  for (const type of ["footnote", "endnote"] as const) {
    const texts = rangesIn(file, `${type}Texts`, `${type}s`);
    for (const [index, { start, record }] of readRanges(file.table(`${type}References`), 2).entries()) {
      const text = texts[index];
      if (text) references.set(start, { type, text, isNumbered: record.u16() !== 0 });
      else context.warn({ code: "damaged-part", message: "A note whose text is missing is left out." });
    }
  }
  if (file.isWord6) return references;

  const authors: string[] = [];
  const names = new ByteCursor(file.table("commentAuthors"));
  while (names.remaining > 0) authors.push(readString(names));
  const details = file.table("commentDetails");
  const texts = rangesIn(file, "commentTexts", "comments");
  for (const [index, { start, record }] of readRanges(
    file.table("commentReferences"),
    COMMENT_BYTES,
  ).entries()) {
    const text = texts[index];
    const initials = readString(record);
    const isDated = details.length >= (index + 1) * COMMENT_DETAILS_BYTES;
    if (text)
      references.set(start, {
        type: "comment",
        text,
        initials,
        date: isDated ? packedDate(new ByteCursor(details, index * COMMENT_DETAILS_BYTES).u32()) : undefined,
        author: authors[record.seek(INITIALS_BYTES).u16()] ?? "",
      });
  }
  return references;
}

/** One end of a bookmark. */
export interface BookmarkEdge {
  name: string;
  isEnd: boolean;
}

/** The bookmarks that start or end at each position. */
export function readBookmarks(file: WordFile): Map<number, BookmarkEdge[]> {
  const names = readStrings(new ByteCursor(file.table("bookmarkNames")));
  const ends = readRanges(file.table("bookmarkEnds"), 0);
  const edges = new Map<number, BookmarkEdge[]>();
  for (const [index, { start, record }] of readRanges(
    file.table("bookmarkStarts"),
    BOOKMARK_BYTES,
  ).entries()) {
    const name = names[index] ?? "";
    const end = ends[record.u16()]?.start;
    remember(edges, start, () => []).push({ name, isEnd: false });
    if (end !== undefined) remember(edges, end, () => []).push({ name, isEnd: true });
  }
  return edges;
}

/** For each character of the text, how many comments are about it. */
export function readCommentedText(file: WordFile, length: number): Int32Array {
  const counts = new Int32Array(length);
  const ends = readRanges(file.table("commentEnds"), 0);
  for (const { start, record } of readRanges(file.table("commentStarts"), BOOKMARK_BYTES)) {
    const end = ends[record.u16()]?.start ?? start;
    if (end <= start) continue;
    counts[start] = (counts[start] ?? 0) + 1;
    counts[end] = (counts[end] ?? 0) - 1;
  }
  for (let position = 1; position < length; position++)
    counts[position] = (counts[position] ?? 0) + (counts[position - 1] ?? 0);
  return counts;
}

const FIELD = { bytes: 2, characterMask: 0x1f, end: 0x15, isLocked: 0x10 };

/** The positions of the end marks of the fields that are locked against updates. */
export function readLockedFields(file: WordFile): Set<number> {
  const positions = (["body", "headers", "footnotes"] as const).flatMap((part) =>
    readRanges(file.table(`${part}Fields`), FIELD.bytes)
      .filter(
        ({ record }) => (record.u8() & FIELD.characterMask) === FIELD.end && record.u8() & FIELD.isLocked,
      )
      .map(({ start }) => file.part(part).start + start),
  );
  return new Set(positions);
}
