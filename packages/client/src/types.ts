/** A box on a page, in points from its top left. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Something that the output lacks or shows differently. */
export interface Warning {
  code: string;
  message: string;
  /** The page of the output. */
  page?: number;
  /** The page of the input, where it differs. */
  inputPage?: number;
  /** The name of the input, when several are joined. */
  input?: string;
  details?: Record<string, string | number>;
}

/** A mark on a page. Each kind has further fields of its own. */
export interface Annotation {
  kind: string;
  page: number;
  rect: Rect;
  contents?: string;
  author?: string;
  [field: string]: unknown;
}

/** A document in the service's cache. */
export interface DocumentDescription {
  id: string;
  name: string;
  mimeType: string;
  uri: string;
  cacheUri: string;
  cacheStatus: "synced" | "not-synced";
  lastCacheSyncTime?: string;
  isReadOnly: boolean;
  isEncrypted: boolean;
  /** It has no pages until a request carries its password. */
  needsPassword: boolean;
  /** The ids of the documents that a virtual one takes its pages from. */
  documents: string[];
  metadata: Partial<
    Record<
      "title" | "author" | "subject" | "keywords" | "creator" | "language" | "created" | "modified",
      string
    >
  >;
  pages: { width: number; height: number }[];
  structure: {
    bookmarks: { title: string; level: number; page: number; y: number }[];
    links: {
      page: number;
      rect: Rect;
      target: { kind: "url"; url: string } | { kind: "anchor"; name: string };
      targetPage?: number;
    }[];
  };
  annotations: Annotation[];
  warnings: Warning[];
}

/** What is known of a stored document. Without the right user token, only `hasUserToken` is set. */
export interface CacheInfo {
  hasUserToken: boolean;
  name?: string;
  mimeType?: string;
  size?: number;
  pageCount?: number;
  isVirtual?: boolean;
  lastCacheSyncTime?: string;
}

/** Pages for a virtual document: one page of a document, or all of them. */
export interface PageSource {
  documentId: string;
  pageNumber?: number;
  password?: string;
}

/** A page's text in reading order, and where each word lies. */
export interface PageWords {
  text: string;
  words: (Rect & { text: string })[];
}

/** A separator sheet of a batch, and the part that it starts. */
export interface SeparatorSheet {
  page: number;
  value: string;
  part?: number;
}

/** A barcode on a page. Its `kind` is a symbology, such as `qr-code`. */
export interface Barcode {
  value: string;
  kind: string;
  box: Rect;
}

/** The kind and size of a page's picture. The default is a PNG at the writer's usual resolution. */
export interface PageImageOptions {
  format?: "png" | "jpeg" | "webp";
  dpi?: number;
  width?: number;
  height?: number;
}

/** The query of a conversion: `to`, and any option of the input or of the output format by name. */
export interface ConvertParameters {
  to: string;
  pages?: string;
  ocr?: boolean;
  "ocr.language"?: string;
  /** A list is for an option that takes several, such as `sheets`. */
  [option: string]: string | number | boolean | readonly string[] | undefined;
}

/** What a conversion sends in its body, where no proxy logs it. */
export interface ConvertExtras {
  /** Values for a PDF form or a Word template, by name. */
  data?: Record<string, unknown>;
  /** Words to remove for good. The query's `redact.` options apply to them. */
  redact?: { text?: readonly string[]; patterns?: readonly string[] };
  /** An XFDF or JSON file of annotations to add. */
  annotations?: Blob;
  /** Signs the PDF with this PKCS#12 file, in place of the service's key. */
  key?: { pkcs12: Blob; password?: string };
}

/** How text is recognised. */
export interface OcrParameters {
  language?: string;
  force?: boolean;
  rotatePages?: boolean;
  engine?: string;
}

/** What a stored file holds. Times are in ISO 8601. */
export interface DocumentInfo {
  format: string;
  mimeType: string;
  metadata: DocumentDescription["metadata"];
  pages: { width: number; height: number }[];
  fonts: { wanted: string; used: string; rule?: string }[];
  /** Only for a PDF that has a form. */
  fields?: {
    name: string;
    type: "text" | "checkbox" | "radio" | "dropdown" | "list" | "button" | "signature";
    label?: string;
    page?: number;
    value?: string | boolean | string[];
    options?: string[];
    maxLength?: number;
    required: boolean;
    readOnly: boolean;
  }[];
  /** Only for a PDF that is signed. */
  signatures?: {
    field: string;
    signer?: string;
    signedAt?: string;
    timestampedAt?: string;
    reason?: string;
    location?: string;
    integrity: "intact" | "broken" | "unknown";
    coversWholeFile: boolean;
  }[];
  warnings: Warning[];
}

