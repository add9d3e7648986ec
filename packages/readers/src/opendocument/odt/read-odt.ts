import { descendant } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  A4,
  type Context,
  damaged,
  type FlowDocument,
  type FlowSettings,
  type Paragraph,
  type Section,
  type SourceDocument,
  type StandaloneReader,
  sameColor,
} from "@platen/model/internal";
import { Repeats } from "../../repeats.js";
import { LoadingDrawings } from "../../word/loading.js";
import { type OdfDocument, openOdf } from "../document.js";
import { pageLayoutOf } from "../page-layout.js";
import { languageOf, withoutUnset } from "../text-properties.js";
import { integerOf, lengthOf } from "../values.js";
import { LEDGER } from "./audit.js";
import { readBlocks } from "./blocks.js";
import { BodyReader } from "./body.js";
import { BUILT_IN_STYLES } from "./built-in-styles.js";
import { showsChanges, TrackedChanges } from "./changes.js";
import { chainsIn } from "./drawings.js";
import { userFieldsIn } from "./fields.js";
import { Formats } from "./formats.js";
import { Lists } from "./lists.js";
import { noteSeparatorsOf } from "./page-styles.js";
import type { DocumentReading } from "./reading.js";

/** Writer's compatibility settings that are on unless a file turns them off. */
const USUAL_SETTINGS = ["AddParaTableSpacing", "AddParaTableSpacingAtStart", "TabsRelativeToIndent"];
/** These are on in a file with no settings at all. One whose settings lack them is from before they existed. */
const NEWER_SETTINGS = [
  "AddExternalLeading",
  "AddParaLineSpacingToTableCells",
  "AddParaSpacingToTableCells",
  "CollapseEmptyCellPara",
  "PropLineSpacingShrinksFirstLine",
];
/** 1.25 centimetres. */
const DEFAULT_TAB_STOP = 35.45;

/** Reads OpenDocument text: ODT, its template OTT, and flat FODT. */
export const readOdt: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const odf = await openOdf(bytes, options, context, { ledger: LEDGER, builtInStyles: BUILT_IN_STYLES });
  if (odf.body.name !== "office:text") throw damaged("its main part holds no text document");
  const settings = settingsOf(odf);
  const formats = new Formats(settings);
  const fonts = odf.fonts();
  let hasNotes: boolean | undefined;
  let withFonts: Context | undefined;
  const { updateIndexes } = options;
  const document: DocumentReading = {
    odf,
    context,
    options,
    settings,
    formats,
    lists: new Lists(context),
    changes: new TrackedChanges(options, formats, showsChanges(odf, options, context)),
    loading: new LoadingDrawings(),
    fontContext: () => (withFonts ??= { ...context, fonts: context.fonts.withDocumentFonts(fonts) }),
    chains: chainsIn(odf.body),
    userFields: userFieldsIn(odf.body),
    headings: [],
    contents: options.updateFields || updateIndexes ? [] : undefined,
    linkedHeadings: new Set(),
    hasNotes: () => (hasNotes ??= descendant(odf.body, "text:note") !== undefined),
    repeats: new Repeats(context.limits),
    cellCount: 0,
    readBlocks,
  };
  LEDGER.auditChildren(odf.body, context);
  const scope = { document, styles: odf.styles, ...A4, page: A4, rightToLeft: false };
  const updating = document.contents && (await import("./update-fields.js"));
  if (options.updateFields) updating?.updateStoredFields(scope);
  const body = new BodyReader(scope);
  const sections = body.readSections(odf.body);
  for (const contents of document.contents ?? []) updating?.rebuildContents(contents);
  await document.loading.finish();
  await Promise.all(document.lists.pending);
  markLinkedHeadings(document);
  if (formats.hasPatterns)
    context.warn({ code: "unsupported-content", message: "A paragraph's picture or gradient is left out." });
  if (
    context.editableOutput &&
    sections.some((section) => section.background?.drawing ?? section.firstPage?.background?.drawing)
  )
    context.warn({ code: "unsupported-content", message: "A page's picture or gradient is left out." });

  const language = odf.metadata.language ?? languageOf(odf.styles.get("paragraph", "Standard").text, "");
  const color = sections[0]?.background?.color;
  let styles: FlowDocument["styles"];
  const flow: FlowDocument = {
    sections,
    metadata: { ...odf.metadata, language },
    fonts,
    // The line is a part of the page layout, which an editable output has no place for.
    noteSeparators: context.editableOutput
      ? undefined
      : noteSeparatorsOf(
          pageLayoutOf(odf, body.lastMasterPage),
          formats.run(odf.styles.defaults("paragraph")),
          settings.has("ContinuousEndnotes") && document.hasNotes() ? defaultLineHeight(document) : undefined,
        ),
    background: sections.every(({ background }) => sameColor(background?.color, color)) ? color : undefined,
    settings: flowSettings(document, sections),
    // Only editable outputs and chapter fields need these. A style that no text uses must not warn.
    get styles() {
      styles ??= formats.named(odf.unauditedStyles());
      return styles;
    },
    set styles(replacement) {
      styles = replacement ?? [];
    },
  };
  return {
    metadata: flow.metadata,
    ...(odf.package.isEncrypted && { encrypted: true }),
    flow: async () => flow,
  };
});

