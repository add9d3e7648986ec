import {
  type Context,
  type LinkBorder,
  type LinkItem,
  type LinkTarget,
  type Page,
  type Tag,
  transformPoint,
  transformRect,
} from "@platen/model";
import { safeUrl } from "../../markup/url.js";
import type { PdfFile } from "../file/pdf-file.js";
import {
  byteName,
  channelsOf,
  corners,
  type Dictionary,
  latin1,
  type Ref,
  textString,
  type Value,
} from "../file/syntax.js";
import type { OutlineEntry } from "./outline.js";
import type { PagePlace } from "./page-tree.js";
import type { StructureTree } from "./structure-tree.js";

export interface PageLink {
  link: LinkItem;
  tag?: Tag;
}

/** The annotation flag that PDF/A requires (ISO 32000-1, table 165). */
export const PRINTED = 4;

/**
 * Collects anchors, links and bookmarks. If a page links to a later anchor, its annotations are written at
 * the end.
 */
export class Navigation {
  readonly outline: OutlineEntry[] = [];
  private readonly anchors = new Map<string, Value>();
  private readonly postponed: (() => void)[] = [];

  constructor(
    private readonly file: PdfFile,
    private readonly context: Context,
    /** The tags may begin with a later page. */
    private readonly structure: () => StructureTree | undefined,
  ) {}

  addPlaces({ anchors = [], bookmarks = [] }: Pick<Page, "anchors" | "bookmarks">, place: PagePlace): void {
    for (const { name, x, y } of anchors) {
      if (!this.anchors.has(name)) this.anchors.set(name, destination(place, x, y));
    }
    for (const { y, ...bookmark } of bookmarks) {
      this.outline.push({ ...bookmark, destination: destination(place, 0, y) });
    }
  }

  /** A page's `Annots` entry: the annotations that it already has, then its links. */
  annotationsOf(place: PagePlace, others: readonly Value[], links: readonly PageLink[]): Value | undefined {
    if (others.length + links.length === 0) return undefined;
    const owned = links.map(({ link, tag }) => ({ link, own: this.structure()?.ownerOfLink(tag) }));
    const list = () => [
      ...others,
      ...owned.flatMap(({ link, own }) => this.writeLink(link, place, own) ?? []),
    ];
    if (links.every(({ link: { target } }) => target.kind === "url" || this.anchors.has(target.name))) {
      return list();
    }
    const later = this.file.reserve();
    this.postponed.push(() => this.file.add(list(), later));
    return later;
  }

  /** The catalog's `Dests`, whose keys are names in UTF-8 (ISO 32000-1, 12.3.2.3). */
  get destinations(): Dictionary {
    return Object.fromEntries([...this.anchors].map(([name, place]) => [byteName(name), place]));
  }

  finish(): void {
    for (const write of this.postponed) write();
  }

  private writeLink(
    link: LinkItem,
    place: PagePlace,
    own?: (ref: Ref, page: Ref) => number,
  ): Ref | undefined {
    const action = this.actionFor(link.target);
    if (!action) return undefined;
    const ref = this.file.reserve();
    const fallback = link.target.kind === "url" ? link.target.url : "Link within the document";
    const dictionary = {
      Type: "Annot",
      Subtype: "Link",
      Rect: corners(transformRect(place.toPdf, link.rect)),
      ...borderEntries(link.border),
      F: PRINTED,
      Contents: textString(link.description || (own && fallback)),
      StructParent: own?.(ref, place.ref),
    };
    return this.file.add({ ...dictionary, ...action }, ref);
  }

  private actionFor(target: LinkTarget): Dictionary | undefined {
    if (target.kind === "anchor") {
      const found = this.anchors.get(target.name);
      return found ? { Dest: found } : undefined;
    }
    const url = safeUrl(target.url, this.context);
    return url ? { A: { S: "URI", URI: latin1(asciiUrl(url)) } } : undefined;
  }
}

function borderEntries(border: LinkBorder | undefined): Dictionary {
  if (!border) return { Border: [0, 0, 0] };
  const { color, width, dash, underline } = border;
  const style = underline ? "U" : dash ? "D" : "S";
  return { Border: [0, 0, width], BS: { W: width, S: style, D: dash && [...dash] }, C: channelsOf(color) };
}

function destination({ ref, toPdf }: PagePlace, x: number, y: number): Value {
  const point = transformPoint(toPdf, x, y);
  return [ref, "XYZ", point.x, point.y, null];
}

/** A URI action holds 7-bit ASCII (ISO 32000-1, 12.6.4.7). */
function asciiUrl(url: string): string {
  return url.replace(/[^!-~]+/g, (text) =>
    Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}
