import {
  BoundedCache,
  type FaceIdentity,
  type Glyph,
  remember,
  type ShapeOptions,
} from "@platen/model/internal";
import { type Contour, contourBounds, roundContours } from "../face/contours.js";
import { type FileFace, MAX_POSTSCRIPT_NAME } from "../face/file-face.js";
import { OutlineFace, type ShapingFace } from "../face/outline-face.js";
import { GlyphPool } from "../shaping/glyph-pool.js";
import { fitEastAsianLetter, letterFit } from "./east-asian-letters.js";
import { type LetterMeasures, measureLetters } from "./letter-measures.js";
import { hasPart, partOf } from "./measures.js";
import { moveThrough, scalePoints, thicken } from "./reshape.js";
import { metricsOf, type Target, widthRatio } from "./target.js";

/** Beyond this a glyph looks stretched, so the rest of its advance becomes space on both sides. */
const MAX_WIDENING = 1.25;
/** The largest share of its thickness that a stem may lose or gain. More would distort the letter's joins. */
const MAX_THINNING = 0.4;
const MAX_THICKENING = 0.6;
/**
 * Horizontal strokes change less than vertical ones from one weight to the next; in a serif face they are
 * hairlines.
 */
const LEVEL_STROKE_SHARE = 0.5;
/** The share of its advance that a symbol's ink may fill. */
const SYMBOL_FILL = 0.9;
/** From here on, characters are symbols or East Asian, and have no x-height to match. */
const END_OF_ALPHABETS = 0x2190;

/** These are drawn with lighter strokes than the letters are, so thinning would leave only hairlines. */
const LIGHT_SYMBOLS = new Set(Array.from("#%@©®‰", (symbol) => symbol.charCodeAt(0)));

const BOX_DRAWING = { first: 0x2500, last: 0x259f };
const MATHEMATICAL_LETTERS = { first: 0x1d400, last: 0x1d7ff };

const IDEOGRAPHIC_SPACE = "\u3000";

const fittedFaces = new BoundedCache<string, FittedFace>(64);

export function fitFace(base: FileFace, target: Target): ShapingFace {
  const { profile } = target;
  if (profile.twins?.includes(base.family) || !(hasPart(profile, "basic") || hasPart(profile, "other")))
    return base;
  return remember(fittedFaces, base.id + target.digest, () => new FittedFace(base, target));
}

/** The identity of a substitute that is fitted to a target, as a whole or for one script. */
export function fittedIdentity(base: FileFace, target: Target, script = ""): FaceIdentity {
  const standsFor = target.profile.family.replace(/[^\w]/g, "");
  const postScriptName = `${base.postScriptName}-as-${standsFor}${script && "-"}${script}`.slice(
    0,
    MAX_POSTSCRIPT_NAME,
  );
  const { family, weight, italic, monospaced } = base;
  const metrics = metricsOf(target, base.metrics);
  return {
    id: `${base.id}-${target.digest}${script}`,
    family,
    postScriptName,
    weight,
    italic,
    monospaced,
    metrics,
  };
}

/**
 * A substitute face whose glyphs are redrawn to match the advances, heights and weight of the font that it
 * replaces.
 */
class FittedFace extends OutlineFace {
  readonly #base: FileFace;
  readonly #target: Target;
  /** The cache of `characterOf`, with `null` for no character. */
  readonly #characters = new Map<number, number | null>();
  /**
   * The average ratio of the target's widths to the substitute's. It estimates the widths that the profile
   * lacks.
   */
  readonly #usualScale: number;
  readonly #pool = new GlyphPool();
  readonly #advances = new Map<number, number>();
  #letters?: LetterMeasures;

  constructor(base: FileFace, target: Target) {
    super(fittedIdentity(base, target), fineUnits(base), base);
    this.#base = base;
    this.#target = target;
    const ownWidth = (codePoint: number) =>
      base.glyphFor(codePoint) ? base.advanceOf(base.glyphFor(codePoint)) : undefined;
    this.#usualScale = widthRatio((codePoint) => target.widthOf(codePoint), ownWidth) ?? 1;
  }

  /** The character of a glyph, if the profile has its width. */
  private characterOf(glyphId: number): number | undefined {
    let codePoint = this.#characters.get(glyphId);
    if (codePoint === undefined) {
      codePoint = this.findCharacter(glyphId) ?? null;
      this.#characters.set(glyphId, codePoint);
    }
    return codePoint ?? undefined;
  }

