// Custom properties, and their substitution by `var()`.
import type { StyleSheets } from "./style-sheets.js";
import { type Declaration, isDelim, keywordOf, type Value } from "./syntax.js";

/** A property that is in the map without a value is invalid, which lets a fallback apply. */
export type Variables = ReadonlyMap<string, Value[] | undefined>;
type Registered = StyleSheets["registered"];
type Lookup = (name: string) => Value[] | undefined;

/** Properties that each use the one before twice over would otherwise grow exponentially. */
const MOST_TOKENS = 4096;
const LONGEST_CHAIN = 128;

export function usesVariables(values: readonly Value[]): boolean {
  return values.some(
    ({ type, text, items }) =>
      (type === "function" && (text === "var" || text === "env")) || usesVariables(items),
  );
}

function sizeOf(values: readonly Value[]): number {
  return values.reduce((total, { items }) => total + 1 + sizeOf(items), 0);
}

/** Returns nothing if a property that it needs is missing. */
export function substitute(
  values: readonly Value[],
  lookUp: Lookup,
  budget = { tokens: MOST_TOKENS },
): Value[] | undefined {
  const result: Value[] = [];
  for (const value of values) {
    const { type, text, items } = value;
    if (type === "function" && (text === "var" || text === "env")) {
      const found =
        lookUp(items[0]?.raw ?? "") ??
        (isDelim(items[1], ",") ? substitute(items.slice(2), lookUp, budget) : undefined);
      budget.tokens -= sizeOf(found ?? []);
      if (!found || budget.tokens < 0) return undefined;
      // The values stay apart from the one before them when they are written as text again.
      for (const [index, own] of found.entries())
        result.push(index > 0 || own.isSpaced ? own : { ...own, isSpaced: true });
    } else if (items.length > 0) {
      const inner = substitute(items, lookUp, budget);
      if (!inner) return undefined;
      result.push({ ...value, items: inner });
    } else result.push(value);
  }
  return result;
}

export function inheritedVariables(variables: Variables, registered: Registered): Variables {
  if (registered.size === 0) return variables;
  const kept = [...variables].filter(([name]) => registered.get(name)?.inherits !== false);
  return kept.length < variables.size ? new Map(kept) : variables;
}

/** An element's custom properties, given its declarations from the weakest. */
export function computeVariables(
  declarations: readonly Declaration[],
  inherited: Variables,
  registered: Registered,
): Variables {
  const pending = new Map<string, Value[]>();
  for (const { name, values } of declarations) if (name.startsWith("--")) pending.set(name, values);
  if (pending.size === 0) return inherited;
  const variables = new Map(inherited);
  let depth = 0;
  const lookUp: Lookup = (name) => {
    const values = pending.get(name);
    const keyword = values && keywordOf(values);
    pending.delete(name);
    if (values && keyword !== "inherit" && keyword !== "unset") {
      // A property that refers to itself finds nothing.
      variables.set(name, undefined);
      depth++;
      if (keyword !== "initial" && depth < LONGEST_CHAIN)
        variables.set(name, usesVariables(values) ? substitute(values, lookUp) : values);
      depth--;
    }
    return variables.get(name) ?? registered.get(name)?.initial;
  };
  for (const name of pending.keys()) lookUp(name);
  return variables;
}
