import { child, hasSignature, OpcPackage } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  type FlowDocument,
  type FlowSettings,
  type Metadata,
  type NamedStyle,
  type ReadOptions,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
} from "@platen/model/internal";
import { readTheme, THEME_PART } from "../../drawing/drawingml/theme.js";
import { Repeats } from "../../repeats.js";
import { AdjacentTables } from "../adjacent-tables.js";
import { FieldLog } from "../fields/field-log.js";
import { LoadingDrawings } from "../loading.js";
import { markupFor } from "../revisions.js";
import { StyleSheet } from "../style-sheet.js";
import { auditPackage, FormatAudit, LEDGER } from "./audit.js";
import { AltChunks, type ImportBudget } from "./content/alt-chunks.js";
import { readBlocks } from "./content/blocks.js";
import { readBody } from "./content/body.js";
import { ContentControls } from "./content/controls.js";
import { readInlines } from "./content/inlines.js";
import { readStory } from "./content/stories.js";
import { LINE_COLOR } from "./format/decoration.js";
import { DocumentTheme } from "./format/document-theme.js";
import { WORD_PART } from "./format/property-sets.js";
import { isOn } from "./format/values.js";
import { BoundData } from "./parts/bound-data.js";
import { readFontTable } from "./parts/font-table.js";
import { Notes } from "./parts/notes.js";
import { readBulletPictures, readLists } from "./parts/numbering.js";
import { readSettings } from "./parts/settings.js";
import { readDefaults, readTextStyles, tableStylesOf } from "./parts/styles.js";
import type { DocumentReading } from "./reading.js";

/** Reads DOCX, DOCM and DOTX files, Transitional or Strict, and Word's two single-file XML formats. */
export const readDocx: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const archive = await openPackage(bytes, context);
  const fields = new FieldLog(options);
  const flow: FlowDocument = await readDocument(archive, archive.metadata(), fields, options, context);
  return { metadata: flow.metadata, usedData: fields.data?.usedNames, flow: async () => flow };
});

async function openPackage(bytes: Uint8Array, context: Context): Promise<OpcPackage> {
  if (hasSignature(bytes, "PK")) return new OpcPackage(bytes, context);
  const { openXmlPackage } = await import("./single-file/xml-package.js");
  return openXmlPackage(bytes, context);
}

/** Reads all the parts of a Word package. */
async function readDocument(
  archive: OpcPackage,
  metadata: Metadata,
  fields: FieldLog,
  options: ReadOptions,
  context: Context,
  budget: ImportBudget = { depth: 0, spent: { chunks: 0, bytes: 0 } },
): Promise<FlowDocument> {
  const { mainPart } = archive;
  const related = (type: string) => {
    const name = archive.related(mainPart, type) ?? "";
    return { name, root: archive.optionalXml(name, WORD_PART) };
  };
  const settingsRoot = related("settings").root;
  auditPackage(archive, context);
  LEDGER.auditChildren(settingsRoot, context);
  const settings = readSettings(settingsRoot);
  const themeRoot = archive.optionalXml(archive.related(mainPart, "theme") ?? "", THEME_PART);
  const theme = new DocumentTheme(readTheme(themeRoot), themeRoot !== undefined, settingsRoot);
  const numbering = related("numbering");
  const bullets = await readBulletPictures(numbering.root, archive, numbering.name, context);
  const stylesRoot = related("styles").root;
  const { lists, levelElements } = readLists(numbering.root, theme, bullets);
  const styles = new StyleSheet({
    defaults: readDefaults(stylesRoot, theme),
    styles: readTextStyles(stylesRoot, theme),
    lists,
    tableStyleBeatsPlainNormal: tableStyleBeatsPlainNormal(settings),
  });

  const chunks = new AltChunks();
  await chunks.load(archive, context, budget, async (bytes, inner) =>
    readDocument(
      await openPackage(bytes, context),
      {},
      new FieldLog({ commentAnnotations: options.commentAnnotations }),
      { showMarkup: options.showMarkup },
      context,
      inner,
    ),
  );
  const repeats = new Repeats(context.limits);
  const notes = new Notes(related, repeats, (note, part) => readStory(note, document, part));
  const document: DocumentReading = {
    context,
    archive,
    theme,
    styles,
    tableStyle: tableStylesOf(stylesRoot, theme),
    tables: new AdjacentTables(context.limits),
    compatibilityMode: settings.compatibilityMode,
    mathDefaults: child(settingsRoot, "m:mathPr"),
    audit: new FormatAudit(stylesRoot, levelElements, context),
    controls: new ContentControls(new BoundData(archive), fields.data),
    fillable: options.formFields ? { contents: new Map(), aroundCells: new Map() } : undefined,
    chunks,
    fields,
    note: (kind, id) => notes.find(kind, id),
    markup: markupFor(options),
    openComments: new Set(),
    shapeTypes: new Map(),
    loading: new LoadingDrawings(),
    repeats,
    locale: options.locale,
    updatesFields: isOn(child(settingsRoot, "w:updateFields")),
    readBlocks,
    readInlines,
  };
  const { root, sections } = await runWithPauses(readBody(document, mainPart, settingsRoot), context.signal);
  const noteSeparators = notes.separators();
  await document.loading.finish();

  const fontTable = related("fontTable");
  const background = isOn(child(settingsRoot, "w:displayBackgroundShape"))
    ? child(root, "w:background")
    : undefined;
  LEDGER.auditChildren(root, context);
  LEDGER.auditChildren(background, context);
  const flow = {
    sections,
    metadata: { ...metadata, language: metadata.language ?? styles.paragraph({}).runBase.language },
    fonts: readFontTable(fontTable.root, archive, fontTable.name),
    settings: { ...settings, ...document.markup?.settings },
    noteSeparators,
    background: (background && theme.color(background, LINE_COLOR)) ?? undefined,
  };
  const whole = withNamedStyles(flow, () => chunks.withStyles(styles.namedStyles()));
  if (document.fillable?.contents.size) {
    const { fieldOfControl } = await import("./content/control-fields.js");
    for (const [control, content] of document.fillable.contents) {
      const isFilled = document.controls.filled.has(control);
      fields.controls.push({ content, describe: (text) => fieldOfControl(control, isFilled, text) });
    }
  }
  await fields.finish(whole, context, async () =>
    (await import("./parts/facts.js")).readFacts(archive, settingsRoot),
  );
  return whole;
}

/** Resolves the named styles on first use. Only editable outputs and STYLEREF fields need them. */
function withNamedStyles(flow: FlowDocument, resolve: () => NamedStyle[]): FlowDocument {
  let styles: FlowDocument["styles"];
  return {
    ...flow,
    get styles() {
      styles ??= resolve();
      return styles;
    },
    set styles(replacement) {
      styles = replacement ?? [];
    },
  };
}

function tableStyleBeatsPlainNormal({ compatibility }: FlowSettings): boolean {
  return !compatibility?.has("overrideTableStyleFontSizeAndJustification");
}
