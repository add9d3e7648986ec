import { nameKey, nameKeys } from "../names.js";
import type { FaceEntry } from "./face-entry.js";

type Index = ReadonlyMap<string, readonly FaceEntry[]>;

/** A set of faces of equal priority, indexed by family name and by full name. */
export class FaceIndex {
  private byFamily?: Index;
  private byFullName?: Index;

  constructor(readonly entries: readonly FaceEntry[]) {}

  find(name: string): readonly FaceEntry[] | undefined {
    if (this.entries.length === 0) return undefined;
    const key = nameKey(name);
    this.byFamily ??= indexBy(this.entries, (entry) => [entry.family].concat(entry.otherFamilies));
    const family = this.byFamily.get(key);
    if (family) return family;
    this.byFullName ??= indexBy(this.entries, (entry) => entry.fullNames);
    return this.byFullName.get(key);
  }
}

function indexBy(entries: readonly FaceEntry[], namesOf: (entry: FaceEntry) => readonly string[]): Index {
  const names = entries.map(namesOf);
  const keys = nameKeys(names.flat());
  const index = new Map<string, FaceEntry[]>();
  let next = 0;
  entries.forEach((entry, place) => {
    for (const end = next + (names[place]?.length ?? 0); next < end; next++) {
      const key = keys[next] as string;
      const known = index.get(key);
      if (known) known.push(entry);
      else index.set(key, [entry]);
    }
  });
  return index;
}
