import {
  type DocumentFont,
  type FaceIdentity,
  type Font,
  type FontFace,
  type FontProvider,
  type FontRequest,
  PlatenError,
  remember,
  type Warning,
} from "@platen/model/internal";
import { FileFace, subsetIdentity } from "./face/file-face.js";
import { MergedFace } from "./face/merged-face.js";
import { type FallbackRule, FallbackTable } from "./fallback/fallback-table.js";
import { FontMaker } from "./font-maker.js";
import { listedNames, nameKey } from "./names.js";
import { coverageOfProfile, type ProfileCoverage } from "./profiles/coverage.js";
import { codePointsIn, formatRanges, toRanges } from "./ranges.js";
import { FontSettings, type FontSettingsData, settingsData } from "./settings/font-settings.js";
import { unpackWoff } from "./sfnt/woff.js";
import { Catalogue, type Family, type FontOrigin } from "./sources/catalogue.js";
import { RightsCheck } from "./sources/embedding-rights.js";
import { coverageOf } from "./sources/face-entry.js";
import { matchStyle, REGULAR, type Style } from "./sources/match-style.js";
import { documentKnowledge } from "./substitution/document-fonts.js";
import {
  type ResolutionRule,
  type ResolutionStep,
  type Resolved,
  Resolver,
} from "./substitution/resolver.js";
import { type SubstitutionTable, tableFromData } from "./substitution/substitution-table.js";

/** The font settings of an operation, and the callback for its font warnings. */
export interface OpenFontsOptions {
  /** The default is `FontSettings.default`. */
  settings?: FontSettings | FontSettingsData;
  /** Leaves out the system's fonts and all else that differs between machines. */
  portable?: boolean;
  warn?(warning: Warning): void;
}

/** A font face that is available. */
export interface AvailableFont {
  family: string;
  weight: number;
  italic: boolean;
  origin: FontOrigin;
  /** Its file, or a label for a font in memory. */
  location: string;
}

/** Whether a font will be replaced, by which, and why. */
export interface FontResolution {
  wanted: string;
  used: AvailableFont;
  substituted: boolean;
  rule: ResolutionRule;
  /** The family whose metric profile the text is laid out with. */
  profile?: string;
  /** How much of that family the profile knows. */
  coverage?: ProfileCoverage;
  /** Set if the wanted font is there but its licence keeps it out, such as "forbids embedding". */
  restriction?: string;
  /** Each rule that was tried, in order. */
  steps: ResolutionStep[];
}

/** The fonts of one operation. */
export interface Fonts extends FontProvider {
  withDocumentFonts(fonts: readonly DocumentFont[]): Fonts;
  /** Reports what `font` would choose, without a substitution warning. */
  resolve(request: string | FontRequest): FontResolution;
  /** Lists every available face, in order of preference. */
  list(): AvailableFont[];
  /** Builds a fallback table from the available fonts. */
  buildAutomatic(): FallbackTable;
}

/** The state that all font providers of one operation share. */
interface Operation {
  settings: FontSettingsData;
  catalogue: Catalogue;
  table: SubstitutionTable;
  warn(warning: Warning): void;
  /** The families whose substitution has been reported. */
  reported: Set<string>;
}

/** Generic families name a kind of font, so the font chosen for one is not reported as a substitute. */
const GENERIC_FAMILIES = new Set(["", "serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui"]);

/** Opens the fonts for one operation. Later changes to the settings do not affect it. */
export async function openFonts(options: OpenFontsOptions = {}): Promise<Fonts> {
  const { portable = false, warn = () => {} } = options;
  const given = await settingsData(options.settings ?? FontSettings.default);
  const settings = portable ? { ...given, rules: { ...given.rules, fontconfig: false } } : given;
  const catalogue = await Catalogue.open(settings, portable, warn);
  const table = tableFromData(settings.substitutionTable, portable);
  return new OperationFonts({ settings, catalogue, table, warn, reported: new Set() }, []);
}

class OperationFonts implements Fonts {
  private readonly resolver: Resolver;
  private readonly maker: FontMaker;
  private readonly fonts = new Map<string, Font>();

  constructor(
    private readonly operation: Operation,
    private readonly documentFonts: readonly DocumentFont[],
  ) {
    const { settings, catalogue, table, warn } = operation;
    const rights = new RightsCheck(settings.embedRestrictedFonts ?? false);
    this.resolver = new Resolver(settings, catalogue, table, documentKnowledge(documentFonts, rights, warn));
    this.maker = new FontMaker(settings, catalogue, this.resolver, warn);
  }

  font(request: FontRequest): Font {
    const { family, alternatives = "", weight = 400, italic = false, stretch = 1, standIn = "" } = request;
    return remember(this.fonts, `${family}\n${alternatives}\n${weight} ${italic} ${stretch} ${standIn}`, () =>
      this.make(request),
    );
  }

  withDocumentFonts(fonts: readonly DocumentFont[]): Fonts {
    return new OperationFonts(this.operation, [...this.documentFonts, ...fonts]);
  }

