import { posix } from "node:path";
import { type Context, damaged, type Metadata, type Steps, unlessDamaged } from "@platen/model/internal";
import { child, children, type XmlElement } from "../xml/element.js";
import { parseXml, parseXmlInChunks, parseXmlInSteps, type XmlOptions } from "../xml/parse.js";
import { ZipArchive } from "../zip/zip-archive.js";

export interface Relationship {
  id: string;
  /** The last segment of the type's URI, such as `styles`. It is the same in Strict and Transitional. */
  type: string;
  /** A part's name with no leading slash, or a URL when `external`. */
  target: string;
  external: boolean;
}

/** Where a package's parts come from: a ZIP archive, or the one XML file of a flat package. */
export interface PartStore {
  has(name: string): boolean;
  read(name: string): Uint8Array | undefined;
}

/** A part of this size is parsed while it is decompressed. */
const LONG_PART_BYTES = 1024 * 1024;

export type PackageContext = Pick<Context, "limits" | "warn" | "signal">;

/** An Office Open XML package: parts, and the relationships between them (ECMA-376 part 2). */
export class OpcPackage {
  private readonly store: PartStore;
  private readonly relationshipsByPart = new Map<string, Map<string, Relationship>>();

  constructor(
    source: Uint8Array | PartStore,
    private readonly context: PackageContext,
  ) {
    this.store = source instanceof Uint8Array ? new ZipArchive(source, context.limits) : source;
  }

  /** The name of the document, workbook or presentation part. */
  get mainPart(): string {
    const main = this.related("", "officeDocument");
    if (main === undefined) throw damaged("its main part is missing");
    return main;
  }

  has(part: string): boolean {
    return this.store.has(part);
  }

  read(part: string): Uint8Array | undefined {
    return this.store.read(part);
  }

  /** Parses a part. The result is not cached. */
  xml(part: string | undefined, options?: XmlOptions): XmlElement | undefined {
    const bytes = part === undefined ? undefined : this.read(part);
    const { limits, signal } = this.context;
    return bytes && parseXml(bytes, limits, { label: `its part ${part}`, signal, ...options });
  }

  /** Like `xml`, in steps. A package that does not hold its parts in an archive gives them at once. */
  *xmlInSteps(part: string, options?: XmlOptions): Steps<XmlElement | undefined> {
    const bytes = this.store instanceof ZipArchive && this.read(part);
    if (!bytes) return this.xml(part, options);
    const { limits, signal } = this.context;
    return yield* parseXmlInSteps(bytes, limits, { label: `its part ${part}`, signal, ...options });
  }

  /** Like `xml`, for a part that may be huge: with `options.stream`, it is never in memory whole. */
  async longXml(part: string, options: XmlOptions): Promise<XmlElement | undefined> {
    const { store, context } = this;
    const root =
      store instanceof ZipArchive &&
      (store.sizeOf(part) ?? 0) >= LONG_PART_BYTES &&
      (await parseXmlInChunks(store.readInChunks(part), context.limits, {
        label: `its part ${part}`,
        ...options,
      }));
    return root || this.xml(part, options);
  }

  /** Yields a part in chunks if it is larger than `size`, and otherwise nothing. */
  async *chunksIfLarger(part: string, size: number): AsyncIterable<Uint8Array> {
    const { store } = this;
    if (store instanceof ZipArchive && (store.sizeOf(part) ?? 0) > size) yield* store.readInChunks(part);
  }

  /** Like `xml`, but for an optional part: a damaged or missing one gives a warning instead of an error. */
  optionalXml(part: string | undefined, options?: XmlOptions): XmlElement | undefined {
    const guardDeferred = (parse: () => XmlElement[]) => this.optional(part, parse);
    return this.optional(part, (name) => this.xml(name, { guardDeferred, ...options }));
  }

  /** Like `read`, but for an optional part. */
  optionalBytes(part: string | undefined): Uint8Array | undefined {
    return this.optional(part, (name) => this.read(name));
  }

  /** Returns a part's relationships by id. Pass "" for the relationships of the package itself. */
  relationships(part: string): ReadonlyMap<string, Relationship> {
    let found = this.relationshipsByPart.get(part);
    if (!found) {
      const folder = posix.dirname(part);
      const name = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
      const list = children(this.has(name) ? this.optionalXml(name) : undefined);
      const all = list.map((element) => this.readRelationship(element, folder));
      found = new Map(all.map((relationship) => [relationship.id, relationship]));
      this.relationshipsByPart.set(part, found);
    }
    return found;
  }

  /** Resolves an `r:id` that appears in a part. It warns if the id is not defined. */
  relationship(part: string, id: string | undefined): Relationship | undefined {
    if (!id) return undefined;
    const found = this.relationships(part).get(id);
    if (!found) {
      const message = `The part ${part} refers to a picture, link or other part that the file does not list.`;
      this.context.warn({ code: "damaged-part", message, details: { part, id } });
    }
    return found;
  }

  /** Returns the first existing target of a part's relationships of one type. It warns if all are missing. */
  related(part: string, type: string): string | undefined {
    const all = [...this.relationships(part).values()].filter((candidate) => candidate.type === type);
    const found = all.find(({ target }) => this.has(target));
    if (!found && all[0]) this.warnOfLoss(all[0].target);
    return found?.target;
  }

  metadata(): Metadata {
    const core = this.optionalXml(this.related("", "core-properties"));
    const text = (name: string) => child(core, name)?.text.trim() || undefined;
    const date = (name: string) => readDate(text(name));
    return {
      title: text("dc:title"),
      author: text("dc:creator"),
      subject: text("dc:subject"),
      keywords: text("cp:keywords"),
      language: text("dc:language"),
      created: date("dcterms:created"),
      modified: date("dcterms:modified"),
    };
  }

  private optional<Content>(part: string | undefined, read: (part: string) => Content): Content | undefined {
    if (!part) return undefined;
    if (this.has(part)) return unlessDamaged("Some content or formatting", this.context, () => read(part));
    this.warnOfLoss(part);
    return undefined;
  }

  private warnOfLoss(part: string): void {
    this.context.warn({ code: "damaged-part", message: `The part ${part} is missing.` });
  }

  private readRelationship({ attributes }: XmlElement, folder: string): Relationship {
    const { Id: id = "", Type: typeUri = "", Target: written = "", TargetMode: mode } = attributes;
    const type = typeUri.slice(typeUri.lastIndexOf("/") + 1);
    if (mode === "External" || written.startsWith("#")) return { id, type, target: written, external: true };

    const path = written.replaceAll("\\", "/");
    const name = posix.join("/", path.startsWith("/") ? "" : folder, path).slice(1);
    return { id, type, target: this.has(name) ? name : percentDecoded(name), external: false };
  }
}

/** Producers differ on whether a part's name is percent-encoded in the archive. */
export function percentDecoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** A time with no zone is read as UTC, so that the result does not depend on the host's time zone. */
export function readDate(text: string | undefined): Date | undefined {
  if (!text || !/^\d{4}-\d\d/.test(text)) return undefined;
  const date = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
