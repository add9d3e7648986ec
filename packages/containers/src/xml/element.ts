/** An element whose names carry the canonical prefix of their namespace, whatever the file used. */
export interface XmlElement {
  name: string;
  /** Elements with identical start tags share this object, even across files, so never change it. */
  attributes: Readonly<Record<string, string | undefined>>;
  /** Parsed elements may share this array, so replace it instead of changing it. */
  children: XmlElement[];
  /** The text before its first child: all of its text, when it has none. */
  text: string;
  /** The text between its end and the next sibling. */
  tail: string;
}

const NONE: readonly XmlElement[] = [];

/** Creates an element, for a reader that rewrites one kind of markup into another. */
export function xmlElement(
  name: string,
  attributes: XmlElement["attributes"] = {},
  inside: readonly XmlElement[] = [],
): XmlElement {
  return { name, attributes, children: [...inside], text: "", tail: "" };
}

/** Follows a path of names, taking the first child of each name. */
export function child(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  let found = element;
  for (let step = 0; found && step < path.length; step++) found = firstNamed(found.children, path[step]);
  return found;
}

/** This is the readers' hottest path, so it allocates no closure or iterator. */
function firstNamed(elements: readonly XmlElement[], name: string | undefined): XmlElement | undefined {
  for (let index = 0; index < elements.length; index++) {
    if (elements[index]?.name === name) return elements[index];
  }
  return undefined;
}

/** The children of one name, or all of them. */
export function children(element: XmlElement | undefined, name?: string): readonly XmlElement[] {
  if (!element) return NONE;
  return name === undefined
    ? element.children
    : element.children.filter((candidate) => candidate.name === name);
}

/** The first element of a name at any depth below. */
export function descendant(element: XmlElement | undefined, name: string): XmlElement | undefined {
  for (const candidate of children(element)) {
    const found = candidate.name === name ? candidate : descendant(candidate, name);
    if (found) return found;
  }
  return undefined;
}

/** Every element of a name at any depth below, in document order. */
export function descendants(
  element: XmlElement | undefined,
  name: string,
  found: XmlElement[] = [],
): XmlElement[] {
  for (const candidate of children(element)) {
    if (candidate.name === name) found.push(candidate);
    descendants(candidate, name, found);
  }
  return found;
}

/** All the text inside an element. */
export function textContent(element: XmlElement | undefined): string {
  if (!element) return "";
  return element.children.reduce((text, inner) => text + textContent(inner) + inner.tail, element.text);
}

export function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(":") + 1);
}

/** An attribute that is a plain, finite number. */
export function numberAttribute(element: XmlElement | undefined, name: string): number | undefined {
  const text = element?.attributes[name];
  const value = text ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** An attribute in any of Office's spellings of true and false. */
export function booleanAttribute(element: XmlElement | undefined, name: string): boolean | undefined {
  const text = element?.attributes[name]?.toLowerCase();
  if (text === undefined) return undefined;
  return text === "1" || text === "true" || text === "on" || text === "t";
}
