import { ByteCursor, type CompoundFile } from "@platen/containers/internal";
import { openRc4, unsupportedEncryption } from "@platen/containers/internal-encryption";
import { damaged, PlatenError } from "@platen/model/internal";

/** Each table's index in the file information block's list of offsets and lengths ([MS-DOC] 2.5.6). */
const TABLES = {
  styles: 1,
  footnoteReferences: 2,
  footnoteTexts: 3,
  commentReferences: 4,
  commentTexts: 5,
  sections: 6,
  headers: 11,
  runPages: 12,
  paragraphPages: 13,
  fonts: 15,
  bodyFields: 16,
  headersFields: 17,
  footnotesFields: 18,
  bookmarkNames: 21,
  bookmarkStarts: 22,
  bookmarkEnds: 23,
  properties: 31,
  pieces: 33,
  commentAuthors: 36,
  bodyShapes: 40,
  headerShapes: 41,
  commentStarts: 42,
  commentEnds: 43,
  endnoteReferences: 46,
  endnoteTexts: 47,
  drawings: 50,
  subdocuments: 54,
  bodyTextBoxes: 56,
  headerTextBoxes: 58,
  variables: 60,
  lists: 73,
  listOverrides: 74,
  commentDetails: 112,
};

export type TableName = keyof typeof TABLES;

/** The parts of the text, in the order in which they follow one another. */
const PARTS = [
  "body",
  "footnotes",
  "headers",
  "macros",
  "comments",
  "endnotes",
  "bodyTextBoxes",
  "headerTextBoxes",
] as const;

export type TextPart = (typeof PARTS)[number];

/** The byte offsets of fields in the file information block (FIB). */
const OFFSETS = { version: 2, flags: 10, encryptionSize: 14, textStart: 24 };
const WORD_97 = { partLengths: 76, tableCount: 152, tables: 154 };
const WORD_6 = { partLengths: 52, tables: 88, tableCount: 38, firstPages: 394 };
const FLAGS = { encrypted: 0x100, secondTable: 0x200, obfuscated: 0x8000 };
const FIRST_VERSIONS = { word6: 101, word97: 106 };
const ENCRYPTION = { blockBytes: 512, plainBytes: 68 };
const NOTHING = new Uint8Array();

/** The streams of a DOC file, and the file information block that locates everything in them. */
export class WordFile {
  /** Word 6 and 95 have one stream, one-byte text and shorter records. */
  readonly isWord6: boolean;

  constructor(
    readonly main: Uint8Array,
    private readonly tables: Uint8Array,
    readonly data: Uint8Array,
  ) {
    this.isWord6 = versionOf(main) < FIRST_VERSIONS.word97;
  }

  get isEncrypted(): boolean {
    return (new ByteCursor(this.main, OFFSETS.flags).u16() & FLAGS.encrypted) !== 0;
  }

  /** Where the text starts in a file that has no piece table. */
  get textStart(): number {
    return new ByteCursor(this.main, OFFSETS.textStart).u32();
  }

  /** The character position at which a part of the text starts, and its length. */
  part(name: TextPart): { start: number; length: number } {
    const cursor = new ByteCursor(this.main, (this.isWord6 ? WORD_6 : WORD_97).partLengths);
    const lengths = PARTS.slice(0, PARTS.indexOf(name) + 1).map(() => cursor.u32());
    const length = lengths.pop() ?? 0;
    return { start: lengths.reduce((sum, each) => sum + each, 0), length };
  }

  /**
   * Returns a table's bytes, empty if it is absent. Set `toStreamEnd` if its stated length can be too short.
   */
  table(name: TableName, toStreamEnd = false): Uint8Array {
    const index = TABLES[name];
    const count = this.isWord6 ? WORD_6.tableCount : new ByteCursor(this.main, WORD_97.tableCount).u16();
    if (index >= count) return NOTHING;
    const cursor = new ByteCursor(this.main, (this.isWord6 ? WORD_6 : WORD_97).tables + 8 * index);
    const [offset, length] = [cursor.u32(), cursor.u32()];
    return length === 0 ? NOTHING : this.tables.subarray(offset, toStreamEnd ? undefined : offset + length);
  }

  /**
   * Word 6 may list only the first formatting pages. This returns the first page's number and the full count.
   */
  word6PageCount(name: "runPages" | "paragraphPages"): { first: number; count: number } {
    const cursor = new ByteCursor(this.main, WORD_6.firstPages + (name === "runPages" ? 0 : 2));
    return { first: cursor.u16(), count: cursor.skip(2).u16() };
  }
}

const versionOf = (main: Uint8Array) => new ByteCursor(main, OFFSETS.version).u16();

export async function openWordFile(container: CompoundFile, password: string | undefined): Promise<WordFile> {
  const main = container.read("WordDocument");
  if (!main) throw damaged("it holds no Word document");
  const version = versionOf(main);
  if (version < FIRST_VERSIONS.word6) throw new PlatenError("unsupported", "it is older than Word 6");
  const flags = new ByteCursor(main, OFFSETS.flags).u16();
  const isWord6 = version < FIRST_VERSIONS.word97;
  const tables = isWord6 ? main : container.read(flags & FLAGS.secondTable ? "1Table" : "0Table");
  const data = isWord6 ? main : (container.read("Data") ?? NOTHING);
  if (!tables) throw damaged("its table stream is missing");
  if (!(flags & FLAGS.encrypted)) return new WordFile(main, tables, data);

  if (isWord6 || flags & FLAGS.obfuscated) throw unsupportedEncryption("Word 95's XOR method");
  const headerBytes = new ByteCursor(main, OFFSETS.encryptionSize).u32();
  const cipher = await openRc4(tables.subarray(0, headerBytes), password);
  const decrypt = (stream: Uint8Array) => cipher.decryptStream(stream, ENCRYPTION.blockBytes);
  const plainMain = decrypt(main);
  plainMain.set(main.subarray(0, ENCRYPTION.plainBytes));
  return new WordFile(plainMain, decrypt(tables), decrypt(data));
}
