import type { ZipWriter } from "../container/index.js";
import { OPEN_XML, RELATIONSHIPS, Relationships } from "../container/relationships.js";
import { element, type Markup, type MarkupValue, XML_DECLARATION } from "../markup/index.js";
import type { MediaFile } from "../word/media.js";

const WORD_2010 = "http://schemas.microsoft.com/office/word/2010";
const WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";

export const NAMESPACES = {
  w: `${OPEN_XML}/wordprocessingml/2006/main`,
  r: RELATIONSHIPS,
  m: `${OPEN_XML}/officeDocument/2006/math`,
  mc: `${OPEN_XML}/markup-compatibility/2006`,
  a: `${OPEN_XML}/drawingml/2006/main`,
  pic: `${OPEN_XML}/drawingml/2006/picture`,
  wp: `${OPEN_XML}/drawingml/2006/wordprocessingDrawing`,
  w14: `${WORD_2010}/wordml`,
  wp14: `${WORD_2010}/wordprocessingDrawing`,
  wps: `${WORD_2010}/wordprocessingShape`,
  wpg: `${WORD_2010}/wordprocessingGroup`,
  v: "urn:schemas-microsoft-com:vml",
  o: "urn:schemas-microsoft-com:office:office",
};

const ROOT_ATTRIBUTES = {
  ...Object.fromEntries(Object.entries(NAMESPACES).map(([prefix, uri]) => [`xmlns:${prefix}`, uri])),
  "mc:Ignorable": "w14 wp14",
};

const TYPES_BY_EXTENSION = {
  rels: "application/vnd.openxmlformats-package.relationships+xml",
  xml: "application/xml",
  png: "image/png",
  jpeg: "image/jpeg",
  emf: "image/x-emf",
  odttf: "application/vnd.openxmlformats-officedocument.obfuscatedFont",
};

/** Gathers the parts of a Word package (ECMA-376 part 2). */
export class WordPackage {
  /** The main part's relationships. */
  readonly main = new Relationships();
  private readonly root = new Relationships();
  private readonly files = new Map<string, Markup | Uint8Array>();
  private readonly types: Markup[] = [];
  private readonly media = new Map<MediaFile, string>();

  /** Adds a part that the main one refers to, and gives the id of that reference. */
  addPart(
    type: string,
    name: string,
    root: string,
    content: MarkupValue,
    relationships?: Relationships,
  ): string {
    this.addWordPart(name, type, root, content, relationships);
    return this.main.add(type, `${name}.xml`);
  }

  addDocument(content: MarkupValue): void {
    this.addWordPart("document", "document.main", "document", content, this.main);
    this.root.add("officeDocument", "word/document.xml");
  }

  addCoreProperties(properties: Markup): void {
    const path = "docProps/core.xml";
    this.addXml(path, "application/vnd.openxmlformats-package.core-properties+xml", properties);
    this.root.add(`${OPEN_XML}/package/2006/relationships/metadata/core-properties`, path);
  }

  /** Stores a picture once, and gives the id by which a part names it. */
  addMedia(file: MediaFile, from: Relationships): string {
    const name = this.media.get(file) ?? `media/image${this.media.size + 1}.${file.format}`;
    this.media.set(file, name);
    return this.addBinary("image", name, file.bytes, from);
  }

  addBinary(type: string, name: string, bytes: Uint8Array, from: Relationships): string {
    this.files.set(`word/${name}`, bytes);
    return from.add(type, name);
  }

  async writeTo(zip: ZipWriter): Promise<void> {
    const defaults = Object.entries(TYPES_BY_EXTENSION).map(([Extension, ContentType]) =>
      element("Default", { Extension, ContentType }),
    );
    const types = element("Types", { xmlns: `${OPEN_XML}/package/2006/content-types` }, defaults, this.types);
    await zip.add("[Content_Types].xml", XML_DECLARATION + types);
    await zip.add("_rels/.rels", XML_DECLARATION + this.root.toMarkup());
    for (const [path, content] of this.files) {
      const bytes = content instanceof Uint8Array ? content : XML_DECLARATION + content;
      await zip.add(path, bytes, { store: /\.(png|jpeg)$/.test(path) });
    }
    await zip.finish();
  }

  private addWordPart(
    name: string,
    type: string,
    root: string,
    content: MarkupValue,
    from?: Relationships,
  ): void {
    this.addXml(
      `word/${name}.xml`,
      `${WORD_TYPE}.${type}+xml`,
      element(`w:${root}`, ROOT_ATTRIBUTES, content),
    );
    const relationships = from?.toMarkup();
    if (relationships) this.files.set(`word/_rels/${name}.xml.rels`, relationships);
  }

  private addXml(path: string, ContentType: string, content: Markup): void {
    this.files.set(path, content);
    this.types.push(element("Override", { PartName: `/${path}`, ContentType }));
  }
}
