import {
  checkLimit,
  damaged,
  type Limits,
  runAtOnce,
  type Steps,
  throwIfAborted,
} from "@platen/model/internal";
import { fromStreamedUtf8, startsAsPlainUtf8, xmlChunks } from "./chunks.js";
import { child, descendant, type XmlElement, xmlElement } from "./element.js";
import type { NamespaceScope } from "./namespaces.js";
import { RepeatedContent } from "./repeated-content.js";
import { type XmlListener, XmlScanner, XmlSyntaxError } from "./scanner.js";
import type { StartTag } from "./start-tag.js";
import { TagCache } from "./tag-cache.js";

/** The part of a document that the parser has read so far. */
export interface OpenTree {
  /** The elements that have not ended, from the root. Their `children` are still empty. */
  ancestors(): XmlElement[];
  /** A copy of the root, in which those elements have their children so far. */
  snapshot(): XmlElement;
}

export interface XmlOptions {
  /** What to call the XML in an error, such as a part's name. */
  label?: string;
  /** For huge parts: each element of this name is passed to `take` when it ends, and left out of the tree. */
  stream?: {
    name: string;
    /** If it is given, elements with another parent stay in the tree. */
    parent?: string;
    /** If it returns `false`, the element stays in the tree after all. */
    take(element: XmlElement, tree?: OpenTree): unknown;
    /**
     * Lets the reader scan the first children of such an element itself, if its name has no prefix. It gets the
     * offset after the start tag, and returns the offset at which the parser continues.
     */
    scan?(xml: string, start: number, decode: (written: string) => string): number;
  };
  /** Like `stream`, but for the children of this element. They still count toward the element limit. */
  streamWithin?: { name: string; take(child: XmlElement): void };
  /** The namespace prefixes that the reader supports. An `mc:Choice` is taken if it requires only these. */
  understood?: ReadonlySet<string>;
  /** Elements with these names share one array of children when their content is identical. */
  repeated?: ReadonlySet<string>;
  /** The parser may skip the content of elements with these names. */
  unread?: ReadonlySet<string>;
  /**
   * The content of these elements may be parsed only when their `children` are first read. Their `text` is then
   * dropped, and a copy made by a spread has no children.
   */
  deferred?: ReadonlySet<string>;
  /** Runs the parsing of deferred content, and may catch its error. */
  guardDeferred?(parse: () => XmlElement[]): XmlElement[] | undefined;
  /** The parser may drop the attributes of elements with these names. */
  bare?: ReadonlySet<string>;
  signal?: AbortSignal;
}

const ELEMENTS_BETWEEN_CHECKS = 1024;

const DRAWING_EXTENSIONS: ReadonlySet<string> = new Set(["wps", "wpg", "wpc", "wp14", "w14"]);
/** The charts of Office 2016 are read in every host. A map requires a later namespace, so it shows its picture. */
const NEWER_CHARTS: ReadonlySet<string> = new Set(["cx", "cx1", "cx2"]);

/** The name given to an `mc:Choice` that needs an unsupported namespace. Its space avoids any real name. */
const FOREIGN_CHOICE = "mc:Choice foreign";

/** Parses XML in any encoding into a tree, with each `mc:AlternateContent` replaced by one branch. */
export function parseXml(source: Uint8Array | string, limits: Limits, options: XmlOptions = {}): XmlElement {
  return runAtOnce(parseXmlInSteps(source, limits, options));
}

/** Like `parseXml`, for XML that may be long. Each chunk is a step. */
export function* parseXmlInSteps(
  source: Uint8Array | string,
  limits: Limits,
  options: XmlOptions = {},
): Steps<XmlElement> {
  if (typeof source !== "string") checkElementCount(source, limits, options.stream?.name);
  const { chunks, decode } = xmlChunks(source, limits);
  const tree = new TreeBuilder(limits, options, new TagCache(decode, options.bare), decode);
  const scanner = new XmlScanner(tree);
  try {
    for (const chunk of chunks) {
      scanner.write(chunk);
      yield;
    }
    scanner.end();
    return tree.end();
  } catch (error) {
    throw explained(error, `line ${scanner.line}`, options);
  }
}

/**
 * Like `parseXml`, for bytes that arrive in chunks. Returns `undefined`, having taken nothing, if they are not
 * plain UTF-8.
 */
export async function parseXmlInChunks(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  options: XmlOptions,
): Promise<XmlElement | undefined> {
  const tree = new TreeBuilder(
    limits,
    options,
    new TagCache(fromStreamedUtf8, options.bare),
    fromStreamedUtf8,
  );
  const scanner = new XmlScanner(tree);
  let isFirst = true;
  try {
    for await (const chunk of chunks) {
      if (isFirst && !startsAsPlainUtf8(chunk)) return undefined;
      const text = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
      scanner.write(isFirst ? text.slice(text.indexOf("<")) : text);
      isFirst = false;
    }
    scanner.end();
    return tree.end();
  } catch (error) {
    throw explained(error, `line ${scanner.line}`, options);
  }
}

