import { codePointsIn, formatRanges, toRanges } from "../ranges.js";
import type { Family } from "../sources/catalogue.js";
import { coverageOf } from "../sources/face-entry.js";
import { matchStyle, REGULAR } from "../sources/match-style.js";
import { type FallbackRule, FallbackTable } from "./fallback-table.js";

/** Gives each character to the first family that has it. */
export function automaticTable(families: Iterable<Family>): FallbackTable {
  const taken = new Set<number>();
  const rules: FallbackRule[] = [];
  for (const { entries } of families) {
    const { entry } = matchStyle(entries, REGULAR);
    const added = [...codePointsIn(coverageOf(entry))].filter((codePoint) => !taken.has(codePoint));
    for (const codePoint of added) taken.add(codePoint);
    if (added.length > 0) rules.push({ ranges: formatRanges(toRanges(added)), fonts: [entry.family] });
  }
  return new FallbackTable(rules);
}
