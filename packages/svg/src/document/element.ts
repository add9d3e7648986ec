import type { Size } from "@platen/model/internal";
import { parseUrl } from "../values/syntax.js";

/** The size that a browser gives an SVG that specifies none, in CSS pixels. */
export const DEFAULT_SIZE: Size = { width: 300, height: 150 };

/**
 * An element after the CSS cascade. SVG elements have unprefixed names, and XHTML ones start with `html:`.
 */
export interface SvgElement {
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  /** The winning declaration of each property, from attributes, style sheets and `style`. */
  properties: Map<string, string>;
  parent?: SvgElement;
  children: SvgElement[];
  /** The children and the text between them, in order. */
  content: (SvgElement | string)[];
}

export interface SvgDocument {
  root: SvgElement;
  /** In document order. */
  elements: SvgElement[];
  byId: Map<string, SvgElement>;
}

/** The value of a property that is not inherited unless it says `inherit`. */
export function ownProperty(element: SvgElement, name: string): string | undefined {
  const value = element.properties.get(name);
  return value === "inherit" ? element.parent && ownProperty(element.parent, name) : value;
}

export function localName({ name }: SvgElement): string {
  return name.slice(name.indexOf(":") + 1);
}

export function hrefOf({ attributes }: SvgElement): string | undefined {
  return (attributes.href ?? attributes["xlink:href"])?.trim();
}

/** The element that `#id` names. */
export function elementAt(document: SvgDocument, reference: string | undefined): SvgElement | undefined {
  return reference?.startsWith("#") ? document.byId.get(reference.slice(1)) : undefined;
}

/** The element that `url(#id)` names, if it is of the kind wanted. */
export function elementAtUrl(
  document: SvgDocument,
  value: string | undefined,
  name: string,
): SvgElement | undefined {
  const element = elementAt(document, parseUrl(value));
  return element?.name === name ? element : undefined;
}

export function textContent(element: SvgElement): string {
  return element.content.map((part) => (typeof part === "string" ? part : textContent(part))).join("");
}

/** Longer chains of templates than this are not followed. */
const LONGEST_TEMPLATE_CHAIN = 64;

/** Merges a gradient, pattern or filter with the templates that it inherits from through `href`. */
export function withTemplates(document: SvgDocument, element: SvgElement): SvgElement {
  const chain = [element];
  let next = elementAt(document, hrefOf(element));
  while (
    next &&
    isSameKind(next, element) &&
    !chain.includes(next) &&
    chain.length < LONGEST_TEMPLATE_CHAIN
  ) {
    chain.push(next);
    next = elementAt(document, hrefOf(next));
  }
  if (chain.length === 1) return element;
  const hasContent = (link: SvgElement) => link.children.some(({ name }) => !DESCRIPTIONS.has(name));
  return {
    ...element,
    children: chain.find(hasContent)?.children ?? [],
    attributes: Object.assign({}, ...chain.reverse().map((link) => inheritable(link, element))),
  };
}

function isSameKind(first: SvgElement, second: SvgElement): boolean {
  return first.name === second.name || (isGradient(first) && isGradient(second));
}

export function isGradient({ name }: SvgElement): boolean {
  return name === "linearGradient" || name === "radialGradient";
}

/** Between a linear and a radial gradient, geometry attributes are not inherited. */
function inheritable({ name, attributes }: SvgElement, heir: SvgElement): SvgElement["attributes"] {
  if (name === heir.name) return attributes;
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => /^(gradient|spread)/.test(key)));
}

const DESCRIPTIONS = new Set(["title", "desc", "metadata"]);
