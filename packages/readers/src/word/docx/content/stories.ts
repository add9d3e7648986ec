import type { XmlElement } from "@platen/containers/internal";
import type { Block, Color } from "@platen/model";
import { ListCounter } from "../../lists.js";
import { Story } from "../../story.js";
import type { DocumentReading, Reading } from "../reading.js";

/** Reads a header, a note or a comment. */
export function readStory(container: XmlElement, document: DocumentReading, part: string): Block[] {
  return readWholeStory(container, { document, part, story: new Story(new ListCounter(), document) });
}

/** Reads a `w:txbxContent`. Its lists continue the numbering of the surrounding text. */
export function readTextBox(content: XmlElement, { document, part, story }: Reading, color?: Color): Block[] {
  const surroundings = color && { paragraph: {}, run: { color } };
  return readWholeStory(content, {
    document,
    part,
    story: new Story(story.counter, document),
    surroundings,
  });
}

function readWholeStory(container: XmlElement, reading: Omit<Reading, "blocks">): Block[] {
  const blocks = readContainer(container, { ...reading, blocks: [] });
  reading.story.warnOfOpenField();
  return blocks;
}

export function readContainer(container: XmlElement, reading: Reading): Block[] {
  reading.document.readBlocks(container.children, reading);
  reading.story.finish(reading.blocks);
  reading.document.tables.join(reading.blocks);
  // A copy has no spare room, which counts in a table of many cells.
  return reading.blocks.slice();
}