  /** Where several characters share a glyph, the basic part wins, and then the lowest code point. */
  private findCharacter(glyphId: number): number | undefined {
    const target = this.#target;
    const codePoints = this.#base.charactersOf(glyphId);
    return (
      codePoints.find((code) => target.widths("basic").has(code)) ??
      // The long list of rarer characters is read only if one of these could be in it.
      codePoints.find(
        (code) => (target.isSymbolic || partOf(code) === "other") && target.widths("other").has(code),
      )
    );
  }

  /** The MATH table gives the sizes and joints of large operators and their parts, so they must not change. */
  private isMathVariant(glyphId: number): boolean {
    return this.mathTable !== undefined && this.characterOf(glyphId) === undefined;
  }

  glyphFor(codePoint: number): number {
    return this.#base.glyphFor(codePoint);
  }

  advanceOf(glyphId: number): number {
    return this.#advances.get(glyphId) ?? remember(this.#advances, glyphId, () => this.fitAdvance(glyphId));
  }

  private fitAdvance(glyphId: number): number {
    const own = this.#base.advanceOf(glyphId);
    if (this.isMathVariant(glyphId)) return own;
    const codePoint = this.characterOf(glyphId);
    const known = codePoint === undefined ? undefined : this.#target.widthOf(codePoint);
    // A mark keeps its zero advance, and an ideograph stays one em wide.
    const width = own === 0 ? 0 : (known ?? (own === 1 ? 1 : own * this.#usualScale));
    return Math.round(width * this.unitsPerEm) / this.unitsPerEm;
  }

  shape(text: string, options: ShapeOptions): Glyph[] {
    const target = this.#target;
    const kerns = options.kerning !== false;
    // Ligatures are off because the profile has widths only for single letters.
    const { language, rightToLeft, features } = options;
    const kerning = kerns && !target.profile.ownKerningOnly;
    const glyphs = this.#base.shape(text, { language, rightToLeft, features, kerning, ligatures: false });
    return glyphs.map((glyph, index) => {
      const own = this.#base.advanceOf(glyph.id);
      const fitted = this.advanceOf(glyph.id);
      const scale = own > 0 ? fitted / own : this.#usualScale;
      const letters = kerns ? glyph.text + (glyphs[index + 1]?.text ?? "") : "";
      // Few fonts kern against the space, so the substitute's kerning with a space is ignored.
      const pair =
        letters.length === 2
          ? (target.kerningOf(letters) ?? (letters.includes(" ") ? 0 : undefined))
          : undefined;
      // Spaces of several widths may share one glyph.
      const width = (glyph.text === IDEOGRAPHIC_SPACE && target.widthOf(glyph.text.charCodeAt(0))) || fitted;
      const advance = glyph.advance === 0 ? 0 : width + (pair ?? (glyph.advance - own) * scale);
      return this.#pool.glyph(glyph.id, advance, glyph.dx * scale, glyph.dy, glyph.text);
    });
  }

  contoursOf(glyphId: number): readonly Contour[] {
    const zoom = this.unitsPerEm / this.#base.unitsPerEm;
    const contours = scalePoints(this.#base.contoursOf(glyphId), zoom, zoom);
    if (contours.length === 0) return contours;
    if (this.isMathVariant(glyphId)) return roundContours(contours);
    const codePoint = this.characterOf(glyphId);
    const drawn = this.redraw(contours, glyphId, codePoint, zoom);
    const edges = this.#target.boxOf(codePoint ?? -1)?.map((edge) => edge * this.unitsPerEm);
    return roundContours(edges ? fitBox(drawn, edges) : drawn);
  }

  private redraw(
    contours: readonly Contour[],
    glyphId: number,
    codePoint: number | undefined,
    zoom: number,
  ): readonly Contour[] {
    const from = this.#base.advanceOf(glyphId) * this.unitsPerEm;
    const to = this.advanceOf(glyphId) * this.unitsPerEm;
    // Lines and blocks must reach the edges of their cells, or a drawn box has gaps.
    if (from > 0 && isWithin(BOX_DRAWING, codePoint)) return scalePoints(contours, to / from, 1);
    const isLetter =
      codePoint === undefined
        ? from !== this.unitsPerEm
        : codePoint < END_OF_ALPHABETS || isWithin(MATHEMATICAL_LETTERS, codePoint);
    const thinning = LIGHT_SYMBOLS.has(codePoint ?? -1) ? MAX_THINNING / 3 : MAX_THINNING;
    if (isLetter && !this.#target.isSymbolic) return this.fitLetter(contours, from, to, zoom, thinning);
    const isEastAsian = !this.#target.isSymbolic && from > this.unitsPerEm * SYMBOL_FILL;
    if (!isEastAsian) return centre(contours, to);
    const squeezed = squeeze(contours, from, to);
    const fit = letterFit(this.#base, this.#target.profile.family, codePoint);
    return fit ? fitEastAsianLetter(squeezed, fit, to, this.unitsPerEm) : squeezed;
  }

  private fitLetter(
    contours: readonly Contour[],
    from: number,
    to: number,
    zoom: number,
    maxThinning: number,
  ): readonly Contour[] {
    const base = this.#base;
    this.#letters ??= measureLetters((codePoint) =>
      base.glyphFor(codePoint) ? base.contoursOf(base.glyphFor(codePoint)) : [],
    );
    const { xHeight = 0, capHeight = 0, stem: ownStem = 0 } = this.#letters;
    const scale = from > 0 ? Math.min(to / from, MAX_WIDENING) : this.#usualScale;

    // Scaling changes each letter's stem width by a different amount, so correct them all to the target's
    // stem width.
    const stem = ownStem * zoom;
    const wantedStem = this.#target.stem ? this.#target.stem * this.unitsPerEm : stem * this.#usualScale;
    const growth = (now: number) =>
      Math.max(-maxThinning * now, Math.min(wantedStem - now, MAX_THICKENING * now)) / 2;
    const byX = growth(stem * scale);
    const byY = growth(stem) * LEVEL_STROKE_SHARE;
    const shift = (to - from * scale) / 2;
    const drawn = thicken(scalePoints(contours, scale, 1, shift), byX, byY);

    const wanted = this.#target.metrics;
    // Descenders shrink with the capitals: the Latin letters of a Thai font are two thirds of the usual size.
    const depth = capHeight && wanted.capHeight ? (wanted.capHeight * base.unitsPerEm) / capHeight : 1;
    const stopAt = (own: number, height: number | undefined) => ({
      from: own * zoom + byY,
      to: height ? height * this.unitsPerEm : own * zoom,
    });
    const stops = [
      { from: -this.unitsPerEm, to: -this.unitsPerEm * depth },
      { from: -byY, to: 0 },
    ];
    if (xHeight) stops.push(stopAt(xHeight, wanted.xHeight));
    if (capHeight) stops.push(stopAt(capHeight, wanted.capHeight));
    return moveThrough(drawn, "y", stops);
  }
}

function isWithin({ first, last }: { first: number; last: number }, codePoint = -1): boolean {
  return codePoint >= first && codePoint <= last;
}

/** Most commercial fonts have 2,048 units per em, so their widths stay exact on that grid. */
export function fineUnits(base: FileFace): number {
  return base.unitsPerEm > 2048 ? 4096 : 2048;
}

function fitBox(
  contours: readonly Contour[],
  [left = 0, bottom = 0, right = 0, top = 0]: readonly number[],
): readonly Contour[] {
  const { xMin, yMin, xMax, yMax } = contourBounds(contours);
  moveThrough(contours, "x", [
    { from: xMin, to: left },
    { from: xMax, to: right },
  ]);
  return moveThrough(contours, "y", [
    { from: yMin, to: bottom },
    { from: yMax, to: top },
  ]);
}

/** Centres a symbol in its advance, and scales it down if it would not fit. */
function centre(contours: readonly Contour[], advance: number): readonly Contour[] {
  const { xMin, xMax } = contourBounds(contours);
  const scale = advance > 0 ? Math.min(1, (advance * SYMBOL_FILL) / (xMax - xMin)) : 1;
  const shift = advance > 0 ? (advance - (xMin + xMax) * scale) / 2 : 0;
  return scalePoints(contours, scale, scale, shift);
}

/**
 * Fits a square glyph to a narrower advance. A comma or bracket loses its side bearing before its outline is
 * compressed.
 */
function squeeze(contours: readonly Contour[], from: number, to: number): readonly Contour[] {
  const { xMin, xMax } = contourBounds(contours);
  const ink = xMax - xMin;
  const scale =
    to >= from
      ? Math.min(to / from, 1 / SYMBOL_FILL)
      : Math.min(1, Math.max(to / from, (to * SYMBOL_FILL) / ink));
  const left = from > ink ? ((to - ink * scale) * xMin) / (from - ink) : xMin * scale;
  return scalePoints(contours, scale, 1, left - xMin * scale);
}
