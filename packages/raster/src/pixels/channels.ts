import type { PixelImage } from "@platen/model";

/** The shares of red, green and blue in brightness (ITU-R BT.601), in 256ths. */
const LUMA = { red: 77, green: 150, blue: 29 } as const;

const WHITE_WORD = -1;

/** Converts a picture to grey, RGB or RGBA. Dropping alpha flattens the picture onto white. */
export function withChannels(image: PixelImage, channels: PixelImage["channels"]): PixelImage {
  if (image.channels === channels) return image;
  const bytes = new Uint8Array(image.width * image.height * channels);
  copyChannels(image.bytes, image.channels, bytes, channels);
  return { ...image, channels, bytes };
}

/** Converts `source`, which has `step` channels per pixel, into `bytes`, which has `channels` per pixel. */
export function copyChannels(source: Uint8Array, step: number, bytes: Uint8Array, channels: number): void {
  const toNextColor = step === 1 ? 0 : 1;
  const copied = step === 4 && channels === 3 ? copyOpaqueStart(source, bytes) : 0;
  for (let from = copied * step, to = copied * channels; to < bytes.length; from += step, to += channels) {
    let red = source[from] ?? 0;
    let green = source[from + toNextColor] ?? 0;
    let blue = source[from + 2 * toNextColor] ?? 0;
    const alpha = step === 4 ? (source[from + 3] ?? 0) : 255;
    if (alpha < 255) {
      red = onWhite(red, alpha);
      green = onWhite(green, alpha);
      blue = onWhite(blue, alpha);
    }
    if (channels === 1) {
      bytes[to] = (red * LUMA.red + green * LUMA.green + blue * LUMA.blue + 128) >> 8;
      continue;
    }
    bytes[to] = red;
    bytes[to + 1] = green;
    bytes[to + 2] = blue;
    if (channels === 4) bytes[to + 3] = 255;
  }
}

/**
 * Copies RGBA to RGB four pixels at a time, until a pixel is not opaque. Returns the number of pixels copied.
 */
function copyOpaqueStart(rgba: Uint8Array, rgb: Uint8Array): number {
  const from = new DataView(rgba.buffer, rgba.byteOffset, rgba.length);
  const to = new DataView(rgb.buffer, rgb.byteOffset, rgb.length);
  const count = rgb.length / 3;
  rgb.fill(255);
  let pixel = 0;
  for (; pixel + 4 <= count; pixel += 4) {
    const a = from.getInt32(4 * pixel, true);
    const b = from.getInt32(4 * pixel + 4, true);
    const c = from.getInt32(4 * pixel + 8, true);
    const d = from.getInt32(4 * pixel + 12, true);
    const common = a & b & c & d;
    if (common === WHITE_WORD) continue;
    if (common >>> 24 !== 255) break;
    setColors(to, 3 * pixel, a, b, c, d);
  }
  return pixel;
}

/** Stores the colours of four RGBA pixels, each given as a little-endian word, as three words. */
function setColors(rgb: DataView, at: number, a: number, b: number, c: number, d: number): void {
  rgb.setInt32(at, (a & 0xffffff) | (b << 24), true);
  rgb.setInt32(at + 4, ((b >> 8) & 0xffff) | (c << 16), true);
  rgb.setInt32(at + 8, ((c >> 16) & 0xff) | (d << 8), true);
}

function onWhite(value: number, alpha: number): number {
  return 255 - Math.round(((255 - value) * alpha) / 255);
}
