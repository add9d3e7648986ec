import { remember } from "../bounded-cache.js";
import { nameKey } from "../names.js";
import { inRanges, parseRanges, type Range } from "../ranges.js";
import type { FallbackRule } from "./fallback-table.js";

const parsedRanges = new WeakMap<FallbackRule, Range[]>();

/** The fonts that rules name for a character, in order. */
export function fallbackNames(
  rules: readonly FallbackRule[],
  codePoint: number,
  baseFont: string,
  language = "",
): string[] {
  const tag = `${language.toLowerCase()}-`;
  const baseKey = nameKey(baseFont);
  const holds = (rule: FallbackRule) => {
    const { ranges, baseFonts, languages } = rule;
    if (
      ranges &&
      !inRanges(
        remember(parsedRanges, rule, () => parseRanges(ranges)),
        codePoint,
      )
    )
      return false;
    if (baseFonts && !baseFonts.some((name) => nameKey(name) === baseKey)) return false;
    if (languages?.includes("*")) return language !== "";
    return !languages || languages.some((wanted) => tag.startsWith(`${wanted.toLowerCase()}-`));
  };
  return rules.filter(holds).flatMap(({ fonts }) => fonts);
}
