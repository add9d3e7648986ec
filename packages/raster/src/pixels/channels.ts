import type { PixelImage } from "@platen/model";

/** The shares of red, green and blue in brightness (ITU-R BT.601), in 256ths. */
const LUMA = { red: 77, green: 150, blue: 29 } as const;

/** The same picture as grey, RGB or RGBA. Dropping alpha lays the picture on white. */
export function withChannels(image: PixelImage, channels: PixelImage["channels"]): PixelImage {
  if (image.channels === channels) return image;
  const count = image.width * image.height;
  const source = image.bytes;
  const step = image.channels;
  const toNextColor = step === 1 ? 0 : 1;
  const bytes = new Uint8Array(count * channels);
  for (let from = 0, to = 0; to < bytes.length; from += step, to += channels) {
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
  return { ...image, channels, bytes };
}

function onWhite(value: number, alpha: number): number {
  return 255 - Math.round(((255 - value) * alpha) / 255);
}
