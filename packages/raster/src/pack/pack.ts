import { DEFAULT_LIMITS, type EncodedImage, type Image, type Limits, type PixelImage } from "@platen/model";
import { pause } from "@platen/model/internal";
import { type Deflater, openDeflater } from "../codecs/deflate.js";
import { damageReporter, type OnDamage, type Warn } from "../damage.js";
import { decodeImage, decodeSamples, headerWithinLimits, showsDamage } from "../decode.js";
import { COMPONENTS, type ImageHeader } from "../header/header.js";
import { profileFits } from "../header/icc.js";
import { withChannels } from "../pixels/channels.js";
import { bilevelSamples, pixelsOf, type Samples, samplesOf } from "../pixels/samples.js";
import { inflateBands, isOneBand, rowsPerBand } from "../png/bands.js";
import { hasRightChecksums } from "../png/chunks.js";
import { compressRows } from "../png/encode.js";
import { isMostlyPredicted } from "../png/filters.js";
import { type PngFile, readPng } from "../png/header.js";
import { encodeGroup4 } from "../tiff/group4.js";
import type { PackedImage, PackOptions } from "./packed-image.js";
import { isOpaque, OpacityWatch, type Planes, splitAlpha } from "./split-alpha.js";
import { untouchedStream } from "./untouched.js";

type Shape = Pick<PackedImage, "width" | "height" | "colorSpace" | "bitsPerComponent">;

/** Prepares a picture for a PDF with no loss, and without decoding it where PDF can hold its data. */
export async function packImage(
  image: Image,
  limits: Readonly<Limits> = DEFAULT_LIMITS,
  options: PackOptions = {},
  warn?: Warn,
): Promise<PackedImage> {
  if (image.kind === "pixels") return packPixels(image, options);
  const header = headerWithinLimits(image, limits);
  const isBarred =
    (options.jpeg2000 === false && image.format === "jp2") ||
    (options.sixteenBit === false && header.bitsPerComponent > 8) ||
    (options.cmyk === false && header.colorSpace === "cmyk") ||
    (options.alpha === false && header.hasAlpha);
  if (isBarred) return packPixels(await decodeImage(image, limits, warn, options.signal), options);

  const packed = await packAsStored(image, header, limits, options, damageReporter(warn));
  const { iccProfile } = header;
  return iccProfile && profileFits(iccProfile, packed.colorSpace) ? { ...packed, iccProfile } : packed;
}

async function packAsStored(
  image: EncodedImage,
  header: ImageHeader,
  limits: Readonly<Limits>,
  options: PackOptions,
  onDamage: OnDamage,
): Promise<PackedImage> {
  const stream = untouchedStream(image, header);
  if (stream) {
    if (!stream.isCutShort && (await showsDamage(image, limits))) onDamage();
    return { ...shapeOf(header), ...stream };
  }
  const png = image.format === "png" ? readPng(image.bytes) : undefined;
  if (png && header.hasAlpha && !png.transparency && !png.interlaced && hasRightChecksums(image.bytes))
    return packPngWithAlpha(png, options);

  const samples = await decodeSamples(image, header, onDamage, options.signal);
  await pause(options.signal);
  if (header.bitsPerComponent > 1 || samples.colorSpace !== "gray" || samples.hasAlpha) {
    return packSamples(samples, options);
  }
  return faxImage(pixelsOf(samples));
}

function isBilevel(levels: Uint8Array): boolean {
  for (let at = 0; at < levels.length; at++) if (levels[at] !== 0 && levels[at] !== 255) return false;
  return true;
}

function faxImage(gray: PixelImage): PackedImage {
  const samples = bilevelSamples(gray);
  return { ...shapeOf(samples), encoding: { kind: "ccitt" }, data: encodeGroup4(samples) };
}

