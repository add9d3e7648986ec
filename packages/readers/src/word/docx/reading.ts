import {
  booleanAttribute,
  child,
  descendant,
  type OpcPackage,
  type XmlElement,
} from "@platen/containers/internal";
import type { Block, Context } from "@platen/model";
import type { DrawingSource } from "../../drawing/drawingml/source.js";
import type { Repeats } from "../../repeats.js";
import type { AdjacentTables } from "../adjacent-tables.js";
import type { FieldFlags, FieldLog, Fillable } from "../fields/field-log.js";
import type { LoadingDrawings } from "../loading.js";
import type { Markup } from "../revisions.js";
import type { RunFormat } from "../run-format.js";
import type { Story } from "../story.js";
import type { ResolvedParagraph, StyleSheet, TextFormat } from "../style-sheet.js";
import type { TableStyle } from "../table-styles.js";
import { FormatAudit, isMisplacedProperty, LEDGER } from "./audit.js";
import type { AltChunks } from "./content/alt-chunks.js";
import type { ContentControls } from "./content/controls.js";
import type { DocumentTheme } from "./format/document-theme.js";

export type NoteKind = "footnote" | "endnote" | "comment";

/** What all the stories of one document share. */
export interface DocumentReading {
  context: Context;
  archive: OpcPackage;
  theme: DocumentTheme;
  styles: StyleSheet;
  tableStyle(id: string | undefined): TableStyle;
  tables: AdjacentTables;
  compatibilityMode?: number;
  /** The `m:mathPr` of the settings. */
  mathDefaults?: XmlElement;
  audit: FormatAudit;
  controls: ContentControls;
  /** Set when controls stay fillable. Those that have been read, inner ones first, and those around a cell. */
  fillable?: { contents: Map<XmlElement, Fillable["content"]>; aroundCells: Map<XmlElement, XmlElement> };
  chunks: AltChunks;
  fields: FieldLog;
  note(kind: NoteKind, id: string | undefined): { element: XmlElement; blocks: Block[] } | undefined;
  /** Set when tracked changes and comments are shown. */
  markup?: Markup;
  /** The comments whose range has begun and not yet ended. */
  openComments: Set<string | undefined>;
  /** The `v:shapetype` templates that have been read so far, by id. */
  shapeTypes: Map<string, XmlElement>;
  loading: LoadingDrawings;
  repeats: Repeats;
  locale?: string;
  /** The settings ask Word to update every field when it opens the file. */
  updatesFields: boolean;
  /** Cells and text boxes contain blocks, and ruby contains runs. These callbacks avoid circular imports. */
  readBlocks(elements: readonly XmlElement[], reading: Reading): void;
  readInlines(elements: readonly XmlElement[], format: ResolvedParagraph, reading: Reading): void;
}

/** Where in a document the reader is. */
export interface Reading {
  document: DocumentReading;
  /** The part whose relationships apply. */
  part: string;
  story: Story;
  /** The blocks of the body, cell or other container that is being read. */
  blocks: Block[];
  /** The formatting that the text inherits from the table's style, or from the shape around a text box. */
  surroundings?: TextFormat;
  isInCell?: boolean;
  /** How a tracked change around the text is shown. */
  revision?: RunFormat;
  /** Called at a paragraph that ends a section. Only the body has them. */
  endSection?(properties: XmlElement): void;
}

/** Returns a copy that reports no warnings, for reading content that never prints. */
export function withoutWarnings(document: DocumentReading): DocumentReading {
  const context: Context = { ...document.context, warn: () => undefined };
  const audit = new FormatAudit(undefined, new Map(), context);
  return { ...document, context, audit };
}

export function warnUnsupported({ document }: Reading, message: string): void {
  document.context.warn({ code: "unsupported-content", message });
}

/** Warns about an element that the reader skips, unless the ledger says that it has no effect. */
export function account(element: XmlElement, { document }: Reading): void {
  if (!isMisplacedProperty(element.name)) LEDGER.audit(element, document.context);
}

/** Returns what a content control shows. In an editable output, losing a control that is still to be filled warns. */
export function contentOfControl(control: XmlElement, reading: Reading): readonly XmlElement[] {
  const { controls, context, fields } = reading.document;
  const filled = controls.fill(control, context);
  if (filled) controls.filled.add(control);
  if (fields.data) return filled ?? control.children;
  if (context.editableOutput && !child(control, "w:sdtPr", "w:docPartObj") && !holdsContents(control))
    warnUnsupported(reading, "Content controls are replaced by their content.");
  return filled ?? control.children;
}

/** Generators put a table of contents in a plain control, where Word uses a building block. */
function holdsContents(control: XmlElement): boolean {
  return /^\s*TOC\b/.test(descendant(control, "w:instrText")?.text ?? "");
}

export function drawingSourceOf({ document, part }: Reading): DrawingSource {
  const { context, archive, theme, locale, repeats } = document;
  return {
    context,
    archive,
    partName: part,
    theme: theme.drawing,
    colorMap: theme.colorMap,
    locale,
    repeats,
  };
}

/** The address that a relationship of the current part leads to. */
export function addressOf(id: string | undefined, { document, part }: Reading): string | undefined {
  return document.archive.relationship(part, id)?.target;
}

export function fieldFlagsOf(field: XmlElement, { document }: Reading): FieldFlags {
  return {
    isDirty: document.updatesFields || booleanAttribute(field, "w:dirty"),
    data: document.controls.dataAt(field),
    isLocked: booleanAttribute(field, "w:fldLock"),
  };
}

export function isDeletion({ name }: XmlElement): boolean {
  return name === "w:del" || name === "w:moveFrom" || name === "w14:conflictDel";
}

/** Returns the state for reading a tracked change's content, or `undefined` if that content is not shown. */
export function withinRevision(change: XmlElement, reading: Reading): Reading | undefined {
  const { markup } = reading.document;
  if (!markup) {
    account(change, reading);
    return isDeletion(change) ? undefined : reading;
  }
  const format = markup.formatOf(
    isDeletion(change) ? "deleted" : "inserted",
    change.attributes["w:author"] ?? "",
  );
  return { ...reading, revision: { ...reading.revision, ...format } };
}
