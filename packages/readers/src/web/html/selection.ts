// Finds the element that the setting `selector` asks for.
import { parseSelectors, parseValues } from "@platen/containers/internal-css";
import { invalidOption, type WebOptions } from "@platen/model/internal";
import type { WebDocument } from "@platen/model/internal-web";
import type { Dom } from "./dom.js";

/** Styled elements keep their attributes. No page can have this one, as its name has a space. */
const MARK = "is selected";

/** Marks the first element that matches. Call it before the elements are styled. */
export function select(dom: Dom, { selector = "", layout = "pages" }: WebOptions): WebDocument["selection"] {
  if (layout === "pages")
    throw invalidOption("web.layout", "one-page, screenshot or viewport with a selector", layout);
  const selectors = parseSelectors(parseValues(selector), { ignoresCase: dom.mode === "quirks" });
  if (!selectors) throw invalidOption("web.selector", "a CSS selector", selector);
  const first = dom.elements.find((element) =>
    selectors.some(({ matches, pseudo }) => !pseudo && matches(element)),
  );
  if (first) Object.assign(first, { attributes: { ...first.attributes, [MARK]: "" } });
  return { selector, matches: ({ attributes }) => MARK in attributes };
}
