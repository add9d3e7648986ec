import { isKnownCodePage } from "@platen/containers/internal";
import {
  type Block,
  type RunStyle,
  runAtOnce,
  type Section,
  type Steps,
  throwIfAborted,
} from "@platen/model/internal";
import type { Ledger } from "../../ledger.js";
import { SYMBOL_CODE_PAGE } from "../legacy-formats.js";
import { ListCounter, warnOfBulletPicture, writtenListItem } from "../lists.js";
import { swapAlignment } from "../paragraph-format.js";
import { COMMENTED } from "../revisions.js";
import type { RunFormat } from "../run-format.js";
import { Story } from "../story.js";
import { TableNest } from "../table-nest.js";
import { readDestination } from "./destinations.js";
import { colorOfShading, HATCH_WORDS } from "./format/decoration.js";
import { applyRowWord, emptyRow } from "./format/row-words.js";
import { applyFormatWord, codePageOf, copyOf, type State } from "./format/state.js";
import { WORD_LEDGER } from "./ledgers.js";
import type { DocumentReading } from "./reading.js";
import { SectionDraft } from "./sections.js";
import type { ControlWord, Group } from "./syntax.js";
import { type TextVisitor, visitItems } from "./text.js";

const BREAKS = new Map(Object.entries({ line: "line", page: "page", column: "column" } as const));

const ABSOLUTE_TABS = new Map(
  Object.entries({
    pmartabql: { align: "left", relativeTo: "margin" },
    pmartabqc: { align: "center", relativeTo: "margin" },
    pmartabqr: { align: "right", relativeTo: "margin" },
    pindtabql: { align: "left", relativeTo: "indent" },
    pindtabqc: { align: "center", relativeTo: "indent" },
    pindtabqr: { align: "right", relativeTo: "indent" },
  } as const),
);
const NOT_ASCII = /[\x80-\xff]/;

/** A list label as the file's producer wrote it out. */
export interface WrittenLabel {
  text: string;
  style: RunStyle;
}

/** Reads one flow of text: the body, a header, a note or a text box. */
export class StoryReader {
  readonly story: Story;
  readonly section: SectionDraft;
  row = emptyRow();
  label: WrittenLabel | undefined;
  /** The paragraph has Word 95's numbering, for which only a written label is shown. */
  awaitsLabel = false;
  /** A `\chftn` has been met, so the note that follows is numbered. */
  awaitsNote = false;
  /** How many commented ranges are open. */
  commentedRanges = 0;
  commenter = { name: "", initials: "" };
  private readonly tables: TableNest;
  private readonly sections: Section[] = [];
  /** The formatting of the last content, for a last paragraph that has no mark. */
  private lastState: State | undefined;
  /** The table nesting depth of the last paragraph. */
  private lastDepth = 0;

  constructor(
    readonly document: DocumentReading,
    private readonly kind: "body" | "note" | "other",
  ) {
    this.story = new Story(new ListCounter(), document);
    this.tables = new TableNest(document.context.limits, document.styles.defaultStyleId);
    this.section = new SectionDraft(document.resources.documentWords, document.context);
  }

  *readSections(root: Group, state: State): Steps<Section[]> {
    const blocks = yield* this.readBlocks(root, state);
    if (blocks.length > 0 || this.sections.length === 0) this.sections.push(this.section.finish(blocks));
    return this.sections;
  }

  *readBlocks(group: Group, state: State): Steps<Block[]> {
    yield* this.visit(group, copyOf(state));
    if (this.story.hasContent || this.story.awaitsField) this.endParagraph(this.lastState ?? state);
    this.story.flush(this.tables.blocksAt(0));
    return this.tables.take();
  }

  /** Reads a group, and returns the formatting state at its end. */
  readGroup(group: Group, outer: State): State {
    const state = copyOf(outer);
    runAtOnce(this.visit(group, state));
    return state;
  }

  private visit(group: Group, state: State): Steps {
    const visitor: TextVisitor = {
      fallbackLength: state.fallbackLength,
      codePage: (bytes) => this.codePageFor(bytes, state),
      text: (text) => this.addText(text, state),
      word: (word) => this.applyWord(word, state),
      group: (inner) => {
        state.fallbackLength = visitor.fallbackLength;
        readDestination(inner, group, state, this);
      },
    };
    return visitItems(group.items, visitor);
  }

  /** The run style for a formatting state, or `undefined` inside a tracked deletion that is not shown. */
  styleAt(state: State): RunStyle | undefined {
    const { styles, markup } = this.document;
    const { revision, revisionAuthor, paragraph } = state;
    const run = this.runFormatAt(state);
    if (revision && !markup)
      WORD_LEDGER.account(revision === "deleted" ? "deleted" : "revised", this.document.context);
    if (this.isDeleted(state)) return undefined;
    this.lastState = state;
    const shown = markup && {
      ...run,
      ...(revision && markup.formatOf(revision, String(revisionAuthor))),
      ...(this.commentedRanges > 0 && COMMENTED),
    };
    return styles.paragraph({ styleId: paragraph.styleId }).run(shown ?? run);
  }

  private runFormatAt({ run, fontSlot }: State): RunFormat {
    // After `\dbch`, characters that both kinds of font have, such as quotation marks, are East Asian.
    const own = fontSlot === "eastAsianFont" ? { ...run, prefersEastAsian: true } : run;
    if (!own.styleId || !this.story.isInTableOfContents) return own;
    // The run repeats the look of the Hyperlink style, which Word does not show in a table of contents.
    const plain = this.document.styles.withoutLinkStyle(own);
    return plain === own ? own : { ...plain, color: null, underline: "none" };
  }

