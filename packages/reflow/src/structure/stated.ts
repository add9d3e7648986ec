// The blocks of tagged pages. Layout tags the pages of Word files, sheets and slides with their own structure.
import {
  groupBy,
  mapInSteps,
  maxOf,
  type Page,
  type PageItem,
  runAtOnce,
  runsByKey,
  type Steps,
  sumOf,
  type Tag,
} from "@platen/model/internal";
import { type Box, boundingBox, centreOf, sharedWidth } from "../page/box.js";
import { type AnalysedPage, type Phrase, tagAround, withWords, wordsText } from "../page/parts.js";
import { readLabel } from "../story/labels.js";
import { Spelling } from "../story/wording.js";
import { readsFromRight } from "../tables/make-table.js";
import {
  type BoxMaker,
  boxesAround,
  cellContent,
  type PagedBox,
  phrasesText,
  tableOf,
} from "./block-maker.js";
import type { Wrapping } from "./paragraph-text.js";
import type { TreeBlock, TreeCell, TreeListItem } from "./tree.js";

/** A tag, with the content that belongs to it directly. */
interface Element {
  tag: Pick<Tag, "role" | "altText" | "rowSpan" | "columnSpan">;
  children: Element[];
  phrases: Phrase[];
  marks: PagedBox[];
}

type Role = Extract<TreeBlock, { type: "paragraph" }>["role"];

const PARAGRAPH_ROLES: Partial<Record<Tag["role"], Role>> = {
  Caption: "caption",
  BlockQuote: "quote",
  TOC: "contents",
  TOCI: "contents",
};
/** No table has more columns than a sheet. A damaged file may state any span. */
const WIDEST_SPAN = 16_384;

const elementOf = (tag: Element["tag"]): Element => ({ tag, children: [], phrases: [], marks: [] });

/** Collects the structure tree of consecutive tagged pages. */
export class TaggedStory {
  private readonly root = elementOf({ role: "Sect" });
  private readonly byId = new Map<number, Element>();
  private readonly lines: string[] = [];
  /** The numbers of the pages that did not come from a PDF. */
  private readonly laidOut = new Set<number | undefined>();

  /** `page` is the analysis of the printed page, without its artifacts. */
  addPage(page: AnalysedPage, { items, origin }: Page): void {
    if (!origin) this.laidOut.add(page.number);
    const firstNew = this.root.children.length;
    this.addTags(items);
    const phrases = page.phrases.toSorted((one, other) => one.order - other.order);
    for (const phrase of phrases) {
      this.lines.push(wordsText(phrase));
      const own = phrase.tag && this.elementFor(phrase.tag).phrases;
      if (own && !own.some((other) => isReprint(phrase, other))) own.push(phrase);
    }

    const strays: Element[] = [];
    for (const mark of page.marks) {
      if (tagAround(mark.tag, "Artifact")) continue;
      const box = { ...boundingBox([mark]), page: page.number };
      const figure = tagAround(mark.tag, "Figure");
      if (figure) this.elementFor(figure).marks.push(box);
      else if (mark.kind === "image")
        (mark.tag ? this.elementFor(mark.tag).children : strays).push({
          ...elementOf({ role: "Figure" }),
          marks: [box],
        });
    }
    const untagged = phrases.filter(({ tag }) => !tag);
    for (const own of groupBy(untagged, ({ block }) => block).values())
      strays.push({ ...elementOf({ role: "P" }), phrases: own });
    for (const stray of strays) this.insert(stray, firstNew);
  }

  blocks(boxes: BoxMaker): Steps<TreeBlock[]> {
    const isLaidOut = (page: number | undefined) => this.laidOut.has(page);
    return new ElementReader({ spelling: new Spelling(this.lines), isLaidOut }, boxes).blocks(this.root);
  }

  /** Siblings are read in the order in which they first appear. An empty cell counts too. */
  private addTags(items: readonly PageItem[]): void {
    for (const item of items) {
      if (item.kind === "tag" && !tagAround(item.tag, "Artifact")) this.elementFor(item.tag);
      if (item.kind === "tag" || item.kind === "group") this.addTags(item.items);
    }
  }

  private elementFor(tag: Tag): Element {
    let element = this.byId.get(tag.id);
    if (element) return element;
    element = elementOf(tag);
    this.byId.set(tag.id, element);
    (tag.parent ? this.elementFor(tag.parent) : this.root).children.push(element);
    return element;
  }

