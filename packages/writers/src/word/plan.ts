import {
  type Block,
  type Context,
  type DocumentFont,
  type Drawing,
  type FlowDocument,
  LETTER,
  type LinkTarget,
  type Paragraph,
  type ParagraphStyle,
  PLAIN_PARAGRAPH,
  pause,
  plainSection,
  type RunningContent,
  type Section,
  throwIfAborted,
} from "@platen/model/internal";
import { withOverflowSpanned } from "../flow/overflow.js";
import { safeUrl } from "../markup/url.js";
import { Bookmarks, type WordLink } from "./fields.js";
import { WORD_LIMITS } from "./limits.js";
import { Lists } from "./lists.js";
import { MOST_TABS } from "./properties.js";
import { drawingsOf, type StoryKind, storiesOf, textBoxesOf } from "./stories.js";
import { MOST_STYLES, StyleSheet } from "./style-sheet.js";
import { MOST_CELLS, splitWide } from "./tables.js";
import { LONGEST_POINTS } from "./units.js";

const HAIRLINE: ParagraphStyle = { ...PLAIN_PARAGRAPH, lineSpacing: { rule: "exact", value: 1 } };
const SYMBOL_FONTS = /^(symbol|wingdings|webdings|zapf ?dingbats|monotype sorts|mt extra)/i;
const SYMBOL_CHARSET = 2;

/**
 * Whether a paragraph must follow a block. Adjacent tables would merge, and LibreOffice loses a frame just
 * before a table.
 */
function needsSeparator(block: Block, next: Block | undefined): boolean {
  if (block.kind === "table") return next?.kind !== "paragraph";
  return block.style.frame !== undefined && next?.kind === "table";
}

/** The analysis of a document that the DOCX, DOC and RTF writers all need before they start. */
export class Plan {
  readonly sections: readonly Section[];
  readonly paragraphs: readonly Paragraph[];
  readonly styles: StyleSheet;
  readonly lists: Lists;
  readonly bookmarks: Bookmarks;

  constructor(
    readonly flow: FlowDocument,
    readonly formatName: keyof typeof WORD_LIMITS,
    readonly context: Context,
  ) {
    const stories = storiesOf(flow);
    this.paragraphs = stories.flat();
    this.styles = new StyleSheet(flow.styles ?? [], this.paragraphs);
    this.lists = new Lists(stories, WORD_LIMITS[formatName]);
    this.bookmarks = new Bookmarks(WORD_LIMITS[formatName], (what) => this.leaveOut(what));
    const sections = flow.sections.length > 0 ? flow.sections : [plainSection([], LETTER)];
    this.sections = sections.map((section) => this.closed(section));
    if (this.sections.some(({ pageSize }) => Math.max(pageSize.width, pageSize.height) > LONGEST_POINTS)) {
      this.approximate("pages larger than 22 inches", "they are cut to that size");
    }
    if ((flow.styles?.length ?? 0) > MOST_STYLES) this.leaveOut(`styles after the first ${MOST_STYLES}`);
    if (this.paragraphs.some(({ style }) => (style.tabs?.length ?? 0) > MOST_TABS))
      this.leaveOut(`a paragraph's tab stops after the first ${MOST_TABS}`);
    if (this.sections.some(({ footnoteColumns }) => footnoteColumns))
      this.leaveOut("the footnotes' own number of columns");
    if (hasOwnSeparators(flow.noteSeparators ?? {}, formatName !== "DOCX"))
      this.approximate("note separators of the author's own", "notes follow a plain line");
    if (flow.settings?.lineBreakRules && formatName !== "DOCX")
      this.leaveOut("the document's own rules for East Asian line breaks");
  }

  /** Prepares every drawing in advance, one at a time, so that the writing itself awaits nothing. */
  async prepareDrawings<Prepared>(
    prepare: (drawing: Drawing) => Promise<Prepared>,
  ): Promise<Map<Drawing, Prepared>> {
    const prepared = new Map<Drawing, Prepared>();
    await pause(this.context.signal);
    for (const drawing of new Set(this.paragraphs.flatMap(drawingsOf))) {
      await pause(this.context.signal);
      prepared.set(drawing, await prepare(drawing));
    }
    return prepared;
  }

