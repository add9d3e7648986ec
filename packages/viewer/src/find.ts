// Finds text whatever its case, accents, ligatures, quotes and line ends.

/** The characters from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, "")
    .replaceAll("ς", "σ")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/\p{Pd}/gu, "-")
    .replace(/\s+/g, " ");
}

/** Where a query starts in a text. Both are already folded. */
export function startsOf(query: string, text: string): number[] {
  const starts: number[] = [];
  for (let at = query ? text.indexOf(query) : -1; at >= 0; at = text.indexOf(query, at + query.length))
    starts.push(at);
  return starts;
}

/** The matches of a folded query, as spans of the text before folding. */
export function findSpans(query: string, text: string): Span[] {
  const origins: Span[] = [];
  let folded = "";
  for (const { 0: character, index: start } of text.matchAll(/\s+|./gsu)) {
    const piece = fold(character);
    if (piece === " " && folded.endsWith(" ")) continue;
    folded += piece;
    for (let unit = 0; unit < piece.length; unit++) origins.push({ start, end: start + character.length });
  }
  return startsOf(query, folded).map((at) => ({
    start: origins[at]?.start ?? 0,
    end: origins[at + query.length - 1]?.end ?? 0,
  }));
}
