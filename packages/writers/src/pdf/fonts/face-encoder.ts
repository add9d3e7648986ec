import {
  type FontFace,
  type Glyph,
  type Path,
  remember,
  transformPath,
  translation,
} from "@platen/model/internal";
import type { PdfFile } from "../file/pdf-file.js";
import { escapeString, type Ref } from "../file/syntax.js";
import { UNITS_PER_EM } from "./cff.js";

/** A character code. A glyph gets a separate code for each text that it represents. */
export interface Code {
  font: CodedFont;
  /** The code as it stands in a content stream. */
  literal: string;
  text: string;
  /** In thousandths of an em. It is an integer, because some viewers round it. */
  width: number;
  /** The face's glyphs that it shows, each offset from the code's origin. */
  glyphs: readonly Pick<Glyph, "id" | "dx" | "dy">[];
}

/** One font of the PDF. A code's CID is its index plus one, as 0 is `.notdef`. */
export interface CodedFont {
  ref: Ref;
  face: FontFace;
  /** Whether its glyphs are rebuilt from outlines, instead of being subset from the face's file. */
  redrawn: boolean;
  codes: Code[];
}

/** The widths of this many codes still fit the longest array that PDF/A-1 allows. */
const CODES_PER_FONT = 8000;
const RECENT_GLYPHS = 512;
const COMBINING_MARK = /^\p{M}/u;

const literals: string[] = [];

/**
 * Assigns character codes to a face's glyphs. A cluster of several glyphs becomes one new glyph, so that its
 * text is extracted correctly even in viewers that ignore `ActualText`.
 */
export class FaceEncoder {
  readonly fonts: CodedFont[] = [];
  private readonly byGlyph = new Map<number, Code[]>();
  /**
   * A direct-mapped cache. Every glyph of a document is looked up, and an array takes a third of the time of
   * a map.
   */
  private readonly recent = new Array<{ id: number; text: string; code: Code } | undefined>(RECENT_GLYPHS);
  private readonly byCluster = new Map<string, Code[]>();

  constructor(
    private readonly face: FontFace,
    private readonly file: PdfFile,
  ) {}

  /** The code of a glyph that is a cluster by itself. */
  glyphCode({ id, text }: Glyph): Code {
    const slot = id & (RECENT_GLYPHS - 1);
    const recent = this.recent[slot];
    if (recent?.id === id && recent.text === text) return recent.code;
    const code = this.findCode(id, text);
    this.recent[slot] = { id, text, code };
    return code;
  }

  private findCode(id: number, text: string): Code {
    const known = this.byGlyph.get(id);
    const found = known?.find((code) => code.text === text);
    if (found) return found;

    // PDF/A and PDF/UA forbid showing `.notdef`, so its shape is copied to an ordinary glyph.
    const redrawn = id === 0;
    const code = this.addCode(redrawn, text, this.face.advanceOf(id), [{ id, dx: 0, dy: 0 }]);
    if (known) known.push(code);
    else this.byGlyph.set(id, [code]);
    return code;
  }

  /**
   * The codes of a cluster, from left to right. Right-to-left text has one for each character, because text
   * extractors reverse such a line character by character.
   */
  clusterCodes(cluster: readonly Glyph[], rightToLeft: boolean): Code[] {
    let text = "";
    let advance = 0;
    const glyphs = cluster.map(({ id, dx, dy, ...glyph }) => {
      const placed = { id, dx: advance + dx, dy };
      text += glyph.text;
      advance += glyph.advance;
      return placed;
    });
    const width = Math.min(
      advance,
      cluster.reduce((sum, { id }) => sum + this.face.advanceOf(id), 0),
    );
    const key = JSON.stringify([text, rightToLeft, glyphs]);
    return remember(this.byCluster, key, () =>
      this.spread(rightToLeft ? [...text].reverse() : [text], Math.max(0, width), glyphs),
    );
  }

  /**
   * Makes a code for each text. The first draws all the glyphs, and those that are not combining marks share
   * the width.
   */
  private spread(texts: string[], width: number, glyphs: Code["glyphs"]): Code[] {
    const isSpacing = (text: string) => texts.length === 1 || !COMBINING_MARK.test(text);
    const share = width / Math.max(1, texts.filter(isSpacing).length);
    return texts.map((text, index) =>
      this.addCode(true, text, isSpacing(text) ? share : 0, index === 0 ? glyphs : []),
    );
  }

  private addCode(redrawn: boolean, text: string, advance: number, glyphs: Code["glyphs"]): Code {
    let font = this.fonts.findLast((candidate) => candidate.redrawn === redrawn);
    if (!font || font.codes.length >= CODES_PER_FONT) {
      font = { ref: this.file.reserve(), face: this.face, redrawn, codes: [] };
      this.fonts.push(font);
    }
    const cid = font.codes.length + 1;
    const literal = literalOf(cid);
    const code = { font, literal, text, width: Math.round(advance * UNITS_PER_EM), glyphs };
    font.codes.push(code);
    return code;
  }
}

/** Every font counts its codes from 1, so all share these strings. */
function literalOf(cid: number): string {
  literals[cid] ??= escapeString(String.fromCharCode(cid >> 8, cid & 0xff));
  return literals[cid];
}

export function outlineOfCode({ font, glyphs }: Code): Path {
  return glyphs.flatMap(({ id, dx, dy }) => transformPath(translation(dx, dy), font.face.outlineOf(id)));
}
