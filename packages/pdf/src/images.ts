import {
  type Color,
  checkLimit,
  damaged,
  type EncodedImage,
  type Image,
  isMissingDependency,
  messageOf,
  type PixelImage,
  PlatenError,
} from "@platen/model/internal";
import { imageFromBytes } from "@platen/raster";
import { asDict, asNumber, type Client, pdfjs } from "./pdfjs/core.js";
import type { Dict, Evaluator, ImageRequest, PdfImage, PdfStream, Raster } from "./pdfjs/types.js";

/** The operand of the operator that paints an image. A stencil paints where its bits are 0. */
export type Picture = { image: Image; interpolate: boolean } | { stencil: Raster };

/** The total size of the image cache. With it, a logo on every page is decoded and stored once. */
const CACHE_BYTES = 64 * 1024 * 1024;

const MOST_BITS = 32;
const ONE_BIT_GREY = 1;
const RGBA = 3;
const PLAIN_COLOR_SPACES = new Set(["DeviceGray", "DeviceRGB", "CalGray", "CalRGB", "ICCBased"]);
const OPAQUE_STENCIL: Raster = { width: 1, height: 1, data: Uint8Array.of(0) };

/** Decodes a file's images, and caches those that were used most recently. */
export class ImageCache {
  private readonly pictures = new Map<string, Picture>();
  private byteCount = 0;

  constructor(private readonly file: Client) {}

  async paint(evaluator: Evaluator, request: ImageRequest): Promise<void> {
    const { dict } = request.image;
    try {
      const picture = this.pictures.get(dict.objId ?? "") ?? (await this.decode(evaluator, request));
      if (dict.objId) this.store(dict.objId, picture);
      const layer = dict.has("OC")
        ? await evaluator.parseMarkedContentProps(dict.get("OC"), request.resources)
        : undefined;
      const code = pdfjs().OPS.paintImageXObject ?? 0;
      request.operatorList.addImageOps(code, [picture], layer, dict.has("SMask"));
    } catch (error) {
      if (isMissingDependency(error) || (error instanceof PlatenError && error.code === "limit-exceeded"))
        this.file.fail(error);
      else
        this.file.warn("damaged-image", `A picture cannot be read, and is left out (${messageOf(error)}).`);
    }
  }

  private async decode(evaluator: Evaluator, request: ImageRequest): Promise<Picture> {
    const { BaseStream, PDFImage } = pdfjs();
    const { image } = request;
    for (const stream of [image, image.dict.get("SMask"), image.dict.get("Mask")]) {
      if (!(stream instanceof BaseStream)) continue;
      checkLayout(stream.dict);
      checkLimit(this.file.limits, "pixels", declaredPixels(stream));
    }
    if (image.dict.get("IM", "ImageMask")) {
      const stencil = await PDFImage.createMask({ image });
      if ("data" in stencil && !(stencil.width * stencil.height > 0)) throw damaged("it has no size");
      return { stencil: "data" in stencil ? stencil : OPAQUE_STENCIL };
    }

    const parsed = await PDFImage.buildImage({
      xref: evaluator.xref,
      res: request.resources,
      image,
      isInline: request.isInline,
      pdfFunctionFactory: evaluator._pdfFunctionFactory,
      globalColorSpaceCache: evaluator.globalColorSpaceCache,
      localColorSpaceCache: request.localColorSpaceCache,
    });
    checkLimit(this.file.limits, "pixels", parsed.drawWidth * parsed.drawHeight);
    return {
      image: untouchedJpeg(image, parsed) ?? toPixels(await parsed.createImageData(false, false)),
      interpolate: parsed.interpolate === true,
    };
  }

  private store(id: string, picture: Picture): void {
    if (!this.pictures.delete(id)) this.byteCount += sizeOf(picture);
    this.pictures.set(id, picture);
    for (const [oldestId, oldest] of this.pictures) {
      if (this.byteCount <= CACHE_BYTES || oldestId === id) break;
      this.pictures.delete(oldestId);
      this.byteCount -= sizeOf(oldest);
    }
  }
}

function sizeOf(picture: Picture): number {
  return "image" in picture ? picture.image.bytes.length : picture.stencil.data.length;
}

