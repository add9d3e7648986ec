import {
  type Context,
  compose,
  type Image,
  type Matrix,
  type PixelImage,
  type Size,
  scaling,
} from "@platen/model";
import { pause } from "@platen/model/internal";
import { decodeImage, resizeImage } from "@platen/raster";
import { withChannels } from "@platen/raster/internal";

/** Caches small resized pictures, because a logo in a header is drawn at the same size on every page. */
const recent = new WeakMap<Image, PixelImage>();
const MOST_PIXELS_KEPT = 1_000_000;

/** Moves the edges of an upright picture onto pixel boundaries, so that it is sharp and leaves no seam. */
function snapToPixels(matrix: Matrix): Matrix {
  const [a, b, c, d, e, f] = matrix;
  const snap = (start: number, length: number) =>
    Math.round(start + length) - Math.round(start) || Math.sign(length);
  if (b === 0 && c === 0) return [snap(e, a), 0, 0, snap(f, d), Math.round(e), Math.round(f)];
  if (a === 0 && d === 0) return [0, snap(f, b), snap(e, c), 0, Math.round(e), Math.round(f)];
  return matrix;
}

/** How many device pixels the sides of the unit square cover. */
export function sideLengths([a, b, c, d]: Matrix): Size {
  return { width: Math.sqrt(a * a + b * b), height: Math.sqrt(c * c + d * d) };
}

/**
 * Returns a picture's RGBA pixels, and the matrix from them to the device. A picture that is drawn smaller
 * than it is stored is downscaled by averaging first, because sampling would drop the thin strokes of a scan.
 */
export async function placePicture(
  image: Image,
  unitToDevice: Matrix,
  { limits, warn, signal }: Pick<Context, "limits" | "warn" | "signal">,
): Promise<{ pixels: PixelImage; matrix: Matrix }> {
  const placement = snapToPixels(unitToDevice);
  const shown = sideLengths(placement);
  const width = Math.min(image.width, Math.ceil(shown.width));
  const height = Math.min(image.height, Math.ceil(shown.height));
  let pixels = recent.get(image);
  if (pixels?.width !== width || pixels.height !== height) {
    const decoded = await decodeImage(image, limits, warn, signal);
    await pause(signal);
    pixels = withChannels(resizeImage(decoded, { width, height }), 4);
    if (image.kind === "encoded" && width * height <= MOST_PIXELS_KEPT) recent.set(image, pixels);
  }
  return { pixels, matrix: compose(placement, scaling(1 / width, 1 / height)) };
}
