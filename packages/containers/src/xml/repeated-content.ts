import { BoundedCache, remember } from "@platen/model/internal";
import type { XmlElement } from "./element.js";
import type { NamespaceScope } from "./namespaces.js";
import type { StartTag } from "./start-tag.js";

const LONGEST_CONTENT = 65_536;
const CACHE_SIZE = 4096;
const obstaclesByName = new BoundedCache<string, RegExp>(64);

/** Lets the scanner skip an element's content when it is cached from an earlier element, or is not wanted yet. */
export class RepeatedContent {
  private readonly known = new Map<string, { scope: NamespaceScope; element: XmlElement }>();
  /** The offset of the last long search, or infinity. */
  private gaveUpAt = Infinity;

  /**
   * Fills an element from the cache, given the offset at which its content starts. Returns the offset of its
   * end tag on a cache hit, and `start` on a miss.
   */
  fill(element: XmlElement, tag: StartTag, text: string, start: number): number {
    const content = this.contentAt(tag, text, start);
    if (!content) return start;
    const first = this.known.get(content);
    if (first?.scope === tag.scope && first.element.name === element.name) {
      element.children = first.element.children;
      element.text = first.element.text;
      return start + content.length;
    }
    if (this.known.size >= CACHE_SIZE) this.known.clear();
    if (isWhole(content, tag)) this.known.set(content, { scope: tag.scope, element });
    return start;
  }

  /** The unparsed content of an element, if its end can be found without parsing it. */
  wholeAt(tag: StartTag, text: string, start: number): string | undefined {
    const content = this.contentAt(tag, text, start);
    return content && isWhole(content, tag) ? content : undefined;
  }

  /** The text up to the first end tag of this name. */
  private contentAt({ writtenName }: StartTag, text: string, start: number): string | undefined {
    // Repeated long searches would take quadratic time. So after one, give up until the next chunk starts.
    if (start >= this.gaveUpAt) return undefined;
    const end = text.indexOf(`</${writtenName}>`, start);
    const isLong = end < 0 || end - start > LONGEST_CONTENT;
    this.gaveUpAt = isLong ? start : Infinity;
    return isLong ? undefined : text.slice(start, end);
  }
}

/** Whether the end tag after this content is certain to be the element's own, and not a nested one's. */
function isWhole(content: string, { writtenName }: StartTag): boolean {
  // A comment, CDATA section or processing instruction may contain text that looks like an end tag.
  const obstacle = remember(
    obstaclesByName,
    writtenName,
    () => new RegExp(`<(?:[!?]|/?${writtenName}[\\s/>])`),
  );
  return !obstacle.test(content);
}
