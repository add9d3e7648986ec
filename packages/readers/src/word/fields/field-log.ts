import {
  type Block,
  type BookmarkStart,
  type Context,
  DataLookup,
  type FlowDocument,
  type FormField,
  type Inline,
  type LinkTarget,
  type Paragraph,
  type ReadOptions,
  type RunStyle,
} from "@platen/model/internal";
import type { FormData } from "../field-content.js";
import { type FieldInstruction, hasLayoutSwitches, pageFieldOf } from "../field-instruction.js";

/** The end of a paragraph within a field's code or result. */
export interface ParagraphBreak extends Omit<Paragraph, "kind" | "inlines"> {
  kind: "paragraph-break";
}

/** What a field's code and result are made of. */
export type Content = Inline | ParagraphBreak;

/** A stretch of a story, between two markers that stand among its inlines. */
export interface Span {
  start: BookmarkStart;
  end?: BookmarkStart;
}

/** What a file says about updating a field (ECMA-376 17.16.18). */
export interface FieldFlags {
  /** Word updates the field when it opens the file. */
  isDirty?: boolean;
  /** Word never updates the field. */
  isLocked?: boolean;
  /** The values for a field inside an item of a repeating section. */
  data?: DataLookup;
}

/** A field as its file stored it. */
export interface RecordedField extends FieldFlags {
  kind: "recorded-field";
  code: (Content | RecordedField)[];
  /** The code, with the stored results of the fields that are nested in it. */
  instruction: FieldInstruction;
  /** The style of the code's first character. */
  style: RunStyle;
  link?: LinkTarget;
  form?: FormData;
  hasResult: boolean;
  /** Where the result stands. A field within another field's code has `stored` instead. */
  span?: Span;
  stored: Content[];
}

/** A form field or a content control that is to stay fillable. */
export interface Fillable {
  /** What it holds: some runs, or whole blocks. */
  content: Span | readonly Block[];
  /** Gets the text that it shows in the end. It returns `undefined` if that does not suit its kind. */
  describe(text: string): Omit<FormField, "text"> | undefined;
}

/** What fields can ask about their document, besides its text. */
export interface DocumentFacts {
  /** Built-in and custom properties, by the lower-case names that DOCPROPERTY has for them. */
  properties: ReadonlyMap<string, string | Date>;
  /** Document variables, by lower-case name. */
  variables: ReadonlyMap<string, string>;
  /** Set if the author's system wrote decimals with a comma. */
  hasDecimalComma?: boolean;
}

/** These fields print what they store, and an update does not change it. */
const INERT = /^(|XE|TC|TA|EQ|SYMBOL|SHAPE|EMBED|MACROBUTTON|GOTOBUTTON|ADVANCE|ADDIN|AUTONUM.*)$/;

/**
 * The door to the field engine. A reader records its fields and bookmarks here, and calls `finish` with the
 * finished flow. The engine is loaded only if a field has to be worked out.
 */
export class FieldLog {
  /** The fields that are not part of another field's code, by the marker at the start of their result. */
  readonly fields = new Map<BookmarkStart, RecordedField>();
  /** By lower-case name. */
  readonly bookmarks = new Map<string, Span>();
  readonly controls: Fillable[] = [];
  readonly data: DataLookup | undefined;
  private readonly markers = new Set<Inline>();
  private readonly markedRuns = new Set<Inline[]>();

  constructor(
    readonly options: Pick<
      ReadOptions,
      "data" | "updateFields" | "updateIndexes" | "formFields" | "commentAnnotations" | "name"
    > = {},
  ) {
    this.data = options.data && new DataLookup(options.data);
  }

  /** Appends a marker. It is a bookmark without a name, so the rest of a reader takes it for invisible. */
  mark(inlines: Inline[]): BookmarkStart {
    const marker: BookmarkStart = { kind: "bookmark", name: "" };
    inlines.push(marker);
    this.markers.add(marker);
    this.track(inlines);
    return marker;
  }

  /** Notes a paragraph's inlines that markers were moved into. */
  track(inlines: Inline[]): void {
    this.markedRuns.add(inlines);
  }

  /** Word's rule: a stored result stays unless there is none, an update is asked for, or it depends on the page. */
  isDue(field: RecordedField): boolean {
    const { instruction } = field;
    if (INERT.test(instruction.name) || field.isLocked) return false;
    if (instruction.name === "HYPERLINK" && !field.code.some(({ kind }) => kind === "recorded-field"))
      return false;
    if (field.isDirty || this.options.updateFields || this.data) return true;
    if (this.options.updateIndexes && instruction.name === "TOC") return true;
    if (isFormField(field)) return false;
    if (pageFieldOf(instruction))
      return hasLayoutSwitches(instruction) || (instruction.name === "STYLEREF" && !field.hasResult);
    return !field.hasResult || dependsOnPage(field);
  }

  /** Updates the fields that are due, and removes the markers. */
  async finish(flow: FlowDocument, context: Context, readFacts: () => Promise<DocumentFacts>): Promise<void> {
    if ([...this.fields.values()].some((field) => this.isDue(field))) {
      const { updateFields } = await import("./update-fields.js");
      updateFields(flow, this, await readFacts(), context);
    }
    if (this.options.formFields && (this.controls.length > 0 || [...this.fields.values()].some(isFormField)))
      (await import("./fillable.js")).markFillable(flow, this);
    for (const inlines of this.markedRuns) this.removeMarkers(inlines);
  }

  /** Joins the text on both sides of a marker again, so that it is shaped as one run. */
  private removeMarkers(inlines: Inline[]): void {
    let length = 0;
    let followsMarker = false;
    for (const inline of inlines) {
      if (!this.markers.has(inline)) {
        const last = followsMarker ? inlines[length - 1] : undefined;
        const isText = last?.kind === "text" && inline.kind === "text";
        if (isText && last.style === inline.style && last.link === inline.link)
          inlines[length - 1] = { ...last, text: last.text + inline.text };
        else inlines[length++] = inline;
      }
      followsMarker = this.markers.has(inline);
    }
    inlines.length = length;
  }
}

function isFormField({ instruction }: RecordedField): boolean {
  return instruction.name.startsWith("FORM");
}

function dependsOnPage({ code }: RecordedField): boolean {
  return code.some(
    (part) =>
      part.kind === "recorded-field" && (pageFieldOf(part.instruction) !== undefined || dependsOnPage(part)),
  );
}
