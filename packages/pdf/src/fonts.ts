import {
  type Context,
  type Font,
  type FontFace,
  isMissingDependency,
  messageOf,
} from "@platen/model/internal";
import { charactersOf, printable } from "./characters.js";
import { asArray, asDict, asName, asNumber } from "./pdfjs/core.js";
import type { Dict, LoadedFont, PdfFont, PdfGlyph } from "./pdfjs/types.js";

/** The glyph, in an embedded or a substitute face, that draws a glyph of a PDF font. */
export interface FaceGlyph {
  face: FontFace;
  id: number;
  text: string;
  /** Set when the face is a substitute for the PDF's font. */
  substitute?: Font;
  /** Set when the glyph must not be painted: it should be blank, but the face has no blank glyph. */
  isInvisible?: boolean;
}

/** The glyph IDs at which to look for a blank glyph. The space has a low ID, usually 3 in TrueType. */
const BLANK_CANDIDATES = [3, 1, 2, 4, 32];

const ASSEMBLED_BY_HINTING = /^P?MingLiU?\b|^DF(Kai|Ming|Hei|Gothic)|^HuaTian/;
const IDEOGRAPH = /^\p{Script=Han}$/u;

const ITALIC_FLAG = 1 << 6;
const FORCE_BOLD_FLAG = 1 << 18;
const COLLECTION_LANGUAGES = new Map([
  ["Japan1", "ja"],
  ["GB1", "zh-Hans"],
  ["CNS1", "zh-Hant"],
  ["Korea1", "ko"],
]);

/** Maps the glyphs of a PDF font to its embedded face, or to substitutes. */
export class PageFont {
  readonly source: PdfFont;
  readonly name: Required<FontName>;
  private readonly language: string | undefined;
  private readonly embedded: FontFace | undefined;
  private readonly glyphs = new Map<PdfGlyph, FaceGlyph>();
  private substitute: Font | undefined;
  private blankId: number | undefined;

  constructor(
    { font, dict }: LoadedFont,
    private readonly context: Context,
  ) {
    const descendant = asDict(asArray(dict?.getArray("DescendantFonts"))[0]) ?? dict;
    const descriptor = asDict(descendant?.get("FontDescriptor"));
    this.source = font;
    this.name = describe(font.name ?? asName(dict?.get("BaseFont")) ?? "", descriptor);
    this.language = COLLECTION_LANGUAGES.get(
      String(asDict(descendant?.get("CIDSystemInfo"))?.get("Ordering")),
    );
    this.embedded = this.openEmbedded(descriptor);
  }

  glyphFor(glyph: PdfGlyph): FaceGlyph {
    let found = this.glyphs.get(glyph);
    if (!found) {
      found = this.embedded ? this.ownGlyph(this.embedded, glyph) : this.substituteGlyph(glyph);
      this.glyphs.set(glyph, found);
    }
    return found;
  }

  private openEmbedded(descriptor: Dict | undefined): FontFace | undefined {
    const { data, error, isType3Font } = this.source;
    let fault = error;
    try {
      // A subset font has often lost its name and style, so those that the PDF declares are used.
      if (data) return this.context.fonts.faceFromBytes(data, this.name);
      if (["FontFile", "FontFile2", "FontFile3"].some((key) => descriptor?.has(key)))
        fault ??= "it is broken";
    } catch (thrown) {
      if (isMissingDependency(thrown)) throw thrown;
      fault = messageOf(thrown);
    }
    if (fault && !isType3Font) {
      const message = `The PDF's font "${this.name.postScriptName}" cannot be read (${fault}).`;
      this.context.warn({ code: "damaged-font", message });
    }
    return undefined;
  }

  private ownGlyph(face: FontFace, glyph: PdfGlyph): FaceGlyph {
    // WeasyPrint maps one glyph of a cluster to all its text, and the other glyphs to an empty string. pdf.js
    // replaces an empty string with the glyph's code.
    const hasNoText = glyph.isInFont && this.source.toUnicode?.get(glyph.originalCharCode) === "";
    const text = hasNoText ? "" : charactersOf(glyph, this.name.family);
    if (glyph.isInFont) {
      const id = face.glyphFor(glyph.fontChar.codePointAt(0) ?? 0);
      return this.legibleGlyph(glyph, text) ?? { face, id, text };
    }
    // pdf.js removes spaces and missing glyphs from the font's cmap. They must be drawn blank, not as the .notdef
    // box.
    this.blankId ??= blankGlyphOf(face);
    return { face, id: this.blankId, text, isInvisible: this.blankId === 0 };
  }

  /**
   * Some Chinese fonts position their strokes with hinting instructions, which Platen does not run. Their ideographs
   * get a substitute.
   */
  private legibleGlyph(glyph: PdfGlyph, text: string): FaceGlyph | undefined {
    if (!ASSEMBLED_BY_HINTING.test(this.name.postScriptName) || !IDEOGRAPH.test(text)) return undefined;
    const substitute = this.substituteGlyph(glyph);
    if (substitute.id === 0) return undefined;
    const message = `The PDF's font "${this.name.postScriptName}" cannot be drawn unhinted, so another stands in.`;
    this.context.warn({ code: "approximated-content", message });
    return substitute;
  }

