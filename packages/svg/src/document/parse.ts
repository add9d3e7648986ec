import { gunzipped, parseXmlInSteps, type XmlElement } from "@platen/containers/internal";
import { type Context, type DocumentFont, damaged, runWithPauses } from "@platen/model/internal";
import { applyCascade } from "./cascade.js";
import type { SvgDocument, SvgElement } from "./element.js";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Parses SVG or SVGZ, and applies its CSS. */
export async function parseSvg(
  bytes: Uint8Array,
  context: Context,
): Promise<SvgDocument & { fonts: DocumentFont[] }> {
  const { limits, signal } = context;
  const xml = await runWithPauses(parseXmlInSteps(gunzipped(bytes, limits), limits), signal);
  if (xml.name !== "svg") throw damaged(`it holds <${xml.name}> where an SVG has <svg>`);
  const elements: SvgElement[] = [];
  const root = adopt(xml, undefined, elements);
  const byId = new Map<string, SvgElement>();
  for (const element of elements) {
    const { id } = element.attributes;
    if (id && !byId.has(id)) byId.set(id, element);
  }
  const document = { root, elements, byId };
  return { ...document, fonts: await applyCascade(document, context) };
}

function adopt(xml: XmlElement, parent: SvgElement | undefined, elements: SvgElement[]): SvgElement {
  const { name, attributes } = xml;
  const isForeign =
    parent &&
    attributes.xmlns &&
    attributes.xmlns !== SVG_NAMESPACE &&
    !name.includes(":") &&
    !declaresSvgPrefix(xml);
  const element: SvgElement = {
    name: isForeign ? `foreign:${name}` : name,
    attributes,
    properties: new Map(),
    parent,
    children: [],
    content: xml.text ? [xml.text] : [],
  };
  elements.push(element);
  for (const xmlChild of xml.children) {
    const child = adopt(xmlChild, element, elements);
    element.children.push(child);
    element.content.push(child);
    if (xmlChild.tail) element.content.push(xmlChild.tail);
  }
  return element;
}

function declaresSvgPrefix({ attributes }: XmlElement): boolean {
  return Object.values(attributes).includes(SVG_NAMESPACE);
}