function explained(error: unknown, place: string, { label = "its XML" }: XmlOptions): unknown {
  if (!(error instanceof XmlSyntaxError)) return error;
  return damaged(`${label} is not well-formed (${place}: ${error.message})`);
}

const LESS_THAN = 0x3c;
const FIRST_LETTER = 0x41;

/**
 * Enforces the element limit before parsing: counting start tags is much faster, and allocates nothing.
 * Elements named `streamed` are not kept in the tree, so the limit then applies to each range between two of
 * them.
 */
function checkElementCount(source: Uint8Array, limits: Limits, streamed?: string): void {
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  const bytesWithinLimit = Math.floor(limits.elements * "<a/>".length);
  const mark = `${streamed}>`;
  for (let start = 0; start + bytesWithinLimit < bytes.length; ) {
    const lastMark = streamed ? bytes.subarray(start, start + bytesWithinLimit).lastIndexOf(mark) : -1;
    if (lastMark > 0) {
      start += lastMark;
      continue;
    }
    const nextMark = streamed ? bytes.indexOf(mark, start + 1) : -1;
    const end = nextMark < 0 ? bytes.length : nextMark;
    checkLimit(limits, "elements", countStartTags(bytes.subarray(start, end), limits.elements));
    start = end;
  }
}

/** Stops as soon as the count exceeds `most`. */
function countStartTags(bytes: Uint8Array, most: number): number {
  let count = 0;
  for (let index = 0; index < bytes.length && count <= most; index++) {
    if (bytes[index] === LESS_THAN && (bytes[index + 1] as number) >= FIRST_LETTER) count++;
  }
  return count;
}

interface OpenElement {
  element: XmlElement;
  tag: StartTag;
  /** The index of its first child in `waiting`. */
  firstChild: number;
  /** How many elements the tree held before it. */
  elementsBefore: number;
}

/** An element whose content is parsed on first use. */
class DeferredElement implements XmlElement {
  readonly name: string;
  readonly attributes: XmlElement["attributes"];
  text = "";
  tail = "";
  private parsed?: XmlElement[];

  constructor(
    tag: StartTag,
    private readonly parse: () => XmlElement[],
  ) {
    this.name = tag.name;
    this.attributes = tag.attributes;
  }

  get children(): XmlElement[] {
    this.parsed ??= this.parse();
    return this.parsed;
  }
}

class TreeBuilder implements XmlListener {
  private readonly ancestors: OpenElement[] = [];
  private parent?: OpenElement;
  private justOpened?: OpenElement;
  private elementCount = 0;
  /** Unlike `elementCount`, this includes the elements that were streamed. */
  private openedCount = 0;
  private readonly noChildren: XmlElement[] = [];
  /** A stack of the children of all open elements, so that each element gets an array of the exact size. */
  private readonly waiting: XmlElement[] = [];
  private readonly tree: OpenTree = {
    ancestors: () => this.ancestors.map(({ element }) => element),
    snapshot: () => {
      const copies = this.ancestors.map(({ element, firstChild }, depth) => ({
        ...element,
        children: this.waiting.slice(firstChild, this.ancestors[depth + 1]?.firstChild),
      }));
      for (const [depth, copy] of copies.entries()) copies[depth - 1]?.children.push(copy);
      return copies[0] as XmlElement;
    },
  };

  constructor(
    private readonly limits: Limits,
    private readonly options: XmlOptions,
    private readonly tags: TagCache,
    readonly decode = (written: string) => written,
    private readonly contents = new RepeatedContent(),
  ) {}

  open(text: string): boolean {
    const { parent, waiting } = this;
    const tag = this.tags.read(text, parent?.tag.scope ?? this.tags.outermostScope);
    if (!tag) return false;
    if (!parent && waiting.length > 0) throw new XmlSyntaxError("a second root");
    const element: XmlElement = {
      name: tag.name,
      attributes: tag.attributes,
      children: this.noChildren,
      text: "",
      tail: "",
    };
    const elementsBefore = this.elementCount++;
    if (elementsBefore >= this.limits.elements) checkLimit(this.limits, "elements", this.elementCount);
    if (++this.openedCount % ELEMENTS_BETWEEN_CHECKS === 0) throwIfAborted(this.options.signal);
    if (tag.isEmpty) {
      this.justOpened = undefined;
      this.place(element, tag, elementsBefore);
    } else {
      this.parent = { element, tag, firstChild: waiting.length, elementsBefore };
      this.justOpened = this.parent;
      checkLimit(this.limits, "nestingDepth", this.ancestors.push(this.parent));
    }
    return true;
  }

