import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  type FlowDocument,
  type FlowSettings,
  type Metadata,
  type NoteSeparators,
  pause,
  type ReadOptions,
  runAtOnce,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
} from "@platen/model/internal";
import { type DocumentFacts, FieldLog } from "../fields/field-log.js";
import { languageOfId, points, styleIdOf } from "../legacy-formats.js";
import { loadBulletPictures } from "../lists.js";
import { LoadingDrawings } from "../loading.js";
import { markupFor } from "../revisions.js";
import { withoutBlanks } from "../run-format.js";
import { inheritRunningContent } from "../sections.js";
import { type StyleDefinition, StyleSheet, type TextFormat } from "../style-sheet.js";
import { readBulletPicture } from "./drawings/picture.js";
import { readBackground } from "./drawings/shape.js";
import { formatOfGroup, initialState } from "./format/state.js";
import { type DocumentReading, type Resources, readResources } from "./reading.js";
import { StoryReader } from "./story-reader.js";
import { type Group, groupOf, groupsOf, isWord, parseRtf, type Words, wordsOf } from "./syntax.js";
import { readFacts } from "./tables/facts.js";
import { readLists } from "./tables/lists.js";
import { plainText } from "./text.js";

const BAD_ENDINGS = {
  never: "The file is cut short, so its end may be missing.",
  early: "The file goes on after the brace that ends the document, and that part is left out.",
};

/** Reads Rich Text Format, up to version 1.9.1. */
export const readRtf: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const { root, ending } = await runWithPauses(parseRtf(bytes, context.limits), context.signal);
  if (ending) context.warn({ code: "damaged-part", message: BAD_ENDINGS[ending] });
  const fields = new FieldLog(options);
  const flow = await readFlow(root, fields, options, context);
  return { metadata: flow.metadata, usedData: fields.data?.usedNames, flow: async () => flow };
});

async function readFlow(
  root: Group,
  fields: FieldLog,
  options: ReadOptions,
  context: Context,
): Promise<FlowDocument> {
  const resources = readResources(root);
  await pause(context.signal);
  const defaults = defaultsOf(resources);
  const lists = readLists(root, resources);
  const styles = readStyles(groupOf(root, "stylesheet"), resources);
  const fallbackLength = fallbackLengthOf(root);
  const document: DocumentReading = {
    context,
    resources,
    styles: new StyleSheet({
      defaults,
      lists,
      styles: reliesOnStyles(root, resources) ? styles : styles.map(nameOnly),
    }),
    fields,
    loading: new LoadingDrawings(),
    markup: markupFor(options),
    readStory: (group) =>
      runAtOnce(
        new StoryReader(document, group.name === "footnote" ? "note" : "other").readBlocks(group, {
          ...initialState(resources),
          fallbackLength,
        }),
      ),
  };
  await loadBulletPictures(lists, (index) => readBulletPicture(root, index, document));
  const body = new StoryReader(document, "body").readSections(root, initialState(resources));
  const sections = await runWithPauses(body, context.signal);
  inheritRunningContent(sections);
  const noteSeparators = readSeparators(root, document);
  await document.loading.finish();

  await pause(context.signal);
  const facts = readFacts(root, (group) => plainText(group, resources.codePage, fallbackLength));
  const flow: FlowDocument = {
    sections,
    metadata: { ...metadataOf(facts), language: defaults.run.language },
    styles: new StyleSheet({ defaults, lists, styles }).namedStyles(),
    fonts: [...resources.fonts.values()].map(({ codePage: _codePage, ...font }) => font),
    settings: withoutBlanks({
      ...settingsOf(resources.documentWords),
      ...document.markup?.settings,
      lineBreakRules: readLineBreakRules(root, resources),
    }),
    noteSeparators,
    background: resources.documentWords.get("viewbksp")
      ? readBackground(groupOf(root, "background"), document)
      : undefined,
  };
  await fields.finish(flow, context, async () => facts);
  return flow;
}

const SEPARATORS = {
  footnote: "ftnsep",
  footnoteContinuation: "ftnsepc",
  footnoteNotice: "ftncn",
  endnote: "aftnsep",
} as const;

function readSeparators(root: Group, document: DocumentReading): NoteSeparators {
  const separators: NoteSeparators = {};
  for (const name of Object.keys(SEPARATORS) as (keyof typeof SEPARATORS)[]) {
    const group = groupOf(root, SEPARATORS[name]);
    const blocks = group ? document.readStory(group) : [];
    if (!group || blocks.length === 0) continue;
    separators[name] = blocks;
    if (name !== "footnoteNotice" && !holdsSeparatorLine(group))
      separators.withoutLine = [...(separators.withoutLine ?? []), name];
  }
  return separators;
}

function holdsSeparatorLine(group: Group): boolean {
  const words = wordsOf(group);
  return words.has("chftnsep") || words.has("chftnsepc") || groupsOf(group).some(holdsSeparatorLine);
}

/** LibreOffice repeats only what a style states itself, and leaves out what the style inherits. */
function reliesOnStyles(root: Group, { codePage }: Resources): boolean {
  return /^\s*(LibreOffice|Collabora)/.test(plainText(groupOf(root, "generator"), codePage));
}

/** The number of fallback characters after each `\u`, from the document's first `\uc`. */
function fallbackLengthOf(root: Group): number {
  return root.items.filter(isWord).find(({ name }) => name === "uc")?.value ?? 1;
}