  /** Content with no tag, such as a form field's value, goes before the page's first block that lies below it. */
  private insert(stray: Element, firstNew: number): void {
    const { children } = this.root;
    const { bottom } = extentOf(stray);
    const below = children.slice(firstNew).findIndex((child) => {
      const { top } = extentOf(child);
      return Number.isFinite(top) && top >= bottom;
    });
    children.splice(below < 0 ? children.length : firstNew + below, 0, stray);
  }
}

/** A shape that lies over the edge of a sheet's page is painted whole on both pages, side by side. */
function isReprint(phrase: Phrase, earlier: Phrase): boolean {
  return (
    phrase.baseline === earlier.baseline &&
    phrase.left < earlier.left &&
    phrase.words[0]?.page !== earlier.words[0]?.page &&
    wordsText(phrase) === wordsText(earlier)
  );
}

function phrasesUnder({ phrases, children }: Element): Phrase[] {
  return [...phrases, ...children.flatMap(phrasesUnder)];
}

function extentOf({ phrases, marks, children }: Element): Box {
  return boundingBox([...phrases, ...marks, ...children.map(extentOf)]);
}

/** Removes the equations from an element, and returns their phrases, so that they are read in their sentence. */
function takeFormulas(element: Element): Phrase[] {
  return element.children.flatMap((child) => {
    if (child.tag.role === "Formula") return child.phrases.splice(0);
    return ["Link", "Span", "LBody"].includes(child.tag.role) ? takeFormulas(child) : [];
  });
}

class ElementReader {
  constructor(
    private readonly wrapping: Wrapping,
    private readonly boxes: BoxMaker,
  ) {}

  *blocks(element: Element, outerRole?: Role): Steps<TreeBlock[]> {
    const { tag } = element;
    if (tag.role === "Table") return this.table(element);
    if (tag.role === "L") return this.list(element);
    const role = PARAGRAPH_ROLES[tag.role] ?? outerRole;
    const own = tag.role === "Figure" ? this.picture(element) : this.paragraph(element, role);
    const inner = yield* mapInSteps(element.children, (child) => this.blocks(child, role));
    const blocks = [...own, ...inner.flat()];
    return tag.role === "Note" && blocks.length > 0
      ? [{ type: "note", blocks, boxes: boxesAround(blocks) }]
      : blocks;
  }

  private paragraph(element: Element, role: Role): TreeBlock[] {
    if (element.phrases.length === 0) return [];
    const phrases = [...element.phrases, ...takeFormulas(element)].sort(
      (one, other) => (one.words[0]?.page ?? 0) - (other.words[0]?.page ?? 0) || one.order - other.order,
    );
    const text = phrasesText(phrases, this.wrapping);
    const boxes = this.boxes.aroundText(phrases);
    const level = Number(/^H(\d)$/.exec(element.tag.role)?.[1]);
    if (!text) return [];
    return [level ? { type: "heading", level, text, boxes } : { type: "paragraph", role, text, boxes }];
  }

  private picture({ tag, marks, phrases }: Element): TreeBlock[] {
    const boxes = this.boxes.around([...marks, ...phrases.flatMap(({ words }) => words)]);
    const text = phrases.map(wordsText).join("\n") || undefined;
    return boxes.length > 0 ? [{ type: "picture", description: tag.altText || undefined, text, boxes }] : [];
  }

  private list(element: Element): TreeBlock[] {
    const blocks = this.paragraph(element, undefined);
    const belongsToItem = ({ tag }: Element) => tag.role === "LI" || tag.role === "L";
    for (const [areItems, children] of runsByKey(element.children, belongsToItem)) {
      const items: TreeListItem[] = [];
      for (const child of children) {
        const last = items.at(-1);
        if (areItems && child.tag.role === "LI") items.push(this.item(child));
        else if (!last) blocks.push(...runAtOnce(this.blocks(child)));
        else {
          // Some programs put a nested list beside its item, and not inside it.
          last.blocks.push(...runAtOnce(this.blocks(child)));
          last.boxes = boxesAround([last, ...last.blocks]);
        }
      }
      const shown = items.filter(({ boxes }) => boxes.length > 0);
      if (shown.length > 0) blocks.push({ type: "list", items: shown, boxes: boxesAround(shown) });
    }
    return blocks;
  }

