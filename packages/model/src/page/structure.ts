/** The standard structure types of tagged PDF (ISO 32000-1, 14.8.4), and `Artifact` for decoration. */
export type TagRole =
  | "Sect"
  | "Div"
  | "P"
  | "H1"
  | "H2"
  | "H3"
  | "H4"
  | "H5"
  | "H6"
  | "L"
  | "LI"
  | "Lbl"
  | "LBody"
  | "Table"
  | "TR"
  | "TH"
  | "TD"
  | "TOC"
  | "TOCI"
  | "Caption"
  | "BlockQuote"
  | "Figure"
  | "Formula"
  | "Link"
  | "Note"
  | "Span"
  | "Artifact";

/**
 * A node of the document's logical tree. A paragraph that runs over two pages has the same tag on
 * both. Siblings are read in the order in which they first appear.
 */
export interface Tag {
  /** Unique within one document. */
  id: number;
  role: TagRole;
  parent?: Tag;
  altText?: string;
  language?: string;
  columnSpan?: number;
  rowSpan?: number;
  /** Set on an `Artifact` that is a running header or footer. */
  running?: "header" | "footer";
  /** @internal It has no content, and keeps a form field's place in the reading order. */
  isFormField?: boolean;
}

/** Where a link leads: out of the document, or to an anchor on one of its pages. */
export type LinkTarget = { kind: "url"; url: string } | { kind: "anchor"; name: string };

/** A named place on a page. Links to a name that no page has are left out. */
export interface Anchor {
  name: string;
  x: number;
  y: number;
}

/** An entry of the document's outline that leads to this page. */
export interface Bookmark {
  title: string;
  /** From 1. */
  level: number;
  y: number;
  /** Its place in the outline, where that differs from page order. */
  order?: number;
}

/** What a document says about itself. */
export interface Metadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  /** The application that made the original. */
  creator?: string;
  /** A BCP 47 tag. */
  language?: string;
  created?: Date;
  modified?: Date;
}
