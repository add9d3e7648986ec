// An EPUB's container, package document and table of contents (EPUB 2 and 3).
import { createHash } from "node:crypto";
import {
  localName,
  parseXml,
  readDate,
  textContent,
  type XmlElement,
  ZipArchive,
} from "@platen/containers/internal";
import { decodePercents, type Element, resolveUrl, textOf } from "@platen/containers/internal-css";
import {
  type Context,
  damaged,
  type Metadata,
  PlatenError,
  remember,
  unlessDamaged,
} from "@platen/model/internal";
import { parseHtml } from "../html/dom.js";

export interface Chapter {
  /** Its URL from the root of the archive. */
  url: string;
  mediaType: string;
  /** It is one page of a set size, as in a comic. */
  isFixed: boolean;
}

export interface ContentsEntry {
  title: string;
  /** From 1. */
  level: number;
  url: string;
}

export interface Publication {
  metadata: Metadata;
  chapters: Chapter[];
  contents: ContentsEntry[];
  /** Returns the same array each time, so that a font or picture is shared between chapters. */
  read(url: string): Uint8Array | undefined;
}

/** The two ways of obfuscating a font: its first bytes are XORed with a key from the book's identifier. */
const OBFUSCATIONS = new Map([
  [
    "http://www.idpf.org/2008/embedding",
    {
      length: 1040,
      keyOf: (ids: string[]) =>
        createHash("sha1")
          .update(ids[0]?.replace(/\s/g, "") ?? "")
          .digest(),
    },
  ],
  [
    "http://ns.adobe.com/pdf/enc#RC",
    {
      length: 1024,
      keyOf: (ids: string[]) =>
        Buffer.from(/[\da-f]{32}/i.exec(ids.join().replaceAll("-", ""))?.[0] ?? "00", "hex"),
    },
  ],
]);

const DRM_SCHEMES = {
  "META-INF/license.lcpl": "Readium LCP",
  "META-INF/sinf.xml": "Apple FairPlay",
  "META-INF/rights.xml": "Adobe ADEPT",
};

