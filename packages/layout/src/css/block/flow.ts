// Block layout (CSS 2, 8.3.1, 9.4.1 and 10): stacking, collapsing margins, clearance, and breaks between blocks.
import type { Steps } from "@platen/model/internal";
import { type Box, isInFlow } from "../box.js";
import {
  createFragment,
  type Edges,
  EPSILON,
  type Fragment,
  type Layout,
  lowerContent,
  moveTo,
  type Space,
  type Widths,
} from "../fragment.js";
import { inlineWidths } from "../inline/breaking.js";
import { metricsOf } from "../inline/metrics.js";
import { avoidsBreakBetween, type Pager } from "../pager.js";
import {
  alignedShare,
  autoMarginOffset,
  contributionOf,
  edgesOf,
  fillsWidth,
  fixedContentHeight,
  heightsOf,
  layOutToFit,
  widthOf,
} from "../sizing.js";
import { belongsOnNextPage, type Container, Cursor } from "./cursor.js";
import { clearanceOf, roomAt } from "./floats.js";
import { layOutLines } from "./lines.js";

export const hasColumns = ({ kind, style: { columns } }: Box) =>
  kind === "block" && (columns.count !== "auto" || columns.width !== "auto");
const isButton = ({ element }: Box) =>
  element?.name === "button" || (element?.controlSize !== undefined && element.name !== "textarea");

function isContextRoot(box: Box): boolean {
  const { kind, style, element } = box;
  if (
    kind !== "block" ||
    style.display === "flow-root" ||
    style.align.content !== "normal" ||
    hasColumns(box)
  )
    return true;
  return (
    (style.overflow.y === "hidden" && element?.name !== "body") ||
    !fillsWidth(box) ||
    element?.name === "fieldset"
  );
}

/** Lays out a block container that is a formatting context of its own. `children` may be only some of its own. */
export function* layOutBlock(
  layout: Layout,
  box: Box,
  space: Space,
  edges = edgesOf(box, space.containing.width),
  children = box.children,
): Steps<Fragment> {
  const fragment = createFragment("box", box, space.width, 0, edges);
  const legend = legendOf(layout, fragment);
  const cursor = new Cursor(
    layout,
    Math.max(edges.border.top, legend?.height ?? 0) + edges.padding.top,
    space.pager,
  );
  const heights = heightsOf(box, edges, space);
  const hasQuirkyMargins = layout.document.mode === "quirks" && box.kind === "cell";
  cursor.state.dropsQuirkyMargins = hasQuirkyMargins;
  if (box.style.lineClamp !== "none") cursor.state.linesLeft = box.style.lineClamp;
  yield* new BlockFlow(cursor).fill(
    fragment,
    space.isIndefinite ? undefined : heights.known,
    space,
    legend ? children.filter((child) => child !== legend.box) : children,
  );
  if (legend) fragment.children.unshift(legend);

  const dropsMargin = hasQuirkyMargins && children.findLast(isInFlow)?.style.hasQuirkyMargin.bottom;
  const bottom = Math.max(
    cursor.settle(dropsMargin ? cursor.state.y : undefined),
    clearanceOf(cursor.state.floats, "both"),
    edges.inset.top,
  );
  const controlHeight = box.element?.controlSize?.height;
  const content = controlHeight === undefined ? bottom + edges.inset.bottom : controlHeight + edges.down;
  fragment.height = heights.settle(content);
  for (const parent of [...cursor.finished, fragment]) finish(parent);
  const share = isButton(box) ? 0.5 : alignedShare(box.style.align.content);
  if (box.kind !== "cell")
    lowerContent(
      fragment,
      Math.max(box.element?.name === "input" ? -Infinity : 0, fragment.height - content) * share,
    );
  return fragment;
}

/** A fieldset's first legend lies on its top border. */
function legendOf(layout: Layout, { box, edges, width }: Fragment): Fragment | undefined {
  const legend =
    box.element?.name === "fieldset" &&
    box.children.find(({ element, placement }) => element?.name === "legend" && placement === "block");
  if (!legend) return undefined;
  const fragment = layOutToFit(layout, legend, { width: width - edges.across, height: undefined });
  const { margin } = fragment.edges;
  const x =
    box.style.direction === "rtl"
      ? width - edges.inset.right - margin.right - fragment.width
      : edges.inset.left + margin.left;
  return moveTo(fragment, x, Math.max(0, (edges.border.top - fragment.height) / 2));
}