function settingsOf({ settings }: OdfDocument): Set<string> {
  const names = new Set(settings.size > 0 ? USUAL_SETTINGS : [...USUAL_SETTINGS, ...NEWER_SETTINGS]);
  for (const [name, value] of settings) {
    if (value === "true") names.add(name);
    else names.delete(name);
  }
  return names;
}

function defaultLineHeight({ odf, formats, fontContext }: DocumentReading): number {
  const { font: family, standIn, size } = formats.run(odf.styles.get("paragraph", "Standard"));
  const { ascent, descent, lineGap } = fontContext().fonts.font({ family, standIn }).metrics;
  return (ascent + descent + lineGap) * size;
}

function flowSettings(
  { odf, settings, formats, changes, mirrorsMargins }: DocumentReading,
  sections: Section[],
): FlowSettings {
  const defaults = odf.styles.defaults("paragraph").paragraph;
  const running = sections.flatMap(({ headers, footers }) => [headers, footers]);
  const evenAndOddHeaders = running.some(({ even }) => even);
  if (evenAndOddHeaders) for (const content of running) content.even ??= content.default;
  const consecutiveLimit = integerOf(defaults["fo:hyphenation-ladder-count"]) || undefined;
  return withoutUnset<FlowSettings>({
    ...changes.markup?.settings,
    writer: settings,
    defaultTabStop: lengthOf(defaults["style:tab-stop-distance"]) ?? DEFAULT_TAB_STOP,
    evenAndOddHeaders,
    mirrorMargins: mirrorsMargins,
    gutterAtTop: settings.has("GutterAtTop"),
    // Word marks every style that does not suppress hyphenation, even in a document that is not hyphenated.
    hyphenation:
      formats.hyphenates && !odf.generator.startsWith("MicrosoftOffice")
        ? { zone: 0, consecutiveLimit }
        : undefined,
  });
}

/** A link such as `#1.2.Scope|outline` names a heading by its number and its text. */
function markLinkedHeadings({ headings, linkedHeadings }: DocumentReading): void {
  if (linkedHeadings.size === 0) return;
  const textOf = ({ inlines }: Paragraph) =>
    inlines.map((inline) => (inline.kind === "text" ? inline.text : "")).join("");
  const byText = new Map(headings.toReversed().map((heading) => [textOf(heading), heading]));
  for (const name of linkedHeadings) {
    const text = name.slice(0, name.lastIndexOf("|"));
    (byText.get(text) ?? byText.get(text.replace(/^(\d+\.)+/, "")))?.inlines.unshift({
      kind: "bookmark",
      name,
    });
  }
}
