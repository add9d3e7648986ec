import { existsSync, statSync } from "node:fs";
import { BoundedCache, remember } from "@platen/model/internal";
import { digestOf, FileFace } from "../face/file-face.js";
import { assets } from "../package-files.js";
import { inOrderedList, inRanges, parseRanges, type Range, toRanges } from "../ranges.js";
import { type ReadRange, rangesOf, readDirectories, readFaces, writeContainer } from "../sfnt/container.js";
import { describeFace, type FaceDescription } from "../sfnt/describe.js";
import { unpackWoff, webFontKind } from "../sfnt/woff.js";
import { loadBytes, NativeFont, type Variations } from "../shaping/native-font.js";
import { fileLoader, LazyFile } from "./font-loader.js";

/** The description of a face that a source offers. The face itself is opened only when it is used. */
export interface FaceEntry extends FaceDescription {
  /** Its file, or a label for a font in memory. */
  location: string;
  /** The index of the face in a font collection. */
  index?: number;
  /** For a font in memory. */
  bytes?: Uint8Array;
  /** Only a face of a pack has one, from the pack's index. */
  digest?: string;
  /** The ranges of characters that it has, if a pack's index lists them. */
  coverage?: string;
}

/** Hashing a file of this size would take longer than setting a page in it. */
const LARGE_FILE_BYTES = 4 << 20;

/** Open faces are cached across operations. A face from a file does not keep the file's bytes. */
const fileFaces = new BoundedCache<string, FileFace>(128);
const memoryFaces = new WeakMap<Uint8Array, Map<string, FileFace>>();
const coverages = new WeakMap<FaceEntry, Range[]>();

export function entriesOfBytes(packed: Uint8Array, location: string): FaceEntry[] {
  const bytes = unpackWoff(packed);
  return describeAll(rangesOf(bytes), location).map((entry) => ({ ...entry, bytes }));
}

/** Reads the few tables that describe each face, and no glyphs. */
export function entriesOfFile(path: string): FaceEntry[] {
  return withFile(new LazyFile(path), (read) => describeAll(read, path));
}

function describeAll(read: ReadRange, location: string): FaceEntry[] {
  return readFaces(read).map((tables, index) => ({ ...describeFace(tables), location, index }));
}

export function openFace(
  { location, index, bytes, digest }: FaceEntry,
  variations: Variations = {},
): FileFace {
  const key = JSON.stringify([index, variations]);
  if (bytes) {
    const faces = remember(memoryFaces, bytes, () => new Map());
    return remember(faces, key, () => new FileFace(bytes, { index, variations }));
  }
  return remember(fileFaces, key + (digest ?? fileVersion(location)), () => {
    // Another font in place of a pack's would change the layout, so this is no mere warning.
    if (digest && !existsSync(location)) throw assets.missing(location);
    const file = new LazyFile(location);
    const { read } = file;
    // HarfBuzz needs hardly any outlines from a face that `PlainFont` reads.
    if (digest)
      return new FileFace({ read, load: fileLoader(file, index, 0), digest: () => digest, isOurs: true });
    const whole = { read, load: fileLoader(file, index), digest: () => digestOfFile(file) };
    return withFile(file, (_, unpacked) => new FileFace(unpacked ?? whole, { index, variations }));
  });
}

/** A large file is known by its table directories, which have the length and checksum of every table. */
function digestOfFile({ read, size }: LazyFile): string {
  if (size < LARGE_FILE_BYTES) return digestOf(read(0, size));
  const heads = readFaces(read).map((tables) => [...(tables("head") ?? [])]);
  return digestOf(JSON.stringify([heads, readDirectories(read).map((places) => [...places.values()])]));
}

/** A cache key that changes whenever the file changes. */
export function fileVersion(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.size} ${stats?.mtimeMs}`;
}

export function hasCharacter(entry: FaceEntry, codePoint: number): boolean {
  return entry.coverage === undefined
    ? inRanges(coverageOf(entry), codePoint)
    : inOrderedList(entry.coverage, codePoint);
}

/** The characters that a face has. Of a file, only the character map is read. */
export function coverageOf(entry: FaceEntry): readonly Range[] {
  return remember(coverages, entry, () => {
    if (entry.coverage !== undefined) return parseRanges(entry.coverage);
    const readCoverage = (read: ReadRange) => {
      const tables = readFaces(read)[entry.index ?? 0];
      const cmap = tables?.("cmap");
      const maxp = tables?.("maxp");
      if (!cmap || !maxp) return [];
      const font = new NativeFont(loadBytes(writeContainer({ cmap, maxp })), 0, 1, {});
      const ranges = toRanges(font.codePoints());
      font.close();
      return ranges;
    };
    try {
      return entry.bytes
        ? readCoverage(rangesOf(entry.bytes))
        : withFile(new LazyFile(entry.location), readCoverage);
    } catch {
      // The file was removed or damaged after it was indexed, so it covers no characters.
      return [];
    }
  });
}

function withFile<Result>(file: LazyFile, use: (read: ReadRange, unpacked?: Uint8Array) => Result): Result {
  try {
    if (webFontKind(file.read(0, 4)) !== "woff") return use(file.read);
    const unpacked = unpackWoff(file.read(0, file.size));
    return use(rangesOf(unpacked), unpacked);
  } finally {
    file.close();
  }
}