function readStyles(table: Group | undefined, resources: Resources): StyleDefinition[] {
  return groupsOf(table).flatMap((entry) => {
    const words = wordsOf(entry);
    if (words.has("ts") || words.has("ds")) return [];
    const isCharacter = entry.name === "cs";
    const number = words.get(isCharacter ? "cs" : "s") ?? 0;
    const basedOn = words.get("sbasedon");
    const { paragraph, run } = formatOfGroup(entry, resources);
    delete paragraph.styleId;
    delete run.styleId;
    return {
      id: styleIdOf(number),
      name: plainText(entry, resources.codePage)
        .replace(/[;,].*/s, "")
        .trim(),
      type: isCharacter ? "character" : "paragraph",
      basedOn: basedOn === undefined ? undefined : styleIdOf(basedOn),
      isDefault: number === 0 && !isCharacter,
      paragraph,
      run,
    };
  });
}

/**
 * Strips a style's formatting. RTF repeats it wherever the style is used, so the text inherits none of it.
 */
function nameOnly(style: StyleDefinition): StyleDefinition {
  const { outlineLevel } = style.paragraph;
  return {
    ...style,
    basedOn: undefined,
    run: {},
    paragraph: outlineLevel === undefined ? {} : { outlineLevel },
  };
}

const DEFAULT_FONT_SIZE = 12;

function defaultsOf({ fonts, documentWords: words }: Resources): TextFormat {
  const font = (word: string) => fonts.get(words.get(word) ?? -1)?.family;
  const asciiFont = font("deff") ?? fonts.get(0)?.family;
  return {
    paragraph: { widowControl: words.has("widowctrl") },
    run: {
      size: DEFAULT_FONT_SIZE,
      asciiFont,
      eastAsianFont: font("stshfdbch"),
      complexFont: font("adeff") ?? asciiFont,
      language: languageOfId(words.get("deflang") ?? 0),
      eastAsianLanguage: languageOfId(words.get("deflangfe") ?? 0),
    },
  };
}

/** The control words that switch a legacy behaviour off, each with that behaviour's name in ECMA-376. */
const MODERN_BEHAVIOURS = {
  htmautsp: "doNotUseHTMLParagraphAutoSpacing",
  expshrtn: "doNotExpandShiftReturn",
  noultrlspc: "ulTrailSpace",
  spltpgpar: "splitPgBreakAndParaMark",
  nolnhtadjtbl: "adjustLineHeightInTable",
  noindnmbrts: "doNotUseIndentAsNumberingTabStop",
  dntblnsbdb: "balanceSingleByteDoubleByteWidth",
  nobrkwrptbl: "doNotBreakWrappedTables",
  notcvasp: "doNotVertAlignCellWithSp",
  pgbrdrhead: "bordersDoNotSurroundHeader",
  pgbrdrfoot: "bordersDoNotSurroundFooter",
};
/** The control words that switch one on. */
const LEGACY_BEHAVIOURS = {
  notabind: "noTabHangInd",
  nocolbal: "noColumnBalance",
  sprsspbf: "suppressSpBfAfterPgBrk",
  sprstsp: "suppressTopSpacing",
  nojkernpunct: "noPunctuationKerning",
  jsksu: "strictFirstAndLastChars",
};
const WORD_2003 = 11;
const DEFAULT_HYPHENATION_ZONE = 360;

function settingsOf(words: Words): FlowSettings {
  const behaviours = [
    ...Object.entries(MODERN_BEHAVIOURS).filter(([word]) => !words.has(word)),
    ...Object.entries(LEGACY_BEHAVIOURS).filter(([word]) => words.has(word)),
  ];
  return withoutBlanks<FlowSettings>({
    compatibilityMode: WORD_2003,
    compatibility: new Set(behaviours.map(([, name]) => name)),
    defaultTabStop: points(words.get("deftab") ?? 0) || undefined,
    evenAndOddHeaders: words.has("facingp"),
    mirrorMargins: ["margmirror", "margmirsxn", "bookfold", "bookfoldrev"].some((word) => words.has(word)),
    gutterAtTop: words.has("gutterprl"),
    hyphenation: words.get("hyphauto")
      ? withoutBlanks({
          zone: points(words.get("hyphhotz") ?? DEFAULT_HYPHENATION_ZONE),
          consecutiveLimit: words.get("hyphconsec") || undefined,
          skipsCapitals: words.get("hyphcaps") === 0,
        })
      : undefined,
    compressesPunctuation: words.has("jcompress"),
  });
}

function readLineBreakRules(
  root: Group,
  { documentWords, codePage }: Resources,
): FlowSettings["lineBreakRules"] {
  const language = languageOfId(documentWords.get("ksulang") ?? 0);
  const [cannotStartLine, cannotEndLine] = ["fchars", "lchars"].map(
    (name) => plainText(groupOf(root, name), codePage, fallbackLengthOf(root)) || undefined,
  );
  return language && (cannotStartLine || cannotEndLine)
    ? { language, cannotStartLine, cannotEndLine }
    : undefined;
}

function metadataOf({ properties }: DocumentFacts): Metadata {
  const text = (name: string) => properties.get(name)?.toString();
  const date = (name: string) => [properties.get(name)].find((value) => value instanceof Date);
  return {
    title: text("title"),
    author: text("author"),
    subject: text("subject"),
    keywords: text("keywords"),
    created: date("createtime"),
    modified: date("lastsavedtime"),
  };
}