  faceFromBytes(bytes: Uint8Array, identity?: Partial<FaceIdentity>): FontFace {
    return new FileFace(unpackWoff(bytes), {
      identity: isComplete(identity) ? subsetIdentity(identity, [bytes]) : identity,
    });
  }

  faceFromSubsets(...parts: Parameters<FontProvider["faceFromSubsets"]>): FontFace {
    return new MergedFace(...parts);
  }

  resolve(wanted: string | FontRequest): FontResolution {
    const request = typeof wanted === "string" ? { family: wanted } : wanted;
    const resolved = this.resolver.resolve(request.family, request.alternatives, request.standIn);
    const profile = this.maker.profileOf(resolved);
    return {
      ...this.describe(request, resolved),
      // Counting decodes the whole profile, and a web page asks about many families without needing this.
      get coverage() {
        return profile && coverageOfProfile(profile);
      },
    };
  }

  list(): AvailableFont[] {
    return [...this.operation.catalogue.families()]
      .flatMap(({ entries, origin }) => {
        return entries.map(({ family, weight, italic, location }) => ({
          family,
          weight,
          italic,
          origin,
          location,
        }));
      })
      .filter(firstOfEach());
  }

  buildAutomatic(): FallbackTable {
    return automaticTable(this.operation.catalogue.families());
  }

  private make(request: FontRequest): Font {
    const resolved = this.resolver.resolve(request.family, request.alternatives, request.standIn);
    const font = this.maker.make(request.family, resolved, styleOf(request, resolved), request.standIn);
    if (font) {
      this.report(this.describe(request, resolved));
      return font;
    }
    if (resolved.origin !== "built-in" && resolved.origin !== "document") return this.make(request);
    throw new PlatenError("damaged-input", `No font can be opened for ${request.family}.`);
  }

  private describe(request: FontRequest, resolved: Resolved): FontResolution {
    const { rule, steps, origin } = resolved;
    const { entry, weight, italic } = this.maker.match(resolved, styleOf(request, resolved));
    const found = steps.at(-1)?.name ?? "";
    const isFirstChoice = found === request.family || found === listedNames(request.family)[0];
    const isOwn = (rule === "exact" || rule === "embedded") && isFirstChoice;
    const withheld = isOwn ? undefined : steps.map(({ name }) => this.resolver.withheld(name)).find(Boolean);
    return {
      wanted: request.family,
      used: { family: entry.family, weight, italic, origin, location: entry.location },
      substituted: !isOwn && !GENERIC_FAMILIES.has(request.family.toLowerCase()),
      rule,
      profile: this.maker.profileOf(resolved)?.family,
      restriction: withheld?.restriction,
      steps,
    };
  }

  private report({ wanted, used, substituted, rule, profile, restriction }: FontResolution): void {
    const { reported, warn } = this.operation;
    if (!substituted || reported.has(nameKey(wanted))) return;
    reported.add(nameKey(wanted));
    const fitted = profile ? `, with the metrics of ${profile}` : "";
    const advice = restriction ? " If you hold the right to embed it, use --embed-restricted-fonts." : "";
    warn({
      code: "font-substitution",
      message: `The font ${wanted} ${restriction ?? "is not available"}, so ${used.family} stands in${fitted} (rule: ${rule}).${advice}`,
      details: {
        wanted,
        used: used.family,
        rule,
        ...(profile && { profile }),
        ...(restriction && { restriction }),
      },
    });
  }
}

/**
 * A complete identity means that the file is a subset of another face, which the identity was copied from.
 */
function isComplete(identity: Partial<FaceIdentity> = {}): identity is FaceIdentity {
  const { id, family, postScriptName, weight, italic, monospaced, metrics } = identity;
  return [id, family, postScriptName, weight, italic, monospaced, metrics].every(
    (field) => field !== undefined,
  );
}

/** The requested style. A name such as "Arial,Bold" also requests a style. */
function styleOf(
  { weight = REGULAR.weight, italic, stretch = REGULAR.stretch }: FontRequest,
  named: Resolved,
): Style {
  return {
    weight: weight === REGULAR.weight ? (named.weight ?? weight) : weight,
    italic: Boolean(italic || named.italic),
    stretch,
  };
}

/** Returns a filter that drops duplicates. A face with two family names would otherwise be listed twice. */
function firstOfEach(): (font: AvailableFont) => boolean {
  const seen = new Set<string>();
  return (font) => seen.size < seen.add(JSON.stringify(font)).size;
}

/** Builds a fallback table that assigns each character to the first family that has it. */
function automaticTable(families: Iterable<Family>): FallbackTable {
  const taken = new Set<number>();
  const rules: FallbackRule[] = [];
  for (const { entries } of families) {
    const { entry } = matchStyle(entries, REGULAR);
    const added = [...codePointsIn(coverageOf(entry))].filter((codePoint) => !taken.has(codePoint));
    for (const codePoint of added) taken.add(codePoint);
    if (added.length > 0) rules.push({ ranges: formatRanges(toRanges(added)), fonts: [entry.family] });
  }
  return new FallbackTable(rules);
}
