import { createHash } from "node:crypto";
import type { Metadata } from "@platen/model/internal";
import { element, type Markup, XML_DECLARATION, xmlDate } from "../xml/write-xml.js";
import { type ByteSink, type DeflateStream, ZipWriter } from "../zip/zip-writer.js";

export const OPEN_XML = "http://schemas.openxmlformats.org";
export const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;

const PACKAGE = `${OPEN_XML}/package/2006`;
const PACKAGE_TYPE = "application/vnd.openxmlformats-package";
const PROPERTIES_PART = "docProps/core.xml";
const PROPERTY_NAMESPACES = {
  "xmlns:cp": `${PACKAGE}/metadata/core-properties`,
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  "xmlns:dcterms": "http://purl.org/dc/terms/",
  "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
};

/** Collects the relationships of one part. */
export class Relationships {
  private readonly entries = new Map<string, { id: string; markup: Markup }>();

  /** Adds a relationship and returns its id. `type` is a whole URI, or the last segment of an Office one. */
  add(type: string, target: string): string {
    const key = `${type} ${target}`;
    const id = this.entries.get(key)?.id ?? `rId${this.entries.size + 1}`;
    const Type = type.includes(":") ? type : `${RELATIONSHIPS}/${type}`;
    const TargetMode = type === "hyperlink" ? "External" : undefined;
    this.entries.set(key, {
      id,
      markup: element("Relationship", { Id: id, Type, Target: target, TargetMode }),
    });
    return id;
  }

  toMarkup(): Markup | undefined {
    const entries = [...this.entries.values()].map(({ markup }) => markup);
    if (entries.length === 0) return undefined;
    return element("Relationships", { xmlns: `${PACKAGE}/relationships` }, entries);
  }
}

/** Streams the parts of a DOCX, XLSX or XPS file (ECMA-376 part 2). */
export class OpenPackage {
  private readonly zip: ZipWriter;

  constructor(output: ByteSink, Deflate?: DeflateStream) {
    this.zip = new ZipWriter(output, Deflate);
  }

  /**
   * Writes the content types, the root relationships and the core properties. Each key of `types` is a part's
   * path or a file extension.
   */
  async start(
    main: { path: string; relation: string },
    types: Readonly<Record<string, string>>,
    metadata: Metadata,
    now: Date,
  ): Promise<void> {
    const entries = Object.entries({
      rels: `${PACKAGE_TYPE}.relationships+xml`,
      ...types,
      [PROPERTIES_PART]: `${PACKAGE_TYPE}.core-properties+xml`,
    }).map(([key, ContentType]) =>
      key.includes("/")
        ? element("Override", { PartName: `/${key}`, ContentType })
        : element("Default", { Extension: key, ContentType }),
    );
    await this.add("[Content_Types].xml", element("Types", { xmlns: `${PACKAGE}/content-types` }, entries));

    const root = new Relationships();
    root.add(main.relation, main.path);
    root.add(`${PACKAGE}/relationships/metadata/core-properties`, PROPERTIES_PART);
    await this.relate("", root);
    await this.add(PROPERTIES_PART, coreProperties(metadata, now));
  }

  async add(path: string, content: Markup | Uint8Array, relationships?: Relationships): Promise<void> {
    const bytes = content instanceof Uint8Array ? content : XML_DECLARATION + content;
    await this.zip.add(path, bytes, { store: /\.(png|jpe?g)$/.test(path) });
    if (relationships) await this.relate(path, relationships);
  }

  /** Adds a long XML part, whose markup is made bit by bit. `relationships` may grow meanwhile. */
  async addInChunks(
    path: string,
    markup: Iterable<string>,
    signal?: AbortSignal,
    relationships?: Relationships,
  ): Promise<void> {
    function* declared() {
      yield XML_DECLARATION;
      yield* markup;
    }
    await this.zip.addInChunks(path, declared(), signal);
    if (relationships) await this.relate(path, relationships);
  }

  finish(): Promise<void> {
    return this.zip.finish();
  }

  private async relate(path: string, relationships: Relationships): Promise<void> {
    const markup = relationships.toMarkup();
    if (markup) await this.add(path.replace(/[^/]*$/, "_rels/$&.rels"), markup);
  }
}

function coreProperties(metadata: Metadata, now: Date): Markup {
  const text = (name: string, value: string | undefined) => value && element(name, {}, value);
  const date = (name: string, value = now) => element(name, { "xsi:type": "dcterms:W3CDTF" }, xmlDate(value));
  return element(
    "cp:coreProperties",
    PROPERTY_NAMESPACES,
    text("dc:title", metadata.title),
    text("dc:subject", metadata.subject),
    text("dc:creator", metadata.author),
    text("cp:keywords", metadata.keywords),
    text("dc:language", metadata.language),
    date("dcterms:created", metadata.created),
    date("dcterms:modified", metadata.modified),
  );
}

/** Derives a GUID from a hash of the content, so that the output is reproducible. */
export function guidOf(content: string | Uint8Array): string {
  const digits = createHash("sha256").update(content).digest("hex").toUpperCase();
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}