  resumeAt(text: string, start: number): number {
    if (!this.justOpened) return start;
    const { element, tag } = this.justOpened;
    const { stream } = this.options;
    if (stream?.scan && tag.name === stream.name && tag.writtenName === stream.name)
      return stream.scan(text, start, this.decode);
    const { repeated, unread, deferred } = this.options;
    if (repeated?.has(tag.name)) return this.contents.fill(element, tag, text, start);
    const isDeferred = deferred?.has(tag.name);
    const content = isDeferred || unread?.has(tag.name) ? this.contents.wholeAt(tag, text, start) : undefined;
    if (content === undefined) return start;
    if (isDeferred)
      this.justOpened.element = new DeferredElement(tag, () => this.parseDeferred(tag, content));
    return start + content.length;
  }

  private parseDeferred(tag: StartTag, content: string): XmlElement[] {
    const { limits, options, tags, decode, contents } = this;
    const parse = () => {
      const inner = new TreeBuilder(limits, options, tags, decode, contents);
      inner.parent = { element: xmlElement(tag.name), tag, firstChild: 0, elementsBefore: 0 };
      inner.ancestors.push(inner.parent);
      try {
        const scanner = new XmlScanner(inner);
        scanner.write(`${content}</${tag.writtenName}>`);
        scanner.end();
        return inner.end().children;
      } catch (error) {
        throw explained(error, `in ${tag.writtenName}`, options);
      }
    };
    return options.guardDeferred ? (options.guardDeferred(parse) ?? []) : parse();
  }

  close(name: string): void {
    const closed = this.ancestors.pop();
    if (
      !closed ||
      (name !== closed.tag.writtenName && this.decode(name).trimEnd() !== closed.tag.writtenName)
    )
      throw new XmlSyntaxError("an end tag does not match its start");
    const { element, tag, firstChild, elementsBefore } = closed;
    if (this.waiting.length > firstChild) element.children = this.waiting.splice(firstChild);
    this.parent = this.ancestors.at(-1);
    this.place(element, tag, elementsBefore);
  }

  addText(text: string): void {
    const { parent, waiting } = this;
    if (!parent) {
      if (text.trim()) throw new XmlSyntaxError("text outside the root");
    } else if (waiting.length > parent.firstChild) {
      (waiting.at(-1) as XmlElement).tail += text;
    } else {
      parent.element.text += text;
    }
  }

  /** Checks that the document is complete, and returns its root. */
  end(): XmlElement {
    const [root] = this.waiting;
    if (this.parent) throw new XmlSyntaxError(`${this.parent.tag.writtenName} does not end`);
    if (!root) throw new XmlSyntaxError("it has no element");
    return root;
  }

  private place(element: XmlElement, { name, scope }: StartTag, elementsBefore: number): void {
    const { stream } = this.options;
    if (!this.parent) this.waiting.push(element);
    else if (name === stream?.name && (!stream.parent || stream.parent === this.parent.tag.name)) {
      if (stream.take(element, this.tree) === false) this.adopt(element);
      else this.elementCount = elementsBefore;
    } else if (name === "mc:AlternateContent") this.adoptBranch(element);
    else {
      if (name === "mc:Choice" && !this.understands(element, scope)) element.name = FOREIGN_CHOICE;
      this.adopt(element);
    }
  }

  private adopt(element: XmlElement): void {
    const { streamWithin } = this.options;
    if (streamWithin && this.parent?.tag.name === streamWithin.name) streamWithin.take(element);
    else this.waiting.push(element);
  }

  private understands(choice: XmlElement, scope: NamespaceScope): boolean {
    const understood = this.options.understood ?? DRAWING_EXTENSIONS;
    const required = choice.attributes.Requires?.trim().split(/\s+/) ?? [];
    return required.every((prefix) =>
      [understood, NEWER_CHARTS].some((set) => set.has(scope.canonicalPrefix(prefix))),
    );
  }

  private adoptBranch(alternatives: XmlElement): void {
    const fallback = child(alternatives, "mc:Fallback");
    const foreign = child(alternatives, FOREIGN_CHOICE);
    // Without a fallback, use the unsupported branch: most of it can be read, and the ledger warns of the
    // rest.
    const branch =
      child(alternatives, "mc:Choice") ??
      (fallback?.children.length && !isUpgradeNotice(fallback, foreign) ? fallback : foreign);
    for (const element of branch?.children ?? []) this.adopt(element);
  }
}

/** Whether the fallback of a newer chart or slicer is only a notice to upgrade Office, and not a picture. */
function isUpgradeNotice(fallback: XmlElement, choice: XmlElement | undefined): boolean {
  const kind = descendant(choice, "a:graphicData")?.attributes.uri ?? "";
  return /(?:chartex|slicer)$/.test(kind) && !descendant(fallback, "a:blip");
}
