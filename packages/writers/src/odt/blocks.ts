import { element, type Markup, type MarkupValue } from "@platen/containers/internal-writing";
import {
  type Block,
  type Inline,
  type Paragraph,
  PLAIN_PARAGRAPH,
  runsByKey,
  runsOf,
  type Steps,
  type TabStop,
  throwIfAborted,
} from "@platen/model/internal";
import type { ListPlace } from "../word/lists.js";
import { paragraphsIn } from "../word/stories.js";
import { framedBlocks } from "./frames.js";
import { inlinesMarkup } from "./inlines.js";
import { listMarkup } from "./lists.js";
import { warnOfBorders } from "./properties.js";
import { inText, outgrowsPage, tableMarkup } from "./tables.js";
import { approximate, type BlockStart, leaveOut, type Writing } from "./writing.js";

/** Writes a story, a cell or a section. `first` says what comes before its first block. */
export function* blocksMarkup(
  blocks: readonly Block[],
  writing: Writing,
  first: BlockStart = {},
): Steps<MarkupValue> {
  const written: { markup: MarkupValue; place?: ListPlace }[] = [];
  let start = first;
  let frames: Markup[] = [];
  const addParagraph = (paragraph: Paragraph) => {
    throwIfAborted(writing.context.signal);
    const markup = splitAtBreaks(paragraph, writing).map(({ part, breakAfter }) => {
      const own = part && paragraphMarkup(part, start, frames, writing);
      if (part) [start, frames] = [{}, []];
      if (breakAfter) start = { ...start, breakBefore: breakAfter };
      return own;
    });
    written.push({ markup, place: writing.lists.placeOf(paragraph) });
  };
  // A frame is anchored in the next paragraph, so one is added if there is none.
  const anchorFrames = () => frames.length > 0 && addParagraph(hairline(writing));

  for (const run of runsOf(blocks, ([head], block) => sharesFrame(head, block))) {
    if (floats(run, writing)) {
      frames.push(framedBlocks(run, writing));
      continue;
    }
    for (const block of run) {
      yield;
      if (block.kind === "paragraph") addParagraph(block);
      else if (block.rows.length > 0) {
        // A table cannot be a note's own content in LibreOffice.
        if (writing.story === "note") {
          approximate(writing, "tables in notes", "their paragraphs follow one another");
          for (const paragraph of paragraphsIn([block])) addParagraph(paragraph);
          continue;
        }
        anchorFrames();
        written.push({
          markup: yield* tableMarkup(
            writing.story === "text-box" ? block : inText(block, writing),
            start,
            writing,
          ),
        });
        start = {};
      }
    }
  }
  anchorFrames();
  if (written.length === 0) addParagraph(hairline(writing));

  return runsByKey(written, ({ place }) => place?.list).map(([list, members]) => {
    if (list === undefined) return members.map(({ markup }) => markup);
    const entries = members.flatMap(({ markup, place }) => (place ? { markup, place } : []));
    return listMarkup(entries, list, writing);
  });
}

function hairline({ styles }: Writing): Paragraph {
  const style = { ...PLAIN_PARAGRAPH, lineSpacing: { rule: "exact", value: 1 } } as const;
  return { kind: "paragraph", style, markStyle: styles.sheet.normal.run, inlines: [] };
}

function sharesFrame(head: Block, block: Block): boolean {
  const frameOf = (each: Block) => each.kind === "paragraph" && each.style.frame;
  return Boolean(frameOf(head)) && JSON.stringify(frameOf(head)) === JSON.stringify(frameOf(block));
}

/** Whether the blocks go into a frame. */
function floats(blocks: readonly [Block, ...Block[]], writing: Writing): boolean {
  const [head] = blocks;
  if (!(head.kind === "table" ? head.float : head.style.frame) || writing.story === "text-box") return false;
  const hasNotes = paragraphsIn(blocks).some(({ inlines }) => inlines.some(({ kind }) => kind === "note"));
  if (!hasNotes && !(head.kind === "table" && outgrowsPage(head, writing))) return true;
  approximate(writing, "frames that hold notes or run over pages", "their content stands in the text");
  return false;
}

interface ParagraphPart {
  part?: Paragraph;
  breakAfter?: BlockStart["breakBefore"];
}

/** Pages and columns break only between paragraphs, so a paragraph is split where it has such a break. */
function splitAtBreaks(paragraph: Paragraph, { story }: Writing): ParagraphPart[] {
  const breakOf = (inline: Inline | undefined) =>
    inline?.kind === "break" && inline.type !== "line" ? inline.type : undefined;
  if (story !== "body" || !paragraph.inlines.some(breakOf)) return [{ part: paragraph }];
  const pieces = runsOf(paragraph.inlines, (run) => !breakOf(run.at(-1)));
  let isStarted = false;
  return pieces.map((piece, index) => {
    const breakAfter = breakOf(piece.at(-1));
    const inlines = breakAfter ? piece.slice(0, -1) : piece;
    if (index === 0 && inlines.length === 0 && pieces.length > 1) return { breakAfter };
    const rest = { ...paragraph.style, indentFirstLine: 0, spaceBefore: 0, pageBreakBefore: false };
    const part = { ...paragraph, inlines, style: isStarted ? rest : paragraph.style };
    isStarted = true;
    return { part, breakAfter };
  });
}

function paragraphMarkup(given: Paragraph, start: BlockStart, frames: Markup[], writing: Writing): Markup {
  const paragraph = withOwnStops(withEquationAligned(given), writing.room);
  const { style, inlines } = paragraph;
  if (style.tabs?.some(({ align }) => align === "bar")) leaveOut(writing, "bar tabs");
  if (paragraph.isContentsEntry)
    approximate(writing, "table of contents that can be updated", "its entries are text with links");
  warnOfBorders(style.borders, writing);
  const attributes = {
    "text:style-name": writing.styles.paragraphName(paragraph, start, writing.automatic),
    "text:outline-level": style.headingLevel,
  };
  const content = inlinesMarkup(inlines, writing.styles.sheet.ofParagraph(style), writing);
  return element(style.headingLevel ? "text:h" : "text:p", attributes, frames, content);
}

const ALIGNMENTS = { left: "start", center: "center", right: "end" } as const;

/** A displayed equation or a rule has an alignment of its own, which only its paragraph can give it here. */
function withEquationAligned(paragraph: Paragraph): Paragraph {
  const sides = paragraph.inlines.flatMap((inline) => {
    if (inline.kind === "equation") return inline.display;
    if (inline.kind === "drawing") return inline.drawing.rule?.align;
    return inline.kind === "bookmark" || inline.kind === "break" ? [] : undefined;
  });
  const [side] = sides;
  if (!side || !sides.every(Boolean)) return paragraph;
  return { ...paragraph, style: { ...paragraph.style, align: ALIGNMENTS[side] } };
}

/** Tabs that ignore the paragraph's stops get stops of their own. */
function withOwnStops(paragraph: Paragraph, room: number): Paragraph {
  const tabs = paragraph.inlines.flatMap((inline): TabStop | [] => {
    if (inline.kind !== "tab" || !inline.absolute) return [];
    const { align, leader } = inline.absolute;
    return { position: { left: 0, center: room / 2, right: room }[align], align: ALIGNMENTS[align], leader };
  });
  return tabs.length > 0 ? { ...paragraph, style: { ...paragraph.style, tabs } } : paragraph;
}
