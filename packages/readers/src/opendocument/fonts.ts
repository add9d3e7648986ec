import { child, descendants, type XmlElement } from "@platen/containers/internal";
import { BoundedCache, type DocumentFont } from "@platen/model/internal";
import type { OdfPackage } from "./package.js";
import { binaryDataOf } from "./pictures.js";

const GENERIC_FAMILIES = ["roman", "swiss", "modern", "script", "decorative"] as const;
const SYMBOL_CHARSET = 2;
const CACHED_LISTS = 100;

/** Every run style asks for three of a document's few lists. */
const parsedLists = new BoundedCache<string, readonly string[]>(CACHED_LISTS);

/** The names in a list of font families, such as `'Liberation Sans', Arial`, with the preferred one first. */
export function familiesIn(list: string | undefined): readonly string[] {
  return list ? (parsedLists.get(list) ?? parsedLists.set(list, parseFamilies(list))) : [];
}

function parseFamilies(list: string): string[] {
  const names = list.split(/[,;]/).map((name) =>
    name
      .replace(/^[\s'"]+/, "")
      .replace(/['"]\s*$/, "")
      .trim(),
  );
  return names.filter(Boolean);
}

/** Several declarations may name one family, so they are merged. */
export function readFonts(faces: readonly XmlElement[], files: OdfPackage): DocumentFont[] {
  const fonts = new Map<string, DocumentFont>();
  for (const face of faces) {
    const { attributes } = face;
    const [family, ...alternativeNames] = familiesIn(
      attributes["svg:font-family"] || attributes["style:name"],
    );
    if (!family) continue;
    const font = fonts.get(family) ?? { family };
    fonts.set(family, font);
    if (alternativeNames.length > 0) font.alternativeNames ??= alternativeNames;
    font.genericFamily ??= GENERIC_FAMILIES.find((name) => name === attributes["style:font-family-generic"]);
    font.pitch ??= (["fixed", "variable"] as const).find((name) => name === attributes["style:font-pitch"]);
    if (attributes["style:font-charset"] === "x-symbol") font.charset = SYMBOL_CHARSET;
    font.embedded ??= embeddedFaces(face, files);
  }
  return [...fonts.values()];
}

function embeddedFaces(face: XmlElement, files: OdfPackage): DocumentFont["embedded"] {
  const embedded = descendants(child(face, "svg:font-face-src"), "svg:font-face-uri").flatMap((source) => {
    const { "xlink:href": href, "loext:font-weight": weight, "loext:font-style": slant } = source.attributes;
    const bytes = binaryDataOf(source) ?? (href && files.has(href) ? files.file(href) : undefined);
    return bytes?.length ? { bytes, bold: weight === "bold", italic: slant === "italic" } : [];
  });
  return embedded.length > 0 ? embedded : undefined;
}
