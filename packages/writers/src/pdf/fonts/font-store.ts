import { crc32 } from "node:zlib";
import {
  type Context,
  type FontFace,
  isMissingDependency,
  messageOf,
  remember,
} from "@platen/model/internal";
import type { PdfFile } from "../file/pdf-file.js";
import { type Dictionary, latin1, utf16 } from "../file/syntax.js";
import { buildCff, UNITS_PER_EM } from "./cff.js";
import { type Code, type CodedFont, FaceEncoder, outlineOfCode } from "./face-encoder.js";

/** A font's file, and the entries that depend on its kind. */
interface Program {
  font: Dictionary;
  descriptor: Dictionary;
}

/** ISO 32000-1, table 123. */
const FLAG = { fixedPitch: 1, symbolic: 4, italic: 64 };
const USUAL_ITALIC_DEGREES = -12;
const STEM_WIDTH_PER_WEIGHT = 0.2;
const MAPPINGS_PER_BLOCK = 100;
const LONGEST_MAPPED_TEXT = 256;
const LONGEST_NAME = 63;
/** PDF/A forbids mapping a code to one of these, and a lone surrogate is not valid UTF-16. */
const NO_CHARACTER = /[\0\ufeff\ufffe\ud800-\udfff]/gu;
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const SUBSET_TAG_LETTERS = 6;
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** The fonts of one file. They are embedded at its end, when the glyphs in use are known. */
export class FontStore {
  private readonly encoders = new Map<string, FaceEncoder>();

  constructor(
    private readonly file: PdfFile,
    private readonly context: Context,
    /**
     * PDF/A-1 requires a `CIDSet` for each subset. In later parts it is optional, and can only cause
     * violations.
     */
    private readonly listsCids: boolean,
  ) {}

  encoderOf(face: FontFace): FaceEncoder {
    return (
      this.encoders.get(face.id) ?? remember(this.encoders, face.id, () => new FaceEncoder(face, this.file))
    );
  }

  get fonts(): CodedFont[] {
    return [...this.encoders.values()].flatMap((encoder) => encoder.fonts);
  }

  async embedAll(): Promise<void> {
    for (const font of this.fonts) {
      this.embed(font);
      await this.file.flush();
    }
  }

  private embed(font: CodedFont): void {
    const { file } = this;
    const name = subsetName(font);
    const program = (font.redrawn ? undefined : this.trueTypeProgram(font)) ?? this.cffProgram(font, name);
    const descriptor = file.add({
      ...describe(font.face),
      FontName: name,
      CIDSet: this.listsCids ? file.addStream({}, firstBitsSet(font.codes.length + 1)) : undefined,
      ...program.descriptor,
    });
    const descendant = file.add({
      Type: "Font",
      BaseFont: name,
      CIDSystemInfo: { Registry: latin1("Adobe"), Ordering: latin1("Identity"), Supplement: 0 },
      FontDescriptor: descriptor,
      W: [1, font.codes.map((code) => code.width)],
      ...program.font,
    });
    const entries = { Type: "Font", Subtype: "Type0", BaseFont: name, Encoding: "Identity-H" };
    const characters = file.addStream({}, unicodeMap(font.codes));
    file.add({ ...entries, DescendantFonts: [descendant], ToUnicode: characters }, font.ref);
  }

  private trueTypeProgram({ face, codes }: CodedFont): Program | undefined {
    const ids = codes.map((code) => code.glyphs[0]?.id ?? 0);
    try {
      const { bytes, glyphIds } = face.subset(new Set(ids));
      const glyphOfCid = Buffer.from(new Uint16Array([0, ...ids].map((id) => glyphIds.get(id) ?? 0)).buffer);
      return {
        font: { Subtype: "CIDFontType2", CIDToGIDMap: this.file.addStream({}, glyphOfCid.swap16()) },
        descriptor: { FontFile2: this.file.addStream({ Length1: bytes.length }, bytes) },
      };
    } catch (error) {
      if (isMissingDependency(error)) throw error;
      const message = `The font ${face.family} is embedded from its outlines: ${messageOf(error)}.`;
      this.context.warn({ code: "damaged-font", message });
      return undefined;
    }
  }

