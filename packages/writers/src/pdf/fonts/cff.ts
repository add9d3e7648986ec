import type { Path } from "@platen/model";
import { latin1 } from "../file/syntax.js";

/** A glyph given by its shape: in em, with y downward. */
export interface DrawnGlyph {
  outline: Path;
  /** In thousandths of an em. */
  width: number;
}

export const UNITS_PER_EM = 1000;

/** Operators of Adobe's technical notes 5176 (dictionaries) and 5177 (charstrings). */
const KEY = {
  fontBox: [5],
  charset: [15],
  charStrings: [17],
  private: [18],
  nominalWidth: [21],
  registry: [12, 30],
  cidCount: [12, 34],
  fontDictionaries: [12, 36],
  fontSelector: [12, 37],
};
const DRAW = { move: 21, line: 5, cubic: 8, end: 14 };
const PREFIX = { short: 28, long: 29, fixed: 255 };
const ONE_BYTE = { most: 107, zero: 139 };
const TWO_BYTES = { most: 1131, positive: 0xf700, negative: 0xfb00 };
const FIXED_ONE = 0x10000;
const HEADER = Buffer.from([1, 0, 4, 4]);
const FIRST_CUSTOM_STRING = 391;
const RANGES_FORMAT = { charset: 2, fontSelector: 3 };
/** Coordinates are rounded to a quarter of a unit, which is finer than any font's own grid. */
const STEPS_PER_UNIT = 4;

/** A CID-keyed CFF font in which each glyph's index is its CID. The first glyph is `.notdef`. */
export function buildCff(name: string, glyphs: readonly DrawnGlyph[], box: readonly number[]): Uint8Array {
  const count = glyphs.length;
  const names = index([latin1(name)]);
  const strings = index([latin1("Adobe"), latin1("Identity")]);
  const subroutines = index([]);
  const charset = Buffer.from([RANGES_FORMAT.charset, ...short(1), ...short(count - 2)]);
  const selector = Buffer.from([RANGES_FORMAT.fontSelector, ...short(1), ...short(0), 0, ...short(count)]);
  const charStrings = index(glyphs.map(charString));
  const privateDictionary = entry(KEY.nominalWidth, 0);

  const topDictionary = (charsetStart: number) => {
    const selectorStart = charsetStart + charset.length;
    const glyphsStart = selectorStart + selector.length;
    const entries = [
      // veraPDF finds the ROS operator only if its operands are in their shortest encoding.
      Buffer.from([
        ...[FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0].reduce(addOperand, []),
        ...KEY.registry,
      ]),
      entry(KEY.cidCount, count),
      // FreeType on 64-bit systems reads a negative five-byte integer as a huge one. MuPDF takes the height of
      // characters from this box, and would find them outside the page.
      Buffer.from([...box.flatMap((value) => [PREFIX.short, ...short(value)]), ...KEY.fontBox]),
      entry(KEY.charset, charsetStart),
      entry(KEY.fontSelector, selectorStart),
      entry(KEY.charStrings, glyphsStart),
      entry(KEY.fontDictionaries, glyphsStart + charStrings.length + privateDictionary.length),
    ];
    return index([Buffer.concat(entries)]);
  };
  // Every offset has the same width, so the head's length does not depend on the offsets in it.
  const head = (length: number) =>
    Buffer.concat([HEADER, names, topDictionary(length), strings, subroutines]);
  const body = Buffer.concat([head(head(0).length), charset, selector, charStrings]);
  const fontDictionaries = index([entry(KEY.private, privateDictionary.length, body.length)]);
  return Buffer.concat([body, privateDictionary, fontDictionaries]);
}

function charString({ outline, width }: DrawnGlyph): Buffer {
  const bytes = addOperand([], width);
  const pen = { x: 0, y: 0 };
  const snap = (em: number) => Math.round(em * UNITS_PER_EM * STEPS_PER_UNIT) / STEPS_PER_UNIT;
  const stepTo = (emX: number, emY: number) => {
    const x = snap(emX);
    const y = snap(-emY);
    addOperand(addOperand(bytes, x - pen.x), y - pen.y);
    pen.x = x;
    pen.y = y;
  };
  for (const command of outline) {
    if (command.op === "close") continue;
    if (command.op === "cubic") {
      stepTo(command.x1, command.y1);
      stepTo(command.x2, command.y2);
    }
    stepTo(command.x, command.y);
    bytes.push(DRAW[command.op]);
  }
  bytes.push(DRAW.end);
  return Buffer.from(bytes);
}

/** Appends a number in the encoding of technical note 5177, 3.2. It runs for every point, so it makes no array. */
function addOperand(bytes: number[], value: number): number[] {
  const size = Math.abs(value);
  if (!Number.isInteger(value)) {
    const fixed = value * FIXED_ONE;
    bytes.push(PREFIX.fixed, (fixed >> 24) & 0xff, (fixed >> 16) & 0xff, (fixed >> 8) & 0xff, fixed & 0xff);
  } else if (size <= ONE_BYTE.most) {
    bytes.push(ONE_BYTE.zero + (value | 0));
  } else if (size > TWO_BYTES.most) {
    bytes.push(PREFIX.short, (value >> 8) & 0xff, value & 0xff);
  } else {
    const word = (value > 0 ? TWO_BYTES.positive : TWO_BYTES.negative) + size - ONE_BYTE.most - 1;
    bytes.push(word >> 8, word & 0xff);
  }
  return bytes;
}

function entry(key: number[], ...operands: number[]): Buffer {
  return Buffer.from([...operands.flatMap((value) => [PREFIX.long, ...long(value)]), ...key]);
}

function index(entries: readonly Buffer[]): Buffer {
  if (entries.length === 0) return Buffer.from(short(0));
  let end = 1;
  const offsets = long(end);
  for (const { length } of entries) {
    end += length;
    offsets.push(...long(end));
  }
  const offsetBytes = 4;
  return Buffer.concat([
    Buffer.from([...short(entries.length), offsetBytes]),
    Buffer.from(offsets),
    ...entries,
  ]);
}

function short(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

function long(value: number): number[] {
  return [...short(value >> 16), ...short(value)];
}
