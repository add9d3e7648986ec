import type { DocumentFont } from "@platen/model";
import { listedNames, nameKey, type StyledName, withoutStyleWords, withoutSuffix } from "../names.js";
import type { FontSettingsData, SubstitutionRules } from "../settings/font-settings.js";
import type { Catalogue, Family } from "../sources/catalogue.js";
import type { WithheldFamily } from "../sources/embedding-rights.js";
import { hasFontInfo, nearestFamily } from "./document-fonts.js";
import { typicalFont } from "./font-kind.js";
import { isPlatformSubstitute, type SubstitutionTable } from "./substitution-table.js";

/** The rules that resolve a name to a font, in the order in which they are tried. */
export type ResolutionRule =
  | "exact"
  | "embedded"
  | "libreoffice"
  | "name-cleanup"
  | "fontconfig"
  | "table"
  | "font-info"
  | "default-font"
  | "first-available"
  | "built-in";

/** The outcome of trying one rule on one name. */
export interface ResolutionStep {
  rule: ResolutionRule;
  name: string;
  outcome: "found" | "not found" | "switched off";
}

/** An available family, with the substitutions that led to it. */
export interface Candidate extends Family, Omit<StyledName, "family"> {
  /** The chain of missing fonts that it replaces, starting with the requested one. */
  replaces: readonly string[];
}

export interface Resolved extends Candidate {
  rule: ResolutionRule;
  steps: ResolutionStep[];
}

/** A document's font descriptions and embedded fonts. */
export interface DocumentKnowledge {
  describe(name: string): DocumentFont | undefined;
  embedded(name: string): Family | undefined;
  withheld(name: string): WithheldFamily | undefined;
}

interface Rule {
  rule: ResolutionRule;
  switch?: keyof SubstitutionRules;
  find(name: string): Candidate | undefined;
}

/** Finds the font for a name by the rules of substitution. */
export class Resolver {
  /**
   * These rules find the font itself or a known equivalent, so they are tried for each name in a list of
   * families.
   */
  private readonly rulesByName: readonly Rule[] = [
    { rule: "exact", find: (name) => this.byExactName(name) },
    { rule: "embedded", find: (name) => standingFor([], this.document.embedded(name)) },
    { rule: "name-cleanup", switch: "nameCleanup", find: (name) => this.byCleanName(name) },
    { rule: "fontconfig", switch: "fontconfig", find: (name) => this.byFontconfig(name) },
    { rule: "table", switch: "table", find: (name) => this.byTable(name) },
  ];

  private readonly lastResorts: readonly Rule[] = [
    { rule: "font-info", switch: "fontInfo", find: (name) => this.byFontInfo(name) },
    {
      rule: "default-font",
      switch: "defaultFont",
      find: (name) => this.standIn(name, this.settings.defaultFontName),
    },
    { rule: "first-available", find: (name) => standingFor([name], first(this.catalogue.families())) },
  ];

  constructor(
    private readonly settings: Pick<FontSettingsData, "rules" | "defaultFontName" | "profiles">,
    private readonly catalogue: Catalogue,
    private readonly table: SubstitutionTable,
    private readonly document: DocumentKnowledge,
  ) {}

  resolve(wanted: string, alternatives: readonly string[] = [], standIn?: string): Resolved {
    const recorded = this.document.describe(wanted)?.alternativeNames ?? [];
    const names = [wanted, ...listedNames(wanted), ...recorded, ...alternatives];
    // Text pasted from a PDF has names such as "Verdana,Bold". Word reads no style in them: it uses the plain
    // family, and records that as the font's other name.
    const isPlain = wanted.includes(",") && recorded.includes(withoutSuffix(wanted).family);
    const attempts = [
      ...names.flatMap((name) => this.rulesByName.map((rule) => ({ ...rule, name }))),
      ...this.lastResorts.map((rule) => ({ ...rule, name: wanted })),
    ];
    if (standIn && !this.isUsersChoice(wanted)) {
      const before = attempts.findIndex(({ rule }) => rule === "name-cleanup");
      // The stand-in replaces nothing, so that it keeps its own metrics. A font that may not be embedded is not missing.
      attempts.splice(before, 0, {
        rule: "libreoffice",
        name: wanted,
        find: () => (this.withheld(wanted) ? undefined : first(this.candidates(standIn))),
      });
    }
    const steps: ResolutionStep[] = [];
    for (const { rule, name, find, switch: ruleSwitch } of attempts) {
      const isOn = !ruleSwitch || this.settings.rules[ruleSwitch];
      const found = isOn ? find(name) : undefined;
      steps.push({ rule, name, outcome: found ? "found" : isOn ? "not found" : "switched off" });
      if (found) return { ...found, ...(isPlain && { weight: undefined, italic: undefined }), rule, steps };
    }
    steps.push({ rule: "built-in", name: wanted, outcome: "found" });
    return { ...this.catalogue.builtIn(), replaces: [wanted], rule: "built-in", steps };
  }

