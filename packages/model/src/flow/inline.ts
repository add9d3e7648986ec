import type { Color } from "../graphics/color.js";
import type { Annotation } from "../page/annotation.js";
import type { FormField } from "../page/form-field.js";
import type { LinkTarget } from "../page/structure.js";
import type { Block } from "./document.js";
import type { Drawing } from "./drawing.js";
import type { NumberFormat } from "./number-formats.js";
import type { RunStyle } from "./run.js";

interface InlineBase {
  style: RunStyle;
  /** Adjacent inlines of one link share this object. */
  link?: LinkTarget;
}

/** Text without tabs or line breaks. U+00AD is a soft hyphen and U+2011 a non-breaking hyphen. */
export interface TextRun extends InlineBase {
  kind: "text";
  text: string;
}

/** A move to the next tab stop. */
export interface Tab extends InlineBase {
  kind: "tab";
  /** Set on a tab that ignores the paragraph's stops (Word's `ptab`). */
  absolute?: { align: "left" | "center" | "right"; relativeTo: "margin" | "indent"; leader?: TabLeader };
}

/** What fills a tab's gap. */
export type TabLeader = "dot" | "hyphen" | "underscore" | "heavy" | "middle-dot";

/** A forced end of the line, page or column. */
export interface Break extends InlineBase {
  kind: "break";
  type: "line" | "page" | "column";
  /** The next line starts below the floats on this side. */
  clear?: "left" | "right" | "all";
}

/** A field whose value depends on pagination. Readers replace all other fields with their result. */
export interface Field extends InlineBase {
  kind: "field";
  field:
    | "page"
    | "page-count"
    | "section-page-count"
    | "page-of-bookmark"
    | "style-text"
    | "section"
    | "formula";
  bookmark?: string;
  /** For `style-text`: the paragraph on the page that a header repeats, by the name of its style. */
  quote?: { style: string; from: "first" | "last"; part: "text" | "number" };
  format?: NumberFormat;
  /** The value that the file stored. */
  text: string;
  /** @internal `text` is only a guess, so an output without pages must have the document laid out first. */
  isStale?: boolean;
  /** @internal For `formula`: a calculation or a condition around other fields, such as PAGE + 10. */
  formula?: {
    /** Word's code for it. */
    code: readonly (string | Field)[];
    /** Its text, given the value of each field in `code`. */
    evaluate(values: readonly string[]): string;
  };
}

/** The mark of a footnote or endnote in the text, with the note itself. */
export interface NoteReference extends InlineBase {
  kind: "note";
  type: "footnote" | "endnote";
  /** A custom mark. Without one, the note is numbered automatically. */
  mark?: string;
  /** It is a comment, which a page shows in a balloon beside the text. Other outputs keep it as a footnote. */
  inMargin?: boolean;
  blocks: Block[];
}

/** The note's number, where it stands in the note's own text. */
export interface NoteMark extends InlineBase {
  kind: "note-mark";
}

/** A named place that links and fields can refer to. */
export interface BookmarkStart {
  kind: "bookmark";
  name: string;
  /** @internal In a flow that was made from pages, the number of the page that starts here. */
  startsPage?: number;
  /** @internal It has no name, and is the place of a fillable field that shows nothing. */
  formField?: FormField;
  /** @internal It has no name, and is the place of a comment that becomes an annotation. */
  comment?: Pick<Annotation, "author" | "contents" | "modified">;
}

/** A drawing in the line, or the anchor of one that floats. */
export interface InlineDrawing extends InlineBase {
  kind: "drawing";
  drawing: Drawing;
}

/** Small text above its base, as furigana is. */
export interface Ruby extends InlineBase {
  kind: "ruby";
  base: TextRun[];
  guide: TextRun[];
  /** The distance from the base's baseline up to the guide's, in points. */
  raise?: number;
  /** Where the narrower of the two stands. `spread` reaches both ends, and `spread-inside` leaves half a gap at each. */
  align?: "left" | "center" | "right" | "spread" | "spread-inside";
}

