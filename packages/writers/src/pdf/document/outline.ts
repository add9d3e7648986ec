import type { PdfFile } from "../file/pdf-file.js";
import { type Ref, textString, type Value } from "../file/syntax.js";

export interface OutlineEntry {
  title: string;
  /** From 1. */
  level: number;
  destination: Value;
  order?: number;
}

interface Branch {
  ref: Ref;
  level: number;
  isOpen: boolean;
  /** How many of its descendants show while it is open. */
  count: number;
  children: (Branch & OutlineEntry)[];
}

/** Writes the bookmarks, with this many levels visible. Returns the root. */
export function writeOutline(
  file: PdfFile,
  entries: readonly OutlineEntry[],
  visibleLevels = 1,
): Ref | undefined {
  if (entries.length === 0) return undefined;
  const root: Branch = {
    ref: file.reserve(),
    level: Number.NEGATIVE_INFINITY,
    isOpen: true,
    count: 0,
    children: [],
  };
  const branches = [root];
  const open = [root];
  for (const entry of inOutlineOrder(entries)) {
    while ((open.at(-1) ?? root).level >= entry.level) open.pop();
    const branch = {
      ...entry,
      ref: file.reserve(),
      isOpen: open.length < visibleLevels,
      count: 0,
      children: [],
    };
    open.at(-1)?.children.push(branch);
    open.push(branch);
    branches.push(branch);
  }

  for (const branch of branches.toReversed())
    branch.count = branch.children.reduce((sum, { isOpen, count }) => sum + 1 + (isOpen ? count : 0), 0);
  for (const { ref: parent, children } of branches) {
    for (const [index, child] of children.entries()) {
      const neighbours = { Parent: parent, Prev: children[index - 1]?.ref, Next: children[index + 1]?.ref };
      const own = { Title: textString(child.title), Dest: child.destination };
      file.add(
        {
          ...own,
          ...neighbours,
          ...ends(child),
          Count: (child.isOpen ? child.count : -child.count) || undefined,
        },
        child.ref,
      );
    }
  }
  return file.add({ Type: "Outlines", ...ends(root), Count: root.count }, root.ref);
}

function ends({ children }: Branch) {
  return { First: children[0]?.ref, Last: children.at(-1)?.ref };
}

/** Entries with an `order` are sorted among themselves, and the others stay where they are. */
function inOutlineOrder(entries: readonly OutlineEntry[]): OutlineEntry[] {
  const ordered = entries
    .filter((entry) => entry.order !== undefined)
    .sort((first, second) => (first.order ?? 0) - (second.order ?? 0));
  let next = 0;
  return entries.map((entry) => (entry.order === undefined ? entry : (ordered[next++] ?? entry)));
}
