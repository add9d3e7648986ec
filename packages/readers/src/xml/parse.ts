import { checkLimit, damaged, type Limits, messageOf, PlatenError } from "@platen/model";
import { SaxesParser } from "saxes";
import { xmlEncodingOf } from "../encoding/index.js";
import { child, type XmlElement } from "./element.js";
import { expandEntities } from "./entities.js";
import { NamespaceScope } from "./namespaces.js";

export interface XmlOptions {
  /** What to call the XML in an error, such as a part's name. */
  label?: string;
  /** Elements of this name are handed over as they end, and left out of the tree. For huge parts. */
  stream?: { name: string; take(element: XmlElement): void };
  /** The prefixes that an `mc:Choice` may require. */
  understood?: ReadonlySet<string>;
}

const DRAWING_EXTENSIONS: ReadonlySet<string> = new Set(["wps", "wpg", "wpc", "wp14", "w14"]);
const CHUNK_BYTES = 4 * 1024 * 1024;

/** Parses XML in any encoding into a tree, with each `mc:AlternateContent` replaced by one branch. */
export function parseXml(source: Uint8Array | string, limits: Limits, options: XmlOptions = {}): XmlElement {
  const tree = new TreeBuilder(limits, options);
  const parser = new SaxesParser({ xmlns: false, position: false });
  parser.ENTITIES.nbsp = "\u00a0";
  parser.on("opentag", (tag) => tree.open(tag.name, tag.attributes));
  parser.on("closetag", () => tree.close());
  parser.on("text", (text) => tree.addText(text));
  parser.on("cdata", (text) => tree.addText(text));
  parser.on("error", (error) => {
    throw damaged(
      `${options.label ?? "its XML"} is not well-formed (line ${parser.line}: ${messageOf(error)})`,
    );
  });
  for (const chunk of textChunks(source, limits)) parser.write(chunk);
  parser.close();
  if (!tree.root) throw new PlatenError("damaged-input", `${options.label ?? "its XML"} is empty`);
  return tree.root;
}

function* textChunks(source: Uint8Array | string, limits: Limits): Iterable<string> {
  const chunks = typeof source === "string" ? [source].values() : decodedChunks(source);
  // Editors leave blank lines before the declaration, which XML forbids.
  const first = (chunks.next().value ?? "").trimStart();
  if (first.includes("<!ENTITY")) {
    yield expandEntities([first, ...chunks].join(""), limits);
  } else {
    yield first;
    yield* chunks;
  }
}

function* decodedChunks(bytes: Uint8Array): Generator<string, undefined> {
  const decoder = xmlEncodingOf(bytes);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const end = start + CHUNK_BYTES;
    yield decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length });
  }
}

class TreeBuilder {
  root?: XmlElement;
  private readonly elements: XmlElement[] = [];
  private readonly scopes = [new NamespaceScope()];

  constructor(
    private readonly limits: Limits,
    private readonly options: XmlOptions,
  ) {}

  open(written: string, attributes: Record<string, string>): void {
    checkLimit(this.limits, "nestingDepth", this.elements.length + 1);
    const scope = innerScope(this.scopes.at(-1) as NamespaceScope, attributes);
    this.scopes.push(scope);
    const element: XmlElement = { name: written, attributes, children: [], text: "", tail: "" };
    if (scope.renames) rename(element, scope);
    this.elements.push(element);
  }

  close(): void {
    const element = this.elements.pop() as XmlElement;
    const scope = this.scopes.pop() as NamespaceScope;
    const parent = this.elements.at(-1);
    if (!parent) this.root = element;
    else if (element.name === this.options.stream?.name) this.options.stream.take(element);
    else if (element.name === "mc:AlternateContent") this.adoptBranch(parent, element);
    else if (element.name !== "mc:Choice" || this.understands(element, scope)) parent.children.push(element);
  }

  addText(text: string): void {
    const parent = this.elements.at(-1);
    const previous = parent?.children.at(-1);
    if (previous) previous.tail += text;
    else if (parent) parent.text += text;
  }

  private understands(choice: XmlElement, scope: NamespaceScope): boolean {
    const understood = this.options.understood ?? DRAWING_EXTENSIONS;
    const required = choice.attributes.Requires?.trim().split(/\s+/) ?? [];
    return required.every((prefix) => understood.has(scope.canonicalPrefix(prefix)));
  }

  private adoptBranch(parent: XmlElement, alternatives: XmlElement): void {
    const branch = child(alternatives, "mc:Choice") ?? child(alternatives, "mc:Fallback");
    for (const element of branch?.children ?? []) parent.children.push(element);
  }
}

function innerScope(outer: NamespaceScope, attributes: Record<string, string>): NamespaceScope {
  let declarations: [string, string][] | undefined;
  for (const name in attributes) {
    if (!name.startsWith("xmlns")) continue;
    declarations ??= [];
    declarations.push([name.slice("xmlns:".length), attributes[name] as string]);
  }
  return declarations ? outer.declare(declarations) : outer;
}

function rename(element: XmlElement, scope: NamespaceScope): void {
  const written = element.attributes;
  element.name = scope.elementName(element.name);
  element.attributes = Object.create(null);
  for (const name in written) element.attributes[scope.attributeName(name)] = written[name];
}
