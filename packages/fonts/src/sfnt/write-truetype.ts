import { type FaceIdentity, remember } from "@platen/model/internal";
import { BOLD_FROM } from "../sources/match-style.js";
import { writeContainer } from "./container.js";
import * as sfnt from "./layouts.js";
import { sizeOf, uint16s, uint32s, writeRecord } from "./records.js";
import { writeCmap } from "./write-cmap.js";
import type { WrittenGlyph } from "./write-glyph.js";

type Face = Omit<FaceIdentity, "id"> & { unitsPerEm: number; fsType?: number };

const HEAD_MAGIC = 0x5f0f3cf5;
const BASELINE_AND_BEARING_AT_ZERO = 0b11;
const MAX_SHORT_OFFSET = 0x1fffe;
const POST_WITHOUT_NAMES = 3 * sfnt.FIXED_ONE;
const USUAL_ITALIC_DEGREES = -12;
const NORMAL_WIDTH_CLASS = 5;
const LATIN_1_CODE_PAGE = 1;
const EMPTY_CMAP = writeCmap(new Map());

/** The tables that all subsets of a face share. */
const descriptions = new WeakMap<Face, Record<string, Uint8Array>>();

/** The tables of a TrueType font without hinting or layout. */
export function trueTypeTables(
  face: Face,
  glyphs: readonly WrittenGlyph[],
  characters: ReadonlyMap<number, number>,
): Record<string, Uint8Array> {
  const { glyf, hmtx, offsets, box, most } = joinGlyphs(glyphs);
  const hasLongOffsets = glyf.length > MAX_SHORT_OFFSET;
  const { unitsPerEm: em, metrics } = face;
  return {
    ...remember(descriptions, face, () => ({
      "OS/2": writeOs2(face),
      name: writeNames(face),
      post: writePost(face),
    })),
    cmap: characters.size > 0 ? writeCmap(characters) : EMPTY_CMAP,
    // Browsers refuse a font whose glyph table is empty.
    glyf: glyf.length > 0 ? glyf : new Uint8Array(1),
    head: writeRecord(sfnt.HEAD, {
      ...box,
      version: sfnt.FIXED_ONE,
      fontRevision: sfnt.FIXED_ONE,
      magicNumber: HEAD_MAGIC,
      flags: BASELINE_AND_BEARING_AT_ZERO,
      unitsPerEm: em,
      macStyle: (isBold(face) ? sfnt.MAC_STYLE.bold : 0) | (face.italic ? sfnt.MAC_STYLE.italic : 0),
      lowestRecPPEM: 6,
      fontDirectionHint: 2,
      indexToLocFormat: Number(hasLongOffsets),
    }),
    hhea: writeRecord(sfnt.HHEA, {
      version: sfnt.FIXED_ONE,
      ascender: metrics.ascent * em,
      descender: -Math.round(metrics.descent * em),
      lineGap: metrics.lineGap * em,
      advanceWidthMax: most.advance,
      minLeftSideBearing: box.xMin,
      xMaxExtent: box.xMax,
      caretSlopeRise: 1,
      numberOfHMetrics: glyphs.length,
    }),
    hmtx,
    loca: hasLongOffsets ? uint32s(offsets) : uint16s(offsets.map((offset) => offset / 2)),
    maxp: writeRecord(sfnt.MAXP, {
      version: sfnt.FIXED_ONE,
      numGlyphs: glyphs.length,
      maxPoints: most.points,
      maxContours: most.contours,
      maxZones: 1,
    }),
  };
}

export function writeTrueType(...parts: Parameters<typeof trueTypeTables>): Uint8Array {
  return writeContainer(trueTypeTables(...parts));
}

/** Joins the glyphs' entries and metrics, and finds their extremes. The box includes the origin. */
function joinGlyphs(glyphs: readonly WrittenGlyph[]) {
  const offsets = [0];
  const metrics: number[] = [];
  const box = { xMin: 0, yMin: 0, xMax: 0, yMax: 0 };
  const most = { advance: 0, points: 0, contours: 0 };
  const glyf = new Uint8Array(glyphs.reduce((length, { entry }) => length + entry.length, 0));
  let end = 0;
  for (let index = 0; index < glyphs.length; index++) {
    const { entry, advance, pointCount, contourCount, box: own } = glyphs[index] as WrittenGlyph;
    glyf.set(entry, end);
    end += entry.length;
    offsets.push(end);
    metrics.push(advance, own.xMin);
    if (own.xMin < box.xMin) box.xMin = own.xMin;
    if (own.yMin < box.yMin) box.yMin = own.yMin;
    if (own.xMax > box.xMax) box.xMax = own.xMax;
    if (own.yMax > box.yMax) box.yMax = own.yMax;
    if (advance > most.advance) most.advance = advance;
    if (pointCount > most.points) most.points = pointCount;
    if (contourCount > most.contours) most.contours = contourCount;
  }
  return { glyf, hmtx: uint16s(metrics), offsets, box, most };
}

