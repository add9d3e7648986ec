import { createHash } from "node:crypto";
import { oneLine } from "@platen/containers/internal-writing";
import { type Context, invalidOption, type Metadata, type Page, pause } from "@platen/model/internal";
import type { Manuscript, Part, TextPart } from "../flow/manuscript.js";
import { readManuscript, warnOfRunningContent } from "../flow/read-manuscript.js";
import { paragraphsIn, plainText, titleOf } from "../flow/walk.js";
import { languageTag } from "../language.js";
import type { WriterInput } from "../writer.js";
import { coverPage } from "./cover.js";
import type { BookOptions } from "./options.js";

/** E-readers lay out a whole chapter at once, and are slow to open one that is longer than this. */
const MOST_CHAPTER_CHARACTERS = 100_000;
/** How many heading levels the table of contents lists, starting from the chapter level. */
const CONTENTS_DEPTH = 3;

/** A manuscript split into chapters, with the metadata of an e-book. */
export interface Book {
  manuscript: Manuscript;
  metadata: Metadata & { title: string; language: string };
  /** Derived from the title, author and text, so that it is reproducible. */
  uuid: string;
  /** There is at least one. */
  chapters: Part[][];
  /** There is at least one entry. */
  contents: ContentsEntry[];
  cover?: Page;
}

export interface ContentsEntry {
  title: string;
  /** From 0. */
  chapter: number;
  /** The heading's id. Without one, the entry links to the start of the chapter. */
  id?: string;
  children: ContentsEntry[];
}

export async function readBook(input: WriterInput, options: BookOptions, context: Context): Promise<Book> {
  const language = languageTag(options.language);
  if (options.language && !language) throw invalidOption("language", "a tag such as en-GB", options.language);
  const manuscript = await readManuscript(await input.flow(options.textMode), context);
  warnOfRunningContent(manuscript, context);

  await pause(context.signal);
  const body = manuscript.sections.flat();
  const metadata = {
    ...input.metadata,
    title: oneLine(options.title ?? "") || oneLine(input.metadata.title ?? "") || manuscript.title,
    author: oneLine(options.author ?? input.metadata.author ?? "") || undefined,
    language: language ?? manuscript.language ?? "und",
  };
  const level = options.chapterLevel ?? usualChapterLevel(body);
  const chapters = chaptersOf(body, level);
  const contents = contentsOf(chapters, level + CONTENTS_DEPTH - 1);
  return {
    manuscript,
    metadata,
    uuid: nameBasedUuid(`${metadata.title}\n${metadata.author}\n${textOf(body)}`),
    chapters,
    contents: contents.length > 0 ? contents : [{ title: metadata.title, chapter: 0, children: [] }],
    cover: await coverPage(body, metadata, options, context),
  };
}

function textOf(parts: readonly Part[]): string {
  return paragraphsIn(parts)
    .map(({ spans }) => plainText(spans))
    .join("\n");
}

function levelOf(part: Part | undefined): number {
  return (part?.kind === "text" && part.level) || Infinity;
}

function usualChapterLevel(parts: readonly Part[]): number {
  const levels = parts.map(levelOf).filter(Number.isFinite).sort();
  return levels.find((level, index) => level === levels[index + 1]) ?? 1;
}

/** Splits the body into chapters. It never splits directly after a heading, so no chapter is only a title. */
function chaptersOf(parts: readonly Part[], level: number): Part[][] {
  let chapter: Part[] = [];
  const chapters = [chapter];
  let length = 0;
  for (const part of parts) {
    const previous = chapter.at(-1);
    const mayBreak = previous && levelOf(previous) === Infinity;
    if (mayBreak && (levelOf(part) <= level || length > MOST_CHAPTER_CHARACTERS)) {
      chapter = [];
      chapters.push(chapter);
      length = 0;
    }
    chapter.push(part);
    length += textOf([part]).length;
  }
  return chapters;
}

function contentsOf(chapters: readonly Part[][], deepestLevel: number): ContentsEntry[] {
  const contents: ContentsEntry[] = [];
  const open: { heading: TextPart; entry: ContentsEntry }[] = [];
  for (const [chapter, parts] of chapters.entries()) {
    for (const heading of paragraphsIn(parts).filter((part) => levelOf(part) <= deepestLevel)) {
      const entry = { title: titleOf(heading), chapter, id: heading.id, children: [] };
      open.length = open.findLastIndex((outer) => levelOf(outer.heading) < levelOf(heading)) + 1;
      (open.at(-1)?.entry.children ?? contents).push(entry);
      open.push({ heading, entry });
    }
  }
  return contents;
}

/** Makes a version 8 UUID (RFC 9562), the version that allows any hash function. */
function nameBasedUuid(name: string): string {
  const digits = createHash("sha256").update(name).digest("hex");
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}
