import {
  type Block,
  type Drawing,
  type Float,
  type FloatPosition,
  type Graphic,
  type Inline,
  lastOf,
  mapWithPauses,
  type NonEmpty,
  type Paragraph,
  rotation,
  type Wrap,
} from "@platen/model/internal";
import { type Box, boundingBox, centreOf, heightOf, middleOf, rectOf, widthOf } from "../page/box.js";
import type { Figure, Footnote, Phrase } from "../page/parts.js";
import { makeTable } from "../tables/make-table.js";
import { continuesParagraph, type Pitches } from "./breaks.js";
import { isFloating, type PlacedBlock, thinParagraph, withGaps } from "./gaps.js";
import { findHeadings } from "./headings.js";
import { type Embedder, InlineMaker } from "./inlines.js";
import type { Label } from "./labels.js";
import { startOf } from "./line-ends.js";
import { type Entry, entriesOf, isLine, type Line, type PlacedGrid } from "./lines.js";
import { findLabels, ListCounter } from "./lists.js";
import { lineBottom, lineHeightOf, lineTop, paragraphStyleOf, toHalves } from "./paragraph-style.js";
import { uprightEntries } from "./rotated-text.js";
import type { Spelling } from "./wording.js";

export const NO_GAPS = { top: 0, right: 0, bottom: 0, left: 0 };
const WRAP_AROUND: Wrap = {
  kind: "square",
  side: "both",
  distance: { top: 0, right: 7, bottom: 0, left: 7 },
};
/** A text box is this much wider than its text, in case the font is replaced by a wider one. */
export const BOX_ALLOWANCE = 1.04;

export function onPage({ left, top }: Box): FloatPosition {
  return { horizontal: { relativeTo: "page", offset: left }, vertical: { relativeTo: "page", offset: top } };
}

