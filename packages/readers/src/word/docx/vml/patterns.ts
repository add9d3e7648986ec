// VML does not name a pattern as DrawingML does. It stores the pattern's cell as a small black and white bitmap.

import type { Color, Context } from "@platen/model/internal";
import { isMissingDependency } from "@platen/model/internal";
import type { Fill, PatternFill, PictureFill, Shape } from "@platen/model/internal-shape";

interface StoredPattern extends PatternFill {
  bitmap: PictureFill;
}

const CELL_DOTS = 8;
const MIDDLE_GREY = 128;

/** Until `loadPatterns` has read its bitmap, the pattern is drawn as an even mix of its colours. */
export function storedPattern(bitmap: PictureFill, foreground: Color, background: Color): StoredPattern {
  return { kind: "pattern", preset: "", foreground, background, bitmap };
}

const isStored = (fill: Fill | undefined): fill is StoredPattern => fill !== undefined && "bitmap" in fill;

export function patternsIn(shapes: readonly Shape[]): StoredPattern[] {
  return shapes.flatMap(({ fill, line }) => [fill, line?.fill]).filter(isStored);
}

export async function loadPatterns(patterns: readonly StoredPattern[], context: Context): Promise<void> {
  for (const pattern of patterns) {
    pattern.cell = await cellOf(pattern.bitmap, context);
    if (!pattern.cell)
      context.warn({
        code: "approximated-content",
        message: "A shape's pattern is shown as a plain colour.",
      });
  }
}

/** The bitmap's white dots take the foreground colour, as Word's PDF of a patterned line shows. */
async function cellOf(bitmap: PictureFill, context: Context): Promise<string | undefined> {
  const picture = await bitmap.open(context);
  const image = picture && "image" in picture ? picture.image : undefined;
  if (image?.width !== CELL_DOTS || image.height !== CELL_DOTS) return undefined;
  const { decodeImage } = await import("@platen/raster");
  const pixels = await decodeImage(image, context.limits).catch((error: unknown) => {
    if (isMissingDependency(error)) throw error;
  });
  if (!pixels) return undefined;
  const rows = Buffer.alloc(CELL_DOTS);
  for (let row = 0; row < CELL_DOTS; row++) {
    let bits = 0;
    for (let column = 0; column < CELL_DOTS; column++)
      bits =
        (bits << 1) |
        Number((pixels.bytes[(row * CELL_DOTS + column) * pixels.channels] ?? 0) >= MIDDLE_GREY);
    rows[row] = bits;
  }
  return rows.toString("hex");
}