  private item(element: Element): TreeListItem {
    const words = element.phrases.flatMap((phrase) => phrase.words);
    let label = words.filter(({ isLabel }) => isLabel);
    // Many programs leave the label in the item's body.
    if (label.length === 0 && readLabel(words[0]?.text ?? "")) label = words.slice(0, 1);
    const phrases = element.phrases.flatMap((phrase) => {
      const rest = phrase.words.filter((word) => !label.includes(word));
      return rest.length > 0 ? withWords(phrase, rest) : [];
    });
    const blocks = runAtOnce(this.blocks({ ...element, phrases }));
    const boxes = boxesAround([{ boxes: this.boxes.around(label) }, ...blocks]);
    return { label: wordsText({ words: label }) || undefined, blocks, boxes };
  }

  private table(element: Element): TreeBlock[] {
    const rows = element.children.filter(({ tag }) => tag.role === "TR");
    const others = element.children.filter(({ tag }) => tag.role !== "TR");
    const cells = placeCells(rows, readsFromRight(phrasesUnder(element))).map(
      ({ element: cell, ...place }): TreeCell => ({
        ...place,
        isHeader: cell.tag.role === "TH",
        ...cellContent(runAtOnce(this.blocks(cell))),
      }),
    );
    const columnCount = maxOf(cells, ({ column, columnSpan }) => column + columnSpan);
    return [
      ...[element, ...rows].flatMap((each) => this.paragraph(each, undefined)),
      ...others.flatMap((child) => runAtOnce(this.blocks(child))),
      ...tableOf(cells, rows.length, columnCount),
    ];
  }
}

const spanOf = (stated = 1, most = WIDEST_SPAN) => Math.max(1, Math.min(Math.floor(stated), most));

/** Gives each cell its row and column. */
function placeCells(rows: readonly Element[], rightToLeft: boolean) {
  const cellRows = rows.map(({ children }) => inColumnOrder(children, rightToLeft));
  const widthOf = (cells: readonly Cell[]) => sumOf(cells, ({ element }) => spanOf(element.tag.columnSpan));
  const columnCount = maxOf(cellRows, widthOf);
  const extents = columnExtents(cellRows.filter((cells) => cells.length === columnCount));
  /** For each column, the first row that no cell above reaches into. */
  const freeFrom: number[] = [];

  return cellRows.flatMap((cells, row) => {
    let spare = columnCount - widthOf(cells) - freeFrom.filter((free) => free > row).length;
    let next = 0;
    return cells.map(({ element, box }) => {
      while ((freeFrom[next] ?? 0) > row) next++;
      // A PDF has no content for an empty cell, so a short row's cells are placed by where they lie.
      const isUnder = (extent: Box | undefined) => Boolean(extent && sharedWidth(extent, box) > 0);
      const skipped = spare > 0 ? Math.max(0, extents.slice(next, next + spare + 1).findIndex(isUnder)) : 0;
      const column = next + skipped;
      const columnSpan = spanOf(element.tag.columnSpan);
      const rowSpan = spanOf(element.tag.rowSpan, rows.length - row);
      spare -= skipped;
      for (next = column; next < column + columnSpan; next++) freeFrom[next] = row + rowSpan;
      return { element, row, column, rowSpan, columnSpan };
    });
  });
}

interface Cell {
  element: Element;
  box: Box;
}

/** Excel paints a row's cells in the order of their formatting, so those are sorted by position. */
function inColumnOrder(elements: readonly Element[], rightToLeft: boolean): Cell[] {
  const cells = elements.map((element) => ({ element, box: extentOf(element) }));
  const centres = cells.map(({ box }) => centreOf(box));
  if (centres.some(Number.isNaN)) return cells;
  // A table may run from the right although its words do not, and the other way round.
  const runsOneWay = (sign: number) =>
    centres.every((x, index) => sign * (x - (centres[index - 1] ?? x)) >= 0);
  if (runsOneWay(1) || (runsOneWay(-1) && (rightToLeft || cells.length > 2))) return cells;
  return cells.sort((one, other) => (centreOf(one.box) - centreOf(other.box)) * (rightToLeft ? -1 : 1));
}

/** The room that each column's content takes, in the rows that have all their cells. */
function columnExtents(fullRows: readonly Cell[][]): Box[] {
  return (fullRows[0] ?? []).map((_, column) =>
    boundingBox(fullRows.flatMap((cells) => cells[column]?.box ?? [])),
  );
}
