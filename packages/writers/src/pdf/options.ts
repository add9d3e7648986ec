import type { OptionSchema, OptionSpec } from "@platen/model";

const PDFA_LEVELS = ["1b", "2b", "2u", "3b", "2a", "3a", "3u"] as const;
const RELATIONSHIPS = ["Source", "Data", "Alternative", "Supplement", "Unspecified"] as const;
const INVOICE_PROFILES = ["MINIMUM", "BASIC WL", "BASIC", "EN 16931", "EXTENDED", "XRECHNUNG"] as const;
const INVOICE_TYPES = ["INVOICE", "ORDER", "ORDER_RESPONSE", "ORDER_CHANGE"] as const;
const VIEW_MODES = ["none", "bookmarks", "thumbnails", "full-screen"] as const;
const VIEW_LAYOUTS = ["single-page", "continuous", "facing-left", "facing-right"] as const;
const VIEW_FITS = ["page", "width", "visible"] as const;

/** How a viewer is asked to show the file when it opens. */
export interface PdfView {
  /** The panel beside the pages, or full screen. */
  mode?: (typeof VIEW_MODES)[number];
  /** Facing pages start on the side that is named. */
  layout?: (typeof VIEW_LAYOUTS)[number];
  /** From 1. */
  page?: number;
  fit?: (typeof VIEW_FITS)[number];
  /** In percent, unless `fit` is given. */
  zoom?: number;
  /** How many levels of bookmarks are visible. The default is 1. */
  bookmarkLevels?: number;
  /** The window shows the title, not the file's name. */
  showTitle?: boolean;
  hideMenubar?: boolean;
  hideToolbar?: boolean;
  hideWindowControls?: boolean;
  fitWindow?: boolean;
  centerWindow?: boolean;
}

/** What a reader without the owner's password may do. Each is allowed unless it is `false`. */
export interface PdfPermissions {
  print?: boolean;
  modify?: boolean;
  copy?: boolean;
  annotate?: boolean;
  fillForms?: boolean;
  assemble?: boolean;
}

/** A file to carry inside the PDF. */
export interface PdfAttachment {
  name: string;
  bytes: Uint8Array;
  mimeType?: string;
  description?: string;
  /** How the file relates to the document (`AFRelationship`). */
  relationship?: (typeof RELATIONSHIPS)[number];
}

/** How a PDF is written. */
export interface PdfOptions {
  pdfa?: (typeof PDFA_LEVELS)[number];
  /** PDF/UA-1, which implies `tagged`. */
  pdfua?: boolean;
  tagged?: boolean;
  userPassword?: string;
  ownerPassword?: string;
  permissions?: PdfPermissions;
  attachments?: PdfAttachment[];
  /** An electronic invoice's XML, which implies PDF/A-3b. */
  facturX?: {
    xml: Uint8Array;
    profile: (typeof INVOICE_PROFILES)[number];
    documentType?: (typeof INVOICE_TYPES)[number];
    version?: string;
  };
  /** Each page shows as a picture, over text that can be searched and copied. */
  imageOverText?: boolean;
  /** Pictures with more pixels per inch than this are downsampled to it. */
  maxImageDpi?: number;
  /** The JPEG quality, from 1 to 100, of pictures that are downsampled, and of HEIC, AVIF and lossy WebP photos. */
  jpegQuality?: number;
  /** The resolution of rasterized content: transparency in PDF/A-1, and `imageOverText`. */
  effectDpi?: number;
  /** These values override the document's metadata. Dates are in ISO 8601. */
  metadata?: Partial<Record<"title" | "author" | "subject" | "keywords" | "creator" | "language", string>> &
    Partial<Record<"producer" | "created" | "modified", string>> & {
      /** Further entries of the information dictionary, which viewers list as custom properties. */
      custom?: Readonly<Record<string, string>>;
    };
  view?: PdfView;
  /** Other files can link to the document's bookmarks and ids by name, as in `file.pdf#name`. */
  namedDestinations?: boolean;
}

