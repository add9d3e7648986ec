import {
  type Context,
  intersectRect,
  type PdfOrigin,
  PlatenError,
  pause,
  type Rect,
  unionRect,
  type Warning,
} from "@platen/model/internal";
import {
  asArray,
  asDict,
  asName,
  asNumber,
  asStream,
  asText,
  type Dict,
  type PdfObjects,
  type PdfPage,
  withObjects,
} from "@platen/pdf/internal-objects";
import { type Dictionary, PdfFile, textString, type Value } from "@platen/writers/internal-pdf-file";
import { zlibSync } from "fflate";
import type { Box } from "../glyph-search.js";
import { BLACKOUT, type Matcher } from "../matcher.js";
import { ObjectCleaner } from "./clean-objects.js";
import { ContentRewriter, rectOf } from "./rewrite-content.js";

export interface PdfRedaction {
  /** For the pages' content. */
  matcher: Matcher;
  /** For everything else. It also knows the words that the areas cover. */
  hiddenMatcher: Matcher;
  /** The boxes of each page to keep, by its index, in user space. Other pages are emptied. */
  pages?: ReadonlyMap<number, readonly Box[]>;
  keepsAttachments: boolean;
}

export interface RedactedPdf {
  bytes: Uint8Array;
  /** By page index. */
  pages: Map<number, { matches: number; hasUnknownText: boolean }>;
  /** Matches outside the pages' content. */
  hiddenMatches: number;
  losses: Warning[];
}

/** These annotations carry a file, which cannot be searched. */
const CARRIERS = new Set(["FileAttachment", "Sound", "Movie", "Screen", "RichMedia", "3D"]);
const LOST_ATTACHMENTS: Warning = {
  code: "unsupported-content",
  message:
    "The PDF's attachments and media are left out, because they cannot be searched. --keep-attachments keeps attachments.",
};
const LOST_SIGNATURE: Warning = {
  code: "signature-invalidated",
  message: "The PDF was signed, and the signature is left out.",
};
const LOST_XFA: Warning = {
  code: "unsupported-content",
  message: "A form's XFA part was left out; its fields are kept.",
};
const QUAD_NUMBERS = 8;
const INFO_ENTRIES = ["Title", "Author", "Subject", "Keywords", "Creator", "CreationDate", "ModDate"];

/** Writes a new, unencrypted PDF that has the same pages, without the matches and what lies in the boxes. */
export function redactPdf(
  file: PdfOrigin["file"],
  redaction: PdfRedaction,
  context: Context,
): Promise<RedactedPdf> {
  return withObjects(file, context, (objects) => new PdfRedactor(objects, redaction, context).run());
}

/** The areas that a PDF's own Redact annotations mark, for each page, in user space. */
export function markedAreas(file: PdfOrigin["file"], context: Context): Promise<Rect[][]> {
  return withObjects(file, context, async ({ pages }) =>
    pages.map((page) =>
      annotationsOf(page)
        .filter((annotation) => subtypeOf(annotation) === "Redact")
        .flatMap(areasOf),
    ),
  );
}

class PdfRedactor {
  private readonly chunks: Uint8Array[] = [];
  private readonly file: PdfFile;
  private readonly cleaner: ObjectCleaner;
  private readonly content: ContentRewriter;
  private readonly catalog: Dict | undefined;
  private readonly form: Dict | undefined;
  private parentTree: Map<unknown, unknown> | undefined;

  constructor(
    private readonly objects: PdfObjects,
    private readonly redaction: PdfRedaction,
    private readonly context: Context,
  ) {
    const { matcher, hiddenMatcher, keepsAttachments } = redaction;
    const output = { write: async (bytes: Uint8Array) => void this.chunks.push(bytes) };
    // Without a list of pages this is a trial, and its file is thrown away.
    const deflate = (bytes: Uint8Array) => (redaction.pages ? zlibSync(bytes) : bytes);
    const file = new PdfFile(output, { version: "1.7", deflate });
    const cleaner = new ObjectCleaner(objects, file, hiddenMatcher, keepsAttachments, context);
    const clean = (value: unknown) => cleaner.clean(value);
    this.content = new ContentRewriter({ objects, file, copier: cleaner.copier, clean, matcher, context });
    this.file = file;
    this.cleaner = cleaner;
    this.catalog = asDict(objects.xref.trailer.get("Root"));
    this.form = asDict(this.catalog?.get("AcroForm"));
  }