/** Makes the positions of a fragment's children relative to it, and takes its baselines from them. */
function finish(parent: Fragment): void {
  const holdsFloat = ({ role, box }: Fragment) => role === "group" && box.placement === "float";
  // A copy has no spare room, which would be most of the array.
  parent.children = parent.children.some(holdsFloat)
    ? parent.children.flatMap((child) => (holdsFloat(child) ? child.children : child))
    : parent.children.slice();
  let hasContent = false;
  for (const child of parent.children) {
    moveTo(child, child.x - parent.x, child.y - parent.y);
    if (child.role !== "line" && child.box.placement !== "block") continue;
    if (!hasContent && child.height > 0) parent.contentTop = child.y + (child.contentTop ?? 0);
    hasContent ||= child.height > 0;
    if (child.firstBaseline !== undefined) parent.firstBaseline ??= child.y + child.firstBaseline;
    if (child.lastBaseline !== undefined && child.box.kind !== "table")
      parent.lastBaseline = child.y + child.lastBaseline;
  }
}

/** The top of the first line or picture in a fragment that is not finished yet. */
function firstOf(
  fragment: Fragment,
  key: "contentTop" | "firstBaseline",
  unfinished: ReadonlySet<Fragment>,
): number | undefined {
  if (!unfinished.has(fragment)) return fragment[key] === undefined ? undefined : fragment.y + fragment[key];
  for (const child of fragment.children) {
    if ((child.role !== "line" && child.box.placement !== "block") || child.height === 0) continue;
    const found = firstOf(child, key, unfinished) ?? (key === "contentTop" ? child.y : undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Boxes that avoid breaks but fit on no page. They always start a new one. */
const tallerThanAPage = new WeakSet<Box>();

class BlockFlow {
  private readonly layout: Layout;
  /** The fragments of this context's own blocks. Their children's positions count from its root. */
  private readonly nested = new Set<Fragment>();

  constructor(private readonly cursor: Cursor) {
    this.layout = cursor.layout;
  }

  *fill(
    fragment: Fragment,
    knownHeight: number | undefined,
    space: Space,
    children = fragment.box.children,
  ): Steps {
    const { box, edges } = fragment;
    this.nested.add(fragment);
    // An anonymous block, and in quirks mode any block, passes on the height that percentages refer to.
    const passesOn =
      box.kind === "block" &&
      box.placement !== "absolute" &&
      (!box.element || this.layout.document.mode === "quirks");
    const height =
      knownHeight === undefined ? (passesOn ? space.containing.height : undefined) : knownHeight - edges.down;
    const container = {
      fragment,
      left: fragment.x + edges.inset.left,
      width: Math.max(0, fragment.width - edges.across),
      height,
    };
    if (box.hasLines) layOutLines(this.cursor, box, container);
    else yield* this.addChildren(children, container);
    if (box.marker) this.addMarker(box.marker, container);
  }

  private *addChildren(children: readonly Box[], container: Container): Steps {
    const { cursor } = this;
    const { pager } = cursor;
    let previous: Box | undefined;
    /** The first of the blocks that must stay on one page with the next. */
    let kept: { index: number; top: number; previous: Box | undefined; restore(): void } | undefined;
    let pushedTo = -1;
    for (let index = 0; index < children.length && cursor.state.linesLeft > 0; index++) {
      yield;
      const box = children[index] as Box;
      if (!isInFlow(box)) {
        this.addOutOfFlow(box, container);
        continue;
      }
      if (!pager) {
        yield* this.addBlock(box, container);
        continue;
      }
      const forced =
        index === pushedTo
          ? undefined
          : pager.forceBetween(
              previous,
              box,
              Math.max(cursor.state.y, clearanceOf(cursor.state.floats, box.style.clear)),
            );
      if (forced !== undefined) {
        cursor.release(cursor.nextTop);
        cursor.breakTo(forced, "forced");
      }
      const restore = cursor.mark(container);
      // Without this shortcut, each level of such boxes would lay out all within it twice.
      if (tallerThanAPage.has(box) && !cursor.startsPage)
        cursor.breakTo(pager.endOf(cursor.state.y), "natural");
      const { startsPage } = cursor;
      let fragment = yield* this.addBlock(box, container);
      const earlyBreak = this.lineBeforeStrandedPadding(fragment, pager);
      if (earlyBreak !== undefined) {
        restore();
        cursor.state.earlyBreak = earlyBreak;
        fragment = yield* this.addBlock(box, container);
      }
      const contentTop = firstOf(fragment, "contentTop", this.nested);
      if (
        !startsPage &&
        belongsOnNextPage(
          { ...fragment, contentTop: contentTop && contentTop - fragment.y },
          fragment.y,
          pager,
        )
      ) {
        restore();
        cursor.breakTo(pager.endOf(fragment.y), "natural");
        fragment = yield* this.addBlock(box, container);
        if (
          box.style.breakInside === "avoid" &&
          !pager.strip.isColumns &&
          pager.crosses(fragment.y, fragment.height)
        )
          tallerThanAPage.add(box);
      }
      const isKept = forced === undefined && previous !== undefined && avoidsBreakBetween(previous, box);
      if (
        isKept &&
        kept &&
        kept.index > pushedTo &&
        !pager.isAtStart(kept.top) &&
        pager.isAtStart(fragment.y) &&
        Math.abs(pager.endOf(kept.top) - fragment.y) < EPSILON
      ) {
        kept.restore();
        cursor.breakTo(fragment.y, "natural");
        [index, pushedTo, previous, kept] = [kept.index - 1, kept.index, kept.previous, undefined];
        continue;
      }
      if (!isKept || !kept)
        kept = { index, top: startsPage ? pager.at(fragment.y).top : fragment.y, previous, restore };
      previous = box;
    }
  }

  /** The middle of a block's last line, if only the padding and border below it run over to the next page. */
  private lineBeforeStrandedPadding(fragment: Fragment, pager: Pager): number | undefined {
    if (fragment.edges.inset.bottom === 0 || fragment.box.style.height !== "auto") return undefined;
    let last: Fragment | undefined = fragment;
    while (last && this.nested.has(last)) last = last.children.at(-1);
    if (last?.role !== "line" || !pager.crosses(last.y, fragment.y + fragment.height - last.y))
      return undefined;
    const middle = last.y + last.height / 2;
    return fragment.box.style.minHeight === "auto" && middle !== this.cursor.state.earlyBreak
      ? middle
      : undefined;
  }

  private addOutOfFlow(box: Box, container: Container): void {
    const { cursor } = this;
    const slot = createFragment(box.placement === "float" ? "group" : "placeholder", box, container.width, 0);
    container.fragment.children.push(slot);
    const place = (top: number) => {
      slot.children = [];
      if (box.placement === "float") cursor.placeFloat(box, container, top, slot.children);
      else moveTo(slot, container.left, top);
    };
    if (cursor.state.waiting) cursor.wait(place);
    else place(cursor.nextTop);
  }

  private *addBlock(box: Box, outer: Container): Steps<Fragment> {
    const { cursor } = this;
    this.layout.checkAborted();
    const container = this.onItsPage(box, outer);
    const edges = edgesOf(box, container.width);
    const before = cursor.nextTop;
    cursor.addMargin(edges.margin.top, box.style.hasQuirkyMargin.top);
    if (box.style.clear !== "none") {
      // The floats that wait are placed first, to see whether they push the box down.
      const restore = cursor.state.waiting && cursor.mark(container);
      cursor.release(before);
      const clearance = clearanceOf(cursor.state.floats, box.style.clear);
      if (clearance > cursor.nextTop) {
        cursor.settle(clearance);
        cursor.state.afterBreak = "natural";
      } else restore?.();
    }
    const fragment = isContextRoot(box)
      ? yield* this.addContextRoot(box, edges, container)
      : yield* this.addNested(box, edges, container);
    container.fragment.children.push(fragment);
    if (fragment.height === 0 && box.style.clear !== "none") cursor.state.afterBreak = undefined;
    cursor.addMargin(edges.margin.bottom, box.style.hasQuirkyMargin.bottom && fragment.height === 0);
    return fragment;
  }

  /** A block that starts on a page of another width gets that width. */
  private onItsPage(box: Box, container: Container): Container {
    const { pager, state } = this.cursor;
    if (!pager || pager.strip.isColumns) return container;
    const parentTop = state.waiting ? state.y : container.fragment.y;
    const extra =
      box.parent?.style.width === "auto" ? pager.at(state.y).extraWidth - pager.at(parentTop).extraWidth : 0;
    return extra === 0 ? container : { ...container, width: Math.max(0, container.width + extra) };
  }

  /** The left edge of a block in a stretch that has to hold its margins too. */
  private leftOf(box: Box, { margin }: Edges, width: number, left: number, room: number): number {
    const { direction, textAlign } = (box.parent ?? box).style;
    const free = room - width - margin.left - margin.right;
    const isRightToLeft = direction === "rtl";
    const legacy = textAlign.startsWith("legacy")
      ? free * (textAlign === "legacy-center" ? 0.5 : Number(textAlign === "legacy-right"))
      : undefined;
    const offset =
      free < 0
        ? undefined
        : (autoMarginOffset(box.style.margin.left, box.style.margin.right, free) ?? legacy);
    return left + margin.left + (offset ?? (isRightToLeft ? free : 0));
  }

  private *addNested(box: Box, edges: Edges, container: Container): Steps<Fragment> {
    const { cursor, layout } = this;
    const width = widthOf(layout, box, edges, container, container.width, true);
    const fragment = moveTo(
      createFragment("box", box, width, 0, edges),
      this.leftOf(box, edges, width, container.left, container.width),
      0,
    );
    const space = { width, containing: container };
    const heights = heightsOf(box, edges, space);
    const parentWaits = cursor.state.waiting !== undefined;
    cursor.wait((top) => moveTo(fragment, fragment.x, top));
    const own = cursor.state.waiting;
    if (edges.inset.top > 0) cursor.state.y = cursor.settle() + edges.inset.top;
    const isQuirkyBody = box.element?.name === "body" && layout.document.mode === "quirks";
    if (isQuirkyBody) cursor.state.dropsQuirkyMargins = true;
    yield* this.fill(fragment, heights.known, space);
    cursor.finished.push(fragment);

    let isWaiting = false;
    for (let entry = cursor.state.waiting; entry && !isWaiting; entry = entry.before)
      isWaiting = entry === own;
    if (isWaiting && heights.settle(edges.down) === 0) {
      // Margins collapse through an empty block.
      if (!parentWaits) cursor.release(cursor.nextTop);
      return fragment;
    }
    if (isWaiting || edges.inset.bottom > 0) cursor.settle();
    else cursor.release(cursor.nextTop);
    const content = Math.max(cursor.state.y - fragment.y, edges.inset.top) + edges.inset.bottom;
    fragment.height = heights.settle(content);
    if (heights.known !== undefined || fragment.height !== content || edges.inset.bottom > 0)
      cursor.settle(fragment.y + fragment.height);
    else cursor.state.y = fragment.y + fragment.height;
    return fragment;
  }

  /** A formatting context of its own must not overlap floats, so it narrows or moves down (CSS 2, 9.5). */
  private *addContextRoot(box: Box, edges: Edges, container: Container): Steps<Fragment> {
    const { cursor, layout } = this;
    const { margin } = edges;
    const start = container.left;
    const end = container.left + container.width;
    let top = cursor.settle();
    for (let height = 0; ; ) {
      const room = roomAt(cursor.state.floats, top, height, start, end);
      // A margin may lie under a float.
      const left = room.left > start ? Math.max(start, room.left - margin.left) : start;
      const right = room.right < end ? Math.min(end, room.right + margin.right) : end;
      const width = widthOf(layout, box, edges, container, right - left, fillsWidth(box));
      if (room.next !== undefined && width > right - left - margin.left - margin.right + EPSILON) {
        [top, height] = [room.next, 0];
        continue;
      }
      const fragment = yield* layout.layOutInSteps(box, {
        width,
        containing: container,
        pager: cursor.pager?.from(top),
      });
      const taller = roomAt(cursor.state.floats, top, fragment.height, start, end);
      if (fragment.height > height && (taller.left !== room.left || taller.right !== room.right)) {
        height = fragment.height;
        continue;
      }
      cursor.state.y = top + fragment.height;
      return moveTo(fragment, this.leftOf(box, edges, width, left, right - left), top);
    }
  }

  /** A marker hangs outside its item, on the baseline of the first line. */
  private addMarker(box: Box, container: Container): void {
    const { cursor, layout } = this;
    const marker = layOutToFit(layout, box, container);
    const { lineHeight, withLeading } = metricsOf(layout.document, box.style);
    let baseline = firstOf(container.fragment, "firstBaseline", this.nested);
    if (baseline === undefined) {
      if (cursor.state.waiting) cursor.settle();
      const top = container.fragment.y + container.fragment.edges.inset.top;
      cursor.state.y = Math.max(cursor.state.y, top + lineHeight);
      baseline = top + withLeading.ascent;
    }
    const { left, right } = roomAt(
      cursor.state.floats,
      baseline - 1,
      0,
      container.left,
      container.left + container.width,
    );
    const x = container.fragment.box.style.direction === "rtl" ? right : left - marker.width;
    container.fragment.children.unshift(
      moveTo(marker, x, baseline - (marker.firstBaseline ?? marker.height)),
    );
  }
}

export function blockWidths(layout: Layout, box: Box): Widths {
  const controlWidth = box.element?.controlSize?.width;
  if (controlWidth !== undefined) return { min: controlWidth, max: controlWidth };
  if (box.hasLines) return inlineWidths(layout, box);
  const baseHeight = fixedContentHeight(box);
  const floats = { left: 0, right: 0 };
  let min = 0;
  let max = 0;
  for (const child of box.children) {
    if (child.placement === "absolute") continue;
    const own = contributionOf(layout, child, baseHeight);
    const { float, clear } = child.style;
    for (const side of ["left", "right"] as const)
      if (clear === side || clear === "both" || (float === "none" && !isContextRoot(child))) floats[side] = 0;
    min = Math.max(min, own.min);
    max = Math.max(max, own.max + floats.left + floats.right);
    if (float === "none") floats.left = floats.right = 0;
    else floats[float] += Math.max(0, own.max);
  }
  return { min, max: Math.max(min, max) };
}
