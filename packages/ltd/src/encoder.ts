import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { DEFAULT_LIMITS, type FontFace, type Image, type Metadata, type Page } from "@platen/model";
import { type Codec, malformed, text } from "./codec.js";
import { DOCUMENT_LABEL, GLYPHS_LABEL, IMAGE_LABEL, PAGE_LABEL } from "./labels.js";
import { pageCodec } from "./page-codec.js";
import { FILE_HEAD, packRecord } from "./records.js";

/** A face's glyphs and characters: those in the file, and those that the current page adds. */
interface FaceUse {
  stored: Set<number>;
  storedTexts: Set<string>;
  newIds: number[];
  newCharacters: { codePoint: number; id: number }[];
}

/** The file is temporary, so speed counts for more than size. */
const QUICK = { level: 3 };

/** Makes the bytes of an LTD file, a page at a time. It remembers which fonts and pictures it has stored. */
export class LtdEncoder {
  private readonly faces = new Map<string, FaceUse>();
  private readonly imageKeys = new WeakMap<Image, string>();
  private readonly storedImages = new Set<string>();

  /** The bytes that begin the file. */
  start(metadata: Metadata = {}): Uint8Array {
    return Buffer.concat([FILE_HEAD, packRecord("document", DOCUMENT_LABEL.write(metadata))]);
  }

  /** The bytes to append for a page: the glyphs and pictures that are new with it, then the page. */
  page(page: Page): Uint8Array {
    const faces = new Map<string, FontFace>();
    const images = new Map<string, Image>();
    let tagIds = 0;
    const codec = pageCodec(
      {
        face: byKey(faces, (face) => face.id),
        image: byKey(images, (image) => this.keyOf(image)),
        anchor: text,
        onTag(tag) {
          tagIds = Math.max(tagIds, tag.id + 1);
          return tag;
        },
        onText: ({ face, glyphs }) => {
          const use = this.useOf(face);
          for (const glyph of glyphs) noteGlyph(use, face, glyph.id, glyph.text);
        },
      },
      DEFAULT_LIMITS,
    );
    const body = deflateSync(JSON.stringify(codec.write(page)), QUICK);
    const label = {
      anchors: page.anchors?.map(({ name }) => name) ?? [],
      images: [...images.keys()],
      tagIds,
    };
    return Buffer.concat([
      ...[...faces.values()].flatMap((face) => this.newGlyphs(face)),
      ...[...images].flatMap(([key, image]) => this.newImage(key, image)),
      packRecord("page", PAGE_LABEL.write(label), body),
    ]);
  }

  private useOf(face: FontFace): FaceUse {
    let use = this.faces.get(face.id);
    if (!use) {
      use = { stored: new Set([0]), storedTexts: new Set(), newIds: [0], newCharacters: [] };
      this.faces.set(face.id, use);
    }
    return use;
  }

  private newGlyphs(face: FontFace): Uint8Array[] {
    const use = this.useOf(face);
    if (use.newIds.length + use.newCharacters.length === 0) return [];
    const { bytes, glyphIds } = face.subset(use.newIds.splice(0));
    const glyphs = [...glyphIds].map(([id, inSubset]) => ({ id, inSubset }));
    const label = GLYPHS_LABEL.write({ face, glyphs, characters: use.newCharacters.splice(0) });
    return [packRecord("glyphs", label, deflateSync(bytes, QUICK))];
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
    const body = image.kind === "pixels" ? deflateSync(image.bytes, QUICK) : image.bytes;
    return [packRecord("image", IMAGE_LABEL.write({ ...image, key }), body)];
  }
}

/** Writes an object as its key, and notes it. */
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
  noteId(use, glyphId);
  if (use.storedTexts.has(characters)) return;
  use.storedTexts.add(characters);
  // Writers of real text ask the face which glyph a character would get by itself.
  for (const character of characters) {
    const codePoint = character.codePointAt(0) ?? 0;
    const id = face.glyphFor(codePoint);
    noteId(use, id);
    if (id) use.newCharacters.push({ codePoint, id });
  }
}

function noteId({ stored, newIds }: FaceUse, id: number): void {
  if (stored.has(id)) return;
  stored.add(id);
  newIds.push(id);
}
