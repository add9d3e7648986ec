// Starting HarfBuzz and copying a font into its heap costs more than the rest of a short document's font work.
// So the fonts of our own packs are read here, and HarfBuzz gets only the text that needs shaping. A test
// compares the answers with HarfBuzz's. Other fonts may be unusual or damaged, so HarfBuzz alone reads them.
import type { Contour } from "../face/contours.js";
import type { ReadRange, TablePlace } from "../sfnt/container.js";
import { HEAD, HHEA, MAXP } from "../sfnt/layouts.js";
import { readRecord, wordsOf } from "../sfnt/records.js";
import { STANDS_ALONE } from "../shaping/clusters.js";
import { CharacterMap } from "./character-map.js";
import { type GlyphTable, readContours } from "./read-glyph.js";
import { shapedGlyphs } from "./shaped-glyphs.js";

/** Variations and Apple's layout tables change glyphs in ways that only HarfBuzz knows. */
const FOREIGN_TABLES = ["fvar", "morx", "mort", "kerx", "trak"];

/** A subset asks for its glyphs in order, and the letters of an alphabet lie together. */
const BLOCK_BYTES = 4000;

/** ASCII and quotation marks. No font in the packs composes any two of them. */
export const EVERYDAY_TEXT = /^[ -~\u2018\u2019\u201c\u201d]+$/;

/** Whether a text's glyphs can be told one by one, if kerning and ligatures are off. */
export function isSimpleText(text: string): boolean {
  return text.length === 1 ? STANDS_ALONE.test(text) : EVERYDAY_TEXT.test(text);
}

/** A static TrueType font. Each table is read when it is first needed, and outlines one at a time. */
export class PlainFont implements GlyphTable {
  readonly glyphCount: number;
  readonly #metricCount: number;
  readonly #hasLongOffsets: boolean;
  #characters?: CharacterMap;
  #hmtx?: Uint16Array;
  #loca?: Uint16Array;
  /** The part of `glyf` that was read last. */
  #block: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };
  #shaped?: Uint8Array;

  private constructor(
    private readonly read: ReadRange,
    private readonly places: ReadonlyMap<string, TablePlace>,
  ) {
    this.glyphCount = readRecord(MAXP, this.table("maxp")).numGlyphs;
    this.#metricCount = readRecord(HHEA, this.table("hhea")).numberOfHMetrics;
    this.#hasLongOffsets = readRecord(HEAD, this.table("head")).indexToLocFormat !== 0;
  }

  /** Returns `undefined` for any other kind of font. */
  static open(read: ReadRange, places: ReadonlyMap<string, TablePlace>): PlainFont | undefined {
    const isPlain = places.has("glyf") && !FOREIGN_TABLES.some((tag) => places.has(tag));
    return isPlain ? new PlainFont(read, places) : undefined;
  }

  get characters(): CharacterMap {
    this.#characters ??= new CharacterMap(this.table("cmap"));
    return this.#characters;
  }

  /** In font units. Glyphs past the last full record share its advance. */
  advanceOf(glyphId: number): number {
    if (glyphId >= this.glyphCount) return 0;
    return this.hmtx[2 * Math.min(glyphId, this.#metricCount - 1)] ?? 0;
  }

  leftBearingOf(glyphId: number): number {
    const index = glyphId < this.#metricCount ? 2 * glyphId + 1 : this.#metricCount + glyphId;
    return ((this.hmtx[index] ?? 0) << 16) >> 16;
  }

  entryOf(glyphId: number): Uint8Array {
    const start = this.offsetOf(glyphId);
    const length = glyphId < this.glyphCount ? this.offsetOf(glyphId + 1) - start : 0;
    if (start < this.#block.start || start + length > this.#block.start + this.#block.bytes.length) {
      const offset = (this.places.get("glyf")?.offset ?? 0) + start;
      this.#block = { start, bytes: this.read(offset, Math.max(length, BLOCK_BYTES)) };
    }
    const from = start - this.#block.start;
    return this.#block.bytes.subarray(from, from + length);
  }

  /** Returns `undefined` for the few glyphs that are left to HarfBuzz. */
  contoursOf(glyphId: number): Contour[] | undefined {
    return readContours(this, glyphId);
  }

  /** Whether the shaper is sure to leave a glyph as it is in simple text, without kerning or ligatures. */
  staysUnshaped(glyphId: number): boolean {
    this.#shaped ??= shapedGlyphs((tag) => this.table(tag), this.glyphCount);
    return glyphId !== 0 && this.#shaped[glyphId] === 0;
  }

  private get hmtx(): Uint16Array {
    this.#hmtx ??= wordsOf(this.table("hmtx"));
    return this.#hmtx;
  }

  private offsetOf(glyphId: number): number {
    this.#loca ??= wordsOf(this.table("loca"));
    const loca = this.#loca;
    if (!this.#hasLongOffsets) return 2 * (loca[glyphId] ?? 0);
    return (loca[2 * glyphId] ?? 0) * 0x10000 + (loca[2 * glyphId + 1] ?? 0);
  }

  private table(tag: string): Uint8Array {
    const { offset = 0, length = 0 } = this.places.get(tag) ?? {};
    return this.read(offset, length);
  }
}