function writePost({ unitsPerEm: em, metrics, italic, monospaced }: Face): Uint8Array {
  return writeRecord(sfnt.POST, {
    version: POST_WITHOUT_NAMES,
    italicAngle: italic ? USUAL_ITALIC_DEGREES * sfnt.FIXED_ONE : 0,
    underlinePosition: (metrics.underlineThickness / 2 - metrics.underlineOffset) * em,
    underlineThickness: metrics.underlineThickness * em,
    isFixedPitch: Number(monospaced),
  });
}

function isBold(face: Face): boolean {
  return face.weight >= BOLD_FROM;
}

function writeOs2(face: Face): Uint8Array {
  const { unitsPerEm: em, metrics } = face;
  const { bold, italic, regular } = sfnt.FS_SELECTION;
  return writeRecord(sfnt.OS2, {
    version: 3,
    xAvgCharWidth: em / 2,
    usWeightClass: face.weight,
    usWidthClass: NORMAL_WIDTH_CLASS,
    fsType: rightsOfSubset(face.fsType),
    yStrikeoutSize: metrics.strikeThickness * em,
    yStrikeoutPosition: (metrics.strikeOffset + metrics.strikeThickness / 2) * em,
    fsSelection: (isBold(face) ? bold : 0) | (face.italic ? italic : 0) || regular,
    usFirstCharIndex: 0x20,
    usLastCharIndex: 0xffff,
    sTypoAscender: metrics.ascent * em,
    sTypoDescender: -Math.round(metrics.descent * em),
    sTypoLineGap: metrics.lineGap * em,
    usWinAscent: Math.max(0, metrics.ascent * em),
    usWinDescent: Math.max(0, metrics.descent * em),
    ulCodePageRange1: LATIN_1_CODE_PAGE,
    sxHeight: metrics.xHeight * em,
    sCapHeight: metrics.capHeight * em,
  });
}

/**
 * A subset keeps its font's limits, so that nobody takes it for a font that may be installed. A restricted
 * font gets here only by its user's right, and is marked for viewing and printing, or viewers would refuse it.
 */
function rightsOfSubset(fsType = 0): number {
  if (fsType === 0) return 0;
  return fsType & sfnt.FS_TYPE.editable ? sfnt.FS_TYPE.editable : sfnt.FS_TYPE.previewAndPrint;
}

function writeNames(face: Face): Uint8Array {
  const style = `${isBold(face) ? "Bold" : ""} ${face.italic ? "Italic" : ""}`.trim();
  const names: [number, string][] = [
    [sfnt.NAME_IDS.family, face.family],
    [sfnt.NAME_IDS.style, style || "Regular"],
    [sfnt.NAME_IDS.unique, face.postScriptName],
    [sfnt.NAME_IDS.full, `${face.family} ${style}`.trim()],
    [sfnt.NAME_IDS.postScript, face.postScriptName],
  ];
  const storageOffset = sizeOf(sfnt.NAME_HEADER) + names.length * sizeOf(sfnt.NAME_RECORD);
  const records = [writeRecord(sfnt.NAME_HEADER, { count: names.length, storageOffset })];
  let storage = "";
  for (const [nameId, name] of names) {
    records.push(
      writeRecord(sfnt.NAME_RECORD, {
        platformId: sfnt.PLATFORMS.windows,
        encodingId: sfnt.WINDOWS_ENCODINGS.basicPlane,
        languageId: sfnt.AMERICAN_ENGLISH,
        nameId,
        length: name.length * 2,
        offset: storage.length * 2,
      }),
    );
    storage += name;
  }
  return Buffer.concat([...records, Buffer.from(storage, "utf16le").swap16()]);
}
