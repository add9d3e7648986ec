import { splitOutside, words } from "../values/syntax.js";
import { isInheritedProperty } from "./style.js";

export interface Declaration {
  name: string;
  value: string;
  isImportant: boolean;
}

const FONT_SHORTHAND =
  /^((?:[\w-]+\s+){0,4}?)([\d.]+(?:[a-z]+|%)|(?:xx?-)?(?:small|large)|medium)(?:\s*\/\s*\S+)?\s+(.+)$/s;

/** Properties that are not inherited and may be written as attributes. */
const OWN_PRESENTATION_ATTRIBUTES = new Set(
  `alignment-baseline baseline-shift clip clip-path display enable-background filter flood-color
   flood-opacity glyph-orientation-horizontal lighting-color mask mask-type opacity overflow
   shape-rendering stop-color stop-opacity text-decoration transform transform-origin unicode-bidi
   vector-effect`.split(/\s+/),
);

export function isPresentationAttribute(name: string): boolean {
  return isInheritedProperty(name) || OWN_PRESENTATION_ATTRIBUTES.has(name);
}

/** Reads a `style` attribute. Editors write one on every shape, so this cuts the text and makes no tokens. */
export function parseDeclarations(text: string): Declaration[] {
  return splitOutside(withoutComments(text), ";").flatMap((entry) => {
    const colon = entry.indexOf(":");
    if (colon < 0) return [];
    const [value = "", flag] = entry.slice(colon + 1).split(/!\s*(?=important$)/i);
    return longhands(entry.slice(0, colon).trim(), value, flag !== undefined);
  });
}

/** Expands a shorthand declaration into its longhands. Any other, or one that needs a variable, is returned as it is. */
export function longhands(property: string, text: string, isImportant: boolean): Declaration[] {
  const name = property.startsWith("--") ? property : property.toLowerCase();
  const value = withoutComments(text).trim();
  if (value === "") return [];
  if (name === "marker") {
    return ["start", "mid", "end"].map((place) => ({ name: `marker-${place}`, value, isImportant }));
  }
  if (name !== "font" || value.includes("var(")) return [{ name, value, isImportant }];
  return Object.entries(fontLonghands(value)).map(([name, value]) => ({ name, value, isImportant }));
}

function withoutComments(text: string): string {
  return text.includes("/*") ? text.replace(/\/\*.*?(?:\*\/|$)/gs, "") : text;
}

function fontLonghands(value: string): Record<string, string> {
  const [, prefix = "", size, family] = FONT_SHORTHAND.exec(value) ?? [];
  if (!size || !family) return {};
  const find = (pattern: RegExp) => words(prefix).find((word) => pattern.test(word)) ?? "normal";
  return {
    "font-style": find(/^(italic|oblique)$/),
    "font-variant": find(/^small-caps$/),
    "font-weight": find(/^(bold|bolder|lighter|\d+)$/),
    "font-stretch": find(/(condensed|expanded)$/),
    "font-size": size,
    "font-family": family,
  };
}
