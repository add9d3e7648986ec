import type { Block, Paragraph, ParagraphStyle } from "@platen/model";
import { anchorFloats, anchorsPostponedFloat } from "../float/anchored-drawings.js";
import type { Checkpoint, Column, Cursor, Stop } from "../flow/column.js";
import type { Line, LineSource } from "../line/break-line.js";
import { footnotesIn } from "../notes/footnote-area.js";
import { measureParagraph } from "../text/measure-paragraph.js";
import { PARAGRAPH_START, type TextPosition } from "../text/piece.js";
import { followsWord2013, TOLERANCE } from "../typesetter.js";
import { roomAboveText, roomBelowText, sharesBox } from "./paragraph-box.js";
import { type SetLine, setLine } from "./set-line.js";
import { spaceAbove, spaceAfter, spaceBelowLast } from "./spacing.js";

/** The lines that fit, each with the column's state before it. */
interface Attempt {
  lines: SetLine[];
  checkpoints: Checkpoint[];
  /** The first line that did not fit. */
  overflow?: SetLine;
}

/** Places as much of a paragraph as fits and as its keep rules allow. */
export function placeParagraph(
  column: Column,
  blocks: readonly Block[],
  paragraph: Paragraph,
  cursor: Cursor,
): Stop | undefined {
  const { region, setter } = column;
  const { style } = paragraph;
  // A cursor counts pieces, so a paragraph that has begun keeps those that it has.
  const measured =
    (cursor.text && setter.paragraphs.get(paragraph)) ||
    measureParagraph(paragraph, setter, region.grid?.characterSpace);
  if (paragraph.markStyle.hidden && measured.pieces.length === 0) return undefined;
  const source: LineSource = {
    setter,
    paragraph,
    measured,
    columnWidth: region.width,
    wraps: !region.noWrap,
  };
  const starts = !cursor.text;
  const joinsAbove = !starts || sharesBox(style, column.previous);
  const joinsBelow = sharesBox(style, blocks[cursor.block + 1]);
  const boxTop = column.y + (starts ? spaceAbove(column, paragraph, blocks[cursor.block - 1]) : 0);
  const textTop = boxTop + (starts ? roomAboveText(style, joinsAbove) : 0);
  const roomBelow = roomBelowText(style, joinsBelow);

  const before = column.checkpoint();
  const { lines, checkpoints, overflow } = setLines(column, source, cursor.text, textTop, roomBelow);
  if (overflow) {
    const oneLineLeft = lastPart(overflow)?.next === undefined;
    const kept = region.showsCutLines
      ? lines.length
      : linesToKeep(style, lines.length, oneLineLeft, starts, column);
    column.rewind(checkpoints[kept] ?? before);
    lines.length = kept;
  }
  const last = lines.at(-1);
  if (!last) return { next: cursor, reason: "full" };

  const { next, ending } = lastPart(last) ?? {};
  const bottom = last.top + last.height + (next ? 0 : roomBelow);
  column.fragments.push({
    kind: "paragraph",
    source,
    x: region.x,
    top: starts && joinsAbove ? column.y : Math.max(boxTop, (lines[0]?.top ?? 0) - (textTop - boxTop)),
    bottom,
    lines,
    startsParagraph: starts,
    joinsAbove,
    joinsBelow: joinsBelow || next !== undefined,
  });
  column.y = bottom;
  column.previous = paragraph;
  const after = next ? { block: cursor.block, text: next } : { block: cursor.block + 1 };
  if (isHardBreak(ending) && region.kind === "body") return { next: after, reason: ending };
  return next ? { next: after, reason: "full" } : undefined;
}

function lastPart(line: SetLine): Line | undefined {
  return line.parts.at(-1);
}

function isHardBreak(ending: Line["ending"] | undefined): ending is "page" | "column" {
  return ending === "page" || ending === "column";
}

function setLines(
  column: Column,
  source: LineSource,
  from: TextPosition | undefined,
  top: number,
  roomBelow: number,
): Attempt {
  const attempt: Attempt = { lines: [], checkpoints: [] };
  const { region } = column;
  const firstLead = Math.max(0, top - column.y - spaceBelowLast(column));
  let paragraphTop: number | undefined;

  let y = top;
  for (let position: TextPosition | undefined = from ?? PARAGRAPH_START; position; ) {
    attempt.checkpoints.push(column.checkpoint());
    const lead = y === top ? firstLead : 0;
    let line = setLine(column, source, position, y, lead);
    // Floats hang from where earlier floats have pushed the paragraph, but not from where its own do.
    paragraphTop ??= line.top - lead;
    if (source.measured.hasFloats && anchorFloats(column, source, line, paragraphTop)) {
      line = setLine(column, source, position, y, lead);
      anchorFloats(column, source, line, paragraphTop);
    }
    const part = lastPart(line);
    const isForced = column.mustAdvance && attempt.lines.length === 0;
    if (
      !claimRoom(column, source, line, roomNeededBelow(column, source.paragraph, part, roomBelow), isForced)
    ) {
      return { ...attempt, overflow: line };
    }
    attempt.lines.push(line);
    if (isHardBreak(part?.ending) && region.kind === "body") break;
    y = line.top + line.height;
    const breakInline = part?.pieces.at(-1)?.source;
    if (breakInline?.kind === "break" && breakInline.clear) y = region.obstacles.clearBelow(y);
    position = part?.next;
  }
  return attempt;
}

/** In a cell the gap after a paragraph has to fit too: before Word 2013, even where the paragraph splits. */
function roomNeededBelow(
  column: Column,
  paragraph: Paragraph,
  line: Line | undefined,
  border: number,
): number {
  const gap = column.region.kind === "cell" ? spaceAfter(column, paragraph) : 0;
  if (!line?.next) return border + gap;
  return followsWord2013(column.setter) ? 0 : gap;
}

/** Whether a line fits, with the start of its footnotes, which it then adds to the page. */
function claimRoom(
  column: Column,
  source: LineSource,
  line: SetLine,
  roomBelow: number,
  isForced: boolean,
): boolean {
  const bottom = column.region.showsCutLines ? line.top : line.fitBottom + roomBelow;
  if (!isForced && (bottom > column.bottom + TOLERANCE || anchorsPostponedFloat(column, source, line)))
    return false;
  const { footnotes } = column.region;
  if (!footnotes || !source.measured.hasNotes) return true;
  return footnotes.add(footnotesIn([line]), bottom, isForced);
}

/** Widow control leaves no line alone at either end; a paragraph taller than its page has to split. */
function linesToKeep(
  style: ParagraphStyle,
  fitting: number,
  oneLineLeft: boolean,
  starts: boolean,
  column: Column,
): number {
  // Before Word 2013 there is no widow control within a table.
  const controlsWidows =
    style.widowControl && (column.region.kind !== "cell" || followsWord2013(column.setter));
  let kept = fitting;
  if (style.keepLines && starts) kept = 0;
  if (controlsWidows && oneLineLeft) kept = Math.min(kept, fitting - 1);
  if (controlsWidows && starts && kept < 2) kept = 0;
  return kept <= 0 && column.mustAdvance ? fitting : Math.max(0, kept);
}
