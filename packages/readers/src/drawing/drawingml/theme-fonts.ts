import type { CharacterFormat } from "@platen/model/internal-shape";
import type { Theme } from "./theme.js";

const EAST_ASIAN_LANGUAGES = [
  [/^ja/i, "Jpan"],
  [/^ko/i, "Hang"],
  [/^zh-(tw|hk|mo|hant)/i, "Hant"],
  [/^zh/i, "Hans"],
] as const;
const EAST_ASIAN_LETTERS = [
  [/\p{Script=Hangul}/u, "Hang"],
  [/[\p{Script=Hiragana}\p{Script=Katakana}]/u, "Jpan"],
  [/\p{Script=Han}/u, "Hans"],
] as const;
const COMPLEX_LETTERS = [
  [/\p{Script=Arabic}/u, "Arab"],
  [/\p{Script=Hebrew}/u, "Hebr"],
  [/\p{Script=Thai}/u, "Thai"],
  [/\p{Script=Devanagari}/u, "Deva"],
] as const;

/** Text that was pasted from a browser keeps these CSS keywords as its font. No computer has such a font. */
const CSS_KEYWORD = /^(?:-apple-system|BlinkMacSystemFont|system-ui|ui-sans-serif|inherit|var\(.*)$/i;

/** None of the letters above comes before Hebrew. */
const FROM_HEBREW_ON = /[\u0590-\uffff]/;

function scriptOf(
  text: string | undefined,
  signs: readonly (readonly [RegExp, string])[],
): string | undefined {
  return text ? signs.find((sign) => sign[0].test(text))?.[1] : undefined;
}

/** Whether a text may have letters whose script selects a font. */
export function maySelectFont(text: string): boolean {
  return FROM_HEBREW_ON.test(text);
}

/**
 * Resolves theme font references such as `+mn-ea`. If the theme names no font, the text's script selects
 * one.
 */
export function withThemeFonts(format: CharacterFormat, text: string, theme: Theme): CharacterFormat {
  const letters = maySelectFont(text) ? text : undefined;
  const resolve = (family: string) => {
    if (!family.startsWith("+")) return family;
    const fonts = family.startsWith("+mj") ? theme.fonts.major : theme.fonts.minor;
    const forScript = (script: string | undefined) => fonts.byScript.get(script ?? "") || undefined;
    if (family.endsWith("-cs")) return fonts.complexScript || forScript(scriptOf(letters, COMPLEX_LETTERS));
    if (!family.endsWith("-ea")) return fonts.latin;
    if (fonts.eastAsian) return fonts.eastAsian;
    const script =
      scriptOf(format.language, EAST_ASIAN_LANGUAGES) ??
      scriptOf(format.otherLanguage, EAST_ASIAN_LANGUAGES) ??
      scriptOf(letters, EAST_ASIAN_LETTERS);
    return forScript(script);
  };
  return {
    ...format,
    // PowerPoint sets a missing font that the file does not describe in the theme's body font.
    latinFont: resolve(
      format.latinFont === undefined || CSS_KEYWORD.test(format.latinFont) ? "+mn-lt" : format.latinFont,
    ),
    eastAsianFont: resolve(format.eastAsianFont ?? "+mn-ea"),
    complexScriptFont: resolve(format.complexScriptFont ?? "+mn-cs"),
  };
}
