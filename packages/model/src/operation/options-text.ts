import type { OptionSchema, OptionSpec } from "./options.js";

const TRUTH = new Map([
  ...["true", "yes", "on", "1", ""].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

/**
 * Turns typed pairs, as a command line or a query gives them, into options. A dot reaches a nested
 * option, and a repeated name fills a list. What does not fit stays text, for `checkOptions` to name.
 */
export function optionsFromText(
  schema: OptionSchema,
  pairs: Iterable<readonly [name: string, text: string]>,
): Record<string, unknown> {
  const options: Record<string, unknown> = Object.create(null);
  const nestedPairs = new Map<string, [string, string][]>();
  for (const [path, text] of pairs) {
    const [name = "", ...rest] = path.split(".");
    const spec = Object.hasOwn(schema, name) ? schema[name] : undefined;
    if (spec?.type === "object" && rest.length > 0) {
      const inner: [string, string][] = [...(nestedPairs.get(name) ?? []), [rest.join("."), text]];
      nestedPairs.set(name, inner);
      options[name] = optionsFromText(spec.fields, inner);
    } else if (spec?.type === "list") {
      options[path] = [...((options[path] as unknown[] | undefined) ?? []), valueFromText(spec.of, text)];
    } else {
      options[path] = spec ? valueFromText(spec, text) : text;
    }
  }
  return { ...options };
}

/** One option's value from its text, or the text itself when it does not fit. */
export function valueFromText(spec: OptionSpec, text: string): unknown {
  const word = text.trim().toLowerCase();
  if (spec.type === "boolean") return TRUTH.get(word) ?? text;
  if (spec.type === "number") return word && Number.isFinite(Number(word)) ? Number(word) : text;
  if (spec.type === "choice")
    return spec.values.find((value) => String(value).toLowerCase() === word) ?? text;
  return text;
}
