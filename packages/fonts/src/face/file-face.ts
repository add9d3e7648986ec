import { createHash } from "node:crypto";
import {
  damaged,
  type FaceIdentity,
  type FontFace,
  type Glyph,
  remember,
  type ShapeOptions,
} from "@platen/model/internal";
import { isSimpleText, PlainFont } from "../plain/plain-font.js";
import { readColorLayers } from "../sfnt/color-layers.js";
import { type ReadRange, rangesOf, readDirectories, tablesAt } from "../sfnt/container.js";
import { describeFace } from "../sfnt/describe.js";
import { type LineExtent, readBrowserLine, readMetrics, readUnitsPerEm } from "../sfnt/metrics.js";
import { withText } from "../shaping/clusters.js";
import { GlyphPool } from "../shaping/glyph-pool.js";
import { isContextFree } from "../shaping/letter-table.js";
import { type LoadFont, loadBytes, NativeFont, type Variations } from "../shaping/native-font.js";
import { shapeText } from "../shaping/shape-text.js";
import type { Contour } from "./contours.js";
import { OutlineFace } from "./outline-face.js";
import { toPresentationForms } from "./presentation-forms.js";

/** A font file that need not be held in memory. */
export interface FontFile {
  read: ReadRange;
  load: LoadFont;
  digest(): string;
  /** Whether it is from one of our packs, and so is known to be well formed. */
  isOurs?: boolean;
}

export interface FileFaceOptions {
  /** The index of the face in a font collection. */
  index?: number;
  variations?: Variations;
  /** Overrides the names, style and metrics that the file states. */
  identity?: Partial<FaceIdentity & Pick<FontFace, "subsetOf">>;
}

/**
 * CFF fonts usually have 1,000 units per em. A finer grid keeps their curves accurate when they are converted
 * to quadratics.
 */
const FINE_UNITS_PER_EM = 4000;
export const MAX_POSTSCRIPT_NAME = 63;
const ARABIC_LETTER = /[\u0621-\u06d3]/;
/** A letter that joins on both sides, and that every Arabic font has. */
const SEEN = "\u0633";