/** Groups lines into paragraphs. A floating table goes before the paragraph that wraps around it. */
export function groupLines(entries: readonly Entry[], pitches: Pitches): (NonEmpty<Line> | PlacedGrid)[] {
  const groups: (NonEmpty<Line> | PlacedGrid)[] = [];
  for (const [index, entry] of entries.entries()) {
    const last = groups.at(-1);
    const following = entries[index + 1];
    if (!isLine(entry))
      groups.splice(
        Array.isArray(last) && wrapsAround(last, entry, following, pitches) ? -1 : groups.length,
        0,
        entry,
      );
    else if (
      Array.isArray(last) &&
      continuesParagraph(last, entry, isLine(following) ? following : undefined, pitches)
    )
      last.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

/** A paragraph that ends above a floating table, such as a title, stays before it. */
function wrapsAround(
  lines: NonEmpty<Line>,
  table: PlacedGrid,
  next: Entry | undefined,
  pitches: Pitches,
): boolean {
  if (!table.floats) return false;
  return (
    lastOf(lines).bottom > table.top || (isLine(next) && continuesParagraph(lines, next, undefined, pitches))
  );
}

export function noteEntries(portions: Footnote["portions"]): Entry[] {
  return portions.flatMap((phrases) => {
    const box = boundingBox(phrases);
    return entriesOf(phrases, {
      ...box,
      right: box.left + widthOf(box) * BOX_ALLOWANCE,
      wrapEdge: box.right,
    });
  });
}

/** Builds the paragraphs and tables of one document from its lines. */
export class Composer implements Embedder {
  private readonly runs: InlineMaker;
  private readonly lists = new ListCounter();
  private noteCount = 0;
  private floatCount = 0;

  constructor(
    spelling: Spelling,
    private readonly pitches: Pitches,
  ) {
    this.runs = new InlineMaker(spelling, this);
  }

  /** Builds the blocks of a cell, note or header, including the spacing between them. */
  blocks(entries: readonly Entry[], styleId?: string): Block[] {
    const blocks = withGaps([...this.place(entries, false)]).map(({ block }) => block);
    for (const block of blocks) if (styleId && block.kind === "paragraph") block.style.styleId = styleId;
    return blocks.at(-1)?.kind === "paragraph" ? blocks : [...blocks, thinParagraph()];
  }

  /** Builds blocks and records their positions. Headings are detected only when `isBody` is set. */
  private *place(entries: readonly Entry[], isBody: boolean, marksPages?: boolean): Generator<PlacedBlock> {
    const groups = groupLines(entries, this.pitches);
    const paragraphs = groups.filter((group) => Array.isArray(group));
    const labels = findLabels(paragraphs);
    const headings = isBody ? findHeadings(paragraphs) : new Map<Line, number>();
    let last: PlacedBlock | undefined;
    for (const group of groups) {
      const build = () =>
        Array.isArray(group)
          ? this.paragraph(group, last, labels.get(group[0]), headings.get(group[0]))
          : this.table(group);
      last = marksPages ? this.runs.markingPages(true, build) : build();
      yield last;
    }
  }

  /** Builds the body. With `marksPages`, it has a bookmark where each page starts. */
  placeBody(entries: readonly Entry[], marksPages: boolean, signal?: AbortSignal): Promise<PlacedBlock[]> {
    return mapWithPauses(this.place(entries, true, marksPages), signal, (placed) => placed);
  }

  drawing(figure: Figure): Drawing {
    const graphics = [...figure.graphics, ...figure.labels.map((phrases) => this.textBox(phrases, figure))];
    return { width: widthOf(figure), height: heightOf(figure), graphics, altText: figure.altText };
  }

  floating(figure: Figure, position: FloatPosition, behindText = figure.isBackdrop): Inline {
    const wrap = behindText ? { kind: "none" as const, distance: NO_GAPS } : WRAP_AROUND;
    const float: Float = {
      position,
      wrap,
      behindText,
      zOrder: ++this.floatCount,
      mayOverlap: true,
      staysInCell: true,
    };
    return {
      kind: "drawing",
      style: thinParagraph().markStyle,
      link: figure.link,
      drawing: { ...this.drawing(figure), float },
    };
  }

  note({ mark, portions }: Footnote): ReturnType<Embedder["note"]> {
    const isCounted = mark === String(this.noteCount + 1);
    if (isCounted) this.noteCount++;
    const entries = noteEntries(portions);
    const blocks = this.runs.markingPages(false, () => this.blocks(entries, "FootnoteText"));
    return { mark: isCounted ? undefined : mark, blocks };
  }

  private table(placed: PlacedGrid): PlacedBlock {
    const block = makeTable(placed, (entries) => this.blocks(entries));
    if (placed.floats) block.float = { position: onPage(placed), wrap: WRAP_AROUND, mayOverlap: true };
    return { ...boundingBox([placed]), block, area: placed.area, lastArea: placed.lastArea };
  }

  private paragraph(
    lines: NonEmpty<Line>,
    above: PlacedBlock | undefined,
    label?: Label,
    headingLevel?: number,
  ): PlacedBlock {
    const [first] = lines;
    const { area } = first;
    const ceiling = above?.lastArea === area && !isFloating(above) ? above.bottom : Number.NEGATIVE_INFINITY;
    const height = lineHeightOf(lines, first.baseline - ceiling, this.pitches);
    const top = lineTop(first, height);
    const style = paragraphStyleOf(lines, height);
    if (headingLevel)
      Object.assign(style, { headingLevel, styleId: `Heading${headingLevel}`, keepWithNext: true });

    const floats = lines.flatMap((line) =>
      line.floats.map((figure) =>
        this.floating(
          figure,
          line.area !== area
            ? onPage(figure)
            : {
                horizontal: { relativeTo: "column", offset: figure.left - area.left },
                vertical: { relativeTo: "paragraph", offset: figure.top - top },
              },
        ),
      ),
    );
    const inlines = [...floats, ...this.runs.inlines(lines, label && first.words[0])];
    const block: Paragraph = { kind: "paragraph", style, markStyle: this.runs.mainStyle(lines), inlines };
    if (label) this.makeItem(block, lines, label);
    else this.lists.interrupt(first);
    return {
      ...boundingBox(lines),
      top,
      bottom: lineBottom(lastOf(lines)),
      block,
      area,
      lastArea: lastOf(lines).area,
    };
  }

  private makeItem(block: Paragraph, lines: NonEmpty<Line>, label: Label): void {
    const [line] = lines;
    const [word, text = word] = line.words;
    const { style, markStyle } = block;
    const own = word.spans[0] ? this.runs.spanStyle(word.spans[0], word, line) : markStyle;
    // The bullet has been converted to Unicode, and a symbol font has no glyph at that code point.
    const isSymbol = /^(?:Symbol|W[ie][nb]g?dings)/.test(own.font) && !/\p{Co}/u.test(label.text);
    block.list = this.lists.item(
      label,
      line,
      isSymbol ? { ...own, font: markStyle.font } : own,
      !!style.headingLevel,
    );
    style.styleId ??= "ListParagraph";
    if (block.list.suffix !== "tab" || (style.align !== "start" && style.align !== "justify")) return;

    const textStart = toHalves(startOf(line, text) - (line.room.left - line.area.left));
    if (lines.length === 1) {
      style.indentFirstLine = style.indentStart - textStart;
      style.indentStart = textStart;
    }
    const others = style.tabs?.filter(({ position }) => position > textStart + 1) ?? [];
    const tabs =
      Math.abs(style.indentStart - textStart) > 1
        ? [{ position: textStart, align: "start" as const }, ...others]
        : others;
    style.tabs = tabs.length > 0 ? tabs : undefined;
  }

  private textBox(phrases: readonly Phrase[], figure: Figure): Graphic {
    const { entries, box, angle } = uprightEntries(phrases);
    const rect = { ...rectOf(box), x: box.left - figure.left, y: box.top - figure.top };
    const centre = { x: centreOf(box) - figure.left, y: middleOf(box) - figure.top };
    return {
      kind: "text-box",
      rect: {
        ...rect,
        width: rect.width * BOX_ALLOWANCE + 1,
        height: rect.height + (phrases[0]?.size ?? 0) / 2,
      },
      transform: angle ? rotation(angle, centre) : undefined,
      blocks: this.blocks(entries),
      insets: NO_GAPS,
      verticalAlign: "top",
    };
  }
}
