import { remember } from "@platen/model/internal";
import { nameKey, splitList } from "../names.js";
import { readData } from "../package-files.js";
import { inRanges, parseRanges, type Range } from "../ranges.js";
import { badTable, readTableXml, writeTableXml } from "../settings/table-xml.js";

/** The fonts to try for some characters that the chosen font lacks. */
export interface FallbackRule {
  /** Such as `0B80-0BFF,20AC`. Without it the rule is for all characters. */
  readonly ranges?: string;
  readonly fonts: readonly string[];
  /** The rule holds only for text in one of these fonts. */
  readonly baseFonts?: readonly string[];
  /** The rule holds only for text in one of these languages, such as `ja` or `zh-TW`; `*` is any that is stated. */
  readonly languages?: readonly string[];
}

/** A built-in table by its name, or rules. */
export type FallbackTableData = "office" | "noto" | readonly FallbackRule[];

const XML_ELEMENTS = ["FontFallbackSettings", "FallbackTable", "Rule"] as const;

/**
 * Fallback rules, tried in order. If no rule finds a font for a character, all available fonts are searched.
 */
export class FallbackTable {
  readonly #data: FallbackTableData;

  constructor(data: FallbackTableData = []) {
    if (typeof data !== "string") for (const { ranges = "" } of data) parseRanges(ranges);
    this.#data = structuredClone(data);
  }

  /** The fonts that Microsoft Office falls back to. Those that are missing are substituted. */
  static office(): FallbackTable {
    return new FallbackTable("office");
  }

  /** A Noto family for each script. */
  static noto(): FallbackTable {
    return new FallbackTable("noto");
  }

  /** Reads a `FontFallbackSettings` file. */
  static fromXml(xml: string | Uint8Array): FallbackTable {
    const rules = readTableXml(xml, XML_ELEMENTS).map(({ Ranges, FallbackFonts, BaseFonts, Languages }) => {
      if (!FallbackFonts) throw badTable("a Rule has no FallbackFonts");
      return {
        ...(Ranges && { ranges: Ranges }),
        fonts: splitList(FallbackFonts),
        ...(BaseFonts && { baseFonts: splitList(BaseFonts) }),
        ...(Languages && { languages: splitList(Languages) }),
      };
    });
    return new FallbackTable(rules);
  }

  get rules(): readonly FallbackRule[] {
    return rulesOf(this.#data);
  }

  /** The table as a `FontFallbackSettings` file. */
  toXml(): string {
    const rows = this.rules.map(({ ranges, fonts, baseFonts, languages }) => ({
      Ranges: ranges,
      FallbackFonts: fonts.join(", "),
      BaseFonts: baseFonts?.join(", "),
      Languages: languages?.join(", "),
    }));
    return writeTableXml(rows, XML_ELEMENTS);
  }

  /** The table as plain data. */
  toData(): FallbackTableData {
    return this.#data;
  }
}

export function rulesOf(data: FallbackTableData | "libreoffice"): readonly FallbackRule[] {
  return typeof data === "string" ? readData<{ rules: FallbackRule[] }>(`fallback-${data}`).rules : data;
}

const parsedRanges = new WeakMap<FallbackRule, Range[]>();

/** The rules that apply to text of one font and language. */
export function rulesFor(rules: readonly FallbackRule[], baseFont: string, language = ""): FallbackRule[] {
  const tag = `${language.toLowerCase()}-`;
  const baseKey = nameKey(baseFont);
  return rules.filter(({ baseFonts, languages }) => {
    if (baseFonts && !baseFonts.some((name) => nameKey(name) === baseKey)) return false;
    if (languages?.includes("*")) return language !== "";
    return !languages || languages.some((wanted) => tag.startsWith(`${wanted.toLowerCase()}-`));
  });
}

/** The fonts that rules name for a character, in order. */
export function* fallbackNames(rules: readonly FallbackRule[], codePoint: number): Generator<string> {
  for (const rule of rules) {
    const { ranges } = rule;
    const parsed =
      ranges && (parsedRanges.get(rule) ?? remember(parsedRanges, rule, () => parseRanges(ranges)));
    if (!parsed || inRanges(parsed, codePoint)) yield* rule.fonts;
  }
}
