import { buffer } from "node:stream/consumers";
import {
  checkOptions,
  invalidOption,
  type OptionSchema,
  type PixelImage,
  PlatenError,
} from "@platen/model/internal";
import { encodeWithSharp } from "./codecs/sharp.js";
import type { Resolution } from "./header/header.js";
import { withChannels } from "./pixels/channels.js";
import { bilevelSamples, type Samples, samplesOf } from "./pixels/samples.js";
import { encodePng, type RowSource } from "./png/encode.js";
import { rewriteResolution } from "./resolution/rewrite.js";
import { compressTiffPage, joinTiffPages } from "./tiff/encode.js";

/** How pixels are written as a file. */
export interface EncodeOptions {
  /**
   * Black and white, grey, RGB or RGBA. The default is the depth of the pixels, if the format supports it.
   */
  bitsPerPixel?: 1 | 8 | 24 | 32;
  /** For JPEG and WebP, from 1 to 100; the default is 90. WebP at 100 is lossless. */
  quality?: number;
  /** The default is the picture's own, if it has one. */
  resolution?: Resolution;
  /** Compress to the same bytes on every machine, more slowly. */
  portable?: boolean;
  /** Stops the compression of a large PNG or WebP picture. */
  signal?: AbortSignal;
}

type Picture = PixelImage & { resolution?: Resolution };

const DPI = { type: "number", min: 0.001, required: true, description: "Pixels an inch" } as const;
const SCHEMA: OptionSchema<EncodeOptions> = {
  bitsPerPixel: { type: "choice", values: [1, 8, 24, 32], description: "The depth" },
  quality: { type: "number", integer: true, min: 1, max: 100, description: "The quality of JPEG and WebP" },
  resolution: { type: "object", fields: { x: DPI, y: DPI }, description: "The resolution to state" },
  portable: { type: "boolean", description: "The same bytes on every machine" },
  signal: { type: "instance", of: "AbortSignal", description: "Aborts the work" },
};

const DEFAULT_QUALITY = 90;
const CHANNELS = { 1: 1, 8: 1, 24: 3, 32: 4 } as const;
const LONGEST_SIDE = { jpeg: 65_500, webp: 16_383 } as const;

function samplesAt(pixels: PixelImage, bitsPerPixel: EncodeOptions["bitsPerPixel"]): Samples {
  const converted = bitsPerPixel ? withChannels(pixels, CHANNELS[bitsPerPixel]) : pixels;
  return bitsPerPixel === 1 ? bilevelSamples(converted) : samplesOf(converted);
}

/** A rendered page's alpha is dropped row by row during compression, which avoids copying the whole page. */
function pngRows(pixels: PixelImage, bitsPerPixel: EncodeOptions["bitsPerPixel"]): RowSource {
  const isPage = pixels.channels === 4 && bitsPerPixel === 24;
  return isPage
    ? { ...samplesOf(pixels), hasAlpha: false, isStillRgba: true }
    : samplesAt(pixels, bitsPerPixel);
}

/** Encodes pixels as a file. If the format or depth has no alpha, the picture is flattened onto white. */
export async function encodeImage(
  pixels: Picture,
  format: "png" | "jpeg" | "webp" | "tiff",
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  const settings = { resolution: pixels.resolution, ...checkOptions(SCHEMA, options, "options") };
  switch (format) {
    case "png":
      return encodePng(pngRows(pixels, settings.bitsPerPixel), settings);
    case "tiff":
      return buffer(encodeTiffPages([pixels], settings));
    case "jpeg":
    case "webp":
      return encodeLossy(pixels, format, settings);
    default:
      throw invalidOption("the format", "one of png, jpeg, webp, tiff", format);
  }
}

async function encodeLossy(
  pixels: PixelImage,
  format: "jpeg" | "webp",
  options: EncodeOptions,
): Promise<Uint8Array> {
  const { bitsPerPixel, quality = DEFAULT_QUALITY, resolution, signal } = options;
  if (bitsPerPixel === 1 || (bitsPerPixel === 32 && format === "jpeg")) {
    throw invalidOption("bitsPerPixel", format === "jpeg" ? "8 or 24" : "8, 24 or 32", bitsPerPixel);
  }
  if (Math.max(pixels.width, pixels.height) > LONGEST_SIDE[format]) {
    const message = `A ${format.toUpperCase()} picture cannot be more than ${LONGEST_SIDE[format]} pixels wide or high.`;
    throw new PlatenError("limit-exceeded", message, { hint: "Lower the resolution, or write PNG or TIFF." });
  }
  const wanted = bitsPerPixel ? CHANNELS[bitsPerPixel] : pixels.channels;
  const channels = wanted === 4 && format === "jpeg" ? 3 : wanted;
  const file = await encodeWithSharp(withChannels(pixels, channels), format, quality, signal);
  return resolution ? rewriteResolution(file, resolution) : file;
}

/**
 * Streams a multi-page TIFF file in chunks, as its pages arrive. Pages of one bit per pixel are stored as
 * CCITT G4.
 */
export function encodeTiffPages(
  pages: AsyncIterable<Picture> | Iterable<Picture>,
  options: EncodeOptions = {},
): AsyncIterable<Uint8Array> {
  const settings = checkOptions(SCHEMA, options, "options");
  async function* compressed() {
    for await (const page of pages) {
      yield compressTiffPage(samplesAt(page, settings.bitsPerPixel), {
        resolution: page.resolution,
        ...settings,
      });
    }
  }
  return joinTiffPages(compressed());
}