  /** Looks up an unhandled word or destination in the ledger, unless the text here is hidden or deleted. */
  account(name: string, state: State, ledger: Ledger = WORD_LEDGER): void {
    if (!this.isDeleted(state) && !state.run.hidden) ledger.account(name, this.document.context);
  }

  private isDeleted({ revision }: State): boolean {
    return revision === "deleted" && !this.document.markup;
  }

  private codePageFor(bytes: string, state: State): number {
    const codePage = codePageOf(state);
    if (codePage !== SYMBOL_CODE_PAGE && !isKnownCodePage(codePage) && NOT_ASCII.test(bytes)) {
      const message = `Text in code page ${codePage} is read as Western European, so some letters are wrong.`;
      this.document.context.warn({ code: "approximated-content", message });
    }
    return codePage;
  }

  private addText(text: string, state: State): void {
    const style = this.styleAt(state);
    if (!style) return;
    for (const segment of text.split(/(\p{Cc}|\u2028)/u)) {
      if (segment === "\t") this.story.add({ kind: "tab", style });
      else if (segment === "\v" || segment === "\n" || segment === "\u2028")
        this.story.add({ kind: "break", type: "line", style });
      else if (!/^\p{Cc}/u.test(segment)) this.story.addText(segment, style);
    }
  }

  private applyWord(word: ControlWord, state: State): void {
    // A paragraph whose mark is hidden or deleted does not run on into a table.
    if (word.name === "intbl" && this.lastDepth === 0) this.story.flush(this.tables.blocksAt(0));
    if (applyFormatWord(state, word) || applyRowWord(this.row, state, word)) return;
    const nestedDepth = Math.max(2, state.depth);
    switch (word.name) {
      case "par":
        this.endParagraph(state);
        break;
      case "cell":
        this.endCell(state, 1);
        break;
      case "nestcell":
        this.endCell(state, nestedDepth);
        break;
      case "row":
        this.endRow(state, 1);
        break;
      case "nestrow":
        this.endRow(state, nestedDepth);
        break;
      case "sect":
        this.endSection(state);
        break;
      default:
        this.applyHatch(word.name, state);
        if (this.addSpecialCharacter(word.name, state) || this.section.apply(word, state)) break;
        if (word.value !== 0) this.account(word.name, state);
    }
  }

  /** The ledger lists these words too, because editable outputs lose the pattern. */
  private applyHatch(name: string, state: State): void {
    const { target, hatch } = HATCH_WORDS.get(name) ?? {};
    if (target === "cell") {
      this.row.shading.hatch = hatch;
      this.row.cell.shading = colorOfShading(this.row.shading, state.resources);
    } else if (target) {
      const draft = { ...state[`${target}Shading`], hatch };
      state[`${target}Shading`] = draft;
      state[target].shading = colorOfShading(draft, state.resources);
    }
  }

  private addSpecialCharacter(name: string, state: State): boolean {
    const type = BREAKS.get(name);
    const tab = ABSOLUTE_TABS.get(name);
    if (!type && !tab && name !== "chpgn" && name !== "chftn") return false;
    const style = this.styleAt(state);
    if (!style) return true;
    if (type) this.story.add({ kind: "break", type, style });
    else if (tab)
      this.story.add({ kind: "tab", style, absolute: { ...tab, leader: state.absoluteTabLeader } });
    else if (name === "chpgn") this.story.add({ kind: "field", field: "page", text: "", style });
    else if (this.kind === "note") this.story.add({ kind: "note-mark", style });
    else this.awaitsNote = true;
    return true;
  }

  private endCell(state: State, depth: number): void {
    this.endParagraph(state, depth);
    this.story.finish(this.tables.blocksAt(depth));
    this.tables.endCell(depth);
  }

  private endRow(state: State, depth: number): void {
    const { row } = this;
    this.tables.endRow(depth, this.isDeleted(state) ? { ...row, row: { hidden: true } } : row);
  }

  private endSection(state: State): void {
    this.endParagraph(state, 0);
    this.story.flush(this.tables.blocksAt(0));
    if (this.kind === "body") this.sections.push(this.section.finish(this.tables.take()));
  }

  /** Generators often leave `\intbl` off a cell's later paragraphs, so an unfinished row holds them too. */
  private endParagraph(
    state: State,
    depth = Math.max(state.depth, Math.min(1, this.tables.unfinishedDepth)),
  ): void {
    const { styles, context } = this.document;
    throwIfAborted(context.signal);
    const blocks = this.tables.blocksAt(depth);
    this.lastDepth = depth;
    const format = styles.paragraph(swapAlignment(state.paragraph));
    warnOfBulletPicture(format.list, context);
    const paragraph = this.story.endParagraph(blocks, {
      format,
      mark: state.run,
      isDeleted: this.isDeleted(state),
    });

    if (this.label && paragraph) paragraph.list ??= writtenListItem(this.label.text, this.label.style);
    const isNumbered = this.awaitsLabel || (state.paragraph.listId && !format.list);
    if (isNumbered && paragraph && !paragraph.list && paragraph.inlines.length > 0) this.account("ls", state);
    this.label = undefined;
    this.awaitsLabel = false;
  }
}
