const SCHEME = /^[a-z][a-z\d+.-]*:/i;

export function hasScheme(url: string): boolean {
  return SCHEME.test(url);
}

/**
 * Resolves a reference against the address of the file that holds it. A base without a scheme is a path from
 * the document's folder, and so is the result: it keeps any `..` that leads out of that folder.
 */
export function resolveUrl(written: string, base: string): string {
  const reference = written.trim();
  if (reference === "" || reference.startsWith("#") || hasScheme(reference)) return reference;
  if (hasScheme(base)) return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
  if (reference.startsWith("//")) return `https:${reference}`;
  const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(reference) ?? [];
  const folder = path.startsWith("/") ? "" : base.replace(/[?#].*$/s, "").replace(/[^/]*$/, "");
  const steps: string[] = [];
  for (const step of (folder + path.replaceAll("\\", "/")).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/") + rest;
}

/** Undoes percent-encoding, and leaves text alone that only looks like it. */
export function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
