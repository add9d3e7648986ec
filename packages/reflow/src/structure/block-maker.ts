import {
  groupBy,
  intersectRect,
  lastOf,
  type Matrix,
  type NonEmpty,
  type Rect,
  runsOf,
  type Size,
  transformRect,
  unionRect,
} from "@platen/model/internal";
import { type Box, boundingBox, heightOf, middleOf, rectOf, sharedWidth } from "../page/box.js";
import type { Phrase } from "../page/parts.js";
import type { Word } from "../page/word.js";
import { entriesOf, isLine } from "../story/lines.js";
import { uprightEntries } from "../story/rotated-text.js";
import { linesText, type Wrapping } from "./paragraph-text.js";
import type { TreeBlock, TreeBox, TreeCell } from "./tree.js";

/** A box on an upright page. */
export interface PagedBox extends Box {
  page?: number;
}

/** A line that starts this many of its heights from the line before it is in another column or frame. */
const FARTHEST_LINE = 3;

export const rounded = (points: number) => Math.round(points * 100) / 100;

/** Maps what was found on upright pages back onto the pages as they are printed. */
export class BoxMaker {
  private readonly pages = new Map<number | undefined, { paper: Rect; toPrinted: Matrix }>();

  addPage(number: number, { width, height }: Size, toPrinted: Matrix): void {
    this.pages.set(number, { paper: { x: 0, y: 0, width, height }, toPrinted });
  }

  /** One box for each page that these are on. */
  around(parts: readonly PagedBox[]): TreeBox[] {
    return boxesByPage(
      parts.flatMap((part) => {
        const page = this.pages.get(part.page);
        const rect = page && intersectRect(transformRect(page.toPrinted, rectOf(part)), page.paper);
        return rect && part.page ? { page: part.page, ...rect } : [];
      }),
    );
  }

  /** One box for each column that these lines or phrases are in. */
  aroundText(lines: readonly Text[]): TreeBox[] {
    return columnRuns(lines).flatMap((run) => this.around(run.flatMap(({ words }) => words)));
  }
}

type Text = Box & { words: readonly Word[] };

/** Splits lines or phrases, which are in reading order, where they go on in another column or page. */
function columnRuns<Item extends Text>(items: readonly Item[]): NonEmpty<Item>[] {
  const pageOf = ({ words }: Text) => words.find(({ page }) => page)?.page;
  return runsOf(items, (run, item) => {
    const last = lastOf(run);
    if (pageOf(last) !== pageOf(item)) return false;
    const drop = (middleOf(item) - middleOf(last)) / Math.max(heightOf(item), heightOf(last));
    return drop > -1 && (drop < FARTHEST_LINE || sharedWidth(item, last) > 0);
  });
}

/** Unites the boxes that are on the same page. */
function boxesByPage(boxes: readonly TreeBox[]): TreeBox[] {
  return [...groupBy(boxes, ({ page }) => page)].map(([page, own]) => {
    const { x, y, width, height } = (own as Rect[]).reduce((all, box) => unionRect(all, box));
    return { page, x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) };
  });
}

/** The boxes of something that holds these parts. */
export function boxesAround(parts: readonly { boxes: TreeBox[] }[]): TreeBox[] {
  return boxesByPage(parts.flatMap(({ boxes }) => boxes)).sort((one, other) => one.page - other.page);
}

/** The text of phrases that are known to be one paragraph, and are in reading order. */
export function phrasesText(phrases: readonly Phrase[], wrapping: Wrapping): string {
  const entries = phrases.every(({ angle }) => angle !== 0)
    ? [...groupBy(phrases, ({ angle }) => angle).values()].flatMap((alike) => uprightEntries(alike).entries)
    : columnRuns(phrases).flatMap((run) => entriesOf(run, boundingBox(run)));
  const [first, ...rest] = entries.filter(isLine);
  return first ? linesText([first, ...rest], wrapping) : "";
}

export function tableOf(cells: TreeCell[], rowCount: number, columnCount: number): TreeBlock[] {
  const filled = cells.filter(({ blocks }) => blocks.length > 0);
  if (filled.length === 0) return [];
  return [{ type: "table", rowCount, columnCount, cells: filled, boxes: boxesAround(filled) }];
}

export function cellContent(blocks: TreeBlock[]): Pick<TreeCell, "text" | "blocks" | "boxes"> {
  return { text: textsIn(blocks).join("\n"), blocks, boxes: boxesAround(blocks) };
}

function textsIn(blocks: readonly TreeBlock[]): string[] {
  return blocks.flatMap((block) => {
    if (block.type === "list") return block.items.flatMap((item) => textsIn(item.blocks));
    if (block.type === "table") return block.cells.map(({ text }) => text);
    return block.type === "note" ? [] : block.text || [];
  });
}
