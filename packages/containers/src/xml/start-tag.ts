import type { XmlElement } from "./element.js";
import type { NamespaceScope } from "./namespaces.js";
import { resolveReferences, XmlSyntaxError } from "./scanner.js";

/** A parsed start tag with canonical names. Elements with identical tags share one object. */
export interface StartTag extends Pick<XmlElement, "name" | "attributes"> {
  /** The name that its end tag must have. */
  writtenName: string;
  /** Whether the tag is self-closing. */
  isEmpty: boolean;
  /** The namespace prefixes that are in scope inside the element. */
  scope: NamespaceScope;
}

type Attributes = Record<string, string>;

const NAME = /[:A-Z_a-z\u00c0-\uffff][-.:\w\u00b7\u00c0-\uffff]*/y;
const ATTRIBUTE = new RegExp(`\\s+(${NAME.source})\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`, "y");
const TAG_END = /\s*\/?$/y;
const NEEDS_DECODING = /[&\t\n\r]/;
/** An empty prototype. Its objects inherit no properties, but V8 keeps them as compact as class instances. */
const EMPTY_PROTOTYPE = Object.freeze(Object.create(null));

/** Parses the text between `<` and `>`. Returns `undefined` if the tag is malformed or incomplete. */
export function readStartTag(text: string, outer: NamespaceScope): StartTag | undefined {
  NAME.lastIndex = 0;
  if (!NAME.test(text)) return undefined;
  let end = NAME.lastIndex;
  const writtenName = text.slice(0, end);
  const isPlain = !NEEDS_DECODING.test(text);
  const attributes: Attributes = Object.create(EMPTY_PROTOTYPE);
  let declarations: [prefix: string, uri: string][] | undefined;

  ATTRIBUTE.lastIndex = end;
  for (let found = ATTRIBUTE.exec(text); found; found = ATTRIBUTE.exec(text)) {
    const name = found[1] ?? "";
    const value = found[2] ?? found[3] ?? "";
    if (attributes[name] !== undefined) throw new XmlSyntaxError(`the attribute ${name} is given twice`);
    attributes[name] = isPlain ? value : resolveReferences(value.replace(/\r\n|[\t\n\r]/g, " "));
    end = ATTRIBUTE.lastIndex;
    if (!name.startsWith("xmlns")) continue;
    declarations ??= [];
    declarations.push([name.slice("xmlns:".length), value]);
  }
  TAG_END.lastIndex = end;
  if (!TAG_END.test(text)) return undefined;

  const scope = declarations ? outer.declare(declarations) : outer;
  return {
    name: scope.elementName(writtenName),
    attributes: scope.renames && renamesAny(attributes, scope) ? renamed(attributes, scope) : attributes,
    writtenName,
    isEmpty: text.endsWith("/"),
    scope,
  };
}

/** Returns a copy of the tag with one more attribute. */
export function withAttribute(tag: StartTag, key: string, value: string): StartTag {
  const { name, writtenName, isEmpty, scope } = tag;
  const attributes: Attributes = Object.assign(Object.create(EMPTY_PROTOTYPE), tag.attributes);
  attributes[key] = value;
  return { name, attributes, writtenName, isEmpty, scope };
}

function renamesAny(written: Attributes, scope: NamespaceScope): boolean {
  for (const name in written) if (scope.attributeName(name) !== name) return true;
  return false;
}

function renamed(written: Attributes, scope: NamespaceScope): Attributes {
  const attributes = Object.create(EMPTY_PROTOTYPE);
  for (const name in written) attributes[scope.attributeName(name)] = written[name];
  return attributes;
}
