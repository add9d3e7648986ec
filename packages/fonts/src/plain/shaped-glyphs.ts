// Finds the glyphs that a font's layout tables may change in text without marks, kerning or ligatures. A lookup
// counts in every language, so long as its feature is on by default in any.
import { Cursor, tagNumber } from "../sfnt/records.js";

/** Which of a lookup's rules count: those that match a single glyph, or all. */
type Reach = "lone" | "all";

const features = (tags: string, reach: Reach) =>
  tags.split(" ").map((tag) => [tagNumber(tag), reach] as const);

/**
 * The features that HarfBuzz turns on for horizontal text in simple scripts, except `kern`, `liga` and `clig`.
 * The longer rules of the first group are for marks, and for sequences such as two dashes or Catalan's l·l.
 */
const DEFAULT_FEATURES = new Map([
  ...features("ccmp locl mark mkmk abvm blwm", "lone"),
  ...features("rvrn ltra ltrm rand trak Harf HARF Buzz BUZZ rlig calt rclt curs dist", "all"),
]);
/** The scripts that simple text can be in, and those that HarfBuzz falls back to. */
const SCRIPTS = new Set("DFLT dflt latn grek cyrl hani kana hang bopo".split(" ").map(tagNumber));
const FEATURE_RECORD_BYTES = 6;
const VERSION_BYTES = 4;
const TAG_BYTES = 4;
const OFFSET_BYTES = 2;
const COVERAGE_INDEX_BYTES = 2;
const MARK_CLASS = 3;

type LookupKind = "one glyph" | "two glyphs" | "ligature" | "context" | "chained context" | "extension";

/** The kind of each lookup type, from 1. */
const LOOKUP_KINDS: Record<"GSUB" | "GPOS", readonly LookupKind[]> = {
  GSUB: [
    "one glyph",
    "one glyph",
    "one glyph",
    "ligature",
    "context",
    "chained context",
    "extension",
    "one glyph",
  ],
  GPOS: ["one glyph", ...new Array(5).fill("two glyphs"), "context", "chained context", "extension"],
};

/** Returns 1 for each glyph that may be replaced or moved, and 0 for the others. */
export function shapedGlyphs(table: (tag: string) => Uint8Array, glyphCount: number): Uint8Array {
  const flags = new Uint8Array(glyphCount);
  for (const tag of ["GSUB", "GPOS"] as const) {
    for (const { lookup, reach } of defaultLookups(new Cursor(table(tag)))) {
      const lookupType = lookup.u16();
      const _lookupFlag = lookup.u16();
      for (const subtable of lookup.children()) {
        const coverage = coverageOf(subtable, lookupType, LOOKUP_KINDS[tag], reach);
        if (coverage) flagCovered(coverage, flags);
      }
    }
  }
  // The shaper takes the advance of a mark away.
  const glyphClassDef = new Cursor(table("GDEF")).skip(VERSION_BYTES).child();
  flagClass(glyphClassDef, MARK_CLASS, flags);
  return flags;
}

function defaultLookups(header: Cursor): { lookup: Cursor; reach: Reach }[] {
  const scriptList = header.skip(VERSION_BYTES).child();
  const featureList = header.child();
  const lookupList = header.child();
  const featureCount = featureList.u16();
  const firstRecord = featureList.offset;
  const reaches = new Map<number, Reach>();
  for (const [index, isRequired] of featuresInUse(scriptList)) {
    if (index >= featureCount) continue;
    featureList.offset = firstRecord + index * FEATURE_RECORD_BYTES;
    const usual = DEFAULT_FEATURES.get(featureList.u32());
    const reach = isRequired ? "all" : usual;
    if (!reach) continue;
    // A feature starts with the offset of its parameters.
    for (const lookupIndex of featureList.child().skip(OFFSET_BYTES).u16s())
      if (reaches.get(lookupIndex) !== "all") reaches.set(lookupIndex, reach);
  }
  const offsets = lookupList.u16s();
  return Array.from(reaches, ([index, reach]) => ({ lookup: lookupList.at(offsets[index] ?? 0), reach }));
}

/** The index of each feature that a language system offers, and whether any requires it, whatever its tag. */
function featuresInUse(scriptList: Cursor): Map<number, boolean> {
  const offered = new Map<number, boolean>();
  for (let count = scriptList.u16(); count > 0; count--) {
    const isWanted = SCRIPTS.has(scriptList.u32());
    const script = scriptList.child();
    for (const system of isWanted ? [script.child(), ...script.children(TAG_BYTES)] : []) {
      if (system.isNull) continue;
      const requiredIndex = system.skip(OFFSET_BYTES).u16();
      offered.set(requiredIndex, true);
      for (const index of system.u16s()) if (!offered.has(index)) offered.set(index, false);
    }
  }
  return offered;
}

/** The table of the glyphs at which a subtable's rules start, if it has a rule that counts. */
function coverageOf(
  subtable: Cursor,
  type: number,
  kinds: readonly LookupKind[],
  reach: Reach,
): Cursor | undefined {
  const kind = kinds[type - 1];
  const format = subtable.u16();
  if (kind === "extension") {
    const extendedType = subtable.u16();
    return coverageOf(subtable.at(subtable.u32()), extendedType, kinds, reach);
  }
  if (format === 3 && kind === "context") {
    const glyphCount = subtable.u16();
    const _lookupCount = subtable.u16();
    return reach === "all" || glyphCount === 1 ? subtable.child() : undefined;
  }
  if (format === 3 && kind === "chained context") {
    const [backtrack, input, lookahead] = [subtable.children(), subtable.children(), subtable.children()];
    return reach === "all" || backtrack.length + input.length + lookahead.length === 1 ? input[0] : undefined;
  }

  const coverage = subtable.child();
  if (reach === "all" || kind === "one glyph") return coverage;
  if (kind === "two glyphs") return undefined;
  // Format 2 has class definitions before its sets of rules. A set of ligatures is laid out as one of rules.
  if (format === 2) subtable.skip((kind === "context" ? 1 : 3) * OFFSET_BYTES);
  const matchesOneGlyph = (rule: Cursor) => {
    if (kind === "context") return rule.u16() === 1;
    // A ligature has its glyph and its length. A chained rule has the lengths of backtrack, input and lookahead.
    const first = rule.u16();
    return kind === "ligature" ? rule.u16() === 1 : first === 0 && rule.u16() === 1 && rule.u16() === 0;
  };
  return subtable.children().some((set) => set.children().some(matchesOneGlyph)) ? coverage : undefined;
}

function flagCovered(coverage: Cursor, flags: Uint8Array): void {
  if (coverage.u16() === 1) {
    for (const glyphId of coverage.u16s()) flags[glyphId] = 1;
    return;
  }
  for (let count = coverage.u16(); count > 0; count--) {
    flags.fill(1, coverage.u16(), coverage.u16() + 1);
    coverage.skip(COVERAGE_INDEX_BYTES);
  }
}

function flagClass(classDef: Cursor, wanted: number, flags: Uint8Array): void {
  if (classDef.u16() === 1) {
    const first = classDef.u16();
    classDef.u16s().forEach((glyphClass, index) => {
      if (glyphClass === wanted) flags[first + index] = 1;
    });
    return;
  }
  for (let count = classDef.u16(); count > 0; count--) {
    const first = classDef.u16();
    const last = classDef.u16();
    if (classDef.u16() === wanted) flags.fill(1, first, last + 1);
  }
}
