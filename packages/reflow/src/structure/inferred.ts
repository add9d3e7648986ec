// The blocks of pages that have no tags, found by the same rules that make an editable document of them.
import { type Context, type NonEmpty, runAtOnce, runWithPauses, type Steps } from "@platen/model/internal";
import { planStory } from "../document/body.js";
import type { SourcePage } from "../document/page-runs.js";
import { heightOf, widthOf } from "../page/box.js";
import { type Figure, type Footnote, type Grid, type Phrase, phrasesIn } from "../page/parts.js";
import type { Pitches } from "../story/breaks.js";
import { groupLines, noteEntries } from "../story/composer.js";
import { findHeadings } from "../story/headings.js";
import type { Entry, Line } from "../story/lines.js";
import { findLabels, ListCounter } from "../story/lists.js";
import { cellEntries, isHeaderRow, isTurnedCell, paddingOf, readsFromRight } from "../tables/make-table.js";
import { type BoxMaker, boxesAround, cellContent, phrasesText, tableOf } from "./block-maker.js";
import { linesText, type Wrapping } from "./paragraph-text.js";
import type { TreeBlock, TreeListItem } from "./tree.js";

/** A drawing that is thinner than this many points is a rule, a tick box or a field's outline, and not a picture. */
const THINNEST_DRAWING = 24;
/** The list counter wants a label's style, which the tree does not hold. */
const ANY_STYLE = { font: "", size: 1 };

/** A paragraph's blocks, with its place in a list if it has one. */
interface Passage {
  blocks: TreeBlock[];
  item?: { level: number; listId: number; label: string };
}

export async function inferredBlocks(
  sources: readonly SourcePage[],
  boxes: BoxMaker,
  context: Context,
): Promise<TreeBlock[]> {
  const { entries, spelling, pitches } = await planStory(sources, context);
  return runWithPauses(new StoryReader({ spelling }, pitches, boxes).blocks(entries, true), context.signal);
}

class StoryReader {
  private readonly lists = new ListCounter();
  private readonly readNotes = new Set<Footnote>();

  constructor(
    private readonly wrapping: Wrapping,
    private readonly pitches: Pitches,
    private readonly boxes: BoxMaker,
  ) {}

  *blocks(entries: readonly Entry[], isBody = false): Steps<TreeBlock[]> {
    const groups = groupLines(entries, this.pitches);
    const paragraphs = groups.filter((group) => Array.isArray(group));
    const labels = findLabels(paragraphs);
    const headings = isBody ? findHeadings(paragraphs) : undefined;
    const passageOf = (group: (typeof groups)[number]): Passage => {
      if (!Array.isArray(group)) return { blocks: this.table(group.grid) };
      const [first] = group;
      const [label, level] = [labels.get(first), headings?.get(first)];
      if (!label) this.lists.interrupt(first);
      const item = label && this.lists.item(label, first, ANY_STYLE, Boolean(level));
      // A numbered heading keeps its number in its text.
      if (!item || level) return { blocks: this.paragraph(group, level, false) };
      return { blocks: this.paragraph(group, level, true), item: { ...item, label: first.words[0].text } };
    };
    const passages: Passage[] = [];
    for (const group of groups) {
      passages.push(passageOf(group));
      yield;
    }
    return withLists(passages);
  }

  /** A paragraph, followed by the pictures and notes that are anchored in it. */
  private paragraph(lines: NonEmpty<Line>, level: number | undefined, hasLabel: boolean): TreeBlock[] {
    const words = lines.flatMap((line) => line.words);
    const text = linesText(lines, this.wrapping, hasLabel ? words[0] : undefined);
    const boxes = this.boxes.aroundText(lines);
    const own: TreeBlock = level
      ? { type: "heading", level, text, boxes }
      : { type: "paragraph", text, boxes };
    const figures = [
      ...words.flatMap(({ figure }) => figure ?? []),
      ...lines.flatMap(({ floats }) => floats),
    ];
    const notes = words.flatMap(({ spans }) => spans.flatMap(({ note }) => note ?? []));
    return [
      ...(text ? [own] : []),
      ...figures.flatMap((figure) => this.figure(figure)),
      ...notes.flatMap((note) => this.note(note)),
    ];
  }

  private figure(figure: Figure): TreeBlock[] {
    const { graphics, labels, altText, isBackdrop } = figure;
    const isThin = Math.min(widthOf(figure), heightOf(figure)) < THINNEST_DRAWING;
    const isPicture = graphics.some(
      ({ kind }) => kind === "picture" || (kind === "art" && !isBackdrop && !isThin),
    );
    const boxes = isPicture || altText ? this.boxes.around([figure]) : [];
    const text = figure.drawnText?.join("\n") || undefined;
    const description = altText === figure.drawnText?.join(" ") ? undefined : altText;
    return [
      ...(boxes.length > 0 || text ? [{ type: "picture" as const, description, text, boxes }] : []),
      ...labels.map((phrases) => this.loose(phrases)),
    ];
  }

  private loose(phrases: readonly Phrase[]): TreeBlock {
    const boxes = this.boxes.around(phrases.flatMap(({ words }) => words));
    return { type: "paragraph", text: phrasesText(phrases, this.wrapping), boxes };
  }

  private note(note: Footnote): TreeBlock[] {
    if (this.readNotes.has(note)) return [];
    this.readNotes.add(note);
    const blocks = runAtOnce(this.blocks(noteEntries(note.portions)));
    return [{ type: "note", blocks, boxes: boxesAround(blocks) }];
  }

  private table(grid: Grid): TreeBlock[] {
    const inset = paddingOf(grid);
    const columnCount = grid.edges.length - 1;
    const rightToLeft = readsFromRight(phrasesIn([grid]));
    const cells = grid.rows.flatMap((row, index) =>
      (rightToLeft ? row.cells.toReversed() : row.cells).map((cell) => ({
        row: index,
        column: rightToLeft ? columnCount - cell.column - cell.columnSpan : cell.column,
        rowSpan: cell.rowSpan,
        columnSpan: cell.columnSpan,
        isHeader: isHeaderRow(row, grid),
        ...cellContent(
          isTurnedCell(cell)
            ? [this.loose(phrasesIn(cell.parts))]
            : runAtOnce(this.blocks(cellEntries(cell, inset))),
        ),
      })),
    );
    return tableOf(cells, grid.rows.length, columnCount);
  }
}

/** Gathers consecutive items into lists. The items that are deeper than the one before them go inside it. */
function withLists(passages: readonly Passage[]): TreeBlock[] {
  const blocks: TreeBlock[] = [];
  for (let next = 0; next < passages.length; ) {
    const first = passages[next]?.item;
    if (!first) {
      blocks.push(...(passages[next++]?.blocks ?? []));
      continue;
    }
    const items: TreeListItem[] = [];
    for (let passage = passages[next]; passage?.item; passage = passages[next]) {
      if (passage.item.level !== first.level || passage.item.listId !== first.listId) break;
      const start = ++next;
      while ((passages[next]?.item?.level ?? -1) > first.level) next++;
      const own = [...passage.blocks, ...withLists(passages.slice(start, next))];
      items.push({ label: passage.item.label, blocks: own, boxes: boxesAround(own) });
    }
    blocks.push({ type: "list", items, boxes: boxesAround(items) });
  }
  return blocks;
}
