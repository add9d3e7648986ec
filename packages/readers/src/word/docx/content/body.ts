import { child, children, type XmlElement } from "@platen/containers/internal";
import {
  type Block,
  damaged,
  type RunningContent,
  remember,
  type Section,
  type Steps,
} from "@platen/model/internal";
import { ListCounter } from "../../lists.js";
import { inheritRunningContent } from "../../sections.js";
import { Story } from "../../story.js";
import { auditSection } from "../audit.js";
import { WORD_PART } from "../format/property-sets.js";
import { readSectionProperties } from "../format/section-properties.js";
import { isOn, oneOf } from "../format/values.js";
import { type DocumentReading, type Reading, warnUnsupported, withoutWarnings } from "../reading.js";
import { readBlock } from "./blocks.js";
import { readStory } from "./stories.js";
import { readTable } from "./table.js";

const LONG_TABLE_ROWS = 500;

const isLongTable = ({ name, children }: XmlElement) => name === "w:tbl" && children.length > LONG_TABLE_ROWS;

/**
 * Reads the main part into sections, with their headers and footers. It also returns the root element, whose
 * body is empty: each block is read as soon as it is parsed, so that its XML need not be kept.
 */
export function* readBody(
  document: DocumentReading,
  part: string,
  settings: XmlElement | undefined,
): Steps<{ root: XmlElement | undefined; sections: Section[] }> {
  const sections = new Map<Section, XmlElement | undefined>();
  const blocks: Block[] = [];
  const story = new Story(new ListCounter(), document);
  const endSection = (properties: XmlElement | undefined) => {
    story.flush(blocks);
    document.tables.join(blocks);
    document.audit.properties(properties);
    auditSection(properties, settings, document.context);
    const section = readSectionProperties(properties, blocks.splice(0), document.theme, settings);
    sections.set(section, properties);
  };

  const reading = { document, part, story, blocks, endSection };
  let lastSection: XmlElement | undefined;
  const read = (element: XmlElement) => {
    if (element.name !== "w:sectPr") readBlock(element, reading);
    else if (!lastSection) lastSection = element;
    else if (JSON.stringify(element.children) !== JSON.stringify(lastSection.children))
      warnUnsupported(
        reading,
        "The body has several page setups outside its paragraphs, and only the first is used.",
      );
  };
  // The parser's callback cannot pause. So a long table waits for the end of the parser's step, with all after it.
  const waiting: XmlElement[] = [];
  const take = (element: XmlElement) => {
    if (waiting.length > 0 || isLongTable(element)) waiting.push(element);
    else read(element);
  };
  function* readInSteps(elements: readonly XmlElement[]): Steps {
    for (const element of elements) {
      if (isLongTable(element)) yield* readTable(element, reading);
      else read(element);
      yield;
    }
  }
  const parsing = document.archive.xmlInSteps(part, { ...WORD_PART, streamWithin: { name: "w:body", take } });
  let step = parsing.next();
  for (; !step.done; step = parsing.next()) {
    yield* readInSteps(waiting.splice(0));
    yield;
  }
  const root = step.value;
  const body = child(root, "w:body");
  if (!body) throw damaged("its main part is not a Word document");
  // A single-file XML document was parsed up front and not streamed, so its body still has children.
  yield* readInSteps([...waiting, ...body.children]);
  story.flush(blocks);
  story.warnOfOpenField();
  if (blocks.length > 0 || sections.size === 0) endSection(lastSection);
  readRunningContent(sections, reading, isOn(child(settings, "w:evenAndOddHeaders")));
  return { root, sections: [...sections.keys()] };
}

const RUNNING_KINDS = [
  ["headers", "w:headerReference"],
  ["footers", "w:footerReference"],
] as const;

/** Gives the sections their headers and footers. Those that are stored but switched off are read without warnings. */
function readRunningContent(
  sections: ReadonlyMap<Section, XmlElement | undefined>,
  { document, part: mainPart }: Reading,
  hasEvenPages: boolean,
): void {
  const { archive, context } = document;
  const stories = new Map<string, Block[]>();
  for (const [section, properties] of sections) {
    for (const [kind, referenceName] of RUNNING_KINDS) {
      const content: RunningContent = {};
      for (const { attributes } of children(properties, referenceName)) {
        const name = archive.relationship(mainPart, attributes["r:id"])?.target;
        if (name !== undefined)
          content[oneOf(["first", "even"], attributes["w:type"]) ?? "default"] = remember(
            stories,
            name,
            () => [],
          );
      }
      section[kind] = content;
    }
  }
  inheritRunningContent([...sections.keys()]);

  const shown = new Set(
    [...sections.keys()].flatMap(({ headers, footers, hasTitlePage }) =>
      [headers, footers].flatMap((content) => [
        content?.default,
        hasTitlePage && content?.first,
        hasEvenPages && content?.even,
      ]),
    ),
  );
  for (const [name, blocks] of stories) {
    const root = archive.optionalXml(name, WORD_PART);
    const reader = shown.has(blocks) || context.editableOutput ? document : withoutWarnings(document);
    for (const block of root ? readStory(root, reader, name) : []) blocks.push(block);
  }
}