/** The name in the archive that a URL stands for. */
export const pathOf = (url: string) => decodePercents(url.replace(/[?#].*/s, ""));

/** The elements of a name at any depth. Books use any prefix for a namespace, or none. */
function all(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.flatMap((child) => (localName(child) === name ? [child] : all(child, name))) ?? [];
}

const tidy = (text: string) => text.replace(/\s+/g, " ").trim();

export function openPublication(bytes: Uint8Array, context: Context): Publication {
  const zip = new ZipArchive(bytes, context.limits);
  const xml = (path: string) => {
    const part = zip.read(path);
    return part && parseXml(part, context.limits, { label: `its part ${path}` });
  };
  const packageUrl = all(xml("META-INF/container.xml"), "rootfile")[0]?.attributes["full-path"] ?? "";
  const root = xml(pathOf(packageUrl));
  if (!root) throw damaged("its package document is missing");
  const read = fileReader(zip, xml("META-INF/encryption.xml"), identifiersOf(root));

  const items = all(root, "item").map(({ attributes }) => attributes);
  const byId = new Map(items.map((item) => [item.id, item]));
  const urlOf = (item: XmlElement["attributes"] | undefined) =>
    item?.href && resolveUrl(item.href, packageUrl);
  const isFixed = textContent(metaOf(root, "rendition:layout")).trim() === "pre-paginated";
  const chapters = new Map<string, Chapter>();
  for (const { attributes } of all(root, "itemref")) {
    const item = byId.get(attributes.idref);
    const url = urlOf(item);
    const layout = /rendition:layout-(\S+)/.exec(attributes.properties ?? "")?.[1];
    if (url && zip.has(pathOf(url))) {
      const mediaType = item?.["media-type"] ?? "";
      chapters.set(pathOf(url), { url, mediaType, isFixed: layout ? layout === "pre-paginated" : isFixed });
    } else {
      const message = `The chapter "${url ?? attributes.idref}" is missing from the book.`;
      context.warn({ code: "damaged-part", message });
    }
  }
  if (chapters.size === 0) throw damaged("its spine lists no chapter that the book holds");

  const navigation = urlOf(items.find(({ properties }) => properties?.split(/\s+/).includes("nav")));
  const ncx = urlOf(byId.get(all(root, "spine")[0]?.attributes.toc ?? "ncx"));
  const contents = unlessDamaged("The book's table of contents", context, () => {
    const entries = navigation ? navigationEntries(read(navigation), navigation, context) : [];
    return entries.length > 0 || !ncx ? entries : ncxEntries(xml(pathOf(ncx)), ncx, 1);
  });
  return { metadata: metadataOf(root), chapters: [...chapters.values()], contents: contents ?? [], read };
}

function metaOf(root: XmlElement, property: string): XmlElement | undefined {
  return all(root, "meta").find(({ attributes }) => attributes.property === property);
}

/** The book's identifiers, the unique one first. */
function identifiersOf(root: XmlElement): string[] {
  const isUnique = ({ attributes }: XmlElement) =>
    Number(attributes.id === root.attributes["unique-identifier"]);
  return all(root, "identifier")
    .sort((first, second) => isUnique(second) - isUnique(first))
    .map(textContent);
}

function metadataOf(root: XmlElement): Metadata {
  const values = (name: string) => all(root, name).map((element) => tidy(textContent(element)));
  return {
    title: values("title")[0] || undefined,
    author: values("creator").join(", ") || undefined,
    keywords: values("subject").join(", ") || undefined,
    language: values("language")[0] || undefined,
    created: readDate(values("date")[0]),
    modified: readDate(textContent(metaOf(root, "dcterms:modified")).trim()),
  };
}

/** Throws if the book is encrypted. An obfuscated font is not DRM, and is restored. */
function fileReader(
  zip: ZipArchive,
  encryption: XmlElement | undefined,
  identifiers: string[],
): Publication["read"] {
  const masks = new Map<string, { length: number; key: Uint8Array }>();
  for (const entry of all(encryption, "EncryptedData")) {
    const method = OBFUSCATIONS.get(all(entry, "EncryptionMethod")[0]?.attributes.Algorithm ?? "");
    if (!method) {
      const scheme = Object.entries(DRM_SCHEMES).find(([part]) => zip.has(part))?.[1];
      throw new PlatenError("unsupported", `it is protected by DRM${scheme ? ` (${scheme})` : ""}`, {
        hint: "Only a book without DRM can be converted.",
      });
    }
    const path = pathOf(all(entry, "CipherReference")[0]?.attributes.URI ?? "");
    masks.set(path, { length: method.length, key: method.keyOf(identifiers) });
  }
  const files = new Map<string, Uint8Array | undefined>();
  return (url) =>
    remember(files, pathOf(url), () => {
      const [bytes, mask] = [zip.read(pathOf(url)), masks.get(pathOf(url))];
      if (!mask) return bytes;
      return bytes?.map((byte, index) =>
        index < mask.length ? byte ^ (mask.key[index % mask.key.length] ?? 0) : byte,
      );
    });
}

function navigationEntries(
  bytes: Uint8Array | undefined,
  base: string,
  { limits }: Context,
): ContentsEntry[] {
  const navs = parseHtml(new TextDecoder().decode(bytes), limits, true).elements.filter(
    ({ name }) => name === "nav",
  );
  const entriesIn = (parent: Element, level: number): ContentsEntry[] =>
    parent.children.flatMap((child) => {
      const { name, attributes } = child;
      if (name === "a" && attributes.href)
        return {
          title: tidy(textOf(child)),
          level: Math.max(1, level),
          url: resolveUrl(attributes.href.replace(/^#/, `${base.split("/").at(-1)}#`), base),
        };
      if (name !== "li") return entriesIn(child, level);
      const inner = entriesIn(child, level + 1);
      // A heading without a link leads to the first entry under it.
      const label = child.children.find((each) => each.name === "span");
      return label && inner[0] && inner[0].level > level + 1
        ? [{ title: tidy(textOf(label)), level: level + 1, url: inner[0].url }, ...inner]
        : inner;
    });
  const toc = navs.find(({ attributes }) => /\btoc\b/.test(attributes["epub:type"] ?? "")) ?? navs[0];
  return toc ? entriesIn(toc, 0) : [];
}

function ncxEntries(parent: XmlElement | undefined, base: string, level: number): ContentsEntry[] {
  return all(parent, "navPoint").flatMap((point) => {
    const own = (name: string) => point.children.find((child) => localName(child) === name);
    const url = resolveUrl(own("content")?.attributes.src ?? "", base);
    return [{ title: tidy(textContent(own("navLabel"))), level, url }, ...ncxEntries(point, base, level + 1)];
  });
}
