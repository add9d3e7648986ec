/**
 * Workarounds for bugs in acad-ts that lose content or hang. It has no hooks for them, so its methods are replaced
 * during one synchronous read, where no other user of the library can see it. Some are private, so its version is pinned.
 */

import * as acad from "@node-projects/acad-ts";
import {
  checkUnpacking,
  DEFAULT_LIMITS,
  damaged,
  type Limits,
  mostUnpackedBytes,
  PlatenError,
  sumOf,
} from "@platen/model/internal";

type Correction = readonly [owner: object, method: string, replacement: object];

/** Even in a valid file, the library reads a few bytes past a section's end when a value is not byte-aligned. */
const OVERRUN_BYTES = 16;
const LEAST_BYTES_FOR_A_PAGE = 1024;

/** The library reads zeros past a section's end, so a damaged count or a lost end mark loops for ever. */
function bounded(method: string): Correction {
  const owner = acad.DwgStreamReaderBase.prototype;
  const original: (length?: number) => unknown = Reflect.get(owner, method);
  function checked(this: acad.DwgStreamReaderBase, length?: number) {
    const end = this.position + (length ?? 1);
    const isInside = this.position >= 0 && end <= this.stream.length + OVERRUN_BYTES;
    if (!isInside) throw damaged("a value lies outside its section");
    return original.call(this, length);
  }
  return [owner, method, checked];
}

/**
 * In the compression of AutoCAD 2004 and later, each zero byte adds 255 to a literal's length. If the zeros reach
 * the end of the file, the library gets NaN for the length and loops for ever.
 */
function boundedLiterals(): Correction {
  const owner = acad.DwgLZ77AC18Decompressor;
  const method = "_literalCount";
  const original: (...args: unknown[]) => number = Reflect.get(owner, method);
  function checked(code: number, source: Uint8Array, cursor: { pos: number }) {
    const length = original(code, source, cursor);
    if (!(cursor.pos + length <= source.length))
      throw damaged("a compressed section runs past the file's end");
    return length;
  }
  return [owner, method, checked];
}

/**
 * The library allocates and fills whatever size a damaged file declares. These checks come first, and hold
 * each section to the limits on decompression.
 */
function boundedSections(fileBytes: number, limits: Limits): Correction[] {
  const fits = (...sizes: number[]) => {
    if (!sizes.every((size) => size >= 0)) return false;
    checkUnpacking(limits, fileBytes, Math.max(...sizes));
    return true;
  };
  const pagesFit = ({ descriptors }: acad.DwgFileHeaderAC18, name: string) => {
    const { localSections: pages = [], decompressedSize = 0 } = descriptors.get(name) ?? {};
    return (
      fits(sumOf(pages, (page) => Math.max(page.decompressedSize, page.compressedSize))) &&
      decompressedSize >= 0
    );
  };
  const [reader, newer] = [acad.DwgReader.prototype, acad.DwgLZ77AC21Decompressor];
  const copyFits = (to: Uint8Array, at: number, length: number) => at + length <= to.length + OVERRUN_BYTES;
  return [
    guarded(acad.DwgLZ77AC18Decompressor, "decompress", (_from: unknown, _at: number, size: number) =>
      fits(size),
    ),
    guarded(reader, "_getSectionBuffer18", pagesFit),
    guarded(reader, "_getSectionBuffer21", pagesFit),
    guarded(reader, "_getPageBuffer", (_at: number, packed: number, size: number, copies: number) =>
      fits(packed * copies, size),
    ),
    guarded(newer, "decompress", (from: Uint8Array, _at: number, length: number) => length <= from.length),
    guarded(newer, "_copyBytes", copyFits),
    boundedPageList(mostUnpackedBytes(limits, fileBytes) / LEAST_BYTES_FOR_A_PAGE),
  ];
}

/**
 * A section's list gets an empty page for each gap before a page's offset. The setter of its compression is the
 * only code that runs between the making of the list and that loop.
 */
function boundedPageList(mostPages: number): Correction {
  const owner = acad.DwgSectionDescriptor.prototype;
  const original = Object.getOwnPropertyDescriptor(owner, "compressedCode");
  function set(this: acad.DwgSectionDescriptor, code: number) {
    original?.set?.call(this, code);
    const pages = this.localSections;
    pages.push = (page) => {
      if (pages.length >= mostPages) throw damaged("a section has an impossible number of pages");
      return Array.prototype.push.call(pages, page);
    };
  }
  return [owner, "compressedCode", { set }];
}

function guarded<Args extends unknown[]>(
  owner: object,
  method: string,
  allows: (...args: Args) => boolean,
): Correction {
  const original: (...args: Args) => unknown = Reflect.get(owner, method);
  function checked(this: unknown, ...args: Args) {
    if (!allows(...args)) throw damaged("a section has an impossible size");
    return original.apply(this, args);
  }
  return [owner, method, checked];
}

function readAsInsert(this: { _readInsert(): unknown }) {
  return this._readInsert();
}

const CORRECTIONS: readonly Correction[] = [
  // Attributes are stored at their final position, but the library applies their insert's transform again.
  [acad.Insert.prototype, "applyAttributeTransform", () => undefined],
  // A table's record starts as an insert of the block that draws it. Only that part is read, because the library
  // drops the whole table when it misreads the cells.
  [acad.DwgObjectReader.prototype, "_readTableEntity", readAsInsert],
  ...["advanceByte", "readByte", "readBytes", "readDouble"].map(bounded),
  boundedLiterals(),
];

/** Throws if the installed acad-ts lacks a method that is replaced or called here, as a correction would be lost. */
export function checkLibrary(): void {
  for (const [owner, method] of [
    ...CORRECTIONS,
    ...boundedSections(0, DEFAULT_LIMITS),
    [acad.DwgObjectReader.prototype, "_readInsert"] as const,
  ]) {
    if (Object.hasOwn(owner, method)) continue;
    const reason = `the installed @node-projects/acad-ts has no method ${method}, so it is not the version that Platen pins`;
    throw new PlatenError("missing-dependency", reason, {
      hint: "Remove any override of @node-projects/acad-ts, and install again.",
    });
  }
}

export function withCorrections<Result>(fileBytes: number, limits: Limits, read: () => Result): Result {
  const corrections = [...CORRECTIONS, ...boundedSections(fileBytes, limits)];
  const originals = corrections.map(
    ([owner, method]) => [owner, method, Object.getOwnPropertyDescriptor(owner, method) ?? {}] as const,
  );
  for (const [owner, method, replacement] of corrections)
    Object.defineProperty(
      owner,
      method,
      typeof replacement === "function" ? { value: replacement } : replacement,
    );
  try {
    return read();
  } finally {
    for (const [owner, method, original] of originals) Object.defineProperty(owner, method, original);
  }
}
