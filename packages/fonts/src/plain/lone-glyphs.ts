// Finds the glyphs that a font's layout tables may change when they stand alone. It errs on the safe side: a
// lookup counts in every script and language, so long as its feature is on by default in any.
import { Cursor, tagNumber } from "../sfnt/records.js";

/** The features that HarfBuzz turns on for horizontal text in simple scripts, except `kern`, `liga` and `clig`. */
const DEFAULT_FEATURES = new Set(
  "rvrn ltra ltrm rand trak Harf HARF Buzz BUZZ abvm blwm ccmp locl mark mkmk rlig calt curs dist rclt"
    .split(" ")
    .map(tagNumber),
);
const NO_REQUIRED_FEATURE = 0xffff;
const VERSION_BYTES = 4;
const TAG_BYTES = 4;
const MARK_CLASS = 3;

/** What a lookup acts on. Those that are not listed need two glyphs. */
type LookupKind = "one glyph" | "ligature" | "context" | "chained context" | "extension";

const LOOKUP_KINDS: Record<"GSUB" | "GPOS", Record<number, LookupKind>> = {
  GSUB: {
    1: "one glyph",
    2: "one glyph",
    3: "one glyph",
    4: "ligature",
    5: "context",
    6: "chained context",
    7: "extension",
    8: "one glyph",
  },
  GPOS: { 1: "one glyph", 7: "context", 8: "chained context", 9: "extension" },
};

/** Returns 1 for each glyph that may be replaced or moved, and 0 for the others. */
export function glyphsChangedAlone(table: (tag: string) => Uint8Array, glyphCount: number): Uint8Array {
  const changed = new Uint8Array(glyphCount);
  for (const tag of ["GSUB", "GPOS"] as const) {
    for (const lookup of defaultLookups(new Cursor(table(tag)))) {
      const lookupType = lookup.u16();
      const _lookupFlag = lookup.u16();
      for (const subtable of lookup.children()) {
        const coverage = loneCoverage(subtable, lookupType, LOOKUP_KINDS[tag]);
        if (coverage) flagCovered(coverage, changed);
      }
    }
  }
  // The shaper takes the advance of a mark away.
  const glyphClassDef = new Cursor(table("GDEF")).skip(VERSION_BYTES).child();
  flagClass(glyphClassDef, MARK_CLASS, changed);
  return changed;
}

function defaultLookups(header: Cursor): Cursor[] {
  const scriptList = header.skip(VERSION_BYTES).child();
  const featureList = header.child();
  const lookupList = header.child();
  const required = requiredFeatures(scriptList);
  const indexes = new Set<number>();
  for (let index = 0, count = featureList.u16(); index < count; index++) {
    const featureTag = featureList.u32();
    const offset = featureList.u16();
    if (!DEFAULT_FEATURES.has(featureTag) && !required.has(index)) continue;
    const feature = featureList.at(offset);
    const _featureParams = feature.u16();
    for (const lookupIndex of feature.u16s()) indexes.add(lookupIndex);
  }
  const offsets = lookupList.u16s();
  return [...indexes].map((index) => lookupList.at(offsets[index] ?? 0));
}

/** A language system may require one feature, whatever its tag. */
function requiredFeatures(scriptList: Cursor): Set<number> {
  const required = new Set<number>();
  for (const script of scriptList.children(TAG_BYTES)) {
    for (const system of [script.child(), ...script.children(TAG_BYTES)]) {
      const _lookupOrder = system.u16();
      required.add(system.isNull ? NO_REQUIRED_FEATURE : system.u16());
    }
  }
  return required;
}

/** The coverage table of a subtable that can apply to a text of one glyph. */
function loneCoverage(subtable: Cursor, type: number, kinds: Record<number, LookupKind>): Cursor | undefined {
  const kind = kinds[type];
  if (!kind) return undefined;
  const format = subtable.u16();
  if (kind === "extension") {
    const extendedType = subtable.u16();
    return extendedType === type ? undefined : loneCoverage(subtable.at(subtable.u32()), extendedType, kinds);
  }
  const isChained = kind === "chained context";
  if (format === 3 && (isChained || kind === "context")) return loneInput(subtable, isChained);
  const coverage = subtable.child();
  if (kind === "one glyph") return coverage;

  // Format 2 has class definitions before its sets of rules. A set of ligatures is laid out as one of rules.
  if (format === 2) subtable.u16s(isChained ? 3 : 1);
  const isLone = (rule: Cursor) => {
    if (isChained) return rule.u16() === 0 && rule.u16() <= 1 && rule.u16() === 0;
    const _ligatureGlyph = kind === "ligature" && rule.u16();
    return rule.u16() <= 1;
  };
  return subtable.children().some((set) => set.children().some(isLone)) ? coverage : undefined;
}

/** In format 3, each glyph before, in and after the input has a coverage table of its own. */
function loneInput(subtable: Cursor, isChained: boolean): Cursor | undefined {
  const backtrackCount = isChained ? subtable.u16() : 0;
  if (backtrackCount > 0 || subtable.u16() > 1) return undefined;
  const _lookupCount = isChained || subtable.u16();
  const input = subtable.child();
  const lookaheadCount = isChained ? subtable.u16() : 0;
  return lookaheadCount > 0 ? undefined : input;
}

function flagCovered(coverage: Cursor, flags: Uint8Array): void {
  const isList = coverage.u16() === 1;
  for (let count = coverage.u16(); count > 0; count--) {
    const first = coverage.u16();
    if (isList) flags[first] = 1;
    else flags.fill(1, first, coverage.u16() + 1);
    const _startCoverageIndex = isList || coverage.u16();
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
