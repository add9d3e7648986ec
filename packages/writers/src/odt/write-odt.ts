import { type Attributes, element, type MarkupValue } from "@platen/containers/internal-writing";
import {
  type Context,
  type Drawing,
  type FlowDocument,
  type Image,
  LETTER,
  type Paragraph,
  plainSection,
  runWithPauses,
  throwIfAborted,
} from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import { OpenDocumentPackage, type Settings, settingItems, settingsMarkup } from "../opendocument/package.js";
import { Pictures } from "../opendocument/pictures.js";
import { partsOf } from "../word/drawing-parts.js";
import { Lists } from "../word/lists.js";
import { MediaStore } from "../word/media.js";
import type { WordOptions } from "../word/options.js";
import { drawingsOf, storiesOf } from "../word/stories.js";
import { WORD_2013 } from "../word/tables.js";
import type { DocumentFormatWriter } from "../writer.js";
import { blocksMarkup } from "./blocks.js";
import { DASH_STYLE, FRAME_STYLES, objectsOf, withOutlinesJoined } from "./frames.js";
import { LIST_LIMITS, listStyle } from "./lists.js";
import { numberingMarkup, Sections } from "./sections.js";
import { TextStyles } from "./text-styles.js";
import { approximate, type DocumentWriting, type PlacedPart } from "./writing.js";

/** Writes an OpenDocument text (ODF 1.3, without extensions). */
export const writeOdt: DocumentFormatWriter<WordOptions> = async (input, output, options, context) => {
  const flow = await input.flow(options.textMode);
  const archive = new OpenDocumentPackage(output, (await portableCompression(context))?.DeflateStream);
  await archive.start("text", input.metadata, context.date);
  const stories = storiesOf(flow);
  const paragraphs = stories.flat();
  const lists = new Lists(stories, LIST_LIMITS);
  const { drawings, bullets } = await storePictures(paragraphs, lists, archive, context);
  const counts = new Map<string, number>();
  const document: DocumentWriting = {
    flow,
    context,
    styles: new TextStyles(flow, paragraphs),
    lists,
    drawings,
    layers: layersOf(drawings),
    formulas: [],
    bookmarks: new Set(),
    listIds: new Map(),
    nextName: (stem) => stem + counts.set(stem, (counts.get(stem) ?? 0) + 1).get(stem),
    blocksMarkup,
  };
  if (
    paragraphs.some(
      (each) => each.list && lists.placeOf(each)?.level.format === "none" && each.list.format !== "none",
    )
  )
    approximate(document, "way to count some lists' labels", "those labels are fixed text");

  const sections = flow.sections.length > 0 ? flow.sections : [plainSection([], LETTER)];
  const pages = new Sections(document);
  const text = await runWithPauses(pages.bodyMarkup(sections), context.signal);
  const body = element("office:body", {}, element("office:text", {}, text));
  const styles = element(
    "office:styles",
    {},
    document.styles.definitions(),
    FRAME_STYLES,
    DASH_STYLE,
    lists.definitions.map((definition) => listStyle(definition, bullets, document)),
    numberingMarkup(sections, document),
  );
  const fonts = await fontFaces(document, archive);
  await archive.addPart("content", fonts, pages.bodyStyles.toMarkup(), body);
  const masterPages = element("office:master-styles", {}, pages.masterPages);
  await archive.addPart("styles", fonts, styles, pages.pageStyles.toMarkup(), masterPages);
  await archive.addPart("settings", settingsMarkup("configuration", settingItems(layoutSettings(flow))));
  for (const { folder, mathml, size } of document.formulas) {
    const settings = settingsMarkup("configuration", settingItems({ BaseFontHeight: Math.round(size) }));
    await archive.addFormula(folder, mathml, settings);
  }
  await archive.finish();
};

/** Stores the pictures in advance, so that the writing itself can be synchronous. */
async function storePictures(
  paragraphs: Paragraph[],
  lists: Lists,
  archive: OpenDocumentPackage,
  context: Context,
) {
  const [media, pictures] = [new MediaStore(context), new Pictures(archive)];
  const drawings = new Map<Drawing, PlacedPart[]>();
  for (const drawing of new Set(paragraphs.flatMap(drawingsOf))) {
    throwIfAborted(context.signal);
    const placed: PlacedPart[] = [];
    for (const part of withOutlinesJoined(partsOf(drawing))) {
      const file = part.kind === "shape" ? undefined : await media.fileOf(part);
      if (part.kind === "art")
        approximate({ context }, "editable charts or complex art", "they are pictures");
      const crop = part.kind === "picture" ? part.crop : undefined;
      if (part.kind === "shape") placed.push(part);
      else if (file) placed.push({ ...part, ...(await pictures.add(file, crop)), kind: "picture" });
    }
    drawings.set(drawing, placed);
  }
  const bullets = new Map<Image, string>();
  for (const { picture } of lists.definitions.flatMap(({ levels }) => levels)) {
    const file = picture && (await media.bitmap(picture.image));
    if (file) bullets.set(picture.image, (await pictures.add(file)).path);
  }
  return { drawings, bullets };
}

