const MAX_LISTED_NAMES = 16;
/** Combining marks and full-width letters. */
const HAS_OTHER_FORM = /[\u0300-\u036f\u3099\u309a\uff00-\uffef]/;

/** Normalizes a font name for comparison: case, spaces and full-width letters make no difference. */
export function nameKey(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replaceAll(" ", "");
  const plain = HAS_OTHER_FORM.test(name) ? name.normalize("NFKC") : name;
  return plain.toLowerCase().replace(/\s+/g, "");
}

/** The keys of many names. One pass over them all is several times as fast as one for each. */
export function nameKeys(names: readonly string[]): string[] {
  const joined = names.join("\0");
  const keys = HAS_OTHER_FORM.test(joined) ? [] : nameKey(joined).split("\0");
  return keys.length === names.length ? keys : names.map(nameKey);
}

/** The items of a comma-separated list. */
export function splitList(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/**
 * The names in a font name that is a list. LibreOffice writes `Liberation Sans;Arial`, and text pasted from
 * the web brings `"Open Sans", Arial`. A name that is no list gives none.
 */
export function listedNames(name: string): string[] {
  if (!/[;,]/.test(name)) return [];
  return name
    .split(/[;,]/, MAX_LISTED_NAMES)
    .map((item) => item.trim().replace(/^["']|["']$/g, ""))
    .filter(Boolean);
}

/** A family name, with the style that was parsed from the rest of a longer name. */
export interface StyledName {
  family: string;
  weight?: number;
  italic?: boolean;
}

const WEIGHT_WORDS: readonly [RegExp, number][] = [
  [/thin/i, 100],
  [/(extra|ultra) ?light/i, 200],
  [/light/i, 300],
  [/medium/i, 500],
  [/semi ?bold|demi/i, 600],
  [/bold/i, 700],
  [/black|heavy/i, 900],
];
const STYLE_ENDING =
  /(?: (?:(?:semi|demi|extra|ultra) ?)?(?:thin|light|regular|medium|bold|black|heavy|italic|oblique)){1,3}$/i;

/** Strips what follows `-`, `,` or `(`, and the endings of PostScript names such as TimesNewRomanPSMT. */
export function withoutSuffix(name: string): StyledName {
  const [stem = ""] = name.split(/[-,(]/);
  return styled(stem.trim().replace(/(?<=[a-z])(?:PSMT|PS|MT)$/, ""), name.slice(stem.length));
}

/** Strips the style words from a name such as "Roboto Medium Italic". */
export function withoutStyleWords(name: string): StyledName {
  const family = name.replace(STYLE_ENDING, "");
  return styled(family, name.slice(family.length));
}

function styled(family: string, suffix: string): StyledName {
  if (suffix === "") return { family, weight: undefined, italic: false };
  const weight = WEIGHT_WORDS.find(([word]) => word.test(suffix))?.[1];
  return { family, weight, italic: /italic|oblique/i.test(suffix) };
}
