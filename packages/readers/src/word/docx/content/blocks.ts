import { child, type XmlElement, xmlElement } from "@platen/containers/internal";
import { type Paragraph, runAtOnce, throwIfAborted } from "@platen/model/internal";
import { readParagraphProperties } from "../format/paragraph-properties.js";
import { readRunProperties } from "../format/run-properties.js";
import { contentOfControl, isDeletion, type Reading, withinRevision } from "../reading.js";
import { readInlines, readMarker } from "./inlines.js";
import { withLoneEquationDisplayed } from "./math.js";
import { readTable } from "./table.js";

export function readBlocks(elements: readonly XmlElement[], reading: Reading): void {
  for (const element of elements) readBlock(element, reading);
}

export function readBlock(element: XmlElement, reading: Reading): void {
  switch (element.name) {
    case "w:p":
      readParagraph(element, reading);
      break;
    case "w:tbl":
      runAtOnce(readTable(element, reading));
      break;
    case "w:sdt": {
      const first = reading.blocks.length;
      readBlocks(contentOfControl(element, reading), reading);
      reading.document.fillable?.contents.set(element, reading.blocks.slice(first));
      break;
    }
    case "w:sdtContent":
    case "w:customXml":
    case "w:ins":
    case "w:moveTo":
      readBlocks(element.children, reading);
      break;
    case "m:oMathPara":
      readParagraph(xmlElement("w:p", {}, [element]), reading);
      break;
    case "w:altChunk":
      reading.story.flush(reading.blocks);
      reading.document.chunks.insert(element, reading);
      break;
    case "w:tcPr":
      break;
    default:
      if (!readMarker(element, reading)) readStrayInline(element, reading);
  }
}

/** Generators put runs between paragraphs. They join the next paragraph, or make one if none follows. */
function readStrayInline(element: XmlElement, reading: Reading): void {
  const { document, story, blocks } = reading;
  const format = document.styles.paragraph(
    readParagraphProperties(undefined, document.theme),
    reading.surroundings,
  );
  readInlines([element], format, reading);
  if (story.hasContent) story.endParagraph(blocks, { format, mark: {}, isDeleted: true });
}

function readParagraph(paragraph: XmlElement, reading: Reading): void {
  const { document, story, blocks } = reading;
  throwIfAborted(document.context.signal);
  const properties = child(paragraph, "w:pPr");
  const direct = readParagraphProperties(properties, document.theme);
  const format = document.styles.paragraph(direct, reading.surroundings);
  document.audit.properties(properties);
  document.audit.paragraph(format);
  const blocksBefore = blocks.length;
  readInlines(withLoneEquationDisplayed(paragraph, format), format, reading);
  const isOnlyWrapper = blocks.length > blocksBefore && !story.hasContent;

  const markProperties = child(properties, "w:rPr");
  const deletion = markProperties?.children.find(isDeletion);
  const isDeleted = deletion !== undefined && !withinRevision(deletion, reading);
  if (!isOnlyWrapper) {
    const mark = readRunProperties(markProperties, document.theme);
    const read = story.endParagraph(blocks, { format, mark, isDeleted });
    // Word stores the points that it computed beside a paragraph's own indent in characters.
    if (read && !direct.indentFirstLine) indentByCharacters(read, format.layered.charactersFirstLine);
  }

  const section = child(properties, "w:sectPr");
  if (section && !isDeleted) reading.endSection?.(section);
}

/** A first-line indent in characters overrides the points of a style, and counts in the size of the first run. */
function indentByCharacters(paragraph: Paragraph, characters = 0): void {
  if (characters <= 0) return;
  const { size } = paragraph.inlines.find((inline) => inline.kind === "text")?.style ?? paragraph.markStyle;
  paragraph.style = { ...paragraph.style, indentFirstLine: characters * size };
}