async function packPixels(pixels: PixelImage, options: PackOptions): Promise<PackedImage> {
  // A scan that was read from a PDF comes as grey pixels.
  if (pixels.channels === 1 && isBilevel(pixels.bytes)) return faxImage(pixels);
  const mustFlatten = options.alpha === false && pixels.channels === 4;
  return packSamples(samplesOf(mustFlatten ? withChannels(pixels, 3) : pixels), options);
}

async function packSamples(samples: Samples, options: PackOptions): Promise<PackedImage> {
  const shape = shapeOf(samples);
  if (!samples.hasAlpha) return flateImage(shape, await compressRows(samples, options));
  const { color, alpha } = splitAlpha(samples.bytes, { ...alphaLayout(shape), leadBytes: 0 });
  const plane = { ...samples, hasAlpha: false };
  // A scanner's text layer has an alpha of only 0 or 255, which fits a one-bit mask.
  if (samples.bitsPerComponent === 8 && !isOpaque(alpha) && isBilevel(alpha)) {
    const mask = faxImage({
      kind: "pixels",
      channels: 1,
      width: shape.width,
      height: shape.height,
      bytes: alpha,
    });
    return { ...flateImage(shape, await compressRows({ ...plane, bytes: color }, options)), alpha: mask };
  }
  const [colorData, alphaData] = await Promise.all([
    compressRows({ ...plane, bytes: color }, options),
    isOpaque(alpha) ? undefined : compressRows({ ...plane, colorSpace: "gray", bytes: alpha }, options),
  ]);
  return flateImage(shape, colorData, alphaData);
}

/** Keeps the row filters that the PNG's encoder chose, which avoids unfiltering and filtering again. */
async function packPngWithAlpha(png: PngFile, { portable, signal }: PackOptions): Promise<PackedImage> {
  const shape = shapeOf(png.header);
  const layout = { ...alphaLayout(shape), leadBytes: 1 };
  const rowBytes = layout.leadBytes + shape.width * (layout.colorBytes + layout.alphaBytes);
  const packedBytes = png.data.reduce((sum, chunk) => sum + chunk.length, 0);
  const given = {
    portable,
    knownRatio: (rowBytes * shape.height) / packedBytes,
    isOneBand: isOneBand(rowBytes, shape.height),
  };
  let color: Deflater | undefined;
  // Most pictures with an alpha channel are opaque all over, so it is compressed only once it proves not to be.
  let alpha: Deflater | undefined;
  const opacity = new OpacityWatch(layout);
  let planes: Planes | undefined;
  for await (const band of inflateBands(png.data, rowBytes, shape.height)) {
    planes = splitAlpha(band, layout, planes);
    opacity.add(planes.alpha);
    color ??= await openDeflater({ ...given, isPredicted: isMostlyPredicted(band, rowBytes) });
    if (!alpha && !opacity.isOpaque) {
      alpha = await openDeflater(given);
      const rows = opacity.opaqueRows;
      const count = rowsPerBand(rowBytes, shape.height);
      while (rows.length > 0) await alpha.write(Buffer.concat(rows.splice(0, count)));
    }
    await Promise.all([color.write(planes.color), alpha?.write(planes.alpha)]);
    await pause(signal);
  }
  const [colorData = new Uint8Array(), alphaData] = await Promise.all([color?.end(), alpha?.end()]);
  return flateImage(shape, colorData, alphaData);
}

function shapeOf({ width, height, colorSpace, bitsPerComponent }: Shape): Shape {
  return { width, height, colorSpace, bitsPerComponent };
}

function alphaLayout({ width, colorSpace, bitsPerComponent }: Shape) {
  const alphaBytes = bitsPerComponent / 8;
  return { width, alphaBytes, colorBytes: COMPONENTS[colorSpace] * alphaBytes };
}

function flateImage(shape: Shape, data: Uint8Array, alphaData?: Uint8Array): PackedImage {
  const alpha = alphaData && flateImage({ ...shape, colorSpace: "gray" }, alphaData);
  return { ...shape, encoding: { kind: "flate" }, data, alpha };
}
