// Single characters, at their normal size or stretched with the font's variants and assemblies.
import type { GlyphConstruction, GlyphPart } from "@platen/fonts/internal";
import {
  BoundedCache,
  type Font,
  type PageItem,
  pathBounds,
  placeRuns,
  type Rect,
  remember,
  type ShapedRun,
  shapedWidth,
  textOutline,
} from "@platen/model/internal";
import { combine, heightOf, lowered, type MathBox, type Placement } from "./math-box.js";
import { type MathStyle, sizeOf } from "./math-style.js";

type Direction = "vertical" | "horizontal";

const PRIMES = /^[′″‴⁗]$/;
/** Cambria Math's script prime is this much taller than its text prime, and starts this high, in em. */
const SCRIPT_PRIME = { scale: 1.38, bottom: 0.088 };
/** An assembly that would need more parts than this is scaled instead. */
const MOST_PARTS = 256;
/** A variant may be this much too short, in em, so that rounding does not choose the next one. */
const SIZE_TOLERANCE = 0.004;
const CACHED_INKS = 1024;

export function inkOf(items: readonly PageItem[]) {
  const outline = items.flatMap((item) => (item.kind === "text" ? textOutline(item) : []));
  return pathBounds(outline) ?? { x: 0, y: 0, width: 0, height: 0 };
}

const inksOfGlyphs = new WeakMap<Font, BoundedCache<string, Rect>>();

/** Equations use the same few glyphs over and over, so the ink of a single glyph is cached. */
function inkOfRuns(runs: readonly ShapedRun[], items: readonly PageItem[], size: number): Rect {
  const [run] = runs;
  const glyph = run?.glyphs[0];
  if (!glyph || runs.length > 1 || run.glyphs.length > 1) return inkOf(items);
  const inks = remember(inksOfGlyphs, run.font, () => new BoundedCache(CACHED_INKS));
  return remember(inks, `${glyph.id} ${size} ${glyph.dx} ${glyph.dy}`, () => inkOf(items));
}

/** Shaped text in a box as tall as its ink. */
export function textBox(runs: readonly ShapedRun[], style: MathStyle): MathBox {
  const size = sizeOf(style);
  const items = placeRuns(runs, { x: 0, y: 0 }, size, style.paint);
  const { y, height } = inkOfRuns(runs, items, size);
  return { width: shapedWidth(runs, size), ascent: -y, descent: y + height, items, isPlain: true };
}

function glyphBox(font: Font, id: number, text: string, style: MathStyle): MathBox {
  const advance = font.face.advanceOf(id);
  const glyphs = [{ id, advance, dx: 0, dy: 0, text }];
  return textBox([{ font, text, glyphs, width: advance, rightToLeft: false }], style);
}

/** Draws `character`. It is found by a search for `text`, so an italic variable is found as a plain letter. */
export function characterBox(character: string, style: MathStyle, text = character): MathBox {
  const { math, level } = style;
  const features = level > 0 && !math.imitated ? ["ssty"] : undefined;
  const runs = math.font.shape(character, { features });
  const [run] = runs;
  const glyph = run?.glyphs[0];
  if (!glyph || runs.length > 1 || run.glyphs.length > 1 || run.font.face !== math.font.face)
    return textBox(runs, style);

  const advance = (level > 0 && math.imitated?.scriptWidth(character, level, glyph.advance)) || glyph.advance;
  const glyphs = [{ ...glyph, advance, dx: glyph.dx + (advance - glyph.advance) / 2, text }];
  let box = textBox([{ ...run, glyphs, width: advance }], style);
  const size = sizeOf(style);
  if (level > 0 && math.imitated && PRIMES.test(character)) {
    box = scaled(box, 1, SCRIPT_PRIME.scale);
    box = lowered(box, -box.descent - SCRIPT_PRIME.bottom * size);
  }
  const edge = { character, id: glyph.id, size };
  const attachment = math.table?.accentAttachment(glyph.id);
  return {
    ...box,
    first: edge,
    last: edge,
    italicsCorrection: math.italicsCorrection(edge) * size,
    accentAttachment: attachment && (attachment + (advance - glyph.advance) / 2) * size,
  };
}

/** Scales a box of glyphs about its origin. They stay text. */
export function scaled(box: MathBox, across: number, down: number): MathBox {
  const items = box.items.map((item): PageItem => {
    if (item.kind !== "text") return item;
    const [a, b, c, d] = item.transform ?? [1, 0, 0, 1];
    const transform = [a * across, b * down, c * across, d * down, 0, 0] as const;
    return { ...item, x: item.x * across, y: item.y * down, transform };
  });
  return { ...box, width: box.width * across, ascent: box.ascent * down, descent: box.descent * down, items };
}

