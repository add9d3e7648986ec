import { invalidOption, remember } from "@platen/model/internal";
import { nameKey, nameKeys, splitList } from "../names.js";
import { readData } from "../package-files.js";
import { allBuiltInProfiles, builtInProfile } from "../profiles/built-in.js";
import { badTable, readTableXml, writeTableXml } from "../settings/table-xml.js";

const BASES = ["auto", "windows", "macos", "linux", "common", "none"] as const;

/** The built-in entries to start from: this platform's, a named one's, those that all share, or none. */
export type SubstitutionBase = (typeof BASES)[number];

type Entry = readonly [original: string, substitutes: readonly string[]];

/** A document needs few of the built-in entries, so their lists are split only when they are asked for. */
interface BuiltInEntry {
  original: string;
  list: string;
}

export interface SubstitutionTableData {
  readonly base: SubstitutionBase;
  readonly entries: readonly Entry[];
}

const XML_ELEMENTS = ["TableSubstitutionSettings", "SubstitutesTable", "Item"] as const;

const builtInTables = new Map<SubstitutionBase, Map<string, BuiltInEntry>>();

/** Lists the substitutes to try for each font. Your entries are tried before the built-in ones. */
export class SubstitutionTable {
  readonly #base: SubstitutionBase;
  readonly #entries = new Map<string, Entry>();

  constructor(base: SubstitutionBase = "auto") {
    if (!BASES.includes(base))
      throw invalidOption("a substitution table", `one of ${BASES.join(", ")}`, base);
    this.#base = base;
  }

  getSubstitutes(original: string): string[] {
    const own = this.#entries.get(nameKey(original))?.[1] ?? [];
    const builtIn = builtInSubstitutes(this.#base, original) ?? this.standInsOfProfile(original);
    return [...new Set(own.concat(builtIn))];
  }

  /** @internal Whether you have given substitutes for a font. */
  hasOwnEntry(original: string): boolean {
    return this.#entries.has(nameKey(original));
  }

  /** A family with a built-in profile needs no entry. Its other names lead to its usual one. */
  private standInsOfProfile(name: string): readonly string[] {
    const profile = this.#base === "none" ? undefined : builtInProfile(name);
    if (!profile) return [];
    return nameKey(profile.family) === nameKey(name) ? profile.standIns : [profile.family];
  }

  /** Replaces your entry for a font. */
  setSubstitutes(original: string, substitutes: readonly string[]): this {
    if (!Array.isArray(substitutes)) throw invalidOption("the substitutes", "a list of names", substitutes);
    this.#entries.set(nameKey(original), [original, [...substitutes]]);
    return this;
  }

  /** Adds to the end of your entry for a font. */
  addSubstitutes(original: string, substitutes: readonly string[]): this {
    return this.setSubstitutes(
      original,
      (this.#entries.get(nameKey(original))?.[1] ?? []).concat(substitutes),
    );
  }

  /** Sets the entries of a `TableSubstitutionSettings` file. */
  loadXml(xml: string | Uint8Array): this {
    const entries = readTableXml(xml, XML_ELEMENTS).map(({ OriginalFont, SubstituteFonts = "" }): Entry => {
      if (!OriginalFont) throw badTable("an Item has no OriginalFont");
      return [OriginalFont, splitList(SubstituteFonts)];
    });
    for (const entry of entries) this.setSubstitutes(...entry);
    return this;
  }

  /** All entries, the built-in ones included, as a `TableSubstitutionSettings` file. */
  toXml(): string {
    const profiled = this.#base === "none" ? [] : allBuiltInProfiles();
    const all = new Map([
      ...profiled.map(({ family }): [string, Entry] => [nameKey(family), [family, []]]),
      ...Array.from(builtInTable(this.#base), ([key, { original }]): [string, Entry] => [
        key,
        [original, []],
      ]),
      ...this.#entries,
    ]);
    const rows = [...all.values()].map(([original]) => ({
      OriginalFont: original,
      SubstituteFonts: this.getSubstitutes(original).join(", "),
    }));
    return writeTableXml(rows, XML_ELEMENTS);
  }

  /** The table as plain data. */
  toData(): SubstitutionTableData {
    return { base: this.#base, entries: [...this.#entries.values()] };
  }
}

/** A portable operation must not depend on the platform, so `auto` then means the common entries. */
export function tableFromData(
  { base, entries }: SubstitutionTableData,
  portable: boolean,
): SubstitutionTable {
  const table = new SubstitutionTable(portable && base === "auto" ? "common" : base);
  for (const entry of entries) table.setSubstitutes(...entry);
  return table;
}

function builtInSubstitutes(base: SubstitutionBase, original: string): string[] | undefined {
  const entry = builtInTable(base).get(nameKey(original));
  return entry && splitList(entry.list);
}

function builtInTable(base: SubstitutionBase): Map<string, BuiltInEntry> {
  return remember(builtInTables, base, () => {
    const table = new Map<string, BuiltInEntry>();
    if (base === "none") return table;
    const data = readData<Record<string, Record<string, string>>>("substitutes");
    for (const part of new Set(["common", base === "auto" ? thisPlatform() : base])) {
      const lists = data[part] ?? {};
      const originals = Object.keys(lists);
      nameKeys(originals).forEach((key, index) => {
        const original = originals[index] as string;
        table.set(key, { original, list: `${table.get(key)?.list ?? ""},${lists[original]}` });
      });
    }
    return table;
  });
}

function thisPlatform(): SubstitutionBase {
  if (process.platform === "win32") return "windows";
  return process.platform === "darwin" ? "macos" : "linux";
}

/** Whether only this platform's table offers a substitute, as a last resort that it probably has. */
export function isPlatformSubstitute(original: string, substitute: string | undefined): boolean {
  const lists = (base: SubstitutionBase) =>
    builtInSubstitutes(base, original)?.some((name) => name === substitute) ?? false;
  return lists("auto") && !lists("common");
}
