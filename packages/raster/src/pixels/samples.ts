import type { PixelImage } from "@platen/model";
import { COMPONENTS, type ColorSpace } from "../header/header.js";

/** Decoded pixels in the file's own colours and depth. Rows start on a byte; 16 bits are big-endian. */
export interface Samples {
  width: number;
  height: number;
  colorSpace: ColorSpace;
  hasAlpha: boolean;
  bitsPerComponent: 1 | 8 | 16;
  bytes: Uint8Array;
}

export function channelsOf({ colorSpace, hasAlpha }: Pick<Samples, "colorSpace" | "hasAlpha">): number {
  return COMPONENTS[colorSpace] + Number(hasAlpha);
}

export function rowBytesOf(width: number, bitsPerPixel: number): number {
  return Math.ceil((width * bitsPerPixel) / 8);
}

export function samplesOf({ width, height, channels, bytes }: PixelImage): Samples {
  const colorSpace = channels === 1 ? "gray" : "rgb";
  return { width, height, colorSpace, hasAlpha: channels === 4, bitsPerComponent: 8, bytes };
}

/** Samples of 8 or 16 bits, as the model's pixels. */
export function pixelsOf(samples: Samples): PixelImage {
  const { width, height, colorSpace, hasAlpha } = samples;
  const bytes = samples.bitsPerComponent === 16 ? highBytes(samples.bytes) : samples.bytes;
  if (colorSpace === "cmyk")
    return { kind: "pixels", width, height, channels: 3, bytes: inksToRgb(bytes, channelsOf(samples)) };
  if (!hasAlpha) return { kind: "pixels", width, height, channels: colorSpace === "gray" ? 1 : 3, bytes };
  return {
    kind: "pixels",
    width,
    height,
    channels: 4,
    bytes: colorSpace === "gray" ? spreadGray(bytes) : bytes,
  };
}

function highBytes(wide: Uint8Array): Uint8Array {
  const narrow = new Uint8Array(wide.length / 2);
  for (let at = 0; at < narrow.length; at++) narrow[at] = wide[2 * at] ?? 0;
  return narrow;
}

/** An approximation without a profile, for the rare CMYK files that sharp cannot read. */
function inksToRgb(inks: Uint8Array, step: number): Uint8Array {
  const rgb = new Uint8Array((inks.length / step) * 3);
  for (let from = 0, to = 0; from < inks.length; from += step) {
    const light = 1 - (inks[from + 3] ?? 0) / 255;
    for (let ink = 0; ink < 3; ink++) rgb[to++] = Math.round((255 - (inks[from + ink] ?? 0)) * light);
  }
  return rgb;
}

function spreadGray(grayAlpha: Uint8Array): Uint8Array {
  const rgba = new Uint8Array(grayAlpha.length * 2);
  for (let at = 0; at < grayAlpha.length; at += 2) {
    rgba[2 * at] = rgba[2 * at + 1] = rgba[2 * at + 2] = grayAlpha[at] ?? 0;
    rgba[2 * at + 3] = grayAlpha[at + 1] ?? 0;
  }
  return rgba;
}

const MID_GRAY = 128;

/** Grey pixels at one bit each, with 1 for white. */
export function bilevelSamples({ width, height, bytes: gray }: PixelImage): Samples {
  const rowBytes = rowBytesOf(width, 1);
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if ((gray[y * width + x] ?? 0) < MID_GRAY) continue;
      const at = y * rowBytes + (x >> 3);
      bytes[at] = (bytes[at] ?? 0) | (0x80 >> (x & 7));
    }
  }
  return { width, height, colorSpace: "gray", hasAlpha: false, bitsPerComponent: 1, bytes };
}
