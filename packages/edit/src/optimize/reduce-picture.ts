import { isMissingDependency, type PixelImage, POINTS_PER_INCH, type Size } from "@platen/model/internal";
import { encodeImage, imageFromBytes, resizeImage } from "@platen/raster";
import { packImage } from "@platen/raster/internal";
import { type Dictionary, filterOf } from "@platen/writers/internal-pdf-file";
import type { EditablePdf } from "../objects/editable-pdf.js";

export interface PictureTarget {
  dpi: number;
  quality: number;
}

/** In these colour spaces, the mean of two samples is a colour between them. */
const SMOOTH_SPACES = new Set(["DeviceGray", "DeviceRGB", "CalGray", "CalRGB", "ICCBased"]);
const LOSSY_FILTERS = new Set(["DCTDecode", "JPXDecode"]);
/** A smaller picture would save too little to be worth any loss. */
const LEAST_BYTES = 4096;
/** Downsampling by less than this factor loses more quality than it saves bytes. */
const LEAST_REDUCTION = 1.1;
/** A new encoding must be at most this share of the old one, so that optimizing twice loses nothing more. */
const LARGEST_SHARE = 0.85;
/** Drawings and screenshots compress about as well without loss as with it. Photos do this much better as JPEG. */
const PHOTO_RATIO = 3;

/** Encodes a picture again, at the resolution that its size on the page needs, if that makes it smaller. */
export async function reducePicture(
  pdf: EditablePdf,
  image: Dictionary,
  shown: Size,
  { dpi, quality }: PictureTarget,
  isMask: boolean,
): Promise<void> {
  const { limits, engine } = pdf.context;
  const stream = pdf.stream(image);
  const storedLength = pdf.bytesOf(image)?.length ?? 0;
  const space = pdf.name(image.ColorSpace) ?? pdf.name(pdf.list(image.ColorSpace)[0]) ?? "";
  // A colour key needs exact samples, and a matte needs the picture and its mask to keep one size.
  const needsExactSamples =
    pdf.list(image.Mask).length > 0 || image.Matte || pdf.dictionary(image.SMask)?.Matte;
  const isPlain =
    SMOOTH_SPACES.has(space) && (pdf.number(image.BitsPerComponent) ?? 8) === 8 && !image.SMaskInData;
  if (!stream || storedLength < LEAST_BYTES || !isPlain || needsExactSamples) return;

  // A picture that cannot be decoded here, or is too large to be, stays as it is.
  const samples = await pdf.objects.samples(stream, undefined).catch((error: unknown) => {
    if (isMissingDependency(error)) throw error;
  });
  if (!samples) return;
  const { width, height, components, bitsPerComponent, bytes } = samples;
  if (bitsPerComponent !== 8 || (components !== 1 && components !== 3)) return;
  const needed = (points: number, stored: number) =>
    Math.min(stored, Math.max(1, Math.ceil((points / POINTS_PER_INCH) * dpi)));
  const size = { width: needed(shown.width, width), height: needed(shown.height, height) };
  const whole: PixelImage = { kind: "pixels", width, height, channels: components, bytes };
  const isReduced = Math.max(width / size.width, height / size.height) >= LEAST_REDUCTION;
  const pixels = isReduced ? resizeImage(whole, size) : whole;

  const filters = [pdf.resolve(image.Filter)].flat();
  const wasLossy = filters.some((filter) => LOSSY_FILTERS.has(pdf.name(filter) ?? ""));
  const lossless = wasLossy
    ? undefined
    : await packImage(pixels, limits, { portable: engine === "multiplatform" });
  const jpeg =
    isMask && lossless
      ? undefined
      : await packImage(imageFromBytes(await encodeImage(pixels, "jpeg", { quality })), limits);
  const isPhoto = jpeg && (!lossless || jpeg.data.length * PHOTO_RATIO < lossless.data.length);
  const packed = isPhoto ? jpeg : lossless;
  if (packed?.colorSpace !== (components === 1 ? "gray" : "rgb")) return;
  if (packed.data.length > storedLength * LARGEST_SHARE) return;
  const layout = { Width: packed.width, Height: packed.height, BitsPerComponent: packed.bitsPerComponent };
  pdf.replaceStream(image, { ...layout, ...filterOf(packed, components) }, packed.data);
}
