// Stacks a block's lines: beside floats, and over pages with regard to widows and orphans.
import {
  type FilledLine,
  fillLine,
  PARAGRAPH_START,
  type TextPosition,
  totalWidth,
} from "../../inline/breaking/fill-line.js";
import type { Box } from "../box.js";
import { EPSILON, type Fragment, moveTo, outerWidth } from "../fragment.js";
import { BreakableContent } from "../inline/breaking.js";
import { hasContent, type LineSetting, setLine, trimmed } from "../inline/line-box.js";
import { metricsOf } from "../inline/metrics.js";
import type { CssSegment } from "../inline/paragraph.js";
import { layOutToFit, pixels } from "../sizing.js";
import type { Container, Cursor } from "./cursor.js";
import { clearanceOf, type Room, roomAt } from "./floats.js";

/** Chromium balances no more lines than this. */
const MOST_BALANCED_LINES = 6;

export function layOutLines(cursor: Cursor, block: Box, container: Container): void {
  const stack = new LineStack(cursor, block, container);
  if (!cursor.pager) {
    stack.run(undefined);
    return;
  }
  const restore = cursor.mark(container);
  const { count, breaks } = stack.run(undefined);
  const { orphans, widows } = block.style;
  const first = breaks[0];
  const last = breaks.at(-1);
  if (first === undefined || last === undefined) return;
  const previous = breaks.at(-2) ?? 0;
  let wanted =
    count - last < widows && last > 0 ? Math.max(count - widows, Math.min(last, previous + orphans)) : last;
  if (first > 0 && first < orphans) wanted = 0;
  let final = breaks;
  if (!breaks.includes(wanted)) {
    restore();
    final = stack.run(wanted).breaks;
  }
  const isBad = (index: number, place: number) => index > 0 && index - (final[place - 1] ?? 0) < orphans;
  if (final.some(isBad)) cursor.pager.strip.noteBadBreak?.();
}

