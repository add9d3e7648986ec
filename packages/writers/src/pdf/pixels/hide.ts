import type { PageItem } from "@platen/model";

/** What must stay of items once a picture shows them: invisible text, links and tags. */
export function hidden(items: readonly PageItem[]): PageItem[] {
  return items.flatMap((item): PageItem | [] => {
    switch (item.kind) {
      case "text":
        return { ...item, fill: undefined, stroke: undefined };
      case "link":
        return item;
      case "tag":
        return { ...item, items: hidden(item.items) };
      case "group":
        return { kind: "group", transform: item.transform, items: hidden(item.items) };
      default:
        return [];
    }
  });
}