  /** Yields the font of this name if it is available, or else each available substitute from the table. */
  *candidates(name: string, seen = new Set<string>()): Generator<Candidate> {
    if (seen.has(nameKey(name))) return;
    seen.add(nameKey(name));
    const installed = this.installed(name);
    if (installed) {
      yield installed;
    } else if (this.settings.rules.table) {
      for (const substitute of this.table.getSubstitutes(name)) {
        for (const found of this.candidates(substitute, seen))
          yield { ...found, replaces: [name, ...found.replaces] };
      }
    }
  }

  /** Like `candidates`, but without the substitutes that only a platform's table lists. */
  *ownStandIns(name: string): Generator<Candidate> {
    for (const candidate of this.candidates(name)) {
      const chain = [...candidate.replaces, candidate.entries[0]?.family ?? ""];
      if (!chain.some((original, index) => isPlatformSubstitute(original, chain[index + 1]))) yield candidate;
    }
  }

  /** The font of this name that a search has passed over, because it may not be embedded. */
  withheld(name: string): WithheldFamily | undefined {
    return this.catalogue.rights.withheld(name) ?? this.document.withheld(name);
  }

  /** Whether the settings say what replaces a font. */
  private isUsersChoice(name: string): boolean {
    const { rules, profiles } = this.settings;
    return (
      rules.fontconfig ||
      (rules.table && this.table.hasOwnEntry(name)) ||
      profiles.some(({ family }) => nameKey(family) === nameKey(name))
    );
  }

  private installed(name: string): Candidate | undefined {
    return standingFor([], this.catalogue.find(name));
  }

  private byExactName(name: string): Candidate | undefined {
    const family = this.catalogue.find(name);
    // When Word lacks a font, it records the substitute that it used. A shadow font takes that substitute's
    // line height.
    const seenByAuthor =
      family?.origin === "shadow" ? this.document.describe(name)?.alternativeNames : undefined;
    return standingFor(seenByAuthor ?? [], family);
  }

  private byCleanName(name: string): Candidate | undefined {
    const { family, ...style } = withoutSuffix(name);
    const found = standingFor([name], this.catalogue.find(family));
    return found && { ...found, ...style };
  }

  private byFontconfig(name: string): Candidate | undefined {
    const answer = askFontconfig(name);
    return answer === undefined ? undefined : standingFor([name], this.catalogue.find(answer));
  }

  private byTable(name: string): Candidate | undefined {
    const listed = this.standIn(name, name);
    if (listed || !this.settings.rules.nameCleanup) return listed;
    for (const { family, ...style } of [withoutSuffix(name), withoutStyleWords(name)]) {
      const found = this.standIn(name, family);
      if (found) return { ...found, ...style };
    }
    return undefined;
  }

  private byFontInfo(name: string): Candidate | undefined {
    const [face] = this.withheld(name)?.entries ?? [];
    const font: DocumentFont = face
      ? { family: name, panose: face.panose, pitch: face.monospaced ? "fixed" : "variable" }
      : (this.document.describe(name) ?? { family: name });
    const typical = typicalFont(font);
    const found = typical === undefined ? undefined : this.standIn(name, typical);
    if (found || !hasFontInfo(font)) return found;
    return (
      this.standIn(name, this.settings.defaultFontName) ??
      standingFor([name], nearestFamily(font, this.catalogue.families()))
    );
  }

  private standIn(wanted: string, other: string): Candidate | undefined {
    const found = first(this.candidates(other));
    return found && { ...found, replaces: [...new Set([wanted, ...found.replaces])] };
  }
}

function standingFor(replaces: readonly string[], family: Family | undefined): Candidate | undefined {
  return family && { ...family, replaces };
}

function first<Item>([item]: Iterable<Item>): Item | undefined {
  return item;
}

const FONTCONFIG_TIMEOUT_MS = 5000;

/** The family that the system's fontconfig would use, or nothing where it is not installed. */
function askFontconfig(family: string): string | undefined {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  // In a pattern these characters would start a size, a property or another family.
  const pattern = family.replace(/\p{Cc}/gu, "").replace(/[\\:,-]/g, "\\$&");
  const { stdout } = spawnSync("fc-match", ["--format=%{family[0]}", "--", pattern], {
    encoding: "utf8",
    timeout: FONTCONFIG_TIMEOUT_MS,
  });
  return stdout?.trim() || undefined;
}