const flag = (description: string): OptionSpec => ({ type: "boolean", description });
const text = (description: string): OptionSpec => ({ type: "string", description });

export const PDF_OPTIONS: OptionSchema<PdfOptions> = {
  pdfa: { type: "choice", values: PDFA_LEVELS, description: "The level of PDF/A to conform to" },
  pdfua: flag("Conform to PDF/UA-1"),
  tagged: flag("Keep headings, lists, tables and descriptions as tags"),
  userPassword: { type: "string", secret: true, description: "The password that opens the file" },
  ownerPassword: { type: "string", secret: true, description: "The password that lifts the restrictions" },
  permissions: {
    type: "object",
    description: "What is allowed without the owner's password",
    fields: {
      print: flag("Printing"),
      modify: flag("Changing the content"),
      copy: flag("Copying text and pictures"),
      annotate: flag("Adding annotations"),
      fillForms: flag("Filling in forms"),
      assemble: flag("Inserting, turning and removing pages"),
    },
  },
  attachments: {
    type: "list",
    description: "Files to carry inside the PDF",
    of: {
      type: "object",
      description: "A file",
      fields: {
        name: { ...text("Its name"), required: true },
        bytes: { type: "bytes", required: true, description: "Its content" },
        mimeType: text("Its media type"),
        description: text("What it is"),
        relationship: { type: "choice", values: RELATIONSHIPS, description: "What it is to the document" },
      },
    },
  },
  facturX: {
    type: "object",
    description: "A Factur-X invoice to attach; it implies PDF/A-3b",
    fields: {
      xml: { type: "bytes", required: true, description: "The invoice's XML" },
      profile: { type: "choice", values: INVOICE_PROFILES, required: true, description: "Its profile" },
      documentType: { type: "choice", values: INVOICE_TYPES, description: "The default is INVOICE" },
      version: text("The version of its schema; the default is 1.0"),
    },
  },
  imageOverText: flag("Show each page as a picture, over searchable text"),
  maxImageDpi: { type: "number", min: 10, description: "Reduce pictures to this many pixels an inch" },
  jpegQuality: {
    type: "number",
    min: 1,
    max: 100,
    integer: true,
    description: "For reduced pictures, and for HEIC, AVIF and WebP photos",
  },
  effectDpi: {
    type: "number",
    min: 36,
    max: 1200,
    description: "Pixels an inch of flattened transparency and of imageOverText",
  },
  metadata: {
    type: "object",
    description: "Replaces the document's own",
    fields: {
      title: text("The title"),
      author: text("The author"),
      subject: text("The subject"),
      keywords: text("The keywords"),
      creator: text("The application that made the original"),
      language: text("A BCP 47 tag"),
      producer: text("The application that made the PDF"),
      created: text("The date of creation, in ISO 8601"),
      modified: text("The date of the last change, in ISO 8601"),
      custom: { type: "record", description: "Further properties by name, as JSON" },
    },
  },
  namedDestinations: flag("Let other files link to bookmarks and ids by name"),
  view: {
    type: "object",
    description: "How a viewer shows the file when it opens",
    fields: {
      mode: { type: "choice", values: VIEW_MODES, description: "The panel, or full screen" },
      layout: { type: "choice", values: VIEW_LAYOUTS, description: "How pages are arranged" },
      page: { type: "number", integer: true, min: 1, description: "The page to open at" },
      fit: { type: "choice", values: VIEW_FITS, description: "What fills the window" },
      zoom: { type: "number", min: 1, description: "In percent" },
      bookmarkLevels: {
        type: "number",
        integer: true,
        min: 1,
        description: "The visible levels of bookmarks",
      },
      showTitle: flag("Show the title, not the file's name"),
      hideMenubar: flag("Hide the menu bar"),
      hideToolbar: flag("Hide the toolbar"),
      hideWindowControls: flag("Hide scroll bars and panels"),
      fitWindow: flag("Size the window to the first page"),
      centerWindow: flag("Centre the window on the screen"),
    },
  },
};
