import {
  type Context,
  invert,
  isStampTag,
  isTurnDue,
  type Matrix,
  type Metadata,
  messageOf,
  type Page,
  type PageItem,
  type PdfOrigin,
  pause,
  type TagItem,
  type TrackedOrigin,
  type TrackedPage,
  toPdfSpace,
  transformRect,
  walkItems,
} from "@platen/model/internal";
import type { Output } from "../../writer.js";
import { Violations } from "../conformance/violations.js";
import { Canvas, type Settings } from "../content/canvas.js";
import { ImageStore } from "../content/image-store.js";
import { type ContentMarker, Painter, type Surface } from "../content/painter.js";
import { TEXT_MODE } from "../content/text.js";
import type { PageCopier, RedrawnPage } from "../copy/page-copier.js";
import { encryptionFor } from "../file/encryption.js";
import { type FileSettings, PdfFile } from "../file/pdf-file.js";
import { corners, type Ref, type Value } from "../file/syntax.js";
import { FontStore } from "../fonts/font-store.js";
import type { PdfOptions } from "../options.js";
import { attachmentsOf, writeAttachment } from "./attachments.js";
import { writeCatalog } from "./catalog.js";
import type { Form, Widget } from "./form.js";
import { viewEntries } from "./initial-view.js";
import { markupDictionary } from "./markup-annotations.js";
import { infoDictionary } from "./metadata.js";
import { Navigation, type PageLink } from "./navigation.js";
import { writeOutline } from "./outline.js";
import { type PagePlace, PageTree } from "./page-tree.js";
import { artifactMark, StructureTree } from "./structure-tree.js";

const PAGE_DEFAULTS: Settings = { textMode: TEXT_MODE.fill, rise: "0 Ts" };
const BLENDING_IN_RGB = { S: "Transparency", CS: "DeviceRGB" };

/**
 * A PDF that is being written. Each page is written as it arrives, and shared objects such as fonts follow at
 * the end.
 */
export class PdfDocument {
  private readonly file: PdfFile;
  private readonly pages: PageTree;
  private readonly fonts: FontStore;
  private readonly images: ImageStore;
  private readonly painter: Painter;
  private structure?: StructureTree;
  private readonly navigation: Navigation;
  private readonly violations: Violations;
  private copier?: PageCopier;
  private form?: Form;
  private readonly redrawn: RedrawnPage[] = [];
  private readonly pageRefs: Ref[] = [];
  private hasEditedBookmarks = false;
  private hasUntaggedOverlay = false;

  constructor(
    output: Output,
    deflate: FileSettings["deflate"],
    private readonly metadata: Metadata,
    private readonly options: PdfOptions,
    private readonly context: Context,
    /** Whether drawn pages are tagged to match copied ones that will follow. */
    joinsTaggedPdf = false,
  ) {
    this.violations = new Violations(options);
    this.violations.checkRequest(metadata);
    const isPdfa1 = options.pdfa === "1b";
    this.file = new PdfFile(output, {
      version: isPdfa1 ? "1.4" : "1.7",
      deflate,
      encryption: encryptionFor(options),
    });
    this.pages = new PageTree(this.file);
    this.fonts = new FontStore(this.file, context, isPdfa1);
    this.images = new ImageStore(this.file, options, context);
    this.painter = new Painter(this.file, this.fonts, this.images);
    this.structure = options.tagged || joinsTaggedPdf ? new StructureTree(this.file) : undefined;
    this.navigation = new Navigation(this.file, context, () => this.structure);
  }

  get pageCount(): number {
    return this.pages.count;
  }

  /** Takes a page's form fields out of it. Give both to `drawPage`. */
  async liftFields(page: Page): Promise<{ page: Page; widgets: Widget[] }> {
    this.form ??= new (await import("./form.js")).Form(this.file, this.painter, this.options);
    return this.form.lift(page);
  }

