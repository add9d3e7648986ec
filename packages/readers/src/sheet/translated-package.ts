import { OpcPackage, type XmlElement, type XmlOptions, xmlElement } from "@platen/containers/internal";
import { type Context, eachWithPauses } from "@platen/model/internal";

// XLSB and Excel 2003 XML say the same things as XLSX in another syntax. Their readers translate them to the
// elements of XLSX, so that one reader gives all three their meaning, and they print alike.

/** A package whose parts are translated to the elements of XLSX when they are asked for. */
export abstract class TranslatedPackage extends OpcPackage {
  /** Checks what the translation of a part passed over against the ledger of the part's own format. */
  abstract audit(part: string, context: Context): void;
}

type Settings = Readonly<Record<string, string | number | boolean | undefined>>;
export type MaybeElement = XmlElement | false | undefined;

/** Makes an element, without its undefined attributes and absent children. */
export function node(
  name: string,
  settings: Settings = {},
  inside: readonly MaybeElement[] = [],
): XmlElement {
  const attributes: Record<string, string> = {};
  for (const key in settings) if (settings[key] !== undefined) attributes[key] = String(settings[key]);
  return xmlElement(name, attributes, inside.filter(Boolean) as XmlElement[]);
}

export function textNode(name: string, text: string, settings?: Settings): XmlElement {
  const element = node(name, settings);
  element.text = text;
  return element;
}

/** Protects text that XLSX would take for an escape, such as `_x000D_`. */
export function literal(text: string): string {
  return text.includes("_x") ? text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") : text;
}

/** A run of rich text. `font` has the children of a `font` element. */
export function runNode(text: string, font: readonly XmlElement[] | undefined): XmlElement {
  return node("r", {}, [font && node("rPr", {}, font), textNode("t", literal(text))]);
}

/** Passes rows or strings to the XLSX reader one at a time, as the parser would. */
export async function streamed(
  elements: Iterable<XmlElement>,
  { stream }: XmlOptions,
  { signal }: Context,
): Promise<void> {
  await eachWithPauses(elements, signal, (element) => void stream?.take(element));
}
