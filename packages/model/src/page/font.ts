import type { Color } from "../graphics/color.js";
import type { Path } from "../graphics/path.js";

/** One placed glyph. Lengths are in em. Runs share these objects, so never change one. */
export interface Glyph {
  readonly id: number;
  /** How far the pen moves right after it, with kerning and spacing. */
  readonly advance: number;
  /** Its offset from the pen; `dy` grows downward. */
  readonly dx: number;
  readonly dy: number;
  /**
   * The cluster's characters in logical order on its first glyph, and "" on its others. In right-to-left text the
   * first glyph is the rightmost.
   */
  readonly text: string;
  /** @internal Layout added this hyphen, where it broke a word. */
  readonly isAddedHyphen?: boolean;
}

/** A font's vertical metrics, in em. Each is positive in the direction that its name suggests. */
export interface FontMetrics {
  /** Ascent, descent and line gap are the values that Word uses for a single-spaced line. */
  ascent: number;
  descent: number;
  lineGap: number;
  capHeight: number;
  xHeight: number;
  /** From the baseline down to the middle of the underline. */
  underlineOffset: number;
  underlineThickness: number;
  /** From the baseline up to the middle of the strike. */
  strikeOffset: number;
  strikeThickness: number;
  /** How far a subscript is lowered and a superscript raised, if the font specifies it. */
  subscriptOffset?: number;
  superscriptOffset?: number;
  /** The size of a superscript, as a fraction of the text's size. */
  scriptScale?: number;
  /** What Word adds both above and below an East Asian font. `ascent` and `descent` include it. */
  eastAsianLeading?: number;
  /** The mean advance that the font declares. */
  averageWidth?: number;
}

/** A font file cut down to some glyphs. */
export interface FontSubset {
  /** A whole TrueType file, whatever kind of outlines the face's own file has. */
  bytes: Uint8Array;
  /** From each glyph's id in the face to its id in the subset. */
  glyphIds: ReadonlyMap<number, number>;
}

/** Options for subsetting a face. */
export interface SubsetOptions {
  /** Keep each glyph's id, for a writer that has already written them. */
  keepIds?: boolean;
  /** The subset's character map, from code point to the face's glyph id, for browsers and XPS. */
  characters?: ReadonlyMap<number, number>;
}

/** One shape of a colour glyph. Its path is in em, as a glyph's outline is. */
export interface ColorLayer {
  path: Path;
  /** Without it, the layer takes the text's paint. */
  color?: Color;
}

/** One face of a font file: all that a writer or painter needs to know of it. */
export interface FontFace {
  /**
   * Identifies the face, the same on every machine. Faces that could draw any glyph differently have
   * different ids.
   */
  readonly id: string;
  /** Set on a face that holds only some of the glyphs of another: the `id` of that whole face. */
  readonly subsetOf?: string;
  readonly family: string;
  readonly postScriptName: string;
  /** From 100 to 900. */
  readonly weight: number;
  readonly italic: boolean;
  readonly monospaced: boolean;
  readonly unitsPerEm: number;
  readonly metrics: FontMetrics;
  /** Returns the glyph id for a code point, or 0 if the face lacks the character. */
  glyphFor(codePoint: number): number;
  /** The glyph's own advance, in em. */
  advanceOf(glyphId: number): number;
  /** The glyph's outline in em, relative to the pen position, with y growing downward. */
  outlineOf(glyphId: number): Path;
  /** Only a colour font has this. It returns a colour glyph's layers from the bottom up, or else nothing. */
  layersOf?(glyphId: number): readonly ColorLayer[] | undefined;
  subset(glyphIds: Iterable<number>, options?: SubsetOptions): FontSubset;
}

/** A face's names and metrics, without its glyphs. It is plain data, so a file format can store it. */
export type FaceIdentity = Pick<
  FontFace,
  "id" | "family" | "postScriptName" | "weight" | "italic" | "monospaced" | "metrics"
>;

