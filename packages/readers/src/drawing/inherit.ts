/** Merges formats, the most specific first. A property that is undefined is inherited. */
export function inherit<Format extends object>(...formats: (Format | undefined)[]): Partial<Format> {
  const joined: Partial<Format> = {};
  for (const format of formats) {
    for (const key in format) {
      // Most properties are undefined, and reading one is much faster than writing it.
      const value = format[key as keyof Format];
      if (value !== undefined) joined[key as keyof Format] ??= value;
    }
  }
  return joined;
}

/** The first result of `find` that is not undefined. */
export function firstOf<Candidate, Found>(
  candidates: readonly Candidate[],
  find: (candidate: Candidate) => Found | undefined,
): Found | undefined {
  for (const candidate of candidates) {
    const found = find(candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}
