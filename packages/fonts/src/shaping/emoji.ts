// Which clusters are drawn in colour, and the face that stands in for Office's emoji font.
import {
  type ColorLayer,
  type Glyph,
  type Matrix,
  remember,
  type ShapeOptions,
  transformPath,
} from "@platen/model/internal";
import type { Contour } from "../face/contours.js";
import type { FileFace } from "../face/file-face.js";
import { OutlineFace, type ShapingFace } from "../face/outline-face.js";
import { clustersOf, STANDS_ALONE } from "./clusters.js";

const TEXT_SELECTOR = "\ufe0e";
/** A character that is a picture by default, or a sequence that makes one of it (UTS 51). */
const EMOJI =
  /^\p{Emoji_Presentation}|^\p{Emoji}(?:\ufe0f|\u20e3|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic})/u;
const BARE_KEYCAP = /^[#*0-9](?=\u20e3)/;
const PICTOGRAPH = /^(?![©®™])\p{Extended_Pictographic}/u;

/** Whether a cluster is an emoji. In an emoji font, so are symbols such as ❤ that are otherwise text. */
export function isEmoji(cluster: string, isInEmojiFont: boolean): boolean {
  if (STANDS_ALONE.test(cluster) || cluster.includes(TEXT_SELECTOR)) return false;
  return EMOJI.test(cluster) || (isInEmojiFont && PICTOGRAPH.test(cluster));
}

/** The advance of most emoji in Segoe UI Emoji 1.6, as PDFs that embed it state it. */
const OFFICE_ADVANCE_EMS = 2812 / 2048;
/** The stand-in's square pictures are enlarged by this much, so that they fill more of that advance. */
const PICTURE_SCALE = 1.15;
const SIDE_BEARING_EMS = (OFFICE_ADVANCE_EMS - PICTURE_SCALE) / 2;
const PLACEMENT: Matrix = [PICTURE_SCALE, 0, 0, PICTURE_SCALE, SIDE_BEARING_EMS, 0];

const standIns = new WeakMap<FileFace, ShapingFace>();

/** Gives the pictures of a colour face the width that emoji have in Office, so that lines break as there. */
export function fitEmojiFace(base: FileFace): ShapingFace {
  return remember(standIns, base, () => new EmojiStandIn(base));
}

class EmojiStandIn extends OutlineFace {
  readonly #base: FileFace;

  constructor(base: FileFace) {
    const { family, weight, italic, monospaced, metrics } = base;
    const postScriptName = `${base.postScriptName}-wide`;
    super(
      { id: `${base.id}-wide`, family, postScriptName, weight, italic, monospaced, metrics },
      base.unitsPerEm,
    );
    this.#base = base;
  }

  glyphFor(codePoint: number): number {
    return this.#base.glyphFor(codePoint);
  }

  advanceOf(glyphId: number): number {
    return this.#base.layersOf?.(glyphId) ? OFFICE_ADVANCE_EMS : this.#base.advanceOf(glyphId);
  }

  contoursOf(glyphId: number): readonly Contour[] {
    if (!this.#base.layersOf?.(glyphId)) return this.#base.contoursOf(glyphId);
    // MuPDF does not extract glyphs that have no bounds. A diagonal has bounds, and encloses no ink.
    return [[0, this.unitsPerEm].map((units) => ({ x: units, y: units, onCurve: true }))];
  }

  layersOf(glyphId: number): readonly ColorLayer[] | undefined {
    const layers = this.#base.layersOf?.(glyphId);
    return layers?.map(({ path, color }) => ({ path: transformPath(PLACEMENT, path), color }));
  }

  shape(text: string, options: ShapeOptions): Glyph[] {
    const clusters = clustersOf(text);
    return (options.rightToLeft ? clusters.reverse() : clusters).flatMap((cluster) => {
      // Older documents have keycaps without the selector that the font's ligatures expect.
      const glyphs = this.#base.shape(cluster.replace(BARE_KEYCAP, "$&\ufe0f"), {}).map((glyph, index) => ({
        ...glyph,
        advance: glyph.advance && this.advanceOf(glyph.id),
        text: index === 0 ? cluster : "",
      }));
      return options.rightToLeft ? glyphs.reverse() : glyphs;
    });
  }
}