/** Numbers the floats from back to front, and leaves a number for each of their parts. */
function layersOf(drawings: ReadonlyMap<Drawing, PlacedPart[]>): Map<number, number> {
  const floats = [...drawings].flatMap(([{ float }, parts]) =>
    float ? { zOrder: float.zOrder, parts } : [],
  );
  const layers = new Map<number, number>();
  let next = 0;
  for (const { zOrder, parts } of floats.sort((lower, higher) => lower.zOrder - higher.zOrder)) {
    if (!layers.has(zOrder)) layers.set(zOrder, next);
    next += parts.flatMap(objectsOf).length + 1;
  }
  return layers;
}

const SYMBOL_FONTS = /^(symbol|wingdings|webdings)/i;

/** Declares each font, with the files of those that came inside the input. */
async function fontFaces(
  { flow, styles }: DocumentWriting,
  archive: OpenDocumentPackage,
): Promise<MarkupValue> {
  const described = new Map<string, [Attributes, MarkupValue]>();
  let count = 0;
  for (const family of styles.fonts.families) {
    const { genericFamily, pitch, embedded = [] } = flow.fonts?.find((font) => font.family === family) ?? {};
    const sources: MarkupValue[] = [];
    for (const { bytes } of embedded) {
      const path = `Fonts/font-${++count}.ttf`;
      await archive.addFile(path, "application/x-font-ttf", bytes);
      sources.push(element("svg:font-face-uri", { "xlink:type": "simple", "xlink:href": path }));
    }
    const attributes = {
      "style:font-family-generic": genericFamily,
      "style:font-pitch": pitch,
      "style:font-charset": SYMBOL_FONTS.test(family) ? "x-symbol" : undefined,
    };
    described.set(family, [attributes, sources.length > 0 && element("svg:font-face-src", {}, sources)]);
  }
  return styles.fonts.toMarkup((family) => described.get(family) ?? [{}, undefined]);
}

/** A flow follows Word's layout rules, so it gets the settings that LibreOffice 25.2 gives a DOCX. */
const WORD_RULES =
  `AddExternalLeading AddFrameOffsets AddParaLineSpacingToTableCells AddParaSpacingToTableCells
  AddParaTableSpacingAtStart AddVerticalFrameOffsets BackgroundParaOverDrawings ClippedPictures
  CollapseEmptyCellPara ConsiderTextWrapOnObjPos ContinuousEndnotes DisableOffPagePositioning
  DoNotCaptureDrawObjsOnPage DoNotMirrorRtlDrawObjs FootnoteInColumnToPageEnd FrameAutowidthWithMorePara
  HeaderSpacingBelowLastPara IgnoreTabsAndBlanksForLineCalculation InvertBorderSpacing MathBaselineAlignment
  MinRowHeightInclBorder MsWordCompGridMetrics MsWordCompTrailingBlanks NoGapAfterNoteNumber
  PropLineSpacingShrinksFirstLine SurroundTextWrapSmall TabAtLeftIndentForParagraphsInList TabOverflow TabOverSpacing
  TableRowKeep TreatSingleColumnBreakAsPageBreak UnbreakableNumberings`.split(/\s+/);
const WRITER_RULES = `DoNotResetParaAttrsForNumFont IgnoreFirstLineIndentInNumbering TabsRelativeToIndent
  UseFormerLineSpacing UseFormerObjectPositioning UseFormerTextWrapping UseOldNumbering
  UnxForceZeroExtLeading`.split(/\s+/);

function layoutSettings({ settings, fonts = [] }: FlowDocument): Settings {
  const isOld = (settings?.compatibilityMode ?? WORD_2013) < WORD_2013;
  return {
    ...Object.fromEntries(WORD_RULES.map((name) => [name, true])),
    ...Object.fromEntries(WRITER_RULES.map((name) => [name, false])),
    PrinterIndependentLayout: "high-resolution",
    // Off, the gap between two paragraphs is the larger of their two, and not the sum.
    AddParaTableSpacing: Boolean(settings?.compatibility?.has("doNotUseHTMLParagraphAutoSpacing")),
    TabOverMargin: isOld,
    JustifyLinesWithShrinking: !isOld,
    DoNotJustifyLinesWithManualBreak: Boolean(settings?.compatibility?.has("doNotExpandShiftReturn")),
    EmbedFonts: fonts.some(({ embedded }) => embedded?.length),
  };
}
