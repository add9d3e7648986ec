/** An element as selectors see it. */
export interface Element {
  name: string;
  /** It is SVG or MathML, whose names keep their case. */
  isForeign: boolean;
  attributes: Readonly<Record<string, string>>;
  classes: readonly string[];
  parent: Element | undefined;
  /** Its place among its parent's `children`. */
  index: number;
  children: Element[];
  /** Its children with the text between them. */
  content: (Element | string)[];
}

export function textOf(element: Element, skipped?: RegExp): string {
  if (skipped?.test(element.name)) return "";
  return element.content.map((node) => (typeof node === "string" ? node : textOf(node, skipped))).join("");
}

export function closest(
  element: Element | undefined,
  test: (element: Element) => boolean,
): Element | undefined {
  let found = element;
  while (found && !test(found)) found = found.parent;
  return found;
}

const NOT_PROSE = /^(script|style)$/;
const FIRST_STRONG = /\p{L}/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The direction that an element's own markup gives it. `dir="auto"` goes by the first letter. */
export function ownDirection(element: Element): "ltr" | "rtl" | undefined {
  const direction = element.attributes.dir?.toLowerCase() ?? (element.name === "bdi" ? "auto" : undefined);
  if (direction === "ltr" || direction === "rtl") return direction;
  if (direction !== "auto") return undefined;
  return RIGHT_TO_LEFT.test(
    FIRST_STRONG.exec(element.attributes.value ?? textOf(element, NOT_PROSE))?.[0] ?? "",
  )
    ? "rtl"
    : "ltr";
}
