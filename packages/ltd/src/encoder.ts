import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import {
  DEFAULT_LIMITS,
  type FontFace,
  type Image,
  type Metadata,
  type Page,
  remember,
  runAtOnce,
  type Steps,
} from "@platen/model/internal";
import { type Codec, malformed, text } from "./codec.js";
import { DOCUMENT_LABEL, GLYPHS_LABEL, IMAGE_LABEL, PAGE_LABEL } from "./labels.js";
import { pageCodec } from "./page-codec.js";
import { FILE_HEAD, packRecord } from "./records.js";

/** The glyphs and characters of a face that are already in the file. */
interface StoredGlyphs {
  stored: Set<number>;
  storedTexts: Set<string>;
}

/**
 * What the current page adds to the file from one face. Subsets of the same face share their `StoredGlyphs`.
 */
interface FaceUse extends StoredGlyphs {
  newIds: number[];
  newCharacters: { codePoint: number; id: number }[];
}

type Deflate = (bytes: Uint8Array) => Uint8Array;

/** The file is temporary, so speed matters more than size. */
const deflateQuickly: Deflate = (bytes) => deflateSync(bytes, { level: 3 });

/** Encodes an LTD file one page at a time. Each glyph and picture is stored only once. */
export class LtdEncoder {
  private readonly faces = new Map<string, StoredGlyphs>();
  private readonly imageKeys = new WeakMap<Image, string>();
  private readonly storedImages = new Set<string>();

  /** `deflate` makes a zlib stream. The default is Node's zlib, whose bytes differ between machines. */
  constructor(private readonly deflate: (bytes: Uint8Array) => Uint8Array = deflateQuickly) {}

  /** The bytes that begin the file. */
  start(metadata: Metadata = {}): Uint8Array {
    return Buffer.concat([FILE_HEAD, packRecord("document", DOCUMENT_LABEL.write(metadata))]);
  }

  /** The bytes to append for a page: the glyphs and pictures that are new with it, then the page. */
  page(page: Page): Uint8Array {
    return runAtOnce(this.pageInSteps(page));
  }

  /** @internal */
  *pageInSteps(page: Page): Steps<Uint8Array> {
    const uses = new Map<FontFace, FaceUse>();
    const images = new Map<string, Image>();
    let tagIds = 0;
    const codec = pageCodec(
      {
        face: byKey(new Map(), wholeId),
        image: byKey(images, (image) => this.keyOf(image)),
        anchor: text,
        onTag(tag) {
          tagIds = Math.max(tagIds, tag.id + 1);
          return tag;
        },
        onText: ({ face, glyphs }) => {
          const use = remember(uses, face, () => this.useOf(face));
          for (const glyph of glyphs) noteGlyph(use, face, glyph.id, glyph.text);
        },
      },
      DEFAULT_LIMITS,
    );
    const plain = codec.write(page);
    yield;
    const json = Buffer.from(JSON.stringify(plain));
    yield;
    const body = this.deflate(json);
    const label = {
      anchors: page.anchors?.map(({ name }) => name) ?? [],
      images: [...images.keys()],
      tagIds,
    };
    return Buffer.concat([
      ...[...uses].flatMap(([face, use]) => newGlyphs(face, use, this.deflate)),
      ...[...images].flatMap(([key, image]) => this.newImage(key, image)),
      packRecord("page", PAGE_LABEL.write(label), body),
    ]);
  }

  private useOf(face: FontFace): FaceUse {
    const known = remember(this.faces, wholeId(face), () => ({
      stored: new Set<number>(),
      storedTexts: new Set<string>(),
    }));
    const use = { ...known, newIds: [], newCharacters: [] };
    noteId(use, 0);
    return use;
  }

  private keyOf(image: Image): string {
    let key = this.imageKeys.get(image);
    if (!key) {
      const layout = JSON.stringify(IMAGE_LABEL.write({ ...image, key: "" }));
      key = createHash("sha256").update(layout).update(image.bytes).digest("base64url");
      this.imageKeys.set(image, key);
    }
    return key;
  }

  private newImage(key: string, image: Image): Uint8Array[] {
    if (this.storedImages.has(key)) return [];
    this.storedImages.add(key);
    const body = image.kind === "pixels" ? this.deflate(image.bytes) : image.bytes;
    return [packRecord("image", IMAGE_LABEL.write({ ...image, key }), body)];
  }
}

/** Glyphs are stored under the id of the whole face, so that subsets of one face merge. */
function wholeId(face: FontFace): string {
  return face.subsetOf ?? face.id;
}

function newGlyphs(
  face: FontFace,
  { newIds, newCharacters: characters }: FaceUse,
  deflate: Deflate,
): Uint8Array[] {
  if (newIds.length + characters.length === 0) return [];
  const { bytes, glyphIds } = face.subset(newIds);
  const glyphs = [...glyphIds].map(([id, inSubset]) => ({ id, inSubset }));
  const { family, postScriptName, weight, italic, monospaced, metrics } = face;
  const identity = { id: wholeId(face), family, postScriptName, weight, italic, monospaced, metrics };
  const label = GLYPHS_LABEL.write({ face: identity, glyphs, characters });
  return [packRecord("glyphs", label, deflate(bytes))];
}

/** A codec that writes an object as its key, and records the object in `found`. */
function byKey<Value>(found: Map<string, Value>, keyOf: (value: Value) => string): Codec<Value> {
  return {
    write(value) {
      const key = keyOf(value);
      found.set(key, value);
      return key;
    },
    read: (key) => found.get(text.read(key)) ?? malformed("a key"),
  };
}

function noteGlyph(use: FaceUse, face: FontFace, glyphId: number, characters: string): void {
  // Do not store a glyph that this subset lacks as blank: another subset of the face may still supply it.
  if (face.subsetOf && !use.stored.has(glyphId) && isAbsent(face, glyphId)) return;
  noteId(use, glyphId);
  if (use.storedTexts.has(characters)) return;
  use.storedTexts.add(characters);
  // Writers that output real text look up each character's unshaped glyph, so store that too.
  for (const character of characters) {
    const codePoint = character.codePointAt(0) ?? 0;
    const id = face.glyphFor(codePoint);
    noteId(use, id);
    if (id) use.newCharacters.push({ codePoint, id });
  }
}

function isAbsent(face: FontFace, glyphId: number): boolean {
  return face.advanceOf(glyphId) === 0 && face.outlineOf(glyphId).length === 0;
}

function noteId({ stored, newIds }: FaceUse, id: number): void {
  if (stored.has(id)) return;
  stored.add(id);
  newIds.push(id);
}
