import type { Element } from "@platen/containers/internal-css";
import { checkLimit, type Limits, remember, runAtOnce, type Steps } from "@platen/model/internal";
import type { WebDocument } from "@platen/model/internal-web";
import { type DefaultTreeAdapterMap, defaultTreeAdapter, Parser } from "parse5";

export interface Dom {
  root: Element;
  /** In document order. */
  elements: Element[];
  mode: WebDocument["mode"];
  /** Its shadow trees are shown, without their own style sheets. */
  lacksShadowStyles: boolean;
}

type ParsedElement = DefaultTreeAdapterMap["element"];
type Template = DefaultTreeAdapterMap["template"];
type Markup = Pick<Element, "attributes" | "classes">;

const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
const NO_MARKUP: Markup = { attributes: Object.freeze(Object.create(null)), classes: [] };
const CHUNK_LENGTH = 32_768;
const ELEMENTS_PER_STEP = 1024;
const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;
const XML_MARKUP = /<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<([a-z][\w:.-]*)((?:\s[^<>]*)?)\/>/gi;

/** Rewrites what only XML has, so that the HTML parser reads XHTML as an XML parser would. */
function asHtml(xhtml: string): string {
  return xhtml.replace(XML_MARKUP, (whole, data: string | undefined, name: string, attributes: string) => {
    if (data !== undefined) return data.replaceAll("<", "&lt;");
    return VOID_ELEMENT.test(name) ? whole : `<${name}${attributes}></${name}>`;
  });
}

export function parseHtml(text: string, limits: Limits, isXml = false): Dom {
  return runAtOnce(parseHtmlInSteps(text, limits, isXml));
}

export function* parseHtmlInSteps(text: string, limits: Limits, isXml = false): Steps<Dom> {
  let [count, depth] = [0, 0];
  const templates: Template[] = [];
  // The limits apply while parsing, because the parser's time grows with the square of the depth.
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(name, namespace, attributes) {
      checkLimit(limits, "elements", ++count);
      return defaultTreeAdapter.createElement(name, namespace, attributes);
    },
    setTemplateContent(template, content) {
      templates.push(template);
      defaultTreeAdapter.setTemplateContent(template, content);
    },
    onItemPush: () => checkLimit(limits, "nestingDepth", ++depth),
    onItemPop: () => void depth--,
  };
  // parse5 has no function that takes chunks, so this feeds its parser as its own stream package does.
  const parser = new Parser({ treeAdapter, scriptingEnabled: false });
  const html = isXml ? asHtml(text) : text;
  for (let start = 0, end = 0; end <= html.length; start = end) {
    // The parser copies an unfinished token, such as a long `data:` URL, for each chunk. Longer chunks bound that.
    end = start + Math.max(CHUNK_LENGTH, parser.tokenizer.preprocessor.html.length >> 2);
    parser.tokenizer.write(html.slice(start, end), end > html.length);
    yield;
  }
  const { childNodes, mode } = parser.document;
  // Inner trees come first, since they may pass on the slots of the tree around them.
  const lacksShadowStyles = templates.reverse().map(flattenShadowTree).includes(true);
  const elements = yield* adopt(childNodes.find(isElement) as ParsedElement, limits);
  return { root: elements[0] as Element, elements, mode: isXml ? "no-quirks" : mode, lacksShadowStyles };
}

const isElement = (node: DefaultTreeAdapterMap["childNode"]) => "tagName" in node;
const attributeOf = (node: DefaultTreeAdapterMap["childNode"], wanted: string) =>
  isElement(node) ? node.attrs.find(({ name }) => name === wanted)?.value : undefined;

/**
 * A template with `shadowrootmode` is shown in the place of its parent's children, which fill its slots. Chromium writes
 * `shadowmode` in a web archive. Style sheets in it would reach the whole page, so they go. Returns whether it had any.
 */
function flattenShadowTree(template: Template): boolean {
  const host = template.parentNode;
  if (!host || !(attributeOf(template, "shadowrootmode") ?? attributeOf(template, "shadowmode")))
    return false;
  const bySlot = new Map<string, ParsedElement["childNodes"]>();
  for (const node of host.childNodes)
    if (node !== template) remember(bySlot, attributeOf(node, "slot") ?? "", () => []).push(node);
  host.childNodes = template.content.childNodes;
  let hasStyles = false;
  const parents = [host];
  for (const parent of parents) {
    const shown = parent.childNodes.filter(({ nodeName }) => nodeName !== "style" && nodeName !== "link");
    hasStyles ||= shown.length < parent.childNodes.length;
    parent.childNodes = shown;
    for (const child of shown.filter(isElement)) {
      const name = child.tagName === "slot" ? (attributeOf(child, "name") ?? "") : undefined;
      const assigned = name === undefined ? undefined : bySlot.get(name);
      if (assigned) child.childNodes = assigned;
      else parents.push(child);
      if (name !== undefined) bySlot.delete(name);
    }
  }
  return hasStyles;
}

/** The elements of a parsed tree, in document order. */
function* adopt(root: ParsedElement, limits: Limits): Steps<Element[]> {
  const elements: Element[] = [];
  const byClass = new Map<string, Markup>();
  const enter = (parsed: ParsedElement, parent: Element | undefined) => {
    const { attrs } = parsed;
    // Most elements of a long page have at most a class, and can share their attributes.
    const { attributes, classes } =
      attrs.length === 1 && attrs[0]?.name === "class"
        ? remember(byClass, attrs[0].value, () => markupOf(parsed))
        : markupOf(parsed);
    const element: Element = {
      name: parsed.tagName,
      isForeign: parsed.namespaceURI !== HTML_NAMESPACE,
      attributes,
      classes,
      parent,
      index: parent?.children.length ?? 0,
      children: [],
      content: [],
    };
    elements.push(element);
    parent?.children.push(element);
    parent?.content.push(element);
    return { element, nodes: parsed.childNodes, next: 0 };
  };
  const open = [enter(root, undefined)];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { element } = top;
    const node = top.nodes[top.next++];
    if (!node) {
      // An array that has grown keeps room for 16 more entries, and its copy does not.
      element.content = element.content.slice();
      if (element.children.length > 0) element.children = element.children.slice();
      top.nodes.length = 0;
      open.pop();
    } else if ("value" in node) element.content.push(node.value);
    else if ("tagName" in node) {
      checkLimit(limits, "nestingDepth", open.push(enter(node, element)));
      if (elements.length % ELEMENTS_PER_STEP === 0) yield;
    }
  }
  return elements;
}

function markupOf({ attrs }: ParsedElement): Markup {
  if (attrs.length === 0) return NO_MARKUP;
  const attributes: Record<string, string> = Object.create(null);
  for (const { prefix, name, value } of attrs) attributes[prefix ? `${prefix}:${name}` : name] = value;
  return { attributes, classes: attributes.class?.match(/[^ \t\n\r\f]+/g) ?? NO_MARKUP.classes };
}
