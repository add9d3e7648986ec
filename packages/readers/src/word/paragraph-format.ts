import type { Border, Color, LineSpacing, ParagraphStyle, TabStop } from "@platen/model";
import { type FrameFormat, toFrame } from "./placement.js";
import { withoutBlanks } from "./run-format.js";

/** A tab stop to add, or the position of an inherited one to remove. */
export type TabChange = TabStop | { position: number; align: "clear" };

export type ParagraphEdge = "top" | "right" | "bottom" | "left" | "between";

/**
 * The paragraph formatting of one layer, such as a style or the paragraph itself. An absent value is
 * inherited, and `null` switches an inherited value off.
 */
export interface ParagraphFormat {
  styleId?: string;
  /** From 0; 9 is body text. */
  outlineLevel?: number;
  /** 0 is no list. */
  listId?: number;
  listLevel?: number;
  align?: ParagraphStyle["align"];
  justification?: ParagraphStyle["justification"] | null;
  rightToLeft?: boolean;
  mirrorsIndents?: boolean;
  indentStart?: number;
  indentEnd?: number;
  indentFirstLine?: number;
  /** Indents in characters, which replace those in points unless they are 0. */
  charactersStart?: number;
  charactersEnd?: number;
  charactersFirstLine?: number;
  spaceBefore?: number;
  spaceAfter?: number;
  autoSpaceBefore?: boolean;
  autoSpaceAfter?: boolean;
  linesBefore?: number;
  linesAfter?: number;
  contextualSpacing?: boolean;
  /** In 240ths of a line when the rule is `multiple`, else in twips. */
  line?: number;
  lineRule?: LineSpacing["rule"];
  tabs?: readonly TabChange[];
  borders?: Partial<Record<ParagraphEdge, Border | null>>;
  shading?: Color | null;
  keepWithNext?: boolean;
  keepLines?: boolean;
  widowControl?: boolean;
  pageBreakBefore?: boolean;
  frame?: FrameFormat;
  snapToGrid?: boolean;
  suppressLineNumbers?: boolean;
  suppressHyphenation?: boolean;
  spaceAroundLatin?: boolean;
  spaceAroundDigits?: boolean;
  breakRules?: boolean;
  hangingPunctuation?: boolean;
  keepsWordsWhole?: boolean;
  verticalAlign?: ParagraphStyle["verticalAlign"] | null;
}

export function mergeParagraphFormats(base: ParagraphFormat, over: ParagraphFormat = {}): ParagraphFormat {
  const merged = { ...base, ...over };
  if (base.tabs && over.tabs) merged.tabs = [...base.tabs, ...over.tabs];
  if (base.borders && over.borders) merged.borders = { ...base.borders, ...over.borders };
  if (base.frame && over.frame) merged.frame = { ...base.frame, ...over.frame };
  return merged;
}

/** Returns the borders that are switched on, or `undefined` if there are none. */
export function visibleBorders<Edge extends string>(borders: Partial<Record<Edge, Border | null>> = {}) {
  const visible: Partial<Record<Edge, Border>> = {};
  for (const edge in borders) {
    const border = borders[edge];
    if (border) visible[edge] = border;
  }
  return Object.keys(visible).length > 0 ? visible : undefined;
}

function tabStopsOf(changes: readonly TabChange[] = []): TabStop[] | undefined {
  const stops = new Map<number, TabStop>();
  for (const change of changes) {
    if (change.align === "clear") stops.delete(change.position);
    else stops.set(change.position, change);
  }
  return stops.size > 0 ? [...stops.values()].sort((a, b) => a.position - b.position) : undefined;
}

const SINGLE_LINE = 240;
const LINE_UNITS = { multiple: SINGLE_LINE, exact: 20, "at-least": 20 };

function lineSpacingOf({ line, lineRule = "multiple" }: ParagraphFormat): LineSpacing {
  if (line === undefined || (line === 0 && lineRule !== "at-least")) return { rule: "multiple", value: 1 };
  if (line < 0) return { rule: "exact", value: -line / LINE_UNITS.exact };
  return { rule: lineRule, value: line / LINE_UNITS[lineRule] };
}

/** Word stores the computed points beside an indent in characters, so the points take precedence. */
function indentsOf(format: ParagraphFormat, characterWidth: number) {
  const indent = (points: number | undefined, characters = 0) => points || characters * characterWidth;
  const indentFirstLine = indent(format.indentFirstLine, format.charactersFirstLine);
  const hang =
    format.indentStart === undefined && format.charactersFirstLine ? Math.min(0, indentFirstLine) : 0;
  return {
    indentStart: indent(format.indentStart, format.charactersStart) - hang,
    indentEnd: indent(format.indentEnd, format.charactersEnd),
    indentFirstLine,
  };
}

function eastAsianSwitchesOf(format: ParagraphFormat): ParagraphStyle["eastAsian"] {
  const { spaceAroundLatin, spaceAroundDigits, breakRules, hangingPunctuation, keepsWordsWhole } = format;
  const switches = { spaceAroundLatin, spaceAroundDigits, breakRules, hangingPunctuation, keepsWordsWhole };
  return Object.values(switches).includes(false) ? switches : undefined;
}

const BODY_TEXT_LEVEL = 9;

/** The style of a paragraph, given all its layers merged and the size of its style's text. */
export function toParagraphStyle(format: ParagraphFormat, fontSize: number): ParagraphStyle {
  const { outlineLevel = BODY_TEXT_LEVEL } = format;
  const { indentStart, indentEnd, indentFirstLine } = indentsOf(format, fontSize);
  return withoutBlanks<ParagraphStyle>({
    styleId: format.styleId,
    headingLevel: outlineLevel >= 0 && outlineLevel < BODY_TEXT_LEVEL ? outlineLevel + 1 : undefined,
    align: format.align ?? "start",
    justification: (format.align === "justify" && format.justification) || undefined,
    rightToLeft: format.rightToLeft,
    indentStart,
    indentEnd,
    indentFirstLine,
    mirrorsIndents: format.mirrorsIndents,
    spaceBefore: Math.max(0, format.spaceBefore ?? 0),
    spaceAfter: Math.max(0, format.spaceAfter ?? 0),
    autoSpaceBefore: format.autoSpaceBefore,
    autoSpaceAfter: format.autoSpaceAfter,
    linesBefore: format.linesBefore || undefined,
    linesAfter: format.linesAfter || undefined,
    contextualSpacing: format.contextualSpacing,
    lineSpacing: lineSpacingOf(format),
    tabs: tabStopsOf(format.tabs),
    borders: visibleBorders(format.borders),
    shading: format.shading ?? undefined,
    keepWithNext: format.keepWithNext,
    keepLines: format.keepLines,
    widowControl: format.widowControl,
    pageBreakBefore: format.pageBreakBefore,
    frame: format.frame && toFrame(format.frame),
    ignoresGrid: format.snapToGrid === false,
    suppressLineNumbers: format.suppressLineNumbers,
    suppressHyphenation: format.suppressHyphenation,
    eastAsian: eastAsianSwitchesOf(format),
    verticalAlign: format.verticalAlign ?? undefined,
  });
}

/** Swaps the alignment of a right-to-left paragraph, because RTF and Word 97 name physical sides. */
export function swapAlignment(format: ParagraphFormat): ParagraphFormat {
  if (!format.rightToLeft || (format.align !== "start" && format.align !== "end")) return format;
  return { ...format, align: format.align === "start" ? "end" : "start" };
}
