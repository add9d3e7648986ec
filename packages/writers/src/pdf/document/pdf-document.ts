import { type Context, type Metadata, type Page, walkItems } from "@platen/model";
import type { Output } from "../../writer.js";
import { Violations } from "../conformance/violations.js";
import { Canvas, type Settings } from "../content/canvas.js";
import { ImageStore } from "../content/image-store.js";
import { Painter } from "../content/painter.js";
import { TEXT_MODE } from "../content/text.js";
import { encryptionFor } from "../file/encryption.js";
import { PdfFile } from "../file/pdf-file.js";
import { FontStore } from "../fonts/font-store.js";
import type { PdfOptions } from "../options.js";
import { attachmentsOf, writeAttachment } from "./attachments.js";
import { writeCatalog } from "./catalog.js";
import { infoDictionary } from "./metadata.js";
import { Navigation, type PageLink } from "./navigation.js";
import { writeOutline } from "./outline.js";
import { type PagePlace, PageTree } from "./page-tree.js";
import { StructureTree } from "./structure-tree.js";

const PAGE_DEFAULTS: Settings = { textMode: TEXT_MODE.fill, rise: "0 Ts" };
const BLENDING_IN_RGB = { S: "Transparency", CS: "DeviceRGB" };

/** A PDF under way. Each page is written whole as it comes; what pages share follows at the end. */
export class PdfDocument {
  private readonly file: PdfFile;
  private readonly pages: PageTree;
  private readonly fonts: FontStore;
  private readonly images: ImageStore;
  private readonly painter: Painter;
  private readonly structure?: StructureTree;
  private readonly navigation: Navigation;
  private readonly violations: Violations;

  constructor(
    output: Output,
    private readonly metadata: Metadata,
    private readonly options: PdfOptions,
    private readonly context: Context,
  ) {
    this.violations = new Violations(options);
    this.violations.checkRequest(metadata);
    const isPdfa1 = options.pdfa === "1b";
    this.file = new PdfFile(output, { version: isPdfa1 ? "1.4" : "1.7", encryption: encryptionFor(options) });
    this.pages = new PageTree(this.file);
    this.fonts = new FontStore(this.file, context, isPdfa1);
    this.images = new ImageStore(this.file, options, context);
    this.painter = new Painter(this.file, this.fonts, this.images);
    this.structure = options.tagged ? new StructureTree(this.file) : undefined;
    this.navigation = new Navigation(this.file, context, this.structure);
  }

  get pageCount(): number {
    return this.pages.count;
  }

  async drawPage(page: Page): Promise<void> {
    const { file } = this;
    const { width, height } = page;
    const place: PagePlace = {
      ref: file.reserve(),
      number: this.pages.count + 1,
      toPdf: [1, 0, 0, -1, 0, height],
    };
    this.violations.checkPage(page, place.number);

    const canvas = new Canvas({ x: 0, y: 0, width, height }, place.toPdf, PAGE_DEFAULTS);
    const marker = this.structure?.beginPage(canvas, place, hasHiddenText(page));
    const links: PageLink[] = [];
    canvas.transform(place.toPdf);
    this.painter.paint({ canvas, marker, addLink: (link, tag) => links.push({ link, tag }) }, page.items);
    const structureKey = marker?.finish();

    this.navigation.addPlaces(page, place);
    const dictionary = {
      Type: "Page",
      Parent: this.pages.add(place.ref),
      MediaBox: [0, 0, width, height],
      Resources: canvas.resources,
      Contents: file.addStream({}, canvas.toBytes()),
      Group: canvas.isTransparent ? BLENDING_IN_RGB : undefined,
      Annots: this.navigation.annotationsOf(place, [], links),
      StructParents: structureKey,
      Tabs: marker && "S",
    };
    file.add(dictionary, place.ref);
    await this.images.storeNew(place.number);
    await file.flush();
  }

  async finish(): Promise<void> {
    const { file, metadata, options } = this;
    this.violations.checkContent(this.fonts.fonts, this.structure);
    this.violations.throwIfAny();

    this.navigation.finish();
    await this.fonts.embedAll();
    const parts = {
      metadata,
      pages: this.pages.finish(),
      outline: writeOutline(file, this.navigation.outline),
      structure: await this.structure?.finish(),
      embeddedFiles: attachmentsOf(options).map((each) => writeAttachment(file, each, this.context.date)),
    };
    await file.finish({ Root: writeCatalog(file, parts, options), Info: file.add(infoDictionary(metadata)) });
  }
}

function hasHiddenText({ items }: Page): boolean {
  let found = false;
  walkItems(items, (item) => {
    found ||= item.kind === "text" && !item.fill && !item.stroke;
  });
  return found;
}
