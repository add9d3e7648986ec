import {
  BoundedCache,
  type FaceIdentity,
  type FontFace,
  type FontMetrics,
  type FontSubset,
  type Glyph,
  type Path,
  remember,
  type ShapeOptions,
  type SubsetOptions,
} from "@platen/model/internal";
import { type WrittenGlyph, writeGlyph } from "../sfnt/write-glyph.js";
import { writeTrueType } from "../sfnt/write-truetype.js";
import { type Contour, contoursToPath } from "./contours.js";

/** A face that can also shape text. */
export interface ShapingFace extends OutlineFace {
  /** Shapes text of one script and direction, with no fallback. */
  shape(text: string, options: ShapeOptions): Glyph[];
  layersOf?: FontFace["layersOf"];
}

export interface MathTable {
  bytes: Uint8Array;
  /** The units of its lengths. A fitted face has a finer grid than the file that it was made from. */
  unitsPerEm: number;
}

/** What a face keeps of the file that its outlines come from. */
interface FileDetails {
  /** The OpenType MATH table. Its glyph ids are the face's. */
  mathTable?: MathTable;
  /** The embedding rights, which its subsets inherit. */
  fsType?: number;
}

const CACHED_OUTLINES = 1024;
const MAX_GLYPH_ID = 0xfffe;
const CACHED_WRITTEN_GLYPHS = 2048;
const UNUSED_GLYPH = writeGlyph(0, []);

/**
 * A face that is defined by its contours. Subsets are rebuilt from the contours, so a CFF font, an instance
 * of a variable font and a fitted substitute all reach the writers as plain TrueType.
 */
export abstract class OutlineFace implements FontFace {
  readonly id: string;
  readonly subsetOf?: string;
  readonly family: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly monospaced: boolean;
  readonly metrics: FontMetrics;
  readonly mathTable?: MathTable;
  readonly fsType?: number;
  readonly #outlines = new BoundedCache<number, Path>(CACHED_OUTLINES);
  readonly #written = new BoundedCache<number, WrittenGlyph>(CACHED_WRITTEN_GLYPHS);

  constructor(
    identity: FaceIdentity & Pick<FontFace, "subsetOf">,
    readonly unitsPerEm: number,
    { mathTable, fsType }: FileDetails = {},
  ) {
    this.mathTable = mathTable;
    this.fsType = fsType;
    this.id = identity.id;
    this.subsetOf = identity.subsetOf;
    this.family = identity.family;
    this.postScriptName = identity.postScriptName;
    this.weight = identity.weight;
    this.italic = identity.italic;
    this.monospaced = identity.monospaced;
    this.metrics = identity.metrics;
  }

  abstract glyphFor(codePoint: number): number;
  abstract advanceOf(glyphId: number): number;
  /** Returns new contours on each call, so the caller may modify them. */
  abstract contoursOf(glyphId: number): readonly Contour[];

  outlineOf(glyphId: number): Path {
    return remember(this.#outlines, glyphId, () => contoursToPath(this.contoursOf(glyphId), this.unitsPerEm));
  }

  subset(wanted: Iterable<number>, { keepIds, characters = new Map() }: SubsetOptions = {}): FontSubset {
    const ids = [...new Set([0, ...wanted, ...characters.values()])].filter(
      (id) => Number.isInteger(id) && id >= 0 && id <= MAX_GLYPH_ID,
    );
    const glyphIds = new Map<number, number>();
    const glyphs: WrittenGlyph[] = [];
    new Uint16Array(ids).sort().forEach((id) => {
      while (keepIds && glyphs.length < id) glyphs.push(UNUSED_GLYPH);
      glyphIds.set(id, glyphs.length);
      glyphs.push(this.#written.get(id) ?? this.#written.set(id, this.write(id)));
    });
    const cmap = new Map([...characters].map(([codePoint, id]) => [codePoint, glyphIds.get(id) ?? 0]));
    return { bytes: writeTrueType(this, glyphs, cmap), glyphIds };
  }

  private write(glyphId: number): WrittenGlyph {
    return writeGlyph(Math.round(this.advanceOf(glyphId) * this.unitsPerEm), this.contoursOf(glyphId));
  }
}