  async run(): Promise<RedactedPdf> {
    const { objects, cleaner, content, file, form } = this;
    const pages: RedactedPdf["pages"] = new Map();
    for (const [index, page] of objects.pages.entries()) {
      await pause(this.context.signal);
      const boxes = this.redaction.pages ? this.redaction.pages.get(index) : [];
      Object.assign(content.tally, { matches: 0, hasUnknownText: false });
      await this.redactPage(page, boxes).catch((error: unknown) => {
        if (!(error instanceof PlatenError) || error.code !== "damaged-input") throw error;
        throw new PlatenError(error.code, `page ${index + 1} cannot be redacted, because ${error.message}`);
      });
      pages.set(index, { ...content.tally });
    }
    if (form) await this.rewriteFormFonts(form);

    const { trailer } = objects.xref;
    const info = asDict(trailer.get("Info"));
    const Info = Object.fromEntries(
      INFO_ENTRIES.map((key) => [key, cleaner.clean(info?.get(key), key) ?? undefined]),
    );
    const Root = cleaner.clean(trailer.getRaw("Root"));
    await cleaner.drain((id) => content.forms.get(id));
    await file.finish({ Root, Info: file.add(Info) });
    return {
      bytes: Buffer.concat(this.chunks),
      pages,
      hiddenMatches: cleaner.matches,
      losses: [
        ...(cleaner.hasAttachments ? [LOST_ATTACHMENTS] : []),
        ...(cleaner.hasSignature ? [LOST_SIGNATURE] : []),
        ...(form?.has("XFA") ? [LOST_XFA] : []),
      ],
    };
  }

  private async redactPage(page: PdfPage, boxes: readonly Box[] | undefined): Promise<void> {
    const { cleaner, file } = this;
    const { pageDict } = page;
    for (const node of lineage(pageDict, "Parent")) cleaner.override(node, { Resources: undefined });
    if (!boxes) {
      cleaner.override(pageDict, { Contents: undefined, Resources: {} });
      for (const annotation of annotationsOf(page)) this.drop(annotation);
      for (const tag of this.tagsOf(page)) this.dropDescriptions(tag);
      return;
    }
    const { content, resources, changedIds } = await this.content.surface(
      await page.getContentStream(),
      page.resources,
      boxes,
    );
    cleaner.override(pageDict, { Contents: file.addStream({}, content), Resources: resources });
    const tags = changedIds.size > 0 ? this.tagsOf(page) : [];
    for (const id of changedIds) this.dropDescriptions(tags[id]);
    for (const annotation of annotationsOf(page)) await this.redactAnnotation(annotation, boxes);
  }

  private async redactAnnotation(annotation: Dict, boxes: readonly Box[]): Promise<void> {
    const { cleaner } = this;
    const subtype = subtypeOf(annotation);
    if (CARRIERS.has(subtype) && !(this.redaction.keepsAttachments && subtype === "FileAttachment")) {
      cleaner.hasAttachments = true;
      return this.drop(annotation);
    }
    // A box that is no area comes from OCR, which may have read the words in this very annotation.
    const covering = subtype === "Link" ? boxes.filter(({ isArea }) => isArea) : boxes;
    const rect = rectOf(annotation.getArray("Rect"));
    const isCovered = subtype !== "Popup" && covering.some((box) => intersectRect(box.rect, rect));
    if (isCovered || subtype === "Redact") return this.drop(annotation);

    const appearances = asDict(annotation.get("AP"));
    const rewrite = async (value: unknown): Promise<Value | undefined> => {
      const stream = asStream(value);
      return stream && (await this.content.standalone(stream, asDict(this.form?.get("DR")))).ref;
    };
    const matchesBefore = this.content.tally.matches;
    const AP: Dictionary = {};
    for (const key of ["N", "R", "D"]) {
      const states = asDict(appearances?.get(key));
      const copies: Dictionary = Object.create(null);
      for (const [state, stream] of states ?? []) copies[cleaner.chosenName(state)] = await rewrite(stream);
      AP[key] = states ? copies : await rewrite(appearances?.get(key));
    }
    if (appearances) cleaner.override(annotation, { AP });
    if (subtype === "Widget" && this.content.tally.matches > matchesBefore)
      this.dropFormattedValue(annotation);
  }

