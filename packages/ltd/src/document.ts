import { constants } from "node:buffer";
import { inflateSync } from "node:zlib";
import {
  type Context,
  checkLimit,
  checkPageSize,
  checkUnpacking,
  damaged,
  type FontFace,
  type Image,
  invalidOption,
  type Metadata,
  mostUnpackedBytes,
  type Page,
  type PixelImage,
  runAtOnce,
  type Steps,
  type Tag,
} from "@platen/model/internal";
import { malformed, mapped, text } from "./codec.js";
import { Contents } from "./contents.js";
import { pageCodec } from "./page-codec.js";
import { type ByteSource, parseJson, readBody } from "./records.js";

/** An opened LTD file, whose pages can be read in any order. */
export class LtdDocument {
  private readonly contents: Contents;
  private readonly faces = new Map<string, FontFace>();
  /** Caches the pictures that several pages use, so that each page gets the same object. */
  private readonly commonImages = new Map<string, Image>();
  /** The previous page's tags, so that a tag that continues on the next page is the same object. */
  private lastTags = new Map<number, Tag>();

  constructor(
    private readonly source: ByteSource,
    private readonly context: Pick<Context, "fonts" | "limits" | "warn">,
  ) {
    this.contents = new Contents(source);
    checkLimit(context.limits, "pages", this.pageCount);
    if (this.contents.end < source.length) {
      const message = `The LTD file ends in the middle of page ${this.pageCount + 1}, which is left out.`;
      context.warn({ code: "page-skipped", message, page: this.pageCount + 1 });
    }
  }

  get metadata(): Metadata {
    return this.contents.metadata;
  }

  get pageCount(): number {
    return this.contents.pages.length;
  }

  /** `index` counts from 0. */
  page(index: number): Page {
    return runAtOnce(this.pageInSteps(index));
  }

  /** @internal */
  *pageInSteps(index: number): Steps<Page> {
    const stored = this.contents.pages[index];
    if (!stored) throw invalidOption("the page's index", `a whole number below ${this.pageCount}`, index);
    const { start, part } = stored;
    const images = new Map<string, Image>();
    const tags = new Map<number, Tag>();
    const links = {
      face: mapped(
        text,
        ({ id }: FontFace) => id,
        (id) => this.face(id),
      ),
      image: { write: () => malformed("a key"), read: (key: unknown) => this.image(text.read(key), images) },
      anchor: mapped(text, String, (name) => this.contents.anchorName(name, part)),
      onTag: (tag: Tag) => {
        const id = part.firstTagId + tag.id;
        const known = tags.get(id) ?? this.lastTags.get(id);
        const same = known?.role === tag.role ? known : { ...tag, id };
        tags.set(id, same);
        return same;
      },
    };
    const plain = parseJson(this.inflated(start));
    yield;
    const page = pageCodec(links, this.context.limits).read(plain);
    checkPageSize(page);
    this.lastTags = tags;
    return part.number === 1 ? page : withBookmarksInPageOrder(page);
  }

  private face(id: string): FontFace {
    let face = this.faces.get(id);
    if (!face) {
      const { identity, subsets, characters } = this.contents.faces.get(id) ?? malformed("a stored font");
      const parts = subsets.map(({ start, glyphs }) => ({
        bytes: this.inflated(start),
        glyphIds: new Map(glyphs.map((glyph) => [glyph.id, glyph.inSubset])),
      }));
      face = this.context.fonts.faceFromSubsets(parts, identity, characters);
      this.faces.set(id, face);
    }
    return face;
  }

  private image(key: string, onPage: Map<string, Image>): Image {
    const { start, label, uses } = this.contents.images.get(key) ?? malformed("a stored picture");
    const known = uses > 1 ? this.commonImages : onPage;
    let image = known.get(key);
    if (!image) {
      const { key: _, ...layout } = label;
      image = {
        ...layout,
        bytes: layout.kind === "pixels" ? this.pixels(start, layout) : readBody(this.source, start),
      };
      known.set(key, image);
    }
    return image;
  }

  private pixels(start: number, { width, height, channels }: Omit<PixelImage, "bytes">): Uint8Array {
    checkLimit(this.context.limits, "pixels", width * height);
    const size = width * height * channels;
    const bytes = size > 0 ? inflate(readBody(this.source, start), size) : undefined;
    return bytes?.length === size ? bytes : malformed("a whole picture");
  }

  private inflated(start: number): Uint8Array {
    const { limits } = this.context;
    const body = readBody(this.source, start);
    const mostBytes = mostUnpackedBytes(limits, body.length);
    const bytes = inflate(body, mostBytes);
    if (!bytes) checkUnpacking(limits, body.length, mostBytes + 1);
    return bytes ?? malformed("a record that fits in memory");
  }
}

/** Returns `undefined` if the body would inflate to more than `maxOutputLength`. */
function inflate(body: Uint8Array, maxOutputLength: number): Uint8Array | undefined {
  try {
    return inflateSync(body, { maxOutputLength: Math.min(maxOutputLength, constants.MAX_LENGTH) });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw damaged("one of its records cannot be unpacked", error);
  }
}

/** `order` means something only within the document that the page came from. */
function withBookmarksInPageOrder(page: Page): Page {
  return page.bookmarks ? { ...page, bookmarks: page.bookmarks.map(({ order, ...rest }) => rest) } : page;
}
