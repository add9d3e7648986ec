import { endianness } from "node:os";
import { damaged, type EncodedImage, messageOf, type PixelImage, PlatenError } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type createSharp from "sharp";
import type { Sharp, SharpOptions } from "sharp";
import type { OnDamage } from "../damage.js";
import { COMPONENTS, type ImageHeader } from "../header/header.js";
import type { Samples } from "../pixels/samples.js";
import { encodeWebpInChild } from "./webp-process.js";

const assets = assetsOf("@platen/raster", import.meta.url, "images");

const SPACES = {
  8: { gray: "b-w", rgb: "srgb", cmyk: "cmyk" },
  16: { gray: "grey16", rgb: "rgb16", cmyk: "cmyk" },
} as const;

const UNCHECKED_PIXELS = 16_000_000;
/** A WebP picture up to this size is encoded in this process, because starting another would cost too much. */
const MOST_WEBP_PIXELS_HERE = 4_000_000;

/** Decoder warnings about small faults that scanners and phones produce. None of them loses a pixel. */
const HARMLESS = new RegExp(
  [
    "Invalid SOS parameters for sequential",
    "unknown JFIF revision",
    // Padding between segments, or a little of it after the last scan.
    "extraneous bytes before marker 0x(?!d[0-79])",
    " [1-7] extraneous bytes before marker 0xd9",
    "Old-style LZW",
    "ExtraSamples doesn't match",
    "JPEG strip size exceeds",
    "subsampling",
    "8-bit colormap",
    "profile",
    "iCCP",
  ].join("|"),
  "i",
);
const SAYS_NOTHING = /^Warning treated as error|^error in tile/;

async function open(bytes: Uint8Array, options: SharpOptions): Promise<Sharp> {
  const sharp = assets.load<typeof createSharp>("sharp");
  // Callers have checked the pixel limit.
  return sharp(bytes, { limitInputPixels: false, ...options });
}

/**
 * Decodes to sRGB, or with `asStored` to the file's own colour space and depth. It tries strict mode first,
 * because in lenient mode libvips silently fills in what it cannot decode.
 */
export async function decodeWithSharp(
  image: EncodedImage,
  header: ImageHeader,
  asStored: boolean,
  onDamage: OnDamage,
): Promise<Samples> {
  try {
    return await decode(image, header, asStored, "warning");
  } catch (error) {
    if (!(error instanceof PlatenError) || error.code !== "damaged-input") throw error;
    const samples = await decode(image, header, asStored, "truncated");
    const complaints = messageOf(error.cause).trim().split("\n");
    const harmless = complaints.filter((line) => HARMLESS.test(line));
    const others = complaints.filter((line) => !HARMLESS.test(line) && !SAYS_NOTHING.test(line));
    if (harmless.length === 0 || others.length > 0) onDamage();
    return samples;
  }
}

async function decode(
  image: EncodedImage,
  header: ImageHeader,
  asStored: boolean,
  failOn: SharpOptions["failOn"],
): Promise<Samples> {
  const colorSpace = header.colorSpace === "cmyk" && !asStored ? "rgb" : header.colorSpace;
  const bitsPerComponent = asStored && header.bitsPerComponent === 16 ? 16 : 8;
  const space = SPACES[bitsPerComponent][colorSpace];
  // The limit was checked against our reading of the header, which a crafted file can make differ from sharp's.
  const limitInputPixels = Math.max(UNCHECKED_PIXELS, 2 * header.width * header.height);
  const pipeline = await open(image.bytes, {
    page: image.frame,
    ignoreIcc: asStored,
    limitInputPixels,
    failOn,
  });
  if (
    colorSpace === "cmyk" ||
    (colorSpace === "gray" && !header.iccProfile && header.bitsPerComponent <= 8)
  ) {
    pipeline.pipelineColourspace(space);
  }
  pipeline.toColourspace(colorSpace === "gray" && header.hasAlpha ? SPACES[bitsPerComponent].rgb : space);
  try {
    const { data, info } = await pipeline
      .raw({ depth: bitsPerComponent === 16 ? "ushort" : "uchar" })
      .toBuffer({ resolveWithObject: true });
    const given = colorSpace === "cmyk" ? "cmyk" : info.channels < 3 ? "gray" : "rgb";
    return {
      width: info.width,
      height: info.height,
      colorSpace: given,
      hasAlpha: info.channels > COMPONENTS[given],
      bitsPerComponent,
      bytes: bitsPerComponent === 16 && endianness() === "LE" ? data.swap16() : data,
    };
  } catch (error) {
    throw damaged(`the picture cannot be decoded (${messageOf(error).trim().split("\n")[0]})`, error);
  }
}

export async function encodeWithSharp(
  image: PixelImage,
  format: "jpeg" | "webp",
  quality: number,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const { width, height, channels } = image;
  const webp = { quality, lossless: quality === 100 };
  if (format === "webp" && width * height > MOST_WEBP_PIXELS_HERE) {
    const file = await encodeWebpInChild(image, webp, assets.path("sharp"), signal);
    if (file) return file;
  }
  const pipeline = await open(image.bytes, { raw: { width, height, channels } });
  if (format === "webp") return pipeline.webp(webp).toBuffer();
  // Chroma subsampling blurs coloured text, so it is off at high quality.
  const chromaSubsampling = quality >= 90 ? "4:4:4" : "4:2:0";
  return pipeline
    .toColourspace(channels === 1 ? "b-w" : "srgb")
    .jpeg({ quality, chromaSubsampling })
    .toBuffer();
}
