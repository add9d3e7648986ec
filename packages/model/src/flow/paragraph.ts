import type { Sides } from "../graphics/geometry.js";
import type { Image } from "../page/image.js";
import type { FloatPosition, Wrap } from "./drawing.js";
import type { Inline, TabLeader } from "./inline.js";
import type { NumberFormat } from "./number-formats.js";
import type { Border, RunStyle, Shading } from "./run.js";

/** A place that a tab moves to, and how text lines up there. */
export interface TabStop {
  /** From the start edge of the column or cell. */
  position: number;
  align: "start" | "center" | "end" | "decimal" | "bar";
  leader?: TabLeader;
  /** @internal What a decimal stop lines up, if that is not a full stop. */
  character?: string;
}

/** Line spacing. `value` is a number of lines for `multiple`, and points for the other rules. */
export interface LineSpacing {
  rule: "multiple" | "exact" | "at-least";
  value: number;
}

/** Positions a paragraph outside the text flow. Adjacent paragraphs with equal frames share one frame. */
export interface Frame {
  position: FloatPosition;
  wrap: Wrap;
  width?: number;
  height?: { rule: "exact" | "at-least"; value: number };
  dropCap?: { lines: number; inMargin: boolean };
}

/**
 * Paragraph formatting with all inheritance resolved. `start` is the left side, or the right side when
 * `rightToLeft` is set.
 */
export interface ParagraphStyle {
  styleId?: string;
  /** The level in the document's outline, from 1 to 9. Body text has none. */
  headingLevel?: number;
  align: "start" | "center" | "end" | "justify" | "distribute";
  /**
   * How `justify` fills a line, other than by its spaces alone. Kashidas lengthen the joins of Arabic letters, and
   * medium and high ones also break lines earlier. `thai` adds space between Thai clusters.
   */
  justification?: "low-kashida" | "medium-kashida" | "high-kashida" | "thai";
  rightToLeft?: boolean;
  indentStart: number;
  indentEnd: number;
  /** Negative for a hanging indent. */
  indentFirstLine: number;
  /** `indentStart` and `indentEnd` change sides on even pages. */
  mirrorsIndents?: boolean;
  spaceBefore: number;
  spaceAfter: number;
  /** Word's automatic spacing applies instead of `spaceBefore`. */
  autoSpaceBefore?: boolean;
  autoSpaceAfter?: boolean;
  /** The spacing in lines, which overrides `spaceBefore`. */
  linesBefore?: number;
  linesAfter?: number;
  contextualSpacing?: boolean;
  lineSpacing: LineSpacing;
  /** Sorted by position. */
  tabs?: readonly TabStop[];
  borders?: Partial<Sides<Border>> & { between?: Border };
  shading?: Shading;
  keepWithNext?: boolean;
  keepLines?: boolean;
  widowControl?: boolean;
  pageBreakBefore?: boolean;
  frame?: Frame;
  ignoresGrid?: boolean;
  suppressLineNumbers?: boolean;
  suppressHyphenation?: boolean;
  /** Word's East Asian typography switches; each is on unless it is `false`. */
  eastAsian?: {
    spaceAroundLatin?: boolean;
    spaceAroundDigits?: boolean;
    breakRules?: boolean;
    hangingPunctuation?: boolean;
    keepsWordsWhole?: boolean;
  };
  /** Where text of different heights lines up; the default is the baseline. */
  verticalAlign?: "top" | "center" | "bottom";
}

/** A paragraph, a heading or an item of a list. */
export interface Paragraph {
  kind: "paragraph";
  style: ParagraphStyle;
  /** The paragraph mark's style, which gives an empty line its height. */
  markStyle: RunStyle;
  inlines: Inline[];
  list?: ListItem;
  /** @internal It is a line of a table of contents or of figures. */
  isContentsEntry?: boolean;
}

/** Single-spaced, with no indents or gaps. */
export const PLAIN_PARAGRAPH: ParagraphStyle = {
  align: "start",
  indentStart: 0,
  indentEnd: 0,
  indentFirstLine: 0,
  spaceBefore: 0,
  spaceAfter: 0,
  lineSpacing: { rule: "multiple", value: 1 },
};

/** A paragraph's place in a list. The reader has already numbered the list, so `label` is final. */
export interface ListItem {
  /** Paragraphs that share one numbering sequence have the same id. */
  listId: number;
  /** From 0. */
  level: number;
  format: NumberFormat;
  /** This item's number on its level. */
  value: number;
  /** The level's template, such as `%1.%2.` */
  pattern: string;
  label: string;
  labelStyle: RunStyle;
  labelAlign?: "left" | "center" | "right";
  /** What separates the label from the text. */
  suffix: "tab" | "space" | "nothing";
  /** In a Word 6 list the tab ignores the stops: the text starts `width` after the label's start, or `gap` after its end if that is further. */
  labelRoom?: { width: number; gap: number };
  picture?: { image: Image; width: number; height: number };
}

/** Most text fails this test, which spares it the slower one below. */
const MAY_BE_RIGHT_TO_LEFT = /[\u0590-\u08ff\ud800-\udbff\ufb1d-\ufeff]/;
const RIGHT_TO_LEFT_FIRST = /^\P{L}*[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}]/u;

/**
 * Whether the first letter is from a right-to-left script. This decides for text that states no direction.
 */
export function readsRightToLeft(text: string): boolean {
  return MAY_BE_RIGHT_TO_LEFT.test(text) && RIGHT_TO_LEFT_FIRST.test(text);
}
