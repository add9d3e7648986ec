import type { XmlElement, XmlOptions } from "@platen/containers/internal";
import type { DocumentTheme } from "./document-theme.js";
import { assignStated, choose, isOn } from "./values.js";

/**
 * Parser options for Word's parts. Word repeats a few property sets throughout a part, and lists hundreds of
 * styles and list levels that it does not use.
 */
export const WORD_PART: XmlOptions = {
  repeated: new Set(["w:rPr", "w:pPr", "w:tcPr", "w:trPr", "w:tblPrEx"]),
  unread: new Set(["w:latentStyles", "w:rsids"]),
  deferred: new Set(["w:style", "w:abstractNum", "w:lvl"]),
  // These elements' attributes only identify editing sessions, and would defeat the parser's tag cache.
  bare: new Set(["w:p", "w:r", "w:tr"]),
};

/** Reads one property element, such as `w:jc`, into the values that it sets. */
export type PropertyReader<Format> = (element: XmlElement, theme: DocumentTheme) => Partial<Format>;

/**
 * Makes the reader of a property set, such as `w:pPr`. `switches` maps each on/off element to its key in the
 * format. Results are cached: sets that share one array of children get the same frozen format.
 */
export function propertySetReader<Format extends object>(
  readers: Readonly<Record<string, PropertyReader<Format>>>,
  switches: Readonly<Record<string, keyof Format>> = {},
): (properties: XmlElement | undefined, theme: DocumentTheme) => Readonly<Partial<Format>> {
  const cache = new WeakMap<XmlElement[], Readonly<Partial<Format>>>();
  const empty = Object.freeze({});
  return (properties, theme) => {
    if (!properties?.children.length) return empty;
    const cached = cache.get(properties.children);
    if (cached) return cached;
    const format: Partial<Format> = {};
    for (const element of properties.children) {
      const key = choose(switches, element.name);
      if (key) Reflect.set(format, key, isOn(element));
      else assignStated(format, choose(readers, element.name)?.(element, theme) ?? {});
    }
    cache.set(properties.children, Object.freeze(format));
    return format;
  };
}
