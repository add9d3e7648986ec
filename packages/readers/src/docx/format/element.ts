import type { XmlElement } from "../../xml/index.js";

export function xmlElement(
  name: string,
  attributes: XmlElement["attributes"] = {},
  inside: readonly XmlElement[] = [],
): XmlElement {
  return { name, attributes, children: [...inside], text: "", tail: "" };
}