  /** `parts` is a PDF whose page has the annotations that this one is to keep. */
  async drawPage(
    page: TrackedPage,
    parts?: PdfOrigin["file"],
    widgets: readonly Widget[] = [],
  ): Promise<void> {
    const { file } = this;
    const { width, height } = page;
    // `UserUnit` needs PDF 1.6, and not every viewer honours it, so the unit is always the point.
    const pdfFrame = page.pdfFrame && { ...page.pdfFrame, unit: 1 };
    const place = this.nextPlace(toPdfSpace({ width, height, pdfFrame }));
    this.violations.checkPage(page, place.number);
    const { origin } = page;
    if (origin && !parts) this.redrawn.push({ file: origin.file, pageIndex: origin.pageIndex, place });

    const canvas = canvasFor(page, place, PAGE_DEFAULTS);
    const marker = this.structure?.beginPage(canvas, place, hasHiddenText(page));
    const links = this.paint(canvas, place, page.items, marker);
    const structureKey = marker?.finish();
    if (isTurnDue()) await pause(this.context.signal);
    const parent = this.pages.add(place.ref);
    const drawn = {
      Type: "Page",
      Parent: parent,
      MediaBox: corners(canvas.area),
      Rotate: pdfFrame?.rotation || undefined,
      Resources: canvas.resources,
      Contents: file.addStream({}, canvas.toBytes()),
      Group: canvas.isTransparent ? BLENDING_IN_RGB : undefined,
      StructParents: structureKey,
      Tabs: marker && "S",
    };
    const annotations = this.annotate(page, place, links);
    if (origin && parts) {
      const copier = await this.loadCopier();
      const found = await copier.find({ file: parts, pageIndex: origin.pageIndex });
      const { structure } = this;
      const size = { width, height, pdfFrame };
      await copier.copy(parts, found, {
        place,
        parent,
        size,
        reframed: origin.reframed,
        structure,
        drawn,
        annotations,
      });
    } else {
      const fields = widgets.flatMap((widget) => this.form?.add(widget, place, this.structure) ?? []);
      file.add({ ...drawn, Annots: annotations(fields) }, place.ref);
    }
    await this.images.storeNew(place.number);
    await file.flush();
  }

  /**
   * Copies a page from its source PDF, or else writes nothing. `unfit` means that the page lacks the tags that
   * were asked for, and `failed` that its file cannot be copied from.
   */
  async copyPage(page: Page, origin: TrackedOrigin): Promise<"copied" | "unfit" | "failed"> {
    const copier = await this.loadCopier();
    const found = await copier.find(origin).catch((error: unknown) => {
      const message = `A PDF's pages are redrawn, as they cannot be copied: ${messageOf(error)}.`;
      // Asking for tags allows pages to be redrawn.
      if (!this.options.tagged) this.context.warn({ code: "approximated-content", message });
    });
    if (!found) return "failed";

    const { source } = found.copier;
    const { added = [], reframed } = origin;
    const addsUntagged = !added.every(isStamp);
    const { tagged, pdfua } = this.options;
    if (tagged && (addsUntagged || !(pdfua ? source.claimsPdfua : source.isTagged))) return "unfit";
    if (source.isTagged) this.structure ??= new StructureTree(this.file);
    this.hasUntaggedOverlay ||= addsUntagged;
    if (origin.hasEditedBookmarks) this.hasEditedBookmarks = true;

    const { width, height, pdfFrame } = page;
    const place = this.nextPlace(reframed ? toPdfSpace(page) : found.toPdf);
    const canvas = canvasFor(page, place);
    const links = this.paint(canvas, place, added);
    await copier.copy(origin.file, found, {
      place,
      parent: this.pages.add(place.ref),
      size: { width, height, pdfFrame },
      reframed,
      structure: this.structure,
      overlay: added.length > 0 ? this.painter.paints.form(canvas) : undefined,
      annotations: this.annotate(page, place, links),
    });
    await this.images.storeNew(place.number);
    return "copied";
  }

