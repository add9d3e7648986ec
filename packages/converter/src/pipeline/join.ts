import type { Block, FlowDocument, LinkTarget, Page, PageItem, Tag } from "@platen/model";
import type { Source } from "../input/source.js";

/** Each joined document numbers its tags and lists in a range of its own. */
const IDS_PER_DOCUMENT = 2 ** 24;

/** One document made of several, one after another. It takes the first one's metadata. */
export function joinSources(sources: readonly Source[]): Source {
  const [first] = sources;
  if (first && sources.length === 1) return first;

  const counts = sources.map((source) => source.pageCount ?? Number.NaN);
  const flows = sources.flatMap((source) => source.flow ?? []);
  return {
    name: "the joined documents",
    metadata: first?.metadata ?? {},
    pageCount: counts.reduce((sum, count) => sum + count, 0) || undefined,
    async *pages(selection) {
      let pagesSoFar = 0;
      for (const [index, source] of sources.entries()) {
        const before = pagesSoFar;
        const wants = (pageNumber: number) => selection?.wants?.(before + pageNumber) ?? true;
        const keepApart = index === 0 ? (page: Page) => page : pageSeparator(index);
        for await (const page of source.pages({ ...selection, wants })) {
          pagesSoFar++;
          yield keepApart(page);
        }
      }
    },
    flow: flows.length === sources.length ? () => joinFlows(flows) : undefined,
    async dispose() {
      await Promise.all(sources.map((source) => source.dispose()));
    },
  };
}

/** Renames a document's anchors and tags, since two Word files use the same names for theirs. */
function pageSeparator(documentIndex: number): (page: Page) => Page {
  const renamed = (name: string) => `${documentIndex + 1}:${name}`;
  const retarget = (target: LinkTarget) =>
    target.kind === "url" ? target : { ...target, name: renamed(target.name) };
  const tags = new WeakMap<Tag, Tag>();
  const retag = (tag: Tag): Tag => {
    const id = tag.id + documentIndex * IDS_PER_DOCUMENT;
    const moved = tags.get(tag) ?? { ...tag, id, parent: tag.parent && retag(tag.parent) };
    tags.set(tag, moved);
    return moved;
  };
  const separate = (item: PageItem): PageItem => {
    if (item.kind === "link") return { ...item, target: retarget(item.target) };
    if (item.kind === "tag") return { ...item, tag: retag(item.tag), items: item.items.map(separate) };
    return item.kind === "group" ? { ...item, items: item.items.map(separate) } : item;
  };
  return (page) => ({
    ...page,
    items: page.items.length > 0 ? page.items.map(separate) : page.items,
    anchors: page.anchors?.map((anchor) => ({ ...anchor, name: renamed(anchor.name) })),
    bookmarks: page.bookmarks?.map(({ order, ...bookmark }) => bookmark),
  });
}

async function joinFlows(loaders: readonly (() => Promise<FlowDocument>)[]): Promise<FlowDocument> {
  const flows: FlowDocument[] = [];
  for (const load of loaders) flows.push(await load());

  const styles = flows.flatMap((flow) => flow.styles ?? []);
  return {
    metadata: {},
    ...flows[0],
    sections: flows.flatMap((flow, documentIndex) =>
      flow.sections.map((section, index) => ({
        ...section,
        start: index === 0 ? "next-page" : section.start,
        blocks: separateLists(section.blocks, documentIndex * IDS_PER_DOCUMENT),
      })),
    ),
    styles: styles.filter((style, index) => styles.findIndex(({ id }) => id === style.id) === index),
    fonts: flows.flatMap((flow) => flow.fonts ?? []),
  };
}

function separateLists(blocks: Block[], offset: number): Block[] {
  return blocks.map((block) => {
    if (block.kind === "paragraph") {
      return block.list ? { ...block, list: { ...block.list, listId: block.list.listId + offset } } : block;
    }
    const rows = block.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => ({ ...cell, blocks: separateLists(cell.blocks, offset) })),
    }));
    return { ...block, rows };
  });
}
