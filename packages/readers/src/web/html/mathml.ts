import { type Element, textOf } from "@platen/containers/internal-css";
import type { Replaced } from "@platen/model/internal-web";
import { type MathElement, readMath } from "../../mathml.js";

export function mathOf(math: Element, unsupported: (what: string) => void): Replaced {
  const isDisplay = math.attributes.display === "block";
  const nodes = readMath(mathElementOf(math), {
    textFont: "serif",
    isCompact: !isDisplay,
    onUnknown: (name) => unsupported(`The MathML element <${name}>`),
  });
  return { kind: "math", nodes, isDisplay };
}

function mathElementOf(element: Element): MathElement {
  const { name, attributes, children } = element;
  return { name, attributes, children: children.map(mathElementOf), text: () => textOf(element) };
}
