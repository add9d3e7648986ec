import { type FontMetrics, remember, type Warning } from "@platen/model/internal";
import { browserLineOf, type FileFace } from "./face/file-face.js";
import type { ShapingFace } from "./face/outline-face.js";
import { type FallbackRule, fallbackNames, rulesFor, rulesOf } from "./fallback/fallback-table.js";
import { missingGlyph } from "./fallback/missing-glyph.js";
import { fitFace } from "./profiles/fitted-face.js";
import { measureFamily } from "./profiles/measure-family.js";
import {
  type ComplexScript,
  complexScriptOf,
  type FontMeasures,
  hasWidth,
  measuredScript,
} from "./profiles/measures.js";
import { findProfile } from "./profiles/profile.js";
import { fitScript } from "./profiles/script-face.js";
import { isSymbolCode, likelySymbolFont, symbolDecoder } from "./profiles/symbol-fonts.js";
import { metricsOf, type Target, targetOf } from "./profiles/target.js";
import type { FontSettingsData } from "./settings/font-settings.js";
import { fitEmojiFace } from "./shaping/emoji.js";
import { StyledFont, type Styling } from "./shaping/styled-font.js";
import type { Catalogue } from "./sources/catalogue.js";
import { type FaceEntry, hasCharacter, openFace } from "./sources/face-entry.js";
import { unreadableFont } from "./sources/given-fonts.js";
import {
  BOLD_FROM,
  BOLD_WEIGHT,
  matchStyle,
  REGULAR,
  type Style,
  type StyleMatch,
} from "./sources/match-style.js";
import type { Candidate, Resolver } from "./substitution/resolver.js";

/**
 * Word synthesizes bold by stroking the outline with a line of this width in em, and italic by this shear.
 */
const SYNTHETIC_BOLD = 1 / 35;
const SYNTHETIC_SLANT = 1 / 3;
/** A document in a script that no font has would otherwise give thousands of warnings. */
const MAX_MISSING_GLYPH_WARNINGS = 20;

/** The line of Carlito in Debian 12, which is Calibri's. The release in the font pack counts the gap as ascent and descent. */
const CARLITO_LINE = { ascent: 1536 / 2048, descent: 512 / 2048, lineGap: 452 / 2048 };

const SMILEY = 0x1f600;

/** A requested font, with the state that its fallback fonts share. */
interface Base {
  family: string;
  style: Style;
  replaces: readonly string[];
  profile: FontMeasures | undefined;
  /** The font to try first for complex scripts. A substitute that is the user's choice has none. */
  scriptStandIn: string | undefined;
  /** Set if the font is asked for as LibreOffice would. See `FontRequest`. */
  standIn: string | undefined;
  metrics: FontMetrics;
  fallbackFonts: Map<string, StyledFont | undefined>;
  /** The face of each fallback family that suits the style. */
  faces: WeakMap<Candidate, FaceEntry>;
  /** The fallback rules, cached by language. */
  rules: Map<string | undefined, Record<"own" | "usual", FallbackRule[]>>;
}

/** The font that would draw a character if it were installed, and which a substitute therefore imitates. */
interface Original {
  family: string;
  profile: FontMeasures | undefined;
  /** Set if the substitute is fitted for this script alone. */
  script?: ComplexScript;
}

/**
 * Builds a font from a family: chooses the face, fits it to a metric profile, and finds fallback fonts for
 * missing characters.
 */
export class FontMaker {
  private readonly missing = new Set<string>();
  /** Caches searches by font name, because every character of a Chinese text asks for the same few names. */
  private readonly searches = new Map<string, Iterable<Candidate>>();

  constructor(
    private readonly settings: FontSettingsData,
    private readonly catalogue: Catalogue,
    private readonly resolver: Resolver,
    private readonly warn: (warning: Warning) => void,
  ) {}

  /** Returns `undefined` if the face turns out to be damaged. The catalogue then no longer offers it. */
  make(family: string, candidate: Candidate, style: Style, standIn?: string): StyledFont | undefined {
    const profile = this.profileOf(candidate);
    const styling = this.styling({ family, profile }, candidate, style);
    if (!styling) return undefined;
    if (standIn && !profile)
      Object.assign(styling, { metrics: libreOfficeMetrics(styling.face), isPlain: true });
    const base: Base = {
      family,
      style,
      replaces: candidate.replaces,
      profile,
      scriptStandIn: candidate.origin === "shadow" ? profile?.scriptStandIn : undefined,
      standIn,
      metrics: styling.metrics,
      fallbackFonts: new Map(),
      faces: new WeakMap(),
      rules: new Map(),
    };
    return this.withFallback(styling, base);
  }

