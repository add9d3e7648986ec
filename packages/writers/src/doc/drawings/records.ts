import { createHash } from "node:crypto";
import { ByteWriter, longs } from "@platen/containers/internal-writing";
import { POINTS_PER_CSS_PIXEL } from "@platen/model/internal";
import type { Deflate } from "../../compression.js";
import type { anchorOf, lookOf } from "../../word/legacy/office-art.js";
import type { MediaFile } from "../../word/media.js";
import { emu } from "../../word/units.js";

/** Each record's type and version ([MS-ODRAW] 2.2). */
const RECORDS = {
  drawingGroup: [0xf000, 0xf],
  pictureStore: [0xf001, 0xf],
  drawing: [0xf002, 0xf],
  group: [0xf003, 0xf],
  shape: [0xf004, 0xf],
  shapeIds: [0xf006, 0],
  pictureEntry: [0xf007, 2],
  drawingCounts: [0xf008, 0],
  groupBox: [0xf009, 1],
  shapeHead: [0xf00a, 2],
  properties: [0xf00b, 3],
  textBox: [0xf00d, 0],
  anchor: [0xf010, 0],
  clientData: [0xf011, 0],
  emf: [0xf01a, 0],
  jpeg: [0xf01d, 0],
  png: [0xf01e, 0],
  laterProperties: [0xf122, 3],
} as const;

export function record(
  name: keyof typeof RECORDS,
  instance: number,
  ...content: (ByteWriter | undefined)[]
): ByteWriter {
  return container(name, instance, content);
}

export function container(
  name: keyof typeof RECORDS,
  instance: number,
  content: readonly (ByteWriter | undefined)[],
): ByteWriter {
  const [type, version] = RECORDS[name];
  const whole = new ByteWriter().u16(version | (instance << 4)).u16(type);
  whole.u32(content.reduce((sum, part) => sum + (part?.length ?? 0), 0));
  for (const part of content) if (part) whole.bytes(part.toBytes());
  return whole;
}

const PICTURE_KINDS = {
  emf: { code: 2, instance: 0x3d4 },
  jpeg: { code: 5, instance: 0x46a },
  png: { code: 6, instance: 0x6e0 },
};
const MAC_METAFILE = 4;
const RESOURCE_TAG = 0xff;
const METAFILE = { deflated: 0, unfiltered: 0xfe };
const ID_BYTES = 16;

const idOf = (file: MediaFile) => createHash("sha256").update(file.bytes).digest().subarray(0, ID_BYTES);

export function pictureRecord(file: MediaFile, deflate: Deflate): ByteWriter {
  const { format, bytes, width, height } = file;
  const content = new ByteWriter().bytes(idOf(file));
  if (format === "emf") {
    const packed = deflate(bytes);
    const pixels = (points: number) => Math.round(points / POINTS_PER_CSS_PIXEL);
    content.bytes(
      longs(
        bytes.length,
        0,
        0,
        pixels(width),
        pixels(height),
        emu(width),
        emu(height),
        packed.length,
      ).toBytes(),
    );
    content.u8(METAFILE.deflated).u8(METAFILE.unfiltered).bytes(packed);
  } else content.u8(RESOURCE_TAG).bytes(bytes);
  return record(format, PICTURE_KINDS[format].instance, content);
}

/**
 * Builds a picture store entry. The picture is at `offset` in the main stream, or embedded if there is no
 * offset.
 */
export function pictureEntry(
  file: MediaFile,
  picture: ByteWriter,
  uses: number,
  offset?: number,
): ByteWriter {
  const { code } = PICTURE_KINDS[file.format];
  const entry = new ByteWriter()
    .u8(code)
    .u8(file.format === "emf" ? MAC_METAFILE : code)
    .bytes(idOf(file));
  entry
    .u16(RESOURCE_TAG)
    .u32(picture.length)
    .u32(uses)
    .u32(offset ?? 0)
    .zeros(4);
  return record("pictureEntry", code, entry, offset === undefined ? picture : undefined);
}

type PropertyName =
  keyof ReturnType<typeof lookOf> | keyof ReturnType<typeof anchorOf>["properties"] | "lTxid" | "pib";

const IS_PICTURE = 0x4000;
const IS_COMPLEX = 0x8000;
const ID_MASK = 0x3fff;
const DESCRIPTION = 0x381;
/** A flag takes effect only if its "use" bit, this many bits higher, is set. */
const USE_SHIFT = 16;

/** Each property's id and, for a flag, its bit ([MS-ODRAW] 2.3). */
const PROPERTIES: Record<PropertyName, readonly [id: number, bit?: number]> = {
  lTxid: [0x80],
  dxTextLeft: [0x81],
  dyTextTop: [0x82],
  dxTextRight: [0x83],
  dyTextBottom: [0x84],
  WrapText: [0x85],
  anchorText: [0x87],
  txflTextFlow: [0x88],
  fFitShapeToText: [0xbf, 1],
  cropFromTop: [0x100],
  cropFromBottom: [0x101],
  cropFromLeft: [0x102],
  cropFromRight: [0x103],
  pib: [0x104 | IS_PICTURE],
  fillColor: [0x181],
  fillOpacity: [0x182],
  fFilled: [0x1bf, 4],
  lineColor: [0x1c0],
  lineWidth: [0x1cb],
  lineDashing: [0x1ce],
  fLine: [0x1ff, 3],
  dxWrapDistLeft: [0x384],
  dyWrapDistTop: [0x385],
  dxWrapDistRight: [0x386],
  dyWrapDistBottom: [0x387],
  posh: [0x38f],
  posrelh: [0x390],
  posv: [0x391],
  posrelv: [0x392],
  fBehindDocument: [0x3bf, 5],
  fAllowOverlap: [0x3bf, 9],
  fLayoutInCell: [0x3bf, 15],
};

export function propertyRecord(
  name: "properties" | "laterProperties",
  values: Partial<Record<PropertyName, number>>,
  description?: string,
): ByteWriter {
  const byId = new Map<number, number>();
  for (const [key, [id, bit]] of Object.entries(PROPERTIES)) {
    const value = values[key as PropertyName];
    if (value !== undefined)
      byId.set(id, bit === undefined ? value : (byId.get(id) ?? 0) | ((value | (1 << USE_SHIFT)) << bit));
  }
  const text = description ? new ByteWriter().text(`${description}\0`, "utf16le") : undefined;
  if (text) byId.set(DESCRIPTION | IS_COMPLEX, text.length);
  const table = new ByteWriter();
  for (const [id, value] of [...byId].sort(([first], [second]) => (first & ID_MASK) - (second & ID_MASK)))
    table.u16(id).u32(value);
  return record(name, byId.size, table, text);
}

export const SHAPE_FLAGS = { root: 0x005, anchored: 0xa00 };