/** The Bates numbers that each input got, and the number that follows them. */
export interface BatesNumbers {
  ranges: { input: string; first: string; last: string; pageCount: number }[];
  next: string;
}

/** A converted file. Several files come as one ZIP archive. */
export interface Converted {
  file: Blob;
  name: string;
  pageCount?: number;
  /** It has as many ranges as fit in a response header. */
  bates?: BatesNumbers;
  /** After a redaction, as many of its pages as fit in a response header. */
  redactions?: PageRedactions[];
  /** After a split at barcodes, as many of its sheets as fit in a response header. */
  separators?: SeparatorSheet[];
  /** As many warnings as fit in a response header. `warningCount` is the total. */
  warnings: Warning[];
  warningCount: number;
}

/** A job to submit. */
export interface JobRequest {
  inputDocumentId: string;
  /** The output format. */
  to: string;
  /** For a virtual document, give one password for each encrypted part. */
  password?: string | string[];
  firstPage?: number;
  lastPage?: number;
  /** Such as `1-3,7`, in place of `firstPage` and `lastPage`. */
  pages?: string;
  /** The options from here to `bates` are the library's. A picture is given in base64. */
  pageOrder?: string;
  rotate?: number | string | object;
  crop?: object;
  fit?: string | object;
  split?: number | string;
  separatorSheets?: { prefix?: string; keep?: boolean };
  bookmarkInputs?: boolean;
  bookmarks?: object[];
  watermark?: string | object;
  stamp?: string | object;
  stampAt?: string;
  bates?: string | object;
  flatten?: boolean;
  optimize?: boolean;
  outputDocumentId?: string;
  outputDocumentName?: string;
  bitsPerPixel?: number;
  jobName?: string;
  userData?: string;
  annotationsMode?: "none" | "external" | "overlay" | "embed";
  redact?: {
    text?: string[];
    patterns?: string[];
    marked?: boolean;
    matchCase?: boolean;
    wholeWords?: boolean;
    keepAttachments?: boolean;
  };
  /** Signs the PDF with the worker's key. `{}` is enough. */
  sign?: { reason?: string; location?: string; contact?: string; timestampUrl?: string };
  onBadPage?: "abort" | "skip";
  /** Fail if anything is left out, damaged or approximated. */
  strict?: boolean;
  /** Fail on a warning that has one of these codes. */
  failOn?: string[];
  /** The milliseconds that the conversion may take. */
  timeout?: number;
  converterOptions?: Record<string, unknown> | string;
  writerOptions?: Record<string, unknown> | string;
  ocr?: boolean | OcrParameters;
  /** Gets the job's last status, signed with `secret` as Standard Webhooks describes. */
  webhook?: { url: string; secret: string };
}

/** What a redaction removed from one page. */
export interface PageRedactions {
  page: number;
  matches: number;
  areas: number;
}

/** The status of a job. A job that failed has the state `aborted`, with `abort` false. */
export interface JobStatus {
  jobToken: string;
  jobName?: string;
  userData?: string;
  inputDocumentId: string;
  format: string;
  state: "queued" | "running" | "success" | "success-with-errors" | "aborted";
  pageNumber: number;
  pageCount?: number;
  message: string;
  isCompleted: boolean;
  abort: boolean;
  errorCode?: string;
  errorMessages: string[];
  warnings: Warning[];
  /** After a redaction, the pages from which something was removed. */
  redactions?: PageRedactions[];
  bates?: BatesNumbers;
  /** The sheets that a split at barcodes cut at. */
  separators?: SeparatorSheet[];
  outputDocumentId?: string;
  outputDocumentUri?: string;
  outputDocumentName?: string;
  submittedAt?: string;
  startedAt?: string;
  completedAt?: string;
  lastStatusAt: string;
  lastQueryAt?: string;
}

/** A format that the service reads or writes. */
export interface Format {
  name: string;
  description: string;
  extensions: string[];
  mimeType: string;
}
