import {
  element,
  type Markup,
  type MarkupValue,
  OPEN_XML,
  OpenPackage,
  RELATIONSHIPS,
  Relationships,
} from "@platen/containers/internal-writing";
import type { Context, Metadata } from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import type { MediaFile } from "../word/media.js";
import type { Output } from "../writer.js";

const WORD_2010 = "http://schemas.microsoft.com/office/word/2010";
const MAIN_PART = "word/document.xml";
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
  private readonly files = new Map<string, { content: Markup | Uint8Array; from?: Relationships }>();
  private readonly types: Record<string, string> = { ...TYPES_BY_EXTENSION };
  private readonly media = new Map<MediaFile, string>();

  /** Adds a part that the main part refers to. Returns the relationship id. */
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
  }

  /** Stores a picture once. Returns its relationship id in `from`. */
  addMedia(file: MediaFile, from: Relationships): string {
    const name = this.media.get(file) ?? `media/image${this.media.size + 1}.${file.format}`;
    this.media.set(file, name);
    return this.addBinary("image", name, file.bytes, from);
  }

  addBinary(type: string, name: string, bytes: Uint8Array, from: Relationships): string {
    this.files.set(`word/${name}`, { content: bytes });
    return from.add(type, name);
  }

  async writeTo(output: Output, metadata: Metadata, context: Context): Promise<void> {
    const archive = new OpenPackage(output, (await portableCompression(context))?.DeflateStream);
    await archive.start({ path: MAIN_PART, relation: "officeDocument" }, this.types, metadata, context.date);
    for (const [path, { content, from }] of this.files) await archive.add(path, content, from);
    await archive.finish();
  }

  private addWordPart(
    name: string,
    type: string,
    root: string,
    content: MarkupValue,
    from?: Relationships,
  ): void {
    const path = `word/${name}.xml`;
    this.files.set(path, { content: element(`w:${root}`, ROOT_ATTRIBUTES, content), from });
    this.types[path] = `${WORD_TYPE}.${type}+xml`;
  }
}
