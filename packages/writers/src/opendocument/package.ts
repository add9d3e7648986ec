import {
  type DeflateStream,
  element,
  type Markup,
  type MarkupValue,
  XML_DECLARATION,
  xmlDate,
  ZipWriter,
} from "@platen/containers/internal-writing";
import type { Metadata } from "@platen/model/internal";
import { languageTag } from "../language.js";
import type { Output } from "../writer.js";

const VERSION = "1.3";
const OASIS = "urn:oasis:names:tc:opendocument:xmlns";
const MEDIA_TYPE = "application/vnd.oasis.opendocument";

const NAMESPACES = {
  ...Object.fromEntries(
    ["office", "style", "text", "table", "meta", "config"].map((name) => [name, `${OASIS}:${name}:1.0`]),
  ),
  draw: `${OASIS}:drawing:1.0`,
  number: `${OASIS}:datastyle:1.0`,
  fo: `${OASIS}:xsl-fo-compatible:1.0`,
  svg: `${OASIS}:svg-compatible:1.0`,
  of: `${OASIS}:of:1.2`,
  xlink: "http://www.w3.org/1999/xlink",
  dc: "http://purl.org/dc/elements/1.1/",
  ooo: "http://openoffice.org/2004/office",
};

/** The attributes of each part's root element. */
export const ROOT_ATTRIBUTES = {
  ...Object.fromEntries(Object.entries(NAMESPACES).map(([prefix, uri]) => [`xmlns:${prefix}`, uri])),
  "office:version": VERSION,
};

/** The attributes of an element that shows a file of the package. */
export const embedding = (path: string) => ({
  "xlink:href": path,
  "xlink:type": "simple",
  "xlink:show": "embed",
  "xlink:actuate": "onLoad",
});

/** Streams the files of an OpenDocument package (ODF 1.3 part 2), and lists them in its manifest. */
export class OpenDocumentPackage {
  private readonly zip: ZipWriter;
  private readonly mediaTypes = new Map<string, string>();

  constructor(output: Output, Deflate?: DeflateStream) {
    this.zip = new ZipWriter(output, Deflate);
  }

  async start(kind: "text" | "spreadsheet", metadata: Metadata, now: Date): Promise<void> {
    // Programs recognise the file by this entry, so it must come first and stay uncompressed.
    await this.zip.add("mimetype", `${MEDIA_TYPE}.${kind}`, { store: true });
    this.mediaTypes.set("/", `${MEDIA_TYPE}.${kind}`);
    await this.addPart("meta", metaMarkup(metadata, now));
  }

  addPart(name: "meta" | "styles" | "content" | "settings", ...content: MarkupValue[]): Promise<void> {
    return this.addXml(`${name}.xml`, element(`office:document-${name}`, ROOT_ATTRIBUTES, content));
  }

  /** Adds a long `content.xml`, whose markup is made bit by bit. */
  async addContentInChunks(markup: Iterable<string>, signal?: AbortSignal): Promise<void> {
    function* whole() {
      yield XML_DECLARATION;
      yield* enclosed("office:document-content", ROOT_ATTRIBUTES, markup);
    }
    this.mediaTypes.set("content.xml", "text/xml");
    await this.zip.addInChunks("content.xml", whole(), signal);
  }

  /** Adds an equation as a document of its own within the package. */
  async addFormula(folder: string, mathml: Markup, settings: Markup): Promise<void> {
    this.mediaTypes.set(`${folder}/`, `${MEDIA_TYPE}.formula`);
    await this.addXml(`${folder}/content.xml`, mathml);
    await this.addXml(
      `${folder}/settings.xml`,
      element("office:document-settings", ROOT_ATTRIBUTES, settings),
    );
  }

  async addFile(path: string, mediaType: string, bytes: Uint8Array): Promise<void> {
    this.mediaTypes.set(path, mediaType);
    await this.zip.add(path, bytes, { store: /^image\/(png|jpeg)$/.test(mediaType) });
  }

  async finish(): Promise<void> {
    const entries = [...this.mediaTypes].map(([path, mediaType]) =>
      element("manifest:file-entry", { "manifest:full-path": path, "manifest:media-type": mediaType }),
    );
    const attributes = { "xmlns:manifest": `${OASIS}:manifest:1.0`, "manifest:version": VERSION };
    await this.zip.add(
      "META-INF/manifest.xml",
      XML_DECLARATION + element("manifest:manifest", attributes, entries),
    );
    await this.zip.finish();
  }

  private addXml(path: string, markup: Markup): Promise<void> {
    this.mediaTypes.set(path, "text/xml");
    return this.zip.add(path, XML_DECLARATION + markup);
  }
}

/** Puts an element's tags around content that is made bit by bit. */
export function* enclosed(
  name: string,
  attributes: Parameters<typeof element>[1],
  content: Iterable<string>,
): Iterable<string> {
  yield element(name, attributes).source.replace(/\/>$/, ">");
  yield* content;
  yield `</${name}>`;
}

function metaMarkup(metadata: Metadata, now: Date): Markup {
  const text = (name: string, value: string | undefined) => value && element(name, {}, value);
  return element(
    "office:meta",
    {},
    text("meta:generator", "Platen"),
    text("dc:title", metadata.title),
    text("dc:subject", metadata.subject),
    text("meta:initial-creator", metadata.author),
    text("dc:creator", metadata.author),
    text("meta:keyword", metadata.keywords),
    text("dc:language", languageTag(metadata.language)),
    text("meta:creation-date", xmlDate(metadata.created ?? now)),
    text("dc:date", xmlDate(metadata.modified ?? now)),
  );
}

export type Settings = Readonly<Record<string, boolean | number | string>>;

const SETTING_TYPES: Record<string, string> = { boolean: "boolean", number: "int", string: "string" };

export function settingItems(settings: Settings): Markup[] {
  return Object.entries(settings).map(([name, value]) =>
    element(
      "config:config-item",
      { "config:name": name, "config:type": SETTING_TYPES[typeof value] },
      String(value),
    ),
  );
}

/** The standard leaves the names of settings to each program. These are LibreOffice's. */
export function settingsMarkup(set: "configuration" | "view", items: MarkupValue): Markup {
  const attributes = { "config:name": `ooo:${set}-settings` };
  return element("office:settings", {}, element("config:config-item-set", attributes, items));
}
