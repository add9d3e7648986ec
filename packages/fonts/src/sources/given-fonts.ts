import { readFileSync } from "node:fs";
import { BoundedCache, isMissingDependency, messageOf, remember, type Warning } from "@platen/model/internal";
import type { StoredFontSource } from "../settings/font-source.js";
import { unpackWebFont } from "../sfnt/woff.js";
import { entriesOfBytes, entriesOfFile, type FaceEntry, fileVersion } from "./face-entry.js";
import { listFolder, walkFolders } from "./folders.js";

type Warn = (warning: Warning) => void;

const indexedFiles = new BoundedCache<string, FaceEntry[]>(10_000);
const unpackedFiles = new BoundedCache<string, Promise<FaceEntry[]>>(64);
const indexedBytes = new WeakMap<Uint8Array, Promise<FaceEntry[]>>();

/** The faces of files, folders and bytes that the user named. What cannot be read is skipped with a warning. */
export async function indexSources(sources: readonly StoredFontSource[], warn: Warn): Promise<FaceEntry[]> {
  const entries: FaceEntry[] = [];
  const add = async (location: string, index: () => FaceEntry[] | Promise<FaceEntry[]>) => {
    try {
      entries.push(...(await index()));
    } catch (error) {
      warn(unreadableFont(location, error));
    }
  };
  for (const source of sources) {
    if (source.kind === "memory") {
      const { bytes, name = "a font in memory" } = source;
      await add(name, () => remember(indexedBytes, bytes, () => indexBytes(bytes, name)));
    } else if (source.kind !== "system") {
      const paths = source.kind === "file" ? [source.path] : filesIn(source.path, source.recursive, warn);
      for (const path of paths) await add(path, () => indexFile(path));
    }
  }
  return entries;
}

/** The warning for a font that cannot be opened. If what is missing is a part of Platen, it throws instead. */
export function unreadableFont(location: string, error: unknown): Warning {
  if (isMissingDependency(error)) throw error;
  const isMissing = error instanceof Error && "code" in error && error.code === "ENOENT";
  return {
    code: isMissing ? "missing-resource" : "damaged-font",
    message: `Skipped ${location}: ${isMissing ? "it does not exist" : messageOf(error)}.`,
    details: { location },
  };
}

async function indexBytes(bytes: Uint8Array, location: string): Promise<FaceEntry[]> {
  return entriesOfBytes(await unpackWebFont(bytes), location);
}

function indexFile(path: string): FaceEntry[] | Promise<FaceEntry[]> {
  const version = fileVersion(path);
  if (!/\.woff2$/i.test(path)) return remember(indexedFiles, version, () => entriesOfFile(path));
  return remember(unpackedFiles, version, () => indexBytes(readFileSync(path), path));
}

function filesIn(root: string, recursive: boolean | undefined, warn: Warn): string[] {
  const found: string[] = [];
  const visit = (folder: string) => {
    const { files, folders } = listFolder(folder);
    found.push(...files);
    return recursive ? folders : [];
  };
  walkFolders([root], visit, (folder, error) => warn(unreadableFont(folder, error)));
  return found;
}
