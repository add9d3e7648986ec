import type { FontMetrics } from "@platen/model";

/** The blocks of each script whose glyphs depend on their neighbours, or need a size of their own. */
const SCRIPT_BLOCKS = [
  ["Hebrew", 0x590, 0x5ff],
  ["Arabic", 0x600, 0x6ff],
  ["Arabic", 0x750, 0x77f],
  ["Arabic", 0x870, 0x8ff],
  ["Devanagari", 0x900, 0x97f],
  ["Bengali", 0x980, 0x9ff],
  ["Gurmukhi", 0xa00, 0xa7f],
  ["Gujarati", 0xa80, 0xaff],
  ["Oriya", 0xb00, 0xb7f],
  ["Tamil", 0xb80, 0xbff],
  ["Telugu", 0xc00, 0xc7f],
  ["Kannada", 0xc80, 0xcff],
  ["Malayalam", 0xd00, 0xd7f],
  ["Sinhala", 0xd80, 0xdff],
  ["Thai", 0xe00, 0xe7f],
  ["Lao", 0xe80, 0xeff],
  ["Myanmar", 0x1000, 0x109f],
  ["Khmer", 0x1780, 0x17ff],
  ["Hebrew", 0xfb1d, 0xfb4f],
  ["Arabic", 0xfb50, 0xfdff],
  ["Arabic", 0xfe70, 0xfefc],
] as const;
/** No block lies between these two, where symbols and East Asian characters are. */
const END_OF_KHMER = 0x17ff;
const PRESENTATION_FORMS = 0xfb00;

const EMOJI = /\p{Extended_Pictographic}|\u20e3/u;

export type ComplexScript = (typeof SCRIPT_BLOCKS)[number][0];

/**
 * A font's widths are read a part at a time. Most documents need only `basic`: the letters and punctuation of
 * European languages in the Latin script, and the codes of a symbol font.
 */
export type WidthPart = "basic" | "other" | ComplexScript;

/** Advances in em, by code point. Arabic's contextual forms are under their presentation forms. */
export type Widths = ReadonlyMap<number, number>;

/** What a pair of characters adds to the first one's advance, in em, or `undefined` if that is not known. */
export type Kerning = (first: string, second: string) => number | undefined;

/** What is known of one style of a font. Lengths are in em. */
export interface StyleMeasures {
  bold: boolean;
  italic: boolean;
  metrics: Partial<FontMetrics>;
  /** The thickness of the vertical stroke of "l". */
  stem?: number;
  /** Left, bottom, right and top of the ink of symbols, and of punctuation that substitutes draw differently. */
  boxes: ReadonlyMap<number, readonly number[]>;
  /** The parts that have any widths. */
  parts: readonly WidthPart[];
  widths(part: WidthPart): Widths;
  /** How many of the widths are estimates. */
  estimatedWidths: number;
  kerning?: Kerning;
}

/** What is known of a family, whether from a built-in profile or from the user's. */
export interface FontMeasures {
  family: string;
  sources: readonly string[];
  /** A hash of all the numbers, for cache keys and face ids. */
  digest: string;
  syntheticBold?: boolean;
  syntheticItalic?: boolean;
  ownKerningOnly?: boolean;
  /** Even its regular face is as dark as a bold. */
  heavy?: boolean;
  /** The bundled font to try first for its complex scripts. */
  scriptStandIn?: string;
  /** Families that were designed with the same widths and kerning, outside the complex scripts. */
  twins?: readonly string[];
  styles: readonly StyleMeasures[];
}

export function complexScriptOf(codePoint: number): ComplexScript | undefined {
  if (codePoint < SCRIPT_BLOCKS[0][1] || (codePoint > END_OF_KHMER && codePoint < PRESENTATION_FORMS))
    return undefined;
  return SCRIPT_BLOCKS.find((block) => codePoint >= block[1] && codePoint <= block[2])?.[0];
}

export function partOf(codePoint: number): WidthPart {
  const isBasic =
    codePoint <= 0x17f ||
    (codePoint >= 0x2010 && codePoint <= 0x203a) ||
    (codePoint >= 0xf020 && codePoint <= 0xf0ff) ||
    codePoint === 0x20ac;
  return isBasic ? "basic" : (complexScriptOf(codePoint) ?? "other");
}

export function hasPart({ styles }: FontMeasures, part: WidthPart): boolean {
  return styles.some(({ parts }) => parts.includes(part));
}

/** Converts a style's metrics, stem and boxes from font units to em. */
export function shapeInEm(
  style: { metrics?: Partial<FontMetrics>; stem?: number; boxes?: Record<string, number[]> },
  unitsPerEm: number,
): Pick<StyleMeasures, "metrics" | "stem" | "boxes"> {
  const { metrics = {}, stem, boxes = {} } = style;
  const inEm = (length: number) => length / unitsPerEm;
  return {
    metrics: Object.fromEntries(Object.entries(metrics).map(([name, length]) => [name, inEm(length)])),
    stem: stem && inEm(stem),
    boxes: new Map(Object.entries(boxes).map(([code, box]) => [Number.parseInt(code, 16), box.map(inEm)])),
  };
}

/** The complex script of a character, if a profile has widths for that script. */
export function measuredScript(profile: FontMeasures, codePoint: number): ComplexScript | undefined {
  const script = complexScriptOf(codePoint);
  return script && hasPart(profile, script) ? script : undefined;
}

/** Whether the font is known to draw a character itself, so that Office would not fall back. */
export function hasWidth(profile: FontMeasures, codePoint: number): boolean {
  if (complexScriptOf(codePoint)) return measuredScript(profile, codePoint) !== undefined;
  const isListed = profile.styles[0]?.widths(partOf(codePoint)).has(codePoint) ?? false;
  // Office draws emoji in its emoji font, even those that the text's font has.
  return isListed && !EMOJI.test(String.fromCodePoint(codePoint));
}
