import { type RenderedPage, renderPage } from "@platen/draw-engine";
import {
  type Color,
  type Context,
  colorFromHex,
  invalidOption,
  type Page,
  pause,
  WHITE,
} from "@platen/model/internal";
import { type EncodeOptions, encodeImage, encodeTiffPages } from "@platen/raster";
import type { DocumentFormatWriter, PageFormatWriter } from "../writer.js";
import type { JpegOptions, PngOptions, TiffOptions, WebpOptions } from "./options.js";

type ImageOptions = PngOptions & { quality?: number };

function backgroundOf({ background, bitsPerPixel }: ImageOptions): Color | undefined {
  const name = background?.toLowerCase() ?? (bitsPerPixel === 32 ? "transparent" : "white");
  if (name === "transparent") return undefined;
  const color = name === "white" ? WHITE : colorFromHex(name);
  if (!color) throw invalidOption("background", "a colour as RRGGBB, white or transparent", background);
  return color;
}

async function paint(page: Page, options: ImageOptions, context: Context): Promise<RenderedPage> {
  const { dpi, width, height } = options;
  const pixels = await renderPage(page, { dpi, width, height, background: backgroundOf(options) }, context);
  await pause(context.signal);
  return pixels;
}

function encodingOf(options: ImageOptions, context: Context): EncodeOptions {
  const { bitsPerPixel = backgroundOf(options) ? 24 : undefined, quality } = options;
  return { bitsPerPixel, quality, portable: context.engine === "multiplatform", signal: context.signal };
}

function pageWriter(format: "png" | "jpeg" | "webp"): PageFormatWriter<ImageOptions> {
  return async (page, options, context) =>
    encodeImage(await paint(page, options, context), format, encodingOf(options, context));
}

/** Writes a page as a PNG picture. */
export const writePng: PageFormatWriter<PngOptions> = pageWriter("png");

/** Writes a page as a JPEG picture. */
export const writeJpeg: PageFormatWriter<JpegOptions> = pageWriter("jpeg");

/** Writes a page as a WebP picture. */
export const writeWebp: PageFormatWriter<WebpOptions> = pageWriter("webp");

/** Writes all pages as one TIFF file, holding only one of them as pixels at a time. */
export const writeTiff: DocumentFormatWriter<TiffOptions> = async (input, output, options, context) => {
  async function* pictures() {
    for await (const page of input.pages()) yield paint(page, options, context);
  }
  for await (const bytes of encodeTiffPages(pictures(), encodingOf(options, context)))
    await output.write(bytes);
};
