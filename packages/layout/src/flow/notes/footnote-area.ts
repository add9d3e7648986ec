import type { Block, NoteReference, NoteSeparators } from "@platen/model";
import { boxRegion, type Cursor, type Region, START, type Stack } from "../column/column.js";
import type { Fragment, PlacedLine } from "../column/fragment.js";
import { gapBetweenNotes } from "../paragraph/spacing.js";
import { followsWord2013, TOLERANCE, type Typesetter } from "../typesetter.js";
import { SHORT_RULE_WIDTH, separatorBlocks } from "./separator.js";

/** A note, or the rest of one, that waits for the next page. */
export interface PendingNote {
  note: NoteReference;
  from: Cursor;
}

interface Entry extends Stack {
  /** The entry for the separator has no note. */
  note?: NoteReference;
}

export function footnotesIn(lines: readonly PlacedLine[]): NoteReference[] {
  const notes = new Set<NoteReference>();
  for (const { source } of lines.flatMap((line) => line.parts).flatMap((part) => part.segments)) {
    if (source?.kind === "note" && source.type === "footnote" && !source.inMargin) notes.add(source);
  }
  return [...notes];
}

/** Where a page's footnotes go. It grows upward as their references are placed. */
export interface NoteArea {
  readonly x: number;
  readonly width: number;
  /** It is 0 while the area is empty, and `truncate` returns to an earlier value. */
  readonly count: number;
  readonly top: number;
  readonly pending: PendingNote[];
  truncate(count: number): void;
  /** Adds the notes of a line that ends at `textBottom`, if each of them can at least begin here. */
  add(notes: readonly NoteReference[], textBottom: number, isForced: boolean): boolean;
  /** Adds the notes that did not fit on the previous page. */
  resume(pending: readonly PendingNote[], textBottom: number): void;
  /** The notes, starting at `top`. */
  fragments(top?: number): Fragment[];
}

/** The continuation notice. From Word 2013 on, an empty one takes no room. */
export function noticeOf(setter: Typesetter, separators: NoteSeparators | undefined): Block[] | undefined {
  const blocks = separators?.footnoteNotice;
  const hasText = blocks?.some(
    (block) => block.kind === "table" || block.inlines.some(({ kind }) => kind === "text"),
  );
  return hasText || !followsWord2013(setter) ? blocks : undefined;
}

/** The footnotes at the bottom of a column, one below the other. */
export class FootnoteArea implements NoteArea {
  private readonly entries: Entry[] = [];
  private height = 0;
  /**
   * The continuation notice, printed under a note that continues. Older versions of Word always reserve room
   * for it.
   */
  private readonly notice: Entry | undefined;

  constructor(
    private readonly setter: Typesetter,
    private readonly separators: NoteSeparators | undefined,
    readonly x: number,
    readonly width: number,
    private readonly bottom: number,
    private readonly grid: Region["grid"],
    private readonly isOneOfColumns: boolean,
  ) {
    const blocks = noticeOf(setter, separators);
    this.notice = blocks && setter.stack(blocks, boxRegion(x, 0, width, { grid }));
  }

  get count(): number {
    return this.entries.length;
  }

  get top(): number {
    return this.bottom - this.height - (this.count > 0 ? (this.notice?.height ?? 0) : 0);
  }

  get pending(): PendingNote[] {
    return this.entries.flatMap(({ note, next }) => (note && next ? [{ note, from: next }] : []));
  }

  truncate(count: number): void {
    for (const entry of this.entries.splice(count)) this.height -= entry.height;
  }

  add(notes: readonly NoteReference[], textBottom: number, isForced: boolean): boolean {
    const before = this.count;
    // Before Word 2013, a note below others may be carried over whole. In columns its line moves on instead:
    // the next column would otherwise print later notes before it.
    const mayWait = before > 0 && !this.isOneOfColumns && !followsWord2013(this.setter);
    for (const note of notes) {
      if (this.place({ note, from: START }, textBottom, false) || isForced || mayWait) continue;
      this.truncate(before);
      return false;
    }
    return true;
  }

  resume(pending: readonly PendingNote[], textBottom: number): void {
    for (const [index, rest] of pending.entries()) this.place(rest, textBottom, index === 0);
  }

  fragments(top = this.top): Fragment[] {
    let y = top;
    const notice = this.pending.length > 0 && this.notice ? [this.notice] : [];
    return [...this.entries, ...notice].map(({ fragments, height, note }): Fragment => {
      y += height;
      return { kind: "group", fragments, shift: y - height, note };
    });
  }

  private place({ note, from }: PendingNote, textBottom: number, mustAdvance: boolean): boolean {
    if (this.count === 0) this.push(this.separator(note, from !== START));
    const above = this.entries.at(-1);
    const gap = above?.note ? gapBetweenNotes(this.setter, above.fragments.at(-1), note.blocks[0]) : 0;
    const room = above?.next ? 0 : this.top - textBottom + TOLERANCE;
    const region = boxRegion(this.x, gap, this.width, { bottom: room, mustAdvance, grid: this.grid });
    const stack = this.setter.stack(note.blocks, region, from);
    this.push({ ...stack, height: stack.next === from ? stack.height : gap + stack.height, note });
    return stack.next !== from;
  }

  private separator({ style }: NoteReference, continues: boolean): Entry {
    const name = continues ? "footnoteContinuation" : "footnote";
    const width = continues ? this.width : Math.min(this.width, SHORT_RULE_WIDTH);
    const blocks = separatorBlocks(this.separators, name, { font: style.font, size: style.size }, width);
    return this.setter.stack(blocks, boxRegion(this.x, 0, this.width, { grid: this.grid }));
  }

  private push(entry: Entry): void {
    this.entries.push(entry);
    this.height += entry.height;
  }
}