/** A font as a document asks for it. */
export interface FontRequest {
  family: string;
  /** Families to try next, as in a CSS list; `serif`, `sans-serif` and `monospace` work too. */
  alternatives?: readonly string[];
  /** The default is 400. */
  weight?: number;
  italic?: boolean;
  /** 1 is normal, 0.75 condensed. */
  stretch?: number;
  /**
   * @internal The free font that LibreOffice uses if the family is missing. With one, nothing is fitted to a missing font's
   * metrics, and the line's height and the fallback fonts are LibreOffice's too.
   */
  standIn?: string;
}

/** How characters become glyphs. */
export interface ShapeOptions {
  rightToLeft?: boolean;
  /** A BCP 47 tag. It also chooses among the Chinese, Japanese and Korean fallback faces. */
  language?: string;
  /** Both are on unless switched off; what a script requires is always applied. */
  kerning?: boolean;
  ligatures?: boolean;
  /** More OpenType features, such as `smcp` or `vert`. */
  features?: readonly string[];
  /** Draws 0 to 9 as these digits. The glyphs keep the characters that were typed. */
  digits?: "persian";
}

/** Shaped text in one font and one direction. */
export interface ShapedRun {
  /** The font asked for, or its fallback. */
  readonly font: Font;
  readonly text: string;
  /** From left to right. */
  readonly glyphs: readonly Glyph[];
  /** In em. */
  readonly width: number;
  readonly rightToLeft: boolean;
}

/** A resolved font request: a face, and the adjustments that make it resemble the requested font. */
export interface Font {
  /** The family that was asked for. */
  readonly family: string;
  readonly face: FontFace;
  /** The requested font's metrics if they are known, and otherwise the face's. */
  readonly metrics: FontMetrics;
  /** Synthetic bold, as a stroke width in em; 0 for none. */
  readonly embolden: number;
  /** Synthetic italic, as the lean to the right for each unit of height; 0 for none. */
  readonly slant: number;
  /** Shapes text of one direction, with fallback. Runs come in logical order. Words are cached. */
  shape(text: string, options?: ShapeOptions): readonly ShapedRun[];
  /**
   * Shapes a line of bidirectional text, with `rightToLeft` as its base direction. Runs come left to right.
   */
  shapeLine(text: string, options?: ShapeOptions): readonly ShapedRun[];
}

/** What a document says of a font that it uses. */
export interface DocumentFont {
  family: string;
  alternativeNames?: readonly string[];
  /** The ten PANOSE numbers. */
  panose?: readonly number[];
  genericFamily?: "roman" | "swiss" | "modern" | "script" | "decorative";
  pitch?: "fixed" | "variable";
  /** A Windows character set number, such as 128 for Japanese. */
  charset?: number;
  /** Font files that came inside the document, no longer obfuscated. */
  embedded?: readonly { bytes: Uint8Array; bold: boolean; italic: boolean }[];
}

/** The fonts of one operation. */
export interface FontProvider {
  /** Resolves a request. It always returns a font, and warns once for each family that it substitutes. */
  font(request: FontRequest): Font;
  /** A provider that also knows a document's own fonts. */
  withDocumentFonts(fonts: readonly DocumentFont[]): FontProvider;
  /**
   * Opens a TrueType or OpenType file as it is. Throws `damaged-input` when it cannot. A subset made
   * with `keepIds`, opened with its face's `identity`, draws its glyphs exactly as that face does.
   * It gets an `id` of its own, and the face's as `subsetOf`.
   */
  faceFromBytes(bytes: Uint8Array, identity?: Partial<FaceIdentity>): FontFace;
  /**
   * Rebuilds a face from its subsets, with only the glyphs that they hold. `identity.id` becomes its
   * `subsetOf`.
   */
  faceFromSubsets(
    subsets: readonly FontSubset[],
    identity: FaceIdentity,
    characters?: ReadonlyMap<number, number>,
  ): FontFace;
}
