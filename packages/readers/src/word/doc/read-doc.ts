import { CompoundFile, isCompoundFile, readSummaryInformation } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  type Block,
  type Context,
  checkLimit,
  type FlowDocument,
  type Limits,
  type ReadOptions,
  runAtOnce,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
  unlessDamaged,
} from "@platen/model/internal";
import { BYTES_PER_ITEM, Repeats } from "../../repeats.js";
import { FieldLog } from "../fields/field-log.js";
import { loadBulletPictures } from "../lists.js";
import { LoadingDrawings } from "../loading.js";
import { markupFor } from "../revisions.js";
import { StyleSheet } from "../style-sheet.js";
import { Audit } from "./audit.js";
import { FloatingShapes } from "./drawings/floating-shapes.js";
import { readBulletPicture } from "./drawings/inline-picture.js";
import { DocumentText } from "./file/document-text.js";
import { type Range, readRanges } from "./file/structures.js";
import { openWordFile, type WordFile } from "./file/word-file.js";
import type { DocumentReading } from "./reading.js";
import { readSections } from "./sections.js";
import { StoryReader } from "./story-reader.js";
import { readFonts } from "./tables/fonts.js";
import { readLists } from "./tables/lists.js";
import { readBookmarks, readCommentedText, readLockedFields, readReferences } from "./tables/references.js";
import { type DocumentProperties, readDocumentProperties } from "./tables/settings.js";
import { PLAIN_DEFAULTS, readStyles } from "./tables/styles.js";

const SUBDOCUMENT_BYTES = 12;

/** Reads the binary files of Word 6 to Word 2003, and Word's XML files that are named like them. */
export const readDoc: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  if (!isCompoundFile(bytes)) return (await import("../docx/index.js")).readDocx(bytes, options, context);
  const container = new CompoundFile(bytes, context);
  const file = await openWordFile(container, options.password);
  const fields = new FieldLog(options);
  const flow = await readFlow(file, container, fields, options, context);
  await fields.finish(flow, context, async () =>
    (await import("./tables/facts.js")).readFacts(file, container, context),
  );
  return {
    metadata: flow.metadata,
    usedData: fields.data?.usedNames,
    encrypted: file.isEncrypted,
    flow: async () => flow,
  };
});

async function readFlow(
  file: WordFile,
  container: CompoundFile,
  fields: FieldLog,
  options: ReadOptions,
  context: Context,
): Promise<FlowDocument> {
  const fonts = unlessDamaged("The font table", context, () => readFonts(file)) ?? [];
  const stored = unlessDamaged("The style sheet", context, () => readStyles(file, fonts)) ?? {
    defaults: PLAIN_DEFAULTS,
    styles: [],
  };
  const lists = unlessDamaged("The numbering of lists", context, () => readLists(file, fonts)) ?? new Map();
  const styles = new StyleSheet({ ...stored, lists });
  const document: DocumentReading = {
    context,
    audit: new Audit(stored.styles, context),
    file,
    text: new DocumentText(file),
    fonts,
    styles,
    references: unlessDamaged("The text of notes", context, () => readReferences(file, context)) ?? new Map(),
    bookmarks: unlessDamaged("The list of bookmarks", context, () => readBookmarks(file)) ?? new Map(),
    fields,
    lockedFields: unlessDamaged("The list of fields", context, () => readLockedFields(file)) ?? new Set(),
    loading: new LoadingDrawings(),
    markup: markupFor(options),
    readStory: cachedStoryReader(
      (range) => runAtOnce(new StoryReader(document, shapes).read(range)),
      context.limits,
    ),
  };
  if (document.markup) {
    const { length } = document.text.characters;
    document.commented = unlessDamaged("The list of comments", context, () =>
      readCommentedText(file, length),
    );
  }
  await loadBulletPictures(lists, (offset) => readBulletPicture(offset, document));
  const shapes = new FloatingShapes(document);
  const properties = readDocumentProperties(file.table("properties"));
  const body = readSections(new StoryReader(document, shapes), document, properties);
  const { sections, noteSeparators } = await runWithPauses(body, context.signal);
  accountForUnread(document, container, properties);
  await document.loading.finish();

  return {
    sections,
    metadata: { ...readSummaryInformation(container), language: styles.paragraph({}).runBase.language },
    styles: styles.namedStyles(),
    fonts,
    settings: { ...properties.settings, ...document.markup?.settings },
    noteSeparators,
    background: properties.showsBackground ? shapes.background() : undefined,
  };
}

/** Warns about the unsupported parts of a file that nothing in its text refers to. */
function accountForUnread(
  { audit, file, text, markup, context }: DocumentReading,
  container: CompoundFile,
  properties: DocumentProperties,
): void {
  if (text.isCutShort)
    context.warn({ code: "damaged-part", message: "The file is cut short, so some of its text is missing." });
  for (const name of properties.unread) audit.account(name);
  if (container.has("Macros/VBA/dir")) audit.account("Macros");
  if (readRanges(file.table("subdocuments"), SUBDOCUMENT_BYTES).length > 0) audit.account("PlcfWKB");
  if (file.part("comments").length > 0 && !markup) audit.account("PlcfandTxt");
  if (file.part("comments").length > 0 && markup && file.isWord6) audit.account("Word 6 comments");
  if (file.part("endnotes").length > 0 && file.isWord6) audit.account("Word 6 endnotes");
}

/** Caches each note or text box. Boxes can nest, so reusing one counts all its content toward the limit. */
function cachedStoryReader(read: (range: Range) => Block[], limits: Limits): DocumentReading["readStory"] {
  const stories = new Map<number, { blocks: Block[]; bytes: number }>();
  const repeats = new Repeats(limits);
  let [depth, bytesShown] = [0, 0];
  return (range) => {
    const known = stories.get(range.start);
    if (known) {
      bytesShown += known.bytes;
      repeats.add(known.bytes);
      return known.blocks;
    }
    // Cache an empty story first, so that a story that contains itself does not recurse forever.
    const story = { blocks: [] as Block[], bytes: 0 };
    stories.set(range.start, story);
    checkLimit(limits, "nestingDepth", ++depth);
    const bytesBefore = bytesShown;
    bytesShown += BYTES_PER_ITEM + Math.max(0, range.end - range.start);
    try {
      story.blocks = read(range);
      story.bytes = bytesShown - bytesBefore;
      return story.blocks;
    } finally {
      depth--;
    }
  };
}
