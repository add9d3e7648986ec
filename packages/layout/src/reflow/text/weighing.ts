/** The value that the entries give the most weight to. Of equals, the first to get there wins. */
export function commonest<Entry, Value>(
  entries: Iterable<Entry>,
  choiceOf: (entry: Entry) => Value,
  weightOf: (entry: Entry) => number = () => 1,
): Value | undefined {
  const weights = new Map<Value, number>();
  let best: Value | undefined;
  let most = -1;
  for (const entry of entries) {
    const value = choiceOf(entry);
    const weight = (weights.get(value) ?? 0) + weightOf(entry);
    weights.set(value, weight);
    if (weight <= most) continue;
    best = value;
    most = weight;
  }
  return best;
}

/** The lower of the middle values, or 0 for none. */
export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[(values.length - 1) >> 1] ?? 0;
}
