import type { PageItem, Tag, TagRole } from "@platen/model";

/**
 * Creates the tags of a document's structure tree. Each tagger stands for one node and creates its
 * children.
 */
export class Tagger {
  constructor(
    private readonly parent?: Tag,
    private readonly counter = { lastId: 0 },
  ) {}

  /** Creates a child node, and returns its tagger. */
  open(role: TagRole, details?: Partial<Tag>): Tagger {
    const { parent, counter } = this;
    const id = ++counter.lastId;
    // A sheet has a tag for each cell, and a literal without a spread is several times as fast.
    return new Tagger(details ? { ...details, id, role, parent } : { id, role, parent }, counter);
  }

  /** Marks items as the content of this tagger's node. */
  wrap(items: readonly PageItem[]): PageItem[] {
    return this.parent && items.length > 0 ? [{ kind: "tag", tag: this.parent, items }] : [...items];
  }

  /** Returns an empty item that puts this tagger's node in the tree. */
  empty(): PageItem {
    return this.parent ? { kind: "tag", tag: this.parent, items: [] } : { kind: "group", items: [] };
  }
}

/** Wraps items in a new tag. Without a tagger, it returns them unchanged. */
export function tagged(items: PageItem[], tagger: Tagger | undefined, role: TagRole, details?: Partial<Tag>) {
  return tagger && items.length > 0 ? tagger.open(role, details).wrap(items) : items;
}
