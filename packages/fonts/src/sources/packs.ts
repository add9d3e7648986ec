import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { remember } from "@platen/model/internal";
import { assets } from "../package-files.js";
import type { FaceEntry } from "./face-entry.js";
import { FaceIndex } from "./face-index.js";

interface PackIndex {
  version: number;
  faces: (Pick<FaceEntry, "family" | "fullNames" | "weight" | "italic" | "digest" | "coverage"> & {
    file: string;
  })[];
}

const INDEX_VERSION = 1;

const faceIndexes = new Map<string, FaceIndex>();
const OPTIONAL_PACKS = ["@platen/shadow-fonts-cjk", "@platen/shadow-fonts-kai"];
let installedPacks: string[] | undefined;

const folderOfPack = (name: string) => dirname(assets.path(`${name}/fonts/index.json`));

/** The folders of the shadow packs that are installed. */
export function shadowFolders(): string[] {
  installedPacks ??= ["@platen/shadow-fonts", ...OPTIONAL_PACKS.filter(assets.find)].map(folderOfPack);
  return installedPacks;
}

/** The folder of the one font that is built into this package. */
export function builtInFolder(): string {
  return folderOfPack(".");
}

/** The faces of packs, from the index that each was built with. */
export function indexPacks(folders: readonly string[]): FaceIndex {
  return remember(faceIndexes, folders.join("\n"), () => new FaceIndex(folders.flatMap(readPack)));
}

export function isPack(folder: string): boolean {
  return readPack(folder).length > 0;
}

function readIndex(folder: string): PackIndex | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
  } catch {
    // A folder without an index of ours is simply a folder of fonts.
    return undefined;
  }
}

function readPack(folder: string): FaceEntry[] {
  const { version, faces } = readIndex(folder) ?? {};
  if (version !== INDEX_VERSION || !Array.isArray(faces)) return [];
  return faces.map(({ file, ...face }) => {
    const entry = { ...face, location: join(folder, file), otherFamilies: [], stretch: 1 };
    return file.endsWith(".br") ? unpackedOnUse(entry) : entry;
  });
}

/** `platen assets` compresses the fonts with Brotli, which more than halves them. */
function unpackedOnUse(entry: FaceEntry): FaceEntry {
  let bytes: Uint8Array | undefined;
  const get = () => {
    try {
      bytes ??= process.getBuiltinModule("node:zlib").brotliDecompressSync(readFileSync(entry.location));
      return bytes;
    } catch (error) {
      throw assets.missing(entry.location, error);
    }
  };
  return Object.defineProperty(entry, "bytes", { get });
}