export function digestOf(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/**
 * The identity of a subset of a face. Its id includes a hash of its contents, so no cache confuses it with
 * the whole face.
 */
export function subsetIdentity(
  whole: FaceIdentity & Pick<FontFace, "subsetOf">,
  contents: readonly (Uint8Array | string)[],
): FaceIdentity & { subsetOf: string } {
  const { id, subsetOf = id, family, postScriptName, weight, italic, monospaced, metrics } = whole;
  const digest = digestOf(contents.map((content) => digestOf(content)).join());
  return {
    id: `${subsetOf}+${digest}`,
    subsetOf,
    family,
    postScriptName,
    weight,
    italic,
    monospaced,
    metrics,
  };
}

/** A face of a TrueType or OpenType file, with its glyphs unchanged. */
export class FileFace extends OutlineFace {
  readonly browserLine: LineExtent | undefined;
  readonly layersOf?: FontFace["layersOf"];
  readonly #native: NativeFont;
  readonly #plain?: PlainFont;
  readonly #pool = new GlyphPool();
  readonly #glyphIds = new Map<number, number>();
  readonly #advances = new Map<number, number>();
  #characters?: GlyphCharacters;
  #joinsArabic?: boolean;

  constructor(file: Uint8Array | FontFile, { index = 0, variations = {}, identity }: FileFaceOptions = {}) {
    const { read, load, digest, isOurs } = file instanceof Uint8Array ? inMemory(file) : file;
    const places = readDirectories(read)[index];
    if (!places) throw damaged("its collection lacks the face");
    const tables = tablesAt(places, read);
    const { family, fullNames, weight, italic, monospaced = false, fsType } = describeFace(tables);
    const instance = Object.entries(variations)
      .map(([axis, value]) => `-${axis}${value}`)
      .join("");
    const postScriptName = (fullNames.at(-1) + instance)
      .replace(/[^\w.+-]/g, "")
      .slice(0, MAX_POSTSCRIPT_NAME);
    const ownUnits = readUnitsPerEm(tables);
    const unitsPerEm = tables("glyf", 0)
      ? ownUnits
      : ownUnits * Math.max(1, Math.floor(FINE_UNITS_PER_EM / ownUnits));
    // One file gives different faces for different axis values and identities, and each needs its own id. The
    // PostScript name is not enough when truncation has removed the axis values from it.
    const isPlain = !identity && (!instance || postScriptName.endsWith(instance));
    const variant = () => (isPlain ? "" : `-${digestOf(JSON.stringify([instance, identity]))}`);
    const math = tables("MATH");
    super(
      {
        id: identity?.id ?? `${postScriptName}-${digest()}${index || ""}${variant()}`,
        subsetOf: identity?.subsetOf,
        family: identity?.family ?? family,
        postScriptName: identity?.postScriptName ?? (postScriptName || "Unnamed"),
        weight: identity?.weight ?? variations.wght ?? weight,
        italic: identity?.italic ?? (italic || Boolean(variations.ital || variations.slnt)),
        monospaced: identity?.monospaced ?? monospaced,
        metrics: identity?.metrics ?? readMetrics(tables),
      },
      unitsPerEm,
      { mathTable: math && { bytes: math, unitsPerEm: ownUnits }, fsType },
    );
    this.browserLine = readBrowserLine(tables);
    this.#native = new NativeFont(load, index, unitsPerEm, variations);
    this.#plain = isOurs ? PlainFont.open(read, places) : undefined;
    const layersOf = readColorLayers(tables);
    if (layersOf)
      this.layersOf = (id) =>
        layersOf(id)?.map(({ glyphId, color }) => ({ path: this.outlineOf(glyphId), color }));
  }

  glyphFor(codePoint: number): number {
    return this.#glyphIds.get(codePoint) ?? remember(this.#glyphIds, codePoint, () => this.lookUp(codePoint));
  }

  /** Like `glyphFor`, but uncached, for callers that scan many characters once. */
  lookUp(codePoint: number): number {
    return (this.#plain?.characters ?? this.#native).glyphFor(codePoint);
  }

  codePoints(): Uint32Array {
    return this.#native.codePoints();
  }

  /** The characters that have this glyph, lowest first. */
  charactersOf(glyphId: number): number[] {
    if (!this.#characters) {
      const characters = new GlyphCharacters();
      if (this.#plain) this.#plain.characters.forEach(characters.add);
      else
        for (const codePoint of withSymbolAliases(this.codePoints()))
          characters.add(codePoint, this.lookUp(codePoint));
      this.#characters = characters;
    }
    return this.#characters.of(glyphId);
  }

  advanceOf(glyphId: number): number {
    if (this.#plain) return this.#plain.advanceOf(glyphId) / this.unitsPerEm;
    return (
      this.#advances.get(glyphId) ??
      remember(this.#advances, glyphId, () => this.#native.advanceOf(glyphId) / this.unitsPerEm)
    );
  }

  contoursOf(glyphId: number): readonly Contour[] {
    return this.#plain?.contoursOf(glyphId) ?? this.#native.contoursOf(glyphId);
  }

  shape(text: string, options: ShapeOptions): Glyph[] {
    const unshaped = isContextFree(options) && this.withoutShaper(text);
    if (unshaped) return unshaped;
    if (!ARABIC_LETTER.test(text) || this.joinsArabic()) return this.shapeAsWritten(text, options);
    const forms = toPresentationForms(text, (codePoint) => this.glyphFor(codePoint) !== 0);
    return withText(this.shapeAsWritten(forms, options), text, options.rightToLeft);
  }

  /** The glyphs that the character map gives, if the shaper would change none of them. */
  private withoutShaper(text: string): Glyph[] | undefined {
    if (!this.#plain || !isSimpleText(text)) return undefined;
    const glyphs: Glyph[] = [];
    for (let index = 0; index < text.length; index++) {
      const id = this.glyphFor(text.charCodeAt(index));
      if (!this.#plain.staysUnshaped(id)) return undefined;
      glyphs.push(this.#pool.glyph(id, this.advanceOf(id), 0, 0, text.charAt(index)));
    }
    return glyphs;
  }

  /**
   * Many old Arabic and Persian fonts have no GSUB table, or a damaged one that HarfBuzz rejects and Windows
   * accepts. Their letters then keep their isolated forms.
   */
  private joinsArabic(): boolean {
    const glyphsOf = (text: string) =>
      new Set(this.shapeAsWritten(text, { rightToLeft: true }).map(({ id }) => id));
    this.#joinsArabic ??= glyphsOf(SEEN.repeat(2)).size > glyphsOf(SEEN).size;
    return this.#joinsArabic;
  }

  private shapeAsWritten(text: string, options: ShapeOptions): Glyph[] {
    const glyphs = shapeText(this.#native, this.#pool, text, options);
    if (glyphs.every((glyph) => glyph.advance !== 0)) return glyphs;
    // If a font does not position its marks, HarfBuzz positions them by their outlines. So load any missing
    // outlines and shape again.
    const lackedOutlines = glyphs.filter((glyph) => this.#native.loadOutline(glyph.id)).length > 0;
    return lackedOutlines ? shapeText(this.#native, this.#pool, text, options) : glyphs;
  }
}

/** A character map in reverse. Most glyphs have one character, which a typed array holds. */
class GlyphCharacters {
  /** The first character plus one, so that 0 means none. */
  readonly #first = new Uint32Array(0x10000);
  readonly #others = new Map<number, number[]>();

  readonly add = (codePoint: number, glyphId: number): void => {
    if (glyphId === 0) return;
    if (this.#first[glyphId] === 0) this.#first[glyphId] = codePoint + 1;
    else this.addOther(codePoint, glyphId);
  };

  of(glyphId: number): number[] {
    const first = this.#first[glyphId];
    return first ? [first - 1].concat(this.#others.get(glyphId) ?? []) : [];
  }

  private addOther(codePoint: number, glyphId: number): void {
    remember(this.#others, glyphId, () => []).push(codePoint);
  }
}

/** In a symbol font, HarfBuzz also finds each code below 256 at U+F000 plus that code. */
function withSymbolAliases(codePoints: Uint32Array): number[] {
  return [...new Array(0x100).keys(), ...codePoints.filter((codePoint) => codePoint > 0xff)];
}

function inMemory(bytes: Uint8Array): FontFile {
  return { read: rangesOf(bytes), load: loadBytes(bytes), digest: () => digestOf(bytes) };
}

/** The line that a browser gives a face. One that is fitted to a profile has only Word's. */
export function browserLineOf(face: FontFace): LineExtent {
  const { ascent, descent, lineGap, eastAsianLeading: leading = 0 } = face.metrics;
  const own = face instanceof FileFace ? face.browserLine : undefined;
  return own ?? { ascent: ascent - leading, descent: descent - leading, lineGap };
}