/** The smallest form of a character that is at least `height` tall, or else its tallest. */
export function tallCharacter(character: string, height: number, style: MathStyle): MathBox {
  const size = sizeOf(style);
  const { imitated } = style.math;
  const heights = imitated?.variantHeights(character);
  if (!imitated || !heights) return stretch(character, height, "vertical", style, "at-least");

  // The stand-in's nearest form is scaled to the size that Cambria Math has.
  const variant = heights.findIndex((each) => each + SIZE_TOLERANCE >= height / size);
  const wanted = (heights[variant] ?? height / size) * size;
  const drawn =
    variant === 0 ? characterBox(character, style) : stretch(character, wanted, "vertical", style, "nearest");
  if (heightOf(drawn) <= 0 || drawn.width <= 0) return drawn;
  const width = imitated.variantWidth(character, variant);
  const glyph = { character, id: 0, variant: variant < 0 ? heights.length - 1 : variant };
  return {
    ...scaled(drawn, width ? (width * size) / drawn.width : 1, wanted / heightOf(drawn)),
    italicsCorrection: style.math.italicsCorrection(glyph) * size,
    isPlain: variant === 0,
  };
}

/** A form of a character that spans `width`. An accent takes the widest form that does not stick out. */
export function wideCharacter(
  character: string,
  width: number,
  style: MathStyle,
  fit: "at-least" | "at-most",
): MathBox {
  const box = stretch(character, width, "horizontal", style, fit);
  // A combining mark has no advance, so its box is its ink.
  const ink = inkOf(box.items);
  return { ...combine([[box, -ink.x, 0]]), width: ink.width };
}

function stretch(
  character: string,
  length: number,
  direction: Direction,
  style: MathStyle,
  fit: "at-least" | "at-most" | "nearest",
): MathBox {
  const { stretchy: font, table } = style.math;
  const size = sizeOf(style);
  const wanted = length / size;
  const ownId = font.face.glyphFor(character.codePointAt(0) ?? 0);
  const construction = ownId ? table?.construction(ownId, direction) : undefined;
  const variants = construction?.variants ?? [];
  const isBeyond = wanted > (variants.at(-1)?.length ?? 0) + SIZE_TOLERANCE;
  const assembled = construction && isBeyond && assemble(character, construction, wanted, direction, style);
  if (assembled) return assembled;

  const distance = (variant: { length: number }) => Math.abs(Math.log(variant.length / wanted));
  const chosen = {
    "at-least": () => variants.find((each) => each.length + SIZE_TOLERANCE >= wanted) ?? variants.at(-1),
    "at-most": () => variants.findLast((each) => each.length <= wanted),
    nearest: () => variants.toSorted((first, second) => distance(first) - distance(second))[0],
  }[fit]();
  const id = chosen?.glyphId ?? ownId;
  const box = id ? glyphBox(font, id, character, style) : characterBox(character, style);
  const own = direction === "vertical" ? heightOf(box) : inkOf(box.items).width;
  const scale = fit === "at-least" && isBeyond && own > 0 ? length / own : 1;
  if (scale > 1) {
    const grown = direction === "vertical" ? scaled(box, 1, scale) : scaled(box, scale, 1);
    return { ...grown, isPlain: false };
  }
  return { ...box, italicsCorrection: (table?.italicsCorrection(id) ?? 0) * size, isPlain: id === ownId };
}

/** Joins the parts of a glyph, repeating its extenders as often as is needed to reach `length` em. */
function assemble(
  character: string,
  { parts, leastOverlap }: GlyphConstruction,
  length: number,
  direction: Direction,
  style: MathStyle,
): MathBox | undefined {
  const reach = (some: readonly GlyphPart[]) =>
    some.reduce((sum, part) => sum + part.length - leastOverlap, 0);
  const step = reach(parts.filter((part) => part.repeats));
  const fixed = reach(parts.filter((part) => !part.repeats)) + leastOverlap;
  const repeats = Math.max(0, Math.ceil((length - fixed) / step));
  if (step <= 0 || (repeats + 1) * parts.length > MOST_PARTS) return undefined;
  const used = parts.flatMap((part) => (part.repeats ? new Array<GlyphPart>(repeats).fill(part) : [part]));

  // The excess is taken up by the joints, each in proportion to what it can take.
  const slack = used.map((part, index) =>
    Math.max(0, Math.min(part.endConnector, used[index + 1]?.startConnector ?? 0) - leastOverlap),
  );
  const totalSlack = slack.reduce((sum, each) => sum + each, 0);
  const share = totalSlack > 0 ? Math.min(1, (fixed + repeats * step - length) / totalSlack) : 0;
  const size = sizeOf(style);
  let offset = 0;
  return combine(
    used.map((part, index): Placement => {
      const box = glyphBox(style.math.stretchy, part.glyphId, index === 0 ? character : "", style);
      const start = offset * size;
      offset += part.length - leastOverlap - share * (slack[index] ?? 0);
      return direction === "vertical" ? [box, 0, -start - box.descent] : [box, start, 0];
    }),
  );
}
