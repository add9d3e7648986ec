// `scripts/tarball.js` reads the same table, to leave packs out of an install.
import table from "./packs.json" with { type: "json" };

/** Assets that a user takes or leaves together. Each of Platen's packages is named without its scope. */
export interface Pack {
  summary: string;
  /** The other packs that it cannot work without. */
  needs?: string[];
  /** Files and folders, by the package that has them. */
  files?: Record<string, string[]>;
  /** npm packages, by the package that loads them. */
  packages?: Record<string, string[]>;
  /** A package whose code runs on a thread of its own, and so outside the user's bundle. */
  code?: string;
}

export const PACKS: ReadonlyMap<string, Pack> = new Map(Object.entries(table));

/** The named packs, `core` and whatever they need, in the table's order. */
export function withNeededPacks(names: readonly string[]): string[] {
  const wanted = new Set(["core", ...names, ...names.flatMap((name) => PACKS.get(name)?.needs ?? [])]);
  return [...PACKS.keys()].filter((name) => wanted.has(name));
}