class LineStack {
  private readonly setting: LineSetting;
  private readonly placedFloats = new Set<Box>();
  /** The width that `text-wrap: balance` keeps free when lines are filled. */
  private reserve = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly block: Box,
    private readonly container: Container,
  ) {
    const { layout } = cursor;
    const paragraph = layout.paragraphOf(block);
    const content = new BreakableContent(layout, paragraph, container);
    this.setting = { layout, block, content, isRightToLeft: paragraph.isRightToLeft, width: container.width };
    if (block.style.wrapStyle === "balance") this.balance();
  }

  /** Sets all lines, with a break before the one at `breakAt`. Returns their number, and those that start a page. */
  run(breakAt: number | undefined): { count: number; breaks: number[] } {
    const { cursor, container } = this;
    const { pager } = cursor;
    const breaks: number[] = [];
    let count = 0;
    this.placedFloats.clear();
    for (let from: TextPosition | undefined = PARAGRAPH_START; from && cursor.state.linesLeft > 0; ) {
      cursor.layout.checkAborted();
      const restore = pager && cursor.mark(container);
      const start = cursor.nextTop;
      const {
        startsPage,
        state: { earlyBreak },
      } = cursor;
      let placed = this.placeLine(from);
      const { y, height } = placed.fragment;
      if (
        pager &&
        restore &&
        height > 0 &&
        !startsPage &&
        !pager.isAtStart(y) &&
        (count === breakAt || (y < earlyBreak && earlyBreak <= y + height) || pager.crosses(y, height))
      ) {
        restore();
        for (const { box } of placed.line.segments) this.placedFloats.delete(box);
        cursor.breakTo(pager.endOf(y), "natural");
        placed = this.placeLine(from);
        breaks.push(count);
      } else if (pager && count > 0 && height > 0 && pager.isAtStart(start)) breaks.push(count);
      if (height > 0) count++;
      from = placed.line.next;
    }
    return { count, breaks };
  }

  private placeLine(from: TextPosition): { line: FilledLine<CssSegment>; fragment: Fragment } {
    const { cursor, container, setting } = this;
    const roomFor = (top: number, height: number) =>
      roomAt(cursor.state.floats, top, height, container.left, container.left + container.width);
    let height = metricsOf(setting.layout.document, this.block.style).lineHeight;
    let line = this.fill(from, roomFor(cursor.nextTop, height));
    const isSolid = hasContent(line.segments);
    let top = isSolid ? cursor.settle() : cursor.nextTop;
    let fragment: Fragment | undefined;
    while (!fragment) {
      const room = roomFor(top, height);
      if (cursor.state.floats) line = this.fill(from, room);
      if (this.placeFloatThatFits(line, top)) continue;
      if (
        room.next !== undefined &&
        this.block.style.wraps &&
        totalWidth(trimmed(line)) > line.end - line.start + 2 * EPSILON
      ) {
        top = room.next;
        continue;
      }
      const candidate = setLine(setting, line, cursor.state.linesLeft === 1 && line.next !== undefined);
      const taller = candidate.height > height ? roomFor(top, candidate.height) : room;
      if (taller.left === room.left && taller.right === room.right) fragment = candidate;
      height = candidate.height;
    }
    container.fragment.children.push(moveTo(fragment, container.left, top));
    if (!isSolid && cursor.state.waiting) cursor.wait((settled) => moveTo(fragment, container.left, settled));
    for (const { box } of line.segments)
      if (box.placement === "float" && !this.placedFloats.has(box))
        this.placeFloat(box, top + fragment.height);
    if (isSolid) {
      const ending = line.segments.findLast(({ role }) => role !== "close")?.box;
      cursor.state.y = Math.max(
        top + fragment.height,
        ending?.kind === "line-break" ? clearanceOf(cursor.state.floats, ending.style.clear) : -Infinity,
      );
      cursor.state.linesLeft--;
      fragment.contentTop = 0;
    }
    return { line, fragment };
  }

  private fill(from: TextPosition, { left, right }: Pick<Room, "left" | "right">): FilledLine<CssSegment> {
    const { container, block, setting } = this;
    const isFirst =
      from === PARAGRAPH_START && (block.element !== undefined || block.parent?.children[0] === block);
    const start = setting.isRightToLeft ? container.left + container.width - right : left - container.left;
    const indent = isFirst ? pixels(block.style.textIndent, container.width) : 0;
    const line = fillLine(setting.content, from, {
      start: start + indent,
      end: start + right - left - this.reserve,
    });
    line.end += this.reserve;
    // An inline box that ends with a forced break closes on that line, and takes no part in the next.
    const { segments } = setting.content;
    while (line.ending === "line" && line.next && segments[line.next.segment]?.role === "close") {
      line.segments.push(segments[line.next.segment] as CssSegment);
      line.next = { segment: line.next.segment + 1, offset: 0 };
    }
    return line;
  }

  /** A float goes at the top of its line if it fits beside what comes before it, and otherwise below the line. */
  private placeFloatThatFits({ segments, start, end }: FilledLine<CssSegment>, top: number): boolean {
    const index = segments.findIndex(({ box }) => box.placement === "float" && !this.placedFloats.has(box));
    const box = segments[index]?.box;
    if (!box) return false;
    const before = segments.slice(0, index);
    const used = totalWidth(before) - (before.at(-1)?.kind === "space" ? (before.at(-1)?.width ?? 0) : 0);
    if (
      used > 0 &&
      used + outerWidth(layOutToFit(this.setting.layout, box, this.container)) > end - start + EPSILON
    )
      return false;
    this.placeFloat(box, top);
    return true;
  }

  private placeFloat(box: Box, top: number): void {
    this.placedFloats.add(box);
    this.cursor.placeFloat(box, this.container, top);
  }

  /** Finds the narrowest lines that are no more in number. */
  private balance(): void {
    const { left, width } = this.container;
    const countLines = () => {
      let count = 0;
      for (
        let from: TextPosition | undefined = PARAGRAPH_START;
        from && count <= MOST_BALANCED_LINES;
        count++
      )
        from = this.fill(from, { left, right: left + width }).next;
      return count;
    };
    const count = countLines();
    let fits = 0;
    let fails = count > 1 && count <= MOST_BALANCED_LINES ? width : 0;
    while (fails - fits > 1) {
      this.reserve = (fits + fails) / 2;
      if (countLines() > count) fails = this.reserve;
      else fits = this.reserve;
    }
    this.reserve = fits;
  }
}
