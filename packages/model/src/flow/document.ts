import type { Color } from "../graphics/color.js";
import type { DocumentFont } from "../page/font.js";
import type { Metadata } from "../page/structure.js";
import type { Paragraph, ParagraphStyle } from "./paragraph.js";
import type { RunStyle } from "./run.js";
import type { Section } from "./section.js";
import type { Table } from "./table.js";

/** What a section, a cell, a note or a text box holds. */
export type Block = Paragraph | Table;

/** A named style with its inheritance resolved, so that an editable output can define it again. */
export interface NamedStyle {
  id: string;
  name: string;
  type: "paragraph" | "character" | "table";
  basedOn?: string;
  isDefault?: boolean;
  paragraph?: ParagraphStyle;
  run?: RunStyle;
}

/** The document-wide settings that affect layout. */
export interface FlowSettings {
  /** The Word version whose layout rules apply: 11 (2003), 12, 14, or the default, 15 (2013 on). */
  compatibilityMode?: number;
  /** The compatibility options that are on, by their ECMA-376 names, such as `doNotExpandShiftReturn`. */
  compatibility?: ReadonlySet<string>;
  /**
   * @internal The document is laid out by LibreOffice Writer's rules. These are its compatibility settings that are on,
   * by their names in settings.xml.
   */
  writer?: ReadonlySet<string>;
  /** The default is 36 points. */
  defaultTabStop?: number;
  evenAndOddHeaders?: boolean;
  mirrorMargins?: boolean;
  /** @internal The blank page before a section that starts on an odd or an even page is counted, but not printed. */
  skipsBlankPages?: boolean;
  /** @internal Some runs or bookmarks have a `formField`. */
  hasFormFields?: boolean;
  gutterAtTop?: boolean;
  /** Every page is shrunk to leave room for comments, also one that has none. */
  hasCommentMargin?: boolean;
  hyphenation?: { zone: number; consecutiveLimit?: number; skipsCapitals?: boolean };
  /** Full-width East Asian punctuation may be compressed to half width to make a line fit. */
  compressesPunctuation?: boolean;
  /** The author's own lists of characters for one East Asian language, which replace the usual ones. */
  lineBreakRules?: { language: string; cannotStartLine?: string; cannotEndLine?: string };
}

/** The paragraphs that hold the separator line above notes. Layout draws the line itself. */
export interface NoteSeparators {
  footnote?: Block[];
  footnoteContinuation?: Block[];
  /** The notice that is printed under a footnote that continues on the next page. */
  footnoteNotice?: Block[];
  endnote?: Block[];
  /** The separators whose line the author has deleted. */
  withoutLine?: ("footnote" | "footnoteContinuation" | "endnote")[];
}

/** What an author wrote, before it is broken into lines and pages. All lengths are in points. */
export interface FlowDocument {
  sections: Section[];
  metadata: Metadata;
  styles?: NamedStyle[];
  fonts?: DocumentFont[];
  settings?: FlowSettings;
  noteSeparators?: NoteSeparators;
  background?: Color;
}
