import {
  type Context,
  type Drawing,
  type FlowSettings,
  type FontProvider,
  remember,
} from "@platen/model/internal";
import type { ComputedInline } from "../inline/paragraph.js";
import type { ParagraphRules } from "../inline/rules/rule-set.js";
import { ownBreakRules } from "../inline/rules/word/breaks.js";
import { WORD } from "../inline/rules/word/word.js";
import { WRITER, WRITER_SCRIPT_SCALE } from "../inline/rules/writer.js";
import type { InlineBox } from "../inline/segment.js";
import type { Hyphenator } from "../inline/segmenting/hyphenation.js";
import { TextFormats } from "../inline/shaping/text-format.js";
import { stackBlocks } from "./column/fill-column.js";
import { type FieldFinder, hasCompatibility, type Typesetter } from "./typesetter.js";

export interface TypesetterOptions {
  settings?: FlowSettings;
  fonts?: FontProvider;
  /** Word's, unless others are given. */
  rules?: ParagraphRules;
  gridFontSize?: number;
  hyphenators?: ReadonlyMap<string, Hyphenator>;
  fieldPartsOf?: FieldFinder;
  textOf?(inline: ComputedInline): string;
}

const formatsByProvider = new WeakMap<FontProvider, TextFormats>();

export function createTypesetter(context: Context, options: TypesetterOptions = {}): Typesetter {
  const fonts = options.fonts ?? context.fonts;
  const isWriter = options.settings?.writer !== undefined;
  const formats = isWriter
    ? new TextFormats(fonts, WRITER_SCRIPT_SCALE)
    : remember(formatsByProvider, fonts, () => new TextFormats(fonts));
  const canBreakBetween = ownBreakRules(options.settings ?? {});
  const setter: Typesetter = {
    context,
    settings: options.settings ?? {},
    formats,
    rules: options.rules ?? (isWriter ? WRITER : canBreakBetween ? { ...WORD, canBreakBetween } : WORD),
    gridFontSize: options.gridFontSize,
    hyphenators: options.hyphenators,
    fieldPartsOf: options.fieldPartsOf,
    paragraphs: new WeakMap(),
    columnRanges: new WeakMap(),
    columnWidths: new WeakMap(),
    textOf: options.textOf ?? storedText,
    boxOf: drawingBox,
    // A paragraph's mark stays beside a page break that ends it, and so adds no line to the next page.
    endsParagraph: (type) =>
      isWriter ? type !== "line" : type === "page" && !hasCompatibility(setter, "splitPgBreakAndParaMark"),
    stack: (blocks, region, from) => stackBlocks(setter, blocks, region, from),
  };
  return setter;
}

function storedText(inline: ComputedInline): string {
  if (inline.kind === "field") return inline.text;
  return (inline.kind === "note" && inline.mark) || "";
}

/** A float takes no room in its line. */
function drawingBox({ width, height, overhang, float, rule }: Drawing, raise: number): InlineBox | undefined {
  if (float) return undefined;
  return {
    width: width + (overhang ? overhang.left + overhang.right : 0),
    ascent: height + (overhang ? overhang.top + overhang.bottom : 0) + raise,
    descent: -raise,
    fillsLine: rule !== undefined,
  };
}