  /**
   * A text field may store "078051120" and show "078-05-1120". If only what it shows matched, the value is the same
   * secret in another spelling, so all of it goes.
   */
  private dropFormattedValue(widget: Dict): void {
    const nodes = [...lineage(widget, "Parent")];
    if (asName(nodes.find((node) => node.has("FT"))?.get("FT")) !== "Tx") return;
    const value = asText(nodes.find((node) => node.has("V"))?.get("V"));
    const isFormatted = nodes.some((node) => asDict(node.get("AA"))?.has("F"));
    if (!value || (!isFormatted && this.redaction.matcher.test(value))) return;
    for (const node of nodes) {
      for (const key of ["V", "DV"].filter((each) => asText(node.get(each)) === value))
        this.cleaner.override(node, { [key]: textString(BLACKOUT), RV: undefined });
    }
  }

  /** Drops an annotation with its pop-up. A field loses its value, and is dropped with its last widget. */
  private drop(annotation: Dict): void {
    const { cleaner } = this;
    const popup = asDict(annotation.get("Popup"));
    if (popup) cleaner.dropped.add(cleaner.idOf(popup));
    cleaner.dropped.add(cleaner.idOf(annotation));
    const isDropped = (kid: unknown) => cleaner.dropped.has(asDict(kid)?.objId);
    for (const field of subtypeOf(annotation) === "Widget" ? lineage(annotation, "Parent") : []) {
      const kids = asArray(field.getArray("Kids"));
      if (kids.every(isDropped)) cleaner.dropped.add(cleaner.idOf(field));
    }
  }

  /** The tag of each marked-content id on a page. */
  private tagsOf({ pageDict }: PdfPage): unknown[] {
    const { objects } = this;
    if (!this.parentTree) {
      this.parentTree = new Map();
      const nodes = new Set([asDict(asDict(this.catalog?.get("StructTreeRoot"))?.get("ParentTree"))]);
      for (const node of nodes) {
        for (const kid of asArray(node?.getArray("Kids"))) nodes.add(asDict(kid));
        const pairs = asArray(node?.get("Nums"));
        for (let index = 0; index < pairs.length; index += 2)
          this.parentTree.set(pairs[index], pairs[index + 1]);
      }
    }
    const tags = objects.resolve(this.parentTree.get(pageDict.get("StructParents")));
    return asArray(tags).map((tag) => objects.resolve(tag));
  }

  private dropDescriptions(tag: unknown): void {
    for (const each of lineage(asDict(tag), "P")) this.cleaner.dropDescriptions(each);
  }

  /** Fields name these fonts in their default appearances, so the names stay. */
  private async rewriteFormFonts(form: Dict): Promise<void> {
    const fonts = asDict(asDict(form.get("DR"))?.get("Font"));
    const Font: Dictionary = Object.create(null);
    for (const name of fonts?.getKeys() ?? [])
      Font[name] = await this.content.font(fonts?.getRaw(name), undefined);
    this.cleaner.override(form, { DR: { Font }, SigFlags: undefined });
  }
}

function annotationsOf({ pageDict }: PdfPage): Dict[] {
  return asArray(pageDict.getArray("Annots")).flatMap((entry) => asDict(entry) ?? []);
}

function subtypeOf(annotation: Dict): string {
  return asName(annotation.get("Subtype")) ?? "";
}

/** A Redact annotation's quadrilaterals, or else its rectangle (ISO 32000-1, 12.5.6.23). */
function areasOf(annotation: Dict): Rect[] {
  const numbers = asArray(annotation.getArray("QuadPoints")).map((each) => asNumber(each) ?? 0);
  const areas: Rect[] = [];
  for (let at = 0; at + QUAD_NUMBERS <= numbers.length; at += QUAD_NUMBERS) {
    const middle = at + QUAD_NUMBERS / 2;
    areas.push(
      unionRect(rectOf(numbers.slice(at, middle)), rectOf(numbers.slice(middle, at + QUAD_NUMBERS))),
    );
  }
  return areas.length > 0 ? areas : [rectOf(annotation.getArray("Rect"))];
}

/** A dictionary and its ancestors. A damaged file may have a cycle. */
function lineage(start: Dict | undefined, parentKey: string): Set<Dict> {
  const all = new Set<Dict>();
  for (let node = start; node && !all.has(node); node = asDict(node.get(parentKey))) all.add(node);
  return all;
}