  private cffProgram({ face, codes }: CodedFont, name: string): Program {
    const glyphs = codes.map((code) => ({ outline: outlineOfCode(code), width: code.width }));
    const bytes = buildCff(name, [{ outline: [], width: UNITS_PER_EM }, ...glyphs], fontBox(face));
    return {
      font: { Subtype: "CIDFontType0" },
      descriptor: { FontFile3: this.file.addStream({ Subtype: "CIDFontType0C" }, bytes) },
    };
  }
}

function describe(face: FontFace): Dictionary {
  const { ascent, descent, capHeight } = face.metrics;
  return {
    Type: "FontDescriptor",
    Flags: FLAG.symbolic | (face.monospaced ? FLAG.fixedPitch : 0) | (face.italic ? FLAG.italic : 0),
    FontBBox: fontBox(face),
    ItalicAngle: face.italic ? USUAL_ITALIC_DEGREES : 0,
    Ascent: inUnits(ascent),
    Descent: -inUnits(descent),
    CapHeight: inUnits(capHeight),
    StemV: Math.round(face.weight * STEM_WIDTH_PER_WEIGHT),
  };
}

/**
 * Returns a generous bounding box, because a face does not expose its own and viewers size their glyph caches
 * by it.
 */
function fontBox({ metrics }: FontFace): number[] {
  return [-1, -metrics.descent - 0.1, 2, metrics.ascent + 0.1].map(inUnits);
}

function inUnits(em: number): number {
  return Math.round(em * UNITS_PER_EM);
}

/** Six capitals that differ between different subsets, then the face's name (ISO 32000-1, 9.6.4). */
function subsetName({ face, codes, ref }: CodedFont): string {
  const glyphIds = codes.map((code) => code.glyphs[0]?.id);
  let rest = crc32(`${face.subsetOf ?? face.id} ${ref.number} ${glyphIds}`);
  let tag = "";
  for (; tag.length < SUBSET_TAG_LETTERS; rest = Math.floor(rest / ALPHABET.length))
    tag += ALPHABET[rest % ALPHABET.length];
  const name = face.postScriptName.replace(/^[A-Z]{6}\+|[^\w,.-]/g, "").slice(0, LONGEST_NAME);
  return `${tag}+${name || "Font"}`;
}

function firstBitsSet(count: number): Uint8Array {
  const bits = new Uint8Array(Math.ceil(count / 8)).fill(0xff);
  bits[bits.length - 1] = 0xff << (bits.length * 8 - count);
  return bits;
}

/** The CMap from codes to their characters (ISO 32000-1, 9.10.3). */
function unicodeMap(codes: readonly Code[]): Uint8Array {
  const mappings: string[] = [];
  codes.forEach(({ text }, index) => {
    if (text) mappings.push(`<${hexWord(index + 1)}> <${hexText(text)}>`);
  });
  const lines = [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000> <ffff> endcodespacerange",
  ];
  for (let start = 0; start < mappings.length; start += MAPPINGS_PER_BLOCK) {
    const block = mappings.slice(start, start + MAPPINGS_PER_BLOCK);
    lines.push(`${block.length} beginbfchar`, ...block, "endbfchar");
  }
  lines.push("endcmap CMapName currentdict /CMap defineresource pop end end");
  return latin1(lines.join("\n"));
}

function hexText(text: string): string {
  if (text.length === 1 && text > "\0" && text < "\ud800") return hexWord(text.charCodeAt(0));
  return utf16(text.slice(0, LONGEST_MAPPED_TEXT).replace(NO_CHARACTER, "\u200b")).toString("hex");
}

function hexWord(word: number): string {
  return `${HEX_BYTES[word >> 8]}${HEX_BYTES[word & 0xff]}`;
}
