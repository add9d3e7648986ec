import {
  checkLimit,
  DEFAULT_LIMITS,
  type EncodedImage,
  type Image,
  type Limits,
  type PixelImage,
  PlatenError,
  runWithPauses,
  type Warning,
} from "@platen/model/internal";
import { decodeBmp } from "./bmp/decode.js";
import { readBmp } from "./bmp/header.js";
import { decodeWithSharp } from "./codecs/sharp.js";
import { decodeWithWasm } from "./codecs/wasm-codecs.js";
import { damageReporter, hasSilentDamage, type OnDamage } from "./damage.js";
import { decodeSimpleGif } from "./gif/decode.js";
import type { ImageHeader } from "./header/header.js";
import { isSrgb } from "./header/icc.js";
import { isSoundJpeg2000 } from "./header/jpeg2000.js";
import { readHeader } from "./header/read-header.js";
import { type ImageInfo, imageFromBytes, imageInfo, type LoadOptions } from "./info.js";
import { checkScans } from "./jpeg/check-scans.js";
import { pixelsOf, type Samples } from "./pixels/samples.js";
import { decodePng } from "./png/decode.js";
import { pngWithProfile } from "./png/encode.js";
import { readPng } from "./png/header.js";
import { plainTiffPage } from "./tiff/plain-page.js";
import { decodeTiledPlanes, hasTiledPlanes } from "./tiff/tiled-planes.js";

type Decoder = (
  file: Uint8Array,
  header: ImageHeader,
  onDamage: OnDamage,
  signal?: AbortSignal,
) => Samples | Promise<Samples>;

/** Decoders that give samples as they are stored. sharp reads the other formats, and converts colours. */
const DECODERS: Partial<Record<EncodedImage["format"], Decoder>> = {
  png: (file, _header, _onDamage, signal) => runWithPauses(decodePng(readPng(file)), signal),
  bmp: (file, _header, onDamage) => decodeBmp(readBmp(file), onDamage),
  jp2: (...decoding) => decodeWithWasm("jp2", ...decoding),
  heic: (...decoding) => decodeWithWasm("heic", ...decoding),
};

/** Samples that `decodeAhead` cached. An entry is removed on first use. */
const decodedAhead = new WeakMap<EncodedImage, Samples>();

function decoderOf(image: EncodedImage): Decoder | undefined {
  const ready = decodedAhead.get(image);
  decodedAhead.delete(image);
  if (ready) return () => ready;
  const gif = image.format === "gif" && !image.frame && decodeSimpleGif(image.bytes);
  if (gif) return () => gif;
  if (!hasTiledPlanes(image)) return DECODERS[image.format];
  return (_file, header, onDamage) => decodeTiledPlanes(image, header, onDamage);
}

/**
 * Decodes a picture to check that it is decodable. Only HEIC is slow enough for the result to be worth
 * caching.
 */
export async function decodeAhead(
  image: EncodedImage,
  header: ImageHeader,
  signal?: AbortSignal,
): Promise<void> {
  const samples = await decodeSamples(image, header, damageReporter(), signal);
  if (image.format === "heic") decodedAhead.set(image, samples);
}

export function headerWithinLimits(image: EncodedImage, limits: Readonly<Limits>): ImageHeader {
  const header = readHeader(image);
  checkLimit(limits, "pixels", header.width * header.height);
  return header;
}

/** Reports damage that decoders do not detect, and converts a TIFF page to a form that they can read. */
async function prepare(
  image: EncodedImage,
  header: ImageHeader,
  onDamage: OnDamage,
): Promise<[EncodedImage, ImageHeader]> {
  if (hasSilentDamage(image, header)) onDamage();
  if (image.format !== "tiff") return [image, header];
  const plain = imageFromBytes(await plainTiffPage(image, onDamage));
  return [plain, readHeader(plain)];
}

/** Decodes a picture's samples without converting them from its own colour profile. */
export async function decodeSamples(
  given: EncodedImage,
  givenHeader: ImageHeader,
  onDamage: OnDamage,
  signal?: AbortSignal,
): Promise<Samples> {
  const [image, header] = await prepare(given, givenHeader, onDamage);
  return (
    decoderOf(image)?.(image.bytes, header, onDamage, signal) ??
    decodeWithSharp(image, header, true, onDamage)
  );
}

/**
 * Decodes a picture to sRGB pixels. The EXIF orientation is not applied. `warn` is called when the picture is
 * damaged but could still be decoded. `signal` stops the decoding of a large picture.
 */
export async function decodeImage(
  image: Image,
  limits: Readonly<Limits> = DEFAULT_LIMITS,
  warn?: (warning: Warning) => void,
  signal?: AbortSignal,
): Promise<PixelImage> {
  if (image.kind === "pixels") return image;
  const onDamage = damageReporter(warn);
  const [file, header] = await prepare(image, headerWithinLimits(image, limits), onDamage);
  const decoder = decoderOf(file);
  const { iccProfile } = header;
  const hasOtherColors = iccProfile !== undefined && !isSrgb(iccProfile);
  if (!decoder || (hasOtherColors && file.format === "png")) {
    return pixelsOf(await decodeWithSharp(file, header, false, onDamage));
  }
  const samples = await decoder(file.bytes, header, onDamage, signal);
  if (!hasOtherColors || samples.colorSpace === "cmyk") return pixelsOf(samples);
  // sharp accepts an input profile only when it is embedded in a file.
  return decodeImage(imageFromBytes(pngWithProfile(samples, iccProfile)), limits);
}

/**
 * A cheap damage check for a file that is copied to the output without decoding. A JPEG is decoded only when
 * its structure looks wrong.
 */
export async function showsDamage(
  image: Pick<EncodedImage, "format" | "bytes">,
  limits: Readonly<Limits>,
): Promise<boolean> {
  if (image.format === "jp2") return !isSoundJpeg2000(image.bytes);
  const scans = image.format === "jpeg" ? checkScans(image.bytes) : "sound";
  if (scans !== "doubtful") return scans === "zeroed";
  let isDamaged = false;
  const onDamage = () => {
    isDamaged = true;
  };
  try {
    const jpeg = imageFromBytes(image.bytes);
    await decodeWithSharp(jpeg, headerWithinLimits(jpeg, limits), true, onDamage);
  } catch (error) {
    return error instanceof PlatenError && ["damaged-input", "unknown-format"].includes(error.code);
  }
  return isDamaged;
}

/** Decoded pixels, with the orientation and resolution that the file states. */
export type LoadedImage = PixelImage &
  Pick<ImageInfo, "orientation" | "resolution" | "isCorrectedResolution">;

/** Decodes a file in any of the formats. */
export async function loadImage(
  bytes: Uint8Array,
  options: LoadOptions & { limits?: Readonly<Limits>; warn?: (warning: Warning) => void } = {},
): Promise<LoadedImage> {
  const { orientation, resolution, isCorrectedResolution } = imageInfo(bytes, options);
  const pixels = await decodeImage(imageFromBytes(bytes, options.frame), options.limits, options.warn);
  return { ...pixels, orientation, resolution, isCorrectedResolution };
}
