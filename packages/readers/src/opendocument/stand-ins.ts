import { nameKey } from "@platen/fonts/internal";
import data from "./data/stand-ins.json" with { type: "json" };
import { chosen } from "./values.js";

// On Linux, LibreOffice asks fontconfig for every font that it lacks. Fontconfig always has an answer, so LibreOffice's own
// replacement table and the rest of a list of families are never used. These are the answers of LibreOffice 25.2 with
// fontconfig 2.14 and the Liberation, Carlito, Caladea, DejaVu and Noto fonts.

type Generic = "serif" | "sans" | "mono";

/** The generic family that a font's declaration adds to fontconfig's pattern. */
export type FontClass = Generic | "none";

const byName = (lists: Record<string, string[]>) =>
  new Map(Object.entries(lists).flatMap(([value, names]) => names.map((name) => [nameKey(name), value])));
const [TWINS, LOOKALIKES, GENERICS] = [byName(data.twins), byName(data.lookalikes), byName(data.generics)];
const BY_LANGUAGE: Record<string, Partial<Record<Generic, string>> & { sans: string }> = data.languages;

/** These families are taken to be installed. */
const FREE_FAMILIES = /^(dejavu|noto) /i;
/** LibreOffice recodes these for its own OpenSymbol, and the usual rules do the like. */
const SYMBOL_FONTS = /^((open|star)?symbol$|w(ing|eb)dings|(itc )?zapf ?dingbats|monotype sorts)/i;

/** A fixed pitch beats the generic family. The families `modern`, `script`, `decorative` and `system` have no effect. */
export function fontClassOf(genericFamily: string | undefined, pitch: string | undefined): FontClass {
  if (pitch === "fixed") return "mono";
  return genericFamily === "roman" ? "serif" : genericFamily === "swiss" ? "sans" : "none";
}

/** The free font that LibreOffice uses if a family is missing. `language` is that of the text. */
export function standInFor(family: string, declared: FontClass, language = ""): string | undefined {
  if (SYMBOL_FONTS.test(family)) return undefined;
  const key = nameKey(family);
  const twin = TWINS.get(key) ?? (FREE_FAMILIES.test(family) ? family : undefined);
  if (twin) return twin;

  const generic = declared === "none" ? ((GENERICS.get(key) as Generic) ?? "sans") : declared;
  const ofLanguage = chosen(BY_LANGUAGE, language.toLowerCase().split("-", 1)[0]);
  if (ofLanguage) return ofLanguage[generic] ?? ofLanguage.sans;
  return (declared === "none" && LOOKALIKES.get(key)) || data.defaults[generic];
}
