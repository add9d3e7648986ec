import { runAtOnce } from "@platen/model/internal";
import { asBuffer } from "../header/field-reader.js";
import { unfilter } from "../png/filters.js";

export interface AlphaLayout {
  width: number;
  colorBytes: number;
  alphaBytes: number;
  /** Each row starts with this many bytes (the PNG filter type), which are copied to both planes. */
  leadBytes: number;
}

export interface Planes {
  color: Uint8Array;
  alpha: Uint8Array;
}

/**
 * Splits rows into a colour plane and an alpha plane, reusing `buffers` if given. A PNG filter predicts each
 * channel from that channel alone, so filtered rows can be split too.
 */
export function splitAlpha(rows: Uint8Array, layout: AlphaLayout, buffers?: Planes): Planes {
  const { width, colorBytes, alphaBytes, leadBytes } = layout;
  const height = rows.length / (leadBytes + width * (colorBytes + alphaBytes));
  const plane = (name: keyof Planes, pixelBytes: number) => {
    const length = (leadBytes + width * pixelBytes) * height;
    return buffers?.[name].subarray(0, length).fill(0) ?? new Uint8Array(length);
  };
  const planes = { color: plane("color", colorBytes), alpha: plane("alpha", alphaBytes) };
  const { color, alpha } = planes;
  const [rowLength, colorLength, alphaLength] = [
    rows.length / height,
    color.length / height,
    alpha.length / height,
  ];
  const fastPixels = colorBytes === 3 && alphaBytes === 1 ? width - (width % 4) : 0;
  const [rowView, colorView, alphaView] = [viewOf(rows), viewOf(color), viewOf(alpha)];
  const source = asBuffer(rows);
  for (let y = 0; y < height; y++) {
    let from = y * rowLength;
    let toColor = y * colorLength;
    let toAlpha = y * alphaLength;
    // A third of the rows of a screenshot or a diagram repeat the row above.
    if (y > 0 && source.compare(source, from - rowLength, from, from, from + rowLength) === 0) {
      color.copyWithin(toColor, toColor - colorLength, toColor);
      alpha.copyWithin(toAlpha, toAlpha - alphaLength, toAlpha);
      continue;
    }
    for (let at = 0; at < leadBytes; at++) color[toColor++] = alpha[toAlpha++] = rows[from++] ?? 0;
    splitRgba(rowView, from, colorView, toColor, alphaView, toAlpha, fastPixels);
    from += 4 * fastPixels;
    toColor += 3 * fastPixels;
    toAlpha += fastPixels;
    for (let x = fastPixels; x < width; x++) {
      for (let at = 0; at < colorBytes; at++) color[toColor++] = rows[from++] ?? 0;
      for (let at = 0; at < alphaBytes; at++) alpha[toAlpha++] = rows[from++] ?? 0;
    }
  }
  return planes;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * The fast path for 8-bit RGBA. It reads four pixels as four words, and writes three words of colour and one
 * of alpha.
 */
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
    // Filtered artwork is mostly zeros, which the planes already hold.
    if ((a | b | c | d) === 0) continue;
    // This is `setColors` written out, because the call would take a quarter of the loop's time.
    color.setInt32(toColor + 3 * x, (a & 0xffffff) | (b << 24), true);
    color.setInt32(toColor + 3 * x + 4, ((b >> 8) & 0xffff) | (c << 16), true);
    color.setInt32(toColor + 3 * x + 8, ((c >> 16) & 0xff) | (d << 8), true);
    alpha.setInt32(toAlpha + x, (a >>> 24) | ((b >>> 24) << 8) | ((c >>> 24) << 16) | (d & 0xff000000), true);
  }
}

/**
 * Like `isOpaque`, for filtered rows that arrive in bands. An opaque row below an opaque row has only one
 * encoding per filter type, so most rows are compared without unfiltering.
 */
export class OpacityWatch {
  isOpaque = true;
  /** The rows of the bands that were all opaque. Equal rows share one array. */
  readonly opaqueRows: Uint8Array[] = [];
  private firstRow?: Uint8Array;
  private readonly opaqueByFilter = new Map<number | undefined, Uint8Array>();

  constructor(private readonly layout: Pick<AlphaLayout, "width" | "alphaBytes">) {}

  add(band: Uint8Array): void {
    const stride = 1 + this.layout.width * this.layout.alphaBytes;
    const rowsBefore = this.opaqueRows.length;
    for (let start = 0; this.isOpaque && start < band.length; start += stride) {
      const row = this.ifOpaque(band.subarray(start, start + stride));
      this.isOpaque = row !== undefined;
      if (row) this.opaqueRows.push(row);
      else this.opaqueRows.length = rowsBefore;
    }
  }

  /** Returns a lasting copy of a row, if it is opaque. */
  private ifOpaque(row: Uint8Array): Uint8Array | undefined {
    const known = this.opaqueByFilter.get(row[0]);
    if (known) return Buffer.compare(known, row) === 0 ? known : undefined;
    const copy = row.slice();
    const rows = this.firstRow ? [this.firstRow, row] : [row];
    if (this.firstRow) this.opaqueByFilter.set(row[0], copy);
    this.firstRow ??= copy;
    const levels = runAtOnce(
      unfilter(Buffer.concat(rows), row.length - 1, rows.length, this.layout.alphaBytes),
    );
    return isOpaque(levels) ? copy : undefined;
  }
}

export function isOpaque(alpha: Uint8Array): boolean {
  // Comparing the levels with their neighbours is one native call.
  return (
    alpha.length === 0 || (alpha[0] === 255 && Buffer.compare(alpha.subarray(1), alpha.subarray(0, -1)) === 0)
  );
}
