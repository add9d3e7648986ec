import {
  type Font,
  type FontProvider,
  type RunStyle,
  remember,
  type ShapeOptions,
} from "@platen/model/internal";
import type { FontSlot } from "../segmenting/font-slot.js";

/** A run style as it applies to one script: a font, a size and the room that they take in a line. */
export interface TextFormat {
  readonly style: RunStyle;
  readonly slot: FontSlot;
  readonly font: Font;
  /** The size that glyphs are drawn at: less than `fullSize` for small capitals and scripts. */
  readonly size: number;
  readonly fullSize: number;
  /** Points for each em of advance. */
  readonly emWidth: number;
  /** How far this text's baseline is above the line's. */
  readonly raise: number;
  /** It includes the font's line gap, which Word puts above the text. */
  readonly ascent: number;
  readonly descent: number;
  readonly shaping: ShapeOptions;
  readonly shapingRightToLeft: ShapeOptions;
}

const SCRIPT_SCALE = 0.65;
const HIGHEST_SUPERSCRIPT_EMS = 0.36;
const LOWEST_SUBSCRIPT_EMS = 0.09;

const SMALL_CAPS_SCALE = 0.8;
const PERSIAN = /^(fa|prs)\b/i;

/** Resolves each style once for each script. */
export class TextFormats {
  private readonly byStyle = new WeakMap<RunStyle, Partial<Record<FontSlot, TextFormat>>>();
  private readonly fallbacks = new WeakMap<TextFormat, Map<Font, TextFormat>>();
  private readonly smallCapitals = new WeakMap<TextFormat, TextFormat>();

  /** Without `scriptScale`, superscripts and subscripts have the size and the place that their font asks for. */
  constructor(
    readonly fonts: FontProvider,
    private readonly scriptScale?: number,
  ) {}

  of(style: RunStyle, slot: FontSlot = defaultSlot(style)): TextFormat {
    const slots = this.byStyle.get(style) ?? remember(this.byStyle, style, () => ({}));
    slots[slot] ??= this.resolve(style, slot);
    return slots[slot];
  }

  /** The format for text that a fallback font had to set. */
  inFont(format: TextFormat, font: Font): TextFormat {
    if (font === format.font) return format;
    const variants = remember(this.fallbacks, format, () => new Map());
    return remember(variants, font, () => ({
      ...format,
      font,
      ...extent(font, format.fullSize, format.style),
    }));
  }

  /** The format for the lower-case letters of a run in small capitals. */
  smallCapital(format: TextFormat): TextFormat {
    return remember(this.smallCapitals, format, () => {
      const size = toHalfPoints(format.size * SMALL_CAPS_SCALE);
      return { ...format, size, emWidth: (format.emWidth * size) / format.size };
    });
  }

  private resolve(style: RunStyle, slot: FontSlot): TextFormat {
    const face = (slot === "complex" && style.complexScript) || style;
    const font = this.fonts.font({
      family: familyFor(style, slot),
      standIn: slot === "east-asian" && style.eastAsianFont ? style.eastAsianStandIn : face.standIn,
      weight: face.bold ? 700 : 400,
      italic: face.italic ?? false,
    });
    const fullSize = Math.max(face.size, 0.5);
    const { scriptScale } = this;
    const scriptSize = scriptScale
      ? fullSize * scriptScale
      : toHalfPoints(fullSize * (font.metrics.scriptScale ?? SCRIPT_SCALE));
    const size = style.script ? scriptSize : fullSize;
    const shaping: ShapeOptions = {
      language: slot === "east-asian" ? style.eastAsianLanguage : face.language,
      kerning: slot === "complex" || (style.kerning ?? false),
      ligatures: slot === "complex" || ((style.ligatures ?? false) && !style.spacing),
    };
    // Word's "Context" numerals: digits that were typed on a Persian keyboard are drawn as Persian ones.
    if (style.rightToLeft && PERSIAN.test(face.language ?? "")) shaping.digits = "persian";
    const { ascent, descent } = extent(font, fullSize, style);
    const format = {
      style,
      slot,
      font,
      size,
      fullSize,
      emWidth: size * (style.widthScale || 1),
      raise: (style.raise ?? 0) + scriptRaise(style, font, scriptScale) * fullSize,
      ascent,
      descent,
      shaping,
      shapingRightToLeft: { ...shaping, rightToLeft: true },
    };
    return scriptScale && style.escapement ? escaped(format, style.escapement) : format;
  }
}

/** Raised or lowered text takes the room of full-sized text, or more if it reaches further. */
function escaped(format: TextFormat, { scale, offset }: NonNullable<RunStyle["escapement"]>): TextFormat {
  const { style, font } = format;
  const fullSize = style.script ? format.fullSize : format.fullSize / scale;
  const size = fullSize * scale;
  const [above, below] = [
    (font.metrics.ascent + font.metrics.lineGap) * fullSize,
    font.metrics.descent * fullSize,
  ];
  const raise =
    typeof offset === "number"
      ? offset * (above + below)
      : (1 - scale) * (offset === "superscript" ? above : -below);
  const frame = borderInset(style);
  return {
    ...format,
    size,
    fullSize,
    emWidth: size * (style.widthScale || 1),
    raise,
    ascent: Math.max(above, above * scale + raise) + frame,
    descent: Math.max(below, below * scale - raise) + frame,
  };
}

function defaultSlot(style: RunStyle): FontSlot {
  return style.forcesComplexScript || style.rightToLeft ? "complex" : "ascii";
}

function familyFor(style: RunStyle, slot: FontSlot): string {
  if (slot === "high-ansi") return style.highAnsiFont ?? style.font;
  if (slot === "east-asian") return style.eastAsianFont ?? style.font;
  if (slot === "complex") return style.complexScript?.font ?? style.font;
  return style.font;
}

function scriptRaise({ script }: RunStyle, { metrics }: Font, scale: number | undefined): number {
  if (!script) return 0;
  // The small text lines up with the top or the bottom of the full-sized text.
  if (scale)
    return (1 - scale) * (script === "superscript" ? metrics.ascent + metrics.lineGap : -metrics.descent);
  return script === "superscript"
    ? Math.min(metrics.superscriptOffset ?? 1, HIGHEST_SUPERSCRIPT_EMS)
    : -Math.min(metrics.subscriptOffset ?? 1, LOWEST_SUBSCRIPT_EMS);
}

/** Superscripts and subscripts have the extent of full-sized text. Raising text moves its extent up too. */
function extent({ metrics }: Font, size: number, style: RunStyle) {
  const { raise = 0 } = style;
  const frame = borderInset(style);
  return {
    ascent: (metrics.ascent + metrics.lineGap) * size + raise + frame,
    descent: metrics.descent * size - raise + frame,
  };
}

function toHalfPoints(size: number): number {
  return Math.max(0.5, Math.round(size * 2) / 2);
}

/** The room between the edge of a run's border and its text. */
export function borderInset({ border }: RunStyle): number {
  return border ? border.width + border.space : 0;
}
