import { BoundedCache, type Context, type Image, type Size } from "@platen/model/internal";
import { decodeImage, encodeImage, imageFromBytes, resizeImage } from "@platen/raster";
import { isLossyWebp, type PackedImage, packImage } from "@platen/raster/internal";
import type { PdfOptions } from "../options.js";

const DEFAULT_JPEG_QUALITY = 85;

/** Together these keep the cache under 16 MB. */
const LARGEST_CACHED_BYTES = 256 * 1024;
const CACHED_PICTURES = 32;

interface Picture {
  image: Image;
  /** Equal only for pictures with the same content. */
  identity: string;
  reducedTo?: Size;
}

/** Documents from one template have the same logos, and a PNG with an alpha channel is slow to encode. */
const recentPictures = new BoundedCache<string, PackedImage>(CACHED_PICTURES);

/** Encodes a picture in a form that this kind of PDF allows, and downsamples it if that makes it smaller. */
export async function packPicture(
  picture: Picture,
  options: PdfOptions,
  context: Context,
): Promise<PackedImage> {
  const { image, identity, reducedTo } = picture;
  if (image.kind !== "encoded" || image.format !== "png" || reducedTo)
    return packAnew(picture, options, context);
  const key = `${identity} ${options.pdfa} ${context.engine} ${context.limits.pixels}`;
  const known = recentPictures.get(key);
  if (known) return copyOf(known);
  // A picture that warns has to warn in each document.
  let hasWarned = false;
  const warn: Context["warn"] = (warning) => {
    hasWarned = true;
    context.warn(warning);
  };
  const packed = await packAnew(picture, options, { ...context, warn });
  if (!hasWarned && sizeOf(packed) <= LARGEST_CACHED_BYTES) recentPictures.set(key, copyOf(packed));
  return packed;
}

function sizeOf({ data, iccProfile, alpha }: PackedImage): number {
  return data.length + (iccProfile?.length ?? 0) + (alpha ? sizeOf(alpha) : 0);
}

/** The bytes may be a view of the input file, and whoever receives the output may change them. */
function copyOf(image: PackedImage): PackedImage {
  const { data, palette, iccProfile, alpha } = image;
  return {
    ...image,
    data: new Uint8Array(data),
    palette: palette && new Uint8Array(palette),
    iccProfile: iccProfile && new Uint8Array(iccProfile),
    alpha: alpha && copyOf(alpha),
  };
}

async function packAnew(
  { image, reducedTo }: Picture,
  options: PdfOptions,
  context: Context,
): Promise<PackedImage> {
  const { limits, engine, warn, signal } = context;
  const { pdfa, jpegQuality: quality = DEFAULT_JPEG_QUALITY } = options;
  // PDF/A gets no CMYK, because the output intent is sRGB. It gets no JPEG 2000, because few such files can
  // be verified to fit PDF/A's subset.
  const allowed = {
    portable: engine === "multiplatform",
    jpeg2000: !pdfa,
    cmyk: !pdfa,
    sixteenBit: pdfa !== "1b",
    alpha: pdfa !== "1b",
    signal,
  };
  if (options.jpegQuality !== undefined && isLossyPhoto(image)) {
    const pixels = await decodeImage(image, limits, warn, signal);
    const shown = reducedTo ? resizeImage(pixels, reducedTo) : pixels;
    // JPEG has no transparency.
    const isOpaque = shown.channels !== 4 || shown.bytes.every((level, at) => at % 4 !== 3 || level === 255);
    const stored = isOpaque ? imageFromBytes(await encodeImage(shown, "jpeg", { quality })) : shown;
    return packImage(stored, limits, allowed);
  }
  const original = await packImage(image, limits, allowed, warn);
  if (!reducedTo || original.isCutShort) return original;

  const pixels = resizeImage(await decodeImage(image, limits, warn, signal), reducedTo);
  const isPhoto = original.encoding.kind.startsWith("jpeg") && pixels.channels !== 4;
  const smaller = isPhoto ? imageFromBytes(await encodeImage(pixels, "jpeg", { quality })) : pixels;
  const reduced = await packImage(smaller, limits, allowed);
  // Downsampling can make a picture larger, as when a fax page becomes greyscale.
  return reduced.data.length < original.data.length ? reduced : original;
}

/** PDF cannot hold these formats as they are, and without loss they take ten times the room. */
export function isLossyPhoto(image: Image): boolean {
  if (image.kind !== "encoded") return false;
  return (
    image.format === "heic" ||
    image.format === "avif" ||
    (image.format === "webp" && isLossyWebp(image.bytes))
  );
}