/** A part of an equation. Each array is a row of parts, side by side. */
export type MathNode =
  | {
      kind: "text";
      text: string;
      upright?: boolean;
      bold?: boolean;
      /** Makes it ordinary text in this family, without mathematical spacing. */
      font?: string;
      color?: Color;
      /** Its size as a multiple of the equation's. */
      scale?: number;
      /** It starts a new line, under the first line's operator number `alignAt` (from 1) if that is given. */
      lineBreak?: { alignAt?: number };
      /** The displayed equations of a paragraph line up at the texts that have this. */
      aligns?: boolean;
    }
  | {
      kind: "fraction";
      numerator: MathNode[];
      denominator: MathNode[];
      bar: "level" | "slanted" | "none";
      /** Beside a slanted bar, the numerator is raised and the denominator lowered. */
      skewed?: boolean;
    }
  | {
      kind: "scripts";
      base: MathNode[];
      below?: MathNode[];
      above?: MathNode[];
      place: "after" | "before" | "stacked";
    }
  | { kind: "radical"; base: MathNode[]; degree?: MathNode[] }
  | {
      kind: "operator";
      symbol: string;
      base: MathNode[];
      below?: MathNode[];
      above?: MathNode[];
      stacked?: boolean;
      /** The symbol is at least as tall as its base. */
      grows?: boolean;
    }
  | {
      kind: "delimited";
      open: string;
      close: string;
      separator: string;
      parts: MathNode[][];
      /** The brackets keep their size, or span just their content. Otherwise they grow around the math axis. */
      fit?: "none" | "content";
    }
  | {
      kind: "accent";
      base: MathNode[];
      mark: string;
      below?: boolean;
      stretches?: boolean;
      /** The mark stands in the line and the base is its small label, as with an arrow. */
      markOnBaseline?: boolean;
    }
  | {
      kind: "matrix";
      rows: MathNode[][][];
      /** Each row is one equation, which is cut into cells at the points where the rows line up. */
      aligned?: boolean;
      /** The number of each row's equation, which stands at the right margin. */
      labels?: MathNode[][];
      /** Columns are centred by default. */
      columns?: ("left" | "center" | "right")[];
      /** In points. The default is one em. */
      columnGap?: number;
      leastColumnWidth?: number;
      /** From baseline to baseline, in lines or in points. */
      rowSpacing?: { rule: "multiple" | "exact"; value: number };
      /** The row that stands on the baseline. Otherwise the matrix is centred on the math axis. */
      baseline?: "top" | "bottom";
    }
  | {
      kind: "box";
      base: MathNode[];
      /** The edges and strikes that are drawn. The default is the four edges. */
      lines?: ("top" | "bottom" | "left" | "right" | "horizontal" | "vertical" | "rising" | "falling")[];
      /** It takes its room but does not show. */
      hidden?: boolean;
      /** The dimensions in which it takes no room. */
      collapses?: ("width" | "ascent" | "descent")[];
      /** By how many script levels its content is smaller, or larger if negative. */
      shrinks?: number;
      /** How it is spaced. A `function` is a name with its argument. */
      role?: "operator" | "differential" | "function";
    };

/** A mathematical formula. */
export interface Equation extends InlineBase {
  kind: "equation";
  nodes: MathNode[];
  /** Set when the equation stands on a line of its own. */
  display?: "left" | "center" | "right";
  /** The math font's family. The default is Cambria Math. */
  font?: string;
  /** The displayed lines of its paragraph share a left edge, and `display` places them as one block. */
  grouped?: boolean;
  /** Room that a displayed equation leaves within its paragraph's indents. */
  margins?: { left: number; right: number };
  /** The indent of a displayed equation's further lines, 72 points by default, or `right` to align them there. */
  wrapIndent?: number | "right";
  /** The default is true in text, and false for a displayed equation. */
  breaksAfterOperators?: boolean;
  /** A fraction within a displayed fraction is smaller, as in TeX. */
  shrinksNestedFractions?: boolean;
  /** @internal The size of the frame that it is fitted into, as one piece. `ascent` is the part above the baseline. */
  frame?: { width: number; height: number; ascent?: number };
}

/** A form's check box. */
export interface CheckBox extends InlineBase {
  kind: "check-box";
  checked: boolean;
  size?: number;
}

/** What a paragraph holds. */
export type Inline =
  | TextRun
  | Tab
  | Break
  | Field
  | NoteReference
  | NoteMark
  | BookmarkStart
  | InlineDrawing
  | Ruby
  | Equation
  | CheckBox;