  private substituteGlyph(glyph: PdfGlyph): FaceGlyph {
    const { missingFile, toUnicode, isType3Font, fallbackName = "sans-serif" } = this.source;
    const { family, weight, italic } = this.name;
    this.substitute ??= this.context.fonts.font(
      isType3Font || !family
        ? { family: fallbackName }
        : { family, alternatives: [fallbackName], weight, italic },
    );

    // For a font that is not embedded, pdf.js works out the character that a viewer would show.
    const shown = printable(missingFile ? glyph.fontChar : glyph.unicode) || " ";
    const text = missingFile && toUnicode?.firstChar !== undefined ? shown : charactersOf(glyph, family);
    const { substitute } = this;
    const id = substitute.face.glyphFor(shown.codePointAt(0) ?? 0);
    if (id !== 0 || isType3Font) return { face: substitute.face, id, text, substitute };

    const [run] = substitute.shape(shown, { language: this.language });
    const fallback = run?.font ?? substitute;
    return { face: fallback.face, id: run?.glyphs[0]?.id ?? 0, text, substitute: fallback };
  }
}

/** Caches the fonts that a file's pages have used, by pdf.js's IDs for them. */
export class FontCache {
  private readonly loaded = new Map<string, LoadedFont>();
  private readonly opened = new Map<string, PageFont>();

  constructor(private readonly context: Context) {}

  add(font: LoadedFont): void {
    this.loaded.set(font.loadedName, font);
  }

  get(name: string): PageFont | undefined {
    const loaded = this.loaded.get(name);
    if (loaded && !this.opened.has(name)) this.opened.set(name, new PageFont(loaded, this.context));
    return this.opened.get(name);
  }
}

function describe(baseFont: string, descriptor: Dict | undefined): Required<FontName> {
  const name = parseFontName(baseFont);
  const flags = asNumber(descriptor?.get("Flags")) ?? 0;
  const isBold = flags & FORCE_BOLD_FLAG || (asNumber(descriptor?.get("FontWeight")) ?? 0) >= 600;
  return {
    ...name,
    weight: name.weight ?? (isBold ? 700 : 400),
    italic: name.italic || (flags & ITALIC_FLAG) !== 0,
  };
}

function blankGlyphOf(face: FontFace): number {
  return BLANK_CANDIDATES.find((id) => face.advanceOf(id) > 0 && face.outlineOf(id).length === 0) ?? 0;
}

/** The family and style that a font's PostScript name implies. */
export interface FontName {
  postScriptName: string;
  family: string;
  /** Missing when the name does not say. */
  weight?: number;
  italic: boolean;
}

const WEIGHT_WORDS: readonly (readonly [RegExp, number])[] = [
  [/black|heavy/i, 900],
  [/(extra|ultra) ?bold/i, 800],
  [/semi ?bold|demi/i, 600],
  [/bold|-Bd|-Medi(Ital)?$|^(CM|SF)(BX|B\d|SSBX)/i, 700],
  [/medium/i, 500],
  [/light/i, 300],
];
const ITALIC_WORDS = /italic|oblique|Ital$|[a-z-]It$|^(CM|SF)(BX)?(TI|MI|SL)\d/i;
const STYLE_SUFFIX = /(?: ?(?:Bold|Italic|Oblique|Regular))+$/;

/** Matches the spaces to remove again after a name is split at its capitals, as in "Deja Vu" and "Sim Sun". */
const JOINED_WORDS = /\b(Deja|Sim|Ya|Jheng|P?Ming|Li(?= U)|Kai|Fang|Deng|Open(?= Symbol)) (?=[A-Z])/g;
const STANDARD_FAMILIES = new Map([
  ["Times", "Times New Roman"],
  ["Courier", "Courier New"],
]);

/** Reads a name such as `ABCDEF+TimesNewRomanPS-BoldMT`. */
export function parseFontName(baseFont: string): FontName {
  const postScriptName = baseFont.replace(/^(?:[A-Z]{6}\+)+/, "").replace(/-Identity-[HV]$/, "");
  const stem = /^(?:MS-)?[^-,]*/.exec(postScriptName)?.[0] ?? "";
  const family = stem
    .replace(/(?:PS)?MT$|PS$/, "")
    .replace(STYLE_SUFFIX, "")
    .replace(/^MS-?(?=P?[A-Z][a-z])/, "MS ")
    .replace(/([a-z])(?=[A-Z])/g, "$1 ")
    .replace(JOINED_WORDS, "$1")
    .trim();
  return {
    postScriptName,
    family: STANDARD_FAMILIES.get(family) ?? (family || postScriptName),
    weight: WEIGHT_WORDS.find(([words]) => words.test(postScriptName))?.[1],
    italic: ITALIC_WORDS.test(postScriptName),
  };
}