  async finish(): Promise<void> {
    const { file, metadata } = this;
    this.violations.checkContent(this.fonts.fonts, this.structure);
    this.violations.throwIfAny();
    this.images.warnOfIdleQuality();
    const options = { ...this.options, pdfua: this.options.pdfua || this.staysPdfua() };

    const embeddedFiles = attachmentsOf(options).map((each) =>
      writeAttachment(file, each, this.context.date),
    );
    const copied = await this.copier?.finish(this.pageCount, embeddedFiles, {
      redrawn: this.redrawn,
      keepsOutline: !this.hasEditedBookmarks,
      structure: this.structure,
      isPdfua: options.pdfua,
      fieldNames: this.form?.names,
    });
    this.navigation.finish();
    await this.fonts.embedAll();
    const parts = {
      metadata,
      pages: this.pages.finish(),
      outline: copied?.entries.Outlines
        ? undefined
        : writeOutline(file, this.navigation.outline, options.view?.bookmarkLevels),
      structure: copied?.entries.StructTreeRoot ? undefined : await this.structure?.finish(),
      embeddedFiles,
      copied,
      form: this.form?.dictionary(copied?.entries.AcroForm),
      destinations: options.namedDestinations ? file.add(this.navigation.destinations) : undefined,
      view: options.view && viewEntries(options.view, this.pageRefs, options.pdfua),
    };
    await file.finish({
      Root: writeCatalog(file, parts, options),
      Info: file.add(infoDictionary(metadata, options)),
    });
  }

  private async loadCopier(): Promise<PageCopier> {
    this.copier ??= new (await import("../copy/page-copier.js")).PageCopier(this.file, this.context);
    return this.copier;
  }

  /** Pages that are all copied from PDF/UA files still conform, if no more than stamps were added. */
  private staysPdfua(): boolean {
    const { title, language } = this.metadata;
    const addsContent = this.hasUntaggedOverlay || this.structure?.hasOwnElements;
    const addsFiles = attachmentsOf(this.options).length > 0;
    const isKept = title && language && !addsContent && !addsFiles && !this.file.isEncrypted;
    return Boolean(isKept && this.copier?.isAllPdfua(this.pageCount));
  }

  private nextPlace(toPdf: Matrix): PagePlace {
    const ref = this.file.reserve();
    this.pageRefs.push(ref);
    return { ref, number: this.pages.count + 1, toPdf };
  }

  /** Paints a page's items, and returns the links among them. */
  private paint(
    canvas: Canvas,
    place: PagePlace,
    items: readonly PageItem[],
    marker?: ContentMarker,
  ): PageLink[] {
    const links: PageLink[] = [];
    // Tools that append content to a page expect the default graphics state, so restore it at the end.
    canvas.save();
    canvas.transform(place.toPdf);
    const surface: Surface = { canvas, marker, addLink: (link, tag) => links.push({ link, tag }) };
    for (const item of items) {
      // A stamp is marked in an untagged file too, so that other programs can tell it from the page's text.
      const isMarkedHere = !marker && isStamp(item);
      if (isMarkedHere) canvas.draw(artifactMark(item.tag));
      this.painter.paint(surface, [item]);
      if (isMarkedHere) canvas.draw("EMC");
    }
    marker?.end();
    canvas.restore();
    return links;
  }

  /**
   * Records a page's anchors, bookmarks and annotations. Returns a function that builds its `Annots` entry.
   */
  private annotate(page: Page, place: PagePlace, links: PageLink[]): (copied: Value[]) => Value | undefined {
    this.navigation.addPlaces(page, place);
    const marks: Value[] = [];
    for (const annotation of page.annotations ?? []) {
      if (annotation.kind === "link") {
        const { rect, target, contents: description } = annotation;
        links.push({ link: { kind: "link", rect, target, description } });
        continue;
      }
      const ref = this.file.reserve();
      const dictionary = markupDictionary(annotation, place.toPdf, this.painter, this.options, this.context);
      const structureKey = this.structure?.addAnnotation(ref, place.ref);
      marks.push(this.file.add({ ...dictionary, P: place.ref, StructParent: structureKey }, ref));
    }
    return (copied) => this.navigation.annotationsOf(place, [...copied, ...marks], links);
  }
}

function canvasFor({ width, height }: Page, { toPdf }: PagePlace, settings?: Settings): Canvas {
  return new Canvas(transformRect(toPdf, { x: 0, y: 0, width, height }), invert(toPdf), settings);
}

function isStamp(item: PageItem): item is TagItem {
  return item.kind === "tag" && isStampTag(item.tag);
}

function hasHiddenText({ items }: Page): boolean {
  let found = false;
  walkItems(items, (item) => {
    found ||= item.kind === "text" && !item.fill && !item.stroke;
  });
  return found;
}
