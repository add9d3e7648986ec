import { NamespaceScope } from "./namespaces.js";
import { readStartTag, type StartTag, withAttribute } from "./start-tag.js";

interface CachedTag {
  outer: NamespaceScope;
  tag: StartTag;
}

const PART_CACHE_SIZE = 4096;
const SHARED_CACHE_SIZE = 8192;
/** Only a part's first 512 tags go in the shared cache: later ones rarely recur in other parts. */
const SHARED_TAGS_PER_PART = 512;
const LONGEST_SHARED_TAG = 256;
/** The root's tag is the same in most parts, and Word declares some 35 namespaces in it. */
const LONGEST_SHARED_ROOT = 4096;
/** Matches the rest of a tag if none of its attributes declares a namespace. */
const PLAIN_ATTRIBUTES = /(?: (?!xmlns)[\w:]+="[^"<]*")+\/?$/y;
/** Matches the start of a cell's or row's tag, where Excel and most other producers put its address. */
const ADDRESSED = /^(c|row) r="(\w+)"(?=[ /]|$)(?! r=)/;

/** The cache that all parts share. Styles, themes and slides use much the same tags in every file. */
const sharedTags = new Map<string, CachedTag>();
/** The namespace scope of nearly all Office parts. It caches names, so it is reset with `sharedTags`. */
let sharedScope = new NamespaceScope();

/** A cache that parses each distinct start tag once. Office repeats the same few tags thousands of times. */
export class TagCache {
  readonly outermostScope = sharedScope;
  private readonly own = new Map<string, CachedTag>();
  private count = 0;

  constructor(
    /**
     * Set when the text is undecoded UTF-8. Only then are tags shared between parts, because the same string
     * means other characters in text that is already decoded.
     */
    private readonly decode: ((bytes: string) => string) | undefined,
    private readonly bare: ReadonlySet<string> | undefined,
  ) {}

  /** Parses the text between `<` and `>`. Returns `undefined` if the tag is malformed or incomplete. */
  read(text: string, outer: NamespaceScope): StartTag | undefined {
    const known = this.own.get(text);
    if (known?.outer === outer) return known.tag;
    const addressed = this.readAddressed(text, outer);
    if (addressed) return addressed;
    const bare = this.withoutAttributes(text, outer);
    if (bare) return this.read(bare, outer);

    const longest = this.count === 0 ? LONGEST_SHARED_ROOT : LONGEST_SHARED_TAG;
    const isShared = this.decode && ++this.count <= SHARED_TAGS_PER_PART && text.length <= longest;
    const found = isShared ? this.readShared(text, outer) : this.readUncached(text, outer);
    if (this.own.size >= PART_CACHE_SIZE) this.own.clear();
    if (found) this.own.set(text, found);
    return found?.tag;
  }

  /** Caches a cell's tag without its address, so that a sheet has only about as many tags as styles. */
  private readAddressed(text: string, outer: NamespaceScope): StartTag | undefined {
    const found = ADDRESSED.exec(text);
    const rest = found && this.read(found[1] + text.slice(found[0].length), outer);
    return rest && rest.attributes.r === undefined ? withAttribute(rest, "r", found[2] as string) : undefined;
  }

  private withoutAttributes(text: string, outer: NamespaceScope): string | undefined {
    const nameEnd = this.bare ? text.indexOf(" ") : -1;
    if (nameEnd < 0 || !this.bare?.has(text.slice(0, nameEnd))) return undefined;
    const name = text.slice(0, nameEnd);
    PLAIN_ATTRIBUTES.lastIndex = nameEnd;
    if (outer.elementName(name) !== name || !PLAIN_ATTRIBUTES.test(text)) return undefined;
    return text.endsWith("/") ? `${name}/` : name;
  }

  private readShared(text: string, outer: NamespaceScope): CachedTag | undefined {
    const known = sharedTags.get(text);
    if (known?.outer === outer) return known;
    // Copy the text: V8's sliced string would keep the whole part in memory while it is cached.
    const copy = [text.charAt(0), text.slice(1)].join("");
    const found = this.readUncached(copy, outer);
    if (found && (outer.keeper ?? outer) === sharedScope) sharedTags.set(copy, found);
    return found;
  }

  private readUncached(text: string, outer: NamespaceScope): CachedTag | undefined {
    const tag = readStartTag(this.decode?.(text) ?? text, outer);
    if (sharedTags.size >= SHARED_CACHE_SIZE || sharedScope.nameCount >= SHARED_CACHE_SIZE) {
      sharedTags.clear();
      sharedScope = new NamespaceScope();
    }
    return tag && { outer, tag };
  }
}