/** pdf.js does not validate an image's size or bit depth, and absurd values keep it busy for a long time. */
export function checkLayout(dict: Dict): void {
  const sides = [dict.get("W", "Width"), dict.get("H", "Height")].map((side) => asNumber(side) ?? 0);
  if (!sides.every((side) => Number.isInteger(side) && side >= 0))
    throw damaged("its size is not in whole pixels");
  const depth = asNumber(dict.get("BPC", "BitsPerComponent")) ?? 0;
  if (!Number.isInteger(depth) || depth < 0 || depth > MOST_BITS)
    throw damaged(`it has ${depth} bits a component`);
}

/** pdf.js decodes a JPEG at the size of its own header, whatever the dictionary says. */
function declaredPixels(stream: PdfStream): number {
  const side = (key: string, fullKey: string) => asNumber(stream.dict.get(key, fullKey)) ?? 0;
  const { width = 0, height = 0 } = jpegOf(stream) ?? {};
  return Math.max(side("W", "Width") * side("H", "Height"), width * height);
}

function jpegOf(stream: PdfStream): EncodedImage | undefined {
  try {
    return stream instanceof pdfjs().JpegStream ? imageFromBytes(stream.bytes) : undefined;
  } catch {
    // pdf.js's decoder accepts more, such as bytes before the first marker.
    return undefined;
  }
}

/** Returns the stream's JPEG bytes undecoded, if an ordinary decoder would show them as the PDF intends. */
function untouchedJpeg(stream: PdfStream, parsed: PdfImage): EncodedImage | undefined {
  const { colorSpace } = parsed;
  if (!(stream instanceof pdfjs().JpegStream) || parsed.smask || parsed.mask || parsed.needsDecode) return;
  if (!colorSpace || !PLAIN_COLOR_SPACES.has(colorSpace.name) || colorSpace.numComps > 3) return;
  if (asDict(stream.params)?.get("ColorTransform") === 0 && colorSpace.numComps > 1) return;
  const image = jpegOf(stream);
  return image?.width === parsed.drawWidth && image.height === parsed.drawHeight ? image : undefined;
}

function toPixels(raster: Raster & { kind: number }): PixelImage {
  if (raster.kind === ONE_BIT_GREY) return unpackBits(raster, [0], [255]);
  const { width, height, data } = raster;
  const channels = raster.kind === RGBA ? 4 : 3;
  // A stream may be longer or shorter than its picture; what is missing stays blank.
  const bytes = new Uint8Array(width * height * channels).fill(255, data.length);
  bytes.set(data.subarray(0, bytes.length));
  const grey = channels === 3 ? greyLevels(bytes) : undefined;
  return { kind: "pixels", width, height, channels: grey ? 1 : channels, bytes: grey ?? bytes };
}

/** pdf.js widens grey to RGB, which would make the output three times the size. */
function greyLevels(colors: Uint8Array): Uint8Array | undefined {
  const levels = new Uint8Array(colors.length / 3);
  for (let pixel = 0, offset = 0; pixel < levels.length; pixel++, offset += 3) {
    const level = colors[offset] ?? 0;
    if (colors[offset + 1] !== level || colors[offset + 2] !== level) return undefined;
    levels[pixel] = level;
  }
  return levels;
}

function unpackBits({ width, height, data }: Raster, zero: number[], one: number[]): PixelImage {
  const channels = zero.length === 1 ? 1 : 4;
  const bytes = new Uint8Array(width * height * channels);
  const rowBytes = (width + 7) >> 3;
  let offset = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = (data[y * rowBytes + (x >> 3)] ?? 0xff) & (0x80 >> (x & 7)) ? one : zero;
      for (let channel = 0; channel < channels; channel++) bytes[offset++] = pixel[channel] ?? 0;
    }
  }
  return { kind: "pixels", width, height, channels, bytes };
}

const lastInked = new WeakMap<Raster, { key: string; image: PixelImage }>();

/**
 * Converts a stencil mask to an RGBA image, which has the colour where the mask paints and is transparent elsewhere.
 */
export function inkStencil(stencil: Raster, { r, g, b, a }: Color): PixelImage {
  const ink = [r, g, b, Math.round(a * 255)];
  const key = ink.join();
  let inked = lastInked.get(stencil);
  if (inked?.key !== key) {
    inked = { key, image: unpackBits(stencil, ink, [r, g, b, 0]) };
    lastInked.set(stencil, inked);
  }
  return inked.image;
}
