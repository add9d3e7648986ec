import { setColors } from "../pixels/channels.js";
import { unfilter } from "../png/filters.js";

/**
 * Parts rows into their colours and their alpha. Each row starts with `leadBytes` that both get.
 * A PNG filter predicts each channel from that channel alone, so filtered rows can be parted too.
 * With `inPlace` the colours overwrite the rows, which saves touching as much fresh memory again.
 */
export function splitAlpha(
  rows: Uint8Array,
  layout: { width: number; height: number; colorBytes: number; alphaBytes: number; leadBytes: number },
  inPlace = false,
): { color: Uint8Array; alpha: Uint8Array } {
  const { width, height, colorBytes, alphaBytes, leadBytes } = layout;
  const colorLength = (leadBytes + width * colorBytes) * height;
  const color = inPlace ? rows.subarray(0, colorLength) : new Uint8Array(colorLength);
  const alpha = new Uint8Array((leadBytes + width * alphaBytes) * height);
  const isRgba = colorBytes === 3 && alphaBytes === 1;
  const [rowView, colorView, alphaView] = [viewOf(rows), viewOf(color), viewOf(alpha)];
  let from = 0;
  let toColor = 0;
  let toAlpha = 0;
  for (let y = 0; y < height; y++) {
    for (let at = 0; at < leadBytes; at++) color[toColor++] = alpha[toAlpha++] = rows[from++] ?? 0;
    const quickly = isRgba ? width - (width % 4) : 0;
    splitRgba(rowView, from, colorView, toColor, alphaView, toAlpha, quickly);
    from += 4 * quickly;
    toColor += 3 * quickly;
    toAlpha += quickly;
    for (let x = quickly; x < width; x++) {
      for (let at = 0; at < colorBytes; at++) color[toColor++] = rows[from++] ?? 0;
      for (let at = 0; at < alphaBytes; at++) alpha[toAlpha++] = rows[from++] ?? 0;
    }
  }
  return { color, alpha };
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The usual case, four pixels at a time: four words in, three of colour and one of alpha out. */
function splitRgba(
  rows: DataView,
  from: number,
  color: DataView,
  toColor: number,
  alpha: DataView,
  toAlpha: number,
  count: number,
): void {
  for (let x = 0; x < count; x += 4) {
    const a = rows.getInt32(from + 4 * x, true);
    const b = rows.getInt32(from + 4 * x + 4, true);
    const c = rows.getInt32(from + 4 * x + 8, true);
    const d = rows.getInt32(from + 4 * x + 12, true);
    setColors(color, toColor + 3 * x, a, b, c, d);
    alpha.setInt32(toAlpha + x, (a >>> 24) | ((b >>> 24) << 8) | ((c >>> 24) << 16) | (d & 0xff000000), true);
  }
}

/** As `isOpaque`, for filtered rows. Below an opaque row, each filter has one way to write another. */
export function isOpaqueFiltered(alpha: Uint8Array, rowBytes: number, step: number): boolean {
  const stride = rowBytes + 1;
  const opaqueByFilter = new Map<number | undefined, Uint8Array>();
  if (!isOpaque(unfilter(alpha, rowBytes, 1, step))) return false;
  for (let start = stride; start < alpha.length; start += stride) {
    const row = alpha.subarray(start, start + stride);
    const known = opaqueByFilter.get(row[0]);
    if (known) {
      if (Buffer.compare(known, row) !== 0) return false;
    } else {
      const belowFirst = Buffer.concat([alpha.subarray(0, stride), row]);
      if (!isOpaque(unfilter(belowFirst, rowBytes, 2, step))) return false;
      opaqueByFilter.set(row[0], row);
    }
  }
  return true;
}

export function isOpaque(alpha: Uint8Array): boolean {
  for (let at = 0; at < alpha.length; at++) if (alpha[at] !== 255) return false;
  return true;
}
