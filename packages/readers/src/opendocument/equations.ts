import { descendants, localName, textContent, type XmlElement } from "@platen/containers/internal";
import { type Color, type Context, type MathNode, rgb, unlessDamaged } from "@platen/model/internal";
import colorNames from "color-name";
import { type MathElement, readMath } from "../mathml.js";
import type { OdfPackage } from "./package.js";
import { chosen, colorOf, integerOf } from "./values.js";

/** The base size of a formula that states none. */
const DEFAULT_SIZE = 12;

/** The formula in a `draw:object`, with its base size in points. Any other object gives `undefined`. */
export function equationIn(
  object: XmlElement,
  files: OdfPackage,
  context: Context,
): { nodes: MathNode[]; size: number } | undefined {
  const roots = unlessDamaged("An embedded object", context, () => files.object(object)?.roots());
  if (!roots || localName(roots.content) !== "math") return undefined;
  const setting = descendants(roots.settings, "config:config-item").find(
    ({ attributes }) => attributes["config:name"] === "BaseFontHeight",
  );
  const size = integerOf(setting?.text) ?? 0;
  const nodes = readMath(mathElementOf(roots.content), {
    textFont: "Liberation Serif",
    colorOf: namedColorOf,
    onUnknown: (name) =>
      context.warn({
        code: "approximated-content",
        message: `The MathML element ${name} is shown as a plain row.`,
      }),
  });
  return { nodes, size: size > 0 ? size : DEFAULT_SIZE };
}

/** OpenOffice.org puts the attributes of MathML in its namespace too. */
function mathElementOf(element: XmlElement): MathElement {
  const attributes = Object.entries(element.attributes).map(([name, value]) => [
    name.replace(/^math:/, ""),
    value,
  ]);
  return {
    name: localName(element),
    attributes: Object.fromEntries(attributes),
    children: element.children.map(mathElementOf),
    text: () => textContent(element),
  };
}

function namedColorOf(written: string): Color | undefined {
  const named = chosen(colorNames, written);
  return named ? rgb(...named) : colorOf(written);
}
