import type { Context, DocumentFont } from "@platen/model";
import { isPresentationAttribute, parseDeclarations } from "./declarations.js";
import { localName, type SvgDocument, type SvgElement } from "./element.js";

/** Computes each element's `properties` by the CSS cascade, and returns the style sheets' web fonts. */
export async function applyCascade(document: SvgDocument, context: Context): Promise<DocumentFont[]> {
  const sheets: SvgElement[] = [];
  let hasVariables = false;
  for (const element of document.elements) {
    const { attributes, properties } = element;
    for (const name in attributes) {
      if (!isPresentationAttribute(name)) continue;
      const value = attributes[name]?.trim() ?? "";
      properties.set(name, value);
      hasVariables ||= value.includes("var(");
    }
    hasVariables ||= attributes.style?.includes("var(") === true;
    if (localName(element) === "style" && (attributes.type || "text/css") === "text/css")
      sheets.push(element);
  }
  if (sheets.length > 0 || hasVariables)
    return (await import("./style-sheet.js")).applyStyleSheets(document, sheets, context);
  for (const { attributes, properties } of document.elements) {
    if (!attributes.style) continue;
    const inline = parseDeclarations(attributes.style);
    for (const { name, value, isImportant } of inline) if (!isImportant) properties.set(name, value);
    for (const { name, value, isImportant } of inline) if (isImportant) properties.set(name, value);
  }
  return [];
}