  profileOf({ replaces }: Pick<Candidate, "replaces">): FontMeasures | undefined {
    if (!this.settings.useMetricProfiles) return undefined;
    for (const name of replaces) {
      const withheld = this.resolver.withheld(name);
      const profile = (withheld && measureFamily(withheld)) ?? findProfile(name, this.settings.profiles);
      if (profile) return profile;
    }
    return undefined;
  }

  match(candidate: Candidate, style: Style, profile = this.profileOf(candidate)): StyleMatch {
    const { syntheticBold, syntheticItalic, heavy } = profile ?? {};
    const weight = syntheticBold ? Math.min(style.weight, REGULAR.weight) : style.weight;
    return matchStyle(candidate.entries, {
      weight: heavy ? Math.max(weight, BOLD_WEIGHT) : weight,
      italic: style.italic && !syntheticItalic,
      stretch: style.stretch,
    });
  }

  private styling(
    { family, profile, script }: Original,
    candidate: Candidate,
    style: Style,
  ): Styling | undefined {
    const match = this.match(candidate, style, profile);
    const file = this.open(match);
    if (!file) return undefined;
    const bold = style.weight >= BOLD_FROM;
    const target =
      profile && targetOf(profile, bold && !profile.syntheticBold, style.italic && !profile.syntheticItalic);
    const face = target ? fitted(file, target, script) : file;
    const lacksBold = match.weight < BOLD_FROM || (profile?.heavy && profile.syntheticBold);
    return {
      family,
      face,
      metrics: target ? metricsOf(target, face.metrics) : face.metrics,
      embolden: bold && lacksBold ? SYNTHETIC_BOLD : 0,
      slant: style.italic && !match.italic ? SYNTHETIC_SLANT : 0,
      decode: candidate.replaces.map(symbolDecoder).find(Boolean),
      declines:
        profile && !script ? (codePoint) => measuredScript(profile, codePoint) !== undefined : undefined,
    };
  }

  private open({ entry, variations }: StyleMatch) {
    try {
      return openFace(entry, variations);
    } catch (error) {
      this.warn(unreadableFont(entry.location, error));
      this.catalogue.discard(entry);
      this.searches.clear();
      return undefined;
    }
  }

  private withFallback(styling: Styling, base: Base): StyledFont {
    return new StyledFont(styling, {
      find: (codePoints, language) => this.findFallback(base, codePoints, language),
      findEmoji: (codePoints) => this.findEmojiFont(base, codePoints),
      reportMissing: (cluster) => {
        if (this.missing.has(cluster) || this.missing.size >= MAX_MISSING_GLYPH_WARNINGS) return;
        this.missing.add(cluster);
        this.warn(missingGlyph(cluster));
      },
    });
  }

  private findFallback(base: Base, codePoints: readonly number[], language?: string): StyledFont | undefined {
    const covers = (entry: FaceEntry) => codePoints.every((codePoint) => hasCharacter(entry, codePoint));
    // The highest code point is the most distinctive one in a cluster: a keycap emoji, for example, starts
    // with a plain digit.
    const highest = codePoints.reduce((a, b) => Math.max(a, b), 0);
    const original = this.originalOf(base, highest, language);
    for (const candidate of this.fallbackCandidates(base, highest, language)) {
      const decodes = isSymbolCode(highest) && candidate.replaces.some(symbolDecoder);
      const entry = remember(base.faces, candidate, () => this.match(candidate, base.style).entry);
      if (decodes || covers(entry)) {
        const font = this.fallbackFont(base, candidate, entry, decodes ? undefined : original);
        if (font && (decodes || font.has(codePoints))) return font;
      }
    }
    return undefined;
  }

  /** A colour font for an emoji. It is sought as for a smiley, because the rules name text fonts for ✅ or ⚡. */
  private findEmojiFont(base: Base, codePoints: readonly number[]): StyledFont | undefined {
    for (const candidate of this.fallbackCandidates(base, SMILEY)) {
      const { entry } = this.match(candidate, base.style);
      if (!codePoints.every((codePoint) => hasCharacter(entry, codePoint))) continue;
      const font = this.fallbackFont(base, candidate, entry, undefined);
      if (font?.face.layersOf) return font;
    }
    return undefined;
  }