  /**
   * Adjusts blocks to Word's rules: they end in a paragraph, and a paragraph separates adjacent tables.
   * Unless `holdsBoxes` is set, the text of text boxes follows their paragraph.
   */
  writable(blocks: readonly Block[], holdsBoxes: boolean): Block[] {
    throwIfAborted(this.context.signal);
    const spread = blocks.flatMap((block) => this.spread(block, holdsBoxes));
    if (spread.length === 0) return [this.emptyParagraph(PLAIN_PARAGRAPH)];
    return spread.flatMap((block, index) =>
      needsSeparator(block, spread[index + 1]) ? [block, this.emptyParagraph(HAIRLINE)] : block,
    );
  }

  /** Returns a section's own header or footer, or undefined if it inherits the previous section's. */
  runningBlocks(
    index: number,
    side: "headers" | "footers",
    pages: keyof RunningContent,
  ): Block[] | undefined {
    const own = this.sections[index]?.[side][pages];
    const before = this.sections[index - 1]?.[side][pages];
    return own === before ? undefined : (own ?? []);
  }

  /** The rank of each `zOrder` that the floats use, from 0. */
  layers(): Map<number, number> {
    const zOrders = new Set(this.paragraphs.flatMap(drawingsOf).map(({ float }) => float?.zOrder ?? 0));
    return new Map(
      [...zOrders].sort((lower, higher) => lower - higher).map((zOrder, rank) => [zOrder, rank]),
    );
  }

  linkOf(target: LinkTarget | undefined): WordLink | undefined {
    if (!target) return undefined;
    if (target.kind === "anchor") return { anchor: this.bookmarks.nameOf(target.name) };
    const url = safeUrl(target.url, this.context);
    return url ? { url } : undefined;
  }

  fontNamed(family: string): DocumentFont {
    const known = this.flow.fonts?.find((font) => font.family === family);
    return { family, charset: SYMBOL_FONTS.test(family) ? SYMBOL_CHARSET : undefined, ...known };
  }

  leaveOut(what: string): undefined {
    this.context.warn({
      code: "unsupported-content",
      message: `${this.formatName} output leaves out ${what}.`,
    });
    return undefined;
  }

  /**
   * Whether a story can contain notes. Word allows them only in the body, so this warns for other stories.
   */
  holdsNotes(story: StoryKind): boolean {
    if (story !== "body") this.leaveOut("notes in headers, text boxes and other notes");
    return story === "body";
  }

  approximate(what: string, instead: string): void {
    this.context.warn({
      code: "approximated-content",
      message: `${this.formatName} output has no ${what}, so ${instead}.`,
    });
  }

  /**
   * Adds a paragraph if a section ends in a frame. The last paragraph mark holds the section break, which is
   * lost in a frame.
   */
  private closed(section: Section): Section {
    const last = section.blocks.at(-1);
    const endsInFrame = last?.kind === "paragraph" && last.style.frame;
    return endsInFrame ? { ...section, blocks: [...section.blocks, this.emptyParagraph(HAIRLINE)] } : section;
  }

  private spread(block: Block, holdsBoxes: boolean): Block[] {
    if (block.kind === "table") {
      const bands = block.rows.length > 0 ? splitWide(withOverflowSpanned(block)) : [];
      if (bands.length > 1)
        this.approximate(`rows of more than ${MOST_CELLS} cells`, "a wide table is split");
      return bands;
    }
    const boxes = holdsBoxes ? [] : drawingsOf(block).flatMap(textBoxesOf);
    if (boxes.length > 0)
      this.approximate("text boxes in notes or in other boxes", "their text follows the paragraph");
    return [block, ...boxes.flatMap((box) => box.blocks).flatMap((inner) => this.spread(inner, false))];
  }

  private emptyParagraph(style: ParagraphStyle): Paragraph {
    return { kind: "paragraph", style, markStyle: this.styles.normal.run, inlines: [] };
  }
}

/** Whether the author has deleted a separator's line or added text. `withNotice` counts the continuation notice too. */
function hasOwnSeparators(
  { withoutLine, footnoteNotice = [], ...separators }: NonNullable<FlowDocument["noteSeparators"]>,
  withNotice: boolean,
): boolean {
  const blocks = [...Object.values(separators), withNotice ? footnoteNotice : []].flat();
  const hasText = (block: Block | undefined) =>
    block?.kind === "paragraph" && block.inlines.some(({ kind }) => kind === "text");
  return Boolean(withoutLine?.length) || blocks.some(hasText);
}
