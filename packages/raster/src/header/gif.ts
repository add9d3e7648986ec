import { lzwLength } from "../codecs/lzw-length.js";
import { FieldReader } from "./field-reader.js";
import type { ImageHeader } from "./header.js";

const BLOCK = { extension: 0x21, picture: 0x2c } as const;
const GRAPHIC_CONTROL = 0xf9;
const INTERLACED = 0x40;
const HAS_TRANSPARENCY = 1;
const SIGNATURE_BYTES = 6;
const PICTURE_RECT_BYTES = 8;

function paletteBytes(flags: number): number {
  return flags & 0x80 ? 3 * (2 << (flags & 7)) : 0;
}

export function readGifHeader(file: Uint8Array): ImageHeader {
  return readGif(file).header;
}

/** Whether the first frame's LZW data decodes to more or fewer pixels than its size requires. */
export function hasWrongPixelCount(file: Uint8Array): boolean {
  const { first } = readGif(file);
  if (!first) return false;
  const pixels = first.width * first.height;
  const { packed, literalBits } = lzwOf(first);
  return (lzwLength(packed, { literalBits, isTiff: false }) ?? pixels) !== pixels;
}

/** The first frame of a file. */
export interface GifFrame {
  width: number;
  height: number;
  isInterlaced: boolean;
  palette: Uint8Array;
  transparentIndex?: number;
  /** The rest of the file, from the frame's LZW code size. */
  data: Uint8Array;
}

/** Joins the sub-blocks of a frame's data. */
export function lzwOf({ data }: GifFrame): { packed: Uint8Array; literalBits: number } {
  const blocks: Uint8Array[] = [];
  for (let at = 1, length = data[at]; length; length = data[at]) {
    blocks.push(data.subarray(at + 1, at + 1 + length));
    at += 1 + length;
  }
  return { packed: Buffer.concat(blocks), literalBits: data[0] ?? 0 };
}

export function readGif(file: Uint8Array): { header: ImageHeader; first?: GifFrame } {
  const reader = new FieldReader(file, true).skip(SIGNATURE_BYTES);
  let width = reader.uint16();
  let height = reader.uint16();
  const flags = reader.uint8();
  const _backgroundAndAspect = reader.uint16();
  const globalPalette = reader.bytes(paletteBytes(flags));

  let frames = 0;
  let transparentIndex: number | undefined;
  let first: GifFrame | undefined;
  while (reader.remaining > PICTURE_RECT_BYTES + 1) {
    const block = reader.uint8();
    if (block === BLOCK.picture) {
      const [left, top] = [reader.uint16(), reader.uint16()];
      const [right, bottom] = [left + reader.uint16(), top + reader.uint16()];
      // Decoders enlarge the screen to hold the first frame.
      if (frames++ === 0) [width, height] = [Math.max(width, right), Math.max(height, bottom)];
      const localFlags = reader.uint8();
      const palette = file.subarray(reader.position, reader.position + paletteBytes(localFlags));
      reader.position += paletteBytes(localFlags);
      first ??= {
        width: right - left,
        height: bottom - top,
        isInterlaced: (localFlags & INTERLACED) !== 0,
        palette: palette.length > 0 ? palette : globalPalette,
        transparentIndex,
        data: file.subarray(reader.position),
      };
      reader.position++;
    } else if (block === BLOCK.extension) {
      const isFirstControl = reader.uint8() === GRAPHIC_CONTROL && frames === 0;
      const [_size, controlFlags = 0, _delayLow, _delayHigh, index = 0] = file.subarray(reader.position);
      if (isFirstControl) transparentIndex = controlFlags & HAS_TRANSPARENCY ? index : undefined;
    } else {
      break;
    }
    skipSubBlocks(reader);
  }
  const header = {
    width,
    height,
    frames,
    orientation: 1,
    colorSpace: "rgb",
    bitsPerComponent: 8,
    hasAlpha: transparentIndex !== undefined,
  } as const;
  return { header, first };
}

function skipSubBlocks(reader: FieldReader): void {
  while (reader.remaining > 0) {
    const length = reader.uint8();
    if (length === 0) return;
    reader.position += length;
  }
}
