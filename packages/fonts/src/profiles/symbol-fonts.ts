import type * as Dingbats from "dingbat-to-unicode";
import { nameKey } from "../names.js";
import { loadModule } from "../package-files.js";

/** Turns one code of a symbol font into the character that it shows. */
export type SymbolDecoder = (code: number) => number;

const SYMBOL_FONTS = new Map(
  ["Symbol", "Wingdings", "Wingdings 2", "Wingdings 3", "Webdings"].map((name) => [nameKey(name), name]),
);

const ZAPF_FONTS = ["Zapf Dingbats", "ITC Zapf Dingbats", "Monotype Sorts"].map(nameKey);
/**
 * Unicode's Dingbats block follows the Zapf encoding, except for these symbols, which Unicode already had
 * elsewhere.
 */
const ZAPF_ELSEWHERE: Readonly<Record<string, string>> = Object.fromEntries(
  "%☎ *☛ +☞ H★ l● n■ s▲ t▼ u◆ w◗ ¨♣ ©♦ ª♥ «♠ ¬① \u00ad② ®③ ¯④ °⑤ ±⑥ ²⑦ ³⑧ ´⑨ µ⑩ Õ→ Ö↔ ×↕"
    .split(" ")
    .map((pair) => [...pair]),
);
const ZAPF_OFFSETS = { lowerHalf: 0x2700 - 0x20, upperHalf: 0x2760 - 0xa0 };

/** Windows puts the 8-bit codes of a symbol font at this place in the private use area. */
export const SYMBOL_AREA = 0xf000;
const FIRST_CODE = 0x20;
const LAST_CODE = 0xff;
/**
 * The characters of Windows-1252 at 0x80 to 0x9F. A reader may have decoded a symbol's code as one of these.
 */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SYMBOL_BULLET = 0xb7;
/** Only Apple's Symbol has a glyph here. Other fonts have anything at its private-use character. */
const SYMBOL_APPLE_LOGO = 0xf0;
const BULLET = 0x2022;
/** Windows draws an empty square for a code that has no symbol. */
const UNASSIGNED = 0x25af;

export function isSymbolCode(codePoint: number): boolean {
  return codePoint >= SYMBOL_AREA + FIRST_CODE && codePoint <= SYMBOL_AREA + LAST_CODE;
}

/** The font that a stray symbol code most likely came from. */
export function likelySymbolFont(codePoint: number): string {
  return codePoint === SYMBOL_AREA + SYMBOL_BULLET ? "Symbol" : "Wingdings";
}

/** The decoder for a family that has pictures or Greek in place of letters. */
export function symbolDecoder(family: string): SymbolDecoder | undefined {
  const key = nameKey(family);
  if (ZAPF_FONTS.includes(key)) return decodeZapf;
  const typeface = SYMBOL_FONTS.get(key);
  if (!typeface) return undefined;
  return (codePoint) => {
    const extra = typeface === "Symbol" ? -1 : WINDOWS_1252_EXTRAS.indexOf(String.fromCodePoint(codePoint));
    const code = extra >= 0 ? 0x80 + extra : codePoint - (isSymbolCode(codePoint) ? SYMBOL_AREA : 0);
    if (code <= FIRST_CODE || code > LAST_CODE) return code;
    if (typeface === "Symbol" && code === SYMBOL_BULLET) return BULLET;
    if (typeface === "Symbol" && code === SYMBOL_APPLE_LOGO) return UNASSIGNED;
    const dingbats: typeof Dingbats = loadModule("dingbat-to-unicode");
    return dingbats.codePoint(typeface, code)?.codePoint ?? UNASSIGNED;
  };
}

function decodeZapf(codePoint: number): number {
  const code = codePoint - (isSymbolCode(codePoint) ? SYMBOL_AREA : 0);
  if (code <= FIRST_CODE || code > LAST_CODE) return code;
  const offset = code < 0x80 ? ZAPF_OFFSETS.lowerHalf : ZAPF_OFFSETS.upperHalf;
  return ZAPF_ELSEWHERE[String.fromCharCode(code)]?.charCodeAt(0) ?? code + offset;
}
