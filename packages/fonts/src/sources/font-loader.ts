import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { messageOf, PlatenError } from "@platen/model/internal";
import { charStringsOf } from "../sfnt/char-strings.js";
import { type ReadRange, readDirectories, type TablePlace } from "../sfnt/container.js";
import { HEAD } from "../sfnt/layouts.js";
import { readRecord } from "../sfnt/records.js";
import type { LoadFont, OutlineLoader } from "../shaping/native-font.js";

/**
 * A document uses few of a Chinese font's glyphs, so outlines are read on demand from a table of this size or
 * more.
 */
const LARGE_TABLE_BYTES = 1 << 20;
const MAX_OPEN_FILES = 32;

/** The descriptors of the files that are open, oldest first. */
const descriptors = new Map<LazyFile, number>();

/** A font file that is read a piece at a time. Only a few are open at once, and the others reopen on demand. */
export class LazyFile {
  #size?: number;

  constructor(private readonly path: string) {}

  get size(): number {
    if (this.#size === undefined) this.open();
    return this.#size ?? 0;
  }

  readonly read: ReadRange = (offset, length) => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - offset)));
    return this.readInto(bytes, offset);
  };

  readInto(bytes: Uint8Array, offset: number): Uint8Array {
    if (bytes.length === 0) return bytes;
    const length = readSync(descriptors.get(this) ?? this.open(), bytes, 0, bytes.length, offset);
    return length < bytes.length ? bytes.subarray(0, length) : bytes;
  }

  close(): void {
    const descriptor = descriptors.get(this);
    descriptors.delete(this);
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private open(): number {
    if (descriptors.size >= MAX_OPEN_FILES) descriptors.keys().next().value?.close();
    try {
      const descriptor = openSync(this.path, "r");
      descriptors.set(this, descriptor);
      const { size } = fstatSync(descriptor);
      this.#size ??= size;
      if (size !== this.#size) throw new Error(`${this.path} has changed since it was opened`);
      return descriptor;
    } catch (error) {
      this.close();
      // Until the file has been opened once, whoever opens it says what it was wanted for.
      if (this.#size === undefined) throw error;
      throw new PlatenError("io-error", `Cannot read a font file: ${messageOf(error)}`, { cause: error });
    }
  }
}

/**
 * Reads the tables of one face straight into the shaper's heap, each at its offset in the file. The parts that
 * are not read cost no memory, because they are never touched.
 */
export function fileLoader(file: LazyFile, index = 0, largeTableBytes = LARGE_TABLE_BYTES): LoadFont {
  return (allocate) => {
    const font = allocate(file.size);
    const read: ReadRange = (offset, length) => fill(file, font, offset, length);
    const tables = readDirectories(read)[index] ?? new Map();
    const outlines = findOutlines(tables, read, largeTableBytes);
    for (const { offset, length } of tables.values()) {
      const skipped = outlines?.data;
      if (!skipped || skipped.offset < offset || skipped.offset >= offset + length) {
        read(offset, length);
        continue;
      }
      const rest = skipped.offset + skipped.length;
      read(offset, skipped.offset - offset);
      read(rest, offset + length - rest);
    }
    return outlines && new GlyphReader(file, outlines);
  };
}

/** Reads a byte range of the file into `font`, at the same offset. */
function fill(file: LazyFile, font: Uint8Array, offset: number, length: number): Uint8Array {
  return file.readInto(font.subarray(offset, offset + Math.max(0, length)), offset);
}

/** The stretch of a file that holds nothing but outlines. */
interface Outlines {
  data: TablePlace;
  /** Where in `data` a glyph starts, which is also where the one before it ends. */
  startOf(glyphId: number, font: Uint8Array): number;
  /** Whether a glyph's entry refers to other glyphs. */
  isComposite?(entry: Uint8Array): boolean;
}

function findOutlines(
  tables: ReadonlyMap<string, TablePlace>,
  read: ReadRange,
  leastBytes: number,
): Outlines | undefined {
  const [glyf, loca, head, cff] = ["glyf", "loca", "head", "CFF "].map((tag) => tables.get(tag));
  if (!glyf) return cff && cff.length >= leastBytes ? charStringsOf(cff, read) : undefined;
  // A variable font may need its outlines to tell a glyph's advance.
  if (!loca || !head || glyf.length < leastBytes || tables.has("gvar")) return undefined;
  const hasLongOffsets = readRecord(HEAD, read(head.offset, head.length)).indexToLocFormat !== 0;
  return {
    data: glyf,
    startOf: (glyphId, font) =>
      hasLongOffsets
        ? readRecord(LONG_OFFSET, font, loca.offset + 4 * glyphId).offset
        : 2 * readRecord(SHORT_OFFSET, font, loca.offset + 2 * glyphId).words,
    isComposite: (entry) => readRecord(GLYPH_HEADER, entry).numberOfContours < 0,
  };
}

const LONG_OFFSET = { offset: "u32" } as const;
const SHORT_OFFSET = { words: "u16" } as const;
const GLYPH_HEADER = { numberOfContours: "i16" } as const;

class GlyphReader implements OutlineLoader {
  private readonly loaded = new Set<number>();
  private hasAll = false;

  constructor(
    private readonly file: LazyFile,
    private readonly outlines: Outlines,
  ) {}

  load(glyphId: number, font: Uint8Array): boolean {
    if (this.hasAll || this.loaded.has(glyphId)) return false;
    const { data, startOf, isComposite } = this.outlines;
    const start = startOf(glyphId, font);
    const entry = fill(this.file, font, data.offset + start, startOf(glyphId + 1, font) - start);
    // Composite glyphs are rarely asked for, so the first one simply loads the whole table.
    if (isComposite?.(entry)) {
      fill(this.file, font, data.offset, data.length);
      this.hasAll = true;
    }
    this.loaded.add(glyphId);
    return true;
  }
}
