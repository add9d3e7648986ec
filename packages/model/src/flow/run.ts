import type { Color } from "../graphics/color.js";
import type { FormField } from "../page/form-field.js";
import type { GradientStop } from "../page/paint.js";

/** How a border is drawn. */
export type BorderStyle =
  | "single"
  | "double"
  | "triple"
  | "dotted"
  | "dashed"
  | "dot-dash"
  | "dot-dot-dash"
  | "wave"
  | "thin-thick"
  | "thick-thin"
  | "thin-thick-thin"
  | "emboss"
  | "engrave"
  | "inset"
  | "outset";

/** A line along one edge of a run, paragraph, cell or page. */
export interface Border {
  style: BorderStyle;
  /** The width in points. For a style with several lines, it is the width of one line. */
  width: number;
  /** The widths of its lines and of the gaps between them, from the top or left, where `style` only comes close. */
  stripes?: number[];
  color: Color;
  /** The gap to the content. */
  space: number;
}

/** A background. If it is hatched, its own colour is the flat one that the pattern looks like from afar. */
export interface Shading extends Color {
  hatch?: {
    /** `falling` and `rising` are diagonal, seen from left to right. */
    lines: "horizontal" | "vertical" | "falling" | "rising" | "grid" | "diagonal-grid";
    isThin: boolean;
    ink: Color;
    fill?: Color;
  };
}

/** The line under a run. Without a colour it takes the text's. */
export interface Underline {
  style: "single" | "double" | "thick" | "dotted" | "dashed" | "dot-dash" | "dot-dot-dash" | "wave";
  color?: Color;
  wordsOnly?: boolean;
}

/** A linear gradient that fills glyphs. */
export interface TextGradient {
  stops: readonly GradientStop[];
  /** In degrees, clockwise from left-to-right. */
  angle: number;
}

/** How a run's complex-script text (Arabic, Hebrew, Indic, Thai) differs from the rest of it. */
export interface ComplexScriptStyle {
  font: string;
  /** @internal */
  standIn?: string;
  size: number;
  bold: boolean;
  italic: boolean;
  language?: string;
}

/** Character formatting with all inheritance resolved. Runs share equal styles, so never change one. */
export interface RunStyle {
  /** The character style's id. */
  styleId?: string;
  /** The font family for ASCII, and the default for scripts that have no family of their own below. */
  font: string;
  /** The family for other Latin, Greek and Cyrillic text (Word's `hAnsi`). */
  highAnsiFont?: string;
  eastAsianFont?: string;
  /** @internal What replaces `font` if it is missing. See `FontRequest`. */
  standIn?: string;
  /** @internal */
  eastAsianStandIn?: string;
  /** Characters that are both Latin and East Asian, such as quotation marks, use the East Asian family. */
  prefersEastAsian?: boolean;
  complexScript?: ComplexScriptStyle;
  /** The whole run uses `complexScript`, whatever its characters are. */
  forcesComplexScript?: boolean;
  rightToLeft?: boolean;
  size: number;
  bold?: boolean;
  italic?: boolean;
  /** Without one, text is black, or white on dark shading. */
  color?: Color;
  highlight?: Color;
  shading?: Shading;
  border?: Border;
  underline?: Underline;
  strike?: "single" | "double";
  caps?: "all" | "small";
  script?: "superscript" | "subscript";
  /** Points above the baseline. */
  raise?: number;
  /**
   * @internal Writer's exact form of `script` and `raise`. The scale is a share of the full size, and the offset a share of
   * the font's line. An automatic offset lines the text up with the top or the bottom of full-sized text.
   */
  escapement?: { scale: number; offset: number | "superscript" | "subscript" };
  /** Points added after each character. */
  spacing?: number;
  /** The horizontal scale of the glyphs; 1 is their normal width. */
  widthScale?: number;
  kerning?: boolean;
  ligatures?: boolean;
  hidden?: boolean;
  /** It is a tracked change that is shown, so its line has a bar in the margin. */
  isChanged?: boolean;
  effect?: "shadow" | "emboss" | "imprint" | "outline";
  outline?: { color: Color; width: number };
  /** Replaces `color` within the glyphs. */
  fill?: TextGradient | "none";
  glow?: { color: Color; radius: number };
  /** The run is spaced out or squeezed to this width. */
  fitWidth?: number;
  /**
   * The run takes the space of one character: horizontal in a vertical line (`across`), or as two small
   * lines.
   */
  combine?: "across" | "two-lines";
  /** The brackets around `two-lines`. */
  brackets?: "round" | "square" | "angle" | "curly";
  emphasisMark?: "dot" | "comma" | "circle" | "under-dot";
  language?: string;
  eastAsianLanguage?: string;
  /** The run ignores the section's character grid. */
  ignoresGrid?: boolean;
  /** @internal The run is part of this fillable field. */
  formField?: FormField;
}
