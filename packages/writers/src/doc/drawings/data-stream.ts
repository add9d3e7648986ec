import { ByteWriter, longs } from "@platen/containers/internal-writing";
import type { CheckBox } from "@platen/model";
import type { Deflate } from "../../compression.js";
import { lookOf, shapeTypeOf } from "../../word/legacy/office-art.js";
import type { LegacyShape } from "../../word/legacy/shapes.js";
import { extent, fontSize } from "../../word/units.js";
import { pictureEntry, pictureRecord, propertyRecord, record, SHAPE_FLAGS } from "./records.js";

const HEADER_BYTES = 68;
const SIZE_OFFSET = 28;
const HOLDS_SHAPE = 0x64;
const FULL_SCALE = 1000;
const INLINE_SHAPE_ID = 0x401;
const INLINE_ANCHOR = 0x80000000;

/**
 * Appends a PICF header ([MS-DOC] 2.9.190) and the content to the data stream. Returns the header's offset.
 */
function addWithHeader(data: ByteWriter, content: readonly ByteWriter[], size?: LegacyShape["rect"]): number {
  const offset = data.align(4).length;
  const padTo = (length: number) => data.zeros(offset + length - data.length);
  data.u32(content.reduce((sum, part) => sum + part.length, HEADER_BYTES)).u16(HEADER_BYTES);
  if (size) {
    data.u16(HOLDS_SHAPE);
    padTo(SIZE_OFFSET)
      .u16(Math.max(1, extent(size.width)))
      .u16(Math.max(1, extent(size.height)))
      .u16(FULL_SCALE)
      .u16(FULL_SCALE);
  }
  padTo(HEADER_BYTES);
  for (const part of content) data.bytes(part.toBytes());
  return offset;
}

export function addInlinePicture(
  shape: LegacyShape,
  { file }: NonNullable<LegacyShape["picture"]>,
  data: ByteWriter,
  deflate: Deflate,
): number {
  const description = record(
    "shape",
    0,
    record("shapeHead", shapeTypeOf(shape), longs(INLINE_SHAPE_ID, SHAPE_FLAGS.anchored)),
    propertyRecord("properties", { ...lookOf(shape), pib: 1 }, shape.altText),
    record("anchor", 0, longs(INLINE_ANCHOR)),
  );
  return addWithHeader(data, [description, pictureEntry(file, pictureRecord(file, deflate), 1)], shape.rect);
}

const FORM_FLAGS = { checkBox: 0x1, checked: 0x4, hasOwnSize: 0x400 };
const USUAL_BOX_SIZE = 10;
/** The size of an empty string: a length of 0 and a null terminator. */
const EMPTY_TEXT_BYTES = 4;
/** The strings after the default value: the format, two help texts and two macro names. */
const LATER_TEXTS = 5;

/** Appends a check box's state (FFData, [MS-DOC] 2.9.78) to the data stream. Returns its offset. */
export function addCheckBox({ checked, size }: CheckBox, data: ByteWriter): number {
  const [version, longestText] = [-1, 0];
  const state = new ByteWriter()
    .u32(version)
    .u16(FORM_FLAGS.checkBox | (checked ? FORM_FLAGS.checked : 0) | (size ? FORM_FLAGS.hasOwnSize : 0))
    .u16(longestText)
    .u16(fontSize(size ?? USUAL_BOX_SIZE))
    .zeros(EMPTY_TEXT_BYTES)
    .u16(Number(checked))
    .zeros(LATER_TEXTS * EMPTY_TEXT_BYTES);
  return addWithHeader(data, [state]);
}
