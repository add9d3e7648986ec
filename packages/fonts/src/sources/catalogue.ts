import { remember, type Warning } from "@platen/model/internal";
import type { FontSettingsData } from "../settings/font-settings.js";
import { RightsCheck } from "./embedding-rights.js";
import type { FaceEntry } from "./face-entry.js";
import { FaceIndex } from "./face-index.js";
import { indexSources } from "./given-fonts.js";
import { builtInFolder, indexPacks, isPack, shadowFolders } from "./packs.js";
import { indexSystemFonts } from "./system-fonts.js";

/** Where a font comes from. */
export type FontOrigin = "user" | "shadow" | "system" | "document" | "built-in";

/** The faces that match one name. */
export interface Family {
  entries: readonly FaceEntry[];
  origin: FontOrigin;
}

interface Tier {
  origin: FontOrigin;
  open(): FaceIndex;
}

/** All available fonts, in order of preference. System fonts are indexed only when a search reaches them. */
export class Catalogue {
  private readonly faceIndexes = new Map<Tier, FaceIndex>();
  private readonly broken = new Set<FaceEntry>();

  private constructor(
    private readonly tiers: readonly Tier[],
    readonly rights: RightsCheck,
  ) {}

  static async open(settings: FontSettingsData, portable: boolean, warn: (warning: Warning) => void) {
    const { sources, userFonts, shadowFontMode, shadowFontFolder } = settings;
    const given = new FaceIndex(await indexSources([...userFonts, ...sources], warn));
    const tiers: Tier[] = [];
    if (shadowFontMode !== "off")
      tiers.push({ origin: "shadow", open: await openShadowFonts(shadowFontFolder, warn) });
    if (!portable && sources.some(({ kind }) => kind === "system")) {
      const isFirst =
        shadowFontMode === "system-first" || (shadowFontMode === "auto" && process.platform === "win32");
      tiers.splice(isFirst ? 0 : 1, 0, { origin: "system", open: indexSystemFonts });
    }
    const rights = new RightsCheck(settings.embedRestrictedFonts ?? false);
    return new Catalogue([{ origin: "user", open: () => given }, ...tiers], rights);
  }

  find(name: string): Family | undefined {
    for (const tier of this.tiers) {
      const family = this.usableFamily(tier, name);
      if (family) return family;
    }
    return undefined;
  }

  *families(): Generator<Family> {
    for (const tier of this.tiers) {
      const faceIndex = this.faceIndexOf(tier);
      for (const name of new Set(faceIndex.entries.map(({ family }) => family))) {
        const family = this.usableFamily(tier, name);
        if (family) yield family;
      }
    }
  }

  /** The built-in font, which is the last resort when no other font is available. */
  builtIn(): Family {
    return { entries: indexPacks([builtInFolder()]).entries, origin: "built-in" };
  }

  /** Excludes a face that failed to open from later searches. */
  discard(entry: FaceEntry): void {
    this.broken.add(entry);
  }

  private usableFamily(tier: Tier, name: string): Family | undefined {
    const entries = this.faceIndexOf(tier)
      .find(name)
      ?.filter((entry) => !this.broken.has(entry));
    const family = entries?.length ? { entries, origin: tier.origin } : undefined;
    return family && this.rights.allows(name, family) ? family : undefined;
  }

  private faceIndexOf(tier: Tier): FaceIndex {
    return remember(this.faceIndexes, tier, tier.open);
  }
}

async function openShadowFonts(
  folder: string | undefined,
  warn: (warning: Warning) => void,
): Promise<() => FaceIndex> {
  if (folder === undefined || isPack(folder)) {
    const folders = folder === undefined ? shadowFolders() : [folder];
    return () => indexPacks(folders);
  }
  const faceIndex = new FaceIndex(
    await indexSources([{ kind: "folder", path: folder, recursive: true }], warn),
  );
  return () => faceIndex;
}
