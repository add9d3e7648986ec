// SVG that is written in a page. It becomes a file for the SVG reader, with what the page's cascade gives it.

import {
  type Element,
  parseValues,
  serialize,
  substitute,
  type Value,
} from "@platen/containers/internal-css";
import { checkLimit, colorToHex, type Limits } from "@platen/model/internal";
import { authoredDeclarations, type Cascade } from "../css/cascade.js";
import type { CascadedStyle } from "../css/longhands.js";

export interface SvgSource {
  cascade: Cascade;
  byId: ReadonlyMap<string, Element>;
  limits: Limits;
  familyOf(style: CascadedStyle): string;
  /** Receives the styles of its text, whose web fonts have to be loaded. */
  textStyles: Set<CascadedStyle>;
}

/** The other properties of the outermost element style its box in the page. */
const PAINTS_CONTENT = /^(fill|stroke|text-anchor|paint-order|dominant-baseline)/;
const XML_NAME = /^(?:xlink:|xml:)?[a-z_][\w.-]*$/i;
const REFERENCE = /(?:url\(\s*["']?|^)#([^\s"')]+)/g;

const escaped = (text: string) =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]/gu, "");

/** `size` is the viewport of an SVG that has no view box. */
export function svgFileOf(
  svg: Element,
  style: CascadedStyle,
  size: { width: number; height: number },
  source: SvgSource,
): Uint8Array {
  const written = new Set<Element>();
  const wanted = new Set<string>();
  const write = (element: Element, own: CascadedStyle, extra?: () => string): string => {
    checkLimit(source.limits, "expandedItems", written.add(element).size);
    const isRoot = element === svg;
    if (element.name === "text" || element.name === "tspan") source.textStyles.add(own);
    const resolved = (values: Value[]) =>
      serialize(substitute(values, (name) => own.variables.get(name)) ?? []);
    const css = authoredDeclarations(source.cascade.match(element), "")
      .filter(({ name }) => !name.startsWith("--") && (!isRoot || PAINTS_CONTENT.test(name)))
      .map(({ name, values }) => `${name}:${resolved(values)}`);
    const attributes: Record<string, string> = { ...element.attributes, style: css.join(";") };
    if (isRoot) {
      const inherited = {
        color: `#${colorToHex(style.color)}`,
        "font-size": `${style.fontSize}`,
        "font-family": source.familyOf(style),
        "font-weight": `${style.fontWeight}`,
      };
      for (const [name, value] of Object.entries(inherited)) attributes[name] ??= value;
      if (attributes.viewBox) for (const name of ["width", "height"]) delete attributes[name];
      else Object.assign(attributes, { width: `${size.width}`, height: `${size.height}` });
    }
    let tag = isRoot ? ' xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"' : "";
    for (const [name, given] of Object.entries(attributes)) {
      const value = given.includes("var(") ? resolved(parseValues(given)) : given;
      for (const [, id = ""] of value.matchAll(REFERENCE)) wanted.add(id);
      if (value !== "" && XML_NAME.test(name) && name !== "xmlns") tag += ` ${name}="${escaped(value)}"`;
    }
    const content = element.content
      .map((node) => (typeof node === "string" ? escaped(node) : child(node, own)))
      .join("");
    return `<${element.name}${tag}>${content}${extra?.() ?? ""}</${element.name}>`;
  };
  // Its style elements are among the page's sheets, so their rules have been applied already.
  const child = (element: Element, parent: CascadedStyle) =>
    element.name === "style" || !XML_NAME.test(element.name)
      ? ""
      : write(element, source.cascade.styleOf(source.cascade.match(element), parent));
  // Icons often lie in another SVG of the page, as symbols.
  const borrowed = () => {
    let definitions = "";
    for (const id of wanted) {
      const target = source.byId.get(id);
      if (target?.isForeign && !written.has(target)) definitions += child(target, style);
    }
    return `<defs>${definitions}</defs>`;
  };
  return new TextEncoder().encode(write(svg, style, borrowed));
}