  /**
   * The missing font that is known to have a character: the requested one, or for a complex script, the one
   * that Office would fall back to.
   */
  private originalOf(base: Base, codePoint: number, language?: string): Original | undefined {
    if (base.profile && hasWidth(base.profile, codePoint))
      return { family: base.family, profile: base.profile, script: complexScriptOf(codePoint) };
    if (base.standIn || !complexScriptOf(codePoint)) return undefined;
    for (const family of fallbackNames(this.rulesOf(base, language).usual, codePoint)) {
      if (this.catalogue.find(family)) return undefined;
      const profile = this.profileOf({ replaces: [family] });
      const script = profile && measuredScript(profile, codePoint);
      if (script) return { family, profile, script };
    }
    return undefined;
  }

  /**
   * Yields the requested font's other substitutes, then the fallback table's fonts, then Noto's, then all
   * other fonts.
   */
  private *fallbackCandidates(base: Base, codePoint: number, language?: string): Generator<Candidate> {
    const { own, usual } = this.rulesOf(base, language);
    // The user's own fallback table takes priority, even over the substitutes.
    for (const name of fallbackNames(own, codePoint)) yield* this.search("candidates", name);
    if (base.scriptStandIn && complexScriptOf(codePoint))
      yield* this.search("candidates", base.scriptStandIn);
    // Platform substitutes are skipped. They have symbols that the requested font lacks, and Word draws those
    // in a taller font.
    const relatives = base.standIn && !base.profile ? [] : [...base.replaces, base.family];
    for (const name of new Set(relatives)) yield* this.search("ownStandIns", name);
    for (const name of fallbackNames(usual, codePoint)) yield* this.search("candidates", name);
    if (isSymbolCode(codePoint)) yield* this.search("candidates", likelySymbolFont(codePoint));
    for (const family of this.catalogue.families()) yield { ...family, replaces: [] };
  }

  private rulesOf({ family, standIn, rules }: Base, language?: string) {
    return remember(rules, language, () => {
      const { fallbackTable } = this.settings;
      const [chosen, noto] = [rulesOf(fallbackTable), rulesOf("noto")];
      const isOwn = typeof fallbackTable !== "string";
      return {
        own: isOwn ? rulesFor(chosen, family, language) : [],
        usual: standIn
          ? rulesFor([...rulesOf("libreoffice"), ...noto], standIn, language)
          : rulesFor(isOwn ? noto : [...chosen, ...noto], family, language),
      };
    });
  }

  private search(kind: "candidates" | "ownStandIns", name: string): Iterable<Candidate> {
    return remember(this.searches, `${kind} ${name}`, () => replayable(this.resolver[kind](name)));
  }

  private fallbackFont(
    base: Base,
    candidate: Candidate,
    entry: FaceEntry,
    known?: Original,
  ): StyledFont | undefined {
    const original = known ?? {
      family: candidate.replaces[0] ?? entry.family,
      profile: this.profileOf(candidate),
    };
    const key = `${original.family} ${original.profile?.digest} ${original.script} ${entry.location} ${entry.index}`;
    return remember(base.fallbackFonts, key, () => {
      const styling = this.styling(original, candidate, base.style);
      if (!styling) return undefined;
      // Keep the base font's line height: Noto's is far greater than that of the fonts that Office has for
      // the same scripts.
      const keepsLine =
        this.settings.useMetricProfiles &&
        candidate.origin === "shadow" &&
        original.profile?.styles[0]?.metrics.ascent === undefined;
      return this.withFallback(keepsLine ? { ...styling, metrics: base.metrics } : styling, base);
    });
  }
}

/** LibreOffice takes a line's height from the same table as browsers do. */
function libreOfficeMetrics(face: ShapingFace): FontMetrics {
  const { eastAsianLeading: _onlyInWord, ...metrics } = face.metrics;
  return { ...metrics, ...(face.family === "Carlito" ? CARLITO_LINE : browserLineOf(face)) };
}

function fitted(file: FileFace, target: Target, script: Original["script"]): ShapingFace {
  if (file.layersOf) return fitEmojiFace(file);
  return script ? fitScript(file, target, script) : fitFace(file, target);
}

/**
 * Caches an iterator's items so that they can be iterated again. It reads lazily, because a long search ends
 * in indexing the system's fonts.
 */
function replayable<Item>(source: Iterator<Item>): Iterable<Item> {
  const found: Item[] = [];
  return {
    *[Symbol.iterator]() {
      yield* found;
      for (let next = source.next(); !next.done; next = source.next()) {
        found.push(next.value);
        yield next.value;
      }
    },
  };
}
