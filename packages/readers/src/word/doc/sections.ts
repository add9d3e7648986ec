import { ByteCursor, bitsOf } from "@platen/containers/internal";
import {
  mapInSteps,
  type NoteSeparators,
  type Section,
  type Steps,
  unlessDamaged,
  WORD_RUNNING_STORIES,
} from "@platen/model/internal";
import { inheritRunningContent } from "../sections.js";
import { readSprms, type Sprm, unsignedOf } from "./file/sprms.js";
import { type Range, readRanges } from "./file/structures.js";
import type { WordFile } from "./file/word-file.js";
import { sectionOf } from "./format/section-sprms.js";
import type { DocumentReading } from "./reading.js";
import type { StoryReader } from "./story-reader.js";
import { rangesIn } from "./tables/references.js";
import type { DocumentProperties } from "./tables/settings.js";

const DESCRIPTOR_BYTES = 12;
const NO_FORMAT = 0xffff_ffff;

/** Reads the body, section by section, with the headers and footers. */
export function* readSections(
  body: StoryReader,
  document: DocumentReading,
  properties: DocumentProperties,
): Steps<{ sections: Section[]; noteSeparators: NoteSeparators }> {
  const { file, text, context, audit } = document;
  const stories = rangesIn(file, "headers", "headers").values();
  // Word 6 stores only the stories whose bits are set in a mask.
  const takeStories = (word6Bits: number) =>
    WORD_RUNNING_STORIES.map((_, bit): Range | undefined =>
      !file.isWord6 || bitsOf(word6Bits, bit) ? stories.next().value : undefined,
    );
  // The note separators come first, and take as many slots as one section's headers and footers.
  const separators = takeStories(properties.separatorBits);

  const stored = unlessDamaged("The page setup", context, () => readSectionFormats(file)) ?? [];
  const formats = stored.length > 0 ? stored : [{ end: 0, sprms: [] }];
  const bodyEnd = file.part("body").length;
  let start = 0;
  const sections = yield* mapInSteps(formats, function* (format, index) {
    const end = index === formats.length - 1 ? bodyEnd : Math.min(Math.max(start, format.end), bodyEnd);
    const sprms = [...format.sprms, ...text.changesAt(end - 1)];
    const section = sectionOf(sprms, yield* body.read({ start, end }), properties.notes);
    start = end;
    audit.format(sprms);

    const word6Stories = sprms.findLast(({ name }) => name === "SGprfIhdt");
    const ranges = takeStories(word6Stories ? unsignedOf(word6Stories) : 0);
    for (const [slot, [place, pages]] of WORD_RUNNING_STORIES.entries()) {
      const range = ranges[slot];
      // Each story ends with an extra paragraph mark that is not shown.
      if (range && range.end > range.start)
        section[place][pages] = document.readStory({ ...range, end: range.end - 1 });
    }
    return section;
  });
  inheritRunningContent(sections);
  return { sections, noteSeparators: readSeparators(separators, document) };
}

/** In the order of their stories ([MS-DOC] 2.3.3). */
const SEPARATORS = ["footnote", "footnoteContinuation", "footnoteNotice", "endnote"] as const;
/** The characters that stand for the short line and the long one. */
const SEPARATOR_LINES = ["\x03", "\x04"];

function readSeparators(
  ranges: readonly (Range | undefined)[],
  { file, text, readStory }: DocumentReading,
): NoteSeparators {
  const separators: NoteSeparators = {};
  for (const [slot, name] of SEPARATORS.entries()) {
    const range = ranges[slot];
    const isUsed = file.part(name === "endnote" ? "endnotes" : "footnotes").length > 0;
    if (!isUsed || !range || range.end - 1 <= range.start) continue;
    separators[name] = readStory({ ...range, end: range.end - 1 });
    const stored = text.characters.slice(range.start, range.end);
    if (name !== "footnoteNotice" && !SEPARATOR_LINES.some((line) => stored.includes(line)))
      separators.withoutLine = [...(separators.withoutLine ?? []), name];
  }
  return separators;
}

function readSectionFormats(file: WordFile): { end: number; sprms: Sprm[] }[] {
  return readRanges(file.table("sections"), DESCRIPTOR_BYTES).map(({ end, record }) => {
    const offset = record.skip(2).u32();
    const cursor = new ByteCursor(file.main, offset);
    return { end, sprms: offset === NO_FORMAT ? [] : readSprms(cursor.bytes(cursor.u16()), file.isWord6) };
  });
}
